"""The Bernstein transform against its definition, and the order of the walk."""

from fractions import Fraction
from itertools import product
from math import prod

import flint
import pytest
from hypothesis import given
from hypothesis import strategies as st

from certalg.engines.polynomial.moebius import Moebius
from certalg.engines.subdivision.tables import Table, dyadic_part, on_circles
from certalg.engines.subdivision.trees import Cell, Subdivision, corners

SMALL = st.integers(-4, 4)
MAPS = st.builds(Moebius, SMALL, SMALL, SMALL, SMALL)


@st.composite
def tables(draw):
    """With axes that have many lines and few, which take different routes."""
    shape = tuple(draw(st.lists(st.integers(1, 5), min_size=1, max_size=3)))
    entries = draw(st.lists(SMALL, min_size=prod(shape), max_size=prod(shape)))
    return Table(list(map(flint.fmpz, entries)), shape)


def value(table, fractions):
    """At a numerator and a denominator for each axis, with the denominators cleared."""
    total = 0
    for exponents, entry in zip(product(*map(range, table.shape)), table.entries, strict=True):
        axes = zip(fractions, exponents, table.shape, strict=True)
        total += int(entry) * prod(p**k * q ** (size - 1 - k) for (p, q), k, size in axes)
    return total


@given(tables(), st.tuples(MAPS, MAPS, MAPS), st.tuples(SMALL, SMALL, SMALL))
def test_a_substitution_keeps_the_values(table, maps, point):
    axes = range(len(table.shape))
    images = [(a + b * t, c + d * t) for (a, b, c, d), t in zip(maps, point, strict=True)]
    changed = table.substituted({k: maps[k] for k in axes})
    assert value(changed, [(point[k], 1) for k in axes]) == value(table, [images[k] for k in axes])


@given(tables())
def test_a_half_of_a_half_is_a_quarter(table):
    quarters = [quarter for half in table.halves(0) for quarter in half.halves(0)]
    assert quarters == [table.substituted({0: dyadic_part(k, depth=2)}) for k in range(4)]


@given(tables(), st.integers(0, 3))
def test_the_parameter_goes_round_the_circle(table, quarter):
    count = len(table.shape)
    real, imaginary = on_circles(table, Table.of({}, table.shape), [quarter] * count)
    expected = value(table, [(1j**quarter * (1 + 2j), 1 - 2j)] * count)
    assert complex(value(real, [(2, 1)] * count), value(imaginary, [(2, 1)] * count)) == pytest.approx(
        expected
    )


def test_corners_of_rounded_halves_are_values_rounded_down():
    square = Table.of({(2,): 10}, [3]).substituted({0: Moebius.onto(0, 1)})
    _, upper = Cell([square], [(Fraction(0), Fraction(1))], [0]).halves(0, rounded=True)
    (table,) = upper.tables
    assert [(x, table.entries[k]) for k, (x,) in corners(table, upper.sides)] == [
        (Fraction(1, 2), 2),
        (1, 10),
    ]


@pytest.mark.parametrize(
    ("options", "order"),
    [
        ({}, ["a", "a0", "a1", "b", "b0", "b1"]),
        ({"breadth_first": True}, ["a", "b", "a0", "a1", "b0", "b1"]),
        ({"priority": str}, ["b", "b1", "b0", "a", "a1", "a0"]),
    ],
)
def test_the_steps_do_not_depend_on_the_order_of_the_walk(options, order):
    def leaf_test(name):
        return name if len(name) == 3 else None

    tree = Subdivision("ab", leaf_test, lambda name: (name, [f"{name}0", f"{name}1"]), **options)
    assert list(tree) == order
    assert tree.steps() == sorted([*order, *map("".join, product("ab", "01", "01"))])
