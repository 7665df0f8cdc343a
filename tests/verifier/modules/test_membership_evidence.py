"""Forged lifts and syzygies."""

import pytest
from forging import assert_only_rejected_by, certificate, matrix, order, verdict_of

PRODUCT = {"method": "product"}


def member(generators, target, cofactors, **ring):
    problem = {"generators": matrix(*generators), "target": matrix(*target)}
    return certificate("lift", problem, {"cofactors": cofactors}, PRODUCT, **ring)


def outside(generators, target, basis, kind="lift", row=0, **ring):
    problem = {"generators": matrix(*generators), "target": matrix(target)}
    evidence = {"method": "groebner", "order": order(), "basis": matrix(*basis, columns=1)}
    return certificate(kind, problem, {"row": row}, evidence, False, **ring)


def power(exponent, cofactor):
    problem = {"generators": matrix("x^2"), "target": matrix("x")}
    return certificate(
        "radical_lift", problem, {"cofactors": matrix(cofactor), "exponents": [exponent]}, PRODUCT
    )


def syzygies(answer, basis, results):
    derivation = {"steps": [[]], "results": results}
    evidence = {"method": "elimination", "order": order(), "basis": matrix(*basis), "derivation": derivation}
    return certificate(
        "syzygies", {"generators": matrix("x", "y")}, {"syzygies": matrix(*answer, columns=2)}, evidence
    )


GRAPH = [["x", "1", "0"], ["y", "0", "1"]]
KOSZUL = ["0", "y", "-x"]
FORGERIES = [
    ("lift.product", member(["x", "y"], ["1"], matrix(["1", "1"]))),
    ("lift.product", member(["x"], ["x", "y"], matrix("1", "1"))),
    ("lift.product", member(["7*x"], ["x"], matrix("1"), field=7)),
    ("lift.remainder", outside(["x"], "x*y", ["x"])),
    ("lift.remainder", outside(["x"], "0", ["x"])),
    ("lift.remainder", outside(["x"], "x", ["1"])),
    ("basis.generators", outside(["x"], "x", [])),
    ("basis.pairs", outside(["x*y - 1", "x^2"], "1", ["x*y - 1", "x^2"])),
    ("basis.inverse", outside(["x"], "1", ["x"], laurent=True)),
    ("basis.inverse", outside(["x^2"], "x", ["x^2"], "radical_lift")),
    ("basis.inverse", outside(["x^2"], "x", ["y*_t - 1", "x^2"], "radical_lift")),
    ("basis.inverse", outside(["x"], "0", ["x"], "radical_lift")),
    ("lift.product", power(1, "1")),
    ("lift.product", power(0, "0")),
    ("syzygies.product", syzygies([["y", "-x"], ["1", "0"]], [*GRAPH, KOSZUL], [0])),
    ("derivation.result", syzygies([], [*GRAPH, KOSZUL], [0])),
    ("derivation.result", syzygies([["x*y", "-x^2"]], [*GRAPH, KOSZUL], [0])),
    ("basis.pairs", syzygies([], GRAPH, [])),
    ("basis.generators", syzygies([], GRAPH[:1], [])),
]
HONEST = [
    member(["x", "y"], ["x*y + y"], matrix(["y", "1"])),
    member(["x"], ["1"], matrix("x^-1"), laurent=True),
    outside(["x"], "y", ["x"]),
    outside(["x^2"], "y", ["y*_t - 1", "x^2"], "radical_lift"),
    power(2, "1"),
    syzygies([["y", "-x"]], [*GRAPH, KOSZUL], [0]),
]
MALFORMED = [
    ("inverse in a polynomial ring", member(["x"], ["1"], matrix("x^-1"))),
    ("too few cofactor rows", member(["x"], ["x", "1"], matrix("1"))),
    ("too few cofactors", member(["x", "y"], ["x"], matrix("1"))),
    ("target of another width", member(["x"], [["x", "1"]], matrix("1"))),
    ("no such row", outside(["x"], "y", ["x"], row=1)),
    ("negative exponent", power(-1, "1")),
    ("too few results", syzygies([], [*GRAPH, KOSZUL], [])),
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
