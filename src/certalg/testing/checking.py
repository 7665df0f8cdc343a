"""Property-testing someone's own implementation of a task."""

from collections.abc import Callable
from typing import Any

import hypothesis
from hypothesis import strategies as st

from certalg.algebra import Matrix
from certalg.errors import InputError
from certalg.testing import cases, parts
from certalg.testing.assertions import assert_correct


def check_implementation(
    task: str,
    implementation: Callable[..., Any],
    problems: st.SearchStrategy[Any] | None = None,
    *,
    max_examples: int = 100,
    seed: int = 0,
    **options: Any,
) -> None:
    """Audit `implementation(problem)` on generated problems, and raise a shrunk `Counterexample` for a
    wrong answer.

    It gets a `Matrix` or `Polynomial`, or two for a task with two inputs, and returns what `audit` takes:
    an answer, or None or False for no. `problems` may give inputs or `Case`s; by default they are small,
    over QQ, and polynomial unless the task is paraunitary. `options` go to `audit`.
    """
    __tracebackhide__ = True

    @hypothesis.seed(seed)
    @hypothesis.settings(
        max_examples=max_examples,
        deadline=None,
        database=None,
        phases=(hypothesis.Phase.generate, hypothesis.Phase.shrink),
        derandomize=False,
        report_multiple_bugs=False,
        suppress_health_check=list(hypothesis.HealthCheck),
    )
    @hypothesis.given(_problems(task) if problems is None else problems)
    def check(case: Any) -> None:
        __tracebackhide__ = True
        problem, extra = (case.problem, case.options) if isinstance(case, cases.Case) else (case, {})
        claimed = implementation(*problem) if isinstance(problem, tuple) else implementation(problem)
        assert_correct(task, problem, claimed, **extra | options)

    check()


def _problems(task: str) -> st.SearchStrategy[Any]:
    rings, planes = (parts.rings(["QQ"], 1, most, laurent=False) for most in (3, 2))
    ideals = rings.flatmap(lambda ring: st.integers(1, 4).flatmap(lambda size: parts.matrices(ring, size, 1)))
    tall = cases.unimodular_matrices(planes) | cases.non_unimodular_matrices(planes)
    match task:
        case "groebner" | "syzygies":
            return ideals | cases.ideals(rings)
        case "gcd":
            return ideals.filter(Matrix.nonzero_entries)
        case "lift":
            return ideals.flatmap(_with_target)
        case "left_inverse" | "complete" | "is_zero_prime" | "is_minor_prime" | "hermite_form" | "smith_form":
            return tall
        case "right_inverse":
            return tall.map(lambda case: case.problem.T)
        case "factor_elementary":
            return planes.flatmap(lambda ring: parts.invertible_matrices(ring, 3))
        case "factor_matrix" | "right_divisor":
            pairs = planes.flatmap(
                lambda ring: st.tuples(*[parts.matrices(ring, 2, 2, 1).filter(Matrix.det)] * 2)
            )
            if task == "right_divisor":
                return pairs.map(lambda pair: pair[0].above(pair[1][:1]) @ pair[1])
            return pairs.map(lambda pair: (pair[0] @ pair[1], [factor.det() for factor in pair]))
        case "is_stable":
            return cases.stable_polynomials() | cases.marginal_polynomials() | cases.unstable_polynomials()
        case "is_paraunitary":
            return st.builds(
                lambda case, k: case.problem * k, cases.paraunitary_matrices(), st.integers(1, 2)
            )
        case "factor_paraunitary" | "complete_paraunitary":
            square = cases.paraunitary_matrices(parts.rings(["QQ"], 1, 1, laurent=True))
            return square if task == "factor_paraunitary" else square.map(lambda case: case.problem[:, 0])
    raise InputError(f"there are no default problems for {task}: pass a strategy as problems")


def _with_target(generators: Matrix) -> st.SearchStrategy[tuple[Matrix, Matrix]]:
    members = parts.matrices(generators.ring, 1, len(generators), 1).map(lambda row: row @ generators)
    return st.tuples(st.just(generators), members | parts.matrices(generators.ring, 1, 1))
