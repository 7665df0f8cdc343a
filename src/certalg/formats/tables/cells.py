"""What a cell of a table is. One that begins like a number is no product with a name that nobody uses."""

import re
from collections.abc import Sequence
from enum import Enum, auto

from certalg.algebra.syntax.entries import Usage
from certalg.algebra.syntax.parser import Parser
from certalg.algebra.syntax.places import Place, excerpt
from certalg.errors import warn_of_reading
from certalg.formats.text.scanning import NUMBER, OTHER_BASE, UNSIGNED


class Cell(Enum):
    EMPTY = auto()
    INTEGER = auto()  # -12
    DECIMAL = auto()  # -1.2, 1e3
    OTHER_NUMBER = auto()  # 1/2, 1+2j, nan
    OTHER_BASE = auto()  # 0x0200, 0b101, 16'h00ff, 7FFF
    GROUPED = auto()  # 1_000
    SUFFIXED = auto()  # 1.0f, 3dB, 1.5D+3, and also 2x
    WORD = auto()  # gain, h0
    FORMULA = auto()


_SUFFIXED = rf"[-+]?+(?P<number>{UNSIGNED}) ?(?P<name>[^\W\d_]\w*+)(?:(?<=[0-9.][dDqQ])[-+][0-9]++)?"
_PATTERNS = {
    Cell.EMPTY: "",
    Cell.INTEGER: r"[-+]?+[0-9]++",
    Cell.DECIMAL: rf"[-+]?+{UNSIGNED}",
    Cell.OTHER_BASE: rf"[-+]?+(?:{OTHER_BASE}|(?=\w{{4}})[0-9]++[A-F][0-9A-F]*+)",
    Cell.OTHER_NUMBER: NUMBER,
    Cell.GROUPED: r"[-+]?+[0-9.]++(?:[_'][0-9.]++)++",
    Cell.SUFFIXED: _SUFFIXED,
    Cell.WORD: r"[^\W\d]\w*+",
}
_CELL = re.compile("|".join(f"(?P<{kind.name}>{pattern})" for kind, pattern in _PATTERNS.items()))
_NUMBERS = (Cell.INTEGER, Cell.DECIMAL, Cell.OTHER_NUMBER)
_NUMBER_AND_NAME = re.compile(_SUFFIXED)

_GREEK = re.compile(
    r"alpha|beta|gamma|delta|epsilon|zeta|theta|iota|kappa|lamb?da|omicron|sigma|upsilon|omega"
)
# A number before one of these names is a product, as in 2x.
_USUAL_VARIABLE = re.compile(rf"(?:[abcqrstvwxyzXYZα-λν-ω]|{_GREEK.pattern})[_0-9₀-₉]*+|[^\W\ddDeE]_?[0-9]++")
# A number before one of these is none: they are units, exponents, and the suffixes of C.
_NO_VARIABLE = re.compile(
    r"[eE]|[dD][0-9]++|(?i:db[a-z]{0,2}|[kmg]?hz|deg|rad|ppm|lsb|bits?|u?ll|ul|f32|f64)|[mµμun][sVAFH]"
)
_IN_FORMULA = re.compile(
    r"(?<![\w.])(?:0(?P<base>[xX][0-9a-fA-F]{2,}+|[bB][01]{3,}+)|[0-9]*+\.[0-9]++(?P<suffix>[fF]))(?!\w)"
)
_PREFIXED = re.compile(rf"[-+]?+(?:{OTHER_BASE})")
_HEXADECIMAL_WORD = re.compile("[0-9A-F]{2,}")
_FREE_NAME = re.compile(rf"{UNSIGNED} ?\w*+|([^\W\d]\w*+)")

_NUMPY_SCALAR = re.compile(
    r"(?<![^\s,;\[({\"])(?:np|numpy)\.(?:(?:float|complex|u?int)[0-9]{1,3})"
    r"\(([-+.\w]++)\)(?=[ ]*+(?:[,;\t\n\])}\"]|\Z))"
)
_C_FLOAT = r"[-+]?+(?:(?=[0-9]*+[.eE])" + UNSIGNED + r"[fF]|0(?![\w.]))"
_C_FLOATS = re.compile(rf"[\s{{\[]*+{_C_FLOAT}(?:[\s,;{{}}\[\]]++{_C_FLOAT})++[\s,;}}\]]*+")
_FLOAT_SUFFIX = re.compile("[fF]")


def classify(cell: str) -> Cell:
    found = _CELL.fullmatch(cell)
    return Cell[found.lastgroup] if found and found.lastgroup else Cell.FORMULA


def is_number(cell: str) -> bool:
    return classify(cell) in _NUMBERS


def counts_from(start: int, cells: Sequence[str]) -> bool:
    """Whether the cells are the integers from `start` on, as in an index."""
    return all(cell == str(number) for number, cell in enumerate(cells, start))


def is_usual_variable(name: str) -> bool:
    return _USUAL_VARIABLE.fullmatch(name) is not None


def is_long_word(name: str) -> bool:
    """Whether it is more likely a title or a remark than a variable."""
    return len(name) >= 4 and name.isalpha() and not _GREEK.fullmatch(name.lower())


def with_plain_numbers(text: str, start: int, origin: Place, usage: Usage) -> str:
    """The text, at its old length, with `np.float64(1.5)` as 1.5, and so with 1.5f if all cells are such."""
    body = text[start:]
    if "np." in body or "numpy." in body:
        body = _NUMPY_SCALAR.sub(lambda call: f"{call[1]} ".rjust(len(call[0])), body)
    suffix = _FLOAT_SUFFIX.search(body)
    if suffix and not usage.is_variable(suffix[0]) and _C_FLOATS.fullmatch(body):
        cause = f"{suffix[0]} is both a variable and C's suffix of a number: remove it, or put * before it"
        usage.if_variable.setdefault(suffix[0], (origin.after(start + suffix.start()), cause))
        body = _FLOAT_SUFFIX.sub(" ", body)
    return text[:start] + body


def other_notation(cell: str) -> str | None:
    """Why a number in another notation is not read, or None for any other cell."""
    match classify(cell):
        case Cell.OTHER_BASE:
            return _other_base(cell)
        case Cell.GROUPED:
            digits = re.sub("[_']", "", cell)
            return f"{excerpt(cell)} has its digits in groups: write {excerpt(digits)}"
    return None


def _other_base(number: str) -> str:
    return (
        f"{excerpt(number)} may be a number in another base, whose sign depends on the word length: write "
        "it in decimal, or give the word length with a C array, as in int16_t h[] = {0x0200, 0xFF00};"
    )


def check_cells(parser: Parser, *, one_entry: bool) -> None:
    """Refuse or warn of a number that was parsed as a product. Call this when every source is parsed."""
    usage = parser.usage
    entries = {text.strip(): entry.place for text, entry in parser.parsed.items() if entry.has_variables}
    suspects = {
        text: found
        for text in entries
        if (found := _NUMBER_AND_NAME.fullmatch(text) or _IN_FORMULA.search(text))
    }
    if not suspects:
        return
    # A name that also stands without a number before it is a variable.
    used = {name for text in entries for name in _FREE_NAME.findall(text)}
    among_numbers = not one_entry and all(map(_may_be_number, entries))
    warnings = []
    for text, found in suspects.items():
        name = found[found.lastgroup or 0]
        is_new = name in usage.typed and name not in used and not usage.is_variable(name)
        # For a name in `unless_declared`, the parser knows a more likely cause.
        if is_new and name not in usage.unless_declared:
            warnings.append(_judge(found, name, entries[text].after(found.start()), among_numbers))
    if warning := next(filter(None, warnings), None):
        warn_of_reading(warning)


def _may_be_number(cell: str) -> bool:
    if found := _NUMBER_AND_NAME.fullmatch(cell):
        return classify(cell) is Cell.OTHER_BASE or not is_usual_variable(found["name"])
    return _HEXADECIMAL_WORD.fullmatch(cell) is not None


def _judge(found: re.Match[str], name: str, place: Place, among_numbers: bool) -> str | None:
    """For a number before a new name: an error if that is no product, and a warning if it may be none."""
    written = found[0]
    if _PREFIXED.fullmatch(written) or (among_numbers and classify(written) is Cell.OTHER_BASE):
        raise place.error(_other_base(written))
    number = written.rpartition(name)[0].strip()
    fix = f"write the number alone, or {excerpt(number)}*{name} for a product"
    is_unit = _NO_VARIABLE.fullmatch(name) is not None
    if is_unit and among_numbers:
        raise place.error(f"{excerpt(written)} begins like a number, but is none: {fix}")
    # A product with 0 would lose its name without a trace.
    is_zero = not number.strip("+-0.")
    if not (is_unit or is_zero or among_numbers or _IN_FORMULA.search(written)):
        return None
    return (
        f"{place}: {excerpt(written)} is read as a product with the variable {name}, but may be a number "
        f"with a unit or a suffix: {fix}"
    )
