"""Comments, and warnings of those that may be data, since `%`, `//` and `--` are also operators."""

import re
from string import digits
from typing import NamedTuple

from certalg.algebra.syntax.entries import Usage
from certalg.algebra.syntax.places import Place, excerpt
from certalg.errors import warn_of_reading
from certalg.formats.text.blanking import blank
from certalg.formats.text.scanning import UNSIGNED

# Besides comments: a Markdown fence, and a comment line that a spreadsheet has quoted.
_MARKER = re.compile(r'#|%|//|--|/\*|\(\*|\.\.\.|```(?=\w*[ \t]*$)|"(?=# )', re.MULTILINE)
_BLOCK_ENDS = {"/*": "*/", "(*": "*)"}
_CELL_END = r'(?="?[ ]*+(?:[,;\t\n]|\Z))'
SPREADSHEET_ERROR = re.compile(
    r"#(?:N/A|(?:NAME|NOM|NOME|¿NOMBRE)\?"
    r"|¡?(?:REF|DIV/0|VALUE|NUM|NULL|SPILL|CALC|WERT|ZAHL|BEZUG|VALEUR|NOMBRE|VALOR|VALORE)!)"
    # In any other language, an error is a whole cell in capitals.
    rf"|#(?:[¡¿]?[A-ZÀ-ÞĀ-žΑ-ΩА-Я][A-ZÀ-ÞĀ-žΑ-ΩА-Я0/._]++[!?]|[A-ZΑ-ΩА-Я]/[A-ZΑ-ΩА-Я]|NV){_CELL_END}"
    # A number that is too wide for its column.
    rf"|(?<=[,;])###++{_CELL_END}|(?:#{{3,255}}+|(?<=##)##?+)(?=[,;]-?[0-9])"
    r"|(?<=1\.)#(?:INF|IND|[QS]NAN)"  # the infinity and NaN of older Windows programs
)
# Maxima and Scilab write constants such as the imaginary unit so.
_PERCENT_CONSTANT = re.compile(r"%(?:i|e|pi|s|z)[ ]*+(?:[-+*/^,;)\]]|$)", re.MULTILINE)
_ENDLESS_DECIMAL = re.compile(r"\.[0-9]++\Z")
_LONE_NUMBER = re.compile(r"[ \t]*+[0-9]++[ \t]*+(?:[-+*,;)\]}]|$)", re.MULTILINE)
_LINE_GOES_ON = re.compile(r"[ \t]*+(?:%.*+)?\n\s*+\S")
_MACAULAY2 = re.compile(r"matrix\s*+\{|ideal\s*+[({]|(?:QQ|ZZ/[0-9]++)\[")

_FORMULA = re.compile(r"[-+*/^%.,;()\[\]{}\w\s]*+")
_TWO_WORDS = re.compile(r"\w ++\w")
_NUMBER_OR_NAME = re.compile(rf"{UNSIGNED}|([^\W\d]\w*+)")
_CONSTANTS = ("I", "pi", "sqrt")


class AmbiguousMarker(NamedTuple):
    """A marker that stands where an operator could. `content` is the rest of a comment."""

    offset: int
    text: str
    is_comment: bool
    content: str = ""


def without_comments(text: str, source: str) -> tuple[str, list[AmbiguousMarker]]:
    """The text with blanks for comments. MATLAB's `...` also takes the line end with it."""
    kept: list[str] = []
    ambiguous: list[AmbiguousMarker] = []
    done = position = 0
    is_macaulay2 = "--" in text and _MACAULAY2.search(text) is not None
    while marker := _MARKER.search(text, position):
        start, position = marker.span()
        if not _opens_comment(marker, done, is_macaulay2):
            if is_macaulay2 and marker[0] == "--":
                ambiguous.append(AmbiguousMarker(start, "--", is_comment=False))
            continue
        if closer := _BLOCK_ENDS.get(marker[0]):
            position = text.find(closer, position) + len(closer)
            if position < len(closer):
                raise Place(source, text, start).error(f"this comment is never closed with {closer}")
        else:
            position = text.find("\n", position)
            position = len(text) if position < 0 else position + (marker[0] == "...")
            if _may_be_data(marker, position):
                ambiguous.append(
                    AmbiguousMarker(start, marker[0], is_comment=True, content=text[marker.end() : position])
                )
        kept += text[done:start], blank(text[start:position]) if closer else " " * (position - start)
        done = position
    return "".join([*kept, text[done:]]), ambiguous


def _may_be_data(marker: re.Match[str], end: int) -> bool:
    """Whether the comment is placed like an operator or a percent sign. A wider gap sets a comment off."""
    text, start = marker.string, marker.start()
    if marker[0] not in ("%", "//", "--"):
        return False
    if _PERCENT_CONSTANT.match(text, start):
        return True
    previous = text[max(start - 2, 0) : start].removesuffix(" ")[-1:]
    if not text[marker.end() : end].strip():
        return marker[0] == "%" and previous.isdigit()
    return previous.isalnum() or previous == ")"


def _opens_comment(marker: re.Match[str], floor: int, is_macaulay2: bool) -> bool:
    """False where the marker may be arithmetic or lost data, which the parser then reports."""
    text, (start, end) = marker.string, marker.span()
    before = start
    while before > floor and text[before - 1] in " \t":
        before -= 1
    previous = text[before - 1] if before > floor else "\n"
    follows_operand = previous.isalnum() or previous == ")"
    match marker[0]:
        case "#":
            return not SPREADSHEET_ERROR.match(text, start)
        case "%" if previous in "+-*/^(" and _PERCENT_CONSTANT.match(text, start):
            return False
        case "%" | "//":
            return not (follows_operand and (before == start or _LONE_NUMBER.match(text, end)))
        case "--":
            is_spaced = text[end : end + 1] in " \t\n-"
            if is_macaulay2:
                return is_spaced or not follows_operand
            return is_spaced and previous in "\n,;[]{}"
        case '"':
            return previous == "\n"
        case "..." if _ENDLESS_DECIMAL.search(text, max(start - 100, floor), start):
            return False
        case "...":
            # In `x, ..., y` or on a line of its own it stands for entries that were left out.
            return previous != "\n" and _LINE_GOES_ON.match(text, end) is not None
    return True


def warn_of_ambiguous_comments(ambiguous: list[AmbiguousMarker], origin: Place, usage: Usage) -> None:
    """Call this after parsing, when the variables are known. Words and labels such as `H0` are comments."""
    stems = {name.rstrip(digits) for name in usage.typed}
    for marker in ambiguous:
        if not marker.is_comment:
            warn_of_reading(
                f"{origin.after(marker.offset)}: '--' is read as two signs, but in Macaulay2 it starts a "
                "comment: write + for the first, or a blank after it for the second"
            )
            return
        if _is_formula(marker.content, stems, usage):
            warn_of_reading(
                f"{origin.after(marker.offset)}: '{excerpt(marker.text + marker.content)}' is read as a "
                "comment, but may be part of the data: start a comment with #, or write the value "
                f"without {marker.text}"
            )
            return


def _is_formula(content: str, stems: set[str], usage: Usage) -> bool:
    if not _FORMULA.fullmatch(content) or _TWO_WORDS.search(content):
        return False
    names = _NUMBER_OR_NAME.findall(content)
    if not names and content.strip(" \t,;%"):
        return False  # a rule such as -----
    return all(_may_be_in_formula(name, stems, usage) for name in set(names) if name)


def _may_be_in_formula(name: str, stems: set[str], usage: Usage) -> bool:
    is_small_letter = len(name) == 1 and name.islower()
    return is_small_letter or name in _CONSTANTS or name.rstrip(digits) in stems or usage.is_variable(name)
