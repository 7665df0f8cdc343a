"""Forged rank drops on the torus. Each forgery is about a matrix that keeps its rank there."""

import pytest
from forging import about, assert_only_rejected_by, matrix, verdict_of

GAUSSIAN = {
    "type": "algebraic",
    "minimal": "_a^2 + 1",
    "centre": ["0", "1"],
    "radius": "1/4",
    "conjugate": "-_a",
}
ONE = ["1", "0"]
QUARTER_TURN = ["0", "1"]
OBLIQUE = ["3/5", "4/5"]
COSINE = "z + z^-1"
SINE = "z - z^-1"
NEVER_ZERO = "z + z^-1 - 3"


def drop(rows, vector, equations, cofactors, centre, edges, bits=30, variables="z", **ring):
    evidence = {
        "method": "torus",
        "vector": vector,
        "equations": equations,
        "cofactors": matrix(*cofactors),
        "centre": centre,
        "edges": edges,
        "bits": bits,
    }
    ring = {"variables": variables, "laurent": True, **ring}
    return about("approximate_inverse", rows, {}, evidence, False, {"tolerance": "1/2"}, **ring)


def zero_of(f, centre, edge, **options):
    return drop([f], ["4"], [f], ["4"], [centre], [[edge]], **options)


def common_zero(f, g, centre, edges, variables="xy"):
    return drop([f, g], ["1"], [f, g], [["1", "0"], ["0", "1"]], centre, edges, variables=variables)


def vanishing_vector(f, centre, edge, **options):
    """The matrix 1, with a vector that is the equation."""
    return drop(["1"], [f], [f], ["1"], [centre], [[edge]], **options)


SQUARE = [["1/4", "0"], ["0", "1/4"]]
OFF_THE_CIRCLE = ["3/2", "1"]
FORGERIES = [
    ("torus.centre", zero_of(NEVER_ZERO, OFF_THE_CIRCLE, "1/4")),
    ("torus.centre", common_zero("x + x^-1 - 3", "y - y^-1", [OFF_THE_CIRCLE, ONE], SQUARE)),
    ("torus.centre", common_zero("x - x^-1", "y + y^-1 - 3", [ONE, OFF_THE_CIRCLE], SQUARE)),
    ("torus.kernel", drop(["1"], ["1"], [SINE], ["1"], [ONE], [["1/4"]])),
    ("torus.kernel", drop([SINE, "1"], ["1"], [SINE], ["1", "0"], [ONE], [["1/4"]])),
    ("torus.kernel", drop(["1"], ["1"], [], [[]], [ONE], [])),
    # Only the imaginary part vanishes.
    ("torus.real", zero_of("z - 2", ONE, "1/4")),
    ("torus.real", zero_of("z*_a + z^-1*_a + 1", QUARTER_TURN, "1/4", field=GAUSSIAN)),
    ("torus.real", common_zero("x - 2", "y - y^-1", [ONE, ONE], SQUARE)),
    ("torus.real", common_zero("x - x^-1", "y - 2", [ONE, ONE], SQUARE)),
    # The constant term is too large, with either sign.
    ("torus.faces", zero_of(NEVER_ZERO, QUARTER_TURN, "1/4")),
    ("torus.faces", zero_of("z + z^-1 + 3", QUARTER_TURN, "1/4")),
    # The tangent has a zero in the box, but the function bends away.
    ("torus.faces", zero_of(NEVER_ZERO, QUARTER_TURN, "2")),
    ("torus.faces", zero_of("100*z + 100*z^-1 - 201", OBLIQUE, "4/5")),
    ("torus.faces", zero_of("100*z*_a - 100*z^-1*_a + 201", ["4/5", "3/5"], "-4/5", field=GAUSSIAN)),
    # Each equation has zeros, but they have none in common.
    ("torus.faces", common_zero(COSINE, "9*z + 9*z^-1 - 1", [QUARTER_TURN], [["1/4"], ["1/4"]], "z")),
    ("torus.faces", common_zero(COSINE, "9*z + 9*z^-1 - 1", [QUARTER_TURN], [["1/4"], ["-1/4"]], "z")),
    ("torus.faces", common_zero("x + x^-1 - 3", "y - y^-1", [QUARTER_TURN, ONE], SQUARE)),
    ("torus.faces", common_zero("x - x^-1", "y + y^-1 - 3", [ONE, QUARTER_TURN], SQUARE)),
    # Rounded down to integers, this is -z - 1/z.
    ("torus.faces", zero_of("(-z - z^-1 + 50)/100", QUARTER_TURN, "1/4", bits=0)),
    ("torus.faces", zero_of(NEVER_ZERO, QUARTER_TURN, "0")),
    ("torus.faces", drop(["1"], ["1"], ["1"], ["1"], [], [[]], variables="")),
    ("torus.nonzero", drop(["1"], ["0"], [], [[]], [ONE], [])),
    # The vector is not zero at the centre, but it is where the equation is.
    ("torus.nonzero", vanishing_vector("z + z^-1 - 1", OBLIQUE, "1/4")),
    ("torus.nonzero", vanishing_vector("z + z^-1 - 1", OBLIQUE, "-1/4")),
    ("torus.nonzero", vanishing_vector("10*z + 10*z^-1 - 1", QUARTER_TURN, "1/19")),
    # Rounded down to integers, the vector is -1/z.
    (
        "torus.nonzero",
        drop(["1"], [f"({SINE})/100"], ["100*z - 100*z^-1"], ["(1)/10000"], [ONE], [["1/2"]], 0),
    ),
]
HONEST = [
    zero_of("z + z^-1 - 1", OBLIQUE, "1/4"),
    zero_of("z^3 - z^-3 + z^2 - z^-2", ["5/13", "-12/13"], "-1/8"),
    zero_of(SINE, ONE, "1/4"),
    zero_of("z*_a - z^-1*_a + 1", ["4/5", "3/5"], "1/4", field=GAUSSIAN),
    zero_of("z*_a + z^-1*_a - _a", OBLIQUE, "1/4", field=GAUSSIAN),
    common_zero("x*y - x^-1*y^-1", "x*y^-1 - x^-1*y", [ONE, ONE], [["1/9", "1/9"], ["1/9", "-1/9"]]),
    drop(
        ["x*y - x^-1*y^-1"],
        ["1"],
        ["x*y - x^-1*y^-1"],
        ["1"],
        [OBLIQUE, ["3/5", "-4/5"]],
        [["1/4", "0"]],
        variables="xy",
    ),
    drop([["1", "z"]], ["z", "-1"], [], [[]], [ONE], []),
    drop([["1", "0"]], ["0", "1"], [], [[]], [ONE], []),
    drop([["0", "1"]], ["_a", "0"], [], [[]], [], [], variables="", field=GAUSSIAN),
    drop(["0"], ["4"], [], [[]], [], [], bits=0, variables=""),
]
MALFORMED = [
    ("a polynomial ring", drop(["0"], ["1"], [], [[]], [ONE], [], laurent=False)),
    ("a finite field", drop(["0"], ["1"], [], [[]], [ONE], [], field=7)),
    ("no columns", drop([[]], [], [], [[]], [ONE], [])),
    ("an equation without an edge", drop(["1"], ["1"], ["1"], ["1"], [ONE], [])),
    ("an edge without an equation", drop(["0"], ["1"], [], [[]], [ONE], [["1"]])),
    ("a short edge", drop([SINE], ["1"], [SINE], ["1"], [ONE], [[]])),
    ("a short centre", drop([SINE], ["1"], [SINE], ["1"], [], [["1/4"]])),
    ("too few cofactors", drop([SINE, "1"], ["1"], [SINE], ["1"], [ONE], [["1/4"]])),
    ("negative bits", zero_of(SINE, ONE, "1/4", bits=-1)),
]


@pytest.mark.parametrize(("check", "document"), FORGERIES)
def test_forgery(check, document):
    assert_only_rejected_by(check, document)


@pytest.mark.parametrize("document", HONEST)
def test_honest(document):
    assert verdict_of(document), verdict_of(document)


@pytest.mark.parametrize(("fault", "document"), MALFORMED)
def test_malformed(fault, document):
    assert verdict_of(document).status == "malformed", fault


def test_a_power_of_the_centre_that_is_too_long():
    tiny = 10**30
    centre = [f"{tiny**2 - 1}/{tiny**2 + 1}", f"{2 * tiny}/{tiny**2 + 1}"]
    assert verdict_of(drop(["0"], ["z^10000000"], [], [[]], [centre], [])).status == "limit"


@pytest.mark.parametrize(("edge", "holds"), [("49/100", False), ("1/2", False), ("51/100", True)])
def test_the_slope_must_outweigh_exactly_the_stated_rest(edge, holds):
    """The slope is 72 y. The constant term is 18, the remainder 36 y^2, and rounding may add 9."""
    assert bool(verdict_of(zero_of("36*z + 36*z^-1 + 18", QUARTER_TURN, edge, bits=0))) == holds


@pytest.mark.parametrize(("entry", "holds"), [("6*z^2", False), ("7*z^2", True), ("3", False), ("4", True)])
def test_the_vector_must_outweigh_exactly_its_drift(entry, holds):
    """A square turns by at most 1/2 in the box, and rounding may add 3."""
    document = drop(["0"], [entry], ["99*z - 99*z^-1"], ["0"], [ONE], [["1/4"]], bits=0)
    assert bool(verdict_of(document)) == holds


def test_a_complex_coefficient_counts_with_both_its_parts():
    """Each would pass if the larger part of a coefficient were taken for its modulus."""
    equation = "30*z + 6*z*_a + 30*z^-1 - 6*z^-1*_a + 24"
    assert_only_rejected_by("torus.faces", zero_of(equation, QUARTER_TURN, "1/2", bits=0, field=GAUSSIAN))
    vector = ["7*z^2 + z^2*_a"]
    document = drop(["0"], vector, ["99*z - 99*z^-1"], ["0"], [ONE], [["1/4"]], bits=0, field=GAUSSIAN)
    assert_only_rejected_by("torus.nonzero", document)
