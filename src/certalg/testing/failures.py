"""The ways in which an implementation fails, each with the problem on which it does."""

from typing import Any

import certalg
from certalg.testing.transcripts import to_text


class Failure(AssertionError):
    """The base class of what `check_implementation` raises for a faulty implementation.

    Attributes:
        task: The name of the task.
        problem: The input on which it fails.
        reason: What went wrong.
        test: The source of a test that reproduces it, if that could be written.
    """

    test: str | None = None

    def __init__(self, task: str, problem: Any, reason: str) -> None:
        super().__init__(f"{reason}\nproblem:\n{to_text(problem)}")
        self.task, self.problem, self.reason = task, problem, reason

    def __str__(self) -> str:
        return (
            f"{self.args[0]}\n\nThis test reproduces it:\n\n{self.test}" if self.test else str(self.args[0])
        )

    def __reduce__(self) -> tuple[Any, ...]:
        named = next(cls for cls in type(self).__mro__ if globals().get(cls.__name__) is cls)
        return named, (self.task, self.problem, self.reason), {"test": self.test}


class Counterexample(Failure):
    """The failure that is raised for a wrong answer.

    Attributes:
        task: The name of the task.
        problem: Its input.
        claimed: The wrong answer.
        result: Its audit, whose `certificate` proves that it is wrong.
    """

    def __init__(self, task: str, problem: Any, claimed: Any, result: "certalg.AuditResult") -> None:
        super().__init__(task, problem, f"wrong answer to {task}: {result.reason}")
        self.args = (f"{self.args[0]}\nanswer:\n{getattr(claimed, 'content', claimed)}",)
        self.claimed, self.result = claimed, result

    def __reduce__(self) -> tuple[Any, ...]:
        return Counterexample, (self.task, self.problem, self.claimed, self.result), {"test": self.test}


class Crash(Failure):
    """The failure that is raised for an exception, or for an answer that cannot be read.

    It is an instance of that exception's class too, and its `__cause__` is the exception.
    """


class Hang(Failure):
    """The failure that is raised when there is no answer within the deadline."""


def crash_from(error: BaseException, task: str, problem: Any, reason: str) -> Crash:
    """Code that catches the implementation's own exception catches this too."""
    try:
        both: Any = type("Crash", (Crash, type(error)), {"__module__": Crash.__module__})
        crash: Crash = both.__new__(both)
        vars(crash).update(vars(error), task=task, problem=problem, reason=reason)
        crash.args = Crash(task, problem, reason).args
    except TypeError:  # the two classes do not combine
        crash = Crash(task, problem, reason)
    crash.__cause__ = error
    return crash
