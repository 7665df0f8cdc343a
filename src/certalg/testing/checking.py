"""Property-testing someone's own implementation of a task."""

from collections.abc import Callable
from typing import Any

import hypothesis
from hypothesis import strategies as st

from certalg.errors import InputError
from certalg.tasks.index import task_named
from certalg.testing import cases, families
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
    """Test your own implementation of a task, by auditing its answers to generated problems.

    It returns None if every answer is right.

    Args:
        task: The name of a function of certalg.
        implementation: It gets a `Matrix` or `Polynomial`, or two for a task with two inputs, and returns
            what `audit` takes: an answer, or None or False for no.
        problems: A Hypothesis strategy that gives inputs or `Case` objects. By default they are small, over
            QQ, and polynomial unless the task is paraunitary.
        max_examples: How many problems to try.
        seed: The seed from which they are drawn.
        **options: Further keywords for `audit`.

    Raises:
        Counterexample: For a wrong answer, after its problem has been shrunk.
        Undecided: If an audit is.

    Examples:
        >>> from certalg import left_inverse
        >>> from certalg.testing import check_implementation
        >>> check_implementation("left_inverse", lambda H: left_inverse(H).value, max_examples=5)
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
    @hypothesis.given(_default_problems(task) if problems is None else problems)
    def check(case: Any) -> None:
        __tracebackhide__ = True
        problem, extra = (case.problem, case.options) if isinstance(case, cases.Case) else (case, {})
        claimed = implementation(*problem) if isinstance(problem, tuple) else implementation(problem)
        assert_correct(task, problem, claimed, **extra | options)

    check()


def _default_problems(task: str) -> st.SearchStrategy[Any]:
    family = task_named(task).examples
    if family is None:
        raise InputError(f"there are no default problems for {task}: pass a strategy as problems")
    return families.problems_of(family)
