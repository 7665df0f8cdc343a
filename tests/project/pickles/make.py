"""Pickle a value of every class: python tests/project/pickles/make.py FILE

Run it once with a release installed. The file is then kept unchanged, and must load in every later release.
"""

import gzip
import pickle
import sys
from pathlib import Path

import sympy

import certalg
from certalg import FilterBank, TransferFunction, sympy_api
from certalg.formats import Text

HAAR = FilterBank([[1, 1], [1, -1]], 2)
COLUMN = ["x", "y", "1 - x*y"]
CYCLIC = ["a + b + c + d", "a*b + b*c + c*d + d*a", "a*b*c + b*c*d + c*d*a + d*a*b", "a*b*c*d - 1"]
MAKERS = {
    "matrix": lambda: certalg.matrix("[1/z + 1, 2; z, 1/3]"),
    "modular matrix": lambda: certalg.matrix(["x + 3"], field="GF(7)"),
    "algebraic matrix": lambda: certalg.matrix(["x + sqrt(2 + sqrt(3))", "I"]),
    "bank": lambda: HAAR,
    "subbands": lambda: HAAR.analyze([1, 2, 3, 4], exact=True),
    "transfer function": lambda: TransferFunction.from_ba([1], [1, -0.5]),
    "verdict": lambda: certalg.verify(certalg.lift(["x"], "x").certificate),
    "groebner": lambda: certalg.groebner(["x*y - 1", "y^2 - 1"], "lex", change_matrix=True),
    "laurent groebner": lambda: certalg.groebner(["x^2*y - x", "y^2 - 2"], laurent=True),
    "lift": lambda: certalg.lift(["x^2"], "x", radical=True),
    "syzygies": lambda: certalg.syzygies(["x", "y"]),
    "no inverse": lambda: certalg.left_inverse(["x^2 - 2", "y - x"], point=True),
    "no inverse modulo a prime": lambda: certalg.left_inverse(["x^3 + y^2 + x*y - 5", "y^3 - x^2*y + x - 7"]),
    "inverses": lambda: certalg.left_inverses(COLUMN),
    "no free syzygies": lambda: certalg.free_syzygies(["x", "y"]),
    "completion": lambda: certalg.complete(COLUMN),
    "elementary": lambda: certalg.factor_elementary([["1", "x"], ["y", "2 + x*y"]]),
    "causal": lambda: certalg.causal_conversion(["1/z + 1", "1/z^2 + 2"]),
    "divisor": lambda: certalg.gcd(["x^2 - y^2", "x + y"]),
    "primeness": lambda: certalg.is_minor_prime(["x", "y"]),
    "form": lambda: certalg.smith_form([["z", "0"], ["0", "z + 1"]]),
    "unstable": lambda: certalg.is_stable("2 - z1 - z2"),
    "defect": lambda: certalg.is_paraunitary(["1", "sqrt(2)*z"]),
    "stages": lambda: certalg.factor_paraunitary(["(1 + z)/2", "(1 - z)/2"]),
    "nearby": lambda: certalg.paraunitary_near(["0.6", "0.81*z"], bits=10),
    "synthesis": lambda: certalg.synthesis_bank(HAAR),
    "synthesis family": lambda: certalg.synthesis_banks(FilterBank([[1, 1], [1, -1], [1, 2, 1]], 2)),
    "converter": lambda: certalg.invert_rate_converter([1, 2, 3, 4], 3, 2),
    "reconstruction": lambda: certalg.check_reconstruction(HAAR, HAAR),
    "lifting": lambda: certalg.lifting_steps(HAAR),
    "unsolved audit": lambda: certalg.audit("left_inverse", Text("H", "x\n1 - x"), [["1", "2"]]),
    "function": lambda: certalg.groebner,
    "function on a box": lambda: certalg.stable_on_box,
    "function of a bank": lambda: certalg.from_pywt,
    "taps": lambda: certalg.Taps([1, 2, 1], "centre"),
    "separable bank": lambda: FilterBank.separable(HAAR, HAAR),
    "levels": lambda: HAAR.analyze(list(range(8)), exact=True, levels=2),
    "sections": lambda: TransferFunction.from_sos([[1, 0, 0, 1, -1, 0.5], [1, 1, 0, 1, 0.25, 0]]),
    "poles": lambda: TransferFunction.from_zpk([], [0.5], 2),
    "array": lambda: TransferFunction.from_array([[1, -0.5], [0.25, 0]], [[1, 1], [0, 1]]),
    "states": lambda: TransferFunction.from_state_space([[0, 1], [-0.5, 1]], [0, 1], [1, 0], 0),
    "roesser": lambda: TransferFunction.from_roesser([[0.5, 1], [0, 0.25]], [1, 1]),
    "drop-in basis": lambda: sympy_api.groebner(sympy.symbols("x y")),
    "bilinear": lambda: certalg.bilinear_transform("1/(s + 1)", "continuous"),
    "parameters": lambda: certalg.groebner(["a*x - 1", "x*y - b"], field="QQ(a, b)"),
    "rational function": lambda: certalg.polynomial("x/a", field="QQ(a)").terms()[1,],
    "weighted groebner": lambda: certalg.groebner(["x^2 - y", "x*y - 1"], "weights(1, 3)"),
    "large groebner": lambda: certalg.groebner(CYCLIC),
    "modular groebner": lambda: certalg.groebner(CYCLIC, field="GF(32003)"),
    "same module": lambda: certalg.same_module(["x", "y"], ["x"]),
    "saturation": lambda: certalg.saturate(["x*y", "x^2"], ["y"]),
    "solutions": lambda: certalg.solve(["x^2 - 2", "y^3 - x - y"]),
    "infinitely many": lambda: certalg.solve(["x*y - 1"]),
    "roots": lambda: certalg.real_roots("(x^5 - x - 1)*(x - 1)^2"),
    "negative": lambda: certalg.is_nonnegative("x^2 - y", where=["x^2 + y^2 <= 1"]),
    "irrational point": lambda: certalg.is_feasible(["x^2 + y^2 = 3", "x = y"]),
    "minimum": lambda: certalg.minimum("x^4 - x"),
    "squares": lambda: certalg.sum_of_squares("x^2 - 2*x*y + 2*y^2"),
    "range": lambda: certalg.response_range(([1, 1], [1, -0.5])),
    "mask": lambda: certalg.meets_mask([0.25, 0.5, 0.25], [((0, "0.1"), "0.9", 1), (("0.5", 1), 0, "0.1")]),
    "spectral factor": lambda: certalg.spectral_factor([2, 5, 2]),
    "mcclellan": lambda: certalg.mcclellan([0.25, 0.5, 0.25]),
    "gains": lambda: certalg.stable_range("s^2 + (g^2 - 3)*s + 1", "g", "continuous"),
    "box": lambda: certalg.stable_on_box("s^3 + 3*s^2 + 3*s + k", {"k": (1, 9)}, "continuous"),
    "rounded": lambda: certalg.stays_stable([1, "-1.8", "0.9"], "0.05"),
    "gain": lambda: certalg.gain_exceeds("1 - 0.5/z", "1.9"),
    "radius": lambda: certalg.stability_radius("3 - z1 - z2", width="0.01"),
    "entries": lambda: certalg.is_structurally_stable("[2/(s+1) 3/(s-2)]", "continuous"),
    "mcmillan": lambda: certalg.smith_mcmillan_form("[1/(s + 1), 1/(s + 2); 0, (s - 3)/(s + 1)]"),
    "near synthesis": lambda: certalg.deconvolution_filters([[1, 0.5]], tolerance="1e-3"),
    "near lifting": lambda: certalg.lifting_steps(certalg.from_pywt("db2")[0], tolerance="1e-9"),
    "unsolved audit of gains": lambda: certalg.audit("stable_range", ("1 - k/z", "k"), [(-1, 2)]),
    "problem": lambda: certalg.problem("synthesis_bank", HAAR),
}

if __name__ == "__main__":
    values = {name: make() for name, make in MAKERS.items()}
    saved = {name: (pickle.dumps(value), repr(value)) for name, value in values.items()}
    Path(sys.argv[1]).write_bytes(gzip.compress(pickle.dumps(saved), mtime=0))
