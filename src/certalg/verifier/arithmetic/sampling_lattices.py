"""Sampling lattices, their cosets, and the phases of a filter. See proofs/banks.md."""

from collections.abc import Mapping, Sequence
from operator import mul, sub
from typing import Any

import flint

from ..refusals import TooLarge
from ..size_limits import MAX_DIMENSION
from .term_orders import Exponents, matrix_times, times_variable


class Lattice:
    """The integer combinations of the columns of a non-singular matrix M."""

    def __init__(self, rows: list[list[int]]) -> None:
        if abs(flint.fmpz_mat(rows).det()) > MAX_DIMENSION:
            raise TooLarge(f"a lattice has more than {MAX_DIMENSION} cosets")
        self.rows = rows
        self._inverse: Any = flint.fmpq_mat(rows).inv().tolist()
        # A cache for each sign, since the filters of a bank have their taps at the same positions.
        self._places: dict[int, dict[Exponents, tuple[Exponents, Exponents]]] = {1: {}, -1: {}}
        zero = (0,) * len(rows)
        self.cosets = [zero, *sorted(self._reachable_from(zero) - {zero})]

    def _reachable_from(self, start: Exponents) -> set[Exponents]:
        """All cosets: step along each axis in turn, until no new one appears."""
        cosets = {start}
        for axis in range(len(self.rows)):
            fresh = set(cosets)
            while fresh:
                fresh = {self._coset_of(times_variable(coset, axis)) for coset in fresh} - cosets
                cosets |= fresh
        return cosets

    def _coset_of(self, point: Exponents) -> Exponents:
        _, coset = self._divide(point)
        return coset

    def _divide(self, point: Sequence[int]) -> tuple[Exponents, Exponents]:
        """q and c with point = M q + c, where c lies in M [0, 1)^d."""
        quotient = tuple([int(flint.fmpq(sum(map(mul, row, point))).floor()) for row in self._inverse])
        return quotient, tuple(map(sub, point, matrix_times(self.rows, quotient)))

    def phases(self, terms: Mapping[Exponents, Any], *, sign: int) -> dict[Exponents, dict[Exponents, Any]]:
        """For each coset c, the flat terms of F_c, where F(z) is the sum of z^(sign c) F_c(z^M)."""
        phases: dict[Exponents, dict[Exponents, Any]] = {coset: {} for coset in self.cosets}
        places = self._places[sign]
        for exponents, coefficient in terms.items():
            if exponents not in places:
                places[exponents] = self._place(exponents, sign)
            coset, monomial = places[exponents]
            phases[coset][monomial] = coefficient
        return phases

    def _place(self, exponents: Exponents, sign: int) -> tuple[Exponents, Exponents]:
        """The coset of a term, and its flat exponents in that phase."""
        size = len(self.rows)
        quotient, coset = self._divide([sign * exponent for exponent in exponents[:size]])
        return coset, (*[sign * exponent for exponent in quotient], *exponents[size:])
