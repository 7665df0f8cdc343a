"""The library's own certificates, on inputs without the symmetries that hide a wrong check."""

import pytest
from forging import certificate, matrix, verdict_of

import certalg
from certalg import FilterBank

TALL = [["x", "1"], ["0", "1"], ["x*y", "y + 1"]]
DIVISOR, COFACTOR = [["x", "1"], ["0", "1"]], [["1", "0"], ["0", "1"], ["y", "1"]]
IDENTITY = [["1", "0"], ["0", "1"]]
TRIANGLE = [["z*w + 2*z + 1", "1"], ["0", "z"]]
TRANSFER = [["1/(2 - x)", "y/(3 - y)"]]


def transposed(rows):
    return list(map(list, zip(*rows, strict=True)))


def diagonal(a, b):
    return [[a, "0"], ["0", b]]


def lazy(sampling, *filters):
    return FilterBank(list(certalg.matrix([filters], variables=["x", "y"], laurent=True)[0]), sampling)


SOLVED = [
    (False, "complete", [DIVISOR], {}),
    (True, "complete_paraunitary", [["3/5", "4/5*z"]], {}),
    (True, "groebner", [[["x - sqrt(2)", "y"], ["y^2", "x + sqrt(2)"], ["x*y", "1"]]], {}),
    (True, "syzygies", [[["x", "y"], ["y", "0"], ["0", "x"], ["1", "x*y"]]], {}),
    (True, "syzygies", [["1/x + y", "x - 1/y", "x*y"]], {}),
    (False, "complete", [[["x", "y"]]], {}),
    (True, "left_divisor", [transposed(TALL)], {}),
    (False, "left_divisor", [[["y", "-x", "0"], ["z", "0", "-x"]]], {}),
    (True, "is_minor_prime", [[["x + y", "y + z", "z*x"]]], {}),
    (False, "is_minor_prime", [[["1/x", "y"], ["1", "1/y"]]], {}),
    (False, "is_minor_prime", [[["y", "1/x"], ["1/y", "1"]]], {}),
    (True, "primitive_factorization", [[["z*w", "w^2 + w", "w^2"]], "z"], {}),
    (True, "primitive_factorization", [[["w", "z*w + z"]], "z"], {}),
    (True, "matrix_fraction", [TRANSFER], {"side": "left"}),
    (
        True,
        "is_structurally_stable",
        [[["1/(2*x - 1)", "1/(3*y^2 - 1)"], ["1", "x/(3*x - 1)"]]],
        {"convention": "shift"},
    ),
    (True, "is_structurally_stable", [["1/(2*x - 1)", "1"]], {"convention": "shift"}),
    (True, "is_structurally_stable", [["1", "1/(2*x - 1)"]], {"convention": "shift"}),
    (False, "is_structurally_stable", [[["x^2/(2*x - 1)", "1"]]], {"convention": "shift"}),
    (False, "is_structurally_stable", [[["1", "x^2/(2*x - 1)"]]], {"convention": "shift"}),
    (True, "is_stable", ["3 - sqrt(2)*x - y"], {"method": "subdivision"}),
    (True, "is_stable", ["7 - I*x^2 - y + 2*x*y"], {"method": "subdivision"}),
    (True, "is_stable", ["9 - x^2 - 2*y^2 + 3*x*y + x^2*y^2"], {"method": "resultant"}),
    (True, "is_stable", ["9 + y - x*y + x^2"], {"method": "resultant"}),
    (True, "is_stable", ["9*x*y - x - 2"], {"convention": "shift"}),
    (False, "is_paraunitary", [[["1 + I*x", "2"], ["y", "I"]]], {}),
    (True, "synthesis_bank", [lazy([[2, 0], [0, 2]], "1", "x", "y", "x*y + 1")], {}),
    (True, "synthesis_bank", [lazy([[2, 1], [-1, 2]], "1", "x", "x^2", "x^3", "x^4")], {}),
    (True, "invert_rate_converter", [[1, 2, 3, 5, 7], 3, 2], {}),
    (
        True,
        "invert_rate_converter",
        [[[1, 2], [3, 5], [1, 7], [2, 1]], [[3, 0], [0, 2]], [[2, 0], [0, 1]]],
        {},
    ),
    (True, "invert_rate_converter", [[[1, 3, 1, 2], [2, 5, 7, 1]], [[2, 0], [0, 3]], [[1, 0], [0, 2]]], {}),
]
AUDITS = [
    (True, "syzygies", ["x", "y"], [["y", "-x"]]),
    (True, "primitive_factorization", ([["z*w", "w^2"]], "z"), ("2*w", [["z/2", "w/2"]])),
    (
        True,
        "primitive_factorization",
        (diagonal("w", "z"), "z"),
        ([["w", "w"], ["0", "1"]], [["1", "-z"], ["0", "z"]]),
    ),
    (True, "groebner", ["x", "y"], ["y", "0", "x"]),
    (False, "groebner", ["x", "y"], ["x"]),
    (False, "groebner", ["x", "y"], ["y"]),
    (False, "groebner", ["x*y"], ["x^2*y"]),
    (False, "groebner", ["x*y"], ["x*y", "x"]),
    (True, "groebner", diagonal("x", "x"), diagonal("x", "x")),
    (False, "groebner", diagonal("x", "x"), [["x", "0"]]),
    (False, "syzygies", [["x", "0"], ["y", "0"]], [["y", "-x"], ["1", "0"]]),
    (True, "complete", ["1", "x"], [["1", "0"], ["x", "1"]]),
    (False, "complete", ["1", "x"], IDENTITY),
    (True, "right_divisor", TALL, (COFACTOR, DIVISOR)),
    (True, "right_divisor", DIVISOR, (IDENTITY, DIVISOR)),
    (False, "right_divisor", TALL, (TALL, IDENTITY)),
    (False, "right_divisor", TALL, (COFACTOR, IDENTITY)),
    (True, "left_divisor", transposed(TALL), (transposed(DIVISOR), transposed(COFACTOR))),
    (True, "primitive_factorization", ("(w + 2)*(z + 1)", "z"), ("3*w + 6", "(z + 1)/3")),
    (False, "primitive_factorization", ("(w + 2)*(z + 1)", "z"), ("1", "(w + 2)*(z + 1)")),
    (False, "primitive_factorization", ("(w + 2)*(z + 1)", "z"), ("w + 2", "z")),
    (True, "hermite_form", (TRIANGLE, "z"), [["2*z*w^2 + 4*z*w + 2*w", "2*w"], ["0", "3*z"]]),
    (False, "hermite_form", (TRIANGLE, "z"), [["z*w + 2*z + 1", "2"], ["0", "z"]]),
    (False, "hermite_form", (TRIANGLE, "z"), [["z*w + 2*z", "1"], ["0", "z"]]),
    (False, "hermite_form", (TRIANGLE, "z"), [TRIANGLE[0], ["0", "z + 1"]]),
    (True, "matrix_fraction", "x/(2 - x)", ("x", "2 - x")),
    (True, "matrix_fraction", ["x/(2 - x)", "x^2/(2 - x)"], (["x", "x^2"], "2 - x")),
    (False, "matrix_fraction", "1/(2 - x)", ("x", "2*x - x^2")),
    (False, "matrix_fraction", "1/(2 - x)", ("1", "x")),
    (
        True,
        "factor_paraunitary",
        diagonal("2*x", "y"),
        [diagonal("x", "1"), diagonal("1", "y"), diagonal("2", "1")],
    ),
    (True, "factor_paraunitary", diagonal("x^2", "x"), [diagonal("x^2", "x")]),
    (False, "factor_paraunitary", diagonal("x", "1"), [diagonal("1", "x")]),
    (False, "factor_paraunitary", diagonal("2*x", "1"), [diagonal("2*x", "1")]),
    (False, "factor_paraunitary", diagonal("2*x", "1"), [diagonal("2", "1"), diagonal("x", "1"), IDENTITY]),
    (False, "factor_paraunitary", diagonal("2*x", "1"), [diagonal("x", "1"), diagonal("2", "1"), IDENTITY]),
    (False, "factor_paraunitary", diagonal("x^2", "1"), [diagonal("x^2", "1")]),
    (False, "factor_paraunitary", diagonal("x", "y"), [diagonal("x", "y")]),
    (False, "factor_paraunitary", "1 + x", ["1 + x"]),
]


def audit(task, problem, claimed):
    """A problem that is a tuple ends with the name of its main variable."""
    problem, options = (problem[0], {"variable": problem[1]}) if type(problem) is tuple else (problem, {})
    return certalg.audit(task, problem, claimed, **options)


def assert_proves(holds, result):
    document = result.certificate.to_dict()
    verdict = verdict_of(document)
    assert (verdict.status, verdict.holds) == ("valid", holds)
    assert not verdict_of({**document, "holds": not holds})


@pytest.mark.parametrize(("holds", "task", "inputs", "options"), SOLVED)
def test_solved(holds, task, inputs, options):
    assert_proves(holds, getattr(certalg, task)(*inputs, **options))


@pytest.mark.parametrize(("right", "task", "problem", "claimed"), AUDITS)
def test_audit(right, task, problem, claimed):
    assert_proves(right, audit(task, problem, claimed))


@pytest.mark.parametrize(("task", "problem", "claimed"), [row[1:] for row in AUDITS if row[0]])
def test_a_claimed_matrix_of_another_shape(task, problem, claimed):
    document = audit(task, problem, claimed).certificate.to_dict()
    for part in document["problem"]["claimed"].values():
        for stated in part if isinstance(part, list) else [part]:
            before = dict(stated)
            stated.update(columns=stated["columns"] + 1, rows=[[*row, "0"] for row in stated["rows"]])
            assert verdict_of(document).status == "malformed"
            stated.update(before)


def lemma(result):
    document = result.certificate.to_dict()
    return {name: document[name] for name in ("holds", "answer", "evidence")}


@pytest.mark.parametrize("side", ["right", "left"])
@pytest.mark.parametrize(
    ("right", "rows", "divisor", "reaches_the_cofactor"),
    [
        (True, TALL, DIVISOR, True),
        (False, TALL, IDENTITY, True),
        (False, TALL, diagonal("y", "1"), False),
        (False, diagonal("x", "0"), diagonal("x", "0"), False),
        (False, [["1", "y"]], IDENTITY, False),
    ],
)
def test_a_divisor_claimed_without_its_cofactor(side, right, rows, divisor, reaches_the_cofactor):
    lemmas = [lemma(lifted := certalg.lift(divisor, rows, variables=["x", "y"]))]
    if reaches_the_cofactor:
        lemmas.append(lemma(certalg.is_minor_prime(lifted.value)))
    turned = transposed if side == "left" else list
    problem = {"task": "divisor", "problem": {"matrix": matrix(*turned(rows)), "side": side}}
    for claimed, status in (
        (matrix(*turned(divisor)), "valid"),
        (matrix(*turned([[*row, "0"] for row in divisor])), "malformed"),
    ):
        problem["claimed"] = {"divisor": claimed}
        document = certificate("audit", problem, {}, {"method": "lemmas", "lemmas": lemmas}, right)
        assert verdict_of(document).status == status


def test_a_claimed_divisor_is_square():
    lemmas = [
        lemma(certalg.lift(["x", "y"], ["x", "y"])),
        lemma(certalg.is_minor_prime(IDENTITY, variables=["x", "y"])),
    ]
    problem = {"task": "divisor", "problem": {"matrix": matrix("x", "y"), "side": "right"}}
    problem["claimed"] = {"divisor": matrix("x", "y")}
    document = certificate("audit", problem, {}, {"method": "lemmas", "lemmas": lemmas})
    assert verdict_of(document).status == "malformed"


@pytest.mark.parametrize(
    ("task", "claimed"), [("factor_paraunitary", {"factors": []}), ("left_inverses", {})]
)
def test_a_claim_that_no_judge_reads(task, claimed):
    problem = {"task": task, "problem": {"matrix": matrix("1")}, "claimed": claimed}
    assert (
        verdict_of(certificate("audit", problem, {}, {"method": "lemmas", "lemmas": []})).status
        == "malformed"
    )
