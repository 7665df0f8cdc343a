"""The zeros as rational functions of the values of one linear form.

See Rouillier, "Solving zero-dimensional systems through the rational univariate representation".
"""

import random
from collections.abc import Iterator
from contextlib import suppress
from itertools import tee
from math import prod
from typing import Any

import flint

from certalg.engines.polynomial.modular_images import primes_from
from certalg.engines.zeros.modular_powers import ModularPowers
from certalg.engines.zeros.quotient_algebra import QuotientAlgebra
from certalg.engines.zeros.rational_reconstruction import reconstructed
from certalg.engines.zeros.zero_families import ZeroFamily

_PRIME_BITS = 62


def represent(algebra: QuotientAlgebra, seed: int = 0) -> tuple[list[int], list[ZeroFamily]]:
    """A linear form that tells the zeros apart, and a family for each minimal polynomial of its values.

    This is a guess from images modulo primes. Another `seed` gives other primes.
    """
    if not algebra.size:
        return [0] * algebra.variable_count, []
    # The primes depend on the problem, so that no input is unlucky by design and each run is the same.
    generator = random.Random(f"{seed} {algebra.digest()}")
    form, values = _separating_form(algebra, generator)
    summands = (algebra.matrix(variable) * number for variable, number in enumerate(form) if number)
    matrix = sum(summands, flint.fmpq_mat(algebra.size, algebra.size))
    # For a functional w and the form u, the sum of w(x u^k) / t^(k + 1) has a pole at each value of u. If w
    # is the trace or the zeros are simple, its residue is the coordinate x there times a number free of x.
    if algebra.degree == 1 and values == algebra.size:
        # Then any w serves, and the trace would need the matrices of all variables.
        matrix = matrix.transpose()
        rows = algebra.coordinates().transpose()
        start = [generator.getrandbits(_PRIME_BITS) for _ in range(algebra.size)]
    else:
        functionals = [algebra.trace, *(algebra.trace * x for x in algebra.matrices), algebra.field_trace]
        rows = flint.fmpq_mat([row for functional in functionals for row in functional.tolist()])
        start = [1] + [0] * (algebra.size - 1)
    powers = ModularPowers(matrix, generator)
    _, factors = powers.characteristic_polynomial().factor()
    factors.sort(key=lambda factor: (factor[0].degree(), factor[0].coeffs()))
    squarefree = prod(f for f, _ in factors)
    images = powers.numerators(rows.numer_denom()[0], flint.fmpz_mat(algebra.size, 1, start), squarefree)
    families = []
    for (f, multiplicity), stream in zip(factors, tee(images, len(factors)), strict=True):
        numbers = reconstructed(_ratios_at_roots(f, stream))
        parts = [flint.fmpq_poly(numbers[k : k + f.degree()]) for k in range(0, len(numbers), f.degree())]
        # The multiplicity of f is the sum of those in all conjugate systems.
        shares = parts[len(form) :] or [flint.fmpq_poly(f.derivative())]
        weight = [share * multiplicity for share in shares]
        families.append(ZeroFamily.of(tuple(map(int, f.coeffs())), parts[: len(form)], weight))
    return form, families


def _ratios_at_roots(f: Any, images: Iterator[tuple[int, list[Any]]]) -> Iterator[tuple[int, list[int]]]:
    """For each prime, the coefficients of f' times each later polynomial over the first, modulo f."""
    for prime, (first, *others) in images:
        modulus = flint.nmod_poly(f, prime)
        common, inverse, _ = (first % modulus).xgcd(modulus)
        if common == 1:
            scale = inverse * modulus.derivative() % modulus
            residues: list[int] = []
            for other in others:
                coefficients = (other * scale % modulus).coeffs()
                residues += [*map(int, coefficients), *[0] * (f.degree() - len(coefficients))]
            yield prime, residues


def _separating_form(algebra: QuotientAlgebra, generator: random.Random) -> tuple[list[int], int]:
    """A small form that has as many values modulo a random prime as a random form has, and how many."""
    primes = primes_from(generator.getrandbits(_PRIME_BITS) | 1 << _PRIME_BITS)
    while True:
        with suppress(ZeroDivisionError):
            return _separating_form_modulo(next(primes), algebra, generator)


def _separating_form_modulo(
    prime: int, algebra: QuotientAlgebra, generator: random.Random
) -> tuple[list[int], int]:
    """Each variable joins if that tells more zeros apart, with a small multiplier as good as any."""
    # The last variable often serves alone, and then the other matrices are not needed.
    form = [0] * algebra.variable_count
    matrix = flint.nmod_mat(algebra.size, algebra.size, prime)
    values = 1
    determined: set[int] = set()
    for variable in reversed(range(len(form))):
        if values == algebra.size:
            break
        if variable in determined:
            continue
        integers, denominator = algebra.matrix(variable).numer_denom()
        image = flint.nmod_mat(integers, prime) * (1 / flint.nmod(denominator, prime))
        most = _count_values(matrix + image * generator.randrange(1, prime))
        if most > values:
            multiplier = 1
            while values > 1 and _count_values(matrix + image * multiplier) < most:
                multiplier += 1 + multiplier // 2
            form[variable] = multiplier
            matrix += image * multiplier
            values = most
            if values < algebra.size:
                determined = _polynomials_in(matrix, algebra)
    if form and not any(form):
        form[-1] = 1
    return form, values


def _polynomials_in(matrix: Any, algebra: QuotientAlgebra) -> set[int]:
    """The variables that are polynomials in the element with this matrix, and so tell no more zeros apart."""
    prime = matrix.modulus()
    column = flint.nmod_mat(algebra.size, 1, prime)
    column[0, 0] = 1
    entries = []
    for _ in range(algebra.size):
        entries += column.entries()
        column = matrix * column
    kernel, _ = flint.nmod_mat(algebra.size, algebra.size, entries, prime).nullspace()
    integers, _ = algebra.coordinates().numer_denom()
    _, *rows = (flint.nmod_mat(integers.transpose(), prime) * kernel).tolist()
    return {variable for variable, row in enumerate(rows) if not any(row)}


def _count_values(matrix: Any) -> int:
    f = matrix.charpoly()
    return int(f.degree() - f.gcd(f.derivative()).degree())
