"""A bracket around the infimum of a polynomial, or a curve along which it falls without bound."""

import random
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from importlib.util import find_spec
from itertools import count, islice, product
from math import ceil, floor
from typing import Any

from certalg.algebra import Polynomial
from certalg.algebra.numberfields.exact_numbers import ExactNumber
from certalg.engines.decision.real_points import RealPoint
from certalg.engines.decision.sign_conditions import Condition, System, meets
from certalg.engines.polynomial.rounding import require_within_reach
from certalg.engines.polynomial.size_bounds import scientific
from certalg.engines.polynomial.substitutions import composed, homogenized
from certalg.engines.positivity.critical_values import critical_values
from certalg.engines.positivity.deciding import decide
from certalg.engines.positivity.local_search import FloatPolynomial, local_minima
from certalg.errors import Undecided

_CURVES = 1500
_WIDENINGS = 12  # each squares the factor by which the search for a lower bound steps down
_STARTS = 12
_HALVINGS_BETWEEN_GUESSES = 12


@dataclass(frozen=True)
class Bracket:
    """`below` shows that f is nowhere under `low`, and at the `point` it is at most `high`."""

    low: Fraction
    high: Fraction
    below: dict[str, Any]
    point: RealPoint


def bracket(f: Polynomial, system: System, point: RealPoint, width: Fraction) -> Bracket:
    """From one solution of the system."""
    require_within_reach(width, "the width")
    grain = _grain(width)
    proof: Any = None

    def below(bound: Fraction, relation: Any = ">") -> Any:
        return decide(System(system.ring, [Condition(bound - f, relation), *system.conditions]))

    def ceiling(at: RealPoint) -> Fraction:
        value = at.value_of(f)
        return ceil((value.interval(grain)[1] if isinstance(value, ExactNumber) else value) / grain) * grain

    def reached(guesses: Iterable[Fraction], point: RealPoint) -> RealPoint:
        """A point at the first of the guesses that is better, if it is right."""
        for guess in guesses:
            if (target := floor((guess + width / 2) / grain) * grain) < ceiling(point):
                with suppress(Undecided):
                    if isinstance(lower := below(target, ">="), RealPoint):
                        return lower
        return point

    def is_lower_bound(bound: Fraction) -> bool:
        nonlocal point, proof
        found = below(bound)
        if isinstance(found, RealPoint):
            point = found
        else:
            proof = found
        return not isinstance(found, RealPoint)

    def after_newton(low: Fraction | None) -> RealPoint:
        size = max(abs(ceiling(point)), abs(low or Fraction(0)), Fraction(1))
        values = critical_values(f, system, point, _bits_for(f, size / grain))
        return reached((value for value in values if low is None or value + width > low), point)

    point = reached(_guess(f, system), point)
    step = floor(width / grain) * grain
    # From a very small width, it takes more of them to get to steps of any size.
    for widening in range(max(_WIDENINGS, grain.denominator.bit_length().bit_length() + 2)):
        low = ceiling(point) - step * 2 ** (2**widening - 1)
        if is_lower_bound(low):
            break
        if widening == 0:
            point = after_newton(None)
    else:
        raise Undecided(
            f"the polynomial takes the value {scientific(low)}, but no curve shows that it is unbounded"
        )
    for halving in count():
        if (high := ceiling(point)) - low <= width:
            break
        # Each halving gains one bit, and brings the point nearer to where Newton's method converges.
        is_far = (
            halving % _HALVINGS_BETWEEN_GUESSES == 0 and high - low > width * 2**_HALVINGS_BETWEEN_GUESSES
        )
        if is_far:
            point = after_newton(low)
        middle = ceiling(point) - step if is_far else floor((low + high) / 2 / grain) * grain
        if middle > low and is_lower_bound(middle):
            low = middle
    return Bracket(low, high, proof, point)


def _bits_for(f: Polynomial, ratio: Fraction) -> int:
    """Enough for a value that is this many grains large, or as large as a product of the coefficients."""
    height = max(int(number.height_bits()) for _, number in f.scalar_terms())
    return 2 * (ceil(ratio).bit_length() + 2 * height) + 64


def _grain(width: Fraction) -> Fraction:
    """A power of ten well below the width, so that the ends are short decimals."""
    grain = Fraction(1)
    while 8 * grain > width:
        grain /= 10
    return grain


def _guess(f: Polynomial, system: System) -> list[Fraction]:
    """It spares the bisection, whose questions get harder as they come nearer the infimum."""
    if not (find_spec("scipy") and system.ring.variables):
        return []
    near = FloatPolynomial(f)
    values = (Fraction(float(near(point))) * near.scale for point in local_minima(f, system, _STARTS))
    return sorted(values)[:1]


def falling_curve(f: Polynomial, where: list[Condition], start: list[Any]) -> dict[str, Any] | None:
    """Evidence that f is unbounded below. `start` meets the conditions, and the field may be any real one."""
    line = f.ring.with_auxiliary(keep=False)
    (t,) = line.gens
    conditions = [Condition(-f, ">"), *where]
    forms = [(homogenized(g, g.degree()), relation) for g, relation in conditions]
    for numerators in islice(_curves(t, start), _CURVES):
        images = ((composed(g, line, [*numerators, t]), relation) for g, relation in forms)
        first, _ = next(images)
        if first.degree() <= f.degree() or first.raw.leading_coefficient() <= 0:
            continue
        leads = ((g.raw.leading_coefficient(), relation) for g, relation in images)
        if all(meets(lead, relation) for lead, relation in leads):
            return {"method": "curve", "numerators": numerators, "power": 1}
    return None


def _curves(t: Polynomial, start: list[Any]) -> Iterator[list[Polynomial]]:
    """The coordinates times t: rays from the point if it is rational, and then single powers of t."""
    base = [t * x if isinstance(x, Fraction) else 0 * t for x in start]
    for direction in islice(product((0, 1, -1), repeat=len(base)), _CURVES // 4):
        yield [x + step * t**2 for x, step in zip(base, direction, strict=True)]
    powers = [sign * t**power for power in (2, 0, 1, 3) for sign in (1, -1)]
    yield from map(list, islice(product(powers, repeat=len(base)), _CURVES // 2))
    terms = [
        size * sign * t**power
        for size in (1, 1, 2, Fraction(1, 2), 5)
        for sign in (1, -1)
        for power in range(5)
    ]
    draw = random.Random(0)
    while base:
        yield [draw.choice(terms) + x * draw.choice((0, 0, 1)) for x in base]
