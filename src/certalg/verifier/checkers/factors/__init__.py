"""Common factors of minors, matrix factors, fractions and forms."""
