from math import prod

import pytest
import sympy
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from sympy.matrices.normalforms import smith_normal_form

import certalg
from certalg import InputError, Matrix, Ring, Undecided
from certalg.engines.factors.free_bases import free_basis
from certalg.testing import (
    invertible_matrices,
    matrices,
    polynomials,
    rings,
    stable_polynomials,
    unstable_polynomials,
)

FIELDS = ("QQ", "QQ", "GF(2)", "GF(7)", "GF(32003)", "QQ(sqrt(2))")
PLANES = rings(FIELDS, laurent=False)


def nonsingular(ring, size, degree=1):
    shifted = matrices(ring, size, size, degree).map(lambda m: m + Matrix.identity(ring, size) * ring.gens[0])
    return shifted.filter(Matrix.det)


def same_rows(first, second):
    return certalg.lift(first, second).holds and certalg.lift(second, first).holds


@pytest.mark.slow
@settings(max_examples=settings().max_examples // 2)
@given(st.data(), rings(FIELDS), st.integers(1, 3))
def test_planted_factors_are_recovered(data, ring, size):
    first, second = (data.draw(nonsingular(ring, size)) for _ in range(2))
    determinants = [first.det(), second.det()]
    left, right = certalg.factor_matrix(first @ second, determinants).value
    if certalg.gcd(determinants).value == 1:
        assert same_rows(right, second)
        assert same_rows(left.T, first.T)
    swapped = certalg.factor_matrix(first @ second, [determinants[1], 1, determinants[0]]).value
    assert prod(swapped) == first @ second
    assert not certalg.factor_matrix(first @ second, [determinants[0] * (ring.gens[0] + 1), determinants[1]])


def test_factors_when_the_rank_drops_by_more_than_one():
    p = "(x^2 + y^3 + 1)"
    factors = certalg.factor_matrix([[p, 0, 0], [0, p, 0], [0, 0, p]], [p, f"{p}^2"]).value
    assert factors[0].det() == certalg.polynomial(p)


@pytest.mark.slow
@settings(max_examples=settings().max_examples // 2)
@given(st.data(), rings(FIELDS, max_variables=3), st.integers(1, 2))
def test_planted_divisors_are_recovered(data, ring, size):
    cofactor, divisor = (
        data.draw(invertible_matrices(ring, size + 1))[:, :size],
        data.draw(nonsingular(ring, size)),
    )
    product = cofactor @ divisor
    assert same_rows(certalg.right_divisor(product).divisor, divisor)
    assert prod(certalg.left_divisor(product.T).value) == product.T
    common = certalg.common_right_divisor(product[:1], product[1:])
    assert [part @ common.value for part in common.cofactors] == [product[:1], product[1:]]
    assert certalg.common_left_divisor(product[:1].T, product[1:].T).cofactors[0].shape == (size, 1)
    assert certalg.is_zero_prime(cofactor.T)
    assert certalg.is_minor_prime(cofactor)
    assert certalg.is_minor_prime(product.T).holds == divisor.det().is_unit()


@pytest.mark.slow
@given(st.data(), PLANES)
def test_divisors_whose_cofactor_has_zeros(data, ring):
    product = data.draw(matrices(ring, 3, 2, 1)) @ data.draw(nonsingular(ring, 2))
    assume(certalg.is_minor_prime(product).factor)
    cofactor, divisor = certalg.right_divisor(product).value
    assert cofactor @ divisor == product
    assert certalg.is_minor_prime(cofactor)


def test_three_variables():
    x, y, z = (ring := Ring(["x", "y", "z"])).gens
    divisor = Matrix(ring, [[x + z, y], [1, z]])
    for cofactor in (
        [[x, 0], [y, x], [z, y]],
        [[1 + x * y, x], [y * y, y + z], [x * x, 1 + x * z], [1 - x * y, z]],
    ):
        assert same_rows(certalg.right_divisor(Matrix(ring, cofactor) @ divisor).divisor, divisor)
    koszul = Matrix(ring, [[y, z], [-x, 0], [0, -x]])
    assert certalg.right_divisor(koszul).route == "codimension"
    with pytest.raises(Undecided, match="nothing here proves"):
        certalg.right_divisor(koszul.above(koszul[:1]))


def test_a_free_module_with_no_redundant_generator():
    rows = certalg.matrix([["1 + x*y*z", "0"], ["x^2", "0"], ["y^2", "z"], ["x*y^2", "x*z"]])[:3]
    basis = free_basis(rows, None)
    assert len(basis) == 2
    assert same_rows(basis, rows)
    assert free_basis(certalg.matrix(["x", "y", "z"]), None) is None


@given(st.data(), rings(FIELDS, max_variables=3))
def test_gcds(data, ring):
    common, f = (data.draw(polynomials(ring).filter(bool)) for _ in range(2))
    result = certalg.gcd([common * f, 0, common * (f * ring.gens[0] + 1)])
    assert (result.value / common).is_unit()
    assert result.cofactors[0] * result.value == common * f


def test_coprime_over_a_field_without_a_good_point():
    assert (
        certalg.gcd(["(y^2 + y)*x + 1", "(y^2 + y)*x^2 + x*y^2 + x*y + y^2 + y + 1"], field="GF(2)").value
        == 1
    )


@pytest.mark.slow
@given(st.data(), PLANES, st.sampled_from(["left", "right"]))
def test_primitive_factorizations(data, ring, side):
    z, w = ring.gens[0], ring.gens[-1]
    planted = data.draw(invertible_matrices(ring, 2)) @ Matrix(ring, [[w * w + w + 1, z], [0, w]])
    product = planted @ Matrix(ring, [[z, 1, 0], [0, z + w, 1]])
    matrix = product if side == "left" else product.T
    result = certalg.primitive_factorization(matrix, "x", side)
    assert prod(result.value) == matrix
    assert (result.divisor.det() / (planted.det() if z != w else 1)).is_unit()


@given(st.data(), PLANES, st.integers(1, 3), st.integers(1, 3))
def test_forms_depend_on_the_module_alone(data, ring, rows, columns):
    matrix, variable = data.draw(matrices(ring, rows, columns, 1)), ring.variables[-1]
    mixed = data.draw(invertible_matrices(ring, rows, 2)) @ matrix
    for form in (certalg.hermite_form, certalg.smith_form):
        first, second = form(matrix, variable), form(mixed, variable)
        assert first.left @ matrix @ (first.right or Matrix.identity(ring, columns)) == first.value
        for a, b in zip(first.value, second.value, strict=True):
            scales = [next(filter(None, row), ring.one) for row in (a, b)]
            assert [f * scales[1] for f in a] == [f * scales[0] for f in b]
        assert len(ring.variables) == 2 or first.value == second.value


@settings(max_examples=10)
@given(nonsingular(Ring(["x"]), 3, 2))
def test_smith_forms_agree_with_sympy(matrix):
    x = sympy.Symbol("x")
    expected = smith_normal_form(matrix.to_sympy(), sympy.QQ[x]).diagonal()
    assert list(certalg.smith_form(matrix).value.to_sympy().diagonal()) == [
        sympy.Poly(f, x).monic().as_expr() for f in expected
    ]


@given(st.data(), PLANES)
def test_bezout_identities(data, ring):
    stack = data.draw(invertible_matrices(ring, 3))[:, :2] * (
        ring.gens[-1] if len(ring.variables) == 2 else 1
    )
    first, second, remainder = certalg.bezout_identity(stack[:2], stack[2:]).value
    assert first @ stack[:2] + second @ stack[2:] == remainder == remainder.subs(x=0)
    assert not certalg.bezout_identity(stack[:2] * ring.gens[0], stack[2:] * ring.gens[0])


def entries_of(numerator, denominator):
    """The text of N D^-1, for size 2."""
    (a, b), (c, d) = denominator
    product = numerator @ Matrix(numerator.ring, [[d, -b], [-c, a]])
    return [[f"({f})/({denominator.det()})" for f in row] for row in product]


@pytest.mark.slow
@settings(max_examples=20)
@given(st.data(), rings(FIELDS, 2, 2, laurent=False))
def test_fractions_have_the_planted_denominator(data, ring):
    denominator = data.draw(nonsingular(ring, 2))
    numerator = Matrix.identity(ring, 2) + data.draw(matrices(ring, 2, 2, 1)) @ denominator
    for side in ("right", "left"):
        _, found = certalg.matrix_fraction(
            entries_of(numerator, denominator), side, variables="x y", field=ring.field
        ).value
        assert (found.det() / denominator.det()).is_unit()


@settings(max_examples=10)
@given(stable_polynomials(Ring(["x", "y"]), 1) | unstable_polynomials(Ring(["x", "y"]), 1))
def test_structural_stability(case):
    f = case.problem
    for b, convention in (
        (f, None),
        (f.paraconjugate(), None),
        (f.paraconjugate() * prod(f.ring.gens), "shift"),
    ):
        top = "x*y" if convention else "1"
        result = certalg.is_structurally_stable([[f"{top}/({b})", "1"], ["0", f"({b})/({b})"]], convention)
        assert (result.holds, result.witness is None) == (case.holds, case.holds)


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        (certalg.factor_matrix, ([["x", "y"], ["x", "y"]], ["0"]), "rank-deficient"),
        (certalg.factor_matrix, ([["x*y*z"]], ["x", "y*z"]), "at most two variables, but the input has 3"),
        (certalg.factor_matrix, ([["x", "y"]], ["x"]), "square matrix"),
        (certalg.right_divisor, ([["x", "y"]],), "independent columns"),
        (certalg.common_right_divisor, ([["x", "y"]], [["x"]]), "equally many columns"),
        (certalg.gcd, (["0", "0"],), "not all zero"),
        (certalg.hermite_form, (["x", "y", "z"],), "at most two variables"),
        (certalg.smith_form, (["1/x"],), "polynomial ring"),
        (certalg.smith_form, (["x"], "t"), "not a variable"),
        (certalg.primitive_factorization, (["x", "y"],), "independent rows"),
        (certalg.matrix_fraction, (["1/(x + y + z)"],), "at most two variables"),
        (certalg.matrix_fraction, (["x"], "up"), "'left' or 'right'"),
        (certalg.is_structurally_stable, (["1/(z - 2)"],), "give the convention"),
        (certalg.is_structurally_stable, (["x/(2 - 1/y)"],), "both positive and negative"),
    ],
)
def test_errors(function, arguments, message):
    with pytest.raises(InputError, match=message):
        function(*arguments)


def test_a_planted_divisor_in_three_laurent_variables():
    product = [["x", "y*(x + 1)"], ["x/z", "(y/z + 1)*(x + 1)"], ["1", "0"]]
    assert certalg.right_divisor(product).holds
