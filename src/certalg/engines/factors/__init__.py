"""Factors and divisors of polynomial matrices, primeness, and matrix fractions."""
