"""Evidence that B has no zero in the closed unit polydisc. See "Yes" in proofs/stability.md."""

from collections.abc import Iterable, Iterator
from itertools import product
from math import prod

from ...arithmetic.laurent_polynomials import Polynomial
from ...arithmetic.magnitudes import approximate, norm, real_form, signs
from ...arithmetic.number_fields import APPROXIMATION_ERROR, Rational
from ...document import Node
from ...refusals import require, require_room
from ...size_limits import MAX_PRECISION
from ...syntax.number_notation import read_integer
from ...syntax.polynomial_notation import read_polynomial
from .circle_algebra import at_fractions, check_resultant, numbered_ring, real_and_imaginary

# The real and the imaginary part of a form in pairs of variables (u, v), which stand for u, v >= 0.
Cell = tuple[Polynomial, Polynomial]


def check_no_zero(evidence: Node, denominator: Polynomial) -> None:
    method = evidence.method("inverse", "lattice", "subdivision", "resultant")
    b = real_form(denominator)
    if method == "inverse":
        (inverse,) = evidence.beside_method("inverse")
        check_near_inverse(inverse, b)
    elif method == "lattice":
        _check_by_lattice(evidence, _without_absent_variables(b))
    elif method == "subdivision":
        _check_by_subdivision(evidence, _without_absent_variables(b))
    else:
        _check_by_resultant(evidence, _without_absent_variables(b))


def _without_absent_variables(b: Polynomial) -> Polynomial:
    present = [variable for variable, degree in enumerate(b.degrees()) if degree > 0]
    ring = numbered_ring(b.ring, len(present))
    return b.mapped(ring, lambda monomial: [monomial[variable] for variable in present])


# The four methods


def check_near_inverse(node: Node, b: Polynomial) -> tuple[Polynomial, Rational]:
    """At a zero of B, 1 - B * Q would be 1. Returns Q, and a bound below 1 on the norm of 1 - B * Q."""
    q = read_polynomial(node, b.ring)
    distance = norm(b.ring.one - b * q)
    require("stable.inverse", distance < 1, "the norm of 1 - B * Q is not below 1")
    return q, distance


def _check_by_lattice(evidence: Node, b: Polynomial) -> None:
    """In one variable, the diagonal is the whole disc."""
    bits, reflections = evidence.beside_method("bits", "reflections")
    _check_diagonal(b, bits, reflections)
    _require_variables(b, at_most=1)


def _check_by_subdivision(evidence: Node, b: Polynomial) -> None:
    """B has no zero on the diagonal, and none on the torus."""
    bits, reflections, cells = evidence.beside_method("bits", "reflections", "cells")
    _check_diagonal(b, bits, reflections)
    _check_cells(cells, _charts_of_torus(b), b.degrees())


def _check_by_resultant(evidence: Node, b: Polynomial) -> None:
    """B has no zero on the diagonal. One on the torus would give T a root in [-2, 2]."""
    bits, reflections, cells, resultant_node = evidence.beside_method(
        "bits", "reflections", "cells", "resultant"
    )
    _check_diagonal(b, bits, reflections)
    _require_variables(b, at_most=2)
    plane = b.ring.with_variables("u", "v")
    resultant = read_polynomial(resultant_node, b.ring.with_variables("u"))
    check_resultant(b.mapped(plane, lambda monomial: (*monomial, 0, 0)[:2]), resultant)

    # For u, v >= 0 the fraction (2u - 2v)/(u + v) covers [-2, 2].
    u, v = plane.gens()
    on_interval = at_fractions(resultant, plane, [((u - v).scaled(2), u + v)])
    _check_cells(cells, [(on_interval, plane.zero)], resultant.degrees())


def _require_variables(b: Polynomial, *, at_most: int) -> None:
    require("stable.variables", len(b.ring.variables) <= at_most, "the method covers fewer variables")


# The diagonal


def _check_diagonal(b: Polynomial, bits_node: Node, reflections_node: Node) -> None:
    """Check that B(u, ..., u) has no zero in the closed disc. All numbers are in units of 2^-bits.

    The reflection coefficients build a polynomial P that has no zero there, with a lower bound for it on
    the circle: the margin. By Rouché's theorem, a polynomial nearer to P than the margin has none either.
    """
    bits = bits_node.integer(below=MAX_PRECISION)
    diagonal = b.mapped(b.ring.with_variables("u"), lambda monomial: [sum(monomial)])
    (degree,) = diagonal.degrees()
    approximations = approximate(diagonal, bits)
    reflections = reflections_node.items(degree)
    wanted = [0] * (degree + 1)
    for (power,), approximation in approximations.items():
        wanted[power] = int(approximation[0])  # B is real

    built = [wanted[0]]
    margin = abs(wanted[0])
    for item in reflections:
        k = read_integer(item)
        require_room(len(built) * (k.bit_length() + built[-1].bit_length()))
        # P becomes P + k * u^j * P(1/u), and rounding moves each coefficient by less than 1.
        padded = [*built, 0]
        built = [own + (k * mirrored >> bits) for own, mirrored in zip(padded, reversed(padded), strict=True)]
        one_minus_k = max(2**bits - abs(k), 0)
        margin = (margin * one_minus_k >> bits) - len(built)

    distance = sum(abs(have - want) + APPROXIMATION_ERROR for have, want in zip(built, wanted, strict=True))
    reason = "the lattice is not stable, or not near enough to B(u, ..., u)"
    require("stable.lattice", distance < margin, reason)


# The torus


def check_no_zero_on_torus(cells: Node, f: Polynomial) -> None:
    real = _without_absent_variables(real_form(f))
    _check_cells(cells, _charts_of_torus(real), real.degrees())


def _charts_of_torus(b: Polynomial) -> Iterator[Cell]:
    """B at z = ±(u + iv)/(u - iv) in each variable. With u, v >= 0 each sign gives half of the circle."""
    count = len(b.ring.variables)
    ring = numbered_ring(b.ring, 2 * count + 1)
    *paired, i = ring.gens()
    pairs = list(zip(paired[::2], paired[1::2], strict=True))
    form = at_fractions(b, ring, pairs)
    # B is real, so its zeros come in conjugate pairs, and one half is enough for the first variable.
    halves = [(1,) if variable == 0 else (1, -1) for variable in range(count)]
    for chart in product(*halves):
        real = form
        imaginary = ring.zero
        for variable, half in enumerate(chart):
            u, v = pairs[variable]
            images = ring.gens()
            images[2 * variable] = (u + i * v).scaled(half)
            images[2 * variable + 1] = u - i * v
            real, imaginary = real_and_imaginary((real + i * imaginary).substituted(ring, images))
        yield real, imaginary


def _check_cells(node: Node, charts: Iterable[Cell], degrees: list[int]) -> None:
    """Check that a form of these degrees has no zero on any chart.

    The items go depth first. A number halves the current cell in that variable, and a pair [a, b] shows
    that the form maps the cell into a half plane.
    """
    items = node.items()
    final = [item for item in items if isinstance(item.value, list)]
    halvings = len(items) - len(final)
    if len(final) <= halvings:
        node.refuse("a cell is not covered")
    unused = iter(items)
    for chart in charts:
        waiting = [chart]
        while waiting:
            cell = waiting.pop()
            item = next(unused, None)
            if item is None:
                node.refuse("a cell is not covered")
            if isinstance(item.value, list):
                _check_half_plane(item, cell, degrees)
            else:
                first_half, second_half = _halves(cell, item.integer(below=len(degrees)))
                waiting += [second_half, first_half]
    spare = next(unused, None)
    if spare is not None:
        spare.refuse("there is no cell left for this item")


def _check_half_plane(item: Node, cell: Cell, degrees: list[int]) -> None:
    """A form is positive on the cell if all its coefficients are positive, and none is missing."""
    a, b = map(read_integer, item.items(2))
    real, imaginary = cell
    positive_terms = signs(real.scaled(a) + imaginary.scaled(b)).count(1)
    possible_terms = prod(degree + 1 for degree in degrees)
    reason = f"the coefficients of {item.place} are not all positive"
    require("stable.cell", positive_terms == possible_terms, reason)


def _halves(cell: Cell, variable: int) -> tuple[Cell, Cell]:
    """The cell at (2u + v, v) and at (u, u + 2v), for the pair (u, v) of this variable."""
    u = 2 * variable
    v = 2 * variable + 1
    return _half(cell, towards=u, away_from=v), _half(cell, towards=v, away_from=u)


def _half(cell: Cell, *, towards: int, away_from: int) -> Cell:
    real, imaginary = cell
    ring = real.ring
    images = list(ring.context.gens())
    images[towards] = 2 * images[towards] + images[away_from]
    return ring.from_body(real.body.compose(*images)), ring.from_body(imaginary.body.compose(*images))
