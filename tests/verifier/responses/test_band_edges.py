"""Responses over number fields and in two variables, on either side of a condition of proofs/responses.md."""

from fractions import Fraction

import pytest
from forging import assert_only_rejected_by, certificate, verdict_of

ROOT_TWO = {"type": "algebraic", "minimal": "_a^2 - 2", "centre": ["7/5", "0"], "radius": "1/10"}
ROOT_TWO["conjugate"] = "_a"
GAUSSIAN = {**ROOT_TWO, "minimal": "_a^2 + 1", "centre": ["0", "1"], "conjugate": "-_a"}


def cells(*sides, bits=64):
    """A side is two whole positions, or one. The frequency is half of the position."""
    sides = [side if isinstance(side, tuple) else (side, side) for side in sides]
    leaves = "."
    for start, end in sides:
        leaves *= max(end - start, 1)
    listed = [[str(start), str(end)] for start, end in sides]
    return {"bits": bits, "degrees": [0] * len(sides), "sides": listed, "tree": leaves}


def at_most(numerator, limit, bits=64):
    """At the frequency 0."""
    rule = {"band": [["0", "0"]], "lower": None, "upper": {"magnitude": str(limit)}}
    upper = {"square": str(limit**2), "cells": cells(0, bits=bits)}
    evidence = {
        "method": "cells",
        "reduced": None,
        "bands": [{"finite": cells(0), "lower": None, "upper": upper}],
    }
    problem = {"numerator": numerator, "denominator": "1", "mask": [rule]}
    return certificate("meets_mask", problem, {}, evidence, variables="x", laurent=True, field=ROOT_TWO)


def pole(denominator, evidence, *, field=GAUSSIAN, band=(["-1", "1"], ["-1", "1"])):
    problem = {"numerator": "1", "denominator": denominator, "band": band}
    found = {"method": "pole", "reduced": None, "pole": evidence}
    return certificate("response_range", problem, {}, found, False, laurent=True, field=field)


def frequency(*positions):
    return [str(Fraction(position, 2)) for position in positions]


def at_root(g, *positions, **options):
    parts = {"identity": [g, "1", "1"], "nonzero": cells(*positions), "frequency": frequency(*positions)}
    return pole(g, {"method": "root_of_unity", **parts}, **options)


def sign_change(g, nonzero=((0, 1), (0, 1))):
    """From x = y = 1 to x = y = i."""
    above, below = ({"frequency": frequency(k, k), "cells": cells(k, k)} for k in (0, 1))
    parts = {"identity": [g, "1", "1"], "nonzero": cells(*nonzero), "above": above, "below": below}
    return pole(g, {"method": "sign_change", **parts})


def crossing(b, multipliers=("1", "-_a"), low=-1, high=1):
    side = (low, high)
    faces = [cells(low, side), cells(high, side), cells(side, low), cells(side, high)]
    parts = {"corners": [frequency(low, low), frequency(high, high)], "axes": [0, 1], "faces": faces}
    return pole(b, {"method": "crossing", **parts, "multipliers": multipliers, "nonzero": cells(side, side)})


SINES = "-_a*x + _a*x^-1 + y - y^-1"  # 2 sin(w1) + 2 i sin(w2)
COSINE = "x - 1 + x^-1"


@pytest.mark.parametrize(
    "document",
    [
        at_most("_a + 1", 3, bits=0),
        at_root("x*y + 1", 1, 1),
        at_root("_a*x - _a + y - 1", 0, 0),
        sign_change(COSINE),
        crossing(SINES),
    ],
)
def test_honest_evidence(document):
    assert verdict_of(document)


@pytest.mark.parametrize(
    ("check", "document"),
    [
        ("band.sign", at_most("_a + 1", 2)),
        ("band.sign", at_most("_a + 1", 2, bits=0)),
        ("band.sign", at_most("x^2 + _a*x + 1", 3)),
        ("band.frequency", at_root("x - 1", 0, 1, band=[["0", "0"]] * 2)),
        ("band.frequency", at_root("y - 1", 1, 0, band=[["0", "0"]] * 2)),
        ("band_pole.root", at_root("x - 1 + _a", 0, 0)),
        ("band_pole.root", at_root("_a*x - _a + 1", 0, 0)),
        ("band_pole.root", at_root("_a*x - x", 0, 0)),
        ("band_pole.real", sign_change(COSINE + " + _a")),
        ("band.edges", sign_change(COSINE, nonzero=(0, 0))),
        ("band.edges", sign_change(COSINE, nonzero=(1, 1))),
        ("band.sign", crossing(SINES + " + 3")),
        ("band.sign", crossing(SINES + " - 3")),
        # Both real parts are 0 at x = i, as the multipliers are the same.
        ("band.sign", crossing("x - x^-1", ("1", "1"), low=1)),
        ("band.sign", crossing("_a*x - _a*x^-1", ("_a", "_a"), low=1)),
        # Without its negative power, B would be 0.
        ("band.sign", crossing("x^-3", ("1", "x^-1"), low=1)),
    ],
)
def test_a_forgery(check, document):
    assert_only_rejected_by(check, document)


def test_the_least_positive_coefficient_shows_a_strict_sign():
    document = at_most("1", 2)
    document["evidence"]["bands"][0]["finite"]["bits"] = 0
    assert verdict_of(document)


def test_too_many_turns_and_too_high_an_order():
    turns = at_most("1", 2)
    turns["evidence"]["bands"][0]["finite"] = cells((-4, 4))
    assert verdict_of(turns).status == "limit"
    order = at_root("x - 1", 0, 0)
    order["evidence"]["pole"]["frequency"][0] = "1/100001"
    assert verdict_of(order).status == "limit"
