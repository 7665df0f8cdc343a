"""For each check on points, cases and minima, a false claim that only this check rejects."""

import pytest
from forging import assert_only_rejected_by, audit, certificate, verdict_of


def point(*coordinates, modulus="_t", interval=("0", "0"), denominator="1"):
    root = {"modulus": modulus, "interval": list(interval)}
    return {"method": "real_point", **root, "denominator": denominator, "point": list(coordinates)}


def constant(index):
    return {"method": "constant", "condition": index}


def feasible(where, evidence, holds=True, variables="x", **ring):
    return certificate("is_feasible", {"where": where}, {}, evidence, holds, variables, **ring)


def least(f, where, answer, evidence, holds):
    return certificate(
        "minimum", {"polynomial": f, "where": where, "width": "1"}, answer, evidence, holds, "x"
    )


def curve(numerator, power=0):
    return {"method": "curve", "numerators": [numerator], "power": power}


ROOT_OF_TWO = {"modulus": "_t^2 - 2", "interval": ("1", "2")}
BY_SCALING = {"method": "scaling", "variable": 0, "cases": [constant(0)] * 3}


def by_solving(*cases):
    return {"method": "solving", "variable": 0, "condition": 0, "cases": list(map(constant, cases))}


def test_honest_certificates():
    assert verdict_of(feasible([["x^2 - 2", "="], ["-x", ">"]], point("2", denominator="-_t", **ROOT_OF_TWO)))
    assert verdict_of(feasible([["-x^2", ">"]], BY_SCALING, holds=False))
    assert verdict_of(feasible([["x - 1", "="], ["-x", ">="]], by_solving(1, 2), holds=False))
    assert verdict_of(least("x", [], {}, curve("-_t"), holds=False))


@pytest.mark.parametrize(
    ("check", "document"),
    [
        ("real_point.root", feasible([["x^2 + 1", "="]], point("_t", modulus="_t^2 + 1"))),
        ("real_point.denominator", feasible([["-x^2 - 1", ">="]], point("1", denominator="0"))),
        ("real_point.signs", feasible([["-x^2", ">"]], point("0"))),
        ("real_point.signs", feasible([["x^2 - 2", "="], ["-x", ">"]], point("_t", **ROOT_OF_TWO))),
        ("real_point.signs", feasible([["x", ">="]], point("1", denominator="-1"))),
        (
            "real_point.irreducible",
            feasible([["x", ">"]], point("_t", modulus="_t^2 - 1", interval=("1", "1"))),
        ),
        ("empty.constant", feasible([["x - 1", ">="]], constant(0), holds=False)),
        ("empty.constant", feasible([["0", ">="]], constant(0), holds=False)),
        ("cases.homogeneous", feasible([["x - 2", ">"]], BY_SCALING, holds=False)),
        ("cases.linear", feasible([["x - 1", ">="], ["x - 2", ">="]], by_solving(1, 2), holds=False)),
        ("cases.linear", feasible([["x^2 + x - 2", "="]], by_solving(0, 1), holds=False)),
        ("minimum.curve", least("x", [["x", ">="]], {}, curve("-_t"), holds=False)),
        ("minimum.curve", least("x^2", [], {}, curve("_t"), holds=False)),
        ("minimum.unbounded", least("x", [["x + 1", ">="]], {}, curve("-_t", power=1), holds=False)),
        (
            "minimum.width",
            least(
                "0",
                [],
                {"low": "0", "high": "2"},
                {"method": "bracket", "below": constant(0), "point": point("0")},
                True,
            ),
        ),
    ],
)
def test_a_forgery(check, document):
    assert_only_rejected_by(check, document)


def test_the_other_root_of_the_field_does_not_count():
    field = {
        "type": "algebraic",
        "minimal": "_a^2 - 2",
        "centre": ["7/5", "0"],
        "radius": "1/10",
        "conjugate": "_a",
    }
    assert verdict_of(feasible([["_a", ">"]], point("0", "_t", **ROOT_OF_TWO), field=field))
    assert_only_rejected_by(
        "real_point.signs", feasible([["-_a", ">"]], point("0", "-_t", **ROOT_OF_TWO), field=field)
    )


@pytest.mark.parametrize(
    "ring",
    [
        {"field": 7},
        {"laurent": True},
        {"field": {"type": "functions", "parameters": ["a"]}},
        {
            "field": {
                "type": "algebraic",
                "minimal": "_a^2 + 1",
                "centre": ["0", "1"],
                "radius": "1/4",
                "conjugate": "-_a",
            }
        },
    ],
)
def test_rings_without_an_order(ring):
    assert verdict_of(feasible([["-1", ">"]], constant(0), holds=False, **ring)).status == "malformed"


def impossible(evidence, *where):
    return feasible([list(condition) for condition in where], evidence, holds=False)


def by_scaling(*cases):
    return {**BY_SCALING, "cases": list(map(constant, cases))}


def fifth_root(condition, number, *interval):
    return feasible([[condition, ">"]], point("_t", modulus=f"_t^5 {number}", interval=interval))


def bracket(f, low, high):
    evidence = {"method": "bracket", "below": constant(0), "point": point("0")}
    return least(f, [], {"low": low, "high": high}, evidence, True)


@pytest.mark.parametrize(
    "document",
    [
        impossible(by_scaling(1, 0, 0), ("x", ">"), ("-x", ">")),
        impossible(by_solving(1, 2), ("2*x - 2", "="), ("x - 1", ">")),
        impossible(by_solving(1, 2), ("2*x - 2", "="), ("-x + 1", ">")),
        least("-x^2 + 9*x", [["0", ">="]], {}, curve("_t^2", power=1), holds=False),
    ],
)
def test_honest_cases_and_curves(document):
    assert verdict_of(document)


@pytest.mark.parametrize(
    ("check", "document"),
    [
        ("cases.homogeneous", impossible(by_scaling(1, 1, 1), ("x", ">"), ("x - 2", ">"), ("x", ">"))),
        ("empty.constant", impossible(BY_SCALING, ("x", ">"))),
        ("empty.constant", impossible(BY_SCALING, ("-x", ">"))),
        ("empty.constant", impossible(BY_SCALING, ("-x^2", ">="))),
        # A negative slope must not turn a sign.
        ("empty.constant", impossible(by_solving(1, 1), ("-x + 1", "="))),
        ("empty.constant", impossible(by_solving(1, 2), ("-x + 1", "="), ("x", ">"))),
        ("empty.constant", impossible(by_solving(1, 2), ("-x + 1", "="), ("x^3", ">"))),
        ("empty.constant", least("x", [["1", ">="]], {}, {"method": "empty", "proof": constant(0)}, False)),
        (
            "empty.constant",
            certificate("is_nonnegative", {"polynomial": "x^2", "where": [], "strict": True}, {}, BY_SCALING),
        ),
        ("minimum.unbounded", least("x", [], {}, curve("-_t", power=1), holds=False)),
        ("minimum.unbounded", least("x + 1", [], {}, curve("-2*_t", power=1), holds=False)),
        ("real_point.signs", bracket("5", "0", "1")),
        ("real_point.signs", feasible([["-1", ">"]], point("0", denominator="-1"))),
        # The sign at the first end of the interval is not that at the root, whose fourth power is 19.1.
        ("real_point.signs", fifth_root("-x^4 + 17", "- 40", "0", "3")),
        ("real_point.signs", fifth_root("-x^4 + 17", "+ 40", "0", "-3")),
        ("real_point.signs", fifth_root("x^4 - 30", "+ 40", "-3", "0")),
    ],
)
def test_a_near_miss(check, document):
    assert_only_rejected_by(check, document)


def test_a_number_near_the_root_of_the_field_does_not_count():
    field = {"type": "algebraic", "minimal": "_a^2 - 2", "centre": ["7/5", "0"], "radius": "1/10"}
    forged = feasible([["20*_a - 29", ">"]], point("0", "(3)/2"), field={**field, "conjugate": "_a"})
    assert_only_rejected_by("real_point.signs", forged)


def nested(depth):
    return {**BY_SCALING, "cases": [nested(depth - 1), constant(0), constant(0)]} if depth else constant(0)


@pytest.mark.parametrize(
    ("status", "document"),
    [
        ("malformed", feasible([], point("0", modulus="1"))),
        ("malformed", feasible([], point("_t^-1"))),
        ("malformed", feasible([["1", ">", ">"]], point("0"))),
        ("limit", impossible(nested(50), ("-1", ">"))),
    ],
)
def test_evidence_that_is_not_judged(status, document):
    assert verdict_of(document).status == status


@pytest.mark.parametrize("value", [-1, 1])
@pytest.mark.parametrize(
    ("low", "high", "lemmas", "is_right"),
    [(0, 0, [True, False], True), (1, 2, [False], False), (-2, -1, [True, True], False)],
)
def test_the_audit_of_a_bracket_around_a_constant(value, low, high, lemmas, is_right):
    proofs = [
        {"holds": holds, "answer": {}, "evidence": constant(0) if holds else point("0")} for holds in lemmas
    ]
    problem = {"polynomial": str(value), "where": [], "width": "1"}
    claimed = {"low": str(value + low), "high": str(value + high)}
    assert verdict_of(audit("minimum", problem, claimed, proofs, is_right, variables="x"))
