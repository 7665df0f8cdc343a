"""The ring K[t]/(m), in which a point may have its coordinates. See proofs/inverse.md."""

from typing import Any, TypeAlias

import flint

from ..refusals import require_room
from .laurent_polynomials import Polynomial
from .parameter_room import require_room_for_resultant

Residue: TypeAlias = Any  # a FLINT polynomial that stands for its class. Products are reduced.


class Residues:
    """K[t]/(m) for K = QQ or GF(p)."""

    def __init__(self, modulus: Polynomial) -> None:
        self._prime = modulus.ring.modulus
        self._modulus = self.of(modulus)
        self.degree = self._modulus.degree()
        self.has_rational_lead = True

    def of(self, polynomial: Polynomial) -> Residue:
        terms = polynomial.terms()
        length = max((power + 1 for (power,) in terms), default=0)
        require_room(length * 1024)
        coefficients = [terms.get((power,), 0) for power in range(length)]
        if self._prime:
            return flint.fmpz_mod_poly_ctx(self._prime)(coefficients)
        return flint.fmpq_poly(coefficients)

    def is_unit(self, residue: Residue) -> bool:
        return bool(residue.gcd(self._modulus).degree() == 0)

    def multiply(self, first: Residue, second: Residue) -> Residue:
        self._require_room_for_product(first, second)
        return first * second % self._modulus

    def _require_room_for_product(self, first: Residue, second: Residue) -> None:
        if self._prime:
            bits = self._prime.bit_length()
        else:
            bits = sum(
                factor.numer().height_bits() + factor.denom().bit_length() for factor in (first, second)
            )
            division_steps = max(first.degree() + second.degree() - self.degree, 0)
            bits += division_steps * self._modulus.numer().height_bits()
        require_room((first.length() + second.length()) * bits)


class NumberFieldResidues:
    """K[t]/(m) for a number field K. FLINT's division is that of K[t] only if m has a rational lead."""

    def __init__(self, modulus: Polynomial) -> None:
        self._line = modulus.ring
        self._modulus_bytes = modulus.term_bytes * len(modulus.body)
        self._modulus = self.of(modulus)
        self.degree, power_of_primitive = max(modulus.flat_terms, default=(0, 0))
        self.has_rational_lead = power_of_primitive == 0

    def of(self, polynomial: Polynomial) -> Residue:
        (degree,) = polynomial.degrees()
        # Division and resultants enlarge the coefficients at each step.
        require_room(degree**2 * (self._modulus_bytes + polynomial.term_bytes) * self._line.field_degree**2)
        return polynomial.body

    def is_unit(self, residue: Residue) -> bool:
        resultant = self._line.from_body(residue.resultant(self._modulus, 0))
        return bool(resultant)

    def multiply(self, first: Residue, second: Residue) -> Residue:
        product = self._line.from_body(first) * self._line.from_body(second)
        return self._line.from_body(product.body % self._modulus).body


class FractionResidues:
    """K[t]/(m) for K = QQ(parameters). Each test records what it needs of their values."""

    def __init__(self, modulus: Polynomial) -> None:
        self._line = modulus.ring
        self._modulus = modulus.body
        (self.degree,) = modulus.degrees()
        self.has_rational_lead = True  # any lead will do
        if modulus:
            self._line.need_term(modulus, (self.degree,))

    def of(self, polynomial: Polynomial) -> Residue:
        return polynomial.body

    def is_unit(self, residue: Residue) -> bool:
        """Up to a power of the lead of m, the resultant is the product of the values at the roots of m."""
        require_room_for_resultant(residue.top, self._modulus.top)
        context = residue.context()
        resultant = self._line.from_body(
            context.reduced(residue.top.resultant(self._modulus.top, 0), context.one)
        )
        self._line.need_nonzero(resultant)
        return bool(resultant)

    def multiply(self, first: Residue, second: Residue) -> Residue:
        return first * second % self._modulus
