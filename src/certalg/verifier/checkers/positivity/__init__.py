"""Inequalities, squares, frequency responses and spectral factors."""
