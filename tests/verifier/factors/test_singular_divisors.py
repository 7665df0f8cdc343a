"""Certificates that the verifier once accepted with a false statement, or answered with an exception."""

import pytest
from forging import assert_only_rejected_by, certificate, matrix, verdict_of

PRODUCT = {"method": "product"}

# This matrix has the right divisor [[x, 0], [y, 0]], which does not divide the divisor in SPLIT.
DEFICIENT = {"matrix": matrix(["x", "0"], ["y", "0"], ["0", "0"]), "side": "right"}
SPLIT = {"cofactor": matrix(["x", "0"], ["y", "0"], ["0", "1"]), "divisor": matrix(["1", "0"], ["0", "0"])}
COPRIME = {
    "method": "coprime",
    "rows": [[0, 2], [1, 2]],
    "proof": [{"others": ["1"], "cofactors": ["0", "1"]}, {"others": ["1"], "cofactors": ["1", "0"]}],
}


def audit(task, problem, claimed, lemmas, holds):
    stated = {"task": task, "problem": problem, "claimed": claimed}
    return certificate("audit", stated, {}, {"method": "lemmas", "lemmas": lemmas}, holds)


def test_a_singular_divisor_is_not_greatest():
    assert_only_rejected_by("divisor.regular", certificate("divisor", DEFICIENT, SPLIT, COPRIME))


def test_an_audit_does_not_call_a_singular_divisor_right():
    lemmas = [{"holds": True, "answer": {}, "evidence": COPRIME}]
    assert verdict_of(audit("divisor", DEFICIENT, SPLIT, lemmas, True)).check == "audit.verdict"
    assert verdict_of(audit("divisor", DEFICIENT, SPLIT, lemmas, False))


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
    assert "NO degree-one left factor that changes it" in verdict.message
