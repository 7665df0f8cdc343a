"""Nested things: arguments too deep for Python to print or pickle, and brackets in text."""

import re
from collections.abc import Iterator
from typing import Any

from certalg.errors import InputError

MAX_DEPTH = 64
_CONTAINERS = (list, tuple, set, frozenset, dict)
_BRACKET = r"[][(){}]"
_DEPTH_CHANGES = {"(": 1, "[": 1, "{": 1, ")": -1, "]": -1, "}": -1}


def require_shallow(**arguments: Any) -> None:
    """Call this before anything that recurses, which even an error's `repr` of the value does."""
    for name, value in arguments.items():
        level = [value]
        for _ in range(MAX_DEPTH + 1):
            # Each is taken once, or a list that holds itself twice would double at each level.
            containers = {id(item): item for item in level if isinstance(item, _CONTAINERS)}
            if not containers:
                break
            level = [item for container in containers.values() for item in _items(container)]
        else:
            raise too_deep(name)


def too_deep(label: str) -> InputError:
    return InputError(f"{label}: a list contains itself, or lists are nested more than {MAX_DEPTH} deep")


def _items(container: Any) -> Any:
    return [*container, *container.values()] if isinstance(container, dict) else container


def split_outside_brackets(text: str, separator: str = ",") -> list[str]:
    """`separator` is a regular expression."""
    parts = []
    start = 0
    for mark, depth in _marks(text, f"{_BRACKET}|{separator}"):
        if depth == 0 and mark[0] not in _DEPTH_CHANGES:
            parts.append(text[start : mark.start()])
            start = mark.end()
    return [*parts, text[start:]]


def end_of_brackets(text: str, start: int = 0) -> int | None:
    """The offset after the bracket that closes the first one from `start` on. None if none does."""
    return next((mark.end() for mark, depth in _marks(text, _BRACKET, start) if depth == 0), None)


def is_balanced(text: str) -> bool:
    depths = [0, *(depth for _, depth in _marks(text, _BRACKET))]
    return min(depths) == depths[-1] == 0


def _marks(text: str, pattern: str, start: int = 0) -> Iterator[tuple[re.Match[str], int]]:
    """Each match, with the number of brackets that are open after it. Their shapes are not compared."""
    depth = 0
    for mark in re.compile(pattern).finditer(text, start):
        depth += _DEPTH_CHANGES.get(mark[0], 0)
        yield mark, depth
