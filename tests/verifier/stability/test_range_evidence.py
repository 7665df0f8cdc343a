"""Evidence on either side of each condition in proofs/ranges.md."""

import copy

import pytest
from forging import assert_only_rejected_by, audit, certificate, verdict_of

import certalg


def solved(b, convention="continuous"):
    return certalg.stable_range(b, "k", convention).certificate.to_dict()


def changed(document, place, value):
    forged = parent = copy.deepcopy(document)
    for key in place[:-1]:
        parent = parent[key]
    parent[place[-1]] = value
    return forged


def end(polynomial, low, high=None):
    return {"polynomial": polynomial, "interval": [low, high or low]}


def constant(value):
    return {"method": "inverse", "inverse": value}


def without_roots(b, substitution, variables="kx"):
    """The claim that every gain is stable, from the gain 0, at which B is 1."""
    problem = {"denominator": b, "parameter": "k", "convention": "delay"}
    evidence = {
        "method": "critical_gains",
        "substitution": substitution,
        "roots": [],
        "cuts": ["0"],
        "gaps": [{"at": "0", "stable": True, "proof": constant("1")}],
        "joints": [],
    }
    answer = {"intervals": [[None, None]]}
    return certificate("stable_range", problem, answer, evidence, variables=variables, laurent=True)


def test_a_dependent_substitution():
    """It would cancel the two terms."""
    assert verdict_of(without_roots("1 + k^2", ["x", "y"], "kxy"))
    assert_only_rejected_by("range.cone", without_roots("1 + k*x - k*y", ["x", "x"], "kxy"))


@pytest.mark.parametrize("b", ["x^-1 + 1 + x", "x"])
def test_a_recursion_that_is_not_computable(b):
    assert verdict_of(without_roots(b, ["x"])).check == "range.cone"


def test_a_critical_gain_cannot_be_left_out():
    assert verdict_of(without_roots("1 + k*x", ["x"])).check == "cuts.outside"


@pytest.mark.parametrize("gap", [0, 2])
def test_a_sample_from_another_gap(gap):
    """The gaps of k + 1/z are stable, unstable and stable."""
    document = solved("k + 1/z", "delay")
    (_, low), (high, _) = document["answer"]["intervals"]
    kept = [[high, None]] if gap == 0 else [[None, low]]
    forged = changed(document, ("evidence", "gaps", gap), document["evidence"]["gaps"][1])
    assert_only_rejected_by("range.sample", changed(forged, ("answer", "intervals"), kept))


def test_a_sample_at_a_root():
    """At k = 0 the filter is unstable, although it is stable just above."""
    document = solved("s + k")
    restriction = [[["1", "0"], [1]]] * 2
    pole = {
        "method": "factor",
        "restriction": restriction,
        "factor": "1 - u",
        "cofactor": "1",
        "bezout": ["1", "0"],
    }
    forged = changed(document, ("evidence", "gaps", 1), {"at": "0", "stable": False, "proof": pole})
    assert_only_rejected_by("range.sample", changed(forged, ("answer", "intervals"), []))


@pytest.mark.parametrize(
    "intervals",
    [
        [],
        [[None, None]],
        [[None, end("k", "0")]],
        [[end("k", "0"), None], [None, end("k", "0")]],
        [[None, end("k", "-1", "1")], [end("k", "0"), None]],
    ],
)
def test_other_intervals(intervals):
    document = solved("k^2*s^2 + s + 1")
    assert document["answer"]["intervals"] == [[None, end("k", "0")], [end("k", "0"), None]]
    assert_only_rejected_by("range.intervals", changed(document, ("answer", "intervals"), intervals))


@pytest.mark.parametrize("polynomial", ["1", "k - 8", "k^2 + 2*k + 1", "k^2 + k"])
def test_an_end_with_another_polynomial(polynomial):
    document = solved("(s + 1)^3 + k")
    assert_only_rejected_by(
        "range.end", changed(document, ("answer", "intervals", 0, 0, "polynomial"), polynomial)
    )


def test_a_joint_needs_its_own_proof():
    split = solved("2 + 2*k^2 + (1 - 1/z1^2)/z2", "delay")
    (joint,) = split["evidence"]["joints"]
    assert not joint["stable"]
    closed = {"stable": True, "proof": {"method": "bernstein", "steps": [0]}}
    forged = changed(
        changed(split, ("evidence", "joints"), [closed]), ("answer", "intervals"), [[None, None]]
    )
    assert_only_rejected_by("box.signs", forged)

    merged = solved("1 - k/z1 - 0.25/z2", "delay")
    ((low, high),) = merged["answer"]["intervals"]
    halves = [[low, end("k", "0")], [end("k", "0"), high]]
    forged = changed(changed(merged, ("evidence", "joints"), [joint]), ("answer", "intervals"), halves)
    assert_only_rejected_by("real_point.signs", forged)


GAUSSIAN = {
    "type": "algebraic",
    "minimal": "_a^2 + 1",
    "centre": ["0", "1"],
    "radius": "1/4",
    "conjugate": "-_a",
}


@pytest.mark.parametrize(
    ("place", "value"),
    [
        (("problem", "denominator"), "0"),
        (("problem", "denominator"), "1 + k^-2"),
        (("problem", "parameter"), "g"),
        (("ring", "variables"), ["k"]),
        (("ring", "variables"), ["k", "x", "y", "w"]),
        (("ring", "field"), GAUSSIAN),
        (("ring", "field"), {"type": "GF", "modulus": "7"}),
        (("ring", "field"), {"type": "functions", "parameters": ["a"]}),
        (("answer", "intervals", 0, 0), end("0", "0")),
        (("evidence", "gaps"), []),
    ],
)
def test_malformed(place, value):
    document = without_roots("1 + k^2", ["x"])
    assert verdict_of(document)
    assert verdict_of(changed(document, place, value)).status == "malformed"


def test_continuous_time_has_no_negative_powers():
    document = changed(without_roots("1 + x^-1", []), ("problem", "convention"), "continuous")
    assert verdict_of(document).status == "malformed"


def test_the_parameter_may_come_last():
    document = solved("1 - k/z1 - 0.25/z2", "delay")
    assert verdict_of(changed(document, ("ring", "variables"), ["z1", "z2", "k"]))


@pytest.mark.parametrize(
    ("intervals", "tolerance", "is_right"),
    [
        ([["-1", "8"]], "0", True),
        ([["-9/10", "81/10"]], "1/10", True),
        ([["-89/100", "8"]], "1/10", False),
        ([["-1", "811/100"]], "1/10", False),
        ([["-1", None]], "100", False),
        ([], "100", False),
        ([["-1", "0"], ["0", "8"]], "100", False),
    ],
)
def test_audits(intervals, tolerance, is_right):
    document = solved("(s + 1)^3 + k")
    lemma = {name: document[name] for name in ("holds", "answer", "evidence")}
    claimed = {"intervals": intervals, "tolerance": tolerance}

    def audited(holds):
        return audit("stable_range", document["problem"], claimed, [lemma], holds, variables="ks")

    assert verdict_of(audited(is_right))
    assert_only_rejected_by("audit.verdict", audited(not is_right))
