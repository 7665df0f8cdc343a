"""Forged regular sequences. Each forgery claims generators that miss a syzygy, unless it says otherwise."""

from itertools import combinations

import pytest
from forging import assert_only_rejected_by, certificate, matrix, verdict_of


def koszul(
    generators, members, results=None, steps=(), substitution="xyz", prime=None, relations=None, **ring
):
    """The answer is the Koszul relations, of polynomials that are given with their negatives."""
    pairs = [f if isinstance(f, tuple) else (f, f"-{f}") for f in generators]
    count = len(pairs)
    rows = [
        [{i: pairs[j][0], j: pairs[i][1]}.get(k, "0") for k in range(count)]
        for i, j in combinations(range(count), 2)
    ]
    regular = {
        "substitution": list(substitution),
        "members": members,
        "derivation": {"steps": list(steps), "results": results or list(range(count))},
        **({"prime": str(prime)} if prime else {}),
    }
    derivation = {"steps": [], "results": list(range(len(rows)))}
    evidence = {"method": "koszul", "regular": regular, "derivation": derivation}
    problem = {"generators": matrix(*(f for f, _ in pairs))}
    answer = {"syzygies": matrix(*(relations or rows), columns=count)}
    return certificate("syzygies", problem, answer, evidence, variables="xyz", **ring)


def with_a_column_of_zeros(document):
    rows = document["problem"]["generators"]["rows"]
    return {**document, "problem": {"generators": matrix(*([*row, "0"] for row in rows))}}


# The second is twice the first modulo 3, and they are independent modulo 5.
PROPORTIONAL = [("x + 2*y", "-x - 2*y"), ("2*x + y", "-2*x - y")]
# These share the factor 5*z + 1 over QQ, but modulo 5 they are the regular sequence x + 1, y.
SHARING = [("5*x*z + x + 5*z + 1", "-5*x*z - x - 5*z - 1"), ("5*y*z + y", "-5*y*z - y")]
FORGERIES = [
    # The claim is true, but the argument does not cover it.
    ("koszul.ideal", with_a_column_of_zeros(koszul(["x", "y"], ["x", "y"]))),
    (
        "koszul.field",
        koszul(PROPORTIONAL, ["x + 2*y", "2*y"], [0, 2], [[[0, "-2"], [1, "1"]]], prime=5, field=3),
    ),
    ("koszul.linear", koszul(["x*z", "y*z"], ["x", "y"], substitution="xy1")),
    ("koszul.linear", koszul(["x*y", "x*z"], ["y", "z"], substitution="1yz")),
    # One term of the image is linear, and the other is not.
    ("koszul.linear", koszul(["x", "y"], ["x + 1", "y"], substitution=["x + 1", "y", "z"])),
    ("koszul.linear", koszul(["x", "y"], ["x^2 + x", "y"], substitution=["x^2 + x", "y", "z"])),
    ("koszul.coprime", koszul(["x*z", "y*z"], ["x*z", "y*z"])),
    ("koszul.coprime", koszul(["x", "x"], ["x", "x"])),
    ("koszul.coprime", koszul(["x", "0"], ["x", "x"], [0, 0])),
    ("koszul.coprime", koszul(["x", "y", "z", "x"], ["x", "y", "z", "x"])),
    # The leading monomials in two different orders are coprime.
    ("koszul.coprime", koszul([("x + y", "-x - y")] * 2, ["x + y", "x + y"])),
    ("koszul.coprime", koszul(SHARING, ["5*x*z", "5*y*z"])),
    ("derivation.result", koszul(SHARING, ["x", "y"], prime=5)),
    ("derivation.result", koszul(SHARING, ["x + 1", "y"], prime=5)),
    ("derivation.result", koszul(["x*z", "y*z"], ["x", "y"])),
    ("derivation.result", koszul(["x", "y"], ["x", "y"], relations=[["y*z", "-x*z"]])),
    ("syzygies.product", koszul(["x", "y"], ["x", "y"], relations=[["y", "-x"], ["1", "0"]])),
]
HONEST = [
    koszul(["x", "y", "z"], ["x", "y", "z"]),
    koszul(["x"], ["x"]),
    koszul(["1", "0"], ["1", "1"], [0, 0]),
    koszul(PROPORTIONAL, ["x + 2*y", "2*y"], [0, 2], [[[0, "-2"], [1, "1"]]], prime=5),
    koszul([("(x^2 + 5*y)/5", "(-x^2 - 5*y)/5"), "y"], ["x^2", "y"], prime=5),
    koszul([("x + z", "-x - z"), "y*z"], ["x + y", "y^2"], substitution="xyy"),
    koszul([("x + z", "-x - z"), "y"], ["x", "y"], substitution="xy0", field=2),
    koszul([("x*z + z", "-x*z - z"), ("z + y^-1*z", "-z - y^-1*z")], ["x", "y"], laurent=True),
    # In grevlex y^2 leads, and in lex x*z.
    koszul([("x*z + y^2", "-x*z - y^2"), "x"], ["x*z + y^2", "x"]),
]
MALFORMED = [
    ("a zero member", koszul(["x", "0"], ["x", "0"])),
    ("too few members", koszul(["x", "x"], ["x"], [0])),
    ("too few images", koszul(["x", "y"], ["x", "y"], substitution="xy")),
    ("a composite modulus", koszul(["x", "y"], ["x", "y"], prime=6)),
    (
        "an inverse as an image",
        koszul(["x", "y"], ["1", "1"], substitution=["x^2*y^-1", "y", "z"], laurent=True),
    ),
    ("an inverse as a multiplier", koszul(["x", "y"], ["1", "1"], [2, 2], [[[0, "x^-1"]]], laurent=True)),
    ("the same modulo a prime", koszul(["x", "y"], ["1", "1"], [2, 2], [[[0, "x^-1"]]], prime=5)),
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


def test_no_prime_over_a_number_field():
    field = {
        "type": "algebraic",
        "minimal": "_a^2 - 2",
        "centre": ["7/5", "0"],
        "radius": "1/4",
        "conjugate": "_a",
    }
    assert verdict_of(koszul(["x*_a", "y"], ["x*_a", "y"], field=field))
    assert verdict_of(koszul(["x*_a", "y"], ["x", "y"], prime=5, field=field)).check == "koszul.field"


def test_a_tie_in_the_last_variable_is_broken_by_the_one_before():
    document = koszul([("x*z + y^2", "-x*z - y^2"), "x"], ["x*z + y^2", "x"], substitution="xyzw")
    document["ring"]["variables"].append("w")
    assert verdict_of(document)
