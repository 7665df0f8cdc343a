"""Forged bases, eliminations and facts about quotients. Each forgery makes a false claim."""

import pytest
from forging import assert_only_rejected_by, certificate, matrix, order, verdict_of


def proof(results, steps=(), auxiliary=(), columns=1):
    derivation = {"steps": list(steps), "results": results}
    return {"derivation": derivation, "auxiliary": matrix(*auxiliary, columns=columns)}


def groebner(generators, basis, results, steps=(), auxiliary=(), change=None, in_order=None, **ring):
    generators = matrix(*generators)
    columns = generators["columns"]
    return certificate(
        "groebner",
        {"generators": generators, "order": in_order or order(variables=ring.get("variables", "xy"))},
        {"basis": matrix(*basis, columns=columns), "change": change},
        {"method": "groebner", "proof": proof(results, steps, auxiliary, columns)},
        **ring,
    )


def about(kind, basis, answer, holds=True, **parts):
    """A certificate about an ideal that is given by its basis."""
    evidence = {"method": "groebner", "basis": matrix(*basis), "proof": proof(list(range(len(basis))))}
    return certificate(
        kind, {"generators": matrix(*basis), "order": order(), **parts}, answer, evidence, holds
    )


def monomials(listed, basis=("x^2", "y"), max_degree=None):
    answer = {"monomials": [[0, monomial] for monomial in listed]}
    return about("standard_monomials", basis, answer, max_degree=max_degree)


def elimination(basis, answer, in_order):
    evidence = {"method": "groebner", "order": in_order, "basis": matrix(*basis)}
    evidence["proof"] = proof(list(range(len(basis))), columns=evidence["basis"]["columns"])
    problem = {"generators": matrix(*basis), "eliminated": ["x"]}
    answer = {"generators": matrix(*answer, columns=evidence["basis"]["columns"])}
    return certificate("elimination", problem, answer, evidence)


def blocks(first, second, module="top"):
    return {"blocks": order("lex", first)["blocks"] + order("lex", second)["blocks"], "module": module}


def normal_form(target, remainder):
    return about("normal_form", ["x^2 - y"], {"remainders": matrix(remainder)}, target=matrix(target))


LAURENT = {"variables": "x", "laurent": True}
FORGERIES = [
    ("basis.pairs", groebner(["x^2 - y", "x*y - 1"], ["x^2 - y", "x*y - 1"], [0, 1])),
    ("basis.pairs", groebner(["x^2 - y", "x*y - 1"], ["x^2 - y", "x*y - 1"], [0, 1], field=7)),
    # Coprime leading terms excuse a pair in an ideal only.
    ("basis.pairs", groebner([["x", "1"], ["y", "0"]], [["x", "1"], ["y", "0"]], [0, 1])),
    # Three pairs with the same lcm must not excuse each other.
    (
        "basis.pairs",
        groebner(["x*y - 1", "x*z", "y*z"], ["x*y - 1", "x*z", "y*z"], [0, 1, 2], variables="xyz"),
    ),
    ("basis.generators", groebner(["x", "y"], ["x"], [0])),
    ("basis.generators", groebner(["x", "y"], [], [])),
    ("basis.generators", groebner(["x", "y"], ["x"], [0], field=2**89 - 1)),
    ("basis.inverse", groebner(["x"], ["x"], [0], **LAURENT)),
    ("derivation.result", groebner(["x", "y"], ["1"], [0])),
    ("derivation.result", groebner(["x", "y"], ["1"], [2], steps=[[]])),
    ("groebner.auxiliary", groebner(["x - 1"], [], [], auxiliary=["_t - 1", "x - 1"], **LAURENT)),
    ("groebner.monic", groebner(["2*x"], ["2*x"], [0])),
    ("groebner.minimal", groebner(["x^2", "x"], ["x^2", "x"], [0, 1])),
    ("groebner.minimal", groebner(["x"], ["x", "x"], [0, 0])),
    ("groebner.reduced", groebner(["x + y", "y"], ["x + y", "y"], [0, 1])),
    ("groebner.change", groebner(["x"], ["x"], [0], change=matrix("2"))),
    ("elimination.order", elimination(["y - x", "x^2"], [], blocks("y", "x"))),
    ("elimination.order", elimination([["y", "x"], ["0", "x"]], [], blocks("x", "y", "pot"))),
    ("elimination.rows", elimination(["x - y", "y^2"], [], blocks("x", "y"))),
    ("normal_form.congruent", normal_form("x^3", "x")),
    ("normal_form.standard", normal_form("x^3", "x^3")),
    ("dimension.value", about("dimension", ["x*y"], {"dimension": 0})),
    ("dimension.value", about("dimension", ["x*y"], {"dimension": 2})),
    ("dimension.value", about("dimension", ["1"], {"dimension": 0})),
    ("monomials.infinite", about("standard_monomials", ["x", "y"], {}, False, max_degree=None)),
    ("monomials.infinite", about("standard_monomials", ["x"], {}, False, max_degree=3)),
    ("monomials.distinct", monomials(["1", "x", "x"])),
    ("monomials.standard", monomials(["1", "x", "y"])),
    ("monomials.standard", monomials(["1", "x"], max_degree=0)),
    ("monomials.complete", monomials(["1"])),
    ("monomials.complete", monomials([])),
    ("monomials.complete", monomials(["1", "y"], basis=["x"])),
]
HONEST = [
    groebner(["2*x", "x + y"], ["x", "y"], [2, 3], steps=[[[0, "(1)/2"]], [[1, "1"], [2, "-1"]]]),
    groebner(["0"], [], []),
    groebner(["x - 1"], ["x - 1"], [0], auxiliary=["_t - 1"], change=matrix("1"), **LAURENT),
    elimination(["x - y", "y^2"], ["y^2"], blocks("x", "y")),
    normal_form("x^3", "x*y"),
    about("dimension", ["x*y"], {"dimension": 1}),
    about("dimension", ["1"], {"dimension": -1}),
    about("standard_monomials", ["x"], {}, False, max_degree=None),
    monomials(["1", "x"]),
    monomials(["1", "y"], basis=["x"], max_degree=1),
]
MALFORMED = [
    ("later step", groebner(["x"], ["1"], [1], steps=[[[1, "1"]]])),
    ("negative row", groebner(["x"], ["x"], [-1])),
    ("too few results", groebner(["x"], ["1"], [])),
    ("inverse in a polynomial ring", groebner(["x"], ["1"], [1], steps=[[[0, "x^-1"]]])),
    ("auxiliary rows in a polynomial ring", groebner(["x"], ["x"], [0], auxiliary=["_t"])),
    ("negative power in a basis", groebner(["x^-1"], ["x^-1"], [0], **LAURENT)),
    ("zero row", groebner(["0"], ["0"], [0])),
    ("a variable outside the order", groebner(["x"], ["x"], [0], in_order=order(variables="x"))),
    ("a variable twice", groebner(["x"], ["x"], [0], in_order=order(variables="xyx"))),
    ("change of the wrong shape", groebner(["x"], ["x"], [0], change=matrix(columns=1))),
    ("no negative form", {**groebner(["x"], ["x"], [0]), "holds": False}),
    ("not a monomial", monomials(["1", "2*x"])),
    ("dimension as a boolean", about("dimension", ["x*y"], {"dimension": True})),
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
