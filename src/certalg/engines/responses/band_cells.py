"""The signs of trigonometric polynomials on a band, from Bernstein coefficients that are rounded down.

proofs/responses.md describes positions, cells and trees. No coefficient here is above the verifier's.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import product
from math import ceil, floor, prod
from operator import add, mul
from typing import Any, NamedTuple, TypeAlias

import flint

from certalg.algebra import QQ, Polynomial
from certalg.algebra.fields import Exponents, common_denominator
from certalg.engines.polynomial.moebius import Moebius
from certalg.engines.polynomial.rounding import fixed_point
from certalg.engines.polynomial.size_bounds import l1_norm
from certalg.engines.responses.magnitude_values import frequency_of, position_beside, reach_of, value_at
from certalg.engines.responses.taylor_models import GUARD_BITS, order_for, taylor_rows
from certalg.engines.subdivision.tables import Table, on_circles, times_power_of_i
from certalg.engines.subdivision.trees import Cell, Subdivision, corners
from certalg.errors import LimitExceeded

Band: TypeAlias = Sequence[tuple[Fraction, Fraction]]
_Terms: TypeAlias = dict[Exponents, tuple[Any, Any]]  # the real and the imaginary part of each
PRECISIONS = (128, 256, 512, 1024, 2048)
MAX_WORK = 200_000_000  # coefficients in all the cells of one search
_CELL_OVERHEAD = 200  # a cell costs as much as this many coefficients, however small it is
_LEAF = "."
_LEAST_GRID_DEGREE = 128  # below it, the charts of the quarters are quicker
_MOST_CHART_DEGREE = 1024
_MOST_GRID_BITS = 2**30  # in all the sequences that a grid convolves


class Charts:
    """The first cells of a band, whose sides are a little outside its edges. More `bits` tighten them."""

    def __init__(self, polynomials: Sequence[Polynomial], band: Band, bits: int) -> None:
        self._polynomials = polynomials
        self._degrees = [max(reaches) for reaches in zip(*map(reach_of, polynomials), strict=True)]
        self._bits = bits + sum(self._degrees)
        self._sides = [
            (position_beside(low, -1, bits // 4), position_beside(high, 1, bits // 4)) for low, high in band
        ]

    def evidence(self, cover: Subdivision[Cell]) -> dict[str, Any]:
        tree = "".join(cover.steps())
        return {"bits": self._bits, "degrees": self._degrees, "sides": self._sides, "tree": tree}

    def frequency_at(self, positions: Sequence[Fraction]) -> list[Fraction]:
        return [frequency_of(position, self._bits) for position in positions]

    def __iter__(self) -> Iterator[Cell]:
        terms = [self._terms_from_below(f) for f in self._polynomials]
        spans = [range(floor(low), max(ceil(high), floor(low) + 1)) for low, high in self._sides]
        for quarters in product(*spans):
            sides = [
                (max(low, Fraction(quarter)), min(high, Fraction(quarter + 1)))
                for quarter, (low, high) in zip(quarters, self._sides, strict=True)
            ]
            yield Cell([self._table(each, quarters, sides) for each in terms], sides, [0] * len(sides))

    def _terms_from_below(self, f: Polynomial) -> _Terms:
        """Irrational ones are rounded, and the constant term pays for that."""
        given = f.terms()
        if all(isinstance(number, int | Fraction) for number in given.values()):
            return {monomial: (QQ.scalar(number), flint.fmpq(0)) for monomial, number in given.items()}
        rounded = {monomial: fixed_point(number, self._bits) for monomial, number in f.scalar_terms()}
        # A coefficient of a cell can feel an error 2^degree times as much as a value does.
        allowance = len(rounded) << (sum(self._degrees) + 4)
        constant, _ = rounded.get(f.ring.zero_exponents, (0, 0))
        rounded[f.ring.zero_exponents] = (constant - allowance, 0)
        unit = flint.fmpq(1, 2**self._bits)
        return {monomial: (x * unit, y * unit) for monomial, (x, y) in rounded.items()}

    def _table(self, terms: _Terms, quarters: Sequence[int], sides: Band) -> Table:
        shape = [2 * degree + 1 for degree in self._degrees]
        scale = common_denominator([part for number in terms.values() for part in number])
        real = {}
        imaginary = {}
        for monomial, number in terms.items():
            index = tuple(map(add, monomial, self._degrees))
            real[index], imaginary[index] = times_power_of_i(*number, sum(map(mul, quarters, monomial)))
        parts = (Table.of(real, shape, scale), Table.of(imaginary, shape, scale))
        table, _ = on_circles(*parts, [0] * len(shape))
        for axis, (quarter, (low, high)) in enumerate(zip(quarters, sides, strict=True)):
            side = Moebius.onto(low - quarter, high - quarter)
            table = table.substituted({axis: side})
            scale *= flint.fmpz(side.c) ** (shape[axis] - 1)
        return Table([(entry << self._bits) // scale for entry in table.entries], table.shape)


class Grid:
    """The first cells of a band in one dimension: Taylor polynomials on its equal parts.

    Their degree follows the precision, and not the length of the filter. Positions are frequencies.
    """

    def __init__(self, polynomials: Sequence[Polynomial], band: Band, bits: int) -> None:
        self._polynomials = polynomials
        ((self._low, self._high),) = band
        (degree,) = max(map(reach_of, polynomials))
        length = self._high - self._low
        size = 2 * max(map(l1_norm, polynomials))
        self._bits = bits * 3 // 4
        self._precision = self._bits + (ceil(size) + degree).bit_length() + GUARD_BITS
        self._parts = max(ceil(length * degree), 1)
        self._order = order_for(size, length * degree / (2 * self._parts), self._bits)
        # More than the verifier takes off for rounding, for the remainder and for irrational taps.
        self._allowance = 8 * self._order + 16 * (degree + 1)
        if (degree + self._parts) * self._order * self._precision > _MOST_GRID_BITS:
            raise LimitExceeded(
                f"{self._precision:,} bits are too many for a filter of {degree + 1:,} taps: "
                "ask for less accuracy, or for a narrower band"
            )

    def evidence(self, cover: Subdivision[Cell]) -> dict[str, Any]:
        sizes = {"bits": self._bits, "parts": self._parts, "order": self._order}
        return {"method": "taylor", **sizes, "tree": "".join(cover.steps())}

    def frequency_at(self, positions: Sequence[Fraction]) -> list[Fraction]:
        return list(positions)

    @property
    def scale(self) -> int:
        """A corner of a table is about this multiple of the value there."""
        return 1 << self._bits

    def __iter__(self) -> Iterator[Cell]:
        sizes = {"parts": self._parts, "order": self._order, "bits": self._bits, "precision": self._precision}
        models = [taylor_rows(f, (self._low, self._high), **sizes) for f in self._polynomials]
        # Row m is x^m as a form, for x = (t - 1)/(t + 1).
        top = flint.fmpz_poly([-1, 1])
        bottom = flint.fmpz_poly([1, 1])
        forms = flint.fmpz_mat(
            [(top**m * bottom ** (self._order - 1 - m)).coeffs() for m in range(self._order)]
        )
        step = (self._high - self._low) / self._parts
        for k, rows in enumerate(zip(*models, strict=True)):
            lowered = flint.fmpz_mat([[constant - self._allowance, *rest] for constant, *rest in rows])
            tables = [Table(entries, (self._order,)) for entries in (lowered * forms).tolist()]
            yield Cell(tables, [(self._low + k * step, self._low + (k + 1) * step)], [0])


def first_cells(polynomials: Sequence[Polynomial], band: Band, bits: int) -> Charts | Grid:
    """Whichever is quicker."""
    is_long = len(band) == 1 and max(map(reach_of, polynomials))[0] >= _LEAST_GRID_DEGREE
    return Grid(polynomials, band, bits) if is_long else Charts(polynomials, band, bits)


def band_cover(
    cells: Iterable[Cell],
    passes: Callable[[Cell], bool],
    advice: str,
    *,
    on_halving: Callable[[Cell], None] | None = None,
    priority: Callable[[Cell], Any] | None = None,
) -> Subdivision[Cell]:
    """Cells are halved until they pass. `advice` is for the user, if that takes too many.

    `on_halving` is given each lower half, which has all the new corners.
    """

    def leaf_test(cell: Cell) -> str | None:
        if cover.tested * (prod(cell.tables[0].shape) + _CELL_OVERHEAD) > MAX_WORK:
            raise LimitExceeded(f"the band takes over {cover.tested:,} cells: {advice}")
        return _LEAF if passes(cell) else None

    def cut(cell: Cell) -> tuple[str, list[Cell]]:
        # The axis along which the polynomials can oscillate most.
        sides = zip(cell.tables[0].shape, cell.sides, strict=True)
        lengths = [(size - 1) * (high - low) for size, (low, high) in sides]
        axis = lengths.index(max(lengths))
        halves = cell.halves(axis, rounded=True)
        if on_halving:
            on_halving(halves[0])
        return str(axis), halves

    cover = Subdivision(cells, leaf_test, cut, priority=priority)
    return cover


class Obstacle(NamedTuple):
    """A frequency at which the polynomial has the wrong sign, or is too near to zero for the precision."""

    frequency: list[Fraction]


def squared_magnitude(f: Polynomial) -> Polynomial:
    return f * f.paraconjugate()


def sign_cells(f: Polynomial, band: Band, bits: int, *, strict: bool) -> dict[str, Any] | Obstacle:
    """Evidence that f >= 0 on the band, or if `strict` that f > 0."""
    charts = first_cells([f], band, bits)
    found = _sign_cells_from(charts, band, bits, strict=strict)
    if isinstance(charts, Grid) and isinstance(found, Obstacle) and not strict:
        # Only the charts are exact, as they must be where a filter is normalized to its limit.
        is_short = reach_of(f)[0] <= _MOST_CHART_DEGREE
        if is_short and _is_near_exact_zero(f, band, found.frequency, bits):
            return _sign_cells_from(Charts([f], band, bits), band, bits, strict=strict)
    return found


def _is_near_exact_zero(f: Polynomial, band: Band, frequency: list[Fraction], bits: int) -> bool:
    """Whether f is not clearly negative there, and vanishes at an end of a quarter in the band."""
    if value_at(f, frequency, 2 * bits).real * 2 ** (bits // 2) < -1:
        return False
    ((low, high),) = band
    ends = [Fraction(k, 2) for k in range(ceil(2 * low), floor(2 * high) + 1)]
    return any(value_at(f, [w], 2 * bits).real.contains(0) for w in ends)


def _sign_cells_from(
    charts: Charts | Grid, band: Band, bits: int, *, strict: bool
) -> dict[str, Any] | Obstacle:
    least = 1 if strict else 0
    advice = "the response stays very near to a limit, or to a pole"
    cover = band_cover(charts, lambda cell: bool(min(cell.tables[0].entries) >= least), advice)
    for cell in cover:
        (table,) = cell.tables
        index, positions = min(corners(table, cell.sides), key=lambda corner: table.entries[corner[0]])
        if table.entries[index] < least or sum(cell.depths) > len(band) * bits // 4:
            return Obstacle(charts.frequency_at(positions))
    return charts.evidence(cover)


def sign_cells_at(
    f: Polynomial, frequency: Sequence[Fraction], bits: int, *, strict: bool
) -> dict[str, Any] | None:
    """The same at one frequency."""
    cells = sign_cells(f, [(w, w) for w in frequency], bits, strict=strict)
    return None if isinstance(cells, Obstacle) else cells
