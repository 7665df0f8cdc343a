"""A no that rules out every scale and every product, and one that says what it leaves open."""

import pytest
from forging import PRODUCT, certificate, matrix, verdict_of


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
