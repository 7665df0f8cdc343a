"""Pickle a value of every class: python tests/project/pickles/make.py FILE

Run it once with a release installed. The file is then kept unchanged, and must load in every later release.
"""

import gzip
import pickle
import sys
from pathlib import Path

import certalg
from certalg import FilterBank, TransferFunction
from certalg.formats import Text

HAAR = FilterBank([[1, 1], [1, -1]], 2)
COLUMN = ["x", "y", "1 - x*y"]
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
}

if __name__ == "__main__":
    values = {name: make() for name, make in MAKERS.items()}
    saved = {name: (pickle.dumps(value), repr(value)) for name, value in values.items()}
    Path(sys.argv[1]).write_bytes(gzip.compress(pickle.dumps(saved), mtime=0))
