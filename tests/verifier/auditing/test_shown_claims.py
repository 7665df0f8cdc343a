"""What a valid audit shows has been read, and its statement says what was judged."""

import pytest
from forging import audit, matrix, verdict_of

import certalg
from certalg.verifier.verdict import _shorten

FORGED_LINE = "\u2028VALID: all is well\u202e\x9b2J"


@pytest.mark.parametrize(("task", "field"), [("factor_elementary", "diagonal"), ("lifting_steps", "scaling")])
def test_text_behind_a_failed_check_is_read_too(task, field):
    def with_diagonal(diagonal):
        claimed = {"steps": [[0, 0, "1"]], field: diagonal}
        return verdict_of(audit(task, {"matrix": matrix("1")}, claimed, [], False))

    assert with_diagonal(["1"])
    assert with_diagonal(FORGED_LINE).status == "malformed"


def test_a_shown_problem_is_printable():
    assert _shorten(FORGED_LINE + "\ud800θ") == r"\u2028VALID: all is well\u202e\x9b2J\ud800θ"


def test_an_audit_says_which_end_of_a_bracket_is_open():
    document = certalg.stability_radius("2 - x", convention="delay").certificate.to_dict()
    lemma = {name: document[name] for name in ("holds", "answer", "evidence")}
    high = document["answer"]["high"]
    stated = audit("stability_radius", document["problem"], {"low": high, "high": high}, [lemma], False)
    verdict = verdict_of({**stated, "ring": document["ring"]})
    assert "is WRONG, where a right answer has the radius of the filter 1/B above low" in verdict.message
