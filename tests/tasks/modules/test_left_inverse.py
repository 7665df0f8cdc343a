import random
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st
from strategies import invertible_matrices, matrices, rings

import certalg
from certalg import Matrix, ModularRankDrop, RankDrop, Ring


def dense(variables, rows, columns, degree):
    ring, generator = Ring([f"z{i}" for i in range(variables)]), random.Random(1)
    support = [e for e in product(range(degree + 1), repeat=variables) if sum(e) <= degree]
    entries = [
        [ring.from_terms({e: generator.randint(1, 100) for e in support}) for _ in range(columns)]
        for _ in range(rows)
    ]
    return Matrix(ring, entries)


@given(st.data(), rings(min_variables=0, max_variables=3), st.integers(1, 4), st.integers(1, 4))
def test_columns_of_an_invertible_matrix(data, ring, size, columns):
    tall = data.draw(invertible_matrices(ring, size, max_steps=6))[:, :columns]
    identity = Matrix.identity(ring, tall.shape[1])
    assert certalg.left_inverse(tall).value @ tall == identity
    assert tall.T @ certalg.right_inverse(tall.T).value == identity


@given(st.data(), rings(), st.integers(1, 2), st.booleans())
def test_a_planted_rank_drop(data, ring, columns, point):
    # The first column vanishes on a curve that misses the points tried first.
    curve = ring.gens[0] ** 2 + ring.gens[-1] + 3 - (ring.field.characteristic == 2) * 2
    rows = [(curve * row[0], *row[1:]) for row in data.draw(matrices(ring, columns + 1, columns))]
    matrix = Matrix(ring, rows) @ data.draw(invertible_matrices(ring, columns))
    result = certalg.left_inverse(matrix, point=point)
    assert (result.holds, result.value) == (False, None)
    assert not point or isinstance(result.witness, RankDrop)
    assert not certalg.right_inverse(matrix.T)


@pytest.mark.parametrize(("variables", "rows", "columns"), [(1, 2, 1), (2, 3, 1), (2, 4, 2), (3, 4, 1)])
def test_generic_matrices_above_the_threshold_need_only_linear_algebra(variables, rows, columns):
    result = certalg.left_inverse(dense(variables, rows, columns, 2))
    assert (result.holds, result.route) == (True, "linear algebra")


@pytest.mark.parametrize(("variables", "rows", "columns"), [(2, 2, 1), (2, 3, 2), (3, 3, 1), (3, 4, 2)])
def test_generic_matrices_below_it_have_a_modular_witness(variables, rows, columns):
    result = certalg.left_inverse(dense(variables, rows, columns, 3))
    assert not result
    assert isinstance(result.witness, ModularRankDrop)


def test_the_point_is_a_zero():
    column = dense(2, 2, 1, 3)
    points = certalg.left_inverse(column, point=True).witness.approximate()
    assert len(points) == 9
    for (a, b), (f,) in product(points, column):
        values = [c * a**i * b**j for (i, j), c in f.terms().items()]
        assert abs(sum(values)) < 1e-12 * sum(map(abs, values))


def test_a_singular_zero_falls_back_to_a_basis():
    result = certalg.left_inverse(["(x^2 - 2)^2", "(y^2 - 3)^2", "(x^2 - 2)*(y^2 - 3)"])
    assert (result.holds, result.route) == (False, "groebner")


def test_the_ring_matters():
    assert not certalg.left_inverse(["x", "y"])
    assert certalg.left_inverse(["x", "y"], laurent=True)
    assert certalg.left_inverse(["x", "x + 7"])
    assert not certalg.left_inverse(["x", "x + 7"], field="GF(7)")


@pytest.mark.parametrize(
    "rows", [["0"], [["1", "x"]], [["0", "0"], ["0", "0"]], [["x", "1"], ["x", "1"]], []]
)
def test_degenerate_matrices(rows):
    assert certalg.left_inverse(rows).holds is False


@pytest.mark.parametrize(("degree", "size"), [(4, 9), (5, 10**6), (4, 10**30)])
def test_dense_columns_whose_system_has_a_triangular_block(degree, size):
    ring, generator = certalg.Ring("x, y"), random.Random(degree)
    support = [(i, j) for i in range(degree + 1) for j in range(degree + 1 - i)]
    column = [ring.from_terms({e: generator.randint(1, size) for e in support}) / 3 for _ in range(3)]
    result = certalg.left_inverse(column)
    assert (result.holds, result.route) == (True, "linear algebra")
