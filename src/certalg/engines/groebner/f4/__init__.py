"""Faugère's F4 modulo a prime, on NumPy. It is imported only for problems that repay that."""
