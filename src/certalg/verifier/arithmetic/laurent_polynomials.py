"""Laurent polynomials over QQ, GF(p) and number fields, on FLINT's polynomials.

FLINT has no negative exponents, so a polynomial is a FLINT polynomial, its *body*, times a monomial, its
*shift*. FLINT has no number fields either, so the primitive element is one more variable, the last, and
bodies are kept reduced modulo its minimal polynomial. Exponents that include that variable are called *flat*.
Over rational functions of parameters, a body is a `Fractional`, which acts like a FLINT polynomial.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property
from math import comb, prod
from operator import add, sub
from typing import Any, TypeAlias

import flint

from ..refusals import require_room
from ..size_limits import MAX_PRODUCT_BYTES
from .number_fields import Element, NumberField, power_by_squaring
from .parameter_conditions import Parameters
from .parameter_fractions import FractionContext
from .sampling_lattices import Lattice
from .term_orders import Exponents, matrix_times, with_exponent

Body: TypeAlias = Any  # a FLINT polynomial in several variables
AUXILIARY = "_t"
PRIMITIVE = "_a"
WORD_BYTES = 8
_FEW_TERMS = 16  # more are quicker by way of a polynomial over the integers
_LONG_TERM_BYTES = 1000


class Ring:
    """Polynomials over GF(modulus); or if the modulus is 0, over `field`, QQ(parameters) or else QQ."""

    def __init__(
        self,
        variables: Sequence[str],
        *,
        modulus: int,
        laurent: bool,
        field: NumberField | None = None,
        parameters: Parameters | None = None,
    ) -> None:
        self.variables = tuple(variables)
        self.modulus = modulus
        self.laurent = laurent
        self.field = field
        self.parameters = parameters
        self.names = (*variables, *parameters.names) if parameters else self.variables
        self.is_over_prime_field = not field and not parameters  # QQ or GF(p)
        self.is_over_rationals = self.is_over_prime_field and not modulus
        self.field_degree: int = field.minimal.degree() if field else 1
        self.sampling: Lattice | None = None
        self.flat_variables = (*variables, PRIMITIVE) if field else self.variables
        self.origin = (0,) * len(self.variables)  # the exponents of the monomial 1
        self.flat_origin = (0,) * len(self.flat_variables)
        self.known_monomials: dict[str, Exponents] = {}  # the reader's caches
        self.known_powers: dict[str, tuple[int, int]] = {}
        self._integral = integral_context(modulus, len(self.flat_variables))
        self.context: Any = (
            self._integral if modulus else flint.fmpq_mpoly_ctx.get(self._integral.names(), "lex")
        )
        if parameters:
            self.context = FractionContext(len(self.variables), len(parameters.names))
        self.minimal = self.body_of_element(field.minimal) if field else None
        self.zero = self.from_body(self.context.constant(0))
        self.one = self.from_body(self.context.constant(1))

    def body_of_element(self, element: Element) -> Body:
        terms = {(*self.origin, power): number for power, number in enumerate(element.coeffs()) if number}
        return self.context.from_dict(terms)

    def from_body(self, body: Body, shift: Exponents | None = None) -> "Polynomial":
        if self.field:
            body = body % self.minimal
        return Polynomial(self, body, shift or self.flat_origin)

    def from_integers(self, terms: Mapping[Exponents, Any], denominator: Any = 1) -> "Polynomial":
        """From flat exponents, integer coefficients and a denominator that is not zero in the field."""
        # FLINT would keep a term that is zero modulo p.
        if modulus := self.modulus:
            terms = {
                exponents: rest for exponents, number in terms.items() if (rest := int(number) % modulus)
            }
        elif not all(terms.values()):
            terms = {exponents: number for exponents, number in terms.items() if number}
        if not terms:
            return self.zero
        # FLINT would misread a negative exponent.
        shift = negative_part(terms)
        if any(shift):
            terms = {tuple(map(sub, exponents, shift)): number for exponents, number in terms.items()}
        if len(terms) > _FEW_TERMS and (self.is_over_rationals or self.field):
            body = flint.fmpq_mpoly(self._integral.from_dict(terms), self.context)
        else:
            body = self.context.from_dict(terms)
        if denominator != 1:
            body = body / denominator
        return self.from_body(body, shift)

    def from_flat(self, terms: Mapping[Exponents, Any]) -> "Polynomial":
        """From flat exponents and coefficients in QQ, GF(p) or QQ(parameters)."""
        if self.parameters or (len(terms) <= _FEW_TERMS and not self.modulus):
            return self.from_integers(terms)  # FLINT takes these as they are
        denominator = common_denominator(terms.values())
        numerators = {exponents: (number * denominator).numerator for exponents, number in terms.items()}
        return self.from_integers(numerators, denominator)

    def constant(self, number: Any) -> "Polynomial":
        return self.one.scaled(number)

    def monomial(self, exponents: Sequence[int]) -> "Polynomial":
        return self.one.times_monomial(exponents)

    def gens(self) -> list["Polynomial"]:
        """The variables, as polynomials."""
        return [self.from_body(body) for body in self.context.gens()[: len(self.variables)]]

    def is_unit(self, polynomial: "Polynomial") -> bool:
        """The units are the non-zero constants, and in a Laurent ring all single terms."""
        terms = polynomial.terms()
        if not terms:
            return False
        if not self.laurent and list(terms) != [self.origin]:
            self.need_nonzero(polynomial - polynomial.constant_term())
            return False
        if len(terms) == 1:
            self.need_nonzero(polynomial)
            return True
        # Two of the terms must stay.
        self.need_term(polynomial, max(terms))
        self.need_term(polynomial, min(terms))
        return False

    def need_nonzero(self, *polynomials: "Polynomial") -> None:
        """Record that the proof needs one of these not to vanish, for values of the parameters."""
        if self.parameters and any(polynomials):
            self.parameters.need_one_of(number for f in polynomials for number in f.terms().values())

    def need_term(self, polynomial: "Polynomial", monomial: Exponents) -> None:
        """The same for one term that the polynomial has."""
        if self.parameters:
            self.parameters.need_one_of([polynomial.terms()[monomial]])

    def with_variables(self, *variables: str) -> "Ring":
        """The polynomial ring in these variables, over the same field."""
        return Ring(
            variables, modulus=self.modulus, laurent=False, field=self.field, parameters=self.parameters
        )

    def with_inverses(self) -> "Ring":
        return Ring(
            self.variables, modulus=self.modulus, laurent=True, field=self.field, parameters=self.parameters
        )

    def without_inverses(self) -> "Ring":
        return self.with_variables(*self.variables)

    def with_auxiliary(self) -> "Ring":
        """The polynomial ring with one more variable t, which comes last."""
        return self.with_variables(*self.variables, AUXILIARY)

    @cached_property
    def with_parameters_as_variables(self) -> "Ring":
        """The ring over QQ in which polynomials with parameters are written."""
        return Ring(self.names, modulus=0, laurent=self.laurent)

    def __str__(self) -> str:
        if self.modulus:
            field = f"GF({self.modulus})"
        elif self.field:
            field = f"QQ({PRIMITIVE})"
        elif self.parameters:
            field = f"QQ({', '.join(self.parameters.names)})"
        else:
            field = "QQ"
        if not self.variables:
            return f"the field {field}"
        if not self.laurent:
            return f"the polynomial ring {field}[{', '.join(self.variables)}]"
        names = ", ".join(f"{name}, {name}^-1" for name in self.variables)
        sampling = f" with the sampling matrix {self.sampling.rows}" if self.sampling else ""
        return f"the Laurent ring {field}[{names}]{sampling}"


class Polynomial:
    """body * x^shift, where no shift is positive. In a polynomial ring every shift is 0."""

    def __init__(self, ring: Ring, body: Body, shift: Exponents) -> None:
        self.ring = ring
        self.body = body
        self.shift = shift

    # Arithmetic

    def __bool__(self) -> bool:
        return not self.body.is_zero()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Polynomial) and not self - other

    def __add__(self, other: "Polynomial") -> "Polynomial":
        self._require_room_for_sum(other)
        if self.shift == other.shift:
            return Polynomial(self.ring, self.body + other.body, self.shift)
        shift = tuple(map(min, self.shift, other.shift))
        return Polynomial(self.ring, self.body_over(shift) + other.body_over(shift), shift)

    def __sub__(self, other: "Polynomial") -> "Polynomial":
        self._require_room_for_sum(other)
        if self.shift == other.shift:
            return Polynomial(self.ring, self.body - other.body, self.shift)
        return self + other.scaled(-1)

    def __mul__(self, other: "Polynomial") -> "Polynomial":
        self._require_room_for_product(other)
        return self.ring.from_body(self.body * other.body, tuple(map(add, self.shift, other.shift)))

    def scaled(self, number: Any) -> "Polynomial":
        return Polynomial(self.ring, self.body * number, self.shift)

    def power(self, exponent: int) -> "Polynomial":
        return power_by_squaring(self, exponent, self.ring.one)

    def conjugate(self) -> "Polynomial":
        """With each coefficient replaced by its complex conjugate."""
        ring = self.ring
        if not ring.field:
            return self
        *variables, _ = ring.context.gens()
        conjugated = self.body.compose(*variables, ring.body_of_element(ring.field.conjugate))
        return ring.from_body(conjugated, self.shift)

    def paraconjugate(self) -> "Polynomial":
        """With conjugate coefficients and inverted variables. On the torus it is the complex conjugate."""
        return self.conjugate().at_inverses()

    def body_over(self, shift: Exponents) -> Body:
        """The FLINT polynomial self / x^shift, for a shift that is nowhere above its own."""
        if shift == self.shift:
            return self.body
        return self.body * self.body.context().term(1, tuple(map(sub, self.shift, shift)))

    # Terms and coefficients

    @cached_property
    def flat_terms(self) -> dict[Exponents, Any]:
        """The non-zero coefficients in QQ or GF(p), by flat exponents."""
        monomials = [tuple(map(int, exponents)) for exponents in self.body.monoms()]
        if any(self.shift):
            monomials = [tuple(map(add, exponents, self.shift)) for exponents in monomials]
        return dict(zip(monomials, self.body.coeffs(), strict=True))

    def terms(self) -> dict[Exponents, Any]:
        """The non-zero coefficients by monomial. Over a number field each is an Element."""
        if not self.ring.field:
            return self.flat_terms
        terms: dict[Exponents, Any] = {}
        for exponents, number in self.flat_terms.items():
            element = terms.setdefault(exponents[:-1], flint.fmpq_poly())
            element[exponents[-1]] = number
        return terms

    def degrees(self) -> list[int]:
        """In each variable, for a polynomial without negative powers; 0 for zero."""
        return [max(int(degree), 0) for degree in self.body.degrees()[: len(self.ring.variables)]]

    def is_homogeneous(self) -> bool:
        return len(set(map(sum, self.terms()))) <= 1

    def coefficient(self, monomial: Exponents) -> "Polynomial":
        """That of one monomial, as a constant polynomial."""
        count = len(monomial)
        terms = {
            (*self.ring.origin, *exponents[count:]): number
            for exponents, number in self.flat_terms.items()
            if exponents[:count] == monomial
        }
        return self.ring.from_flat(terms)

    def coefficient_in(self, variable: int, power: int) -> "Polynomial":
        """That of a power of one variable, as a polynomial in the others."""
        part = self.part(lambda monomial: monomial[variable] == power)
        return part.mapped(self.ring, lambda monomial: with_exponent(monomial, variable, 0))

    def constant_term(self) -> "Polynomial":
        return self.coefficient(self.ring.origin)

    def coefficients(self) -> list["Polynomial"]:
        """The non-zero ones, as constant polynomials."""
        ring = self.ring
        if ring.field:
            return [ring.from_body(ring.body_of_element(element)) for element in self.terms().values()]
        return [ring.constant(number) for number in self.terms().values()]

    def part(self, is_kept: Callable[[Exponents], bool]) -> "Polynomial":
        """The sum of the terms whose monomials are kept."""
        count = len(self.ring.variables)
        return self.ring.from_flat(
            {exponents: number for exponents, number in self.flat_terms.items() if is_kept(exponents[:count])}
        )

    # Substitutions

    def mapped(self, ring: Ring, image_of: Callable[[Exponents], Iterable[int]]) -> "Polynomial":
        """With each monomial replaced by its image, a monomial of `ring`."""
        count = len(self.ring.variables)
        terms: dict[Exponents, Any] = {}
        for exponents, number in self.flat_terms.items():
            image = (*image_of(exponents[:count]), *exponents[count:])
            terms[image] = terms.get(image, 0) + number
        return ring.from_flat(terms)

    def times_monomial(self, monomial: Sequence[int]) -> "Polynomial":
        return self.mapped(self.ring, lambda exponents: map(add, exponents, monomial))

    def over_monomial(self, monomial: Sequence[int]) -> "Polynomial":
        return self.mapped(self.ring, lambda exponents: map(sub, exponents, monomial))

    def at_inverses(self) -> "Polynomial":
        """With each variable replaced by its inverse."""
        return self.mapped(self.ring.with_inverses(), lambda exponents: [-power for power in exponents])

    def at_monomials(self, ring: Ring, images: Sequence[Exponents]) -> "Polynomial":
        """With each variable replaced by a monomial of `ring`."""
        images_as_columns = list(zip(*images, strict=True))
        return self.mapped(ring, lambda exponents: matrix_times(images_as_columns, exponents))

    def substituted(self, ring: Ring, images: Sequence["Polynomial"]) -> "Polynomial":
        """With each variable replaced by a polynomial of `ring`. Nothing here has negative powers."""
        if not ring.parameters:
            self._require_room_for_substitution(ring, images)
        if not self.ring.flat_variables:
            return ring.constant(sum(self.body.coeffs()))
        bodies = [image.body for image in images]
        if ring.field:
            bodies.append(ring.context.gens()[-1])  # the primitive element stays
        return ring.from_body(self.body.compose(*bodies, ctx=ring.context))

    # Estimates of memory

    @cached_property
    def term_bytes(self) -> int:
        """Roughly the memory of a term: a word, its exponents, and its share of the coefficients."""
        if self.ring.modulus:
            bits = self.ring.modulus.bit_length()
        elif self.ring.parameters:
            return 0  # fractions make estimates of their own
        else:
            numbers = self.body.coeffs()
            bits = max((number.numerator.bit_length() for number in numbers), default=0)
            bits += common_denominator(numbers).bit_length()
        return int(WORD_BYTES + len(self.shift) + bits // 8)

    def _require_room_for_sum(self, other: "Polynomial") -> None:
        """A long denominator on one side lengthens every term. Only estimates that are at hand are used."""
        known = vars(self).get("term_bytes", 0) + vars(other).get("term_bytes", 0)
        if known > _LONG_TERM_BYTES:
            require_room((len(self.body) + len(other.body)) * known)

    def _require_room_for_product(self, other: "Polynomial") -> None:
        pairs = len(self.body) * len(other.body)
        bytes_each = self.term_bytes + other.term_bytes
        if pairs * bytes_each <= MAX_PRODUCT_BYTES:
            return
        degrees = [int(degree) for degree in map(add, self.body.degrees(), other.body.degrees())]
        total_degree = int(self.body.total_degree() + other.body.total_degree())
        monomials_in_box = prod(degree + 1 for degree in degrees)
        monomials_in_simplex = comb(total_degree + len(degrees), total_degree)
        require_room(min(pairs, monomials_in_box, monomials_in_simplex) * bytes_each)

    def _require_room_for_substitution(self, ring: Ring, images: Sequence["Polynomial"]) -> None:
        expanded_terms = len(self.body)
        box = [0] * len(ring.flat_variables)  # the degrees of the result, before it is reduced
        bytes_each = self.term_bytes
        for degree, image in zip(self.degrees(), images, strict=True):
            if image:
                expanded_terms *= comb(degree + len(image.body) - 1, degree)
                box = [side + degree * int(by) for side, by in zip(box, image.body.degrees(), strict=True)]
            bytes_each += degree * (image.term_bytes - WORD_BYTES - len(image.shift) + 1)
        bytes_each = ring.field.bytes_to_reduce(box.pop(), bytes_each) if ring.field else bytes_each
        require_room(min(expanded_terms, prod(side + 1 for side in box)) * bytes_each)


def integral_context(modulus: int, count: int, ordering: str = "lex") -> Any:
    """FLINT's polynomials in `count` variables over GF(modulus), or over the integers for 0."""
    names = [f"v{index}" for index in range(count)]
    if modulus == 0:
        return flint.fmpz_mpoly_ctx.get(names, ordering)
    if modulus < 2**63:
        return flint.nmod_mpoly_ctx.get(names, ordering=ordering, modulus=modulus)
    return flint.fmpz_mod_mpoly_ctx.get(names, ordering=ordering, modulus=modulus)


def negative_part(monomials: Iterable[Exponents]) -> Exponents:
    """For each variable its lowest exponent, or 0 if none is negative."""
    return tuple([min(0, *exponents) for exponents in zip(*monomials, strict=True)])


def common_denominator(numbers: Iterable[Any]) -> Any:
    common = flint.fmpz(1)
    for number in numbers:
        if common % number.denominator:
            common = common.lcm(number.denominator)
    return common
