"""The lines above a matrix that declare its variables, field and ring."""

import re
from typing import NamedTuple

from certalg.algebra.syntax.declarations import field_at, prime_field, variable_names
from certalg.algebra.syntax.entries import Declaration
from certalg.algebra.syntax.names import with_plain_subscripts
from certalg.algebra.syntax.places import Place, excerpt
from certalg.formats.text.weighted_blocks import before_grevlex, before_lex, before_revlex

NO_MINPOLY = "minpoly is not read: give the number by its roots, as in sqrt(2), or make it a variable"
SINGULAR_WEIGHTS = "use (a(...),dp), which is certalg's weights(...)"

_BLANK_LINES = re.compile(r"[\s,;]*\n|")
_HEADER = re.compile(r"""\s*+"?(?P<key>[A-Za-z]++)[ \t]*+:(?!=)[ \t]*+(?P<value>.*+)""")
# A spreadsheet's separator line and MATLAB's `syms x y` say nothing about the ring.
_IGNORED = re.compile(r"\s*+(?:sep=[,;\t]\n|syms(?: ++\w++)++ *+[;\n])")
_NUMBERS = r"\s*+[0-9]{1,10}+(?:\s*+,\s*+[0-9]{1,10}+)*+\s*+"
_SINGULAR_RING = re.compile(
    r"\s*+ring\s++\w++\s*+=\s*+"
    r"(?P<characteristic>[0-9]++|\(\s*+(?:0|QQ)\s*+,(?P<parameters>(?:[\w\s,]|\([0-9.]++\))++)\))"
    r"\s*+,(?P<names>[^;]*?),\s*+"
    r"(?P<order>(?P<open>\((?:[cC], ?)?)?"
    rf"(?:dp|Dp|lp|(?P<weighted>wp|Wp)\((?P<weights>{_NUMBERS})\)"
    rf"|(?(open)a|(?!))\((?P<extra>{_NUMBERS})\), ?dp)"
    r"(?(open)(?:, ?[cC])?\)))\s*+;"
)
_MINPOLY = re.compile(r"\bminpoly\s*+=")
_OTHER_SINGULAR_RING = re.compile(r"\s*+(ring)\s++\w++\s*+[=;]")
_MACAULAY2_RING = re.compile(r"\s*+\w++\s*+=\s*+(?P<ring>(?:QQ|ZZ/[0-9]++)\s*+\[[^][]*+\]);?")
_FRACTIONS = r"frac\s*+\(\s*+(?:QQ|ZZ)\s*+\[(?P<parameters>[^][]++)\]\s*+\)"
_MACAULAY2_FRACTIONS = re.compile(
    rf"\s*+\w++\s*+=\s*+(?P<bracket>\()?{_FRACTIONS}(?(bracket)\))\s*+\[(?P<names>[^][]*+)\];?"
)
_MACAULAY2_NAMED_FRACTIONS = re.compile(
    rf"\s*+(?P<field>\w++)\s*+=\s*+{_FRACTIONS}[ \t]*+[;\n]"
    r"\s*+\w++\s*+=\s*+(?P=field)\s*+\[(?P<names>[^][]*+)\];?"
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
                "and dp, Dp, lp or wp(...)"
            )
        elif found := (
            _MACAULAY2_RING.match(text, position)
            or _MACAULAY2_FRACTIONS.match(text, position)
            or _MACAULAY2_NAMED_FRACTIONS.match(text, position)
        ):
            if rest := _RING_GOES_ON.match(text, found.end()):
                raise origin.after(rest.end() - 1).error(
                    "only a polynomial ring is read: declare all variables in one QQ[x, y], "
                    "and list the relations of a quotient among the generators"
                )
            declarations.append(_macaulay2_ring(found, origin))
        elif not (found := _IGNORED.match(text, position)):
            break
        position = found.end()
    if "minpoly" in text and (found := _MINPOLY.search(text)):
        # It would pass for a label or an equation, and leave its number a parameter.
        raise origin.after(found.start()).error(NO_MINPOLY)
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
    if ring["parameters"]:
        field = field_at(f"QQ({', '.join(variable_names(ring['parameters'], place))})", place)
    else:
        field = prime_field(ring["characteristic"], place)
    variables = variable_names(ring["names"], place)
    order = next((name for written, name in _OTHER_ORDERS.items() if written in ring["order"]), None)
    if ring["weights"] or ring["extra"]:
        order = _weighted_order(ring, variables, origin.after(ring.start("order")))
    return Declaration(place, variables, field, order=order)


def _weighted_order(ring: re.Match[str], variables: tuple[str, ...], place: Place) -> str | None:
    weights = [int(weight) for weight in (ring["weights"] or ring["extra"]).split(",")]
    if len(weights) != len(variables):
        raise place.error(f"the order has {len(weights)} weights for {len(variables)} variables")
    if ring["extra"]:
        kind = before_grevlex(weights, place)
    else:
        kind = (before_revlex if ring["weighted"] == "wp" else before_lex)(weights, place, SINGULAR_WEIGHTS)
    if isinstance(kind, str):
        return None if kind == "grevlex" else kind
    return f"weights({', '.join(map(str, kind))})"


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
