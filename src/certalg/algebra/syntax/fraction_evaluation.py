"""Entries that may be quotients of polynomials."""

from certalg.algebra import Matrix, Polynomial, Ring
from certalg.algebra.fields import Exponents
from certalg.algebra.syntax.entries import Factor, Product, Sum, Table, Usage
from certalg.algebra.syntax.evaluation import Evaluator

Fraction = tuple[Polynomial, Polynomial]


class FractionEvaluator(Evaluator):
    """Nothing is cancelled, and a divisor keeps the form in which it is written. The ring must be Laurent."""

    def __init__(self, ring: Ring, usage: Usage) -> None:
        super().__init__(ring, usage)
        self._fractions: dict[Sum, Fraction] = {}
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
        top, bottom = (
            Matrix(self._ring, ([pair[k] for pair in row] for row in pairs), table.columns) for k in (0, 1)
        )
        return top, bottom

    def divisor_powers(self, node: Sum) -> Exponents:
        """The exponents of the monomial that divides the denominator as it is written.

        In the value of `s/s^2` part of it has cancelled, since a divisor of one term is a unit of the ring.
        """
        if node.terms or len(node.products) != 1:
            top, bottom = (part.lowest_exponents() for part in self._fraction(node))
            return tuple(b - min(0, a, b) for a, b in zip(top, bottom, strict=True))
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
        top, bottom = (part.lowest_exponents() for part in self._fraction(base))
        return [exponent * (b - a) for a, b in zip(top, bottom, strict=True)]

    def _fraction(self, node: Sum) -> Fraction:
        if node not in self._fractions:
            one, place = self._ring.one, node.place
            over = {one: [self.value(Sum(place, node.terms, []))]}
            for product in node.products:
                top, bottom = self._quotient(product, node)
                over.setdefault(bottom, []).append(top)
            top, bottom, times = self._ring.zero, one, self._expander.product
            for divisor, parts in over.items():
                top = times(top, divisor, place) + times(self._expander.total(parts, place), bottom, place)
                bottom = times(bottom, divisor, place)
            self._fractions[node] = top, bottom
        return self._fractions[node]

    def _quotient(self, product: Product, node: Sum) -> Fraction:
        sums = [f for f in product.factors if isinstance(f.base, Sum) and f.base.has_variables]
        simple = [f for f in product.factors if f not in sums]
        top = (
            self.value(Sum(node.place, [], [Product(product.sign, simple)]))
            if simple
            else self._ring(product.sign)
        )
        sides = [top, self._ring.one]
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
