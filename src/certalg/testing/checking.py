"""Property-testing someone's own implementation of a task."""

import json
import os
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from numbers import Real
from typing import Any

import hypothesis
from hypothesis import strategies as st

from certalg.algebra import Ring
from certalg.errors import CertalgError, InputError
from certalg.tasks.index import task_named
from certalg.testing import runs
from certalg.testing.cases import Case
from certalg.testing.coverage import Coverage
from certalg.testing.deadlines import Overdue
from certalg.testing.failures import Failure, Hang
from certalg.testing.family import Drawn, checked_count, checked_ring
from certalg.testing.runs import Run
from certalg.testing.transcripts import Unwritable, from_data, to_data, to_python


def check_implementation(
    task: str,
    implementation: Callable[..., Any] | None = None,
    problems: st.SearchStrategy[Any] | None = None,
    *,
    function: Callable[..., Any] | None = None,
    ring: Ring | None = None,
    size: int | None = None,
    deadline: float | None = None,
    max_examples: int = 100,
    seed: int = 0,
    report: Callable[[Coverage], object] | None = None,
    **options: Any,
) -> None:
    """Test your own implementation of a task, by auditing its answers to generated problems.

    It returns None if every answer is right, and says on standard error what it covered. A failing problem is
    shrunk for at most ten seconds, and is kept in Hypothesis's database, to be tried first on the next run.

    Args:
        task: The name of a function of certalg.
        implementation: It gets a `Matrix`, a `Polynomial` or a `FilterBank`, and then the task's later
            inputs. It returns what `audit` takes: an answer, or None or False for no.
        problems: A Hypothesis strategy that gives inputs or `Case` objects. By default the task's families
            take turns, with small problems first.
        function: Another name for `implementation`.
        ring: The `Ring` of all default problems. By default they are over QQ, in a few variables.
        size: The largest size of the default problems. By default each family has its own, which is about 3.
        deadline: The seconds that each answer may take. By default there is no limit.
        max_examples: How many problems to try.
        seed: The seed from which they are drawn.
        report: It gets the `Coverage` of a run that passes, which then is not printed.
        **options: Further keywords for `audit`.

    Raises:
        Counterexample: For a wrong answer.
        Crash: For an exception, or an answer that cannot be read.
        Hang: If an answer takes longer than the deadline.
        Undecided: If the audit of one of your own problems is.

    Examples:
        >>> from certalg import left_inverse
        >>> from certalg.testing import check_implementation
        >>> check_implementation("left_inverse", lambda H: left_inverse(H).value, max_examples=5)
    """
    __tracebackhide__ = True
    subject = implementation if function is None else function
    if not callable(subject) or None not in (implementation, function):
        raise InputError("give one function to test, as the second argument")
    if deadline is not None and not (isinstance(deadline, Real) and deadline > 0):
        raise InputError(f"deadline must be a positive number of seconds, not {deadline!r}")
    if problems is not None and (ring is not None or size is not None):
        raise InputError("ring and size narrow the default problems: give them to your strategy instead")
    number = checked_count(max_examples, "max_examples")
    ring = ring if ring is None else checked_ring(ring)
    size = size if size is None else checked_count(size, "size")
    run = Run(task_named(task), subject, deadline, options)
    # Functions from one factory share their name, so the running test tells them apart.
    test = os.environ.get("PYTEST_CURRENT_TEST")
    memory = _Memory(repr((test, run.task.name, _name_of(subject, qualified=True), problems, ring, options)))
    failure, extra = memory.replayed(run)
    if failure is None and problems is None:
        failure = run.default_problems(number, seed, ring, size)
    elif failure is None and problems is not None:
        failure, extra = _own_problems(run, problems, number, seed)
    if failure is None:
        (report or _print)(run.coverage)
        return
    with suppress(Unwritable):
        record = to_data({"problem": failure.problem, "options": extra})
        memory.keep(record)
        failure.test = _test_for(
            failure, _name_of(subject), run.options_for(failure.problem, extra), deadline
        )
    raise failure


def _print(coverage: Coverage) -> None:
    print(coverage, file=sys.stderr)


def _own_problems(
    run: Run, problems: st.SearchStrategy[Any], number: int, seed: int
) -> tuple[Failure | None, dict[str, Any]]:
    """Hypothesis shrinks these, since only it knows which problems the strategy allows."""
    found: list[tuple[Failure, dict[str, Any]]] = []
    end = float("inf")

    class Stop(BaseException):
        """Hypothesis has no setting for the time that shrinking may take."""

    @hypothesis.seed(seed)
    @hypothesis.settings(
        max_examples=number,
        deadline=None,
        database=None,
        phases=(hypothesis.Phase.generate, hypothesis.Phase.shrink),
        derandomize=False,
        report_multiple_bugs=False,
        print_blob=False,
        suppress_health_check=list(hypothesis.HealthCheck),
    )
    @hypothesis.given(problems)
    def check(case: Any) -> None:
        nonlocal end
        problem, extra = (case.problem, case.options) if isinstance(case, Case) else (case, {})
        if not found:
            failure = run.counted(Drawn("your strategy", None, problem), extra)
        elif (left := end - time.monotonic()) > 0:
            failure = run.failure_on(problem, extra, left)
        else:
            raise Stop
        if failure:
            end = min(end, time.monotonic() + runs.SHRINKING_SECONDS)
            found.append((failure, extra))
            raise Failure(run.task.name, None, "shrinking")

    try:
        check()
    except (Stop, Overdue, Exception):
        if not found:
            raise
    return found[-1] if found else (None, {})


class _Memory:
    """Failing problems in Hypothesis's database. A seed would keep Hypothesis from using it itself."""

    def __init__(self, identity: str) -> None:
        self._database = hypothesis.settings().database
        self._key = f"certalg {identity}".encode()

    def replayed(self, run: Run) -> tuple[Failure | None, dict[str, Any]]:
        if self._database is None:
            return None, {}
        for saved in sorted(self._database.fetch(self._key)):
            # What another version wrote, or a damaged file, is forgotten like a problem that now passes.
            with suppress(CertalgError, ValueError, LookupError, TypeError):
                record = from_data(json.loads(saved))
                if failure := run.counted(
                    Drawn("earlier failures", None, record["problem"]), record["options"]
                ):
                    failure.add_note("It failed before, and was replayed from Hypothesis's database.")
                    return failure, record["options"]
            self._database.delete(self._key, saved)
        return None, {}

    def keep(self, record: Any) -> None:
        if self._database is not None:
            self._database.save(self._key, json.dumps(record).encode())


def _name_of(function: Callable[..., Any], *, qualified: bool = False) -> str:
    name = getattr(function, "__name__", "")
    if qualified:
        line = getattr(getattr(function, "__code__", None), "co_firstlineno", "") if "<" in name else ""
        return f"{getattr(function, '__module__', '')}.{getattr(function, '__qualname__', '')}{line}"
    return name if name.isidentifier() else "implementation"


def _test_for(failure: Failure, name: str, options: dict[str, Any], deadline: float | None) -> str:
    problem = to_python(to_data(failure.problem))
    keywords = "".join(f", {key}={to_python(to_data(value))}" for key, value in options.items())
    lines = ["from fractions import Fraction", ""] if "Fraction(" in problem + keywords else []
    lines += ["import certalg", "import certalg.testing"]
    if isinstance(failure, Hang):
        lines += ["from hypothesis.strategies import just"]
        check = f"check_implementation({failure.task!r}, {name}, just(problem), deadline={deadline!r}"
    else:
        star = "*" if isinstance(failure.problem, tuple) else ""
        check = f"assert_correct({failure.task!r}, problem, {name}({star}problem)"
    lines += ["", "", f"def test_{failure.task}():", f"    problem = {problem}"]
    return "\n".join([*lines, f"    certalg.testing.{check}{keywords})", ""])
