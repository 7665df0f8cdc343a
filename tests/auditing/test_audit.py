import pickle
from unittest import mock

import pytest
from hypothesis import given
from hypothesis import strategies as st

import certalg
from certalg import FilterBank, InputError, Matrix, audit
from certalg.testing import (
    invertible_matrices,
    matrices,
    modules,
    non_unimodular_matrices,
    rings,
    unimodular_matrices,
)

A = [["w + z^2", "w + z^2 + z"], ["z^2 - z", "z^2 - 1"]]
COLUMN, IDEAL = ["x", "y", "1 - x*y"], ["x*y - 1", "y^2 - 1"]
TRANSFER = [["1/(3 - x - y)", "x/(2 - y)"]]


@given(st.data(), modules(rings(["QQ", "GF(2)", "GF(32003)", "QQ(I)"], laurent=False)))
def test_a_basis_passes_in_any_valid_form(data, case):
    basis, ring = case.answer, case.answer.ring
    members = data.draw(matrices(ring, 2, len(basis), 1)) @ basis
    rows = data.draw(st.permutations([*(-basis), *members]))
    assert audit("groebner", case.problem, Matrix(ring, rows))
    result = audit("groebner", case.problem, basis[1:])
    assert (result.holds, result.value) == (False, basis)


@pytest.mark.slow
@given(st.data(), unimodular_matrices())
def test_any_inverse_and_any_generators_pass(data, case):
    matrix, family = case.problem, certalg.left_inverses(case.problem).value
    assert audit("left_inverse", matrix, family.at(data.draw(matrices(matrix.ring, *family.parameter_shape))))
    assert not audit("left_inverse", matrix, case.answer * matrix.ring.gens[0])
    kernel = data.draw(invertible_matrices(matrix.ring, len(family.kernel))) @ family.kernel
    assert audit("syzygies", matrix, kernel)
    assert not len(kernel) or "is not generated" in audit("syzygies", matrix, kernel[1:]).reason


@given(unimodular_matrices() | non_unimodular_matrices(), st.booleans())
def test_bare_verdicts(case, claimed):
    assert audit(case.task, case.problem, claimed).holds == (claimed == case.holds)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("task", "inputs"),
    [
        ("groebner", [["1/x - y", "x^2*y - x*y"]]),
        ("lift", [IDEAL, ["x - y"]]),
        ("right_inverse", [[COLUMN]]),
        ("complete", [COLUMN]),
        ("complete_paraunitary", [["3/5", "4/5*z"]]),
        ("factor_paraunitary", [["3/5", "4/5*z^2"]]),
        ("factor_elementary", [[["2", "x"], ["2*y", "1 + x*y"]]]),
        ("reduce_column", [COLUMN]),
        ("factor_matrix", [A, ["w", "z - 1"]]),
        ("right_divisor", [[*A, ["w", "w"]]]),
        ("left_divisor", [[["x*y", "x^2"]]]),
        ("common_left_divisor", [A, ["w", "z"]]),
        ("gcd", [["x^2 - y^2", "x*z + y*z"]]),
        ("primitive_factorization", [A]),
        ("hermite_form", [A]),
        ("smith_form", [A]),
        ("bezout_identity", [A, [["w", "z"]]]),
        ("matrix_fraction", [TRANSFER]),
        ("is_stable", ["3 - x - y"]),
        ("left_inverse", [FilterBank([[1, 1], [1, -1]], 2)]),
    ],
)
def test_our_own_answers_pass(task, inputs):
    solved = getattr(certalg, task)(*inputs)
    result = audit(task, tuple(inputs) if len(inputs) > 1 else inputs[0], solved)
    assert (result.holds, result.reason) == (True, None)
    assert type(pickle.loads(pickle.dumps(result)).value) is type(solved.value)


@pytest.mark.parametrize(
    ("task", "problem", "claimed", "reason"),
    [
        ("groebner", IDEAL, ["1"], "element 0 is outside the ideal: it leaves the remainder 1"),
        ("groebner", IDEAL, ["y^2 - 1"], "generator 0 is missed: it leaves the remainder x*y - 1"),
        ("groebner", IDEAL, IDEAL, "the S-pair of elements 0 and 1 leaves the remainder x - y"),
        ("groebner", ["x + 1/y"], ["x^2*y + x"], "generator 0 is missed"),
        ("groebner", certalg.matrix(["x*y - x"], laurent=True), ["x*y - x"], "holds y - 1, which is missed"),
        (
            "change_matrix",
            (IDEAL, ["x - y"]),
            [["y", "x"]],
            "entry (0, 0) of cofactors * generators is off by",
        ),
        ("syzygies", ["x", "y"], [["y", "x"]], "row 0 is not a syzygy: it gives 2*x*y"),
        ("syzygies", ["x", "y"], [], "is not generated"),
        ("left_inverse", COLUMN, ["y", "1/2", "1"], "entry (0, 0) of G * H is off by 1/2*y"),
        ("right_inverse", [COLUMN], ["0", "0", "1"], "of H * G is off by -x*y"),
        ("complete", ["1", "x"], [["1", "0"], ["x", "x"]], "the determinant x is not a unit"),
        ("complete", ["1", "x"], [["1", "0"], ["0", "1"]], "entry (1, 0) of the completion"),
        ("complete_paraunitary", ["1", "0"], [["1", "1"], ["0", "1"]], "of U~ * U"),
        (
            "factor_paraunitary",
            [["1", "0"], ["0", "z^2"]],
            [[["1", "0"], ["0", "z^2"]]],
            "factor 0 has degree 2",
        ),
        ("factor_paraunitary", "1 + z", ["1 + z"], "V~ * V for factor 0"),
        ("factor_elementary", [["1", "x"], ["0", "1"]], [(1, 0, "x")], "of the product"),
        ("factor_elementary", "x + 1", [(0, 0, "x")], "step 0 lies on the diagonal"),
        ("factor_elementary", "x", ([], ["x"]), "entry 0 is not a unit"),
        ("reduce_column", COLUMN, [], "of the reduced column"),
        ("factor_matrix", ("x*y", ["x", "y"]), ["y", "x"], "factor 0 has the determinant y, not x"),
        ("gcd", ["x^2*y", "x^2"], "x", "have the common factor x"),
        ("right_divisor", [["x", 0], [0, "y"], ["x", "y"]], [["x", 0], [0, 1]], "have the common factor y"),
        ("gcd", ["x^2*y", "x^2"], "y", "does not divide row 1"),
        ("right_divisor", ["x^2*y", "x^2"], (["y", "1"], "x"), "of the product"),
        (
            "right_divisor",
            [["x", 0], ["y", 0], [0, 0]],
            ([["x", 0], ["y", 0], [0, 1]], [[1, 0], [0, 0]]),
            "singular",
        ),
        ("primitive_factorization", "w*(z + 1)", ("1", "w*(z + 1)"), "factor without w is z + 1"),
        ("smith_form", [["z", "0"], ["0", "z + 1"]], [["z", "0"], ["0", "z + 1"]], "row 0 is not (1, 0)"),
        ("bezout_identity", ("z", "z"), ("1", "0", "z"), "holds z"),
        ("matrix_fraction", "1/(2 - x)", ("x", "2*x - x^2"), "not coprime"),
        ("matrix_fraction", "1/(2 - x)", ("1", "x"), "row 0 of the fraction"),
        ("is_stable", "2 - x - y", True, "the answer is no"),
    ],
)
def test_reasons(task, problem, claimed, reason):
    result = audit(task, problem, claimed)
    assert not result
    assert reason in result.reason
    assert "WRONG" in certalg.verify(result.certificate).message


def test_an_inverse_is_checked_without_solving():
    with mock.patch("certalg.tasks.modules.left_inverse.decide", side_effect=AssertionError):
        result = audit("left_inverse", COLUMN, [["1", "1", "1"]])
        assert "Reason" in repr(result)
    assert result.value @ certalg.matrix(COLUMN) == certalg.matrix("1")


def test_the_answer_may_enlarge_the_field_and_nothing_else():
    assert audit("groebner", ["x - 1"], ["sqrt(2)*x - sqrt(2)"])
    with pytest.raises(InputError, match="no negative powers"):
        audit("left_inverse", ["x"], ["1/x"])
    with pytest.raises(InputError, match="not among the variables"):
        audit("left_inverse", ["x", "1"], [["t", "1 - t*x"]])


@pytest.mark.parametrize(
    ("task", "problem", "claimed", "message"),
    [
        ("integrate", ["x"], ["x"], "unknown task"),
        ("lift", ["x"], ["x"], "two inputs"),
        ("left_inverse", COLUMN, [["1", "2"]], "must be 1x3, but is 1x2"),
        ("is_stable", "3 - x - y", "x", "only a claimed True or False"),
        ("factor_elementary", "1", [(0, 5, "1")], "each claimed step"),
        ("matrix_fraction", "x", "x", "must be a tuple"),
    ],
)
def test_errors(task, problem, claimed, message):
    with pytest.raises(InputError, match=message):
        audit(task, problem, claimed)
