"""Paraunitary matrices: H~ H = I, where H~ conjugates, transposes and inverts the variables."""
