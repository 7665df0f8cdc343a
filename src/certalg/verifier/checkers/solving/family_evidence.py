"""Points whose coordinates are rational functions of a root of one polynomial. See proofs/solutions.md."""

from functools import reduce
from typing import Any, NamedTuple, TypeAlias

import flint

from ...arithmetic.laurent_polynomials import AUXILIARY, Polynomial, Ring
from ...arithmetic.number_fields import (
    APPROXIMATION_ERROR,
    I_SQUARED_PLUS_ONE,
    Rational,
    power_by_squaring,
    upper,
)
from ...arithmetic.term_orders import Exponents
from ...document import Node
from ...refusals import TooLarge, require, require_room
from ...size_limits import MAX_PRODUCT_BYTES, MAX_SOLUTIONS
from ...syntax.number_notation import read_gaussian, read_non_negative
from ...syntax.polynomial_notation import read_polynomial
from .disc_evidence import Disc, Univariate, check_isolation, enclose_ratio

_Terms: TypeAlias = dict[Exponents, Rational]
_T = flint.fmpq_poly([0, 1])
_MOST_UNREDUCED = 16  # times the length of f


class Root(NamedTuple):
    disc: Disc
    multiplicity: int
    is_real: bool


class Family:
    """For each root t of f, the point with the coordinates g(t) / f'(t), and the weight W(t) / f'(t).

    f and the `numerators` g are over QQ. W is over the ring's field, and `weight` lists its coefficient of
    each power of the primitive element.
    """

    def __init__(self, node: Node, weight: Node, ring: Ring) -> None:
        polynomial, numerators, roots = node.fields("polynomial", "numerators", "roots")
        rational = Ring([AUXILIARY], modulus=0, laurent=False)
        self.ring = ring
        (self.f,) = _read_parts(polynomial, rational)
        if self.f.degree() < 1:
            polynomial.refuse("expected a polynomial that is not constant")
        self.derivative = self.f.derivative()
        self.numerators = [
            self._read_reduced(item, rational)[0] for item in numerators.items(len(ring.variables))
        ]
        self.weight = self._read_reduced(weight, ring.with_variables(AUXILIARY))
        self.roots = [_read_root(item) for item in roots.items(self.f.degree())]

    def _read_reduced(self, node: Node, ring: Ring) -> list[Univariate]:
        """Dividing a short text of high degree by f could fill the memory."""
        parts = _read_parts(node, ring)
        if any(part.degree() >= self.f.degree() for part in parts):
            node.refuse("expected a lower degree than that of the family's polynomial")
        return parts

    def check(self, form: list[Rational], equations: list[Polynomial]) -> None:
        """Each root of positive multiplicity gives a solution, at which the form has that root as value."""
        _, factors = self.f.factor()
        is_irreducible = [exponent for _, exponent in factors] == [1]
        require("solutions.irreducible", is_irreducible, "the polynomial of a family has factors")
        value = sum(number * g for number, g in zip(form, self.numerators, strict=True))
        require("solutions.form", self._is_t(value), "the form does not take the root as its value")
        if self.ring.laurent:
            require("solutions.nonzero", all(g != 0 for g in self.numerators), "a coordinate is zero")
        # A coordinate that is t itself has no denominator to clear.
        fractions = [i for i, g in enumerate(self.numerators) if not self._is_t(g)]
        for index, equation in enumerate(equations):
            parts = self._substituted(equation, fractions)
            reason = f"equation {index} does not hold at the points of a family"
            require("solutions.substitution", self._is_annihilated(parts), reason)
        check_isolation(self.f, [root.disc for root in self.roots])
        for disc, multiplicity, is_real in self.roots:
            height = abs(disc.centre[1])
            is_shown = height == 0 if is_real else height > disc.radius
            require("solutions.real", is_shown, "a disc does not show whether its root is real")
            is_near = self._weight_on(disc).lies_within(flint.fmpq(1, 3), flint.fmpq_poly([multiplicity]))
            require("solutions.weight", is_near, "a multiplicity is not the weight of its root")

    def point(self, root: Root) -> list[Disc]:
        """A disc around each coordinate."""
        return [enclose_ratio(g, self.derivative, root.disc) for g in self.numerators]

    def times(self, left: Univariate, right: Univariate) -> Univariate:
        """The product modulo f."""
        length = left.length() + right.length()
        # Each step of the division can lengthen the coefficients by those of f.
        growth = max(length - self.f.length(), 0) * _height(self.f)
        require_room(length * (_height(left) + _height(right) + growth) // 8)
        return left * right % self.f

    def _lazy_times(self, left: Univariate, right: Univariate) -> Univariate:
        """Congruent to the product modulo f. A remainder has far longer coefficients, so it is put off."""
        length = left.length() + right.length()
        if length > _MOST_UNREDUCED * self.f.length():
            return self.times(left, right)
        require_room(length * (_height(left) + _height(right)) // 8)
        return left * right

    def _substituted(self, equation: Polynomial, fractions: list[int]) -> list[Univariate]:
        """The cleared equation at the point, times a power of f', by powers of the primitive element."""
        count = len(self.numerators)
        terms = [(list(map(int, exponents)), number) for exponents, number in equation.body.terms()]
        degree = max((sum(exponents[i] for i in fractions) for exponents, _ in terms), default=0)
        parts: list[_Terms] = [{} for _ in range(self.ring.field_degree)]
        for exponents, number in terms:
            monomial = (*exponents[:count], degree - sum(exponents[i] for i in fractions))
            power = exponents[count] if self.ring.field else 0
            parts[power][monomial] = number
        # With integers above and below each fraction bar, there is nothing to cancel on the way.
        scale = reduce(flint.fmpz.lcm, (g.denom() for g in self.numerators), self.derivative.denom())
        require_room(sum(g.length() for g in (*self.numerators, self.derivative)) * scale.bit_length() // 8)
        tops = [g * scale if i in fractions else _T for i, g in enumerate(self.numerators)]
        return [self._value(part, [*tops, self.derivative * scale]) for part in parts]

    def _is_t(self, numerator: Univariate) -> bool:
        """Whether this numerator over f' is the root itself."""
        return self._divides(numerator - _T * self.derivative)

    def _value(self, terms: _Terms, values: list[Univariate]) -> Univariate:
        """Congruent modulo f to the sum of the terms at these values, which go in one at a time."""
        one = flint.fmpq_poly([1])
        sums = {monomial: one * number for monomial, number in terms.items()}
        for value in reversed(values):
            exponents = {monomial[-1] for monomial in sums}
            powers = {}
            held = 0
            for k in exponents:
                powers[k] = power_by_squaring(value, k, one, self._lazy_times)
                held += _bytes(powers[k])
                require_room(held)
            collected: dict[Exponents, Univariate] = {}
            for monomial, part in sums.items():
                rest = monomial[:-1]
                term = self._lazy_times(part, powers[monomial[-1]])
                if rest not in collected:
                    held += _bytes(term)
                    require_room(held)
                collected[rest] = collected.get(rest, 0) + term
            sums = collected
        return sums.get((), flint.fmpq_poly())

    def _is_annihilated(self, parts: list[Univariate]) -> bool:
        """Whether its product with W is zero modulo f and the minimal polynomial of the primitive element."""
        if not self.ring.field:
            # f is irreducible, so it divides a product only if it divides a factor.
            return any(self._divides(factor) for factor in (*self.weight, *parts))
        product = [flint.fmpq_poly()] * self.ring.field_degree
        for j, part in enumerate(parts):
            for k, weight in enumerate(self.weight):
                term = self._lazy_times(part, weight)
                for power, number in enumerate(self._primitive_power(j + k).coeffs()):
                    product[power] = product[power] + number * term
        return all(map(self._divides, product))

    def _divides(self, multiple: Univariate) -> bool:
        """Whether f does. By Gauss's lemma its primitive part then divides over the integers."""
        if multiple.length() ** 2 * _height(self.f) // 8 > MAX_PRODUCT_BYTES:
            # If f does not, the division could fill the memory. A gcd is slower, but cannot.
            return bool(self.f.gcd(multiple).degree() == self.f.degree())
        integral = self.f.numer()
        return bool(multiple.numer() % (integral // integral.content()) == 0)

    def _primitive_power(self, exponent: int) -> Any:
        power = flint.fmpq_poly([1]).left_shift(exponent)
        return power % self.ring.field.minimal if self.ring.field else power

    def _weight_on(self, disc: Disc) -> Disc:
        first, *others = (enclose_ratio(part, self.derivative, disc) for part in self.weight)
        centre, radius = first
        if field := self.ring.field:
            for exponent, part in enumerate(others, start=1):
                bits = upper(part.centre).ceil().bit_length() + 16
                power = field.approximate(self._primitive_power(exponent), bits) / 2**bits
                error = flint.fmpq(APPROXIMATION_ERROR, 2**bits)
                centre = centre + part.centre * power % I_SQUARED_PLUS_ONE
                radius = radius + upper(part.centre) * error + part.radius * (upper(power) + error)
        return Disc(centre, radius)


def _height(g: Univariate) -> int:
    return int(g.numer().height_bits() + g.denom().bit_length())


def _bytes(g: Univariate) -> int:
    return int(g.length()) * _height(g) // 8


def _read_parts(node: Node, ring: Ring) -> list[Univariate]:
    """A polynomial in t, as its coefficient of each power of the primitive element."""
    parts = [flint.fmpq_poly() for _ in range(ring.field_degree)]
    for exponents, number in read_polynomial(node, ring).flat_terms.items():
        if exponents[0] > MAX_SOLUTIONS:
            raise TooLarge(f"{node.place}: the degree is above {MAX_SOLUTIONS}")
        power = exponents[1] if ring.field else 0
        parts[power][exponents[0]] = number
    return parts


def _read_root(node: Node) -> Root:
    centre, radius, multiplicity, real = node.fields("centre", "radius", "multiplicity", "real")
    disc = Disc(read_gaussian(centre), read_non_negative(radius))
    return Root(disc, multiplicity.integer(below=MAX_SOLUTIONS + 1), real.boolean())
