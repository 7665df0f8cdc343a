import json
import random
from fractions import Fraction
from math import prod

import numpy as np
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from oracles import is_true

import certalg
from certalg import InputError, LimitExceeded, Matrix, Ring, smith_mcmillan_form
from certalg.cli import main
from certalg.engines.factors import smith_factors

FIELDS = ("QQ", "QQ", "QQ", "GF(2)", "GF(3)", "GF(32003)", "QQ(sqrt(2))")


def unimodular(ring, size, draw):
    rows = Matrix.identity(ring, size).tolist()
    for _ in range(2 * size - 2):
        i, j = draw.sample(range(size), 2)
        factor = draw.randint(-2, 2) * ring.gens[0] + draw.randint(-2, 2)
        rows[i] = [f + factor * g for f, g in zip(rows[i], rows[j], strict=True)]
    return Matrix(ring, rows)


def with_known_form(ring, height, width, draw):
    """A transfer matrix and its diagonal. Each prime has rising orders, so it may be a pole and a zero."""
    (s,) = ring.gens
    size = min(height, width)
    rank = draw.choice([size, draw.randint(0, size)])
    orders = {prime: sorted(draw.randint(-2, 1) for _ in range(rank)) for prime in (s, s + 1, s**2 + s + 1)}
    if ring.field.characteristic == 3:
        del orders[s + 1]

    def part(k, sign):
        return prod((prime ** max(sign * powers[k], 0) for prime, powers in orders.items()), start=ring.one)

    diagonal = [(part(k, 1), part(k, -1)) if k < rank else (ring.zero, ring.one) for k in range(size)]
    common = diagonal[0][1]
    middle = [[ring.zero] * width for _ in range(height)]
    for k, (top, bottom) in enumerate(diagonal):
        middle[k][k] = top * common / bottom
    cleared = unimodular(ring, height, draw) @ Matrix(ring, middle) @ unimodular(ring, width, draw)
    return [[f"({f})/({common})" for f in row] for row in cleared], diagonal


@settings(max_examples=settings().max_examples // 3)
@given(st.sampled_from(FIELDS), st.integers(1, 4), st.integers(1, 4), st.integers(0, 10**6))
def test_a_planted_form_is_found(field, height, width, seed):
    transfer, diagonal = with_known_form(Ring(["s"], field), height, width, random.Random(seed))
    result = smith_mcmillan_form(transfer, variables="s", field=field)
    assert result.value == diagonal
    assert result.rank == sum(bool(top) for top, _ in diagonal)
    assert result.poles == prod(bottom for _, bottom in diagonal)


@pytest.mark.parametrize(
    ("transfer", "degree"),
    [
        ([["s^2", "1/s"], [0, "s"]], 4),
        ([["s", "s"], ["s", "s"]], 1),
        ([[1, "s^2"], [0, 1]], 2),
        ([["1 + 1/z", "1/z^2"]], 2),
        ([["1/s", 0], [0, "1/s"], [1, "s"]], 3),
        ([[0, 0]], 0),
        ([[1, 2], [2, 4]], 0),
    ],
)
def test_the_degree_counts_poles_at_infinity(transfer, degree):
    result = smith_mcmillan_form(transfer)
    assert result.degree == degree
    assert is_true(result.certificate.to_dict())


def test_the_poles_and_zeros_of_a_state_space_model_in_doubles():
    generator = np.random.default_rng(4)
    shapes = [(4, 4), (4, 2), (2, 4), (2, 2)]
    a, b, c, d = (generator.normal(size=shape) for shape in shapes)
    ring = Ring(["s"])
    A, B, C, D = (Matrix(ring, [list(map(Fraction, row)) for row in m]) for m in (a, b, c, d))
    pencil = Matrix.identity(ring, 4) * ring.gens[0] - A

    def entry(i, j):
        bordered = pencil.beside(B[:, j : j + 1]).above((-C[i : i + 1]).beside(D[i : i + 1, j : j + 1]))
        return f"({bordered.det()})/({pencil.det()})"

    result = smith_mcmillan_form([[entry(i, j) for j in range(2)] for i in range(2)])
    for found, matrix in [(result.poles, a), (result.zeros, a - b @ np.linalg.solve(d, c))]:
        assert [float(found.terms()[k,]) for k in range(4, -1, -1)] == pytest.approx(np.poly(matrix))


@pytest.mark.slow
def test_sixteen_resonances_in_doubles():
    s = sympy.Symbol("s")
    numbers = np.random.default_rng(0).uniform(0.1, 3, (4, 4, 4)).tolist()
    exact = [[list(map(sympy.Rational, entry)) for entry in row] for row in numbers]
    result = smith_mcmillan_form([[(a * s + b) / (s**2 + c * s + d) for a, b, c, d in row] for row in exact])
    assert (result.degree, result.zeros.degree()) == (32, 28)


def test_parameters_come_with_conditions():
    result = smith_mcmillan_form([["1/(s + k)", 0], [0, "1/(s + 1)"]], field="QQ(k)")
    assert list(map(str, result.conditions)) == ["k - 1"]
    assert is_true(result.certificate.to_dict())


@pytest.mark.parametrize(
    ("claimed", "holds"),
    [
        ([(1, "s^2 + s"), (1, 1)], True),
        ([(3, "2*s^2 + 2*s"), ("s", "s")], True),
        ([(1, "s"), (1, "s + 1")], False),
        ([(1, "s^2 + s"), (0, 1)], False),
        ([(1, "s^2 + s"), (0, 0)], False),
    ],
)
def test_a_claimed_diagonal(claimed, holds):
    assert certalg.audit("smith_mcmillan_form", "[1/s, 0; 0, 1/(s + 1)]", claimed).holds == holds


@pytest.mark.parametrize(
    ("transfer", "error", "words"),
    [
        ("1/(s + k)", InputError, r'field="QQ\(k\)"'),
        ([], InputError, "empty"),
        ([[float("nan"), "1/s"]], InputError, "finite"),
        ([["1/s"] * 21], LimitExceeded, "20 rows"),
        ("1/(s^2000 + 1)", LimitExceeded, "degree 1,000"),
        ([["1/(s^100 + 10^1000)", 1], [1, 1]], LimitExceeded, "common denominator takes"),
        ("s^2000", LimitExceeded, "degree 1,000"),
    ],
)
def test_bad_input(transfer, error, words):
    with pytest.raises(error, match=words):
        smith_mcmillan_form(transfer)


def test_huge_coefficients_are_refused(monkeypatch):
    monkeypatch.setattr(smith_factors, "MAX_RESULTANT_BITS", 50)
    with pytest.raises(LimitExceeded, match="fewer digits"):
        smith_mcmillan_form("(s^2 + 0.123456789)/(s^3 + 0.987654321)")


def test_the_command(tmp_path, capsys, quick_children):
    (tmp_path / "T.txt").write_text("1/s, 0\n0, (s - 2)/s")
    assert main(["form", str(tmp_path / "T.txt"), "--mcmillan", "--json"]) == 0
    assert '"s - 2"' in json.dumps(json.loads(capsys.readouterr().out))
    assert main(["form", str(tmp_path / "T.txt"), "--mcmillan", "--variable", "s"]) == 2
