"""Exact squares from Gram matrices in floats.

This follows Peyrl and Parrilo, Computing sum of squares decompositions with rational coefficients: round, and
return to the equations exactly. The return moves only as many entries as there are equations.
"""

from typing import Any, TypeAlias

import flint
import numpy as np

from certalg.engines.positivity.gram.equalities import Raw
from certalg.engines.positivity.gram.gram_programs import FEATURE, Array, Program
from certalg.extras import optional

Squares: TypeAlias = list[tuple[Any, Raw]]  # positive rational weights, and the polynomials to square
Gram: TypeAlias = list[list[Any]]
_LEAST_MARGIN = 1e-14
_CLEAR_EIGENVALUE = 1e-12  # relative to the greatest


def exact_grams(program: Program, gram: Array) -> list[Gram] | None:
    """Positive definite rational matrices near these, which meet the equations."""
    matrix = program.matrix
    if program.monomials:
        gram = gram - np.linalg.lstsq(matrix, matrix @ gram, rcond=None)[0]
    entries = gram / program.stretch
    margin = min(np.linalg.eigvalsh(block)[0] for block in program.unpacked(entries))
    if margin < _LEAST_MARGIN:
        return None
    return rounded_grams(program, list(map(exact, entries)), max(0, int(-np.log2(margin))))


def exact(number: float) -> Any:
    return flint.fmpq(*float(number).as_integer_ratio())


def rounded_grams(program: Program, entries: list[Any], bits: int) -> list[Gram] | None:
    """From rational lower triangles that nearly meet the equations, with eigenvalues above about 2^-bits."""
    moved = pivot_columns(program.matrix)
    for spare_bits in (2, 6, 12, 24, 100):
        unit = 2 ** (bits + spare_bits)
        rounded = _on_equations(program, [flint.fmpq((x * unit).round(), unit) for x in entries], moved)
        if rounded is None:
            return None
        grams = [block.tolist() for block in program.unpacked(np.array(rounded, dtype=object))]
        if all(map(is_definite, grams)):
            return grams
    return None


def is_definite(gram: Gram) -> bool:
    """Floats settle the clear cases. The verifier catches any mistake of theirs."""
    values = np.linalg.eigvalsh(np.array(gram, dtype=float))
    if abs(values[0]) > _CLEAR_EIGENVALUE * abs(values).max():
        return bool(values[0] > 0)
    return squares_of(gram, [0] * len(gram)) is not None


def eigenvalue_bound(gram: Gram) -> Any:
    """A power of two below the eigenvalues of a positive definite matrix."""
    values = np.linalg.eigvalsh(np.array(gram, dtype=float))
    if values[0] > _CLEAR_EIGENVALUE * values[-1]:
        above_inverse = 1 / exact(values[0])
    else:
        inverse = flint.fmpq_mat(gram).inv()
        above_inverse = sum(inverse[k, k] for k in range(len(gram)))
    return flint.fmpq(1, 2 << int(above_inverse.ceil()).bit_length())


def pivot_columns(matrix: Array) -> list[int]:
    if not len(matrix):
        return []
    _, order = optional("scipy.linalg", FEATURE).qr(matrix, mode="r", pivoting=True)
    return [int(column) for column in order[: len(matrix)]]


def _on_equations(program: Program, entries: list[Any], moved: list[int]) -> list[Any] | None:
    position = {column: k for k, column in enumerate(moved)}
    square = flint.fmpq_mat(len(moved), len(moved))
    residual = flint.fmpq_mat(len(moved), 1)
    for row, column, number in program.entries:
        residual[row, 0] += number * entries[column]
        if column in position:
            square[row, position[column]] = number
    try:
        correction = square.solve(residual)
    except ZeroDivisionError:
        return None
    return [x - correction[position[k], 0] if k in position else x for k, x in enumerate(entries)]


def squares_of(gram: Gram, basis: list[Raw]) -> Squares | None:
    """By completing squares; None unless the matrix is positive definite."""
    squares = []
    rows = [row[: i + 1] for i, row in enumerate(gram)]
    while rows:
        *others, pivot = rows.pop()
        if pivot <= 0:
            return None
        ratios = [x / pivot for x in others]
        f = sum((b * ratio for b, ratio in zip(basis, ratios, strict=False)), basis[len(rows)])
        squares.append((pivot, f))
        rows = [
            [x - ratio * y for x, y in zip(row, others, strict=False)]
            for row, ratio in zip(rows, ratios, strict=True)
        ]
    return squares
