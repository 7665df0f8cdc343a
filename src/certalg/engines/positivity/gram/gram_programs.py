"""The linear equations on Gram matrices that make a weighted sum of squares vanish.

A block stands for weight * b^T Q b, where b is its basis. The unknowns are the lower triangles of the
matrices Q, row by row. As floats, those off the diagonal are times sqrt(2), which is Clarabel's convention.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, TypeAlias

import flint
import numpy as np

from certalg.engines.linear.echelon import echelon
from certalg.engines.positivity.gram.equalities import Equalities, Exponents, Raw
from certalg.extras import optional

Array: TypeAlias = Any  # of NumPy
FEATURE = "a proof by sums of squares"
_PRIME = 2**62 - 57
_LARGEST_PLAIN_COEFFICIENT = 8


@dataclass(frozen=True)
class Block:
    """The `weight` is `scale` times the product of the conditions at the places `factors`, reduced."""

    factors: tuple[int, ...]
    scale: Any
    weight: Raw
    basis: Sequence[Raw]

    def restricted(self, combinations: Sequence[Sequence[Any]]) -> "Block":
        """With these integer combinations as its basis, scaled so that their sizes are alike."""
        basis = []
        for row in combinations:
            f = sum(b * c for b, c in zip(self.basis, row, strict=True) if c)
            excess = int((largest_coefficient(f) / _LARGEST_PLAIN_COEFFICIENT).floor())
            basis.append(f / 2 ** excess.bit_length())
        return replace(self, basis=basis)


def largest_coefficient(f: Raw) -> Any:
    return max(map(abs, f.coeffs()))


def triangle(size: int) -> int:
    return size * (size + 1) // 2


def packed(matrices: Sequence[Sequence[Sequence[Any]]]) -> list[Any]:
    """Their lower triangles."""
    return [x for matrix in matrices for i, row in enumerate(matrix) for x in row[: i + 1]]


class Program:
    """An equation for each monomial. `columns` has the polynomial that each unknown is multiplied by."""

    def __init__(self, blocks: Sequence[Block], equalities: Equalities) -> None:
        self.blocks = [block for block in blocks if block.basis]
        self.equalities = equalities
        self.sizes = [len(block.basis) for block in self.blocks]
        self.places = [(k, i, j) for k, n in enumerate(self.sizes) for i in range(n) for j in range(i + 1)]
        self.is_diagonal = np.array([i == j for _, i, j in self.places], dtype=bool)
        self.stretch = np.where(self.is_diagonal, 1, np.sqrt(2))
        self.columns = [dict(f.terms()) for block in self.blocks for f in self._products(block)]

    def _products(self, block: Block) -> Iterator[Raw]:
        for i, left in enumerate(block.basis):
            weighted = block.weight * left
            for j, right in enumerate(block.basis[: i + 1]):
                yield self.equalities.reduce(weighted * right * (1 if i == j else 2))

    @cached_property
    def all_monomials(self) -> list[Exponents]:
        return list(dict.fromkeys(monomial for column in self.columns for monomial in column))

    @cached_property
    def monomials(self) -> list[Exponents]:
        """Those of a largest set of independent equations."""
        every = self.all_monomials
        index = {monomial: k for k, monomial in enumerate(every)}
        residues = flint.nmod_mat(len(self.columns), len(every), _PRIME)
        for row, column in enumerate(self.columns):
            for monomial, number in column.items():
                residues[row, index[monomial]] = flint.nmod(number.p, _PRIME) / number.q
        return [every[pivot] for pivot in echelon(residues)[1]]

    @cached_property
    def entries(self) -> list[tuple[int, int, Any]]:
        """Row, column and rational value of each coefficient in the independent equations."""
        rows = {monomial: k for k, monomial in enumerate(self.monomials)}
        return [
            (rows[monomial], k, number)
            for k, column in enumerate(self.columns)
            for monomial, number in column.items()
            if monomial in rows
        ]

    @cached_property
    def row_scales(self) -> list[Any]:
        largest = [flint.fmpq(0)] * len(self.monomials)
        for row, _, number in self.entries:
            largest[row] = max(largest[row], abs(number))
        return largest

    @cached_property
    def matrix(self) -> Array:
        """The independent equations in floats, each divided by its scale."""
        matrix = np.zeros((len(self.monomials), len(self.columns)))
        for row, column, number in self.entries:
            matrix[row, column] = float(number / self.row_scales[row])
        return matrix / self.stretch

    def unpacked(self, triangles: Array) -> list[Array]:
        """The symmetric matrices with these lower triangles."""
        matrices = []
        start = 0
        for size in self.sizes:
            matrix = np.zeros((size, size), dtype=triangles.dtype)
            rows, columns = np.tril_indices(size)
            matrix[rows, columns] = triangles[start : start + triangle(size)]
            matrix[columns, rows] = matrix[rows, columns]
            matrices.append(matrix)
            start += triangle(size)
        return matrices

    def without(self, dropped: set[tuple[int, int]]) -> "Program":
        """Without the basis elements that are named by their block and their place in it."""
        blocks = [
            replace(block, basis=[b for i, b in enumerate(block.basis) if (k, i) not in dropped])
            for k, block in enumerate(self.blocks)
        ]
        return Program(blocks, self.equalities)


@dataclass(frozen=True)
class Centre:
    """Gram matrices of total trace 1 whose least eigenvalue, the `margin`, is greatest; and the dual optimum.

    A negative margin means that the `functional` has positive definite moment matrices.
    """

    margin: float
    gram: Array
    functional: Array


def centre_of(program: Program, matrix: Array) -> Centre | None:
    """For the program's `matrix`, or that of the same equations in other coordinates.

    Clarabel gets the dual: the least t that makes the moment matrices plus t I semidefinite, of trace 1.
    """
    clarabel = optional("clarabel", FEATURE)
    sparse = optional("scipy.sparse", FEATURE)
    identity = program.is_diagonal.astype(float)
    moments = sparse.csc_matrix(np.column_stack([matrix.T, identity]))
    count = moments.shape[1]
    constraints = sparse.vstack([sparse.csc_matrix(moments.T @ identity), -moments], format="csc")
    cones = [clarabel.PSDTriangleConeT(n) if n > 1 else clarabel.NonnegativeConeT(1) for n in program.sizes]
    settings = clarabel.DefaultSettings()
    settings.verbose = False
    if hasattr(settings, "max_threads"):  # Clarabel 0.9 has no such setting
        settings.max_threads = 1
    settings.max_iter = 50
    settings.chordal_decomposition_enable = False
    settings.tol_feas = 1e-11
    settings.tol_gap_abs = 1e-11
    settings.tol_gap_rel = 1e-11
    solver = clarabel.DefaultSolver(
        sparse.csc_matrix((count, count)),
        np.append(np.zeros(count - 1), 1),
        constraints,
        np.append(1, np.zeros(len(identity))),
        [clarabel.ZeroConeT(1), *cones],
        settings,
    )
    try:
        solution = solver.solve()
    except BaseException as error:
        # A failed eigenvalue computation is a panic in Rust, whose class cannot be imported.
        if type(error).__name__ != "PanicException":
            raise
        return None
    primal = np.array(solution.z)
    dual = np.array(solution.x)
    if "DualInfeasible" in str(solution.status):
        return Centre(-np.inf, identity, dual[:-1])  # the identity matrices are moment matrices themselves
    if "Infeasible" in str(solution.status) or not np.isfinite([*primal, *dual]).all():
        return None
    return Centre(float(dual[-1]), primal[1:] - primal[0] * identity, dual[:-1])
