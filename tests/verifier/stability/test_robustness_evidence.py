"""Evidence on either side of each condition in proofs/robustness.md."""

import json
from pathlib import Path

import pytest
from forging import assert_only_rejected_by, certificate, verdict_of
from oracles import is_true

import certalg

SAMPLES = Path(__file__).parents[3] / "proofs" / "samples"
MARGIN = {"method": "margin", "inverse": "1"}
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
