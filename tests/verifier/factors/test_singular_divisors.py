"""A divisor is greatest only in a matrix of full rank."""

from forging import assert_only_rejected_by, audit, certificate, matrix, verdict_of

# This matrix has the right divisor [[x, 0], [y, 0]], which does not divide the divisor in SPLIT.
DEFICIENT = {"matrix": matrix(["x", "0"], ["y", "0"], ["0", "0"]), "side": "right"}
SPLIT = {"cofactor": matrix(["x", "0"], ["y", "0"], ["0", "1"]), "divisor": matrix(["1", "0"], ["0", "0"])}
COPRIME = {
    "method": "coprime",
    "rows": [[0, 2], [1, 2]],
    "proof": [{"others": ["1"], "cofactors": ["0", "1"]}, {"others": ["1"], "cofactors": ["1", "0"]}],
}


def test_a_singular_divisor_is_not_greatest():
    assert_only_rejected_by("divisor.regular", certificate("divisor", DEFICIENT, SPLIT, COPRIME))


def test_an_audit_does_not_call_a_singular_divisor_right():
    lemmas = [{"holds": True, "answer": {}, "evidence": COPRIME}]
    assert verdict_of(audit("divisor", DEFICIENT, SPLIT, lemmas, True)).check == "audit.verdict"
    assert verdict_of(audit("divisor", DEFICIENT, SPLIT, lemmas, False))


def test_an_audit_says_that_the_matrix_needs_full_rank():
    wide = matrix(["1", "x"])
    claimed = {"cofactor": wide, "divisor": matrix(["1", "0"], ["0", "1"])}
    verdict = verdict_of(audit("divisor", {"matrix": wide, "side": "right"}, claimed, [], False))
    assert "is WRONG, where" in verdict.message
    assert "matrix must have full rank on that side" in verdict.message
