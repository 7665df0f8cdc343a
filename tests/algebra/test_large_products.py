"""Large matrices are multiplied as polynomials of integer matrices, in the algebra and in the verifier."""

import json
import pickle
from fractions import Fraction
from itertools import product
from random import Random

import numpy as np
import pytest

import certalg
from certalg import FilterBank, Matrix, Ring
from certalg.algebra.matrix_polynomials import MatrixPolynomial
from certalg.certificates.encoding import encode, encode_ring
from certalg.formats.arrays import Doubles
from certalg.verifier.arithmetic import matrix_algebra
from certalg.verifier.arithmetic.matrix_polynomials import as_matrix_polynomial
from certalg.verifier.document import Node
from certalg.verifier.syntax.polynomial_notation import read_matrix
from certalg.verifier.syntax.ring_notation import read_ring

FIELDS = {
    "QQ": "1/3",
    "GF(2)": "1",
    f"GF({2**89 - 1})": "1/3",
    "QQ(I)": "I/2",
    "QQ(sqrt(2), sqrt(-3))": "sqrt(2) + sqrt(-3)/5",
}


def random_matrix(field, names, height, width):
    rng = Random(height)
    ring = Ring(names, field, laurent=True)
    number = ring(certalg.polynomial(FIELDS[field], field=field))
    monomials = [ring.monomial(e) for e in product((-1, 1), repeat=len(names))]

    def entry():
        return sum((rng.randint(-2, 2) + rng.randint(-1, 1) * number) * m for m in monomials)

    return Matrix(ring, [[entry() for _ in range(width)] for _ in range(height)])


def by_definition(left, right):
    columns = right.T
    return Matrix(left.ring, [[sum(a * b for a, b in zip(r, c, strict=True)) for c in columns] for r in left])


@pytest.mark.parametrize("field", FIELDS)
@pytest.mark.parametrize("names", [[], ["x"], pytest.param(["x", "y"], marks=pytest.mark.slow)])
def test_both_products_are_those_of_the_definition(field, names):
    left, right = random_matrix(field, names, 8, 9), random_matrix(field, names, 9, 8)
    assert MatrixPolynomial.of(left.ring, left.tolist())
    expected, gram = by_definition(left, right), by_definition(right.paraconjugate(), right)
    assert left @ right == expected
    assert right.gram() == gram

    ring = read_ring(Node(encode_ring(left.ring), "ring"))
    a, b, ab, bb = (read_matrix(Node(encode(m, m.ring), ""), ring) for m in (left, right, expected, gram))
    assert as_matrix_polynomial(ring, a.rows)
    assert a @ b == ab
    assert matrix_algebra.gram(b) == bb


def test_unlike_denominators_are_not_brought_to_a_common_one():
    ring = Ring([])
    matrix = Matrix(ring, [[Fraction(1, 10**60 + 8 * i + j) for j in range(8)] for i in range(8)])
    assert MatrixPolynomial.of(ring, matrix.tolist()) is None
    assert matrix @ matrix == by_definition(matrix, matrix)


def lapped_transform(size):
    n = np.arange(2 * size) + 0.5
    waves = np.cos(np.pi / size * np.outer(np.arange(size) + 0.5, n + size / 2))
    return np.sqrt(2 / size) * np.sin(np.pi * n / (2 * size)) * waves


def test_one_wrong_tap_of_a_lapped_transform_is_found_and_cannot_be_hidden():
    taps = lapped_transform(12)
    good = certalg.is_paraunitary(FilterBank(taps, 12), tolerance="1e-12")
    taps[5, 20] += 1e-6
    bad = certalg.is_paraunitary(FilterBank(taps, 12), tolerance="1e-12")
    assert good.holds
    assert not bad.holds
    assert 1e-8 < bad.defect < 1e-6
    forged = good.certificate.to_dict()
    forged["problem"] = bad.certificate.to_dict()["problem"]
    assert not certalg.verify(json.dumps(forged).encode())


def test_a_short_time_fourier_transform_is_undone():
    n = np.arange(16)
    bank = FilterBank(np.hanning(16) * np.exp(2j * np.pi * np.outer(n, n) / 16), 8)
    signal = np.random.default_rng(0).normal(size=64)
    synthesis = certalg.synthesis_bank(bank, tolerance="1e-9").value
    assert abs(synthesis.synthesize(bank.analyze(signal)) - signal).max() < 1e-8


@pytest.mark.parametrize("dtype", ["int8", "uint64", "float32", "float64", "complex64", "complex128"])
@pytest.mark.parametrize(
    ("shape", "sampling"), [((5,), 2), ((1, 5), 2), ((2, 3), 2), ((2, 2, 3), "quincunx")]
)
def test_machine_numbers_read_whole_are_those_read_one_by_one(dtype, shape, sampling):
    real, imaginary = np.random.default_rng(1).uniform(0, 4, (2, *shape))
    array = (real + 1j * imaginary if "complex" in dtype else real).astype(dtype)
    assert Doubles.of(array)
    assert FilterBank([array], sampling, "centre") == FilterBank([array.astype(object)], sampling, "centre")


@pytest.mark.parametrize("taps", [np.array([1, np.nan]), [1.0, complex(0, np.inf)], np.zeros(0)])
def test_what_is_no_filter_is_still_refused(taps):
    with pytest.raises(certalg.InputError):
        FilterBank([taps], 1)


@pytest.mark.parametrize("field", FIELDS)
@pytest.mark.parametrize("names", [[], ["x", "y"]])
def test_a_pickle_gives_the_same_entries(field, names):
    matrix = random_matrix(field, names, 2, 2).above(Matrix(Ring(names, field), [[0, 1]]))
    assert pickle.loads(pickle.dumps(matrix)) == matrix
