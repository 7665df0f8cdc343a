"""Matrices of Laurent polynomials as NumPy arrays of doubles, and back."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import prod
from operator import add, sub
from typing import Any

import flint
import numpy as np

from certalg.algebra import QQ, Matrix, Polynomial, Ring
from certalg.algebra.fields import Exponents
from certalg.algebra.flat_terms import flat_terms, from_flat_terms, is_gaussian, real_and_imaginary_parts
from certalg.engines.banks.signal_arrays import fast_size
from certalg.engines.polynomial.rounding import as_fraction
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
    def of(
        cls, matrix: Matrix, most_entries: int | None = None, units: Sequence[Fraction] = ()
    ) -> "TapArray":
        """With `units`, each row is divided by its own before it is rounded."""
        scales = [1 / QQ.scalar(unit) for unit in units or [Fraction(1)] * len(matrix)]
        terms = [
            (i, j, exponents, number)
            for i, row in enumerate(matrix)
            for j, f in enumerate(row)
            for exponents, number in _in_doubles(f, scales[i]).items()
        ]
        monomials = {exponents for _, _, exponents, _ in terms} or {matrix.ring.zero_exponents}
        lowest = tuple(map(min, zip(*monomials, strict=True)))
        sides = [max(powers) - min(powers) + 1 for powers in zip(*monomials, strict=True)]
        if prod(matrix.shape) * prod(sides) > (most_entries or MAX_ENTRIES // 4 ** len(sides)):
            raise LimitExceeded("the filters span too many positions for a search in floating point")
        values = np.zeros((*matrix.shape, *sides), complex)
        offsets = {exponents: tuple(map(sub, exponents, lowest)) for exponents in monomials}
        for i, j, exponents, number in terms:
            values[i, j, *offsets[exponents]] = number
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
        if is_gaussian(ring.field):
            parts = np.stack([self.values.real, self.values.imag], axis=-1)
            return _exact(parts, (*self.lowest, 0), ring)
        matrix = self._exact_part(self.values.real, ring)
        if is_complex:
            return matrix + self._exact_part(self.values.imag, ring) * ring(read_polynomial("I"))
        return matrix

    def _exact_part(self, values: Any, ring: Ring) -> Matrix:
        if ring.field == QQ:
            return _exact(values, self.lowest, ring)
        return _exact(values[..., None], (*self.lowest, 0), ring)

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


def _in_doubles(f: Polynomial, scale: Any) -> dict[Exponents, complex]:
    if f.ring.field == QQ:
        return {e: float(c * scale) for e, c in flat_terms(f).items()}
    if not is_gaussian(f.ring.field):
        return {e: complex(c * scale) for e, c in f.scalar_terms()}
    terms: dict[Exponents, complex] = {}
    for flat, part in flat_terms(f).items():
        number = float(part * scale)
        exponents = flat[:-1]
        terms[exponents] = terms.get(exponents, 0) + (1j * number if flat[-1] else number)
    return terms


def _exact(values: Any, lowest: Exponents, ring: Ring) -> Matrix:
    """From real doubles, with an axis for each flat exponent."""

    def polynomial(entry: Any) -> Polynomial:
        monomials = map(tuple, (np.argwhere(entry) + lowest).tolist())
        numbers = (flint.fmpq(*number.as_integer_ratio()) for number in entry[entry != 0].tolist())
        return from_flat_terms(ring, dict(zip(monomials, numbers, strict=True)))

    return Matrix(ring, (map(polynomial, row) for row in values))


def unit_of(matrix: Matrix) -> Fraction:
    """A power of two near the largest coefficient. Dividing by it keeps doubles from overflowing."""
    if matrix.ring.field == QQ or is_gaussian(matrix.ring.field):
        parts = (part for f in matrix.nonzero_entries() for part in real_and_imaginary_parts(f) or ())
        largest = as_fraction(max(map(abs, parts), default=flint.fmpq(1)))
    else:
        largest = largest_coefficient(matrix) or Fraction(1)
    return Fraction(2) ** (largest.numerator.bit_length() - largest.denominator.bit_length())
