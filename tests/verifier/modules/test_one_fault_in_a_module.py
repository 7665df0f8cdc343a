"""Bases, quotients and points, with the one fault in each row, column or variable in turn."""

from itertools import combinations, permutations

import pytest
from forging import assert_only_rejected_by, certificate, matrix, order, verdict_of

PRODUCT = {"method": "product"}
ROOT_TWO = {"type": "algebraic", "minimal": "_a^2 - 2", "centre": ["7/5", "0"], "radius": "1/10"}
ROOT_TWO["conjugate"] = "_a"
ZERO = ROOT_TWO | {"minimal": "_a", "centre": ["0", "0"]}


def blocks(*parts):
    return {"blocks": [order(*part)["blocks"][0] for part in parts], "module": "top"}


def proof(basis, auxiliary=()):
    derivation = {"steps": [], "results": list(range(len(basis["rows"])))}
    return {"derivation": derivation, "auxiliary": matrix(*auxiliary, columns=basis["columns"])}


def groebner(*rows, by=None, auxiliary=(), variables="xyz", **ring):
    basis = matrix(*rows)
    problem = {"generators": basis, "order": by or order(variables=variables)}
    evidence = {"method": "groebner", "proof": proof(basis, auxiliary)}
    return certificate(
        "groebner", problem, {"basis": basis, "change": None}, evidence, True, variables, **ring
    )


def counted(generators, basis, roots, steps=(), **more):
    """A basis of some of the generators, whose proof counts the standard monomials."""
    document = groebner(*basis, variables="xy", **more)
    document["problem"]["generators"] = matrix(*generators)
    derivation = {"steps": steps, "results": list(map(generators.index, basis))}
    document["evidence"]["proof"] |= {"derivation": derivation, "roots": roots}
    return document


def about(kind, rows, answer, variables="xy", auxiliary=(), **parts):
    """A certificate about a module that is given by its basis."""
    basis = matrix(*rows)
    evidence = {"method": "groebner", "basis": basis, "proof": proof(basis, auxiliary)}
    problem = {"generators": basis, "order": order(variables=variables), **parts}
    return certificate(kind, problem, answer, evidence, True, variables, laurent=bool(auxiliary))


def normal_form(targets, remainders, basis=("y",), **more):
    return about("normal_form", basis, {"remainders": matrix(*remainders)}, target=matrix(*targets), **more)


def laurent_form(monomial):
    return normal_form([monomial], [monomial], ["y - 2"], auxiliary=["2*x*_t - 1"])


def monomials(basis, *listed):
    return about("standard_monomials", basis, {"monomials": listed}, "x", max_degree=None)


def elimination(rows, eliminated, answer, by, variables="xyzw"):
    basis = matrix(*rows)
    evidence = {"method": "groebner", "order": by, "basis": basis, "proof": proof(basis)}
    problem = {"generators": basis, "eliminated": list(eliminated)}
    return certificate("elimination", problem, {"generators": matrix(*answer)}, evidence, True, variables)


def outside(generators, target, basis=None, variables="xy", **ring):
    evidence = {
        "method": "groebner",
        "order": order(variables=variables),
        "basis": matrix(*basis or generators),
    }
    problem = {"generators": matrix(*generators), "target": matrix(target)}
    return certificate("lift", problem, {"row": 0}, evidence, False, variables, **ring)


def lift(generators, targets, cofactors, kind="lift", **more):
    problem = {"generators": matrix(*generators), "target": matrix(*targets)}
    return certificate(kind, problem, {"cofactors": matrix(*cofactors), **more}, PRODUCT)


def syzygies(generators, answer, basis, results=(), **ring):
    evidence = {"method": "elimination", "order": order(), "basis": matrix(*basis)}
    evidence["derivation"] = {"steps": [], "results": results}
    answer = {"syzygies": matrix(*answer, columns=len(generators))}
    return certificate("syzygies", {"generators": matrix(*generators)}, answer, evidence, **ring)


def point(rows, at, vector=("1",), modulus="_t", below="1", **ring):
    evidence = {"method": "point", "modulus": modulus, "denominator": below, "point": at, "vector": vector}
    return certificate("left_inverse", {"matrix": matrix(*rows)}, {}, evidence, False, **ring)


def modular(rows, at, vector=(1,), **ring):
    evidence = {"method": "modular_point", "prime": "7", "point": at, "vector": vector}
    return certificate("left_inverse", {"matrix": matrix(*rows)}, {}, evidence, False, **ring)


RELATIONS = [["x*y*_t - 1", "0"], ["0", "x*y*_t - 1"]]
TWICE, GRAPH = [["1", "0"], ["1", "0"]], [["1", "0", "0", "1"], ["0", "0", "1", "-1"]]
SQUARES = [["x^2", "0"], ["0", "x"]]

VALID = [
    counted(["x^3", "y^3"], ["x^3", "y^3"], 9),
    outside(["x - 2"], "x + 1", ["x - 2", "6*_t - 1"], "x", laurent=True) | {"kind": "radical_lift"},
    point(["x + y^2"], ["-2", "2"], below="2"),
    modular(["x"], [0, 0]),
    groebner(["2", "x"]),
    groebner(["1", "2*x"], by=order(variables="xyz", module="pot")),
    groebner("x^2 + 1", "y"),
    elimination(["x", "y", "z", "w"], "xy", ["z", "w"], blocks(("lex", "xy"), ("lex", "zw"))),
    elimination(["x", "y"], "", ["x", "y"], order(), "xy"),
    elimination(["1"], "", ["1"], blocks(), ""),
    normal_form(["x + y", "y + 1"], ["x", "1"]),
    laurent_form("x^-1*y^-1"),
    laurent_form("x"),
    about("dimension", [["x", "0"], ["y", "0"]], {"dimension": 2}),
    about("dimension", [["0", "x"], ["0", "y"]], {"dimension": 2}),
    monomials(SQUARES, [0, "1"], [0, "x"], [1, "1"]),
    outside([["0", "0"]], ["0", "1"], RELATIONS, laurent=True),
    outside(["x - _a"], "x^2 - 3", field=ROOT_TWO),
    lift(["x*y"], ["x*y", "x^2*y"], ["x*y", "x"], "radical_lift", exponents=[2, 1]),
    syzygies(TWICE, [["1", "-1"]], GRAPH, [0]),
    point([["x", "1"]], ["0", "1"], ["1", "0"]),
    point(["x^2 + 1"], ["2", "0"], field=5),
    point(["x^2 - x*_a"], ["_a", "0"], field=ROOT_TWO),
    point(["x*_a - 2"], ["_a", "0"], field=ROOT_TWO),
    point(["x - y", "x^2 - y - 2"], ["2", "2"], laurent=True),
    modular([["1", "x"]], [0, 0], [0, 1]),
    modular(["x - 3"], [3, 1], laurent=True),
    modular([["x^2", "1"], ["2", "1"]], [3, 0], [2, 3]),
]
FORGERIES = [
    ("basis.pairs", outside(["0"], "y", ["x^2 + 1", "x*y"], field=ZERO)),
    ("groebner.bezout", counted(["x", "y"], ["x", "y"], 1, by=blocks(("grevlex", "x"), ("grevlex", "y")))),
    ("groebner.bezout", counted([["x", "0"], ["y", "0"]], [["x", "0"], ["y", "0"]], 1)),
    ("groebner.bezout", counted(["x", "y", "x + 1"], ["x", "y"], 1)),
    ("groebner.bezout", counted(["x", "y"], ["x", "y"], 1, field=ROOT_TWO)),
    ("derivation.degree", counted(["x", "y"], ["x", "y"], 1, [[[0, "1"], [1, "x"], [1, "-x"], [0, "1"]]])),
    ("basis.pairs", outside(["0"], "y", ["x*_t + 1", "y*_t"])),
    ("lift.remainder", outside(["x + y"], "x*y^-1 + 1", ["x + y", "y^2*_t + 1"], laurent=True)),
    ("lift.remainder", outside([["2", "1"]], ["1", "(1)/2"])),
    ("lift.remainder", outside(["x + 2"], "(x + 2)/2")),
    ("groebner.monic", groebner("x", "2*y")),
    ("groebner.reduced", groebner("x^2 + y + 1", "y")),
    ("groebner.auxiliary", groebner("x - 1", auxiliary=["x^2 - 1", "_t - 1"], variables="x", laurent=True)),
    ("basis.rational", outside(["x", "_a*y"], "1", field=ROOT_TWO)),
    ("basis.rational", outside(["_a*x", "y"], "1", field=ROOT_TWO)),
    ("basis.generators", outside(["x", "y"], "x", ["y"])),
    ("basis.generators", syzygies(TWICE, [], GRAPH[:1])),
    ("basis.inverse", outside([["0", "0"]], ["0", "1"], RELATIONS[:1], laurent=True)),
    ("basis.inverse", outside([["0", "0"]], ["0", "1"], RELATIONS[1:], laurent=True)),
    ("lift.remainder", outside([["x - _a", "0"]], ["x^2 - 2", "0"], field=ROOT_TWO)),
    ("lift.remainder", outside([["0", "x - _a"]], ["0", "x^2 - 2"], field=ROOT_TWO)),
    ("lift.remainder", outside(["2*x + 1"], "(2*x + 1)/2")),
    ("lift.product", lift(["x"], ["1", "x"], ["1", "1"])),
    ("lift.product", lift(["x"], ["x", "1"], ["1", "1"], "radical_lift", exponents=[1, 1])),
    ("syzygies.product", syzygies(TWICE, [["1", "0"], ["1", "-1"]], GRAPH, [1])),
    ("normal_form.congruent", normal_form(["x", "x"], ["1", "x"])),
    ("normal_form.congruent", normal_form(["x", "x"], ["x", "1"])),
    ("normal_form.standard", normal_form(["x + y"], ["x + y"])),
    ("normal_form.standard", normal_form(["y + 1"], ["y + 1"])),
    ("normal_form.standard", laurent_form("x^-1")),
    ("normal_form.standard", laurent_form("y^-1")),
    ("normal_form.standard", laurent_form("x*y")),
    ("monomials.complete", monomials(SQUARES, [0, "1"], [0, "x"])),
    ("monomials.complete", monomials(SQUARES, [1, "1"])),
    ("monomials.complete", monomials(["x^3"], [0, "x"], [0, "1"])),
    ("point.invertible", point(["x + y - 1"], ["0", "1"], laurent=True)),
    ("modular_point.invertible", modular(["x + y - 1"], [0, 1], laurent=True)),
    # The two rows are tangent at the point.
    ("modular_point.rank", modular([["x^2", "1"], ["2", "4*x - 11"]], [3, 0], [2, 3])),
    ("modular_point.rank", modular(["x^2 - 2", "6*x - 4"], [3, 0])),
    ("modular_point.rank", modular(["x^2 - 6*x + 2"], [3, 0])),
]


@pytest.mark.parametrize("document", VALID)
def test_valid(document):
    assert verdict_of(document), verdict_of(document)


@pytest.mark.parametrize(("check", "document"), FORGERIES)
def test_forgery(check, document):
    assert_only_rejected_by(check, document)


@pytest.mark.parametrize(
    ("by", "larger", "smaller"),
    [
        ([("lex", "xyz")], "x", "y^2"),
        ([("lex", "zyx")], "y", "x^2"),
        ([("grlex", "xyz")], "y^2", "x"),
        ([("grlex", "xyz")], "x*z", "y^2"),
        ([("grevlex", "xyz")], "z^2", "x"),
        ([("grevlex", "xyz")], "y^2", "x*z"),
        ([("grevlex", "zyx")], "y", "x"),
        ([("lex", "x"), ("grevlex", "yz")], "x", "y^2"),
        ([("lex", "x"), ("grevlex", "yz")], "z^2", "y"),
    ],
)
def test_orders(by, larger, smaller):
    assert verdict_of(groebner(f"{larger} + 2*{smaller}", by=blocks(*by)))
    assert_only_rejected_by("groebner.monic", groebner(f"2*{larger} + {smaller}", by=blocks(*by)))


@pytest.mark.parametrize("others", [("u", "v"), ("u^2", "u*v")])
def test_one_bad_pair_in_every_position(others):
    for rows in permutations(["x*y + w", "x*z", *others]):
        assert verdict_of(outside(rows, "z*w", variables="xyzwuv")).check == "basis.pairs"


def test_the_dimension_of_every_graph_on_four_vertices():
    subsets = [set(part) for size in range(5) for part in combinations("xyzw", size)]
    for size in range(1, 7):
        for edges in combinations(combinations("xyzw", 2), size):
            largest = max(len(part) for part in subsets if not any(map(part.issuperset, edges)))
            assert verdict_of(about("dimension", map("*".join, edges), {"dimension": largest}, "xyzw"))


@pytest.mark.parametrize(
    "document",
    [
        groebner("x", by=blocks(("lex", ""), ("lex", "xyz"))),
        groebner("x", by=blocks(("lex", "xyz"), ("lex", ""))),
        normal_form([["x", "0"]], [["x", "0"]]),
        syzygies(["1"], [], [["x^-1", "x^-1"]], laurent=True),
        point(["1"], ["0", "0"], modulus="0", field=ROOT_TWO),
        lift([["x", "0"]], [["x", "1"]], ["1"], "radical_lift", exponents=[1]),
    ],
)
def test_malformed(document):
    assert verdict_of(document).status == "malformed"
