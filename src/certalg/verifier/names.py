"""Which variable names are plainly one name when printed. See proofs/README.md.

A statement about the variable `x·y`, or about two variables that both look like `x`, would show a false
claim although every check passed. The known cases are refused. No table of them is complete, so a
statement also spells out each name that has an unusual character.
"""

import unicodedata
from collections.abc import Sequence

# Scripts by how Unicode's names of their letters begin. None of them is written from right to left.
_ALPHABETS = ("LATIN ", "GREEK ", "CYRILLIC ", "ARMENIAN ", "GEORGIAN ")
_SCRIPTS_WITHOUT_CASE = (
    "CJK UNIFIED IDEOGRAPH", "IDEOGRAPHIC ITERATION MARK", "HIRAGANA LETTER", "KATAKANA LETTER",
    "KATAKANA-HIRAGANA PROLONGED SOUND MARK", "HANGUL SYLLABLE", "THAI ", "DEVANAGARI ", "BENGALI ",
    "GURMUKHI ", "GUJARATI ", "ORIYA ", "TAMIL ", "TELUGU ", "KANNADA ", "MALAYALAM ", "SINHALA ",
)  # fmt: skip
_PLAIN_GREEK = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩαβγδεζηθικλμνξοπρςστυφχψω"
_ACCENTS_ABOVE = [*map(chr, range(0x300, 0x315)), "\N{COMBINING RIGHT ARROW ABOVE}"]
_ACCENTS_BELOW = [*map(chr, range(0x323, 0x329))]

# Letters that are drawn as an apostrophe, a colon, a digit, a minus or a plus.
_FALSE_LETTERS = "ꞋꞌƧƨƼƽꝪꝫꝮꝯ一十"
# These are common in words of their own script, but pass for something else beside Latin letters.
_LIKE_THREE = "ЗзӠӡƷʒ"
_LIKE_SIGNS = "ーノニ二丨丶丿"

# Unicode counts these as forms of other letters, but mathematicians tell them apart.
_DISTINCT_FORMS = "ϕϑϵϖϱϰℓ"
_STYLES = ("BOLD", "SCRIPT", "DOUBLE-STRUCK", "FRAKTUR")
# Greek, Cyrillic and other letters, above the letters that they look like.
_LOOKALIKES = str.maketrans(
    "ΑΒΕΖΗΙΚΜΝΟΡΤΥΧοϳͿϲϹ" "АВЕЅІЈКМНОРСТХԚԜҮӀаеѕіјорсухһԁԛԝӏ" "ГПФ" "ɑɡօսՕոꞳᴏᴢ" "ĐǝƩヘ",
    "ABEZHIKMNOPTYXojJcC" "ABESIJKMHOPCTXQWYIaesijopcyxhdqwl" "ΓΠΦ" "αgouOnXoz" "ÐəΣへ",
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


def spellings(names: Sequence[str]) -> list[str]:
    """A sentence for each name that has a character outside ASCII and the plain Greek alphabet."""
    return [f"The name {name} is {_code_points(name)}." for name in names if not _is_familiar(name)]


def _is_familiar(name: str) -> bool:
    return all(character.isascii() or character in _PLAIN_GREEK for character in name)


def _code_points(name: str) -> str:
    return " ".join(f"U+{ord(character):04X}" for character in name)


# One name


def _is_plain(name: str) -> bool:
    if not (name.isidentifier() and name[0].isalpha()):
        return False
    if name.isascii():
        return True
    if _is_subscript(name[0]) or _starts_like_a_number(name):
        return False
    return all(_is_word(part) for part in name.split("_"))


def _starts_like_a_number(name: str) -> bool:
    starts_with_minus = name[0] == "\N{KATAKANA-HIRAGANA PROLONGED SOUND MARK}"
    starts_with_three = name[0] in _LIKE_THREE and _appearance(name[1:]).isascii()
    return starts_with_minus or starts_with_three


def _is_word(part: str) -> bool:
    if any(character in _FALSE_LETTERS for character in part):
        return False
    if any(character in _LIKE_SIGNS for character in part):
        return all(_is_without_case(character) or _is_digit(character) for character in part)
    return all(_is_alphabetic(character) or _is_without_case(character) for character in part)


def _is_digit(character: str) -> bool:
    return character in "0123456789"


def _is_alphabetic(character: str) -> bool:
    """Whether it is a letter of an alphabet, or a digit, an accent or a subscript that goes with one."""
    is_accent = character in _ACCENTS_ABOVE or character in _ACCENTS_BELOW
    if is_accent or _is_digit(character) or _is_subscript(character):
        return True
    has_case = unicodedata.category(character) in ("Lu", "Ll")
    # A bold or script letter counts as its plain form. That of the letter ŀ has a dot in it.
    plain = unicodedata.normalize("NFKC", character)
    return has_case and all(unicodedata.name(letter, "").startswith(_ALPHABETS) for letter in plain)


def _is_subscript(character: str) -> bool:
    return unicodedata.decomposition(character).startswith("<sub>")


def _is_without_case(character: str) -> bool:
    """Whether it is a letter or a vowel sign of a script without case. Their digits are not."""
    is_letter_or_mark = unicodedata.category(character).startswith(("L", "M"))
    return is_letter_or_mark and unicodedata.name(character, "").startswith(_SCRIPTS_WITHOUT_CASE)


# Two names


def _appearance(name: str) -> str:
    """The same text for two names that a reader cannot tell apart."""
    if name.isascii():
        return name
    plain = "".join(_plain_form(character) for character in name.translate(_LOOKALIKES))
    look = unicodedata.normalize("NFD", plain).translate(_LOOKALIKES)
    return look.replace("\N{LATIN SMALL LETTER DOTLESS I}\N{COMBINING DOT ABOVE}", "i")


def _plain_form(character: str) -> str:
    """The letter that this is a variant of, after the styles that a reader can see in it."""
    if character in _DISTINCT_FORMS or _is_subscript(character):
        return character
    tag, _, code_point = unicodedata.decomposition(character).partition(" ")
    if tag != "<font>":
        return unicodedata.normalize("NFKD", character)
    name = unicodedata.name(character).replace("BLACK-LETTER", "FRAKTUR")
    styles = "".join(f"<{style}>" for style in _STYLES if style in name)
    return styles + _plain_form(chr(int(code_point, 16)))
