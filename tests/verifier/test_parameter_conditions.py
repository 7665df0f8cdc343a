"""Claims over QQ(a) that are true, but whose proofs fail for a value of a that no condition excludes."""

import pytest
from forging import (
    PRODUCT,
    about,
    assert_only_rejected_by,
    audit,
    certificate,
    identity,
    matrix,
    order,
    verdict_of,
)

FIELD = {"type": "functions", "parameters": ["a"]}
PLANE = {"field": FIELD}
LINE = {"field": FIELD, "variables": "x"}
LAURENT_LINE = {**LINE, "laurent": True}
IN_X = {"variable": "x"}
RIGHT = {"side": "right"}


def derivation(*results, steps=()):
    return {"steps": list(steps), "results": list(results)}


def own_basis(count):
    """The proof that the generators are a Gröbner basis."""
    return {"derivation": derivation(*range(count)), "auxiliary": matrix(columns=1)}


def dimension(generator, value):
    problem = {"generators": matrix(generator), "order": order()}
    evidence = {"method": "groebner", "basis": matrix(generator), "proof": own_basis(1)}
    return certificate("dimension", problem, {"dimension": value}, evidence, **PLANE)


def outside(generator, target):
    problem = {"generators": matrix(generator), "target": matrix(target)}
    evidence = {"method": "groebner", "order": order(), "basis": matrix(generator)}
    return certificate("lift", problem, {"row": 0}, evidence, holds=False, **PLANE)


def member(generator, cofactor, target, field=FIELD):
    problem = {"generators": matrix(generator), "target": matrix(target)}
    return certificate("lift", problem, {"cofactors": matrix(cofactor)}, PRODUCT, field=field)


def at_point(entry, modulus="_t", denominator="1", point="0", vector="1", ring=LINE):
    parts = {"modulus": modulus, "denominator": denominator, "point": [point], "vector": [vector]}
    return about("left_inverse", [entry], {}, {"method": "point", **parts}, holds=False, **ring)


def koszul(first, members, **more):
    """That the obvious syzygy of `first` and y generates all."""
    regular = {"substitution": ["x", "y"], "members": members, "derivation": derivation(0, 1), **more}
    evidence = {"method": "koszul", "regular": regular, "derivation": derivation(1, steps=[[[0, "-1"]]])}
    answer = {"syzygies": matrix(["-y", first])}
    return certificate("syzygies", {"generators": matrix(first, "y")}, answer, evidence, **PLANE)


def not_elementary(rows, method="determinant", ring=LINE):
    return about("factor_elementary", rows, {}, {"method": method, "left": [], "right": []}, False, **ring)


def cohn(top_left, top_right, bottom_left):
    return not_elementary([[top_left, top_right], [bottom_left, "1"]], "leading_terms", PLANE)


def normalized(polynomial):
    answer = {"substitution": ["x"], "polynomial": polynomial}
    evidence = {"method": "substitution"}
    return certificate("normalize_laurent", {"polynomial": polynomial}, answer, evidence, **LAURENT_LINE)


def coprime(*proofs, count=2):
    """Each proof is the images of the other variables, and the cofactors."""
    proof = [{"others": others, "cofactors": cofactors} for others, cofactors in proofs]
    return {"method": "coprime", "rows": [[row] for row in range(count)], "proof": proof}


def common_factor(kind, factor, problem=None):
    evidence = {"method": "factor", "factor": factor, "reduced": ["1"]}
    return about(kind, [factor], {}, evidence, False, problem, **LINE)


def no_divisor():
    rows = [["a*y", "a*z"], ["-x", "0"], ["0", "-x"]]
    evidence = {
        "method": "codimension",
        "factor": "x",
        "reduced": ["a*z", "-a*y", "x"],
        "order": order(variables="xyz"),
        "basis": matrix("a*z", "-a*y", "x"),
        "proof": own_basis(3),
    }
    return about("divisor", rows, {}, evidence, False, RIGHT, field=FIELD, variables="xyz")


def no_divisor_with_a_vanishing_factor():
    document = no_divisor()
    document["problem"]["matrix"] = matrix(["a*y", "z"], ["-a*x", "0"], ["0", "-x"])
    document["evidence"] |= {"factor": "a*x", "reduced": ["z", "-y", "x"], "basis": matrix("z", "-y", "x")}
    return document


def fraction_of_zero(denominator):
    problem = {"numerators": matrix("0"), "denominators": matrix(denominator), **RIGHT}
    answer = {"numerator": matrix("0"), "denominator": matrix("1")}
    return certificate("matrix_fraction", problem, answer, coprime(([], ["1"]), count=1), **LINE)


UNIT_MINOR = coprime(([], ["1"]), count=1)
# Each of these needs that a is not zero, and for one reason only.
NEEDS = {
    "a denominator in the answer": member("a*x", "(1)/(a)", "x"),
    "a denominator in the problem": member("0", "0", "0")
    | {"problem": {"generators": matrix("(x)/(a)"), "target": matrix("0")}},
    "the lead of a basis row": dimension("a*x + 1", 1),
    "the lead of a remainder": outside("x", "x + a"),
    "the lead of a member of a regular sequence": koszul("a*x", ["a*x", "y"]),
    "the lead of a modulus": at_point("a*x - 1", modulus="a*_t - 1", point="_t"),
    "the denominator of a point": at_point("a*x - 1", denominator="a", point="1"),
    "a Laurent coordinate": at_point("x - a", point="a", ring=LAURENT_LINE),
    "a unit modulo a quadratic": at_point("x - x", modulus="_t^2 - a", denominator="_t"),
    "the vector at a point": at_point("x", vector="_t + a"),
    "a unit": about("factor_elementary", ["a"], {"steps": [], "diagonal": ["a"]}, **LINE),
    "a scaling": about("lifting_steps", ["a*x"], {"steps": [], "scaling": ["a*x"]}, **LAURENT_LINE),
    "a non-unit": not_elementary(["a*x + 1"]),
    "the high term of a Laurent non-unit": not_elementary(["a*x + 1"], ring=LAURENT_LINE),
    "the low term of a Laurent non-unit": not_elementary(["x + a"], ring=LAURENT_LINE),
    "the first of two leads": cohn("a*x + 1", "0", "y"),
    "the second of two leads": cohn("x", "0", "a*y + 1"),
    "the high end": normalized("a*x + 1"),
    "the low end": normalized("x + a"),
    "a difference of determinants": about(
        "factor_matrix", ["x"], {}, holds=False, problem={"determinants": ["x + a"]}, **LINE
    ),
    "the determinant of a divisor": about(
        "divisor",
        ["a*x"],
        {"cofactor": matrix("1"), "divisor": matrix("a*x")},
        UNIT_MINOR,
        True,
        RIGHT,
        **LINE,
    ),
    "the leads of the reduced minors": no_divisor(),
    "the factor of the minors": no_divisor_with_a_vanishing_factor(),
    "a common factor that is no unit": common_factor("is_minor_prime", "a*x + 1"),
    "a common factor that holds the variable": common_factor("bezout_identity", "a*x + 1", IN_X),
    "a minor without variables": about(
        "is_minor_prime", ["a"], {}, coprime(count=1), field=FIELD, variables=""
    ),
    "a combination of minors": about(
        "is_minor_prime", ["x + a", "x"], {}, coprime(([], ["1", "-1"])), **LINE
    ),
    "the degree of a minor": about(
        "is_minor_prime",
        ["x*y + 1", "x*y + 2"],
        {},
        coprime((["a"], ["1", "-1"]), (["1"], ["1", "-1"])),
        **PLANE,
    ),
    "the denominator of a quotient": fraction_of_zero("a*x"),
    "the determinant of a transformation": about(
        "hermite_form", ["0"], {"form": matrix("0"), "left": matrix("a")}, problem=IN_X, **LINE
    ),
    "a scalar in a divisibility": about(
        "smith_form",
        [["x", "0"], ["0", "x"]],
        {"form": matrix(["x", "0"], ["0", "x"]), "left": identity(2), "right": identity(2)},
        {"method": "quotients", "quotients": [["a", "a"]]},
        problem=IN_X,
        **LINE,
    ),
    "the determinant of a remainder": about(
        "bezout_identity", ["a"], {"combination": matrix("1"), "remainder": matrix("a")}, problem=IN_X, **LINE
    ),
}


@pytest.mark.parametrize("document", NEEDS.values(), ids=NEEDS)
def test_a_need_must_be_covered(document):
    assert verdict_of({**document, "conditions": ["a"]}).message.endswith("none of these vanishes: a.")
    assert_only_rejected_by("conditions.cover", {**document, "conditions": ["a - 1"]})
    assert verdict_of({**document, "conditions": []}).missing_conditions == ("a",)


@pytest.mark.parametrize(
    ("conditions", "missing"),
    [
        (["a^2 - 1"], ()),
        (["a + 1", "(a - 1)/2"], ()),
        (["a^3 - a"], ()),
        (["a + 1"], ("a - 1",)),
        (["a^2 + 1", "7"], ("a + 1", "a - 1")),
    ],
)
def test_each_irreducible_factor_must_divide_a_condition(conditions, missing):
    document = dimension("a^3*x + a^2*x - a*x - x + 1", 1)
    verdict = verdict_of({**document, "conditions": conditions})
    assert (bool(verdict), tuple(sorted(verdict.missing_conditions))) == (not missing, missing)


@pytest.mark.parametrize("conditions", [["a"], ["a - 1"]])
def test_one_coefficient_keeps_a_polynomial_from_vanishing(conditions):
    assert verdict_of({**fraction_of_zero("a*x + a - 1"), "conditions": conditions})


def test_without_conditions_nothing_is_claimed_about_values():
    verdict = verdict_of(dimension("a*x + 1", 1))
    assert verdict and "values" not in verdict.message


def test_a_factor_that_cancels_needs_nothing():
    verdict = verdict_of({**member("x", "(a)/(a)", "x"), "conditions": []})
    assert verdict.message.endswith("The same holds for all complex values of a.")


def test_a_parameter_may_be_called_u():
    evidence = coprime(([], ["u*_u + 1", "-u*_u - 1"]))
    document = about("is_minor_prime", ["x + u", "x"], {}, evidence, variables="x", field=parameters("u"))
    assert verdict_of(document).check == "coprime.combination"
    document["evidence"] = coprime(([], ["(1)/(u)", "(-1)/(u)"]))
    assert verdict_of({**document, "conditions": ["u"]})


# Evidence for other fields


def with_proof(proof):
    document = dimension("x + a", 1)
    document["evidence"]["proof"] = proof
    return document


MODULAR_POINT = {"method": "modular_point", "prime": "5", "point": [0], "vector": [1]}


@pytest.mark.parametrize(
    ("check", "document"),
    [
        *(
            ("groebner.ideal", with_proof({"method": m}))
            for m in ("series", "replay", "modular", "reordered")
        ),
        ("groebner.bezout", with_proof({**own_basis(1), "roots": 1})),
        ("koszul.field", koszul("x", ["x", "y"], prime="5")),
        ("modular_point.field", about("left_inverse", ["a*x"], {}, MODULAR_POINT, False, **LINE)),
    ],
)
def test_evidence_for_a_prime_field_is_refused(check, document):
    assert verdict_of(document).check == check


# Malformed documents


def parameters(*names):
    return {"type": "functions", "parameters": list(names)}


def assert_malformed(document, words):
    verdict = verdict_of(document)
    assert verdict.status == "malformed" and words in verdict.message, verdict


@pytest.mark.parametrize(
    ("field", "words"),
    [
        (parameters(), "at least one"),
        (parameters("a", "a"), "listed twice"),
        (parameters("x"), "listed twice"),
        (parameters("\N{CYRILLIC SMALL LETTER HA}"), "look the same"),
        (parameters("_t"), "not a variable name"),
        (parameters("a, b"), "not a variable name"),
        ({"type": "functions"}, "is missing"),
        ({**FIELD, "modulus": "5"}, "unknown field"),
    ],
)
def test_a_malformed_field(field, words):
    assert_malformed(member("x", "1", "x", field), words)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("(1)/(a - a)", "denominator is zero"),
        ("(x)/(x)", "holds a variable"),
        ("a^-1", "negative power"),
        ("(1)/(a^-1)", "negative power"),
        ("(1)/(x^-1)", "negative power"),
        ("(1)/a", "not a power"),
        ("((1)/(a))/(a)", "not a power"),
        ("b", "not a power"),
    ],
)
def test_a_malformed_polynomial(text, words):
    assert_malformed(not_elementary([text], ring=LAURENT_LINE), words)


@pytest.mark.parametrize(
    ("conditions", "words"),
    [
        (["0"], "a condition is zero"),
        (["a - a"], "a condition is zero"),
        (["a", "0", "a"], "a condition is zero"),
        (["x"], "not a power"),
        (["a^-1"], "negative power"),
        (["(1)/(a)"], "not a power"),
        ([1], "expected a string"),
        ("a", "expected a list"),
        (None, "expected a list"),
    ],
)
def test_malformed_conditions(conditions, words):
    assert_malformed({**member("x", "1", "x"), "conditions": conditions}, words)


def test_conditions_need_parameters():
    assert_malformed({**member("x", "1", "x", field=0), "conditions": []}, "no parameters")


def test_an_audit_has_no_conditions():
    document = audit(
        "left_inverse", {"matrix": matrix("a")}, {"inverse": matrix("(1)/(a)")}, [], True, **LINE
    )
    assert verdict_of(document)
    assert_malformed({**document, "conditions": ["a"]}, "an audit makes no claim")


def test_a_question_about_size_has_no_meaning():
    assert_malformed(about("is_paraunitary", ["a"], {}, **LINE), "no meaning")
    assert_malformed(audit("is_paraunitary", {"matrix": matrix("a")}, True, [], True, **LINE), "no meaning")


# Short documents that would fill the memory

N = 10**6
HUGE = {
    "a quotient": member(
        f"(a^{N}*b^{N} - a^{N} - b^{N} + 1)/(a*b - a - b + 1)", "0", "0", parameters("a", "b")
    ),
    "a quotient by a condition": dimension(f"a^{N}*x - x", 1) | {"conditions": ["a - 1"]},
    "the factors of a need": dimension(f"a^{N}*x - x", 1) | {"conditions": []},
    "a resultant": at_point(
        "x", modulus="_t - a - b - c", denominator="_t^5000 + 1", ring={**LINE, "field": parameters(*"abc")}
    ),
    "a resultant of sparse polynomials": at_point("x", modulus=f"_t^{N} + 2", denominator=f"_t^{N} + _t"),
    "a power": certificate(
        "radical_lift",
        {"generators": matrix("x"), "target": matrix("9" * 20_000 + "*x")},
        {"cofactors": matrix("1"), "exponents": [2**23]},
        PRODUCT,
        **LINE,
    ),
}


@pytest.mark.parametrize("document", HUGE.values(), ids=HUGE)
def test_too_large(document, monkeypatch):
    monkeypatch.setattr("certalg.verifier.refusals.MAX_PRODUCT_BYTES", 2**22)  # to get there sooner
    assert verdict_of(document).status == "limit"


def test_the_last_member_of_a_regular_sequence_keeps_its_leading_term():
    document = koszul("x", ["x", "a*y"])
    document["problem"]["generators"] = matrix("x", "a*y")
    document["answer"]["syzygies"] = matrix(["-a*y", "x"])
    assert verdict_of({**document, "conditions": ["a"]})
    assert_only_rejected_by("conditions.cover", {**document, "conditions": []})


def test_an_audit_of_a_question_about_size_is_refused_before_its_lemmas():
    lemma = {"holds": True, "answer": {"squares": [["1", "a"]]}, "evidence": PRODUCT}
    assert_malformed(
        audit("sum_of_squares", {"polynomial": "a^2"}, True, [lemma], True, **LINE), "no meaning"
    )


@pytest.mark.parametrize("rows", [("a*x + 1", "y"), ("a*y + 1", "x")])
def test_the_first_row_of_a_basis_keeps_its_leading_term(rows):
    document = outside("y", "1")
    document["problem"]["generators"] = document["evidence"]["basis"] = matrix(*rows)
    assert verdict_of({**document, "conditions": ["a"]})
    assert_only_rejected_by("conditions.cover", {**document, "conditions": []})


@pytest.mark.parametrize("vector", [["0", "a"], ["a", "0"]])
def test_a_vector_keeps_an_entry_wherever_that_is(vector):
    document = at_point(["x", "x"])
    document["evidence"]["vector"] = vector
    assert verdict_of({**document, "conditions": ["a"]})
    assert_only_rejected_by("conditions.cover", {**document, "conditions": []})
