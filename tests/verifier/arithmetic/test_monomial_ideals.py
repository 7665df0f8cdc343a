"""The fast arithmetic on monomials agrees with the definitions."""

from collections import Counter
from itertools import combinations, product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from certalg.verifier.arithmetic import monomial_ideals
from certalg.verifier.arithmetic.laurent_polynomials import Ring
from certalg.verifier.arithmetic.monomial_ideals import Monomials, hilbert_numerator
from certalg.verifier.arithmetic.term_orders import Block, Order
from certalg.verifier.checkers.modules.packed_rows import GrevlexPacking, Packing
from certalg.verifier.refusals import TooLarge


def lists_of_monomials(min_variables=0, min_size=0, largest=3):
    """Small exponents, so that repeats and multiples are common."""

    def with_variables(count):
        return st.lists(st.tuples(*[st.integers(0, largest)] * count), min_size=min_size, max_size=8)

    return st.integers(min_variables, 4).flatmap(with_variables)


def divides(divisor, multiple):
    return all(a <= b for a, b in zip(divisor, multiple, strict=True))


def lcm(*monomials):
    return tuple(max(exponents) for exponents in zip(*monomials, strict=True))


def assert_divisors(monomials, target):
    expected = sum(1 << i for i, monomial in enumerate(monomials) if divides(monomial, target))
    assert Monomials(monomials).divisors(target) == expected


def assert_minimal_lcms(monomials, j, among):
    lcms = {i: lcm(monomial, monomials[j]) for i, monomial in enumerate(monomials) if among >> i & 1}
    minimal = {m for m in lcms.values() if not any(n != m and divides(n, m) for n in lcms.values())}
    found = list(Monomials(monomials).minimal_lcms(j, among))
    assert sorted(m for _, m in found) == sorted(minimal)
    assert all(lcms[i] == m for i, m in found)


def assert_numerator(monomials):
    """By inclusion and exclusion."""
    expected = Counter()
    for size in range(len(monomials) + 1):
        for subset in combinations(monomials, size):
            expected[sum(lcm(*subset))] += (-1) ** size
    assert hilbert_numerator(monomials) == {power: number for power, number in expected.items() if number}


@given(lists_of_monomials(min_size=1))
def test_divisors(monomials):
    for target in monomials:
        assert_divisors(monomials, target)
        assert_divisors(monomials[1:], target)


@given(lists_of_monomials(min_size=1), st.integers(0, 255))
def test_minimal_lcms(monomials, bits):
    for j in range(len(monomials)):
        assert_minimal_lcms(monomials, j, (1 << j) - 1)
        assert_minimal_lcms(monomials, j, bits % (1 << len(monomials)))


@given(lists_of_monomials())
def test_hilbert_numerator(monomials):
    assert_numerator(monomials)


def test_every_short_list_in_two_variables():
    """tools/mutate.py runs no random tests."""
    for monomials in product([(0, 0), (0, 1), (2, 0), (1, 1), (1, 2)], repeat=3):
        assert_divisors(monomials, (1, 1))
        assert_minimal_lcms(monomials, 2, 0b011)
        assert_numerator(monomials)


def test_no_monomials():
    assert_divisors([], (1, 1))
    assert_numerator([])


def test_a_quotient_with_several_generators():
    assert_numerator([(2, 0, 0), (0, 2, 0), (0, 0, 2), (1, 1, 1)])


def test_copies_of_a_long_factor_count_as_steps(monkeypatch):
    """Many entangled monomials come first, and then the factor that each of them is given grows."""
    entangled = [(i, 20 - i, 0, 0, 0, 0, 0) for i in range(21)]
    powers = [tuple(32 << i if k == i + 2 else 0 for k in range(7)) for i in range(5)]
    monkeypatch.setattr(monomial_ideals, "MAX_DIMENSION_STEPS", 50)
    monkeypatch.setattr(monomial_ideals, "Monomials", None)  # the refusal comes before any copy
    with pytest.raises(TooLarge):
        hilbert_numerator(entangled + powers)


@given(lists_of_monomials(min_variables=1, min_size=1, largest=2), st.sampled_from([0, 7, 2**89 - 1]))
def test_the_grevlex_lead(monomials, modulus):
    """By the definition, by the general packing, and by FLINT's own order."""

    def is_above(a, b):
        if sum(a) != sum(b):
            return sum(a) > sum(b)
        return [x - y for x, y in zip(a, b, strict=True) if x != y][-1] < 0

    count = len(monomials[0])
    ring = Ring("wxyz"[:count], modulus=modulus, laurent=False)
    order = Order([Block("grevlex", list(range(count)))], position_first=False)
    packing = GrevlexPacking(ring, order)
    remaining = set(monomials)
    while remaining:
        (lead,) = (a for a in remaining if all(is_above(a, b) for b in remaining - {a}))
        row = [ring.from_integers(dict.fromkeys(remaining, 1))]
        assert packing.lead(row) == Packing(ring, 1, order).lead(row) == (0, lead)
        assert packing.pack(row).monomial(0) == lead
        remaining.remove(lead)
