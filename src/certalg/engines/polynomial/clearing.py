"""Moving rows between a Laurent ring and its polynomial ring."""

from collections.abc import Sequence

from certalg.algebra import Matrix, Polynomial, Ring


def clearing_unit(ring: Ring, row: Sequence[Polynomial]) -> Polynomial:
    """The unit that makes the row polynomial with no monomial factor; 1 in a polynomial ring."""
    if not ring.laurent or not any(row):
        return ring.one
    return ring.monomial(
        [-min(column) for column in zip(*(f.lowest_exponents() for f in row if f), strict=True)]
    )


def cleared_rows(matrix: Matrix) -> tuple[Matrix, list[Polynomial]]:
    """The rows times their clearing units, over the polynomial ring; and those units."""
    ring = matrix.ring
    units = [clearing_unit(ring, row) for row in matrix]
    if not ring.laurent:
        return matrix, units
    rows = ([unit * f if f else f for f in row] for unit, row in zip(units, matrix, strict=True))
    return Matrix(ring.without_inverses(), rows, matrix.shape[1]), units


def scaled(ring: Ring, left: Sequence[Polynomial], matrix: Matrix, right: Sequence[Polynomial]) -> Matrix:
    """diag(left) * matrix * diag(right)."""
    rows = Matrix(ring, matrix, matrix.shape[1])
    return Matrix(
        ring,
        (
            [a * b * f if f else f for b, f in zip(right, row, strict=True)]
            for a, row in zip(left, rows, strict=True)
        ),
        matrix.shape[1],
    )


def cleared_quotient(numerator: Polynomial, denominator: Polynomial) -> tuple[Polynomial, Polynomial]:
    """The same quotient, in the ring without negative powers."""
    unit = clearing_unit(numerator.ring, [numerator, denominator])
    ring = numerator.ring.without_inverses()
    return ring(numerator * unit), ring(denominator * unit)
