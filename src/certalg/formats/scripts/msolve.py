"""msolve: its input files, and the bases that `msolve -g 2` prints.

msolve takes expanded terms only, and misreads all else without a warning.
"""

import re
from collections.abc import Sequence
from typing import ClassVar

from certalg.algebra import Matrix, MonomialOrder
from certalg.algebra.syntax.declarations import prime_field, variable_names
from certalg.algebra.syntax.places import Place, excerpt
from certalg.errors import InputError
from certalg.formats.scripts.dialect import Dialect, Setting, items, read_rows, start_of
from certalg.formats.text.blanking import without
from certalg.formats.text.characters import Text

_CHARACTERISTIC = re.compile(r"^#field characteristic: *([0-9]+)", re.MULTILINE)
_VARIABLES = re.compile(r"^#variable order: *(.*)", re.MULTILINE)
_ORDER = re.compile(r"^#monomial order: *(.*)", re.MULTILINE)
_GREVLEX = re.compile(
    r"(eliminating first (?:variable|([0-9]{1,4}) variables), blocks: )?graded reverse lexicographical"
)
_LENGTH = re.compile(r"^#length of basis: *([0-9]{1,9}) element", re.MULTILINE)
_COMMENT = re.compile("#.*")
_BASIS_END = re.compile(r"\]:$", re.MULTILINE)
_CLOSING = re.compile(r":?[-\s]*(msolve overall time.*\n[-\s]*)?")

CHARACTERISTIC_BITS = 31
EXPONENT_BITS = 16  # msolve wraps larger ones without a word

_HEADER = re.compile(r"\s*+(\w[\w, \t]*+)\n\s*+([0-9]++)[ \t]*+\n")
_ANY_COMMENT = re.compile(r"(?:#|//|%).*|/\*[^*]*+\*/")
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


class Msolve(Dialect):
    name = "msolve"
    orders: ClassVar = {"DRL": "grevlex"}
    omits_eliminated = True
    has_parameters = False

    def setting(self, text: Text) -> Setting | None:
        content = str(text.content)
        origin = start_of(text)
        if declared := input_setting(content, origin):
            return declared
        characteristic = _CHARACTERISTIC.search(content)
        listed = _VARIABLES.search(content)
        if not characteristic or not listed:
            return None
        self._entries(text)  # a header that is cut off would declare some other ring
        return Setting(
            text.name,
            variable_names(listed[1].strip(), origin.after(listed.start())),
            prime_field(characteristic[1], origin.after(characteristic.start())),
            self._blocks(text),
        )

    def rows(self, text: Text, setting: Setting, width: int | None, printed: Sequence[bool] = ()) -> Matrix:
        entries = input_entries(str(text.content), start_of(text))
        if entries is None:
            entries = self._entries(text)
        # A polynomial may run over several lines.
        return read_rows(text, [[" ".join(entry.split())] for entry in entries], setting)

    def is_free(self, name: str) -> bool:
        """msolve has no words of its own."""
        return True

    def script(
        self, task: str, matrix: Matrix, target: Matrix, order: MonomialOrder, legend: Sequence[str]
    ) -> str:
        characteristic = matrix.ring.field.characteristic
        if len(self.block_names(order)) > 1 or matrix.shape[1] != 1:
            raise InputError("an input for msolve is an ideal in the order grevlex")
        if characteristic >> CHARACTERISTIC_BITS:
            raise InputError(f"msolve needs a prime below 2^{CHARACTERISTIC_BITS}, not {characteristic}")
        if matrix.is_zero():
            raise InputError("msolve does not take the zero ideal")
        for k, (f,) in enumerate(matrix):
            if f and f.degree() >> EXPONENT_BITS:
                raise InputError(
                    f"generator {k} has degree {f.degree()}, but msolve needs one below 2^{EXPONENT_BITS}"
                )
        entries = ",\n".join(map(str, matrix.nonzero_entries()))
        return f"{','.join(matrix.ring.variables)}\n{characteristic}\n{entries}\n"

    def _blocks(self, text: Text) -> tuple[tuple[str, int | None], ...]:
        stated = _ORDER.search(str(text.content))
        found = stated and _GREVLEX.fullmatch(stated[1].strip())
        if stated and not found:
            raise self.unknown(
                text, f"the order {excerpt(stated[1].strip())} is not supported", stated.start()
            )
        first = (("grevlex", int(found[2] or 1)),) if found and found[1] else ()
        return (*first, ("grevlex", None))

    def _entries(self, text: Text) -> list[str]:
        content = str(text.content)
        if leading := re.search(r"^#Leading ideal", content, re.MULTILINE):
            raise self.unknown(text, "these are leading terms only; use -g 2", leading.start())
        length = _LENGTH.search(content)
        # With -v, statistics that have brackets of their own come before the header.
        header = length or _CHARACTERISTIC.search(content)
        start = header.start() if header else 0
        if earlier := _BASIS_END.search(content, 0, start):
            raise self.unknown(text, "another result ends here, before the basis", earlier.start())
        code = without(content[start:], _COMMENT)
        body = code.strip()
        listing, closing, rest = body.partition("]")
        if "msolve overall time" in listing:
            raise self.unknown(text, "standard error is mixed into the basis; keep it apart, or use -o")
        # Without -g, msolve prints nested lists, or [-1] for no solution.
        if not header and (not listing.startswith("[") or "[" in listing[1:] or listing == "[-1"):
            raise self.unknown(text, "there is no basis; use -g 2")
        if not _CLOSING.fullmatch(rest):
            following = rest.lstrip(":").strip()
            offset = start + len(code.rstrip()) - len(following)
            raise self.unknown(text, f"{excerpt(following)} follows the basis", offset)
        entries = items(text, listing[1:])
        count = 0 if entries == ["0"] else len(entries)
        if not (listing.startswith("[") and closing) or (length and int(length[1]) != count):
            raise InputError(f"{text.name} is cut off: the basis has no closing ], or not the stated length")
        return entries


def input_setting(content: str, origin: Place) -> Setting | None:
    """None if the text is no input file."""
    header = _header(content, origin)
    if header is None:
        return None
    if gap := _NO_COMMA.search(content, *header.span(1)):
        raise origin.after(gap.start()).error("msolve needs commas between the variables")
    place = origin.after(header.start(2))
    field = prime_field(header[2], place)
    if field.characteristic >> CHARACTERISTIC_BITS:
        raise place.error(f"msolve needs a prime below 2^{CHARACTERISTIC_BITS}")
    return Setting(origin.source, variable_names(header[1], origin.after(header.start(1))), field)


def _header(content: str, origin: Place) -> re.Match[str] | None:
    header = _HEADER.match(content)
    if comment := _ANY_COMMENT.search(content):
        uncommented = header or _HEADER.match(without(content, _ANY_COMMENT))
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
        self._modulus = prime_field(header[2], origin.after(header.start(2))).characteristic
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
