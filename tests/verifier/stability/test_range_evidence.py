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


@pytest.mark.parametrize(("b", "gap"), [("s + k", 1), ("s - k", 0)])
def test_a_sample_at_a_root(b, gap):
    """At k = 0 the filter is unstable, although it is stable just beside."""
    document = solved(b)
    restriction = [[["1", "0"], [1]]] * 2
    pole = {
        "method": "factor",
        "restriction": restriction,
        "factor": "1 - u",
        "cofactor": "1",
        "bezout": ["1", "0"],
    }
    forged = changed(document, ("evidence", "gaps", gap), {"at": "0", "stable": False, "proof": pole})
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


def test_an_end_is_not_divided_out_with_a_huge_quotient():
    place = ("answer", "intervals", 0, 0, "polynomial")
    forged = changed(solved("1 + k^240/z", "delay"), place, "k - 1" + "0" * 400_000)
    assert verdict_of(forged).check == "range.end"


def test_long_delays_are_judged_or_refused_at_once():
    assert verdict_of(without_roots("1 + k*x^1000000*y", ["x", "y"], "kxy")).check == "cuts.outside"
    assert verdict_of(without_roots("1 + x^100000 + k*y", ["x", "y"], "kxy")).status == "limit"


def test_a_tiny_end_is_not_shown_as_zero():
    document = solved("(10^30*k^3 - 2)*(2 + 1/z)", "delay")
    interval = ["0", "1/1000000000"]
    document["evidence"]["roots"] = [interval]
    document["evidence"]["gaps"] = [
        {"at": at, "stable": True, "proof": constant(f"({at})/{2 * 10**30}")} for at in ("-1", "1")
    ]
    (_, high), (low, _) = document["answer"]["intervals"]
    high["interval"] = low["interval"] = interval
    assert "k < a number from 0 to 1e-9 or" in verdict_of(document).message


@pytest.mark.parametrize("delays", ["", "xyw"])
def test_other_dimensions_are_refused(delays):
    """A third variable would be dropped, and the terms in k would cancel."""
    b = "1 + k*w - k*w^2" if delays else "1"
    assert verdict_of(without_roots(b, list(delays), "k" + delays)).status == "malformed"


@pytest.mark.parametrize("b", ["1 + 4*x^-1", "1 + 4*y^-1"])
def test_a_negative_power_that_the_substitution_leaves(b):
    """Without its negative power, B would be the stable x + 4."""
    forged = changed(without_roots(b, ["x", "y"], "kxy"), ("evidence", "gaps", 0, "proof"), constant("(1)/4"))
    assert_only_rejected_by("range.cone", forged)
    assert verdict_of(without_roots("1 + x^-1", ["x"])).check == "range.cone"


def test_a_constant_term_is_one_in_both_variables():
    document = without_roots("x + y", ["x", "y"], "kxy")
    diagonal = [[["1", "0"], [1]]] * 2
    pole = {"method": "factor", "restriction": diagonal, "factor": "u", "cofactor": "2", "bezout": ["1", "0"]}
    document["evidence"]["gaps"] = [{"at": "0", "stable": False, "proof": pole}]
    assert_only_rejected_by("range.cone", changed(document, ("answer", "intervals"), []))


@pytest.mark.parametrize(
    ("b", "convention", "intervals"),
    [
        ("4 + k/z1 + 1/z2^2", "delay", [["-3", "3"]]),
        ("4 + 1/z1^2 + k/z2", "delay", [["-3", "3"]]),
        ("4 + k^3/z1^3 + 3/z2^3", "delay", [["-1", "1"]]),
        ("s1*s2 + s1 + 2*s2 + k", "continuous", [["0", None]]),
    ],
)
def test_two_variables(b, convention, intervals):
    document = solved(b, convention)
    lemma = {name: document[name] for name in ("holds", "answer", "evidence")}
    claimed = {"intervals": intervals, "tolerance": "0"}
    audited = audit("stable_range", document["problem"], claimed, [lemma], True)
    assert verdict_of({**audited, "ring": document["ring"]})


@pytest.mark.parametrize("place", [(0, 0), (0, 1), (1, 0), (1, 1)])
def test_every_end_is_checked(place):
    document = solved("2 + (k^2 - 3)/z", "delay")
    forged = changed(document, ("answer", "intervals", *place, "polynomial"), "k - 7")
    assert_only_rejected_by("range.end", forged)


@pytest.mark.parametrize("point", [["(1)/2", "(19)/8"], ["(3)/4", "2"], ["(-3)/4", "-2"]])
def test_a_joint_is_not_broken_by_a_point_off_the_torus_or_at_another_gain(point):
    """T is a multiple of 15/16 + k^2 - k*x, and the root 0 gets a wide interval."""
    document = solved("1 - k/z1 - 0.25/z2", "delay")
    evidence = document["evidence"]
    evidence["roots"][2] = ["-1/2", "1/2"]
    evidence["gaps"][2:4] = [{"at": at, "stable": True, "proof": constant("1")} for at in ("-5/8", "5/8")]
    proof = {"method": "real_point", "modulus": "_t", "interval": ["0", "0"], "denominator": "1"}
    evidence["joints"] = [{"stable": False, "proof": {**proof, "point": point}}]
    ((low, high),) = document["answer"]["intervals"]
    middle = end("k", "-1/2", "1/2")
    document["answer"]["intervals"] = [[low, middle], [middle, high]]
    assert_only_rejected_by("real_point.signs", document)


@pytest.mark.parametrize(
    ("b", "convention", "words"),
    [
        ("s + 3*k - 2", "continuous", "BIBO stable for real k exactly when 2/3 < k,"),
        ("s + 1 + k^2", "continuous", "BIBO stable for every real k,"),
        ("s^2 + k", "continuous", "BIBO stable for no real k,"),
        ("s + k^2 - 2", "continuous", "when k < about -1.4142136 or about 1.4142136 < k,"),
        ("s1*s2 + s1 + s2 + k", "continuous", "very strict Hurwitz for real k exactly when 0 < k,"),
        ("2 + k/z1 + 1/z2", "delay", "at which the constant term of B vanishes"),
        ("z + k", "shift", "at which the leading term of B vanishes"),
    ],
)
def test_statements(b, convention, words):
    assert words in verdict_of(solved(b, convention)).message


@pytest.mark.parametrize(
    ("intervals", "is_right"), [([[None, "-1"], ["1", None]], True), ([[None, "-1"]], False)]
)
def test_an_audit_compares_every_interval(intervals, is_right):
    document = solved("s + k^2 - 1")
    lemma = {name: document[name] for name in ("holds", "answer", "evidence")}
    claimed = {"intervals": intervals, "tolerance": "0"}
    assert verdict_of(audit("stable_range", document["problem"], claimed, [lemma], is_right, variables="ks"))


@pytest.mark.parametrize(
    ("claimed", "is_right"),
    [
        (["141/100", None], True),
        (["7/5", None], False),
        (["143/100", None], False),
        (["141/100", "9"], False),
    ],
)
def test_an_audit_finds_the_end_within_a_wide_interval(claimed, is_right):
    """The end is the square root of 2, and the tolerance is 1/100."""
    document = solved("s + k^2 - 2")
    document["evidence"]["roots"][-1] = document["answer"]["intervals"][1][0]["interval"] = ["13/10", "3/2"]
    lemma = {name: document[name] for name in ("holds", "answer", "evidence")}
    answer = {"intervals": [[None, "-141/100"], claimed], "tolerance": "1/100"}
    assert verdict_of(audit("stable_range", document["problem"], answer, [lemma], is_right, variables="ks"))


def test_a_claimed_interval_has_two_ends():
    document = solved("(s + 1)^3 + k")
    lemma = {name: document[name] for name in ("holds", "answer", "evidence")}
    claimed = {"intervals": [["-1"], ["8"]], "tolerance": "0"}
    forged = audit("stable_range", document["problem"], claimed, [lemma], True, variables="ks")
    assert verdict_of(forged).status == "malformed"


def test_an_end_has_no_negative_power():
    place = ("answer", "intervals", 0, 1, "polynomial")
    assert verdict_of(changed(solved("(s + 1)^3 + k"), place, "1 - 8*k^-1")).status == "malformed"


def test_a_critical_polynomial_of_the_highest_possible_degree():
    assert verdict_of(solved("8 + k + k/z1 + k/z1^4 + 1/z2", "delay"))


def test_no_gain_is_critical_where_the_origin_is_always_a_zero():
    document = solved("(s - 1)*(s + k)")
    assert document["evidence"]["roots"] == []
    assert verdict_of(document)
