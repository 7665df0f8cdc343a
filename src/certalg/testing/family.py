"""Families of problems, each aimed at one way in which algorithms fail, and the mixtures that tasks name."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from importlib import import_module
from itertools import count, islice
from math import ceil
from random import Random
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from certalg.algebra import QQ, Ring
from certalg.algebra.internal import internal
from certalg.certificates import Task
from certalg.errors import InputError
from certalg.extras import optional

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

Maker = Callable[[Random, Ring, int], Any]
_MOST_TRIES = 200


class Unsuitable(Exception):
    """A maker raises this for an unlucky draw, such as a singular matrix, and is asked again."""


@internal("fits", "mapped", "needs")
@dataclass(frozen=True)
class Family:
    """Problems of one sort. Calling it gives a Hypothesis strategy for them.

    Attributes:
        name: Its name in `certalg.testing.families`.
        aim: The fault that it is meant to find.
        size: The largest size that a default run draws. Sizes begin at 1, and have no upper limit.
        holds: The verdict that all its problems have by construction, or None if they differ.
    """

    name: str
    aim: str
    make: Maker = field(repr=False)
    # The fewest variables that it needs, and the most that a default run uses.
    variables: tuple[int, int] = (1, 3)
    # Whether it works with more than those, if the user's ring has more.
    takes_more: bool = True
    # "real" stands for QQ, and "complex" for any field of numbers.
    fields: Literal["any", "complex", "real"] = "any"
    # Whether it needs a Laurent ring, cannot use one, or does not mind.
    laurent: bool | None = None
    size: int = 3
    holds: bool | None = None

    def __call__(self, ring: Ring | None = None, size: int | None = None) -> "SearchStrategy[Any]":
        """Give a strategy for the problems of this family.

        Args:
            ring: Their `Ring`. By default a small one over QQ is drawn.
            size: The largest size. By default that of a default run.

        Examples:
            >>> from certalg.testing import check_implementation, families
            >>> from certalg import groebner
            >>> problems = families.swelling_coefficients(size=2)
            >>> check_implementation("groebner", groebner, problems, max_examples=3)
        """
        strategies = optional("hypothesis.strategies", f"the strategy {self.name}")
        if ring is not None and not self.fits(checked_ring(ring)):
            raise InputError(f"{self.name} has no problems over {ring}: it needs {self.needs()}")
        sizes = strategies.integers(1, checked_count(size or self.size, "size"))
        seeds = strategies.integers(0, 2**32 - 1)
        drawn: SearchStrategy[Any] = strategies.builds(self.problem, sizes, seeds, strategies.just(ring))
        return drawn

    def problem(self, size: int = 1, seed: int = 0, ring: Ring | None = None) -> Any:
        """Give one problem, which these arguments determine.

        Args:
            size: Its size, from 1 on.
            seed: Any integer.
            ring: Its `Ring`. By default a small one over QQ is drawn.

        Examples:
            >>> from certalg.testing import families
            >>> families.swelling_coefficients.problem(seed=1).shape[1]
            1
        """
        random = Random(f"{self.name} {size} {seed}")
        for _ in range(_MOST_TRIES):
            try:
                return self.make(random, ring or self._ring(random), size)
            except Unsuitable:
                continue
        raise Unsuitable(f"{self.name} found no problem of the size {size} over {ring or 'QQ'}")

    def fits(self, ring: Ring) -> bool:
        fewest, most = self.variables
        has_field = {"any": True, "complex": ring.field.is_complex, "real": ring.field == QQ}[self.fields]
        has_variables = fewest <= len(ring.variables) and (self.takes_more or len(ring.variables) <= most)
        return has_field and has_variables and self.laurent in (None, ring.laurent)

    def needs(self) -> str:
        fewest, most = self.variables
        number = f"{fewest} or more" if self.takes_more else f"{fewest} to {most}".replace(f"{most} to ", "")
        kind = {None: "a ring", True: "a Laurent ring", False: "a polynomial ring"}[self.laurent]
        over = {"any": "", "complex": " over a field of numbers", "real": " over QQ"}[self.fields]
        return f"{kind}{over} with {number} variables"

    def mapped(self, change: Callable[[Random, Any], Any], **changes: Any) -> "Family":
        """The same problems for another task, such as transposed or with a target."""

        def make(random: Random, ring: Ring, size: int) -> Any:
            return change(random, self.make(random, ring, size))

        return replace(self, make=make, **changes)

    def _ring(self, random: Random) -> Ring:
        number = random.randint(*self.variables)
        names = list("xyzw"[:number]) if number <= 4 else [f"x{k + 1}" for k in range(number)]
        return Ring(names, QQ, laurent=bool(self.laurent))


def family(**traits: Any) -> Callable[[Maker], Family]:
    """Make a family of a function, whose docstring states its aim."""
    return lambda make: Family(make.__name__, " ".join((make.__doc__ or "").split()), make, **traits)


class Drawn(NamedTuple):
    family: str
    size: int | None
    problem: Any


@dataclass(frozen=True)
class Mixture:
    """The default problems of a task. `options` are the keywords that go with each of them."""

    families: Sequence[Family]
    options: Mapping[str, Any] = field(default_factory=dict)
    # A default run asks for lex too, where most problems of the full size would take hours.
    size_for_lex: int | None = None

    def fitting(self, ring: Ring | None) -> list[Family]:
        families = [family for family in self.families if ring is None or family.fits(ring)]
        if not families:
            needs = " or ".join(dict.fromkeys(family.needs() for family in self.families))
            raise InputError(f"there are no default problems over {ring}: they need {needs}")
        return families

    def draw(self, number: int, seed: int, ring: Ring | None, size: int | None) -> Iterator[Drawn]:
        """The families take turns. Sizes rise from 1 to each family's largest, which is drawn most."""
        families = self.fitting(ring)
        rounds = ceil(number / len(families))
        turns = ((round_, family) for round_ in count() for family in families)
        for round_, family in islice(turns, number):
            largest = size or family.size
            chosen = min(1 + 4 * largest * round_ // (3 * rounds), largest)
            try:
                yield Drawn(family.name, chosen, family.problem(chosen, seed * 10**6 + round_, ring))
            except Unsuitable:
                continue  # a small field may have none


def mixture_of(task: Task) -> Mixture:
    """A record names it by its module in `families`, as in "ideals.GENERATORS"."""
    module, name = task.examples.split(".")
    mixture: Mixture = getattr(import_module(f"certalg.testing.families.{module}"), name)
    return mixture


def checked_ring(ring: Any) -> Ring:
    if not isinstance(ring, Ring):
        raise InputError(f"ring must be a Ring, such as certalg.Ring('x, y', 'GF(2)'), not {ring!r}")
    return ring


def checked_count(number: Any, name: str) -> int:
    if isinstance(number, bool) or not hasattr(number, "__index__") or number < 1:
        raise InputError(f"{name} must be a whole number, 1 or more, not {number!r}")
    return int(number)
