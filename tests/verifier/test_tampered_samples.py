"""Changes that no sample certificate survives, made at every place in it."""

import copy
import json
from pathlib import Path

import pytest
from forging import verdict_of

SAMPLES = sorted((Path(__file__).parents[2] / "proofs" / "samples").glob("*.cert.json"))
each_sample = pytest.mark.parametrize("path", SAMPLES, ids=lambda path: path.name)


def places(value, place=()):
    yield place, value
    if isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from places(item, (*place, key))


def tampered(path, change):
    """The verdict for each value that `change` offers in place of one of the answer or the evidence."""
    document = json.loads(path.read_bytes())
    for part in ("answer", "evidence"):
        for place, value in places(document[part], (part,)):
            for other in change(place[-1], value):
                forged = parent = copy.deepcopy(document)
                for key in place[:-1]:
                    parent = parent[key]
                parent[place[-1]] = other
                yield place, verdict_of(forged)


def not_malformed(path, change):
    return [place for place, verdict in tampered(path, change) if verdict.status != "malformed"]


@each_sample
def test_the_opposite_claim(path):
    document = json.loads(path.read_bytes())
    assert not verdict_of({**document, "holds": not document["holds"]})


@each_sample
def test_an_unknown_field(path):
    assert not not_malformed(path, lambda _, value: [{**value, "more": 1}] if isinstance(value, dict) else [])


@each_sample
def test_an_unknown_method(path):
    assert not not_malformed(path, lambda key, _: ["trust"] if key == "method" else [])


@each_sample
def test_a_matrix_with_another_column(path):
    def widen(_, value):
        if isinstance(value, dict) and "columns" in value:
            yield {"columns": value["columns"] + 1, "rows": [[*row, "0"] for row in value["rows"]]}

    assert not not_malformed(path, widen)


@each_sample
def test_an_index_out_of_range(path):
    def enlarge(key, value):
        return [10**9] if type(value) is int and key not in ("columns", "dimension", "modulus") else []

    assert not not_malformed(path, enlarge)


# These lists have no fixed length.
OPEN = ("rows", "steps", "left", "right", "stages", "monomials", "blocks", "variables", "cells", "factors")
OPEN += ("squares", "monoid", "cone", "ideal", "intervals")


@each_sample
def test_a_list_with_another_item(path):
    def lengthen(key, value):
        return [[*value, value[-1]]] if isinstance(value, list) and value and key not in OPEN else []

    # Nor has any list in a replay, except a summand, and a seed may grow from one row to two.
    grown = [place for place in not_malformed(path, lengthen) if "replay" not in place or place[-2] == "sum"]
    assert {place[-2] for place in grown} <= {"steps", "residues"}


def test_a_subdivision_without_its_last_cell():
    (path,) = (path for path in SAMPLES if "subdivision" in path.name)
    assert not not_malformed(path, lambda key, value: [value[:-1]] if key == "cells" else [])


@each_sample
def test_a_list_for_an_empty_object(path):
    assert not not_malformed(path, lambda _, value: [[]] if value == {} else [])


def test_a_border_of_zeros_keeps_a_matrix_without_factors():
    def bordered(given):
        empty = ["0"] * (given["columns"] + 2)
        return {"columns": len(empty), "rows": [empty, *(["0", *row, "0"] for row in given["rows"]), empty]}

    (document,) = (json.loads(path.read_bytes()) for path in SAMPLES if "no-spans" in path.name)
    document["problem"]["matrix"] = bordered(document["problem"]["matrix"])
    document["evidence"]["spans"] = list(map(bordered, document["evidence"]["spans"]))
    assert verdict_of(document)


# No other test here gives these kinds a parameter.
ALGEBRAIC = ("elimination", "normal_form", "standard_monomials", "radical_lift", "right_inverse", "complete")
ALGEBRAIC += ("left_inverses", "free_syzygies", "reduce_column", "causal_conversion")
ALGEBRAIC += ("primitive_factorization", "invert_rate_converter")


@pytest.mark.parametrize("kind", ALGEBRAIC)
def test_a_parameter_that_does_not_occur(kind):
    (document,) = (json.loads(path.read_bytes()) for path in SAMPLES if path.name == f"{kind}-yes.cert.json")
    document["ring"]["field"] = {"type": "functions", "parameters": ["unused"]}
    assert verdict_of(document)
