"""What keywords, header lines and objects say about the ring."""

import re
from collections.abc import Iterable, Iterator, Set
from contextlib import contextmanager
from itertools import islice
from typing import Any, NamedTuple

from certalg.algebra import Field, Ring, field_named
from certalg.algebra.limits import MAX_VARIABLES
from certalg.algebra.syntax.places import Place
from certalg.errors import InputError, LimitExceeded

TOO_MANY_VARIABLES = f"there are more than the limit of {MAX_VARIABLES} variables"
SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
_INDEXED = re.compile(r"(\w+?)\(([0-9]{1,9})(?:\.\.([0-9]{1,9}))?\)")
_LISTED = re.compile(r"""[^\s,;"'\[\]{}]+""")


class Declaration(NamedTuple):
    """Parts of a ring; None where nothing is said."""

    place: Place
    variables: tuple[str, ...] | None = None
    field: Field | None = None
    laurent: bool | None = None
    order: str | None = None


def from_keywords(variables: Any, field: Any, laurent: Any) -> list[Declaration]:
    declarations = []
    if variables is not None:
        place = Place("the variables argument")
        declarations.append(Declaration(place, variables=variable_names(variables, place)))
    if field is not None:
        place = Place("the field argument")
        declarations.append(Declaration(place, field=field_at(field, place)))
    if laurent is not None:
        place = Place("the laurent argument")
        if laurent not in (True, False):
            raise place.error("use True, False or None")
        declarations.append(Declaration(place, laurent=bool(laurent)))
    return declarations


def variable_names(listed: Any, place: Place) -> tuple[str, ...]:
    """Names from a string such as "x, y" or "z(1..3)", or from a list of names and symbols."""
    if isinstance(listed, str):
        listed = listed.strip()
        if listed.startswith("(") and listed.endswith(")"):
            listed = listed[1:-1]
        listed = (word[0] for word in _LISTED.finditer(listed))
    elif isinstance(listed, Set):
        raise place.error("a set has no order: give the variables as a list")
    elif not isinstance(listed, Iterable) or hasattr(listed, "is_constant"):
        listed = [listed]
    spelled = (name for item in listed for name in _spelled_out(str(item).strip()))
    return checked_names(tuple(islice(spelled, MAX_VARIABLES + 1)), place)


def checked_names(names: tuple[str, ...], place: Place) -> tuple[str, ...]:
    if len(names) > MAX_VARIABLES:
        raise place.limit(TOO_MANY_VARIABLES)
    with reported_at(place):
        return Ring(names).variables


def field_at(name: Any, place: Place) -> Field:
    with reported_at(place):
        return field_named(name)


@contextmanager
def reported_at(place: Place) -> Iterator[None]:
    """Give a place to the errors of the algebra layer."""
    try:
        yield
    except InputError as error:
        raise place.error(str(error)) from None
    except LimitExceeded as error:
        raise place.limit(str(error)) from None


def _spelled_out(name: str) -> Iterator[str]:
    if indexed := _INDEXED.fullmatch(name):
        first, last = int(indexed[2]), int(indexed[3] or indexed[2])
        step = 1 if first <= last else -1
        yield from (f"{indexed[1]}{index}" for index in range(first, last + step, step))
    else:
        yield name.translate(SUBSCRIPTS)
