"""The lines above a matrix that declare its variables, field and ring."""

import re
from typing import NamedTuple

from certalg.algebra.syntax.declarations import Declaration, field_at, variable_names
from certalg.algebra.syntax.places import Place, excerpt
from certalg.algebra.syntax.subscripts import with_plain_subscripts

_BLANK_LINES = re.compile(r"[\s,;]*\n|")
_HEADER = re.compile(r"""\s*+"?(?P<key>[A-Za-z]++)[ \t]*+:(?!=)[ \t]*+(?P<value>.*+)""")
# A spreadsheet's separator line and MATLAB's `syms x y` say nothing about the ring.
_IGNORED = re.compile(r"\s*+(?:sep=[,;\t]\n|syms(?: ++\w++)++ *+[;\n])")
_SINGULAR_RING = re.compile(
    r"\s*+ring\s++\w++\s*+=\s*+(?P<characteristic>[0-9]++|\(\s*+0\s*+,(?P<parameters>[\w\s,]++)\))"
    r"\s*+,(?P<names>[^;]*),\s*+"
    r"(?P<order>dp|Dp|lp|\((?:[cC], ?)?(?:dp|Dp|lp)(?:, ?[cC])?\))\s*+;"
)
_OTHER_SINGULAR_RING = re.compile(r"\s*+(ring)\s++\w++\s*+[=;]")
_MACAULAY2_RING = re.compile(r"\s*+\w++\s*+=\s*+(?P<ring>(?:QQ|ZZ/[0-9]++)\s*+\[[^][]*+\]);?")
_MACAULAY2_FRACTIONS = re.compile(
    r"\s*+\w++\s*+=\s*+(?P<bracket>\()?frac\s*+\((?:QQ|ZZ)\[(?P<parameters>[^][]++)\]\)(?(bracket)\))\s*+"
    r"\[(?P<names>[^][]*+)\];?"
)
_RING_GOES_ON = re.compile(r"(?<!;)[ \t]*+(/|\*\*)|(?<!;)(\[)")
_OTHER_ORDERS = {"lp": "lex", "Dp": "grlex"}
_RING = re.compile(r"(?P<field>[^][]++)(?:\[(?P<names>[^][]*+)\])?")
_INVERSE = re.compile(r"(.+?)(?:\^-1|\^\(-1\)|\*\*-1|⁻¹)|1/(.+)")
_MOST_LINES = 100


class Headers(NamedTuple):
    """The matrix starts at the offset `end`."""

    declarations: list[Declaration]
    end: int
    has_singular_ring: bool


def read_headers(text: str, origin: Place) -> Headers:
    declarations = []
    has_singular_ring = False
    position = 0
    for _ in range(_MOST_LINES):
        if blank := _BLANK_LINES.match(text, position):
            position = blank.end()
        if found := _HEADER.match(text, position):
            declarations.append(_header_line(found, origin))
        elif found := _SINGULAR_RING.match(text, position):
            declarations.append(_singular_ring(found, origin))
            has_singular_ring = True
        elif found := _OTHER_SINGULAR_RING.match(text, position):
            raise origin.after(found.start(1)).error(
                "this ring is not read: write ring r = 0,(x,y),dp; with 0, (0,a,b) or a prime, "
                "and dp, Dp or lp"
            )
        elif found := _MACAULAY2_RING.match(text, position) or _MACAULAY2_FRACTIONS.match(text, position):
            if rest := _RING_GOES_ON.match(text, found.end()):
                raise origin.after(rest.end() - 1).error(
                    "only a polynomial ring is read: declare all variables in one QQ[x, y], "
                    "and list the relations of a quotient among the generators"
                )
            declarations.append(_macaulay2_ring(found, origin))
        elif not (found := _IGNORED.match(text, position)):
            break
        position = found.end()
    return Headers(declarations, position, has_singular_ring)


def _header_line(header: re.Match[str], origin: Place) -> Declaration:
    place = origin.after(header.start("value"))
    value = header["value"].strip(' \t,;"')  # spreadsheets quote the line and pad it with separators
    match header["key"].lower():
        case "variables" | "variable" | "vars":
            return Declaration(place, variables=variable_names(value, place))
        case "field":
            return Declaration(place, field=field_at(value, place))
        case "ring":
            return _ring(value, place)
    raise origin.after(header.start("key")).error(
        f"unknown header '{excerpt(header['key'])}': use variables, field or ring, or start a comment with #"
    )


def _singular_ring(ring: re.Match[str], origin: Place) -> Declaration:
    place = origin.after(ring.start("characteristic"))
    field = "QQ" if ring["characteristic"] == "0" else f"GF({ring['characteristic']})"
    if ring["parameters"]:
        field = f"QQ({ring['parameters']})"
    variables = variable_names(ring["names"], place)
    order = next((name for written, name in _OTHER_ORDERS.items() if written in ring["order"]), None)
    return Declaration(place, variables, field_at(field, place), order=order)


def _macaulay2_ring(ring: re.Match[str], origin: Place) -> Declaration:
    if ring.re is _MACAULAY2_RING:
        return _ring(ring["ring"], origin.after(ring.start("ring")))
    return _ring(f"QQ({ring['parameters']})[{ring['names']}]", origin.after(ring.start("parameters")))


def _ring(value: str, place: Place) -> Declaration:
    if value.lower() in ("laurent", "polynomial"):
        return Declaration(place, laurent=value.lower() == "laurent")
    ring = _RING.fullmatch(with_plain_subscripts(value))
    if ring and ring["names"] is None and value.upper().startswith(("QQ", "GF")):
        return Declaration(place, field=field_at(value, place))
    if not ring or ring["names"] is None:
        raise place.error(f"unknown ring '{excerpt(value)}': use polynomial, laurent or the form QQ[x, y]")
    plain, inverted = [], []
    for word in ring["names"].replace(",", " ").split():
        if inverse := _INVERSE.fullmatch(word):
            inverted.append(inverse[1] or inverse[2])
        else:
            plain.append(word)
    if inverted and sorted(inverted) != sorted(plain):
        raise place.error("a Laurent ring inverts every variable: write QQ[x, x^-1, y, y^-1]")
    return Declaration(place, variable_names(plain, place), field_at(ring["field"], place), bool(inverted))
