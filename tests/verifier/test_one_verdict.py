"""No problem gets both verdicts, and no audit rests on a no that proves less than the negation of a yes."""

import json
from fractions import Fraction
from pathlib import Path

import pytest
from forging import assert_only_rejected_by, verdict_of
from hypothesis import given, settings
from hypothesis import strategies as st
from strategies import matrices, modules, rings

import certalg
from certalg.testing import assert_valid, paraunitary_matrices

SAMPLES = Path(__file__).parents[2] / "proofs" / "samples"
DOCUMENTS = [json.loads(path.read_bytes()) for path in sorted(SAMPLES.glob("*.cert.json"))]
# Park, "A computational theory of Laurent polynomial rings and multidimensional FIR systems", section 7.7.
UNFACTORABLE = [
    "-sqrt(5/7)*x - x^2/2 - y/3 - 22*x*y/sqrt(35) + 11*x^2*y/3 - y^2/2 - 17*x*y^2/sqrt(35) - 4*x^2*y^2",
    "2 + 12*x/sqrt(35) + x^2/2 + 8*y/3 - 61*x*y/(3*sqrt(35)) - 2*x^2*y/3 - y^2/2 - 2*sqrt(5/7)*x*y^2",
]


def document_of(result):
    return result.certificate.to_dict()


def claim_of(document):
    return {name: document[name] for name in ("holds", "answer", "evidence")}


def audit_by(lemma, claimed):
    problem = {"task": lemma["kind"], "problem": lemma["problem"], "claimed": claimed}
    evidence = {"method": "lemmas", "lemmas": [claim_of(lemma)]}
    holds = claimed == lemma["holds"]
    return {**lemma, "kind": "audit", "problem": problem, "holds": holds, "answer": {}, "evidence": evidence}


def proved_verdicts(document, others):
    """Those that the claims of any of these certificates prove about this problem, as they are or flipped."""
    claims = [claim_of(other) for other in (document, *others)]
    claims += [{**claim, "holds": not claim["holds"]} for claim in claims]
    verdicts = set()
    for claim in claims:
        attempt = {**document, **claim}
        verdict = verdict_of(attempt)
        if verdict and verdict.conclusive:
            verdicts.add(verdict.holds)
        if verdict_of(audit_by(attempt, True)):
            verdicts.add(attempt["holds"])
    return verdicts


@pytest.mark.parametrize("document", [d for d in DOCUMENTS if d["kind"] != "audit"], ids=lambda d: d["kind"])
def test_no_sample_has_both_verdicts(document):
    same_kind = [other for other in DOCUMENTS if other["kind"] == document["kind"]]
    assert len(proved_verdicts(document, same_kind)) == 1


def solved(task, *inputs, **options):
    """Nothing where the input is outside the task's domain, or the task is honestly undecided."""
    try:
        return [document_of(getattr(certalg, task)(*inputs, **options))]
    except (certalg.InputError, certalg.Undecided):
        return []


ON_A_MATRIX = (
    "left_inverse", "right_inverse", "complete", "left_inverses", "free_syzygies", "factor_elementary",
    "reduce_column", "right_divisor", "left_divisor", "is_minor_prime", "is_paraunitary",
    "factor_paraunitary", "complete_paraunitary",
)  # fmt: skip


@settings(max_examples=10)
@given(rings(["QQ", "GF(7)"], 1, 3).flatmap(lambda ring: modules(ring, max_degree=1, max_terms=2)))
def test_evidence_for_one_question_gives_no_other_both_verdicts(matrix):
    documents = [document for task in ON_A_MATRIX for document in solved(task, matrix)]
    for document in documents:
        opposed = [other for other in documents if other["holds"] != document["holds"]]
        assert proved_verdicts(document, opposed) == {document["holds"]}


@settings(max_examples=12)
@given(paraunitary_matrices(rings(["QQ"], 2, 3, laurent=True), max_factors=4), st.integers(1, 3))
def test_a_product_of_stages_gets_no_no(case, columns):
    document = document_of(certalg.factor_paraunitary(case.problem[:, :columns]))
    refutation = {"holds": False, "answer": {}, "evidence": {"method": "product"}}
    assert proved_verdicts(document, [refutation]) == {True}


def test_stages_that_lower_no_degree_do_not_lead_the_search_astray():
    result = certalg.factor_paraunitary("[(1+x)*(1+y)/4; (x-1)/2; (1+x)*(y-y^2)/4]", timeout=60)
    assert "3 paraunitary degree-one factors" in result.statement


@given(st.lists(st.integers(1, 9), min_size=2, max_size=4), st.integers(0, 12))
def test_a_no_up_to_scale_is_about_every_scale(entries, tenths):
    diagonal = [[entry if i == j else 0 for j in range(len(entries))] for i, entry in enumerate(entries)]
    low, high, tolerance = min(entries) ** 2, max(entries) ** 2, Fraction(tenths, 10)
    fits = Fraction(high - low, high + low) <= tolerance
    result = certalg.is_paraunitary(diagonal, up_to_scale=True, tolerance=tolerance)
    assert result.holds == fits
    at_mean = document_of(certalg.is_paraunitary(diagonal, up_to_scale=True))
    assert proved_verdicts(document_of(result), [at_mean]) == {fits}


@pytest.mark.parametrize(
    ("synthesis", "tolerance", "holds"),
    [
        ([[1], certalg.Taps([1], 1), certalg.Taps([2], 2)], "1/3", True),
        ([[1], certalg.Taps([1], 1), certalg.Taps([2], 2)], "0.33", False),
        ([[1], certalg.Taps([1], 1), certalg.Taps([-1], 2)], "0.4", False),
        ([[1], certalg.Taps([1], 1), certalg.Taps([0], 2)], "0.4", False),
        ([[1, "1/2"], certalg.Taps([1], 1), certalg.Taps([1], 2)], "1/3", True),
        ([[1, "1/2"], certalg.Taps([1], 1), certalg.Taps([1], 2)], "0.33", False),
        ([[1], certalg.Taps([1], 1), certalg.Taps(["I"], 2)], "0.4", False),
    ],
)
def test_reconstruction_at_any_scale(synthesis, tolerance, holds):
    lazy = certalg.FilterBank([[1], [0, 1], [0, 0, 1]], 3)
    assert (
        certalg.check_reconstruction(lazy, certalg.FilterBank(synthesis, 3), True, tolerance).holds == holds
    )


@settings(max_examples=10)
@given(rings(["QQ", "GF(7)"], 1, 2).flatmap(lambda ring: matrices(ring, 3, 1)))
def test_syzygies_in_two_variables_are_free(column):
    basis = certalg.free_syzygies(column).value
    assert certalg.audit("free_syzygies", column, basis)
    assert certalg.audit("free_syzygies", column, True)


@settings(max_examples=5)
@given(rings(["QQ", "GF(7)"], 3, 3), st.lists(st.integers(1, 2), min_size=3, max_size=3))
def test_syzygies_of_a_regular_sequence_of_three_are_not_free(ring, powers):
    column = [(x - 1) ** k for x, k in zip(ring.gens, powers, strict=True)]
    assert not certalg.free_syzygies(column)
    assert not certalg.audit("free_syzygies", column, True)


def test_free_syzygies_that_need_fewer_rows_than_generate_them():
    column = certalg.matrix(["x", "y*z", "1 - x*y - z^2*y"]) * certalg.polynomial("x + z")
    assert certalg.free_syzygies(column).value.shape == (2, 3)


def test_two_rows_without_stages_are_refuted_and_three_are_not():
    assert not certalg.factor_paraunitary(UNFACTORABLE)
    with pytest.raises(certalg.Undecided, match="leaves open"):
        certalg.factor_paraunitary([*UNFACTORABLE, 0])
    with pytest.raises(certalg.Undecided):
        certalg.audit("factor_paraunitary", [*UNFACTORABLE, 0], True)


def without_left_inverse():
    return {**document_of(certalg.left_inverse(["x", "y"])), "kind": "free_syzygies"}


def spans_of_three_rows():
    document = document_of(certalg.factor_paraunitary(UNFACTORABLE))
    document["problem"]["matrix"]["rows"].append(["0"])
    for span in document["evidence"]["spans"]:
        span.update(columns=3, rows=[*([*row, "0"] for row in span["rows"]), ["0"] * 3])
    return document


def defect_at_the_mean_gain(tolerance="2/5"):
    document = document_of(certalg.is_paraunitary([[1, 0, 0], [0, 1, 0], [0, 0, "3/2"]], up_to_scale=True))
    document["problem"]["tolerance"] = tolerance
    return document


@pytest.mark.parametrize("weak", [without_left_inverse, spans_of_three_rows, defect_at_the_mean_gain])
def test_a_weak_refutation_is_valid_but_settles_nothing(weak):
    verdict = verdict_of(weak())
    assert (verdict.status, verdict.holds, verdict.conclusive) == ("valid", False, False)
    assert "That leaves open whether" in verdict.message
    with pytest.raises(AssertionError, match="expected a no"):
        assert_valid(json.dumps(weak()).encode(), holds=False)
    for claimed in (True, False):
        assert_only_rejected_by("audit.conclusive", audit_by(weak(), claimed))


def test_statements_say_what_was_checked():
    for form in (certalg.hermite_form, certalg.smith_form):
        assert "up to a factor in each row that is free of x" in form([["x*y", "y"]]).statement
        assert "up to" not in form([["x", "1"]]).statement
    assert "up to a factor" in certalg.audit("smith_form", [["x*y"]], [["x"]]).statement
    result = certalg.audit("common_right_divisor", ([["y", "z"]], [["-x", 0], [0, "-x"]]), [[1, 0], [0, 1]])
    assert "leaves coprime maximal minors" in result.statement
    assert "may be greatest" in result.reason
    assert "not greatest" in certalg.audit("gcd", ["x*y", "x*z"], "1").reason
