import pytest
from forging import assert_only_rejected_by, certificate, matrix, order, verdict_of

import certalg

PRODUCT = {"method": "product"}
ONE, IDENTITY = matrix("1"), matrix(["1", "0"], ["0", "1"])


def coprime(rows, *proof):
    return {
        "method": "coprime",
        "rows": rows,
        "proof": [{"others": others, "cofactors": cofactors} for others, cofactors in proof],
    }


def prime(given, evidence, holds=True, variables="xy"):
    return certificate("is_minor_prime", {"matrix": given}, {}, evidence, holds, variables)


def factor(common, *reduced):
    return {"method": "factor", "factor": common, "reduced": reduced}


def factors(given, determinants, *found):
    answer = {"factors": found} if found else {}
    return certificate(
        "factor_matrix", {"matrix": given, "determinants": determinants}, answer, PRODUCT, bool(found)
    )


def form(kind, given, evidence=PRODUCT, holds=True, **answer):
    return certificate(kind, {"matrix": given, "variable": "x"}, answer, evidence, holds)


def hermite(given):
    return form("hermite_form", given, form=given, left=IDENTITY if len(given["rows"]) == 2 else ONE)


def smith(given, *quotient):
    return form(
        "smith_form",
        given,
        {"method": "quotients", "quotients": [quotient]},
        form=given,
        left=IDENTITY,
        right=IDENTITY,
    )


def no_divisor(column, basis):
    proof = certalg.groebner(column, variables="x y z").certificate.to_dict()["evidence"]["proof"]
    evidence = {
        **factor("1", *column),
        "method": "codimension",
        "order": order(variables="xyz"),
        "basis": matrix(*basis),
        "proof": proof,
    }
    return certificate("divisor", {"matrix": matrix(*column), "side": "right"}, {}, evidence, False, "xyz")


UNIT = coprime([[0]], (["0"], ["1"]), (["0"], ["1"]))


def modular(entries, modulus, *residues):
    proof = [{"others": [], "modulus": modulus, "residues": list(residues)}]
    evidence = {"method": "coprime", "rows": [[k] for k in range(len(entries))], "proof": proof}
    return prime(matrix(*entries), evidence, variables="x")


def test_coprime_modulo_a_number():
    assert verdict_of(modular(["(x + 2)/2", "x + 1"], 6, [1], [5]))
    document = modular(["x + 1", "x + 1"], 5, [1], [4])
    document["ring"]["field"] = {"type": "GF", "modulus": "7"}
    assert verdict_of(document).status == "malformed"


FORGERIES = [
    ("coprime.modulus", modular(["x"], 1, [])),
    ("coprime.leading", modular(["5*x + 1"], 5, [1])),
    ("coprime.leading", modular(["2*x + 1"], 4, [1, 2])),
    ("coprime.leading", modular(["(5*x + 1)/5"], 5, [1])),
    ("coprime.residues", modular(["x + 1"], 5, [1])),
    ("coprime.residues", modular(["x + 1", "x + 1"], 5, [1], [4])),
    ("coprime.nonzero", prime(matrix("0"), coprime([[0]]), variables="")),
    ("coprime.degree", prime(matrix("x*y + 1"), UNIT)),
    ("coprime.combination", prime(matrix("x"), coprime([[0]], ([], ["1"])), variables="x")),
    ("coprime.combination", prime(matrix("x"), coprime([[0]], ([], ["0"])), variables="x")),
    ("minors.factor", prime(matrix("x", "y"), factor("x", "1", "1"), False)),
    ("minors.unit", prime(matrix("x", "y"), factor("1", "x", "y"), False)),
    ("minors.codimension", no_divisor(["x", "y"], ["x", "y"])),
    ("minors.codimension", no_divisor(["1", "y"], ["1"])),
    ("factors.mismatch", factors(matrix("x*y"), ["x", "y"])),
    ("factors.product", factors(matrix("x"), ["x", "y"], matrix("x"), matrix("y"))),
    (
        "factors.product",
        certificate(
            "divisor", {"matrix": matrix("x"), "side": "left"}, {"cofactor": ONE, "divisor": ONE}, UNIT
        ),
    ),
    ("factors.determinants", factors(matrix("x*y"), ["x", "y"], matrix("y"), matrix("x"))),
    (
        "fraction.product",
        certificate(
            "matrix_fraction",
            {"numerators": ONE, "denominators": matrix("x"), "side": "right"},
            {"numerator": ONE, "denominator": ONE},
            UNIT,
        ),
    ),
    ("form.product", form("hermite_form", matrix("x"), form=ONE, left=ONE)),
    ("form.product", form("bezout_identity", matrix("x"), combination=ONE, remainder=ONE)),
    ("form.invertible", form("hermite_form", ONE, form=matrix("x"), left=matrix("x"))),
    ("form.invertible", form("bezout_identity", matrix("x"), combination=matrix("0"), remainder=matrix("0"))),
    ("form.monic", hermite(matrix("2*x"))),
    ("form.echelon", hermite(matrix(["0", "1"], ["1", "0"]))),
    ("form.echelon", hermite(matrix("0", "1"))),
    ("form.reduced", hermite(matrix(["1", "y"], ["0", "1"]))),
    ("form.diagonal", smith(matrix(["1", "1"], ["0", "1"]), "1", "1")),
    ("form.divides", smith(matrix(["x", "0"], ["0", "1"]), "1", "x")),
    ("form.divides", smith(matrix(["x", "0"], ["0", "1"]), "0", "0")),
    ("form.divides", smith(matrix(["x", "0"], ["0", "1"]), "1", "1")),
    ("form.common", form("bezout_identity", matrix("y"), factor("y", "1"), False)),
    (
        "form.free",
        form(
            "bezout_identity",
            matrix(["1", "x"], ["0", "1"]),
            combination=IDENTITY,
            remainder=matrix(["1", "x"], ["0", "1"]),
        ),
    ),
]


@pytest.mark.parametrize(("check", "document"), FORGERIES)
def test_forgery(check, document):
    assert_only_rejected_by(check, document)
