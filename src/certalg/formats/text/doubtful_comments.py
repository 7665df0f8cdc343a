"""Warning of comments that may be data, since `%`, `//` and `--` are also operators."""

import re
from string import digits

from certalg.algebra.syntax.entries import Usage
from certalg.algebra.syntax.places import Place, excerpt
from certalg.errors import warn_of_reading
from certalg.formats.text.comments import Doubt
from certalg.formats.text.literals import UNSIGNED

_FORMULA = re.compile(r"[-+*/^%.,;()\[\]{}\w\s]*+")
_TWO_WORDS = re.compile(r"\w ++\w")
_NUMBER_OR_NAME = re.compile(rf"{UNSIGNED}|([^\W\d]\w*+)")
_CONSTANTS = ("I", "pi", "sqrt")


def warn_of_doubtful_comments(doubts: list[Doubt], origin: Place, usage: Usage) -> None:
    """Call this after parsing, when the variables are known. Words and labels such as `H0` are comments."""
    stems = {name.rstrip(digits) for name in usage.typed}
    for doubt in doubts:
        if not doubt.is_comment:
            warn_of_reading(
                f"{origin.after(doubt.offset)}: '--' is read as two signs, but in Macaulay2 it starts a "
                "comment: write + for the first, or a blank after it for the second"
            )
            return
        if _is_formula(doubt.content, stems, usage):
            warn_of_reading(
                f"{origin.after(doubt.offset)}: '{excerpt(doubt.marker + doubt.content)}' is read as a "
                "comment, but may be part of the data: start a comment with #, or write the value "
                f"without {doubt.marker}"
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
