"""Fields of rational functions, whose parameters are symbols in the coefficients."""
