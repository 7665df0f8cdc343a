from fractions import Fraction
from math import prod

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import certalg
from certalg import InputError, Matrix, Ring, Undecided
from certalg.testing import paraunitary_matrices, rings

LINE = Ring(["z"], laurent=True)
FIELDS = ("QQ", "QQ", "QQ(I)", "QQ(sqrt(2))")
PARK = [
    "sqrt(105/13)/26*(-sqrt(5/7)*x - x^2/2 - y/3 - 22*x*y/sqrt(35) + 11*x^2*y/3 - y^2/2"
    " - 17*x*y^2/sqrt(35) - 4*x^2*y^2)",
    "sqrt(105/13)/26*(2 + 12*x/sqrt(35) + x^2/2 + 8*y/3 - 61*x*y/(3*sqrt(35)) - 2*x^2*y/3 - y^2/2"
    " - 2*sqrt(5/7)*x*y^2)",
]


@st.composite
def columns(draw, ring):
    matrix = draw(paraunitary_matrices(ring)).problem
    return matrix[:, : draw(st.integers(1, len(matrix)))]


@given(columns(rings(FIELDS)))
def test_verdicts_and_defects(matrix):
    assert certalg.is_paraunitary(matrix).place is None
    assert certalg.is_paraunitary(3 * matrix, up_to_scale=True).scale == 9
    result = certalg.is_paraunitary(matrix * Fraction(11, 10), tolerance="0.2")
    assert (result.holds, result.defect, result.place[:2]) == (False, Fraction(21, 100), (0, 0))
    assert certalg.is_paraunitary(matrix * Fraction(11, 10), tolerance="0.21")
    spoiled = matrix * (1 + matrix.ring.gens[0])
    assert not certalg.is_paraunitary(spoiled, up_to_scale=True)
    assert not certalg.factor_paraunitary(spoiled)
    assert not certalg.complete_paraunitary(spoiled)


def test_a_complex_defect_is_exact():
    result = certalg.is_paraunitary([["1", "(1 + I)/10*z"], ["0", "1"]])
    assert (str(result.defect), result.place) == ("1/10*sqrt(2)", (0, 1, (1,)))
    assert result.error_bound >= 0.02 + 2**0.5 / 10


@given(columns(rings(FIELDS, max_variables=1)), st.booleans())
def test_one_variable_is_always_factored_and_completed(matrix, wide):
    assert prod(certalg.factor_paraunitary(matrix).value) == matrix
    matrix = matrix.T if wide else matrix
    square = certalg.complete_paraunitary(matrix).value
    assert square[: matrix.shape[0], : matrix.shape[1]] == matrix
    assert square.paraconjugate() @ square == Matrix.identity(matrix.ring, len(square))


@given(paraunitary_matrices(rings(["QQ"], 2, 3), max_rows=2, max_factors=4))
def test_two_channels_in_several_variables(case):
    assert prod(certalg.factor_paraunitary(case.problem).value) == case.problem
    assert certalg.is_paraunitary(certalg.complete_paraunitary(case.problem[:, 0]).value)


def test_negative_powers_give_factors_in_them():
    factors = certalg.factor_paraunitary(["1/3", "2/3/z", "2/3/z^2"]).value
    assert [f.det() for f in factors[1:-1]] == [1 / LINE.gens[0]] * (len(factors) - 2)


def test_parks_example_has_no_factor():
    assert certalg.factor_paraunitary(PARK).route == "spans"
    column = certalg.matrix(PARK)
    with pytest.raises(Undecided, match="no order was found"):
        certalg.factor_paraunitary(certalg.matrix([["1", "0"], ["0", "x"]]) @ column)
    four = Matrix(
        column.ring, [[f * g] for (f,) in column for (g,) in column.subs(x=column.ring.gens[0] ** 2)]
    )
    with pytest.raises(Undecided, match="open problem"):
        certalg.complete_paraunitary(four)


@given(paraunitary_matrices(LINE, max_rows=2).filter(lambda case: len(case.problem) == 2))
def test_angles_rebuild_the_matrix(case):
    result, z = certalg.factor_paraunitary(case.problem), 2

    def at(matrix):
        return np.array([[float(f.terms().get((0,), 0)) for f in row] for row in matrix.subs(z=z)])

    turns = [np.array([[np.cos(a), -np.sin(a)], [np.sin(a), np.cos(a)]]) for a in result.angles]
    total = at(result.value[0]) @ turns[0]
    for turn in turns[1:]:
        total = total @ np.diag([1, z]) @ turn
    assert total @ np.diag([1, result.sign]) == pytest.approx(at(case.problem))


@settings(max_examples=15)
@given(columns(LINE) | paraunitary_matrices(Ring(["x", "y"]), 2, 2).map(lambda case: case.problem))
def test_rounded_matrices_are_repaired(matrix):
    rounded = Matrix(
        matrix.ring,
        [
            [f.ring.from_terms({e: Fraction(float(c)) for e, c in f.terms().items()}) for f in row]
            for row in matrix
        ],
    )
    result = certalg.paraunitary_near(rounded)
    assert result.distance < 1e-12
    assert certalg.is_paraunitary(result.value)


def test_a_long_wavelet_is_repaired():
    analysis, _ = certalg.from_pywt("db20")
    result = certalg.paraunitary_near(analysis)
    assert result.distance < 1e-16
    assert certalg.lifting_steps(certalg.paraunitary_near(certalg.from_pywt("db3")[0]).value)


@pytest.mark.parametrize(
    ("function", "source", "options", "message"),
    [
        (certalg.is_paraunitary, ["x"], {"field": "GF(7)"}, "complex numbers"),
        (certalg.is_paraunitary, ["x"], {"tolerance": -1}, "tolerance must be"),
        (certalg.paraunitary_near, ["I"], {}, "real coefficients"),
        (certalg.paraunitary_near, ["1"], {"bits": 0}, "bits must be"),
    ],
)
def test_errors(function, source, options, message):
    with pytest.raises(InputError, match=message):
        function(source, **options)


def test_an_oversampled_bank_takes_no_more_filters():
    bank = certalg.FilterBank([["3/5"], ["4/5"], [0, 1]], 2)
    with pytest.raises(certalg.InputError, match=r"complete bank.polyphase\(\)"):
        certalg.complete_paraunitary(bank)
    assert certalg.complete_paraunitary(bank.polyphase()).value.shape == (3, 3)
