"""The reader's limits. docs/input.md lists them."""

from string import ascii_letters, digits

from certalg.algebra.limits import MAX_DIMENSION, MAX_EXPONENT, MAX_VARIABLES
from certalg.algebra.syntax.places import Place

MAX_CHARACTERS = 50_000_000
MAX_TERMS = 2_000_000
MAX_FACTORS_IN_TERM = 10_000
MAX_FACTORS = 5_000_000
MAX_ENTRIES = 4_000_000
MAX_ARRAY_DIMENSIONS = 32
MAX_RADICALS = 100
MAX_NESTING = 200
MAX_DIGITS = 100_000
MAX_BITS = MAX_DIGITS * 10 // 3

TOO_LONG = f"the input is longer than the limit of {MAX_CHARACTERS:,} characters"
TOO_MANY_TERMS = f"the input has more than the limit of {MAX_TERMS:,} terms"
TOO_MANY_FACTORS = f"the input has more than the limit of {MAX_FACTORS:,} factors"
TOO_MANY_ENTRIES = f"the matrix has more than the limit of {MAX_ENTRIES:,} entries"
TOO_DEEP = f"brackets are nested deeper than the limit of {MAX_NESTING}"
TOO_MANY_DIGITS = f"a number has more than the limit of {MAX_DIGITS:,} digits"
EXPONENT_TOO_LARGE = f"an exponent is beyond the limit of {MAX_EXPONENT:,}"

# Every end of an operand becomes "a", every blank " ", and whatever joins or closes operands "+".
_KINDS = bytes(
    ord(
        "a" if c in ascii_letters + digits + ")" else " " if c.isspace() else "+" if c in "+-*/^,;]}" else "."
    )
    for c in map(chr, range(256))
)
TOO_MANY_VARIABLES = f"there are more than the limit of {MAX_VARIABLES} variables"


def require_few_terms(text: str, place: Place) -> None:
    """Refuse what counting characters shows to be too large, as parsing that much takes many seconds."""
    if signs_in(text) > MAX_TERMS:
        raise place.limit(TOO_MANY_TERMS)
    if text.count("*") - 2 * text.count("**") > MAX_FACTORS:
        raise place.limit(TOO_MANY_FACTORS)


def require_few_entries(text: str, place: Place) -> None:
    """The same for entries, whether punctuation or blanks separate them."""
    kinds = text.encode("ascii", "replace").translate(_KINDS)
    gaps = kinds.count(b"a ") - kinds.count(b" +")
    if max(sum(map(text.count, ",;\t")), gaps) > MAX_ENTRIES:
        raise place.limit(TOO_MANY_ENTRIES)


def require_shape(rows: int, columns: int, place: Place) -> None:
    if max(rows, columns) > MAX_DIMENSION:
        what = "rows" if rows > MAX_DIMENSION else "columns"
        raise place.limit(f"the matrix has more than the limit of {MAX_DIMENSION:,} {what}")
    if rows * columns > MAX_ENTRIES:
        raise place.limit(TOO_MANY_ENTRIES)


def require_exponent(exponent: int, place: Place) -> None:
    if abs(exponent) > MAX_EXPONENT:
        raise place.limit(EXPONENT_TOO_LARGE)


def require_bits(bits: int, place: Place) -> None:
    if bits > MAX_BITS:
        raise place.limit(TOO_MANY_DIGITS)


def signs_in(text: str) -> int:
    """The number of terms after the first, found without parsing."""
    minus = text.count("-")
    if minus:
        minus -= sum(map(text.count, ("^-", "^(-", "**-", "**(-")))
    return text.count("+") + minus
