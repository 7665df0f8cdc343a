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


def equal_numbers(digits, base):
    """Two numbers with these many digits are equal."""
    ranges = ["*".join(f"({v}{i} - {d})" for d in range(base)) for v in "uv" for i in range(digits)]
    return [*ranges, " + ".join(f"{base**i}*(u{i} - v{i})" for i in range(digits))]


@pytest.mark.parametrize(
    ("digits", "base", "field"), [(4, 2, "GF(10007)"), (3, 2, "QQ"), (2, 3, "GF(10007)")]
)
def test_cofactors_are_reduced_by_the_ranges_of_the_digits(digits, base, field):
    generators = certalg.matrix(equal_numbers(digits, base), field=field)
    cofactors = certalg.lift(generators, "u1 - v1").value
    assert cofactors @ generators == certalg.matrix(
        ["u1 - v1"], variables=generators.ring.variables, field=field
    )
    assert max(f.degree() for f in cofactors[0]) <= 2 * digits * (base - 1)


def test_cofactors_are_reduced_by_definitions_too():
    *ranges, _ = equal_numbers(3, 2)
    sums = ["x - u0 - 2*u1 - 4*u2", "x - v0 - 2*v1 - 4*v2"]
    cofactors = certalg.lift([*ranges, *sums], "u1 - v1", field="GF(10007)").value
    assert max(f.degree() for f in cofactors[0]) <= 8


def subtractor(bits):
    """The gates, the specification, and the variables with the outputs first."""
    gates = []
    names = []
    borrow = "0"
    for i in range(bits):
        x, y = f"x{i}", f"y{i}"
        gates += [
            f"{x}^2 - {x}",
            f"{y}^2 - {y}",
            f"e{i} - {x} - {y} + 2*{x}*{y}",
            f"m{i} - (1 - {x})*{y}",
            f"n{i} - (1 - e{i})*{borrow}",
            f"d{i} - e{i} - {borrow} + 2*e{i}*{borrow}",
            f"w{i} - m{i} - n{i} + m{i}*n{i}",
        ]
        names = [f"w{i}", f"d{i}", f"n{i}", f"m{i}", f"e{i}", y, x, *names]
        borrow = f"w{i}"
    difference = " + ".join(f"{2**i}*(d{i} - x{i} + y{i})" for i in range(bits))
    return gates, f"{difference} - {2**bits}*{borrow}", names


@pytest.mark.parametrize("told", [(), ("variables",), ("variables", "order")])
def test_a_circuit_is_divided_in_its_own_order(told):
    gates, specification, names = subtractor(10)
    options = {name: {"variables": names, "order": "lex"}[name] for name in told}
    assert max(map(len, certalg.lift(gates, specification, **options).value[0])) < 20
    assert certalg.lift(gates, f"{specification} + x2*y3", **options).holds is False


def test_the_audit_of_gates_needs_no_reduced_basis():
    gates, _, names = subtractor(12)
    assert certalg.audit("groebner", gates, gates, order="lex", variables=names).holds
    assert not certalg.audit("groebner", gates, gates[1:], order="lex", variables=names).holds


def test_an_audit_of_given_bases_still_has_the_reduced_one_as_its_value():
    gates = ["x - y^2", "y - z"]
    result = certalg.audit("groebner", gates, gates, order="lex")
    assert result.holds
    assert result.value == certalg.matrix(["x - z^2", "y - z"])


@given(st.data(), rings(), st.sampled_from(["lex", "grlex"]))
def test_the_order_never_changes_the_verdict(data, ring, order):
    rows = vanishing_at_one(data.draw(modules(ring)))
    member = data.draw(matrices(ring, 1, len(rows))) @ rows
    assert certalg.lift(rows, member, order=order).value @ rows == member
    assert certalg.lift(rows, member + Matrix.identity(ring, rows.shape[1])[:1], order=order).holds is False


def test_the_order_is_checked_and_is_no_part_of_the_problem():
    assert certalg.lift(["x^2", "y"], "x + y", radical=True, order="lex").exponents == (2,)
    assert (
        certalg.problem("lift", ["x"], "x", order="lex").to_bytes()
        == certalg.problem("lift", ["x"], "x").to_bytes()
    )
    with pytest.raises(InputError, match="unknown monomial order"):
        certalg.lift(["x"], "x", order="alphabetical")
