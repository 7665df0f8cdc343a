"""Left and right inverses of rounded coefficients."""

import json
import pickle

import numpy as np
import pytest

import certalg
from certalg.cli import main
from certalg.engines.banks.synthesis import near_inverses

ECHOES = ["1 + 0.5001*z", "1 + 0.5002*z"]
TALL = [["1 + 0.3001*x", "y/4"], ["x/5", "1 - 0.2*y"], ["0.7", "x*y"]]


def coefficients(entries):
    return np.array([complex(c) for f in entries for c in f.terms().values()])


def energy(matrix):
    return sum((abs(coefficients(row)) ** 2).sum() for row in matrix)


def test_the_exact_inverse_advises_a_tolerance_that_is_quiet():
    exact, near = certalg.left_inverse(ECHOES), certalg.left_inverse(ECHOES, tolerance="1e-9")
    assert energy(exact.value) > 1e7
    assert "tolerance" in exact.advice
    assert exact.advice in repr(exact)
    assert energy(near.value) < 2 * 0.5 / (1 - 0.5002**2)
    assert near.advice is None
    assert "tolerance" in certalg.right_inverse([ECHOES]).advice


@pytest.mark.parametrize("matrix", [["x", "1 - x"], ["x", "y"], [["1", "0.1234*x"], ["0", "1"]]])
def test_no_advice_where_a_tolerance_would_not_help(matrix):
    assert certalg.left_inverse(matrix).advice is None


@pytest.mark.parametrize("source", [TALL, ["x + sqrt(-3)"], np.array([[1.0, 2], [0.1, 1j], [3, 0.7]])])
def test_the_error_is_within_its_bound_on_either_side(source):
    matrix = certalg.matrix(source)
    left, right = (
        certalg.left_inverse(matrix, tolerance=1e-3),
        certalg.right_inverse(matrix.T, tolerance=1e-3),
    )
    assert right.value == left.value.T
    assert "right inverse" in pickle.loads(pickle.dumps(right)).headline
    product = left.value @ matrix
    for row in product - certalg.Matrix.identity(product.ring, len(product)):
        assert abs(coefficients(row)).sum() <= left.error_bound * (1 + 1e-9) <= 1.001e-3
    assert certalg.verify(
        right.certificate, expect=certalg.problem("right_inverse", matrix.T, tolerance=1e-3)
    )


@pytest.mark.parametrize("matrix", [["1 - x", "1 - x^2"], [["x", "1"]], [[1, 2], [2, 4]]])
def test_a_rank_drop_on_the_torus_is_a_no(matrix):
    assert not certalg.left_inverse(matrix, tolerance="0.5").holds


@pytest.mark.parametrize("task", ["left_inverse", "right_inverse"])
@pytest.mark.parametrize(("claimed", "is_right"), [("1 - z/2", True), ("1 - z/2 + z^9/1000", False)])
def test_an_audit_is_exact_at_the_tolerance_and_its_verdict_cannot_be_turned(task, claimed, is_right):
    result = certalg.audit(task, ["1 + z/2"], [claimed], tolerance="1/4")
    assert result.holds == is_right
    forged = result.certificate.to_dict() | {"holds": not is_right}
    assert not certalg.verify(json.dumps(forged).encode())


@pytest.mark.parametrize(
    "options", [{"tolerance": 1}, {"laurent": False}, {"point": True}, {"field": "GF(7)"}]
)
def test_what_does_not_go_with_a_tolerance(options):
    with pytest.raises(certalg.InputError):
        certalg.left_inverse(["2 + x"], **{"tolerance": "0.1", **options})


def test_the_command(tmp_path, capsys):
    matrix, certificate = tmp_path / "h.txt", str(tmp_path / "c.json")
    matrix.write_text("\n".join(ECHOES))
    stated = [str(matrix), "--tolerance", "1e-3"]
    assert main(["inverse", *stated, "-o", certificate]) == 0
    assert "error bound" in capsys.readouterr().out
    assert main(["verify", certificate, "--expect", "left_inverse", *stated]) == 0
    assert main(["audit", "left_inverse", *stated, "--verdict", "no"]) == 1
    assert main(["inverse", *stated, "--all"]) == 2


def test_filters_that_are_noisier_than_promised_say_so(monkeypatch):
    """The search is given room for only the shortest filters."""
    monkeypatch.setattr(near_inverses, "MAX_ENTRIES", 64)
    monkeypatch.setattr(near_inverses, "_COARSE_ENTRIES", 256)
    monkeypatch.setattr(near_inverses, "_MOST_WORK", 100_000)
    result = certalg.deconvolution_filters([[1, 0.9], [1, 0.91]], tolerance="1e-6")
    assert result.noise_gain > 2 * 0.5 / (1 - 0.91**2)
    assert "times the least possible" in result.advice
