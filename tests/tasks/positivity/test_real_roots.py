"""Real roots of polynomials that are built from them."""

import json
import pickle
from fractions import Fraction
from math import prod

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import certalg
from certalg.cli import main

x = certalg.polynomial("x")
FRACTIONS = st.fractions(-9, 9, max_denominator=7)


@settings(max_examples=15)
@given(st.dictionaries(FRACTIONS, st.integers(1, 3), max_size=4), FRACTIONS, st.integers(0, 40))
def test_planted_roots_beside_a_complex_pair(planted, centre, digits):
    pair = (x - centre) ** 2 + Fraction(1, 10**digits)
    result = certalg.real_roots(prod(((x - root) ** times for root, times in planted.items()), start=pair))
    assert list(zip(result.value, result.multiplicities, strict=True)) == sorted(planted.items())


@settings(max_examples=5)
@given(st.dictionaries(st.integers(-3, 3), st.integers(1, 2), min_size=1, max_size=3))
def test_algebraic_coefficients_do_not_bring_conjugate_roots(planted):
    result = certalg.real_roots("*".join(f"(x - sqrt(2) - ({k}))^{times}" for k, times in planted.items()))
    assert list(map(float, result.value)) == pytest.approx([k + 2**0.5 for k in sorted(planted)])
    assert result.multiplicities == [planted[k] for k in sorted(planted)]


def test_a_double_root_in_a_field_of_degree_seven():
    result = certalg.real_roots("(x - 2^(1/7))^2 * (x + 1) * (x^2 + 2^(1/7))")
    assert list(map(float, result.value)) == pytest.approx([-1, 2 ** (1 / 7)])
    assert result.multiplicities == [1, 2]


def test_roots_of_high_degree_are_ordinary_exact_numbers():
    f = "x^34 - 2*(10*x - 1)^2"
    found = certalg.real_roots(f).value
    from_all_roots = sorted(
        z for z in certalg.ExactNumber.roots_of(found[0].minimal_polynomial()) if z.is_real
    )
    assert found == from_all_roots == pickle.loads(pickle.dumps(found))
    assert found[1] < Fraction(1, 10) < found[2]
    assert len(set(found)) == len(set(map(str, found))) == 4
    low, high = found[1].interval("1e-200")
    assert low < from_all_roots[1] < high


@pytest.mark.parametrize(
    ("f", "words"),
    [("x - x", "zero"), ("x*y - 1", "x, y"), ("x - I", "complex"), ("x - 1/x", "not a polynomial")],
)
def test_bad_input(f, words):
    with pytest.raises(certalg.InputError, match=words):
        certalg.real_roots(f)


@pytest.mark.parametrize(
    ("claimed", "fault"),
    [
        (np.array([2**0.5, 0, -(2**0.5)], complex), None),
        ("-sqrt(2), 0, 0, sqrt(2)", None),
        ([], "is missing"),
        ([0, 2**0.5], "the root -1.41421356237 is missing"),
        ([-(2**0.5), 0, 2**0.5, 1], "number 3, 1, is spurious: no real root"),
        ([-(2**0.5), 0, 0, 0, 2**0.5], "more often than its multiplicity"),
    ],
)
def test_audit(claimed, fault):
    result = certalg.audit("real_roots", "x^4 - 2*x^2", claimed)
    assert result.holds == (fault is None)
    assert fault is None or fault in result.reason


def test_the_edge_of_the_tolerance_is_within_it():
    assert certalg.audit("real_roots", "x - 1", ["1.25"], tolerance="0.25")
    assert certalg.audit("real_roots", "x - 1", [1], tolerance=0)
    assert not certalg.audit("real_roots", "x - 1", ["1.25"], tolerance="0.2499")


def test_a_claimed_root_must_be_real():
    with pytest.raises(certalg.InputError, match="root 0 is not real"):
        certalg.audit("real_roots", "x^2 + 1", [1j, -1j])


def test_the_command(tmp_path, capsys):
    path = tmp_path / "f.txt"
    path.write_text("(x - 1)^2 * (x^2 - 2)")
    assert main(["roots", str(path)]) == 0
    assert "1 (multiplicity 2)" in capsys.readouterr().out
    assert main(["roots", str(path), "--json", "--width", "1e-30"]) == 0
    low, high = map(Fraction, json.loads(capsys.readouterr().out)["roots"][2]["interval"])
    assert low**2 < 2 < high**2 and high - low <= Fraction(1, 10**30)
