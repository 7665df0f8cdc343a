"""Polynomials of high degree in one variable get an answer or a refusal, and never stall."""

import random

import pytest

import certalg

SWELLING = ["x^900000 - 5*x + 2", "x^899999 + 3"]
TASKS = ["gcd", "smith_form", "hermite_form", "is_minor_prime", "left_inverse", "complete", "reduce_column"]


def dense(seed, degree, **ring):
    draw = random.Random(seed)
    terms = " + ".join(f"({draw.randint(-9, 9)})/{draw.randint(1, 3)}*x^{k}" for k in range(degree))
    return certalg.polynomial(f"x^{degree} + 1/7 + {terms}", **ring)


@pytest.mark.parametrize("ring", [{}, {"field": "GF(101)"}, {"laurent": True}], ids=str)
def test_a_known_gcd(ring):
    f, common = dense(1, 400, **ring), dense(2, 20, **ring)
    result = certalg.gcd([f * common, (f + 1) * common, (f * f + 1) * common], **ring)
    assert result.value == common


def test_the_evidence_for_a_gcd_is_short():
    result = certalg.gcd([dense(1, 600), dense(2, 600)])
    assert result.value == 1
    assert len(result.certificate.data) < 100_000


def test_sparse_polynomials_of_huge_degree():
    assert certalg.gcd(["x^900000 - 1", "x^600000 - 1"]).value == certalg.polynomial("x^300000 - 1")
    assert certalg.left_inverse(["x^900000", "1 - x^450000"]).value == certalg.matrix("1, x^450000 + 1")
    assert not certalg.is_minor_prime(["x^5000 - 1", "x - 1"])


@pytest.mark.parametrize("laurent", [False, True])
def test_inverses_and_completions(laurent):
    f, g = dense(1, 110, laurent=laurent), dense(2, 105, laurent=laurent)
    assert certalg.complete([f, g]).value.det().is_unit()
    common = certalg.polynomial("x - 2", laurent=laurent)
    assert not certalg.left_inverse([f * common, g * common])


@pytest.mark.parametrize("task", TASKS)
def test_an_answer_with_too_many_digits_is_refused(task):
    with pytest.raises(certalg.LimitExceeded, match="expression swell"):
        getattr(certalg, task)(SWELLING)
