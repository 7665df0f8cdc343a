"""The filter whose frequency response is asked about. A bare polynomial or array is its taps."""

from math import prod
from typing import Any, TypeAlias

from certalg.algebra import Polynomial
from certalg.errors import InputError, LimitExceeded
from certalg.models.reading import read_system
from certalg.models.taps import box_of, ring_for

Quotient: TypeAlias = tuple[Polynomial, Polynomial]

MAX_DIMENSIONS = 4
MAX_LENGTH = 8193
MAX_SIDE = 1025  # in several dimensions
MAX_COEFFICIENTS = 40_000  # of the squared magnitude
_ANALOG = (
    "frequency responses are certified in discrete time only: map an analog filter to the unit circle "
    "first, as scipy.signal.bilinear does"
)


def read_response(source: Any, *, variables: Any = None, field: Any = None, laurent: Any = None) -> Quotient:
    """The numerator and denominator, as Laurent polynomials whose variables stand for exp(i pi w)."""
    system = read_system(source, bare="taps", variables=variables, field=field)
    if system.convention == "continuous":
        raise InputError(
            _ANALOG + (". If s is a shift, declare it with variables" if system.form == "formula" else "")
        )
    a, b = system.scalar("a frequency response").in_shifts()
    if not b:
        raise InputError("the denominator of the filter is zero")
    if laurent is False:
        raise InputError("a frequency response is always read with negative powers allowed")
    ring = b.ring.changed(laurent=True) if b.ring.variables else ring_for(1, b.ring.field)
    _require_size(ring(a), ring(b))
    return ring(a), ring(b)


def _require_size(a: Polynomial, b: Polynomial) -> None:
    if len(b.ring.variables) > MAX_DIMENSIONS:
        raise LimitExceeded(
            f"the filter has {len(b.ring.variables)} dimensions, and the limit is {MAX_DIMENSIONS}"
        )
    shape = [max(map(len, sides)) for sides in zip(box_of([a]), box_of([b]), strict=True)]
    longest = MAX_LENGTH if len(shape) == 1 else MAX_SIDE
    if max(shape) > longest or prod(2 * length - 1 for length in shape) > MAX_COEFFICIENTS:
        raise LimitExceeded(
            f"the filter spans {' x '.join(map(str, shape))} taps, and the limit is {MAX_LENGTH} in one "
            "dimension, 100 x 100 in two, 17 a side in three and 7 a side in four"
        )
