"""The evidence that a run over QQ gives for an ideal: a replay, or a derivation modulo a prime."""

from collections.abc import Sequence
from typing import Any

from certalg.algebra import Matrix, Polynomial, PrimeField
from certalg.algebra.fields import common_denominator
from certalg.engines.groebner.history import Derivation, Origin
from certalg.engines.groebner.integer_rows import Divisors, IntegerRow
from certalg.engines.groebner.packing import Packing
from certalg.engines.groebner.race import ExactRun
from certalg.engines.groebner.traces import Trace, modular_origins

MICROSECONDS_PER_QUOTIENT_TERM = 10  # to write it, read it and multiply by it


def proof_of_run(run: ExactRun, generators: Matrix, *, is_complete_intersection: bool) -> dict[str, Any]:
    """The cheapest to check."""
    made = _made_rows(run.rows)
    counted = is_complete_intersection and not run.homogenized and all(map(_keeps_degree, made))
    if not counted and run.trace and not run.homogenized and _is_homogeneous(generators):
        remainders = [each for part in run.trace.pruned() for each in part.remainders.values()]
        if MICROSECONDS_PER_QUOTIENT_TERM * sum(each.quotient_terms for each in remainders) < run.replay_work:
            leads = [_cleared_lead(f) for (f,) in generators if f]
            if all(lead % run.trace.prime for lead in leads):
                return _modular_proof(run.trace, run.arithmetic.packing, generators)
    replay = {"homogenized": run.homogenized, **_replay(made, run.rows, len(generators))}
    return {"method": "replay", "replay": replay, "counted": counted}


def _made_rows(results: Sequence[IntegerRow]) -> list[IntegerRow]:
    """The rows that the results depend on, oldest first."""
    needed, pending = set(results), list(results)
    seen: set[Divisors] = set()
    while pending:
        row = pending.pop()
        earlier = [*row.seed, *(summand for summand, _ in row.summands)]
        if row.divisors and row.divisors not in seen:
            seen.add(row.divisors)
            earlier += row.divisors.rows
        pending += set(earlier) - needed
        needed.update(earlier)
    return sorted(needed, key=lambda row: row.origin.age)


def _keeps_degree(row: IntegerRow) -> bool:
    if row.seed:
        return sum(row.key) == sum(map(max, row.seed[0].key, row.seed[-1].key))
    return all(sum(summand.key) <= sum(row.key) for summand, _ in row.summands)


def _replay(made: list[IntegerRow], results: list[IntegerRow], generators: int) -> dict[str, Any]:
    numbers = {row: row.generator for row in made if row.generator is not None}
    steps: list[dict[str, Any]] = []
    divisors = None  # those of the last step
    for number, row in enumerate([row for row in made if row not in numbers], generators):
        if row.divisors is None:
            steps.append({"sum": [[numbers[summand], str(factor)] for summand, factor in row.summands]})
        else:
            if row.divisors is not divisors:
                steps.append({"divide": [], "by": [numbers[divisor] for divisor in row.divisors.rows]})
            steps[-1]["divide"].append([numbers[each] for each in row.seed])
        divisors = row.divisors
        numbers[row] = number
    return {"steps": steps, "results": [numbers[row] for row in results]}


def _is_homogeneous(generators: Matrix) -> bool:
    return all(sum(f.raw.monomial(len(f) - 1)) == f.degree() for (f,) in generators if f)


def _cleared_lead(f: Polynomial) -> int:
    return int((f.raw.leading_coefficient() * common_denominator(f.raw.coeffs())).p)


def _modular_proof(trace: Trace, packing: Packing, generators: Matrix) -> dict[str, Any]:
    """The verifier clears each generator's denominators, and the trace starts from monic rows."""
    field = PrimeField(trace.prime)
    ring = generators.ring.changed(field)
    modular = Packing(ring, 1, packing.order)
    one, monic = modular.context.constant(1), []
    for number, (f,) in enumerate(generators):
        if f:
            lead = field.scalar(_cleared_lead(f))
            monic.append(Origin([(Origin(generator=number), one)], modular.unpack_scalar, 1 / lead))
    derivation = Derivation.of(modular_origins(trace, modular, monic), ring, len(generators), ring)
    return {"method": "modular", "modulus": str(trace.prime), "derivation": derivation.evidence()}
