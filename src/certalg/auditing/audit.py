"""The public function."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from certalg.algebra import Matrix, PrimeField
from certalg.auditing.translation import Translation
from certalg.certificates import Problem
from certalg.certificates.claims import ClaimReader
from certalg.certificates.examination import Case, Examination
from certalg.certificates.result import Result
from certalg.engines.polynomial.modular_images import with_screening
from certalg.errors import InputError
from certalg.formats import read_matrices
from certalg.isolation import time_limited
from certalg.tasks import index as tasks
from certalg.tasks.filterbanks import claimed_filters as banks
from certalg.tasks.index import BANK_TASKS, TASKS
from certalg.tasks.index import problem as state_problem
from certalg.tasks.modules import standard_monomials as quotients
from certalg.tasks.stability import stability_radius as margins

# The keywords for the inputs after the first.
_LATER_INPUTS = {
    "lift": ("target",),
    "normal_form": ("target",),
    "eliminate": ("eliminated",),
    "factor_matrix": ("determinants",),
    "common_right_divisor": ("second",),
    "common_left_divisor": ("second",),
    "bezout_identity": ("numerator",),
    "check_reconstruction": ("synthesis",),
    "least_energy_synthesis": ("support",),
    "invert_rate_converter": ("up", "down"),
}
_ALIASES = {"inverse": "left_inverse", "change_matrix": "lift"}
# A system's orders and column conventions are not translated for these.
_WITHOUT_SYSTEMS = (
    *BANK_TASKS, "normal_form", "dimension", "standard_monomials", "stability_radius", "gain_bound",
)  # fmt: skip
# The judges that are no methods of `Examination`, by kind.
_JUDGES: dict[str, Callable[..., Iterator[str]]] = {
    "normal_form": quotients.normal_form,
    "dimension": quotients.dimension,
    "standard_monomials": quotients.standard_monomials,
    "stability_radius": margins.stability_radius,
    "gain_bound": margins.gain_bound,
}


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class AuditResult(Result):
    """`holds` says whether the claimed answer is right, and `reason` what is wrong with it, or None.

    `value` is a right answer. Where the verdict needed no solving, a wrong answer's is solved for on first
    use. `delay` is the one with which filters reconstruct, if they do.
    """

    reason: str | None
    delay: tuple[int, ...] | None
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
    more, and `options` are its keywords. `claimed` is an answer in the form of that function's `value`, or a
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
    if system is not None and task in _WITHOUT_SYSTEMS:
        raise InputError(f"a system's output is not read for {task}: give the answer in certalg's form")
    options = {name: value for name, value in options.items() if value is not None}
    foreign = Translation(task, system, _inputs(task, problem, options), claimed, options)
    case = _case(task, foreign)
    solve = partial(tasks.solve, task, *foreign.inputs, **_for_task(task, foreign.options))
    matrices = [part for part in case.problem.parts.values() if isinstance(part, Matrix)]
    result = with_screening(partial(_judge, case, solve), *matrices[:1] or [Matrix(case.problem.ring, [])])
    foreign.finish(result)
    return result


def _inputs(task: str, problem: Any, options: dict[str, Any]) -> list[Any]:
    """This takes the later inputs out of the options."""
    names = _LATER_INPUTS.get(task, ())
    later = [options.pop(name) for name in names if name in options]
    if len(later) == len(names):
        return [problem, *later]
    if later or not isinstance(problem, tuple) or len(problem) != len(names) + 1:
        count, rest = ("two", "the second") if len(names) == 1 else ("three", "the others")
        keywords = " and ".join(f"{name}=" for name in names)
        raise InputError(f"{task} has {count} inputs: give a tuple of them, or {rest} as {keywords}")
    return list(problem)


def _for_task(task: str, options: dict[str, Any]) -> dict[str, Any]:
    """Claimed synthesis filters may be held to a tolerance, but those that are solved for are exact."""
    test = ("up_to_scale", "tolerance") if task in ("synthesis_bank", "deconvolution_filters") else ()
    return {name: value for name, value in options.items() if name not in test}


def _case(task: str, foreign: Translation) -> Case:
    stated = state_problem(task, *foreign.inputs, **_for_task(task, foreign.options))
    claimed = foreign.claimed(stated)
    claimed = claimed.value if isinstance(claimed, Result) and claimed.value is not None else claimed
    if isinstance(claimed, Result) or claimed is None or type(claimed).__name__ in ("bool", "bool_"):
        if task == "check_reconstruction":
            return banks.pair(bool(claimed), *foreign.inputs, **foreign.options)
        if _for_task(task, foreign.options).keys() != foreign.options.keys():
            raise InputError("up_to_scale and tolerance apply to claimed filters, not to a bare verdict")
        return Case(stated, bool(claimed), lambda trial: trial.verdict(bool(claimed)))
    if task in banks.CASES:
        return banks.CASES[task](claimed, *foreign.inputs, **foreign.options)
    stated, answer = _read_claim(task, stated, claimed, foreign)
    return Case(stated, answer, partial(_faults, answer), _value(stated.kind, answer))


def _faults(answer: dict[str, Any], trial: Examination) -> Iterator[str]:
    kind, parts = trial.problem.kind, trial.problem.parts
    if kind == "elimination":  # its problem and its answer both have generators
        return quotients.elimination(trial, **parts, claimed=answer["generators"])
    return (_JUDGES.get(kind) or getattr(Examination, kind))(trial, **parts, **answer)


def _value(kind: str, answer: dict[str, Any]) -> Any:
    """The answer as its task returns it, where the two have one form."""
    first, *others = answer.values()
    if kind == "stability_radius":
        return first, *others
    return first if isinstance(first, Matrix) and not others and kind != "divisor" else None


def _read_claim(
    task: str, stated: Problem, claimed: Any, foreign: Translation
) -> tuple[Problem, dict[str, Any]]:
    """The problem alone fixes the ring, except that the answer may enlarge a field that was inferred."""
    ring = stated.ring
    is_fixed = ring.field.characteristic or "field" in foreign.options or stated.bank is not None
    fields = [ring.field]

    def read(source: Any, label: str) -> Matrix:
        (matrix,) = read_matrices(
            {label: source},
            variables=ring.variables,
            field=ring.field if is_fixed else None,
            laurent=ring.laurent,
        )
        fields.append(fields[-1].join(matrix.ring.field))
        return matrix.mapped(ring.changed(fields[-1]), ring.changed(fields[-1]))

    answer = ClaimReader(stated, read).answer(task, claimed)
    if fields[-1] == ring.field:
        return stated, answer
    foreign.options["field"] = fields[-1]
    return _read_claim(task, state_problem(task, *foreign.inputs, **foreign.options), claimed, foreign)


def _judge(case: Case, solve: Callable[..., Result], screening_field: PrimeField | None) -> AuditResult:
    stated = case.problem
    trial = Examination(stated, solve, screening_field)
    reason = next(case.faults(trial), None)
    parts = {"task": stated.kind, "problem": stated.document()["problem"], "claimed": case.claimed}
    evidence = {"method": "lemmas", "lemmas": trial.lemmas}
    route = "solving" if trial.solution else "checking"
    result = AuditResult.certified(
        replace(stated, kind="audit", parts=parts),
        holds=not reason,
        evidence=evidence,
        route=route,
        reason=reason,
        delay=case.delay,
        _solve=solve,
    )
    if trial.solution:
        result.__dict__["value"] = trial.solution[0]
    elif not reason and case.value is not None:
        result.__dict__["value"] = case.value
    else:
        del result.__dict__["value"]
    return result
