import pytest
from hypothesis import given
from hypothesis import strategies as st
from strategies import invertible_matrices, matrices, modules, polynomials, rings

import certalg
from certalg import InputError, Matrix


def vanishing_at_one(matrix):
    return matrix - matrix.subs(dict.fromkeys(matrix.ring.variables, 1))


@given(st.data(), rings(min_variables=0))
def test_combinations_lift(data, ring):
    rows = data.draw(modules(ring))
    target = data.draw(matrices(ring, 2, len(rows))) @ rows
    assert certalg.lift(rows, target).value @ rows == target


@given(st.data(), rings())
def test_a_row_that_misses_a_common_zero_does_not_lift(data, ring):
    rows = vanishing_at_one(data.draw(modules(ring)))
    outsider = rows[:1] + Matrix.identity(ring, rows.shape[1])[:1]
    result = certalg.lift(rows, [rows[0], outsider[0]])
    assert (result.holds, result.value, result.row) == (False, None, 1)


@given(st.data(), rings(), st.integers(1, 3))
def test_radical_membership(data, ring, power):
    x = ring.gens[0]
    f = (x - 1) * (data.draw(polynomials(ring, max_degree=1)) or 1)
    ideal = Matrix(ring, [[f**power], [f**power * data.draw(polynomials(ring))]])
    result = certalg.lift(ideal, f, radical=True)
    assert (result.exponents, result.value @ ideal) == ((power,), ideal[:1])
    assert certalg.lift(ideal, f + 1, radical=True).holds is False


@given(st.data(), rings(min_variables=0))
def test_syzygies_of_a_padded_invertible_matrix(data, ring):
    inner = data.draw(invertible_matrices(ring, 2))
    extra = data.draw(matrices(ring, 2, 2))
    rows = Matrix(ring, [*inner, *(extra @ inner)])
    known = Matrix(ring, [(*a, *b) for a, b in zip(-extra, Matrix.identity(ring, 2), strict=True)])
    assert certalg.groebner(certalg.syzygies(rows).value).value == certalg.groebner(known).value
    assert certalg.syzygies(inner).value.shape == (0, 2)


@given(st.data(), rings())
def test_no_syzygy_is_redundant(data, ring):
    rows = data.draw(modules(ring, max_rows=4))
    found = certalg.syzygies(rows).value
    assert (found @ rows).is_zero()
    for index in range(len(found)):
        others = Matrix(ring, [*found[:index], *found[index + 1 :]], len(rows))
        assert not certalg.lift(others, found[index : index + 1])


def test_zero_and_repeated_generators():
    assert len(certalg.syzygies(["0", "x", "x"]).value) == 2
    assert certalg.lift(["0"], "0")
    assert not certalg.lift(["0"], "1")
    assert not certalg.lift([], "x")


def test_shapes():
    assert certalg.lift([["x", "0"], ["0", "y"]], ["x", "y"]).value.shape == (1, 2)
    with pytest.raises(InputError, match="3 columns"):
        certalg.lift([["x", "y"]], [["x", "y", "1"]])
    with pytest.raises(InputError, match="one column"):
        certalg.lift([["x", "y"]], [["x", "y"]], radical=True)
