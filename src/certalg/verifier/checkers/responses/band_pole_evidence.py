"""Evidence that A/B has a pole at a frequency of a band. See proofs/responses.md."""

from operator import mul

import flint

from ...arithmetic.laurent_polynomials import Polynomial, common_denominator
from ...arithmetic.number_fields import Rational
from ...document import Node
from ...refusals import TooLarge, require, require_room
from ...syntax.number_notation import decimal, read_rational
from ...syntax.polynomial_notation import read_row
from .band_evidence import Box, check_sign_on_box, coefficient_bytes

_MOST_ORDER = 100_000  # of a root of unity


def squared_magnitude(f: Polynomial) -> Polynomial:
    """On the torus this is |f|^2."""
    return f * f.paraconjugate()


def read_frequency(node: Node, band: Box) -> list[Rational]:
    frequency = [read_rational(item) for item in node.items(len(band))]
    is_inside = all(low <= w <= high for w, (low, high) in zip(frequency, band, strict=True))
    require("band.frequency", is_inside, "the frequency is outside the band")
    return frequency


def box_at(frequency: list[Rational]) -> Box:
    return [(w, w) for w in frequency]


def frequency_text(frequency: list[Rational]) -> str:
    text = ", ".join(map(decimal, frequency))
    return text if len(frequency) == 1 else f"({text})"


def check_pole_on_band(evidence: Node, a: Polynomial, b: Polynomial, band: Box) -> str:
    """B vanishes at a frequency of the band, and A does not. Returns the place in words."""
    if evidence.method("root_of_unity", "sign_change", "crossing") == "crossing":
        return _check_crossing(evidence, a, b, band)
    return _check_zero_of_factor(evidence, a, b, band)


def _check_crossing(evidence: Node, a: Polynomial, b: Polynomial, band: Box) -> str:
    """The real parts of M * B and N * B have a common zero, by the Poincaré-Miranda theorem."""
    corners, axes_node, multipliers, faces, nonzero = evidence.beside_method(
        "corners", "axes", "multipliers", "faces", "nonzero"
    )
    first, second = (read_frequency(corner, band) for corner in corners.items(2))
    box = [(min(pair), max(pair)) for pair in zip(first, second, strict=True)]
    axes = [axis.integer(below=len(band)) for axis in axes_node.items(2)]
    if axes[0] == axes[1]:
        axes_node.refuse("expected two different axes")
    m, n = read_row(multipliers, b.ring, length=2)
    cells = iter(faces.items(4))
    for axis, multiplier in zip(axes, (m, n), strict=True):
        for w, sign in zip(box[axis], (-1, 1), strict=True):
            face = [*box[:axis], (w, w), *box[axis + 1 :]]
            f = (multiplier * b).scaled(sign)
            check_sign_on_box(next(cells), f, face, strict=False, subject="B changes sign across the box")
    skew = m * n.paraconjugate() - n * m.paraconjugate()
    subject = "A is not zero and the multipliers are independent"
    check_sign_on_box(nonzero, squared_magnitude(a * skew), box, strict=True, subject=subject)
    return f"between w = {frequency_text(first)} and {frequency_text(second)}"


def _check_zero_of_factor(evidence: Node, a: Polynomial, b: Polynomial, band: Box) -> str:
    """G vanishes in a small box, where A * C does not; and G * R = B * C."""
    if evidence.method("root_of_unity", "sign_change") == "root_of_unity":
        identity, nonzero, frequency_node = evidence.beside_method("identity", "nonzero", "frequency")
        g, r, c = read_row(identity, b.ring, length=3)
        frequency = read_frequency(frequency_node, band)
        require("band_pole.root", _vanishes_at(g, frequency), "G does not vanish at the frequency")
        box = box_at(frequency)
        place = f"at w = {frequency_text(frequency)}"
    else:
        identity, nonzero, above, below = evidence.beside_method("identity", "nonzero", "above", "below")
        g, r, c = read_row(identity, b.ring, length=3)
        require("band_pole.real", g == g.paraconjugate(), "G is not real on the torus")
        first = _check_not_negative(above, g, band)
        second = _check_not_negative(below, g.scaled(-1), band)
        box = [(min(pair), max(pair)) for pair in zip(first, second, strict=True)]
        place = f"between w = {frequency_text(min(first, second))} and {frequency_text(max(first, second))}"
    require("band_pole.identity", g * r == b * c, "G * R is not B * C")
    check_sign_on_box(nonzero, squared_magnitude(a * c), box, strict=True, subject="A * C is not zero")
    return place


def _check_not_negative(evidence: Node, g: Polynomial, band: Box) -> list[Rational]:
    frequency_node, cells = evidence.fields("frequency", "cells")
    frequency = read_frequency(frequency_node, band)
    check_sign_on_box(cells, g, box_at(frequency), strict=False, subject="G changes sign")
    return frequency


def _vanishes_at(g: Polynomial, frequency: list[Rational]) -> bool:
    """The coordinates are powers of x = exp(2 pi i / order), a root of that cyclotomic polynomial."""
    turns = [w / 2 for w in frequency]
    order = int(common_denominator(turns))
    if order > _MOST_ORDER:
        raise TooLarge(f"a root of unity has an order above {_MOST_ORDER}")
    require_room(order * coefficient_bytes(g))
    powers = [int(turn * order) for turn in turns]
    # There is one polynomial in x for each power of the field's primitive element.
    parts = [flint.fmpq_poly() for _ in range(g.ring.field_degree)]
    for exponents, number in g.flat_terms.items():
        part = parts[exponents[-1] if g.ring.field else 0]
        part[sum(map(mul, powers, exponents)) % order] += number
    cyclotomic = flint.fmpq_poly(flint.fmpz_poly.cyclotomic(order))
    return all((part % cyclotomic).is_zero() for part in parts)
