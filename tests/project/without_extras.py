"""What works without any extra, and what each missing one says: python tests/project/without_extras.py

It hides the extras' libraries, so it runs wherever certalg is installed. It writes to the current folder.
"""

import sys
from importlib import import_module
from pathlib import Path

LIBRARIES = ["clarabel", "distributed", "hypothesis", "matplotlib", "mpmath", "pywt", "scipy", "sympy"]
sys.modules.update(dict.fromkeys(LIBRARIES))

import certalg  # noqa: E402
import certalg.testing  # noqa: E402

HAAR = certalg.FilterBank([[1, 1], [1, -1]], 2)
NEED_AN_EXTRA = [
    ("arrays", lambda: certalg.FilterBank([Path("taps.mat")], 2)),
    ("plots", lambda: certalg.plot_response(HAAR)),
    ("plots", lambda: certalg.plot_stability(certalg.is_stable("2 - 1/z"))),
    ("plots", lambda: certalg.plot_mask(certalg.meets_mask([1, 1], [((0, 1), None, 3)]))),
    ("plots", lambda: certalg.plot_stable_range(certalg.stable_range("1 - k/z"))),
    ("positivity", lambda: certalg.sum_of_squares("x^2 + y^2")),
    ("positivity", lambda: certalg.is_nonnegative("(x*y - z - 1)^2 + (x*z - w^2)^2 + (y^2 - w*x + 3)^2")),
    ("sympy", lambda: certalg.polynomial("x").to_sympy()),
    ("sympy", lambda: import_module("certalg.sympy_api")),
    ("testing", lambda: certalg.testing.ideals),
    ("wavelets", lambda: certalg.from_pywt("db2")),
    ("wavelets", lambda: certalg.to_pywt(HAAR, HAAR)),
]
NEED_NONE = [
    lambda: certalg.to_lean(certalg.left_inverse(["x", "1 - x"]).certificate),
    lambda: certalg.solve(["x^2 + y^2 - 1", "x - y"]),
    lambda: certalg.saturate(["x^2*y"], ["x"]),
    lambda: certalg.groebner(["x + a*y", "x + y"], field="QQ(a)"),
    lambda: certalg.real_roots("x^3 - 2*x"),
    lambda: certalg.is_nonnegative("x^4*y^2 + x^2*y^4 + 1 >= 3*x^2*y^2"),
    lambda: certalg.minimum("10 - x^2 - y", where="x^2 + y^2 = 1"),
    lambda: certalg.audit("sum_of_squares", "x^2", claimed=["x"]),
    lambda: certalg.deconvolution_filters([[1, 0.5]], tolerance="1e-6"),
    lambda: certalg.lifting_steps(HAAR, tolerance="1e-9").value.forward([1, 2, 3, 4], levels=2),
    lambda: certalg.paraunitary_near(["0.6", "0.81*z"]),
    lambda: certalg.response_range([1, 2, 1], (0, 0.5)),
    lambda: certalg.spectral_factor([2, 5, 2]),
    lambda: certalg.mcclellan([4, 8, 4], "circle"),
    lambda: certalg.is_stable(certalg.TransferFunction.from_state_space([[0.1, 0.5], [0.2, 0.3]])),
    lambda: certalg.stays_stable([1, 0.5, 0.2], "0.01"),
    lambda: certalg.smith_mcmillan_form([["1/(s + 1)", "1/(s + 2)"]], "continuous"),
    lambda: certalg.bilinear_transform("1/(s + 1)", "continuous"),
    lambda: certalg.testing.assert_valid,
]


def refusal(feature):
    try:
        feature()
    except certalg.InputError as error:
        return str(error)
    return "no error"


if __name__ == "__main__":
    Path("taps.mat").write_bytes(b"MATLAB 5.0 MAT-file")
    assert all(getattr(certalg, name) for name in certalg.__all__)
    for feature in NEED_NONE:
        assert feature()
    for extra, feature in NEED_AN_EXTRA:
        message = refusal(feature)
        assert f"the extra '{extra}'" in message and "-m pip install" in message, (extra, message)
        assert "certalg[" not in message
        print(message)
