"""Deciding whether a matrix has a left inverse."""
