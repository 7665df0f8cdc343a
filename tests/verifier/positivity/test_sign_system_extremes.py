"""Degenerate systems of sign conditions, and short certificates that would exhaust memory."""

from unittest import mock

import pytest
from forging import assert_only_rejected_by, certificate, verdict_of

from certalg.verifier import refusals

HUGE = "1" + "0" * 400_000
LINE = {"method": "line", "cuts": ["1"]}
PLANE = {
    "method": "plane",
    "base": 0,
    "critical": ["0"],
    "strips": [{"at": "0", "cuts": ["0"]}],
    "special": ["0"],
    "lines": [],
}


def empty(where, evidence, variables="xy"):
    return certificate("is_feasible", {"where": where}, {}, evidence, False, variables)


def at_root(modulus, high, denominator="1"):
    root = {"modulus": modulus, "interval": ["0", high]}
    evidence = {"method": "real_point", **root, "denominator": denominator, "point": ["0"]}
    return certificate("is_feasible", {"where": []}, {}, evidence, True, "x")


@pytest.mark.parametrize(
    ("check", "evidence", "variables"),
    [
        ("cells.intervals", LINE, ""),
        ("cells.intervals", PLANE, "x"),
        ("box.signs", {"method": "bernstein", "steps": [0]}, ""),
        ("empty.constant", {"method": "constant", "condition": 0}, ""),
    ],
)
def test_zero_fails_only_a_strict_condition(check, evidence, variables):
    assert verdict_of(empty([["0", ">"]], evidence, variables))
    assert_only_rejected_by(check, empty([["0", ">="]], evidence, variables))
    assert_only_rejected_by(check, empty([["0", "="]], evidence, variables))


TOO_LARGE = {
    "denominator": at_root("_t - 1000000007", "2000000000", denominator="_t^100000"),
    "modulus": at_root("_t^100000 - _t - 1", "2"),
    "interval": at_root("_t^5000 - 2", HUGE),
    "product": empty([[f"x^{90_000 - k} + {10**300}", ">"] for k in range(100)], LINE),
    "shift": empty([[f"{HUGE}*x^60000 + 1", ">"]], LINE),
    "factorization": empty([[f"x^20000 + {HUGE}*x + 1", ">"]], PLANE),
}


@pytest.mark.parametrize("name", TOO_LARGE)
def test_a_short_file_that_needs_gigabytes(name):
    assert verdict_of(TOO_LARGE[name]).status == "limit"


@pytest.mark.parametrize(
    "document",
    [
        empty([["x", "="], ["y", "="]], {"method": "bernstein", "steps": [[0, "0"]] * 1000}),
        empty([[f"y + {k}", ">"] for k in range(30)], PLANE),
    ],
    ids=["open cells", "pairs of curves"],
)
def test_many_small_things_count_against_the_limit(document):
    assert verdict_of(document).status == "invalid"
    with mock.patch.object(refusals, "MAX_PRODUCT_BYTES", 100_000):
        assert verdict_of(document).status == "limit"
