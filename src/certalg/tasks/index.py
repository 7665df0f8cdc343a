"""Every task by name: the problem that it states, and the call that solves it."""

from collections.abc import Callable
from importlib import import_module
from inspect import signature
from typing import Any

from certalg.certificates import Problem
from certalg.certificates.result import Result
from certalg.errors import InputError
from certalg.formats import read_matrices
from certalg.tasks import problem_table as problems
from certalg.tasks.filterbanks import check_reconstruction as reconstruction
from certalg.tasks.filterbanks import least_energy_synthesis as energy
from certalg.tasks.filterbanks import lifting_scheme as lifting
from certalg.tasks.filterbanks import synthesis_bank as design

BANK_TASKS: dict[str, Callable[..., Problem]] = {
    "synthesis_bank": design.synthesis_problem,
    "deconvolution_filters": design.deconvolution_problem,
    "synthesis_banks": design.family_problem,
    "least_energy_synthesis": energy.energy_problem,
    "complete_bank": design.completion_problem,
    "invert_rate_converter": design.converter_problem,
    "check_reconstruction": reconstruction.pair_problem,
    "lifting_steps": lifting.lifting_problem,
}
TASKS: dict[str, Callable[..., Problem]] = {**problems.TASKS, **BANK_TASKS}
# The methods of a Gröbner basis, and the part of the problem that each takes.
_METHODS = {
    "normal_form": ("target",),
    "dimension": (),
    "standard_monomials": ("max_degree",),
    "eliminate": ("eliminated",),
}


def problem(task: str, *inputs: Any, **options: Any) -> Problem:
    """The problem that `certalg.<task>(*inputs, **options)` would solve, for `verify(expect=...)`.

    It takes the options that belong to the problem: `variables`, `field`, `laurent`, and such as
    `order`, `radical` and `convention`. A method of a Gröbner basis, such as "normal_form", is a task
    whose first input is the generators.

    >>> problem("lift", ["x", "y"], "x*y", field="GF(2)").ring
    GF(2)[x, y]
    """
    if task not in TASKS:
        raise InputError(f"unknown task {task!r}: use one of {', '.join(TASKS)}")
    read = TASKS[task]
    try:
        signature(read).bind(*inputs, **options)
        signature(read_matrices).bind(
            {}, **{k: v for k, v in options.items() if k not in signature(read).parameters}
        )
    except TypeError as error:
        raise InputError(f"wrong arguments for the task {task}: {error}") from None
    return read(*inputs, **options)


def solve(task: str, *inputs: Any, **options: Any) -> Result:
    library = import_module("certalg")
    if task in _METHODS:
        parts = problem(task, *inputs, **options).parts
        basis = library.groebner(inputs[0], **{k: v for k, v in options.items() if k not in _METHODS[task]})
        result: Result = getattr(basis, task)(*(parts[name] for name in _METHODS[task]))
    else:
        result = getattr(library, task)(*inputs, **options)
    return result
