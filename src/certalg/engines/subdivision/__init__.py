"""Bernstein subdivision: the transform, halving, and the tree of cells."""
