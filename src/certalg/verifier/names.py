"""Which variable names are plainly one name when printed. See proofs/README.md.

A statement about the variable `x·y`, or about two variables that both look like `x`, would show a false
claim although every check passed.
"""

import unicodedata
from collections.abc import Sequence

_DIGITS = "0123456789"
# Scripts by how Unicode's names of their letters begin. None of them is written from right to left.
_ALPHABETS = ("LATIN ", "GREEK ", "CYRILLIC ", "ARMENIAN ", "GEORGIAN ")
_SCRIPTS_WITHOUT_CASE = (
    "CJK UNIFIED IDEOGRAPH", "HIRAGANA LETTER", "KATAKANA LETTER", "HANGUL SYLLABLE",
    "DEVANAGARI LETTER", "THAI CHARACTER",
)  # fmt: skip
_ACCENTS = [*map(chr, range(0x300, 0x315)), "\N{COMBINING RIGHT ARROW ABOVE}"]
# Letters that are drawn as an apostrophe, a colon or a digit.
_FALSE_LETTERS = "ꞋꞌƧƨƼƽꝪꝫꝮꝯ"
# Unicode counts these as forms of other letters, but mathematicians tell them apart.
_DISTINCT_FORMS = "ϕϑϵϖϱϰℓ"
# Greek, Cyrillic and other letters, above the letters that they look like.
_LOOKALIKES = str.maketrans(
    "ΑΒΕΖΗΙΚΜΝΟΡΤΥΧοϳͿ" "АВЕЅІЈКМНОРСТХԚԜаеѕіјорсухһԁԛԝ" "ГПФ" "ɑɡօս",
    "ABEZHIKMNOPTYXojJ" "ABESIJKMHOPCTXQWaesijopcyxhdqw" "ΓΠΦ" "αgou",
)  # fmt: skip


def fault_in_names(names: Sequence[str]) -> str | None:
    """Why these cannot be the variables of one ring, or None if they can."""
    seen: dict[str, str] = {}
    for name in names:
        if not _is_plain(name):
            return f"{name[:40]!a} is not plainly one name: use a letter, then letters, digits or _"
        look = _appearance(name)
        if look in seen:
            return f"the names {seen[look]!a} and {name!a} look the same"
        seen[look] = name
    return None


def _is_plain(name: str) -> bool:
    if not (name.isidentifier() and name[0].isalpha()):
        return False
    if name.isascii():
        return True
    if _is_subscript(name[0]):
        return False
    return all(_is_of_one_sort(part) for part in name.split("_"))


def _is_of_one_sort(part: str) -> bool:
    """The two sorts of script do not mix: beside a Latin letter, the ideograph for ten is a plus sign."""
    is_alphabetic = all(_is_alphabetic(character) for character in part)
    is_without_case = all(_is_without_case(character) for character in part)
    return is_alphabetic or is_without_case


def _is_alphabetic(character: str) -> bool:
    if character.isascii():
        return character.isalnum()
    if character in _ACCENTS or _is_subscript(character):
        return True
    has_case = unicodedata.category(character) in ("Lu", "Ll")
    if not has_case or character in _FALSE_LETTERS:
        return False
    # A bold or script letter counts as its plain form. That of the letter ŀ has a dot in it.
    plain = unicodedata.normalize("NFKC", character)
    return all(unicodedata.name(letter, "").startswith(_ALPHABETS) for letter in plain)


def _is_subscript(character: str) -> bool:
    return unicodedata.decomposition(character).startswith("<sub>")


def _is_without_case(character: str) -> bool:
    name = unicodedata.name(character, "")
    is_letter = name.startswith(_SCRIPTS_WITHOUT_CASE)
    is_mark = unicodedata.category(character) in ("Mn", "Mc")
    is_vowel_sign = is_mark and name.startswith(("DEVANAGARI", "THAI"))
    return is_letter or is_vowel_sign or character in _DIGITS


def _appearance(name: str) -> str:
    """The same text for two names that a reader cannot tell apart."""
    if name.isascii():
        return name
    plain = "".join(_plain_form(character) for character in name)
    return unicodedata.normalize("NFD", plain).translate(_LOOKALIKES)


def _plain_form(character: str) -> str:
    """The letter that this is a variant of, unless it has a look of its own."""
    name = unicodedata.name(character, "")
    is_styled = any(style in name for style in ("BOLD", "SCRIPT", "DOUBLE-STRUCK"))
    if is_styled or character in _DISTINCT_FORMS or _is_subscript(character):
        return character
    return unicodedata.normalize("NFKD", character)
