"""Linear algebra over the field, and over polynomials in one variable with rational coefficients."""
