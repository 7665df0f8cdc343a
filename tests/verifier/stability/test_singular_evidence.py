"""Forged evidence about singularities of the second kind."""

import pytest
from forging import assert_only_rejected_by, certificate, matrix, verdict_of

from certalg import is_stable, polynomial

GAUSSIAN = {
    "type": "algebraic",
    "minimal": "_a^2 + 1",
    "centre": ["0", "1"],
    "radius": "1/4",
    "conjugate": "-_a",
}
ROOT_TWO = {**GAUSSIAN, "minimal": "_a^2 - 2", "centre": ["7/5", "0"], "radius": "1/10", "conjugate": "_a"}
POSITIVE = [["1", "0"]]
GOODMAN = "2 - x - y"
SQUARE = "(2*x*y - x - y)^2"  # of its reflection
ACROSS_AND_ALONG = (["_a*t + 1", "1"], ["_a*t + 1", "-_a*t + 1"])


def expanded(text):
    return str(polynomial(text))


def filter_(a, b, proof, *, holds, names="xy", convention="delay", field=0):
    problem = {"numerator": a, "denominator": matrix(b), "convention": convention}
    substitution = [] if convention == "continuous" else list(names)
    evidence = {"method": "polydisc", "substitution": substitution, "reduced": None, "proof": proof}
    return certificate("is_stable", problem, {}, evidence, holds, names, field)


def inverse(q):
    return {"method": "inverse", "inverse": q}


def step(following="-2*u + 4 - 2*u^-1", root="u - 1", rest="2", cells=POSITIVE):
    return {"polynomial": following, "positive": {"root": root, "rest": rest, "cells": cells}}


def summable(a=SQUARE, b=GOODMAN, *, factor=None, only_step=None, axis="(1)/2", scale="1", **changes):
    zero_free = {"variables": [0, 1], "axis": inverse(axis), "steps": [only_step or step()]}
    cells = changes.pop("cells", POSITIVE)
    item = {"factor": factor or b, "power": 1, "zero_free": zero_free, "scale": scale, "cells": cells}
    names = changes.pop("names", "xy")
    proof = {"method": "reflection", "regular": "1", "no_zero": inverse("1"), "factors": [item]}
    return filter_(expanded(a), b, {**proof, "multipliers": ["0", "1"], **changes}, holds=True, names=names)


def two_curves(a="x*y - x - y + 1", b=GOODMAN, curves=ACROSS_AND_ALONG, primitive="0", **options):
    ring = {"field": options.pop("over", GAUSSIAN), "variables": ["t"], "laurent": False}
    proof = {"method": "two_curves", "ring": ring, "primitive": primitive, "curves": curves}
    return filter_(a, b, proof, holds=False, **options)


WITH_POLES = {"a": "(2*x*y - 3*x - y)^2", "b": "2 - x - 3*y"}
IN_ONE_VARIABLE = {"names": "s", "convention": "continuous"}
NO_FACTORS = {
    "method": "reflection",
    "regular": "2",
    "no_zero": inverse("(1)/2"),
    "factors": [],
    "multipliers": ["s + 1"],
}
FORGERIES = [
    ("singular.discrete", filter_("1", "s + 1", NO_FACTORS, holds=True, **IN_ONE_VARIABLE)),
    ("singular.discrete", two_curves("1", "s", [["_a*t + 1"], ["2*_a*t + 1"]], **IN_ONE_VARIABLE)),
    ("summable.factors", summable(b="1 - 2*x", factor=GOODMAN)),
    ("summable.numerator", summable(a="(1 - x)*(1 - y)")),
    (
        "summable.variables",
        summable("(z^2*(2*x*y - x - y) + 3*x*y*(z - 1))^2", "2 - x - y + 3*z - 3*z^2", names="xyz"),
    ),
    ("summable.step", summable(**WITH_POLES)),
    (
        "summable.positive",
        summable(**WITH_POLES, only_step=step("-2*u - 4 - 2*u^-1", "u + 1", "-2", [["-1", "0"]])),
    ),
    ("summable.positive", summable(**WITH_POLES, only_step=step("-2*u - 4 - 2*u^-1"))),
    (
        "summable.positive",
        summable("(2 - x - y + 2*x*y)^2", "2 - x - y + 2*x*y", only_step=step("0", root="0")),
    ),
    # The constant term changes its sign on the circle.
    (
        "stable.cell",
        summable(
            "(2*x*y + 2*x + y)^2", "2 + x + 2*y", only_step=step("2*u + 1 + 2*u^-1", "1", "2*u + 1 + 2*u^-1")
        ),
    ),
    # The scale supplies the zeros that the numerator lacks.
    ("stable.cell", summable("1", scale="2*x*y - x - y", cells=POSITIVE * 2)),
    # For x on the circle there is no zero y in the disc, but there is one at x = 1/3.
    (
        "stable.inverse",
        summable(
            "(x*y - 3*y + x)^2",
            "1 - 3*x + y",
            only_step=step("-3*u + 9 - 3*u^-1", "1", "-3*u + 9 - 3*u^-1", [0, *POSITIVE, *POSITIVE]),
        ),
    ),
    ("stable.inverse", summable(b=expanded("(2 - x - y)*(1 - 2*x)"), factor=GOODMAN, regular="1 - 2*x")),
    ("discontinuous.start", two_curves("1", "3 - x - y", [["1", "1"], ["_a", "1"]])),
    ("discontinuous.start", two_curves("1", "3 - x - y", [["t", "1"], ["_a*t", "1"]])),
    ("discontinuous.limits", two_curves(expanded(SQUARE))),
    ("discontinuous.limits", two_curves("1", "3 - x - y")),
    ("discontinuous.limits", two_curves(expanded(f"x^2*y*({GOODMAN})"))),
    ("discontinuous.limits", two_curves(expanded(SQUARE), curves=[["1", "1"], ["_a*t + 1", "1"]])),
    ("discontinuous.limits", two_curves(curves=[ACROSS_AND_ALONG[1]] * 2)),
    # 7/5 is in the disc of the square root of 2, but is no root.
    ("discontinuous.field", two_curves(b="5*_a - 5 - x - y", primitive="(7)/5", field=ROOT_TWO)),
    ("discontinuous.field", two_curves(primitive="-_a", field=GAUSSIAN)),
]


@pytest.mark.parametrize(("check", "document"), FORGERIES)
def test_forgery(check, document):
    assert_only_rejected_by(check, document)


@pytest.mark.parametrize("document", [summable(), two_curves(), two_curves(primitive="_a", field=GAUSSIAN)])
def test_honest_evidence(document):
    assert verdict_of(document)


@pytest.mark.parametrize(
    "document",
    [
        summable(multipliers=[]),
        summable(multipliers=["0", "1", "0"]),
        two_curves(over={"type": "QQ"}),
        two_curves(over={"type": "GF", "modulus": "7"}),
        two_curves(curves=[[], []]),
        two_curves(curves=[["t^-1", "1"], ["1", "1"]]),
        two_curves(primitive="t"),
    ],
)
def test_evidence_of_another_shape(document):
    assert verdict_of(document).status == "malformed"


def test_a_radius_does_not_take_this_evidence():
    """Its lower end says that B has no zero at all."""
    document = summable()
    proofs = {"low": document["evidence"]["proof"], "high": two_curves()["evidence"]["proof"]}
    document["evidence"]["proof"] = proofs
    radius = {**document, "kind": "stability_radius", "answer": {"low": "1", "high": "1"}}
    assert verdict_of(radius).status == "malformed"


@pytest.mark.parametrize(("power", "count", "status"), [(200, 201, "invalid"), (9_999_999, 2, "malformed")])
def test_a_high_power_of_a_factor_does_not_fill_the_memory(power, count, status):
    document = summable(multipliers=["0"] * count)
    document["evidence"]["proof"]["factors"][0]["power"] = power
    assert verdict_of(document).status == status


@pytest.mark.parametrize(("start", "status"), [("_a + 1", "invalid"), ("_a*t + 1", "limit")])
def test_a_high_power_on_a_curve_does_not_fill_the_memory(start, status):
    assert verdict_of(two_curves("x^1000000", curves=[[start, "1"]] * 2)).status == status


def proved_summable(a, b):
    document = is_stable(b, "delay", numerator=a).certificate.to_dict()
    assert verdict_of(document)
    return document, document["evidence"]["proof"]["factors"]


def test_two_factors_and_a_variable_that_they_lack():
    _, factors = proved_summable("(1 - x)^4*(1 + x)^4*(1 + z)", "(2 - x - y)*(2 + x - y)")
    assert len(factors) == 2


def test_a_factor_with_complex_coefficients():
    _, (factor,) = proved_summable("(2*x*y - x + I*y)^2", "2 - I*x - y")
    assert "_a" in factor["factor"]


def test_every_step_of_schur_and_cohn_is_needed():
    document, (factor,) = proved_summable("(1 - x^3)^4", "6 - 3*x^3 - y - y^2 - y^3")
    steps = factor["zero_free"]["steps"]
    assert len(steps) == 3
    steps[2]["polynomial"] = steps[1]["polynomial"]
    assert verdict_of(document).check == "summable.step"
    steps.pop()
    assert verdict_of(document).status == "malformed"


def test_the_curves_start_together_in_every_variable():
    assert_only_rejected_by("discontinuous.start", two_curves("1", "3 - x - y", [["1", "1"], ["1", "_a"]]))


def test_a_curve_within_the_zeros_of_b_shows_nothing():
    document = two_curves("1", curves=[["1", "1"], ["_a*t + 1", "1"]])
    assert verdict_of(document).check == "discontinuous.limits"


@pytest.mark.parametrize("change", [{"laurent": True}, {"variables": ["t", "w"]}, {"field": {"type": "QQ"}}])
def test_curves_in_another_ring(change):
    document = two_curves(curves=[["t + 1", "1"], ["1", "1"]])
    document["evidence"]["proof"]["ring"].update(change)
    assert verdict_of(document).status == "malformed"


def test_the_two_variables_of_a_factor():
    document = summable()
    zero_free = document["evidence"]["proof"]["factors"][0]["zero_free"]
    zero_free["variables"] = [1, 0]
    assert verdict_of(document)
    zero_free["variables"] = [0, 1, 1]
    assert verdict_of(document).status == "malformed"


def test_a_quotient_that_is_continuous_at_the_point():
    assert_only_rejected_by("discontinuous.limits", two_curves("y", "x^3*y^3 + 2"))


def test_a_scale_that_is_not_real():
    document = summable(scale="_a", multipliers=["0", "-1"])
    document["ring"]["field"] = GAUSSIAN
    assert verdict_of(document)


def test_two_curves_from_another_point():
    curves = (["-t + _a", "_a"], ["-t + _a", "t + _a"])
    assert verdict_of(two_curves("x*y + x + y + 1", "2 + x + y", curves))
