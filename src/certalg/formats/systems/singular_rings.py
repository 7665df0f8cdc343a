"""Singular's rings: from the parts of a declaration, or from the comments that it prints, to a setting."""

import re
from collections.abc import Sequence

from certalg.algebra import QQ, Field
from certalg.algebra.syntax.declarations import checked_names, field_at
from certalg.algebra.syntax.places import Place, excerpt
from certalg.formats.systems.dialect import Setting

ORDERS = {"dp": "grevlex", "Dp": "grlex", "lp": "lex"}
LOCAL_ORDERS = ("ds", "Ds", "ls", "ws", "Ws", "rs")
POSITIONS = ("c", "C")
OTHER_COEFFICIENTS = "only the coefficients QQ and ZZ/p are read, with no parameters"

Block = tuple[str, int | None]

_PRINTED_FIELD = re.compile(r"^[>. ]*+// *+(?:coefficients|characteristic) *+: *+(\S+)", re.MULTILINE)
_PRINTED_BLOCK = re.compile(r"^// *+block +[0-9]+ *: *ordering (\w+)(?:\n// *+: names(.*))?", re.MULTILINE)
_PRINTED_EXTRA = re.compile(
    r"^// *+(?:[0-9]+ )?(quotient ring|minpoly|parameter|noncommutative|letterplace)", re.MULTILINE
)
_PRINTED_PRIME = re.compile(r"(?:ZZ/)?([0-9]{1,10})")
_INDEX = re.compile(r"\(([0-9]+)\)")


def plain_name(spelling: str) -> str:
    """certalg's name for a variable: x1 for x(1), and x1_2 for x(1)(2)."""
    return _INDEX.sub(r"\1", spelling.replace(")(", ")_("))


def prime_field(characteristic: int, place: Place) -> Field:
    """For a number that is no prime, Singular takes another ring, and which one depends on its version."""
    return field_at(f"GF({characteristic})", place) if characteristic else QQ


def require_known_order(name: str, place: Place) -> None:
    if name not in ORDERS and name not in POSITIONS:
        kind = "a local order" if name in LOCAL_ORDERS else "an order that is not supported"
        raise place.error(f"Singular's {excerpt(name)} is {kind}: use {', '.join(ORDERS)}")


def ring_setting(field: Field, spellings: Sequence[str], blocks: Sequence[Block], place: Place) -> Setting:
    """A block without a size has one variable, and the last block has all that remain, whatever its size."""
    names = [name for name, _ in blocks]
    sizes = [(ORDERS[name], 1 if size is None else size) for name, size in blocks if name in ORDERS]
    if not sizes or len(names) - len(sizes) > 1:
        raise place.error("an order needs at least one block of variables, and at most one c or C")
    if sum(size for _, size in sizes) > len(spellings):
        raise place.error("the blocks of the order have more variables than the ring")
    is_position_inside = any(name in POSITIONS for name in names[1:-1])
    return Setting(
        place.source,
        checked_names(tuple(map(plain_name, spellings)), place),
        field,
        blocks=(*sizes[:-1], (sizes[-1][0], None)),
        module_order="pot" if names[0] in POSITIONS else "top",
        last_is_largest="c" not in names,
        only_for_ideals=place if is_position_inside else None,
    )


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
    prime = _PRINTED_PRIME.fullmatch(header[1])
    if not prime and header[1] != "QQ":
        raise place.error(f"{excerpt(header[1])}: {OTHER_COEFFICIENTS}")
    spellings: list[str] = []
    blocks: list[Block] = []
    for block in _PRINTED_BLOCK.finditer(header.string, header.end(), end):
        require_known_order(block[1], origin.after(block.start()))
        listed = (block[2] or "").split()
        spellings += listed
        blocks.append((block[1], len(listed)))
    return ring_setting(prime_field(int(prime[1]) if prime else 0, place), spellings, blocks, place)
