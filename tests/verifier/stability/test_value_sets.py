"""The cells of proofs/robustness.md, at the edge of what they show."""

import pytest
from forging import assert_only_rejected_by, certificate, verdict_of

GAUSSIAN = {"type": "algebraic", "minimal": "_a^2 + 1", "centre": ["0", "1"], "radius": "1/4"}
GAUSSIAN["conjugate"] = "-_a"
RIGHT = ["1", "0"]
UP = ["0", "1"]


def by_cells(b, cells, *, bits=30, affine=(), variables="xa", **ring):
    """The claim that B is stable for each parameter, a or b, from -1 to 1."""
    parameters = [[name, "-1", "1"] for name in variables if name in "ab"]
    problem = {"denominator": b, "parameters": parameters, "convention": "delay"}
    torus = {"bits": bits, "affine": list(affine), "cells": cells}
    proof = {"method": "cells", "centre": {"method": "inverse", "inverse": "1"}, "torus": torus}
    substitution = [f"w{k}" for k in range(len(variables) - len(parameters))]
    evidence = {"method": "family", "substitution": substitution, "proof": proof}
    return certificate("stable_on_box", problem, {}, evidence, variables=variables, **ring)


def test_no_direction_is_no_half_plane():
    assert_only_rejected_by("family.cell", by_cells("1 + 9*a*x", [["0", "0"]]))


def test_rounding_does_not_hide_a_zero():
    """Both vanish at a = -1, and round to a constant."""
    assert_only_rejected_by("family.cell", by_cells("(3 + a + a^3 + a^5)/3", [RIGHT], bits=0))
    turned = "(3*_a + _a*a + _a*a^3 + _a*a^5)/3"
    assert_only_rejected_by("family.cell", by_cells(turned, [UP], bits=0, field=GAUSSIAN))


@pytest.mark.parametrize(("unit", "direction"), [("1", RIGHT), ("_a", UP)])
def test_each_term_may_be_off_by_three_units(unit, direction):
    """In sixteenths, 16 is above 9 + 2 * 3, and is not above 10 + 2 * 3."""

    def with_slope(slope):
        b = f"(16*{unit} + {slope}*{unit}*a)/16".replace("*1", "")
        return by_cells(b, [direction], bits=4, affine=[0], field=GAUSSIAN)

    assert verdict_of(with_slope(9))
    assert_only_rejected_by("family.cell", with_slope(10))


def test_every_term_is_affine():
    assert_only_rejected_by("family.affine", by_cells("(64 + a^2 + a*x)/64", [["1", "-1"]], affine=[0]))


def test_the_errors_of_the_two_parts_are_independent():
    """Along 1 - i they would cancel, were they one parameter."""
    assert_only_rejected_by("family.cell", by_cells("(3 + a + a^3 + a^5)/3", [["1", "-1"]], bits=0))


def test_the_error_belongs_to_the_constant_term():
    """The middle coefficient of 16 + c * a^2 is 32 - 2 * c, and that of the error is 2 * 6."""
    assert verdict_of(by_cells("(16 + 9*a^2)/16", [RIGHT], bits=4))
    assert_only_rejected_by("family.cell", by_cells("(16 + 10*a^2)/16", [RIGHT], bits=4))


def test_only_a_variable_can_be_halved():
    assert verdict_of(by_cells("(9 + a^2)/9", [0, RIGHT, RIGHT]))
    assert verdict_of(by_cells("(9 + a^2)/9", [1, RIGHT, RIGHT])).status == "malformed"
