"""Laurent polynomials over QQ, GF(p) and number fields, on FLINT's polynomials."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from math import comb, prod
from operator import add, sub
from typing import Any

import flint

from ..refusals import TooLarge
from ..size_limits import MAX_PRODUCT_BYTES
from .number_fields import NumberField
from .sampling_lattices import Lattice

Exponents = tuple[int, ...]
AUXILIARY, PRIMITIVE = "_t", "_a"


class Ring:
    """Polynomials over GF(modulus); or if the modulus is 0, over `field` or else QQ.

    The primitive element of a number field is one more variable, the last of `names`. Exponents that
    include it are called flat.
    """

    def __init__(
        self, modulus: int, variables: Sequence[str], laurent: bool, field: NumberField | None = None
    ) -> None:
        self.modulus, self.variables, self.laurent, self.field = modulus, tuple(variables), laurent, field
        self.field_degree: int = field.minimal.degree() if field else 1
        self.monomials: dict[str, Exponents] = {}  # those that have been read
        self.sampling: Lattice | None = None
        self.names = (*variables, PRIMITIVE) if field else self.variables
        self.origin, self.flat_origin = (0,) * len(variables), (0,) * len(self.names)
        self.integral = integral_context(modulus, len(self.names))
        self.context = self.integral if modulus else flint.fmpq_mpoly_ctx.get(self.integral.names(), "lex")
        self.minimal = field and self.lifted(field.minimal)
        self.zero, self.one = self.of(self.context.constant(0)), self.of(self.context.constant(1))

    def lifted(self, element: Any) -> Any:
        """The FLINT polynomial for a polynomial in the primitive element."""
        return self.context.from_dict({(*self.origin, k): c for k, c in enumerate(element.coeffs()) if c})

    def of(self, body: Any, shift: Exponents | None = None) -> "Polynomial":
        return Polynomial(self, body % self.minimal if self.field else body, shift or self.flat_origin)

    def polynomial(self, terms: Mapping[Exponents, Any], denominator: Any = 1) -> "Polynomial":
        """From flat exponents, integer coefficients and a denominator that is not zero in the field."""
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
        return self.of(body if denominator == 1 else body / denominator, shift)

    def from_flat(self, terms: Mapping[Exponents, Any]) -> "Polynomial":
        """From flat exponents and rational coefficients."""
        scale = common_denominator(list(terms.values()))
        return self.polynomial({e: (c * scale).numerator for e, c in terms.items()}, scale)

    def is_unit(self, polynomial: "Polynomial") -> bool:
        monomials = list(polynomial.terms())
        return len(monomials) == 1 and (self.laurent or not any(monomials[0]))

    def gens(self) -> list["Polynomial"]:
        return list(map(self.of, self.context.gens()[: len(self.variables)]))

    def with_variables(self, variables: Sequence[str], laurent: bool = False) -> "Ring":
        return Ring(self.modulus, variables, laurent, self.field)

    def with_inverses(self) -> "Ring":
        return self.with_variables(self.variables, laurent=True)

    def without_inverses(self) -> "Ring":
        return self.with_variables(self.variables)

    def with_auxiliary(self) -> "Ring":
        """The polynomial ring with one more variable, which comes last."""
        return self.with_variables((*self.variables, AUXILIARY))

    def __str__(self) -> str:
        field = f"GF({self.modulus})" if self.modulus else "QQ(_a)" if self.field else "QQ"
        if not self.variables:
            return f"the field {field}"
        names = ", ".join(f"{name}, {name}^-1" if self.laurent else name for name in self.variables)
        sampling = f" with the sampling matrix {self.sampling.rows}" if self.sampling else ""
        return f"the {'Laurent' if self.laurent else 'polynomial'} ring {field}[{names}]{sampling}"


class Polynomial:
    """body * x^shift, where no shift is positive. In a polynomial ring every shift is 0."""

    def __init__(self, ring: Ring, body: Any, shift: Exponents) -> None:
        self.ring, self.body, self.shift = ring, body, shift

    def __bool__(self) -> bool:
        return not self.body.is_zero()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Polynomial) and not self - other

    def __add__(self, other: "Polynomial") -> "Polynomial":
        shift = self.shift if self.shift == other.shift else tuple(map(min, self.shift, other.shift))
        return Polynomial(self.ring, self.body_over(shift) + other.body_over(shift), shift)

    def __sub__(self, other: "Polynomial") -> "Polynomial":
        return self + other.scaled(-1)

    def __mul__(self, other: "Polynomial") -> "Polynomial":
        terms, size = len(self.body) * len(other.body), self.term_bytes + other.term_bytes
        if terms * size > MAX_PRODUCT_BYTES:
            degrees = [int(d) for d in map(add, self.body.degrees(), other.body.degrees())]
            total = int(self.body.total_degree() + other.body.total_degree())
            require_room(min(terms, prod(d + 1 for d in degrees), comb(total + len(degrees), total)) * size)
        return self.ring.of(self.body * other.body, tuple(map(add, self.shift, other.shift)))

    def scaled(self, number: Any) -> "Polynomial":
        return Polynomial(self.ring, self.body * number, self.shift)

    @cached_property
    def term_bytes(self) -> int:
        """Roughly the memory of a term, over the common denominator."""
        if self.ring.modulus:
            return 8 + len(self.shift) + self.ring.modulus.bit_length() // 8
        coefficients = self.body.coeffs()
        bits = max((c.numerator.bit_length() for c in coefficients), default=0)
        return int(8 + len(self.shift) + (bits + common_denominator(coefficients).bit_length()) // 8)

    def body_over(self, shift: Exponents) -> Any:
        """The FLINT polynomial self / x^shift, for a shift that is nowhere above its own."""
        if shift == self.shift:
            return self.body
        return self.body * self.body.context().term(1, tuple(map(sub, self.shift, shift)))

    def flat_terms(self) -> dict[Exponents, Any]:
        return self._flat_terms

    @cached_property
    def _flat_terms(self) -> dict[Exponents, Any]:
        monomials = [tuple(map(int, exponents)) for exponents in self.body.monoms()]
        if any(self.shift):
            monomials = [tuple(map(add, exponents, self.shift)) for exponents in monomials]
        return dict(zip(monomials, self.body.coeffs(), strict=True))

    def terms(self) -> dict[Exponents, Any]:
        """Over a number field, each coefficient is a polynomial in the primitive element."""
        if not self.ring.field:
            return self.flat_terms()
        terms: dict[Exponents, Any] = {}
        for exponents, c in self.flat_terms().items():
            terms.setdefault(exponents[:-1], flint.fmpq_poly())[exponents[-1]] = c
        return terms

    def mapped(self, ring: Ring, function: Any) -> "Polynomial":
        """With each monomial replaced by its image under a function on exponents."""
        terms: dict[Exponents, Any] = {}
        count = len(self.ring.variables)
        for e, c in self.flat_terms().items():
            image = (*function(e[:count]), *e[count:])
            terms[image] = terms.get(image, 0) + c
        return ring.from_flat(terms)

    def at_inverses(self) -> "Polynomial":
        """With each variable replaced by its inverse."""
        return self.mapped(self.ring.with_inverses(), lambda e: [-a for a in e])

    def substituted(self, ring: Ring, images: Sequence["Polynomial"]) -> "Polynomial":
        """With the variables replaced. Nothing here has negative powers."""
        pairs = [(max(int(d), 0), f) for d, f in zip(self.body.degrees(), images, strict=False)]
        terms = len(self.body) * prod(comb(d + len(f.body) - 1, d) for d, f in pairs if f)
        terms = min(
            terms, prod(1 + sum(d * f.degrees()[k] for d, f in pairs) for k in range(len(ring.variables)))
        )
        require_room(terms * (self.term_bytes + sum(d * (f.term_bytes - 7 - len(f.shift)) for d, f in pairs)))
        primitive = ring.context.gens()[len(ring.variables) :]
        if not self.ring.names:
            return ring.one.scaled(sum(self.body.coeffs()))
        return ring.of(self.body.compose(*(f.body for f in images), *primitive, ctx=ring.context))

    def degrees(self) -> list[int]:
        """In each variable, for a polynomial without negative powers; 0 for zero."""
        return [max(int(d), 0) for d in self.body.degrees()[: len(self.ring.variables)]]

    def conjugate(self) -> "Polynomial":
        ring = self.ring
        if not ring.field:
            return self
        return ring.of(
            self.body.compose(*ring.context.gens()[:-1], ring.lifted(ring.field.conjugate)), self.shift
        )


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
