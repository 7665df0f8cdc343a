"""Fractions with parameters, and the record of what must not vanish, on values that are known."""

import flint
import pytest

from certalg.verifier.arithmetic.parameter_conditions import Parameters
from certalg.verifier.arithmetic.parameter_fractions import Fractional, FractionContext

PLANE = FractionContext(2, 2)
X, Y = PLANE.gens()
A, B = PLANE.scalars.flat.gens()
ONE = PLANE.scalars.one


def ratio(top, bottom=ONE):
    return Fractional(PLANE.scalars, top, bottom)


def test_terms_come_back_as_they_went_in():
    terms = {(2, 0): ratio(A + 1, B), (1, 2): ratio(A - B, A + 2), (0, 0): ratio(3 * ONE, A)}
    f = PLANE.from_dict(terms)
    assert f == sum(PLANE.term(number, monomial) for monomial, number in terms.items())
    assert dict(zip(f.monoms(), f.coeffs(), strict=True)) == terms
    assert (f.total_degree(), (f - f).total_degree()) == (3, -1)


def test_a_fraction_has_one_form():
    f = PLANE.scalars.reduced(6 * A * B, 2 * B * B)
    assert (f.top, f.bottom) == (3 * A, B)


def test_composition():
    f = X * X * X * X * X * ratio(A) + Y + 2
    g = X + ratio(ONE, B)
    assert f.compose(g, X, ctx=PLANE) == g * g * g * g * g * ratio(A) + X + 2


def test_the_common_monomial():
    assert (X * X * Y * ratio(A) + X * Y * Y * ratio(A * B)).term_content() == X * Y


def missing(needs, conditions=()):
    parameters = Parameters("ab")
    for need in needs:
        parameters.need_one_of(map(ratio, need))
    return {parameters.text(factor) for factor in parameters.uncovered(conditions)}


def test_every_factor_of_every_need_is_missed():
    assert missing([[A], [B * (A + 1)], [A - B]]) == {"a", "b", "a + 1", "a - b"}
    assert missing([[A], [B * (A + 1)], [A - B]], [A * B, A - B]) == {"a + 1"}


def test_one_member_of_a_need_is_enough_unless_it_is_zero():
    assert missing([[A, 2 * ONE, B]]) == missing([[A, B]], [B]) == set()
    assert missing([[0 * ONE, A]]) == {"a"}


@pytest.mark.parametrize(
    ("polynomial", "text"),
    [(2 * A**2 * B - B**3 + A - 1, "2*a^2*b + a - b^3 - 1"), (A - flint.fmpq(3) * B + 2, "a - 3*b + 2")],
)
def test_a_missing_condition_is_written_as_a_certificate_would(polynomial, text):
    assert Parameters("ab").text(polynomial) == text
