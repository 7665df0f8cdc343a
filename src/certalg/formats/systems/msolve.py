"""msolve: its input files, and the bases that `msolve -g 2` prints."""

import re
from typing import ClassVar

from certalg.algebra import Matrix, MonomialOrder
from certalg.errors import InputError
from certalg.formats.declarations import field_at, variable_names
from certalg.formats.decoding import Text
from certalg.formats.places import Place
from certalg.formats.systems.common import Dialect, Setting, items, read_rows

_INPUT = re.compile(r"\s*([\w, ]+)\n\s*([0-9]+)\s*\n")
_CHARACTERISTIC = re.compile(r"^#.*characteristic:? *([0-9]+)", re.MULTILINE)
_VARIABLES = re.compile(r"^#.*variable order:? *(.*)", re.MULTILINE)
_ELIMINATED = re.compile(r"^#.*eliminating first ([0-9]{1,4}|variable)", re.MULTILINE)
_LENGTH = re.compile(r"^#.*?([0-9]{1,9}) element", re.MULTILINE)


class Msolve(Dialect):
    name = "msolve"
    orders: ClassVar = {"DRL": "grevlex"}

    def setting(self, text: Text) -> Setting | None:
        content, place = str(text.content), Place(text.name)
        if found := _INPUT.match(content):
            names, prime, blocks = found[1], found[2], None
        elif (characteristic := _CHARACTERISTIC.search(content)) and (listed := _VARIABLES.search(content)):
            first = _ELIMINATED.search(content)
            sizes = [int(first[1]) if first[1].isdigit() else 1, None] if first else [None]
            names, prime, blocks = listed[1], characteristic[1], tuple(("grevlex", size) for size in sizes)
        else:
            return None
        return Setting(
            text.name,
            variable_names(names, place),
            field_at("QQ" if prime == "0" else f"GF({prime})", place),
            blocks,
        )

    def rows(self, text: Text, setting: Setting, width: int | None) -> Matrix:
        content = str(text.content)
        if found := _INPUT.match(content):
            return read_rows(text, [[entry] for entry in items(text, content[found.end() :])], setting)
        if re.search(r"^#.*[Ll]ead(ing)? ideal", content, re.MULTILINE):
            raise self.unknown(text, "these are leading terms only; use -g 2")
        body = re.sub("#.*", "", content).strip()
        if not body.startswith("[") or "[" in body[1:]:
            raise self.unknown(text, "there is no basis; use -g 2")
        entries, length = items(text, body.rstrip(":")[1:-1]), _LENGTH.search(content)
        if not body.endswith(("]", "]:")) or (length and int(length[1]) != len(entries)):
            raise InputError(f"{text.name} is cut off: the basis has no closing ], or not the stated length")
        return read_rows(text, [[entry] for entry in entries], setting)

    def script(self, task: str, matrix: Matrix, target: Matrix, order: MonomialOrder) -> str:
        if len(self.block_names(order)) > 1 or matrix.shape[1] != 1:
            raise InputError("an input for msolve is an ideal in the order grevlex")
        entries = ",\n".join(map(str, matrix._entries()))
        return f"{','.join(matrix.ring.variables)}\n{matrix.ring.field.characteristic}\n{entries}\n"
