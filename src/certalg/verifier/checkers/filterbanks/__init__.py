"""Paraunitary matrices and filter banks."""
