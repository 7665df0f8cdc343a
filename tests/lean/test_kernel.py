"""Lean accepts what is true, can meet the hypotheses, and rejects what is altered."""

import copy
import json
import shutil
from collections.abc import Callable
from importlib.resources import files
from pathlib import Path
from typing import NamedTuple

import pytest

import certalg
from certalg.cli import main
from certalg.lean.exporting import translated
from certalg.lean.running import checked_by_lean

pytestmark = [
    pytest.mark.lean,
    pytest.mark.skipif(
        not shutil.which("lean"), reason="needs lean on the PATH: conda-forge has it as lean4"
    ),
]
COMPLEX = (files("certalg.lean") / "library" / "Complex.lean").read_text("utf-8")
# Rationals meet most hypotheses, and the Gaussian rationals have a root of t^2 + 1.
SURE = "(by decide +kernel)"
GAUSSIAN = "(Complex Rat)"
I_SQUARED = "(by ext <;> decide +kernel)"
NOT_ZERO = "(fun h => absurd (congrArg Complex.re h) (by decide +kernel))"
HAAR = certalg.FilterBank([[1, 1], [1, -1]], 2)
DUAL = certalg.FilterBank([[1, 1], [-1, 1]], 2)
QUINCUNX = certalg.FilterBank(["1 + 1/z1", "1 - 1/z1"], [[1, 1], [1, -1]])


class Case(NamedTuple):
    """The arguments `instance` meet the theorem's hypotheses. A forgery puts `altered` at `place`."""

    job: Callable
    instance: str
    place: str
    altered: object


CASES = {
    "left inverse": Case(
        lambda: certalg.left_inverse([["1", "3*y"], ["2*x + 1", "0"], ["3", "x"], ["3*y", "5"]]),
        "Rat 1 2",
        "answer.inverse.rows.0.0",
        "x",
    ),
    "right inverse, Laurent": Case(
        lambda: certalg.right_inverse([["x + 1/y", "x^2"]], laurent=True),
        f"Rat 1 2 {SURE} {SURE}",
        "answer.inverse.rows.1.0",
        "x^-3",
    ),
    "synthesis bank": Case(
        lambda: certalg.synthesis_bank(QUINCUNX),
        f"Rat 1 2 {SURE} {SURE}",
        "answer.inverse.synthesis.0",
        "z1",
    ),
    "no inverse": Case(
        lambda: certalg.left_inverse(["x^2 + 1", "y - 1/x - x - 1"], point=True),
        f"{GAUSSIAN} _ _ Complex.I rfl rfl {I_SQUARED}",
        "problem.matrix.rows.0.0",
        "x^2 + 2",
    ),
    "lift modulo a prime": Case(
        lambda: certalg.lift(["x^7 - y", "x + 8"], "y + 1", field="GF(7)"),
        "(Fin 7) 1 2",
        "answer.cofactors.rows.0.0",
        "2",
    ),
    "radical lift": Case(
        lambda: certalg.lift(["x^3", "y"], "x + y", radical=True), "Int 1 2", "answer.exponents.0", 2
    ),
    "basis over a number field": Case(
        lambda: certalg.groebner(["x^2 + y^2 - 1", "x*y - I"]),
        f"{GAUSSIAN} 1 1 Complex.I {I_SQUARED}",
        "answer.basis.rows.0.0",
        "y^3 + 1",
    ),
    "completion": Case(
        lambda: certalg.complete(["x", "y", "1 - x*y"]), "Int 1 2", "problem.matrix.rows.0.0", "x + 1"
    ),
    "elementary factors": Case(
        lambda: certalg.factor_elementary([["2 + 2*x*y", "x"], ["2*y", "1"]]),
        "Rat 1 2",
        "answer.steps.0.2",
        "x + y",
    ),
    "reduced column": Case(
        lambda: certalg.reduce_column(["x", "y", "1 - x*y"]), "Int 1 2", "answer.steps.0.2", "x + y"
    ),
    "matrix factors": Case(
        lambda: certalg.factor_matrix([["x", "x*y"], ["1", "2*y - 1"]], ["x", "y - 1"]),
        "Rat 1 2",
        "problem.determinants",
        ["y - 1", "x"],
    ),
    "paraunitary": Case(
        lambda: certalg.is_paraunitary([["3/5", "4/5*I*z"], ["4/5*I", "3/5*z"]]),
        f"{GAUSSIAN} 1 Complex.I {I_SQUARED} {NOT_ZERO}",
        "problem.matrix.rows.1.0",
        "(-4*_a)/5",
    ),
    "paraunitary within a tolerance": Case(
        lambda: certalg.is_paraunitary([["0.7071"], ["0.7071*z"]], tolerance="1e-4"),
        f"Rat 2 {SURE}",
        "problem.tolerance",
        "1/100000",
    ),
    "reconstruction": Case(
        lambda: certalg.check_reconstruction(HAAR, DUAL, up_to_scale=True),
        f"Rat 2 {SURE}",
        "answer.delay",
        "z",
    ),
    "squares": Case(
        lambda: certalg.sum_of_squares("x^2 - 2*x*y + 3*y^2"), "Rat 1 2", "answer.squares.0.0", "7"
    ),
    "inequality": Case(
        lambda: certalg.is_nonnegative("x*y + z^2 > 0", where=["x > 0", "y >= x", "z = x - y"]),
        f"Rat 1 1 0 {SURE} {SURE} {SURE}",
        "problem.where.0.1",
        ">=",
    ),
    "stable": Case(
        lambda: certalg.is_stable("4 - x - y + x*y", method="inverse"),
        f"Rat Complex.I 1 {SURE} {SURE}",
        "problem.denominator.rows.0.0",
        "-x*y - x - y + 3",
    ),
    "stable in delays": Case(
        lambda: certalg.is_stable("z^2 - z/2 + I/9", "shift", method="inverse"),
        f"Rat 1 Complex.I {I_SQUARED} {SURE}",
        "evidence.proof.inverse",
        "3",
    ),
}
each_case = pytest.mark.parametrize("case", CASES.values(), ids=CASES.keys())


def with_value(document, place, value):
    altered = copy.deepcopy(document)
    *path, last = (int(step) if step.isdigit() else step for step in place.split("."))
    holder = altered
    for step in path:
        holder = holder[step]
    assert holder[last] != value
    holder[last] = value
    return certalg.Certificate(json.dumps(altered).encode())


def assert_accepted(text):
    verdict = checked_by_lean(text, timeout=300)
    assert verdict.is_accepted, verdict.output[:2000]
    assert "warning" not in verdict.output


def assert_rejected(certificate):
    """By the kernel or by a type, and not because the file is unreadable."""
    assert certalg.verify(certificate).status == "invalid"
    verdict = checked_by_lean(translated(certificate).text, timeout=300)
    assert not verdict.is_accepted
    assert "is false" in verdict.output or "mismatch" in verdict.output, verdict.output[:2000]


@each_case
def test_it_is_accepted_and_its_hypotheses_can_be_met(case):
    text = certalg.to_lean(case.job().certificate)
    if "Complex" in case.instance and COMPLEX not in text:
        text += f"namespace Certalg\n{COMPLEX}\nend Certalg\n"
    assert_accepted(f"{text}\nexample : True := have := certificate {case.instance}; trivial\n")


@each_case
def test_an_altered_certificate_is_rejected(case):
    assert_rejected(with_value(case.job().certificate.to_dict(), case.place, case.altered))


def test_a_negative_weight_is_rejected_though_the_sum_is_right():
    document = certalg.sum_of_squares("x^2").certificate.to_dict()
    assert_rejected(with_value(document, "answer.squares", [["2", "x"], ["-1", "x"]]))


def test_a_diagonal_step_is_rejected_though_the_product_is_right():
    document = certalg.factor_elementary([["1", "x"], ["0", "1"]]).certificate.to_dict()
    document["problem"]["matrix"]["rows"] = [["x + 1", "0"], ["0", "1"]]
    assert_rejected(with_value(document, "answer.steps", [[0, 0, "x"]]))


def test_infeasible_conditions_are_contradictory_and_feasible_ones_are_not():
    path = Path(__file__).parents[2] / "proofs" / "samples" / "is_feasible-no-identity.cert.json"
    assert_accepted(certalg.to_lean(path))
    assert_rejected(with_value(json.loads(path.read_bytes()), "problem.where.1.1", ">="))


def test_a_constant_inequality_is_about_the_field():
    """Among natural numbers, 1/2 is 0."""
    result = certalg.is_nonnegative("1/3", where=["1/2 > 0", "0 >= 0"], strict=True)
    instance = f"example : (1/3 : Rat) > 0 := certificate Rat {SURE} {SURE}"
    assert_accepted(f"{certalg.to_lean(result)}\n{instance}\n")


def test_a_power_of_a_constant_is_in_the_ring():
    assert_accepted(certalg.to_lean(certalg.lift(["2"], ["1/2", "0"], radical=True)))


def test_names_stay_names():
    names = ["fun", "sorry", "λ", "Type", "K", "R", "F", "matrix", "Matrix", "certificate", "fits", "é", "i"]
    total = " + ".join(names)
    assert_accepted(certalg.to_lean(certalg.lift([total], f"I*({total})/2", variables=names).certificate))


def test_the_command_checks_a_certificate_whose_point_it_has_to_find(tmp_path, capsys, quick_children):
    result = certalg.left_inverse(["x^2 + y^2 - 1", "x - y"])
    assert result.certificate.to_dict()["evidence"]["method"] != "point"
    result.certificate.save(tmp_path / "c.json")
    assert main(["lean", str(tmp_path / "c.json"), "--check"]) == 0
    assert "\nACCEPTED: Lean's kernel checked" in capsys.readouterr().out


def test_an_unfinished_proof_is_not_accepted():
    verdict = checked_by_lean("theorem certificate : 1 = 2 := sorry")
    assert (verdict.is_accepted, verdict.axioms) == (False, ("sorryAx",))
