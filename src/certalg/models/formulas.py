"""Systems that are written with variables: polynomials, fractions, and coefficients that hold parameters."""

from collections.abc import Collection
from dataclasses import replace
from typing import NamedTuple

from certalg.algebra import Matrix, Polynomial, Ring
from certalg.engines.polynomial.clearing import cleared_quotient
from certalg.engines.polynomial.substitutions import used_variables
from certalg.errors import InputError
from certalg.formats.reading import Fractions
from certalg.models import reading_warnings
from certalg.models.system_models import TransferMatrix
from certalg.models.transfer_function import TransferFunction

CHOOSE_CONVENTION = (
    "positive powers of one variable are read in several ways, so give the convention: 'delay' (poles must "
    "lie outside the unit circle), 'shift' (inside it) or 'continuous' (in the left half plane)"
)


class Formula(NamedTuple):
    """One rational function, as it was written.

    A divisor of one term is part of `numerator`, so that `denominator` is 1 although `is_quotient` holds.
    `divisor_powers` are the exponents of the monomial that divided the written denominator. `is_pair` says
    that the two parts were given apart, and `is_declared` that the variables are beyond doubt.
    """

    numerator: Polynomial
    denominator: Polynomial
    is_declared: bool
    is_pair: bool
    is_quotient: bool
    divisor_powers: tuple[int, ...]

    @classmethod
    def of(cls, fractions: Fractions, *, is_pair: bool) -> "Formula":
        """From one entry, or from a denominator and then a numerator, which a pair may give as fractions."""
        last = fractions.pairs[-1][0]
        if last.shape != (1, 1):
            raise InputError(f"the numerator must be one polynomial, not a {last.size_text()} matrix")
        (top, bottom), *others = [(a[0, 0], b[0, 0]) for a, b in fractions.pairs]
        if not others:
            return cls(top, bottom, fractions.is_declared, False, *fractions[2:])
        ((over, under),) = others
        if not is_pair and (bottom != 1 or under != 1):
            raise InputError("with a numerator given, neither it nor the denominator may be a fraction")
        return cls.of_pair(over * bottom, top * under, is_declared=fractions.is_declared)

    @classmethod
    def of_pair(cls, numerator: Polynomial, denominator: Polynomial, *, is_declared: bool) -> "Formula":
        return cls(numerator, denominator, is_declared, True, False, denominator.ring.zero_exponents)

    @classmethod
    def of_coefficients(
        cls, fractions: Fractions, parameters: Collection[str], convention: str | None
    ) -> "Formula":
        """From lists as for a denominator and perhaps a numerator, whose entries hold parameters."""
        b, *others = (_of_list(*pair, parameters, convention) for pair in fractions.pairs)
        if others:
            return cls.of_pair(others[0], b, is_declared=True)
        return cls(b, b.ring.one, True, False, False, b.ring.zero_exponents)

    @property
    def is_fraction(self) -> bool:
        """Whether it has a denominator of its own. Otherwise each task says what a lone polynomial is."""
        return self.is_pair or self.denominator != 1

    def as_function(self, convention: str) -> TransferFunction:
        """The function that was written, so that a lone polynomial is a numerator."""
        system = TransferFunction.of_polynomials(self.numerator, self.denominator, convention)
        return replace(system, form="formula")

    def as_recursion(self, convention: str | None) -> TransferFunction:
        """A lone polynomial B stands for 1/B."""
        a, b = self.numerator, self.denominator
        is_by_one_term = self.is_quotient and not self.is_fraction
        if convention == "continuous" and not self.is_pair and (self.is_fraction or is_by_one_term):
            settle_convention([a, b], convention, is_declared=self.is_declared)
            if any(a.shift + b.shift):
                a, b = cleared_quotient(a, b)
            # The reader has cancelled a single term already, so the search cannot mention it.
            if a and max(self.divisor_powers) > 0 and not any(b.lowest_exponents()):
                reading_warnings.about_cancelled_pole()
        else:
            if not self.is_fraction:
                a, b = a.ring.one, a
            convention = settle_convention([a, b], convention, is_declared=self.is_declared)
            if is_by_one_term and len(b) > 1:
                reading_warnings.about_quotient()
        return self._replace(numerator=a, denominator=b).as_function(convention)

    def as_response(self, convention: str | None) -> TransferFunction:
        """A lone polynomial is a filter without feedback, and each variable but s is a shift."""
        if convention is None:
            is_analog = not self.is_declared and "s" in self.numerator.ring.variables
            convention = "continuous" if is_analog else "shift"
        if not self.is_declared:
            reading_warnings.about_names([self.numerator, self.denominator], convention)
        return self.as_function(convention)


def settle_convention(parts: list[Polynomial], convention: str | None, *, is_declared: bool) -> str:
    """That of a recursion whose denominator is the last of the parts."""
    b = parts[-1]
    if convention is None and len(b.used_variables()) == 1 and max(map(sum, b.terms())) > 0 <= sum(b.shift):
        raise InputError(CHOOSE_CONVENTION)
    if not is_declared:
        reading_warnings.about_names(parts if convention == "continuous" else [b], convention)
    if convention is None:
        reading_warnings.about_laplace_variable(parts)
    return convention or "delay"


def convention_of_entries(matrix: TransferMatrix, convention: str | None, *, is_declared: bool) -> str:
    """That of a matrix of fractions, for which negative powers mean that the variables are shifts."""
    entries = matrix.numerators.above(matrix.denominators).nonzero_entries()
    signs = {a > 0 for f in entries for e, _ in f.scalar_terms() for a in e if a}
    settled = convention or "delay"
    if convention != "continuous":
        if signs == {False}:
            settled = "shift"
        elif False in signs and convention != "shift":
            raise InputError(
                "with both positive and negative powers, the variables must be shifts: say "
                "convention='shift', or 'continuous' for continuous time"
            )
        elif convention is None and len(used_variables(entries)) == 1:
            raise InputError(CHOOSE_CONVENTION)
    if not is_declared:
        reading_warnings.about_names(entries, convention)
    if convention is None:
        reading_warnings.about_laplace_variable(entries)
        if not signs:
            reading_warnings.about_constant_transfer(matrix.numerators)
    return settled


def _of_list(top: Matrix, bottom: Matrix, parameters: Collection[str], convention: str | None) -> Polynomial:
    """As a list of numbers is read: rising delays, or falling powers of s."""
    if 1 not in top.shape or 0 in top.shape:
        raise InputError(f"expected one polynomial or a list of coefficients, not a {top.size_text()} matrix")
    if any(f != 1 for row in bottom for f in row):
        raise InputError("a coefficient divides by a parameter: multiply all of them by that divisor first")
    if convention == "shift":
        raise InputError(
            "a list has delays from 0 up, which are falling powers of the shift: omit convention"
        )
    coefficients = [f for row in top for f in row]
    variable = "s" if convention == "continuous" else "z"
    for name in (name for f in coefficients for name in f.used_variables()):
        if name not in parameters or name == variable:
            raise InputError(
                f"a list of coefficients may hold only parameters other than {variable}, not {name}"
            )
    names = dict.fromkeys([*top.ring.variables, variable])
    ring = Ring(list(names), top.ring.field, laurent=top.ring.laurent or variable == "z")
    x = ring.gens[ring.variables.index(variable)]
    highest = len(coefficients) - 1 if variable == "s" else 0
    return sum((ring(f) * x ** (highest - k) for k, f in enumerate(coefficients)), ring.zero)
