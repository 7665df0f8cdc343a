"""Every name, argument, attribute, command and flag of each release is still offered."""

import gzip
import json
import pickle
import runpy
from pathlib import Path

import numpy
import pytest

import certalg

HERE = Path(__file__).parent
RELEASES = sorted(file.stem for file in (HERE / "interfaces").glob("*.json"))
KEEPS = {
    "positional": lambda old, new: new[: len(old)] == old,
    "names": lambda old, new: set(old) <= set(new),
    "defaults": lambda old, new: old.items() <= new.items(),
    "required": lambda old, new: set(new) <= set(old),
    "bases": lambda old, new: set(old) <= set(new),
    "count": lambda old, new: old == new,
    "choices": lambda old, new: set(old) <= set(new),
}


@pytest.fixture(scope="module", params=RELEASES)
def release(request):
    return request.param


@pytest.fixture(scope="module")
def released(release):
    return json.loads((HERE / "interfaces" / f"{release}.json").read_text("utf-8"))


@pytest.fixture(scope="module")
def offered(release):
    saved = pickle.loads(gzip.decompress((HERE / "pickles" / f"{release}.pickle.gz").read_bytes()))
    interface = runpy.run_path(str(HERE / "interfaces" / "listing.py"))["interface"]
    return interface(pickle.loads(data) for data, _ in saved.values())


def test_no_name_or_flag_is_gone(released, offered):
    assert sorted(released.keys() - offered.keys()) == []


def test_released_calls_still_fit(released, offered):
    changed = [
        (name, aspect, old, offered[name][aspect])
        for name in released.keys() & offered.keys()
        for aspect, old in released[name].items()
        if not KEEPS[aspect](old, offered[name][aspect])
    ]
    assert changed == []


@pytest.mark.parametrize("options", [{}, {"levels": 2}, {"levels": 2, "axes": (-1,)}])
def test_padded_subbands_give_the_same_signal(options):
    bank = certalg.FilterBank([[1, 1], [1, -1]], 2)
    signal = numpy.arange(14).reshape(2, 7) if "axes" in options else numpy.arange(7)
    subbands = bank.analyze(signal, exact=True, **options)
    padded = subbands.padded(3)
    assert padded.arrays[0].shape[-1] == subbands.arrays[0].shape[-1] + 6
    assert (certalg.synthesis_bank(bank).value.synthesize(padded, exact=True) == signal).all()
