"""Singular. Its generators are columns, and by default the last component is the largest."""

import re
from dataclasses import replace
from typing import Any, ClassVar

from certalg.algebra import Matrix, MonomialOrder
from certalg.errors import InputError
from certalg.formats.declarations import field_at, variable_names
from certalg.formats.decoding import Text
from certalg.formats.limits import require_shape
from certalg.formats.places import Place, excerpt
from certalg.formats.systems.common import BEGIN, END, Dialect, Setting, explicit, items, marked, read_rows

_RING = re.compile(r"\bring\s+\w+\s*=([^;]*);")
_PRINTED_FIELD = re.compile(r"^//\s*(?:coefficients|characteristic)\s*:\s*(\S+)", re.MULTILINE)
_PRINTED_BLOCK = re.compile(r"^//\s*block\s+\d+\s*:\s*ordering (\w+)(?:\n//\s*: names(.*))?", re.MULTILINE)
_BLOCK = re.compile(r"(\w+)(?:\(([0-9]{1,4})[^)]*\))?")
_ENTRY = re.compile(r"^[>. \t]*(\w+)\[([0-9]{1,6})(?:,([0-9]{1,6}))?\]=", re.MULTILINE)
_DECLARATION = re.compile(
    r"\b(ideal|module|matrix)\s+\w+\s*(?:\[([0-9]{1,6})\]\s*\[([0-9]{1,6})\]\s*)?=([^;]*)(;?)"
)
_COMPONENT = re.compile(r"gen\(([0-9]{1,4})\)")
_UNIT = "componentOfTheVector"
_OFFSET = 10_000  # above every component, so that a product or a quotient of two is none


class Singular(Dialect):
    name = "Singular"
    orders: ClassVar = {"dp": "grevlex", "Dp": "grlex", "lp": "lex"}
    local_orders = ("ds", "Ds", "ls", "ws", "Ws", "rs")
    tasks = ("groebner", "lift", "syzygies", "left_inverse")
    last_is_largest = True

    def may_be_cut(self, text: Any) -> bool:
        return END not in text and not text.rstrip(" ").endswith(("\n", ";", "]"))

    def setting(self, text: Text) -> Setting | None:
        content, place = marked(text), Place(text.name)
        if found := _RING.search(content):
            if len(parts := items(text, found[1])) != 3:
                raise self.unknown(text, "a ring is declared as ring r = 0,(x,y),dp;")
            field, names = parts[0].strip("()"), parts[1]
            blocks = [(name, int(size) if size else None) for name, size in _BLOCK.findall(parts[2])]
        elif found := _PRINTED_FIELD.search(content):
            printed = _PRINTED_BLOCK.findall(content)
            field, names = found[1], " ".join(listed for _, listed in printed)
            blocks = [(name, len(listed.split())) for name, listed in printed]
        else:
            return None
        field = "QQ" if field == "0" else f"GF({field})" if field.isdigit() else field
        terms = tuple((self.order_name(name), size) for name, size in blocks if name not in ("c", "C"))
        position = "pot" if blocks and blocks[0][0] in ("c", "C") else "top"
        ascending = "c" not in dict(blocks)
        return Setting(
            text.name, variable_names(names, place), field_at(field, place), terms, position, ascending
        )

    def rows(self, text: Text, setting: Setting, width: int | None) -> Matrix:
        content = re.sub(
            r"//.*|Auf Wiedersehen\.|^[>. ]*$", "", _RING.sub("", marked(text)), flags=re.MULTILINE
        )
        if error := re.search(r"^[> ]*\? (.*)", content, re.MULTILINE):
            raise InputError(f"{text.name}: Singular reported an error: {excerpt(error[1])}")
        if _ENTRY.search(content):
            vectors = self._indexed(text, content)
        elif declared := _DECLARATION.search(content):
            if not declared[5]:
                raise InputError(f"{text.name} is cut off: the {declared[1]} has no closing ;")
            vectors = items(text, declared[4])
            if declared[1] == "matrix":
                if vectors and not int(declared[3] or 1):
                    raise self.unknown(text, "a matrix without columns has no entries")
                vectors = [
                    f"[{','.join(vectors[j :: int(declared[3] or 1)])}]"
                    for j in range(min(int(declared[3] or 1), len(vectors)))
                ]
        elif not (vectors := items(text, content)):
            raise self.unknown(text, "there is no ideal, module or matrix")
        return self._vectors(text, vectors, setting, width)

    def _indexed(self, text: Text, content: str) -> list[str]:
        _, *parts = _ENTRY.split(content)
        places = [(int(i), int(j or 0)) for i, j in zip(parts[1::4], parts[2::4], strict=True)]
        values = [value.partition("\n")[0].strip() for value in parts[3::4]]
        height, columns = places[-1]
        expected = (
            ((k // columns + 1, k % columns + 1) if columns else (k + 1, 0)) for k in range(len(places))
        )
        if len(set(parts[::4])) > 1 or places != list(expected) or len(places) != height * max(columns, 1):
            raise InputError(
                f"{text.name} is cut off, or holds several results: its entries are not numbered in full"
            )
        return [f"[{','.join(values[j::columns])}]" for j in range(columns)] if columns else values

    def _vectors(self, text: Text, vectors: list[str], setting: Setting, width: int | None) -> Matrix:
        """Each becomes a polynomial in one more variable, whose power gives the component."""
        names, entries = setting.variables or (), []
        for vector in vectors:
            parts = items(text, vector[1:-1]) if vector.startswith("[") and vector.endswith("]") else None
            listed = (
                vector if parts is None else "+".join(f"({part})*gen({k})" for k, part in enumerate(parts, 1))
            )
            pieces = _COMPONENT.split(listed)
            entries.append(
                "".join(
                    f"{_UNIT}^{_OFFSET + int(piece)}" if k % 2 else explicit(piece, names)
                    for k, piece in enumerate(pieces)
                )
            )
        flat = read_rows(text, [[entry] for entry in entries], replace(setting, variables=(*names, _UNIT)))
        terms = [f._scalar_terms() for (f,) in flat]
        powers = {e[-1] for row in terms for e, _ in row}
        if not all(_OFFSET < power < 2 * _OFFSET for power in powers - {0}):
            raise self.unknown(text, "a term of a vector has one factor gen(k), and k counts from 1")
        size = max([width or 1, *(power - _OFFSET for power in powers)])
        require_shape(len(terms), size, Place(text.name))
        ring = read_rows(text, [], replace(setting, field=flat.ring.field, laurent=flat.ring.laurent)).ring
        rows = (
            [
                ring._from_scalars({e[:-1]: c for e, c in row if max(e[-1] - _OFFSET, 1) == k})
                for k in range(1, size + 1)
            ]
            for row in terms
        )
        if size > 1 and 0 in powers:
            raise self.unknown(
                text, f"expected vectors with {size} components; print a matrix with G; and not print(G)"
            )
        return Matrix(ring, rows, size)

    def script(self, task: str, matrix: Matrix, target: Matrix, order: MonomialOrder) -> str:
        blocks = [f"{name}({size})" for name, size in self.block_names(order)]
        listed = ",".join(["c", *blocks] if order.module == "pot" else [*blocks, "c"])
        ring = (
            "ring certalgR = "
            f"{matrix.ring.field.characteristic},({','.join(matrix.ring.variables)}),({listed});"
        )
        first, second = (
            ", ".join(f"[{', '.join(map(str, row))}]" for row in part) for part in (matrix, target)
        )
        command = {
            "groebner": "std(certalgF)",
            "syzygies": "syz(certalgF)",
            "lift": "lift(certalgF, certalgT)",
        }[task]
        lines = [ring, f"module certalgF = {first};", *[f"module certalgT = {second};"] * (task == "lift")]
        return "\n".join([*lines, f'"// {BEGIN}";', f'"{ring}";', f"{command};", f'"// {END}";', "quit;", ""])
