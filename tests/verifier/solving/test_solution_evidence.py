"""For each check on solutions, a certificate that only this check rejects."""

from unittest import mock

import pytest
from forging import assert_only_rejected_by, audit, certificate, matrix, order, verdict_of

import certalg
from certalg.verifier.checkers.solving import family_evidence


def solved(*equations, **options):
    return certalg.solve(list(equations), **options).certificate.to_dict()


def root(centre, radius="0", multiplicity=1):
    return {"centre": [centre, "0"], "radius": radius, "multiplicity": multiplicity, "real": True}


def single(at, value=None, multiplicity=1):
    """The family and the weight of one integer point."""
    roots = [root(str(at), multiplicity=multiplicity)]
    family = {
        "polynomial": f"_t - {at}".replace("- -", "+ "),
        "numerators": [str(at if value is None else value)],
        "roots": roots,
    }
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


@pytest.mark.parametrize("equation", ["x^2 - x", "sqrt(2)*(x^2 - x)"])
@pytest.mark.parametrize("place", [0, 1, 2])
def test_a_family_without_a_solution(equation, place):
    families = [single(0), single(1)]
    families.insert(place, single(7, multiplicity=0))
    assert_only_rejected_by("solutions.listed", listing(solved(equation), *families))


def test_a_system_without_solutions_lists_no_point():
    assert_only_rejected_by("solutions.listed", listing(solved("x", "x - 1"), single(0, multiplicity=0)))


def test_a_conjugate_point_is_called_no_solution():
    warning = "A point with the multiplicity 0 is NO solution"
    assert warning in verdict_of(solved("x - sqrt(2)")).message
    assert warning not in verdict_of(solved("x^2 - 2")).message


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


@pytest.mark.parametrize(
    ("equation", "part"), [("x^2 - 2", "_t^2"), ("x - sqrt(2)", "_t^2*_a"), ("x - sqrt(2)", "_t^2")]
)
def test_a_weight_must_be_reduced(equation, part):
    document = solved(equation)
    document["evidence"]["weights"][0] += f" + {part}"
    assert "lower degree" in verdict_of(document).message


def test_a_family_is_not_constant():
    document = listing(
        solved("x - 1"), single(1), ({"polynomial": "1", "numerators": ["0"], "roots": []}, "0")
    )
    assert verdict_of(document).status == "malformed"


def in_space(*equations, point, **options):
    """The claim that this is the only solution, in x, y and z."""
    document = solved(*equations, **options)
    family, weight = single(sum(point))
    document["evidence"]["form"] = ["1"] * 3
    return listing(document, ({**family, "numerators": list(map(str, point))}, weight))


def test_every_equation_and_every_coordinate_is_checked():
    equations = ["x - 1", "y - 2", "z - 3"]
    assert verdict_of(in_space(*equations, point=[1, 2, 3]))
    assert_only_rejected_by("solutions.substitution", in_space(*equations, point=[1, 5, 3]))
    forged = in_space("x - 1", "y^2 - y", "z - 1", point=[1, 0, 1], laurent=True)
    assert_only_rejected_by("solutions.nonzero", forged)


@pytest.mark.parametrize("power", ["1", "_a", "_a^2"])
def test_every_power_of_the_primitive_element_is_compared(power):
    """The point 0 is no solution of x = 1, a or a^2, where a^3 = 2."""
    document = listing(solved("x - 1"), single(0))
    field = {"minimal": "_a^3 - 2", "centre": ["5/4", "0"], "radius": "1/10", "conjugate": "_a"}
    document["ring"]["field"] = {"type": "algebraic", **field}
    document["problem"]["equations"] = document["evidence"]["basis"] = matrix(f"x - {power}")
    document["evidence"]["proof"] = {
        "derivation": {"steps": [], "results": [0]},
        "auxiliary": matrix(columns=1),
    }
    document["evidence"]["border"] = matrix(columns=2)
    assert_only_rejected_by("solutions.substitution", document)


@pytest.mark.parametrize(
    "equation", ["x - sqrt(2) - sqrt(3)", "x - 2^(1/3)", "x^2 - 2^(1/3)*x", "x^2 - 2*sqrt(2)*x + 2"]
)
def test_solutions_over_number_fields(equation):
    assert verdict_of(solved(equation))


def test_the_realness_of_the_last_root():
    document = solved("x^2 - 2")
    document["answer"]["families"][0]["roots"][-1]["real"] = False
    assert_only_rejected_by("solutions.real", document)


def test_a_disc_that_touches_the_axis_may_hold_a_real_root():
    touching = {"centre": ["1", "1"], "radius": "1", "multiplicity": 1, "real": False}
    assert_only_rejected_by("solutions.real", with_roots(listing(solved("x - 1"), single(1)), touching))


def test_equations_are_one_column():
    document = solved("x - 1")
    document["problem"]["equations"] = matrix(["x - 1", "0"])
    assert verdict_of(document).status == "malformed"


def audited_in_space(points, method, indices):
    """The solutions are (1, y, 1) for y = 0, 1 and 2, and the middle one is double."""
    document = solved("x - 1", "y*(y - 1)^2*(y - 2)", "z - 1")
    document["evidence"]["form"] = ["0", "1", "0"]
    pairs = [single(y, multiplicity=1 + y % 2) for y in range(3)]
    listing(document, *(({**f, "numerators": ["1", *f["numerators"], "1"]}, w) for f, w in pairs))
    lemma = {name: document[name] for name in ("holds", "answer", "evidence")}
    claimed = {"points": [[["1", "0"], [str(y), "0"], ["1", "0"]] for y in points], "tolerance": "1/10"}
    lemmas = [lemma, {"method": method, "indices": indices}]
    return audit("solve", document["problem"], claimed, lemmas, method == "assignment", variables="xyz")


@pytest.mark.parametrize(
    ("points", "method", "indices", "check"),
    [
        ([0, 1, 1, 2], "assignment", [0, 1, 1, 2], None),
        ([0, 5, 2], "assignment", [0, 1, 2], "matching.near"),
        ([0, 2], "assignment", [0, 2], "matching.counts"),
        ([0, 5, 2], "missing", [0, 1, 2], None),
        ([0, 1, 2], "missing", [0, 1, 2], "matching.missing"),
        ([0, 1, 2], "missing", [1], "matching.missing"),
        ([0, 0, 1, 1, 2], "spurious", [0, 1, 2, 3, 4], None),
        ([0, 1, 1, 2], "spurious", [0, 1, 2, 3], "matching.spurious"),
    ],
)
def test_a_matching_of_points_in_space(points, method, indices, check):
    document = audited_in_space(points, method, indices)
    if check:
        assert_only_rejected_by(check, document)
    else:
        assert verdict_of(document)


@pytest.mark.parametrize(("method", "indices"), [("assignment", [2]), ("assignment", []), ("missing", [2])])
def test_indices_that_name_nothing(method, indices):
    assert verdict_of(audited(["0"], method, indices)).status == "malformed"


def test_a_multiple_of_a_family_is_the_same_family():
    twice = {"polynomial": "2*_t - 2", "numerators": ["2"], "roots": [root("1")]}
    assert_only_rejected_by("solutions.distinct", listing(solved("x^2 - x"), single(1), (twice, "2")))


def test_the_first_family_and_the_first_multiplicity_are_checked():
    assert_only_rejected_by("solutions.substitution", listing(solved("x^2 - x"), single(2), single(0)))
    swapped = listing(solved("x^3 - x^2"), single(1, multiplicity=2), single(0))
    assert_only_rejected_by("solutions.traces", swapped)


def test_exchanged_multiplicities_over_a_number_field():
    """The trace of x is wrong only in its rational part, and then only in its irrational part."""
    rational = listing(solved("sqrt(2)*(x^3 - x^2)"), single(0), single(1, multiplicity=2))
    assert_only_rejected_by("solutions.traces", rational)
    irrational = solved("(x - sqrt(2))*(x + sqrt(2))^2")
    with_roots(irrational, root("-99/70", "1/1000", 1), root("99/70", "1/1000", 2))
    irrational["evidence"]["weights"] = ["3*_t + _a"]
    assert_only_rejected_by("solutions.traces", irrational)


def test_the_traces_of_the_variables_count_too():
    """Both lists give x^2 the trace 3."""
    forged = listing(solved("(x - 1)^2*(x + 1)"), single(1), single(-1, multiplicity=2))
    assert_only_rejected_by("solutions.traces", forged)


@pytest.mark.parametrize(
    "equations", [["(2*x - 1)^2*(3*x^2 - 1)"], ["x^2", "y^2"], ["x^3", "x*y", "y^2"], ["x^2", "x*y", "y^3"]]
)
def test_multiple_solutions_with_fractions_and_in_the_plane(equations):
    assert verdict_of(solved(*equations))


@pytest.mark.parametrize("row", [["x^3", "2*x^3 - x^2"], ["x^3", "x^4 - x^3 + x^2"], ["2*x^3", "2*x^2"]])
def test_a_row_of_the_border_is_checked_even_if_it_is_not_used(row):
    document = solved("x^3 - x^2")
    document["evidence"]["border"] = matrix(row, ["x^3", "x^2"])
    assert_only_rejected_by("solutions.border", document)


def audit_of(document, points, *matching, holds):
    lemma = {name: document[name] for name in ("holds", "answer", "evidence")}
    claimed = {"points": [[[x, "0"] for x in point] for point in points], "tolerance": "1/10"}
    return audit("solve", document["problem"], claimed, [lemma, *matching], holds) | {
        "ring": document["ring"]
    }


def test_no_list_holds_infinitely_many_solutions():
    assert verdict_of(audit_of(solved("x*y"), [], holds=False))


def test_every_root_of_a_family_needs_a_point():
    document = with_roots(solved("x^2 - 2"), root("-99/70", "1/1000"), root("99/70", "1/1000"))
    both = {"method": "assignment", "indices": [0, 1]}
    assert verdict_of(audit_of(document, [["-7/5"], ["7/5"]], both, holds=True))
    too_long = audit_of(document, [["-7/5", "0"], ["7/5"]], both, holds=True)
    assert verdict_of(too_long).status == "malformed"


def test_an_equation_whose_first_term_is_not_of_the_highest_degree():
    assert verdict_of(solved("x - y^3", "y^2 - 2"))


def test_no_negative_powers_in_a_family_or_in_the_border():
    document = solved("x - 1", laurent=True)
    document["evidence"]["border"] = matrix(["x^-1", "1"])
    assert verdict_of(document).status == "malformed"
    family, weight = single(1)
    assert (
        verdict_of(listing(solved("x - 1"), ({**family, "numerators": ["_t^-1"]}, weight))).status
        == "malformed"
    )


def test_a_module_has_no_solutions_to_count():
    document = solved("x*y")
    document["problem"]["equations"] = document["evidence"]["basis"] = matrix(["x*y", "0"])
    document["evidence"]["proof"] = {
        "derivation": {"steps": [], "results": [0]},
        "auxiliary": matrix(columns=2),
    }
    assert verdict_of(document).status == "malformed"


def counted(document, origin="derivation"):
    """With the equations themselves as the rows of the ideal."""
    evidence = {name: document["evidence"][name] for name in ("order", "form", "weights")}
    equations = document["problem"]["equations"]
    steps = {"steps": [], "results": list(range(len(equations["rows"])))}
    if origin == "replay":
        steps["homogenized"] = False
    return {**document, "evidence": {**evidence, "method": "counted", "basis": equations, origin: steps}}


@pytest.mark.parametrize(
    ("origin", "check"), [("derivation", "derivation.result"), ("replay", "replay.result")]
)
def test_counting_needs_rows_of_the_ideal(origin, check):
    assert verdict_of(counted(solved("x^2 - x"), origin))
    forged = counted(listing(solved("x^2 - x"), single(0)), origin)
    assert_only_rejected_by("solutions.count", forged)
    forged["evidence"]["basis"] = matrix("x")
    assert_only_rejected_by(check, forged)


def test_counting_proves_no_multiplicity():
    """The leading terms leave 1 and x, but the rows are no basis: 0 is a simple solution."""
    document = solved("x^2", "x^2 - x")
    assert_only_rejected_by("solutions.simple", counted(listing(document, single(0, multiplicity=2))))


def test_counting_needs_finitely_many_standard_monomials():
    document = counted(solved("x", "y"))
    document["evidence"]["basis"] = matrix("x")
    document["evidence"]["derivation"]["results"] = [0]
    assert verdict_of(document).check == "solutions.dimension"


def test_counting_proves_no_infinity():
    """These rows leave all powers of y, and yet they have one solution."""
    document = counted(solved("x^2 - y", "x^2 - x", "x^2"))
    assert verdict_of({**document, "holds": False, "answer": {}}).status == "malformed"


def test_counted_rows_are_not_zero():
    assert verdict_of(counted(solved("x", "0"))).status == "malformed"


@pytest.mark.parametrize("equation", ["x - 1/x", "x - sqrt(2)"])
def test_a_replay_is_for_rational_polynomials(equation):
    document = solved(equation)
    forged = counted(document, "replay")
    forged["evidence"]["basis"] = document["evidence"]["basis"]
    assert "a replay is for" in verdict_of(forged).message


def test_substitution_at_a_degree_that_needs_remainders():
    document = solved("x^2 - 2", "x*y - 1", "x^80 - 2^40")
    assert verdict_of(document)
    document = counted(solved("x^2 - 2", "y - 3*x"))
    document["problem"] = {"equations": matrix("x^2 - 2", "y - 3*x", "x^80 - 5")}
    document["evidence"]["basis"] = matrix("-3*x + y", "y^2 - 18")
    document["evidence"]["derivation"] = {"steps": [[[0, "9"], [1, "y + 3*x"]]], "results": [1, 3]}
    assert_only_rejected_by("solutions.substitution", document)


def test_substitution_where_a_division_could_fill_the_memory():
    document = solved("x^2 - 2")
    with mock.patch.object(family_evidence, "MAX_PRODUCT_BYTES", -1):
        assert verdict_of(document)
        forged = listing(solved("x^2 - x"), single(0), single(2))
        assert_only_rejected_by("solutions.substitution", forged)


def test_a_common_denominator_that_would_fill_the_memory():
    variables = [f"x{i}" for i in range(100)]
    dense = " + ".join(f"_t^{k}" for k in range(100, 1, -1))
    numerators = ["202", *(f"({dense})/{10**4000 + i}" for i in range(99))]
    family = {"polynomial": "_t^101 - 2", "numerators": numerators, "roots": [root("0")] * 101}
    equations = matrix("x0^101 - 2", *variables[1:])
    evidence = {
        "method": "counted",
        "order": order(variables=variables),
        "basis": equations,
        "derivation": {"steps": [], "results": list(range(100))},
        "form": ["1"] + ["0"] * 99,
        "weights": ["1"],
    }
    forged = certificate(
        "solve", {"equations": equations}, {"families": [family]}, evidence, variables=variables
    )
    assert verdict_of(forged).status == "limit"
