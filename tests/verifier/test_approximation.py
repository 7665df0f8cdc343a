"""The verifier's rational approximations of algebraic numbers, against FLINT's ball arithmetic."""

import flint
import pytest
from hypothesis import given
from hypothesis import strategies as st

from certalg.verifier.numbers import NumberField

POLY, RATIO = flint.fmpq_poly, flint.fmpq
# Wide discs with rough centres, a large root, and two roots that lie close together.
FIELDS = [
    (POLY([-2, 0, 1]), POLY([RATIO(3, 2)]), RATIO(1), POLY([0, 1])),
    (POLY([1, 1, 1]), POLY([RATIO(-1, 2), 1]), RATIO(1, 2), POLY([-1, -1])),
    (POLY([-(10**12) - 1, 0, 0, 1]), POLY([10_100]), RATIO(2000), POLY([0, 1])),
    (
        POLY([10**12 - 2, -2 * 10**12, 10**12]),
        POLY([RATIO(10_000_014, 10**7)]),
        RATIO(1, 10**6),
        POLY([0, 1]),
    ),
]


@pytest.mark.parametrize("definition", FIELDS)
@given(st.lists(st.integers(-(10**30), 10**30), min_size=2, max_size=3), st.integers(0, 200))
def test_the_error_is_below_three(definition, coefficients, bits):
    field = NumberField(*definition)
    element = POLY(coefficients) % field.minimal
    found = field.approximate(element, bits)
    with flint.ctx.workprec(1000):
        centre = flint.acb(field.centre[0], field.centre[1])
        (root,) = (z for z, _ in field.minimal.complex_roots() if abs(z - centre) < field.radius)
        assert abs(flint.acb_poly(element)(root) * 2**bits - flint.acb(found[0], found[1])) < 3


def test_the_sign_of_a_tiny_element():
    field = NumberField(*FIELDS[0])
    signs = [field.sign(POLY([1, -1]) ** power % field.minimal) for power in (200, 201)]
    assert signs == [1, -1]
