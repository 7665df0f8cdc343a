"""msolve's input files. It takes expanded terms only, and misreads all else without a warning."""

import re

from certalg.algebra import Field
from certalg.algebra.syntax.declarations import field_at, variable_names
from certalg.algebra.syntax.places import Place, excerpt
from certalg.formats.scripts.blanking import without
from certalg.formats.scripts.dialect import Setting

CHARACTERISTIC_BITS = 31
EXPONENT_BITS = 16  # msolve wraps larger ones without a word

_HEADER = re.compile(r"\s*+(\w[\w, \t]*+)\n\s*+([0-9]++)[ \t]*+\n")
_COMMENT = re.compile(r"(?:#|//|%).*|/\*[^*]*+\*/")
_NO_COMMA = re.compile(r"\w[ \t]++\w")
_POWER = r"[^\W\d]\w*+(?:\s*+\^\s*+[0-9]++)?+"
_MONOMIAL = rf"{_POWER}(?:\s*+\*\s*+{_POWER})*+"
_TERM = re.compile(
    rf"""\s*+(?P<sign>[-+]?+)\s*+
    (?: (?P<numerator>[0-9]++) (?:\s*+/\s*+(?P<denominator>[0-9]++))?+
        (?:\s*+\*\s*+(?=[^\W\d])|(?!\s*+\w)) )?+
    (?P<monomial>{_MONOMIAL})?+ \s*+""",
    re.VERBOSE,
)
_WORD_DIGITS = 10  # a longer number is beyond 2^31

_Monomial = frozenset[tuple[str, int]]


def field_of(characteristic: str, place: Place) -> Field:
    return field_at("QQ" if characteristic == "0" else f"GF({characteristic})", place)


def input_setting(content: str, origin: Place) -> Setting | None:
    """None if the text is no input file."""
    header = _header(content, origin)
    if header is None:
        return None
    if gap := _NO_COMMA.search(content, *header.span(1)):
        raise origin.after(gap.start()).error("msolve needs commas between the variables")
    place = origin.after(header.start(2))
    field = field_of(header[2], place)
    if field.characteristic >> CHARACTERISTIC_BITS:
        raise place.error(f"msolve needs a prime below 2^{CHARACTERISTIC_BITS}")
    return Setting(origin.source, variable_names(header[1], origin.after(header.start(1))), field)


def _header(content: str, origin: Place) -> re.Match[str] | None:
    header = _HEADER.match(content)
    if comment := _COMMENT.search(content):
        uncommented = header or _HEADER.match(without(content, _COMMENT))
        if uncommented:
            raise origin.after(comment.start()).error("msolve has no comments, and misreads a file with one")
    return header


def input_entries(content: str, origin: Place) -> list[str] | None:
    """The polynomials of an input file, once msolve is known to read each as certalg does."""
    header = _header(content, origin)
    if header is None:
        return None
    checker = _Checker(content, header, origin)
    entries = content[header.end() :].rstrip().removesuffix(",").split(",")
    start = header.end()
    for entry in entries:
        checker.check(start, start + len(entry))
        start += len(entry) + 1
    return entries


class _Checker:
    def __init__(self, content: str, header: re.Match[str], origin: Place) -> None:
        self._content = content
        self._origin = origin
        self._variables = set(header[1].replace(",", " ").split())
        self._modulus = field_of(header[2], origin.after(header.start(2))).characteristic
        self._monomials: dict[str, _Monomial] = {"": frozenset()}

    def check(self, start: int, end: int) -> None:
        if self._content[start:end].strip() == "0":
            return
        seen: set[_Monomial] = set()
        position = start
        while position < end or not seen:
            term = _TERM.match(self._content, position, end)
            is_empty = term is None or not (term["numerator"] or term["monomial"])
            if term is None or is_empty or term["sign"] == ("" if seen else "+"):
                rest = self._content[position:end].lstrip()
                raise self._origin.after(end - len(rest)).error(
                    f"msolve misreads '{excerpt(rest)}': write expanded terms, such as 3*x^2*y - 5*x"
                )
            if term["numerator"]:
                self._check_coefficient(term)
            spelling = term["monomial"] or ""
            if spelling not in self._monomials:
                self._monomials[spelling] = self._monomial(
                    spelling, self._origin.after(term.start("monomial"))
                )
            if self._monomials[spelling] in seen:
                raise self._origin.after(term.start("sign")).error(
                    "msolve does not add terms with the same monomial: collect them"
                )
            seen.add(self._monomials[spelling])
            position = term.end()

    def _check_coefficient(self, term: re.Match[str]) -> None:
        digits = term["numerator"].lstrip("0")
        cause = None
        if not digits:
            cause = "msolve takes no term with the coefficient zero"
        elif self._modulus and term["denominator"]:
            cause = "modulo a prime, msolve drops a denominator: write the residue"
        elif self._modulus and (len(digits) > _WORD_DIGITS or int(digits) >> CHARACTERISTIC_BITS):
            cause = f"modulo a prime, msolve misreads a coefficient from 2^{CHARACTERISTIC_BITS}: reduce it"
        elif self._modulus and int(digits) % self._modulus == 0:
            cause = "msolve takes no term whose coefficient is zero modulo the prime"
        if cause:
            raise self._origin.after(term.start("numerator")).error(cause)

    def _monomial(self, spelling: str, place: Place) -> _Monomial:
        exponents: dict[str, int] = {}
        for factor in "".join(spelling.split()).split("*"):
            name, _, digits = factor.partition("^")
            if name not in self._variables:
                raise place.error(f"{excerpt(name)} is not among the variables, and msolve would drop it")
            if name in exponents:
                raise place.error(f"msolve does not multiply {name} by itself: write one power")
            exponents[name] = int(digits or 1) if len(digits) <= _WORD_DIGITS else 2**EXPONENT_BITS
        if sum(exponents.values()) >> EXPONENT_BITS:
            raise place.error(f"msolve misreads a degree from 2^{EXPONENT_BITS}")
        return frozenset((name, exponent) for name, exponent in exponents.items() if exponent)
