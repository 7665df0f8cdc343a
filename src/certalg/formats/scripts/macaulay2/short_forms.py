"""Macaulay2's two ways to write a polynomial without * and ^: in strings, and in printed matrices."""

import re

from certalg.algebra import Polynomial
from certalg.algebra.syntax.entries import Power, Term
from certalg.algebra.syntax.parser import integer
from certalg.algebra.syntax.places import Place, excerpt
from certalg.formats.scripts.expressions import DIGITS
from certalg.formats.scripts.ring import ScriptRing

_STRING_PIECE = re.compile(
    r"(?P<name>[A-Za-z])(?:\[([0-9]+)\])?|(?P<number>[0-9]+(?:/[0-9]+)?)|[-+(),;]|(?P<odd>.)"
)
_NET_TERM = re.compile(rf"([-+]?+)(?:({DIGITS})(?:/({DIGITS}))?+)?+([^-+]*+)")
_NET_FRACTION = re.compile(
    rf"""(?P<sign>[-+]?+) (?:\((?P<numerator>[^()/]++|[^()]+\w[-+][^()]++)\)|(?P<above>{DIGITS}))?+
    (?P<first>[^-+/()]*+)
    (?: / (?=[\w(]) (?:\((?P<denominator>[^()/]++)\)|(?P<below>{DIGITS}))?+ (?P<second>[^-+/()]*+) )?+
    (?=[-+]|\Z)""",
    re.VERBOSE,
)
_EXPONENT = re.compile(r"\^([0-9]{1,7}+)")
# Only a name of one letter takes its exponent without ^, and the exponent 1 is never printed.
_SHORT_EXPONENT = re.compile(r"\^([0-9]{1,7}+)|([2-9][0-9]{0,6}+|1[0-9]{1,6}+)")
_INDICES = re.compile(r"_\(([0-9,]+)\)")
_LONGEST_MONOMIAL = 20_000


def plain_name(spelling: str) -> str:
    """certalg's name for a variable: x_1_2 for x_(1,2)."""
    return _INDICES.sub(lambda found: "_" + found[1].replace(",", "_"), spelling)


def spelled_out(string: str, place: Place) -> str:
    """The contents of ideal"x2y-3z" with their * and ^."""
    pieces = []
    previous = "sign"
    for found in _STRING_PIECE.finditer("".join(string.split())):
        piece = found[0]
        if found["odd"] or (found["number"] and previous == "factor" and "/" in piece):
            raise place.error(f"'{excerpt(piece)}' has no meaning here in Macaulay2's short form")
        if found["number"]:
            pieces.append(f"^{piece}" if previous == "factor" else piece)
            previous = "number"
        elif found["name"] or piece == "(":
            factor = f"{found['name']}_{found[2]}" if found[2] else piece
            pieces.append(factor if previous == "sign" else f"*{factor}")
            previous = "sign" if piece == "(" else "factor"
        else:
            pieces.append(piece)
            previous = "factor" if piece == ")" else "sign"
    return "".join(pieces)


class NetReader:
    """Reads the entries of a printed matrix, such as 3/2x2y_1^2."""

    def __init__(self, ring: ScriptRing) -> None:
        self._ring = ring
        self._monomials: dict[str, tuple[Power, ...]] = {}
        self._by_initial: dict[str, list[str]] = {}
        self._names = [*ring.variables, *ring.parameters]
        for name in self._names:
            self._by_initial.setdefault(name[0], []).append(name)

    def entry(self, code: str, start: int, end: int, origin: Place) -> Polynomial:
        if not self._ring.parameters:
            return self._sum(code, start, end, origin)
        place = origin.after(start)
        written = plain_name(code[start:end])
        parts = []
        position = 0
        while position < len(written):
            found = _NET_FRACTION.match(written, position)
            if not found or not (found["numerator"] or found["above"] or found["first"]):
                raise place.error(f"{excerpt(written[position:])} is not read as a term: use print toString")
            parts.append(self._fraction(found, place))
            position = found.end()
        return self._ring.total(parts, place)

    def _fraction(self, found: re.Match[str], place: Place) -> Polynomial:
        """All that follows the slash divides, up to the first variable: a/2bx is a/(2b) times x."""
        ring = self._ring
        second = self._powers(found["second"] or "", place)
        dividing = tuple(power for power in second if power[0] in ring.parameters)
        powers = (*self._powers(found["first"], place), *second[len(dividing) :])
        has_divisor = found["second"] is None or found["denominator"] or found["below"] or dividing
        if not has_divisor or second[: len(dividing)] != dividing:
            raise place.error(f"{excerpt(found[0])} is not read as a term: use print toString")
        if found["above"] and not found["first"] and found["below"] and dividing:
            raise place.error(
                f"{excerpt(found[0])} is ambiguous, since Macaulay2 prints both 3/(2*a) and (3/2)*a as 3/2a: "
                "use print toString"
            )
        number = integer(found["above"] or "1")
        numerator = ring.collected([(0, -number if found["sign"] == "-" else number, 1, powers)], place)
        denominator = ring.collected([(0, integer(found["below"] or "1"), 1, dividing)], place)
        inside = Place(str(place))
        if found["numerator"]:
            numerator = ring.product(
                numerator, self._sum(found.string, *found.span("numerator"), inside), place
            )
        if found["denominator"]:
            denominator = ring.product(
                denominator, self._sum(found.string, *found.span("denominator"), inside), place
            )
        return ring.product(numerator, ring.inverse(denominator, place), place)

    def _sum(self, code: str, start: int, end: int, origin: Place) -> Polynomial:
        terms: list[Term] = []
        for found in _NET_TERM.finditer(code, start, end):
            sign, above, below, spelling = found.groups()
            if not above and not spelling:
                if sign:
                    raise origin.after(found.start()).error("the entry ends without a term after this sign")
                continue
            if spelling not in self._monomials:
                self._monomials[spelling] = self._powers(spelling, origin.after(found.start(4)))
            numerator = integer(above or "1")
            numerator = -numerator if sign == "-" else numerator
            terms.append((found.start(), numerator, integer(below or "1"), self._monomials[spelling]))
        return self._ring.collected(terms, origin)

    def _powers(self, spelling: str, place: Place) -> tuple[Power, ...]:
        """The one way to cut the letters into variables."""
        letters = plain_name(spelling) if len(spelling) <= _LONGEST_MONOMIAL else "?"
        # Two readings of each beginning are enough to tell whether the whole has only one.
        readings: dict[int, list[tuple[Power, ...]]] = {0: [()]}
        for position, letter in enumerate(letters):
            before = readings.pop(position, [])[:2]
            if letter == "*":
                readings.setdefault(position + 1, []).extend(before)
            for name in self._by_initial.get(letter, ()) if before else ():
                if letters.startswith(name, position):
                    end = position + len(name)
                    exponent = (_SHORT_EXPONENT if len(name) == 1 else _EXPONENT).match(letters, end)
                    power = (name, int(exponent[0].lstrip("^")) if exponent else 1)
                    longer = [(*each, power) for each in before if len(each) < len(self._names)]
                    readings.setdefault(exponent.end() if exponent else end, []).extend(longer)
        whole = readings.get(len(letters), [])
        if not whole:
            variables = excerpt(", ".join(self._names))
            raise place.error(f"{excerpt(spelling)} is no monomial in the variables ({variables})")
        if len(whole) > 1:
            raise place.error(
                f"{excerpt(spelling)} can be cut into variables in two ways: use print toString"
            )
        return whole[0]
