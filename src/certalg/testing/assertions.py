"""Assertions whose failures say what is wrong."""

from typing import Any

import certalg


class Counterexample(AssertionError):
    """A wrong answer. `result` is its audit, whose `certificate` proves that."""

    def __init__(self, task: str, problem: Any, claimed: Any, result: "certalg.AuditResult") -> None:
        super().__init__(f"wrong answer to {task}: {result.reason}\nproblem:\n{problem}\nanswer:\n{claimed}")
        self.task, self.problem, self.claimed, self.result = task, problem, claimed, result

    def __reduce__(self) -> tuple[Any, ...]:
        return Counterexample, (self.task, self.problem, self.claimed, self.result)


def assert_correct(task: str, problem: Any, claimed: Any, **options: Any) -> "certalg.AuditResult":
    """Audit an answer, and raise a `Counterexample` if it is wrong."""
    __tracebackhide__ = True
    result = certalg.audit(task, problem, claimed, **options)
    if not result:
        raise Counterexample(task, problem, claimed, result)
    return result


def assert_valid(
    certificate: Any, *, holds: bool | None = None, expect: Any = None, timeout: float | None = None
) -> "certalg.Verdict":
    """Verify a certificate or a file; with `holds`, also that it proves a yes, or a no."""
    __tracebackhide__ = True
    verdict = certalg.verify(certificate, expect=expect, timeout=timeout)
    if not verdict:
        raise AssertionError(str(verdict))
    if holds is not None and not (verdict.holds == holds and verdict.conclusive):
        raise AssertionError(f"expected a {'yes' if holds else 'no'}, but: {verdict.message}")
    return verdict
