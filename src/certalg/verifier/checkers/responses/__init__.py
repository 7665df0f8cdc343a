"""Frequency responses, masks, spectral factors and frequency transformations."""
