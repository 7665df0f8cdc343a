"""The same program in ever better coordinates, for solutions that floats cannot tell from singular ones.

Each step changes the bases so that the last solution becomes the identity matrix, and so magnifies its small
eigenvalues. The equations follow in long integers, and are made orthonormal before Clarabel sees them.
"""

from itertools import compress, pairwise
from typing import Any

import flint
import numpy as np

from certalg.engines.positivity.gram.face_guesses import Face
from certalg.engines.positivity.gram.gram_programs import Array, Program, packed

_BITS = 768  # after the point, in the integers that stand for real numbers here
_SHORT_BITS = 60  # the same in one change of coordinates
_MAGNIFICATION = 1e7  # of eigenvalues, in one step
_MOST_PASSES = 20
_SMALL_EIGENVALUE = 1e-4
_SMALL_ANGLE = 1e-2
_GAP = 300  # between lengths


class Zoom:
    """The Gram matrices of the program are C^T X C, for the `changes` C and the unknowns X of `matrix`."""

    def __init__(self, program: Program) -> None:
        self._program = program
        self._changes = [flint.fmpq_mat(np.eye(size, dtype=int).tolist()) for size in program.sizes]
        # Each row holds the lower triangles of symmetric matrices, whose inner product with X is zero.
        self._equations = np.zeros(program.matrix.shape, dtype=object)
        for row, column, number in program.entries:
            entry = number / program.row_scales[row] / (1 if program.is_diagonal[column] else 2)
            self._equations[row, column] = int((entry * 2**_BITS).floor())
        self._orthonormalize()

    @property
    def matrix(self) -> Array:
        return np.ldexp(self._equations.astype(float), -_BITS) * self._program.stretch

    def _orthonormalize(self) -> None:
        for _ in range(_MOST_PASSES):
            left, values, _right = np.linalg.svd(self.matrix, full_matrices=False)
            if values[-1] > 0.5 and values[0] < 2:
                return
            inverse = left.T / np.maximum(values, values[0] * 1e-12)[:, None]
            self._equations = _product(_short(inverse), self._equations) >> _SHORT_BITS

    def magnify(self, gram: Array) -> None:
        stacks = zip(*map(self._program.unpacked, self._equations), strict=True)
        parts = []
        for k, ((values, vectors), stack) in enumerate(zip(self._spectra(gram), stacks, strict=True)):
            change = _short(np.sqrt(np.maximum(values, 1 / _MAGNIFICATION))[:, None] * vectors.T)
            self._changes[k] = flint.fmpq_mat(change.tolist()) * self._changes[k] / 2**_SHORT_BITS
            size = len(change)
            half = _product(np.concatenate(stack), change.T).reshape(-1, size, size).transpose(0, 2, 1)
            whole = _product(half.reshape(-1, size), change.T).reshape(-1, size, size)
            parts.append(whole[:, *np.tril_indices(size)] >> (2 * _SHORT_BITS))
        self._equations = np.hstack(parts)
        self._orthonormalize()

    def _spectra(self, gram: Array) -> list[tuple[Array, Array]]:
        """Scaled so that the greatest eigenvalue is 1."""
        spectra = [np.linalg.eigh(block) for block in self._program.unpacked(gram / self._program.stretch)]
        greatest = max(values[-1] for values, _ in spectra)
        return [(values / greatest, vectors) for values, vectors in spectra]

    def entries(self, gram: Array) -> list[Any]:
        """The rational lower triangles of the program's Gram matrices, very near its equations."""
        program = self._program
        unknowns = _short(gram / program.stretch) << (_BITS - _SHORT_BITS)
        counted = self._equations * np.where(program.is_diagonal, 1, 2).astype(object)
        inverse = np.linalg.pinv(self.matrix) / program.stretch[:, None]
        for _ in range(_MOST_PASSES):
            residual = (counted @ unknowns >> _BITS).astype(float)
            unknowns = unknowns - np.array([int(x) for x in inverse @ residual], dtype=object)
        blocks = (flint.fmpq_mat(block.tolist()) / 2**_BITS for block in program.unpacked(unknowns))
        pairs = zip(blocks, self._changes, strict=True)
        return packed([(change.transpose() * block * change).tolist() for block, change in pairs])

    def lost_bits(self) -> int:
        """About how many bits the eigenvalues are smaller in the program's own coordinates."""
        return 2 * max(int(abs(x).ceil()).bit_length() for c in self._changes for x in c.inv().entries())

    def faces(self, gram: Array) -> list[Face]:
        """Two guesses from the integer vectors that are shortest in these coordinates.

        One keeps those with no part in the small eigenvalues. Where zeros of high order leave no gap among
        the eigenvalues, the other keeps those that all steps together have lengthened least.
        """
        by_angle = []
        by_growth = []
        for change, (values, vectors) in zip(self._changes, self._spectra(gram), strict=True):
            lattice = [[(x * 2**_SHORT_BITS).floor() for x in row] for row in change.inv().tolist()]
            unreduced: Any = flint.fmpz_mat(lattice)  # the stubs of FLINT lack the keyword
            images, combinations = unreduced.lll(transform=True)
            rows = [list(map(int, row)) for row in combinations.tolist()]
            lengths = _lengths(images.tolist())
            small_parts = _lengths(
                np.array(images.tolist(), dtype=float) @ vectors[:, values < _SMALL_EIGENVALUE]
            )
            by_angle.append(list(compress(rows, small_parts < _SMALL_ANGLE * lengths)))
            by_growth.append(list(zip(lengths, rows, strict=True)))
        ascending = sorted(length for block in by_growth for length, _ in block)
        cut = next((low for low, high in pairwise(ascending) if high > _GAP * low), np.inf)
        return [by_angle, [[row for length, row in block if length <= cut] for block in by_growth]]


def _lengths(rows: Any) -> Array:
    return np.linalg.norm(np.array(rows, dtype=float), axis=1)


def _short(numbers: Array) -> Array:
    return np.frompyfunc(int, 1, 1)(np.ldexp(numbers, _SHORT_BITS))


def _product(left: Array, right: Array) -> Array:
    product = flint.fmpz_mat(left.tolist()) * flint.fmpz_mat(right.tolist())
    return np.array(list(map(int, product.entries())), dtype=object).reshape(len(left), -1)
