"""A no that rules out every scale and every product, and one that says what it leaves open."""

from itertools import permutations

import pytest
from forging import PRODUCT, about, certificate, diagonal, matrix, verdict_of

import certalg


@pytest.mark.parametrize("kind", ["is_paraunitary", "check_reconstruction"])
def test_a_no_up_to_scale_speaks_of_one_scale(kind):
    """The gains are 1, 1 and 2. The scale 3/4 leaves the defect 1/2, but the scale 2/3 only 1/3."""
    options = {"up_to_scale": True, "tolerance": "2/5"}
    defect = {"scale": "(3)/4", "monomial": "1", "coefficient": "(1)/2", "error_bound": "1"}
    defect |= {"row": 2, "column": 2}
    if kind == "is_paraunitary":
        given = matrix(["1", "0", "0"], ["0", "1", "0"], ["0", "0", "1"], ["0", "0", "1"])
        document = certificate(kind, {"matrix": given, **options}, defect, PRODUCT, False)
    else:
        banks = {"analysis": ["1", "z^-1", "z^-2"], "synthesis": ["1", "z", "2*z^2"], **options}
        document = certificate(kind, banks, {"delay": "1", "defect": defect}, PRODUCT, False, "z", 0, True)
        document["ring"]["sampling"] = [["3"]]
    verdict = verdict_of(document)
    assert verdict, verdict
    assert "at the scale that makes the mean gain 1 within 0.4" in verdict.message


def test_spans_leave_out_factors_that_change_nothing():
    """The factor diag(1, 1, z) divides this column, and leaves it as it is."""
    evidence = {"method": "spans", "spans": [matrix(["2", "0", "0"], ["0"] * 3, ["0"] * 3)] * 2}
    problem = {"matrix": matrix("z + 1", "0", "0")}
    document = certificate("factor_paraunitary", problem, {}, evidence, False, "z")
    verdict = verdict_of(document)
    assert verdict, verdict
    assert "NO paraunitary degree-one left factor that changes it" in verdict.message


@pytest.mark.parametrize(
    ("entries", "defect", "scale"),
    [
        (("1", "0"), {"scale": "2", "coefficient": "1"}, "the scale that makes the mean gain 1"),
        (("0", "0"), {"scale": "1", "coefficient": "-1"}, "the scale 1"),
    ],
)
def test_a_no_for_every_scale_says_at_which_its_defect_is(entries, defect, scale):
    answer = {"row": 0, "column": 0, "monomial": "1", "error_bound": "9", **defect}
    problem = {"up_to_scale": True, "tolerance": "0"}
    verdict = verdict_of(about("is_paraunitary", diagonal(*entries), answer, holds=False, problem=problem))
    assert verdict.message.endswith(f"up to scale, with the stated defect and error bound at {scale}.")


def test_one_row_is_not_called_two():
    evidence = {"method": "spans", "spans": [matrix("2")] * 2}
    verdict = verdict_of(about("factor_paraunitary", ["z + 1"], {}, evidence, False, variables="z"))
    assert verdict.conclusive
    assert "with at most two rows" in verdict.message


def rules_out_every_scale(gains, leaks, tolerance):
    """For a lazy bank whose channels have these gains, and whose first leaks into others."""
    lazy = certalg.FilterBank([[1], [0, 1], [0, 0, 1]], 3)
    first, second, third = gains
    synthesis = certalg.FilterBank([[first, *leaks], certalg.Taps([second], 1), certalg.Taps([third], 2)], 3)
    document = certalg.check_reconstruction(lazy, synthesis, True).certificate.to_dict()
    document["problem"]["tolerance"] = tolerance
    verdict = verdict_of(document)
    assert verdict, verdict
    return verdict.conclusive


@pytest.mark.parametrize(
    ("gains", "leaks", "too_small", "enough"),
    [
        ((2, 2, 4), [], "333/1000", "1/3"),
        ((2, 3, 3), [1], "333/1000", "1/3"),
        ((40, 41, 42), [20, 1], "333/1000", "1/3"),
        ((40, 41, 42), [1, 20], "333/1000", "1/3"),
        ((5, 5, "4 + 3*I"), [], "316/1000", "317/1000"),
        (("1/8", "1/8", "1/4"), [], "333/1000", "1/3"),
    ],
)
def test_the_least_tolerance_at_which_a_scale_may_fit(gains, leaks, too_small, enough):
    for arranged in dict.fromkeys(permutations(gains)):
        assert rules_out_every_scale(arranged, leaks, too_small)
        assert not rules_out_every_scale(arranged, leaks, enough)


@pytest.mark.parametrize(("tolerance", "conclusive"), [("999/1000", True), ("1", False), ("3/2", False)])
def test_a_zero_gain_rules_out_every_scale_below_the_tolerance_one(tolerance, conclusive):
    answer = {"scale": "3", "row": 0, "column": 0, "monomial": "1", "coefficient": "2", "error_bound": "2"}
    problem = {"up_to_scale": True, "tolerance": tolerance}
    verdict = verdict_of(about("is_paraunitary", diagonal(*"100"), answer, holds=False, problem=problem))
    assert (verdict.status, verdict.conclusive) == ("valid", conclusive)
