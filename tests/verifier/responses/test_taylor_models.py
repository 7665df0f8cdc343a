"""Cells from Taylor polynomials: their bounds against ball arithmetic, and forgeries."""

import random
from fractions import Fraction

import flint
import pytest
from forging import assert_only_rejected_by, certificate, verdict_of

from certalg.verifier.arithmetic.transcendental_bounds import circle_point, pi_bounds
from certalg.verifier.checkers.responses.taylor_models import taylor_models


def taylor(parts=4, order=20, tree=None, bits=40):
    return {"method": "taylor", "bits": bits, "parts": parts, "order": order, "tree": tree or "." * parts}


def mask(limit, cells, *, band=("0", "1/4"), numerator="1 - z^-3", variables="z"):
    """By default |H| = 2 |sin(3 pi w / 2)|, which rises to 1.84776 at w = 1/4."""
    count = len(variables)
    rule = {"band": [list(band)] * count, "lower": None, "upper": {"magnitude": limit}}
    upper = {"square": str(Fraction(limit) ** 2), "cells": cells}
    bands = [{"finite": taylor(1, 1), "lower": None, "upper": upper}]
    problem = {"numerator": numerator, "denominator": "1", "mask": [rule]}
    evidence = {"method": "cells", "reduced": None, "bands": bands}
    return certificate("meets_mask", problem, {}, evidence, variables=variables, laurent=True)


def test_a_limit_just_below_the_value_at_an_edge_is_refused():
    assert verdict_of(mask("184776/100000", taylor()))
    assert_only_rejected_by("band.sign", mask("184775/100000", taylor()))


@pytest.mark.parametrize("order", [1, 2, 3])
def test_a_low_order_does_not_hide_a_peak(order):
    """The one centre is a zero of H, and the peaks of 2 are at the edges."""
    assert_only_rejected_by("band.sign", mask("199/100", taylor(1, order), band=("1/3", "1")))


def test_a_part_may_not_be_longer_than_a_period():
    assert verdict_of(mask("100", taylor(1, 30), band=("0", "2/3")))
    assert_only_rejected_by("band.grid", mask("100", taylor(1, 30), band=("0", "67/100")))


def test_every_part_needs_a_leaf():
    assert not verdict_of(mask("2", taylor(tree="...")))
    assert not verdict_of(mask("2", taylor(tree=".....")))


@pytest.mark.parametrize(
    "cells", [taylor(0, tree="."), taylor(10**12, tree="."), taylor(order=0), taylor(tree="1.....")]
)
def test_cells_of_no_shape_are_malformed(cells):
    assert verdict_of(mask("2", cells)).status == "malformed"


def test_two_variables_are_malformed():
    assert verdict_of(mask("3", taylor(), variables="zy")).status == "malformed"


@pytest.mark.parametrize("cells", [taylor(10**5, order=1000), taylor(bits=2**14)])
def test_huge_grids_are_a_limit(cells):
    assert verdict_of(mask("2", cells)).status == "limit"


@pytest.mark.parametrize("bits", [0, 10, 200])
def test_points_of_the_circle(bits):
    with flint.ctx.workprec(500):
        low, high = pi_bounds(bits)
        assert flint.arb(low) < flint.arb.pi() < flint.arb(high)
        assert (high - low) * 2**bits <= 2 * bits + 8
        for w in (flint.fmpq(k, 14) for k in range(-30, 60)):
            assert abs(flint.acb(*circle_point(w, bits)) - flint.acb(w).exp_pi_i() * 2**bits) < 3


@pytest.mark.parametrize("seed", range(12))
def test_models_lie_just_below_the_function(seed):
    rng = random.Random(seed)
    degree = rng.randrange(40)
    scale = flint.fmpq(10) ** rng.randrange(-3, 9)
    terms = {
        (k,): flint.fmpq_poly([rng.randint(-99, 99), rng.randint(-99, 99)]) * scale / 7
        for k in range(-degree, rng.randint(0, degree) + 1)
    }
    low = flint.fmpq(rng.randint(-20, 20), 11)
    high = low + flint.fmpq(seed, 6)
    parts = degree + 1
    order = rng.choice([1, 3, 60, 60])
    models = list(taylor_models(terms, (low, high), parts=parts, order=order, bits=50))
    assert len(models) == parts
    with flint.ctx.workprec(400):
        for j, model in enumerate(models):
            for x in (flint.fmpq(-1), flint.fmpq(1, 3), flint.fmpq(1)):
                w = low + (high - low) * (2 * j + 1 + x) / (2 * parts)
                value = sum(flint.acb(c[0], c[1]) * flint.acb(k * w).exp_pi_i() for (k,), c in terms.items())
                gap = value.real * 2**50 - flint.fmpq_poly(model)(x)
                assert gap > 0
                assert order < 60 or gap < 4 * order + 2
