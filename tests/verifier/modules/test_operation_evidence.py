"""False claims about operations on modules, each of which one check alone rejects."""

import pytest
from forging import PRODUCT, assert_only_rejected_by, certificate, matrix, order, verdict_of

import certalg


def derivation(*multipliers):
    """Multiples of the one generator."""
    return {"steps": [[[0, f]] for f in multipliers], "results": list(range(1, len(multipliers) + 1))}


def operation(kind, problem, answer, **evidence):
    parts = {name: matrix(f) for name, f in problem.items()}
    return certificate(kind, parts, {"generators": matrix(answer)}, {"method": "elimination", **evidence})


def intersection(answer, from_first, from_second, bound=(["x", "x"], ["y", "0"], ["0", "x*y"])):
    """Of x and y."""
    evidence = {"from_first": derivation(from_first), "from_second": derivation(from_second)}
    return operation("intersection", {"first": "x", "second": "y"}, answer, bound=matrix(*bound), **evidence)


def quotient(answer, multiplier, basis=(["x", "1"], ["0", "y"])):
    """Of x*y by x."""
    evidence = {"derivation": derivation(multiplier), "steps": [{"row": 0, "basis": matrix(*basis)}]}
    return operation("quotient", {"generators": "x*y", "divisor": "x"}, answer, **evidence)


def saturation(answer, exponent, multiplier, basis):
    """Of x^2*y by x."""
    steps = [{"row": 0, "basis": matrix(*basis)}]
    evidence = {"exponents": [[exponent]], "derivation": derivation(multiplier), "steps": steps}
    return operation("saturation", {"generators": "x^2*y", "divisor": "x"}, answer, **evidence)


def same(first, second, to_second, to_first):
    answer = {"to_second": matrix(to_second), "to_first": matrix(to_first)}
    return certificate("same_module", {"first": matrix(first), "second": matrix(second)}, answer, PRODUCT)


def different(side):
    """Only x, the first, is outside the other."""
    problem = {"first": matrix("x"), "second": matrix("x^2")}
    basis = matrix("x^2" if side == "first" else "x")
    evidence = {"method": "groebner", "order": order(), "basis": basis}
    return certificate("same_module", problem, {"side": side, "row": 0}, evidence, holds=False)


STABLE = (["x", "1"], ["y", "0"], ["0", "y"])


def test_the_true_claims_pass():
    assert verdict_of(intersection("x*y", "y", "x"))
    assert verdict_of(quotient("y", "1"))
    assert verdict_of(saturation("y", 2, "1", STABLE))
    assert verdict_of(same("x", "-x", "-1", "-1"))
    assert verdict_of(different("first"))


@pytest.mark.parametrize(
    ("check", "document"),
    [
        ("same.second", same("x^2", "x", "1", "x")),
        ("same.first", same("x", "x^2", "x", "1")),
        ("lift.remainder", different("second")),
        ("intersection.complete", intersection("x^2*y", "x*y", "x^2")),
        ("derivation.result", intersection("x", "1", "1")),
        ("derivation.result", intersection("y", "1", "1")),
        ("basis.pairs", intersection("x^2*y", "x*y", "x^2", (["x", "x"], ["y", "0"]))),
        ("basis.generators", intersection("x^2*y", "x*y", "x^2", (["x", "x"],))),
        ("basis.generators", intersection("x^2*y", "x*y", "x^2", (["y", "0"],))),
        ("quotient.complete", quotient("y^2", "y")),
        ("derivation.result", quotient("1", "1")),
        ("basis.generators", quotient("y^2", "y", (["x", "1"],))),
        ("saturation.stable", saturation("x*y", 1, "1", (["x", "1"], ["0", "y"]))),
        ("saturation.contains", saturation("y^2", 2, "y", (["x", "1"], ["y^2", "0"], ["0", "y^2"]))),
        ("derivation.result", saturation("y", 1, "1", STABLE)),
    ],
)
def test_one_check_rejects_it(check, document):
    assert_only_rejected_by(check, document)


def test_a_quotient_without_steps_must_be_everything():
    document = quotient("y", "1")
    document["evidence"]["steps"] = []
    assert_only_rejected_by("quotient.complete", document)


@pytest.mark.parametrize("document", [quotient("y", "1"), saturation("y", 2, "1", STABLE)])
def test_a_divisor_of_another_width_is_malformed(document):
    document["problem"]["divisor"] = matrix(["x", "y"])
    assert verdict_of(document).status == "malformed"


def computed(task, *arguments):
    return task(*arguments).certificate.to_dict()


@pytest.mark.parametrize("place", [(0, 0), (0, 1), (1, 0), (1, 1)])
def test_every_exponent_of_a_saturation_is_checked(place):
    document = computed(certalg.saturate, ["x*u", "x*v", "y*u", "y*v"], ["x", "y"])
    assert verdict_of(document)
    document["evidence"]["exponents"][place[0]][place[1]] = 0
    assert_only_rejected_by("derivation.result", document)


@pytest.mark.parametrize("task", [certalg.saturate, certalg.quotient])
def test_a_module_by_an_ideal(task):
    assert verdict_of(computed(task, [["x*y", "x"], ["0", "x*y"]], ["x"]))


@pytest.mark.parametrize(
    "document",
    [
        same("x", "-x", "-1", "-1"),
        intersection("x*y", "y", "x"),
        quotient("y", "1"),
        saturation("y", 2, "1", STABLE),
    ],
)
def test_operations_allow_parameters(document):
    ring = {**document["ring"], "field": {"type": "functions", "parameters": ["a"]}}
    assert verdict_of({**document, "ring": ring})


def test_two_modules_have_one_width():
    document = same("x", "x", "1", "1")
    document["problem"]["second"] = matrix(["x", "y"])
    assert verdict_of(document).status == "malformed"


def test_an_answer_has_no_negative_power():
    document = intersection("x^-1", "x^-2", "x^-1*y^-1")
    document["ring"]["laurent"] = True
    assert verdict_of(document).status == "malformed"


def test_every_row_of_the_bound_is_in_the_answer():
    document = computed(certalg.quotient, ["x*u", "x*v", "x*w"], ["x"])
    del document["answer"]["generators"]["rows"][1], document["evidence"]["derivation"]["results"][1]
    assert_only_rejected_by("quotient.complete", document)


def test_every_step_narrows_the_bound():
    assert verdict_of(computed(certalg.quotient, ["x*y"], ["x", "y"]))


def test_a_bound_has_no_negative_power():
    document = intersection("x*y", "y", "x", (["x^-1", "x^-1"],))
    document["ring"]["laurent"] = True
    assert verdict_of(document).status == "malformed"


def test_a_fraction_in_the_first_column_is_cleared():
    """Were it dropped, the first generator would be 0, which lies in any module."""
    problem = {"first": matrix(["(x)/2", "0"]), "second": matrix(["x", "0"])}
    evidence = {"method": "groebner", "order": order(), "basis": matrix(["0", "1"])}
    forged = certificate("same_module", problem, {"side": "second", "row": 0}, evidence, holds=False)
    assert_only_rejected_by("basis.generators", forged)
