"""What the questions about a left inverse within a tolerance share, for matrices and for banks.

The searches are imported on use, since they load NumPy, which exact questions do not need.
"""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any, TypeVar

from certalg.algebra import Field, Matrix, Polynomial, Ring
from certalg.certificates import Problem, Result
from certalg.engines.banks.defects import looks_rounded
from certalg.errors import InputError, Rejected
from certalg.formats import read_polynomial
from certalg.tasks.inputs import not_empty, read_error_tolerance

KIND = "approximate_inverse"
Answer = TypeVar("Answer", bound=Result)


def with_tolerance(exact: Problem, tolerance: Any, laurent: bool | None, *, right: bool = False) -> Problem:
    """The same question within a tolerance, if there is one. A right inverse is asked of the transpose."""
    matrix = exact.parts["matrix"]
    bound = read_error_tolerance(tolerance, matrix)
    if not bound:
        return exact
    if laurent is not None and not laurent:
        raise InputError("an inverse within a tolerance may have negative powers: omit laurent=False")
    field = field_of_doubles(not_empty(matrix).nonzero_entries(), exact.ring.field)
    # The search and its proofs are on the torus, which needs a variable.
    ring = Ring(exact.ring.variables or ["z"], field, laurent=True)
    matrix = Matrix(ring, matrix.T if right else matrix)
    is_same_bank = exact.bank is not None and field == exact.ring.field and not right
    stated = exact if is_same_bank else Problem(KIND, ring, {})
    return replace(stated, kind=KIND, parts={"matrix": matrix, "tolerance": bound})


def field_of_doubles(polynomials: Iterable[Polynomial], field: Field) -> Field:
    """The inverse of complex taps is written in complex doubles, so the field must hold I."""
    if all(f == f.conjugate() for f in polynomials):
        return field
    return field.join(read_polynomial("I").ring.field)


def refuted_on_torus(
    kind: type[Answer],
    problem: Problem,
    matrix: Matrix,
    wrapped: Callable[[dict[str, Any]], dict[str, Any]] = dict,
) -> Answer | None:
    """A zero that floating point sees may be none, and then the verifier refuses the evidence."""
    from certalg.engines.banks.synthesis.torus_proofs import rank_drops

    for evidence in rank_drops(matrix):
        try:
            return kind.certified(problem, holds=False, evidence=wrapped(evidence), route="torus")
        except Rejected:
            continue
    return None


def advice_on(matrix: Matrix, inverse: Matrix | None, numbers: str = "taps") -> str | None:
    """For the exact question: what to ask instead, if rounded numbers gave a no or an inverse of no use."""
    if not looks_rounded(matrix):
        return None
    if inverse is None:
        return (
            f"The {numbers} look rounded, which may be the cause. Ask again with a tolerance, such as 1e-9."
        )
    from certalg.engines.banks.synthesis.near_inverses import is_needlessly_noisy

    if not is_needlessly_noisy(inverse, matrix):
        return None
    return f"This exact inverse of rounded {numbers} amplifies noise. A tolerance, such as 1e-9, avoids that."
