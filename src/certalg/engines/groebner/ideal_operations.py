"""Intersections, quotients and saturations of row modules, each by eliminating columns."""

from collections.abc import Iterable
from itertools import count
from typing import Any, NamedTuple

from certalg.algebra import Matrix, Polynomial, PrimeField
from certalg.engines.groebner.module_basis import ModuleBasis
from certalg.engines.groebner.packing import Row
from certalg.engines.groebner.relations import preimage
from certalg.engines.linear.macaulay import row_degree
from certalg.errors import Rejected
from certalg.isolation import report

# After so many quotients, a saturation divides by ever higher powers.
_PLAIN_ROUNDS = 4


class Outcome(NamedTuple):
    """The reduced grevlex basis, and the evidence for it."""

    rows: Matrix
    evidence: dict[str, Any]


def intersection_of(first: Matrix, second: Matrix, screening_field: PrimeField | None) -> Outcome:
    one = ModuleBasis.of(first, screening_field)
    other = ModuleBasis.of(second, screening_field)
    bound, found = preimage(one.rows(), one.rows(), other.rows(), screening_field)
    rows = _reduced(found, screening_field)
    evidence = {
        "method": "elimination",
        "from_first": _derivation(one, rows),
        "from_second": _derivation(other, rows),
        "bound": bound.rows(),
    }
    return Outcome(rows, evidence)


def quotient_of(generators: Matrix, divisor: Matrix, screening_field: PrimeField | None) -> Outcome:
    module = ModuleBasis.of(generators, screening_field)
    rows, steps = _quotient(module, divisor, screening_field)
    derivation = _derivation(module, [row for g in divisor for row in _products(g, rows)])
    return Outcome(rows, {"method": "elimination", "derivation": derivation, "steps": steps})


def saturation_of(generators: Matrix, divisor: Matrix, screening_field: PrimeField | None) -> Outcome:
    module = ModuleBasis.of(generators, screening_field)
    current = module
    powers = divisor
    power = 1
    reach = 0  # this power of each divisor takes the current module into the first
    for done in count():
        report("Saturation", f"{done} quotients")
        rows, steps = _quotient(current, divisor, screening_field)
        if _holds(current, rows):
            break
        current = ModuleBasis.of(rows, screening_field)
        reach += 1
        if done >= _PLAIN_ROUNDS:
            powers = Matrix(divisor.ring, [[g * g] for (g,) in powers], 1)
            power *= 2
            current = ModuleBasis.of(_quotient(current, powers, screening_field)[0], screening_field)
            reach += power
    exponents = [[_least_exponent(module, g, row, reach) for row in rows] for (g,) in divisor]
    multiples = [
        _times(g**exponent, row)
        for (g,), listed in zip(divisor, exponents, strict=True)
        for row, exponent in zip(rows, listed, strict=True)
    ]
    derivation = _derivation(module, multiples)
    evidence = {"method": "elimination", "exponents": exponents, "derivation": derivation, "steps": steps}
    return Outcome(rows, evidence)


def _quotient(
    module: ModuleBasis, divisor: Matrix, screening_field: PrimeField | None
) -> tuple[Matrix, list[dict[str, Any]]]:
    """Narrow everything down by one row of the divisor at a time. Most rows then have nothing left to do."""
    ring = module.ring
    columns = module.generators.shape[1]
    found = Matrix.identity(ring, columns if divisor.shape[1] == 1 else 1)
    steps = []
    for index in sorted(range(len(divisor)), key=lambda index: row_degree(divisor[index])):
        images = Matrix(ring, _products(divisor[index], found), columns)
        if not _holds(module, images):
            basis, found = preimage(images, found, module.rows(), screening_field)
            steps.append({"row": index, "basis": basis.rows()})
    return _reduced(found, screening_field), steps


def _reduced(found: Matrix, screening_field: PrimeField | None) -> Matrix:
    """The rows are a reduced basis already, but may miss some of a Laurent module's polynomial part."""
    return ModuleBasis.of(found, screening_field).rows() if found.ring.laurent else found


def _times(factor: Polynomial, row: Row) -> Row:
    return tuple(factor * entry for entry in row)


def _products(factor: Row, rows: Matrix) -> list[Row]:
    """Either the factor or each row is a single polynomial."""
    return [tuple(g * entry for g in factor for entry in row) for row in rows]


def _holds(module: ModuleBasis, rows: Iterable[Row]) -> bool:
    return all(module.express(row) is not None for row in rows)


def _least_exponent(module: ModuleBasis, factor: Polynomial, row: Row, reach: int) -> int:
    remainder = module.normal_form(row)
    for exponent in range(reach):
        if not any(remainder):
            return exponent
        remainder = module.normal_form(_times(factor, remainder))
    return reach


def _derivation(module: ModuleBasis, rows: Iterable[Row]) -> dict[str, Any]:
    if isinstance(derivation := module.derivation_of(rows), int):
        raise Rejected("the basis is incomplete")
    return derivation.evidence()
