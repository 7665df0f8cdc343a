import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from strategies import invertible_matrices, polynomials, rings

import certalg
from certalg import InputError, Matrix, Ring, Undecided
from certalg.engines.unimodular import identities, simplifying, steps
from certalg.engines.unimodular.lower_degrees import lower_pair
from certalg.engines.unimodular.tableau import Tableau

SMALL_FIELDS = ("QQ", "GF(2)", "GF(7)")
COHN = [["1 + x*y", "x^2"], ["-y^2", "1 - x*y"]]


def bordered(block):
    return [[1, 0, 0], *([0, *row] for row in block)]


@given(st.data())
def test_products_of_steps_are_factored(data):
    ring, size = data.draw(rings(max_variables=3)), data.draw(st.integers(1, 4))
    size += size == 2 and ring.laurent
    unit = ring.gens[0] if ring.laurent else -1
    matrix = data.draw(invertible_matrices(ring, size, max_steps=6)) * unit
    product = certalg.factor_elementary(matrix).value
    assert product.matrix() == matrix
    assert product.inverse().matrix() @ matrix == Matrix.identity(ring, size)


@given(rings(SMALL_FIELDS, min_variables=2).flatmap(lambda ring: invertible_matrices(ring, 3, max_terms=2)))
def test_the_general_algorithm_alone(matrix):
    assert certalg.factor_elementary(matrix, shortcuts=False).value.matrix() == matrix


@pytest.mark.parametrize("field", SMALL_FIELDS)
@pytest.mark.parametrize(
    "block",
    [
        COHN,
        [["1 + x*y", "x^3"], ["y^3", "1 - x*y + x^2*y^2"]],
        [["1 + x*y*z", "x^2*z"], ["-y^2*z", "1 - x*y*z"]],
        [["1 + (x + 1)/y", "(x + 1)^2"], ["-1/y^2", "1 - (x + 1)/y"]],
    ],
)
def test_park_woodburn_on_blocks_without_units(block, field):
    matrix = certalg.matrix(bordered(block), field=field)
    result = certalg.factor_elementary(matrix, shortcuts=False)
    assert "Park-Woodburn" in result.route
    assert result.value.matrix() == matrix


def cohn(a, b):
    return Matrix(a.ring, [[1 + a * b, a * a], [-b * b, 1 - a * b]])


def test_routes_with_shortcuts():
    ring = Ring(["x", "y", "z"])
    x, y, z = ring.gens
    u = 1 + x * y + x * z
    update = Matrix(ring, [[x], [y], [u]]) @ Matrix(ring, [[y * u + y, u - x * u - x, -y]])
    for source, route, most_steps in [
        (bordered(cohn(x, y) @ cohn(x, z)), "Mennicke", 60),
        (bordered([[1 + x * y, x**3], [y**3, 1 - x * y + x**2 * y**2]]), "Mennicke", 60),
        (Matrix.identity(ring, 3) + update, "Mennicke", 30),
        (bordered(cohn(x, y) @ Matrix(ring, [[1, 0], [x + y, 1]]) @ cohn(x + 1, y)), "Mennicke", 30),
        ([[0, 1, 0], [0, 0, 1], [1, x, 0]], "unit pivots", 7),
    ]:
        result = certalg.factor_elementary(source)
        assert route in result.route
        assert len(result.steps) <= most_steps
        assert result.value.matrix() == certalg.matrix(source)


def cohn_at(a, b, i, j, size=3):
    rows = Matrix.identity(a.ring, size).tolist()
    (rows[i][i], rows[i][j]), (rows[j][i], rows[j][j]) = cohn(a, b)
    return Matrix(a.ring, rows)


@pytest.mark.slow
@settings(max_examples=12)
@given(st.data())
def test_products_of_cohn_matrices_get_short_words(data):
    ring = data.draw(rings(min_variables=2, max_variables=3, laurent=False))
    size, count = data.draw(st.integers(3, 4)), data.draw(st.integers(2, 3))
    matrix = Matrix.identity(ring, size)
    for _ in range(count):
        a, b, *_ = (x + data.draw(st.integers(0, 2)) for x in data.draw(st.permutations(ring.gens)))
        matrix @= cohn_at(a, b, *data.draw(st.permutations(range(size)))[:2], size)
    product = certalg.factor_elementary(matrix, timeout=60).value
    assert product.matrix() == matrix
    assert len(product.steps) <= 16 * count


@pytest.mark.parametrize("field", SMALL_FIELDS)
def test_a_cohn_factor_is_split_off_laurent_rows(field):
    x, y, z = Ring(["x", "y", "z"], field, laurent=True).gens
    matrix = Matrix(x.ring, [[1 / z, 0, 0], [0, x**-3, 0], [0, 0, 1]]) @ cohn_at(x + 1, y + 1, 0, 1)
    tableau = Tableau(matrix)
    assert lower_pair(tableau)
    left, right = tableau.applied()
    assert steps.after(steps.times(left, matrix), right) == tableau.block()
    assert tableau.terms() == 3


def test_park_woodburn_finishes_what_the_shortcuts_leave(monkeypatch):
    monkeypatch.setattr(simplifying, "lower_pair", lambda tableau: False)
    x, y = Ring(["x", "y"]).gens
    matrix = certalg.matrix(bordered(cohn(x, y) @ Matrix(x.ring, [[1, 0], [x + y, 1]]) @ cohn(x + 1, y)))
    result = certalg.factor_elementary(matrix)
    assert "Park-Woodburn" in result.route
    assert result.value.matrix() == matrix


@pytest.mark.slow
@settings(max_examples=15)
@given(st.data())
def test_cohns_matrix_in_disguise(data):
    ring = data.draw(rings(min_variables=2, laurent=False))
    left, right = (data.draw(invertible_matrices(ring, 2, max_steps=2)) for _ in range(2))
    matrix = left @ certalg.matrix(COHN, field=ring.field) @ right
    assert certalg.factor_elementary(matrix).steps is None
    assert not certalg.reduce_column(matrix[:, 0])
    assert certalg.factor_elementary(bordered(matrix)).value.matrix()[1:, 1:] == matrix


@given(st.data(), st.booleans())
def test_a_determinant_that_is_no_unit_is_refuted(data, shortcuts):
    ring = data.draw(rings())
    matrix = data.draw(invertible_matrices(ring, data.draw(st.integers(1, 3)))) * (ring.gens[0] + 1)
    assert certalg.factor_elementary(matrix, shortcuts=shortcuts).route == "determinant"


@given(st.data(), st.booleans())
def test_columns_are_reduced(data, shortcuts):
    ring = data.draw(rings(SMALL_FIELDS))
    size = data.draw(st.integers(2 + ring.laurent, 4))
    column = data.draw(invertible_matrices(ring, size, max_terms=2))[:, 0]
    product = certalg.reduce_column(column, shortcuts=shortcuts).value
    assert product.matrix() @ column == Matrix.identity(ring, size)[:, 0]
    assert not certalg.reduce_column(column * (ring.gens[0] + 1))


def test_size_two_over_a_laurent_ring_may_be_undecided():
    a, b = "(x + 1)", "(y + 1)"
    with pytest.raises(Undecided, match="size 3"):
        certalg.factor_elementary(
            [[f"1 + {a}^2*{b}^2", f"{a}^4"], [f"-{b}^4", f"1 - {a}^2*{b}^2"]], laurent=True
        )


@pytest.mark.parametrize(
    ("function", "source", "message"),
    [
        (certalg.factor_elementary, [["x", "y"]], "needs a square matrix, not a 1x2"),
        (certalg.reduce_column, COHN, "one column with two or more entries"),
        (certalg.normalize_laurent, "0", "must not be zero"),
    ],
)
def test_wrong_shapes(function, source, message):
    with pytest.raises(InputError, match=message):
        function(source)


@given(st.data())
def test_shortening_keeps_the_product(data):
    ring = Ring(["x"], "GF(3)")
    step = st.tuples(st.permutations(range(3)), polynomials(ring, max_degree=0))
    word = [(i, j, f) for (i, j, _), f in data.draw(st.lists(step, max_size=12))]
    identity = Matrix.identity(ring, 3)
    assert steps.times(steps.shortened(word), identity) == steps.times(word, identity)
    assert len(steps.shortened(word)) <= len(word)


def test_a_commutator_becomes_one_step():
    x, y = Ring(["x", "y"]).gens
    assert steps.shortened([(0, 1, x), (1, 2, y), (0, 1, -x), (1, 2, -y)]) == [(0, 2, x * y)]


def test_the_mennicke_symbol_is_multiplicative():
    ring = Ring(["a", "b", "c", "d"], laurent=True)
    a, other, c, d = ring.gens
    b, one = (a * other * d - 1) / c, ring.one
    first, second = (identities.with_unit_corner(p, b, c, one) for p in (a, other))
    word = identities.from_split(a, other, c, d, first, second, one)
    assert steps.times(word, Matrix.identity(ring, 3)) == Matrix(
        ring, [[a * other, b, 0], [c, d, 0], [0, 0, 1]]
    )
