"""SymPy: the text of a GroebnerBasis, a Matrix or a list. It is read, never run."""

import keyword
import re
from typing import ClassVar

from certalg.algebra import Matrix, MonomialOrder
from certalg.errors import InputError
from certalg.formats.declarations import field_at, variable_names
from certalg.formats.decoding import Text
from certalg.formats.places import Place
from certalg.formats.reading import read_matrices
from certalg.formats.systems.common import Dialect, Setting, items, read_rows


class Sympy(Dialect):
    name = "SymPy"
    orders: ClassVar = {name: name for name in ("grevlex", "grlex", "lex")}
    local_orders = ("ilex", "igrlex", "igrevlex")

    def setting(self, text: Text) -> Setting | None:
        if (arguments := _arguments(text)) is None:
            return None
        place, names = Place(text.name), [part for part in arguments[1:] if "=" not in part]
        options = {
            name: value.strip("'\"") for name, _, value in (part.partition("=") for part in arguments[1:])
        }
        domain = f"GF({options['modulus']})" if "modulus" in options else options.get("domain", "QQ")
        order = ((self.order_name(options.get("order", "lex")), None),)
        field = (
            None if domain == "EX" or "<" in domain else field_at("QQ" if domain == "ZZ" else domain, place)
        )
        return Setting(text.name, variable_names(names, place), field, order)

    def rows(self, text: Text, setting: Setting, width: int | None) -> Matrix:
        if (arguments := _arguments(text)) is None:
            return read_matrices({text.name: text}, **setting.ring_options(), laurent=setting.laurent)[0]
        entries = items(text, arguments[0][1:-1])
        plain = [
            items(text, entry[5:-1])[0] if entry.startswith("Poly(") and entry[5:-1].strip() else entry
            for entry in entries
        ]
        return read_rows(text, [[entry] for entry in plain], setting)

    def script(self, task: str, matrix: Matrix, target: Matrix, order: MonomialOrder) -> str:
        (name, _), *others = self.block_names(order)
        variables, prime = matrix.ring.variables, matrix.ring.field.characteristic
        if others or matrix.shape[1] != 1 or any(map(keyword.iskeyword, variables)):
            raise InputError(
                "a script for SymPy needs an ideal, one order, and no variable named as a keyword"
            )
        entries = re.sub(
            r"(\d+)/(\d+)", r"_sympy.Rational(\1, \2)", str(matrix._entries()).replace("^", "**")
        )
        names, domain = ", ".join(variables), f"modulus={prime}" if prime else "domain='QQ'"
        return (
            f"import sympy as _sympy\n\n[{names}] = "
            f"_sympy.symbols({list(variables)})\nprint(_sympy.groebner({entries}, {names}, "
            f"order='{name}', {domain}))\n"
        )


def _arguments(text: Text) -> list[str] | None:
    content = str(text.content).strip()
    if not content.startswith("GroebnerBasis("):
        return None
    items(text, content)
    return items(text, content.removeprefix("GroebnerBasis(")[:-1]) or ["[]"]
