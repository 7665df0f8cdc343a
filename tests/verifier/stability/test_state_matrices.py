"""The determinants of pencils, and what a statement says of their eigenvalues."""

import pytest
import sympy
from forging import assert_only_rejected_by, certificate, matrix, verdict_of
from hypothesis import given, settings
from hypothesis import strategies as st

import certalg

ENTRIES = st.sampled_from(["0", "1", "-1/3", "1/7", "sqrt(2)/2"])


@settings(max_examples=10)
@given(
    st.lists(ENTRIES, min_size=9, max_size=9), st.sampled_from(["x", "1", "2*x"]), st.sampled_from(["1", "x"])
)
def test_engine_and_verifier_agree_with_sympy(entries, diagonal, divisor):
    x = sympy.Symbol("x")
    rows = sympy.eye(3) * sympy.sympify(diagonal) - sympy.Matrix(3, 3, entries) / sympy.sympify(divisor)
    pencil = certalg.matrix(rows, variables=[x], laurent=True)
    expected = sympy.expand(rows.det(method="berkowitz"))
    assert pencil.det() == certalg.polynomial(expected, variables=[x], laurent=True, field=pencil.ring.field)
    if expected != 0:
        # The verifier accepts the engine's evidence only if it finds the same determinant.
        system = certalg.TransferFunction(pencil.ring.one, pencil, "shift")
        assert certalg.verify(certalg.is_stable(system).certificate)


@pytest.mark.parametrize(
    ("rows", "numerator", "convention", "words"),
    [
        ("[x + 1/2, 1; 0, x + 1/2]", "1", "continuous", "all its eigenvalues have negative real parts"),
        ("[x + 1/2, 1; 0, x + 1/2]", "1", "shift", "all its eigenvalues lie inside the unit circle"),
        ("[1 - 2/x, 1/x; 0, 1]", "1", "delay", "NOT all its eigenvalues lie inside"),
        ("[1 - 2/x, 1/x; 0, 1]", "1", "shift", "NOT all its eigenvalues lie inside"),
        ("[x + 2, 1; 0, x + 2]", "1", "delay", "is BIBO stable"),
        ("[x + 2, 1; 0, x + 2]", "x", "continuous", "is BIBO stable"),
        ("[x + 2, x; 0, x + 2]", "1", "continuous", "is BIBO stable"),
        ("[x + 2, 1; 0, 2*x + 2]", "1", "continuous", "is BIBO stable"),
    ],
)
def test_only_a_state_matrix_is_said_to_have_eigenvalues(rows, numerator, convention, words):
    pencil = certalg.matrix(rows)
    system = certalg.TransferFunction(pencil.ring(certalg.polynomial(numerator)), pencil, convention)
    assert words in certalg.is_stable(system).statement


def by_factor(numerator, factor, bezout):
    problem = {"numerator": numerator, "denominator": matrix(factor.replace("u", "x")), "convention": "delay"}
    restriction = [[["1", "0"], [1]]]
    proof = {
        "method": "factor",
        "restriction": restriction,
        "factor": factor,
        "cofactor": "1",
        "bezout": bezout,
    }
    evidence = {"method": "polydisc", "substitution": ["x"], "reduced": None, "proof": proof}
    return certificate("is_stable", problem, {}, evidence, False, "x", laurent=True)


def test_a_power_of_one_plus_u_may_stand_as_its_base():
    assert verdict_of(by_factor("3*x^2 + 6*x + 3", "-u + 1", ["(1)/2", "(1)/2"]))
    assert verdict_of(by_factor("x^2 + 2*x + 1", "-u + 1", ["(1)/4", "(u + 3)/4"]))
    for numerator in ("-x^2 + 1", "0"):
        assert_only_rejected_by("unstable.bezout", by_factor(numerator, "-u + 1", ["(1)/2", "(1)/2"]))
    assert_only_rejected_by("unstable.bezout", by_factor("x^2 + 2*x + 1", "u + 1", ["(1)/2", "(1)/2"]))


def test_a_sparse_numerator_of_high_degree_is_not_compared_with_a_power():
    assert verdict_of(by_factor("x^200000", "-u^200000 + 1", ["1", "1"]))


@pytest.mark.parametrize(
    ("rows", "convention"),
    [
        ("[x + 1, 2, 3; -1/2, x, -1; 5, 7, x + 4]", "continuous"),
        ("[x + 3, 1; -1, x + 2]", "continuous"),
        ("[1 - 1/x, 2/x; 3/x, 1 + 5/x]", "delay"),
        ("[x + sqrt(2), 1, 0; -1, x + 1, sqrt(2); 0, -sqrt(2), x + 4]", "continuous"),
        ("[1 - I/x/4, 1/x/5, 0; 1/x/3, 1, I/x/2; I/x/7, 1/x/6, 1]", "shift"),
        ("[x + 3, x + 2; 1, x + 2]", "continuous"),
        ("[x + 3, 1; -1, 2*x + 2]", "continuous"),
        ("[x + 3, 1; -1, x + y + 4]", "delay"),
    ],
)
@pytest.mark.filterwarnings("ignore::certalg.ReadingWarning")
def test_a_factor_that_cancels_pins_the_determinant(rows, convention):
    """B/B is stable, and `stability.cancel` compares the verifier's B with the engine's."""
    pencil = certalg.matrix(rows)
    document = certalg.is_stable(
        certalg.TransferFunction(pencil.det(), pencil, convention)
    ).certificate.to_dict()
    assert verdict_of(document).holds
    document["problem"]["denominator"]["rows"][1][0] = "0"
    assert verdict_of(document).check == "stability.cancel"
