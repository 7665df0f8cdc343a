"""Divisors, fractions and forms, with the one fault in each row, column or term in turn."""

from itertools import permutations

import pytest
from forging import (
    PRODUCT,
    about,
    assert_only_rejected_by,
    certificate,
    diagonal,
    identity,
    matrix,
    order,
    verdict_of,
)

import certalg


def form(kind, rows, evidence=PRODUCT, laurent=False, **answer):
    return about(kind, rows, answer, evidence, problem={"variable": "x"}, laurent=laurent)


def hermite(*rows, **ring):
    return form("hermite_form", rows, form=matrix(*rows), left=identity(len(rows)), **ring)


def smith(rows, *quotients):
    evidence = {"method": "quotients", "quotients": [[top, "1"] for top in quotients]}
    sides = {"left": identity(len(rows)), "right": identity(len(rows[0]))}
    return form("smith_form", rows, evidence, form=matrix(*rows), **sides)


def bezout(*rows):
    return form("bezout_identity", rows, combination=identity(2), remainder=matrix(*rows))


def coprime(rows, *proof):
    return {"method": "coprime", "rows": rows, "proof": [{"others": o, "cofactors": c} for o, c in proof]}


UNIT = coprime([[0]], (["0"], ["1"]), (["0"], ["1"]))


def shared(rows, common, *reduced):
    return about(
        "is_minor_prime", rows, {}, {"method": "factor", "factor": common, "reduced": reduced}, False
    )


def fraction(tops, bottoms, numerator, **ring):
    problem = {"numerators": matrix(*tops), "denominators": matrix(*bottoms), "side": "right"}
    answer = {"numerator": matrix(*numerator), "denominator": matrix("1")}
    return certificate("matrix_fraction", problem, answer, UNIT, **ring)


def structurally_stable(**ring):
    problem = {"numerators": identity(1), "denominators": identity(1), "convention": "delay"}
    evidence = {"method": "fraction", "fraction": {"numerator": identity(1), "denominator": identity(1)}}
    evidence |= {"coprime": UNIT, "proof": {"method": "inverse", "inverse": "1"}}
    return certificate("is_structurally_stable", problem, {}, evidence, **ring)


def no_divisor(rows, common, *reduced):
    basis, derivation = matrix(*reduced, columns=1), {"steps": [], "results": list(range(len(reduced)))}
    evidence = {"method": "codimension", "factor": common, "reduced": reduced, "basis": basis}
    evidence |= {
        "order": order(variables="xyz"),
        "proof": {"derivation": derivation, "auxiliary": matrix(columns=1)},
    }
    return about("divisor", rows, {}, evidence, False, {"side": "right"}, variables="xyz")


UNSHAPED = about("factor_matrix", ["1"], {"factors": [identity(1)] * 2}, problem={"determinants": ["1"]})
VALID = [
    structurally_stable(),
    hermite(["x", "1"], ["0", "x"], ["0", "0"], ["0", "0"]),
    hermite(["1", "0"], ["0", "1"]),
    hermite("x*y + 2*x"),
    smith([["1"], ["0"]]),
    smith(diagonal("1", "x", "x^2"), "x", "x"),
    about("is_minor_prime", ["0", "1"], {}, coprime([[0], [1]], *[(["0"], ["0", "1"])] * 2)),
    about("is_minor_prime", ["1", "x*y"], {}, coprime([[0], [1]], *[(["0"], ["1", "0"])] * 2)),
    about(
        "is_minor_prime", ["x*y^-1", "0"], {}, coprime([[0], [1]], *[(["0"], ["1", "0"])] * 2), laurent=True
    ),
    shared([["x", "x*y"]], "x", "1", "y"),
    shared([["x", "1", "2"], ["y", "3", "x"], ["1", "y", "5"]], "-x^2*y + 2*y^2 + 16*x - 5*y - 6", "1"),
    shared([["0", "x"], ["1", "0"]], "x", "-1"),
    fraction(["x", "y"], ["1", "1"], ["x", "y"], field=7),
]


FORGERIES = [
    ("minors.codimension", no_divisor([["0", "0"]] * 3, "0", "x", "y", "z")),
    ("minors.codimension", no_divisor([["1", "0", "0"]], "1")),
    (
        "coprime.degree",
        about("is_minor_prime", ["0", "x*y + 1"], {}, coprime([[0], [1]], *[(["0"], ["0", "1"])] * 2)),
    ),
    ("form.reduced", hermite(["1", "x", "0"], ["0", "x", "0"], ["0", "0", "1"])),
    ("form.reduced", hermite(["1", "0", "x"], ["0", "1", "0"], ["0", "0", "x"])),
    ("form.reduced", hermite(["1", "0", "0"], ["0", "1", "x"], ["0", "0", "x"])),
    ("form.monic", hermite(*diagonal("2", "1"))),
    ("form.monic", hermite(*diagonal("1", "2"))),
    ("form.divides", smith(diagonal("x", "1", "1"), "1", "1")),
    ("form.divides", smith(diagonal("1", "x", "1"), "x", "1")),
    ("form.free", bezout(["1", "0"], ["x", "1"])),
    (
        "form.invertible",
        about(
            "primitive_factorization",
            ["x"],
            {"cofactor": matrix("1"), "divisor": matrix("x")},
            UNIT,
            problem={"side": "right", "variable": "x"},
        ),
    ),
    ("minors.factor", shared(["1", "x"], "x", "1", "1")),
    ("fraction.product", fraction(["x", "y"], ["1", "1"], ["1", "y"])),
    ("fraction.product", fraction(["x", "y"], ["1", "1"], ["x", "1"])),
]


@pytest.mark.parametrize("document", VALID)
def test_valid(document):
    assert verdict_of(document), verdict_of(document)


@pytest.mark.parametrize(("check", "document"), FORGERIES)
def test_forgery(check, document):
    assert_only_rejected_by(check, document)


@pytest.mark.parametrize(
    "document",
    [
        hermite("1", laurent=True),
        fraction(["x"], ["1"], ["x"], laurent=True),
        fraction(["0", "y"], ["0", "1"], ["x", "y"]),
        fraction([["0", "y"]], [["0", "1"]], ["1"])
        | {"answer": {"numerator": matrix(["x", "y"]), "denominator": identity(2)}}
        | {"evidence": {**UNIT, "rows": [[0, 1]]}},
        structurally_stable(field=7),
        fraction(["x"], ["1", "1"], ["x"]),
        UNSHAPED,
        about("factor_matrix", ["1"], {}, holds=False, problem={"determinants": []}),
    ],
)
def test_malformed(document):
    assert verdict_of(document).status == "malformed"


@pytest.mark.parametrize(
    "document",
    [
        shared([["1", "1"]] * 201, "x"),
    ],
)
def test_limits(document):
    assert verdict_of(document).status == "limit"


@pytest.mark.parametrize("rows", list(permutations([*diagonal("1", "1", "1"), ["0"] * 3]))[1:])
def test_rows_out_of_echelon_order(rows):
    assert verdict_of(hermite(*rows)).check == "form.echelon"


def test_two_pivots_in_one_column():
    assert_only_rejected_by("form.echelon", hermite("1", "x"))


@pytest.mark.parametrize(("i", "j"), list(permutations(range(3), 2)))
def test_one_entry_off_the_diagonal(i, j):
    rows = diagonal("1", "1", "1")
    rows[i][j] = "1"
    assert_only_rejected_by("form.diagonal", smith(rows, "1", "1"))


@pytest.mark.parametrize(("form", "right"), [(["x", "0"], True), (["0", "0"], False), (["x", "x"], False)])
def test_a_zero_row_agrees_only_with_a_zero_row(form, right):
    result = certalg.audit("hermite_form", [["x"], ["x^2"]], [[entry] for entry in form])
    assert verdict_of(result.certificate.to_dict()).holds == right
