"""What is not a certificate, what is too large, and what is about another problem."""

import gzip
import json

import pytest
from forging import assert_only_rejected_by, certificate, matrix, verdict_of

from certalg.verifier import size_limits, verify_bytes


def inverse(entry="2", answer="(1)/2", **ring):
    problem, evidence = {"matrix": matrix(entry)}, {"method": "product"}
    return certificate("left_inverse", problem, {"inverse": matrix(answer)}, evidence, **ring)


def problem_of(document):
    return {name: document[name] for name in ("kind", "ring", "problem")}


TEXT = json.dumps(inverse())
FORGERIES = [
    ("problem.expected", inverse(), problem_of(inverse("3"))),
    ("problem.expected", inverse(), problem_of(inverse(field=7))),
    ("problem.expected", inverse(), problem_of(inverse(laurent=True))),
    ("problem.expected", inverse(), problem_of(inverse(variables="yx"))),
    ("problem.expected", inverse(), {**problem_of(inverse()), "kind": "right_inverse"}),
]


@pytest.mark.parametrize(("check", "document", "expected"), FORGERIES)
def test_another_problem(check, document, expected):
    assert_only_rejected_by(check, document, expected)


def test_the_same_problem_in_other_words():
    assert verdict_of(inverse(), problem_of(inverse("(x + 4 - x)/2")))


def test_the_verdict_states_claim_ring_and_problem():
    verdict = verdict_of(inverse("2*x", "4*x^-1", field=7, laurent=True))
    assert str(verdict) == (
        "VALID: Over the Laurent ring GF(7)[x, x^-1, y, y^-1], "
        "the 1x1 matrix H has the stated left inverse G: G * H = I.\n  matrix: [[2*x]]"
    )
    assert (verdict.kind, verdict.holds, verdict.exit_code) == ("left_inverse", True, 0)


@pytest.mark.parametrize("data", [TEXT.encode(), gzip.compress(TEXT.encode()), TEXT.encode("utf-8-sig")])
def test_encodings(data):
    assert verify_bytes(data)


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('"version": 1', '"version": 2', "unknown version 2"),
        ('"version": 1', '"version": 1.0', "floating-point"),
        ('"version": 1', '"version": NaN', "floating-point"),
        ('"version": 1', '"version": true', "expected an integer"),
        ('"version": 1', '"version": 1' + "0" * 5000, "more than 18 digits"),
        ('"version": 1', '"version": 1, "version": 1', "duplicate key"),
        ('"version": 1', '"version": 1, "note": ""', "unknown field 'note'"),
        ('"version": 1, ', "", "'version' is missing"),
        ("certalg-certificate", "other", "unknown value"),
        ("left_inverse", "middle_inverse", "unknown value"),
        ('"product"', '"trust"', "unknown value"),
        ('"product"', '"product", "more": 1', "unknown field"),
        ('"QQ"', '"RR"', "unknown value"),
        ('"QQ"', '"QQ", "modulus": "7"', "unknown field"),
        ('"QQ"', '"GF", "modulus": "15"', "not a prime"),
        ('"QQ"', '"GF", "modulus": "1"', "not a prime"),
        ('"QQ"', '"GF", "modulus": "0"', "not a prime"),
        ('"QQ"', '"GF", "modulus": "1 3"', "decimal digits"),
        ('"QQ"', '"GF", "modulus": 7', "expected a string"),
        ('"QQ"', '"GF", "modulus": "2"', "denominator is zero"),
        ('["x", "y"]', '["x", "x"]', "listed twice"),
        ('["x", "y"]', '["_t"]', "not a variable name"),
        ('["x", "y"]', '["x*y"]', "not a variable name"),
        ('["x", "y"]', '[""]', "not a variable name"),
        ('["x", "y"]', '"xy"', "expected a list"),
        ('"holds": true', '"holds": 1', "true or false"),
        ('[["2"]]', '[["2", "2"]]', "expected 1 items"),
        ('[["2"]]', "[[2]]", "expected a string"),
    ],
)
def test_malformed_documents(old, new, cause):
    verdict = verify_bytes(TEXT.replace(old, new).encode())
    assert (verdict.status, verdict.exit_code, bool(verdict)) == ("malformed", 2, False)
    assert cause in verdict.message


@pytest.mark.parametrize(
    "text",
    [
        "",
        " ",
        "1 2",
        "x y",
        "x +",
        "+ x",
        "--x",
        "x*",
        "2*3",
        "x^",
        "x^1.5",
        "z",
        "1/2",
        "(1)/0",
        "x^-1",
        "٢",
    ],
)
def test_malformed_polynomials(text):
    verdict = verdict_of(inverse(text))
    assert verdict.status == "malformed"
    assert verdict.message.startswith("problem.matrix.rows[0][0]: ")


@pytest.mark.parametrize("data", [TEXT.encode(), gzip.compress(TEXT.encode())])
def test_every_truncation_is_refused(data):
    assert {verify_bytes(data[:length]).status for length in range(len(data))} == {"malformed"}


@pytest.mark.parametrize("data", [b"\xff\xfe", b"[" * 100_000, b"[]", b"null", TEXT.encode() * 2])
def test_other_bytes(data):
    assert verify_bytes(data).status == "malformed"


@pytest.mark.parametrize(
    "document",
    [
        inverse("x^999999999999"),
        inverse("x^9000000*x^9000000"),
        inverse("x^-9000000*x^-9000000", laurent=True),
        inverse(field=2**607 - 1),
        inverse(variables=[f"x{i}" for i in range(size_limits.MAX_VARIABLES + 1)]),
        {**inverse(), "problem": {"matrix": matrix(columns=10**9)}},
        inverse(" + ".join(f"x^{i}" for i in range(9000)), " + ".join(f"y^{i}" for i in range(9000))),
    ],
)
def test_limits(document):
    verdict = verdict_of(document)
    assert (verdict.status, verdict.exit_code) == ("limit", 3)


def test_a_gzip_bomb_is_not_unpacked():
    assert verify_bytes(gzip.compress(b" " * 2**24) * 200).status == "limit"
