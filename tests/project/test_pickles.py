"""What a release pickled loads whole, wherever its classes have moved."""

import gzip
import pickle
import subprocess
import sys
from pathlib import Path

import pytest

import certalg

FILE = Path(__file__).with_name("pickles") / "59bf833.pickle.gz"
SAVED = pickle.loads(gzip.decompress(FILE.read_bytes()))


def loaded(name):
    return pickle.loads(SAVED[name][0])


@pytest.mark.parametrize("name", sorted(SAVED.keys() - {"function"}))
def test_it_loads_prints_and_pickles_again(name):
    value = loaded(name)
    printed = SAVED[name][1]
    if isinstance(value, certalg.Verdict):
        printed = printed.removesuffix(")") + ", conclusive=True)"
    assert repr(value) == repr(pickle.loads(pickle.dumps(value)))
    if not isinstance(value, certalg.Result):
        assert repr(value) == printed
    else:
        # That release printed the statement first.
        rest = printed.removeprefix(value.statement)
        assert repr(value).startswith(f"{value.headline}{rest}\n")
        assert repr(value).endswith(f"\nCertified: {value.statement}")
        verdict = certalg.verify(value.certificate, expect=value.problem)
        assert (verdict.status, verdict.holds) == ("valid", value.holds)


def test_loaded_values_still_work():
    assert loaded("function") is certalg.groebner
    assert loaded("groebner").normal_form("x^3").value == certalg.matrix("y")
    assert loaded("laurent groebner").dimension().value == 0
    assert loaded("laurent groebner").normal_form("1/y").value == certalg.matrix("y/2")
    assert loaded("unsolved audit").value == certalg.matrix("1, 1")
    assert loaded("unstable").delay_pole == (1, 1)
    assert isinstance(loaded("no inverse modulo a prime").witness, certalg.ModularRankDrop)
    assert len(loaded("no inverse").witness.approximate()) == 2
    assert list(loaded("synthesis").value.synthesize(loaded("subbands"), exact=True)) == [1, 2, 3, 4]
    assert certalg.check_reconstruction(loaded("bank"), loaded("synthesis").value)
    assert list((scheme := loaded("lifting").value).inverse(scheme.forward([3, 1, 4]))) == [3, 1, 4]
    assert certalg.is_stable(loaded("transfer function"))


def test_loading_needs_no_import_first():
    script = "import pickle, sys; print(pickle.loads(sys.stdin.buffer.read()).holds)"
    done = subprocess.run([sys.executable, "-c", script], input=SAVED["lifting"][0], capture_output=True)
    assert done.stdout.strip() == b"True", done.stderr
