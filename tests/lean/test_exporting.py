"""What is exported, and what is refused. None of this needs Lean."""

import json
import re
import subprocess
import sys
from pathlib import Path

import numpy
import pytest

import certalg
from certalg.cli import main
from certalg.lean.exporting import exported, translated

PROOFS = Path(__file__).parents[2] / "proofs"
model = certalg.TransferFunction.from_state_space


def statement(result):
    text = certalg.to_lean(result.certificate)
    return " ".join(text[text.index("theorem certificate") :].partition(" := by\n")[0].split())


@pytest.mark.parametrize("path", sorted((PROOFS / "lean").glob("*.lean")), ids=lambda path: path.name)
def test_the_saved_samples_are_what_is_exported_now(path):
    assert path.read_text("utf-8") == certalg.to_lean(PROOFS / "samples" / f"{path.stem}.cert.json")


@pytest.mark.parametrize(
    ("target", "field", "opening"),
    [
        ("2*x", "QQ", "∀ (R : Type) [CommRing R] (x : R),"),
        ("x/2", "QQ", "∀ (K : Type) [Field K] [IsCharP K 0] (x : K),"),
        ("x/2", "GF(5)", "∀ (R : Type) [CommRing R] [IsCharP R 5] (x : R),"),
        ("1/x", "QQ", "∀ (K : Type) [Field K] (x : K), x ≠ 0 →"),
        ("sqrt(6)*x + sqrt(2)*x", None, "(x sqrt2 sqrt3 : R), sqrt2^2 = 2 → sqrt3^2 = 3 →"),
        ("sqrt(2)*x", None, "(x sqrt2 : R), sqrt2^2 = 2 →"),
        ("I*x", None, "(x i : R), i^2 = -1 →"),
        ("sqrt(-3)*x", None, "(x sqrtMinus3 : R), sqrtMinus3^2 = -3 →"),
        ("sqrt(2003)*x", None, "(x sqrt2003 : R), sqrt2003^2 = 2003 →"),
        ("2^(1/3)*x", None, "(x α : R), α^3 - 2 = 0 →"),
    ],
)
def test_the_statement_assumes_what_it_needs(target, field, opening):
    assert opening in statement(certalg.lift(["x"], target, field=field))


def test_the_statement_has_the_users_names():
    stated = statement(certalg.lift(["at*K + F"], "at*K + F", variables=["at", "K", "F"]))
    assert "(«at» K F : R), let F' : Matrix R := matrix [[«at» * K + F]]" in stated


def test_the_conjugate_of_i_is_not_left_out():
    assert exported(certalg.is_paraunitary([["I*z"]])).left_out == ()


def test_a_substitution_is_left_to_the_reader():
    assert "substitution" not in str(exported(certalg.is_stable("2 - z", "delay")).left_out)
    assert 'suit the convention "shift"' in str(exported(certalg.is_stable("2*z - 1", "shift")).left_out)


def test_a_large_completion_states_one_product_and_says_so():
    result = certalg.complete(["1 + x*(1 + x + y + z)^7", "x", "(1 + x + y)^9"])
    assert statement(result).count("= identity 3") == 1
    assert "in the other order" in exported(result).left_out[0]
    assert statement(certalg.complete(["x", "1 - x*y"])).count("= identity 2") == 2


def unverified(document):
    certificate = certalg.Certificate(json.dumps(document).encode())
    assert not certalg.verify(certificate)
    return translated(certificate).text


def test_no_ordered_field_is_assumed_to_have_a_root_of_minus_one():
    document = certalg.sum_of_squares("x^2").certificate.to_dict()
    document["ring"] = certalg.lift(["x"], "I*x").certificate.to_dict()["ring"]
    document["problem"]["polynomial"] = "-x^2"
    document["answer"]["squares"] = [["1", "x*_a"]]
    with pytest.raises(Exception, match="over a real number field"):
        unverified(document)


def test_only_a_square_matrix_has_a_determinant():
    document = certalg.factor_matrix([["x*y"]], ["x", "y"]).certificate.to_dict()
    document["problem"]["matrix"] = {"columns": 2, "rows": [["x*y", "x"]]}
    document["answer"]["factors"][1] = {"columns": 2, "rows": [["y", "1"]]}
    with pytest.raises(certalg.InputError, match="1x2 matrix has no determinant"):
        unverified(document)


def test_a_scale_is_stated_only_if_the_problem_allows_one():
    document = certalg.is_paraunitary([["2*z"]], up_to_scale=True).certificate.to_dict()
    document["problem"]["up_to_scale"] = False
    assert "\n    transpose (H z⁻¹) * H z = identity 1 :=" in unverified(document)


def test_an_export_needs_no_memory_for_numpy():
    code = "import sys, certalg.lean.exporting; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_nothing_escapes_the_kernel():
    library = "".join(path.read_text("utf-8") for path in Path(certalg.__path__[0]).rglob("*.lean"))
    assert "theorem form_eq_value" in library
    assert re.findall(r"sorry|native_decide|\+native|axiom|unsafe|implemented_by|import", library) == []


@pytest.mark.parametrize(
    ("job", "message"),
    [
        (lambda: certalg.syzygies(["x", "y"]), "a yes of the kind syzygies cannot be exported"),
        (lambda: certalg.lift(["x"], "1"), "a no of the kind lift cannot be exported"),
        (lambda: certalg.lift(["a*x"], "x", field="QQ(a)"), "with parameters"),
        (lambda: certalg.is_stable("s + 1", "continuous"), "continuous time"),
        (lambda: certalg.is_stable(model(numpy.diag(numpy.linspace(0.1, 0.9, 100)) + 1e-30)), "Lyapunov"),
        (lambda: certalg.groebner(["0"], variables="x"), "answer.basis has no rows"),
    ],
)
def test_what_is_not_covered_is_an_error(job, message):
    with pytest.raises(certalg.InputError, match=message):
        certalg.to_lean(job().certificate)


def test_a_stable_filter_without_an_approximate_inverse_is_not_exported():
    with pytest.raises(certalg.Undecided, match="no approximate inverse"):
        certalg.to_lean(certalg.is_stable("(1 - x)^8*(1 - y)^8/(2 - x - y)").certificate)


def test_a_huge_exponent_is_refused():
    with pytest.raises(certalg.LimitExceeded, match="exponent above 1000"):
        certalg.to_lean(certalg.lift(["x"], "x^5000").certificate)


@pytest.fixture
def basis(tmp_path, monkeypatch, quick_children):
    monkeypatch.chdir(tmp_path)
    certalg.groebner(["x*y - 1", "y^2 - 1"]).certificate.save("c.json")
    return Path("c.json")


def test_the_file_and_the_command_say_what_is_left_out(basis, capsys):
    assert main(["lean", "c.json", "-o", "Claim.lean"]) == 0
    assert "Left out of the theorem: that G is a Gröbner basis" in capsys.readouterr().out
    assert "Left out: that G is a Gröbner basis" in Path("Claim.lean").read_text("utf-8")
    assert main(["lean", "c.json", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["text"] == certalg.to_lean(basis)


def test_an_invalid_certificate_is_not_exported(basis, capsys):
    basis.write_text(basis.read_text().replace("x - y", "x + y"))
    assert main(["lean", "c.json", "-o", "Claim.lean"]) == 1
    assert capsys.readouterr().out.startswith("INVALID")
    assert not Path("Claim.lean").exists()
    with pytest.raises(certalg.InputError, match="only a valid certificate"):
        certalg.to_lean(basis)


def test_a_missing_lean_is_named(basis, capsys, monkeypatch):
    monkeypatch.setenv("PATH", "")
    assert main(["lean", "c.json", "--check"]) == 2
    assert "needs the program lean" in capsys.readouterr().err


@pytest.mark.parametrize(("minimal", "root"), [("_a", "0"), ("3*_a + 7", "-7/3")])
@pytest.mark.parametrize(
    "job", [lambda: certalg.lift(["2*x"], "x"), lambda: certalg.left_inverse(["x - 1", "y"], point=True)]
)
def test_a_field_of_degree_one_is_the_rationals(job, minimal, root):
    certificate = job().certificate
    document = certificate.to_dict()
    disc = {"centre": [root, "0"], "radius": "1"}
    document["ring"]["field"] = {"type": "algebraic", "minimal": minimal, **disc, "conjugate": "_a"}
    assert certalg.to_lean(json.dumps(document).encode()) == certalg.to_lean(certificate)
