"""Forged proofs by the methods series, replay, modular and reordered. The claims are false, unless noted."""

import pytest
from forging import assert_only_rejected_by, audit, certificate, matrix, order, verdict_of

from certalg.verifier.arithmetic import monomial_ideals
from certalg.verifier.checkers.modules import counting_evidence

GAUSSIAN = {
    "type": "algebraic",
    "minimal": "_a^2 + 1",
    "centre": ["0", "1"],
    "radius": "1/4",
    "conjugate": "-_a",
}
LEX = order("lex")


def column(rows):
    return matrix(*rows) if rows else matrix(columns=1)


def groebner(generators, basis, proof, in_order=None, **ring):
    in_order = in_order or order(variables=ring.get("variables", "xy"))
    problem = {"generators": column(generators), "order": in_order}
    answer = {"basis": column(basis), "change": None}
    return certificate("groebner", problem, answer, {"method": "groebner", "proof": proof}, **ring)


def derivation(results, steps=()):
    return {"steps": list(steps), "results": results}


def series(results, *steps):
    return {"method": "series", "derivation": derivation(results, steps)}


def replay(results, *steps, counted=False, homogenized=False):
    evidence = {"homogenized": homogenized, "steps": list(steps), "results": results}
    return {"method": "replay", "replay": evidence, "counted": counted}


def divide(*seeds, by=()):
    return {"divide": list(seeds), "by": list(by)}


def add(*summands):
    return {"sum": [[row, str(factor)] for row, factor in summands]}


def modular(results, *steps, prime=5):
    return {"method": "modular", "modulus": str(prime), "derivation": derivation(results, steps)}


def reordered(first, results, *steps, counted=False, proof=None, in_order=None):
    """By default the first basis is the generators themselves."""
    plain = {"derivation": derivation(list(range(len(first)))), "auxiliary": matrix(columns=1)}
    return {
        "method": "reordered",
        "order": in_order or order(),
        "basis": column(first),
        "proof": proof or plain,
        "derivation": derivation(results, steps),
        "counted": counted,
    }


NOT_A_BASIS = ["x^2", "x*y + y^2"]  # y^3 is missing
COMPLETED = ["y^3", *NOT_A_BASIS]
S_PAIR = [[0, "y"], [1, "y - x"]]  # gives y^3
MODULE = [["x", "1"], ["y", "0"]]
# These generate (x, y). They also meet at infinity, so (x, y^2) has the count that their degrees suggest.
FALLING = ["x", "x*y + y"]
TOO_SMALL = ["y^2", "x"]
TIMES_X = [[0, "x"]]

FORGERIES = [
    ("groebner.ideal", groebner(MODULE, MODULE, series([0, 1]), order("grlex"))),
    ("groebner.ideal", groebner(["x"], ["x"], series([0]), laurent=True)),
    # FLINT counts the primitive element in a degree.
    ("groebner.ideal", groebner(["x + _a*y"], ["x^2 + _a*x*y"], series([1], TIMES_X), field=GAUSSIAN)),
    # Counting by degree
    ("series.system", groebner(["x + y^2"], ["x^2 + x*y^2"], series([1], TIMES_X), LEX)),
    ("series.count", groebner(NOT_A_BASIS, NOT_A_BASIS, series([0, 1]))),
    ("series.count", groebner(NOT_A_BASIS, NOT_A_BASIS, series([0, 1]), field=7)),
    ("series.count", groebner(NOT_A_BASIS, NOT_A_BASIS, replay([0, 1], counted=True))),
    ("series.count", groebner(["x"], [], series([]))),
    ("series.count", groebner(["x", "y"], ["x"], series([0]))),
    ("derivation.result", groebner(["x"], ["y"], series([0]))),
    ("derivation.degree", groebner(FALLING, TOO_SMALL, series([3, 0], [[0, "-y"], [1, "1"]], [[2, "y"]]))),
    # Replays
    ("replay.result", groebner(["x^2", "y"], ["x", "y"], replay([0, 1]))),
    ("replay.result", groebner(["x", "y^2"], ["x", "y"], replay([0, 1]))),
    ("replay.result", groebner(["x"], ["1"], replay([]))),
    ("replay.result", groebner(["x"], ["y"], replay([0], counted=True))),
    ("replay.result", groebner(["x"], ["1"], replay([1], add((0, 0))))),
    ("replay.result", groebner(["x"], ["1"], replay([1], add()))),
    ("replay.result", groebner(["x^2 - x"], ["x"], replay([0], homogenized=True))),
    ("replay.degree", groebner(FALLING, TOO_SMALL, replay([0, 2], divide([1], by=[0]), counted=True))),
    ("replay.degree", groebner(FALLING, TOO_SMALL, replay([0, 2], divide([0, 1]), counted=True))),
    ("replay.degree", groebner(FALLING, TOO_SMALL, replay([0, 2], divide([1, 0]), counted=True))),
    (
        "replay.degree",
        groebner(["x^2", "x^2 + y"], ["x^2", "y^2"], replay([0, 2], add((1, 1), (0, -1)), counted=True)),
    ),
    (
        "replay.degree",
        groebner(
            ["x^2", "x^2 + y", "z"],
            ["x^2", "y^2", "z"],
            replay([0, 2, 3], add((2, 1), (1, 1), (0, -1), (2, -1)), counted=True),
            variables="xyz",
        ),
    ),
    (
        "replay.graded",
        groebner(FALLING, TOO_SMALL, replay([0, 2], divide([1], by=[0]), counted=True, homogenized=True)),
    ),
    ("basis.pairs", groebner(NOT_A_BASIS, NOT_A_BASIS, replay([0, 1]))),
    ("basis.generators", groebner(["x"], ["x^2"], replay([0]))),
    # A derivation modulo 5. The first generators are dependent modulo 3 alone.
    (
        "modular.field",
        groebner(["x + 2*y", "2*x + y"], ["x", "y"], modular([0, 2], [[0, "3"], [1, "1"]]), field=3),
    ),
    ("modular.leads", groebner(["x^2", "y"], ["x", "y"], modular([0, 1]))),
    ("modular.leads", groebner(["x", "y^2"], ["x", "y"], modular([0, 1]))),
    ("modular.leads", groebner(["5*x"], ["1"], modular([0]))),
    ("modular.leads", groebner(["x"], ["1"], modular([1], [[0, "5"]]))),
    # These are true modulo 5, and false over QQ.
    ("modular.homogeneous", groebner(["5*x + 1"], ["1"], modular([0]))),
    ("modular.homogeneous", groebner(["y", "5*x + 1"], ["1"], modular([1]))),
    ("modular.homogeneous", groebner(["5*x^2 + x", "y"], ["x", "y"], modular([0, 1]))),
    ("basis.generators", groebner(["x + 5*y"], ["x"], modular([0]))),
    ("basis.generators", groebner(["x", "x + 5*y"], ["x"], modular([0]))),
    ("basis.pairs", groebner(["x^2", "x*y + 5*y^2"], ["x^2", "x*y + 5*y^2"], modular([0, 1]))),
    # A change of order
    ("derivation.result", groebner(["x^2"], ["x"], reordered(["x^2"], [0]), LEX)),
    (
        "derivation.result",
        groebner(["x^2", "y"], ["x", "y^2"], reordered(["x^2", "y"], [0, 1], counted=True), LEX),
    ),
    ("derivation.result", groebner(["x^2"], ["x"], reordered(["x"], [0]), LEX)),
    ("basis.generators", groebner(["x"], ["x^2"], reordered(["x"], [1], TIMES_X), LEX)),
    (
        "basis.pairs",
        groebner(NOT_A_BASIS, NOT_A_BASIS, reordered(NOT_A_BASIS, [0, 1], in_order=order("lex", "yx")), LEX),
    ),
    (
        "series.count",
        groebner(
            NOT_A_BASIS, COMPLETED, reordered(NOT_A_BASIS, [2, 0, 1], S_PAIR, proof=series([0, 1])), LEX
        ),
    ),
    (
        "basis.count",
        groebner(["x", "y"], ["x^2", "y"], reordered(["x", "y"], [2, 1], TIMES_X, counted=True), LEX),
    ),
    # The claims are true, but the arguments do not cover them.
    ("series.system", groebner(["1", "x"], ["1"], series([0]))),
    ("series.system", groebner(["x", "1"], ["1"], series([1]))),
    ("replay.ring", groebner(["0"], [], replay([]), field=7)),
    ("replay.ring", groebner(["0"], [], replay([]), LEX)),
    ("replay.ring", groebner(["0"], [], replay([]), order("grlex"))),
    ("replay.ring", groebner(["0"], [], replay([]), order(variables="yx"))),
]


@pytest.mark.parametrize(("check", "document"), FORGERIES)
def test_forgery(check, document):
    assert_only_rejected_by(check, document)


def test_more_generators_than_variables():
    """No leading terms have that series, so `series.count` would refuse this too."""
    assert verdict_of(groebner(["x", "y", "x + y"], ["x", "y"], series([0, 1]))).check == "series.system"


def test_the_count_in_a_change_of_order_is_bounded(monkeypatch):
    def with_roots(count):
        rows = [f"x^{count}", "y"]
        return groebner(rows, rows, reordered(rows, [0, 1], counted=True), LEX)

    monkeypatch.setattr(counting_evidence, "MAX_ROOTS", 5)
    assert verdict_of(with_roots(5))
    assert_only_rejected_by("reordered.finite", with_roots(6))
    infinite = groebner(["x"], ["x^2"], reordered(["x"], [1], TIMES_X, counted=True), LEX)
    assert verdict_of(infinite).check == "reordered.finite"


def in_each_kind(proof):
    """False claims that would follow if NOT_A_BASIS were a basis."""
    rows = column(NOT_A_BASIS)
    problem = {"generators": rows, "order": order()}
    evidence = {"method": "groebner", "basis": rows, "proof": proof}
    cube = matrix("y^3")
    yield certificate("dimension", problem, {"dimension": 1}, evidence)
    yield certificate("normal_form", {**problem, "target": cube}, {"remainders": cube}, evidence)
    yield certificate("standard_monomials", {**problem, "max_degree": None}, {}, evidence, holds=False)
    yield audit("groebner", problem, {"basis": rows}, [{"basis": rows, "proof": proof}], holds=True)
    blocks = {"blocks": order("lex", "x")["blocks"] + order("lex", "y")["blocks"], "module": "top"}
    if proof["method"] == "modular":
        yield certificate(
            "elimination",
            {"generators": rows, "eliminated": ["x"]},
            {"generators": column([])},
            {**evidence, "order": blocks},
        )


@pytest.mark.parametrize(
    ("check", "proof"),
    [("series.count", series([0, 1])), ("basis.pairs", replay([0, 1])), ("basis.pairs", modular([0, 1]))],
)
def test_the_other_kinds_check_the_proof(check, proof):
    for document in in_each_kind(proof):
        assert_only_rejected_by(check, document)


NO_VARIABLES = {"in_order": {"blocks": [], "module": "top"}, "variables": ""}
HUGE = "x^10000000*y^10000000"

VALID = {
    "no generators, series": groebner([], [], series([])),
    "no generators, replay": groebner([], [], replay([], counted=True)),
    "no generators, modular": groebner([], [], modular([])),
    "no generators, reordered": groebner([], [], reordered([], []), LEX),
    "zero, homogenized": groebner(["0", "x"], ["x"], replay([0, 1], homogenized=True)),
    "zero, modular": groebner(["0", "x"], ["x"], modular([1])),
    "zero among divisors": groebner(["0", "x"], ["x"], replay([2], divide([1], by=[0]))),
    "a pair of one row": groebner(["x"], ["x"], replay([1, 0], divide([0, 0], by=[0]))),
    "an empty sum keeps its degree": groebner(["x"], ["x"], replay([0], add(), counted=True)),
    "no variables, modular": groebner(["2"], ["1"], modular([0]), **NO_VARIABLES),
    "no variables, reordered": groebner(
        ["1"], ["1"], reordered(["1"], [0], counted=True, in_order=NO_VARIABLES["in_order"]), **NO_VARIABLES
    ),
    "huge exponents, series": groebner([HUGE], [HUGE], series([0])),
    "huge exponents, homogenized": groebner([f"{HUGE} + 1"], [f"{HUGE} + 1"], replay([0], homogenized=True)),
    "the highest degree": groebner(["x^10000000"], ["x^10000000"], replay([1], divide([0]))),
    "permuted variables": groebner(["y + x"], ["y + x"], series([0]), order(variables="yx"), field=2),
    "a large prime": groebner(["(2*x + y)/3"], ["(2*x + y)/2"], modular([0], prime=2**89 - 1)),
    "a prime in a denominator": groebner(["(x + 5*y)/5"], ["x + 5*y"], modular([0])),
    "modular in lex": groebner(
        ["y^2 - x*z"], ["x*z - y^2"], modular([0]), order("lex", "xyz"), variables="xyz"
    ),
    "two seeds": groebner(NOT_A_BASIS, COMPLETED, replay([0, 1, 3], divide([0], [0, 1], by=[1]))),
    "rows are primitive and positive": groebner(
        ["-4*x - 2*y", "(x)/3"], ["x", "y"], replay([2, 1], add((0, 1), (1, -2)))
    ),
    # Row 3 is y*h. It leaves y^2 as it is, so row 4 is not zero, and may be a seed.
    "h counts in a division": groebner(
        ["x^2", "x^2 + y", "y^2"],
        ["x^2", "y"],
        replay([0, 3], add((1, 1), (0, -1)), divide([2], by=[3]), divide([4]), homogenized=True),
    ),
    "a modular degree may fall": groebner(["x"], ["x"], modular([1], [[0, "y + 1"], [0, "-y"]])),
    "h is set to one": groebner(["x^2 + y + 2"], ["x^2 + y + 2"], replay([0], homogenized=True)),
}


@pytest.mark.parametrize("name", VALID)
def test_valid(name):
    verdict = verdict_of(VALID[name])
    assert verdict, verdict


MALFORMED = {
    "a zero basis row": groebner(["0"], ["0"], modular([0])),
    "an empty seed": groebner(["x"], ["x"], replay([0], divide([]))),
    "a seed of three": groebner(["x"], ["x"], replay([0], divide([0, 0, 0]))),
    "a zero seed": groebner(["x", "0"], ["x"], replay([0], divide([1]))),
    "a zero partner": groebner(["x", "0"], ["x"], replay([0], divide([0, 1]))),
    "a row that is not made yet": groebner(["x"], ["x"], replay([0], add((1, 1)))),
    "a divisor from the same step": groebner(["x"], ["x"], replay([0], divide([0], by=[1]))),
    "a fraction in a sum": groebner(["x"], ["x"], replay([0], add((0, "1/2")))),
    "a composite modulus": groebner(["x"], ["x"], modular([0], prime=6)),
    "a negative power modulo the prime": groebner(["x"], ["1"], modular([1], [[0, "x^-1"]])),
    "the modulus 0": groebner(["x"], ["x"], modular([0], prime=0)),
    "two changes of order": groebner(["x"], ["x"], reordered(["x"], [0], proof=reordered(["x"], [0]))),
}


@pytest.mark.parametrize("name", MALFORMED)
def test_malformed(name):
    assert verdict_of(MALFORMED[name]).status == "malformed"


def test_the_degree_of_a_seed_is_bounded_before_it_is_divided():
    """The quotient would not fit in memory, and FLINT would end the process."""
    document = groebner([HUGE, "x - 2"], ["x - 2"], replay([1], divide([0], by=[1])))
    assert verdict_of(document).status == "limit"


def test_the_expected_series_is_bounded(monkeypatch):
    """Degrees with distinct sums give it 2^n terms."""
    monkeypatch.setattr(monomial_ideals, "MAX_DIMENSION_STEPS", 10)
    names = "abcdefgh"
    powers = [f"{name}^{2**index}" for index, name in enumerate(names)]
    assert verdict_of(groebner(powers, [], series([]), variables=names)).status == "limit"
