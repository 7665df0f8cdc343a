"""The public function."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from importlib import import_module
from typing import Any

from certalg.algebra import Matrix, PrimeField
from certalg.algorithms.modular import with_luck
from certalg.algorithms.problems import TASKS
from certalg.algorithms.problems import problem as state_problem
from certalg.algorithms.result import Result
from certalg.auditing.claims import ClaimReader
from certalg.auditing.foreign import Translation
from certalg.auditing.judges import Trial
from certalg.certificates import Problem
from certalg.errors import InputError
from certalg.formats import read_matrices
from certalg.isolation import time_limited

# The keyword for the second input of a task that has two.
SECOND_INPUTS = {
    "lift": "target",
    "factor_matrix": "determinants",
    "common_right_divisor": "second",
    "common_left_divisor": "second",
    "bezout_identity": "numerator",
}
_ALIASES = {"inverse": "left_inverse", "change_matrix": "lift"}


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class AuditResult(Result):
    """`holds` says whether the claimed answer is right, and `reason` what is wrong with it, or None.

    `value` is a right answer. Where the verdict needed no solving, a wrong answer's is solved for on first
    use.
    """

    reason: str | None
    _solve: Callable[[], Result]

    def __getattr__(self, name: str) -> Any:
        if name != "value":
            raise AttributeError(name)
        return self.__dict__.setdefault(name, self._solve().value)

    def __repr__(self) -> str:
        return self.statement + (f"\nReason: {self.reason}." if self.reason else "")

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
    """Judge an answer that comes without evidence, and certify the verdict.

    `task` names a function of certalg, or is "change_matrix". `problem` is its input, or a tuple if it has
    two, and `options` are its keywords. `claimed` is an answer in the form of that function's `value`, or a
    bare True or False. With a `system` ("singular", "macaulay2", "sympy", "msolve"), it is the text that
    this printed.

    >>> audit("groebner", ["x*y - 1", "y^2 - 1"], ["2*y^2 - 2", "x - y"], order="lex").holds
    True
    >>> audit("left_inverse", ["x", "1 - x"], [["1", "2"]]).reason
    'entry (0, 0) of G * H is off by -x + 1'
    """
    task = _ALIASES.get(task, task)
    if task not in TASKS:
        raise InputError(f"unknown task {task!r}: use one of {', '.join([*TASKS, 'change_matrix'])}")
    inputs, options = (
        _inputs(task, problem, options),
        {name: value for name, value in options.items() if value is not None},
    )
    options.pop(SECOND_INPUTS.get(task, ""), None)
    foreign = Translation(task, system, inputs, claimed, options)
    stated = state_problem(task, *foreign.inputs, **foreign.options)
    claimed = foreign.claimed(stated)
    claimed = claimed.value if isinstance(claimed, Result) and claimed.value is not None else claimed
    if isinstance(claimed, Result) or claimed is None or type(claimed).__name__ in ("bool", "bool_"):
        answer: Any = bool(claimed)
    else:
        stated, answer = _read_claim(task, stated, claimed, foreign)
    solve = partial(getattr(import_module("certalg"), task), *foreign.inputs, **foreign.options)
    matrices = [part for part in stated.parts.values() if isinstance(part, Matrix)] or [
        Matrix(stated.ring, [])
    ]
    result = with_luck(partial(_judge, stated, answer, solve), *matrices[:1])
    foreign.finish(result)
    return result


def _inputs(task: str, problem: Any, options: dict[str, Any]) -> list[Any]:
    if task not in SECOND_INPUTS:
        return [problem]
    if (second := options.get(SECOND_INPUTS[task])) is not None:
        return [problem, second]
    if not isinstance(problem, tuple) or len(problem) != 2:
        raise InputError(
            f"{task} has two inputs: give a tuple of them, or the second as {SECOND_INPUTS[task]}="
        )
    return list(problem)


def _read_claim(
    task: str, stated: Problem, claimed: Any, foreign: Translation
) -> tuple[Problem, dict[str, Any]]:
    """The problem alone fixes the ring, except that the answer may enlarge a field that was inferred."""
    ring = stated.ring
    is_fixed = ring.field.characteristic or "field" in foreign.options or stated._bank is not None
    fields = [ring.field]

    def read(source: Any, label: str) -> Matrix:
        (matrix,) = read_matrices(
            {label: source},
            variables=ring.variables,
            field=ring.field if is_fixed else None,
            laurent=ring.laurent,
        )
        fields.append(fields[-1]._join(matrix.ring.field))
        return matrix._map(ring._changed(fields[-1]), ring._changed(fields[-1]))

    answer = ClaimReader(stated, read).answer(task, claimed)
    if fields[-1] == ring.field:
        return stated, answer
    foreign.options["field"] = fields[-1]
    return _read_claim(task, state_problem(task, *foreign.inputs, **foreign.options), claimed, foreign)


def _judge(
    stated: Problem, answer: Any, solve: Callable[[], Result], lucky: PrimeField | None
) -> AuditResult:
    trial = Trial(stated, solve, lucky)
    faults = (
        trial.verdict(answer)
        if isinstance(answer, bool)
        else getattr(trial, stated.kind)(**stated.parts, **answer)
    )
    reason = next(faults, None)
    parts = {"task": stated.kind, "problem": stated._document()["problem"], "claimed": answer}
    evidence = {"method": "lemmas", "lemmas": trial.lemmas}
    route = "solving" if trial.solution else "checking"
    result = AuditResult._proved(
        replace(stated, kind="audit", parts=parts),
        not reason,
        None,
        {},
        evidence,
        route,
        reason=reason,
        _solve=solve,
    )
    if trial.solution:
        result.__dict__["value"] = trial.solution[0]
    elif (
        not reason
        and len(answer) == 1
        and isinstance(only := next(iter(answer.values())), Matrix)
        and stated.kind != "divisor"
    ):
        result.__dict__["value"] = only
    else:
        del result.__dict__["value"]
    return result
