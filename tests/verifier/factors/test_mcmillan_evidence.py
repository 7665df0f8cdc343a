"""Forged Smith-McMillan forms, each with one fault."""

import pytest
from forging import assert_only_rejected_by, audit, certificate, diagonal, identity, matrix, verdict_of

import certalg


def form(entries, poles, zeros, degree, *, quotients=(), bezout=None, pivots=None, transfer=None, **changes):
    """A diagonal matrix of (numerator, denominator) that is claimed to be its own form."""
    size = len(entries)
    tops, bottoms = zip(*(transfer or entries), strict=True)
    denominators = [[bottoms[i] if i == j else "1" for j in range(size)] for i in range(size)]
    problem = {"numerators": matrix(*diagonal(*tops)), "denominators": matrix(*denominators)}
    answer = {"diagonal": matrix(*entries), "left": changes.get("left", identity(size))}
    answer |= {
        "right": changes.get("right", identity(size)),
        "poles": poles,
        "zeros": zeros,
        "degree": degree,
    }
    infinity = {
        "reducer": changes.get("reducer", identity(size)),
        "pivots": pivots or [*range(size, 2 * size)],
    }
    evidence = {"method": "divisors", "quotients": matrix(*quotients, columns=2), "infinity": infinity}
    evidence["bezout"] = matrix(*(bezout or [("1", "0")] * size))
    return certificate(
        "smith_mcmillan_form", problem, answer, evidence, variables=changes.get("variables", "s")
    )


LAG = [("1", "s")]
TWO_LAGS = form(LAG * 2, "s^2", "1", 2, quotients=[("1", "1")])
DIFFERENTIATOR = {"entries": [("s", "1")], "poles": "1", "zeros": "s", "bezout": [("0", "1")]}
FORGERIES = [
    ("mcmillan.product", form(LAG, "s", "1", 1, transfer=[("1", "s + 1")])),
    (
        "mcmillan.unimodular",
        form([("1", "1")], "1", "1", 1, transfer=[("s", "1")], left=matrix("s"), pivots=[0]),
    ),
    ("mcmillan.unimodular", form(LAG, "s", "1", 1, transfer=[("0", "1")], right=matrix("0"))),
    ("mcmillan.unimodular", form(LAG, "s", "1", 2, reducer=matrix("s"))),
    ("mcmillan.monic", form([("2", "s")], "s", "2", 1, bezout=[("(1)/2", "0")])),
    ("mcmillan.monic", form([("1", "2*s")], "2*s", "1", 1)),
    ("mcmillan.coprime", form([("s", "s")], "s", "s", 1)),
    (
        "mcmillan.divides",
        form([*LAG, ("1", "s^2")], "s^3", "1", 3, quotients=[("1", "1")], transfer=LAG * 2),
    ),
    (
        "mcmillan.divides",
        form(
            [*LAG, ("s + 1", "s")],
            "s^2",
            "s + 1",
            2,
            quotients=[("1", "1")],
            transfer=LAG * 2,
            bezout=[("1", "0"), ("1", "-1")],
        ),
    ),
    ("mcmillan.poles", form(LAG, "s + 1", "1", 1)),
    ("mcmillan.zeros", form(LAG, "s", "s", 1)),
    ("mcmillan.degree", form(LAG, "s", "1", 2)),
    ("mcmillan.degree", form(degree=0, pivots=[0], **DIFFERENTIATOR)),
    (
        "mcmillan.reduced",
        form(LAG * 2, "s^2", "1", 3, quotients=[("1", "1")], reducer=matrix(("1", "s"), ("0", "1"))),
    ),
]


@pytest.mark.parametrize("document", [TWO_LAGS, form(degree=1, pivots=[0], **DIFFERENTIATOR)])
def test_true_forms(document):
    assert verdict_of(document)


@pytest.mark.parametrize(("check", "document"), FORGERIES)
def test_one_fault(check, document):
    assert_only_rejected_by(check, document)


def test_two_variables_or_no_entries_are_malformed():
    assert verdict_of(form(LAG, "s", "1", 1, variables="st")).status == "malformed"
    empty = dict.fromkeys(("numerators", "denominators"), matrix(columns=2))
    assert verdict_of({**TWO_LAGS, "problem": empty}).status == "malformed"


@pytest.mark.parametrize(
    ("second", "is_right"), [(("2", "s"), True), (("1", "1"), False), (("0", "0"), False)]
)
def test_an_audit_has_one_verdict(second, is_right):
    lemma = {name: TWO_LAGS[name] for name in ("holds", "answer", "evidence")}
    claimed = {"diagonal": matrix(*LAG, second)}
    for holds in (True, False):
        document = audit("smith_mcmillan_form", TWO_LAGS["problem"], claimed, [lemma], holds, variables="s")
        assert bool(verdict_of(document)) == (holds == is_right)


THREE = [("1", "s^2"), ("1", "s"), ("s + 1", "1")]
THREE_PARTS = {"bezout": [("1", "0"), ("1", "0"), ("0", "1")], "pivots": [3, 4, 2]}
CHAIN = [("1", "s"), ("s + 1", "s")]


@pytest.mark.parametrize(
    ("check", "changes"),
    [
        (None, {}),
        ("mcmillan.divides", {"quotients": [("1", "1"), CHAIN[1]]}),
        ("mcmillan.divides", {"quotients": [CHAIN[0], ("s", "s")]}),
        ("mcmillan.product", {"transfer": [("2", "s^2"), *THREE[1:]]}),
        ("mcmillan.product", {"transfer": [*THREE[:2], ("s", "1")]}),
        ("mcmillan.coprime", {"bezout": [("0", "0"), ("1", "0"), ("0", "1")]}),
        ("mcmillan.coprime", {"bezout": [("1", "0")] * 3}),
    ],
)
def test_every_entry_is_checked(check, changes):
    verdict = verdict_of(form(THREE, "s^3", "s + 1", 4, **{**THREE_PARTS, "quotients": CHAIN, **changes}))
    assert (verdict.status, verdict.check) == ("invalid" if check else "valid", check)


@pytest.mark.parametrize(
    "rows", ["[1/s, s, 2; 1, 1/(s + 1), s^2]", "[1/s, 1; s/(s + 1), 0; 3, s]", "[s/(s + 1), s; 1/(s + 1), 1]"]
)
def test_other_shapes_and_ranks(rows):
    document = certalg.smith_mcmillan_form(rows).certificate.to_dict()
    assert verdict_of(document)
    assert verdict_of({**document, "holds": False}).status == "malformed"


@pytest.mark.parametrize(
    "document",
    [
        form(LAG, "s", "1", 1, pivots=[2]),
        form(LAG, "s", "1", 1, pivots=[1, 1]),
        form(LAG * 2, "s^2", "1", 2),
        form(LAG, "s", "1", 1, bezout=[("1", "0")] * 2),
    ],
)
def test_parts_of_the_wrong_size(document):
    assert verdict_of(document).status == "malformed"


def test_a_parameter_in_a_determinant_is_a_condition():
    document = form([("1", "1")], "1", "1", 0, transfer=[("a", "1")], left=matrix("a"))
    document["ring"]["field"] = {"type": "functions", "parameters": ["a"]}
    assert verdict_of({**document, "conditions": ["a"]})
    assert verdict_of({**document, "conditions": []}).check == "conditions.cover"


@pytest.mark.parametrize("claimed", [[("1", "1"), *LAG], [*LAG, ("0", "1")]])
def test_an_audit_compares_every_entry(claimed):
    lemma = {name: TWO_LAGS[name] for name in ("holds", "answer", "evidence")}
    stated = {"diagonal": matrix(*claimed)}
    assert verdict_of(
        audit("smith_mcmillan_form", TWO_LAGS["problem"], stated, [lemma], False, variables="s")
    )


@pytest.mark.parametrize("field", [5, {"type": "functions", "parameters": ["a"]}])
def test_a_pencil_over_another_field_is_not_unimodular(field):
    document = form(LAG * 2, "s^2", "1", 2, quotients=[("1", "1")], left=matrix(("s", "1"), ("1", "s")))
    document["ring"] = certificate("", {}, {}, {}, variables="s", field=field)["ring"]
    assert verdict_of(document).check == "mcmillan.unimodular"


def test_a_parameter_that_decides_a_pole_at_infinity_is_a_condition():
    """The row [1 + a*s, 1] has the degree 1, but for a = 0 it has the degree 0."""
    document = form([("1", "1")], "1", "1", 1, pivots=[0], right=matrix(("a*s + 1", "1"), ("1", "0")))
    document["problem"] = {"numerators": matrix(("a*s + 1", "1")), "denominators": matrix(("1", "1"))}
    document["ring"]["field"] = {"type": "functions", "parameters": ["a"]}
    assert verdict_of({**document, "conditions": ["a"]})
    assert_only_rejected_by("conditions.cover", {**document, "conditions": []})


def test_the_zeros_of_every_entry_count():
    entries = [("s", "1")] * 2
    parts = {"quotients": [("1", "1")], "bezout": [("0", "1")] * 2, "pivots": [0, 1]}
    assert verdict_of(form(entries, "1", "s^2", 2, **parts))
    assert_only_rejected_by("mcmillan.zeros", form(entries, "1", "s", 2, **parts))


def test_a_problem_has_no_other_field():
    assert verdict_of({**TWO_LAGS, "problem": {**TWO_LAGS["problem"], "more": 1}}).status == "malformed"


@pytest.mark.parametrize("transfer", [[("a", "a"), ("1", "1")], [("1", "1"), ("a", "a")]])
def test_every_denominator_is_a_condition(transfer):
    document = form([("1", "1")] * 2, "1", "1", 0, quotients=[("1", "1")], transfer=transfer)
    document["ring"]["field"] = {"type": "functions", "parameters": ["a"]}
    assert verdict_of({**document, "conditions": ["a"]})
    assert_only_rejected_by("conditions.cover", {**document, "conditions": []})


def test_every_row_of_the_highest_coefficients_counts():
    reducer = matrix(("1", "s"), ("0", "1"))
    forged = form(LAG * 2, "s^2", "1", 3, quotients=[("1", "1")], reducer=reducer, pivots=[3, 2])
    assert_only_rejected_by("mcmillan.reduced", forged)


def test_an_audit_does_not_take_a_constant_for_zero():
    zero = form([("0", "1")], "1", "1", 0, bezout=[("0", "1")])
    lemma = {name: zero[name] for name in ("holds", "answer", "evidence")}
    claimed = {"diagonal": matrix(("1", "1"))}
    assert verdict_of(audit("smith_mcmillan_form", zero["problem"], claimed, [lemma], False, variables="s"))


@pytest.mark.parametrize("rows", [("100", "011", "011"), ("101", "010", "101")])
def test_a_singular_matrix_is_not_taken_for_a_triangular_one(rows):
    singular = matrix(*map(list, rows))
    forged = form([("1", "1")] * 3, "1", "1", 0, quotients=[("1", "1")] * 2, left=singular)
    forged["problem"]["numerators"] = singular
    assert_only_rejected_by("mcmillan.unimodular", forged)
