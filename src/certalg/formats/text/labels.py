"""Warning of words in a table, which are more often titles or remarks than variables."""

import re
from collections.abc import Sequence

from certalg.algebra.syntax.entries import Sum
from certalg.algebra.syntax.parser import Parser
from certalg.errors import warn_of_reading

_SHORTEST_WORD = 4
_GREEK = re.compile(
    r"alpha|beta|gamma|delta|epsilon|zeta|theta|iota|kappa|lamb?da|omicron|sigma|upsilon|omega"
)


def warn_of_labels(rows: Sequence[Sequence[Sum]], parser: Parser) -> None:
    """A label is a word that nobody declared, and that is a whole entry in a table of several rows."""
    if len(rows) < 2:
        return
    words = {
        parser.parsed[name]: name
        for name in parser.usage.typed
        if name in parser.parsed and _is_word(name) and not parser.usage.is_variable(name)
    }
    if not words:
        return
    if label := next((entry for row in rows for entry in row if entry in words), None):
        warn_of_reading(
            f"{label.place}: {words[label]} is read as a variable, but may be a title or a remark: "
            "list it in variables for the first, or remove it or put # before it"
        )


def _is_word(name: str) -> bool:
    return len(name) >= _SHORTEST_WORD and name.isalpha() and not _GREEK.fullmatch(name.lower())
