"""The statement of an audit names all that its verdict depends on."""

from math import inf
from pathlib import Path

import pytest

import certalg
from certalg.verifier.checkers import KINDS
from certalg.verifier.document import load
from certalg.verifier.syntax.ring_notation import read_ring

SAMPLES = Path(__file__).parents[3] / "proofs" / "samples"
F = ["x^2 - y", "y^2 - 1"]
DROPS = "k^2*s^2 + s + 1"


@pytest.mark.parametrize(
    ("task", "problem", "claimed", "right", "wrong"),
    [
        (
            "groebner",
            F,
            F,
            ({"order": "lex"}, "order lex(x, y)"),
            ({"order": "lex(y, x)"}, "order lex(y, x)"),
        ),
        (
            "groebner",
            ["x*y - x"],
            ["y - 1"],
            ({"laurent": True}, "polynomial part of the ideal"),
            ({}, "not, of the ideal"),
        ),
        (
            "normal_form",
            (F, "y"),
            ["y"],
            ({"order": "lex"}, "lex(x, y)"),
            ({"order": "lex(y, x)"}, "lex(y, x)"),
        ),
        (
            "standard_monomials",
            F,
            ["1", "x", "y", "x*y"],
            ({"order": "lex"}, "lex(x, y)"),
            ({"order": "lex(y, x)"}, "lex(y, x)"),
        ),
        (
            "gain_bound",
            "2*z - 1",
            2,
            ({"convention": "shift"}, "forward shifts"),
            ({"convention": "delay"}, "are delays"),
        ),
        (
            "stability_radius",
            "2*z - 1",
            (1, 3),
            ({"convention": "shift"}, "forward shifts"),
            ({"convention": "delay"}, "are delays"),
        ),
        (
            "stable_range",
            ("2*z + k", "k"),
            [(-2, 2)],
            ({"convention": "shift"}, "forward shifts"),
            ({"convention": "continuous"}, "time is continuous"),
        ),
        (
            "solve",
            ["x^2 - x"],
            [1],
            ({"laurent": True}, "solution with no coordinate zero"),
            ({}, "complex solution of"),
        ),
        (
            "spectral_factor",
            [2, 5, 2],
            ["2.001", 1],
            ({"tolerance": "0.1"}, "tolerance 0.1,"),
            ({"tolerance": "0.001"}, "tolerance 0.001,"),
        ),
    ],
)
def test_one_claim_with_two_verdicts(task, problem, claimed, right, wrong):
    for holds, (options, words) in ((True, right), (False, wrong)):
        result = certalg.audit(task, problem, claimed, **options)
        assert result.holds == holds
        assert words in result.statement


@pytest.mark.parametrize("name", [name for name, kind in KINDS.items() if kind.audit])
def test_every_criterion_gives_the_shape_of_a_matrix_in_its_problem(name):
    document = load(min(SAMPLES.glob(f"{name}-yes*")).read_bytes())
    problem = KINDS[name].read(document.field("problem"), read_ring(document.field("ring")))
    criterion = KINDS[name].audit.criterion(**problem)
    shaped = problem.keys() & {"matrix", "generators", "first", "column", "equations", "numerators"}
    assert criterion and all(str(problem[part]) in criterion for part in shaped)


def test_a_row_is_not_an_ideal():
    generators = ["x*y - 1", "y^2 - 1"]
    as_row = certalg.audit("groebner", [generators], [generators])
    as_ideal = certalg.audit("groebner", generators, generators)
    assert as_row.holds and "row module of the 1x2 generators" in as_row.statement
    assert not as_ideal.holds and "ideal of the 2x1 generators" in as_ideal.statement


def test_a_claimed_laurent_row_is_cleared():
    result = certalg.audit("groebner", ["x - 1"], ["1 - 1/x"], laurent=True)
    assert result.holds and "each claimed row is cleared of negative powers" in result.statement


def test_each_notion_of_a_dropping_degree_is_named():
    on_box = certalg.stable_on_box(DROPS, {"k": (-2, 2)}, "continuous")
    audited = certalg.audit("stable_range", (DROPS, "k"), [(-inf, inf)], convention="continuous")
    assert on_box.holds and "judged at its own degree" in on_box.statement
    assert not audited.holds and "leading term of B vanishes counts as not stable" in audited.statement
    assert audited.reason.endswith("not 1, where a vanishing leading term counts as not stable")


def test_a_spectral_factor_is_compared_with_filters_of_its_length():
    result = certalg.audit("spectral_factor", [3, 10, 3], [1, 3])
    assert not result.holds and "of minimum phase that is no longer" in result.statement
    assert "every causal filter of at most 2 taps" in result.reason
