"""What a release pickled loads whole, wherever its classes have moved."""

import gzip
import pickle
import subprocess
import sys
from functools import partial
from pathlib import Path

import pytest

import certalg

SAVED = {
    file.name.partition(".")[0]: pickle.loads(gzip.decompress(file.read_bytes()))
    for file in sorted(Path(__file__).with_name("pickles").glob("*.pickle.gz"))
}
VALUES = [(release, name) for release in SAVED for name in SAVED[release] if not name.startswith("function")]


def loaded(name, release="be12184"):
    return pickle.loads(SAVED[release][name][0])


@pytest.mark.parametrize(("release", "name"), VALUES)
def test_it_loads_prints_and_pickles_again(release, name):
    value = loaded(name, release)
    printed = SAVED[release][name][1]
    assert repr(value) == repr(pickle.loads(pickle.dumps(value)))
    if isinstance(value, certalg.Result):
        verdict = certalg.verify(value.certificate, expect=value.problem)
        assert (verdict.status, verdict.holds) == ("valid", value.holds)
    if release == "59bf833" and isinstance(value, certalg.Result):
        # That release printed the statement first.
        rest = printed.removeprefix(value.statement)
        assert repr(value).startswith(f"{value.headline}{rest}\n")
        assert repr(value).endswith(f"\nCertified: {value.statement}")
    elif release == "59bf833" and isinstance(value, certalg.Verdict):
        assert repr(value) == printed.removesuffix(")") + ", conclusive=True)"
    elif isinstance(value, certalg.Result):
        # The wording of a headline may change. The statement is stored, and stays.
        _, _, rest = printed.partition("\n")
        assert repr(value) == f"{value.headline}\n{rest}"
    else:
        assert repr(value) == printed


def test_loaded_models_still_work():
    assert loaded("function on a box") is certalg.stable_on_box
    assert loaded("function of a bank") is certalg.from_pywt
    verdicts = {"sections": True, "poles": True, "array": True, "states": True, "roesser": True}
    assert {name: certalg.is_stable(loaded(name)).holds for name in verdicts} == verdicts
    assert certalg.response_range(loaded("taps")).value[1] == pytest.approx((4, 4))
    synthesis = certalg.synthesis_bank(loaded("bank")).value
    assert list(synthesis.synthesize(loaded("levels"), exact=True)) == list(range(8))


@pytest.mark.parametrize("release", SAVED)
def test_loaded_values_still_work(release):
    saved = partial(loaded, release=release)
    assert saved("function") is certalg.groebner
    assert saved("groebner").normal_form("x^3").value == certalg.matrix("y")
    assert saved("laurent groebner").dimension().value == 0
    assert saved("laurent groebner").normal_form("1/y").value == certalg.matrix("y/2")
    assert saved("unsolved audit").value == certalg.matrix("1, 1")
    assert saved("unstable").delay_pole == (1, 1)
    assert isinstance(saved("no inverse modulo a prime").witness, certalg.ModularRankDrop)
    assert len(saved("no inverse").witness.approximate()) == 2
    assert list(saved("synthesis").value.synthesize(saved("subbands"), exact=True)) == [1, 2, 3, 4]
    assert certalg.check_reconstruction(saved("bank"), saved("synthesis").value)
    assert list((scheme := saved("lifting").value).inverse(scheme.forward([3, 1, 4]))) == [3, 1, 4]
    assert certalg.is_stable(saved("transfer function"))


@pytest.mark.parametrize("release", SAVED)
def test_loading_needs_no_import_first(release):
    script = "import pickle, sys; print(pickle.loads(sys.stdin.buffer.read()).holds)"
    done = subprocess.run(
        [sys.executable, "-c", script], input=SAVED[release]["lifting"][0], capture_output=True
    )
    assert done.stdout.strip() == b"True", done.stderr
