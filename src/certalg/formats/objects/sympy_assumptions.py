"""SymPy's assumptions on symbols, which certalg does not read as conditions."""

from collections.abc import Iterator, Sequence
from typing import Any

from certalg.errors import warn_of_reading

# Each narrows the real line. The narrowest come first.
ON_THE_LINE = (
    "positive", "negative", "nonnegative", "nonpositive", "nonzero", "integer", "rational", "imaginary",
)  # fmt: skip


def warn_of_assumptions(source: Any, assumptions: Sequence[str], instead: str) -> None:
    """Warn once if a symbol of the source has one of these. `instead` says what the symbol stands for."""
    for symbol in sorted(set(_symbols_of(source)), key=str):
        for assumption in assumptions:
            if getattr(symbol, f"is_{assumption}", None):
                warn_of_reading(
                    f"the symbol {symbol} is declared {assumption}, but stands for {instead}. "
                    "To keep this reading, use a symbol without that assumption."
                )
                return


def _symbols_of(source: Any) -> Iterator[Any]:
    if isinstance(source, list | tuple | set | frozenset):
        for item in source:
            yield from _symbols_of(item)
    else:
        yield from getattr(source, "free_symbols", ())
