"""Decompositions and Bernstein cells, on systems whose solutions are known by construction."""

from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import certalg
from certalg.certificates import Problem, Result
from certalg.engines.decision.cylindrical import decide_exactly
from certalg.engines.decision.real_points import RealPoint
from certalg.engines.decision.sign_conditions import Condition, System
from certalg.engines.positivity.bernstein import refute_by_cells

RING = certalg.Ring(["w", "x", "y"])
w, x, y = RING.gens
SMALL = st.integers(-3, 3)
PLACES = st.fractions(-1, 1, max_denominator=4)
CUBE = [(1 + sign * v, ">=") for v in RING.gens for sign in (1, -1)]
few = settings(max_examples=8)


def decided(conditions, engine=decide_exactly):
    """The coordinates of a solution, or None for none. The verifier has accepted either."""
    system = System(RING, [Condition(RING(f), relation) for f, relation in conditions])
    found = engine(system)
    holds = isinstance(found, RealPoint)
    problem = Problem("is_feasible", RING, {"where": system.conditions})
    Result.certified(problem, holds=holds, evidence=found.evidence() if holds else found, route="test")
    return found.coordinates() if holds else None


def by_cells(system):
    return refute_by_cells(system, 500)


@few
@given(st.sampled_from([2, 3, 4, 5]), SMALL)
def test_a_touching_zero_on_the_line(square, shift):
    f = -(((y - shift) ** 2 - square) ** 2)
    assert decided([(f, ">")]) is None
    assert decided([(f, ">="), (y - shift, "=")]) is None
    point = decided([(f, ">="), (y - shift, ">")])
    assert list(map(float, point)) == pytest.approx([0, 0, shift + square**0.5])


@pytest.mark.slow
@few
@given(st.sampled_from([2, 3, 4]), st.sampled_from([2, 3]), SMALL)
def test_isolated_zeros_in_the_plane(first, second, shear):
    v = y + shear * x
    f = -((x**2 - first) ** 2) - (v**2 - second) ** 2
    assert decided([(f, ">")]) is None
    assert decided([(f, ">="), (v - 2, ">=")]) is None
    point = decided([(f, ">="), (x, ">"), (v, ">")])
    assert list(map(float, point)) == pytest.approx([0, first**0.5, second**0.5 - shear * first**0.5])


@pytest.mark.slow
@few
@given(SMALL, SMALL, st.sampled_from([">=", "="]))
def test_a_hyperbola_that_touches_a_circle(shear, shift, relation):
    v = y + shear * x + shift
    circle = (1 - x**2 - v**2, relation)
    assert decided([circle, (2 * x * v - 1, ">")]) is None
    assert abs(float(decided([circle, (2 * x * v - 1, ">=")])[1])) == pytest.approx(0.5**0.5)


@few
@given(PLACES, PLACES, st.integers(3, 30))
def test_a_small_disc_gives_its_simple_centre(a, b, digits):
    assert decided([(Fraction(1, 100**digits) - (x - a) ** 2 - (y - b) ** 2, ">=")]) == [0, a, b]


@pytest.mark.parametrize(
    ("conditions", "has_solution"),
    [
        ([], True),
        ([(0, ">")], False),
        ([(x * y - 1, "="), (x, "=")], False),
        ([(x * y - 1, "="), (x + y, "=")], False),
        ([(x * y - 1, ">"), (y - 100, ">"), (1 - 1000 * x, ">")], True),
        ([(-(x**2) - (1 - x * y) ** 2, ">=")], False),
        ([(y**2 - x**3, "="), (-x, ">=")], True),
        ([(y**2 - x**3, "="), (-x, ">")], False),
        ([((x**2 - 2) * y, "="), (y**2 - 1, ">"), (x, ">")], True),
        ([(x**3 - 2, "="), (y**2 - x, "="), (y**2 - 2 * x * y + 1, "=")], False),
    ],
)
def test_asymptotes_cusps_and_vertical_lines(conditions, has_solution):
    assert (decided(conditions) is not None) == has_solution


def test_three_variables_are_left_open():
    assert decide_exactly(System(RING, [Condition(w * x * y, ">")])) is None


@pytest.mark.slow
@few
@given(PLACES, PLACES, PLACES)
def test_a_zero_in_a_box(a, b, c):
    f = -((w - a) ** 2) - (x - b) ** 2 - (y - c) ** 2
    assert decided([(f, ">"), *CUBE], by_cells) is None
    assert decided([(f - Fraction(1, 10), "="), *CUBE], by_cells) is None
    assert decided([(f, ">="), *CUBE], by_cells) == [a, b, c]


def test_cells_closed_by_different_conditions():
    ball = (1 - w**2 - x**2 - y**2, ">=")
    assert decided([ball, (w + x + y - 2, ">="), *CUBE], by_cells) is None
    assert sum(decided([ball, (w + x + y - Fraction(3, 2), ">"), *CUBE], by_cells)) > 1.5


def test_boxes_that_are_flat_or_empty():
    assert decided([(x * y - 1, ">="), (2 * x - 1, "="), *CUBE], by_cells) is None
    assert decided([(x - 1, ">="), (-x, ">=")], by_cells) is None


@pytest.mark.parametrize("conditions", [[(-(x**2), ">"), (x, ">=")], [(-((x - y) ** 2), ">"), *CUBE]])
def test_cells_give_up_without_a_box_or_on_a_slanted_zero(conditions):
    assert refute_by_cells(System(RING, [Condition(*pair) for pair in conditions]), 20) is None
