"""Stating a problem about the poles or the gain of a system."""

from typing import Any

from certalg.algebra import Matrix
from certalg.certificates import Problem
from certalg.models import reading_warnings
from certalg.models.reading import read_system
from certalg.models.system_models import TransferMatrix
from certalg.models.transfer_function import TransferFunction


def stability_problem(
    kind: str,
    source: Any,
    convention: Any = None,
    numerator: Any = None,
    *,
    is_about_gain: bool = False,
    **ring: Any,
) -> Problem:
    """A question about a gain needs a model's numerator. Any other asks only where the poles are."""
    system = read_system(source, convention, bare="denominator", numerator=numerator, **ring)
    if is_about_gain:
        system = system.scalar("a gain", needs_numerator=False)
        if not system.has_numerator:
            reading_warnings.about_missing_numerator()
    return problem_about(kind, system)


def problem_about(kind: str, system: TransferFunction) -> Problem:
    if isinstance(system.model, TransferMatrix):
        reading_warnings.about_cancelled_entries(system.model, analog=system.convention == "continuous")
    if not system.numerator and not all(f.is_constant() for f in system.denominator.nonzero_entries()):
        reading_warnings.about_zero_numerator()
    parts = {
        "numerator": system.numerator,
        "denominator": system.denominator,
        "convention": system.convention,
    }
    return Problem(kind, system.denominator.ring, parts)


def improper_matrix(system: TransferFunction) -> TransferMatrix | None:
    """The entries of a system in one variable of continuous time, if one has a pole at infinity."""
    ring = system.numerator.ring
    if system.convention != "continuous" or len(ring.variables) != 1:
        return None
    if isinstance(system.model, TransferMatrix):
        return None if system.model.is_proper() else system.model
    if system.denominator.shape != (1, 1):
        return None
    a, b = system.numerator, system.denominator[0, 0]
    if not b or any(a.shift + b.shift) or a.degree() <= b.degree():
        return None
    return TransferMatrix(Matrix(ring, [[a]]), system.denominator)
