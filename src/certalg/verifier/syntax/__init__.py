"""How a certificate writes numbers, polynomials, matrices, rings and orders."""
