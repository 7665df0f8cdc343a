"""Divisors, primeness, Hermite and Smith forms, and matrix fractions."""
