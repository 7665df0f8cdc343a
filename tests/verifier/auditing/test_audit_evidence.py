import pytest
from forging import assert_only_rejected_by, matrix, verdict_of

import certalg


def flipped(*arguments):
    document = certalg.audit(*arguments).certificate.to_dict()
    return {**document, "holds": not document["holds"]}


HAAR, TWO = certalg.FilterBank([[1, 1], [1, -1]], 2), certalg.FilterBank([[1], [2]], 1)
CUSP, TWICE = (["x - t^2", "y - t^3"], "t"), ["x", "x^2"]
FORGERIES = [
    ("audit.verdict", ("left_inverse", ["x", "1 - x"], [["1", "1"]])),
    ("audit.verdict", ("left_inverse", ["x", "1 - x"], [["1", "2"]])),
    ("audit.verdict", ("left_inverse", ["x"], True)),
    ("audit.verdict", ("groebner", ["x"], ["1"])),
    ("audit.verdict", ("groebner", ["x"], ["x^2"])),
    ("audit.verdict", ("groebner", ["x"], ["x + 1", "x"])),
    ("audit.verdict", ("syzygies", ["x", "y"], [["x*y", "-x^2"]])),
    ("audit.verdict", ("complete", ["x", "y"], [["x", "0"], ["y", "1"]])),
    ("audit.verdict", ("lifting_steps", HAAR, ([(1, 0, 1), (0, 1, "-1/2")], [1, -2]))),
    ("audit.verdict", ("lifting_steps", HAAR, ([(1, 0, 1), (0, 1, "-1/2")], [1, 2]))),
    ("audit.verdict", ("invert_rate_converter", ([1, 1], 2, 1), [1])),
    ("audit.verdict", ("invert_rate_converter", ([1, 1], 2, 1), [2])),
    ("audit.verdict", ("least_energy_synthesis", (TWO, 1), [["1/5"], ["2/5"]])),
    ("audit.verdict", ("least_energy_synthesis", (TWO, 1), [[1], [0]])),
    ("audit.verdict", ("least_energy_synthesis", (TWO, 1), [[1], [1]])),
    ("audit.verdict", ("least_energy_synthesis", (HAAR, 1), [["1/2", "1/2"], ["-1/2", "1/2"]])),
    ("audit.verdict", ("normal_form", (["x^2"], "x^2 + x"), "x")),
    ("audit.verdict", ("normal_form", (["x^2"], "x^2 + x"), "x^2 + x")),
    ("audit.verdict", ("normal_form", (["x^2"], "x^2 + x"), "1")),
    ("audit.verdict", ("dimension", ["x*y"], 1)),
    ("audit.verdict", ("dimension", ["x*y"], 0)),
    ("audit.verdict", ("standard_monomials", ["x^2"], ["1", "x"])),
    ("audit.verdict", ("standard_monomials", ["x^2"], ["1"])),
    ("audit.verdict", ("eliminate", CUSP, ["x^3 - y^2"])),
    ("audit.verdict", ("eliminate", CUSP, ["x^3 - y^2", "t*x^3 - t*y^2"])),
    ("audit.verdict", ("eliminate", CUSP, ["t*x^3 - t*y^2", "x^3 - y^2"])),
    ("audit.verdict", ("eliminate", (["x + y"], "x"), ["x + y"])),
    ("audit.verdict", ("eliminate", (["x + y"], "y"), ["x + y"])),
    ("audit.verdict", ("eliminate", (["x", "y", "z"], ["x", "y"]), ["z", "x"])),
    ("audit.verdict", ("eliminate", (["x", "y", "z"], ["x", "y"]), ["z", "y"])),
    ("audit.verdict", ("eliminate", ([["x", "y"]], "x"), [["x", "y"]])),
    ("audit.verdict", ("eliminate", ([["x", "y"]], "y"), [["x", "y"]])),
    ("audit.verdict", ("eliminate", CUSP, ["1"])),
    ("audit.verdict", ("eliminate", CUSP, ["0"])),
    ("audit.verdict", ("free_syzygies", ["x", "y"], [["y", "-x"]])),
    ("audit.verdict", ("free_syzygies", ["x", "y"], [["y", "-x"], ["y", "-x"]])),
    ("audit.verdict", ("free_syzygies", ["x", "y"], [["y", "-x"], ["0", "0"]])),
    ("audit.verdict", ("free_syzygies", ["x", "y"], [["x*y", "-x^2"]])),
    ("audit.verdict", ("stability_radius", "3 - x - y", (1, 2))),
    ("audit.verdict", ("stability_radius", "3 - x - y", (2, 3))),
    ("audit.verdict", ("stability_radius", "3 - x - y", (0, 1))),
    ("audit.verdict", ("gain_bound", "3 - x - y", 2)),
    ("audit.verdict", ("gain_bound", "2 - x - y", 2)),
    ("audit.verdict", ("gain_bound", "3 - x - y", "1/2")),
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


def reclaimed(arguments, holds, **claimed):
    """The lemmas for one answer, under another."""
    document = certalg.audit(*arguments).certificate.to_dict()
    document["problem"]["claimed"] = claimed
    return {**document, "holds": holds}


@pytest.mark.parametrize(
    ("check", "low", "high"), [("audit.bracket", "149/100", "2"), ("audit.bracket", "0", "3/2")]
)
def test_a_wider_lemma_does_not_make_a_bracket_wrong(check, low, high):
    document = reclaimed(("stability_radius", "3 - x - y", (1, 2)), False, low=low, high=high)
    document["evidence"]["lemmas"][0] = wide_bracket()
    assert_only_rejected_by(check, document)


def wide_bracket():
    """The radius is 3/2. This lemma has it between 1 and 2."""
    scaled = {"low": "3 - x - y", "high": "3 - 2*x - 2*y"}
    evidence = certalg.is_stable(scaled["low"]).certificate.to_dict()["evidence"]
    proofs = {
        end: certalg.is_stable(b).certificate.to_dict()["evidence"]["proof"] for end, b in scaled.items()
    }
    return {"holds": True, "answer": {"low": "1", "high": "2"}, "evidence": {**evidence, "proof": proofs}}


def test_a_larger_bound_does_not_make_a_smaller_one_right():
    assert_only_rejected_by("audit.gain", reclaimed(("gain_bound", "3 - x - y", 2), True, bound="1/2"))


def test_the_lemmas_own_bound_is_right():
    arguments = ("gain_bound", "3 - x - y", 2)
    (lemma,) = certalg.audit(*arguments).certificate.to_dict()["evidence"]["lemmas"]
    assert verdict_of(reclaimed(arguments, True, **lemma["answer"])).status == "valid"


def test_an_elimination_of_another_width_is_no_answer():
    document = reclaimed(("eliminate", CUSP, ["t"]), False, generators=matrix(["t", "1"]))
    assert verdict_of(document).status == "malformed"


def test_a_laurent_basis_is_read_without_its_negative_powers():
    arguments = ("groebner", ["1 - x^-1"], ["x - 1"])
    assert verdict_of(reclaimed(arguments, True, basis=matrix("1 - x^-1"))).status == "valid"
    assert_only_rejected_by("audit.verdict", reclaimed(arguments, True, basis=matrix("1 - 2*x^-1 + x^-2")))


def test_a_false_period_does_not_make_a_converter_wrong():
    document = flipped("invert_rate_converter", ([1, 1], 2, 1), [1])
    document["evidence"]["lemmas"][0]["inputs"] = [["2"]]
    assert_only_rejected_by("bank.period", document)


@pytest.mark.parametrize(
    "arguments",
    [("dimension", TWICE, 0), ("normal_form", (TWICE, "1"), "1"), ("standard_monomials", TWICE, ["1"])],
)
def test_a_false_basis_does_not_make_its_consequence_wrong(arguments):
    document = flipped(*arguments)
    document["evidence"]["lemmas"][0]["basis"]["rows"] = [["1"]]
    assert_only_rejected_by("derivation.result", document)
