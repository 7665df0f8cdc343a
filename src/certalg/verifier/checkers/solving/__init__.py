"""The solutions of polynomial systems."""
