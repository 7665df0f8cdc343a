"""Singular's rings: from the parts of a declaration, or from the comments that it prints, to a setting."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from certalg.algebra import QQ, Field, FunctionField
from certalg.algebra.syntax.declarations import checked_names, prime_field
from certalg.algebra.syntax.places import Place, excerpt
from certalg.formats.scripts.dialect import Setting, unsupported_order
from certalg.formats.scripts.ring import FIELDS
from certalg.formats.text.headers import NO_MINPOLY, SINGULAR_WEIGHTS
from certalg.formats.text.weighted_blocks import Kind, before_grevlex, before_lex, before_revlex

ORDERS = {"dp": "grevlex", "Dp": "grlex", "lp": "lex"}
LOCAL_ORDERS = ("ds", "Ds", "ls", "ws", "Ws", "rs")
POSITIONS = ("c", "C")
WEIGHTED = ("wp", "Wp", "a")

_PRINTED_FIELD = re.compile(r"^[>. ]*+// *+(?:coefficients|characteristic) *+: *+(\S.*)", re.MULTILINE)
_PRINTED_BLOCK = re.compile(
    r"^// *+block +[0-9]+ *: *ordering (\w+)(?:\n// *+: names(.*))?(?:\n// *+: weights(.*))?", re.MULTILINE
)
_PRINTED_EXTRA = re.compile(
    r"^// *+(?:[0-9]+ )?(quotient ring|minpoly|parameter|noncommutative|letterplace)", re.MULTILINE
)
_PRINTED_COEFFICIENTS = re.compile(r"(?:QQ|(?:ZZ/)?([0-9]{1,10}))(?:\((.+)\))?(?: .*)?")
_PRINTED_WEIGHT = re.compile(r"-?[0-9]{1,10}")
_MINPOLY = re.compile(r"\bminpoly\s*+=(?!\s*+0\s*+;)")
_PRINTED_MINPOLY = re.compile(
    r"^[>. ]*+// *+(?:coefficients *+: *+\S+\]/\(|minpoly *+: *+[^0\s])", re.MULTILINE
)
_INDEX = re.compile(r"\(([0-9]+)\)")


class Block(NamedTuple):
    name: str
    size: int | None = None
    weights: tuple[int, ...] = ()


def plain_name(spelling: str) -> str:
    """certalg's name for a variable: x1 for x(1), and x1_2 for x(1)(2)."""
    return _INDEX.sub(r"\1", spelling.replace(")(", ")_("))


def with_parameters(field: Field, spellings: Sequence[str], place: Place) -> Field:
    if not spellings:
        return field
    if field != QQ:
        raise place.error(f"parameters modulo a prime are not supported: {FIELDS}")
    return FunctionField(checked_names(tuple(map(plain_name, spellings)), place))


def require_known_order(name: str, place: Place) -> None:
    if name not in (*ORDERS, *WEIGHTED, *POSITIONS):
        raise place.error(unsupported_order("Singular", name, ORDERS, LOCAL_ORDERS))


def ring_setting(field: Field, spellings: Sequence[str], blocks: Sequence[Block], place: Place) -> Setting:
    names = [block.name for block in blocks]
    of_variables = [block for block in blocks if block.name not in POSITIONS]
    if not of_variables or len(names) - len(of_variables) > 1:
        raise place.error("an order needs at least one block of variables, and at most one c or C")
    is_position_inside = any(name in POSITIONS for name in names[1:-1])
    return Setting(
        place.source,
        checked_names(tuple(map(plain_name, spellings)), place),
        field,
        blocks=_kinds_and_sizes(of_variables, len(spellings), place),
        module_order="pot" if names[0] in POSITIONS else "top",
        last_is_largest="c" not in names,
        only_for_ideals=place if is_position_inside else None,
    )


def _kinds_and_sizes(blocks: list[Block], count: int, place: Place) -> tuple[tuple[Kind, int | None], ...]:
    """A block without a size has one variable, and a last block without weights has all that remain."""
    found: list[tuple[Kind, int]] = []
    extra: tuple[int, ...] = ()  # the weights of a(...), which takes no variables of its own
    for number, (name, stated, weights) in enumerate(blocks, 1):
        size = len(weights) or stated or 1
        is_last = number == len(blocks)
        if size > count:
            raise place.error("the blocks of the order have more variables than the ring")
        if is_last and not weights:
            size = count
        if (extra and (name != "dp" or len(extra) > size)) or (name == "a" and is_last):
            raise place.error("the weighted order a(...) is read only before a block dp that it fits")
        if name == "a":
            extra = weights
            continue
        if extra:
            found.append((before_grevlex([*extra, *[0] * (size - len(extra))], place), size))
        elif weights:
            kind_of = before_revlex if name == "wp" else before_lex
            found.append((kind_of(weights, place, SINGULAR_WEIGHTS), size))
        else:
            found.append((ORDERS[name], size))
        extra = ()
        count -= size
    if count:
        raise place.error("the order has fewer weights than the ring has variables")
    return (*found[:-1], (found[-1][0], None))


def require_no_minpoly(content: str, code: str, origin: Place) -> None:
    """Wherever it stands: a line that is no statement might pass for a caption."""
    if found := _MINPOLY.search(code) or _PRINTED_MINPOLY.search(content):
        raise origin.after(found.start()).error(NO_MINPOLY)


def has_printed_ring(content: str) -> bool:
    return bool(_PRINTED_FIELD.search(content) and _PRINTED_BLOCK.search(content))


def printed_setting(content: str, origin: Place) -> Setting | None:
    """The ring that Singular describes in comments when it prints one."""
    if not has_printed_ring(content):
        return None
    headers = list(_PRINTED_FIELD.finditer(content))
    if extra := _PRINTED_EXTRA.search(content):
        raise origin.after(extra.start()).error(f"a ring with the line '{extra[1]}' is not supported")
    ends = [header.start() for header in headers[1:]]
    settings = [
        _one_printed(header, end, origin) for header, end in zip(headers, [*ends, len(content)], strict=True)
    ]
    for header, setting in zip(headers, settings, strict=True):
        if setting != settings[0]:
            raise origin.after(header.start()).error("a second ring is printed here: keep that of the answer")
    return settings[0]


def _one_printed(header: re.Match[str], end: int, origin: Place) -> Setting:
    place = origin.after(header.start())
    coefficients = _PRINTED_COEFFICIENTS.fullmatch(header[1].strip())
    if not coefficients:
        raise place.error(f"{excerpt(header[1])}: {FIELDS}")
    parameters = (coefficients[2] or "").replace(",", " ").split()
    field = with_parameters(prime_field(int(coefficients[1] or 0), place), parameters, place)
    spellings: list[str] = []
    blocks: list[Block] = []
    for block in _PRINTED_BLOCK.finditer(header.string, header.end(), end):
        require_known_order(block[1], origin.after(block.start()))
        listed = (block[2] or "").split()
        weights = tuple(map(int, _PRINTED_WEIGHT.findall(block[3] or "")))
        if block[1] in WEIGHTED and not 0 < len(weights) == len(listed):
            raise origin.after(block.start()).error("this block lacks a weight for each of its names")
        if block[1] != "a":
            spellings += listed
        blocks.append(Block(block[1], len(listed), weights))
    return ring_setting(field, spellings, blocks, place)
