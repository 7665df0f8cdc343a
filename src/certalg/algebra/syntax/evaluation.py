"""From parsed entries to polynomials of a known ring, or to quotients of them."""

from collections.abc import Mapping
from typing import Any

import flint

from certalg.algebra import QQ, AlgebraicNumber, FunctionField, Matrix, Polynomial, RationalFunction, Ring
from certalg.algebra.fields import Exponents
from certalg.algebra.numberfields.radicals import Radical
from certalg.algebra.printing import brief
from certalg.algebra.syntax.entries import Factor, Integer, Power, Product, Sum, Table, Term, Usage
from certalg.algebra.syntax.expansion import Expander
from certalg.algebra.syntax.parameter_names import adopted, flattened, parameter_advice, with_parameters
from certalg.algebra.syntax.places import Place, reported_at
from certalg.errors import InputError

_WORK_PER_EXPONENT = 150

_Quotient = tuple[Polynomial, Polynomial]


class Evaluator:
    def __init__(self, ring: Ring, usage: Usage, borrowed: bool = False) -> None:
        """With `borrowed`, the entries keep no value, since another ring will evaluate them again."""
        self._ring = ring
        self._values: dict[Sum, Polynomial] | None = {} if borrowed else None
        self._modulus = ring.field.characteristic
        # Single terms are gathered with the parameters as variables.
        self._flat = flattened(ring) if isinstance(ring.field, FunctionField) else ring
        self._index = {name: index for index, name in enumerate(self._flat.variables)}
        self._expander = Expander(ring, usage.characters, usage.terms)

    def matrix(self, table: Table) -> Matrix:
        rows = [
            [
                self.value(entry) if isinstance(entry, Sum) else self._adopt(entry, table.source, i, j)
                for j, entry in enumerate(row)
            ]
            for i, row in enumerate(table.rows)
        ]
        return Matrix(self._ring, rows, table.columns)

    def _adopt(self, polynomial: Polynomial, source: str, row: int, column: int) -> Polynomial:
        try:
            return adopted(polynomial, self._ring)
        except InputError as error:
            raise Place(source, cell=(row, column)).error(str(error)) from None

    def value(self, node: Sum) -> Polynomial:
        if self._values is not None:
            if node not in self._values:
                self._values[node] = self._sum(node)
            return self._values[node]
        if node.value is None:
            node.value = self._sum(node)
        return node.value

    def _sum(self, node: Sum) -> Polynomial:
        terms, parts = list(node.terms), []
        for product in node.products:
            term, expanded = self._product(product, node.place)
            if expanded is None:
                terms.append(term)
            elif term[1:] == (1, 1, []):
                parts.append(expanded)
            else:
                monomial = self._collect([term], node.place)
                parts.append(self._expander.product(expanded, monomial, node.place.after(term[0])))
        if terms or not parts:
            parts.append(self._collect(terms, node.place))
        return self._expander.total(parts, node.place)

    def _product(self, product: Product, origin: Place) -> tuple[Term, Polynomial | None]:
        """The product of the factors that are single terms, and that of the others if there are any."""
        expander = self._expander
        coefficient = self._ring.field.scalar(product.sign)
        powers: list[Power] = []
        expanded = None
        for offset, base, exponent in product.factors:
            if isinstance(base, str):
                powers.append((base, exponent))
                continue
            place = origin.after(offset)
            if not isinstance(base, Sum):
                scalar = self._scalar(base, place)
            elif len(value := self.value(base)) <= 1:
                ((exponents, number),) = value.scalar_terms() or [(value.shift, 0)]
                scalar = self._ring.field.scalar(number)
                named = zip(self._ring.variables, exponents, strict=True)
                powers += [(name, own * exponent) for name, own in named if own]
            elif exponent < 0:
                advice = parameter_advice(value.used_variables(), self._ring.field)
                raise place.error(f"cannot divide by {brief(value)}: a divisor must be a single term{advice}")
            else:
                if exponent:
                    value = expander.power(value, exponent, place)
                    expanded = value if expanded is None else expander.product(expanded, value, place)
                continue
            if exponent < 0 and scalar == 0:
                raise place.error(self._division_by_zero())
            if exponent:
                scalar = expander.scalar_power(scalar, exponent, place)
                coefficient = expander.scalar_product(coefficient, scalar, place)
        if isinstance(coefficient, RationalFunction) and coefficient.is_rational():
            coefficient = QQ.scalar(coefficient)
        if isinstance(coefficient, AlgebraicNumber | RationalFunction):
            constant = self._ring.constant(coefficient)
            expanded = constant if expanded is None else expander.product(expanded, constant, origin)
            return (product.factors[0].offset, 1, 1, powers), expanded
        numerator, denominator = (int(coefficient), 1) if self._modulus else (coefficient.p, coefficient.q)
        return (product.factors[0].offset, numerator, denominator, powers), expanded

    def _scalar(self, number: flint.fmpq | Radical, place: Place) -> Any:
        if isinstance(number, Radical):
            with reported_at(place):
                return self._ring.field.scalar_of_radical(number)
        if self._modulus and number.q % self._modulus == 0:
            raise place.error(self._division_by_zero())
        return self._ring.field.scalar(number)

    def _collect(self, terms: list[Term], place: Place) -> Polynomial:
        """The sum of the terms, gathered over one denominator and handed to FLINT once."""
        index = self._index
        self._expander.charge(len(terms) * len(index) * _WORK_PER_EXPONENT, place)
        common, multipliers = self._multipliers(terms, place)
        collected: dict[tuple[int, ...], Integer] = {}
        constant = [0] * len(index)
        for _, numerator, denominator, powers in terms:
            exponents = constant.copy()
            for name, exponent in powers:
                exponents[index[name]] += exponent
            key = tuple(exponents)
            collected[key] = collected.get(key, 0) + numerator * multipliers[denominator]
        polynomial = self._flat.from_scalars(collected)
        if common != 1:
            polynomial = Polynomial(self._flat, polynomial.raw / common, polynomial.shift)
        self._expander.within_degree(polynomial, place)
        return polynomial if self._flat is self._ring else with_parameters(polynomial, self._ring)

    def _multipliers(self, terms: list[Term], place: Place) -> tuple[Integer, Mapping[Integer, Integer]]:
        """A common denominator, and for each denominator the factor that brings it there."""
        offsets = {term[2]: term[0] for term in reversed(terms)}
        if len(offsets) == 1 and 1 in offsets:
            return 1, {1: 1}
        vanishing = [
            offset for d, offset in offsets.items() if (d % self._modulus if self._modulus else d) == 0
        ]
        if vanishing:
            raise place.after(min(vanishing)).error(self._division_by_zero())
        if self._modulus:
            return 1, {d: pow(int(d % self._modulus), -1, self._modulus) for d in offsets}
        common = flint.fmpz(1)
        for denominator in offsets:
            if common % denominator:
                # FLINT stores every coefficient over the common denominator, so each one grows with it.
                before = common.bit_length()
                self._expander.charge_numbers(1, before, denominator.bit_length(), place)
                common = common.lcm(denominator)
                self._expander.charge(len(terms) * (common.bit_length() - before), place)
        return common, {denominator: common // denominator for denominator in offsets}

    def _division_by_zero(self) -> str:
        if self._modulus:
            return f"division by a multiple of {self._modulus}, which is zero in {self._ring.field}"
        return "division by zero"


class FractionEvaluator(Evaluator):
    """Nothing is cancelled, and a divisor keeps the form in which it is written. The ring must be Laurent."""

    def __init__(self, ring: Ring, usage: Usage) -> None:
        super().__init__(ring, usage)
        self._fractions: dict[Sum, _Quotient] = {}
        self._divisor_powers: dict[Sum, Exponents] = {}

    def matrices(self, table: Table) -> tuple[Matrix, Matrix]:
        """The numerators and the denominators."""
        one = self._ring.one
        pairs = [
            [
                self._fraction(f) if isinstance(f, Sum) else (self._adopt(f, table.source, i, j), one)
                for j, f in enumerate(row)
            ]
            for i, row in enumerate(table.rows)
        ]
        numerator, denominator = (
            Matrix(self._ring, ([pair[k] for pair in row] for row in pairs), table.columns) for k in (0, 1)
        )
        return numerator, denominator

    def divisor_powers(self, node: Sum) -> Exponents:
        """The exponents of the monomial that divides the denominator as it is written.

        In the value of `s/s^2` part of it has cancelled, since a divisor of one term is a unit of the ring.
        """
        if node.terms or len(node.products) != 1:
            numerator, denominator = (part.lowest_exponents() for part in self._fraction(node))
            return tuple(b - min(0, a, b) for a, b in zip(numerator, denominator, strict=True))
        if node not in self._divisor_powers:
            parts = [self._divisor_powers_of(factor) for factor in node.products[0].factors]
            self._divisor_powers[node] = tuple(map(sum, zip(self._ring.zero_exponents, *parts, strict=True)))
        return self._divisor_powers[node]

    def _divisor_powers_of(self, factor: Factor) -> list[int]:
        _, base, exponent = factor
        if isinstance(base, str):
            return [max(0, -exponent) if name == base else 0 for name in self._ring.variables]
        if not isinstance(base, Sum) or not base.has_variables or not exponent:
            return list(self._ring.zero_exponents)
        if exponent > 0:
            return [exponent * power for power in self.divisor_powers(base)]
        numerator, denominator = (part.lowest_exponents() for part in self._fraction(base))
        return [exponent * (b - a) for a, b in zip(numerator, denominator, strict=True)]

    def _fraction(self, node: Sum) -> _Quotient:
        if node not in self._fractions:
            one, place = self._ring.one, node.place
            over = {one: [self.value(Sum(place, node.terms, []))]}
            for product in node.products:
                numerator, denominator = self._quotient(product, node)
                over.setdefault(denominator, []).append(numerator)
            numerator = self._ring.zero
            denominator = one
            times = self._expander.product
            for divisor, parts in over.items():
                numerator = times(numerator, divisor, place) + times(
                    self._expander.total(parts, place), denominator, place
                )
                denominator = times(denominator, divisor, place)
            self._fractions[node] = numerator, denominator
        return self._fractions[node]

    def _quotient(self, product: Product, node: Sum) -> _Quotient:
        sums = [f for f in product.factors if isinstance(f.base, Sum) and f.base.has_variables]
        simple = [f for f in product.factors if f not in sums]
        numerator = (
            self.value(Sum(node.place, [], [Product(product.sign, simple)]))
            if simple
            else self._ring(product.sign)
        )
        sides = [numerator, self._ring.one]
        for offset, base, exponent in sums:
            place = node.place.after(offset)
            if isinstance(base, Sum) and exponent:
                parts = self._fraction(base)[:: 1 if exponent > 0 else -1]
                if not parts[1]:
                    raise place.error(self._division_by_zero())
                if len(parts[1]) == 1:
                    parts = (parts[0] / parts[1],)
                for k, part in enumerate(parts):
                    sides[k] = self._expander.product(
                        sides[k], self._expander.power(part, abs(exponent), place), place
                    )
        return sides[0], sides[1]
