"""The zeros as rational functions of the values of one linear form, from traces.

See Rouillier, "Solving zero-dimensional systems through the rational univariate representation".
"""

import random
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

import flint

from certalg.algebra.numberfields.root_discs import Coefficients, irreducible_factors
from certalg.engines.polynomial.modular_images import primes_from
from certalg.engines.zeros.quotient_algebra import QuotientAlgebra
from certalg.engines.zeros.simple_zeros import simple_families
from certalg.engines.zeros.zero_families import ZeroFamily

_PRIME_BITS = 62
_FEW_ZEROS = 4  # so few that their powers do not swell


def represent(algebra: QuotientAlgebra, seed: int | None = None) -> tuple[list[int], list[ZeroFamily]]:
    """A linear form that tells the zeros apart, and a family for each minimal polynomial of its values.

    With a `seed` for its primes, it may guess.
    """
    if not algebra.size:
        return [0] * algebra.variable_count, []
    form, values = _separating_form(algebra)
    summands = (algebra.matrix(variable) * number for variable, number in enumerate(form) if number)
    matrix = sum(summands, flint.fmpq_mat(algebra.size, algebra.size))
    if seed is not None and algebra.degree == 1 and values == algebra.size > _FEW_ZEROS:
        return form, simple_families(matrix, algebra.coordinates(), seed)
    rows = [algebra.trace, *(algebra.trace * x for x in algebra.matrices)]
    entries = [entry for row in (*rows, algebra.field_trace) for entry in row.entries()]
    functionals = flint.fmpq_mat(len(rows) + algebra.degree, algebra.size, entries)
    sums = _power_sums(algebra, functionals, matrix)
    factors = _factors_with_power_sums(sums[0])
    families = []
    for factor, (total, *parts) in zip(factors, _partial_fractions(factors, sums), strict=True):
        # The first numerator is f' times the sum of the multiplicities in all conjugate systems.
        weight = total.leading_coefficient() / ((len(factor) - 1) * factor[-1])
        numerators = [part / weight for part in parts[: len(form)]]
        families.append(ZeroFamily.of(factor, numerators, parts[len(form) :]))
    return form, families


def coordinate_polynomials(algebra: QuotientAlgebra, variable: int) -> list[Coefficients]:
    """The minimal polynomials of the variable's values."""
    return _factors_with_power_sums(_power_sums(algebra, algebra.trace, algebra.matrix(variable))[0])


def _power_sums(algebra: QuotientAlgebra, functionals: Any, matrix: Any) -> list[list[Any]]:
    """For each row of `functionals`, its values at 1, u, ..., u^size."""
    integers, denominator = functionals.numer_denom()
    columns = [
        (integers * power / denominator).entries() for power in algebra.powers(matrix, algebra.size + 1)
    ]
    return [list(row) for row in zip(*columns, strict=True)]


def _factors_with_power_sums(sums: list[Any]) -> list[Coefficients]:
    """Of the characteristic polynomial, by Newton's identities."""
    coefficients: list[Any] = [flint.fmpq(1)]
    for k in range(1, len(sums)):
        coefficients.append(-sum(c * sums[k - i] for i, c in enumerate(coefficients)) / k)
    return irreducible_factors(coefficients[::-1])


def _partial_fractions(factors: list[Coefficients], sums: list[list[Any]]) -> Iterator[list[Any]]:
    """Each series s[0]/t + s[1]/t^2 + ... is a sum of fractions g/f. For each factor f, the numerators g."""
    polynomials = [flint.fmpq_poly(list(factor)) for factor in factors]
    whole = flint.fmpq_poly([1])
    for f in polynomials:
        whole *= f
    n = whole.degree()
    numerators = [(whole * flint.fmpq_poly(series[:n][::-1])).right_shift(n) for series in sums]
    for f in polynomials:
        _, inverse, _ = (whole // f % f).xgcd(f)
        yield [g % f * inverse % f for g in numerators]


def _separating_form(algebra: QuotientAlgebra) -> tuple[list[int], int]:
    """A small form that has as many values modulo a random prime as a random form has, and how many."""
    # The seed depends on the problem, so that no input is unlucky by design and each run is the same.
    generator = random.Random(algebra.digest())
    primes = primes_from(generator.getrandbits(_PRIME_BITS) | 1 << _PRIME_BITS)
    while True:
        with suppress(ZeroDivisionError):
            return _separating_form_modulo(next(primes), algebra, generator)


def _separating_form_modulo(
    prime: int, algebra: QuotientAlgebra, generator: random.Random
) -> tuple[list[int], int]:
    """Each variable joins if that tells more zeros apart, with a small multiplier that does as well as any."""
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
