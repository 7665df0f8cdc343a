"""Judging an answer to any task, by what its record says."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from certalg.algebra import Matrix, PrimeField
from certalg.auditing.translation import Translation
from certalg.certificates import Case, Claim, Examination, Result, Task
from certalg.certificates.headlines import over_field
from certalg.engines.polynomial.modular_images import with_screening
from certalg.errors import InputError
from certalg.isolation import Deferred, time_limited
from certalg.tasks import index


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class AuditResult(Result[Any]):
    """The verdict on a claimed answer.

    Attributes:
        holds: Whether the claimed answer is right.
        reason: What is wrong with it, or None.
        value: A right answer. Where the verdict needed no solving, a wrong answer's is solved for on first
            use.
        delay: The delay with which filters reconstruct, if they do.
    """

    reason: str | None
    delay: tuple[int, ...] | None
    _solve: Callable[[], Result]

    def __getattr__(self, name: str) -> Any:
        if name != "value":
            raise AttributeError(name)
        return self.__dict__.setdefault(name, self._solve().value)

    @property
    def headline(self) -> str:
        """The verdict in one sentence."""
        delay = ", up to a delay" if any(self.delay or ()) else ""
        verdict = f"right{delay}" if self.holds else "wrong"
        # An audit has no conditions, and so says nothing of values of the parameters.
        return f"The claimed answer is {verdict}{over_field(self.problem, generic=False)}."

    def _answer_text(self) -> str:
        return self.headline + (f"\nReason: {self.reason}." if self.reason else "")

    def _repr_markdown_(self) -> None:
        return None


@time_limited
def audit(
    task: str,
    problem: Any,
    claimed: Any,
    *,
    system: str | None = None,
    timeout: float | None = None,
    **options: Any,
) -> AuditResult:
    """Judge an answer that comes without evidence, such as another program's, and certify the verdict.

    Args:
        task: The name of a function of certalg, or "change_matrix".
        problem: That function's input, or a tuple if it has more.
        claimed: An answer in the form of that function's `value`, or a bare True or False.
        system: "singular", "macaulay2", "sympy" or "msolve", if `claimed` is the text that this printed.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.
        **options: The function's keywords.

    Returns:
        A yes means that the claimed answer is right. A no means that it is wrong, and `reason` says how. In
            both cases `value` is a right answer.

    Raises:
        Undecided: If the verdict depends on a question that certalg cannot settle.

    Examples:
        >>> from certalg import audit
        >>> audit("groebner", ["x*y - 1", "y^2 - 1"], ["2*y^2 - 2", "x - y"], order="lex").holds
        True
        >>> audit("left_inverse", ["x", "1 - x"], [["1", "2"]]).reason
        'entry (0, 0) of G * H is off by -x + 1'
    """
    record = index.task_named(task)
    if system is not None and record.operation == "unread":
        raise InputError(
            f"a system's output is not read for {record.name}: give the answer in certalg's form"
        )
    options = {name: value for name, value in options.items() if value is not None}
    translation = Translation(record, system, _inputs(record, problem, options), claimed, options)
    case = _case(record, translation)
    solve = Deferred(
        index.solve, record.name, *translation.inputs, **_of_problem(record, translation.options)
    )
    matrices = [part for part in case.problem.parts.values() if isinstance(part, Matrix)]
    first = matrices[0] if matrices else Matrix(case.problem.ring, [])
    result = with_screening(partial(_examine, case, solve), first)
    translation.finish(result)
    return result


def _inputs(task: Task, problem: Any, options: dict[str, Any]) -> list[Any]:
    """This takes the later inputs out of the options."""
    names = task.later_inputs
    later = [options.pop(name) for name in names if name in options]
    if len(later) == len(names):
        return [problem, *later]
    if later or not isinstance(problem, tuple) or len(problem) != len(names) + 1:
        count, rest = ("two", "the second") if len(names) == 1 else ("three", "the others")
        keywords = " and ".join(f"{name}=" for name in names)
        raise InputError(f"{task.name} has {count} inputs: give a tuple of them, or {rest} as {keywords}")
    return list(problem)


def _of_problem(task: Task, options: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in options.items() if name not in task.claim_options}


def _case(task: Task, translation: Translation) -> Case:
    inputs, options = translation.inputs, translation.options
    stated = index.problem(task.name, *inputs, **_of_problem(task, options))
    claimed = translation.claimed(stated)
    if isinstance(claimed, Result) and claimed.value is not None:
        claimed = claimed.value
    if _is_verdict(claimed):
        return _case_of_verdict(task, Claim(bool(claimed), stated, inputs, options))
    if task.judge is None:
        raise InputError(f"for {task.name}, only a claimed True or False can be audited")
    claim = Claim(claimed, stated, inputs, options)
    case = task.judge(claim)
    if claim.field == stated.ring.field:
        return case
    options["field"] = claim.field
    return task.judge(Claim(claimed, index.problem(task.name, *inputs, **options), inputs, options))


def _is_verdict(claimed: Any) -> bool:
    """NumPy's truth values count too."""
    return isinstance(claimed, Result) or claimed is None or type(claimed).__name__ in ("bool", "bool_")


def _case_of_verdict(task: Task, claim: Claim) -> Case:
    if task.judge_verdict is not None:
        return task.judge_verdict(claim)
    if any(name in claim.options for name in task.claim_options):
        raise InputError(
            f"{' and '.join(task.claim_options)} apply to a claimed answer, not to a bare verdict"
        )

    def faults(examination: Examination) -> Iterator[str]:
        if examination.solved().holds != claim.value:
            yield f"the answer is {'no' if claim.value else 'yes'}"

    return Case(claim.problem, claim.value, faults)


def _examine(case: Case, solve: Callable[..., Result], screening_field: PrimeField | None) -> AuditResult:
    stated = case.problem
    examination = Examination(stated, solve, screening_field)
    reason = next(case.faults(examination), None)
    parts = {"task": stated.kind, "problem": stated.document()["problem"], "claimed": case.claimed}
    result = AuditResult.certified(
        replace(stated, kind="audit", parts=parts),
        holds=not reason,
        evidence={"method": "lemmas", "lemmas": examination.lemmas},
        route="solving" if examination.is_solved else "checking",
        reason=reason,
        delay=case.delay,
        _solve=solve,
    )
    if examination.is_solved:
        result.__dict__["value"] = examination.solution
    elif not reason and case.value is not None:
        result.__dict__["value"] = case.value
    else:
        del result.__dict__["value"]
    return result
