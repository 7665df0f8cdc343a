"""Signs that taps are rounded numbers, so that an exact answer about them may mislead."""

from certalg.algebra import Matrix

_LEAST_DENOMINATOR = 10**4


def looks_rounded(matrix: Matrix) -> bool:
    """Whether some coefficient is a long binary or decimal fraction, as doubles and printed digits are."""
    if not matrix.ring.field.is_complex:
        return False
    for f in matrix.nonzero_entries():
        for number in f.raw.coeffs():
            denominator = int(number.denominator)
            divides_power_of_ten = pow(10, denominator.bit_length(), denominator) == 0
            if denominator >= _LEAST_DENOMINATOR and divides_power_of_ten:
                return True
    return False
