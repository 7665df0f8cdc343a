"""The sign of a trigonometric polynomial on a box of frequencies. See proofs/responses.md.

A cell holds a polynomial in x_1, ..., x_n, each of which runs from 0 to infinity across it. That polynomial
is nowhere above a positive multiple of the trigonometric one, so its coefficients can show the sign.
"""

from collections.abc import Iterator, Sequence
from itertools import product
from math import prod
from operator import add, mul
from typing import TypeAlias

import flint

from ...arithmetic.laurent_polynomials import Polynomial, common_denominator
from ...arithmetic.magnitudes import approximate
from ...arithmetic.number_fields import APPROXIMATION_ERROR, Gaussian, Rational
from ...arithmetic.term_orders import Exponents
from ...arithmetic.transcendental_bounds import frequency_bounds
from ...document import Node
from ...refusals import TooLarge, require, require_room
from ...syntax.number_notation import read_rational
from ..subdivision import LOWER_HALF, UPPER_HALF, Chart, Moebius, Table, check_tree
from .taylor_models import taylor_models

Box: TypeAlias = list[tuple[Rational, Rational]]  # the lowest and highest frequency of each variable
_Piece: TypeAlias = tuple[int, Rational, Rational]  # a quarter of the circle, and the lowest and highest t

MAX_BAND_BITS = 2**14
_MOST_QUARTERS = 6  # a whole turn, and a little more at each end
_MOST_DEGREE = 10_000
_MOST_ORDER = 1000
_INTEGER_BYTES = 64  # of the object for a short integer
_OBJECT_BYTES = 1024  # around one coefficient, in all the tables on the way to a first cell
_LEAF = "."


def check_sign_on_box(evidence: Node, f: Polynomial, box: Box, *, strict: bool, subject: str) -> None:
    """The real part of f(exp(i pi w)) is at least 0, or if `strict` above 0, for every w in the box."""

    def check_leaf(_: Node, cell: Table) -> None:
        has_sign = min(cell.numbers) > 0 if strict else min(cell.numbers) >= 0
        require("band.sign", has_sign, f"a cell does not show that {subject}")

    if evidence.has("method"):
        evidence.method("taylor")
        bits, parts, order, tree = evidence.beside_method("bits", "parts", "order", "tree")
        roots, cell_bytes = _cells_of_grid(f, box, bits, parts, order, tree)
    else:
        bits, degrees, sides, tree = evidence.fields("bits", "degrees", "sides", "tree")
        roots, cell_bytes = _cells_of_quarters(f, box, bits, degrees, sides)
    steps = (Node(step, tree.place) for step in tree.text())
    check_tree(tree, steps, roots, halves=_halves, check_leaf=check_leaf, cell_bytes=cell_bytes)


def _cells_of_grid(
    f: Polynomial, box: Box, bits_node: Node, parts_node: Node, order_node: Node, tree: Node
) -> tuple[Iterator[Table], int]:
    """The first cells, from a Taylor polynomial on each of some equal parts, and the bytes of one."""
    bits = bits_node.integer(below=MAX_BAND_BITS + 1)
    parts = parts_node.integer(below=len(tree.text()) + 1)  # each part needs a leaf
    order = order_node.integer(below=_MOST_ORDER + 1)
    if len(box) != 1 or parts == 0 or order == 0:
        parts_node.refuse("expected one variable, and at least one part and one Taylor coefficient")
    require_room(len(f.body) * (_OBJECT_BYTES + coefficient_bytes(f)))
    models = taylor_models(_terms_from_below(f, bits), box[0], parts=parts, order=order, bits=bits)
    across = {0: Moebius.onto(flint.fmpq(-1), flint.fmpq(1))}
    cells = (Table([order - 1], model).at(across) for model in models)
    return cells, order * (coefficient_bytes(f) + (bits + order) // 8)


def _cells_of_quarters(
    f: Polynomial, box: Box, bits_node: Node, degrees_node: Node, sides_node: Node
) -> tuple[Iterator[Table], int]:
    """The first cells, from a chart of each quarter of the circle, and the bytes of one."""
    bits = bits_node.integer(below=MAX_BAND_BITS + 1)
    sides = [
        _read_side(side, edges, bits) for side, edges in zip(sides_node.items(len(box)), box, strict=True)
    ]
    require_room(len(f.body) * _OBJECT_BYTES)
    terms = _terms_from_below(f, bits)
    degrees = [
        max([stated.integer(below=_MOST_DEGREE), *(abs(monomial[axis]) for monomial in terms)])
        for axis, stated in enumerate(degrees_node.items(len(box)))
    ]
    cell_bytes = _require_room_for_cell(f, degrees, sides, bits)
    cells = (_first_cell(terms, degrees, pieces, bits) for pieces in product(*map(_pieces, sides)))
    return cells, cell_bytes


def _require_room_for_cell(f: Polynomial, degrees: list[int], sides: Box, bits: int) -> int:
    """On the way to a first cell. Returns the bytes of a finished one."""
    sizes = [2 * degree + 1 for degree in degrees]
    side_bits = max(end.height_bits() for side in sides for end in side)
    cell_bytes = prod(sizes) * (coefficient_bytes(f) + (bits + sum(sizes)) // 8)
    require_room(cell_bytes + prod(sizes) * (_OBJECT_BYTES + sum(sizes) * (side_bits + 3) // 8))
    return cell_bytes


def coefficient_bytes(f: Polynomial) -> int:
    """Of a sum of its coefficients. Unlike `term_bytes`, this is never an average over the terms."""
    numbers = f.flat_terms.values()
    bits = max((number.height_bits() for number in numbers), default=0)
    return int(_INTEGER_BYTES + (bits + common_denominator(numbers).bit_length()) // 8)


def _read_side(node: Node, edges: tuple[Rational, Rational], bits: int) -> tuple[Rational, Rational]:
    start, end = map(read_rational, node.items(2))
    if end - start > _MOST_QUARTERS:
        raise TooLarge(f"{node.place}: more than {_MOST_QUARTERS} quarters of a turn")
    _, above_start = frequency_bounds(start, bits)
    below_end, _ = frequency_bounds(end, bits)
    reason = "the cells do not reach the edges of the band"
    require("band.edges", above_start <= edges[0], reason)
    require("band.edges", edges[1] <= below_end, reason)
    return start, end


def _pieces(side: tuple[Rational, Rational]) -> Iterator[_Piece]:
    """The quarters that the positions meet, each with its lowest and highest t. There is at least one."""
    start, end = side
    first = int(start.floor())
    for quarter in range(first, max(int(end.ceil()), first + 1)):
        yield quarter, max(start - quarter, 0), min(end - quarter, 1)


def _terms_from_below(f: Polynomial, bits: int) -> dict[Exponents, Gaussian]:
    """Gaussian rational coefficients, with a real part on the torus that is nowhere above that of f."""
    exact = {monomial: flint.fmpq_poly() + number for monomial, number in f.terms().items()}
    if all(number.degree() < 1 for number in exact.values()):
        return exact
    terms = approximate(f, bits)
    terms[f.ring.origin] = terms.get(f.ring.origin, flint.fmpq_poly()) - APPROXIMATION_ERROR * len(exact)
    return {monomial: number / 2**bits for monomial, number in terms.items()}


def _first_cell(
    terms: dict[Exponents, Gaussian], degrees: list[int], pieces: Sequence[_Piece], bits: int
) -> Table:
    """(1 + t^2)^d * Re f on the pieces, in units of 2^-bits and rounded down."""
    doubled = [2 * degree for degree in degrees]
    scale = common_denominator(part for number in terms.values() for part in number.coeffs())
    raised = {tuple(map(add, monomial, degrees)): number for monomial, number in terms.items()}
    real = Table.of({monomial: number[0] for monomial, number in raised.items()}, doubled, scale)
    imaginary = Table.of({monomial: number[1] for monomial, number in raised.items()}, doubled, scale)

    # These hold z^d * f, and on a quarter q the factor z^d brings in i^(q d).
    quarters = [quarter for quarter, _, _ in pieces]
    chart = Chart(real, imaginary).on_circles(quarters, turns=-sum(map(mul, quarters, degrees)))

    maps = {axis: Moebius.onto(low, high) for axis, (_, low, high) in enumerate(pieces)}
    scale *= prod(moebius.c ** doubled[axis] for axis, moebius in maps.items())
    return Table(doubled, [(number << bits) // scale for number in chart.real.at(maps).numbers])


def _halves(step: Node, cell: Table) -> tuple[Table, Table] | None:
    """A digit names the axis."""
    if step.choice([_LEAF, *map(str, range(len(cell.degrees)))]) == _LEAF:
        return None
    axis = int(step.text())
    return _rounded_half(cell, axis, LOWER_HALF), _rounded_half(cell, axis, UPPER_HALF)


def _rounded_half(cell: Table, axis: int, half: Moebius) -> Table:
    """Over 2^m and rounded down, so that the numbers do not grow."""
    m = cell.degrees[axis]
    return Table(cell.degrees, [number >> m for number in cell.at({axis: half}).numbers])
