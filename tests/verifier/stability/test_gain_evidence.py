"""Evidence on either side of each condition in proofs/gain.md."""

import pytest
from forging import assert_only_rejected_by, audit, certificate, matrix, verdict_of

from certalg import is_stable

POLE = {
    "method": "factor",
    "restriction": [[["1", "0"], [1]]],
    "factor": "1 - u",
    "cofactor": "1",
    "bezout": ["1", "0"],
}


def exceeds(level, answer, proof, holds=True, a="1", b="2 - x", convention="delay"):
    """The filter 1/(2 - x) has the impulse response 1/2, 1/4, 1/8, ..."""
    system = {"numerator": a, "denominator": matrix(b), "convention": convention}
    substitution = [] if convention == "continuous" else ["x"]
    evidence = {"method": "polydisc", "substitution": substitution, "reduced": None, "proof": proof}
    return certificate("gain_exceeds", {"filter": system, "level": level}, answer, evidence, holds, "x")


def from_below(level, bound, inverse="2 + x", degree=1, **changes):
    return exceeds(level, {"partial_sum": bound}, {"inverse": inverse, "degree": degree}, **changes)


def from_above(level, bound):
    return exceeds(level, {"bound": bound}, {"inverse": "(1)/2"}, holds=False)


@pytest.mark.parametrize(
    "document",
    [
        from_below("74/100", "74/100"),
        from_below("0", "49/100", degree=0),
        from_above("1", "1"),
        exceeds("9", {}, POLE, b="1 - x"),
    ],
)
def test_true_claims(document):
    assert verdict_of(document)


@pytest.mark.parametrize(
    ("check", "document"),
    [
        ("gain.partial_sum", from_below("3/4", "3/4")),
        ("gain.partial_sum", from_below("1/2", "1/2", degree=0)),
        ("gain.partial_sum", from_below("5", "5", inverse="0")),
        ("gain.partial_sum", from_below("5", "5", inverse="x^2")),
        ("gain.partial_sum", from_below("1", "1", inverse="1 + 100*x", degree=2)),
        ("gain.level", from_below("1", "74/100")),
        ("gain.level", from_above("99/100", "1")),
        ("gain.bound", from_above("99/100", "99/100")),
        ("gain.discrete", from_below("0", "0", convention="continuous")),
        (
            "gain.discrete",
            exceeds("9", {}, {**POLE, "bezout": ["(1)/2"] * 2}, b="x", convention="continuous"),
        ),
    ],
)
def test_forgery(check, document):
    assert_only_rejected_by(check, document)


def test_an_inverse_with_negative_powers_is_refused():
    """They would bring terms down from above the degree."""
    document = from_below("0", "0", inverse="x^-1")
    document["ring"]["laurent"] = True
    assert verdict_of(document).status == "malformed"


def test_a_partial_sum_below_the_claimed_bound_does_not_refute_it():
    true = from_below("74/100", "74/100")
    lemma = {name: true[name] for name in ("holds", "answer", "evidence")}
    document = audit("gain_bound", true["problem"]["filter"], {"bound": "1"}, [lemma], False, variables="x")
    assert_only_rejected_by("gain.level", document)


def test_a_denominator_that_is_not_very_strict_hurwitz_may_have_a_finite_gain():
    """That of 1/(1 + s1 + s2) is 1."""
    no = is_stable("1/(1 + s1 + s2)", convention="continuous").certificate.to_dict()
    lemma = {name: no[name] for name in ("holds", "answer", "evidence")}
    audited = audit("gain_bound", no["problem"], {"bound": "5"}, [lemma], False, variables=["s1", "s2"])
    assert_only_rejected_by("gain.infinite", {**no, "kind": "gain_bound"})
    assert_only_rejected_by("gain.infinite", audited)


def test_a_pole_in_one_half_plane_makes_the_gain_infinite():
    no = is_stable("1/(s - 1)", convention="continuous").certificate.to_dict()
    assert verdict_of({**no, "kind": "gain_bound"})


def test_a_long_delay_in_the_numerator_is_not_compared_with_a_binomial_power():
    pole = {**POLE, "bezout": ["1", "u^400000"]}
    assert verdict_of(exceeds("9", {}, pole, a="1 - x^400000 + x^400001", b="1 - x"))
