"""Forged spectral factors and McClellan transformations."""

import pytest
from forging import assert_only_rejected_by, audit, certificate, verdict_of

LINE = {"variables": "z", "laurent": True}
PLANE = {"variables": "xy", "laurent": True}
PRODUCT = "2*z + 5 + 2*z^-1"
DIAMOND = "(x + y + y^-1 + x^-1)/4"
CONJUGATE_I = {
    "type": "algebraic",
    "minimal": "_a^2 + 1",
    "centre": ["0", "-1"],
    "radius": "1/4",
    "conjugate": "-_a",
}


def zeros(gain, *listed):
    return {"method": "zeros", "gain": gain, "zeros": [list(zero) for zero in listed]}


def point(*coordinates):
    return {
        "method": "real_point",
        "modulus": "_t",
        "interval": ["0", "0"],
        "denominator": "1",
        "point": coordinates,
    }


def factored(factor, evidence, product=PRODUCT, distance="0", rounding="0", tolerance="1/100", **ring):
    answer = {"factor": factor, "distance": distance, "rounding": rounding}
    problem = {"product": product, "tolerance": tolerance}
    return certificate("spectral_factor", problem, answer, evidence, **LINE, **ring)


def refuted(product, tolerance, *coordinates, **ring):
    problem = {"product": product, "tolerance": tolerance}
    return certificate("spectral_factor", problem, {}, point(*coordinates), False, **LINE, **ring)


def audited(factor, phase, holds, tolerance="1/100"):
    """For a factor whose magnitude is exact."""
    small = {"factor": "(1)/100", "distance": "1/10000", "rounding": "0"}
    lemma = {"holds": True, "answer": small, "evidence": zeros("1/100")}
    problem = {"product": PRODUCT, "tolerance": tolerance}
    return audit("spectral_factor", problem, {"factor": factor}, [lemma, lemma, phase], holds, **LINE)


def transformed(transform, image, method, prototype="x + x^-1"):
    problem = {"filters": [prototype], "transform": transform}
    return certificate("mcclellan", problem, {"filters": [image]}, {"method": method}, **PLANE)


HALF = zeros("2", ("-1/2", "0"))
STEEP = {"method": "steep_point", "point": ["-1/2", "0"]}
FORGERIES = [
    ("spectral.start", factored("-z^-1", zeros("1", ("1", "0")), "1", rounding="1", tolerance="1")),
    ("spectral.distance", factored("2 + z^-1", HALF, "2*z + 6 + 2*z^-1")),
    ("spectral.tolerance", factored("2 + z^-1", HALF, "2*z + 6 + 2*z^-1", distance="1", tolerance="1")),
    ("spectral.rounding", factored("1 + 2*z^-1", HALF, rounding="1")),
    ("phase.disc", factored("1 + 2*z^-1", zeros("1", ("-2", "0")))),
    ("phase.near", factored("1 + 2*z^-1", HALF)),
    ("phase.steep", audited("2 + z^-1", STEEP, False)),
    ("phase.steep", audited("2 + z^-1", {**STEEP, "point": ["-2", "0"]}, False)),
    ("phase.steep", audited("1 + 2*z^-1", STEEP, False, tolerance="1")),
    ("real_point.signs", refuted("z + 1 + z^-1", "1001/1000", "-1", "0")),
    ("real_point.signs", refuted(PRODUCT, "1", "-2", "0")),
    ("mcclellan.substitution", transformed(DIAMOND, DIAMOND, "moduli")),
    ("mcclellan.moduli", transformed("x + x^-1", "2*x + 2*x^-1", "moduli")),
    ("mcclellan.corners", transformed("x + x^-1", "2*x + 2*x^-1", "corners")),
    ("mcclellan.affine", transformed("x^2 - 2 + x^-2", "2*x^2 - 4 + 2*x^-2", "corners")),
    ("mcclellan.affine", transformed("x*y - x*y^-1 - x^-1*y + x^-1*y^-1", "1", "corners", prototype="1")),
]


@pytest.mark.parametrize(("check", "document"), FORGERIES)
def test_one_check_rejects_it(check, document):
    assert_only_rejected_by(check, document)


def test_the_honest_ones_pass():
    assert verdict_of(factored("2 + z^-1", HALF))
    assert verdict_of(refuted("z + 1 + z^-1", "1", "-1", "0"))
    assert verdict_of(audited("2 + z^-1", HALF, True))
    assert verdict_of(audited("1 + 2*z^-1", STEEP, False))
    assert verdict_of(transformed(DIAMOND, "(x + y + y^-1 + x^-1)/2", "corners"))


def test_the_root_that_the_field_names_fixes_the_side_of_the_circle():
    # With _a = -i, this is 2 sin(w).
    assert verdict_of(refuted("z*_a - z^-1*_a", "2", "0", "-1", field=CONJUGATE_I))
    assert not verdict_of(refuted("z*_a - z^-1*_a", "2", "0", "1", field=CONJUGATE_I))


@pytest.mark.parametrize(("transform", "is_valid"), [("1", True), ("-1", True), ("2", False), ("-2", False)])
def test_the_tangents_cover_both_sides(transform, is_valid):
    document = transformed(transform, "1", "tangents", prototype="1")
    constant = {"method": "constant", "condition": 0}
    document["evidence"] |= {"above": constant, "below": constant}
    assert bool(verdict_of(document)) == is_valid


def test_touching_one_is_not_leaving_the_range():
    problem = {"filters": ["1"], "transform": DIAMOND}
    forged = certificate("mcclellan", problem, {"side": "above"}, point("0", "0"), False, **PLANE)
    assert_only_rejected_by("real_point.signs", forged)


@pytest.mark.parametrize(
    ("prototype", "transform"), [("x + 1", DIAMOND), ("2*x + x^-1", DIAMOND), ("y", DIAMOND), ("1", "x")]
)
def test_a_problem_without_symmetry_is_malformed(prototype, transform):
    assert verdict_of(transformed(transform, "1", "moduli", prototype)).status == "malformed"
