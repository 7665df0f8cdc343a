"""Matrices of Laurent polynomials as NumPy arrays of doubles, and back."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import prod
from operator import add, sub
from typing import Any

import flint
import numpy as np

from certalg.algebra import AlgebraicNumber, Matrix, Ring
from certalg.algebra.fields import Exponents
from certalg.engines.banks.signal_arrays import fast_size
from certalg.engines.polynomial.size_bounds import largest_coefficient
from certalg.errors import LimitExceeded
from certalg.formats import read_polynomial

MAX_ENTRIES = 2**23  # of one array


@dataclass(frozen=True)
class TapArray:
    """`values[i, j, *k]` is the coefficient of z^(lowest + k) in entry (i, j)."""

    values: Any
    lowest: Exponents

    @classmethod
    def of(cls, matrix: Matrix, most_entries: int | None = None) -> "TapArray":
        terms = [
            (i, j, exponents, number)
            for i, row in enumerate(matrix)
            for j, f in enumerate(row)
            for exponents, number in f.scalar_terms()
        ]
        monomials = [exponents for _, _, exponents, _ in terms] or [matrix.ring.zero_exponents]
        lowest = tuple(map(min, zip(*monomials, strict=True)))
        sides = [max(powers) - min(powers) + 1 for powers in zip(*monomials, strict=True)]
        if prod(matrix.shape) * prod(sides) > (most_entries or MAX_ENTRIES // 4 ** len(sides)):
            raise LimitExceeded("the filters span too many positions for a search in floating point")
        values = np.zeros((*matrix.shape, *sides), complex)
        for i, j, exponents, number in terms:
            is_algebraic = isinstance(number, AlgebraicNumber)
            values[i, j, *map(sub, exponents, lowest)] = complex(number) if is_algebraic else float(number)
        return cls(values if values.imag.any() else values.real.copy(), lowest)

    @property
    def sides(self) -> tuple[int, ...]:
        return tuple(self.values.shape[2:])

    @property
    def axes(self) -> tuple[int, ...]:
        return tuple(range(2, self.values.ndim))

    @property
    def energy(self) -> float:
        return float((abs(self.values) ** 2).sum())

    def exponents(self) -> Any:
        """An array with the exponents of each position along its last axis."""
        return np.moveaxis(np.indices(self.sides), 0, -1) + self.lowest

    def exact(self, ring: Ring) -> Matrix:
        """With the exact values of the doubles. For complex ones, the ring's field must hold I."""
        is_complex = np.iscomplexobj(self.values)
        matrix = self._exact_part(self.values.real, ring)
        if is_complex:
            return matrix + self._exact_part(self.values.imag, ring) * ring(read_polynomial("I"))
        return matrix

    def _exact_part(self, values: Any, ring: Ring) -> Matrix:
        def polynomial(entry: Any) -> Any:
            monomials = map(tuple, (np.argwhere(entry) + self.lowest).tolist())
            numbers = (flint.fmpq(*number.as_integer_ratio()) for number in entry[entry != 0].tolist())
            return ring.from_scalars(dict(zip(monomials, map(ring.field.scalar, numbers), strict=True)))

        return Matrix(ring, (map(polynomial, row) for row in values))

    def on_grid(self, sizes: Sequence[int]) -> Any:
        """The matrix without its factor z^lowest, at each z = exp(-2 pi i k / sizes). The matrix is last."""
        return np.moveaxis(np.fft.fftn(self.values, sizes, self.axes), (0, 1), (-2, -1))

    def __matmul__(self, other: "TapArray") -> "TapArray":
        sides = [a + b - 1 for a, b in zip(self.sides, other.sides, strict=True)]
        sizes = list(map(fast_size, sides))
        spectrum = np.moveaxis(self.on_grid(sizes) @ other.on_grid(sizes), (-2, -1), (0, 1))
        values = np.fft.ifftn(spectrum, axes=self.axes)[:, :, *map(slice, sides)]
        is_complex = np.iscomplexobj(self.values) or np.iscomplexobj(other.values)
        return TapArray(values if is_complex else values.real, tuple(map(add, self.lowest, other.lowest)))

    def cropped(self) -> "TapArray":
        """On the smallest box that holds what is not zero."""
        places = np.argwhere(self.values.any(axis=(0, 1)))
        if not len(places):
            return self
        first = places.min(axis=0).tolist()
        box = map(slice, first, places.max(axis=0) + 1)
        return TapArray(self.values[:, :, *box], tuple(map(add, self.lowest, first)))

    def error_as_inverse_of(self, matrix: "TapArray") -> float:
        """The largest sum of moduli in a row of self * matrix - I."""
        product = self @ matrix
        origin = [-exponent for exponent in product.lowest]
        if not all(0 <= place < side for place, side in zip(origin, product.sides, strict=True)):
            return 1.0
        size = len(product.values)
        product.values[:, :, *origin] -= np.eye(size)
        return float(abs(product.values).reshape(size, -1).sum(axis=1).max())


def unit_of(matrix: Matrix) -> Fraction:
    """A power of two near the largest coefficient. Dividing by it keeps doubles from overflowing."""
    largest = largest_coefficient(matrix) or Fraction(1)
    return Fraction(2) ** (largest.numerator.bit_length() - largest.denominator.bit_length())
