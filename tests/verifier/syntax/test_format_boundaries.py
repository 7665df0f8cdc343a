"""The last input that each rule of the format lets through, and the first that it refuses."""

import json
from itertools import product

import pytest
from forging import about, assert_only_rejected_by, certificate, matrix, verdict_of

from certalg.verifier import size_limits, verify_bytes


def inverse(entry="1", answer="1", sampling=None, **ring):
    problem, evidence = {"matrix": matrix(entry)}, {"method": "product"}
    document = certificate("left_inverse", problem, {"inverse": matrix(answer)}, evidence, **ring)
    if sampling is not None:
        document["ring"]["sampling"] = [list(map(str, row)) for row in sampling]
    return document


def field(minimal, centre="1", radius="1/1000"):
    return {
        "type": "algebraic",
        "minimal": minimal,
        "centre": [centre, "0"],
        "radius": radius,
        "conjugate": "_a",
    }


def stretched(i, j, entry):
    """A matrix of determinant ±1 with this entry in this place."""
    return [[entry if (k, m) == (i, j) else int(k == i or m == j) for m in (0, 1)] for k in (0, 1)]


def unit(exponent):
    return inverse(f"x^{exponent}", f"x^{-exponent}", laurent=True)


def names(count):
    return [f"x{i}" for i in range(count)]


CASES = [
    ("invalid", inverse("2")),
    ("valid", inverse("3", field=2)),
    ("valid", inverse("-1", "-1", field=2**63 - 25)),
    ("valid", inverse("-1", "-1", field=2**521 - 1)),
    (
        "limit",
        inverse() | {"ring": inverse(field=7)["ring"] | {"field": {"type": "GF", "modulus": "7" * 5000}}},
    ),
    ("valid", inverse(field=field("_a - 1"))),
    ("valid", inverse(field=field(f"_a^{size_limits.MAX_FIELD_DEGREE} - 2", "10109/10000"))),
    ("malformed", inverse(field=field("_a - 1 + _a^-1"))),
    ("malformed", inverse("_a^-1", "_a", field=field("_a^2 - 2", "1414/1000"), laurent=True)),
    ("valid", inverse(variables=names(size_limits.MAX_VARIABLES))),
    ("valid", inverse(variables=["x" * size_limits.MAX_NAME_LENGTH])),
    ("malformed", inverse(variables=["x" * (size_limits.MAX_NAME_LENGTH + 1)])),
    ("malformed", inverse(variables=["x", "_t"])),
    ("malformed", inverse(variables=["_t", "x"])),
    ("valid", unit(size_limits.MAX_EXPONENT)),
    ("limit", unit(size_limits.MAX_EXPONENT + 1)),
    ("limit", inverse("x^" + "9" * 5000)),
    ("malformed", inverse("2 * 1")),
    ("malformed", inverse(sampling=[[1, 0], [0, 1]])),
    ("malformed", inverse(sampling=[], variables="", laurent=True)),
    ("valid", inverse(sampling=stretched(0, 0, size_limits.MAX_EXPONENT), laurent=True)),
    *(
        ("malformed", inverse(sampling=stretched(i, j, -size_limits.MAX_EXPONENT - 1), laurent=True))
        for i, j in product((0, 1), repeat=2)
    ),
    ("malformed", inverse(laurent=True, sampling=[[1, 0], [0, 1]]) | {"problem": {"matrix": 5}}),
    ("malformed", inverse() | {"holds": False, "answer": []}),
]


@pytest.mark.parametrize(("status", "document"), CASES)
def test_status(status, document):
    verdict = verdict_of(document)
    assert (verdict.status, verdict.exit_code) == (
        status,
        ["valid", "invalid", "malformed", "limit"].index(status),
    )


def test_too_many_values():
    assert verify_bytes(b"," * (size_limits.MAX_ITEMS + 1)).status == "limit"


def test_a_fraction_is_no_null():
    document = certificate(
        "groebner",
        {"generators": matrix(columns=1), "order": {"blocks": [], "module": "top"}},
        {"basis": matrix(columns=1), "change": None},
        {
            "method": "groebner",
            "proof": {"derivation": {"steps": [], "results": []}, "auxiliary": matrix(columns=1)},
        },
        variables="",
    )
    assert verdict_of(document)
    assert verify_bytes(json.dumps(document).replace("null", "0.5").encode()).status == "malformed"


def empty(columns):
    return inverse() | {"problem": {"matrix": matrix(columns=columns)}}


@pytest.mark.parametrize(
    ("document", "other"),
    [
        (inverse(field=5), inverse(field=7)),
        (inverse(variables="xy"), inverse(variables="xz")),
        (inverse(variables="xy"), inverse(variables="zy")),
        (inverse(laurent=True, sampling=[[1, 0], [0, 1]]), inverse(laurent=True, sampling=[[2, 0], [0, 1]])),
        (empty(0) | {"answer": {"inverse": matrix(columns=0)}}, empty(1)),
    ],
)
def test_another_problem(document, other):
    assert_only_rejected_by("problem.expected", document, {k: other[k] for k in ("kind", "ring", "problem")})


@pytest.mark.parametrize("text", ["\ud800", "\N{ARABIC-INDIC DIGIT ONE}"], ids=ascii)
def test_only_ascii_digits_are_a_number(text):
    assert verdict_of(about("left_inverse", [text], {"inverse": matrix("1")})).status == "malformed"
