"""Matrices over K[w][z], through the principal ideal rings K(w)[z] and (K[w]/(p))[z]."""
