"""Entries that may be quotients of polynomials."""

from certalg.algebra import Matrix, Polynomial, Ring
from certalg.algebra.syntax.entries import Product, Sum, Table, Usage
from certalg.algebra.syntax.evaluation import Evaluator

Fraction = tuple[Polynomial, Polynomial]


class FractionEvaluator(Evaluator):
    """Nothing is cancelled, and a divisor keeps the form in which it is written. The ring must be Laurent."""

    def __init__(self, ring: Ring, usage: Usage) -> None:
        super().__init__(ring, usage)
        self._fractions: dict[Sum, Fraction] = {}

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
