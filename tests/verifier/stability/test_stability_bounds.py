"""Stability evidence on either side of each bound that the proofs state."""

from fractions import Fraction
from math import isqrt, prod

import flint
import pytest
from forging import assert_only_rejected_by, certificate, matrix, verdict_of

import certalg
from certalg.verifier.arithmetic import number_fields

ONE, IMAGINARY = ["1", "0"], ["0", "1"]
TINY = Fraction(1, 10**50)


def field(minimal, centre, radius="1/10", conjugate="_a"):
    return {
        "type": "algebraic",
        "minimal": minimal,
        "centre": centre,
        "radius": radius,
        "conjugate": conjugate,
    }


POLYNOMIALS = {"field": {"type": "QQ"}, "variables": ["x"], "laurent": False}
GAUSSIAN = field("_a^2 + 1", IMAGINARY, conjugate="-_a")


def filter_(b, proof, holds=True, a="1", names="x", kind="is_stable", answer=None, over=0, **changes):
    problem = {"numerator": a, "denominator": matrix(b), "convention": changes.pop("convention", "delay")}
    evidence = {"method": "polydisc", "substitution": list(names), "reduced": None, "proof": proof, **changes}
    return certificate(kind, problem, answer or {}, evidence, holds, names, over, laurent=True)


def inverse(q):
    return {"method": "inverse", "inverse": q}


def lattice(b, *reflections, bits=1, method="lattice", names="x", **parts):
    proof = {"method": method, "bits": bits, "reflections": list(map(str, reflections)), **parts}
    return filter_(b, proof, names=names)


def resultant(b, claimed, side, *reflections, names="xy"):
    parts = {"cells": [[side, "0"]], "resultant": claimed}
    return lattice(b, *reflections, bits=10, method="resultant", names=names, **parts)


def newton(b, centre, radius, a="1", bits=30, **changes):
    proof = {"method": "newton", "restriction": [[ONE, [1]]], "bits": bits, "radius": str(radius)}
    return filter_(b, {**proof, "centre": list(map(str, centre))}, False, a, **changes)


def roots(f, *constants, bezout=("1", "0")):
    restriction = [[c, [1]] for c in constants or [ONE]]
    return {"method": "factor", "restriction": restriction, "factor": f, "cofactor": "1", "bezout": bezout}


def pole(b, f, *constants, **changes):
    return filter_(b, roots(f, *constants), False, names="xy"[: len(constants) or 1], **changes)


def sign_change(f, *interval, b="1 + x + y", cofactor="1", bezout=("1", "0", "0", "0"), **changes):
    proof = {"method": "sign_change", "restriction": [[ONE, [1, 0]], [ONE, [0, 1]]], "interval": interval}
    proof |= {"factor": f, "cofactor": cofactor, "bezout": bezout}
    return filter_(b, proof, False, names="xy", **changes)


def gain(a, b, q, bound):
    return filter_(b, {"inverse": q}, a=a, kind="gain_bound", answer={"bound": str(bound)}, over=GAUSSIAN)


def radius(b, *substitution):
    proof, answer = {"low": inverse("(1)/2"), "high": roots("2 - 2*u", ONE, ONE)}, {"low": "1", "high": "2"}
    return filter_(b, proof, names="xy", kind="stability_radius", answer=answer, substitution=substitution)


def continuous(a, b, proof, holds=True, **changes):
    return filter_(b, proof, holds, a, **{"convention": "continuous", "substitution": [], **changes})


def parts_at_centre(terms):
    value = flint.fmpq_poly([terms.get(k, 0) for k in range(6)])(CENTRE) % flint.fmpq_poly([1, 0, 1])
    return [abs(Fraction(str(value[k]))) for k in (0, 1)]


def written(terms):
    return " + ".join(f"{c}*x^{k}" for k, c in terms.items())


def near_a_root(radius, a="1000"):
    return newton(written(B), CENTRE.coeffs(), radius, a, bits=0)


# With no fractional bits, each coefficient counts as known to within 3.
CENTRE = flint.fmpq_poly([flint.fmpq(7, 20), flint.fmpq(1, 3)])
A, B = {0: 400, 1: 200, 2: 500}, {0: 1000, 1: 100, 4: 16000, 5: 300}
SLOPE = max(parts_at_centre({k - 1: k * c for k, c in B.items()})) - 3 * 4 * 5
LEAST_RADIUS = 5 * (sum(parts_at_centre(B)) + 3 * 4) / SLOPE
RADIUS_LIMIT = (max(parts_at_centre(A)) - 3 * 3) / (203 + 2 * 503)
# The moduli 1 and sqrt(2), rounded up at 128 bits, each with an error of 3.
LEAST_GAIN = Fraction(2**128 + isqrt(2 * 4**128) + 1 + 2 * 3, 2**128)

VALID = [
    pole("1 - x", "1 - u", ONE, ["3/5", "4/5"]),
    pole("1 + x", "1 + u^2", IMAGINARY),
    pole("1 + x", "(5 + 6*u + 5*u^2)/5", ["3/5", "4/5"]),
    pole("1 + x + x*_a", "1 + u + u*_a", over=GAUSSIAN),
    pole("1 + x + x*_a", "1 + 4*u^4", IMAGINARY, ONE, over=GAUSSIAN),
    pole("1 + y + y*_a", "1 + 4*u^4", ONE, IMAGINARY, over=GAUSSIAN),
    pole("_a + x", "_a + u", over=GAUSSIAN),
    newton("1 - 2*x", (0, 0), 1),
    newton("1 - 2*x", ("1/2", 0), "1/2"),
    newton("5 - 12*x + 20*x^2", ("3/10", "2/5"), "1/2"),
    newton("5 - 12*x + 20*x^2", ("3/10", "-2/5"), "1/2"),
    newton("1 - 4*x", ("1/4", 0), "3/5", "10 + 10*x + 10*x*_a", over=GAUSSIAN),
    near_a_root(LEAST_RADIUS),
    near_a_root(RADIUS_LIMIT - TINY, written(A)),
    sign_change("-u - 1", "-1", "0"),
    sign_change("-u - 1", "-2", "2", bezout=("1 - u - 2*v - u*v + u^2", "1", "1", "1")),
    sign_change("-u - 1", "-2", "2", a="1 + _a", bezout=("(1)/2", "0", "0", "0"), over=GAUSSIAN),
    filter_("4*_a + x", inverse("(1)/16"), over=GAUSSIAN),
    lattice("(-40 - 9*x)/2", 1),
    lattice("14 + 7*x^2", 0, 1),
    resultant("3 - x - y", "3*u - 9", "-1", -683),
    gain("1 + x + x*_a", "1", "1", LEAST_GAIN),
    gain("4*_a + x", "4*_a + x", "(1)/16", "57/50"),
    radius("2 - x", "x", "y"),
    continuous("x", "1 + x", inverse("(1)/2")),
    continuous("x", "1 - x", roots("2*u", bezout=("1", "(1)/2")), False),
]
FORGERIES = [
    ("gain.bound", gain("100", "2*_a", "(1)/4", 49)),
    ("unstable.sign", sign_change("(3 - u)/10", "-2", "2", b="3 - x - y", cofactor="-30", over=GAUSSIAN)),
    # These agree with the resultant at u = 2, and at u = 1, where the degree of B or of its reflection falls.
    ("stability.resultant", sign_change("16*u - 29", "-2", "2", b="2 - 2*x + 3*y")),
    ("stability.resultant", resultant("5 + 2*y - 2*x*y", "133 - 64*u", "1", 683, -410)),
    # At u = 2 both degrees fall.
    (
        "stability.resultant",
        sign_change("70*u^2 - 276*u + 245", "-2", "2", b="2 - 4*x - 2*y + 2*y^2 - x*y^2"),
    ),
    ("unstable.restriction", pole("1 - x", "1 - u", ONE, ["3/4", "3/4"])),
    ("unstable.restriction", pole("1 - x", "1 - u", ONE, ["0", "-11/10"])),
    ("unstable.product", pole("1 + 2*_a + 2*x", "1 + 2*_a + 2*u", over=GAUSSIAN)),
    ("unstable.inside", newton("9 - 12*x + 8*x^2", ("3/4", "3/4"), "1/100")),
    ("unstable.inside", newton("4 + x^2", (0, -2), "1/100")),
    ("unstable.inside", newton("3 - 2*x", (0, 0), 2)),
    ("unstable.inside", newton("1 - 2*x", ("1/2", 0), "51/100")),
    ("unstable.inside", newton("1 + 4*x^2", (0, "1/2"), "51/100")),
    ("unstable.root", near_a_root(LEAST_RADIUS - TINY)),
    ("unstable.numerator", near_a_root(RADIUS_LIMIT, written(A))),
    ("unstable.numerator", newton("1 - 4*x", ("1/4", 0), "7/10", "10 + 10*x + 10*x*_a", over=GAUSSIAN)),
    ("unstable.sign", sign_change("3*u - 9", "0", "3", b="3 - x - y")),
    ("unstable.sign", sign_change("-u - 1 - u*_a - _a", "-2", "2", cofactor="(1 - _a)/2", over=GAUSSIAN)),
    ("stable.lattice", lattice("-21 - 4*x", 1)),
    ("stable.lattice", lattice("-21 - 17*x", 1)),
    ("stable.lattice", lattice("100 + 100*x", 2)),
    ("stable.variables", resultant("3 - 6*x + 4*y + 5*x*z - 5*y*z", "3*u - 9", "-1", -683, names="xyz")),
    # The only root of the resultant is -5/3.
    ("stable.cell", resultant("5 + 3*x - 3*y", "-15*u - 25", "-1")),
    # These agree with the resultant u - 1 at too few points for their degree.
    ("stability.resultant", resultant("1 - x + y", "(3)/2", "1")),
    ("stability.resultant", resultant("1 - x + y", "6*u^2 - 34*u + 49", "1")),
    ("stability.resultant", resultant("2 - x", "1", "1", -512, names="x")),
    ("stability.cone", filter_("1 - 3*x^-1", inverse("(-1)/3"), names="xy")),
    ("gain.bound", gain("1 + x + x*_a", "1", "1", LEAST_GAIN - TINY)),
    ("gain.bound", gain("1", "2*_a", "(1)/4", "49/100")),
    ("radius.delays", radius("2 - x", "x", "y^2")),
    ("radius.delays", radius("2 - y", "x^2", "y")),
    ("field.root", filter_("1", inverse("1"), over=field("_a^2 + 1", IMAGINARY, "2", "-_a"))),
]
# A disc that the test for one root accepts, and one that is a little too large or too small for it.
for minimal, centre, conjugate, good, bad in [
    ("_a^2 + 1", ["1/10", "1"], "-_a", "112/1000", "111/1000"),
    ("_a^2 + 1", ["1/10", "-1"], "-_a", "112/1000", "111/1000"),
    ("_a^4 + 1", ["7/10", "7/10"], "-_a^3", "33/100", "35/100"),
]:
    VALID.append(filter_("1", inverse("1"), over=field(minimal, centre, good, conjugate)))
    FORGERIES.append(("field.root", filter_("1", inverse("1"), over=field(minimal, centre, bad, conjugate))))


@pytest.mark.parametrize("document", VALID)
def test_valid(document):
    assert verdict_of(document), verdict_of(document)


@pytest.mark.parametrize(("check", "document"), FORGERIES)
def test_forgery(check, document):
    assert_only_rejected_by(check, document)


@pytest.mark.parametrize("power", [1, 7, 20, 45, 100])
@pytest.mark.parametrize(
    ("minimal", "centre", "small"),
    [
        ([-2, 0, 1], "7/5", [-1, 1]),
        ([-2, 0, 1], "-7/5", [3, 2]),
        ([-2, 0, 0, 1], "5/4", [-1, 1]),
        ([-(10**12) - 1, 0, 0, 0, 1], "1000", [-1000, 1]),
    ],
)
def test_a_root_just_off_the_circle(minimal, centre, small, power):
    """`small` lies between 0 and 1, and its powers have large coefficients that nearly cancel."""

    def text(f):
        return " ".join(f"{'-' if c < 0 else '+'} {abs(c)}*_a^{k}" for k, c in enumerate(f.coeffs()))

    minimal = flint.fmpq_poly(minimal)
    gap, over = prod([flint.fmpq_poly(small)] * power) % minimal, field(f"0 {text(minimal)}", [centre, "0"])
    inside, outside = (pole(f"x {text(c)}", f"u {text(c)}", over=over) for c in (1 - gap, 1 + gap))
    assert verdict_of(inside)
    assert_only_rejected_by("unstable.product", outside)


@pytest.mark.parametrize(
    ("check", "document"),
    [
        ("stability.proper", continuous("x^2", "1 + x", inverse("(1)/2"))),
        ("stability.cone", filter_("2 - x", inverse("(1)/2"), substitution=["x^-1"]) | {"ring": POLYNOMIALS}),
        ("stability.cone", filter_("0", inverse("1"), convention="shift")),
    ],
)
def test_no_filter(check, document):
    assert verdict_of(document).check == check


WIDE = {"numerator": "1", "denominator": matrix(["1", "x"]), "convention": "delay"}


@pytest.mark.parametrize(
    "document",
    [
        filter_("1", inverse("1"), over=7),
        {**filter_("1", inverse("1")), "problem": WIDE},
        continuous("1", "1", inverse("1"), substitution=["x"]),
        continuous("1", "1", inverse("1"), names="xy"),
        continuous("x^-1", "1 + x", inverse("(1)/2")),
        lattice(
            "99 - x - y", -21, bits=10, method="resultant", names="xy", cells=[], resultant="99*u - 9801"
        ),
        lattice("9 - x", -114, bits=10, method="subdivision", cells=[["1", "-1"]] * 2),
    ],
)
def test_malformed(document):
    assert verdict_of(document).status == "malformed"


def test_a_norm_below_the_highest_precision_is_still_bounded(monkeypatch):
    monkeypatch.setattr(number_fields, "MAX_PRECISION", 600)
    power = 10**400
    assert verdict_of(filter_(f"({power} + x)/{power}", inverse("1"), over=field("_a^2 - 2", ["7/5", "0"])))


@pytest.mark.parametrize("digits", [15, 25, 60, 200])
def test_a_tiny_gain_is_bounded_to_its_own_precision(digits):
    """The norm of 3 + 4i and of 5x is 10."""
    numerator, true = f"(3 + 4*_a + 5*x)/{10**digits}", Fraction(10, 10**digits)
    assert verdict_of(gain(numerator, "1", "1", true * (1 + Fraction(1, 2**60))))
    assert_only_rejected_by("gain.bound", gain(numerator, "1", "1", true * (1 - TINY**9)))


def test_a_modulus_is_rounded_up_and_no_further():
    for numerator, units in (("_a", 2**128), ("1 + _a", isqrt(2 * 4**128) + 1)):
        least = Fraction(units + 3, 2**128)
        assert verdict_of(gain(numerator, "1", "1", least))
        assert_only_rejected_by("gain.bound", gain(numerator, "1", "1", least - TINY))


def of_degree_six(*interval):
    """T is (1 - u^2)^3. Its degree is above the sum of those of B."""
    return sign_change("1 - u", *interval, b="1 + x^2 + y^3", cofactor="u^5 + u^4 - 2*u^3 - 2*u^2 + u + 1")


def test_the_degree_of_a_resultant_is_a_product():
    assert verdict_of(of_degree_six("-2", "2"))
    assert verdict_of(of_degree_six("2", "-2"))


@pytest.mark.parametrize("interval", [("5/2", "0"), ("0", "5/2"), ("-5/2", "2"), ("2", "-5/2")])
def test_each_end_of_the_interval_is_bounded(interval):
    assert_only_rejected_by("unstable.sign", of_degree_six(*interval))


def test_a_sign_change_after_a_complex_restriction():
    document = sign_change("u^2 - 3", "0", "2", b="1 + x^2 + y^3", cofactor="u^4 - 6*u^2 + 9")
    document["evidence"]["proof"]["restriction"][0] = [IMAGINARY, [1, 0]]
    assert verdict_of(document)


def test_the_denominator_must_have_the_cancelled_factor():
    assert_only_rejected_by("stability.cancel", filter_("1 - 2*x", inverse("1"), reduced=["1", "1", "1"]))


def test_a_variable_that_does_not_occur_is_not_counted():
    assert verdict_of(lattice("14 + 7*x^2", 0, 1, names="xy"))


def test_a_radius_in_forward_shifts():
    assert verdict_of(certalg.stability_radius("2*x - 1", convention="shift").certificate.to_dict())


@pytest.mark.parametrize(
    ("direction", "is_shown"),
    [(["1", "-1"], True), (["1", "0"], False), (["0", "-1"], False), (["-1", "1"], False)],
)
def test_every_coefficient_of_a_cell_is_positive_in_a_number_field(direction, is_shown):
    """On its chart, 9 - sqrt(2) * x is (9 - sqrt(2)) - (9 + sqrt(2)) * i * t."""
    proof = {"method": "subdivision", "bits": 10, "reflections": ["-161"], "cells": [direction]}
    document = filter_("9 - _a*x", proof, over=field("_a^2 - 2", ["7/5", "0"]))
    if is_shown:
        assert verdict_of(document)
    else:
        assert_only_rejected_by("stable.cell", document)


@pytest.mark.parametrize(("b", "claimed"), [("2*x - 2*y + 3", "-6*u - 9"), ("-2*x + 2*y + 3", "6*u - 9")])
def test_a_root_of_the_resultant_near_an_end_of_its_interval(b, claimed):
    assert_only_rejected_by("stable.cell", resultant(b, claimed, "-1"))


def test_zero_is_no_denominator():
    assert_only_rejected_by("stability.cone", newton("0", ["0", "0"], "1/2"))
