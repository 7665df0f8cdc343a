"""Making an answer smaller by steps, where any other basis of its rows is as good an answer."""

from dataclasses import replace

from certalg.algebra import Matrix
from certalg.engines.polynomial.clearing import cleared_rows
from certalg.engines.unimodular import steps
from certalg.engines.unimodular.beam import Beam, Effort

_EFFORT = Effort(widths=(1, 4), patience=3, work=2_000_000)
_LEAST_WORK = 50_000
_WORK_PER_TERM = 300
_BITS_PER_TERM = 32


def smaller_basis_word(matrix: Matrix, *, fixed: int = 0) -> steps.Word:
    """W such that W * matrix is smaller and has the same first `fixed` rows; empty if none is found."""
    work = min(_EFFORT.work, _LEAST_WORK + _WORK_PER_TERM * sum(map(len, matrix.nonzero_entries())))
    word = Beam(matrix, replace(_EFFORT, work=work), fixed=fixed).word()
    # The search cannot see coefficients grow.
    return word if word and bulk(steps.times(word, matrix)) < bulk(matrix) else []


def shrunk_rows(matrix: Matrix) -> Matrix:
    return steps.times(smaller_basis_word(matrix), matrix)


def shrunk_product(left: Matrix, right: Matrix) -> tuple[Matrix, Matrix]:
    """Smaller factors with the same product, and the same determinants if they are square."""
    left, right = _with_smaller_right(left, right)
    right, left = _with_smaller_right(right.T, left.T)
    return left.T, right.T


def _with_smaller_right(left: Matrix, right: Matrix) -> tuple[Matrix, Matrix]:
    if not (word := smaller_basis_word(right)):
        return left, right
    new_left = steps.after(left, steps.inverse(word))
    new_right = steps.times(word, right)
    if bulk(new_left.T) + bulk(new_right) < bulk(left.T) + bulk(right):
        return new_left, new_right
    return left, right


def bulk(matrix: Matrix) -> int:
    """A size that grows with the number of terms, their degrees and the length of their coefficients."""
    total = 0
    for entry in cleared_rows(matrix)[0].nonzero_entries():
        bits = _BITS_PER_TERM * len(entry)
        if not matrix.ring.field.characteristic:
            bits += sum(int(scalar.height_bits()) for scalar in entry.raw.coeffs())
        total += bits * (1 + entry.degree())
    return total
