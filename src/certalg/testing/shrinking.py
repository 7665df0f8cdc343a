"""Making a failing problem smaller, by changes that need no knowledge of where it came from."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import Any

from certalg.algebra import QQ, Matrix, Polynomial
from certalg.engines.polynomial.divisibility import irreducible_factors
from certalg.errors import InputError
from certalg.models.bank import FilterBank


def shrunk(problem: Any, still_fails: Callable[[Any], bool], has_time: Callable[[], bool]) -> Any:
    """Each change makes it strictly smaller, so this ends even without the limit on time."""
    tried = 0  # after a success, the changes that failed before it are skipped until the next pass
    while has_time():
        for index, candidate in enumerate(_smaller(problem)):
            if not has_time():
                return problem
            if index >= tried and still_fails(candidate):
                problem, tried = candidate, index
                break
        else:
            if not tried:
                break
            tried = 0
    return problem


def _smaller(problem: Any) -> Iterator[Any]:
    """The largest changes come first."""
    match problem:
        case Polynomial():
            yield from _smaller_polynomials(problem)
        case Matrix():
            yield from _smaller_matrices(problem)
        case FilterBank():
            yield from _smaller_banks(problem)
        case tuple() | list():
            for k, part in enumerate(problem):
                for smaller in _smaller(part):
                    yield type(problem)([*problem[:k], smaller, *problem[k + 1 :]])


def _smaller_matrices(matrix: Matrix) -> Iterator[Matrix]:
    ring, rows = matrix.ring, matrix.tolist()
    height, width = matrix.shape

    def without(row: int | None, column: int | None) -> Matrix:
        kept = [line for i, line in enumerate(rows) if i != row]
        return Matrix(ring, [[f for j, f in enumerate(line) if j != column] for line in kept])

    # The code under test may count on the shape, so a square matrix stays square and a tall one tall.
    if height == width > 1:
        yield from (without(i, j) for i in range(height) for j in range(width))
    if height > 1 and height != width:
        yield from (without(i, None) for i in range(height))
    if width > 1 and height != width:
        yield from (without(None, j) for j in range(width))
    for i, line in enumerate(rows):
        for j, f in enumerate(line):
            zeros = [ring.zero] if f and sum(map(bool, line)) > 1 else []
            for g in (*zeros, *_smaller_polynomials(f)):
                yield Matrix(ring, [*rows[:i], [*line[:j], g, *line[j + 1 :]], *rows[i + 1 :]])


def _smaller_banks(bank: FilterBank) -> Iterator[FilterBank]:
    for filters in _smaller(list(bank.filters)):
        try:
            yield FilterBank(filters, bank.lattice, field=bank.ring.field)
        except InputError:
            continue


def _smaller_polynomials(f: Polynomial) -> Iterator[Polynomial]:
    """None is zero, and none is a constant unless f is."""
    for g in _changed(f):
        if g and g != f and (f.is_constant() or not g.is_constant()):
            yield g


def _changed(f: Polynomial) -> Iterator[Polynomial]:
    ring, terms = f.ring, list(f.terms().items())
    if len(terms) > 1 and not ring.laurent:
        yield from (f / factor for factor in irreducible_factors(f))
    half = len(terms) // 2
    if half > 1:
        yield from (ring.from_terms(dict(part)) for part in (terms[:half], terms[half:]))
    for k in range(len(terms)):
        yield ring.from_terms(dict(terms[:k] + terms[k + 1 :]))
    for exponents, number in terms:
        term = ring.from_terms({exponents: number})
        if ring.field == QQ:
            yield from (f - term + ring.from_terms({exponents: c}) for c in _simpler(Fraction(number)))
        for k, power in enumerate(exponents):
            if power:
                lower = (*exponents[:k], power - 1 if power > 0 else power + 1, *exponents[k + 1 :])
                yield f - term + ring.from_terms({lower: number})


def _simpler(number: Fraction) -> Iterator[Fraction]:
    nearby = [number.limit_denominator(bound) for bound in (1, 100)]
    for other in dict.fromkeys([Fraction(1), Fraction(-1), *nearby, Fraction(int(number / 2))]):
        if other and _weight(other) < _weight(number):
            yield other


def _weight(number: Fraction) -> tuple[int, bool]:
    return abs(number.numerator) + number.denominator, number < 0
