"""The magnitude of a frequency response A/B on bands. See proofs/responses.md."""

from typing import Any, NamedTuple

from ...arithmetic.laurent_polynomials import Polynomial, Ring
from ...arithmetic.number_fields import Rational
from ...arithmetic.transcendental_bounds import power_of_ten_bounds
from ...claim import AuditRule, Claim, Kind, Problem
from ...document import Node
from ...refusals import TooLarge, require, require_room
from ...syntax.number_notation import decimal, read_non_negative, read_rational
from ...syntax.polynomial_notation import read_polynomial, read_row
from ..audit_lemmas import Lemmas
from .band_evidence import MAX_BAND_BITS, Box, check_sign_on_box
from .band_pole_evidence import box_at, check_pole_on_band, frequency_text, read_frequency, squared_magnitude

_MOST_DIMENSIONS = 4
_MOST_DECIBELS = 10_000
_SUBJECT = "the filter H = A/B at z = exp(i pi w)"


class _Limit(NamedTuple):
    number: Rational
    unit: str

    def __str__(self) -> str:
        return decimal(self.number) + (" dB" if self.unit == "decibels" else "")


class _MaskBand(NamedTuple):
    """A limit that is None asks nothing."""

    band: Box
    lower: _Limit | None
    upper: _Limit | None


def _read_filter(numerator: Node, denominator: Node, ring: Ring) -> Problem:
    if ring.modulus or not ring.laurent or not 1 <= len(ring.variables) <= _MOST_DIMENSIONS:
        numerator.refuse(f"expected complex Laurent polynomials in 1 to {_MOST_DIMENSIONS} variables")
    b = read_polynomial(denominator, ring)
    if not b:
        denominator.refuse("expected a polynomial that is not zero")
    return {"numerator": read_polynomial(numerator, ring), "denominator": b}


def _read_band(node: Node, ring: Ring) -> Box:
    band = []
    for side in node.items(len(ring.variables)):
        low, high = map(read_rational, side.items(2))
        if low > high:
            side.refuse("expected the lower edge first")
        band.append((low, high))
    return band


def _band_text(band: Box) -> str:
    return " x ".join(f"[{decimal(low)}, {decimal(high)}]" for low, high in band)


class _Response:
    """A/B with a common factor cancelled. On the torus, the two squares are |A|^2 and |B|^2."""

    def __init__(self, reduced: Node, numerator: Polynomial, denominator: Polynomial) -> None:
        self.a = numerator
        self.b = denominator
        if reduced.value is not None:
            common, self.a, self.b = read_row(reduced, numerator.ring, length=3)
            reason = "this is not a common factor"
            require("response.cancel", common * self.a == numerator, reason)
            require("response.cancel", common * self.b == denominator, reason)
        self.a_squared = squared_magnitude(self.a)
        self.b_squared = squared_magnitude(self.b)

    def check_finite(self, cells: Node, band: Box) -> None:
        check_sign_on_box(cells, self.b_squared, band, strict=True, subject="B is not zero")

    def check_above(self, cells: Node, box: Box, square: Rational, *, strict: bool = False) -> None:
        """|A|^2 >= square * |B|^2. For 0 that needs no cells."""
        if square == 0 and not strict and cells.value is None:
            return
        check_sign_on_box(cells, self._excess(square), box, strict=strict, subject="|H| is above the level")

    def check_below(self, cells: Node, box: Box, square: Rational, *, strict: bool = False) -> None:
        """|A|^2 <= square * |B|^2."""
        room = self._excess(square).scaled(-1)
        check_sign_on_box(cells, room, box, strict=strict, subject="|H| is below the level")

    def _excess(self, square: Rational) -> Polynomial:
        require_room((len(self.a_squared.body) + len(self.b_squared.body)) * square.height_bits() // 8)
        return self.a_squared - self.b_squared.scaled(square)


# The range


def _read_range(problem: Node, ring: Ring) -> Problem:
    numerator, denominator, band = problem.fields("numerator", "denominator", "band")
    return {**_read_filter(numerator, denominator, ring), "band": _read_band(band, ring)}


def _check_range(claim: Claim, numerator: Polynomial, denominator: Polynomial, band: Box) -> str:
    if not claim.holds:
        claim.answer.require_empty()
        claim.evidence.method("pole")
        reduced, pole = claim.evidence.beside_method("reduced", "pole")
        response = _Response(reduced, numerator, denominator)
        place = check_pole_on_band(pole, response.a, response.b, band)
        return f"{_SUBJECT} has a pole {place}, so |H| has NO range for w in {_band_text(band)}"

    claim.evidence.method("cells")
    reduced, finite, least, greatest = claim.evidence.beside_method("reduced", "finite", "least", "greatest")
    response = _Response(reduced, numerator, denominator)
    response.check_finite(finite, band)
    least_bracket, greatest_bracket = claim.answer.fields("least", "greatest")

    low, high = map(read_non_negative, least_bracket.items(2))
    everywhere, frequency, there = least.fields("everywhere", "frequency", "there")
    response.check_above(everywhere, band, low**2)
    response.check_below(there, box_at(read_frequency(frequency, band)), high**2)
    least_text = f"[{decimal(low)}, {decimal(high)}]"

    low, high = map(read_non_negative, greatest_bracket.items(2))
    everywhere, frequency, there = greatest.fields("everywhere", "frequency", "there")
    response.check_below(everywhere, band, high**2)
    response.check_above(there, box_at(read_frequency(frequency, band)), low**2)
    return (
        f"for w in {_band_text(band)}, {_SUBJECT} has no pole, its least magnitude is in {least_text}, "
        f"and its greatest is in [{decimal(low)}, {decimal(high)}]"
    )


def _read_brackets(answer: Node) -> list[list[Rational]]:
    return [list(map(read_rational, bracket.items(2))) for bracket in answer.fields("least", "greatest")]


def _is_right_range(claimed: Claim, lemmas: Lemmas, **problem: Any) -> bool:
    """Brackets are right if both enclose true ones, and wrong if one has no point in a true one."""
    brackets = _read_brackets(claimed.answer)
    lemma = lemmas.prove(_RANGE, **problem)
    if not lemma.holds:
        return False
    pairs = list(zip(brackets, _read_brackets(lemma.answer), strict=True))
    enclose = all(low <= true_low and true_high <= high for (low, high), (true_low, true_high) in pairs)
    misses = any(max(low, true_low) > min(high, true_high) for (low, high), (true_low, true_high) in pairs)
    require("response.settled", enclose or misses, "the lemma does not settle the claim")
    return enclose


def _range_criterion(numerator: Polynomial, denominator: Polynomial, band: Box) -> str:
    return (
        f"has brackets that hold the least and the greatest magnitude of {_SUBJECT} for w in "
        f"{_band_text(band)}. No answer is right if there is a pole in that band"
    )


# The mask


def _read_mask(problem: Node, ring: Ring) -> Problem:
    numerator, denominator, mask = problem.fields("numerator", "denominator", "mask")
    rules = []
    for item in mask.items():
        band, lower, upper = item.fields("band", "lower", "upper")
        rules.append(_MaskBand(_read_band(band, ring), _read_limit(lower), _read_limit(upper)))
    if not rules:
        mask.refuse("expected at least one band")
    return {**_read_filter(numerator, denominator, ring), "mask": rules}


def _read_limit(node: Node) -> _Limit | None:
    if node.value is None:
        return None
    if not node.has("decibels"):
        return _Limit(read_non_negative(node.sole_field("magnitude")), "magnitude")
    number = read_rational(node.sole_field("decibels"))
    if abs(number) > _MOST_DECIBELS:
        raise TooLarge(f"{node.place}: more than {_MOST_DECIBELS} decibels")
    return _Limit(number, "decibels")


def _check_limit(
    evidence: Node, response: _Response, box: Box, limit: _Limit, *, above: bool, strict: bool
) -> None:
    """|H| is on this side of a rational level, and the level on the same side of the limit."""
    level_node, cells = evidence.fields("square", "cells")
    level = read_non_negative(level_node)
    low = limit.number**2
    high = limit.number**2
    if limit.unit == "decibels":
        low, high = power_of_ten_bounds(limit.number / 10, min(level.height_bits() + 64, MAX_BAND_BITS))
    require(
        "mask.level",
        level >= high if above else level <= low,
        "the level is not shown to be beyond the limit",
    )
    if above:
        response.check_above(cells, box, level, strict=strict)
    else:
        response.check_below(cells, box, level, strict=strict)


def _check_mask(claim: Claim, numerator: Polynomial, denominator: Polynomial, mask: list[_MaskBand]) -> str:
    claim.answer.require_empty()
    response = _Response(claim.evidence.field("reduced"), numerator, denominator)
    if not claim.holds:
        rule = mask[claim.evidence.field("band").integer(below=len(mask))]
        violation = _check_violation(claim.evidence, response, rule)
        return f"{_SUBJECT} does NOT meet the mask: in the band {_band_text(rule.band)}, {violation}"

    claim.evidence.method("cells")
    _, bands = claim.evidence.beside_method("reduced", "bands")
    for rule, item in zip(mask, bands.items(len(mask)), strict=True):
        finite, lower, upper = item.fields("finite", "lower", "upper")
        response.check_finite(finite, rule.band)
        for limit, proof, above in ((rule.lower, lower, True), (rule.upper, upper, False)):
            if limit is not None:
                _check_limit(proof, response, rule.band, limit, above=above, strict=False)
            elif proof.value is not None:
                proof.refuse("expected null, since there is no such limit")
    return f"{_SUBJECT} meets the mask: " + "; ".join(map(_mask_band_text, mask))


def _check_violation(evidence: Node, response: _Response, rule: _MaskBand) -> str:
    method = evidence.method("pole", "above", "below")
    if method == "pole":
        _, _, pole = evidence.beside_method("reduced", "band", "pole")
        return f"it has a pole {check_pole_on_band(pole, response.a, response.b, rule.band)}"
    _, index, frequency_node, there = evidence.beside_method("reduced", "band", "frequency", "there")
    limit = rule.upper if method == "above" else rule.lower
    if limit is None:
        index.refuse("this band has no such limit")
    frequency = read_frequency(frequency_node, rule.band)
    _check_limit(there, response, box_at(frequency), limit, above=method == "above", strict=True)
    return f"|H| is {method} {limit} at w = {frequency_text(frequency)}"


def _mask_band_text(rule: _MaskBand) -> str:
    lower = "" if rule.lower is None else f"{rule.lower} <= "
    upper = " < infinity" if rule.upper is None else f" <= {rule.upper}"
    return f"{lower}|H|{upper} on {_band_text(rule.band)}"


_RANGE = Kind(
    name="response_range",
    read=_read_range,
    check=_check_range,
    page="responses.md",
    audit=AuditRule(_is_right_range, _range_criterion),
)
_MASK = Kind(name="meets_mask", read=_read_mask, check=_check_mask, page="responses.md")
KINDS = (_RANGE, _MASK)
