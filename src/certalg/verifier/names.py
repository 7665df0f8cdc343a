"""Which variable names are plainly one name when printed. See proofs/README.md.

A statement about the variable `x·y`, or about two variables that both look like `x`, would show a false
claim although every check passed.
"""

import unicodedata
from collections.abc import Sequence
from string import ascii_letters, digits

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
    # Beside a Latin letter, the ideograph for ten is a plus sign.
    parts = name.split("_")
    return all(all(map(_is_alphabetic, part)) or all(map(_is_without_case, part)) for part in parts)


def _is_alphabetic(character: str) -> bool:
    if character in ascii_letters + digits or character in _ACCENTS or _is_subscript(character):
        return True
    if unicodedata.category(character) not in ("Lu", "Ll") or character in _FALSE_LETTERS:
        return False
    # A bold or script letter counts as its plain form. That of the letter ŀ has a dot in it.
    plain = unicodedata.normalize("NFKC", character)
    return all(unicodedata.name(letter, "").startswith(_ALPHABETS) for letter in plain)


def _is_subscript(character: str) -> bool:
    return unicodedata.decomposition(character).startswith("<sub>")


def _is_without_case(character: str) -> bool:
    name = unicodedata.name(character, "")
    is_vowel_sign = unicodedata.category(character) in ("Mn", "Mc") and name.startswith(
        ("DEVANAGARI", "THAI")
    )
    return character in digits or is_vowel_sign or name.startswith(_SCRIPTS_WITHOUT_CASE)


def _appearance(name: str) -> str:
    """The same text for two names that a reader cannot tell apart."""
    if name.isascii():
        return name
    letters = [c if _keeps_its_look(c) else unicodedata.normalize("NFKD", c) for c in name]
    return unicodedata.normalize("NFD", "".join(letters)).translate(_LOOKALIKES)


def _keeps_its_look(character: str) -> bool:
    is_styled = any(style in unicodedata.name(character, "") for style in ("BOLD", "SCRIPT", "DOUBLE-STRUCK"))
    return is_styled or character in _DISTINCT_FORMS or _is_subscript(character)
