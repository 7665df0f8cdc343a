"""Forged inverses within a tolerance, and forged audits of them."""

from unittest import mock

import pytest
from forging import about, assert_only_rejected_by, audit, certificate, diagonal, matrix, verdict_of

from certalg.verifier.arithmetic.matrix_algebra import Matrix

GAUSSIAN = {
    "type": "algebraic",
    "minimal": "_a^2 + 1",
    "centre": ["0", "1"],
    "radius": "1/4",
    "conjugate": "-_a",
}
RING = {"variables": "z", "laurent": True}


def inverse(rows, answer, bound="1/10", tolerance="1/10", **ring):
    stated = {"inverse": matrix(*answer), "error_bound": bound}
    return about("approximate_inverse", rows, stated, problem={"tolerance": tolerance}, **RING | ring)


def dual(multipliers, peaks):
    return {"method": "multipliers", "multipliers": matrix(*multipliers), "peaks": peaks}


def supported(rows, support, answer, evidence, tolerance="1/10", **ring):
    problem = {"support": matrix(*support), "tolerance": tolerance}
    return about("approximate_least_energy", rows, answer, evidence, bool(answer), problem, **RING | ring)


def least(row, multiplier="(9)/20", peak="9/20", excess="1", bound="1/10", support=("1", "1"), **ring):
    """For the column (1, 1). On the whole support the least energy is 81/200, that of BEST."""
    answer = {"inverse": matrix(row), "error_bound": bound, "excess": excess}
    return supported(["1", "1"], [support], answer, dual([multiplier], [peak]), **ring)


def infeasible(rows, multipliers, peaks, tolerance="1/2", **ring):
    """For an inverse that is constant and diagonal."""
    return supported(rows, diagonal(*"1" * len(rows)), {}, dual(multipliers, peaks), tolerance, **ring)


def rank_drop(vector, cofactors):
    """At z = 1, the zero of z - 1/z."""
    box = {"centre": [["1", "0"]], "edges": [["1/4"]], "bits": 20}
    return {
        "method": "torus",
        "vector": vector,
        "equations": ["z - z^-1"],
        "cofactors": matrix(*cofactors),
        **box,
    }


def period(inputs="1", outputs="2", proof=None):
    return {"method": "period", "inputs": [[inputs]], "outputs": [[outputs]], "proof": proof or {}}


def converter(taps, answer, evidence, bound="1/10", up="2", down="1"):
    problem = {"filter": taps, "up": [[up]], "down": [[down]], "tolerance": "1/10"}
    stated = {"filter": answer, "error_bound": bound} if answer else {}
    return certificate("approximate_converter", problem, stated, evidence, bool(answer), **RING)


def lemma_of(document):
    return {name: document[name] for name in ("holds", "answer", "evidence")}


def audited(document, claimed, lemmas, holds):
    return audit(document["kind"], document["problem"], claimed, lemmas, holds, **RING)


def claimed_least(row, lemma, holds):
    lemmas = [lemma_of(lemma)] if lemma else []
    return audited(lemma or least(BEST), {"inverse": matrix(row)}, lemmas, holds)


def claimed_converter(answer, holds, evidence=None):
    return audited(converter("10 + z^2", "1", {}), {"filter": answer}, [evidence or period()], holds)


BEST = ["(9)/20", "(9)/20"]
HALVES = ["(1)/2", "(1)/2"]
ONE_PERCENT_MORE = ["(495)/1000", "(405)/1000"]
WEAK_FLOOR = least(BEST, "(1)/4", "1/4", excess="2")
UPPER = [["10", "1"], ["0", "1"]]
LOWER = [["1", "0"], ["1", "10"]]
NOTCH = "z^2 - z^-2"
FORGERIES = [
    ("near.tolerance", inverse(["5 + z"], ["(1)/5"], bound="1/5")),
    ("near.tolerance", least(["(2)/5", "(2)/5"], bound="1/5")),
    ("near.tolerance", converter("5 + z^2", "(1)/5", period(), bound="1/5")),
    ("near.error", inverse(["10 + z"], ["(1)/10"], bound="99/1000")),
    # Each coefficient is small enough, and so is their sum with signs.
    ("near.error", inverse(["10 + z - z^2"], ["(1)/10"])),
    # Each entry and each column is small enough, but the first or the last row is not.
    ("near.error", inverse([["(11)/10", "(1)/10"], ["0", "1"]], diagonal("1", "1"))),
    ("near.error", inverse([["1", "0"], ["(1)/10", "(11)/10"]], diagonal("1", "1"), "3/20", "1/2")),
    ("near.error", inverse([["1", "0"]], ["1", "0"])),
    ("near.error", inverse(["1"], ["z"])),
    ("near.error", inverse(["(10 + z + z*_a)/10"], ["1"], "1414/10000", "1/2", field=GAUSSIAN)),
    ("near.error", inverse([f"({10**60} + _a)/{10**60}"], ["1"], f"1/{10**60 + 1}", field=GAUSSIAN)),
    # A rational and an irrational entry each take about half of the bound.
    ("near.error", inverse([["(20 + z*_a)/20", "(1)/19"], ["0", "1"]], diagonal("1", "1"), field=GAUSSIAN)),
    ("near.error", least(["(2)/5", "(2)/5"])),
    ("near.error", converter("5 + z^2", "(1)/5", period())),
    ("dual.support", least(BEST, "(9)/10", "9/10", support=["1", "0"])),
    ("dual.support", least(BEST, "(9)/10", "9/10", support=["z", "1"])),
    ("dual.peaks", least(HALVES, "(1)/2", "0")),
    ("dual.peaks", infeasible(["10 + z"], ["1 - 10*z"], ["1"])),
    ("dual.peaks", infeasible(["10 + z^-1"], ["1 - 10*z^-1"], ["1"])),
    ("dual.peaks", infeasible(["10 + z*_a"], ["1 - 10*z*_a"], ["1"], field=GAUSSIAN)),
    ("dual.peaks", infeasible(UPPER, [["1", "-10"], ["0", "0"]], ["1", "0"])),
    ("dual.peaks", infeasible(LOWER, [["0", "0"], ["-10", "1"]], ["0", "1"])),
    ("dual.excess", least(HALVES)),
    ("dual.excess", least(ONE_PERCENT_MORE, excess="1009/1000")),
    ("dual.excess", least(HALVES, "(1)/2", "1/2")),
    ("dual.excess", least(HALVES, "0", "0", excess="11/10")),
    # The squares of these coefficients sum to less than the least energy, but their moduli do not.
    ("dual.excess", least(["(9 + 9*_a)/20", "(9 - 9*_a)/20"], field=GAUSSIAN)),
    ("dual.infeasible", infeasible(["1"], ["1"], ["1"])),
    ("dual.infeasible", infeasible(["1"], ["0"], ["0"])),
    ("dual.infeasible", infeasible(["10 + z"], ["1 - 10*z"], ["10"])),
    ("dual.infeasible", infeasible(["10 + z"], ["1 - 10*z"], ["10"], tolerance="1/10")),
    ("dual.infeasible", infeasible(UPPER, [["1", "-10"], ["0", "0"]], ["10", "0"])),
    ("dual.infeasible", infeasible(LOWER, [["0", "0"], ["-10", "1"]], ["0", "10"])),
    # Only the real part of the trace counts.
    ("dual.infeasible", infeasible(["1 + z"], ["3 + 4*_a - 3*z - 4*z*_a"], ["6"], field=GAUSSIAN)),
    # S would be zero if H~ were not conjugated.
    ("dual.infeasible", infeasible(["2 + z*_a"], ["1 + 2*z*_a"], ["2"], "2/5", field=GAUSSIAN)),
    ("torus.kernel", supported(["1"], ["1"], {}, rank_drop(["1"], ["1"]))),
    ("torus.kernel", converter("1", None, period(proof=rank_drop(["1"], ["1", "0"])))),
    # With half its channels, the converter would lose rank.
    ("bank.period", converter(f"{NOTCH} + z", None, period("1", "1", rank_drop(["1"], ["1"])))),
    ("bank.period", converter("1", "1", period("1", "1"), up="1", down="2")),
    ("bank.period", claimed_converter("(1)/10", True, period("1", "1"))),
    ("audit.conclusive", claimed_least(HALVES, least(HALVES, excess="2"), True)),
    ("audit.conclusive", claimed_least(BEST, WEAK_FLOOR, True)),
    # A lemma that fails makes no answer wrong, and none right.
    ("near.error", claimed_least(BEST, least(["0", "0"]), False)),
    ("dual.peaks", claimed_least(HALVES, least(HALVES, "(1)/2", "0"), True)),
]
HONEST = [
    inverse(["10 + z"], ["(1)/10"]),
    inverse(["2"], ["(1)/2"], bound="0", variables=""),
    inverse(["_a"], ["-_a"], bound="0", variables="", field=GAUSSIAN),
    inverse([["(11)/10", "0"], ["(1)/10", "1"]], diagonal("1", "1")),
    inverse(["(10 + z + z*_a)/10"], ["1"], "1415/10000", "1/2", field=GAUSSIAN),
    inverse([f"({10**60} + _a)/{10**60}"], ["1"], f"1/{10**60 - 1}", field=GAUSSIAN),
    inverse(["(100 + z + z^2 + z^2*_a)/100"], ["1"], "1/40", field=GAUSSIAN),
    least(BEST),
    least(BEST, variables=""),
    least(BEST, variables="", field=GAUSSIAN),
    least(ONE_PERCENT_MORE, excess="101/100"),
    least(["(9)/10", "0"], "(9)/10", "9/10", support=["1", "0"]),
    infeasible(["10 + z"], ["1 - 10*z"], ["10"], tolerance="99/1000"),
    infeasible(["1 + z*_a"], ["2 + _a - 2*z*_a + z"], ["3"], field=GAUSSIAN),
    infeasible(UPPER, [["1", "-10"], ["0", "0"]], ["10", "0"], tolerance="1/11"),
    supported(["1"], ["0"], {}, dual(["1"], ["1"]), tolerance="99/100"),
    supported(["z - z^-1"], ["1"], {}, rank_drop(["1"], ["1"])),
    converter("10 + z^2", "(1)/10", period()),
    converter("10 + z^2", "(1)/10", period("-3", "-6")),
    converter(NOTCH, None, period(proof=rank_drop(["1"], ["1", "0"]))),
]
AUDITS = [
    claimed_least(BEST, least(BEST), True),
    claimed_least(ONE_PERCENT_MORE, least(BEST), True),
    claimed_least(["(496)/1000", "(404)/1000"], least(BEST), False),
    claimed_least(HALVES, WEAK_FLOOR, False),
    claimed_least(["(2)/5", "(2)/5"], None, False),
    claimed_least(["(450 + z)/1000", "(450 - z)/1000"], None, False),
    claimed_converter("(1)/10", True),
    claimed_converter("(1)/11", False),
    audited(least(BEST), True, [lemma_of(least(BEST))], True),
    audited(inverse(["1"], ["1"]), False, [lemma_of(inverse(["1"], ["1"]))], False),
]
MALFORMED = [
    ("the zero matrix is within 1", inverse(["0"], ["0"], "1", "1")),
    ("so a rank drop refutes no such tolerance", supported(["0"], ["1"], {}, rank_drop(["1"], ["0"]), "1")),
    ("a tolerance of zero", inverse(["1"], ["1"], "0", "0")),
    ("a negative bound", inverse(["1"], ["1"], "-1")),
    ("a polynomial ring", inverse(["1"], ["1"], laurent=False)),
    ("a finite field", inverse(["1"], ["1"], field=7)),
    ("a finite field", converter("1", "1", period()) | {"ring": inverse(["1"], ["1"], field=7)["ring"]}),
    ("too few rows", inverse([["1", "0"]], ["1"])),
    ("a negative peak", least(HALVES, "(1)/2", "-1/2")),
    ("a negative excess, times a negative floor", least(HALVES, "-1", "1", excess="-1")),
    ("a missing lemma", claimed_least(BEST, None, True)),
    ("a proof that nothing reads", claimed_converter("(1)/10", True, period(proof={"method": "torus"}))),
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


@pytest.mark.parametrize("step", [1, -1])
@pytest.mark.parametrize(("bound", "status"), [("72/100", "valid"), ("71/100", "invalid")])
def test_a_row_with_rational_and_irrational_coefficients(step, bound, status):
    """The moduli sum to 0.714, but the real and imaginary parts to 0.831."""
    errors = ["(z + 2*z^2*_a + 2*z^2 + z^3)/10", "(2313*z)/10000"][::step]
    rows = [["1", *errors], ["0", "1", "0"], ["0", "0", "1"]]
    assert verdict_of(inverse(rows, diagonal(*"111"), bound, "9/10", field=GAUSSIAN)).status == status


def test_an_irrational_error_whose_norm_equals_its_bound_is_left_open():
    document = inverse(["(50 + 3*z + 4*z*_a)/50"], ["1"], field=GAUSSIAN)
    assert verdict_of(document).status == "limit"


def test_rounding_in_many_terms_does_not_make_a_true_bound_false():
    """Each of the 20 coefficients has the modulus 1/300."""
    terms = "".join(f" - 3*z^{power} - 4*z^{power}*_a" for power in range(1, 21))
    rows = [["1", f"(0{terms})/1500", "0"], ["0", "1", "0"], ["0", "0", "1"]]
    assert verdict_of(inverse(rows, diagonal(*"111"), "1/15", field=GAUSSIAN)).status == "limit"


def test_a_product_is_refused_at_its_first_wrong_row():
    """A short certificate can have a product that does not fit in memory."""
    rows = [["2", "0"], ["0", "1"]]
    with mock.patch.object(Matrix, "__matmul__", side_effect=MemoryError):
        assert verdict_of(inverse(rows, diagonal("1", "1"))).check == "near.error"
