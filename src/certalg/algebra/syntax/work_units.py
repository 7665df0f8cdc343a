"""The prices of the smallest steps in expanding the input. A unit of work is about a nanosecond."""

from math import isqrt

PER_BYTE = 4
PER_PAIR_OF_TERMS = 15


def multiplication(bits: int, other_bits: int) -> int:
    """Schoolbook cost in words for short numbers, and Toom-Cook's for long ones."""
    short, long = min(bits, other_bits) // 64 + 1, max(bits, other_bits) // 64 + 1
    return long * min(short, 4 * isqrt(short)) + (40 if bits + other_bits > 120 else 0)
