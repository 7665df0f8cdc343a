"""A trace modulo a prime, repeated over the integers."""

from collections.abc import Iterator, Sequence
from typing import Any

import flint

from certalg.algebra.fields import common_denominator
from certalg.engines.groebner.integer_rows import Divisors, IntegerArithmetic, IntegerRow
from certalg.engines.groebner.traces import Combination, NeededPart, Trace
from certalg.engines.linear.echelon import echelon
from certalg.errors import Rejected
from certalg.isolation import report

_OPERATIONS_PER_MICROSECOND = 20


def replay(
    arithmetic: IntegerArithmetic, generators: Sequence[IntegerRow], trace: Trace, basis: list[IntegerRow]
) -> Iterator[int]:
    """Put a minimal basis into `basis`. After each division, yield an estimate of its microseconds."""
    rows = dict(enumerate(generators))
    parts = trace.pruned()
    for count, part in enumerate(parts, 1):
        report("Groebner basis", f"exact coefficients, matrix {count} of {len(parts)}")
        used = {number for remainder in part.remainders.values() for number in remainder.divisors}
        divisors = Divisors([rows[number] for number in part.whole.divisors if number in used])
        remainders = {}
        for position, remainder in part.remainders.items():
            row = _lucky(arithmetic.divided(tuple(rows[number] for number in remainder.seed), divisors))
            remainders[position] = row
            yield int((remainder.operations + len(row.value)) * row.limbs**1.5) // _OPERATIONS_PER_MICROSECOND
        divisors.vector = None
        for combination, row in _combined(arithmetic, part, remainders, trace.prime).items():
            rows[combination.number] = _lucky(row if arithmetic.lead(row) == combination.lead else None)
    basis += [rows[number] for number in trace.basis]


def _combined(
    arithmetic: IntegerArithmetic, part: NeededPart, remainders: dict[int, IntegerRow], prime: int
) -> dict[Combination, IntegerRow]:
    """Each new row is the sum of remainders that has its own lead, and no term at the round's other leads."""
    found = {each: remainders[min(each.weights)] for each in part.combinations if len(each.weights) == 1}
    unknown = set(part.combinations) - found.keys()
    for block in _blocks(part.whole.combinations) if unknown else []:
        if wanted := [each for each in block if each in unknown]:
            found |= _solved(arithmetic, block, wanted, remainders, prime)
    return found


def _blocks(combinations: list[Combination]) -> list[list[Combination]]:
    """Groups that share no remainder, and so can be solved apart."""
    blocks: list[tuple[set[int], list[Combination]]] = []
    for each in combinations:
        positions, members, others = set(each.weights), [each], []
        for block in blocks:
            if block[0].isdisjoint(each.weights):
                others.append(block)
            else:
                positions |= block[0]
                members += block[1]
        blocks = [*others, (positions, members)]
    return [members for _, members in blocks]


def _solved(
    arithmetic: IntegerArithmetic,
    block: list[Combination],
    wanted: list[Combination],
    remainders: dict[int, IntegerRow],
    prime: int,
) -> dict[Combination, IntegerRow]:
    found = {}
    summands = [remainders[k] for k in sorted({k for each in wanted for k in each.weights})]
    equations = {
        each: [row.value[key] for row in summands]
        for each in block
        for key in [arithmetic.packing.key(each.lead)]
    }
    chosen = _independent(equations, prime)
    matrix = flint.fmpz_mat([equations[each] for each in chosen])
    try:
        solution: Any = matrix.solve(flint.fmpz_mat([[int(a is b) for b in wanted] for a in chosen]))
    except (ValueError, ZeroDivisionError):
        raise Rejected("an unlucky prime changed a rank") from None
    for each, shares in zip(wanted, solution.transpose().tolist(), strict=True):
        scale = common_denominator(shares)
        multiples = [(row, (share * scale).p) for row, share in zip(summands, shares, strict=True) if share]
        found[each] = _lucky(arithmetic.summed(multiples))
    return found


def _independent(equations: dict[Combination, list[flint.fmpz]], prime: int) -> list[Combination]:
    """As many equations as there are unknowns."""
    labels = list(equations)
    if len(labels) == len(equations[labels[0]]):
        return labels
    _, pivots = echelon(flint.nmod_mat(flint.fmpz_mat(list(equations.values())).transpose(), prime))
    return [labels[column] for column in pivots]


def _lucky(row: IntegerRow | None) -> IntegerRow:
    if row is None:
        raise Rejected("an unlucky prime changed a leading term")
    return row
