"""What a proof over rational functions needs of the parameters' values. See proofs/parameters.md."""

from collections.abc import Iterable, Sequence
from typing import Any

from .parameter_fractions import Fractional, FractionContext
from .parameter_room import require_room_for_factors


class Parameters:
    """The names of the parameters, and a record of what the checks have taken not to be zero.

    All rings of one certificate share it. A *need* is a list of polynomials in the parameters, of which at
    least one must not vanish.
    """

    def __init__(self, names: Sequence[str]) -> None:
        self.names = tuple(names)
        self.scalars = FractionContext(0, len(names))
        self._needs: dict[tuple[str, ...], list[Any]] = {}

    def need_one_of(self, coefficients: Iterable[Fractional]) -> None:
        tops = [self.scalars.adopt(coefficient.top) for coefficient in coefficients]
        if not any(top.is_constant() and not top.is_zero() for top in tops):
            self._needs[tuple(map(str, tops))] = tops

    def uncovered(self, conditions: Sequence[Any]) -> list[Any]:
        """Irreducible polynomials that would have to join the conditions. There are none if these suffice.

        A polynomial is *covered* if each of its irreducible factors divides a condition.
        """
        missing: list[Any] = []
        for need in sorted(self._needs.values(), key=len):
            rests = [self._uncovered_part(top, [*conditions, *missing]) for top in need if not top.is_zero()]
            simplest = min(rests, key=lambda rest: (rest.total_degree(), len(rest)))
            require_room_for_factors(simplest.degrees())
            _, factors = simplest.factor()
            missing += [factor for factor, _ in factors]
        return missing

    def _uncovered_part(self, polynomial: Any, conditions: Sequence[Any]) -> Any:
        for condition in conditions:
            while not (common := self.scalars.gcd(polynomial, condition)).is_constant():
                polynomial = polynomial / common
        return polynomial

    def text(self, polynomial: Any) -> str:
        """As a certificate writes it, for integer coefficients of which the first is positive."""
        terms = []
        for exponents, number in polynomial.terms():
            powers = zip(self.names, exponents, strict=True)
            factors = [name if power == 1 else f"{name}^{power}" for name, power in powers if power]
            if abs(number) != 1 or not factors:
                factors.insert(0, str(abs(number)))
            terms.append(("- " if number < 0 else "+ ") + "*".join(factors))
        return " ".join(terms).removeprefix("+ ")
