"""Number fields inside the complex numbers. python-flint has none, so these mimic its other types."""
