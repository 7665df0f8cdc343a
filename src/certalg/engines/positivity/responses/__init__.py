"""The magnitude of a frequency response on a box of frequencies."""
