"""Integers stay exact, whichever library they come from and whatever the field makes of them."""

from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import certalg

X = certalg.polynomial("x")
ROOT = certalg.polynomial("sqrt(2)").terms()[()]
COLUMN = certalg.matrix(["x", "1 - x"])
HAAR = certalg.FilterBank([[1, 1], [1, -1]], 2)
SAMPLE = Path(__file__).parents[2] / "proofs" / "samples" / "lift-yes.cert.json"
USES = [
    lambda n: (X + n(2), n(2) - X, X * n(2), n(2) * X, X / n(2), X ** n(2), n(2) == X, X.subs(x=n(2))),
    lambda n: (ROOT + n(2), n(2) * ROOT, ROOT / n(2), ROOT ** n(2), n(2) > ROOT),
    lambda n: (COLUMN * n(2), n(2) * COLUMN, COLUMN / n(2), COLUMN[n(1), n(0)], (COLUMN @ COLUMN.T) ** n(2)),
    lambda n: (X.ring(n(2)), X.ring(Fraction(n(1), n(3))), X.ring.from_terms({(n(2),): n(3)})),
    lambda n: certalg.Ring("x", "GF(7)", laurent=True).from_terms({(n(2),): n(9)}) ** n(100),
    lambda n: certalg.Matrix.identity(X.ring, n(2)),
    lambda n: certalg.groebner(["x^9"]).standard_monomials(n(2)).value,
    lambda n: certalg.paraunitary_near(["0.6", "0.81"], bits=n(20)).value,
    lambda n: certalg.is_paraunitary([1], tolerance=n(1)).certificate,
    lambda n: certalg.TransferFunction.from_roesser([[0, 1], [0, 0]], (n(1), n(1))),
    lambda n: certalg.TransferFunction.from_roesser([[0, 1], [0, 0]], np.array([n(1), n(1)])),
    lambda n: certalg.FilterBank([[1, 2, 1]], n(2), n(1)),
    lambda n: certalg.least_energy_synthesis(HAAR, n(3), n(1)).value,
    lambda n: certalg.least_energy_synthesis(HAAR, np.array([n(3)])).value,
    lambda n: certalg.invert_rate_converter([1, 2, 3, 4], n(3), n(2)).value,
    lambda n: certalg.audit("factor_elementary", [[1, "x"], [0, 1]], [(n(0), n(1), "x")]).certificate,
    lambda n: certalg.audit("dimension", ["x*y"], n(1)).certificate,
    lambda n: list(certalg.verify_many(SAMPLE, jobs=n(1), timeout=n(60))),
]


@pytest.mark.slow
@pytest.mark.parametrize("kind", [np.int64, np.uint8])
@pytest.mark.parametrize("use", USES)
def test_numpy_integers_work_wherever_integers_do(use, kind):
    assert repr(use(kind)) == repr(use(int))
    assert use(kind) == use(int)


@pytest.mark.parametrize(
    "signal",
    [
        [2**63 + 1, 1, -3, 4],
        [2**53 + 1, 0.5],
        [Fraction(v, 3) for v in np.array([2**62] * 4)],
        [np.int64(2**62), Fraction(1, 7), np.float32(0.5)],
        np.array([2**64 - 1, 2**64 - 2], np.uint64),
    ],
)
def test_an_exact_signal_comes_back(signal):
    back = certalg.synthesis_bank(HAAR).value.synthesize(HAAR.analyze(signal, exact=True), exact=True)
    plain = [v.item() if isinstance(v, np.generic) else v for v in signal]
    assert list(back) == [Fraction(*map(int, v.as_integer_ratio())) for v in plain]


def test_an_integer_transform_keeps_large_samples():
    scheme = certalg.lifting_steps(HAAR).value
    assert list(scheme.inverse(scheme.forward([2**63 + 1, -1]))) == [2**63 + 1, -1]


@given(st.sampled_from([2, 7, 2**89 - 1]), st.integers(-3, 3), st.integers(-3, 3), st.integers(1, 3))
def test_a_term_that_vanishes_modulo_p_leaves_nothing(prime, a, b, times):
    ring = certalg.Ring("x y", f"GF({prime})", laurent=True)
    vanishing = f"x^{a}*y^{b}"
    for text in (f"{times * prime}*{vanishing} + 1", f"{prime - 1}*{vanishing} + 1 + {vanishing}"):
        f = certalg.polynomial(text, variables="x y", field=ring.field, laurent=True)
        assert (f, f.is_constant(), f.degree(), hash(f)) == (ring.one, True, 0, hash(ring.one))
