"""Macaulay2. Its generators are columns, and by default the last component is the largest."""

import re
from typing import ClassVar

from certalg.algebra import Matrix, MonomialOrder
from certalg.errors import InputError
from certalg.formats.declarations import field_at, variable_names
from certalg.formats.decoding import Text
from certalg.formats.places import Place, excerpt
from certalg.formats.systems.common import BEGIN, END, Dialect, Setting, explicit, items, marked, read_rows

_RING = re.compile(r"(QQ|ZZ(?:/[0-9]+)?|\(ZZ/[0-9]+\))\s*\[([^][]*)\]")
_NET_ROW = re.compile(r"^(?:o+[0-9]* = (?:image )?)? *(?:\{[-0-9, ]*\} *)?\|(.*)$", re.MULTILINE)
_LISTED = re.compile(r"\b(ideal)\s*(?=\()|\b(?:matrix\s*|map\(.*?,\s*)(?=\{\s*\{)")
_ZERO = re.compile(r"^(?:o+[0-9]* = )?(?:0|matrix ?\{\}|map\(.*,(?:0|\{\})\))\s*$", re.MULTILINE)


class Macaulay2(Dialect):
    name = "Macaulay2"
    orders: ClassVar = {"GRevLex": "grevlex", "GLex": "grlex", "Lex": "lex"}
    local_orders = ("RevLex", "GroupRevLex")
    tasks = ("groebner", "lift", "syzygies", "left_inverse")
    last_is_largest = True

    def setting(self, text: Text) -> Setting | None:
        if not (found := _RING.search(marked(text))):
            return None
        parts, place = items(text, found[2]), Place(text.name)
        options = dict(re.split(r"\s*=>\s*", part, maxsplit=1) for part in parts if "=>" in part)
        listed = options.pop("MonomialOrder", "GRevLex")
        if options.pop("Global", "true") != "true":
            raise InputError(f"{text.name}: Global => false is a local order")
        for name in options.keys() - {"MonomialSize"}:
            raise InputError(f"{text.name}: the ring option {excerpt(name)} is not supported")
        blocks: list[tuple[str, int | None]] = []
        position, ascending = "top", True
        for block in items(text, listed[1:-1] if listed.startswith("{") else listed):
            name, _, size = (
                part.strip() for part in (f"GRevLex=>{block}" if block.isdigit() else block).partition("=>")
            )
            if name == "Position":
                position, ascending = "top" if blocks else "pot", size == "Up"
            elif name != "MonomialSize":
                sized = size.isdecimal() and len(size) < 5
                blocks.append(
                    (self.order_name(name if sized or not size else block), int(size) if sized else None)
                )
        if not blocks or blocks[-1][1] is not None:
            blocks.append(("grevlex", None))
        names = [name for part in parts if "=>" not in part for name in _expanded(part)]
        return Setting(
            text.name,
            variable_names(names, place),
            field_at(found[1].strip("()"), place),
            tuple(blocks),
            position,
            ascending,
        )

    def rows(self, text: Text, setting: Setting, width: int | None) -> Matrix:
        content = marked(text)
        if error := re.search(r"error: (.*)", content):
            raise InputError(f"{text.name}: Macaulay2 reported an error: {excerpt(error[1])}")
        if re.search(r"^ *-{20,}$", content, re.MULTILINE):
            raise self.unknown(text, "the lines are wrapped; set printWidth = 0, or use print toString")
        if _ZERO.search(content):
            return Matrix(read_rows(text, [], setting).ring, [], width or 1)
        if lines := _NET_ROW.findall(content):
            if not all(line.rstrip().endswith("|") for line in lines):
                raise InputError(f"{text.name} is cut off: a row of the matrix has no closing |")
            rows = [
                [explicit(entry, setting.variables or ()) for entry in line.rstrip()[:-1].split()]
                for line in lines
            ]
        elif found := _LISTED.search(content):
            if re.search(r"^ *[0-9][0-9 ]*\no+[0-9]* = ideal", content, re.MULTILINE):
                raise self.unknown(text, "the exponents stand on a line of their own; use print toString")
            listed = items(text, _bracketed(text, content[found.end() :]))
            rows = [listed] if found[1] else [items(text, row[1:-1]) for row in listed]
        else:
            raise self.unknown(text, "there is no matrix or ideal")
        return read_rows(text, rows, setting).T

    def script(self, task: str, matrix: Matrix, target: Matrix, order: MonomialOrder) -> str:
        names = self.block_names(order)
        if any(name == "GLex" for name, _ in names) and (len(names) > 1 or matrix.shape[1] > 1):
            raise InputError("Macaulay2 has grlex only as the whole order of an ideal")
        blocks = [f"{name} => {size}" for name, size in names]
        listed = ", ".join(
            ["Position => Down", *blocks] if order.module == "pot" else [*blocks, "Position => Down"]
        )
        prime, listed = matrix.ring.field.characteristic, "GLex" if names[0][0] == "GLex" else f"{{{listed}}}"
        ring = (
            f"{f'ZZ/{prime}' if prime else 'QQ'}[{', '.join(matrix.ring.variables)}, MonomialOrder => "
            f"{listed}]"
        )
        first, second = (
            f"matrix(certalgR, {str(part.T.tolist()).translate({91: 123, 93: 125})})"
            for part in (matrix, target)
        )
        command = {
            "groebner": f"gens gb {first}",
            "syzygies": f"syz {first}",
            "lift": f"{second} // {first}",
        }[task]
        lines = [f"certalgR = {ring};", f'print "-- {BEGIN}";', f'print "{ring}";', "printWidth = 0;"]
        return "\n".join([*lines, f"print toString({command});", f'print "-- {END}";', ""])


def _bracketed(text: Text, rest: str) -> str:
    """What stands inside the bracket that opens the text."""
    depth = 0
    for mark in re.finditer(r"[(){}]", rest):
        if not (depth := depth + (1 if mark[0] in "({" else -1)):
            return rest[1 : mark.start()]
    raise InputError(f"{text.name} is cut off: its brackets do not match")


def _expanded(part: str) -> list[str]:
    if found := re.fullmatch(r"([a-zA-Z])\s*\.\.\s*([a-zA-Z])", part):
        return list(map(chr, range(ord(found[1]), ord(found[2]) + 1)))
    if found := re.fullmatch(r"(\w+?_?)([0-9]{1,3})\s*\.\.\s*\1([0-9]{1,3})", part):
        return [f"{found[1]}{k}" for k in range(int(found[2]), int(found[3]) + 1)]
    return [part]
