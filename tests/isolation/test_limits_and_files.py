"""Timeouts, and saving and loading certificates."""

import os
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import flint
import pytest

import certalg
from certalg import CertalgError, Certificate, InputError, LimitExceeded
from certalg.isolation import run_isolated


def test_a_timeout_holds_inside_flint():
    with pytest.raises(LimitExceeded, match="time limit"):
        run_isolated(partial(flint.fmpz.is_prime, flint.fmpz(2) ** 216091 - 1), 0.2)


def test_an_algorithm_times_out():
    names = [f"x{i}" for i in range(9)]
    cyclic = [" + ".join("*".join((names * 2)[i : i + k]) for i in range(9)) for k in range(1, 9)]
    with pytest.raises(LimitExceeded, match="time limit"):
        certalg.groebner([*cyclic, "*".join(names) + " - 1"], timeout=0.3)


def test_results_and_errors_cross_the_process_boundary():
    assert certalg.left_inverse(["x", "x + 1"], timeout=60).value == certalg.matrix([["-1", "1"]])
    with pytest.raises(InputError, match="column"):
        certalg.left_inverse(["x +* 1"], timeout=60)


def test_timeouts_work_from_a_thread():
    x, y = flint.fmpq_mpoly_ctx.get(["x", "y"]).gens()
    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(certalg.lift, [x, y], x * y, timeout=60).result()


@pytest.mark.skipif(sys.platform != "linux", reason="memory limits need Linux")
def test_running_out_of_memory_inside_flint_is_an_error():
    with pytest.raises(LimitExceeded, match="memory"):
        run_isolated(partial(flint.fmpz_mat, 20000, 20000), memory=2**26)


def test_a_crash_is_not_a_verdict():
    with pytest.raises(CertalgError, match="internal error"):
        run_isolated(os.abort)


@pytest.mark.parametrize("timeout", [0, -1, "1", float("nan"), True])
def test_bad_timeouts(timeout):
    with pytest.raises(InputError, match="timeout"):
        certalg.left_inverse(["x"], timeout=timeout)


@pytest.mark.parametrize("name", ["a.cert.json", "a.cert.json.gz"])
def test_saving_is_repeatable_and_verifies(tmp_path, name):
    path, certificate = tmp_path / name, certalg.left_inverse(["x"]).certificate
    certificate.save(path)
    first = path.read_bytes()
    certificate.save(path)
    assert path.read_bytes() == first
    assert Certificate.load(path).to_dict() == certificate.to_dict()
    assert certalg.verify(path).holds is False
    assert certalg.verify(str(path), expect=certalg.problem("left_inverse", ["x"]))
    assert not certalg.verify(path, expect=certalg.problem("left_inverse", ["x"], laurent=True))


def test_a_failed_save_leaves_the_old_file(tmp_path, monkeypatch):
    def full(descriptor):
        raise OSError(28, "No space left on device")

    path = tmp_path / "old"
    path.write_text("old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="No space"):
        certalg.left_inverse(["x"]).certificate.save(path)
    assert [entry.read_text() for entry in tmp_path.iterdir()] == ["old"]
