"""Forged sums of squares, functionals and Positivstellensatz identities."""

import pytest
from forging import PRODUCT, assert_only_rejected_by, certificate, verdict_of

MOTZKIN = "x^4*y^2 + x^2*y^4 - 3*x^2*y^2 + 1"


def squares(f, *pairs, **ring):
    return certificate("sum_of_squares", {"polynomial": f}, {"squares": pairs}, PRODUCT, **ring)


def functional(f, values, **ring):
    evidence = {"method": "functional", "values": values}
    return certificate("sum_of_squares", {"polynomial": f}, {}, evidence, holds=False, **ring)


def term(base, *factors, weight="1"):
    return {"factors": factors, "weight": weight, "base": base}


def step(*cone, ideal=()):
    return {"cone": cone, "ideal": ideal}


def infeasible(where, steps=(), monoid=(), cone=(), ideal=()):
    evidence = {"method": "identity", "steps": steps, "monoid": monoid, "cone": cone, "ideal": ideal}
    return certificate("is_feasible", {"where": where}, {}, evidence, holds=False)


@pytest.mark.parametrize(
    "document",
    [
        squares("0"),
        squares("2*x^2 + 2*y^2", ["1", "x + y"], ["1", "x - y"]),
        functional(MOTZKIN, "x^2*y^2"),
        functional("x^3 + 1", "-x^3"),
        functional("x^2 - 3*x + 1", "x^2 + x + 1"),
        infeasible([["x^2 + 1", "="]], cone=[term("x")], ideal=[[0, "-1"]]),
        infeasible([["x", ">"], ["-x", ">="]], monoid=[0], cone=[term("1", 1)]),
        infeasible([["-x^2", ">="], ["x", ">"]], [step(term("x"), term("1", 0))], [1], ideal=[[2, "-1"]]),
    ],
)
def test_true_claims(document):
    assert verdict_of(document)


OPPOSITE = step(term("1", 0), term("1", 1))
FORGED = [
    ("squares.weights", squares("x^2 - y^2", ["1", "x"], ["-1", "y"])),
    ("squares.sum", squares("x^2 - 1", ["1", "x"])),
    ("squares.negative", functional("x^2 - 2*x + 1", "x^2 + x + 1")),
    ("squares.moments", functional("x^2 - 2*x + 1", "x")),
    ("squares.moments", functional("x^2 + y^2", "-x^2 - y^2")),
    # (x^2 - 2*x - 2)^2 has no term x^2, but its base needs x.
    ("squares.moments", functional("x^4 - 4*x^3 + 8*x + 4", "x^3")),
    ("identity.weights", infeasible([], cone=[term("1", weight="-1")])),
    ("identity.weights", infeasible([], [step(term("1", weight="0"))], ideal=[[0, "-1"]])),
    ("identity.ideal", infeasible([["1", ">="]], ideal=[[0, "-1"]])),
    ("identity.ideal", infeasible([["1", ">"]], [step(term("1"), ideal=[[0, "-1"]])], ideal=[[1, "-1"]])),
    ("identity.lemma", infeasible([], [step(term("1"))], ideal=[[0, "-1"]])),
    ("identity.monoid", infeasible([["x", ">="], ["-x", ">="]], monoid=[0], cone=[term("1", 1)])),
    ("identity.monoid", infeasible([["x", "="]], monoid=[0], ideal=[[0, "-1"]])),
    ("identity.sum", infeasible([["x", ">"]], monoid=[0])),
    # The step gives x = 0, and not 1 = 0.
    ("identity.sum", infeasible([["x", ">="], ["-x", ">="]], [OPPOSITE], ideal=[[2, "-1"]])),
]


@pytest.mark.parametrize(("check", "document"), FORGED)
def test_one_fault(check, document):
    assert_only_rejected_by(check, document)


@pytest.mark.parametrize(
    "document",
    [
        squares("x^2 + 1", ["1", "x + 1"], field=2),
        functional("x^-2", "-x^-2", laurent=True),
        infeasible([], [step(term("1"), ideal=[[0, "-1"]])], ideal=[[0, "-1"]]),
    ],
)
def test_other_rings_and_a_step_that_cites_itself(document):
    assert verdict_of(document).status == "malformed"


@pytest.mark.parametrize("f", ["x^9999998 - 1", "x^402 - 1"])
def test_too_many_monomials(f):
    assert verdict_of(functional(f, "1")).status == "limit"


QUADRANT = [["x", ">="], ["y", ">="]]


@pytest.mark.parametrize(
    "document",
    [
        squares("(x^2)/2", ["1/2", "x"], ["0", "y"]),
        infeasible([["x", ">"], ["y", ">"], ["-x*y", ">="]], monoid=[0, 1], cone=[term("1", 2)]),
        infeasible([*QUADRANT, ["-x*y - 1", ">="]], cone=[term("1", 0, 1), term("1", 2)]),
        infeasible([["x", "="], ["x - 1", "="]], ideal=[[0, "-1"], [1, "1"]]),
        infeasible(
            [["x^4 + y^2", "="], ["x", ">"]],
            [step(term("y"), term("x^2"), ideal=[[0, "-1"]]), step(term("x"), ideal=[[3, "-1"]])],
            monoid=[1],
            ideal=[[4, "-1"]],
        ),
    ],
)
def test_every_item_of_a_list_counts(document):
    assert verdict_of(document)


def test_every_factor_of_the_monoid_is_strict():
    where = [["1", ">"], ["x", "="]]
    assert_only_rejected_by("identity.monoid", infeasible(where, monoid=[0, 1, 0], ideal=[[1, "-1"]]))


@pytest.mark.parametrize("positive", ["x", "y"])
def test_a_product_that_vanishes_says_nothing_of_one_factor(positive):
    where = [*QUADRANT, ["x*y", "="], [positive, ">"]]
    forged = infeasible(where, [step(term("1", 0, 1), ideal=[[2, "-1"]])], [3], ideal=[[4, "-1"]])
    assert_only_rejected_by("identity.sum", forged)


def test_a_functional_is_rational():
    field = {"type": "algebraic", "minimal": "_a^2 - 2", "centre": ["7/5", "0"], "radius": "1/10"}
    assert verdict_of(functional("-1", "1", field={**field, "conjugate": "_a"})).status == "malformed"


def test_no_cofactor_has_a_negative_power_over_a_number_field():
    forged = infeasible([["x", "="]], ideal=[[0, "-x^-1"]])
    field = {"minimal": "_a^2 - 2", "centre": ["7/5", "0"], "radius": "1/10", "conjugate": "_a"}
    forged["ring"]["field"] = {"type": "algebraic", **field}
    assert verdict_of(forged).status == "malformed"
