"""What keywords, header lines and objects say about the ring."""

import re
from collections.abc import Iterable, Iterator, Set
from itertools import islice
from typing import Any

import flint

from certalg.algebra import QQ, Field, FunctionField, PrimeField, Ring
from certalg.algebra.limits import MAX_VARIABLES
from certalg.algebra.numberfields.field import field_of
from certalg.algebra.syntax.entries import Declaration, Usage
from certalg.algebra.syntax.input_limits import TOO_MANY_VARIABLES
from certalg.algebra.syntax.names import SUBSCRIPTS, with_plain_subscripts
from certalg.algebra.syntax.parser import Parser
from certalg.algebra.syntax.places import Place, excerpt, reported_at
from certalg.errors import InputError, warn_of_reading
from certalg.nesting import require_shallow, split_outside_brackets

_INDEXED = re.compile(r"(\w+?)\(([0-9]{1,9})(?:\.\.([0-9]{1,9}))?\)")
_LISTED = re.compile(r"""[^\s,;"'\[\]{}]+""")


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


def prime_field(characteristic: int | str, place: Place) -> Field:
    """QQ for 0. Other systems put another ring in place of a number that is no prime, but certalg refuses."""
    return QQ if str(characteristic) == "0" else field_at(f"GF({characteristic})", place)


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


def _spelled_out(name: str) -> Iterator[str]:
    if indexed := _INDEXED.fullmatch(name):
        first, last = int(indexed[2]), int(indexed[3] or indexed[2])
        step = 1 if first <= last else -1
        yield from (f"{indexed[1]}{index}" for index in range(first, last + step, step))
    else:
        yield with_plain_subscripts(name.translate(SUBSCRIPTS))


def field_named(name: object) -> Field:
    """The field called "QQ", "GF(p)", "QQ(sqrt(2), I)" or "QQ(a, b)". Q, ZZ/p, Z/p and F_p are read too."""
    if isinstance(name, Field):
        return name
    require_shallow(field=name)
    text = "".join(str(name).split())
    if text.upper() in ("QQ", "Q", "ℚ"):
        return QQ
    if extension := re.fullmatch(r"(?:QQ?|ℚ)\((.+)\)", text):
        names = extension[1].split(",")
        is_parameter = [name.isidentifier() and name != "I" for name in names]
        if all(is_parameter):
            return _function_field(names)
        if any(is_parameter):
            raise InputError(
                f"the field {text[:40]} mixes parameters and numbers, but parameters go with QQ only"
            )
        return _number_field(extension[1])
    prime = re.fullmatch(r"(?:GF|FF|F)\(([0-9]+)\)|(?:GF|F_?|ZZ?/)([0-9]+)", text, re.IGNORECASE)
    if not prime:
        raise InputError(
            f"unknown field {str(name)[:40]!r}: use QQ, GF(p) with a prime p, QQ(sqrt(2), I), or QQ(a, b)"
        )
    return PrimeField(int(flint.fmpz(prime[1] or prime[2])))


def _function_field(names: list[str]) -> Field:
    if names in (["i"], ["j"]):
        warn_of_reading(
            f"in QQ({names[0]}), {names[0]} is read as a parameter. For the imaginary unit, write QQ(I)."
        )
    return FunctionField(names)


def _number_field(generators: str) -> Field:
    """The field for the text between the brackets of QQ(sqrt(2), I)."""
    usage = Usage([])
    place = Place("a generator of the field")
    for generator in split_outside_brackets(generators):
        if Parser(usage).parse(generator, place).has_variables:
            raise place.error("expected a number such as sqrt(2) or I")
    return field_of(usage.radicals)
