"""Forged lifting steps and stages within a tolerance, and forged audits of them."""

import pytest
from forging import about, assert_only_rejected_by, audit, diagonal, matrix, verdict_of

GAUSSIAN = {
    "type": "algebraic",
    "minimal": "_a^2 + 1",
    "centre": ["0", "1"],
    "radius": "1/4",
    "conjugate": "-_a",
}
RING = {"variables": "z", "laurent": True}
TOLERANCE = {"tolerance": "1/10"}


def lifting(rows, steps, scaling, distance="1/10", problem=TOLERANCE, **ring):
    answer = {"steps": steps, "scaling": list(scaling), "distance": distance}
    return about("approximate_lifting", rows, answer, problem=problem, **RING | ring)


def staged(rows, stages, constant, distance="1/10", delay="1", **ring):
    written = [[z, matrix(*projector)] for z, projector in stages]
    answer = {"delay": delay, "stages": written, "constant": matrix(*constant), "distance": distance}
    return about("approximate_stages", rows, answer, problem=TOLERANCE, **RING | ring)


def claimed_steps(rows, steps, scaling, holds):
    claimed = {"steps": steps, "scaling": list(scaling)}
    return audit("approximate_lifting", {"matrix": matrix(*rows), **TOLERANCE}, claimed, [], holds, **RING)


def claimed_factors(rows, factors, holds):
    claimed = {"factors": [matrix(*factor) for factor in factors]}
    return audit("approximate_stages", {"matrix": matrix(*rows), **TOLERANCE}, claimed, [], holds, **RING)


PREDICTED = [["1", "0"], ["(10*z + 1)/10", "1"]]
FIRST = diagonal("1", "0")
DELAYED = ["(10*z + 1)/10", "0"]
FORGERIES = [
    ("near.tolerance", lifting(["2"], [], "1", distance="1")),
    ("near.tolerance", staged(["2"], [], ["1"], distance="1")),
    ("near.distance", lifting(PREDICTED, [[0, 1, "z"]], "11", distance="99/1000")),
    ("near.distance", lifting(PREDICTED, [[1, 0, "z"]], "11")),
    # The product has a term that the matrix lacks.
    ("near.distance", lifting(diagonal("1", "1"), [[0, 1, "z"]], "11")),
    # The scaling comes after the steps.
    ("near.distance", lifting([["1", "0"], ["z", "2"]], [[0, 1, "z"]], "12")),
    ("near.distance", lifting(["(11 + _a)/10"], [], "1", field=GAUSSIAN)),
    ("near.distance", staged(DELAYED, [("z", FIRST)], "10", distance="99/1000")),
    ("near.distance", staged(DELAYED, [("z", FIRST)], "10", delay="z")),
    ("elementary.off_diagonal", lifting(["1 + z"], [[0, 0, "z"]], "1")),
    ("elementary.units", lifting(["1 + z"], [], ["1 + z"])),
    ("elementary.units", lifting(["0"], [], "0")),
    ("elementary.units", lifting(["z"], [], "z", laurent=False)),
    ("paraunitary.stage", staged(["(1 + z)/2"], [("z", ["(1)/2"])], "1")),
    ("paraunitary.stage", staged(["z^2"], [("z^2", ["1"])], "1")),
    # The tolerance is for the product, and not for the form of a stage.
    ("paraunitary.stage", staged(["z"], [("z", ["(999)/1000"])], "1")),
]
HONEST = [
    lifting(PREDICTED, [[0, 1, "z"]], "11"),
    lifting(PREDICTED, [[0, 1, "z"]], "11", laurent=False),
    lifting([["1", "0"], ["2*z", "2"]], [[0, 1, "z"]], "12", distance="0"),
    lifting(["(50 + 3 + 4*_a)/50"], [], "1", variables="", field=GAUSSIAN),
    lifting(["0"], [], ["(1)/10"], variables=""),
    staged(DELAYED, [("z", FIRST)], "10"),
    staged(DELAYED, [("z", FIRST)], "10", laurent=False),
    staged([["z^-1", "2*z^-1"]], [], [["1", "2"]], distance="0", delay="z^-1"),
    staged(["_a"], [], ["_a"], variables="", field=GAUSSIAN),
]
AUDITS = [
    claimed_steps(PREDICTED, [[0, 1, "z"]], "11", True),
    claimed_steps(PREDICTED, [[0, 1, "(1000*z - 1)/1000"]], "11", False),
    claimed_steps(["1 + z"], [[0, 0, "z"]], "1", False),
    claimed_steps(["1 + z"], [], ["1 + z"], False),
    claimed_factors(DELAYED, [diagonal("z", "1"), "10"], True),
    claimed_factors(DELAYED, [diagonal("(104*z)/100", "1"), "10"], True),
    # The product is near enough, but V~ * V is off by 0.1025.
    claimed_factors(DELAYED, [diagonal("(105*z)/100", "1"), "10"], False),
    claimed_factors(DELAYED, [diagonal("1", "z"), "10"], False),
    claimed_factors(["(100*z + 1)/100"], [["(100*z + 1)/100"]], True),
    claimed_factors(["(1 + z)/2"], [["(1 + z)/2"]], False),
    claimed_factors(diagonal("z^2", "1"), [diagonal("z^2", "1")], False),
]
MALFORMED = [
    ("not square", lifting(["1", "0"], [], "11")),
    ("not square", lifting([["1", "0"]], [], "1")),
    ("a finite field", lifting(["1"], [], "1", field=7)),
    ("a finite field", staged(["1"], [], "1", field=7)),
    ("a negative distance", lifting(["2"], [], "1", distance="-1")),
    ("a tolerance of zero", lifting(["1"], [], "1", "0", {"tolerance": "0"})),
    ("a constant that varies", staged(["1 + z"], [], ["1 + z"])),
    ("a no", lifting(["1"], [], "1") | {"holds": False}),
    ("a no", staged(["1"], [], "1") | {"holds": False}),
    ("text behind a failed check", claimed_steps(["1"], [[0, 0, "1"]], ["?"], False)),
    ("no factors", claimed_factors(["1"], [], False)),
]


@pytest.mark.parametrize(("check", "document"), FORGERIES)
def test_forgery(check, document):
    assert_only_rejected_by(check, document)


@pytest.mark.parametrize("document", HONEST)
def test_honest(document):
    assert verdict_of(document), verdict_of(document)


@pytest.mark.parametrize("document", AUDITS)
def test_an_audit_has_one_verdict(document):
    assert verdict_of(document), verdict_of(document)
    assert_only_rejected_by("audit.verdict", {**document, "holds": not document["holds"]})


@pytest.mark.parametrize(("fault", "document"), MALFORMED)
def test_malformed(fault, document):
    assert verdict_of(document).status == "malformed", fault


def test_the_last_stage_may_be_a_column():
    column = matrix("(3*z)/5", "(4)/5")
    problem = {"matrix": column, "tolerance": "1/10"}
    claimed = {"factors": [column]}
    assert verdict_of(audit("approximate_stages", problem, claimed, [], True, variables="z", laurent=True))
