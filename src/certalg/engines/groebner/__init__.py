"""Gröbner bases of row modules, with a record of how each element arose. Nothing here is trusted."""
