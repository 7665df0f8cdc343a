"""What keywords, header lines and objects say about the ring."""

import re
from collections.abc import Iterable, Iterator, Set
from contextlib import contextmanager
from itertools import islice
from typing import Any, NamedTuple

from certalg.algebra import Field, FunctionField, Ring, field_named
from certalg.algebra.limits import MAX_VARIABLES
from certalg.algebra.syntax.names import with_plain_subscripts
from certalg.algebra.syntax.places import Place, excerpt
from certalg.errors import InputError, LimitExceeded
from certalg.nesting import require_shallow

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
    require_shallow(variables=listed)
    if isinstance(listed, str):
        listed = with_plain_subscripts(listed.strip())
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
        if hasattr(name, "is_FractionField"):
            name = _name_of_domain(name)
        if isinstance(name, str):
            # SymPy prints ZZ(a) for the fractions of ZZ[a], which are QQ(a).
            name = re.sub(r"\A\s*ZZ\(", "QQ(", with_plain_subscripts(name))
        return field_named(name)


def _name_of_domain(domain: Any) -> str:
    """certalg's name for a field of SymPy."""
    if domain.is_FractionField and (domain.domain.is_ZZ or domain.domain.is_QQ):
        names = [with_plain_subscripts(str(symbol).translate(SUBSCRIPTS)) for symbol in domain.symbols]
        if all(symbol.free_symbols for symbol in domain.symbols):
            return str(FunctionField(names))
    elif domain.is_AlgebraicField:
        return f"QQ({', '.join(map(str, domain.orig_ext))})"
    elif domain.is_QQ_I:
        return "QQ(I)"
    elif domain.is_QQ or domain.is_FiniteField:
        return str(domain)
    raise InputError(
        f"SymPy's domain {excerpt(str(domain))} is not a field that certalg has: "
        "use QQ, GF(p), a number field, or rational functions such as QQ(a, b)"
    )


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
        yield with_plain_subscripts(name.translate(SUBSCRIPTS))
