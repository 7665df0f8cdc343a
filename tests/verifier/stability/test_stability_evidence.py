import pytest
from forging import assert_only_rejected_by, certificate, matrix, verdict_of

ONE = ["1", "0"]
U, V = [ONE, [1, 0]], [ONE, [0, 1]]


def filter_(b, proof, holds=True, a="1", names="x", kind="is_stable", answer=None, **changes):
    problem = {"numerator": a, "denominator": matrix(b), "convention": changes.pop("convention", "delay")}
    evidence = {"method": "polydisc", "substitution": list(names), "reduced": None, "proof": proof, **changes}
    return certificate(kind, problem, answer or {}, evidence, holds, names, laurent=True)


def inverse(q):
    return {"method": "inverse", "inverse": q}


def lattice(*reflections, method="lattice", **parts):
    return {
        "method": method,
        "bits": 20,
        "reflections": [str(round(k * 2**20)) for k in reflections],
        **parts,
    }


def newton(centre, radius="1/100", restriction=([ONE, [1]],)):
    return {
        "method": "newton",
        "restriction": restriction,
        "bits": 30,
        "centre": [centre, "0"],
        "radius": radius,
    }


def factor(f, cofactor="1", bezout=("1", "0"), restriction=([ONE, [1]],)):
    return {
        "method": "factor",
        "restriction": restriction,
        "factor": f,
        "cofactor": cofactor,
        "bezout": bezout,
    }


def sign_change(f, interval, cofactor="1"):
    return {
        **factor(f, cofactor, ("1", "0", "0", "0"), [U, V]),
        "method": "sign_change",
        "interval": interval,
    }


def gain(b, q, bound, **changes):
    return filter_(b, {"inverse": q}, kind="gain_bound", answer={"bound": bound}, **changes)


def radius(b, low, high, **changes):
    return filter_(
        b, {"low": low, "high": high}, kind="stability_radius", answer={"low": "1", "high": "2"}, **changes
    )


# 1 - x + y is stable on the diagonal only. Its resultant is u - 1, and that of 3 - x - y is 3u - 9.
SKEW = {"b": "1 - x + y", "names": "xy"}
FORGERIES = [
    ("stable.inverse", filter_("1 - x", inverse("1"))),
    ("stable.inverse", filter_("1 - x", inverse("0"))),
    ("stable.lattice", filter_("1 - x", lattice(-1))),
    ("stable.lattice", filter_("1 - x", lattice(-0.5))),
    ("stable.lattice", filter_("1 + 6*x + 2*x^2", lattice(2, 2))),
    ("stable.variables", filter_(proof=lattice(), **SKEW)),
    ("stable.cell", filter_(proof=lattice(method="subdivision", cells=[["1", "0"]] * 2), **SKEW)),
    ("stable.cell", filter_(proof=lattice(method="subdivision", cells=[["0", "0"]] * 2), **SKEW)),
    (
        "stable.cell",
        filter_(proof=lattice(method="resultant", cells=[["1", "0"]], resultant="u - 1"), **SKEW),
    ),
    (
        "stability.resultant",
        filter_(proof=lattice(method="resultant", cells=[["1", "0"]], resultant="1"), **SKEW),
    ),
    ("stability.resultant", filter_("3 - x - y", sign_change("u", ["-1", "1"]), False, names="xy")),
    ("unstable.sign", filter_("3 - x - y", sign_change("3*u - 9", ["0", "4"]), False, names="xy")),
    ("unstable.sign", filter_("3 - x - y", sign_change("3*u - 9", ["-2", "2"]), False, names="xy")),
    ("unstable.restriction", filter_("2 - x", factor("1 - u", "2", restriction=[[["2", "0"], [1]]]), False)),
    ("unstable.inside", filter_("2 - x", newton("2"), False)),
    ("unstable.inside", filter_("2 - x", newton("0", "3"), False)),
    ("unstable.root", filter_("2 - x", newton("1/2"), False)),
    ("unstable.root", filter_("2", newton("0"), False)),
    ("unstable.numerator", filter_("1 - 2*x", newton("1/2"), False, a="1 - 2*x")),
    ("unstable.numerator", filter_("1 - 2*x", newton("101/200"), False, a="1 - 2*x")),
    ("unstable.factor", filter_("2 - x", factor("1 - u"), False)),
    ("unstable.product", filter_("2 - x", factor("2 - u"), False)),
    ("unstable.product", filter_("2 - x", factor("1", "2 - u"), False)),
    ("unstable.bezout", filter_("1 - x", factor("1 - u"), False, a="1 - x")),
    ("stability.cancel", filter_("1 - x", inverse("1"), reduced=["1 - x", "1", "1"])),
    ("stability.cone", filter_(proof=inverse("1"), substitution=["x", "x"], **SKEW)),
    ("stability.cone", filter_("1 - 3*x^-1", inverse("(-1)/3"))),
    ("stability.cone", filter_("x", factor("u"), False)),
    ("stability.proper", filter_("0", factor("u", "0"), False, convention="continuous", substitution=[])),
    ("radius.delays", radius("2 - x", inverse("(1)/2"), factor("2 - 4*u^2"), substitution=["x^2"])),
    ("gain.bound", gain("2 - x", "(1)/2", "99/100")),
    ("gain.discrete", gain("1 + x", "(1)/2", "1", convention="continuous", substitution=[])),
]


@pytest.mark.parametrize(("check", "document"), FORGERIES)
def test_forgery(check, document):
    assert_only_rejected_by(check, document)


def test_the_tightest_gain_is_accepted():
    assert verdict_of(gain("2 - x", "(1)/2", "1"))


@pytest.mark.parametrize(
    "document",
    [
        filter_(proof=lattice(method="subdivision", cells=[]), **SKEW),
        filter_("2 - x", lattice(-0.5, method="subdivision", cells=[0, ["1", "0"]])),
        filter_("2 - x", lattice()),
        filter_("2 - x", inverse("x^-1")),
        filter_("2 - x", newton("1/2", "-1"), False),
        filter_("2 - x", inverse("(1)/2"), False),
        filter_("1 + x^-1", inverse("1"), convention="continuous", substitution=[]),
    ],
)
def test_malformed(document):
    assert verdict_of(document).status == "malformed"
