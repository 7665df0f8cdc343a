"""For each check on solutions, a certificate that only this check rejects."""

import pytest
from forging import assert_only_rejected_by, audit, matrix, verdict_of

import certalg


def solved(*equations, **options):
    return certalg.solve(list(equations), **options).certificate.to_dict()


def root(centre, radius="0", multiplicity=1):
    return {"centre": [centre, "0"], "radius": radius, "multiplicity": multiplicity, "real": True}


def single(at, value=None, multiplicity=1):
    """The family and the weight of one integer point."""
    roots = [root(str(at), multiplicity=multiplicity)]
    family = {"polynomial": f"_t - {at}", "numerators": [str(at if value is None else value)], "roots": roots}
    return family, str(multiplicity)


def listing(document, *pairs):
    document["answer"]["families"] = [family for family, _ in pairs]
    document["evidence"]["weights"] = [weight for _, weight in pairs]
    return document


def with_roots(document, *roots):
    document["answer"]["families"][0]["roots"] = list(roots)
    return document


def test_the_honest_versions_pass():
    assert verdict_of(listing(solved("x^2 - x"), single(0), single(1)))
    assert verdict_of(listing(solved("x^3 - x^2"), single(0, multiplicity=2), single(1)))
    assert verdict_of(with_roots(solved("x^2 - 2"), root("-7/5", "1/10"), root("7/5", "1/10")))


def test_finitely_many_called_infinite():
    document = solved("x^2 - x")
    evidence = {name: document["evidence"][name] for name in ("method", "order", "basis", "proof")}
    assert_only_rejected_by(
        "solutions.dimension", {**document, "holds": False, "answer": {}, "evidence": evidence}
    )


def test_a_wrong_list():
    assert_only_rejected_by("solutions.count", listing(solved("x^2 - x"), single(0)))
    assert_only_rejected_by("solutions.distinct", listing(solved("x^2 - x"), single(1), single(1)))
    assert_only_rejected_by("solutions.form", listing(solved("x^2 - x"), single(0), single(1, value=0)))
    assert_only_rejected_by("solutions.substitution", listing(solved("x^2 - x"), single(0), single(2)))
    assert_only_rejected_by("solutions.nonzero", listing(solved("x^2 - x", laurent=True), single(0)))


def test_a_family_with_factors():
    family = {"polynomial": "_t^2 - _t", "numerators": ["_t"], "roots": [root("0"), root("1")]}
    assert_only_rejected_by("solutions.irreducible", listing(solved("x^2 - x"), (family, "2*_t - 1")))


def test_wrong_discs():
    good = root("7/5", "1/10")
    assert_only_rejected_by("solutions.root", with_roots(solved("x^2 - 2"), good, root("-7/5", "1/100")))
    assert_only_rejected_by("solutions.disjoint", with_roots(solved("x^2 - 2"), good, good))
    wide = with_roots(solved("x - sqrt(2)"), root("-7/5", "139/100", 0), root("7/5", "139/100"))
    assert_only_rejected_by("solutions.narrow", wide)


@pytest.mark.parametrize("equation", ["x^2 - 2", "x^2 + 2"])
def test_wrong_realness(equation):
    document = solved(equation)
    first = document["answer"]["families"][0]["roots"][0]
    first["real"] = not first["real"]
    assert_only_rejected_by("solutions.real", document)


def test_the_solution_of_the_conjugate_system():
    document = solved("x - sqrt(2)")
    for each in document["answer"]["families"][0]["roots"]:
        each["multiplicity"] = 1 - each["multiplicity"]
    assert_only_rejected_by("solutions.weight", document)
    document["evidence"]["weights"] = ["_t - _a"]
    assert_only_rejected_by("solutions.substitution", document)


def test_wrong_multiplicities():
    swapped = listing(solved("x^3 - x^2"), single(0), single(1, multiplicity=2))
    assert_only_rejected_by("solutions.traces", swapped)
    swapped["evidence"]["border"] = matrix(["x^3", "2*x^2 - x"])
    assert_only_rejected_by("solutions.border", swapped)


def test_a_solution_at_the_mean_of_the_others_does_not_stand_for_them():
    document = solved("x^3 - x")
    document["evidence"]["border"] = matrix(["x^3", "x"])
    assert_only_rejected_by("solutions.traces", listing(document, single(0, multiplicity=3)))


@pytest.mark.parametrize("rows", [[], [["x^3", "x^3"]], [["2*x^3", "2*x^2"]]])
def test_a_border_that_is_short_or_not_reduced(rows):
    document = solved("x^3 - x^2")
    document["evidence"]["border"] = matrix(*rows, columns=2)
    assert verdict_of(document).check == "solutions.border"


def audited(points, method, indices):
    document = listing(solved("x^2 - x"), single(0), single(1))
    lemma = {name: document[name] for name in ("holds", "answer", "evidence")}
    claimed = {"points": [[[x, "0"]] for x in points], "tolerance": "1/10"}
    lemmas = [lemma, {"method": method, "indices": indices}]
    return audit("solve", document["problem"], claimed, lemmas, method == "assignment", variables="x")


def test_wrong_verdicts_on_points():
    assert verdict_of(audited(["0", "11/10"], "assignment", [0, 1]))
    assert_only_rejected_by("matching.near", audited(["0", "111/100"], "assignment", [0, 1]))
    assert_only_rejected_by("matching.counts", audited(["0"], "assignment", [0]))
    assert_only_rejected_by("matching.counts", audited(["0", "1", "1"], "assignment", [0, 1, 1]))
    assert_only_rejected_by("matching.missing", audited(["0", "11/10"], "missing", [1, 1]))
    assert_only_rejected_by("matching.spurious", audited(["0", "11/10"], "spurious", [1, 1]))


def test_a_finite_field_has_no_complex_solutions():
    document = solved("x - 1")
    document["ring"]["field"] = {"type": "GF", "modulus": "7"}
    assert verdict_of(document).status == "malformed"


def test_a_numerator_must_be_reduced():
    document = solved("x^2 - 2")
    document["answer"]["families"][0]["numerators"] = ["_t^1000"]
    assert "lower degree" in verdict_of(document).message
