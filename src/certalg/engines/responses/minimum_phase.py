"""The minimum-phase factor of a Hermitian filter from its zeros, or a point where it is too negative."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any, NamedTuple

import flint

from certalg.algebra import QQ, Polynomial
from certalg.engines.decision.real_points import RealPoint
from certalg.engines.polynomial.rounding import as_fraction, midpoint, nearest_multiple
from certalg.engines.polynomial.size_bounds import l1_norm, rounded_up
from certalg.engines.responses.extremes import least_value
from certalg.engines.responses.gaussian_filters import Gaussian, GaussianFilter, has_gaussian_taps
from certalg.engines.responses.half_angles import HalfAngleForm
from certalg.engines.responses.inner_zeros import inner_zeros
from certalg.engines.responses.split_zeros import with_zeros_restored
from certalg.errors import Undecided

DOUBLE_NOISE = flint.fmpq(1, 2**48)  # what a computation in doubles leaves, as a share of the taps' sum
GUARD_DIGITS = 8  # that zeros have beyond the taps
_LEAST_DIGITS = 20  # so that the taps are right as doubles
_DOUBLINGS = 4
_IRRATIONAL_BITS = 256
MOST_EXACT_DEGREE = 256  # for which zeros are isolated exactly, with their multiplicities
_MOST_SHORT_DEGREE = 64  # for which that is quick


class Phase(NamedTuple):
    """The filter gain * (1 - r/z) * ..., for the zeros r."""

    gain: Any
    zeros: list[Gaussian]

    @classmethod
    def with_energy(cls, energy: Any, zeros: list[Gaussian], digits: int) -> "Phase":
        unscaled = sum(a * a + b * b for a, b in _expanded(1, zeros, digits).taps())
        with flint.ctx.workprec(4 * digits):
            gain = QQ.scalar(midpoint(flint.arb(energy / unscaled).sqrt()))
        return cls(nearest_multiple(gain, _power_of_ten(gain) / 10**digits), zeros)

    def filter(self) -> GaussianFilter:
        return GaussianFilter.with_zeros(self.gain, self.zeros)

    def evidence(self) -> dict[str, Any]:
        return {"method": "zeros", "gain": self.gain, "zeros": self.zeros}


def _expanded(gain: Any, zeros: list[Gaussian], digits: int) -> GaussianFilter:
    """The filter with these zeros. Unless it is short, it is rounded, far beyond so many digits."""
    if len(zeros) <= _MOST_SHORT_DEGREE:
        return GaussianFilter.with_zeros(gain, zeros)
    return GaussianFilter.near_zeros(gain, zeros, bits_for(2 * digits))


class Factor(NamedTuple):
    """Each tap of `polynomial` is within `rounding` of that of `phase`."""

    polynomial: Polynomial
    distance: Fraction
    rounding: Fraction
    phase: Phase


def degree_of(*filters: Polynomial) -> int:
    return max((abs(power) for f in filters for (power,), _ in f.scalar_terms()), default=0)


def digits_for(size: Any, tolerance: Any) -> int:
    """Enough for taps of this size, and for their products."""
    return max(_LEAST_DIGITS, len(str((max(size, 1) / tolerance).ceil())) + 5)


def bits_for(digits: int) -> int:
    """For irrational taps. Their approximation splits multiple zeros, which costs accuracy."""
    return _IRRATIONAL_BITS + 4 * digits


def factor_or_point(product: Polynomial, tolerance: Fraction) -> Factor | RealPoint:
    """A factor whose distance is below the tolerance, or a point where the product is at most -tolerance."""
    bound = QQ.scalar(tolerance)
    degree = degree_of(product)
    digits = digits_for(QQ.scalar(l1_norm(product)), bound)
    for _ in range(_DOUBLINGS):
        bits = bits_for(digits)
        taps = GaussianFilter.of(product, range(-degree, degree + 1), bits)
        error = 0 if has_gaussian_taps(product) else flint.fmpq(2 * taps.length, 2**bits)
        noise = error or DOUBLE_NOISE * taps.size()
        if degree <= MOST_EXACT_DEGREE:
            nearby = list(with_zeros_restored(taps, noise=noise, most=bound / 2, step=2))
            if degree <= _MOST_SHORT_DEGREE or _has_multiple_zero(taps):
                nearby.append(taps)
            for each in nearby:
                if factor := _factor(product, tolerance, _phase(each, lift=0, digits=digits), digits):
                    return factor
        if degree > _MOST_SHORT_DEGREE:
            if outcome := _by_iteration(product, tolerance, taps, error=error, digits=digits):
                return outcome
            if degree > MOST_EXACT_DEGREE:
                raise Undecided(
                    "the zeros of the product could not be told apart, or its least value is all but minus "
                    "the tolerance: raise the tolerance"
                )

        form = HalfAngleForm(taps)
        tangent = form.lowest_tangent(digits)
        if point := form.point_below(-bound - error, tangent, digits):
            return point
        if not error and (point := form.point_touching(-bound)):
            return point
        # Lifting by a constant costs exactly that constant, so it reaches every product above -tolerance.
        depth = max(-form.value_at(tangent), 0)
        uncertainty = taps.size() / 10 ** (2 * digits - GUARD_DIGITS) or bound
        margin = min(max(depth, uncertainty) / 16, (bound - depth) / 2)
        if margin > 0:
            lift = nearest_multiple(depth + margin, _power_of_ten(margin) / 100)
            if factor := _factor(product, tolerance, _phase(taps, lift=lift, digits=digits), digits):
                return factor
        digits *= 2
    raise Undecided(
        f"the least value of the product agrees with minus the tolerance to {digits // 2} digits: "
        "change the tolerance a little"
    )


def _has_multiple_zero(taps: GaussianFilter) -> bool:
    """Other than 0. A complex filter may also pass for sharing a zero with its conjugate."""
    f = taps.real if taps.imaginary == 0 else taps.real**2 + taps.imaginary**2
    return any(multiplicity > 1 and g[0] != 0 for g, multiplicity in f.factor_squarefree()[1])


def _by_iteration(
    product: Polynomial, tolerance: Fraction, taps: GaussianFilter, *, error: Any, digits: int
) -> Factor | RealPoint | None:
    """For a long product. It is lifted until it is clearly positive, so that no zero is on the circle."""
    width = min(tolerance / 8, as_fraction(DOUBLE_NOISE * taps.size()))
    for _ in range(_DOUBLINGS):
        least, frequency = least_value(product, width)
        if abs(least + tolerance) > 4 * width:
            break
        width /= 2**32
    else:
        return None
    if least < -tolerance:
        with flint.ctx.workprec(bits_for(digits)):
            tangent = flint.arb(QQ.scalar(frequency / 2)).tan_pi()
        places = digits + len(str(int(1 / width)))
        t = None if abs(frequency) == 1 else nearest_multiple(tangent, flint.fmpq(1, 10**places))
        return HalfAngleForm(taps).point_below(-QQ.scalar(tolerance) - error, t, places)
    lift = QQ.scalar(max(2 * width - least, Fraction(0)))
    zeros = inner_zeros(taps, lift, digits + GUARD_DIGITS)
    if zeros is None:
        return None
    phase = Phase.with_energy(taps.real[taps.length // 2] + lift, zeros, digits + GUARD_DIGITS)
    return _factor(product, tolerance, phase, digits)


def phases_near(claimed: GaussianFilter, tolerance: Any, digits: int) -> Iterator[Phase]:
    """Filters of minimum phase with about the same magnitude. The last has exactly the same."""
    noise = DOUBLE_NOISE * claimed.size()
    restored = [
        *with_zeros_restored(claimed, noise=noise, most=tolerance, step=1),
        *with_zeros_restored(claimed, noise=tolerance, most=tolerance, step=1),
    ]
    for nearby in (*restored, claimed):
        if phase := _phase(nearby.autocorrelation(), lift=0, digits=digits):
            yield phase


def is_steep_at(claimed: GaussianFilter, point: Gaussian, change: Any) -> bool:
    """Whether every filter whose taps differ by at most `change` has a zero near this point, w = 1/z."""
    x, y = point
    value = (flint.fmpq(0), flint.fmpq(0))
    slope = value
    for a, b in reversed(claimed.taps()):
        slope = (slope[0] * x - slope[1] * y + value[0], slope[0] * y + slope[1] * x + value[1])
        value = (value[0] * x - value[1] * y + a, value[0] * y + value[1] * x + b)
    degree = claimed.length - 1
    gap = (1 - x * x - y * y) / 2
    least_slope = max(map(abs, slope)) - change * degree * (degree + 1) / 2
    return bool(gap > 0 and gap * least_slope > degree * (sum(map(abs, value)) + change * (degree + 1)))


def _phase(taps: GaussianFilter, *, lift: Any, digits: int) -> Phase | None:
    zeros = HalfAngleForm(taps).inner_zeros(lift, digits + GUARD_DIGITS)
    if zeros is None:
        return None
    return Phase.with_energy(taps.real[taps.length // 2] + lift, zeros, digits + GUARD_DIGITS)


def _factor(product: Polynomial, tolerance: Fraction, phase: Phase | None, digits: int) -> Factor | None:
    if phase is None:
        return None
    exact = _expanded(phase.gain, phase.zeros, digits)
    step = min(_power_of_ten(phase.gain), 1) / flint.fmpq(10**digits)
    is_real = product == product.conjugate()
    short = GaussianFilter.of_taps(
        [(nearest_multiple(a, step), 0 if is_real else nearest_multiple(b, step)) for a, b in exact.taps()]
    )
    factor = short.polynomial(product.ring)
    distance = l1_norm(product - factor * factor.paraconjugate())
    if distance >= tolerance:
        return None
    if distance:
        distance = rounded_up(distance, min(Fraction(1, 10), (tolerance - distance) / distance / 2))
    # Outside QQ and QQ(i) the verifier approximates even rational taps, so it needs some room.
    is_short = len(phase.zeros) <= _MOST_SHORT_DEGREE
    is_exact = is_short and has_gaussian_taps(product) and not any(exact.differences(short))
    rounding = 0 if is_exact else step * (max(exact.differences(short)) / step + flint.fmpq(1, 10)).ceil()
    return Factor(factor, distance, as_fraction(rounding), phase)


def _power_of_ten(number: Any) -> Any:
    """One within a factor of 10 of a positive number."""
    return flint.fmpq(10) ** (len(str(number.p)) - len(str(number.q)))
