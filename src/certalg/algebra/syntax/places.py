"""Where in the input something stands, for error messages."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from certalg.errors import InputError, LimitExceeded


class Place(NamedTuple):
    """An offset into a source's text, or a cell of a container and an offset into its string."""

    source: str
    text: str | None = None
    offset: int = 0
    cell: tuple[int, int] | None = None

    def after(self, characters: int) -> "Place":
        return Place(self.source, self.text, self.offset + characters, self.cell)

    def error(self, cause: str) -> InputError:
        return InputError(f"{self}: {cause}")

    def limit(self, cause: str) -> LimitExceeded:
        return LimitExceeded(f"{self}: {cause}")

    def __str__(self) -> str:
        if self.cell is not None:
            entry = f"{self.source}, row {self.cell[0] + 1}, column {self.cell[1] + 1}"
            return entry if self.text is None else f"{entry}, character {self.offset + 1}"
        if self.text is None:
            return self.source
        line = self.text.count("\n", 0, self.offset) + 1
        column = self.offset - self.text.rfind("\n", 0, self.offset)
        return f"{self.source}, line {line}, column {column}"


def excerpt(text: str) -> str:
    """The text on one line, cut to fit in a message."""
    line = " ".join(text[:200].split())
    line = "".join(c if c.isprintable() else "?" for c in line)
    return line if len(line) <= 40 else line[:37] + "..."


@contextmanager
def reported_at(place: Place) -> Iterator[None]:
    """Give a place to the errors of the algebra layer."""
    try:
        yield
    except InputError as error:
        raise place.error(str(error)) from None
    except LimitExceeded as error:
        raise place.limit(str(error)) from None


@contextmanager
def within_the_stack(origin: Place | None = None) -> Iterator[None]:
    """The nesting limit fits Python's default stack, but the caller may have used most of it."""
    try:
        yield
    except RecursionError:
        cause = "the input is nested too deeply for what is left of Python's stack"
        raise (LimitExceeded(cause) if origin is None else origin.limit(cause)) from None
