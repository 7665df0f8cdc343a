"""msolve: its input files, and the bases that `msolve -g 2` prints."""

import re
from collections.abc import Sequence
from typing import ClassVar

from certalg.algebra import Matrix, MonomialOrder
from certalg.algebra.syntax.declarations import variable_names
from certalg.algebra.syntax.places import excerpt
from certalg.errors import InputError
from certalg.formats.scripts.blanking import without
from certalg.formats.scripts.dialect import Dialect, Request, Setting, Stated, items, read_rows, start_of
from certalg.formats.scripts.msolve_input import (
    CHARACTERISTIC_BITS,
    EXPONENT_BITS,
    field_of,
    input_entries,
    input_setting,
)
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


class Msolve(Dialect):
    name = "msolve"
    orders: ClassVar = {"DRL": "grevlex"}
    omits_eliminated = True
    has_parameters = False

    def problem(self, text: Text, request: Request) -> Stated | None:
        setting = self.setting(text)
        return Stated(setting, self.rows(text, setting, None)) if setting else None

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
            field_of(characteristic[1], origin.after(characteristic.start())),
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
