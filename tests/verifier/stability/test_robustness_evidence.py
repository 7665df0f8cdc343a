"""Evidence on either side of each condition in proofs/robustness.md."""

import json
from pathlib import Path

import pytest
import sympy
from forging import assert_only_rejected_by, certificate, verdict_of
from oracles import is_true

import certalg

SAMPLES = Path(__file__).parents[3] / "proofs" / "samples"
MARGIN = {"method": "margin", "inverse": "1"}
QUARTER = {"method": "margin", "inverse": "(1)/4"}
FALSE_CONSTANT = {"method": "constant", "condition": 0}
POLE_AT_ONE = {
    "method": "factor",
    "restriction": [[["1", "0"], [1]]],
    "factor": "1 - u",
    "cofactor": "1",
    "bezout": ["1", "0"],
}


def on_box(b, low, high, proof, *, holds=True, convention="delay", delays="x", substitution=None, **ring):
    problem = {"denominator": b, "parameters": [["a", low, high]], "convention": convention}
    if substitution is None:
        substitution = [] if convention == "continuous" else [f"w{k}" for k in range(len(delays))]
    evidence = {"method": "family", "substitution": substitution, "proof": proof}
    return certificate("stable_on_box", problem, {}, evidence, holds, f"a{delays}", **ring)


def by_cells(cells, affine=(0,), bits=30):
    torus = {"bits": bits, "affine": list(affine), "cells": cells}
    return {"method": "cells", "centre": {"method": "inverse", "inverse": "1"}, "torus": torus}


def member(value, pole):
    return {"method": "member", "values": [value], "pole": pole}


def on_curve(value, restriction, lost=1, size=0):
    point = {"method": "real_point", "modulus": "_t", "interval": ["0", "0"], "denominator": "1"}
    parts = {"curve": [value], "restriction": restriction, "lost": lost, "size": size}
    return {"method": "curve", **parts, "point": {**point, "point": ["0", "0"]}}


def sample(name):
    return json.loads((SAMPLES / f"{name}.cert.json").read_bytes())


HALF_CIRCLE = [["1", "-1"]]  # the values of 1 - iy, for y from 0 up
CONSTANT_MINORS = {"method": "minors", "minors": [[]], "lowest": {"method": "line", "cuts": ["0"]}}
ROUTH_STEP = {"method": "routh_step", "first": FALSE_CONSTANT, "second": FALSE_CONSTANT}
STEP_IN_DISCRETE_TIME = {**ROUTH_STEP, "proof": {"method": "margin", "inverse": "(1)/4"}}
FORGERIES = [
    ("family.cone", on_box("1 + 4*x^-1", "0", "1", QUARTER, delays="xy", laurent=True)),
    ("family.cone", on_box("1 + 4*y^-1", "0", "1", QUARTER, delays="xy", laurent=True)),
    ("family.cone", on_box("a*x", "-1", "1", member("0", None), holds=False)),
    ("family.cone", on_box("1 + a*x*y", "-1/2", "1/2", MARGIN, delays="xy", substitution=["w0", "w0"])),
    ("family.margin", on_box("1 + a*x", "-1", "1", MARGIN)),
    ("family.margin", on_box("(2 + x + 2*a*x)/2", "-1/2", "1/2", MARGIN)),
    ("family.affine", on_box("(8 + 8*a^2*x + a*x)/8", "-1", "1", by_cells(HALF_CIRCLE))),
    ("family.cell", on_box("1 + a*x", "-1", "1", by_cells(HALF_CIRCLE))),
    ("family.cell", on_box("1 + a*x", "-1/2", "1/2", by_cells(HALF_CIRCLE, bits=0))),
    ("family.dimension", on_box("1 + y^2", "0", "1", CONSTANT_MINORS, delays="xy")),
    ("family.step", on_box("2 + x", "0", "1", STEP_IN_DISCRETE_TIME)),
    ("family.factors", on_box("1 + a*x", "0", "1", {"method": "factors", "factors": [], "proofs": []})),
    ("member.box", on_box("1 - a*x", "0", "1/2", member("1", POLE_AT_ONE), holds=False)),
    ("member.origin", on_box("1 - a*x", "0", "1/2", member("0", None), holds=False)),
    ("member.restriction", on_box("1 + a*x", "0", "1/2", on_curve("(1)/2", ["2*u"]), holds=False)),
    (
        "member.restriction",
        on_box(
            "a + x", "1", "2", on_curve("1", ["-u"], lost=0, size=1), holds=False, convention="continuous"
        ),
    ),
]


@pytest.mark.parametrize(("check", "document"), FORGERIES)
def test_a_forgery(check, document):
    assert_only_rejected_by(check, document)


@pytest.mark.parametrize(
    "document",
    [
        on_box("1 + a*x", "-99/100", "99/100", MARGIN),
        on_box("1 + a*x", "-99/100", "99/100", by_cells(HALF_CIRCLE, affine=())),
        on_box("1 + a*x", "-1/2", "1/2", by_cells([0, ["2", "-1"], ["1", "-2"]])),
        on_box("1 - a*x", "0", "1", member("1", POLE_AT_ONE), holds=False),
        on_box("a + x", "0", "1", member("0", None), holds=False),
        on_box("1 + a*x", "0", "1", on_curve("1", ["u"]), holds=False),
    ],
)
def test_honest_evidence(document):
    assert verdict_of(document)
    assert is_true(document)


@pytest.mark.parametrize(
    "document",
    [
        on_box("1 + a*x", "1/2", "0", MARGIN),
        on_box("1 + a^-1*x", "2", "3", MARGIN, laurent=True),
        on_box("1 + a*x", "0", "0", MARGIN, field=7),
        on_box("1 + a*x", "-1/2", "1/2", by_cells([])),
        on_box("1 + a*x", "-1/2", "1/2", by_cells([0, ["2", "-1"]])),
        on_box("1 + a*x", "0", "1", {**CONSTANT_MINORS, "minors": []}),
        on_box("1 + a*x^-1", "0", "1", MARGIN, convention="continuous", laurent=True),
    ],
)
def test_malformed_evidence(document):
    assert verdict_of(document).status == "malformed"


@pytest.mark.parametrize(
    ("name", "interval"),
    [
        ("yes-cells", ["1", "9"]),
        ("yes-margin", ["0", "3/5"]),
        ("yes-routh", ["-1/1000", "1"]),
        ("yes-minors", ["-1/1000", "1"]),
        ("yes-factors", ["0", "3"]),
        ("no", ["0", "59/100"]),
        ("no-curve", ["1", "7/5"]),
    ],
)
def test_a_sample_is_true_and_fails_on_a_box_with_the_other_verdict(name, interval):
    document = sample(f"stable_on_box-{name}")
    assert is_true(document)
    document["problem"]["parameters"][-1][1:] = interval
    assert not verdict_of(document)
    assert not is_true(document)


@pytest.mark.parametrize(("name", "step"), [("yes", "1/20"), ("no", "1/21")])
def test_a_sample_is_true_and_fails_for_a_step_with_the_other_verdict(name, step):
    document = sample(f"stays_stable-{name}")
    assert is_true(document)
    document["problem"]["step"] = step
    assert verdict_of(document).status == "invalid"
    assert not is_true(document)


def test_every_section_needs_a_proof():
    document = sample("stays_stable-yes")
    document["problem"]["sections"].append({"denominator": "1 - z1", "moving": "z1"})
    assert verdict_of(document).status == "malformed"


def test_complex_coefficients_need_the_whole_circle():
    result = certalg.stable_on_box("1 + (I/2 + a)*x", {"a": (0, "1/8")}, "delay")
    document = json.loads(result.certificate.data)
    document["evidence"]["proof"]["torus"]["cells"] = HALF_CIRCLE
    assert not verdict_of(document)


# The criterion of Routh and Hurwitz, on polynomials whose roots are known


def is_false(condition):
    return {"method": "constant", "condition": condition}


def with_roots(roots, leading):
    x = sympy.Symbol("x")
    return str(sympy.expand(leading * sympy.prod(x - root for root in roots))).replace("**", "^")


PAIR = [-1 + 3 * sympy.I, -1 - 3 * sympy.I]
KNOWN_ROOTS = [
    ([-2], True),
    ([0], False),
    ([-1, -2], True),
    ([-3, 1], False),
    ([-1, *PAIR], True),
    ([-1, sympy.I, -sympy.I], False),
    ([-3, 1 + 5 * sympy.I, 1 - 5 * sympy.I], False),
    ([-1, -2, *PAIR], True),
    ([-1, -2, 3 * sympy.I, -3 * sympy.I], False),
    ([-4, -5, 1 + 6 * sympy.I, 1 - 6 * sympy.I], False),
    ([-1, -1, -7, *PAIR], True),
]


@pytest.mark.parametrize("leading", [1, -2])
@pytest.mark.parametrize(("roots", "is_stable"), KNOWN_ROOTS)
def test_minors_and_steps_prove_the_yes_and_a_curve_the_no(roots, is_stable, leading):
    def is_valid(proof, *, holds):
        b = with_roots(roots, leading)
        return bool(verdict_of(on_box(b, "0", "0", proof, holds=holds, convention="continuous")))

    minors = {"method": "minors", "minors": [[is_false(1)] * len(roots)], "lowest": is_false(0)}
    steps = {"method": "minors", "minors": [[]], "lowest": is_false(0)}
    for _ in roots:
        steps = {**ROUTH_STEP, "proof": steps}
    assert is_valid(minors, holds=True) == is_stable
    assert is_valid(steps, holds=True) == is_stable
    curves = [on_curve("0", ["u"], lost, size) for lost in range(8) for size in range(7)]
    assert any(is_valid(curve, holds=False) for curve in curves) != is_stable


# Evidence that is sound in all but one part

ROOT_TWO = {"type": "algebraic", "minimal": "_a^2 - 2", "centre": ["7/5", "0"], "radius": "1/10"}
ROOT_TWO["conjugate"] = "_a"
GAUSSIAN = {**ROOT_TWO, "minimal": "_a^2 + 1", "centre": ["0", "1"], "conjugate": "-_a"}
CONTINUOUS = {"convention": "continuous"}
NO_MINORS = {"method": "minors", "minors": [[]], "lowest": is_false(0)}


def on_square(b, proof, *, holds=True):
    document = on_box(b, "0", "1/4", proof, holds=holds)
    document["ring"]["variables"].append("b")
    document["problem"]["parameters"].append(["b", "0", "1/4"])
    return document


def by_factors(*factors):
    return {"method": "factors", "factors": list(factors), "proofs": [MARGIN] * len(factors)}


def stays(*denominators, moving="x", step="1/4", variables="x"):
    sections = [{"denominator": b, "moving": moving} for b in denominators]
    proofs = [{"substitution": ["w0"], "proof": MARGIN}] * len(sections)
    problem = {"sections": sections, "step": step, "convention": "delay"}
    evidence = {"method": "sections", "proofs": proofs}
    return certificate("stays_stable", problem, {}, evidence, variables=variables)


def at_two(a, b):
    return {"method": "member", "values": [a, b], "pole": POLE_AT_ONE}


def on_two_curves(a, b):
    return {**on_curve(a, ["u"]), "curve": [a, b]}


@pytest.mark.parametrize(
    ("check", "document"),
    [
        ("stable.inverse", on_box("1 + 4*x", "0", "0", by_cells([["1", "1"]]))),
        ("stable.inverse", on_box("1 + 2*x", "0", "0", by_factors("1 + 2*w0", "1"))),
        ("stable.inverse", on_box("1 + 2*x", "0", "0", by_factors("1", "1 + 2*w0"))),
        ("unstable.factor", on_box("1 - a*x", "0", "1/2", member("1/2", POLE_AT_ONE), holds=False)),
        ("member.box", on_square("1 - a*x", at_two("1", "0"), holds=False)),
        ("member.box", on_square("1 - b*x", at_two("0", "1"), holds=False)),
        ("real_point.signs", on_square("1 + a*x", on_two_curves("1", "0"), holds=False)),
        ("real_point.signs", on_square("1 + b*x", on_two_curves("0", "1"), holds=False)),
        ("real_point.signs", on_box("2 + 2*a*x", "3/2", "2", on_curve("1", ["u"]), holds=False)),
        (
            "real_point.signs",
            on_box("a*x + 1", "0", "1", on_curve("_t", ["u"], 2), holds=False, **CONTINUOUS),
        ),
        ("empty.constant", on_box("1", "0", "1", {**ROUTH_STEP, "proof": MARGIN}, **CONTINUOUS)),
        ("family.cell", on_box("1 + a*x", "0", "1", by_cells(HALF_CIRCLE))),
        ("family.cell", on_box("1 + a*x", "-1", "1/2", by_cells(HALF_CIRCLE, affine=()))),
        ("family.cell", on_box("1 + a*x", "-1/2", "1", by_cells(HALF_CIRCLE, affine=()))),
        ("family.affine", on_square("1 + a*b*x", by_cells(HALF_CIRCLE, affine=(0, 1)))),
        ("empty.constant", on_box("a", "0", "1", NO_MINORS, **CONTINUOUS)),
        ("family.margin", stays("1", "(4 + 3*x)/4")),
        ("family.margin", stays("(4 - 3*x)/4", "1")),
        ("family.margin", stays("1", moving="x + x^2", step="1/2")),
        (
            "family.dimension",
            on_box("x + 1 - y", "0", "0", {**ROUTH_STEP, "proof": MARGIN}, delays="xy", **CONTINUOUS),
        ),
        (
            "member.restriction",
            on_box("2 + y", "0", "1", on_curve("0", ["u", "2*u"]), holds=False, delays="xy"),
        ),
        (
            "member.restriction",
            on_box("2 + x", "0", "1", on_curve("0", ["2*u", "u"]), holds=False, delays="xy"),
        ),
        (
            "member.restriction",
            on_box("1 + x*y", "0", "1", on_curve("0", ["u", "_a"]), holds=False, delays="xy", field=ROOT_TWO),
        ),
    ],
)
def test_the_check_that_refuses(check, document):
    assert verdict_of(document).check == check


@pytest.mark.parametrize(
    "document",
    [
        on_box("1 + _a*x", "0", "0", NO_MINORS | {"minors": [[is_false(1)]]}, field=GAUSSIAN),
        on_box("1 + _a*x", "0", "0", on_curve("0", ["u"]), holds=False, field=GAUSSIAN),
        on_box("1 + 2*x", "0", "0", NO_MINORS),
        on_box("1 + x", "0", "0", {"method": "minors", "minors": [[is_false(0)], []], "lowest": is_false(1)}),
        on_box("1", "0", "0", NO_MINORS | {"minors": [[], []]}, **CONTINUOUS),
        on_box("1 + a", "0", "0", MARGIN, delays=""),
        on_box("1 + a*x", "0", "0", by_cells(HALF_CIRCLE, affine=(0, 0))),
        on_box("1 + a*x", "0", "0", by_cells(HALF_CIRCLE, affine=(1,))),
        on_box("1 + a*x", "0", "0", by_cells([1])),
        on_box("1 + a*x", "0", "0", by_cells([["1", "0"]] * 2)),
        on_square("1 - x", member("0", POLE_AT_ONE), holds=False),
        on_box("1 + a*x", "0", "0", on_curve("0", ["u"], lost=2), holds=False),
        on_box("1 + x*y^-1", "0", "1", MARGIN, delays="xy", laurent=True, **CONTINUOUS),
        stays("1", moving="x^2 + 2*x"),
        stays(),
        stays("1", moving="x + 2*x^2"),
        stays("1", moving="1", variables=""),
    ],
)
def test_evidence_of_the_wrong_shape(document):
    assert verdict_of(document).status == "malformed"


def test_a_restriction_may_have_norm_one_over_a_number_field():
    curve = on_curve("1", ["u"], lost=0, size=1)
    curve["point"] |= {"modulus": "_t^2 - 2", "interval": ["1", "2"], "point": ["0", "0", "_t"]}
    assert verdict_of(on_box("1 + _a*a*x", "0", "1", curve, holds=False, field=ROOT_TWO))


def test_a_member_that_is_stable_as_a_shorter_recursion_is_not_called_unstable():
    assert verdict_of(on_box("a*x + 1", "0", "0", MARGIN, convention="shift"))
    lost = on_box(
        "a*x + 1", "0", "1", member("0", None), holds=False, convention="shift", substitution=["w0^-1"]
    )
    assert "the term to solve for vanishes at a = 0" in verdict_of(lost).message
    pole = on_box("1 - a*x", "0", "1", member("1", POLE_AT_ONE), holds=False)
    assert "it is not at a = 1" in verdict_of(pole).message


def nested(depth):
    return {"method": "factors", "factors": ["1"], "proofs": [nested(depth - 1)]} if depth else MARGIN


@pytest.mark.parametrize(
    "document",
    [
        on_box("1 + a^1000000*x", "0", "2", on_curve("_a", ["u"]), holds=False, field=ROOT_TWO),
        on_box("1 + x^1000000", "0", "2", on_curve("1", ["(_a)/2"]), holds=False, field=ROOT_TWO),
        on_box(
            " + ".join(["1", "a^1000", *(f"x^{k}" for k in range(1, 9000))]), "0", "1/" + "7" * 400, MARGIN
        ),
        on_box("1", "0", "1", nested(50)),
    ],
)
def test_a_short_certificate_cannot_exhaust_the_memory(document):
    assert verdict_of(document).status == "limit"


@pytest.mark.parametrize(
    ("b", "box", "wider", "convention"),
    [
        ("1 + a*x + b*x^2 + x^3/9", {"a": (1, "1.1"), "b": ("0.5", "0.6")}, ["b", "0", "3/5"], "delay"),
        ("1 + a*x + x^2/2 + x^4/9 + x^5/20", {"a": (1, "1.01")}, ["a", "0", "2"], "delay"),
        ("1 + a^2*x + x^2/2 + a*b*y/9", {"a": ("0.9", 1), "b": (0, 1)}, ["b", "0", "9"], "delay"),
        ("1 + (1 + I*a/4)*x + x^2/2 + I*y/20", {"a": (0, "0.5")}, ["a", "0", "9"], "delay"),
        ("x^2*y + a*x*y + y/2 + x/9", {"a": ("0.9", 1)}, ["a", "9/10", "3/2"], "shift"),
        ("x*y + a*x + 2*y + b", {"a": (1, 3), "b": (1, 9)}, ["b", "0", "9"], "continuous"),
        ("a*x^3 + 2*x^2 + b*x + 1", {"a": (0, 1), "b": (1, 2)}, ["b", "1/2", "2"], "continuous"),
        ("a*x^2 + a*x + 1", {"a": (0, 1)}, ["a", "-1/9", "1"], "continuous"),
    ],
)
def test_a_yes_does_not_carry_over_to_a_box_with_an_unstable_member(b, box, wider, convention):
    document = certalg.stable_on_box(b, box, convention).certificate.to_dict()
    assert verdict_of(document).holds
    document["problem"]["parameters"][-1] = wider
    assert not verdict_of(document)


def cascade(sections, evidence, *, holds=True, convention="delay", variables="x"):
    listed = [{"denominator": b, "moving": moving} for b, moving in sections]
    problem = {"sections": listed, "step": "1/8", "convention": convention}
    evidence = {"method": "sections", **evidence}
    return certificate("stays_stable", problem, {}, evidence, holds, variables, laurent=True)


def by_margins(*substitutions):
    return {"proofs": [{"substitution": images.split(), "proof": MARGIN} for images in substitutions]}


FORWARDS = ("(4 + x)/4", "x")
BACKWARDS = ("(3 + x^-1)/3", "x^-1")
SECOND_IS_UNSTABLE = {"section": 1, "substitution": ["w0"], "proof": member("0", POLE_AT_ONE)}


@pytest.mark.parametrize(
    "document",
    [
        cascade([FORWARDS, BACKWARDS], by_margins("w0", "w0^-1")),
        cascade([FORWARDS, ("1", "x^-1")], by_margins("w0", "w0^-1")),
        cascade([FORWARDS, ("(3 + x^-1)/3", "0")], by_margins("w0", "w0^-1")),
        cascade([BACKWARDS, ("1 - x", "x")], SECOND_IS_UNSTABLE, holds=False),
        cascade([("1", "x*y"), ("1", "x*y^-1")], by_margins("w0 w1", "w0 w1^-1"), variables="xy"),
    ],
)
def test_sections_in_two_directions(document):
    assert_only_rejected_by("sections.direction", document)


@pytest.mark.parametrize(
    "document",
    [
        cascade([FORWARDS, FORWARDS], by_margins("w0", "w0")),
        cascade([("1", "0"), BACKWARDS], by_margins("w0", "w0^-1")),
        cascade([FORWARDS, ("1 - x", "x")], SECOND_IS_UNSTABLE, holds=False),
        cascade([("1", "x"), ("1", "y^-1")], by_margins("w0 w1", "w0 w1^-1"), variables="xy"),
        cascade([("1", "y + x*y^-1")], by_margins("w0*w1 w1"), variables="xy"),
        cascade([("x", "1"), BACKWARDS], by_margins("w0^-1", "w0^-1"), convention="shift"),
    ],
)
def test_sections_in_one_direction(document):
    assert verdict_of(document)


def test_the_bilinear_map_leaves_the_parameter_of_a_curve_alone():
    proof = on_curve("_t", ["u"], lost=0, size=1)
    proof["point"]["point"] = ["0", "2"]
    assert verdict_of(on_box("1 + a*x", "2", "3", proof, holds=False))
