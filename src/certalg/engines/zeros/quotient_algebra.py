"""The quotient by an ideal with finitely many zeros, as a vector space over QQ with multiplication matrices.

Its basis is b * a^k, for the standard monomials b and the powers of the field's primitive element a.
"""

from functools import cached_property
from typing import Any

import flint

from certalg.algebra import Matrix, NumberField, Polynomial
from certalg.algebra.fields import Exponents
from certalg.algebra.limits import require_room
from certalg.engines.groebner.module_basis import ModuleBasis
from certalg.engines.groebner.staircase import standard_terms
from certalg.errors import LimitExceeded
from certalg.isolation import report

MAX_SOLUTIONS = 1000  # with multiplicity, times the degree of the field
_RATIONAL_BYTES = 16


class QuotientAlgebra:
    """`matrices` multiply columns by each variable.

    Row k of `field_trace` takes an element to the coefficient of a^k in its trace over the field, and the
    row `trace` takes it to its trace over QQ.
    """

    def __init__(self, basis: ModuleBasis) -> None:
        self._basis = basis
        self._ring = basis.ring.without_inverses()
        field = self._ring.field
        self.degree: int = field.degree if isinstance(field, NumberField) else 1
        count = len(self._ring.variables)
        terms = standard_terms(basis.reducer, count, MAX_SOLUTIONS // self.degree)
        if terms is None:
            raise LimitExceeded(
                f"the solutions are finitely many, but with multiplicity more than the limit of "
                f"{MAX_SOLUTIONS // self.degree} over {field}"
            )
        monomials = sorted((exponents[:count] for _, exponents in terms), key=sum)
        self._place = {monomial: index * self.degree for index, monomial in enumerate(monomials)}
        self.size = len(monomials) * self.degree
        require_room((count + 1) * self.size**2 * _RATIONAL_BYTES, "the multiplication matrices")
        self._border: dict[Exponents, Polynomial] = {}
        self._matrices: dict[int, Any] = {}
        self.variable_count = count

    def matrix(self, variable: int) -> Any:
        if variable not in self._matrices:
            self._matrices[variable] = self._multiplication(variable)
        return self._matrices[variable]

    @property
    def matrices(self) -> list[Any]:
        return [self.matrix(variable) for variable in range(self.variable_count)]

    @cached_property
    def trace(self) -> Any:
        field = self._ring.field
        means = field.means if isinstance(field, NumberField) else [1]
        return flint.fmpq_mat([means]) * self.degree * self.field_trace

    def digest(self) -> str:
        """A text that depends on the equations."""
        return str(self._basis.generators)

    def coordinates(self) -> Any:
        """The columns of 1 and of each variable."""
        columns = flint.fmpq_mat(self.size, 1 + self.variable_count)
        columns[0, 0] = 1
        for variable in range(self.variable_count):
            normal_form = self._normal_form(_moved(self._ring.zero_exponents, variable, 1))
            for term, coefficient in normal_form.scalar_terms():
                for j, number in enumerate(coefficient.multiples()[0] if self.degree > 1 else [coefficient]):
                    columns[self._place[term] + j, 1 + variable] = number
        return columns

    def border(self) -> Matrix:
        """Each product of a variable and a standard monomial that is not standard, beside its normal form."""
        products = [_moved(b, variable, 1) for variable in range(self.variable_count) for b in self._place]
        outside = dict.fromkeys(e for e in products if e not in self._place)
        return Matrix(self._ring, [[self._ring.monomial(e), self._normal_form(e)] for e in outside], 2)

    def _multiplication(self, variable: int) -> Any:
        matrix = flint.fmpq_mat(self.size, self.size)
        for monomial, column in self._place.items():
            report("Solving", f"multiplication by {self._ring.variables[variable]}")
            for term, coefficient in self._normal_form(_moved(monomial, variable, 1)).scalar_terms():
                block = coefficient.multiples() if self.degree > 1 else [[coefficient]]
                for k, numbers in enumerate(block):
                    for j, number in enumerate(numbers):
                        matrix[self._place[term] + j, column + k] = number
        return matrix

    def _normal_form(self, exponents: Exponents) -> Polynomial:
        if exponents in self._place:
            return self._ring.monomial(exponents)
        if exponents not in self._border:
            (remainder,) = self._basis.normal_form([self._basis.ring.monomial(exponents)])
            self._border[exponents] = self._ring(remainder)
        return self._border[exponents]

    @cached_property
    def field_trace(self) -> Any:
        """The sum over b of the coefficient of b in b * v, by Horner's rule."""
        scaled = [matrix.numer_denom() for matrix in self.matrices]
        sums = {monomial: flint.fmpq_mat(self.degree, self.size) for monomial in self._place}
        total = flint.fmpq_mat(self.degree, self.size)
        for monomial, place in reversed(self._place.items()):
            total = sums.pop(monomial)
            for k in range(self.degree):
                total[k, place + k] += 1
            if any(monomial):
                # The last variable has the sparsest matrix in grevlex order.
                variable = max(i for i, exponent in enumerate(monomial) if exponent)
                integers, denominator = scaled[variable]
                numerators, scale = total.numer_denom()
                product = flint.fmpq_mat(numerators * integers) / (denominator * scale)
                sums[_moved(monomial, variable, -1)] += product
        return total


def _moved(monomial: Exponents, variable: int, step: int) -> Exponents:
    return (*monomial[:variable], monomial[variable] + step, *monomial[variable + 1 :])
