"""For each check on frequency responses, a false certificate that only this check rejects."""

from fractions import Fraction

import flint
import pytest
from forging import assert_only_rejected_by, audit, certificate, verdict_of
from hypothesis import given
from hypothesis import strategies as st

import certalg
from certalg.verifier.arithmetic.transcendental_bounds import frequency_bounds, power_of_ten_bounds

RING = {"variables": "z", "laurent": True}
QUARTER = [["0", "1/2"]]


def cells(start, end, tree="."):
    return {"bits": 64, "degrees": [0], "sides": [[start, end]], "tree": tree}


def mask(numerator, band, evidence, *, lower=None, upper=None, holds=True, denominator="1", reduced=None):
    rule = {"band": band, "lower": lower, "upper": upper}
    problem = {"numerator": numerator, "denominator": denominator, "mask": [rule]}
    return certificate("meets_mask", problem, {}, {**evidence, "reduced": reduced}, holds, **RING)


def kept(side, square, start="0", end="1"):
    proofs = {"finite": cells(start, end), "lower": None, "upper": None}
    return {"method": "cells", "bands": [{**proofs, side: {"square": square, "cells": cells(start, end)}}]}


def broken(method, frequency, position, square):
    there = {"square": square, "cells": cells(position, position)}
    return {"method": method, "band": 0, "frequency": [frequency], "there": there}


def pole(numerator, denominator, band, **evidence):
    problem = {"numerator": numerator, "denominator": denominator, "band": band}
    whole = {"method": "pole", "reduced": None, "pole": evidence}
    return certificate("response_range", problem, {}, whole, False, **RING)


def at_one(numerator, denominator, identity, band=QUARTER):
    found = {"identity": identity, "nonzero": cells("0", "0"), "frequency": ["0"]}
    return pole(numerator, denominator, band, method="root_of_unity", **found)


def between(denominator, identity):
    """The sign changes from z = 1 to z = i."""
    above = {"frequency": ["0"], "cells": cells("0", "0")}
    below = {"frequency": ["1/2"], "cells": cells("1", "1")}
    found = {"identity": identity, "nonzero": cells("0", "1"), "above": above, "below": below}
    return pole("1", denominator, QUARTER, method="sign_change", **found)


def unsettled():
    lemma = certalg.response_range([1, 1], (0, 0.5), width="0.1").certificate.to_dict()
    claimed = {"least": ["1.41", "1.42"], "greatest": ["0", "3"]}
    claimed["least"] = [str(Fraction(end)) for end in claimed["least"]]
    lemmas = [{name: lemma[name] for name in ("holds", "answer", "evidence")}]
    return audit("response_range", lemma["problem"], claimed, lemmas, False, **RING)


TWO = {"magnitude": "2"}
ONE = {"magnitude": "1"}
TRUE = [
    mask("z + 1", QUARTER, kept("upper", "4"), upper=TWO),
    mask("z + 1", QUARTER, kept("lower", "2"), lower={"decibels": "3"}),
    mask("z + 1", QUARTER, broken("above", "0", "0", "399/100"), upper={"decibels": "6"}, holds=False),
    mask("z + 1", QUARTER, broken("below", "1/2", "1", "4"), lower=TWO, holds=False),
    at_one("1", "z - 1", ["z - 1", "1", "1"]),
    between("z - 1 + z^-1", ["z - 1 + z^-1", "1", "1"]),
]
FORGED = [
    ("band.sign", mask("z + 1", QUARTER, kept("upper", "1"), upper=ONE)),
    ("band.sign", mask("z + 1", QUARTER, broken("above", "0", "0", "4"), upper=TWO, holds=False)),
    ("band.sign", mask("0", QUARTER, kept("upper", "1"), upper=ONE, denominator="z - 1")),
    ("band.sign", at_one("z - 1", "z - 1", ["z - 1", "1", "1"])),
    ("band.sign", at_one("1", "z - 2", ["z - 1", "z - 2", "z - 1"])),
    ("band.sign", between("z + 3 + z^-1", ["z + 3 + z^-1", "1", "1"])),
    ("band.edges", mask("z + 1", [["0", "3/4"]], kept("lower", "1"), lower=ONE)),
    ("band.edges", mask("z + 1", [["-3/4", "0"]], kept("lower", "1", "-1", "0"), lower=ONE)),
    # The frequency 2/3 has the position 1.26794...
    (
        "band.edges",
        mask("z + 1", [["1/2", "66667/100000"]], kept("lower", "1", "1", "12679/10000"), lower=ONE),
    ),
    ("band.frequency", mask("z + 1", QUARTER, broken("below", "1", "2", "1"), lower=ONE, holds=False)),
    ("band.frequency", at_one("1", "z - 1", ["z - 1", "1", "1"], band=[["1/100", "1"]])),
    ("band_pole.root", at_one("1", "z - 2", ["z - 2", "1", "1"])),
    ("band_pole.real", between("2*z - 1", ["2*z - 1", "1", "1"])),
    ("band_pole.identity", at_one("1", "z - 2", ["z - 1", "1", "1"])),
    ("response.cancel", mask("3", QUARTER, kept("upper", "1"), upper=ONE, reduced=["1", "1", "1"])),
    ("response.cancel", mask("3", QUARTER, kept("upper", "1"), upper=ONE, reduced=["3", "1", "1"])),
    ("mask.level", mask("z + 1", QUARTER, kept("upper", "4"), upper={"decibels": "60205/10000"})),
    ("mask.level", mask("z + 1", QUARTER, kept("lower", "2"), lower={"decibels": "30103/10000"})),
    ("mask.level", mask("z + 1", QUARTER, broken("above", "0", "0", "3"), upper=TWO, holds=False)),
]


@pytest.mark.parametrize("document", TRUE)
def test_the_true_neighbours_pass(document):
    assert verdict_of(document)


@pytest.mark.parametrize(("check", "document"), FORGED)
def test_forgery(check, document):
    assert_only_rejected_by(check, document)


def test_a_lemma_that_does_not_settle_a_claim():
    assert_only_rejected_by("response.settled", unsettled())


@pytest.mark.parametrize("name", ["least", "greatest"])
@pytest.mark.parametrize("end", [0, 1])
@pytest.mark.parametrize("taps", [[3, 1, 1], [3, "I", "sqrt(2)"]])
def test_each_end_of_a_range_is_checked(taps, name, end):
    document = certalg.response_range(taps, (0.1, 0.9), width="1e-3").certificate.to_dict()
    bracket = document["answer"][name]
    bracket[end] = bracket[1 - end]
    assert_only_rejected_by("band.sign", document)


@pytest.mark.parametrize(
    ("check", "part", "value"),
    [
        ("band.sign", "denominator", "11 + 7*z1 + 8*z2"),
        ("band.sign", "numerator", "10 + 7*z1 + 8*z2"),
        ("band.frequency", "band", [["0", "1/2"], ["0", "1/2"]]),
    ],
)
def test_a_crossing_of_another_problem(check, part, value):
    document = certalg.response_range("1/(10 + 7*z1 + 8*z2)").certificate.to_dict()
    document["problem"][part] = value
    assert_only_rejected_by(check, document)


def test_a_crossing_needs_independent_multipliers_and_two_axes():
    document = certalg.response_range("1/(10 + 7*z1 + 8*z2)").certificate.to_dict()
    document["problem"]["denominator"] = "1"
    document["evidence"]["pole"]["multipliers"] = ["0", "0"]
    assert_only_rejected_by("band.sign", document)
    document["evidence"]["pole"]["axes"] = [0, 0]
    assert verdict_of(document).status == "malformed"


@pytest.mark.parametrize("tree", ["", "0.", "..", "1..", "x"])
def test_a_tree_has_a_step_for_each_cell(tree):
    document = mask("z + 1", QUARTER, kept("upper", "4"), upper=TWO)
    document["evidence"]["bands"][0]["finite"]["tree"] = tree
    assert verdict_of(document).status == "malformed"


def test_a_huge_degree_is_refused_before_the_work():
    assert verdict_of(mask("z^9000000 + 1", QUARTER, kept("upper", "4"), upper=TWO)).status == "limit"


@given(st.fractions(-4, 4, max_denominator=1000), st.integers(0, 80))
def test_the_bounds_enclose_those_of_arb(number, bits):
    x = flint.fmpq(number.numerator, number.denominator)
    with flint.ctx.workprec(300):
        frequency = flint.arb(x.floor()) / 2 + flint.arb(x - x.floor()).atan() * 2 / flint.arb.pi()
        power = flint.arb(10) ** flint.arb(x)
        for (low, high), true in [
            (frequency_bounds(x, bits), frequency),
            (power_of_ten_bounds(x, bits), power),
        ]:
            assert not low > true and not high < true
            assert bits < 20 or high - low < flint.fmpq(2**10, 2**bits) * (1 + abs(high))


THREE = {"magnitude": "3"}


def test_a_level_is_compared_with_the_square_of_a_magnitude():
    assert verdict_of(mask("3", QUARTER, kept("upper", "9"), upper=THREE))
    assert verdict_of(mask("3", QUARTER, kept("lower", "9"), lower=THREE))
    assert_only_rejected_by("mask.level", mask("3", QUARTER, kept("upper", "10"), upper=THREE))
    assert_only_rejected_by("mask.level", mask("3", QUARTER, kept("lower", "8"), lower=THREE))


def of_three(low="2", high="4"):
    """The range of the constant 3."""
    side = {"everywhere": cells("0", "1"), "frequency": ["0"], "there": cells("0", "0")}
    evidence = {
        "method": "cells",
        "reduced": None,
        "finite": cells("0", "1"),
        "least": side,
        "greatest": side,
    }
    problem = {"numerator": "3", "denominator": "1", "band": QUARTER}
    return certificate(
        "response_range", problem, dict.fromkeys(("least", "greatest"), (low, high)), evidence, **RING
    )


def test_a_bracket_may_be_one_point():
    assert verdict_of(of_three("3", "3"))


def audit_of(solved, least, greatest, holds):
    lemma = {name: solved[name] for name in ("holds", "answer", "evidence")}
    claimed = {"least": list(least), "greatest": list(greatest)}
    return audit("response_range", solved["problem"], claimed, [lemma], holds, **RING)


@pytest.mark.parametrize(
    ("bracket", "is_right"),
    [("24", True), ("01", False), ("56", False), ("34", None), ("23", None), ("45", None), ("12", None)],
)
def test_an_audit_compares_both_ends_of_both_brackets(bracket, is_right):
    """Each digit is an end. The lemma has 2 and 4 for both."""
    for brackets in [(bracket, "24"), ("24", bracket)]:
        for holds in (True, False):
            assert bool(verdict_of(audit_of(of_three(), *brackets, holds))) == (holds == is_right)


def test_no_bracket_is_right_at_a_pole():
    assert verdict_of(audit_of(at_one("1", "z - 1", ["z - 1", "1", "1"]), "01", "01", False))


def without_cells(side, square):
    evidence = kept(side, square)
    evidence["bands"][0][side]["cells"] = None
    return evidence


def in_ring(**ring):
    document = mask("1", QUARTER, kept("upper", "1"), upper=ONE)
    band = QUARTER * len(ring.get("variables", "z"))
    document["problem"]["mask"][0]["band"] = band
    proofs = document["evidence"]["bands"][0]
    for part in (proofs["finite"], proofs["upper"]["cells"]):
        part |= {"degrees": [0] * len(band), "sides": [["0", "1"]] * len(band)}
    return {**document, "ring": {**document["ring"], **ring}}


NO_CELLS = {**broken("above", "0", "0", "0"), "there": {"square": "0", "cells": None}}


@pytest.mark.parametrize(
    "document",
    [
        mask("0", QUARTER, without_cells("lower", "1"), lower=ONE),
        mask("0", QUARTER, NO_CELLS, upper={"magnitude": "0"}, holds=False),
        mask("1", QUARTER, kept("upper", "1")),
        mask("1", QUARTER, broken("above", "0", "0", "0"), holds=False),
        mask("1", QUARTER, broken("above", "0", "0", "1"), upper=ONE, denominator="0", holds=False),
        mask("1", [["1/2", "0"]], kept("upper", "1"), upper=ONE),
        mask("1", [["0", "1/2", "1"]], kept("upper", "1"), upper=ONE),
        mask("1", [], kept("upper", "1"), upper=ONE) | {"evidence": in_ring(variables=[])["evidence"]},
        {
            **TRUE[0],
            "problem": {**TRUE[0]["problem"], "mask": []},
            "evidence": {**TRUE[0]["evidence"], "bands": []},
        },
        audit_of(of_three(), "245", "24", True),
        in_ring(laurent=False),
        in_ring(field={"type": "GF", "modulus": "7"}),
        in_ring(variables=[]),
        in_ring(variables=list("vwxyz")),
    ],
)
def test_malformed(document):
    assert verdict_of(document).status == "malformed"


@pytest.mark.parametrize("decibels", ["10001", "-10001"])
def test_too_many_decibels(decibels):
    assert verdict_of(mask("1", QUARTER, kept("upper", "1"), upper={"decibels": decibels})).status == "limit"
