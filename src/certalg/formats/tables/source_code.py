"""Coefficients as they go into a program or a chip: arrays in C, and Xilinx's .coe files."""

import re
from collections.abc import Callable
from functools import partial
from typing import Any

from certalg.algebra.syntax.places import Place, excerpt
from certalg.errors import warn_of_reading
from certalg.formats.text.blanking import without
from certalg.formats.text.scanning import UNSIGNED

_HAS_C_ARRAY = re.compile(r"\][\w\s()]{0,80}+=\s*+(?:\{|/[/*])")
_C_COMMENT = re.compile(r"//.*+|/\*(?s:.*?)(?:\*/|\Z)")
_C_ARRAY = re.compile(
    r"(?:^|(?<=;))[ \t]*+(?P<type>(?:[A-Za-z_][\w:]*+[ \t]++){1,8})(?P<name>\w++)[ \t]*+"
    r"(?P<sizes>(?:\[[^][\n]*+\][ \t]*+){1,32}+)[\w\s()]{0,80}+=\s*+(?=\{)",
    re.MULTILINE,
)
_C_SIZE = re.compile(r"\[\s*+([^]]*?)\s*+\]")
_C_DEFINITION = re.compile(
    r"^[ \t]*+#[ \t]*+define[ \t]++(\w++)[ \t]++\(?([0-9]{1,9})\)?[ \t]*+$", re.MULTILINE
)
_C_TOKEN = re.compile(r"[{},]|[^{},\s](?:[^{},]*[^{},\s])?")
_C_INTEGER = re.compile(
    r"(?:\((?P<cast>[\w ]++)\)\s*+)?(?P<sign>[-+]?+)\s*+"
    r"(?P<digits>0[xX][0-9a-fA-F]{1,32}|0[bB][01]{1,128}|0[0-7]{0,43}|[1-9][0-9]{0,39})[uUlL]{0,3}"
)
_C_FLOAT = re.compile(rf"(?P<sign>[-+]?+)\s*+(?=[0-9]*+[.eE])(?P<digits>{UNSIGNED})[fFlL]?")
_C_UNSIGNED = re.compile(r"\b(?:unsigned|[uU]int\w*+|u[0-9]++)\b")
_C_WIDTH = re.compile(
    r"\b(?:(?:[uU]?[iI]nt|[su]|fract)(?P<bits>8|16|32|64)|q(?P<fraction>7|15|31|63))(?:_[tT])?\b"
)
_C_WIDTHS = {"char": 8, "short": 16, "long": 64, "int": 32, "unsigned": 32}

_COE_DATA = re.compile(r"^[^#%\n]*?\b(?:coefdata|memory_initialization_vector)\s*+=", re.I | re.MULTILINE)
# A semicolon ends a statement, and starts a comment unless another statement follows on its line.
_COE_COMMENT = re.compile(r"^[ \t]*+;.*+|(?<=;)(?![ \t]*+\w++[ \t]*+=).++", re.MULTILINE)
_COE_STATEMENT = re.compile(r"[\s;]*+(?P<key>\w++)\s*+=(?P<value>[^;=]*+)(?:;|\Z)")
_COE_CELL = re.compile(r"[^\s,]++|(?<=,)(?=\s*+,)")
_COE_DIGITS = {"2": "-?[01]{1,128}", "10": rf"[-+]?{UNSIGNED}", "16": "-?[0-9a-fA-F]{1,32}"}


def _signed(word: int, width: int) -> int:
    """The value of a word in two's complement."""
    return word - 2**width if word >= 2 ** (width - 1) else word


def c_arrays(text: str, origin: Place) -> dict[str, Callable[[], Any]] | None:
    """For each array that is defined, what reads it as nested lists. None if there is none."""
    if not _HAS_C_ARRAY.search(text):
        return None
    code = without(text, _C_COMMENT)
    arrays: dict[str, Callable[[], Any]] = {}
    for found in _C_ARRAY.finditer(code):
        if found["name"] in arrays:
            raise origin.after(found.start("name")).error(
                f"the array {excerpt(found['name'])} is defined twice: keep one definition"
            )
        arrays[found["name"]] = partial(_c_array, found, origin)
    return arrays or None


def _c_array(declaration: re.Match[str], origin: Place) -> list[Any]:
    code = declaration.string
    defined = dict(_C_DEFINITION.findall(code))
    sizes = [defined.get(size, size) for size in _C_SIZE.findall(declaration["sizes"])]
    open_lists: list[list[Any]] = []
    warnings: list[str] = []
    previous = ""
    for token in _C_TOKEN.finditer(code, declaration.end()):
        place = origin.after(token.start())
        if token[0] == ",":
            if previous in ("{", ","):
                raise place.error("this entry is empty: write 0 for zero")
        elif token[0] == "}":
            items = open_lists.pop()
            size = sizes[len(open_lists)]
            # C fills a short list with zeros, but more often a line was lost.
            if re.fullmatch("[0-9]{1,9}", size) and int(size) != len(items):
                raise place.error(
                    f"this list has {len(items)} entries, but {size} are declared: list them all"
                )
            if not open_lists:
                for warning in warnings[:1]:
                    warn_of_reading(warning)
                return items
            open_lists[-1].append(items)
        elif (token[0] == "{") != (len(open_lists) < len(sizes)):
            raise place.error(f"the array has {len(sizes)} dimension(s): write one level of braces for each")
        elif token[0] == "{":
            open_lists.append([])
        else:
            open_lists[-1].append(_c_number(token[0], declaration["type"], place, warnings))
        previous = token[0]
    raise origin.after(declaration.end()).error("this '{' is never closed")


def _c_width(kind: str) -> int | None:
    """The bits of an integer type, or None for any other."""
    if found := _C_WIDTH.search(kind):
        return int(found["bits"]) if found["bits"] else int(found["fraction"]) + 1
    words = kind.split()
    return None if "double" in words else next((n for name, n in _C_WIDTHS.items() if name in words), None)


def _c_number(cell: str, kind: str, place: Place, warnings: list[str]) -> str:
    width = _c_width(kind)
    if found := _C_FLOAT.fullmatch(cell):
        if width:
            raise place.error(f"C cuts {excerpt(cell)} to an integer here: declare the array as double")
        return found["sign"] + found["digits"]
    found = _C_INTEGER.fullmatch(cell)
    if not found or (found["cast"] and (not width or _c_width(found["cast"]) != width)):
        raise place.error(f"{excerpt(cell)} is not a number, and C is not evaluated: write its value")
    digits = found["digits"]
    value = int(digits, 8 if digits[0] == "0" and digits.isdigit() else 0)
    is_word = value > 0 and digits[0] == "0"
    is_unsigned = _C_UNSIGNED.search(kind) is not None
    if found["sign"] == "-":
        value = -value
    elif is_word and width and not is_unsigned and value < 2**width:
        value = _signed(value, width)
    if width:
        least = 0 if is_unsigned else -(2 ** (width - 1))
        if not least <= value < least + 2**width:
            raise place.error(
                f"{excerpt(cell)} does not fit the type of the array: declare a wider, signed one"
            )
    if is_word and value > 0 and value.bit_length() in (width, 16, 24, 32):
        warnings.append(
            f"{place}: {digits} is read as {value}, as in C, but may be negative in two's complement: "
            "declare a signed type of that length, such as int16_t, or write the number in decimal"
        )
    return str(value)


def coe_array(text: str, origin: Place) -> list[str] | None:
    """The coefficients of a .coe file, or None for any other text."""
    lowered = text.lower()
    if not ("coefdata" in lowered or "memory_initialization" in lowered) or not _COE_DATA.search(text):
        return None
    statements = _coe_statements(without(text, _COE_COMMENT), origin)
    data = statements.get("coefdata") or statements.get("memory_initialization_vector")
    stated_radix = statements.get("radix") or statements.get("memory_initialization_radix")
    radix = stated_radix["value"].strip() if stated_radix else ""
    if data is None or radix not in _COE_DIGITS:
        raise Place(origin.source).error(
            "a .coe file needs the radix 2, 10 or 16 and the data, as in radix=10; coefdata=1, -2;"
        )
    cells = list(_COE_CELL.finditer(data.string, *data.span("value")))
    for cell in cells:
        if not re.fullmatch(_COE_DIGITS[radix], cell[0]):
            raise origin.after(cell.start()).error(
                f"'{excerpt(cell[0])}' is not a number in radix {radix}: correct it, or the radix"
            )
    if radix == "10" or not cells:
        return [cell[0] for cell in cells]
    width = _coe_width(statements.get("coefficient_width"), cells, int(radix), origin)
    return [str(_coe_number(cell[0], int(radix), width, origin.after(cell.start()))) for cell in cells]


def _coe_statements(code: str, origin: Place) -> dict[str, re.Match[str]]:
    statements: dict[str, re.Match[str]] = {}
    position = 0
    while found := _COE_STATEMENT.match(code, position):
        if found["key"].lower() in statements:
            raise origin.after(found.start("key")).error(f"{found['key']} is given twice: keep one")
        statements[found["key"].lower()] = found
        position = found.end()
    if rest := code[position:].lstrip("; \t\n"):
        raise origin.after(len(code) - len(rest)).error(
            "expected 'keyword = value;' in a .coe file: only the last coefficient has a semicolon after it"
        )
    return statements


def _coe_width(stated: re.Match[str] | None, cells: list[re.Match[str]], radix: int, origin: Place) -> int:
    if stated:
        if not re.fullmatch("[1-9][0-9]{0,2}", stated["value"].strip()):
            raise origin.after(stated.start("value")).error("the width must be a number of bits, such as 16")
        return int(stated["value"])
    digits = max(len(cell[0].lstrip("-")) for cell in cells)
    width = digits * (1 if radix == 2 else 4)
    # Only a word that begins with 0 has the same value at every length that has so many digits.
    if ambiguous := next((cell for cell in cells if int(cell[0], radix) >= radix ** (digits - 1)), None):
        warn_of_reading(
            f"{origin.after(ambiguous.start())}: the words are read as {width} bits in two's complement, but "
            f"the file gives no length: add the line coefficient_width={width}; or one with the true length"
        )
    return width


def _coe_number(cell: str, radix: int, width: int, place: Place) -> int:
    word = int(cell, radix)
    if word < 0:
        return word
    # A word may repeat its sign bit to fill its digits.
    value = _signed(word, max(width, word.bit_length()))
    is_filled = word.bit_length() == len(cell) * (1 if radix == 2 else 4)
    if word.bit_length() > width and not (is_filled and value >= -(2 ** (width - 1))):
        raise place.error(f"{cell} has more than {width} bits: correct coefficient_width")
    return value
