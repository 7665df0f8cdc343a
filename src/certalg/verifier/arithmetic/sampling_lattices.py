"""Sampling lattices, and the polyphase matrix of a filter bank. See proofs/banks.md."""

from collections.abc import Sequence
from operator import mul, sub
from typing import Any

import flint

from ..refusals import TooLarge
from ..size_limits import MAX_DIMENSION

Vector = tuple[int, ...]


class Lattice:
    """The integer combinations of the columns of a non-singular matrix."""

    def __init__(self, rows: list[list[int]]) -> None:
        self.rows = rows
        self._inverse: Any = flint.fmpq_mat(rows).inv().tolist()
        if abs(flint.fmpz_mat(rows).det()) > MAX_DIMENSION:
            raise TooLarge(f"a lattice has more than {MAX_DIMENSION} cosets")
        cosets = {(0,) * len(rows)}
        for k in range(len(rows)):
            fresh = cosets
            while fresh := {self.divide((*c[:k], c[k] + 1, *c[k + 1 :]))[1] for c in fresh} - cosets:
                cosets = cosets | fresh
        self.cosets = sorted(cosets, key=lambda c: (any(c), c))

    def times(self, vector: Sequence[int]) -> Vector:
        return tuple([sum(map(mul, row, vector)) for row in self.rows])

    def divide(self, point: Sequence[int]) -> tuple[Vector, Vector]:
        """q and c with point = M q + c, where c lies in M [0, 1)^d."""
        quotient = tuple([int(flint.fmpq(sum(map(mul, row, point))).floor()) for row in self._inverse])
        return quotient, tuple(map(sub, point, self.times(quotient)))

    def components(self, terms: dict[Vector, Any], sign: int) -> dict[Vector, dict[Vector, Any]]:
        """For each coset c, the terms of F_c, where F(z) is the sum of z^(sign c) F_c(z^M)."""
        parts: dict[Vector, dict[Vector, Any]] = {coset: {} for coset in self.cosets}
        for exponents, coefficient in terms.items():
            quotient, coset = self.divide([sign * e for e in exponents[: len(self.rows)]])
            parts[coset][(*(sign * q for q in quotient), *exponents[len(self.rows) :])] = coefficient
        return parts
