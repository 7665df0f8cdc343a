"""Sums of squares from Gram matrices, which a semidefinite program finds and exact arithmetic repairs."""
