"""Factors, forms and filter banks, with the one fault in each row, column or term in turn."""

from itertools import product

import pytest
from forging import assert_only_rejected_by, certificate, matrix, order, verdict_of

PRODUCT = {"method": "product"}
GAUSSIAN = {"type": "algebraic", "minimal": "_a^2 + 1", "centre": ["0", "1"], "radius": "1/10"}
GAUSSIAN["conjugate"] = "-_a"


def diagonal(*entries):
    return [[f if i == j else "0" for j in range(len(entries))] for i, f in enumerate(entries)]


def identity(size):
    return matrix(*diagonal(*"1" * size), columns=size)


def about(kind, rows, answer, evidence=PRODUCT, holds=True, problem=None, **ring):
    return certificate(kind, {"matrix": matrix(*rows), **(problem or {})}, answer, evidence, holds, **ring)


def form(kind, rows, evidence=PRODUCT, laurent=False, **answer):
    return about(kind, rows, answer, evidence, problem={"variable": "x"}, laurent=laurent)


def hermite(*rows, **ring):
    return form("hermite_form", rows, form=matrix(*rows), left=identity(len(rows)), **ring)


def smith(rows, *quotients):
    evidence = {"method": "quotients", "quotients": [[top, "1"] for top in quotients]}
    sides = {"left": identity(len(rows)), "right": identity(len(rows[0]))}
    return form("smith_form", rows, evidence, form=matrix(*rows), **sides)


def bezout(*rows):
    return form("bezout_identity", rows, combination=identity(2), remainder=matrix(*rows))


def coprime(rows, *proof):
    return {"method": "coprime", "rows": rows, "proof": [{"others": o, "cofactors": c} for o, c in proof]}


UNIT = coprime([[0]], (["0"], ["1"]), (["0"], ["1"]))


def shared(rows, common, *reduced):
    return about(
        "is_minor_prime", rows, {}, {"method": "factor", "factor": common, "reduced": reduced}, False
    )


def fraction(tops, bottoms, numerator, **ring):
    problem = {"numerators": matrix(*tops), "denominators": matrix(*bottoms), "side": "right"}
    answer = {"numerator": matrix(*numerator), "denominator": matrix("1")}
    return certificate("matrix_fraction", problem, answer, UNIT, **ring)


def structurally_stable(**ring):
    problem = {"numerators": identity(1), "denominators": identity(1), "convention": "delay"}
    evidence = {"method": "fraction", "fraction": {"numerator": identity(1), "denominator": identity(1)}}
    evidence |= {"coprime": UNIT, "proof": {"method": "inverse", "inverse": "1"}}
    return certificate("is_structurally_stable", problem, {}, evidence, **ring)


def no_divisor(rows, common, *reduced):
    basis, derivation = matrix(*reduced, columns=1), {"steps": [], "results": list(range(len(reduced)))}
    evidence = {"method": "codimension", "factor": common, "reduced": reduced, "basis": basis}
    evidence |= {
        "order": order(variables="xyz"),
        "proof": {"derivation": derivation, "auxiliary": matrix(columns=1)},
    }
    return about("divisor", rows, {}, evidence, False, {"side": "right"}, variables="xyz")


def elementary(entries, *steps):
    return about("factor_elementary", diagonal(*entries), {"steps": steps, "diagonal": entries})


def column(given, *steps):
    return certificate("reduce_column", {"column": given}, {"steps": steps}, PRODUCT)


def normalized(f, image=None, substitution=("x", "y"), variables="xy"):
    answer = {"substitution": substitution, "polynomial": image or f}
    evidence = {"method": "substitution"}
    return certificate(
        "normalize_laurent", {"polynomial": f}, answer, evidence, True, variables, laurent=True
    )


def causal(given, claimed=None):
    unit, entries = identity(len(given)), matrix(*claimed or given, columns=1)
    answer = {"substitution": ["x", "y"], "transformation": unit, "column": entries}
    evidence = {"method": "substitution", "inverse": unit}
    return certificate(
        "causal_conversion", {"column": matrix(*given, columns=1)}, answer, evidence, laurent=True
    )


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


def stuck(*rows):
    """The first column becomes twice itself plus the second."""
    evidence = {"method": "leading_terms", "left": [], "right": [[0, 1, "1"], [1, 0, "1"]]}
    return about("factor_elementary", rows, {}, evidence, False)


IDENTITY, HALF = diagonal("1", "1"), [["(1)/2", "(1)/2"]] * 2
UNSHAPED = about("factor_matrix", ["1"], {"factors": [identity(1)] * 2}, problem={"determinants": ["1"]})

VALID = [
    structurally_stable(),
    hermite(["x", "1"], ["0", "x"], ["0", "0"], ["0", "0"]),
    hermite(["1", "0"], ["0", "1"]),
    hermite("x*y + 2*x"),
    smith([["1"], ["0"]]),
    smith(diagonal("1", "x", "x^2"), "x", "x"),
    about("is_minor_prime", ["0", "1"], {}, coprime([[0], [1]], *[(["0"], ["0", "1"])] * 2)),
    about("is_minor_prime", ["1", "x*y"], {}, coprime([[0], [1]], *[(["0"], ["1", "0"])] * 2)),
    about(
        "is_minor_prime", ["x*y^-1", "0"], {}, coprime([[0], [1]], *[(["0"], ["1", "0"])] * 2), laurent=True
    ),
    shared([["x", "x*y"]], "x", "1", "y"),
    shared([["x", "1", "2"], ["y", "3", "x"], ["1", "y", "5"]], "-x^2*y + 2*y^2 + 16*x - 5*y - 6", "1"),
    shared([["0", "x"], ["1", "0"]], "x", "-1"),
    fraction(["x", "y"], ["1", "1"], ["x", "y"], field=7),
    elementary(["2", "3"]),
    column(matrix("1")),
    stuck(["x^3 + x", "-2*x^3"], ["x^3 + y", "-2*x^3"]),
    normalized("x^2 + x*y + x + 1"),
    normalized("x + y^2", "y + x^2", ("y", "x")),
    normalized("x", substitution=["x"], variables="x"),
    causal(["1 + x*y"]),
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
    ("minors.codimension", no_divisor([["0", "0"]] * 3, "0", "x", "y", "z")),
    ("minors.codimension", no_divisor([["1", "0", "0"]], "1")),
    (
        "coprime.degree",
        about("is_minor_prime", ["0", "x*y + 1"], {}, coprime([[0], [1]], *[(["0"], ["0", "1"])] * 2)),
    ),
    ("inverse.product", about("left_inverse", diagonal("x", "1"), {"inverse": identity(2)})),
    ("form.reduced", hermite(["1", "x", "0"], ["0", "x", "0"], ["0", "0", "1"])),
    ("form.reduced", hermite(["1", "0", "x"], ["0", "1", "0"], ["0", "0", "x"])),
    ("form.reduced", hermite(["1", "0", "0"], ["0", "1", "x"], ["0", "0", "x"])),
    ("form.monic", hermite(*diagonal("2", "1"))),
    ("form.monic", hermite(*diagonal("1", "2"))),
    ("form.divides", smith(diagonal("x", "1", "1"), "1", "1")),
    ("form.divides", smith(diagonal("1", "x", "1"), "x", "1")),
    ("form.free", bezout(["1", "0"], ["x", "1"])),
    (
        "form.invertible",
        about(
            "primitive_factorization",
            ["x"],
            {"cofactor": matrix("1"), "divisor": matrix("x")},
            UNIT,
            problem={"side": "right", "variable": "x"},
        ),
    ),
    ("minors.factor", shared(["1", "x"], "x", "1", "1")),
    ("fraction.product", fraction(["x", "y"], ["1", "1"], ["1", "y"])),
    ("fraction.product", fraction(["x", "y"], ["1", "1"], ["x", "1"])),
    ("elementary.units", elementary(["1", "x"])),
    ("elementary.off_diagonal", elementary(["1", "1"], [0, 0, "0"], [0, 1, "0"])),
    ("elementary.off_diagonal", elementary(["1", "1"], [0, 1, "0"], [0, 0, "0"])),
    ("elementary.column", column(matrix(columns=1))),
    ("conversion.ends", normalized("0")),
    ("conversion.ends", normalized("x^2*y + x^2 + x + 1")),
    ("conversion.congruent", causal(["1 + x*y + x"])),
    ("conversion.congruent", causal([])),
    ("conversion.image", causal(["1", "x"], ["1", "y"])),
    ("conversion.image", causal(["x", "x"], ["1", "x"])),
    ("conversion.invertible", normalized("1", substitution=[], variables="")),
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
        hermite("1", laurent=True),
        fraction(["x"], ["1"], ["x"], laurent=True),
        fraction(["0", "y"], ["0", "1"], ["x", "y"]),
        fraction([["0", "y"]], [["0", "1"]], ["1"])
        | {"answer": {"numerator": matrix(["x", "y"]), "denominator": identity(2)}}
        | {"evidence": {**UNIT, "rows": [[0, 1]]}},
        structurally_stable(field=7),
        fraction(["x"], ["1", "1"], ["x"]),
        UNSHAPED,
        about("factor_matrix", ["1"], {}, holds=False, problem={"determinants": []}),
        column(matrix(["1", "0"])),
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
        shared([["1", "1"]] * 201, "x"),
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
