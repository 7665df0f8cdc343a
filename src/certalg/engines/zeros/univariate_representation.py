"""The zeros as rational functions of the values of one linear form, from traces.

See Rouillier, "Solving zero-dimensional systems through the rational univariate representation".
"""

import random
from collections.abc import Iterator
from itertools import count
from typing import Any

import flint

from certalg.algebra.numberfields.root_discs import Coefficients, irreducible_factors
from certalg.engines.zeros.quotient_algebra import QuotientAlgebra
from certalg.engines.zeros.zero_families import ZeroFamily

_PRIME_BITS = 62


def represent(algebra: QuotientAlgebra) -> tuple[list[int], list[ZeroFamily]]:
    """A linear form that tells the zeros apart, and a family for each minimal polynomial of its values."""
    if not algebra.size:
        return [0] * len(algebra.matrices), []
    form = _separating_form(algebra)
    matrix = _combination(form, algebra.matrices, flint.fmpq_mat(algebra.size, algebra.size))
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


def coordinate_polynomials(algebra: QuotientAlgebra) -> list[list[Coefficients]]:
    """For each variable, the minimal polynomials of its values."""
    if not algebra.size:
        return [[] for _ in algebra.matrices]
    return [_factors_with_power_sums(_power_sums(algebra, algebra.trace, x)[0]) for x in algebra.matrices]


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


def _separating_form(algebra: QuotientAlgebra) -> list[int]:
    """The first small form that has as many values modulo a random prime as a random form has."""
    scaled = [matrix.numer_denom() for matrix in algebra.matrices]
    # The seed depends on the problem, so that no input is unlucky by design and each run is the same.
    generator = random.Random(str([(algebra.trace * x).entries() for x in algebra.matrices]))
    prime = _prime(generator, [denominator for _, denominator in scaled])
    images = [flint.nmod_mat(integers, prime) * pow(int(d), -1, prime) for integers, d in scaled]

    def count_values(form: list[int]) -> int:
        f = _combination(form, images, flint.nmod_mat(algebra.size, algebra.size, prime)).charpoly()
        return int(f.degree() - f.gcd(f.derivative()).degree())

    most = count_values([generator.randrange(prime) for _ in images])
    return next(form for form in _small_forms(len(images), generator) if count_values(form) >= most)


def _prime(generator: random.Random, denominators: list[Any]) -> int:
    candidates = (generator.getrandbits(_PRIME_BITS) | 1 << _PRIME_BITS for _ in count())
    return next(p for p in candidates if flint.fmpz(p).is_prime() and all(d % p for d in denominators))


def _small_forms(size: int, generator: random.Random) -> Iterator[list[int]]:
    for variable in reversed(range(size)):
        yield [1 if i == variable else 0 for i in range(size)]
    for attempt in count(2):
        bound = 2 ** (attempt // 2)
        yield [generator.randint(-bound, bound) for _ in range(size)]


def _combination(form: list[int], matrices: list[Any], zero: Any) -> Any:
    return sum((matrix * number for number, matrix in zip(form, matrices, strict=True) if number), zero)
