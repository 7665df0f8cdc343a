"""The verifier's bounds on angles and powers of ten, against FLINT's ball arithmetic."""

import flint
import pytest

from certalg.verifier.arithmetic.transcendental_bounds import (
    _arctangent_bounds,
    frequency_bounds,
    power_of_ten_bounds,
)

FRACTIONS = [flint.fmpq(k, n) for n in (23, 64) for k in range(1, n)]


def assert_encloses(bounds, true, bits):
    low, high = bounds
    assert flint.arb(low) < true < flint.arb(high)
    assert bits < 20 or high - low < flint.fmpq(2**10, 2**bits)


@pytest.mark.parametrize("bits", [0, 1, 2, 3, 5, 7, 12, 64])
def test_the_bounds_hold_at_every_precision(bits):
    with flint.ctx.workprec(400):
        for t in FRACTIONS:
            angle = flint.arb(t).atan()
            assert_encloses(_arctangent_bounds(t, bits), angle, bits)
            assert_encloses(frequency_bounds(t - 3, bits), 2 * angle / flint.arb.pi() - 1.5, bits)
            assert_encloses(power_of_ten_bounds(t - 3, bits), flint.arb(10) ** flint.arb(t - 3), bits)


def test_whole_numbers_are_exact():
    assert frequency_bounds(flint.fmpq(3), 8) == (flint.fmpq(3, 2),) * 2
    assert power_of_ten_bounds(flint.fmpq(3), 8) == (1000, 1000)
