"""Isolating and refining roots, on the line and in the plane."""
