"""Cofactors of bounded degree by linear algebra, on the matrix of the rows' monomial multiples.

The independent multiples are chosen modulo a prime, lowest degree first, so the one exact solve is
square and gives cofactors of the least degree.
"""

from collections.abc import Iterator, Sequence
from functools import cache
from math import comb
from operator import add
from typing import Any

from certalg.algebra import Matrix, NumberField, Polynomial, PrimeField
from certalg.algebra.fields import Exponents, ScalarMatrix, common_denominator
from certalg.engines.linear.echelon import echelon
from certalg.engines.linear.integer_systems import SparseRow, solve_integer_system, solve_with_all_columns
from certalg.engines.polynomial.modular_images import residue
from certalg.isolation import report

_GROWTH = 1.5


def degrees_to_try(rows: Matrix, low: int, high: int) -> Iterator[tuple[int, int]]:
    """Total degrees from low to high at which the system grows geometrically, each with its cost."""
    count, degrees = len(rows.ring.variables), [row_degree(row) for row in rows if any(row)]
    last = 0.0
    for degree in range(low, high + 1):
        equations = rows.shape[1] * comb(degree + count, count)
        if equations >= _GROWTH * last or degree == high:
            last = equations
            unknowns = sum(comb(degree - d + count, count) for d in degrees if d <= degree)
            yield degree, equations * unknowns * max(min(equations, unknowns), 100)


class Macaulay:
    """All multiples of total degree at most `degree` of the rows of a polynomial matrix."""

    def __init__(self, rows: Matrix, degree: int, prime: PrimeField) -> None:
        report("Linear algebra", f"degree {degree}")
        self.rows, self.degree, self.prime = rows, degree, prime
        self.algebraic = isinstance(rows.ring.field, NumberField)
        self.places: dict[int, int] = {}
        count, degrees = len(rows.ring.variables), [row_degree(row) for row in rows]
        leads = _earlier_leads(rows, degree, prime)
        self.unknowns = [
            (index, monomial)
            for total in range(degree + 1)
            for index, own in enumerate(degrees)
            if 0 <= own <= total
            for monomial in _monomials_outside(leads[index], count, total - own)
        ]
        coded = {index: self._coded(rows[index]) for index in {index for index, _ in self.unknowns}}
        self.scales = {index: scale for index, (_, _, scale) in coded.items()}
        self.multiples = [self._placed(*coded[index][:2], self._code(0, m)) for index, m in self.unknowns]

    def monomial_rows(self) -> list[Exponents] | None:
        """For each column j, the least monomial m such that m * e_j is in the span."""
        reduced, pivots = echelon(self._matrix(self.multiples, len(self.places)))
        others = sorted(set(range(len(self.places))) - set(pivots))
        codes = list(self.places)
        terms = sorted((sum(e), e, j, row) for row, p in enumerate(pivots) for j, e in [self._term(codes[p])])
        found: dict[int, Exponents] = {}
        for _, exponents, column, row in terms:
            if column not in found and all(reduced[row, other] == 0 for other in others):
                found[column] = exponents
        columns = range(self.rows.shape[1])
        return [found[column] for column in columns] if len(found) == len(columns) else None

    def solve(self, targets: Matrix) -> Matrix | None:
        """X with X * rows = targets, which must be within the degree. Wrong only for an unlucky prime."""
        coded = [self._coded(row) for row in targets]
        right = [self._placed(codes, coefficients, 0) for codes, coefficients, _ in coded]
        count, goals = len(self.multiples), range(len(right))
        reduced, pivots = echelon(self._matrix(self.multiples + right, len(self.places)).transpose())
        if pivots and pivots[-1] >= count:
            return None
        used = [row for row in range(len(pivots)) if any(reduced[row, count + k] != 0 for k in goals)]
        chosen, ring = [pivots[row] for row in used], self.rows.ring
        if ring.field.characteristic:
            solution, scales = [[reduced[row, count + k] for k in goals] for row in used], [1] * len(right)
        else:
            solution, denominator = self._solve_exactly([self.multiples[index] for index in chosen], right)
            scales = [denominator * scale for _, _, scale in coded]
        terms: list[list[dict[Exponents, Any]]] = [[{} for _ in self.rows] for _ in goals]
        for unknown, values in zip(chosen, solution, strict=True):
            index, monomial = self.unknowns[unknown]
            for k in goals:
                terms[k][index][monomial] = values[k] * self.scales[index]
        rows = [[ring.from_scalars(f) for f in row] for row in terms]
        return Matrix(
            ring,
            ([Polynomial(ring, f.raw / scale) for f in row] for row, scale in zip(rows, scales, strict=True)),
            len(self.rows),
        )

    def _solve_exactly(self, chosen: list[SparseRow], right: list[SparseRow]) -> tuple[list[list[Any]], Any]:
        """The weights of the independent multiples, a row each, and their denominator."""
        report("Linear algebra", f"solving {len(chosen)} equations exactly")
        if self.algebraic:
            return self._solve_in_field(chosen, right), 1
        if len(right) == 1:
            return solve_with_all_columns(chosen, right[0], list(self.places), self.prime.modulus)
        return solve_integer_system(chosen, right, list(self.places), self.prime.modulus)

    def _solve_in_field(self, chosen: list[SparseRow], right: list[SparseRow]) -> Any:
        equations = sorted({place for places, _ in chosen for place in places})
        if len(equations) > len(chosen):
            _, equations = echelon(self._matrix(chosen, len(self.places)))
        position = {place: row for row, place in enumerate(equations)}
        system = self.rows.ring.field.zero_matrix(len(position), len(chosen) + len(right))
        for column, (places, coefficients) in enumerate(chosen + right):
            for place, coefficient in zip(places, coefficients, strict=True):
                if place in position:
                    system[position[place], column] = coefficient
        return [row[len(chosen) :] for row in system.rref()[0].tolist()]

    def _matrix(self, rows: Sequence[SparseRow], width: int) -> ScalarMatrix:
        matrix = self.prime.zero_matrix(len(rows), width)
        shared: dict[int, list[Any]] = {}  # the multiples of a row have one list of coefficients
        for row, (places, coefficients) in enumerate(rows):
            key = id(coefficients)
            if key not in shared:
                shared[key] = [self._residue(c) for c in coefficients]
            for place, coefficient in zip(places, shared[key], strict=True):
                matrix[row, place] = coefficient
        return matrix

    def _residue(self, number: Any) -> Any:
        return number if self.rows.ring.field.characteristic else residue(number, self.prime.modulus)

    def _coded(self, row: Sequence[Polynomial]) -> tuple[list[int], list[Any], Any]:
        """The codes of a row's terms, their integer coefficients, and the scale that made them so."""
        terms = [(self._code(j, e), c) for j, entry in enumerate(row) for e, c in entry.scalar_terms()]
        if self.rows.ring.field.characteristic:
            return [code for code, _ in terms], [int(c) for _, c in terms], 1
        scale = common_denominator([c for _, c in terms])
        scaled = [c * scale if self.algebraic else (c * scale).numerator for _, c in terms]
        return [code for code, _ in terms], scaled, scale

    def _placed(self, codes: list[int], coefficients: list[Any], offset: int) -> SparseRow:
        places = self.places
        return [places.setdefault(code + offset, len(places)) for code in codes], coefficients

    def _code(self, column: int, exponents: Exponents) -> int:
        """A term as an integer, such that multiplying by a monomial adds its code."""
        code = 0
        for exponent in exponents:
            code = code * (self.degree + 1) + exponent
        return code * self.rows.shape[1] + column

    def _term(self, code: int) -> tuple[int, Exponents]:
        code, column = divmod(code, self.rows.shape[1])
        exponents = []
        for _ in self.rows.ring.variables:
            code, exponent = divmod(code, self.degree + 1)
            exponents.append(exponent)
        return column, tuple(exponents[::-1])


def _earlier_leads(rows: Matrix, degree: int, prime: PrimeField) -> list[list[Exponents]]:
    """For each polynomial f, the grlex leading monomials of combinations g of earlier ones of one degree.

    As f * g = g * f, a multiple of f by such a monomial depends on the multiples that come before it.
    """
    if rows.shape[1] != 1:
        return [[] for _ in rows]
    modulus = prime.modulus
    lowest = min((f.degree() for (f,) in rows if f), default=0)
    monic_forms: dict[Exponents, dict[Exponents, int]] = {}  # by their leading monomials
    leads = []
    for (f,) in rows:
        leads.append(list(monic_forms))
        own = f.degree()
        if not 0 <= own <= degree - lowest:
            continue
        top = [(e, c) for e, c in f.scalar_terms() if sum(e) == own]
        form = {e: int(c if f.ring.field.characteristic else residue(c, modulus)) for e, c in top}
        while form := {e: c % modulus for e, c in form.items() if c % modulus}:
            lead = max(form)
            factor = form[lead]
            if lead not in monic_forms:
                inverse = pow(factor, -1, modulus)
                monic_forms[lead] = {e: c * inverse % modulus for e, c in form.items()}
                break
            for e, c in monic_forms[lead].items():
                form[e] = form.get(e, 0) - factor * c
    return leads


def row_degree(row: Sequence[Polynomial]) -> int:
    return max((entry.degree() for entry in row), default=-1)


def _monomials_outside(leads: list[Exponents], count: int, degree: int) -> list[Exponents]:
    """Those of this degree that no lead divides."""
    multiples = {
        tuple(map(add, lead, monomial))
        for lead in leads
        if sum(lead) <= degree
        for monomial in _monomials(count, degree - sum(lead))
    }
    return [monomial for monomial in _monomials(count, degree) if monomial not in multiples]


@cache
def _monomials(count: int, degree: int) -> list[Exponents]:
    if count == 0:
        return [()] * (degree == 0)
    if count == 1:
        return [(degree,)]
    return [(e, *rest) for e in range(degree + 1) for rest in _monomials(count - 1, degree - e)]
