"""Regular sequences, and dropping redundant generators."""

import json
from math import comb

import pytest
from forging import verdict_of
from hypothesis import given
from hypothesis import strategies as st
from strategies import matrices, polynomials, rings

import certalg
from certalg import Matrix
from certalg.engines.groebner.relations import syzygy_basis, without_redundancy
from certalg.engines.polynomial.modular_images import prime_field_for

REGULAR = "regular sequence"
FIELDS = ("QQ", "GF(2)", "GF(32003)", f"GF({2**89 - 1})", "QQ(sqrt(2))")


@st.composite
def regular_sequences(draw):
    """Squares of independent linear forms, plus terms of lower degree."""
    ring = draw(rings(FIELDS, min_variables=2, max_variables=3, laurent=False))
    count = draw(st.integers(2, len(ring.gens)))
    rows = []
    for k in range(count):
        linear = ring.gens[k] + sum(draw(st.integers(-2, 2)) * x for x in ring.gens[k + 1 :])
        rows.append([linear**2 + draw(polynomials(ring, max_degree=1))])
    return Matrix(ring, draw(st.permutations(rows)))


def assert_none_is_redundant(rows):
    for index in range(len(rows)):
        others = Matrix(rows.ring, [*rows[:index], *rows[index + 1 :]], rows.shape[1])
        assert not certalg.lift(others, rows[index : index + 1])


@given(regular_sequences())
def test_a_regular_sequence_has_the_syzygies_that_elimination_finds(generators):
    result = certalg.syzygies(generators)
    assert (result.route, len(result.value)) == (REGULAR, comb(len(generators), 2))
    assert certalg.lift(result.value, syzygy_basis(generators, None)[1])


@given(regular_sequences(), st.data())
def test_its_evidence_does_not_serve_for_multiples_by_a_common_factor(generators, data):
    ring = generators.ring
    factor = data.draw(st.sampled_from(ring.gens)) + data.draw(st.integers(0, 3))
    document = json.loads(certalg.syzygies(generators).certificate.data)
    result = certalg.syzygies(generators * factor)
    assert result.route != REGULAR
    document["problem"] = json.loads(result.certificate.data)["problem"]
    assert verdict_of(document).status == "invalid"


@given(regular_sequences(), st.data())
def test_laurent_multiples_of_a_regular_sequence(generators, data):
    ring = generators.ring.changed(laurent=True)
    units = st.builds(pow, st.sampled_from(ring.gens), st.integers(-2, 2))
    rows = Matrix(ring, [[ring(f) * data.draw(units)] for (f,) in generators])
    found = certalg.syzygies(rows).value
    assert certalg.lift(found, syzygy_basis(rows, None)[1])
    assert_none_is_redundant(found)


@pytest.mark.parametrize(
    ("generators", "options"),
    [
        (["x*y + 1", "z*w + x"], {}),
        (["x*y", "x*z + y*z + 1"], {}),
        (["x^1000 + y", "y^1000 + z", "z^1000 + x"], {}),
        (["x^2/3 + y/7", "y^2/5 + x*y/2 - 1"], {}),
        (["x*z + z", "z + z/y", "z^2 - 2*z"], {"laurent": True}),
    ],
)
def test_sequences_that_are_seen_to_be_regular(generators, options):
    assert certalg.syzygies(generators, **options).route == REGULAR


def test_without_a_zero_on_the_torus_a_koszul_relation_is_redundant():
    assert_none_is_redundant(certalg.syzygies(["x + y + z", "x - y + z", "x + y - z"], laurent=True).value)


@pytest.mark.parametrize("generators", [["x*y", "y^2"], ["x", "x + 1", "y"], ["x", "0"], ["x", "2"]])
def test_other_sequences_go_by_elimination(generators):
    assert certalg.syzygies(generators, variables="x, y, z").route == "groebner"


@given(st.data(), rings(FIELDS, min_variables=2, max_variables=3, laurent=False), st.booleans())
def test_rows_that_are_homogeneous_for_shifted_columns(data, ring, screened):
    def form(degree):
        terms = data.draw(matrices(ring, 1, 1))[0, 0] + sum(ring.gens) ** degree * data.draw(
            st.integers(0, 1)
        )
        return ring.from_terms({e: c for e, c in terms.terms().items() if sum(e) == degree})

    degrees = data.draw(st.lists(st.integers(0, 1), max_size=6))
    rows = Matrix(ring, [[form(degree), form(degree + 1)] for degree in degrees], 2)
    found = without_redundancy(rows, prime_field_for(rows) if screened and len(rows) else None)
    assert certalg.lift(found, rows)
    assert_none_is_redundant(found)
