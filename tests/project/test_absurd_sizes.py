"""Short input of absurd size is refused by the limit that docs/limits.md states, under a cap on memory."""

from functools import partial

import numpy
import pytest

import certalg
from certalg import FilterBank, LimitExceeded, TransferFunction
from certalg.isolation import run_isolated

TINY = "1e-90000"
NAMES = [f"a{k}" for k in range(199)]
PRODUCT = "*".join(NAMES)
SUM = " + ".join(NAMES)
REFUSALS = [
    ("10,000 rows", FilterBank, [numpy.ones(100_000)], 2),
    ("too many positions", certalg.deconvolution_filters, ["3 + x^1000000 + y^1000000"], {"tolerance": 1e-6}),
    ("2,000,000 entries", certalg.invert_rate_converter, [1, 2, 3], 9999, 9998, {"tolerance": 1e-6}),
    ("2,000,000 entries", certalg.complete_bank, FilterBank([[1, 1]], 2000)),
    ("100,000 factors", certalg.factor_paraunitary, ["0.6", "0.8*z^1000000"]),
    ("10,000 digits", certalg.factor_paraunitary, ["0.6 + z/9", "0.8*z"], {"tolerance": TINY}),
    ("10,000,000 taps", certalg.paraunitary_near, ["0.6", f"0.81*{PRODUCT}"]),
    ("limit of 1000", certalg.solve, ["x^1000000 - 2"]),
    ("limit of 1,000", certalg.is_nonnegative, "x^1000000 - x + 1"),
    ("200,000", certalg.is_nonnegative, "x^1000 + y^1000 - x*y + x + 1"),
    ("10,000 digits", certalg.minimum, "x^4 - x", {"width": TINY}),
    ("2000 monomials", certalg.sum_of_squares, "x^1000 + y^1000 + 1"),
    ("100,000,000", certalg.real_roots, "x^1000 - 10^90000*x + 1"),
    ("10,000 digits", certalg.audit, "real_roots", "x^3 - 2", [1.26], {"tolerance": TINY}),
    ("limit is 8193", certalg.response_range, "1 + z^-1000000"),
    ("10,000 digits", certalg.response_range, [1, 2, 3, 1], {"width": TINY}),
    ("2049 taps", certalg.spectral_factor, "3 + z^1000000 + z^-1000000"),
    ("300,000 taps", certalg.mcclellan, "3 + z^1000000 + z^-1000000"),
    ("product of the sections", TransferFunction.from_sos, [[1, 0, 0, 10**9000, 1, 1]] * 700),
    ("limit is 500", TransferFunction.from_state_space, numpy.eye(501)),
    ("limit of 100", certalg.stable_range, "s^1000000 + k", "k", "continuous"),
    ("limit of 256", certalg.stays_stable, "3 + z^-1000000", "0.001"),
    ("2,000,000 terms", certalg.stable_on_box, f"1 + {PRODUCT}/z", dict.fromkeys(NAMES, (0, 0.5)), {}),
    ("degree 1,000", certalg.smith_mcmillan_form, [["1/(s^1000000 + s + 1)"]], "continuous"),
    ("20,000 terms", certalg.bilinear_transform, f"1/(1 + {SUM})", "continuous"),
    ("this period", certalg.bilinear_transform, "1/(s^1000 + 1)", "continuous", {"period": TINY}),
]


def capped(function, *arguments, **options):
    return run_isolated(partial(function, *arguments, **options), timeout=120, memory=2**31)


@pytest.mark.parametrize("refusal", REFUSALS, ids=lambda refusal: refusal[1].__name__)
def test_it_is_refused(refusal):
    """A dictionary at the end of a row holds the keywords."""
    limit, function, *arguments = refusal
    options = arguments.pop() if isinstance(arguments[-1], dict) else {}
    with pytest.raises(LimitExceeded, match=limit):
        capped(function, *arguments, **options)


def test_powers_do_not_count_towards_the_degrees_of_a_curve():
    assert certalg.is_nonnegative("x^500*y^500")


def test_a_long_echo_is_inverted_under_the_cap():
    assert capped(certalg.deconvolution_filters, ["1 + 0.01*z^12000"], tolerance="1e-3")


def test_a_tiny_step_is_decided():
    assert certalg.stays_stable([1, 0.5, 0.2], TINY)
