"""Zeros from images modulo primes, on systems whose answer is known by construction."""

import pickle
import random
from fractions import Fraction
from math import prod

import flint
import pytest

from certalg import solve
from certalg.algebra.numberfields.root_discs import root_balls
from certalg.engines.polynomial.modular_images import primes_from
from certalg.engines.zeros.modular_powers import ModularPowers
from certalg.engines.zeros.rational_reconstruction import reconstructed


@pytest.mark.parametrize(("top", "bottom"), [(1, 1), (3000, 1), (3000, 200), (2000, 2000), (10, 2000)])
@pytest.mark.parametrize("count", [0, 1, 2, 9])
def test_rationals_come_back_from_their_residues(top, bottom, count):
    generator = random.Random(top + bottom + count)
    denominator = generator.getrandbits(bottom) + 1
    numbers = [
        flint.fmpq(generator.getrandbits(top) * (-1) ** k, denominator * (k + 1)) for k in range(count)
    ]
    images = ((p, [int(x.p) * pow(int(x.q), -1, p) % p for x in numbers]) for p in primes_from(2**58))
    assert reconstructed(images) == numbers


def test_a_number_that_is_small_modulo_the_first_prime():
    number = 1 + next(primes_from(2**58))
    assert reconstructed((p, [number % p]) for p in primes_from(2**58)) == [number]


def test_a_wrong_guess_at_a_minimal_polynomial_is_not_used(monkeypatch):
    solution = solve(["x - y^2", "y^4 - 2"]).value[0]
    guesses = iter([flint.fmpz_poly([-3, 0, 1]), flint.fmpz_poly([-2, 0, 1])])
    monkeypatch.setattr(ModularPowers, "characteristic_polynomial", lambda _: next(guesses))
    assert solution["x"].minimal_polynomial().coeffs() == [-2, 0, 1]


def test_a_grid_needs_every_variable_in_its_form():
    equations = ["(x - 1)*(x - 2)*(3*x - 1)", "y^3 - y", "(z - 1)*(z - 2)", "w - x*z"]
    result = solve(equations, variables="x, y, w, z")
    assert result.certificate.to_dict()["evidence"]["method"] == "counted"
    points = {tuple(solution.to_algebraic().values()) for solution in result.value}
    assert points == {(x, y, x * z, z) for x in (1, 2, Fraction(1, 3)) for y in (-1, 0, 1) for z in (1, 2)}


@pytest.mark.parametrize("equations", [["x^6 - 2", "y^3 - x"], ["x^5 - 2/x", "y^3 - x"]])
def test_coordinates_are_exact_after_pickling(equations):
    solutions = pickle.loads(pickle.dumps(solve(equations).value))
    assert len(solutions) == 18
    assert "x" in solutions[0] and "z" not in solutions[0]
    assert solutions[0]["x"].minimal_polynomial().coeffs() == [-2, 0, 0, 0, 0, 0, 1]
    for solution in solutions[:4]:
        assert solution.approximate()["x"] == pytest.approx(complex(solution["x"]), rel=1e-15)


def test_counting_over_a_number_field():
    solutions = solve(["x^6 - sqrt(2)", "y^3 - x"]).value
    assert (len(solutions), sum(solution.is_real for solution in solutions)) == (18, 2)


T = flint.fmpz_poly([0, 1])
CLOSE = T**20 - 2 * (10**6 * T - 1) ** 2


@pytest.mark.parametrize("f", [T**2 + 1, T**4 - 2, CLOSE, prod(T - k for k in range(20)) + 1], ids=range(4))
def test_refined_roots_are_those_that_flint_isolates(f):
    refined = root_balls(tuple(map(int, f.coeffs())), 1024)
    assert len(refined) == f.degree()
    with flint.ctx.workprec(2048):
        for root, _ in f.complex_roots():
            (ball,) = (each for each in refined if each.overlaps(root))
            assert ball.rel_accuracy_bits() >= 1024
            assert ball.imag.is_zero() == root.imag.is_zero()
