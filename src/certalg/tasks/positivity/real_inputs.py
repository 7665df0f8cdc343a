"""Reading polynomials and conditions on real variables."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from certalg.algebra import Matrix, NumberField, Polynomial, Ring
from certalg.algebra.numberfields.exact_numbers import ExactNumber
from certalg.certificates import Problem, Result
from certalg.certificates.headlines import cut_short, shown
from certalg.certificates.result import V
from certalg.engines.decision.real_points import RealPoint
from certalg.engines.decision.sign_conditions import Condition
from certalg.errors import InputError, LimitExceeded
from certalg.formats import read_matrices
from certalg.formats.comparisons import Comparison, comparisons
from certalg.formats.objects.sympy_assumptions import ON_THE_LINE, warn_of_assumptions

MAX_CONDITIONS = 200
MAX_DEGREE = 1000


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class PointResult(Result[V]):
    """An answer about real points.

    Attributes:
        witness: It maps each variable to its exact value, at the point that the certificate names. None if it
            names none.
    """

    witness: dict[str, Fraction | ExactNumber] | None = None

    def _answer_text(self) -> str:
        lines = [self.headline]
        if self.witness:
            point = ", ".join(f"{name} = {x}" for name, x in self.witness.items())
            is_bracket = isinstance(self.value, tuple)
            lead = "A value in that bracket is taken at" if is_bracket else "The point is"
            lines.append(f"{lead} {point}.")
        return "\n".join(lines)


def read_real(
    polynomials: dict[str, Any], stated: Sequence[Comparison], *, laurent: bool | None = None, **ring: Any
) -> tuple[Ring, list[Polynomial], list[Condition]]:
    """The polynomials, which are keyed by their labels, and the comparisons as conditions, in one ring."""
    if len(stated) > MAX_CONDITIONS:
        raise LimitExceeded(f"{len(stated)} conditions are more than the limit of {MAX_CONDITIONS}")
    if laurent:
        raise InputError("an inequality is about polynomials, so the ring cannot be a Laurent ring")
    sources = dict(polynomials)
    for left, _, right, label in stated:
        for side, source in (("left", left), ("right", right)):
            name = f"{label}, {side} side"
            while name in sources:
                name += " "  # a chain of comparisons has one label
            sources[name] = source
    matrices = read_matrices(sources or {"nothing": "0"}, **ring)
    warn_of_assumptions(list(sources.values()), ON_THE_LINE, "any real number: give a condition as text")
    entries = [_real_entry(matrix, label.strip()) for matrix, label in zip(matrices, sources, strict=False)]
    found = matrices[0].ring.without_inverses()
    if isinstance(found.field, NumberField) and found.field.primitive.imaginary:
        raise InputError(f"an inequality needs a field of real numbers, not {found.field}")
    entries = list(map(found, entries))
    sides = entries[len(polynomials) :]
    pairs = zip(stated, sides[::2], sides[1::2], strict=True)
    return (
        found,
        entries[: len(polynomials)],
        [_condition(each.sign, left - right) for each, left, right in pairs],
    )


def read_where(where: Any) -> list[Comparison]:
    return list(comparisons(where, "where"))


def _real_entry(matrix: Matrix, label: str) -> Polynomial:
    if matrix.shape != (1, 1):
        raise InputError(f"{label}: expected one polynomial, not a {matrix.size_text()} matrix")
    f = matrix[0, 0]
    if not f.ring.field.is_complex:
        raise InputError(f"{label}: an inequality needs real coefficients, not those of {f.ring.field}")
    if any(f.shift):
        raise InputError(f"{label}: this is not a polynomial. Multiply by the denominator, and mind its sign")
    if f != f.conjugate():
        raise InputError(f"{label}: a coefficient is complex, and complex numbers have no order")
    if f.degree() > MAX_DEGREE:
        raise LimitExceeded(f"{label}: the degree is above the limit of {MAX_DEGREE:,}")
    return f


def _condition(sign: str, difference: Polynomial) -> Condition:
    if sign == "!=":
        return Condition(difference**2, ">")
    if sign == "=":
        return Condition(difference, "=")
    return Condition(-difference if sign.startswith("<") else difference, ">=" if sign.endswith("=") else ">")


def witness_of(ring: Ring, point: RealPoint) -> dict[str, Fraction | ExactNumber]:
    return dict(zip(ring.variables, point.coordinates(), strict=False))


def route_of(evidence: dict[str, Any]) -> str:
    return str(evidence["method"]).replace("_", " ")


def the_conditions(problem: Problem) -> str:
    """As a headline shows them."""
    stated = " and ".join(f"{shown(f)} {relation} 0" for f, relation in problem.parts["where"])
    return cut_short(stated) or "no condition to meet"
