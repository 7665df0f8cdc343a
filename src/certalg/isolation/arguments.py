"""What a task's arguments become in the caller's process, with a time limit or without one.

Some arguments have no value that another process could be given: an iterator is used up by reading it, and a
container of the caller's own class needs the caller's code. They become plain values here, before anything
reads them, so that a task sees the same thing in whichever process it runs.
"""

import io
import numbers
import os
import sys
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping, MappingView, Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import islice
from operator import is_
from pathlib import Path, PurePath
from typing import Any

from certalg.errors import InputError, LimitExceeded
from certalg.nesting import MAX_DEPTH, too_deep

MAX_ITEMS = 100_000
OPEN_FILE = "an open file is not read: pass its text or a pathlib.Path"

# The built-in classes' own methods, since a subclass may have replaced them.
_PLAIN_SCALARS: dict[type, Callable[[Any], Any]] = {
    str: str.__str__,
    bytes: bytes.__bytes__,
    int: int.__int__,
    float: float.__float__,
    complex: complex.__complex__,
    numbers.Rational: lambda number: Fraction(int(number.numerator), int(number.denominator)),
}
_CONTAINERS = (list, tuple, set, frozenset, deque, dict)


def plain_argument(value: Any, label: str) -> Any:
    """The value itself, unless something in it has to be replaced. `label` names it in errors."""
    return _Walk(label).plain(value, 0)


def is_importable(definition: Any) -> bool:
    """Whether a fresh interpreter would find this class or function by its name."""
    module = definition.__module__ or ""
    found: Any = sys.modules.get(module)
    for name in definition.__qualname__.split("."):
        found = getattr(found, name, None)
    return found is definition and _is_installed(module.partition(".")[0])


@lru_cache(maxsize=256)
def _is_installed(package: str) -> bool:
    """False for a script or a notebook, and for a module that was loaded from outside the search path."""
    finders = (finder for finder in sys.meta_path if hasattr(finder, "find_spec"))
    return package not in ("", "__main__") and any(finder.find_spec(package, None) for finder in finders)


class _Walk:
    def __init__(self, label: str) -> None:
        self._label = label
        # By identity, since shared lists can make a small graph a huge tree. Each is kept, and so its id is.
        self._seen: dict[tuple[int, int], tuple[Any, Any]] = {}

    def plain(self, value: Any, depth: int) -> Any:
        cls: type = type(value)
        if _is_final(cls):
            return value
        if depth > MAX_DEPTH:
            raise too_deep(self._label)
        key = id(value), depth
        if key not in self._seen:
            self._seen[key] = value, self._converted(value, depth + 1)
        return self._seen[key][1]

    def _converted(self, value: Any, depth: int) -> Any:
        if _is_file(type(value)):
            raise InputError(f"{self._label}: {OPEN_FILE}")
        if isinstance(value, os.PathLike):
            return Path(os.fsdecode(value))
        for scalar, convert in _PLAIN_SCALARS.items():
            if isinstance(value, scalar):
                return convert(value)
        if _is_array(type(value)):
            if value.dtype.kind == "O":
                self.plain(value.tolist(), depth)  # only to refuse one that is too deep
            return value
        return self._container(value, depth)

    def _container(self, value: Any, depth: int) -> Any:
        is_mapping = isinstance(value, Mapping)
        given = self._listed(value.items() if is_mapping else value)
        items = given
        if not all(map(_is_final, set(map(type, given)))):
            items = [self.plain(item, depth) for item in given]
        if isinstance(value, _CONTAINERS) and is_importable(type(value)) and all(map(is_, items, given)):
            return value
        if is_mapping:
            return dict(items)
        if isinstance(value, set | frozenset):
            return frozenset(tuple(item) if isinstance(item, list) else item for item in items)
        return tuple(items) if isinstance(value, tuple) else items

    def _listed(self, items: Iterable[Any]) -> list[Any]:
        if isinstance(items, (*_CONTAINERS, MappingView)):
            return list(items)
        listed = list(islice(items, MAX_ITEMS + 1))
        if len(listed) > MAX_ITEMS:
            raise LimitExceeded(f"{self._label}: there are more than the limit of {MAX_ITEMS:,} items")
        return listed


@lru_cache(maxsize=1024)
def _is_final(cls: type) -> bool:
    """Whether values of this class stay as they are, and are not looked into."""
    # SymPy's polynomials and matrices are dicts and lists, but only by the way.
    if any(base.__module__.partition(".")[0] == "sympy" for base in cls.__mro__ if base.__module__):
        return True
    if issubclass(cls, (*_CONTAINERS, Iterator, MappingView, memoryview)) or _is_file(cls) or _is_array(cls):
        return False
    if issubclass(cls, os.PathLike):
        return issubclass(cls, PurePath) and is_importable(cls)
    return is_importable(cls) or not issubclass(cls, (Sequence, Mapping, *_PLAIN_SCALARS))


def _is_file(cls: type) -> bool:
    return issubclass(cls, io.IOBase) or cls.__name__ == "_TemporaryFileWrapper"


def _is_array(cls: type) -> bool:
    return "numpy" in sys.modules and issubclass(cls, sys.modules["numpy"].ndarray)
