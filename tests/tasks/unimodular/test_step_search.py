import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import certalg
from certalg import Matrix, Ring
from certalg.algebra import PrimeField
from certalg.engines.unimodular import frames, steps
from certalg.engines.unimodular.beam import Beam, Effort
from certalg.engines.unimodular.sketches import Coding
from certalg.engines.unimodular.smaller_bases import shrunk_product, shrunk_rows
from certalg.engines.unimodular.tableau import Tableau

EFFORT = Effort(widths=(1, 4), patience=4, work=200_000, toll=0.5)
RINGS = [
    Ring("x y"),
    Ring("x y z", "GF(7)"),
    Ring("x y", laurent=True),
    Ring("x y", f"GF({2**89 - 1})"),
    Ring("x y", "QQ(sqrt(2))"),
]


def product_of_steps(ring, size, length, seed):
    generator = random.Random(seed)
    word = []
    for _ in range(length):
        i, j = generator.sample(range(size), 2)
        word.append(
            (i, j, generator.choice([-1, 1, 3]) * generator.choice(ring.gens) + generator.randint(-2, 2))
        )
    return steps.times(word, Matrix.identity(ring, size))


def terms(matrix):
    return sum(map(len, matrix.nonzero_entries()))


def degree(matrix):
    return max(f.degree() for f in matrix.nonzero_entries())


@settings(max_examples=4, derandomize=True)
@given(st.sampled_from(RINGS[:3]), st.integers(3, 4), st.integers(6, 10), st.integers(0, 999))
def test_a_completion_is_about_as_small_as_the_product_it_came_from(ring, size, length, seed):
    matrix = product_of_steps(ring, size, length, seed)
    assert terms(certalg.complete(matrix[:, 0]).value) <= 5 * terms(matrix)


@pytest.mark.parametrize("ring", RINGS, ids=str)
def test_the_search_reaches_a_unit(ring):
    column = product_of_steps(ring, 3, 10, seed=1)[:, 0]
    assert not any(f.is_unit() for (f,) in column)
    word = Beam(column, EFFORT, to_unit=True).word()
    assert any(f.is_unit() for (f,) in steps.times(word, column))
    assert word == Beam(column, EFFORT, to_unit=True).word()


def test_long_entries_are_factored_by_the_search():
    matrix = product_of_steps(Ring("x y z"), 3, 18, seed=1)
    result = certalg.factor_elementary(matrix)
    assert "search" in result.route
    assert result.value.matrix() == matrix
    assert len(result.steps) <= 40


def test_a_coincidence_modulo_the_prime_still_gives_elementary_steps(monkeypatch):
    monkeypatch.setattr("certalg.engines.unimodular.sketches.prime_field_for", lambda *_, **__: PrimeField(7))
    column = certalg.matrix(["x^2 + x*y + 1", "x^2 + 8*x*y + 2", "y^3"])
    assert steps.times(Beam(column, EFFORT, to_unit=True).word(), Matrix.identity(column.ring, 3)).det() == 1


def test_short_fractions_are_told_from_their_residues():
    coding = Coding(certalg.matrix(["x"]))
    assert not coding.is_tall(-5 * pow(12, -1, coding.prime) % coding.prime)
    assert coding.is_tall(int(coding.prime * 0.6180339887))


def test_the_inverse_route_serves_where_the_search_does_not(monkeypatch):
    monkeypatch.setattr(frames, "reduced", Tableau)
    assert "inverse" in certalg.complete(["x^2", "y^2", "1 + x*y"]).route


def test_a_basis_in_disguise_shrinks():
    ring = Ring("x y")
    basis = certalg.matrix([["x", "y", "0"], ["0", "x", "y"]])
    assert terms(shrunk_rows(product_of_steps(ring, 2, 5, seed=2) @ basis)) == 4


def test_factors_in_disguise_shrink_and_keep_their_determinants():
    left = certalg.matrix([["x", "1"], ["0", "y"]])
    right = certalg.matrix([["y + 1", "0"], ["x", "x - 1"]])
    x, y = left.ring.gens
    word = [(0, 1, x * y + 2), (1, 0, y * y - x)]
    first, second = shrunk_product(steps.after(left, word), steps.times(steps.inverse(word), right))
    assert first @ second == left @ right
    assert (first.det(), second.det()) == (left.det(), right.det())
    assert degree(first) == degree(second) == 1


def test_the_divisor_of_boses_example_has_the_printed_degree():
    matrix = certalg.matrix([["x*y^2*z", "0", "-x^2*y^2 - 1"], ["x^2*z^2 + z", "-z", "-x^3*z - x"]])
    assert degree(certalg.left_divisor(matrix).divisor) == 4
    assert degree(certalg.right_divisor(matrix.T).divisor) == 4


@pytest.mark.parametrize("factor", ["x - 1", "x^2 + y + 5"])
def test_no_search_is_spent_where_there_is_no_inverse(factor, monkeypatch):
    column = certalg.matrix(["x^2*y + y^2 + 3", "x*y^2 - x + 2", "x^3 + 7*y"]) * certalg.polynomial(factor)
    monkeypatch.setattr(Beam, "word", lambda _self: pytest.fail("a search began"))
    assert not certalg.complete(column)


@pytest.mark.parametrize(("heaviest_first", "first_target"), [(False, 1), (True, 0)])
def test_the_heaviest_row_can_go_before_a_larger_gain(heaviest_first, first_target):
    short = "(1 + x + y)^3"
    column = certalg.matrix(["(1 + z + w)^6 + z^7*(x + y)", f"x*{short} + 1", short, "x + y"])
    effort = Effort(widths=(1,), patience=1, work=200_000, heaviest_first=heaviest_first)
    assert Beam(column, effort).word()[-1][0] == first_target
