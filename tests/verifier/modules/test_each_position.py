"""Checks that run over a list, with the deciding item at each place in it."""

from itertools import permutations

import pytest
from forging import PRODUCT, about, assert_only_rejected_by, certificate, matrix, order, verdict_of

import certalg


def basis_of(generators, basis, variables="xy", **proof):
    """Each row of the basis is one of the generators."""
    derivation = {"steps": [], "results": [generators.index(row) for row in basis]}
    proof |= {"derivation": derivation, "auxiliary": matrix(columns=1)}
    problem = {"generators": matrix(*generators), "order": order(variables=variables)}
    answer, evidence = {"basis": matrix(*basis), "change": None}, {"method": "groebner", "proof": proof}
    return certificate("groebner", problem, answer, evidence, variables=variables)


@pytest.mark.parametrize("rows", [["0", "x"], ["x", "0"]])
def test_a_basis_has_no_zero_row(rows):
    assert verdict_of(basis_of(rows, rows)).status == "malformed"


@pytest.mark.parametrize("rows", [["y", "x^2", "x", "z"], ["y", "x", "x^2", "z"]])
def test_a_leading_term_is_a_multiple_of_no_other(rows):
    assert_only_rejected_by("groebner.minimal", basis_of(rows, rows, "xyz"))


@pytest.mark.parametrize("generators", [["1", "x"], ["x", "1"]])
def test_a_constant_has_no_bezout_number(generators):
    assert_only_rejected_by("groebner.bezout", basis_of(generators, ["1"], roots=0))


def test_each_listed_monomial_is_standard():
    document = certalg.groebner(["x^2"]).standard_monomials().certificate.to_dict()
    for listed in permutations(["1", "x", "x^2"]):
        answer = {"monomials": [[0, monomial] for monomial in listed]}
        assert_only_rejected_by("monomials.standard", {**document, "answer": answer})


def test_each_row_and_column_of_a_claimed_laurent_basis_is_cleared():
    rows = [["1 + x^-1", "0"], ["0", "1 + 2*x^-1"]]
    assert verdict_of(certalg.audit("groebner", rows, rows).certificate.to_dict()).holds


@pytest.mark.parametrize("wide", ["generators", "target"])
def test_a_radical_is_that_of_an_ideal(wide):
    problem = {"generators": matrix("x"), "target": matrix("x"), wide: matrix(["x", "1"])}
    answer = {"cofactors": matrix("1"), "exponents": [1]}
    assert verdict_of(certificate("radical_lift", problem, answer, PRODUCT)).status == "malformed"


def vanishing(entry, *point, **ring):
    evidence = {"method": "point", "modulus": "_t", "denominator": "1", "point": point, "vector": ["1"]}
    return about("left_inverse", [entry], {}, evidence, False, **ring)


@pytest.mark.parametrize("point", [("0", "1"), ("1", "0")])
def test_each_coordinate_is_invertible_in_a_laurent_ring(point):
    assert_only_rejected_by("point.invertible", vanishing("x*y", *point, laurent=True))


@pytest.mark.parametrize("power", range(1, 8))
def test_each_power_of_a_coordinate(power):
    assert verdict_of(vanishing(f"x^{power} - {2**power}", "2", "1"))
