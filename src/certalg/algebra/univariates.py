"""What a polynomial in one variable can do beyond one in several, over the fields that FLINT lacks."""

from typing import Any

import flint


class UnivariateMethods:
    """To be mixed into a class that acts like `flint.fmpq_mpoly`."""

    def degree(self: Any) -> int:
        return int(self.degrees()[0])

    def coeffs(self: Any) -> list[Any]:
        terms, zero = {int(e): c for (e,), c in self.terms()}, self.flint_context.field.scalar(0)
        return [terms.get(power, zero) for power in range(self.degree() + 1)]

    def right_shift(self: Any, count: int) -> Any:
        return self // self.flint_context.term(1, [count])

    def xgcd(self: Any, other: Any) -> tuple[Any, Any, Any]:
        one, zero = self**0, self * 0
        old, new = [self, one, zero], [other, zero, one]
        while new[0]:
            new = [f / new[0].leading_coefficient() for f in new]
            quotient = old[0] // new[0]
            old, new = new, [a - quotient * b for a, b in zip(old, new, strict=True)]
        common, first, second = (f / (old[0].leading_coefficient() or flint.fmpq(1)) for f in old)
        return common, first, second
