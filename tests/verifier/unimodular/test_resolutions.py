"""Evidence that syzygies are free, or are not, with each part of it false in turn."""

import copy

import pytest
from forging import assert_only_rejected_by, verdict_of

import certalg


def document_of(result):
    return result.certificate.to_dict()


def resolution_of_two():
    """The one syzygy of (x, y) has no right inverse, which says nothing against its being a basis."""
    document = document_of(certalg.free_syzygies(["x", "y"]))
    basis, evidence = document["answer"]["syzygies"], document["evidence"]
    proof = document_of(certalg.right_inverse(basis["rows"]))["evidence"]
    maps = [{"syzygies": basis, "complete": evidence["complete"]}]
    refutation = {
        "method": "resolution",
        "maps": maps,
        "independent": evidence["independent"],
        "proof": proof,
    }
    return {**document, "holds": False, "answer": {}, "evidence": refutation}


def test_a_resolution_must_go_on():
    assert_only_rejected_by("free.length", resolution_of_two())


def test_a_resolution_must_be_exact_and_end_in_independent_rows():
    document = document_of(certalg.free_syzygies(["x", "y", "z"]))
    first, second = document["evidence"]["maps"]
    for rows in (second["syzygies"]["rows"] * 2, [["0", "0", "0"]]):
        maps = [first, {**second, "syzygies": {"columns": 3, "rows": rows}}]
        assert not verdict_of({**document, "evidence": {**document["evidence"], "maps": maps}})
    evidence = {"method": "resolution", "complete": first["complete"], "independent": second["complete"]}
    called_free = {"holds": True, "answer": {"syzygies": first["syzygies"]}, "evidence": evidence}
    assert not verdict_of({**document, **called_free})


@pytest.mark.parametrize("index", [0, 1])
def test_each_map_must_hold_syzygies(index):
    document = document_of(certalg.free_syzygies(["x", "y", "z"]))
    document["evidence"]["maps"][index]["syzygies"]["rows"][0][0] = "x^5"
    assert verdict_of(document).check == "syzygies.product"


def test_the_last_map_must_be_independent_and_not_split():
    honest = document_of(certalg.free_syzygies(["x", "y", "z"]))
    unproved = copy.deepcopy(honest)
    unproved["evidence"]["independent"]["basis"]["rows"] = []
    assert_only_rejected_by("basis.generators", unproved)
    elsewhere = document_of(certalg.left_inverse(["x - 1", "y", "z"]))["evidence"]
    assert verdict_of({**honest, "evidence": {**honest["evidence"], "proof": elsewhere}}).status == "invalid"


@pytest.mark.parametrize("part", ["complete", "independent"])
def test_a_free_basis_needs_both_proofs(part):
    document = document_of(certalg.free_syzygies(["x", "y"]))
    document["evidence"][part]["basis"]["rows"] = []
    assert verdict_of(document).status in ("invalid", "malformed")
