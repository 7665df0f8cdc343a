"""The algorithms for large bases. Small problems are sent to them by setting the budgets to zero."""

import random
import subprocess
import sys
from contextlib import ExitStack, contextmanager
from unittest import mock

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from strategies import matrices, modules, rings

import certalg
from certalg.algebra import PrimeField
from certalg.engines.groebner import basis_proofs, buchberger, engine, race
from certalg.engines.groebner.module_basis import ModuleBasis
from certalg.engines.groebner.traces import Strategy
from certalg.engines.polynomial import modular_images

ORDERS = st.sampled_from(["lex", "grlex", "grevlex"])
WAYS = ["integers", "degree", "sugar", "homogenized"]
CYCLIC_5 = [
    "a + b + c + d + e",
    "a*b + b*c + c*d + d*e + e*a",
    "a*b*c + b*c*d + c*d*e + d*e*a + e*a*b",
    "a*b*c*d + b*c*d*e + c*d*e*a + d*e*a*b + e*a*b*c",
    "a*b*c*d*e - 1",
]
# The system of Cassou-Noguès, whose coefficients swell in Buchberger's algorithm.
CASSOU = [
    "15*b^4*c*d^2 + 6*b^4*c^3 + 21*b^4*c^2*d - 144*b^2*c - 8*b^2*c^2*e - 28*b^2*c*d*e - 648*b^2*d"
    " + 36*b^2*d^2*e + 9*b^4*d^3 - 120",
    "30*c^3*b^4*d - 32*d*e^2*c - 720*d*b^2*c - 24*c^3*b^2*e - 432*c^2*b^2 + 576*e*c - 576*d*e"
    " + 16*c*b^2*d^2*e + 16*d^2*e^2 + 16*e^2*c^2 + 9*c^4*b^4 + 5184 + 39*d^2*b^4*c^2 + 18*d^3*b^4*c"
    " - 432*d^2*b^2 + 24*d^3*b^2*e - 16*c^2*b^2*d*e - 240*c",
    "216*d*b^2*c - 162*d^2*b^2 - 81*c^2*b^2 + 5184 + 1008*e*c - 1008*d*e + 15*c^2*b^2*d*e"
    " - 15*c^3*b^2*e - 80*d*e^2*c + 40*d^2*e^2 + 40*e^2*c^2",
    "261 + 4*d*b^2*c - 3*d^2*b^2 - 4*c^2*b^2 + 22*e*c - 22*d*e",
]


@contextmanager
def only(way):
    """No budget, one winner of the race, and no second try that would hide a fault."""

    def attempt(self, _strategy, *, favoured):
        strategy = Strategy(way == "sugar", way == "homogenized" and self._packing.is_native)
        return self._with_prime(strategy, 67108859, favoured=favoured)

    changes = [
        (engine, "BUDGET", 0),
        (engine, "IDEAL_BUDGET", 0),
        (buchberger, "CREDIT_WHILE_COUNTING", 0),
        (race, "HEAD_START", 10**12 if way == "integers" else -(10**12)),
        (race, "LATE_START", 10**12),
        (race.Race, "_modular", attempt),
        (modular_images, "suppress", lambda _error: ExitStack()),
    ]
    with ExitStack() as stack:
        for change in changes:
            stack.enter_context(mock.patch.object(*change))
        yield


def proof_of(result):
    return result.certificate.to_dict()["evidence"]["proof"]


@pytest.mark.parametrize("way", WAYS)
@settings(max_examples=12)
@given(st.data(), rings(["QQ"], min_variables=2, max_variables=3, laurent=False), ORDERS)
def test_every_way_gives_the_same_ideal_basis_and_true_cofactors(way, data, ring, order):
    ideal = data.draw(matrices(ring, data.draw(st.integers(2, 3)), 1, max_degree=3))
    expected = certalg.groebner(ideal, order).value
    with only(way):
        result = certalg.groebner(ideal, order, change_matrix=True)
    assert result.value == expected == result.change @ ideal


@pytest.mark.parametrize("way", ["integers", "degree"])
@settings(max_examples=20)
@given(
    st.data(), rings(["QQ", "GF(2)", "GF(32003)", "GF(2147483647)"]), ORDERS, st.sampled_from(["top", "pot"])
)
def test_modules_laurent_rings_and_prime_fields(way, data, ring, order, module_order):
    rows = data.draw(modules(ring))
    expected = certalg.groebner(rows, order, module_order=module_order).value
    with only(way):
        result = certalg.groebner(rows, order, module_order=module_order, change_matrix=True)
    assert result.value == expected == result.change @ rows


@pytest.mark.parametrize("way", WAYS)
def test_cyclic_5_has_70_roots(way):
    with only(way):
        result = certalg.groebner(CYCLIC_5)
    assert len(result.value) == 20
    assert proof_of(result)["replay"]["homogenized"] is (way == "homogenized")
    assert len(result.standard_monomials().value) == 70


@pytest.mark.parametrize("field", ["GF(2)", "GF(32003)", "GF(2147483647)"])
def test_matrices_with_many_pairs_over_prime_fields(field):
    expected = certalg.groebner(CYCLIC_5, field=field).value
    with only("degree"):
        assert certalg.groebner(CYCLIC_5, field=field).value == expected


def test_a_system_that_swells_is_solved_and_its_certificate_repeats():
    first, second = (certalg.groebner(CASSOU, timeout=60) for _ in range(2))
    assert len(first.standard_monomials().value) == 16
    assert first.certificate == second.certificate


@pytest.mark.parametrize(("field", "method"), [("QQ", "replay"), ("GF(32003)", "series")])
def test_a_complete_intersection_of_positive_dimension_is_counted(field, method):
    with only("degree"):
        result = certalg.groebner(["x^2 + y*z + 1", "x*y + z^2 + w^2 - 2*x"], field=field)
    assert proof_of(result)["method"] == method
    assert proof_of(result).get("counted", True)
    assert result.dimension().value == 2


def test_a_homogeneous_ideal_may_be_derived_modulo_a_prime():
    ideal = ["0", "2*x*y/3 - 4*z^2", "x*z - 5*y^2", "x^2*w - 7*y*z*w"]
    with only("degree"), mock.patch.object(basis_proofs, "MICROSECONDS_PER_QUOTIENT_TERM", -1):
        result = certalg.groebner(ideal)
    assert proof_of(result)["method"] == "modular"
    assert result.value == certalg.groebner(ideal).value


@pytest.mark.parametrize(
    ("ideal", "counted"), [(CYCLIC_5, True), (["x - t^2", "y - t^3", "z - t*x*y"], False)]
)
def test_lex_is_proved_from_grevlex(ideal, counted):
    with only("degree"):
        proof = proof_of(certalg.groebner(ideal, "lex"))
    assert (proof["method"], proof["counted"]) == ("reordered", counted)


@pytest.mark.parametrize(
    "ideal",
    [
        ["10007*x^2 + y", "x*y - 1"],  # the prime divides a leading coefficient
        ["x*y + x", "x^2 + 10007*y"],  # it hides a row
        ["x^2 + y", "x^2 + 10007*x + 2*y", "y^3 - 1"],  # it changes a leading term
    ],
)
def test_an_unlucky_prime_costs_no_answer(ideal, monkeypatch):
    expected = certalg.groebner(ideal).value
    monkeypatch.setattr(modular_images, "prime_field_for", lambda *_matrices, **_options: PrimeField(10007))
    monkeypatch.setattr(engine, "IDEAL_BUDGET", 0)
    monkeypatch.setattr(buchberger, "CREDIT_WHILE_COUNTING", 0)
    monkeypatch.setattr(race, "HEAD_START", -(10**9))
    assert certalg.groebner(ideal).value == expected


@pytest.mark.parametrize("field", ["QQ", "GF(32003)"])
def test_degrees_beyond_the_arrays_go_another_way(field, monkeypatch):
    monkeypatch.setattr(engine, "IDEAL_BUDGET", 0)
    monkeypatch.setattr(engine, "BUDGET", 0)
    monkeypatch.setattr(race, "HEAD_START", -(10**9))
    basis = certalg.groebner(["x^40000*y - z", "y^2 - z"], field=field).value
    assert basis == certalg.matrix(["x^40000*y - z", "x^40000*z - y*z", "y^2 - z"], field=field)


def test_progress_names_the_degree_and_the_matrix():
    with only("degree"), mock.patch("certalg.engines.groebner.f4.f4_run.report") as report:
        ModuleBasis.of(certalg.matrix(["x^2 - y", "x*y - 1"]), PrimeField(10007))
    assert report.call_args_list[0].args == ("Groebner basis", "degree 2, 0 elements, a 2x4 matrix")


def test_a_small_problem_does_not_import_numpy():
    script = f"import certalg, sys; certalg.groebner({CYCLIC_5}); print('numpy' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "False"


def test_syzygies_of_dense_cubics_do_not_swell():
    x, y = certalg.Ring(["x", "y"]).gens
    numbers = iter(random.Random(1).choices(range(1, 101), k=40))
    cubics = [sum(next(numbers) * x**i * y**j for i in range(4) for j in range(4 - i)) for _ in range(4)]
    relations = certalg.syzygies(cubics, timeout=60).value
    assert len(relations) >= 3
    assert (relations @ certalg.matrix(cubics)).is_zero()
