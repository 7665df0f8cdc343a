"""The values that only Macaulay2 has. A list is a list, a sequence a tuple, ZZ is fmpz and QQ is fmpq."""

from dataclasses import dataclass

import flint

from certalg.algebra import Field, Polynomial
from certalg.algebra.syntax.places import Place, excerpt
from certalg.errors import InputError
from certalg.formats.scripts.ring import ScriptRing
from certalg.formats.scripts.values import Answer, Generators, Unknown, Value

NUMBER = (flint.fmpz, flint.fmpq)
SCALAR = (*NUMBER, Polynomial)
NULL = ""


@dataclass(frozen=True)
class Symbol:
    """A name without a value. That of x_(1,2) is x_1_2."""

    name: str


@dataclass(frozen=True)
class Function:
    name: str


@dataclass(frozen=True)
class Option:
    key: Value
    value: Value


@dataclass(frozen=True)
class FreeModule:
    """Its ring is None where the text does not declare it."""

    ring: ScriptRing | None
    rank: int


@dataclass(frozen=True)
class Written:
    """A string that shows these values."""

    values: tuple[Value, ...]


_KINDS = {
    flint.fmpz: "an integer",
    flint.fmpq: "a fraction",
    Polynomial: "a polynomial",
    ScriptRing: "a ring",
    FreeModule: "a free module",
    Option: "an option",
    list: "a list",
    tuple: "a sequence",
}


def described(value: Value) -> str:
    if isinstance(value, Symbol):
        return f"the undefined name {excerpt(value.name)}"
    if isinstance(value, Function):
        return value.name
    if isinstance(value, Generators | Answer):
        return "an ideal" if value.kind == "ideal" else f"a {value.kind}"
    return "a field" if isinstance(value, Field) else _KINDS.get(type(value), "a string or nothing")


def expected(wanted: str, value: Value, place: Place) -> InputError:
    if isinstance(value, Unknown):
        return value.error()
    return place.error(f"expected {wanted}, not {described(value)}")
