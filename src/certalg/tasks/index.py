"""Every task by name: its record, the problem that it states, and the call that solves it."""

import pkgutil
import sys
from functools import cache
from importlib import import_module
from inspect import signature
from pathlib import Path
from typing import Any

from certalg.certificates import Headline, Problem, Result, Task
from certalg.errors import InputError
from certalg.formats import read_matrices
from certalg.isolation import plain_argument

_SUBJECTS = (
    "modules",
    "solving",
    "unimodular",
    "factors",
    "positivity",
    "responses",
    "stability",
    "filterbanks",
)


def all_tasks() -> list[Task]:
    """This imports every one of them."""
    return [task for name in _modules() if (task := _record_in(name))]


def task_named(name: Any) -> Task:
    if isinstance(name, str) and name in _modules() and (task := _record_in(name)):
        return task
    for task in all_tasks():
        if name in task.aliases:
            return task
    raise InputError(f"unknown task {name!r}: use one of {', '.join(task.name for task in all_tasks())}")


@cache
def headline_for(kind: str) -> Headline:
    """Loaded modules are asked first, since one of them has usually made the result."""
    names = sorted(_modules(), key=lambda name: (name != kind, _modules()[name] not in sys.modules))
    records = filter(None, map(_record_in, names))
    return next(task.headlines[kind] for task in records if kind in task.headlines)


def problem(task: str, *inputs: Any, **options: Any) -> Problem:
    """State a problem without solving it, so that `verify` can check that a certificate is about it.

    Args:
        task: The name of a function of certalg. A method of a Gröbner basis, such as "normal_form", is a task
            whose first input is the generators.
        *inputs: That function's inputs.
        **options: Its keywords that belong to the problem: `variables`, `field`, `laurent`, and such as
            `order`, `radical` and `convention`.

    Returns:
        The problem that `certalg.<task>(*inputs, **options)` would solve, for `verify(expect=...)`.

    Examples:
        >>> from certalg import problem
        >>> problem("lift", ["x", "y"], "x*y", field="GF(2)").ring
        GF(2)[x, y]
    """
    read = task_named(task).state
    try:
        signature(read).bind(*inputs, **options)
        signature(read_matrices).bind(
            {}, **{k: v for k, v in options.items() if k not in signature(read).parameters}
        )
    except TypeError as error:
        raise InputError(f"wrong arguments for the task {task}: {error}") from None
    plain = [plain_argument(source, f"input {k + 1}") for k, source in enumerate(inputs)]
    return read(*plain, **{name: plain_argument(value, name) for name, value in options.items()})


def solve(task: str, *inputs: Any, **options: Any) -> Result:
    return task_named(task).solve(*inputs, **options)


@cache
def _modules() -> dict[str, str]:
    """The full name of each module in the subjects' folders. Some hold no task, but code that tasks share."""
    folder = Path(__file__).parent
    return {
        module.name: f"certalg.tasks.{subject}.{module.name}"
        for subject in _SUBJECTS
        for module in pkgutil.iter_modules([str(folder / subject)])
    }


def _record_in(name: str) -> Task | None:
    return getattr(import_module(_modules()[name]), "TASK", None)
