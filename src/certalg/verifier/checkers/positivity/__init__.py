"""Inequalities, real roots and sums of squares."""
