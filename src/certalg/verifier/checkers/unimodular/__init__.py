"""Completions, elementary factors and changes of variables."""
