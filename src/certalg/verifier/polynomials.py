"""Laurent polynomials over QQ and GF(p), on FLINT's polynomials."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from math import comb, prod
from operator import add, sub
from typing import Any

import flint

from .limits import MAX_PRODUCT_BYTES
from .refusals import TooLarge

Exponents = tuple[int, ...]
AUXILIARY = "_t"


class Ring:
    """Polynomials in the named variables over GF(modulus), or over QQ if the modulus is 0."""

    def __init__(self, modulus: int, variables: Sequence[str], laurent: bool) -> None:
        self.modulus, self.variables, self.laurent = modulus, tuple(variables), laurent
        self.origin = (0,) * len(variables)
        self.integral = integral_context(modulus, len(variables))
        self.context = self.integral if modulus else flint.fmpq_mpoly_ctx.get(self.integral.names(), "lex")
        self.zero = Polynomial(self.context.constant(0), self.origin)
        self.one = Polynomial(self.context.constant(1), self.origin)

    def polynomial(self, terms: Mapping[Exponents, Any], denominator: Any = 1) -> "Polynomial":
        """From integer coefficients and a denominator that is not zero in the field."""
        # FLINT misreads negative exponents, and keeps terms that are zero modulo p.
        if self.modulus:
            terms = {exponents: int(c) % self.modulus for exponents, c in terms.items()}
        terms = {exponents: c for exponents, c in terms.items() if c != 0}
        if not terms:
            return self.zero
        shift = tuple([min(0, *column) for column in zip(*terms, strict=True)])
        if any(shift):
            terms = {tuple(map(sub, exponents, shift)): c for exponents, c in terms.items()}
        body = self.integral.from_dict(terms)
        if not self.modulus:
            body = flint.fmpq_mpoly(body, self.context)
        return Polynomial(body if denominator == 1 else body / denominator, shift)

    def is_unit(self, polynomial: "Polynomial") -> bool:
        monomials = list(polynomial.terms())
        return len(monomials) == 1 and (self.laurent or not any(monomials[0]))

    def without_inverses(self) -> "Ring":
        return Ring(self.modulus, self.variables, False)

    def with_auxiliary(self) -> "Ring":
        """The polynomial ring with one more variable, which comes last."""
        return Ring(self.modulus, (*self.variables, AUXILIARY), False)

    def __str__(self) -> str:
        field = f"GF({self.modulus})" if self.modulus else "QQ"
        if not self.variables:
            return f"the field {field}"
        names = ", ".join(f"{name}, {name}^-1" if self.laurent else name for name in self.variables)
        return f"the {'Laurent' if self.laurent else 'polynomial'} ring {field}[{names}]"


class Polynomial:
    """body * x^shift, where no shift is positive. In a polynomial ring every shift is 0."""

    def __init__(self, body: Any, shift: Exponents) -> None:
        self.body, self.shift = body, shift

    def __bool__(self) -> bool:
        return not self.body.is_zero()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Polynomial) and not self - other

    def __add__(self, other: "Polynomial") -> "Polynomial":
        shift = tuple(map(min, self.shift, other.shift))
        return Polynomial(self.body_over(shift) + other.body_over(shift), shift)

    def __sub__(self, other: "Polynomial") -> "Polynomial":
        return self + Polynomial(-other.body, other.shift)

    def __mul__(self, other: "Polynomial") -> "Polynomial":
        terms, size = len(self.body) * len(other.body), self.term_bytes + other.term_bytes
        if terms * size > MAX_PRODUCT_BYTES:
            degrees = [int(d) for d in map(add, self.body.degrees(), other.body.degrees())]
            total = int(self.body.total_degree() + other.body.total_degree())
            require_room(min(terms, prod(d + 1 for d in degrees), comb(total + len(degrees), total)) * size)
        return Polynomial(self.body * other.body, tuple(map(add, self.shift, other.shift)))

    @cached_property
    def term_bytes(self) -> int:
        """Roughly the memory of a term, over the common denominator."""
        coefficients = self.body.coeffs()
        bits = max((c.numerator.bit_length() for c in coefficients), default=0)
        return int(8 + len(self.shift) + (bits + common_denominator(coefficients).bit_length()) // 8)

    def body_over(self, shift: Exponents) -> Any:
        """The FLINT polynomial self / x^shift, for a shift that is nowhere above its own."""
        if shift == self.shift:
            return self.body
        return self.body * self.body.context().term(1, tuple(map(sub, self.shift, shift)))

    def terms(self) -> dict[Exponents, Any]:
        monomials = [tuple(map(add, map(int, exponents), self.shift)) for exponents in self.body.monoms()]
        return dict(zip(monomials, self.body.coeffs(), strict=True))


def integral_context(modulus: int, count: int) -> Any:
    """FLINT's polynomials in lex order over GF(modulus), or over the integers for 0."""
    names = [f"v{index}" for index in range(count)]
    if modulus == 0:
        return flint.fmpz_mpoly_ctx.get(names, "lex")
    if modulus < 2**63:
        return flint.nmod_mpoly_ctx.get(names, ordering="lex", modulus=modulus)
    return flint.fmpz_mod_mpoly_ctx.get(names, ordering="lex", modulus=modulus)


def common_denominator(numbers: Sequence[Any]) -> Any:
    common = flint.fmpz(1)
    for number in numbers:
        if common % number.denominator:
            common = common.lcm(number.denominator)
    return common


def require_room(estimate: int) -> None:
    """FLINT ends the process when memory runs out."""
    if estimate > MAX_PRODUCT_BYTES:
        raise TooLarge(f"a product could take more than {MAX_PRODUCT_BYTES >> 20} MB")
