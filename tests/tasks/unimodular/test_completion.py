import random
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from strategies import invertible_matrices, matrices, polynomials, rings

import certalg
from certalg import InputError, LimitExceeded, Matrix, Ring
from certalg.engines.polynomial import swell

SMALL_FIELDS = ("QQ", "GF(2)", "GF(7)")
DENSE = [
    "3*x^2 + 5*x*y + 2*y^2 + x + 7*y + 1",
    "x^2 - x*y + 4*y^2 + 2*x + y + 3",
    "2*x^2 + x*y + y^2 - x + 5*y + 9",
]


def dense(variables, size, degree):
    ring, generator = Ring(list("xyz"[:variables])), random.Random(0)
    support = [e for e in product(range(degree + 1), repeat=variables) if sum(e) <= degree]
    return [ring.from_terms({e: generator.randint(1, 100) for e in support}) for _ in range(size)]


@st.composite
def unimodular(draw, ring, **sizes):
    size = draw(st.integers(1, 4))
    return draw(invertible_matrices(ring, size, **sizes))[:, : draw(st.integers(1, size))]


def assert_completes(matrix, result):
    height, width = matrix.shape
    assert result.value[:height, :width] == matrix
    assert result.value @ result.inverse == Matrix.identity(matrix.ring, max(height, width))


@given(rings(max_variables=3).flatmap(lambda ring: unimodular(ring, max_steps=7)), st.booleans())
def test_columns_of_an_invertible_matrix_are_completed(matrix, wide):
    matrix = matrix.T if wide else matrix
    assert_completes(matrix, certalg.complete(matrix))


@given(rings(SMALL_FIELDS, min_variables=2).flatmap(lambda ring: unimodular(ring, max_terms=2)))
def test_the_general_algorithm_alone(matrix):
    assert_completes(matrix, certalg.complete(matrix, shortcuts=False))


@pytest.mark.parametrize("field", SMALL_FIELDS)
@pytest.mark.parametrize(
    "column",
    [
        ["x^2 + x", "x*y + 1", "y^2 + y + x + 1"],
        ["x*y", "x + y + 1", "x^2 + y^2 + x + y + 1 + x^2*y"],
        ["x*z + 1", "y*z", "z^2 + x*z + 1"],
        ["1/x + y", "x*y + x + 1", "y + 1/y + 1"],
    ],
)
def test_the_general_algorithm_on_columns_without_units(column, field):
    matrix = certalg.matrix(column, field=field)
    result = certalg.complete(matrix, shortcuts=False)
    assert result.holds == certalg.left_inverse(matrix).holds
    if result:
        assert "Suslin" in result.route
        assert_completes(matrix, result)


@given(st.data(), st.booleans())
def test_a_common_factor_is_refuted(data, shortcuts):
    ring = data.draw(rings())
    result = certalg.complete(data.draw(unimodular(ring)) * (ring.gens[0] + 1), shortcuts=shortcuts)
    assert (result.holds, result.value, result.inverse) == (False, None, None)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("matrix", "route"),
    [
        (dense(2, 3, 3), "two variables"),
        (dense(2, 4, 5), "spare row"),
        (dense(3, 4, 2), "coordinate"),
        (DENSE, "inverse"),
        (["1 + x*y", "x^2"], "minors"),
    ],
)
def test_routes(matrix, route):
    matrix = certalg.matrix(matrix)
    result = certalg.complete(matrix)
    assert route in result.route
    assert_completes(matrix, result)


@given(st.data())
def test_each_inverse_has_one_choice_of_parameters(data):
    ring = data.draw(rings())
    matrix = data.draw(unimodular(ring))
    family, width = certalg.left_inverses(matrix).value, matrix.shape[1]
    parameters = data.draw(matrices(ring, *family.parameter_shape))
    assert family.parameter_shape == (width, len(matrix) - width)
    assert family.at(parameters) @ matrix == Matrix.identity(ring, width)
    assert family.parameters_of(family.at(parameters)) == parameters
    other = certalg.left_inverse(matrix).value
    assert family.at(family.parameters_of(other)) == other


@given(rings().flatmap(unimodular))
def test_free_syzygies_generate_all(matrix):
    basis = certalg.free_syzygies(matrix).value
    assert len(basis) == matrix.shape[0] - matrix.shape[1]
    assert certalg.lift(basis, certalg.syzygies(matrix).value)


def test_without_an_inverse_there_is_no_family():
    assert not certalg.left_inverses([["x", "1"]])


def test_wrong_parameters_are_explained():
    family = certalg.left_inverses(["x", "1 - x"]).value
    with pytest.raises(InputError, match="must be 1x1, not 2x2"):
        family.at([[1, 2], [3, 4]])
    with pytest.raises(InputError, match="not a left inverse"):
        family.parameters_of([[1, 2]])


def test_swell_stops_at_the_limit(monkeypatch):
    monkeypatch.setattr(swell, "MAX_POLYNOMIAL_BYTES", 3000)
    with pytest.raises(LimitExceeded, match="expression swell"):
        certalg.complete(DENSE, shortcuts=False)


@given(rings(max_variables=3, laurent=True).flatmap(lambda ring: polynomials(ring, max_terms=5).filter(bool)))
def test_normalization_leaves_single_terms_at_both_ends(f):
    result = certalg.normalize_laurent(f)
    powers = sorted(e[0] for e in result.value.terms())
    assert f.subs(result.substitution) == result.value
    assert powers.count(powers[0]) == powers.count(powers[-1]) == 1


@settings(max_examples=20)
@given(st.data())
def test_causal_conversion_keeps_the_verdict(data):
    ring = data.draw(rings(laurent=True))
    column = data.draw(
        matrices(ring, data.draw(st.integers(1, 3)), 1, max_degree=1).filter(Matrix.nonzero_entries)
    )
    result = certalg.causal_conversion(column)
    assert not result.value.ring.laurent
    assert certalg.left_inverse(result.value).holds == certalg.left_inverse(column).holds
