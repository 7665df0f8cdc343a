"""Whether a recursive filter is stable."""

from typing import TYPE_CHECKING, Any, overload

from certalg.certificates import Headline, Problem, Result, Task
from certalg.engines.polynomial.substitutions import used_variables
from certalg.engines.stability import polydisc
from certalg.engines.stability.curves import Proof
from certalg.engines.stability.delays import Delays
from certalg.engines.stability.eigenvalue_guesses import unstable_eigenvalue
from certalg.engines.stability.lyapunov_forms import by_lyapunov
from certalg.errors import InputError
from certalg.inputs import BoxInput, FieldInput, MatrixInput, NamesInput, SystemInput
from certalg.isolation import time_limited
from certalg.models import reading_warnings
from certalg.models.reading import read_system
from certalg.models.transfer_function import TransferFunction
from certalg.tasks.factors.factor_inputs import transfer_problem
from certalg.tasks.options import BOX, CONVENTION, NUMERATOR
from certalg.tasks.stability.is_structurally_stable import decide_entries
from certalg.tasks.stability.phrases import as_read, stable, the_system
from certalg.tasks.stability.results import StabilityResult
from certalg.tasks.stability.singular_filters import decide_filter
from certalg.tasks.stability.stability_problems import improper_matrix, problem_about

if TYPE_CHECKING:
    from certalg.tasks.stability.family_answers import RobustnessResult


@overload
def is_stable(
    denominator: SystemInput, convention: str | None = None, *, parameters: None = None, **options: Any
) -> StabilityResult[None]: ...
@overload
def is_stable(
    denominator: SystemInput, convention: str | None = None, *, parameters: BoxInput, **options: Any
) -> "RobustnessResult": ...
@time_limited  # type: ignore[misc]  # the overloads abridge the keywords
def is_stable(
    denominator: SystemInput,
    convention: str | None = None,
    *,
    numerator: MatrixInput | None = None,
    method: str = "auto",
    parameters: BoxInput | None = None,
    variables: NamesInput | None = None,
    field: FieldInput | None = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> Any:
    """Decide whether the recursive filter or system 1/B, or A/B, is stable.

    Stable means that every bounded input gives a bounded output (BIBO). A system of SciPy or python-control
    brings its own time domain, and for one in state-space form the verdict is about the eigenvalues. In
    continuous time an improper system has a pole at infinity, and gets the no of `is_structurally_stable`.

    Args:
        denominator: A polynomial B, a fraction A/B, an array of coefficients, one of SciPy's tuples (b, a),
            (z, p, k) and (A, B, C, D), a system of SciPy or python-control, a `TransferFunction` or `Taps`.
        convention: With "delay" the recursion solves for the constant term, and with "shift" for the highest
            one. "continuous" is the Hurwitz test, which in several variables asks for a very strict Hurwitz
            denominator. A polynomial in one variable with positive powers needs a convention.
        numerator: The numerator, if `denominator` holds none. By default 1.
        method: "auto", or one of "inverse", "subdivision" and "resultant", to force it.
        parameters: Intervals such as {"k": (0, 1)}. The question and the result are then those of
            `stable_on_box`.
        variables: The names of the variables, in order. By default, those in the input.
        field: The coefficient field, such as "QQ" or "QQ(sqrt(2))". By default it is inferred.
        laurent: Whether variables are invertible. By default, if the input has a negative power.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        A yes means that it is stable, and a no that it is not. For a no, `witness` maps each variable to a
            complex float, near a pole. `value` is None.

    Raises:
        Undecided: In some cases at the edge of stability, where the denominator is zero or very nearly so
            with every delay on the unit circle.

    Examples:
        >>> from certalg import is_stable
        >>> is_stable("z^2 - z + 1/2", "shift").holds, is_stable("z^2 - z + 1/2", "delay").holds
        (True, False)
        >>> is_stable("2 - z1 - z2").witness
        {'z1': (1+0j), 'z2': (1+0j)}
    """
    if method not in polydisc.METHODS:
        raise InputError(f"unknown method {method!r}: use one of {', '.join(polydisc.METHODS)}")
    ring = {"variables": variables, "field": field, "laurent": laurent}
    if parameters is not None:
        if method != "auto":
            raise InputError("method does not apply to a box of parameters")
        return _on_box(numerator).solve(denominator, parameters, convention, **ring)
    system = read_system(denominator, convention, bare="denominator", numerator=numerator, **ring)
    problem = _problem_of(system)
    if problem.kind != "is_stable":
        return decide_entries(problem)
    if method == "auto" and (result := _by_quadratic_form(problem)) is not None:
        return result
    delays = Delays.of(**problem.parts)
    if method == "resultant" and len(used_variables([delays.denominator])) > 2:
        raise InputError("the resultant method needs a denominator in at most two variables")
    guessed = unstable_eigenvalue(problem.parts["denominator"], delays)
    proof = guessed or decide_filter(delays, method)
    if proof.stable:
        mention_cancelled_pole(delays)
    result = verdict_of(problem, delays, proof)
    if "discrete time" in system.assumed and result.witness:
        reading_warnings.about_analog_tuple(result.witness)
    return result


def _by_quadratic_form(problem: Problem) -> StabilityResult | None:
    parts = problem.parts
    proof = by_lyapunov(parts["denominator"], parts["convention"]) if parts["numerator"] == 1 else None
    if proof is None:
        return None
    return StabilityResult.certified(
        problem,
        holds=proof.eigenvalue is None,
        evidence=proof.evidence,
        route="lyapunov",
        witness=None if proof.eigenvalue is None else {problem.ring.variables[0]: proof.eigenvalue},
    )


def _problem(
    denominator: Any, convention: Any = None, numerator: Any = None, parameters: Any = None, **ring: Any
) -> Problem:
    if parameters is not None:
        return _on_box(numerator).state(denominator, parameters, convention, **ring)
    return _problem_of(read_system(denominator, convention, bare="denominator", numerator=numerator, **ring))


def _problem_of(system: TransferFunction) -> Problem:
    # Only the certificates about transfer matrices can show a pole at infinity.
    if matrix := improper_matrix(system):
        return transfer_problem(
            "is_structurally_stable", matrix.numerators, matrix.denominators, convention="continuous"
        )
    return problem_about("is_stable", system)


def _on_box(numerator: Any) -> Task:
    from certalg.tasks.stability import stable_on_box  # only a box needs NumPy and the inequalities

    if numerator is not None:
        raise InputError(stable_on_box.NO_FRACTION)
    return stable_on_box.TASK


def mention_cancelled_pole(delays: Delays) -> None:
    if delays.numerator and polydisc.has_evident_zero(delays.common):
        reading_warnings.about_cancelled_pole()


def verdict_of(problem: Problem, delays: Delays, proof: Proof) -> StabilityResult:
    return StabilityResult.of_proof(problem, delays, proof, delays.evidence(proof.evidence))


def _headline(result: Result) -> str:
    problem = result.problem
    if result.holds:
        return f"{the_system(problem)} is {stable(problem)}{as_read(problem)}"
    return f"{the_system(problem)} is not {stable(problem)}{as_read(problem)}"


TASK = Task(
    name="is_stable",
    kinds=("is_stable",),
    state=_problem,
    solve=is_stable,
    takes_system=True,
    headlines={"is_stable": Headline(_headline)},
    options=(CONVENTION, NUMERATOR, BOX),
    command="stable",
    examples="stability.DENOMINATORS",
)
