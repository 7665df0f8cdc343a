"""The sign of a trigonometric polynomial on a box of frequencies. See proofs/responses.md.

A cell holds a polynomial in x_1, ..., x_n, each of which runs from 0 to infinity across it. That polynomial
is nowhere above a positive multiple of the trigonometric one, so its coefficients can show the sign.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import product
from math import prod
from operator import mul
from typing import Any, TypeAlias

import flint

from ...arithmetic.laurent_polynomials import Polynomial, common_denominator
from ...arithmetic.magnitudes import approximate
from ...arithmetic.number_fields import APPROXIMATION_ERROR, Gaussian, Rational
from ...arithmetic.term_orders import Exponents
from ...arithmetic.transcendental_bounds import frequency_bounds
from ...document import Node
from ...refusals import TooLarge, require, require_room
from ...syntax.number_notation import read_rational

Box: TypeAlias = list[tuple[Rational, Rational]]  # the lowest and highest frequency of each variable
Table: TypeAlias = list[Any]  # all coefficients of a polynomial; the last exponent changes fastest

MAX_BAND_BITS = 2**14
_MOST_QUARTERS = 6  # a whole turn, and a little more at each end
_MOST_DEGREE = 10_000
_MOST_DEPTH = 2**14
_INTEGER_BYTES = 64  # of the object for a short integer
_OBJECT_BYTES = 1024  # around one coefficient, in all the tables on the way to a first cell
_LEAF = "."
_POWERS_OF_I = ((1, 0), (0, 1), (-1, 0), (0, -1))


def check_sign_on_box(evidence: Node, f: Polynomial, box: Box, *, strict: bool, subject: str) -> None:
    """The real part of f(exp(i pi w)) is at least 0, or if `strict` above 0, for every w in the box."""
    bits_node, degrees_node, sides_node, tree_node = evidence.fields("bits", "degrees", "sides", "tree")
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
    sizes = [2 * degree + 1 for degree in degrees]
    side_bits = max(end.height_bits() for side in sides for end in side)
    cell_bytes = prod(sizes) * (coefficient_bytes(f) + (bits + sum(sizes)) // 8)
    require_room(cell_bytes + prod(sizes) * (_OBJECT_BYTES + sum(sizes) * (side_bits + 3) // 8))

    steps = iter(tree_node.text())
    axes = {str(axis): axis for axis in range(len(box))}
    for pieces in product(*(_pieces(*side) for side in sides)):
        pending = [_first_cell(terms, sizes, pieces, bits)]
        while pending:
            if len(pending) > _MOST_DEPTH:
                raise TooLarge(f"{tree_node.place}: more than {_MOST_DEPTH} halvings within one another")
            require_room(len(pending) * cell_bytes)
            cell = pending.pop()
            step = next(steps, "")
            if step == _LEAF:
                has_sign = min(cell) > 0 if strict else min(cell) >= 0
                require("band.sign", has_sign, f"a cell does not show that {subject}")
            elif step in axes:
                pending.append(_along(cell, sizes, axes[step], _upper_half))
                pending.append(_along(cell, sizes, axes[step], _lower_half))
            else:
                tree_node.refuse("expected a dot or the number of a variable for each cell")
    if next(steps, ""):
        tree_node.refuse("there are more steps than cells")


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


def _pieces(start: Rational, end: Rational) -> Iterator[tuple[int, Rational, Rational]]:
    """The quarters that the positions meet, each with its lowest and highest t. There is at least one."""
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
    terms: dict[Exponents, Gaussian],
    sizes: list[int],
    pieces: Sequence[tuple[int, Rational, Rational]],
    bits: int,
) -> Table:
    quarters = [quarter for quarter, _, _ in pieces]
    real = []
    imaginary = []
    for monomial in product(*(range(-(size // 2), size // 2 + 1) for size in sizes)):
        number = terms.get(monomial, flint.fmpq_poly())
        turned = _times_power_of_i(number[0], number[1], sum(map(mul, quarters, monomial)))
        real.append(turned[0])
        imaginary.append(turned[1])
    for axis in range(len(sizes)):
        real = _along(real, sizes, axis, _on_circle)
        imaginary = _along(imaginary, sizes, axis, _on_circle)
    # Put y = i t, and keep the real part.
    monomials = product(*map(range, sizes))
    table = [_times_power_of_i(a, b, sum(k))[0] for a, b, k in zip(real, imaginary, monomials, strict=True)]
    for axis, (_, low, high) in enumerate(pieces):
        table = _along(table, sizes, axis, partial(_on_interval, low, high))
    return [(number * 2**bits).floor() for number in table]


def _times_power_of_i(real: Rational, imaginary: Rational, exponent: int) -> tuple[Rational, Rational]:
    cosine, sine = _POWERS_OF_I[exponent % 4]
    return real * cosine - imaginary * sine, real * sine + imaginary * cosine


def _along(table: Table, sizes: list[int], axis: int, change: Callable[[Table], Table]) -> Table:
    """Apply a change of one variable to each line of the table in that direction."""
    stride = prod(sizes[axis + 1 :])
    block = stride * sizes[axis]
    changed = list(table)
    for start in range(0, len(table), block):
        for offset in range(stride):
            line = slice(start + offset, start + block, stride)
            changed[line] = change(table[line])
    return changed


# Changes of one variable. Each takes the m + 1 coefficients of p, lowest first. Reversing them gives
# x^m * p(1/x).


def _on_circle(p: Table) -> Table:
    """(1 - y)^m * p((1 + y)/(1 - y)), where that fraction is -1 + 2/(1 - y)."""
    return _at_line(_at_line(p, -1, 2)[::-1], 1, -1)


def _on_interval(low: Rational, high: Rational, p: Table) -> Table:
    """(1 + x)^m * p(high + (low - high)/(1 + x))."""
    return _at_line(_at_line(p, high, low - high)[::-1], 1, 1)


def _upper_half(p: Table) -> Table:
    """p(1 + 2 x) / 2^m, rounded down. Here the old variable runs from 1 to infinity."""
    shifted = flint.fmpz_poly(p)(flint.fmpz_poly([1, 1]))
    return [shifted[k] >> (len(p) - 1 - k) for k in range(len(p))]


def _lower_half(p: Table) -> Table:
    """The mirror image, where the old variable runs from 0 to 1."""
    return _upper_half(p[::-1])[::-1]


def _at_line(p: Table, constant: Rational, slope: Rational) -> Table:
    composed = flint.fmpq_poly(p)(flint.fmpq_poly([constant, slope]))
    return [composed[k] for k in range(len(p))]
