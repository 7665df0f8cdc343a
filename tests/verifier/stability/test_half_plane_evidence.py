"""Forged claims in continuous time, and about the entries of a transfer matrix."""

import json
from pathlib import Path

import pytest
from forging import assert_only_rejected_by, matrix, verdict_of

import certalg

SAMPLES = Path(__file__).parents[3] / "proofs" / "samples"


def very_strict(text):
    return certalg.is_stable(text, "continuous", variables="x, y").certificate.to_dict()


def by_entries(rows, convention="continuous"):
    return certalg.is_structurally_stable(rows, convention).certificate.to_dict()


def changed(document, evidence=None, **problem):
    return document | {
        "problem": document["problem"] | problem,
        "evidence": document["evidence"] | (evidence or {}),
    }


def test_a_zero_that_cancels_is_no_pole():
    forged = changed(very_strict("x - 2"), numerator="x - 2")
    forged["evidence"]["coprime"] = very_strict("(x + 2)/(x - 2)")["evidence"]["coprime"]
    assert_only_rejected_by("coprime.combination", forged)


def test_a_factor_must_divide_the_numerator_too():
    honest = very_strict("x + 1")
    forged = changed(honest, {"reduced": ["y", "1", "x + 1"]}, denominator=matrix("x*y + y"))
    assert_only_rejected_by("stability.cancel", forged)


def test_the_degree_of_the_numerator_counts():
    honest = by_entries([["1/(s + 2)"]])
    assert verdict_of(changed(honest, numerators=matrix("s")))
    assert verdict_of(changed(honest, numerators=matrix("s^2"))).status == "invalid"


def test_the_method_of_one_variable_proves_nothing_in_two():
    document = certalg.is_stable("x + 2", "continuous").certificate.to_dict()
    document["ring"]["variables"].append("y")
    assert verdict_of(document).status == "malformed"


def test_every_distinct_denominator_needs_its_proof():
    honest = by_entries([["1/(s + 2)", "3/(s + 2)"]])
    assert len(honest["evidence"]["proofs"]) == 1
    assert verdict_of(changed(honest, denominators=matrix(("s + 2", "s - 2")))).status == "malformed"


@pytest.mark.parametrize(("convention", "bottom"), [("continuous", "s - 2"), ("delay", "2*z - 1")])
def test_an_entry_whose_pole_cancels(convention, bottom):
    honest = by_entries([[f"1/({bottom})", 1]], convention)
    assert verdict_of(changed(honest, {"column": 1})).status == "invalid"
    assert verdict_of(changed(honest, {"column": 2})).status == "malformed"
    same = honest["problem"]["denominators"]
    assert verdict_of(changed(honest, numerators=same)).status == "invalid"


def test_an_entry_in_two_variables_must_be_in_lowest_terms():
    honest = by_entries([["(x + y)/(x + y + 1)"]])
    assert_only_rejected_by(
        "coprime.combination", changed(honest, numerators=honest["problem"]["denominators"])
    )


def test_a_high_power_of_an_algebraic_number_is_refused_before_it_is_reduced():
    forged = changed(very_strict("x + sqrt(2)"), denominator=matrix("x + y^1000000"))
    forged["evidence"]["coprime"]["proof"][0]["others"] = ["_a"]
    assert verdict_of(forged).status == "limit"


@pytest.mark.parametrize("term", ["x^-1", "y^-1"])
def test_a_negative_power_of_any_variable_is_malformed(term):
    forged = changed(very_strict("x + 2"), denominator=matrix(f"x + 2 + {term}"))
    forged["ring"]["laurent"] = True
    assert verdict_of(forged).status == "malformed"


@pytest.mark.parametrize(("convention", "pole"), [("continuous", "x*y - 1"), ("shift", "x*y - 2")])
def test_every_variable_is_substituted(convention, pole):
    document = by_entries([[f"1/({pole})"]], convention)
    assert verdict_of(document).holds is False
    stable = {"continuous": "x*y + x + y + 1", "shift": "2*x*y - 1"}[convention]
    assert not verdict_of(changed(document, denominators=matrix(stable)))


def test_a_fraction_in_delays_says_nothing_of_continuous_time():
    document = json.loads((SAMPLES / "is_structurally_stable-yes.cert.json").read_bytes())
    assert document["evidence"]["method"] == "fraction"
    assert verdict_of(changed(document, convention="continuous")).status == "malformed"


def test_a_transfer_matrix_modulo_a_prime_has_no_stability():
    document = by_entries([["1/(z + 2)"]], "delay")
    document["ring"]["field"] = {"type": "GF", "modulus": "7"}
    assert "complex coefficients" in verdict_of(document).message
