"""No zero on the torus, or on an interval: the Bernstein coefficients of each cell lie in a half-plane."""

import cmath
import math
from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import partial
from itertools import product
from typing import Any

import flint

from certalg.algebra import Field, NumberField, Polynomial
from certalg.engines.polynomial.moebius import Moebius
from certalg.engines.polynomial.norms import coordinate_terms
from certalg.engines.polynomial.size_bounds import accurate_ball
from certalg.engines.polynomial.substitutions import degrees_of
from certalg.engines.subdivision.tables import Table, on_circles
from certalg.engines.subdivision.trees import Cell, Subdivision

_FLOAT_BITS = 500


def on_torus(f: Polynomial) -> Iterator[Cell]:
    """For a real polynomial that uses every variable. By symmetry the first needs one half circle.

    The tables are the real and the imaginary part. A cell's `chart` has the sign of each half circle.
    """
    count = len(f.ring.variables)
    real = _table(f)
    for signs in product(*[(1, -1) if k else (1,) for k in range(count)]):
        parts = on_circles(real, Table.of({}, real.shape), [1 - sign for sign in signs])
        yield Cell(parts, [(Fraction(0), Fraction(1))] * count, [0] * count, signs)


def on_interval(f: Polynomial) -> Cell:
    """A real polynomial in one variable, from 2 to -2."""
    side = (Fraction(2), Fraction(-2))
    return Cell([_table(f).substituted({0: Moebius.onto(*side)})], [side], [0])


def half_plane_cover(charts: Iterable[Cell], field: Field, deepest: float = math.inf) -> Subdivision[Cell]:
    def cut(cell: Cell) -> tuple[int, list[Cell]] | None:
        if min(cell.depths) >= deepest:
            return None
        shape = cell.tables[0].shape
        axis = min(range(len(cell.depths)), key=lambda k: Fraction(2 ** cell.depths[k], shape[k] - 1))
        return axis, cell.halves(axis)

    return Subdivision(charts, partial(_direction, field), cut)


def coefficients(table: Table, field: Field) -> list[Any]:
    """Up to a positive factor."""
    if not isinstance(field, NumberField):
        return table.entries
    starts = range(0, len(table.entries), field.degree)
    return [field.from_coordinates(table.entries[k : k + field.degree]) for k in starts]


def _table(f: Polynomial) -> Table:
    """Its last axis has the coordinates of a coefficient."""
    field = f.ring.field
    shape = [degree + 1 for degree in degrees_of(f)]
    return Table.of(coordinate_terms(f), [*shape, field.degree if isinstance(field, NumberField) else 1])


def _direction(field: Field, cell: Cell) -> list[Any] | None:
    """Integers a and b such that a * real + b * imaginary has positive coefficients only."""
    real = coefficients(cell.tables[0], field)
    if len(cell.tables) == 1 or not any(cell.tables[1].entries):
        sign = 1 if real[0] > 0 else -1
        return [flint.fmpz(sign), flint.fmpz(0)] if all(x * sign > 0 for x in real) else None
    imaginary = coefficients(cell.tables[1], field)
    points = _in_doubles(real, imaginary)
    largest = max(points, key=abs)
    angles = [cmath.phase(point / largest) for point in points]
    room = math.pi - (max(angles) - min(angles))
    if not room > 0:
        return None
    middle = largest / abs(largest) * cmath.rect(16 / room, (max(angles) + min(angles)) / 2)
    a = round(middle.real)
    b = round(middle.imag)
    is_positive = all(x * a + y * b > 0 for x, y in zip(real, imaginary, strict=True))
    return [flint.fmpz(a), flint.fmpz(b)] if is_positive else None


def _in_doubles(real: list[Any], imaginary: list[Any]) -> list[complex]:
    """Scaled so that they fit."""
    if isinstance(real[0], flint.fmpz):
        xs = list(map(int, real))
        ys = list(map(int, imaginary))
        excess = max(max(map(int.bit_length, xs + ys)) - _FLOAT_BITS, 0)
        return [complex(x >> excess, y >> excess) for x, y in zip(xs, ys, strict=True)]
    pairs = zip(map(accurate_ball, real), map(accurate_ball, imaginary), strict=True)
    balls = [flint.acb(x.real, y.real) for x, y in pairs]
    largest = max(abs(ball).mid() for ball in balls)
    return [complex(ball / largest) for ball in balls]
