"""The numbers that generate a field, as people name them: sqrt(2), I, cbrt(5), root(t^3 - t - 1, 1.3247)."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cache
from itertools import combinations
from typing import Any

import flint

from certalg.algebra.limits import MAX_FIELD_DEGREE
from certalg.algebra.printing import complex_decimal, root_text
from certalg.errors import InputError, LimitExceeded

_MOST_BITS = 2**17
_TRIAL_BITS = 20
_LARGEST_FACTORED_BITS = 100


@dataclass(frozen=True)
class Radical:
    """The root of an irreducible polynomial that is nearest to (real + i imaginary) / 10^digits.

    If it has a `radicand`, it is the principal root of that with this `index`.
    """

    coefficients: tuple[int, ...]
    real: int
    imaginary: int
    digits: int
    radicand: Any = field(default=None, compare=False)
    index: int = field(default=0, compare=False)

    @classmethod
    def of(
        cls, annihilator: Any, value: Callable[[], Any], radicand: Any = None, index: int = 0
    ) -> "Radical":
        """`value` encloses a root of the annihilator, at FLINT's working precision."""
        factors: list[Any] = [f for f, _ in flint.fmpq_poly(annihilator).numer().factor()[1]]
        for _ in precisions():
            ball, roots = value(), [[root for root, _ in f.complex_roots()] for f in factors]
            found = [(k, root) for k, some in enumerate(roots) for root in some if root.overlaps(ball)]
            if len(found) == 1:
                ((k, root),) = found
                gap = min([abs(a - b).lower() for a, b in combinations(roots[k], 2)], default=flint.arb(1))
                digits = 6 + max(0, 1 - round_ball(gap.log_base(10)))
                scaled = root * 10**digits
                if scaled.rad() < 2**-30:
                    real, imaginary = (round_ball(part) for part in (scaled.real, scaled.imag))
                    break
        return cls(tuple(map(int, factors[k].coeffs())), real, imaginary, digits, radicand, index)

    @property
    def degree(self) -> int:
        return len(self.coefficients) - 1

    @property
    def square(self) -> int | None:
        """n, if this is sqrt(n) for an integer."""
        return int(self.radicand.p) if self.index == 2 and isinstance(self.radicand, flint.fmpq) else None

    def conjugate(self) -> "Radical":
        return Radical(self.coefficients, self.real, -self.imaginary, self.digits)

    def ball(self) -> Any:
        """An enclosure at FLINT's working precision."""
        return _ball(self, flint.ctx.prec)

    def __str__(self) -> str:
        if self.square == -1:
            return "I"
        if self.index > 3:
            return f"(({self.radicand})^(1/{self.index}))"
        if self.index:
            return f"{'sqrt' if self.index == 2 else 'cbrt'}({self.radicand})"
        return root_text(self.coefficients, complex_decimal(self.real, self.imaginary, self.digits))


def precisions() -> Iterator[int]:
    """Ever higher working precisions. Leaving the loop restores the caller's."""
    bits = max(64, flint.ctx.prec)
    while bits <= _MOST_BITS:
        with flint.ctx.workprec(bits):
            yield bits
        bits *= 2
    raise LimitExceeded(f"algebraic numbers cannot be told apart with {_MOST_BITS} bits")


def round_ball(value: Any) -> int:
    """The integer nearest to the midpoint of a real ball."""
    mantissa, exponent = map(int, value.mid().man_exp())
    return int(mantissa << exponent if exponent >= 0 else ((mantissa >> (-exponent - 1)) + 1) >> 1)


def principal_root(radicand: Any, index: int) -> tuple[Any, Radical | None]:
    """A rational factor and a radical, for a root of a rational or algebraic number."""
    if not isinstance(radicand, flint.fmpq) and radicand.is_rational():
        radicand = radicand.element[0]
    if radicand == 0:
        return flint.fmpq(0), None
    rational, scale = isinstance(radicand, flint.fmpq), flint.fmpq(1)
    real = rational or radicand == radicand.conjugate()
    if index > 2 and not (real and radicand > 0):
        raise InputError("only a positive number has an unambiguous cube root or higher root")
    require_degree(index * (1 if rational else radicand.minimal_polynomial().degree()))
    if rational:
        outside, inside = _without_powers(radicand.p * radicand.q ** (index - 1), index)
        scale, radicand = flint.fmpq(outside, radicand.q), flint.fmpq(inside)
        if radicand == 1:
            return scale, None
    minimal = flint.fmpq_poly([-radicand, 1]) if rational else radicand.minimal_polynomial()

    def value() -> Any:
        ball = flint.acb(radicand) if rational else radicand.ball()
        return flint.acb(ball.real if real else ball).root(index)

    return scale, Radical.of(minimal(flint.fmpq_poly([0] * index + [1])), value, radicand, index)


def nearest_root(polynomial: Any, guess: Callable[[], Any]) -> Radical:
    """The root that is at most half as far from the guess as any other."""
    require_degree(polynomial.degree())

    def value() -> Any:
        roots = sorted((root for root, _ in polynomial.complex_roots()), key=lambda r: abs(r - guess()).mid())
        if not roots or any(abs(root - guess()) < 2 * abs(roots[0] - guess()) for root in roots[1:]):
            raise InputError("this value does not single out one root of the polynomial")
        return roots[0]

    return Radical.of(polynomial, value)


@cache
def square_root(number: int) -> tuple[Any, Radical | None]:
    return principal_root(flint.fmpq(number), 2)


def require_degree(degree: int) -> None:
    if degree > MAX_FIELD_DEGREE:
        raise LimitExceeded(f"the number field would have a degree above the limit of {MAX_FIELD_DEGREE}")


def _without_powers(number: Any, index: int) -> tuple[Any, Any]:
    """a and b with number = a^index * b. A large number is not factored completely."""
    size, outside = abs(number), flint.fmpz(1)
    if size.root(index) ** index == size:
        outside = size.root(index)
    elif size.bit_length() <= 100 * _LARGEST_FACTORED_BITS:
        small = size.bit_length() <= _LARGEST_FACTORED_BITS
        for prime, power in size.factor() if small else size.factor_smooth(_TRIAL_BITS, 0):
            outside *= prime ** (power // index)
    return outside, number // outside**index


@cache
def _ball(radical: Radical, bits: int) -> Any:
    with flint.ctx.workprec(bits + 4 * radical.digits + abs(radical.real).bit_length()):
        guess = flint.acb(radical.real, radical.imaginary) / 10**radical.digits
        roots: Any = flint.fmpz_poly(list(radical.coefficients)).complex_roots()
        return min((root for root, _ in roots), key=lambda root: abs(root - guess).mid())
