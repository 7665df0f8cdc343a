"""What is wrong with filters, in terms of taps and impulses."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Any

from certalg.algebra import Polynomial
from certalg.algebra.fields import Exponents
from certalg.algebra.printing import brief
from certalg.engines.banks.defects import squared_modulus
from certalg.engines.polynomial.size_bounds import l1_norm, scientific
from certalg.models.bank import FilterBank

_EXACT_CHARACTERS = 20


class Responses:
    """What two banks over one field make of an impulse in each phase, moved to position 0."""

    def __init__(self, analysis: FilterBank, synthesis: FilterBank) -> None:
        self.ring, lattice = analysis.ring, analysis.lattice
        self._lattice = lattice
        product = synthesis.polyphase(synthesis=True) @ analysis.polyphase()
        self._outputs = {
            coset: lattice.merge(column, 1) / self.ring.monomial(coset)
            for coset, column in zip(lattice.cosets, product.T, strict=True)
        }

    def best_delay(self) -> Exponents:
        outputs = list(self._outputs.values())
        # Modulo a prime, the sum of equal responses may vanish.
        total = outputs[0] if not self.ring.field.is_complex else sum(outputs, self.ring.zero)
        return _negated(_largest(total)[0]) if total else self.ring.zero_exponents

    def fault(self, delay: Exponents, scale: Any = 1) -> str | None:
        wanted, outputs = self.ring.monomial(_negated(delay)), set(self._outputs.values())
        errors = {coset: f / self.ring(scale) - wanted for coset, f in self._outputs.items()}
        if not any(errors.values()):
            return None
        if len(outputs) == 1 and (gain := outputs.pop() / wanted) and gain.is_constant():
            return f"it reconstructs with the gain {_number(gain)}, not 1"
        terms = [(coset, *_largest(f)) for coset, f in errors.items() if f]
        coset, exponents, error = max(terms, key=lambda term: _weight(self.ring.constant(term[2])))
        return (
            f"at the best delay, {position(delay)}, an impulse at {position(_negated(coset))} comes back off "
            f"by {_number(self.ring.constant(error))} at "
            f"{position([-a - b for a, b in zip(coset, exponents, strict=True)])}"
        )

    def fault_beyond(self, tolerance: Fraction, delay: Exponents) -> str | None:
        """A tolerance bounds the error of an output sample, so the errors are summed by output phase."""
        if not tolerance:
            return self.fault(delay)
        wanted = self.ring.monomial(_negated(delay))
        errors = [(f / wanted - 1) * self.ring.monomial(coset) for coset, f in self._outputs.items()]
        phases = zip(*(self._lattice.split(f, 1) for f in errors), strict=True)
        bound = max(sum(map(l1_norm, parts), Fraction(0)) for parts in phases)
        if bound <= tolerance:
            return None
        return f"the error bound is {scientific(bound)}, above the tolerance: {self.fault(delay)}"


def differences(found: FilterBank, wanted: FilterBank) -> Iterator[str]:
    for k, (f, g) in enumerate(zip(found.filters, wanted.filters, strict=True)):
        if f != g:
            yield f"filter {k} {difference(f, g)}"


def difference(found: Polynomial, wanted: Polynomial) -> str:
    """For two filters that are not equal."""
    if wanted and (ratio := found.exact_quotient(wanted)) and ratio.is_unit():
        ((exponents, gain),) = ratio.scalar_terms()
        changes = [f"multiplied by {_number(found.ring.constant(gain))}"] * (gain != 1)
        changes += [f"delayed by {position(_negated(exponents))}"] * any(exponents)
        return f"is {' and '.join(changes)}"
    exponents, error = _largest(found - wanted)
    return f"is off by {_number(found.ring.constant(error))} at {position(_negated(exponents))}"


def position(point: Sequence[int]) -> str:
    return str(point[0] if len(point) == 1 else tuple(point))


def _negated(point: Sequence[int]) -> Exponents:
    return tuple([-a for a in point])


def _largest(f: Polynomial) -> tuple[Exponents, Any]:
    return max(f.scalar_terms(), key=lambda term: _weight(f.ring.constant(term[1])))


def _weight(constant: Polynomial) -> Any:
    return 0 if not constant.ring.field.is_complex else squared_modulus(constant.scalar_terms()[0][1])


def _number(constant: Polynomial) -> str:
    """Errors that come from rounded taps have too many digits to read."""
    text = brief(constant)
    if (
        len(text) <= _EXACT_CHARACTERS
        or not constant.ring.field.is_complex
        or constant != constant.conjugate()
    ):
        return text
    return f"about {scientific(constant.scalar_terms()[0][1])}"
