import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from certalg.engines.linear.integer_systems import solve_integer_system, solve_with_all_columns

PRIME = 1_000_003


def product(columns, weights, height):
    total = [0] * height
    for (places, coefficients), weight in zip(columns, weights, strict=True):
        for place, coefficient in zip(places, coefficients, strict=True):
            total[place] += weight * coefficient
    return total


def assert_recovers_weights(columns, height, generator):
    wanted = [[generator.randint(-9, 9) for _ in columns] for _ in range(2)]
    right = [(list(range(height)), product(columns, weights, height)) for weights in wanted]
    numerators, denominator = solve_integer_system(columns, right, range(height), PRIME)
    assert numerators == [[a * denominator, b * denominator] for a, b in zip(*wanted, strict=True)]


@given(st.integers(0, 60), st.integers(0, 5), st.integers(0, 3), st.sampled_from([1, 99, 10**20]))
def test_a_band_beside_dense_columns(banded, dense, spare, size):
    generator = random.Random(banded)
    height = 2 + banded + dense + spare
    columns = [([k, k + 1, k + 2], [generator.randint(1, size) for _ in range(3)]) for k in range(banded)]
    columns += [
        (list(range(height)), [generator.randrange(10**6) for _ in range(height)]) for _ in range(dense)
    ]
    assert_recovers_weights(columns, height, generator)


@pytest.mark.parametrize("pivot", [PRIME, -PRIME])
def test_a_pivot_that_vanishes_modulo_the_prime(pivot):
    columns = [([k], [1]) for k in range(3, 40)] + [([0, 2], [1, pivot]), ([2, 1], [1, 0])]
    assert_recovers_weights(columns, 40, random.Random(0))


@given(st.integers(0, 24), st.integers(2, 24), st.booleans())
def test_last_columns_with_equations_of_their_own(first, last, repeated):
    generator = random.Random(first)
    wanted = [generator.randint(1, 9) for _ in range(first + last - 1)] + [1]
    shared = first + 3
    own = []
    for _ in range(last - 1):
        equation = [generator.randint(-99, 99) for _ in range(last - 1)]
        own.append([*equation, -sum(a * b for a, b in zip(equation, wanted[first:], strict=False))])
    if repeated:
        own[0] = own[-1]
    entries = [[generator.randint(-99, 99) for _ in range(shared)] for _ in wanted]
    entries[first:] = [a + list(b) for a, b in zip(entries[first:], zip(*own, strict=True), strict=True)]
    columns = [(list(range(len(column))), column) for column in entries]
    right = (list(range(shared)), product(columns, wanted, shared + last)[:shared])
    numerators, denominator = solve_with_all_columns(columns, right, range(shared + last), PRIME)
    assert denominator != 0
    assert numerators == [[weight * denominator] for weight in wanted]
