"""Left inverses for use inside other algorithms, whose own certificates will cover them."""

from collections.abc import Sequence

from certalg.algebra import Matrix, Polynomial, PrimeField
from certalg.engines.groebner.module_basis import ModuleBasis
from certalg.engines.inverses.decision import by_euclid, decide
from certalg.engines.polynomial.modular_images import matrix_modulo, prime_field_for, with_screening
from certalg.errors import Rejected


def find_left_inverse(matrix: Matrix) -> Matrix | None:
    """A left inverse, or None if there is none."""

    def find(screening_field: PrimeField | None) -> Matrix | None:
        found = decide(matrix, screening_field)
        if found.inverse is None:
            if screening_field and found.witness is None:
                raise Rejected("a basis that was guessed may be incomplete")
        elif found.inverse @ matrix != Matrix.identity(matrix.ring, matrix.shape[1]):
            raise Rejected("internal error: a left inverse is wrong")
        return found.inverse

    return with_screening(find, matrix)


def known_left_inverse(matrix: Matrix) -> Matrix:
    """For a matrix that is known to have one."""
    inverse = by_euclid(matrix) if not matrix.ring.laurent else None
    inverse = find_left_inverse(matrix) if inverse is None else inverse
    if inverse is None:
        raise Rejected("internal error: a matrix that must be unimodular is not")
    return inverse


def partition_of_one(polynomials: Sequence[Polynomial]) -> tuple[Polynomial, ...]:
    """Multipliers that make the polynomials sum to 1."""
    return known_left_inverse(Matrix(polynomials[0].ring, [[f] for f in polynomials]))[0]


def seems_unimodular(matrix: Matrix) -> bool:
    """A quick guess, modulo a prime."""
    image = matrix_modulo(matrix, prime_field_for(matrix))
    return with_screening(
        lambda screening_field: ModuleBasis.of(image, screening_field).is_everything(), image
    )
