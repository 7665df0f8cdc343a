"""The one way to a reduced basis. It picks the algorithm by the field, and by how hard the problem proves.

Every problem starts with Buchberger's algorithm, which costs nothing to set up. One that outgrows a budget
goes to the race over QQ, and to F4 over a small prime field. Rational functions have a run of their own.
"""

from collections.abc import Sequence
from typing import NamedTuple

from certalg.algebra import QQ, FunctionField, PrimeField
from certalg.algebra.fields import Raw
from certalg.engines.groebner.buchberger import OverBudget, buchberger
from certalg.engines.groebner.history import Origin
from certalg.engines.groebner.integer_rows import Divisors, IntegerArithmetic, IntegerRow, primitive
from certalg.engines.groebner.packing import Packing, Row
from certalg.engines.groebner.race import ExactRun, Race, without_h
from certalg.engines.groebner.reduction import Element, Reducer
from certalg.engines.groebner.slim_run import slim_basis
from certalg.engines.groebner.traces import DegreeTooHigh, modular_origins
from certalg.engines.polynomial.modular_images import SMALLEST_SCREENING_FIELD

# In rough microseconds. An ideal over QQ has evidence without cofactors, and so gains soonest.
IDEAL_BUDGET = 8_000
BUDGET = 300_000
_F4_PRIME_BITS = 31


class Found(NamedTuple):
    """The reduced basis, smallest leading term first; whether it outgrew the budget; and a run that won."""

    reducer: Reducer
    is_large: bool = False
    run: ExactRun | None = None


def reduced_basis(
    packing: Packing, rows: Sequence[tuple[Row, Origin]], screening_field: PrimeField | None, roots: int = 0
) -> Found:
    """Without a `screening_field` nothing is guessed. `roots` is the Bezout number of a square system."""
    field = packing.ring.field
    if isinstance(field, FunctionField):
        return Found(slim_basis(packing, rows, screening_field))
    has_f4 = field == QQ or 0 < field.characteristic.bit_length() <= _F4_PRIME_BITS
    may_switch = has_f4 and (
        screening_field is not None or 0 < field.characteristic < SMALLEST_SCREENING_FIELD
    )
    if not (may_switch and packing.ring.variables):
        return Found(buchberger(packing, rows, screening_field, roots))
    try:
        budget = IDEAL_BUDGET if field == QQ and packing.is_native else BUDGET
        return Found(buchberger(packing, rows, screening_field, roots, budget))
    except OverBudget:
        packed = {k: (packing.pack(row), origin) for k, (row, origin) in enumerate(rows) if any(row)}
    if screening_field and field == QQ:
        run = Race(packing, packed, screening_field.modulus).winner()
        return Found(_over_the_rationals(packing, run), True, run)
    try:
        return Found(_over_a_prime_field(packing, list(packed.values()), guess=bool(screening_field)), True)
    except DegreeTooHigh:
        return Found(buchberger(packing, rows, screening_field, roots))


def _over_the_rationals(packing: Packing, run: ExactRun) -> Reducer:
    arithmetic, rows = run.arithmetic, run.rows
    if run.homogenized:
        arithmetic = IntegerArithmetic(packing)
        rows = [IntegerRow(primitive(without_h(row.value, arithmetic.context)), row.origin) for row in rows]
    one = packing.context.constant(1)
    reducer = Reducer(packing)
    divisors = Divisors([])
    for row in sorted(rows, key=lambda row: packing.size(row.key)):
        if run.homogenized and reducer.divisor(row.key):
            continue
        reduced = arithmetic.divided((row,), divisors) or row
        divisors.vector = None
        divisors = Divisors([*divisors.rows, reduced])
        reducer.add(Element.monic(packing, arithmetic.rational(reduced.value), [(reduced.origin, one)]))
    return reducer


def _over_a_prime_field(packing: Packing, rows: list[tuple[Raw, Origin]], *, guess: bool) -> Reducer:
    from certalg.engines.groebner.f4.f4_run import F4

    one = packing.context.constant(1)
    residues = [{packing.term(key): int(c) for key, c in packed.terms()} for packed, _ in rows]
    run = F4(packing, residues, packing.ring.field.characteristic, guess=guess)
    for _ in run.matrices():
        pass
    generators = [Element.monic(packing, packed, [(origin, one)]).origin for packed, origin in rows]
    minimal = [
        (packing.context.from_dict({packing.key(term): c for term, c in run.terms_of(row).items()}), origin)
        for row, origin in zip(run.trace.basis, modular_origins(run.trace, packing, generators), strict=True)
    ]
    reducer = Reducer(packing)
    for packed, origin in sorted(minimal, key=lambda entry: packing.size(entry[0].monomial(0))):
        remainder, multiples = reducer.reduce(packed)
        reducer.add(Element.monic(packing, remainder, [(origin, one), *multiples]))
    return reducer
