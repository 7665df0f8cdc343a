"""The `1+2j` of NumPy and the `1 + 2i` of MATLAB, in a text that holds only numbers."""

import re

from certalg.algebra.syntax.entries import Usage
from certalg.algebra.syntax.places import Place
from certalg.formats.text.scanning import IMAGINARY_UNIT, UNSIGNED

_SUFFIX = re.compile(r"[ij](?<=[0-9.][ij])\b")
_NUMBER = re.compile(
    rf"""(?P<real>[-+]?+{UNSIGNED}) (?P<before>[ ]*+) (?P<sign>\+-|[-+]) (?P<after>[ ]*+)
         (?P<imaginary>{UNSIGNED}) [ij]\b
       | {UNSIGNED} (?P<suffix>[ij]\b)?""",
    re.VERBOSE,
)
_NAME = re.compile(r"\s*+\w++\s*+=")
# What is displayed around the numbers: a call, a type, MATLAB's headings and its common factor.
_SURROUNDINGS = re.compile(
    r"\b(?:(?:np\.|numpy\.)?array(?=\()|dtype=[\w.]++|Columns? [0-9]++(?: (?:through|and|to) [0-9]++)?:?)"
    r"|\*(?= *+\n)"
)
_PUNCTUATION = re.compile(r"""[-+\s,;()\[\]"]*+""")


def with_imaginary_unit(text: str, start: int, origin: Place, usage: Usage) -> str:
    """The text, at its old length, with each complex number as one word that ends in the imaginary unit.

    Where the letter may be a variable the text stays as it is, and the parser asks which is meant.
    """
    first = _SUFFIX.search(text, start)
    if first is None or usage.is_variable(first[0]):
        return text
    if name := _NAME.match(text, start):
        start = name.end()
    body = text[start:]
    if set(_SUFFIX.findall(body)) != {first[0]} or not _is_complex_array(body, first[0]):
        return text
    cause = f"{first[0]} is both a variable and the imaginary unit: write I for the unit"
    usage.if_variable.setdefault(first[0], (origin.after(first.start()), cause))
    return text[:start] + _NUMBER.sub(_as_one_word, body)


def _is_complex_array(body: str, letter: str) -> bool:
    bare = _SURROUNDINGS.sub(" ", body)
    if not _PUNCTUATION.fullmatch(_NUMBER.sub(" ", bare)):
        return False
    numbers = list(_NUMBER.finditer(bare))
    with_both_parts = [number for number in numbers if number["real"]]
    gapped = [number for number in with_both_parts if number["before"] and not number["after"]]
    if not gapped:
        return bool(with_both_parts)
    # `1. +2.j` is two entries in MATLAB. NumPy aligns one so, but then every entry has both parts.
    has_points = all("." in number["real"] and "." in number["imaginary"] for number in gapped)
    return letter == "j" and has_points and ";" not in bare and len(with_both_parts) == len(numbers) > 1


def _as_one_word(number: re.Match[str]) -> str:
    if number["real"]:
        word = number["real"] + number["sign"] + number["imaginary"] + IMAGINARY_UNIT
        return word.ljust(len(number[0]))
    return number[0][:-1] + IMAGINARY_UNIT if number["suffix"] else number[0]
