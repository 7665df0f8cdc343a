"""Stability of filters and transfer matrices."""
