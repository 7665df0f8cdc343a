"""The minimal polynomials of the coordinates of the zeros."""

import random
from collections.abc import Iterator, Mapping
from typing import Any

import flint

from certalg.algebra.numberfields.root_discs import Coefficients, irreducible_factors
from certalg.engines.groebner.module_basis import ModuleBasis
from certalg.engines.zeros.modular_powers import ModularPowers
from certalg.engines.zeros.quotient_algebra import QuotientAlgebra
from certalg.engines.zeros.zero_families import ZeroFamily


class CoordinatePolynomials(Mapping[str, list[Coefficients]]):
    """For each variable, the minimal polynomials of its values. They are found when they are asked for."""

    def __init__(
        self, basis: ModuleBasis, algebra: QuotientAlgebra, form: list[int], families: list[ZeroFamily]
    ) -> None:
        self._names = basis.ring.variables
        self._basis = basis.generators, basis.all_rows(), basis.order
        self._algebra: QuotientAlgebra | None = algebra
        self._known: dict[str, list[Coefficients]] = {}
        if [number for number in form if number] == [1]:
            self._known[self._names[form.index(1)]] = [family.polynomial for family in families]

    def __getitem__(self, name: str) -> list[Coefficients]:
        if name not in self._names:
            raise KeyError(name)
        if name not in self._known:
            if self._algebra is None:
                self._algebra = QuotientAlgebra(ModuleBasis.restored(*self._basis))
            self._known[name] = _minimal_polynomials(self._algebra.matrix(self._names.index(name)))
        return self._known[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)

    def __getstate__(self) -> dict[str, Any]:
        """FLINT's objects do not pickle."""
        return {**self.__dict__, "_algebra": None}


def _minimal_polynomials(matrix: Any) -> list[Coefficients]:
    """Of the values of the element with this matrix. No verifier sees them, so the guess is checked here."""
    generator = random.Random(0)
    while True:
        f = ModularPowers(matrix, generator).characteristic_polynomial()
        if _is_zero_at(f, matrix):
            return irreducible_factors(f)


def _is_zero_at(f: Any, matrix: Any) -> bool:
    """By Horner's rule on the column of 1, whose partial sums stay short if the value is zero."""
    integers, denominator = matrix.numer_denom()
    column = flint.fmpq_mat(matrix.nrows(), 1)
    for coefficient in reversed(f.coeffs()):
        numerators, scale = column.numer_denom()
        column = flint.fmpq_mat(integers * numerators) / (denominator * scale)
        column[0, 0] += coefficient
    return not any(column.entries())
