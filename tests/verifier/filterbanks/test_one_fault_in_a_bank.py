"""Paraunitary matrices and filter banks, with the one fault in each row, column or term in turn."""

from itertools import product

import pytest
from forging import (
    PRODUCT,
    about,
    assert_only_rejected_by,
    certificate,
    diagonal,
    identity,
    matrix,
    verdict_of,
)

GAUSSIAN = {"type": "algebraic", "minimal": "_a^2 + 1", "centre": ["0", "1"], "radius": "1/10"}
GAUSSIAN["conjugate"] = "-_a"


def defect(**changes):
    return {
        "scale": "1",
        "row": 0,
        "column": 0,
        "monomial": "1",
        "coefficient": "0",
        "error_bound": "9",
    } | changes


def lossy(rows, scaled=False, **changes):
    problem = {"up_to_scale": scaled, "tolerance": "0"}
    return about("is_paraunitary", rows, defect(**changes), holds=False, problem=problem)


def near(*rows):
    return about("paraunitary_near", rows, {"matrix": identity(2), "distance": "1/2"})


def stages(rows, *factors, delay="1", **ring):
    answer = {
        "delay": delay,
        "stages": [[z, matrix(*p)] for z, p in factors],
        "constant": identity(len(rows)),
    }
    return about("factor_paraunitary", rows, answer, **ring)


def sampled(document, *sampling):
    ring = {"laurent": True, "sampling": [list(map(str, row)) for row in sampling or [[1, 0], [0, 1]]]}
    return {**document, "ring": document["ring"] | ring}


def pair(synthesis="1", delay="1", tolerance="0", **ring):
    problem = {"analysis": ["1"], "synthesis": [synthesis], "up_to_scale": False, "tolerance": tolerance}
    return certificate("check_reconstruction", problem, {"delay": delay, "defect": defect()}, PRODUCT, **ring)


def infeasible(rows, support, multipliers):
    evidence = {"method": "multipliers", "multipliers": matrix(*multipliers)}
    return about("least_energy_synthesis", rows, {}, evidence, False, {"support": matrix(*support)})


IDENTITY, HALF = diagonal("1", "1"), [["(1)/2", "(1)/2"]] * 2
VALID = [
    lossy(["0"], scaled=True, coefficient="-1"),
    lossy(["1 + x"], monomial="x^-1", coefficient="1"),
    near(["1", "(x + 1)/2"], ["0", "1"]),
    stages(
        [["(x*y + x)/2", "(x*y - x)/2"], ["(y - 1)/2", "(y + 1)/2"]], ("x", diagonal("1", "0")), ("y", HALF)
    ),
    about("complete_paraunitary", ["x*_a"], {"completion": matrix("x*_a")}, field=GAUSSIAN),
    about("complete_paraunitary", [["1", "1"]], {}, holds=False),
    about("factor_paraunitary", [["1", "x"]], {}, holds=False),
    sampled(pair("x*y^2", "x*y^2", "49/100")),
    infeasible([["0", "1"]], ["1", "1"], diagonal("1", "0")),
    infeasible([["1", "0"]], ["1", "1"], diagonal("0", "1")),
]


FORGERIES = [
    ("defect.bound", lossy(diagonal("2", "1"), coefficient="3", error_bound="2")),
    ("defect.bound", lossy(diagonal("1", "2"), row=1, column=1, coefficient="3", error_bound="2")),
    ("paraunitary.varies", about("factor_paraunitary", ["1", "x"], {}, holds=False)),
    ("paraunitary.defective", about("complete_paraunitary", ["1", "0"], {}, holds=False)),
    ("paraunitary.stage", stages([["x", "x - 1"], ["0", "1"]], ("x", [["1", "1"], ["0", "0"]]))),
    ("energy.infeasible", infeasible(IDENTITY, [["1", "1"]] * 2, diagonal("1", "0"))),
]


@pytest.mark.parametrize("document", VALID)
def test_valid(document):
    assert verdict_of(document), verdict_of(document)


@pytest.mark.parametrize(("check", "document"), FORGERIES)
def test_forgery(check, document):
    assert_only_rejected_by(check, document)


@pytest.mark.parametrize(("i", "j", "far"), list(product((0, 1), (0, 1), ("(4*x^2 + x)/4", "(x^2 + 4*x)/4"))))
def test_one_distant_coefficient(i, j, far):
    rows = diagonal("1", "1")
    rows[i][j] = far.replace(")", " + 4)") if i == j else far
    assert_only_rejected_by("paraunitary.distance", near(*rows))


@pytest.mark.parametrize(
    "document",
    [
        stages(["x + 1"], delay="x + 1"),
        stages(["1"], field=7),
        about("complete_paraunitary", [[]], {"completion": identity(1)}),
        about("complete_paraunitary", ["1"], {"completion": matrix(["1", "0"])}),
        pair(),
        sampled(pair(field=7)),
        sampled(pair(tolerance="1/2")),
        infeasible(["0"], [["1", "1"]], ["1"]),
    ],
)
def test_malformed(document):
    assert verdict_of(document).status == "malformed"


@pytest.mark.parametrize(
    "document",
    [
        sampled(pair(), [-20001, 0], [0, 1]),
    ],
)
def test_limits(document):
    assert verdict_of(document).status == "limit"


def test_a_lattice_has_as_many_cosets_as_its_determinant_and_zero_comes_first():
    for a, b, c, d in product((-2, 0, 1, 3), repeat=4):
        if count := abs(a * d - b * c):
            answer = {"inverse": matrix("1", *"0" * (count - 1))}
            document = certificate("right_inverse", {"matrix": {"analysis": ["1"]}}, answer, PRODUCT)
            assert verdict_of(sampled(document, [a, b], [c, d]))


def test_a_lattice_in_three_dimensions():
    problem, answer = {"matrix": {"analysis": ["1"]}}, {"inverse": matrix("1", *"0" * 12)}
    document = certificate("right_inverse", problem, answer, PRODUCT, variables="xyz")
    assert verdict_of(sampled(document, [2, 1, 0], [0, 2, 1], [1, 0, 3]))


@pytest.mark.parametrize("far", ["(4*x^2*_a + x + 4)/4", "(x^2 + 4*x*_a + 4)/4", "(x + 8)/4"])
def test_one_distant_coefficient_in_a_number_field(far):
    document = about("paraunitary_near", [far], {"matrix": identity(1), "distance": "1/2"}, field=GAUSSIAN)
    assert_only_rejected_by("paraunitary.distance", document)


@pytest.mark.parametrize(
    "changes", [{"scale": "0", "coefficient": "-1"}, {"scale": "1 + x", "monomial": "x", "coefficient": "1"}]
)
def test_a_scale_is_a_constant_that_is_not_zero(changes):
    problem = {"up_to_scale": True, "tolerance": "1"}
    assert_only_rejected_by(
        "defect.scale", about("is_paraunitary", ["1"], defect(**changes), problem=problem)
    )


def test_the_cosets_come_in_lexicographic_order():
    for place, (i, j) in enumerate(product(range(3), repeat=2)):
        answer = {"inverse": matrix(*("1" if k == place else "0" for k in range(9)))}
        document = certificate("right_inverse", {"matrix": {"analysis": [f"x^-{i}*y^-{j}"]}}, answer, PRODUCT)
        assert verdict_of(sampled(document, [3, 0], [0, 3]))
