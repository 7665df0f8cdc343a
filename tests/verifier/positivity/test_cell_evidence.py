"""False claims about roots and cells, each of which only one check refuses."""

import pytest
from forging import assert_only_rejected_by, audit, certificate, verdict_of

AROUND_ZERO = ["-1", "1"]
UNIT = [["x", ">="], ["-x + 1", ">="]]


def roots(f, listed, cuts, **ring):
    answer = {"roots": [{"interval": [low, high], "multiplicity": times} for low, high, times in listed]}
    return certificate("real_roots", {"polynomial": f}, answer, {"method": "descartes", "cuts": cuts}, **ring)


def empty(where, method, variables="xy", **evidence):
    return certificate("is_feasible", {"where": where}, {}, {"method": method, **evidence}, False, variables)


def plane(where, critical, strips, special=("0",), lines=(), **ring):
    listed = [{"at": at, "cuts": cuts} for at, cuts in strips]
    return empty(
        where, "plane", base=0, critical=critical, strips=listed, special=special, lines=lines, **ring
    )


def quadrant(*samples):
    return plane([["x", ">"], ["y", ">"]], AROUND_ZERO, [(at, AROUND_ZERO) for at in samples])


def isolated_zero(f, **special):
    """The critical polynomial has the roots ±sqrt(2)."""
    return plane([[f, ">="]], ["-2", "0", "2"], [(at, ["0"]) for at in ("-2", "0", "2")], **special)


TOUCHING = "-x^4 + 4*x^2 - y^2 - 4"
FORGERIES = [
    ("cuts.not_roots", roots("x", [], ["0"])),
    ("cuts.outside", roots("x - 1", [], ["0"])),
    ("cuts.outside", roots("x + 1", [], ["0"])),
    ("cuts.outside", isolated_zero(TOUCHING, special=["0"])),
    ("cuts.between", roots("x^2 - 1", [], ["-2", "2"])),
    ("cuts.between", isolated_zero(TOUCHING, special=["-2", "2"])),
    ("isolation.root", roots("x", [("1", "2", 0)], AROUND_ZERO)),
    ("isolation.count", roots("x^2 - 1", [("1", "1", 1)], ["-2", "0", "2"])),
    ("isolation.count", roots("x^3 - x", [("-2", "2", 1)], ["-2", "-1/2", "1/2", "2"])),
    ("roots.multiplicity", roots("x^3", [("0", "0", 1)], AROUND_ZERO)),
    ("roots.multiplicity", roots("x^3 + x", [("0", "0", 3)], ["-1/4", "1/4"])),
    ("cells.variables", empty([["x - y", ">"]], "line", cuts=["0"])),
    ("cells.variables", plane([["y - z", ">"]], ["0"], [("0", ["0"])], variables="xyz")),
    ("cells.intervals", empty([["x", ">"]], "line", cuts=AROUND_ZERO)),
    ("cells.intervals", empty([["0", "="]], "line", cuts=["0"])),
    ("cells.intervals", quadrant("-1", "1")),
    ("cells.roots", empty([["-x^2", ">="]], "line", cuts=AROUND_ZERO)),
    ("cells.roots", empty([["x", "="], ["x + 1", ">"]], "line", cuts=["-2", "-1/2", "1"])),
    ("cells.roots", isolated_zero(TOUCHING, special=["-2", "0", "2"], lines=[AROUND_ZERO] * 2)),
    ("cells.strips", quadrant("-2", "-1")),
    ("cells.strips", quadrant("-1", "0")),
    ("cells.strips", plane([["x^2 - 1", ">"], ["x", ">"]], ["-2", "-1/2", "1/2", "2"], [
        (at, ["0"]) for at in ("-2", "-1/2", "1/2", "-1/2")
    ])),
    ("box.bounds", empty([["-x", ">"]], "bernstein", steps=[0])),
    ("box.bounds", empty([["-x", ">"], ["x + 1", ">="], ["-y", ">"]], "bernstein", steps=[2])),
    ("box.signs", empty([["-x", ">="], *UNIT], "bernstein", steps=[0])),
    ("box.signs", empty([["x^2", "="], *UNIT], "bernstein", steps=[0])),
    ("box.signs", empty([["-x^2 + x", ">"], *UNIT], "bernstein", steps=[0])),
    ("box.signs", empty([["4*x^2 - 1", ">"], *UNIT], "bernstein", steps=[[0, "1/2"], 0, 0])),
    ("box.covered", empty([["4*x^2 - 1", ">"], *UNIT], "bernstein", steps=[[0, "1/2"], 0])),
    ("box.covered", empty(UNIT, "bernstein", steps=[])),
]  # fmt: skip


@pytest.mark.parametrize(("check", "document"), FORGERIES)
def test_forgery(check, document):
    assert_only_rejected_by(check, document)


@pytest.mark.parametrize(
    "document",
    [
        roots("0", [], ["0"]),
        roots("x - y", [], ["0"]),
        roots("x^2 + 1", [], ["0"], field=5),
        roots("x^2 + 1", [], []),
        roots("x^2 - 1", [], ["2", "-2"]),
        roots("x^2 - 1", [("0", "1", 1), ("1", "2", 1)], ["-2", "0", "2"]),
        roots("x^2 - 1", [("2", "0", 1), ("1", "2", 1)], ["-2", "0", "2"]),
        quadrant("-1"),
        isolated_zero(TOUCHING, special=["-2", "0", "2"]),
        empty(UNIT, "bernstein", steps=[[1, "0"]]),
    ],
)
def test_malformed(document):
    assert verdict_of(document).status == "malformed"


@pytest.mark.parametrize(
    "document",
    [
        roots("x^9000000 - 2", [], ["0"]),
        roots("x^3000 + 2", [], ["1/" + "7" * 3000]),
        plane([["x^9000000 + y^9000000", ">"]], ["0"], []),
        plane([["x^9000*y - 1", ">"]], AROUND_ZERO, [("-" + "7" * 3000, ["0"]), ("1", ["0"])]),
        empty([["x^9000000", ">"], *UNIT], "bernstein", steps=[0]),
    ],
)
def test_a_small_certificate_does_not_fill_the_memory(document):
    assert verdict_of(document).status == "limit"


@pytest.mark.parametrize(
    ("claimed", "is_right"),
    [
        (["1", "0"], True),
        (["1/4", "5/4", "-1/4"], True),
        (["0"], False),
        (["0", "1", "1"], False),
        (["0", "0", "0", "1"], False),
        (["0", "1/2", "1"], False),
        (["0", "13/10"], False),
    ],
)
def test_an_audit_has_one_verdict(claimed, is_right):
    solved = roots("x^3 - x^2", [("-1", "1/2", 2), ("2/3", "2", 1)], ["-1", "1/2", "2"])
    lemma = {name: solved[name] for name in ("holds", "answer", "evidence")}
    answer = {"roots": claimed, "tolerance": "1/4"}
    assert verdict_of(audit("real_roots", solved["problem"], answer, [lemma], is_right))
    assert_only_rejected_by(
        "audit.verdict", audit("real_roots", solved["problem"], answer, [lemma], not is_right)
    )


def in_box(where, *steps):
    return empty(where, "bernstein", steps=list(steps))


def test_the_bounds_of_a_box():
    assert verdict_of(in_box([["-x^2", ">="], ["x - 1", "="]], 0))
    assert verdict_of(in_box([["-x^2", ">="], ["-x + 1", "="]], 0))
    assert_only_rejected_by("box.signs", in_box([["x^2 - 1", ">"], ["x", ">="], ["(-x + 2)/2", ">="]], 0))
    assert verdict_of(in_box([["x^2", ">"], ["(x)/2", ">="]], 0)).check == "box.bounds"
    assert verdict_of(in_box([["y^2", ">"], *UNIT], 0)).check == "box.bounds"
    assert_only_rejected_by("box.bounds", in_box([["-y^3", ">"], *UNIT], 0))
    assert verdict_of(in_box([["-1", ">"], *UNIT], 0, 0)).status == "malformed"


def outer_strip(side, *samples):
    """The solutions lie beyond 1, or below -1."""
    return plane([["x^2 - 1", ">"], [side, ">"]], ["-2", "-1/2", "1/2", "2"], [(at, ["0"]) for at in samples])


FAR_APART = [["i^2 - 2*b^2", ">"], ["b", ">="], ["-b + 1", ">="], ["i - 2", ">="], ["-i + 3", ">="]]


@pytest.mark.parametrize(
    ("check", "document"),
    [
        ("box.signs", in_box([["4*x^2 - 1", ">="], *UNIT], 0)),
        ("box.signs", empty(FAR_APART, "bernstein", "abcdefghi", steps=[0])),
        ("cells.variables", empty([["x - y", ">"], ["x", ">"]], "line", cuts=AROUND_ZERO)),
        ("cells.intervals", empty([["-x", ">"]], "line", cuts=AROUND_ZERO)),
        ("cells.roots", empty([["x^2 - x", "="], ["-2*x + 1", ">"]], "line", cuts=["-1", "1/4", "3/4", "2"])),
        ("cells.strips", outer_strip("x", "-2", "-1/2", "1/2", "3/4")),
        ("cells.strips", outer_strip("-x", "-3/4", "-1/2", "1/2", "2")),
        ("cells.strips", outer_strip("-x", "1/2", "-1/2", "1/2", "2")),
        ("isolation.root", roots("x^2 - 1", [("-1", "-1", 1), ("2", "3", 0)], ["-2", "0", "2"])),
        ("isolation.root", roots("x^2 - 1", [("-3", "-2", 0), ("1", "1", 1)], ["-2", "0", "2"])),
    ],
)
def test_every_part_is_checked(check, document):
    assert_only_rejected_by(check, document)


def test_every_cut_is_above_the_one_before():
    assert verdict_of(roots("x^2 + 1", [], ["2", "1", "3"])).status == "malformed"


def test_every_crossing_and_every_singular_point_has_a_line():
    samples = ["-2", "-1/2", "1"]
    strips = [(at, ["-3", "-3/2", "-3/4", "-1/4", "1/2", "2"]) for at in samples]
    assert verdict_of(plane([["y", ">"], ["y - x", ">"], ["-y - 1", ">"]], samples, strips))
    cuts = ["-1", "1/4", "3/4", "2"]
    two_points = [["x^2 + y^2", "="], ["x^2 - 2*x + y^2 + 1", "="]]
    lines = [["-1/4", "1/4"], ["0"], ["-1/4", "1/4"]]
    assert verdict_of(plane(two_points, cuts, [(at, ["0"]) for at in cuts], cuts, lines))


@pytest.mark.parametrize(("degree", "centre"), [(2, "141/100"), (7, "11/10")])
@pytest.mark.parametrize(
    ("f", "multiplicities"),
    [
        ("x^2 - _a*x + x - _a", (1, 1)),
        ("x^3 - 2*_a*x^2 + x^2 + _a^2*x - 2*_a*x + _a^2", (1, 2)),
        ("x^4 - 2*_a*x^2 + _a^2", (2, 2)),
    ],
)
def test_multiple_roots_over_a_small_and_a_large_field(degree, centre, f, multiplicities):
    field = {"type": "algebraic", "minimal": f"_a^{degree} - 2", "centre": [centre, "0"], "radius": "1/50"}
    f = f.replace("_a^2", "2") if degree == 2 else f
    listed = [("-2", "-1", multiplicities[0]), ("1", "2", multiplicities[1])]
    assert verdict_of(roots(f, listed, ["-2", "0", "2"], field={**field, "conjugate": "_a"}))


@pytest.mark.parametrize(
    ("claimed", "tolerance", "is_right"),
    [(["0", "1"], "0", True), (["0", "0"], "2", True), (["0"] * 4, "2", True), (["0", "0"], "0", False)],
)
def test_an_audit_of_two_double_roots(claimed, tolerance, is_right):
    solved = roots("x^4 - 2*x^3 + x^2", [("0", "0", 2), ("1", "1", 2)], ["-1", "1/2", "2"])
    lemma = {name: solved[name] for name in ("holds", "answer", "evidence")}
    answer = {"roots": claimed, "tolerance": tolerance}
    assert verdict_of(audit("real_roots", solved["problem"], answer, [lemma], is_right))


def test_an_audit_leaves_a_number_for_each_root():
    listed = [(at, at, 2) for at in ("-1", "0", "1")]
    solved = roots("x^6 - 2*x^4 + x^2", listed, ["-2", "-1/2", "1/2", "2"])
    lemma = {name: solved[name] for name in ("holds", "answer", "evidence")}
    assert verdict_of(
        audit("real_roots", solved["problem"], {"roots": ["0"] * 3, "tolerance": "1"}, [lemma], True)
    )


def test_any_positive_coefficients_rule_out_an_equation():
    assert verdict_of(in_box([["x^2 + 1", "="], *UNIT], 0))
