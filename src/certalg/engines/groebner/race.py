"""A basis over QQ, by several strategies that take turns until one is done.

No one strategy serves: the same system may take milliseconds by one, and swell beyond reach by another. Each
attempt yields estimates of its work, never times, so that the same input always has the same winner.
"""

import heapq
from collections.abc import Generator, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from certalg.algebra import MonomialOrder, Polynomial
from certalg.algebra.fields import Raw
from certalg.engines.groebner.history import Origin
from certalg.engines.groebner.integer_rows import IntegerArithmetic, IntegerRow
from certalg.engines.groebner.integer_run import IntegerRun
from certalg.engines.groebner.packing import Packing
from certalg.engines.groebner.replaying import replay
from certalg.engines.groebner.traces import DegreeTooHigh, Strategy, Trace
from certalg.engines.polynomial.modular_images import primes_from
from certalg.errors import Rejected

# Work is counted in rough microseconds.
HEAD_START = 100_000  # of the run that needs no NumPy: about what importing it costs
LATE_START = 100_000  # of the strategies that only help when a degree falls
_FAVOUR = 16  # the first strategy gets this many times the work of any other
_FAVOUR_WHILE_SWELLING = 2
_PENALTY_FOR_WASTE = 60  # so that the run without matrices gets its turn
_PRIMES = 3
_PRIME_BITS = 26  # a sum of 4,096 products of residues fits a word


@dataclass(frozen=True)
class ExactRun:
    """A minimal basis over the integers, and the `trace` that it repeats, if any."""

    arithmetic: IntegerArithmetic
    rows: list[IntegerRow]
    homogenized: bool = False
    trace: Trace | None = None
    replay_work: int = 0


class Race:
    """`rows` are the non-zero generators, by their numbers. The primes are drawn from `seed`."""

    def __init__(self, packing: Packing, rows: dict[int, tuple[Raw, Origin]], seed: int) -> None:
        self._packing = packing
        self._rows = rows
        is_small = seed.bit_length() <= _PRIME_BITS
        self._start = seed if is_small else 2 ** (_PRIME_BITS - 1) + seed % 2 ** (_PRIME_BITS - 2)
        self._traces: list[Trace] = []

    def winner(self) -> ExactRun:
        attempts = [(-HEAD_START, self._without_guessing()), (0, self._modular(Strategy(), favoured=True))]
        if self._packing.is_native:
            attempts.append((LATE_START, self._after_a_fall(Strategy(homogenized=True))))
        if self._packing.is_graded:
            attempts.append((LATE_START, self._after_a_fall(Strategy(by_sugar=True))))
        queue = [(float(work), rank, attempt) for rank, (work, attempt) in enumerate(attempts)]
        while True:
            work, rank, attempt = heapq.heappop(queue)
            try:
                heapq.heappush(queue, (work + next(attempt), rank, attempt))
            except StopIteration as end:
                if isinstance(end.value, ExactRun):
                    return end.value

    def _without_guessing(self) -> Generator[float, None, ExactRun | None]:
        """This one always ends with a basis."""
        arithmetic, generators = self._generators(homogenized=False)
        rows = yield from IntegerRun(arithmetic, generators).divisions()
        return ExactRun(arithmetic, rows)

    def _after_a_fall(self, strategy: Strategy) -> Generator[float, None, ExactRun | None]:
        """Until a degree falls, all strategies do the same. None helps where matrices are wasteful."""
        while not any(trace.degree_fell and not trace.is_wasteful for trace in self._traces):
            yield LATE_START
        return (yield from self._modular(strategy, favoured=False))

    def _modular(self, strategy: Strategy, *, favoured: bool) -> Generator[float, None, ExactRun | None]:
        for prime in islice(primes_from(self._start), _PRIMES):
            try:
                return (yield from self._with_prime(strategy, prime, favoured=favoured))
            except Rejected:
                continue
            except DegreeTooHigh:
                break
        return None

    def _with_prime(
        self, strategy: Strategy, prime: int, *, favoured: bool
    ) -> Generator[float, None, ExactRun | None]:
        from certalg.engines.groebner.f4.f4_run import F4

        arithmetic, generators = self._generators(homogenized=strategy.homogenized)
        if any(row.value.leading_coefficient() % prime == 0 for row in generators):
            raise Rejected("an unlucky prime divides a leading coefficient")
        term = arithmetic.packing.term
        residues = [
            {term(key): int(c % prime) for key, c in row.value.terms() if c % prime} for row in generators
        ]
        run = F4(arithmetic.packing, residues, prime, by_sugar=strategy.by_sugar)
        self._traces.append(run.trace)
        for work in run.matrices():
            if run.trace.is_wasteful:
                yield work * _PENALTY_FOR_WASTE
            else:
                yield work / _FAVOUR if favoured else work

        favour = _FAVOUR_WHILE_SWELLING if run.trace.degree_fell else _FAVOUR
        rows: list[IntegerRow] = []
        total = 0
        for work in replay(arithmetic, generators, run.trace, rows):
            total += work
            yield work / favour if favoured else work
        return ExactRun(arithmetic, rows, strategy.homogenized, run.trace, total)

    def _generators(self, *, homogenized: bool) -> tuple[IntegerArithmetic, list[IntegerRow]]:
        if not homogenized:
            arithmetic = IntegerArithmetic(self._packing)
            return arithmetic, [arithmetic.generator(*row, number) for number, row in self._rows.items()]
        ring = self._packing.ring
        packing = Packing(ring.with_auxiliary(), 1, MonomialOrder.plain("grevlex", len(ring.variables) + 1))
        arithmetic = IntegerArithmetic(
            packing, lambda raw: Polynomial(ring, without_h(raw, ring.flint_context))
        )
        return arithmetic, [
            arithmetic.generator(packing.context.from_dict(dict(_with_h(packed))), origin, number)
            for number, (packed, origin) in self._rows.items()
        ]


def _with_h(packed: Raw) -> Iterator[tuple[Sequence[int], Raw]]:
    degree = packed.total_degree()
    return (((*key, degree - sum(key)), number) for key, number in packed.terms())


def without_h(value: Raw, context: Raw) -> Raw:
    """With 1 for the last variable."""
    return value.compose(*context.gens(), context.constant(1), ctx=context)
