"""Declaring which attributes of a public class are for certalg's own code."""

from collections.abc import Callable
from typing import Any, TypeVar

Class = TypeVar("Class", bound=type[Any])


def internal(*names: str) -> Callable[[Class], Class]:
    """Any module of certalg may use these attributes. Programs must not, since they may change.

    They are listed in `__internal__`, and left out of `dir`, so that completion does not offer them.
    """

    def declare(cls: Class) -> Class:
        cls.__internal__ = frozenset(names) | getattr(cls, "__internal__", frozenset())
        cls.__dir__ = _public_names  # type: ignore[assignment]
        return cls

    return declare


def _public_names(self: Any) -> list[str]:
    return [name for name in object.__dir__(self) if name not in self.__internal__]
