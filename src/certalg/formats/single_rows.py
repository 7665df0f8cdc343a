"""How a text of one row was written. People write the generators of an ideal side by side, too."""

import re
from typing import Literal, NamedTuple

from certalg.algebra.syntax.places import Place
from certalg.errors import InputError
from certalg.formats.text.brackets import read_brackets
from certalg.formats.text.characters import Text, decode
from certalg.formats.text.comments import without_comments
from certalg.formats.text.headers import read_headers
from certalg.formats.text.scanning import Scanner

_STATED_SHAPE = re.compile(r"^# (?:rows|ndims):", re.MULTILINE)  # in a file that Octave saved
# Numbers may come from a binary file or from a declaration in C, which state their shape.
_LINE_OF_NUMBERS = re.compile(r"(?:(?![={}])[ -~\t])++")
_ONE_PAIR = re.compile(r"(?:\w++\s*+:?=\s*+)?(?:[\w.]++\()?\[\s*+(?![\[{]|\([^()]*,)")


class SingleRow(NamedTuple):
    """A "line" has no brackets, as `f, g`. With "brackets" it has one pair, as MATLAB's `[f g]`."""

    place: Place
    form: Literal["line", "brackets"]


def single_row(source: Text, *, has_variables: bool) -> SingleRow | None:
    """For a text that was read as one row. None if it can mean nothing else, as `[[f, g]]`."""
    try:
        written = decode(source)
    except InputError:
        return None  # a binary file, which states its shape
    if _STATED_SHAPE.search(written):
        return None
    origin = Place(source.name, written)
    code, _ = without_comments(written, source.name)
    after_headers = read_headers(code, origin).end
    scanner = Scanner(code, origin, after_headers)
    start, end = scanner.trimmed(after_headers, len(code))
    if read_brackets(scanner, start, end) is None:
        is_line = has_variables or _LINE_OF_NUMBERS.fullmatch(code, start, end)
        return SingleRow(scanner.at(start), "line") if is_line else None
    return SingleRow(scanner.at(start), "brackets") if _ONE_PAIR.match(code, start) else None
