"""Frequency responses: magnitudes on bands, spectral factors and frequency transformations."""
