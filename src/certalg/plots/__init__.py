"""Figures, with matplotlib. They are drawn in floating point and prove nothing."""
