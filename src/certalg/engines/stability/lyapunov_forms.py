"""A quadratic form that decays along every trajectory of a large state matrix, found in doubles.

The exact characteristic polynomial has numbers n times as long as the whole range of the entries. This
evidence needs only a few products of matrices. It exists unless an eigenvalue is on the boundary.
"""

from typing import Any, NamedTuple

import flint

from certalg.algebra import QQ, Matrix
from certalg.algebra.pencils import as_pencil
from certalg.engines.stability.eigenvalue_guesses import eigenvalues_of

_LEAST_STATES = 30
_LEAST_WORK = 100**4 * 128  # states^4 * bits, at which the characteristic polynomial takes about 0.5 s
_STATE_FORMS = ((1, "continuous"), (1, "shift"), (0, "shift"), (0, "delay"))
_SIGN_STEPS = 100
_BALANCING_SWEEPS = 20
_BITS = 52


class LyapunovProof(NamedTuple):
    """`eigenvalue` is None for a stable matrix, and otherwise near the least stable one."""

    evidence: dict[str, Any]
    eigenvalue: complex | None


def by_lyapunov(denominator: Matrix, convention: str) -> LyapunovProof | None:
    """For 1 over the determinant. None if that is cheap to take, or if doubles do not find a form."""
    if len(denominator) < _LEAST_STATES or denominator.ring.field != QQ:
        return None
    pencil = as_pencil(denominator.ring, list(denominator))
    if pencil is None or (pencil.power, convention) not in _STATE_FORMS:
        return None
    state = flint.fmpq_mat(pencil.state)
    integers, _ = state.numer_denom()
    if len(denominator) ** 4 * max(x.bit_length() for x in integers.entries()) < _LEAST_WORK:
        return None
    return lyapunov_proof(state, analog=convention == "continuous")


def lyapunov_proof(state: Any, *, analog: bool) -> LyapunovProof | None:
    import numpy

    try:
        with numpy.errstate(all="raise", under="ignore"):
            return _search(numpy, state, analog)
    except (numpy.linalg.LinAlgError, ArithmeticError):
        return None


def _search(numpy: Any, state: Any, analog: bool) -> LyapunovProof | None:
    a, powers = _balanced(numpy, numpy.array([[int(x.p) / int(x.q) for x in row] for row in state.tolist()]))
    one = numpy.eye(len(a))
    # The Cayley transform has the same forms in continuous time as A has in discrete time.
    p = _continuous_form(numpy, a if analog else numpy.linalg.solve(a + one, a - one))
    q = -(a.T @ p + p @ a) if analog else p - a.T @ p @ a

    def integers(x: Any, row_powers: Any, column_powers: Any) -> Any:
        """A positive multiple of x, rounded, with the balancing undone."""
        rounded = numpy.rint(x / abs(x).max() * 2.0**_BITS)
        shifts = numpy.add.outer(row_powers - row_powers.min(), column_powers - column_powers.min())
        rows = zip(rounded.tolist(), shifts.tolist(), strict=True)
        return flint.fmpq_mat([[int(c) << k for c, k in zip(*row, strict=True)] for row in rows])

    def basis_for(x: Any) -> Any:
        return integers(numpy.linalg.inv(numpy.linalg.cholesky(x)).T, powers, 0 * powers)

    form = integers(p, -powers, -powers)
    turned = state.transpose() * form
    decay = -(turned + turned.transpose()) if analog else form - turned * state
    decay_basis = basis_for(q)
    if not _is_dominant(decay, decay_basis):
        return None
    evidence = {"method": "lyapunov", "form": form.tolist(), "decay": decay_basis.tolist()}
    values, vectors = numpy.linalg.eigh(p)
    if values[0] > 0:
        basis = basis_for(p)
        is_shown = _is_dominant(form, basis)
        return LyapunovProof(evidence | {"positive": basis.tolist()}, None) if is_shown else None
    start = integers(vectors[:, :1], powers, 0 * powers[:1])
    eigenvalues = eigenvalues_of(state.tolist())
    if (start.transpose() * form * start)[0, 0] >= 0 or not eigenvalues:
        return None
    worst = max(eigenvalues, key=lambda x: (x.real if analog else abs(x), x.imag))
    return LyapunovProof(evidence | {"negative": start.entries()}, worst)


def _balanced(numpy: Any, a: Any) -> tuple[Any, Any]:
    """D^-1 A D, whose rows and columns have like sizes whatever the units of the states; and log2 D."""
    powers = numpy.zeros(len(a), dtype=int)
    for _ in range(_BALANCING_SWEEPS):
        for k in range(len(a)):
            column, row = abs(a[:, k]).max(), abs(a[k]).max()
            if column and row:
                step = int((numpy.log2(row) - numpy.log2(column)) / 2)
                diagonal = a[k, k]
                a[:, k] = numpy.ldexp(a[:, k], step)
                a[k] = numpy.ldexp(a[k], -step)
                a[k, k] = diagonal
                powers[k] += step
    return a, powers


def _continuous_form(numpy: Any, a: Any) -> Any:
    """A symmetric P for which A'P + PA is negative definite.

    With the matrix sign S of A, the matrix -AS is stable. Its form, with the unstable part negated, is P.
    """
    one = numpy.eye(len(a))
    sign, _ = _sign_iteration(numpy, a, one)
    _, x = _sign_iteration(numpy, -a @ sign, one + sign.T @ sign)
    p = -sign.T @ x
    return p + p.T


def _sign_iteration(numpy: Any, a: Any, q: Any) -> tuple[Any, Any]:
    """Newton's iteration for the sign of A. If A is stable, Q tends to the X with A'X + XA = -2Q."""
    for _ in range(_SIGN_STEPS):
        inverse = numpy.linalg.inv(a)
        scale = numpy.sqrt(abs(inverse).max()) / numpy.sqrt(abs(a).max())
        is_last = abs(a - inverse).max() < 1e-9 * abs(a).max()
        q = (scale * q + inverse.T @ q @ inverse / scale) / 2
        a = (scale * a + inverse / scale) / 2
        if is_last:
            break
    return a, q


def _is_dominant(form: Any, basis: Any) -> bool:
    """Whether, in this basis, each diagonal entry is above the sum of the other moduli in its row."""
    integers, _ = form.numer_denom()
    columns, _ = basis.numer_denom()
    rows = (columns.transpose() * integers * columns).tolist()
    return all(2 * row[k] > sum(map(abs, row)) for k, row in enumerate(rows))
