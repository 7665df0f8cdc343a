"""The reader's limits. docs/input.md lists them."""

from certalg.algebra.limits import MAX_DIMENSION, MAX_EXPONENT
from certalg.formats.places import Place

MAX_CHARACTERS = 50_000_000
MAX_TERMS = 2_000_000
MAX_FACTORS_IN_TERM = 10_000
MAX_FACTORS = 5_000_000
MAX_ENTRIES = 4_000_000
MAX_NESTING = 200
MAX_DIGITS = 100_000
MAX_BITS = MAX_DIGITS * 10 // 3

TOO_LONG = f"the input is longer than the limit of {MAX_CHARACTERS:,} characters"
TOO_MANY_TERMS = f"the input has more than the limit of {MAX_TERMS:,} terms"
TOO_MANY_ENTRIES = f"the matrix has more than the limit of {MAX_ENTRIES:,} entries"
TOO_DEEP = f"brackets are nested deeper than the limit of {MAX_NESTING}"
TOO_MANY_DIGITS = f"a number has more than the limit of {MAX_DIGITS:,} digits"
EXPONENT_TOO_LARGE = f"an exponent is beyond the limit of {MAX_EXPONENT:,}"


def require_shape(rows: int, columns: int, place: Place) -> None:
    if max(rows, columns) > MAX_DIMENSION:
        what = "rows" if rows > MAX_DIMENSION else "columns"
        raise place.limit(f"the matrix has more than the limit of {MAX_DIMENSION:,} {what}")
    if rows * columns > MAX_ENTRIES:
        raise place.limit(TOO_MANY_ENTRIES)


def signs_in(text: str) -> int:
    """The number of terms after the first, found without parsing."""
    minus = text.count("-")
    if minus:
        minus -= sum(map(text.count, ("^-", "^(-", "**-", "**(-")))
    return text.count("+") + minus
