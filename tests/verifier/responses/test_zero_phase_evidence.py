"""Forged spectral factors and McClellan transformations."""

from fractions import Fraction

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


# Spectral factors at the edge of each condition

ROOT_TWO = {**CONJUGATE_I, "minimal": "_a^2 - 2", "centre": ["7/5", "0"], "conjugate": "_a"}
TAP_ERROR = Fraction(3, 2**4096)  # over such a field
QUADRATIC = {"factor": "5 - 2*z^-1 + z^-2", "product": "5*z^2 - 12*z + 30 - 12*z^-1 + 5*z^-2"}


def test_complex_zeros_and_irrational_taps():
    assert verdict_of(factored(evidence=zeros("5", ("1/5", "2/5"), ("1/5", "-2/5")), **QUADRATIC))
    near = zeros("1414214/1000000", ("-707107/1000000", "0"))
    assert verdict_of(factored("_a + z^-1", near, "_a*z + 3 + _a*z^-1", rounding="1/100000", field=ROOT_TWO))


@pytest.mark.parametrize(
    ("check", "document"),
    [
        ("spectral.start", factored("2*z + 1", zeros("1", ("0", "0")))),
        ("spectral.start", factored("_a + 1", zeros("1"), "2", "0", "1", "2", field=CONJUGATE_I)),
        ("phase.disc", factored("4 + 5*z^-1", zeros("4", ("-5/4", "0")), "20*z + 41 + 20*z^-1")),
        ("phase.near", factored(evidence=zeros("5", ("-1/5", "2/5"), ("-1/5", "-2/5")), **QUADRATIC)),
        ("phase.near", factored("2 + z^-1", zeros("2", ("-21/40", "0")), rounding="1/100")),
        ("phase.near", factored("2 + z^-1", HALF, field=ROOT_TWO)),
        ("phase.near", audited("1 + 2*z^-1", HALF, True)),
        ("phase.steep", audited("2 + z^-1", {**STEEP, "point": ["-100", "0"]}, False, tolerance="2")),
    ],
)
def test_a_near_miss(check, document):
    assert_only_rejected_by(check, document)


def test_a_point_where_the_product_is_exactly_minus_the_tolerance():
    product = "z^3 + 2*_a*z^3 + 2*z^2 - 3*_a*z^2 + z + 2*_a*z - 10"  # the real part there is -11.472
    place = ("(3)/5", "(4)/5")
    assert verdict_of(refuted(product, "11472/1000", *place, field=CONJUGATE_I))
    assert not verdict_of(refuted(product, "11473/1000", *place, field=CONJUGATE_I))


@pytest.mark.parametrize(("errors", "is_valid"), [(7, True), (Fraction(69, 10), False)])
def test_each_of_seven_taps_may_be_off(errors, is_valid):
    document = refuted("z^3 + 1 + z^-3", str(1 - errors * TAP_ERROR), "-1", "0", field=ROOT_TWO)
    assert bool(verdict_of(document)) == is_valid


def small_factor(rounding="0"):
    """That 0 has a factor."""
    answer = {"factor": "(1)/100", "distance": "1/5000", "rounding": rounding}
    return {"holds": True, "answer": answer, "evidence": zeros("1/100")}


@pytest.mark.parametrize(("less", "is_valid"), [(2, True), (1, False)])
def test_the_tolerance_at_which_a_point_stops_being_steep(less, is_valid):
    """For H = 1 + 16 w^4 at w = x + i y, by the condition of proofs/spectral.md."""
    x, y = Fraction(7, 20), Fraction(9, 25)
    value = abs(1 + 16 * (x**4 - 6 * x**2 * y**2 + y**4)) + abs(64 * x * y * (x**2 - y**2))
    slope = 64 * max(abs(x**3 - 3 * x * y**2), abs(3 * x**2 * y - y**3))
    gap = (1 - x**2 - y**2) / 2
    edge = (gap * slope - 4 * value) / (gap * 10 + 4 * 5)
    problem = {"product": "16*z^4 + 257 + 16*z^-4", "tolerance": str(edge - less * TAP_ERROR)}
    lemmas = [*[small_factor("1/10000")] * 2, {**STEEP, "point": [str(x), str(y)]}]
    document = audit(
        "spectral_factor", problem, {"factor": "1 + 16*z^-4"}, lemmas, False, field=ROOT_TWO, **LINE
    )
    assert bool(verdict_of(document)) == is_valid


def test_an_audit_of_a_factor_that_is_negative_or_too_small():
    def too_small(product):
        answer = {"factor": "(1)/4", "distance": "9/100", "rounding": "0"}
        above = {"holds": True, "answer": answer, "evidence": zeros("1/4")}
        below = {"holds": False, "answer": {}, "evidence": point("1", "0")}
        problem = {"product": product, "tolerance": "1/10"}
        return audit("spectral_factor", problem, {"factor": "1"}, [above, below], False, **LINE)

    assert verdict_of(too_small("(11)/10"))
    assert_only_rejected_by("real_point.signs", too_small("(16)/15"))
    assert verdict_of(
        audit("spectral_factor", {"product": "1", "tolerance": "1"}, {"factor": "-1"}, [], False, **LINE)
    )


def in_ring(document, **ring):
    return {**document, "ring": {**document["ring"], **ring}}


MODULO_SEVEN = {"type": "GF", "modulus": "7"}


@pytest.mark.parametrize(
    "document",
    [
        factored("(2000 + 1000*z^-1 + z^-3)/1000", HALF, distance="9/1000"),
        in_ring(factored("1", zeros("1"), "1"), field=MODULO_SEVEN),
        in_ring(factored("1", zeros("1"), "1"), laurent=False),
        in_ring(factored("1", zeros("1"), "1"), variables=["y", "z"]),
        in_ring(transformed("1", "1", "moduli", "1"), field=MODULO_SEVEN),
        in_ring(transformed("1", "1", "moduli", "1"), laurent=False),
        in_ring(transformed("1", "1", "moduli", "1"), variables=["x"]),
        in_ring(transformed("1", "1", "moduli", "1"), variables=list("wxyz")),
    ],
)
def test_too_few_zeros_and_other_rings(document):
    assert verdict_of(document).status == "malformed"


def test_a_high_degree_is_refused():
    assert verdict_of(factored("1", zeros("1"), "z^1025 + z^-1025")).status == "limit"
    assert verdict_of(transformed("1", "1", "moduli", "x^1025 + x^-1025")).status == "limit"
    assert verdict_of(outside("x^1025 + x^-1025", "above")).status == "limit"


# Transformations of several filters

FILTERS = ["x^7 + 2*x^6 + 3*x^5 + 4*x^4 + 3*x^3 + 2*x^2 + x", "1", "0"]


def unchanged(images, filters=FILTERS):
    """The transform is cos(w1)."""
    problem = {"filters": filters, "transform": "(x + x^-1)/2"}
    return certificate(
        "mcclellan", problem, {"filters": images}, {"method": "moduli"}, variables="xyz", laurent=True
    )


def outside(transform, side, *tangents):
    problem = {"filters": ["1"], "transform": transform}
    return certificate("mcclellan", problem, {"side": side}, point(*tangents or "00"), False, **PLANE)


def test_every_filter_is_a_prototype_and_is_transformed():
    assert verdict_of(unchanged(FILTERS))
    assert_only_rejected_by("mcclellan.substitution", unchanged([FILTERS[0], "2", "0"]))
    assert verdict_of(unchanged([], [])).status == "malformed"
    assert verdict_of(unchanged(["1", "1"], ["1", "x + 1"])).status == "malformed"


@pytest.mark.parametrize(
    ("check", "transform"),
    [
        ("mcclellan.affine", "(x + 4*y^2 - 8 + 4*y^-2 + x^-1)/4"),
        ("mcclellan.affine", "(x + 4*y*z - 4*y*z^-1 - 4*y^-1*z + 4*y^-1*z^-1 + x^-1)/4"),
        ("mcclellan.corners", "(x*y + x*y^-1 - 4 + x^-1*y + x^-1*y^-1)/4"),
        ("mcclellan.corners", "(-x + 2 - x^-1)/2"),
        ("mcclellan.corners", "(-z + 2 - z^-1)/2"),
    ],
)
def test_every_term_and_every_corner(check, transform):
    assert_only_rejected_by(
        check, in_ring(transformed(transform, "1", "corners", "1"), variables=list("xyz"))
    )


def test_the_side_and_the_place_where_a_transform_leaves_the_range():
    assert verdict_of(outside("-2", "below"))
    assert verdict_of(outside("-x^2 - x^-2", "above", "1", "0"))
    assert_only_rejected_by("real_point.signs", outside("(3*x + 3*x^-1)/4", "above", "(1)/2", "0"))
    assert_only_rejected_by("real_point.signs", outside("2", "below"))
    assert_only_rejected_by("real_point.signs", outside("(-3)/4", "below"))


def test_an_audit_compares_every_filter():
    def is_judged(solved, claimed, holds):
        lemma = {name: solved[name] for name in ("holds", "answer", "evidence")}
        stated = {"filters": claimed, "tolerance": "0"}
        return verdict_of(
            audit("mcclellan", solved["problem"], stated, [lemma], holds) | {"ring": solved["ring"]}
        )

    assert is_judged(unchanged(FILTERS), FILTERS, True)
    assert is_judged(unchanged(FILTERS), [FILTERS[0], "2", "0"], False)
    assert is_judged(outside("2", "above"), ["1"], False)
