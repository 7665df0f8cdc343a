import pytest
from forging import assert_only_rejected_by, verdict_of

import certalg


def flipped(*arguments):
    document = certalg.audit(*arguments).certificate.to_dict()
    return {**document, "holds": not document["holds"]}


FORGERIES = [
    ("audit.verdict", ("left_inverse", ["x", "1 - x"], [["1", "1"]])),
    ("audit.verdict", ("left_inverse", ["x", "1 - x"], [["1", "2"]])),
    ("audit.verdict", ("left_inverse", ["x"], True)),
    ("audit.verdict", ("groebner", ["x"], ["1"])),
    ("audit.verdict", ("groebner", ["x"], ["x^2"])),
    ("audit.verdict", ("syzygies", ["x", "y"], [["x*y", "-x^2"]])),
    ("audit.verdict", ("complete", ["x", "y"], [["x", "0"], ["y", "1"]])),
]


@pytest.mark.parametrize(("check", "arguments"), FORGERIES)
def test_forgery(check, arguments):
    assert_only_rejected_by(check, flipped(*arguments))


def test_a_failed_lemma_does_not_make_an_answer_wrong():
    document = flipped("groebner", ["x"], ["x"])
    document["evidence"]["lemmas"][0]["basis"]["rows"] = [["1"]]
    assert verdict_of(document).check == "derivation.result"


def test_lemmas_must_fit():
    document = certalg.audit("left_inverse", ["x"], False).certificate.to_dict()
    for lemmas in ([], document["evidence"]["lemmas"] * 2):
        assert (
            verdict_of({**document, "evidence": {"method": "lemmas", "lemmas": lemmas}}).status == "malformed"
        )
