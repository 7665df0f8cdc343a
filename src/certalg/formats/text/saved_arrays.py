"""Files whose comment lines say what the numbers mean: Octave's text format, and Matrix Market."""

import re
from typing import NamedTuple

from certalg.algebra.syntax.input_limits import require_shape
from certalg.algebra.syntax.places import Place, excerpt
from certalg.formats.text.literals import IMAGINARY_UNIT
from certalg.formats.text.scanning import Scanner, Span

_MATRIX_MARKET = re.compile(r"\s*+%%MatrixMarket\b")
_VARIABLE = re.compile(
    r"""[#%][ ]name:[ ](?P<name>\S{1,99}+)\s*+[#%][ ]type:[ ](?:global[ ])?
    (?P<type>(?:(?:float|complex|u?int[0-9]++|sparse|diagonal|permutation|bool|scalar)[ ])*
      (?:matrix|scalar|bool|(?:double_)?range|(?:sq_)?string|cell|struct))[ ]*+\n""",
    re.VERBOSE,
)
_DENSE = re.compile(r"(?:(?:float|complex|u?int[0-9]++|bool) )*(?:matrix|scalar|bool)")
_SIZE = re.compile(r"\s*+[#%] rows: (?P<rows>[0-9]{1,9})\s++[#%] columns: (?P<columns>[0-9]{1,9})\b")
_DIMENSIONS = re.compile(
    r"\s*+[#%] ndims: (?P<count>[0-9]{1,9})\s++(?P<rows>[0-9]{1,9})\s++(?P<columns>[0-9]{1,9})\b"
)
_PAIR = re.compile(r"\(([^\s(),]++),([^\s(),]++)\)")
_WORD = re.compile(r"\S++")


class OctaveArray(NamedTuple):
    """The numbers follow the offset `start`."""

    start: int
    rows: int
    columns: int
    is_by_columns: bool
    is_complex: bool


def octave_array(written: str, origin: Place) -> OctaveArray | None:
    """What the comment lines declare, or None for any other text. Arrays that are not read are refused."""
    if _MATRIX_MARKET.match(written):
        raise origin.error("Matrix Market files are not read: load it with scipy.io.mmread, or save as CSV")
    variable = _VARIABLE.search(written) if " type: " in written else None
    if variable is None:
        return None
    kind = variable["type"]
    if not _DENSE.fullmatch(kind):
        raise origin.after(variable.start("type")).error(
            f"Octave's type '{excerpt(kind)}' is not read: save a full matrix of numbers with save -ascii"
        )
    if other := _VARIABLE.search(written, variable.end()):
        raise origin.after(other.start("name")).error(
            f"the file holds both {excerpt(variable['name'])} and {excerpt(other['name'])}: "
            "save one variable in each file"
        )
    is_complex = "complex" in kind
    if size := _SIZE.match(written, variable.end()):
        is_by_columns = False
    elif size := _DIMENSIONS.match(written, variable.end()):
        is_by_columns = True
        if size["count"] != "2":
            raise origin.after(size.start("count")).error(
                f"an array with {size['count']} dimensions is not read from text: "
                "write a .mat file with save -v7"
            )
    elif kind.endswith("complex scalar"):
        return OctaveArray(variable.end(), rows=1, columns=1, is_by_columns=False, is_complex=True)
    else:
        return None
    return OctaveArray(size.end(), int(size["rows"]), int(size["columns"]), is_by_columns, is_complex)


def with_pairs_as_numbers(text: str) -> str:
    """The text, at its old length, with Octave's `(1,-2)` as a complex number."""

    def number(pair: re.Match[str]) -> str:
        sign = "" if pair[2].startswith("-") else "+"
        return f"{pair[1]}{sign}{pair[2]}{IMAGINARY_UNIT}".ljust(len(pair[0]))

    return _PAIR.sub(number, text)


def read_octave_rows(scanner: Scanner, array: OctaveArray) -> list[list[Span]]:
    place = scanner.at(array.start)
    require_shape(array.rows, array.columns, place)
    entries = [Span(*word.span()) for word in _WORD.finditer(scanner.text, array.start)]
    if len(entries) != array.rows * array.columns:
        raise place.error(
            f"a {array.rows}x{array.columns} matrix needs {array.rows * array.columns} entries, "
            f"not {len(entries)}: save the file again"
        )
    if array.is_by_columns:
        return [entries[row :: array.rows] for row in range(array.rows)]
    return [entries[row * array.columns : (row + 1) * array.columns] for row in range(array.rows)]
