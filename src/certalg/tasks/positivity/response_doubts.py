"""Arrays that are read as one frequency response, where people often mean another."""

from certalg.errors import InputError, warn_of_reading
from certalg.formats.arrays import Array
from certalg.models.doubts import may_be_section


def about_taps(array: Array, *, is_file: bool) -> None:
    shape = array.shape
    keep = "To keep the reading as taps, wrap the array in Taps (--taps)."
    if shape[1:] == (6,) and all(array.entries[i, 3] == 1 for i in range(shape[0])):
        raise InputError(f"these may be second-order sections: use TransferFunction.from_sos (--sos). {keep}")
    if is_file and may_be_section(array):
        warn_of_reading(f"the six numbers are read as taps, not as a second-order section. {keep}")
    if len(shape) == 2 and min(shape) == 2 < max(shape):
        warn_of_reading(
            f"the {shape[0]}x{shape[1]} array is read as taps in two dimensions. If it holds b and a, pass "
            f"the tuple (b, a), or give a as --denominator. {keep}"
        )


def about_pair(b: Array, a: Array) -> None:
    if all(part.shape == (6,) and part.entries[3,] == 1 for part in (b, a)):
        warn_of_reading(
            "the two rows of six numbers are read as b and a. If they are second-order sections, use "
            "TransferFunction.from_sos. To keep this reading, use TransferFunction.from_ba."
        )
    is_flat = [tuple([size == 1 for size in part.shape]) for part in (b, a)]
    if set(is_flat) == {(True, False), (False, True)}:
        warn_of_reading(
            "a row and a column are read as b and a in one dimension. For a filter in two, add a row or a "
            "column of zeros to one of them. To keep this reading, give both as rows."
        )
