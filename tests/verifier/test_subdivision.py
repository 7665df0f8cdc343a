"""The transform, the charts and the tree of proofs/subdivision.md, against their definitions."""

from itertools import product
from math import prod
from random import Random

import flint
import pytest

from certalg.verifier.checkers import subdivision
from certalg.verifier.checkers.subdivision import (
    IDENTITY,
    LOWER_HALF,
    UPPER_HALF,
    Chart,
    Moebius,
    Table,
    Uncovered,
    check_tree,
)
from certalg.verifier.document import Node
from certalg.verifier.refusals import Malformed, TooLarge
from certalg.verifier.size_limits import MAX_OPEN_CELLS


def random_table(degrees, seed=0):
    random = Random(seed)
    return Table(degrees, [random.randint(-99, 99) for _ in range(prod(degree + 1 for degree in degrees))])


def value(table, point):
    """Of the form, at a pair (numerator, denominator) for each variable."""
    monomials = product(*(range(degree + 1) for degree in table.degrees))
    return sum(
        int(number) * prod(v**k * u ** (m - k) for (v, u), k, m in zip(point, ks, table.degrees, strict=True))
        for ks, number in zip(monomials, table.numbers, strict=True)
    )


@pytest.mark.parametrize("degree", [0, 1, 4])
def test_the_transform_at_every_small_map(degree):
    table = random_table([degree])
    for a, b, c, d in product((-2, 0, 1, 3, 6), repeat=4):
        image = Table([degree], Moebius(a, b, c, d).transform(table.numbers))
        for x in range(degree + 1):
            assert value(image, [(x, 1)]) == value(table, [(a + b * x, c + d * x)])


@pytest.mark.parametrize("degrees", [[3], [2, 0, 3], [1, 20], [20, 20], [2, 1, 2, 3]])
@pytest.mark.parametrize("seed", range(5))
def test_the_transform_along_each_axis(degrees, seed):
    random = Random(seed)
    table = random_table(degrees, seed)
    maps = [random.choice([IDENTITY, LOWER_HALF, UPPER_HALF, Moebius(2, -3, 6, 4)]) for _ in degrees]
    point = [random.randint(2, 99) for _ in degrees]
    images = [(a + b * x, c + d * x) for (a, b, c, d), x in zip(maps, point, strict=True)]
    assert value(table.at(dict(enumerate(maps))), [(x, 1) for x in point]) == value(table, images)


def test_the_named_maps():
    assert (IDENTITY, LOWER_HALF, UPPER_HALF) == ((0, 1, 1, 0), (0, 1, 2, 1), (1, 2, 1, 0))
    assert Moebius.onto(flint.fmpq(1, 2), flint.fmpq(-2, 3)) == (3, -4, 6, 6)
    assert Moebius.onto_ray(flint.fmpq(2, 3), -1) == (2, -3, 3, 0)


def test_maps_compose():
    outer = Moebius(2, 3, 5, 7)
    inner = Moebius(11, 13, 17, 19)
    p = [1, -2, 4]
    assert outer.after(inner).transform(p) == inner.transform(outer.transform(p))


def test_a_table_has_every_coefficient():
    assert Table.of({(0, 1): flint.fmpq(1, 2), (1, 0): 3}, [1, 2], 2).rows() == [[0, 1, 0], [6, 0, 0]]
    assert Table.of({(1,): 3}, [1]).numbers == [0, 3]


@pytest.mark.parametrize(("first", "second", "turns"), list(product((-1, 0, 2), (0, 1), (-1, 0, 2))))
def test_a_chart(first, second, turns):
    """Complex numbers are exact at this size. The third variable is not on a circle."""
    f = Chart(random_table([2, 3, 1], 1), random_table([2, 3, 1], 2))
    chart = f.on_circles([first, second], turns=turns)
    on_circles = [(1j**first * (1 + 2j), 1 - 2j), (1j**second * (1 + 3j), 1 - 3j), (5, 1)]
    point = [(2, 1), (3, 1), (5, 1)]
    expected = 1j**turns * (value(f.real, on_circles) + 1j * value(f.imaginary, on_circles))
    assert value(chart.real, point) + 1j * value(chart.imaginary, point) == expected


def test_a_large_matrix_is_not_kept():
    kept = subdivision._matrix
    kept.cache_clear()
    random_table([3, 3]).at({0: Moebius(1, 2**1_000_000, 1, 1)})
    assert kept.cache_info().currsize == 0
    random_table([3, 3]).at({0: Moebius(1, 2, 1, 1)})
    assert kept.cache_info().currsize == 1


def leaves(steps, roots="a", cell_bytes=0):
    found = []
    tree = Node(list(steps), "tree")
    check_tree(
        tree,
        tree.items(),
        roots,
        halves=lambda step, cell: None if step.value == "." else (cell[-9:] + "0", cell[-9:] + "1"),
        check_leaf=lambda _, cell: found.append(cell),
        cell_bytes=cell_bytes,
    )
    return found


def test_the_leaves_come_depth_first_and_the_lower_first():
    assert leaves("//.../..", "ab") == ["a00", "a01", "a1", "b0", "b1"]


@pytest.mark.parametrize(("steps", "roots"), [("", "a"), ("/.", "a"), ("/..", "ab")])
def test_no_cell_stays_open(steps, roots):
    with pytest.raises(Uncovered):
        leaves(steps, roots)


def test_no_step_is_left_over():
    with pytest.raises(Malformed, match="no cell is left"):
        leaves("/...")


def test_open_cells_are_limited():
    assert len(leaves("/" * (MAX_OPEN_CELLS - 1) + "." * MAX_OPEN_CELLS)) == MAX_OPEN_CELLS
    with pytest.raises(TooLarge):
        leaves("/" * MAX_OPEN_CELLS)
    with pytest.raises(TooLarge):
        leaves("/..", cell_bytes=2**30)
