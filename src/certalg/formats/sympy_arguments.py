"""The arguments of `sympy.groebner`. SymPy would run text among them as code, so it is read here first."""

import re
from collections.abc import Sequence
from typing import Any

from certalg.algebra import Ring
from certalg.algebra.syntax.diagnosis import INEQUALITY
from certalg.algebra.syntax.names import with_plain_subscripts
from certalg.algebra.syntax.places import Place, excerpt
from certalg.errors import InputError
from certalg.extras import optional
from certalg.formats.reading import read_matrices

_COMPOSITE = re.compile(r"(\w+)(?:\[([\w, ]+)\]|\(([\w, ]+)\))")
_ALGEBRAIC = re.compile(r"QQ?<(.+)>")
_WITHOUT_SYMBOLS = re.compile(r"\w+|(?:FF|GF)\([0-9]+\)")
_ORDERS = ("lex", "grlex", "grevlex")


def expressions(items: Any) -> list[Any]:
    if isinstance(items, str) or not (hasattr(items, "__iter__") or hasattr(items, "__len__")):
        raise InputError("the first argument must be a list of polynomials")
    return [_expression(item, f"polynomial {k + 1}") for k, item in enumerate(items)]


def _expression(item: Any, label: str) -> Any:
    sympy = optional("sympy", "sympy_api")
    if isinstance(item, str | bool) or hasattr(item, "to_sympy"):
        (matrix,) = read_matrices({label: [[item]]})
        return matrix[0, 0].to_sympy()
    expression = sympy.sympify(item, strict=True)  # which refuses text
    if expression is sympy.true or expression is sympy.false:
        return sympy.Integer(0 if expression else 1)
    if getattr(expression, "is_Relational", False) and not expression.is_Equality:
        raise Place(label).error(INEQUALITY)
    return expression


def options_without_text(options: dict[str, Any]) -> dict[str, Any]:
    options = dict(options)
    if isinstance(options.get("domain"), str):
        options["domain"] = _domain(options["domain"])
    if (extension := options.get("extension")) is not None and not isinstance(extension, int):
        is_list = hasattr(extension, "__iter__") and not isinstance(extension, str)
        options["extension"] = [
            _expression(e, "the extension") for e in (extension if is_list else [extension])
        ]
    return options


def _domain(text: str) -> Any:
    sympy = optional("sympy", "sympy_api")
    if _WITHOUT_SYMBOLS.fullmatch(text):
        return text
    if found := _ALGEBRAIC.fullmatch(text):
        return sympy.QQ.algebraic_field(*(_expression(part, "the domain") for part in found[1].split(",")))
    if not (found := _COMPOSITE.fullmatch(text)):
        raise InputError(f"cannot read the domain '{excerpt(text)}': pass a domain of SymPy")
    ground = sympy.polys.polyoptions.Domain.preprocess(found[1])
    constants = {"pi": sympy.pi, "E": sympy.E, "I": sympy.I}
    names = (found[2] or found[3]).replace(",", " ").split()
    symbols = [constants.get(name) or sympy.Symbol(name) for name in names]
    return ground.poly_ring(*symbols) if found[2] else ground.frac_field(*symbols)


def distinct_names(symbols: Sequence[Any]) -> list[str]:
    """A name for each in a certificate: its own if that is possible and free, and otherwise v1, v2, ..."""
    wishes = [with_plain_subscripts(getattr(s, "name", "") if s.is_Symbol else str(s)) for s in symbols]
    spare = (f"v{k}" for k in range(1, 2 * len(symbols) + 1) if f"v{k}" not in wishes)
    names: list[str] = []
    for wish in wishes:
        names.append(wish if wish != "I" and _can_name_variables([*names, wish]) else next(spare))
    return names


def _can_name_variables(names: list[str]) -> bool:
    try:
        Ring(names)
    except InputError:
        return False
    return True


def order_blocks(order: Any, names: Sequence[str]) -> list[tuple[str, list[str]]]:
    """An order of SymPy, in the form that `certalg.groebner` takes."""
    orderings = optional("sympy", "sympy_api").polys.orderings
    for name in _ORDERS:
        if order == getattr(orderings, name):
            return [(name, list(names))]
    if isinstance(order, orderings.ProductOrder):
        # Each part has a function that picks its exponents, and so it picks names just as well.
        parts = [(part, _picked(pick, names)) for part, pick in order.args]
        if sorted(name for _, picked in parts for name in picked) == sorted(names):
            return [block for part, picked in parts for block in order_blocks(part, picked)]
    raise InputError(
        f"certalg cannot compute in the order {excerpt(str(order))}: "
        "use lex, grlex, grevlex, or a product of them that has each generator once"
    )


def _picked(pick: Any, names: Sequence[str]) -> list[str]:
    try:
        return [str(name) for name in pick(tuple(names))]
    except (TypeError, IndexError):
        return []
