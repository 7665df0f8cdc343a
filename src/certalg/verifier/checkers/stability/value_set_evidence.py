"""Zero exclusion: on each cell, the values lie in an open half plane whose edge passes through 0.

See "Half planes" in proofs/subdivision.md. The last axis of a table is no variable, and is never
transformed. It lists the parts that make up each coefficient.
"""

from collections.abc import Callable, Iterable, Iterator
from itertools import product

import flint

from ...arithmetic.laurent_polynomials import WORD_BYTES, Polynomial, common_denominator
from ...arithmetic.magnitudes import approximate, is_real, real_form
from ...arithmetic.number_fields import APPROXIMATION_ERROR
from ...document import Node
from ...refusals import require, require_room
from ...size_limits import MAX_PRECISION
from ...syntax.number_notation import read_integer
from ..subdivision import IDENTITY, LOWER_HALF, UPPER_HALF, Chart, Moebius, Table, check_tree
from .circle_algebra import without_absent_variables

_Cell = tuple[Chart, dict[int, Moebius]]  # a chart, and for each axis the map onto the side of the cell
_CELL_BYTES = 2**14  # about the most that the maps of an open cell take


def _check_half_planes(
    cells: Node, charts: Iterable[Chart], check_positive: Callable[[Node, Table], None]
) -> None:
    """A number halves the cell along that axis. A pair [a, b] says that a * Re + b * Im is positive on it."""

    def check_leaf(step: Node, cell: _Cell) -> None:
        (real, imaginary), sides = cell
        a, b = (flint.fmpz(read_integer(item)) for item in step.items(2))
        require_room(len(real.numbers) * (a.bit_length() + b.bit_length()) // 8)
        combined = [a * x + b * y for x, y in zip(real.numbers, imaginary.numbers, strict=True)]
        check_positive(step, Table(real.degrees, combined).at(sides))

    roots = ((chart, dict.fromkeys(range(len(chart.real.degrees) - 1), IDENTITY)) for chart in charts)
    check_tree(cells, cells.items(), roots, halves=_halves, check_leaf=check_leaf, cell_bytes=_CELL_BYTES)


def _halves(step: Node, cell: _Cell) -> tuple[_Cell, _Cell] | None:
    if isinstance(step.value, list):
        return None
    chart, sides = cell
    axis = step.integer(below=len(sides))
    lower = {**sides, axis: sides[axis].after(LOWER_HALF)}
    upper = {**sides, axis: sides[axis].after(UPPER_HALF)}
    return (chart, lower), (chart, upper)


def _charts_of_torus(f: Chart, circles: int, *, is_real: bool) -> Iterator[Chart]:
    """Each of the first variables runs over the upper half of its circle, and then over the lower half."""
    # The zeros of a real polynomial come in conjugate pairs, so one half of the first circle is enough.
    starts = [(0,) if k == 0 and is_real else (0, 2) for k in range(circles)]
    return map(f.on_circles, product(*starts))


# One polynomial. The parts of a coefficient are those of the powers of the field's primitive element.


def check_no_zero_on_torus(cells: Node, f: Polynomial) -> None:
    real = without_absent_variables(real_form(f))
    _check_no_zero(cells, real, _charts_of_torus(_exact(real), len(real.ring.variables), is_real=True))


def check_no_zero_on_interval(cells: Node, f: Polynomial, *, start: int, end: int) -> None:
    """For a real polynomial in one variable."""
    _check_no_zero(cells, f, [_exact(f).at({0: Moebius.onto(start, end)})])


def _exact(f: Polynomial) -> Chart:
    """A positive multiple of a real polynomial."""
    terms = f.flat_terms if f.ring.field else {(*monomial, 0): c for monomial, c in f.terms().items()}
    degrees = [*f.degrees(), f.ring.field_degree - 1]
    return Chart(Table.of(terms, degrees, common_denominator(terms.values())), Table.of({}, degrees))


def _check_no_zero(cells: Node, f: Polynomial, charts: Iterable[Chart]) -> None:
    field = f.ring.field

    def check_positive(step: Node, table: Table) -> None:
        if field:
            is_positive = all(any(row) and field.sign(flint.fmpq_poly(row)) > 0 for row in table.rows())
        else:
            is_positive = min(table.numbers) > 0
        require("stable.cell", is_positive, f"the coefficients of {step.place} are not all positive")

    # A tree has more leaves than halvings, and counting them is cheaper than a chart.
    leaves = [step for step in cells.items() if isinstance(step.value, list)]
    if 2 * len(leaves) <= len(cells.items()):
        cells.refuse("a cell is not covered")
    _check_half_planes(cells, charts, check_positive)


# A family. The parts of a coefficient are those of f_0, f_1, ... See "Cells" in proofs/robustness.md.


def check_family_on_torus(proof: Node, f: Polynomial, dimensions: int) -> None:
    """f has no zero while its first variables run over the unit circle, and the others from -1 to 1."""
    bits_node, affine_node, cells = proof.fields("bits", "affine", "cells")
    parameters = len(f.ring.variables) - dimensions
    affine = [dimensions + item.integer(below=parameters) for item in affine_node.items()]
    if affine != sorted(set(affine)):
        affine_node.refuse("expected distinct parameters, in ascending order")
    is_affine = all(sum(monomial[k] for k in affine) <= 1 for monomial in f.terms())
    require("family.affine", is_affine, "a term is not of degree at most 1 in these parameters together")

    axes = [k for k, degree in enumerate(f.degrees()) if degree > 0 and k not in affine]
    rounded = _rounded(f, axes, affine, bits_node.integer(below=MAX_PRECISION))
    circles = len([k for k in axes if k < dimensions])
    on_box = rounded.at(dict.fromkeys(range(circles, len(axes)), Moebius.onto(-1, 1)))
    _check_half_planes(cells, _charts_of_torus(on_box, circles, is_real=is_real(f)), _check_dominant)


def _rounded(f: Polynomial, axes: list[int], affine: list[int], bits: int) -> Chart:
    """f_0, f_1, ..., where 2^bits * f = f_0 + t_1 * f_1 + t_2 * f_2 + ...

    Each t is between -1 and 1. The last two stand for the error of rounding, the others are `affine`.
    """
    require_room(len(f.body) * (16 * WORD_BYTES + f.term_bytes + bits // 8))
    real = {}
    imaginary = {}
    approximations = approximate(f, bits)
    for monomial, number in approximations.items():
        part = next((place for place, k in enumerate(affine, start=1) if monomial[k] > 0), 0)
        index = (*(monomial[k] for k in axes), part)
        real[index] = number[0]
        imaginary[index] = number[1]
    error = APPROXIMATION_ERROR * len(approximations)
    constant = (0,) * len(axes)
    real[(*constant, len(affine) + 1)] = error
    imaginary[(*constant, len(affine) + 2)] = error
    degrees = [*(f.degrees()[k] for k in axes), len(affine) + 2]
    return Chart(Table.of(real, degrees), Table.of(imaginary, degrees))


def _check_dominant(step: Node, table: Table) -> None:
    is_positive = all(first > sum(map(abs, others)) for first, *others in table.rows())
    require("family.cell", is_positive, f"the values on {step.place} are not shown to be in a half plane")
