"""The verifier's rational approximations of algebraic numbers, against FLINT's ball arithmetic."""

import flint
import pytest
from hypothesis import given
from hypothesis import strategies as st

from certalg.verifier.arithmetic.number_fields import NumberField, upper
from certalg.verifier.refusals import TooLarge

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


def ball(z):
    return flint.acb(z[0], z[1])


def root_of(field):
    (root,) = (z for z, _ in field.minimal.complex_roots() if abs(z - ball(field.centre)) < field.radius)
    return root


@pytest.mark.parametrize("definition", FIELDS)
@given(st.lists(st.integers(-(10**30), 10**30), min_size=2, max_size=3), st.integers(0, 200))
def test_the_error_is_below_three(definition, coefficients, bits):
    field = NumberField(*definition)
    element = POLY(coefficients) % field.minimal
    found = field.approximate(element, bits)
    with flint.ctx.workprec(1000):
        assert abs(flint.acb_poly(element)(root_of(field)) * 2**bits - ball(found)) < 3


CYCLOTOMIC = POLY([1] * 41)
# The derivative of an element is largest where a power is high, or the disc reaches far beyond its centre.
STEEP_FIELDS = [
    *FIELDS,
    (POLY([-2, 0, 0, 10**9]), POLY([RATIO(126, 10**5)]), RATIO(1, 10**4), POLY([0, 1])),
    (POLY([-2 * 10**6 + 1, 10**6, -2, 1]), POLY([2]), RATIO(2), POLY([0, 1])),
    (POLY([-2, *[0] * 29, 1]), POLY([RATIO(10234, 10**4)]), RATIO(1, 1000), POLY([0, 1])),
    (CYCLOTOMIC, POLY([RATIO(7205, 10**4), RATIO(6934, 10**4)]), RATIO(1, 1000), POLY([-1] * 40)),
]


@pytest.mark.parametrize("definition", STEEP_FIELDS)
def test_the_error_is_below_three_from_the_worst_point_allowed(definition):
    field, top = NumberField(*definition), definition[0].degree() - 1
    with flint.ctx.workprec(1000):
        root = root_of(field)
        near = POLY(
            [RATIO((part * 2**600).mid().floor().unique_fmpz(), 2**600) for part in (root.real, root.imag)]
        )
        field._near_root = lambda bits: near + RATIO(99, 100 * 2**bits)
        reach = upper(field.centre) + field.radius
        flat_at_reach = (-(10**30) * top * reach ** (top - 1), 10**30)
        for low, high in [(0, 10**30), (10**30, 1), (-(10**30), 0), flat_at_reach]:
            element = POLY([0, low]) + POLY([0] * top + [high])
            assert abs(flint.acb_poly(element)(root) * 2**40 - ball(field.approximate(element, 40))) < 3


def searching(minimal, centre, radius, start):
    """A field whose disc is unchecked, and whose Newton iteration starts anywhere."""
    field = NumberField(*FIELDS[0])
    field.minimal, field.centre, field.radius = POLY(minimal), POLY(centre), RATIO(radius)
    field._root, field._bits = POLY(start), 0
    return field


@pytest.mark.parametrize("start", [[RATIO(3, 2**11)], [RATIO(3, 2**12), RATIO(3, 2**12)]])
def test_a_point_that_is_just_too_far_from_the_root_is_refined(start):
    assert abs(ball(searching([0, 1], [0], 1, start)._near_root(10))) < RATIO(1, 2**10)


@pytest.mark.parametrize(
    "search",
    [
        ([0, 1], [RATIO(3, 4), RATIO(3, 4)], 1, [0]),
        ([0, 1], [RATIO(101, 100)], 1, [RATIO(1, 50)]),
        ([-2, 0, 1], [0], 1, [0]),
    ],
)
def test_no_point_is_accepted_in_a_disc_without_a_root(search):
    with pytest.raises(TooLarge, match="Newton"):
        searching(*search)._near_root(1)


def test_the_sign_of_a_tiny_element():
    field = NumberField(*FIELDS[0])
    signs = [field.sign(POLY([1, -1]) ** power % field.minimal) for power in (200, 201)]
    assert signs == [1, -1]
