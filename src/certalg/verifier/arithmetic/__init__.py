"""Exact arithmetic on FLINT: polynomials, matrices, number fields, lattices and orders."""
