"""Choosing the one ring that all sources are read into."""

import re
from collections.abc import Collection
from typing import Any

from certalg.algebra import QQ, Field, Ring
from certalg.algebra.numberfields.field import field_of
from certalg.algebra.ring import natural_key
from certalg.algebra.syntax.declarations import checked_names
from certalg.algebra.syntax.diagnosis import reserved
from certalg.algebra.syntax.entries import Declaration, Usage
from certalg.algebra.syntax.parameter_names import parameter_advice, parameters_of
from certalg.algebra.syntax.places import Place, excerpt, reported_at

_SHORT_EXPONENT = re.compile(r"[2-9][0-9]*|1[0-9]+")


def infer_ring(usage: Usage) -> Ring:
    """The ring. It may lack the negative powers that the entries use, which is for the caller to refuse."""
    field = _field(usage)
    parameters = parameters_of(field)
    _refuse_double_roles(usage)
    variables = _variables(usage, field)
    names = (*variables, *parameters)
    if parameters:
        usage.excuse_parameters(parameters)
    for name, (place, cause) in usage.if_variable.items():
        if name in names:
            raise place.error(cause)
    for stem, place in usage.indexed.items():
        if stem in names:
            raise place.error(
                f"{stem}(...) is ambiguous beside the variable {stem}: "
                f"write {stem}*(...) for a product, or {stem}1 for {stem}(1)"
            )
    if declared := _agreed(usage.declarations, "laurent"):
        laurent = bool(declared.laurent)
    else:
        laurent = usage.negative_power is not None or any(ring.laurent for ring in usage.carried)
    with reported_at(Place("the input")):
        return Ring(variables, field, laurent)


def _refuse_double_roles(usage: Usage) -> None:
    """Only a declared field turns the variables of an object into parameters."""
    declared = [ring for ring in usage.declarations if ring.field]
    listings = usage.declarations if declared else usage.declarations + usage.carried
    for ring in declared or usage.carried:
        for name in parameters_of(ring.field):
            if listing := next((other for other in listings if name in (other.variables or ())), None):
                fix = "leave it out of one" if listing in usage.declarations else f'pass field="{ring.field}"'
                raise listing.place.error(
                    f"{name} is a variable here, but a parameter of {ring.field} from {ring.place}: {fix}"
                )


def _agreed(declarations: list[Declaration], part: str) -> Declaration | None:
    """The first declaration of this part of the ring, which the others must repeat."""
    stated = [declaration for declaration in declarations if getattr(declaration, part) is not None]
    for other in stated[1:]:
        here, there = getattr(other, part), getattr(stated[0], part)
        if here != there:
            raise other.place.error(f"{_phrase(here)} contradicts {_phrase(there)} from {stated[0].place}")
    return stated[0] if stated else None


def _phrase(part: Any) -> str:
    if isinstance(part, bool):
        return "a Laurent ring" if part else "a polynomial ring"
    return f"the list ({excerpt(', '.join(part))})" if isinstance(part, tuple) else f"the field {part}"


def _field(usage: Usage) -> Field:
    # Objects of characteristic 0 may map into other fields, so they settle nothing.
    modular = [ring for ring in usage.carried if ring.field and ring.field.characteristic]
    if (declared := _agreed(usage.declarations + modular, "field")) and declared.field:
        return declared.field
    with reported_at(Place("the input")):
        field = field_of(usage.radicals)
        for ring in usage.carried:
            field = (ring.field or QQ).join(field)
    return field


def _variables(usage: Usage, field: Field) -> tuple[str, ...]:
    parameters = parameters_of(field)
    declared = _agreed(usage.declarations, "variables")
    if declared and declared.variables is not None:
        for name, place in (usage.typed | usage.symbols).items():
            if name not in declared.variables and name not in parameters:
                raise _undeclared(name, place, declared.variables, field, usage)
        return declared.variables
    carried = ([name for name in ring.variables or () if name not in parameters] for ring in usage.carried)
    orders = sorted(carried, key=len, reverse=True)
    known = dict.fromkeys(name for order in orders for name in order)
    names = known.keys() | usage.symbols.keys() | usage.typed.keys() | set(parameters)
    for name, place in usage.typed.items():
        if name not in known and name not in usage.symbols and name not in parameters:
            _refuse_ambiguous_name(name, place, names, usage)
    if all(list(order) == sorted(order, key=natural_key) for order in orders):
        known = {}
    variables = (*known, *sorted(names - known.keys() - set(parameters), key=natural_key))
    return checked_names(variables, Place("the input"))


def _undeclared(name: str, place: Place, variables: tuple[str, ...], field: Field, usage: Usage) -> Exception:
    if name in usage.unless_declared:
        place, cause = usage.unless_declared[name]
        return place.error(cause)
    product = _as_product(name, (*variables, *parameters_of(field)))
    cause = f"{name} is not among the variables ({excerpt(', '.join(variables))})"
    advice = f": for a product write {product}" if product else parameter_advice([name], field)
    return place.error(reserved(name) or cause + advice)


def _refuse_ambiguous_name(name: str, place: Place, names: Collection[str], usage: Usage) -> None:
    if name in usage.unless_declared:
        place, cause = usage.unless_declared[name]
        raise place.error(cause)
    if reason := reserved(name):
        raise place.error(reason)
    if product := _as_product(name, names):
        raise place.error(f"{name} is ambiguous: write {product}, or list {name} in variables")


def _as_product(name: str, names: Collection[str]) -> str | None:
    """A way to read the name as other names run together, with Singular's exponents as in x2y."""
    readings: dict[int, list[str]] = {0: []}
    for start in range(len(name)):
        if start not in readings:
            continue
        for end in range(start + 1, len(name) + 1):
            part = name[start:end]
            if part == name or part not in names:
                continue
            readings.setdefault(end, [*readings[start], part])
            # Beside x1, the name x2 is the next of a family; and z12 is no power of z1.
            is_family = part[-1].isdigit() or f"{part}0" in names or f"{part}1" in names
            if not is_family and (exponent := _SHORT_EXPONENT.match(name, end)):
                readings.setdefault(exponent.end(), [*readings[start], f"{part}^{exponent[0]}"])
    return "*".join(readings[len(name)]) if len(name) in readings else None
