"""Near misses and short certificates that ask for much memory, about responses and zero-phase filters."""

from fractions import Fraction

import pytest
from forging import assert_only_rejected_by, certificate, verdict_of

LONG = "9" * 400_000
QUARTER = ["0", "1/2"]


def cells(*degrees, sides=("0", "1"), tree=".", bits=64):
    return {"bits": bits, "degrees": list(degrees), "sides": [list(sides)] * len(degrees), "tree": tree}


def mask(numerator, finite, *, band=QUARTER, limit=None, upper=None):
    count = len(finite["degrees"])
    rule = {"band": [band] * count, "lower": None, "upper": limit}
    problem = {"numerator": numerator, "denominator": "1", "mask": [rule]}
    bands = [{"finite": finite, "lower": None, "upper": upper}]
    evidence = {"method": "cells", "reduced": None, "bands": bands}
    return certificate("meets_mask", problem, {}, evidence, variables="zyxw"[:count], laurent=True)


def pole(frequency, evidence):
    problem = {"numerator": "1", "denominator": "z - 1", "band": [[frequency, "1"]]}
    found = {"method": "pole", "reduced": None, "pole": evidence}
    return certificate("response_range", problem, {}, found, holds=False, variables="z", laurent=True)


def spectral(product, answer, evidence, *, holds):
    problem = {"product": product, "tolerance": "1"}
    return certificate("spectral_factor", problem, answer, evidence, holds, variables="z", laurent=True)


def test_cells_must_reach_an_edge_just_past_a_quarter():
    edge = str(Fraction(1, 2) + Fraction(1, 10**60))
    assert verdict_of(mask("1", cells(0)))
    assert_only_rejected_by("band.edges", mask("1", cells(0), band=["0", edge]))


def test_a_level_just_past_a_limit_in_decibels_is_refused():
    upper = {"square": "100", "cells": cells(0)}
    near = str(20 - Fraction(1, 10**60))
    assert verdict_of(mask("10", cells(0), limit={"decibels": "20"}, upper=upper))
    assert_only_rejected_by("mask.level", mask("10", cells(0), limit={"decibels": near}, upper=upper))


def many_coefficients():
    return mask("1", cells(24, 24, 24, 24))


def deep_tree():
    return mask("1", cells(0, tree="0" * 20_000))


def long_level():
    numerator = " + ".join(f"z^{k**3}" for k in range(150))
    return mask(numerator, cells(0), limit={"magnitude": "1"}, upper={"square": f"1/{LONG}", "cells": None})


def one_long_coefficient():
    """The length of the text, shared among the terms, says little of a table that mixes them."""
    g = " + ".join([LONG, *(f"z^{k} + z^-{k}" for k in range(1, 200))])
    side = {"frequency": ["0"], "cells": cells(5000)}
    evidence = {"method": "sign_change", "identity": [g, "1", "1"], "nonzero": None}
    return pole("0", {**evidence, "above": side, "below": side})


def long_root_of_unity():
    evidence = {"method": "root_of_unity", "identity": [f"{LONG}*z^99329", "1", "1"], "nonzero": None}
    return pole("0", {**evidence, "frequency": ["2/99330"]})


def long_gain():
    answer = {"factor": "1", "distance": "1/2", "rounding": "1"}
    evidence = {"method": "zeros", "gain": LONG * 8, "zeros": [["1", "0"]] * 1024}
    return spectral("(8 + z^1024 + z^-1024)/8", answer, evidence, holds=True)


def long_tap():
    return spectral(f"{LONG * 8}*z^1024 + z^1023 + z^1022 + z^1021", {}, {}, holds=False)


def wide_transform():
    powers = [f"x^{sign * 3**k}*y^{sign * 5 ** (9 - k)}" for k in range(10) for sign in (1, -1)]
    problem = {"filters": ["x^40 + x^-40"], "transform": f"({' + '.join(powers)})/20"}
    return certificate("mcclellan", problem, {"filters": ["1"]}, {"method": "moduli"}, laurent=True)


@pytest.mark.parametrize(
    "forge",
    [
        many_coefficients,
        deep_tree,
        long_level,
        one_long_coefficient,
        long_root_of_unity,
        long_gain,
        long_tap,
        wide_transform,
    ],
)
def test_a_demand_for_much_memory_is_refused_before_it_is_met(forge):
    verdict = verdict_of(forge())
    assert verdict.status == "limit"
    assert verdict.message != "out of memory"
