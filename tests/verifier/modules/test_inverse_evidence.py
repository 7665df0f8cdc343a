"""Forged inverses, and forged proofs that an invertible matrix has none."""

import pytest
from forging import assert_only_rejected_by, certificate, matrix, order, verdict_of


def inverse(rows, answer, kind="left_inverse"):
    return certificate(kind, {"matrix": matrix(*rows)}, {"inverse": answer}, {"method": "product"})


def none(rows, evidence, kind="left_inverse", **ring):
    return certificate(kind, {"matrix": matrix(*rows)}, {}, evidence, False, "x", **ring)


def point(value, vector=("1",), modulus="_t", denominator="1"):
    return {
        "method": "point",
        "modulus": modulus,
        "denominator": denominator,
        "point": [value],
        "vector": vector,
    }


def modular(prime, value, vector=(1,)):
    return {"method": "modular_point", "prime": str(prime), "point": [value], "vector": vector}


def unit_row(basis, column=0):
    outside = {"method": "groebner", "order": order(variables="x"), "basis": matrix(*basis)}
    return {"method": "unit_row", "column": column, "outside": outside}


def invertible_over_gf5():
    """With its residues 0 to 4 this matrix loses rank modulo 11; over GF(5) its determinant is 1."""
    rows = matrix(["2*x + 1", "x"], ["x", "3*x + 1"])
    return certificate("left_inverse", {"matrix": rows}, {}, modular(11, 1, [7, 1]), False, "x", 5)


FORGERIES = [
    ("inverse.product", inverse(["x", "y"], matrix(["1", "1"]))),
    ("inverse.product", inverse([["1", "0"]], matrix("1", "0"))),
    ("inverse.product", inverse(["1", "0"], matrix(["1", "0"]), "right_inverse")),
    ("point.denominator", none(["x", "x + 1"], point("0", denominator="0"))),
    ("point.denominator", none(["x", "x + 1"], point("_t", ["_t - 1"], "_t^2 - _t", "_t"))),
    ("point.invertible", none(["x"], point("0"), laurent=True)),
    ("point.invertible", none(["x"], point("_t", ["_t"], "_t^2"), laurent=True)),
    ("point.nonzero", none(["1"], point("1", ["0"]))),
    ("point.nonzero", none(["1"], point("1", ["_t"]))),
    ("point.kernel", none(["x", "x + 1"], point("0"))),
    ("point.kernel", none([["1", "0"]], point("0", ["1"]), "right_inverse")),
    ("modular_point.field", invertible_over_gf5()),
    ("modular_point.invertible", none(["x"], modular(3, 0), laurent=True)),
    ("modular_point.nonzero", none(["1"], modular(3, 0, [0]))),
    ("modular_point.kernel", none(["1"], modular(3, 0))),
    # These share a zero modulo 3, and none over QQ.
    ("modular_point.rank", none(["x", "x + 3"], modular(3, 0))),
    ("modular_point.rank", none(["3"], modular(3, 0))),
    ("lift.remainder", none(["1"], unit_row(["1"]))),
    ("basis.generators", none(["x", "x + 1"], unit_row(["x"]))),
]
HONEST = [
    inverse(["x", "-x + 1"], matrix(["1", "1"])),
    inverse([["1", "0"]], matrix("1", "0"), "right_inverse"),
    none(["x^2 - 2"], point("_t", modulus="_t^2 - 2")),
    none(["2*x - 1"], point("1", denominator="2")),
    none(["x^2 + 1"], point("_t", modulus="_t^2 + 1"), field=3),
    none([["1", "x"]], point("2", ["2", "-1"])),
    none(["x^2 - 2"], modular(7, 3)),
    none(["x"], unit_row(["x"])),
]
MALFORMED = [
    ("the zero ring", none(["1"], point("0", modulus="1"))),
    ("zero modulus", none(["1"], point("0", modulus="0"))),
    ("short vector", none([["1", "0"], ["0", "1"]], point("0", ["1"]))),
    ("composite modulus", none(["2"], modular(4, 0, [2]))),
    ("unreduced vector", none(["1"], modular(3, 0, [3]))),
    ("no such column", none(["1"], unit_row(["1"], 1))),
    ("empty inverse", inverse(["x"], matrix(columns=1))),
]


@pytest.mark.parametrize(("check", "document"), FORGERIES)
def test_forgery(check, document):
    assert_only_rejected_by(check, document)


@pytest.mark.parametrize("document", HONEST)
def test_honest(document):
    assert verdict_of(document), verdict_of(document)


@pytest.mark.parametrize(("fault", "document"), MALFORMED)
def test_malformed(fault, document):
    assert verdict_of(document).status == "malformed", fault
