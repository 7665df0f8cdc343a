"""Causes and fixes for text that is not a polynomial."""

import re
import unicodedata

FUNCTIONS = frozenset(
    ["sqrt", "cbrt", "exp", "log", "ln", "sin", "cos", "tan", "abs", "conj", "conjugate", "rational"]
)
_MISSING_VALUES = frozenset(
    ["nan", "inf", "infinity", "oo", "zoo", "na", "none", "null", "true", "false", "indeterminate"]
)
ONLY_ALGEBRAIC = "coefficients must be algebraic numbers, such as 1/3, sqrt(2) or I"
INEQUALITY = (
    "an inequality is not read among polynomials and equations: with a new variable t, "
    "write f != 0 as t*f = 1, and for real solutions f >= 0 as f = t^2"
)
_INEQUALITY_SIGN = re.compile(r"[<>≤≥≠⩽⩾]|[!~]=|=[<>!]")
_FIXES = {
    "=": "an equation is a whole entry with one = or ==, as in f = g",
    ",": "an entry is one polynomial, and decimals are written with a point",
    ";": "an entry is one polynomial",
    ":": "header lines go above the matrix",
    "[": "an entry is one polynomial; group with ( )",
    "{": "an entry is one polynomial; group with ( )",
    "%": "it is not an operator; write 0.5 for 50% and I for %i, and start a comment with #",
    "#": "an entry is one polynomial, not a comment or a spreadsheet error",
    "\\": "LaTeX commands are not read",
    "|": "separate entries with commas",
    "√": "write sqrt(...)",
    '"': "quotes must surround a whole entry",
    "'": "quotes must surround a whole entry",
}


def unexpected(text: str, position: int) -> str:
    character = text[position : position + 1]
    if not character:
        return "the entry ends where a number, variable or '(' must follow"
    if character == "\ufffd":
        return "these bytes are not valid text: save the file as UTF-8"
    if text.startswith("...", position):
        return "'...' stands for something left out: write everything"
    if character == "/" and text[position - 1 : position] == "/":
        return "expected a number before '/': write a fraction with one /, and start a comment with #"
    if text[position - 1 : position + 1] == "->":
        return "a rule x -> 1 is not read: write the equation x = 1"
    if _INEQUALITY_SIGN.match(text, position):
        return INEQUALITY
    if text.startswith(":=", position):
        return "a definition with := is not read: write its right side alone, or an equation with ="
    if character in "+-*/^)":
        return f"expected a number, variable or '(' before '{character}'"
    if character in _FIXES:
        return f"unexpected {character!r}: {_FIXES[character]}"
    if character.isascii() and character.isprintable():
        return f"unexpected {character!r}"
    return f"unexpected character U+{ord(character):04X} {unicodedata.name(character, '')}".rstrip()


def function_call(name: str) -> str:
    if name.lower() in FUNCTIONS:
        return f"{name}(...) is not supported: entries are polynomials, and {ONLY_ALGEBRAIC}"
    return f"{name}(...) is an unsupported function call or index: for a product write {name}*(...)"


def reserved(name: str) -> str | None:
    """Why a name that nobody declared is not taken for a variable."""
    fix = f"if {name} is a variable, list it in variables"
    if name.lower() in ("pi", "π"):
        return f"{name} may be the number π, and {ONLY_ALGEBRAIC}: {fix}"
    if name.lower() in FUNCTIONS:
        return f"{name} is a function; only sqrt(...) and cbrt(...) of numbers are read: {fix}"
    if name.lower() in _MISSING_VALUES:
        return f"{name} is not a number: {fix}"
    return None
