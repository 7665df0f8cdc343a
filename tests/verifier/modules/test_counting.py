import pytest
from forging import assert_only_rejected_by, certificate, matrix, order, verdict_of
from hypothesis import given
from hypothesis import strategies as st

import certalg
from certalg.testing import matrices, rings


def counted(generators, basis, results, roots, steps=(), name="grevlex", laurent=False):
    proof = {
        "derivation": {"steps": steps, "results": results},
        "auxiliary": matrix(columns=1),
        "roots": roots,
    }
    problem, answer = (
        {"generators": matrix(*generators), "order": order(name)},
        {"basis": matrix(*basis), "change": None},
    )
    return certificate("groebner", problem, answer, {"method": "groebner", "proof": proof}, laurent=laurent)


FORGERIES = [
    ("basis.count", counted(["x^2", "x*y + y^2"], ["x^2", "x*y + y^2"], [0, 1], 4)),
    ("groebner.bezout", counted(["x^2", "y^2", "x*y"], ["x^2", "y^2"], [0, 1], 4)),
    ("groebner.bezout", counted(["x^2", "y"], ["x^3", "y"], [2, 1], 3, [[[0, "x"]]])),
    ("groebner.bezout", counted(["x^2", "y^2"], ["x^2", "y^2"], [0, 1], 4, laurent=True)),
    ("groebner.bezout", counted(["x", "y^2"], ["x", "y^2"], [0, 1], 2, name="lex")),
    # These meet in one finite point, and in one at infinity.
    (
        "derivation.degree",
        counted(["x", "x*y + y"], ["y^2", "x"], [3, 0], 2, [[[0, "-y"], [1, "1"]], [[2, "y"]]]),
    ),
]


@pytest.mark.parametrize(("check", "document"), FORGERIES)
def test_forgery(check, document):
    assert_only_rejected_by(check, document)


@given(st.data(), rings(min_variables=2, max_variables=3, laurent=False))
def test_counting_agrees_with_the_pairs(data, ring):
    size = len(ring.variables)
    powers = certalg.Matrix(ring, [[x**2] for x in ring.gens])
    document = certalg.groebner(powers + data.draw(matrices(ring, size, 1))).certificate.to_dict()
    document["evidence"]["proof"].pop("roots", None)
    assert verdict_of(document)


def test_a_generic_system_is_counted():
    assert (
        certalg.groebner(["x^2 + y^2 - 1", "x*y - 2"]).certificate.to_dict()["evidence"]["proof"]["roots"]
        == 4
    )


def test_pairs_of_a_plain_and_an_auxiliary_row_are_checked():
    # x is a unit here, so x + 1 is missing. Only the pair with the relation for _t shows that.
    proof = {"derivation": {"steps": [], "results": [0]}, "auxiliary": matrix("x*y*_t - 1")}
    problem, answer = (
        {"generators": matrix("x^2 + x"), "order": order()},
        {"basis": matrix("x^2 + x"), "change": None},
    )
    document = certificate("groebner", problem, answer, {"method": "groebner", "proof": proof}, laurent=True)
    assert_only_rejected_by("basis.pairs", document)
