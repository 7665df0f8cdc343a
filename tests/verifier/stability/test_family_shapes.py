"""Families with several delays or parameters, for which each of them counts."""

from forging import assert_only_rejected_by, certificate, verdict_of

MARGIN = {"method": "margin", "inverse": "1"}
FALSE_CONSTANT = {"method": "constant", "condition": 0}
AT_ORIGIN = {"method": "member", "values": ["0", "0"], "pole": None}


def at_zero(b, proof, convention="delay", substitution=("w0", "w1"), delays="xy", *, holds=True, **ring):
    """The parameters a and b are both 0."""
    problem = {"denominator": b, "parameters": [[name, "0", "0"] for name in "ab"], "convention": convention}
    evidence = {"method": "family", "substitution": substitution, "proof": proof}
    return certificate("stable_on_box", problem, {}, evidence, holds, f"{delays}ab", **ring)


def test_the_term_to_solve_for_comes_after_all_fixed_values():
    assert verdict_of(at_zero("x*y + a*x^2 + b*y^2", MARGIN, "shift", ["w0^-1", "w1^-1"]))
    assert verdict_of(at_zero("a", AT_ORIGIN, "shift", holds=False))


def test_a_negative_power_in_the_first_term():
    parts = {"restriction": [[["1", "0"], [1]]] * 2, "factor": "1 - u", "cofactor": "0", "bezout": ["1", "0"]}
    member = {**AT_ORIGIN, "pole": {"method": "factor", **parts}}
    assert_only_rejected_by("family.cone", at_zero("1 - x*y^-1", member, holds=False, laurent=True))


def test_minors_with_two_parameters():
    proof = {"method": "minors", "minors": [[]], "lowest": FALSE_CONSTANT}
    assert verdict_of(at_zero("1", proof, substitution=["w0"], delays="x"))


def test_a_step_of_rouths_table_is_for_one_dimension():
    step = {"method": "routh_step", "first": FALSE_CONSTANT, "second": FALSE_CONSTANT, "proof": MARGIN}
    assert_only_rejected_by("family.dimension", at_zero("x + 1", step, "continuous", []))


def test_a_curve_needs_a_real_field():
    field = {"type": "algebraic", "minimal": "_a^2 + 1", "centre": ["0", "1"], "radius": "1/4"}
    point = {"method": "real_point", "modulus": "_t", "interval": ["0", "0"], "denominator": "1"}
    curve = {"method": "curve", "curve": ["0", "0"], "restriction": ["u", "u"], "lost": 1, "size": 0}
    curve["point"] = {**point, "point": ["0"] * 3}
    document = at_zero("1 + x", curve, holds=False, field={**field, "conjugate": "-_a"})
    assert verdict_of(document).status == "malformed"


def test_a_box_has_parameters_with_two_ends():
    for parameters in ([], [["a", "0"]]):
        document = at_zero("1", MARGIN, substitution=[f"w{k}" for k in range(4)])
        document["problem"]["parameters"] = parameters
        assert verdict_of(document).status == "malformed"


def test_the_constant_term_moves_first():
    problem = {"sections": [{"denominator": "1", "moving": "x + 1"}], "step": "1", "convention": "delay"}
    proof = {**AT_ORIGIN, "values": ["-1", "0"]}
    evidence = {"method": "sections", "section": 0, "substitution": ["w0"], "proof": proof}
    assert verdict_of(certificate("stays_stable", problem, {}, evidence, False, "x"))


def test_a_negative_power_that_cancels_is_none():
    assert verdict_of(at_zero("1 + a^-1 - a^-1", MARGIN, laurent=True))


def test_the_second_shift_is_not_dropped():
    forged = at_zero("x*y^2 + 9*x*y - 9*x", MARGIN, "shift", ["w0^-1", "w1^-1"])
    assert verdict_of(forged).status == "invalid"
