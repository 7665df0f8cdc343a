"""Entries as written, before the ring is known, and what they reveal about that ring."""

from collections.abc import Collection, Iterator, Sequence
from typing import Any, NamedTuple, TypeAlias

import flint

from certalg.algebra import Field, Polynomial
from certalg.algebra.limits import MAX_VARIABLES
from certalg.algebra.numberfields.radicals import Radical
from certalg.algebra.syntax import input_limits
from certalg.algebra.syntax.input_limits import TOO_MANY_VARIABLES
from certalg.algebra.syntax.parameter_names import parameters_of
from certalg.algebra.syntax.places import Place

Integer: TypeAlias = int | flint.fmpz
Power: TypeAlias = tuple[str, int]
# Offset of the denominator, numerator, denominator, powers. A bare tuple, as there may be millions.
Term: TypeAlias = tuple[int, Integer, Integer, Sequence[Power]]


class Declaration(NamedTuple):
    """Parts of a ring; None where nothing is said."""

    place: Place
    variables: tuple[str, ...] | None = None
    field: Field | None = None
    laurent: bool | None = None
    order: str | None = None


class Factor(NamedTuple):
    """A variable, number or sum to an integer power. A divisor has its exponent negated."""

    offset: int
    base: Any  # str, flint.fmpq, Radical or Sum
    exponent: int


class Product(NamedTuple):
    sign: int
    factors: list[Factor]


class Sum:
    """Terms that need no expansion, plus products. Offsets count from `place`.

    Equal entries and shared subexpressions are one Sum, which keeps its `value` once evaluated.
    """

    __slots__ = ("has_variables", "place", "products", "terms", "value")

    def __init__(self, place: Place, terms: list[Term], products: list[Product]) -> None:
        self.place = place
        self.terms = terms
        self.products = products
        self.value: Polynomial | None = None
        self.has_variables = any(term[3] for term in terms) or any(
            has_variables(factor.base) for product in products for factor in product.factors
        )


class Table(NamedTuple):
    """One source's entries. Those that are certalg polynomials already stay as they are."""

    source: str
    rows: Sequence[Sequence[Sum | Polynomial]]
    columns: int


class Usage:
    """What all the sources together use, with the place of each first use."""

    def __init__(self, declarations: list[Declaration]) -> None:
        self.declarations = declarations
        self.carried: list[Declaration] = []  # the rings that objects bring along
        self.typed: dict[str, Place] = {}  # names in text
        self.symbols: dict[str, Place] = {}  # names in objects
        self.indexed: dict[str, Place] = {}  # the z of z(1)
        self.unless_declared: dict[str, tuple[Place, str]] = {}
        self.if_variable: dict[str, tuple[Place, str]] = {}
        self.radicals: dict[Radical, Place] = {}
        self.equations: dict[Sum, str] = {}  # those in text, as written
        self.negative_power: Place | None = None
        self._divisors: dict[str | Sum, Place] = {}  # whatever has a negative power
        self.reads_quotients = False
        self.characters = 0
        self.terms = 0

    def note_typed(self, name: str, place: Place) -> None:
        self.typed.setdefault(name, place)
        if len(self.typed) > MAX_VARIABLES:
            raise place.limit(TOO_MANY_VARIABLES)

    def note_symbol(self, name: str, place: Place) -> None:
        self.symbols.setdefault(name, place)
        if len(self.symbols) > MAX_VARIABLES:
            raise place.limit(TOO_MANY_VARIABLES)

    def note_radical(self, radical: Radical, place: Place) -> None:
        self.radicals.setdefault(radical, place)
        if len(self.radicals) > input_limits.MAX_RADICALS:
            raise place.limit(f"there are more than the limit of {input_limits.MAX_RADICALS} different roots")

    def is_variable(self, name: str) -> bool:
        """Whether anything read so far declares this name, as a variable or as a parameter."""
        rings = self.declarations + self.carried
        return name in self.symbols or any(
            name in (ring.variables or ()) or name in parameters_of(ring.field) for ring in rings
        )

    def note_negative_power(self, place: Place, base: "str | Sum") -> None:
        self._divisors.setdefault(base, place)
        if self.negative_power is None:
            self.negative_power = place

    def excuse_parameters(self, parameters: Collection[str]) -> None:
        """Forget the negative powers that turn out to be coefficients."""
        self.negative_power = None
        seen: set[Sum] = set()
        for base, place in self._divisors.items():
            if any(isinstance(leaf, str) and leaf not in parameters for leaf in leaves(base, seen)):
                self.negative_power = place
                return

    def names_in_divisors(self) -> set[str]:
        seen: set[Sum] = set()
        return {leaf for base in self._divisors for leaf in leaves(base, seen) if isinstance(leaf, str)}

    def note_size(self, characters: int, terms: int, place: Place) -> None:
        self.characters += characters
        self.terms += terms
        if self.characters > input_limits.MAX_CHARACTERS:
            raise place.limit(input_limits.TOO_LONG)
        if self.terms > input_limits.MAX_TERMS:
            raise place.limit(input_limits.TOO_MANY_TERMS)


def difference(left: Sum, right: Sum) -> Sum:
    """What the equation left = right stands for."""
    return Sum(left.place, [], [Product(1, [Factor(0, left, 1)]), Product(-1, [Factor(0, right, 1)])])


def product_of(place: Place, *bases: Any) -> Sum:
    return Sum(place, [], [Product(1, [Factor(0, base, 1) for base in bases])])


def leaves(base: Any, seen: set[Sum]) -> Iterator[Any]:
    """The names in it and the numbers among its factors, except those in sums that were `seen` before."""
    pending = [base]
    while pending:
        node = pending.pop()
        if not isinstance(node, Sum):
            yield node
        elif node not in seen:
            seen.add(node)
            yield from (name for term in node.terms for name, _ in term[3])
            pending += [factor.base for product in node.products for factor in product.factors]


def has_variables(base: "str | flint.fmpq | Radical | Sum") -> bool:
    return base.has_variables if isinstance(base, Sum) else isinstance(base, str)
