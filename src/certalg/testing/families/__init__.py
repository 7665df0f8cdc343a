"""The families of default problems. Each is a function of a ring and a size that gives a Hypothesis strategy.

Names load on first use. `of(task)` lists the families that a default run of a task draws.
"""

import pkgutil
from functools import cache
from importlib import import_module
from typing import TYPE_CHECKING

from certalg.tasks.index import task_named
from certalg.testing.family import Family, mixture_of


def of(task: str) -> list[Family]:
    """List the families of a task, each in the form that the task takes.

    Args:
        task: The name of a function of certalg.

    Examples:
        >>> from certalg.testing import families
        >>> families.swelling_coefficients in families.of("groebner")
        True
    """
    return list(mixture_of(task_named(task)).families)


@cache
def _by_name() -> dict[str, Family]:
    modules = [import_module(f"{__name__}.{module.name}") for module in pkgutil.iter_modules(__path__)]
    members = [member for module in modules for member in vars(module).items()]
    return {name: value for name, value in members if isinstance(value, Family) and value.name == name}


def __getattr__(name: str) -> Family:
    if name.startswith("_") or name in {module.name for module in pkgutil.iter_modules(__path__)}:
        raise AttributeError(name)  # the import system asks for a submodule before it loads it
    if name not in _by_name():
        raise AttributeError(f"module 'certalg.testing.families' has no attribute {name!r}")
    return _by_name()[name]


if not TYPE_CHECKING:

    def __dir__() -> list[str]:
        return ["of", *sorted(_by_name())]
