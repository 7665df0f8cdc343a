"""Guesses at the rational subspaces in which all solutions lie, when none is positive definite.

A wrong guess loses solutions and makes up none, so nothing here needs to be exact.
"""

from collections.abc import Iterator
from typing import Any, TypeAlias

import flint
import numpy as np

from certalg.engines.positivity.gram.gram_programs import Array, Centre, Program
from certalg.engines.positivity.gram.gram_rounding import pivot_columns

Face: TypeAlias = list[list[list[int]]]  # for each block, integer combinations of its basis
_NOISE = 1e-11  # eigenvalues below this are not told apart
_LARGEST_ZERO = 1e-4
_LEAST_GAP = 8
_GAPS_TRIED = 3
_TOLERANCES = (1e-8, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2)


def kernels_at_gaps(program: Program, centre: Centre) -> Iterator[list[Array]]:
    """For each wide gap among the small eigenvalues, the eigenvectors below it, as rows for each block."""
    spectra = [np.linalg.eigh(block) for block in program.unpacked(centre.gram / program.stretch)]
    values = np.sort(np.concatenate([values for values, _ in spectra]))
    values = np.maximum(values, max(_NOISE, abs(values[0])))
    gaps = values[1:] / values[:-1]
    cuts = [k for k in np.argsort(-gaps) if values[k] < _LARGEST_ZERO and gaps[k] > _LEAST_GAP]
    for k in cuts[:_GAPS_TRIED]:
        yield [vectors[:, block < 2 * values[k]].T for block, vectors in spectra]


def rational_faces(kernels: list[Array], *, is_partial: bool) -> Iterator[Face]:
    """The echelon form of a rational kernel has fractions in it. A partial guess skips the other rows."""
    echelons = [np.linalg.solve(kernel[:, pivot_columns(kernel)], kernel) for kernel in kernels]
    for tolerance in _TOLERANCES:
        found = [[v for row in rows if (v := _integer_multiple(row, tolerance))] for rows in echelons]
        is_whole = list(map(len, found)) == list(map(len, kernels))
        if any(found) and is_whole != is_partial:
            yield [_complement(rows, kernel.shape[1]) for rows, kernel in zip(found, kernels, strict=True)]
        if is_whole:
            return


def _integer_multiple(row: Array, tolerance: float) -> list[int] | None:
    """The denominators stay so small that a fit by chance is rare."""
    denominators = np.arange(1, int(0.4 / np.sqrt(tolerance)) + 1)
    multiples = np.outer(denominators, row)
    errors = abs(multiples - np.round(multiples)).max(axis=1) / denominators
    fitting = np.flatnonzero(errors < tolerance)
    return [round(x) for x in multiples[fitting[0]]] if len(fitting) else None


def _complement(rows: list[list[int]], size: int) -> list[list[int]]:
    """Short integer vectors that span what is orthogonal to the rows."""
    if not rows:
        return [[int(x) for x in row] for row in np.eye(size)]
    heavy = [[x << 64 for x in row] for row in rows]
    return [v for v in _short_vectors(heavy, size) if not any(_dot(v, row) for row in rows)]


def rational_range(kernel: list[list[int]], size: int, bits: int) -> list[list[int]]:
    """The rational vectors orthogonal to an irrational kernel, whose rows are known to about `bits` bits.

    A rational Gram matrix that kills a vector kills its conjugates too. Lattice reduction finds what is left
    (Monniaux and Corbineau, On the generation of Positivstellensatz witnesses in degenerate cases). It gets
    half of the bits, and the other half tell true vectors from chance.
    """
    if not kernel:
        return _complement([], size)
    coarse = [[x >> (bits // 2) for x in row] for row in kernel]
    limit = 1 << (bits // 4)
    return [v for v in _short_vectors(coarse, size) if all(abs(_dot(v, row)) < limit for row in kernel)]


def _short_vectors(rows: list[list[int]], size: int) -> list[list[int]]:
    """A reduced basis of the integer vectors, whose products with the rows count towards their length."""
    lattice = [[*unit, *(row[i] for row in rows)] for i, unit in enumerate(_complement([], size))]
    return [[int(x) for x in row[:size]] for row in flint.fmpz_mat(lattice).lll().tolist()]


def _dot(left: list[int], right: list[int]) -> Any:
    return sum(x * y for x, y in zip(left, right, strict=True))
