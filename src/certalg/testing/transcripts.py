"""A problem written down: as Python for a test, as JSON for the database, and as text for another program."""

from fractions import Fraction
from typing import Any

from certalg.algebra import Matrix, Polynomial, Ring
from certalg.formats import read_matrix, read_polynomial
from certalg.models.bank import FilterBank
from certalg.models.taps import Taps

_MAKERS = {
    "certalg.matrix": read_matrix,
    "certalg.polynomial": read_polynomial,
    "certalg.FilterBank": FilterBank,
    "certalg.Taps": Taps,
    "Fraction": Fraction,
}


class Unwritable(Exception):
    """A user's own strategy may give any object."""


def to_data(value: Any) -> Any:
    """JSON in which each object is the call that makes it."""
    match value:
        case None | bool() | int() | float() | str():
            return value
        case list():
            return list(map(to_data, value))
        case tuple():
            return {"tuple": list(map(to_data, value))}
        case dict() if all(isinstance(key, str) for key in value):
            return {"dict": {key: to_data(item) for key, item in value.items()}}
        case Fraction():
            return _call("Fraction", str(value))
        case Polynomial():
            return _call("certalg.polynomial", str(value), **_keywords(value.ring))
        case Matrix() if 0 not in value.shape:
            return _call("certalg.matrix", [list(map(str, row)) for row in value], **_keywords(value.ring))
        case FilterBank():
            return _call("certalg.FilterBank", list(value.filters), value.lattice.encoded())
        case Taps():
            return _call("certalg.Taps", value.values, value.origin)
    raise Unwritable


def _call(maker: str, *arguments: Any, **keywords: Any) -> dict[str, Any]:
    return {"call": maker, "arguments": to_data(list(arguments)), "keywords": keywords}


def _keywords(ring: Ring) -> dict[str, Any]:
    return {"variables": list(ring.variables), "field": str(ring.field), "laurent": ring.laurent}


def from_data(data: Any) -> Any:
    match data:
        case list():
            return list(map(from_data, data))
        case {"tuple": items}:
            return tuple(from_data(items))
        case {"dict": items}:
            return {key: from_data(item) for key, item in items.items()}
        case {"call": maker, "arguments": arguments, "keywords": keywords}:
            make: Any = _MAKERS[maker]
            return make(*from_data(arguments), **keywords)
    return data


def to_python(data: Any) -> str:
    match data:
        case list():
            return f"[{', '.join(map(to_python, data))}]"
        case {"tuple": items}:
            return f"({', '.join(map(to_python, items))}{',' if len(items) == 1 else ''})"
        case {"dict": items}:
            return "{" + ", ".join(f"{key!r}: {to_python(item)}" for key, item in items.items()) + "}"
        case {"call": maker, "arguments": arguments, "keywords": keywords}:
            written = [*map(to_python, arguments), *(f"{name}={item!r}" for name, item in keywords.items())]
            return f"{maker}({', '.join(written)})"
        case float():
            return f"float({str(data)!r})"
    return repr(data)


def to_text(problem: Any) -> str:
    """As certalg prints it, with a blank line between two inputs."""
    return "\n\n".join(map(_printed, problem if isinstance(problem, tuple) else [problem]))


def _printed(value: Any) -> str:
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_printed, value))}]"
    if isinstance(value, dict):
        return "\n".join(f"{name}: {_printed(item)}" for name, item in value.items())
    return str(value)
