"""One run: problems are given to an implementation, its answers are audited, and a failure is shrunk."""

import time
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from traceback import extract_tb
from typing import Any

import certalg
from certalg.algebra import Ring
from certalg.certificates import Result, Task
from certalg.errors import CertalgError, InputError, LimitExceeded, Undecided
from certalg.models.transfer_function import TransferFunction
from certalg.tasks import index
from certalg.testing.coverage import Coverage
from certalg.testing.deadlines import Overdue, interrupted_after
from certalg.testing.failures import Counterexample, Crash, Failure, Hang, crash_from
from certalg.testing.family import Drawn, mixture_of
from certalg.testing.shrinking import shrunk

SHRINKING_SECONDS = 10


class Run:
    """`options` are keywords of `audit`. They take precedence over those of the task's default problems."""

    def __init__(
        self, task: Task, function: Callable[..., Any], deadline: float | None, options: dict[str, Any]
    ) -> None:
        self.task = task
        self.coverage = Coverage(task.name)
        self.failed_family: str | None = None
        self.options = options
        self._function = function
        self._deadline = deadline
        self._start = time.monotonic()

    def default_problems(
        self,
        number: int,
        seed: int,
        ring: Ring | None,
        size: int | None,
        *,
        stops_at_first_crash: bool = False,
    ) -> Failure | None:
        """The first failure, shrunk."""
        mixture = mixture_of(self.task)
        fitting = [family.name for family in mixture.fitting(ring)]
        self.coverage.sizes |= {name: Counter() for name in fitting}
        self.coverage.left_out = [family.name for family in mixture.families if family.name not in fitting]
        if size is None and self.options.get("order") not in (None, "grevlex", "grlex"):
            size = mixture.size_for_lex
        for drawn in mixture.draw(number, seed, ring, size):
            try:
                failure = self.counted(drawn, {})
            except (Undecided, LimitExceeded):
                self.coverage.undecided += 1
                continue
            if failure:
                if not (stops_at_first_crash and isinstance(failure, Crash) and not self.coverage.total):
                    failure = self.shrunk(failure)
                failure.add_note(f"It was found in the family {drawn.family}, at the size {drawn.size}.")
                self.failed_family = drawn.family
                return failure
        if self.coverage.undecided and not self.coverage.total:
            raise Undecided(f"the audit could judge none of the {self.coverage.undecided} answers")
        return None

    def options_for(self, problem: Any, extra: dict[str, Any]) -> dict[str, Any]:
        """The mixture's keywords say how to read a polynomial or a text. A model says that itself."""
        first = problem[0] if isinstance(problem, tuple) and self.task.later_inputs else problem
        is_model = isinstance(first, TransferFunction) or hasattr(first, "dt")
        return ({} if is_model else dict(mixture_of(self.task).options)) | extra | self.options

    def counted(self, drawn: Drawn, extra: dict[str, Any]) -> Failure | None:
        failure = self.failure_on(drawn.problem, extra)
        if failure is None:
            self.coverage.sizes.setdefault(drawn.family, Counter())[drawn.size] += 1
        self.coverage.seconds = time.monotonic() - self._start
        return failure

    def failure_on(
        self, problem: Any, extra: dict[str, Any], patience: float | None = None
    ) -> Failure | None:
        """`extra` are the problem's own keywords. After `patience` it raises `Overdue`, no failure."""
        options = self.options_for(problem, extra)
        name = self.task.name
        limits = [seconds for seconds in (self._deadline, patience) if seconds is not None]
        start = time.monotonic()
        try:
            with interrupted_after(min(limits, default=None)):
                claimed = self._function(*problem) if isinstance(problem, tuple) else self._function(problem)
        except Overdue:
            if self._deadline != min(limits, default=None):
                raise
            return self._hang(problem)
        except CannotRun:
            raise
        except (Exception, SystemExit) as error:
            reason = str(error) if isinstance(error, ProgramFailed) else f"{type(error).__name__}: {error}"
            return crash_from(error, name, problem, f"the implementation of {name} failed with {reason}")
        if self._deadline is not None and time.monotonic() - start > self._deadline:
            return self._hang(problem)
        if isinstance(claimed, Result) and self.task.judge is None:
            claimed = claimed.holds  # only the verdict can be audited
        try:
            with interrupted_after(patience):
                result = certalg.audit(name, problem, claimed, **options)
        except InputError as error:
            self._state(problem, options)  # an error in the problem or the options is not the function's
            return crash_from(error, name, problem, f"the answer to {name} cannot be read: {error}")
        return None if result else Counterexample(name, problem, claimed, result)

    def shrunk(self, failure: Failure) -> Failure:
        """A smaller problem must fail in the same way, and have the same true verdict.

        Otherwise it might break a condition that the implementation has every right to assume.
        """
        end = time.monotonic() + SHRINKING_SECONDS
        verdict = self._verdict(failure.problem, SHRINKING_SECONDS / 2)
        smallest = failure

        def still_fails(problem: Any) -> bool:
            nonlocal smallest
            # No single candidate may use up the time, unless only a hang is a failure.
            patience = min(end - time.monotonic(), max(SHRINKING_SECONDS / 5, self._deadline or 0))
            with suppress(Overdue, CertalgError):
                found = self.failure_on(problem, {}, patience)
                if (
                    found
                    and _manner(found) == _manner(failure)
                    and self._verdict(problem, patience) == verdict
                ):
                    smallest = found
                    return True
            return False

        shrunk(failure.problem, still_fails, lambda: time.monotonic() < end)
        return smallest

    def _hang(self, problem: Any) -> Hang:
        return Hang(self.task.name, problem, f"no answer to {self.task.name} within {self._deadline:g} s")

    def _arguments(self, problem: Any, options: dict[str, Any]) -> tuple[list[Any], dict[str, Any]]:
        of_audit = ("system", "timeout", *self.task.claim_options)
        keywords = {name: value for name, value in options.items() if name not in of_audit}
        later = [keywords.pop(name) for name in self.task.later_inputs if name in keywords]
        is_whole = isinstance(problem, tuple) and self.task.later_inputs and not later
        return list(problem) if is_whole else [problem, *later], keywords

    def _state(self, problem: Any, options: dict[str, Any]) -> None:
        inputs, keywords = self._arguments(problem, options)
        index.problem(self.task.name, *inputs, **keywords)

    def _verdict(self, problem: Any, patience: float) -> bool | None:
        inputs, keywords = self._arguments(problem, self.options_for(problem, {}))
        with suppress(Overdue, CertalgError), interrupted_after(patience):
            return self.task.solve(*inputs, **keywords).holds
        return None


class CannotRun(InputError):
    """The implementation could not be started, which says nothing about it."""


class ProgramFailed(Exception):
    """Another program ended with an error."""


def _manner(failure: Failure) -> tuple[Any, ...]:
    """Crashes are the same if one class of exception is raised at one line."""
    cause = failure.__cause__
    if not isinstance(failure, Crash) or cause is None:
        return (type(failure),)
    return type(cause), [(frame.filename, frame.lineno) for frame in extract_tb(cause.__traceback__)[-1:]]
