"""Generators of ideals and modules, for bases, syzygies, membership and the operations on ideals."""

from random import Random

from certalg.algebra import Matrix, Ring
from certalg.testing.families import drawing
from certalg.testing.family import Mixture, family


@family(variables=(2, 2))
def swelling_coefficients(random: Random, ring: Ring, size: int) -> Matrix:
    """Coefficients of the basis that fit no machine word, for code that rounds or overflows."""
    return drawing.column(
        ring, (drawing.polynomial(random, ring, 2, 5, bound=10 ** (2 * size)) for _ in range(2))
    )


GENERATORS = Mixture([swelling_coefficients])
