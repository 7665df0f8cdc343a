"""An unstable eigenvalue of a state matrix, guessed in doubles and then proved to be a pole.

The roots of a characteristic polynomial crowd near the unit circle when a model is fast, slow or finely
sampled. A blind search then takes minutes, while the matrix still shows where they are.
"""

from typing import Any

import flint

from certalg.algebra import Matrix
from certalg.algebra.numberfields.field import ball_of
from certalg.algebra.pencils import as_pencil
from certalg.engines.stability.curves import Proof, pole_near
from certalg.engines.stability.delays import Delays

_GUESSES = 3
# Rounding may move an eigenvalue across the boundary by this share of the largest one.
_NOISE = 1e-12
_PRECISION = 2200  # holds 1 + s for every double s


def unstable_eigenvalue(denominator: Matrix, delays: Delays) -> Proof | None:
    """The least stable eigenvalue that can be proved to be a pole. None shows nothing."""
    pencil = as_pencil(denominator.ring, list(denominator)) if len(denominator) > 1 else None
    if pencil is None or delays.images not in (None, [(-1,)]):
        return None
    analog = delays.images is None
    eigenvalues = eigenvalues_of(pencil.state)
    noise = _NOISE * max(map(abs, eigenvalues), default=0)

    def growth(eigenvalue: complex) -> float:
        return eigenvalue.real if analog else abs(eigenvalue) - 1

    # Of two conjugates, one is enough.
    is_real = delays.denominator == delays.denominator.conjugate()
    suspects = [x for x in eigenvalues if growth(x) > -noise and (x.imag >= 0 or not is_real)]
    with flint.ctx.workprec(_PRECISION):
        guesses = map(flint.acb, sorted(suspects, key=growth, reverse=True)[:_GUESSES])
        starts = [((1 - x) / (1 + x) if analog else 1 / x).mid() for x in guesses]
    proofs = (pole_near(delays.numerator, delays.denominator, start) for start in starts)
    return next(filter(None, proofs), None)


def eigenvalues_of(state: list[list[Any]]) -> list[complex]:
    """There are none if the matrix does not fit in doubles."""
    import numpy

    matrix = numpy.array([[complex(ball_of(c).mid()) for c in row] for row in state])
    try:
        with numpy.errstate(all="ignore"):
            found = numpy.linalg.eigvals(matrix if matrix.imag.any() else matrix.real)
    except numpy.linalg.LinAlgError:
        return []
    return [complex(x) for x in found if numpy.isfinite(numpy.abs(x))]
