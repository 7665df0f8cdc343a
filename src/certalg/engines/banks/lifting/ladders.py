"""Small lifting steps for two channels in one variable.

Division of Laurent polynomials may cancel terms at either end, so Euclid's algorithm has many runs. A
beam search keeps those with the smallest coefficients.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from math import inf

from certalg.algebra import Matrix, Polynomial
from certalg.engines.unimodular.steps import Word
from certalg.isolation import report

_BEAM = 24


@dataclass(frozen=True)
class Ladder:
    """The original is `rest` after the steps (source, target, f), which add f * source to the target."""

    rest: tuple[tuple[Polynomial, ...], ...]
    steps: Word
    largest: float = 1

    def lifted(self, source: int, f: Polynomial) -> "Ladder":
        if not f:
            return self
        rest = tuple(
            tuple([g - f * row[1 - k] if k == source else g for k, g in enumerate(row)]) for row in self.rest
        )
        return Ladder(rest, [*self.steps, (source, 1 - source, f)], max(self.largest, _size(f)))

    def cost(self) -> tuple[float, int]:
        scaling = max(max(_size(f), _size(1 / f)) for f in (self.rest[0][0], self.rest[1][1]))
        return max(self.largest, scaling) * len(self.steps) ** 3, sum(len(f) for _, _, f in self.steps)


def small_ladder(matrix: Matrix) -> Ladder:
    """For a 2x2 matrix with unit determinant. What is left is diagonal."""
    beam, finished = [Ladder(tuple(matrix), [])], []
    while beam:
        report("Lifting steps", f"{len(beam[0].steps)} steps")
        finished += [done for ladder in beam for done in _finished(ladder)]
        longer = {step.rest[0]: step for ladder in beam for step in _divisions(ladder)}
        beam = sorted(longer.values(), key=lambda ladder: ladder.largest)[:_BEAM]
    return min(finished, key=Ladder.cost)


def _divisions(ladder: Ladder) -> Iterator[Ladder]:
    for source in (0, 1):
        f, g = ladder.rest[0][source], ladder.rest[0][1 - source]
        count = _span(f) - _span(g) + 1 if len(g) > 1 else 0
        for at_top in range(count + 1) if count > 0 else ():
            quotient, low = f.ring.zero, f.lowest_exponents()[0]
            powers = [*(f.degree() - k for k in range(at_top)), *(low + k for k in range(count - at_top))]
            for k, power in enumerate(powers):
                quotient += _term(f - quotient * g, power) / _term(
                    g, g.degree() if k < at_top else g.lowest_exponents()[0]
                )
            yield ladder.lifted(source, quotient)


def _finished(ladder: Ladder) -> Iterator[Ladder]:
    """Once an entry of the first row is a unit, make the first one so, and clear its row and column."""
    a, b = ladder.rest[0]
    starts = [ladder] if a.is_unit() else []
    if b.is_unit() and not starts:
        starts = [
            ladder.lifted(0, (a - unit) / b) for unit in (*(_term(a, e) for (e,) in a.terms()), a.ring.one, b)
        ]
    for start in starts:
        cleared = start.lifted(1, start.rest[0][1] / start.rest[0][0])
        yield cleared.lifted(0, cleared.rest[1][0] / cleared.rest[1][1])


def _span(f: Polynomial) -> int:
    return f.degree() - f.lowest_exponents()[0] if f else -1


def _term(f: Polynomial, power: int) -> Polynomial:
    return f.ring.from_scalars({e: c for e, c in f.scalar_terms() if e == (power,)})


def _size(f: Polynomial) -> float:
    try:
        return max(abs(complex(c)) for c in f.terms().values())
    except OverflowError:
        return inf
