"""A two-channel bank near a given one, whose determinant is one term to hundreds of bits.

Euclid's algorithm multiplies the defect of rounded taps at each division, so a long bank needs this first.
"""

from typing import Any

import flint
import numpy as np

from certalg.isolation import report

_ROUNDS = 30


def precise(array: Any) -> Any:
    """The doubles as FLINT's numbers, which compute at the precision of its context."""
    return np.frompyfunc(flint.acb if np.iscomplexobj(array) else flint.arb, 1, 1)(array)


def with_unit_determinant(bank: Any, freedom: Any, reach: float) -> Any | None:
    """Newton's method with least changes, each measured in units of that tap's `freedom`.

    Taps without freedom stay, and a symmetry of both arrays is kept. None if the method does not converge,
    or moves a tap by more than `reach`.
    """
    matrix_type: Any = flint.acb_mat if np.iscomplexobj(bank) else flint.arb_mat
    midpoints = np.frompyfunc(lambda number: number.mid(), 1, 1)
    taps = precise(bank)
    free = np.argwhere(freedom)
    units = precise(freedom[freedom != 0])
    peak = max(enumerate(_determinant(taps)), key=lambda term: float(abs(term[1])))[0]
    goal = flint.arb(2) ** (-flint.ctx.prec // 3)
    for number in range(_ROUNDS):
        report("Lifting steps", f"round {number + 1} towards a bank that reconstructs")
        slopes = np.zeros((2 * bank.shape[2] - 1, len(free)), object)
        cofactors = np.array([[taps[1, 1], -taps[1, 0]], [-taps[0, 1], taps[0, 0]]])
        for k, (i, j, power) in enumerate(free):
            slopes[power : power + bank.shape[2], k] = cofactors[i, j] * units[k]
        kept = [k for k, row in enumerate(slopes) if k != peak and any(c != 0 for c in row)]
        if not kept:
            return taps
        jacobian = matrix_type(slopes[kept].tolist())
        adjoint = jacobian.transpose().conjugate() if np.iscomplexobj(bank) else jacobian.transpose()
        gram = jacobian * adjoint
        for k in range(len(kept)):
            gram[k, k] *= 1 + goal**2  # equations may repeat, as those of a symmetric bank can
        defects = matrix_type([[c.mid()] for c in _determinant(taps)[kept]])
        try:
            change = midpoints(np.array((adjoint * gram.solve(defects, algorithm="approx")).entries()))
        except ZeroDivisionError:
            return None
        taps[freedom != 0] = midpoints(taps[freedom != 0] - change * units)
        if not abs(taps.astype(bank.dtype) - bank).max() <= reach:
            return None
        if all(abs(c) < goal for c in change):
            return taps
    return None


def _determinant(taps: Any) -> Any:
    return np.convolve(taps[0, 0], taps[1, 1]) - np.convolve(taps[0, 1], taps[1, 0])
