"""The finest width or tolerance that a search in exact arithmetic sets out to reach."""

from fractions import Fraction

from certalg.errors import LimitExceeded

MOST_DIGITS = 10_000


def require_within_reach(distance: Fraction, name: str) -> None:
    """Zero passes, since it asks for an exact answer and for no refinement."""
    if 0 < distance * 10**MOST_DIGITS < 1:
        raise LimitExceeded(f"{name} asks for more than the limit of {MOST_DIGITS:,} digits")
