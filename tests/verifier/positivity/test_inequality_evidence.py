"""For each check on points, cases and minima, a false claim that only this check rejects."""

import pytest
from forging import assert_only_rejected_by, certificate, verdict_of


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
