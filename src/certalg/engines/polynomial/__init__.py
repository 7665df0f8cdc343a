"""Operations on single polynomials: division, substitution, modular images and bounds on size."""
