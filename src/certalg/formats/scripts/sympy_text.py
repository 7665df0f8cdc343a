"""SymPy: the text of a GroebnerBasis, a Matrix or a list. It is read, never run."""

import keyword
import re
from collections.abc import Sequence
from typing import ClassVar, NamedTuple

from certalg.algebra import QQ, Field, Matrix, MonomialOrder
from certalg.algebra.syntax.declarations import field_at, variable_names
from certalg.algebra.syntax.parameter_names import parameters_of
from certalg.algebra.syntax.places import Place, excerpt, reported_at
from certalg.errors import InputError
from certalg.formats.reading import read_matrices
from certalg.formats.scripts.dialect import (
    Dialect,
    Setting,
    entry_text,
    items,
    read_rows,
    start_of,
)
from certalg.formats.text.blanking import without
from certalg.formats.text.characters import Text
from certalg.nesting import end_of_brackets

_COMMENT = re.compile("#.*")
_POWER_OF_A_NUMBER = re.compile(r"(?<![\w.])[0-9]++\s*+\^(?=\s*+[0-9])")
_MODULAR = re.compile(r"(?:GF|FF)\([0-9]+\)")
_POLYS = re.compile(r"\[\s*+Poly\(")
_ALGEBRAIC = re.compile(r"QQ<.*>")
# Over ZZ[a] too, SymPy computes with fractions and then clears the denominators.
_PARAMETRIC = re.compile(r"(?:ZZ|QQ)(?:\(([\w, ]+)\)|\[([\w, ]+)\])")
# The last four choose a method or a way to print, and leave the ideal and the order as they are.
_OPTIONS = ("order", "domain", "modulus", "method", "polys", "symmetric", "field")


class _Call(NamedTuple):
    """The text `GroebnerBasis(first, *generators, **options)`, or the same with `Poly`."""

    first: str
    generators: list[str]
    options: dict[str, str]
    place: Place
    has_order: bool = True


class Sympy(Dialect):
    name = "SymPy"
    orders: ClassVar = {name: name for name in ("grevlex", "grlex", "lex")}
    local_orders = ("ilex", "igrlex", "igrevlex")

    def setting(self, text: Text) -> Setting | None:
        basis = _basis(text)
        if basis is None:
            return None
        order = basis.options.get("order", "lex")
        with reported_at(basis.place):
            blocks = ((self.order_name(order), None),) if basis.has_order else None
        if "(" in order:
            raise basis.place.error(f"SymPy's {excerpt(order)} is an order that is not supported")
        if not basis.generators:
            raise basis.place.error("this basis names no generators")
        return Setting(text.name, variable_names(basis.generators, basis.place), _field(basis), blocks)

    def rows(self, text: Text, setting: Setting, width: int | None, printed: Sequence[bool] = ()) -> Matrix:
        if xor := _POWER_OF_A_NUMBER.search(without(str(text.content), _COMMENT)):
            raise (
                start_of(text)
                .after(xor.end() - 1)
                .error("between numbers, ^ is a power to sympify but an exclusive or to Python: write **")
            )
        basis = _basis(text)
        if basis is None:
            return read_matrices({text.name: text}, **setting.ring_options(), laurent=setting.laurent)[0]
        entries = [_expression(text, entry, basis) for entry in items(text, basis.first[1:-1])]
        return read_rows(text, [[entry] for entry in entries], setting)

    def is_free(self, name: str) -> bool:
        """Outside ASCII, Python takes some different names for the same."""
        return name.isascii() and not keyword.iskeyword(name) and name != "print"

    def script(
        self, task: str, matrix: Matrix, target: Matrix, order: MonomialOrder, legend: Sequence[str]
    ) -> str:
        (name, _), *others = self.block_names(order)
        variables, prime = matrix.ring.variables, matrix.ring.field.characteristic
        parameters = parameters_of(matrix.ring.field)
        symbols = [*variables, *parameters]
        if others or matrix.shape[1] != 1:
            raise InputError("a script for SymPy needs an ideal, and one order without blocks")
        listed = ", ".join(map(entry_text, matrix.nonzero_entries())).replace("^", "**")
        entries = re.sub(r"\b(\d+)/(\d+)", r"_sympy.Rational(\1, \2)", f"[{listed}]")
        names, domain = ", ".join(variables), f"modulus={prime}" if prime else "domain='QQ'"
        if parameters:
            domain = f"domain=_sympy.QQ.frac_field({', '.join(parameters)})"
        comments = "".join(f'print("# {comment}")\n' for comment in legend)
        return (
            f"import sympy as _sympy\n\n{comments}[{', '.join(symbols)}] = "
            f"_sympy.symbols({symbols})\nprint(_sympy.groebner({entries}, {names}, "
            f"order='{name}', {domain}))\n"
        )


def _basis(text: Text) -> _Call | None:
    """The parts of the text `GroebnerBasis(...)`, beside which only comments may stand."""
    code = without(str(text.content), _COMMENT)
    start = code.find("GroebnerBasis(")
    if start < 0:
        return _polys(text, code)
    origin = start_of(text)
    if code[:start].strip():
        raise origin.after(len(code) - len(code.lstrip())).error(
            "this stands before the basis: keep only that"
        )
    end = _end_of_call(code, start, origin)
    if rest := code[end:].lstrip():
        raise origin.after(len(code) - len(rest)).error(f"{excerpt(rest)} follows the basis")
    basis = _call(text, code[start:end], origin.after(start))
    if not (basis.first.startswith("[") and basis.first.endswith("]")):
        raise basis.place.error("a GroebnerBasis starts with a list in square brackets")
    return basis


def _polys(text: Text, code: str) -> _Call | None:
    """A list of `Poly(...)`, or one alone, as a basis in the ring of the first."""
    listing = code.strip()
    if listing.startswith("Poly("):
        listing = f"[{listing}]"
    if not (_POLYS.match(listing) and listing.endswith("]")):
        return None
    start = code.index("Poly(")
    origin = start_of(text)
    first = _call(text, code[start : _end_of_call(code, start, origin)], origin.after(start))
    return first._replace(first=listing, has_order=False)


def _end_of_call(code: str, start: int, origin: Place) -> int:
    end = end_of_brackets(code, start)
    if end is None or code[end - 1] != ")":
        raise origin.after(start).error("the text is cut off: this bracket is never closed")
    return end


def _call(text: Text, written: str, place: Place) -> _Call:
    first, *others = items(text, written[written.index("(") + 1 : -1]) or [""]
    generators = []
    options: dict[str, str] = {}
    for argument in others:
        name, equals, value = (part.strip() for part in argument.partition("="))
        if not equals:
            generators.append(name)
        elif name in options or name not in _OPTIONS:
            raise place.error(f"the option {excerpt(name)} is not read, or is given twice")
        else:
            options[name] = value.strip("'\"")
    return _Call(first, generators, options, place)


def _field(call: _Call) -> Field | None:
    """None where the entries tell the field."""
    domain = call.options.get("domain")
    if "modulus" in call.options:
        modular = f"GF({call.options['modulus']})"
        if domain not in (None, modular):
            raise call.place.error(f"the domain {excerpt(domain or '')} contradicts the modulus")
        domain = modular
    if domain in (None, "ZZ", "QQ"):
        # Over ZZ, SymPy computes over QQ and then clears the denominators.
        return QQ
    if domain in ("EX", "ZZ_I", "QQ_I") or _ALGEBRAIC.fullmatch(domain or ""):
        return None
    if found := _PARAMETRIC.fullmatch(domain or ""):
        return field_at(f"QQ({found[1] or found[2]})", call.place)
    if not _MODULAR.fullmatch(domain or ""):
        raise call.place.error(
            f"the domain {excerpt(domain or '')} is not supported: "
            "use exact numbers, and as parameters only plain symbols over ZZ or QQ"
        )
    return field_at(domain, call.place)


def _expression(text: Text, entry: str, basis: _Call) -> str:
    """An entry without the `Poly(...)` around it, whose ring must be that of the basis."""
    if not entry.startswith("Poly("):
        return entry
    if _end_of_call(entry, 0, Place(str(basis.place))) != len(entry):
        raise basis.place.error(f"{excerpt(entry)} is more than one Poly")
    poly = _call(text, entry, basis.place)
    has_other_field = bool(poly.options) and _field(poly) != _field(basis)
    if has_other_field or poly.generators not in ([], basis.generators):
        raise basis.place.error(f"{excerpt(entry)} has another domain or other generators than the basis")
    return poly.first
