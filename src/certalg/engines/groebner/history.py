"""How each row arose from the generators: a chain of small combinations, expanded only on request."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import count
from typing import Any

from certalg.algebra import Matrix, Polynomial, Ring
from certalg.algebra.function_fields import denominator_factors

_LARGEST_EXPANDED = 5000  # terms of all multipliers
_LARGEST_COFACTOR = 5000  # terms of one weight, while they are expanded
_clock = count()


class _Swollen(Exception):
    """Expanding costs more than fewer conditions are worth."""


@dataclass(eq=False, slots=True)
class Origin:
    """A row that is scale * sum(multiplier * earlier row), or the generator with this index.

    Multipliers stay packed until `unpack` is needed, because most rows never reach a certificate.
    A row with neither is zero in the caller's ring.
    """

    parts: Iterable[tuple["Origin", Any]] = ()
    unpack: Callable[[Any], Polynomial] = lambda multiplier: multiplier
    scale: Any = 1
    generator: int | None = None
    age: int = field(default_factory=lambda: next(_clock))


class Deferred:
    """The parts of an origin, which are found only if someone asks for cofactors."""

    def __init__(self, find: Callable[[], list[tuple[Origin, Any]]]) -> None:
        self._find = find

    @cached_property
    def _parts(self) -> list[tuple[Origin, Any]]:
        return self._find()

    def __iter__(self) -> Iterator[tuple[Origin, Any]]:
        return iter(self._parts)


@dataclass(frozen=True)
class Derivation:
    """Rows are numbered with the generators first. Each step makes the next row from earlier ones."""

    ring: Ring
    generators: int
    steps: list[dict[int, Polynomial]]
    results: list[int]

    @classmethod
    def of(
        cls,
        origins: Sequence[Origin],
        ring: Ring,
        generators: int,
        into_ring: Callable[[Polynomial], Polynomial],
        starts: Sequence[Origin] = (),
    ) -> "Derivation":
        """The steps that the given rows depend on, and no others. `starts` may replace the generators."""
        numbers = {origin: number for number, origin in enumerate(starts)}
        needed = {*origins, *starts}
        pending = [origin for origin in origins if origin not in numbers]
        while pending:
            fresh = {earlier for earlier, _ in pending.pop().parts} - needed
            needed |= fresh
            pending += fresh
        numbers |= {origin: origin.generator for origin in needed if origin.generator is not None}
        steps: list[dict[int, Polynomial]] = []
        for origin in sorted(needed - numbers.keys(), key=lambda origin: origin.age):
            step: dict[int, Polynomial] = {}
            for earlier, packed in origin.parts:
                number = numbers[earlier]
                if number < generators or steps[number - generators]:
                    multiplier = into_ring(origin.unpack(packed * origin.scale))
                    step[number] = step[number] + multiplier if number in step else multiplier
            if len(step) == 1 and ring.one in step.values():
                (numbers[origin],) = step
            else:
                numbers[origin] = generators + len(steps)
                steps.append({number: step[number] for number in sorted(step) if step[number]})
        return cls(ring, generators, steps, [numbers[origin] for origin in origins])

    def evidence(self) -> dict[str, Any]:
        return {"steps": [list(step.items()) for step in self.steps], "results": self.results}

    def keeps_degrees(self, degrees: list[int], results: list[int]) -> bool:
        """From the degrees of the generators and of the results: whether no step lowers the degree."""
        bounds = list(degrees)
        for step in self.steps:
            bounds.append(max((bounds[number] + f.degree() for number, f in step.items()), default=-1))
        return [bounds[number] for number in self.results] == results

    def expand(self, shortened: Callable[[Polynomial], Polynomial] = lambda weight: weight) -> Matrix:
        """The matrix that takes the generators to the results.

        `shortened` may change each weight by a member of some ideal. The product is then right modulo that.
        """
        # Backwards costs one pass per result and forwards one per generator.
        backwards = len(self.results) <= self.generators
        rows = (
            [self._backwards(r, shortened) for r in self.results] if backwards else self._forwards(shortened)
        )
        zero = self.ring.zero
        return Matrix(
            self.ring, ([row.get(j, zero) for j in range(self.generators)] for row in rows), self.generators
        )

    def with_few_denominators(self) -> "Derivation":
        """Over rational functions, each factor of a denominator is a condition. Expanding may cancel some."""
        multipliers = [f for step in self.steps for f in step.values()]
        if sum(f.raw.flat_length for f in multipliers) > _LARGEST_EXPANDED:
            return self
        try:
            change = self.expand(_unless_swollen)
        except _Swollen:
            return self
        if len(denominator_factors(change.nonzero_entries())) >= len(denominator_factors(multipliers)):
            return self
        steps = [{number: f for number, f in enumerate(row) if f} for row in change]
        results = [self.generators + number for number in range(len(steps))]
        return Derivation(self.ring, self.generators, steps, results)

    def _backwards(self, result: int, shortened: Callable[[Polynomial], Polynomial]) -> dict[int, Polynomial]:
        weights = {result: self.ring.one}
        for number in range(result, self.generators - 1, -1):
            if weight := weights.pop(number, None):
                _accumulate(weights, shortened(weight), self.steps[number - self.generators])
        return {number: shortened(weight) for number, weight in weights.items()}

    def _forwards(self, shortened: Callable[[Polynomial], Polynomial]) -> list[dict[int, Polynomial]]:
        rows = [{index: self.ring.one} for index in range(self.generators)]
        for step in self.steps:
            row: dict[int, Polynomial] = {}
            for number, multiplier in step.items():
                _accumulate(row, multiplier, rows[number])
            rows.append({number: shortened(weight) for number, weight in row.items()})
        return [rows[result] for result in self.results]


def _unless_swollen(weight: Polynomial) -> Polynomial:
    if weight.raw.flat_length > _LARGEST_COFACTOR:
        raise _Swollen
    return weight


def _accumulate(total: dict[int, Polynomial], factor: Polynomial, row: dict[int, Polynomial]) -> None:
    for index, entry in row.items():
        total[index] = total[index] + factor * entry if index in total else factor * entry
