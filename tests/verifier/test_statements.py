"""A statement says what was proved, about the problem that the caller expected."""

import json
from pathlib import Path

import pytest
from forging import audit, matrix, verdict_of

import certalg

SAMPLES = Path(__file__).parents[2] / "proofs" / "samples"


def sample(name):
    return json.loads((SAMPLES / f"{name}.cert.json").read_bytes())


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("is_structurally_stable-yes", "is nowhere singular"),
        ("is_structurally_stable-no", "is somewhere singular"),
        ("left_inverse-no-number-field", ". Here _a is the root of"),
    ],
)
def test_words(name, words):
    assert words in verdict_of(sample(name)).message


@pytest.mark.parametrize(
    ("claimed", "words"),
    [(True, "yes to the lift problem is right"), (False, "no to the lift problem is WRONG")],
)
def test_an_audit_of_a_bare_verdict(claimed, words):
    document = sample("lift-yes")
    lemma = {name: document[name] for name in ("holds", "answer", "evidence")}
    stated = {**audit("lift", document["problem"], claimed, [lemma], claimed), "ring": document["ring"]}
    assert words in verdict_of(stated).message
    refusal = verdict_of({**stated, "holds": not claimed})
    assert refusal.message == f"the claimed answer is {'right' if claimed else 'wrong'}"


@pytest.mark.parametrize(("generator", "words"), [("x - x + 1", "is zero"), ("x", "has Krull dimension 0")])
def test_a_finite_quotient_is_not_called_zero(generator, words):
    assert words in verdict_of(certalg.groebner([generator]).dimension().certificate.to_dict()).message


@pytest.mark.parametrize("part", ["generators", "target"])
def test_each_part_of_an_expected_problem_is_compared(part):
    document = sample("lift-yes")
    expected = {name: document[name] for name in ("kind", "ring", "problem")}
    assert verdict_of(document, expected)
    assert verdict_of(document, {**expected, "holds": False}).status == "malformed"
    other = {**document["problem"], part: matrix(["7"] * document["problem"][part]["columns"])}
    assert verdict_of(document, {**expected, "problem": other}).message.endswith(f"they differ in {part!r}")


def test_every_condition_is_stated():
    document = {**sample("syzygies-yes-parameters"), "conditions": ["a - 1", "a", "a + 1"]}
    assert verdict_of(document).message.endswith("none of these vanishes: a - 1, a, a + 1.")


def test_an_order_has_a_weight_for_each_variable():
    document = sample("groebner-yes-weighted")
    document["problem"]["order"]["blocks"][0]["weights"].append(1)
    assert verdict_of(document).status == "malformed"


def test_no_negative_power_of_one_parameter_among_several():
    document = sample("syzygies-yes-parameters")
    document["ring"]["laurent"] = True
    document["ring"]["field"]["parameters"].append("other")
    document["problem"]["generators"]["rows"][0] = ["a^-1"]
    verdict = verdict_of(document)
    assert verdict.status == "malformed" and "negative power" in verdict.message
