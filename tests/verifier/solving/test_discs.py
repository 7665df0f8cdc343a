"""The discs of proofs/solutions.md hold the values that they are said to hold."""

from itertools import permutations, product

import flint
import pytest

from certalg.verifier.checkers.solving.disc_evidence import (
    Disc,
    _shortened,
    check_isolation,
    enclose_ratio,
    value_at,
)
from certalg.verifier.refusals import Invalid

POLY, RATIO = flint.fmpq_poly, flint.fmpq
T = POLY([0, 1])
RIM = [POLY([1]), POLY([-1]), T, -T, POLY([3, 4]) / 5, POLY([-4, -3]) / 5]


def at(f, z):
    return f(z) % (T**2 + 1)


def disc(real, imaginary, radius):
    return Disc(POLY([RATIO(real), RATIO(imaginary)]), RATIO(radius))


def holds(outer, z):
    difference = z - outer.centre
    return difference[0] ** 2 + difference[1] ** 2 <= outer.radius**2


def test_distances_at_their_edges():
    small = disc(3, 4, 1)
    origin = POLY()
    assert small.lies_within(6, origin) and not small.lies_within(RATIO(59, 10), origin)
    assert small.lies_beyond(RATIO(39, 10), origin) and not small.lies_beyond(4, origin)
    assert small.lies_within(1, small.centre) and not small.lies_within(0, small.centre)


def test_values():
    f = POLY([5, -1, 2, 7]) / 3
    z = POLY([2, -3]) / 5
    assert value_at(f, z) == at(f, z)


RATIOS = [(T, T**0), (T**3, T**0), (T**3 - 3 * T, T**0), (T**4 + 9 * T, T**0), (T**0, T), (T * 9, T**0 / 8)]
RATIOS += [(POLY([9]), T + 1), (T + 3, T), (POLY([1]), T / 20), (T - 1, T + 3)]


@pytest.mark.parametrize(("top", "bottom"), RATIOS, ids=str)
def test_a_ratio_stays_in_its_disc(top, bottom):
    discs = [disc(1, 0, "1/2"), disc(0, 1, "1/2"), disc(2, 2, "1/100"), disc(1, 1, "4/5")]
    for given, direction in product(discs, RIM):
        t = given.centre + direction * given.radius
        _, inverse, _ = at(bottom, t).xgcd(T**2 + 1)
        assert holds(enclose_ratio(top, bottom, given), at(top, t) * inverse % (T**2 + 1))


@pytest.mark.parametrize("given", [disc(1, 0, 1), disc(1, 1, "3/2")])
def test_a_disc_that_holds_a_pole(given):
    with pytest.raises(Invalid):
        enclose_ratio(T**0, T, given)


def test_a_shortened_disc_holds_the_whole_disc():
    given = disc("1023/1024", "1023/1024", 1)
    shortened = _shortened(given)
    assert given.lies_within(shortened.radius, shortened.centre)


def test_the_radius_is_the_degree_times_newtons_step():
    """At 2, the step for t^3 - t is 6/11."""
    check_isolation(T**3 - T, [disc(2, 0, "18/11"), disc(0, 0, 0), disc(-1, 0, 0)])
    for discs in permutations([disc(2, 0, "17/11"), disc(0, 0, 0), disc(-1, 0, 0)]):
        with pytest.raises(Invalid, match="hold a root"):
            check_isolation(T**3 - T, list(discs))


def test_a_wide_disc_meets_one_that_is_not_its_neighbour():
    # The disc around I lies between the two that touch at 0.
    for discs in permutations([disc(-1, 0, 1), disc(0, 1, 0), disc(0, -1, 0), disc(1, 0, 1)]):
        with pytest.raises(Invalid, match="meet"):
            check_isolation(T**4 - 1, list(discs))


def test_a_mirror_image_with_another_radius_is_checked():
    for discs in permutations([disc(0, "11/10", "1/2"), disc(0, "-11/10", "1/100")]):
        with pytest.raises(Invalid, match="hold a root"):
            check_isolation(T**2 + 1, list(discs))


def test_any_two_discs_that_meet():
    for discs in permutations([disc(0, 0, 0), disc(0, 0, 0), disc(1, 0, 0)]):
        with pytest.raises(Invalid, match="meet"):
            check_isolation(T**3 - T, list(discs))
