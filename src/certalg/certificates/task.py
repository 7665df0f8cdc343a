"""The record that describes a task to the rest of certalg."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from certalg.certificates.claims import Claim
from certalg.certificates.examination import Case
from certalg.certificates.headlines import Headline
from certalg.certificates.problem import Problem
from certalg.certificates.result import Result


@dataclass(frozen=True)
class Option:
    """A keyword or a later input of a task, as `certalg audit` and `certalg verify --expect` take it."""

    keyword: str
    flag: str
    # What follows the flag. With "texts" it may repeat.
    takes: Literal["text", "texts", "nothing", "integer", "integers", "file", "files"] = "text"
    metavar: str | None = None
    help: str | None = None
    choices: tuple[str, ...] | None = None
    # From what was typed to what the task takes.
    convert: Callable[[Any], Any] | None = None
    # For a later input whose flag may be left out.
    default: Any = None


@dataclass(frozen=True, kw_only=True)
class Task:
    """Each module of `certalg.tasks` that is named after a task holds its record as `TASK`."""

    name: str
    # Other names that audits and the command line take.
    aliases: tuple[str, ...] = ()
    # The kinds of certificate that it writes.
    kinds: tuple[str, ...]
    # From the function's inputs, and those keywords that belong to the problem, to that problem.
    state: Callable[..., Problem]
    solve: Callable[..., Result]
    # The keywords for the inputs after the first.
    later_inputs: tuple[str, ...] = ()
    # Whether the first input is a filter or a system, in any form that `models/reading.py` reads.
    takes_system: bool = False

    # Reads a claimed answer and says how to find its faults. Without it, only a verdict is audited.
    judge: Callable[[Claim], Case] | None = None
    # The same for a claimed True or False, where comparing it with the solution would say too little.
    judge_verdict: Callable[[Claim], Case] | None = None
    # Keywords that loosen the test of a claimed answer, and are no part of the problem.
    claim_options: tuple[str, ...] = ()
    # What another system computes for this task. With "unread", its output is not accepted.
    operation: Literal["groebner", "eliminate", "lift", "syzygies", "other", "unread"] = "other"
    # How many columns its answer has, where that is not settled by the operation.
    answer_width: Callable[[Problem], int] | None = None
    # Whether `script` writes a program for it.
    has_script: bool = False

    # By kind. Where tasks share a kind, the most general of them has its headline.
    headlines: Mapping[str, Headline] = field(default_factory=dict)
    # A later input that has no option here is one more file.
    options: tuple[Option, ...] = ()
    # The subcommand and the flags that run it.
    command: str
    # What the files hold that the command line names as the first input, and as a claimed answer.
    input_form: Literal["matrix", "bank", "filters", "filter"] = "matrix"
    answer_form: Literal["matrix", "matrices", "taps"] = "matrix"
    # Its default problems: a module of `testing/families/` and a mixture in it, as "ideals.GENERATORS".
    examples: str
