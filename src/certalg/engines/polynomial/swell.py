"""Stopping expression swell before memory runs out."""

from certalg.algebra import Polynomial
from certalg.errors import LimitExceeded

MAX_POLYNOMIAL_BYTES = 2**26
MAX_TOTAL_BYTES = 2**28
_TERM_BYTES = 32


def size_of(f: Polynomial) -> int:
    """An estimate in bytes, from the first and the last coefficient."""
    if not f or f.ring.field.characteristic:
        return len(f) * _TERM_BYTES
    bits = max(f.raw.coefficient(index).height_bits() for index in (0, len(f) - 1))
    return len(f) * (_TERM_BYTES + int(bits) // 8)


def bounded(f: Polynomial) -> Polynomial:
    if size_of(f) > MAX_POLYNOMIAL_BYTES:
        raise LimitExceeded(
            f"expression swell: a polynomial passes the limit of {MAX_POLYNOMIAL_BYTES >> 20} MB"
        )
    return f


class Total:
    """The size of everything that a computation keeps."""

    def __init__(self, limit: int = MAX_TOTAL_BYTES) -> None:
        self._limit = limit
        self._bytes = 0

    def add(self, f: Polynomial) -> None:
        self._bytes += size_of(f)
        if self._bytes > self._limit:
            raise LimitExceeded(f"expression swell: the answer passes the limit of {self._limit >> 20} MB")
