"""Assertions whose failures say what is wrong."""

from typing import Any

import certalg
from certalg.testing.failures import Counterexample as Counterexample  # pickles name it here


def assert_correct(task: str, problem: Any, claimed: Any, **options: Any) -> "certalg.AuditResult":
    """Audit an answer, and fail if it is wrong.

    Args:
        task: The name of a function of certalg, as for `certalg.audit`.
        problem: Its input, or a tuple if it has more.
        claimed: The answer to judge.
        **options: Further keywords for `certalg.audit`.

    Returns:
        The audit, which is a yes.

    Raises:
        Counterexample: If the answer is wrong.
        Undecided: If the audit is.

    Examples:
        >>> from certalg.testing import assert_correct
        >>> assert_correct("left_inverse", ["x", "1 - x"], [[1, 1]]).holds
        True
    """
    __tracebackhide__ = True
    result = certalg.audit(task, problem, claimed, **options)
    if not result:
        raise Counterexample(task, problem, claimed, result)
    return result


def assert_valid(
    certificate: Any, *, holds: bool | None = None, expect: Any = None, timeout: float | None = None
) -> "certalg.Verdict":
    """Verify a certificate, and fail if it does not prove its claim.

    Args:
        certificate: A `Certificate`, its bytes, or the path of a file.
        holds: True or False, to require also that it proves a yes, or a no.
        expect: A `Problem` that it must be about, from `certalg.problem`.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        The verdict.

    Raises:
        AssertionError: If the certificate is refused, or proves something else.

    Examples:
        >>> from certalg import left_inverse
        >>> from certalg.testing import assert_valid
        >>> assert_valid(left_inverse(["x", "y"]).certificate, holds=False).status
        'valid'
    """
    __tracebackhide__ = True
    verdict = certalg.verify(certificate, expect=expect, timeout=timeout)
    if not verdict:
        raise AssertionError(str(verdict))
    if holds is not None and not (verdict.holds == holds and verdict.conclusive):
        raise AssertionError(f"expected a {'yes' if holds else 'no'}, but: {verdict.message}")
    return verdict
