"""A printed result leads with the answer in the user's terms."""

import pytest
from scipy import signal

import certalg
from certalg.certificates.sentences import SENTENCES
from certalg.verifier.checkers import KINDS

HAAR = certalg.FilterBank([[1, 1], [1, -1]], 2)
HEADLINES = {
    "The filter 1/(1 - 0.5*z^-1) is stable.": lambda: certalg.is_stable("1 - 0.5/z"),
    "The filter (0.1 + z^-1)/(1 - 1.1*z^-1) is not stable.": lambda: certalg.is_stable(([0.1, 1], [1, -1.1])),
    "The system 2/(s^2 + 1/3*s + 1) is stable.": lambda: certalg.is_stable("2/(s^2 + s/3 + 1)", "continuous"),
    "The system 1/(k + s + 1) is stable exactly for k > -1.": lambda: certalg.stable_range(
        "s + 1 + k", "k", "continuous"
    ),
    "The matrix [[x], [y]] has no left inverse.": lambda: certalg.left_inverse(["x", "y"]),
    "These synthesis filters undo the bank [1 + z^-1, 1 - z^-1].": lambda: certalg.synthesis_bank(HAAR),
    "It is not true that x^3 - x >= 0 wherever x > 0.": lambda: certalg.is_nonnegative("x^3 >= x", "x > 0"),
    "x^2 - 2 has 2 distinct real roots.": lambda: certalg.real_roots("x^2 - 2"),
    "The claimed answer is wrong.": lambda: certalg.audit("left_inverse", ["x", "1 - x"], [[1, 2]]),
}


@pytest.mark.parametrize("headline", HEADLINES)
def test_the_answer_comes_first_and_the_statement_last(headline):
    result = HEADLINES[headline]()
    lines = repr(result).splitlines()
    assert lines[0] == result.headline == headline
    assert lines[-1] == f"Certified: {result.statement}"


def test_every_kind_has_its_sentences():
    assert SENTENCES.keys() == KINDS.keys()


def test_a_long_filter_is_cut_short():
    headline = certalg.is_stable(signal.butter(20, 0.4)).headline
    assert len(headline) < 400
    assert headline.endswith(" ...) is stable.")


def test_a_bound_is_rounded_outwards():
    result = certalg.minimum("x^2 + 1/3", width="1e-15")
    assert result.headline.endswith("between 0.3333333333 and 0.3333333334.")
