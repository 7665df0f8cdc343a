"""The values that scripts of Singular and Macaulay2 have in common, beside numbers and polynomials."""

from dataclasses import dataclass
from typing import Any, TypeAlias

from certalg.algebra import Polynomial, Ring
from certalg.algebra.syntax.places import Place
from certalg.errors import InputError

# As in the scripts themselves, a value's type is known only when it is there.
Value: TypeAlias = Any
Row: TypeAlias = tuple[Polynomial, ...]


@dataclass(frozen=True)
class Generators:
    """An ideal, a module, a matrix or a vector, as `kind` says. Each row is one of the system's columns.

    Without `is_listed`, the rows generate the right module, but the system may hold other generators of it.
    """

    kind: str
    ring: Ring
    rows: tuple[Row, ...]
    width: int
    is_listed: bool = True
    is_over_numbers: bool = False  # Macaulay2 takes a matrix of numbers over ZZ or QQ


@dataclass(frozen=True, eq=False)
class Computation:
    """A command that solves one of certalg's tasks."""

    task: str
    inputs: tuple[Value, ...]
    place: Place


@dataclass(frozen=True)
class Answer:
    """What a computation returns, as an ideal, a module or a matrix. Only the system knows its entries."""

    computation: Computation
    kind: str


@dataclass(frozen=True)
class Unknown:
    """A value that is not worked out. It may be named and printed, but no problem may depend on it."""

    place: Place
    cause: str
    has_generators: bool = False

    def error(self) -> InputError:
        return self.place.error(self.cause)


def unknown_among(values: list[Value], place: Place) -> Unknown | None:
    """The result of an operation on these values, if one of them is not worked out."""
    for value in values:
        if isinstance(value, Unknown):
            return value
        if isinstance(value, Answer):
            return Unknown(place, "this depends on the result of a computation", has_generators=True)
    return None


def spanned_by(value: Value) -> Value:
    """For a Gröbner basis, the generators that it came from. Any other value stays."""
    if isinstance(value, Answer) and value.computation.task == "groebner":
        source = value.computation.inputs[0]
        if isinstance(source, Generators):
            return Generators(value.kind, source.ring, source.rows, source.width, is_listed=False)
    return value


def spliced(values: list[Value] | tuple[Value, ...]) -> list[Value]:
    """A sequence in round brackets, or a range, is a tuple, and merges into the list around it."""
    return [item for value in values for item in (value if isinstance(value, tuple) else [value])]
