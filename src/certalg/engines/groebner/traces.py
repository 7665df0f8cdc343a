"""What a run modulo a prime remembers, so that it can be repeated with only the rows that mattered."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple, TypeAlias

from certalg.algebra.fields import Exponents, Raw
from certalg.engines.groebner.history import Deferred, Origin
from certalg.engines.groebner.packing import Packing, Term

Multipliers: TypeAlias = dict[int, dict[Exponents, int]]  # by row, the terms of its multiplier


class Strategy(NamedTuple):
    """Which pairs come first, and whether the generators are homogenized."""

    by_sugar: bool = False
    homogenized: bool = False


class DegreeTooHigh(Exception):
    """The terms do not fit the arrays of F4."""


@dataclass(eq=False, slots=True)
class Remainder:
    """A row, or the S-pair of two, divided by `divisors`. The first that divides a term is taken.

    Modulo the prime it is the sum of `multipliers()` times their rows. That takes `operations` on terms.
    """

    seed: tuple[int, ...]
    divisors: list[int]
    multipliers: Callable[[], Multipliers]
    quotient_terms: int
    operations: int


@dataclass(eq=False, slots=True)
class Combination:
    """The new row with this number and lead. `weights` has its share of each remainder, by position."""

    number: int
    lead: Term
    weights: dict[int, int]


@dataclass(eq=False, slots=True)
class Round:
    """The part of one matrix that gave new rows. The combinations are the remainders' echelon form.

    `divisors` are all that the matrix had, in the order of preference.
    """

    divisors: list[int]
    remainders: list[Remainder]
    combinations: list[Combination]


class NeededPart(NamedTuple):
    """The remainders of a round, by position, and its new rows, that the basis depends on."""

    whole: Round
    remainders: dict[int, Remainder]
    combinations: list[Combination]


@dataclass
class Trace:
    """Rows are numbered with the generators first. `basis` lists those of a minimal basis."""

    prime: int
    rounds: list[Round] = field(default_factory=list)
    basis: list[int] = field(default_factory=list)
    degree_fell: bool = False
    is_wasteful: bool = False  # whether the last matrix was far larger than its divisions needed

    def pruned(self) -> list[NeededPart]:
        needed = set(self.basis)
        parts = []
        for whole in reversed(self.rounds):
            combinations = [each for each in whole.combinations if each.number in needed]
            positions = sorted({position for each in combinations for position in each.weights})
            remainders = {position: whole.remainders[position] for position in positions}
            for remainder in remainders.values():
                needed.update(remainder.seed, remainder.divisors)
            if combinations:
                parts.append(NeededPart(whole, remainders, combinations))
        return parts[::-1]


def modular_origins(trace: Trace, packing: Packing, generators: Sequence[Origin]) -> list[Origin]:
    """The origin of each row of the trace's basis, from those of the monic generators."""
    origins = dict(enumerate(generators))
    one, unpack = packing.context.constant(1), packing.unpack_scalar
    for part in trace.pruned():
        remainders = {
            position: Origin(Deferred(partial(_multiples, remainder, packing, origins)), unpack)
            for position, remainder in part.remainders.items()
        }
        for each in part.combinations:
            parts = [(remainders[position], one * weight) for position, weight in each.weights.items()]
            origins[each.number] = Origin(parts, unpack)
    return [origins[number] for number in trace.basis]


def _multiples(
    remainder: Remainder, packing: Packing, origins: dict[int, Origin]
) -> list[tuple[Origin, Raw]]:
    parts = []
    for row, terms in remainder.multipliers().items():
        packed = terms if packing.is_native else {tuple(packing.weigh(e)): c for e, c in terms.items()}
        parts.append((origins[row], packing.context.from_dict(packed)))
    return parts
