"""All real roots of a polynomial in one variable, as exact numbers."""

from fractions import Fraction
from itertools import pairwise
from typing import Any, NamedTuple

from certalg.algebra import Polynomial
from certalg.algebra.limits import coefficient_bits
from certalg.algebra.numberfields.exact_numbers import ExactNumber, Interval
from certalg.engines.polynomial.divisibility import leading_coefficient
from certalg.engines.roots.descartes_cuts import find_cuts, roots_between
from certalg.engines.roots.isolated_numbers import exact_number
from certalg.engines.roots.real_lines import OnLine
from certalg.errors import LimitExceeded

MAX_BITS = 100_000_000  # the degree times the bits of a coefficient
_WIDTH = Fraction(1, 2**64)


class RootList(NamedTuple):
    """The distinct roots ascend, and their intervals are disjoint. The cuts show that none is missing."""

    numbers: list[ExactNumber]
    intervals: list[Interval]
    multiplicities: list[int]
    cuts: list[Any]


def list_roots(polynomial: Polynomial) -> RootList:
    """It is not zero, at most one variable occurs, and its field is QQ or a real number field."""
    monic = polynomial / leading_coefficient(polynomial)
    if polynomial.degree() * coefficient_bits(monic.raw) > MAX_BITS:
        raise LimitExceeded(f"the degree times the bits of a coefficient is above the limit of {MAX_BITS:,}")
    f = OnLine.of(polynomial)
    simple = f.squarefree_part()
    cuts = find_cuts(simple)
    roots = roots_between(simple, cuts)
    multiplicities = [1] * len(roots)
    while (f := f.gcd(f.derivative())).degree > 0:
        repeated = f.squarefree_part()
        for index, root in enumerate(roots):
            if root.is_root_of(repeated):
                multiplicities[index] += 1
    numbers = [exact_number(root) for root in roots]
    return RootList(numbers, _disjoint_intervals(numbers), multiplicities, cuts)


def _disjoint_intervals(numbers: list[ExactNumber]) -> list[Interval]:
    """They come from the numbers themselves, so the certificate is about what the caller gets."""
    width = _WIDTH
    while True:
        intervals = [number.interval(width) for number in numbers]
        if all(left[1] < right[0] for left, right in pairwise(intervals)):
            return intervals
        width *= width
