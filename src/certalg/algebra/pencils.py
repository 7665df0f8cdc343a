"""Determinants of x I - A and I - A/x for a matrix A of numbers, which FLINT's `charpoly` gives quickly."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import flint

from certalg.algebra.numberfields.field import AlgebraicNumber
from certalg.algebra.ring import Polynomial, Ring

# The power of the variable that multiplies I. That which multiplies A is one less.
_POWERS = (1, 0)


class Pencil(NamedTuple):
    """The matrix x^power I - x^(power - 1) A, where `state` is A."""

    power: int
    state: list[list[Any]]


def as_pencil(ring: Ring, rows: Sequence[Sequence[Polynomial]]) -> Pencil | None:
    """None for a square matrix of another form."""
    if len(ring.variables) != 1 or not ring.field.is_complex:
        return None
    for power in _POWERS:
        if (state := _state_matrix(rows, power)) is not None:
            return Pencil(power, state)
    return None


def pencil_determinant(ring: Ring, rows: Sequence[Sequence[Polynomial]]) -> Polynomial | None:
    """None for a square matrix of another form, or one so small that elimination is as quick."""
    size = len(rows)
    if size <= getattr(ring.field, "degree", 1) or (pencil := as_pencil(ring, rows)) is None:
        return None
    coefficients = _characteristic(pencil.state, ring.field)
    return ring.from_terms({(k + (pencil.power - 1) * size,): c for k, c in enumerate(coefficients)})


def _state_matrix(rows: Sequence[Sequence[Polynomial]], power: int) -> list[list[Any]] | None:
    state: list[list[Any]] = [[] for _ in rows]
    for i, row in enumerate(rows):
        for j, entry in enumerate(row):
            terms = dict(entry.scalar_terms())
            state[i].append(-terms.pop((power - 1,), flint.fmpq(0)))
            if terms != ({(power,): 1} if i == j else {}):
                return None
    return state


def _characteristic(state: list[list[Any]], field: Any) -> list[Any]:
    """In rising powers. Over a number field, interpolate in its primitive element."""
    if not any(isinstance(c, AlgebraicNumber) for row in state for c in row):
        return list(flint.fmpq_mat(state).charpoly().coeffs())
    elements = [[field.scalar(c).element for c in row] for row in state]
    points = range(sum(max(0, *(f.degree() for f in row)) for row in elements) + 1)
    values = [flint.fmpq_mat([[f(t) for f in row] for row in elements]).charpoly().coeffs() for t in points]
    powers = flint.fmpq_mat([[t**k for k in points] for t in points])
    columns = (powers.inv() * flint.fmpq_mat(values)).transpose().tolist()
    return [AlgebraicNumber(field, flint.fmpq_poly(column) % field.minimal) for column in columns]
