"""A ring of a script, and its arithmetic, all of which is charged to the script's one budget."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import zip_longest
from math import comb
from typing import Any

import flint

from certalg.algebra import FunctionField, Polynomial, Ring
from certalg.algebra.syntax import input_limits
from certalg.algebra.syntax.entries import Sum, Term, Usage
from certalg.algebra.syntax.evaluation import Evaluator
from certalg.algebra.syntax.expansion import Expander
from certalg.algebra.syntax.parameter_names import adopted, parameters_of
from certalg.algebra.syntax.places import Place, reported_at
from certalg.formats.scripts.dialect import Setting
from certalg.formats.scripts.values import Generators

FIELDS = "only the coefficients QQ, ZZ/p and rational functions over QQ are read"

# In the units of `Expander`.
_PER_COPIED_ENTRY = 30
_PER_OPERATION = 1_000
_PER_COMPUTED_ENTRY = 10_000  # for an operation that no character of the text pays for
_PER_CONVERTED_EXPONENT = 1_000
# A script's operations are done one by one, which costs more for each character than collecting terms.
_ALLOWANCE = 4


class Budget(Expander):
    """The work that a script may take, and arithmetic on the numbers outside its rings."""

    def __init__(self, code: str, origin: Place) -> None:
        input_limits.require_few_terms(code, origin)
        self.usage = Usage([])
        self.usage.note_size(len(code), 1 + input_limits.signs_in(code), origin)
        super().__init__(Ring([]), _ALLOWANCE * self.usage.characters, self.usage.terms)

    def number_sum(self, left: flint.fmpq, right: flint.fmpq, place: Place) -> flint.fmpq:
        self.charge_numbers(1, left.height_bits(), right.height_bits(), place)
        total = left + right
        input_limits.require_bits(total.height_bits(), place)
        return total

    def number_power(self, base: flint.fmpq, exponent: int, place: Place) -> flint.fmpq:
        input_limits.require_exponent(exponent, place)
        if exponent < 0 and base == 0:
            raise place.error("division by zero")
        power: flint.fmpq = self.scalar_power(base, exponent, place)
        return power


class _Spender(Expander):
    """An expander for one ring that spends a budget shared with the others."""

    def __init__(self, ring: Ring, budget: Budget) -> None:
        super().__init__(ring, 0, 0)
        self._budget = budget

    def charge(self, work: int, place: Place) -> None:
        self._budget.charge(work, place)


class ScriptRing:
    def __init__(self, setting: Setting, spellings: Sequence[str], budget: Budget) -> None:
        """`spellings` are the system's names for the variables of the setting, and then for its parameters.

        Parameters that it leaves out are spelled as in certalg.
        """
        self.setting = setting
        self.ring = Ring(setting.variables or (), setting.field or "QQ", bool(setting.laurent))
        count = len(self.ring.variables)
        self.variables = dict(zip(spellings[:count], self.ring.variables, strict=True))
        parameters = parameters_of(self.ring.field)
        self.parameters = dict(zip(spellings[count:] or parameters, parameters, strict=True))
        # In Macaulay2, a field of fractions stands on a polynomial ring, and a polynomial ring on that field.
        self.base: ScriptRing | None = None
        self.fractions: ScriptRing | None = None
        # Where it was declared over ZZ, which is read only for the sake of its fractions.
        self.over_integers: Place | None = None
        self.generators = dict(zip(self.ring.variables, self.ring.gens, strict=True))
        self._zero = self.ring.zero
        self._expander = _Spender(self.ring, budget)
        self._evaluator = Evaluator(self.ring, budget.usage)
        field = self.ring.field
        self.constants: dict[str, Polynomial] = {}
        if isinstance(field, FunctionField):
            self.constants = {name: self.ring.constant(field.parameter(name)) for name in parameters}

    def constant(self, number: Any, place: Place) -> Polynomial:
        self._expander.charge(_PER_OPERATION + flint.fmpq(number).height_bits(), place)
        with reported_at(place):
            return self.ring(number)

    def named(self, name: str) -> Polynomial | None:
        """The variable or the parameter."""
        return self.generators.get(name) or self.constants.get(name)

    def stands_on(self, other: "ScriptRing") -> bool:
        return self is other or (self.base is not None and self.base.stands_on(other))

    def promoted(self, value: Polynomial, place: Place) -> Polynomial:
        """An element of a ring that this one stands on."""
        self._expander.charge(_PER_OPERATION * (1 + len(value)), place)
        return self.ring.adopt(adopted(value, self.ring))

    def require_field(self) -> None:
        if self.over_integers:
            raise self.over_integers.error(f"ZZ is no field: {FIELDS}")

    def collected(self, terms: list[Term], origin: Place) -> Polynomial:
        return self._evaluator.value(Sum(origin, terms, []))

    def total(self, parts: list[Polynomial], place: Place) -> Polynomial:
        self._expander.charge(_PER_OPERATION * len(parts), place)
        return self._expander.total(parts, place) if parts else self._zero

    def product(self, left: Polynomial, right: Polynomial, place: Place) -> Polynomial:
        self._expander.charge(_PER_OPERATION, place)
        return self._expander.product(left, right, place) if left and right else self._zero

    def power(self, base: Polynomial, exponent: int, place: Place) -> Polynomial:
        input_limits.require_exponent(exponent, place)
        if exponent < 0:
            base = self.inverse(base, place)
        return self._expander.power(base, abs(exponent), place) if exponent else self.ring.one

    def inverse(self, unit: Polynomial, place: Place) -> Polynomial:
        if not unit:
            raise place.error(f"division by zero in {self.ring.field}")
        if not unit.is_unit():
            raise place.error("a polynomial ring has no negative powers or division by variables")
        return self.ring.one / unit

    def terms_of(self, polynomial: Polynomial, place: Place) -> dict[tuple[int, ...], Any]:
        self._expander.charge(_PER_CONVERTED_EXPONENT * len(polynomial) * (5 + len(self.variables)), place)
        # Multiplying by one is charged by the size of the coefficients, as converting them should be.
        return self.product(polynomial, self.ring.one, place).terms()

    def table(
        self,
        kind: str,
        rows: Sequence[Sequence[Polynomial]],
        width: int,
        place: Place,
        is_listed: bool = True,
    ) -> Generators:
        """Generators from rows, of which the short ones are filled with zeros."""
        self.reserve(len(rows), width, place)
        filled = tuple((*row, *[self._zero] * (width - len(row))) for row in rows)
        return Generators(kind, self.ring, filled, width, is_listed)

    def ideal(self, entries: Iterable[Polynomial], place: Place, is_listed: bool = True) -> Generators:
        return self.table("ideal", [(entry,) for entry in entries], 1, place, is_listed)

    def vector(self, entries: Sequence[Polynomial], place: Place) -> Generators:
        """A vector of Singular, which ends with its last entry that is not zero."""
        width = next((k for k in range(len(entries), 0, -1) if entries[k - 1]), 1)
        return self.table("vector", [entries[:width]], width, place)

    def identity(self, kind: str, size: int, place: Place) -> Generators:
        self.reserve(size, size, place)
        return self.table(kind, [[*[self._zero] * k, self.ring.one] for k in range(size)], size, place)

    def reserve(self, count: int, width: int, place: Place) -> None:
        input_limits.require_shape(count, width, place)
        self._expander.charge(_PER_COPIED_ENTRY * count * (width + 4), place)

    def _pay_for_entries(self, count: int, place: Place) -> None:
        self._expander.charge(_PER_COMPUTED_ENTRY * count, place)

    def scaled(self, value: Generators, factor: Polynomial, place: Place) -> Generators:
        self._pay_for_entries(len(value.rows) * value.width, place)
        rows = tuple(tuple(self.product(entry, factor, place) for entry in row) for row in value.rows)
        return replace(value, rows=rows)

    def entrywise_sum(self, left: Generators, right: Generators, place: Place) -> Generators:
        if len(left.rows) != len(right.rows) or (left.kind == "matrix" and left.width != right.width):
            raise place.error("these matrices differ in size")
        self._pay_for_entries(len(left.rows) * max(left.width, right.width), place)
        rows = [
            [self.total([a, b], place) for a, b in zip_longest(first, second, fillvalue=self._zero)]
            for first, second in zip(left.rows, right.rows, strict=True)
        ]
        return self.table(left.kind, rows, max(left.width, right.width), place)

    def transposed(self, value: Generators, kind: str, place: Place) -> Generators:
        require_listed(value, place)
        self.reserve(value.width, len(value.rows), place)
        rows = [[row[k] for row in value.rows] for k in range(value.width)]
        return self.table(kind, rows, len(value.rows), place)

    def matrix_product(self, left: Generators, right: Generators, place: Place) -> Generators:
        if len(left.rows) != right.width:
            raise place.error("the sizes of these matrices do not fit a product")
        self._pay_for_entries(len(right.rows) * left.width * right.width, place)
        lines = self.transposed(left, "matrix", place).rows
        rows = [[self._dot(line, column, place) for line in lines] for column in right.rows]
        return self.table("matrix", rows, left.width, place)

    def _dot(self, left: Sequence[Polynomial], right: Sequence[Polynomial], place: Place) -> Polynomial:
        return self.total([self.product(a, b, place) for a, b in zip(left, right, strict=True)], place)

    def ideal_product(self, left: Generators, right: Generators, place: Place) -> Generators:
        self._pay_for_entries(len(left.rows) * len(right.rows), place)
        products = [self.product(a, b, place) for (a,) in left.rows for (b,) in right.rows]
        return self.ideal(products, place, left.is_listed and right.is_listed)

    def ideal_power(self, base: Generators, exponent: int, place: Place) -> Generators:
        if exponent < 0:
            raise place.error("an ideal has no negative powers")
        input_limits.require_exponent(exponent, place)
        self._pay_for_entries(exponent, place)
        # These are the products of up to `exponent` generators.
        self._pay_for_entries(comb(len(base.rows) + exponent, exponent), place)
        # Each product remembers its last factor, so that no set of factors is taken twice.
        products = [(0, self.ring.one)]
        for _ in range(exponent):
            products = [
                (k, self.product(product, base.rows[k][0], place))
                for last, product in products
                for k in range(last, len(base.rows))
            ]
        return self.ideal([product for _, product in products], place, is_listed=False)

    def image(
        self,
        value: Polynomial | Generators,
        source: "ScriptRing",
        numbers: Sequence[int | None],
        place: Place,
    ) -> Any:
        """A value of `source`, whose variable `numbers[k]` becomes variable k. Its others become zero."""
        if source.ring.field != self.ring.field:
            raise place.error("a map between rings with different coefficients is not read")
        if isinstance(value, Generators):
            rows = [[self.image(entry, source, numbers, place) for entry in row] for row in value.rows]
            return self.table(value.kind, rows, value.width, place, value.is_listed)
        self._expander.charge(_PER_CONVERTED_EXPONENT * len(value) * len(numbers), place)
        self._pay_for_entries(1, place)
        terms = {}
        for exponents, coefficient in source.terms_of(value, place).items():
            moved = tuple(0 if k is None else exponents[k] for k in numbers)
            if sum(moved) == sum(exponents):
                terms[moved] = coefficient
        return self.ring.from_terms(terms)

    def numbers_by_name(self, other: "ScriptRing") -> list[int | None]:
        numbers = {spelling: k for k, spelling in enumerate(other.variables)}
        return [numbers.get(spelling) for spelling in self.variables]


def require_listed(value: Generators, place: Place) -> None:
    if not value.is_listed:
        raise place.error(
            "this depends on which generators the system keeps of a sum, a product or a basis, "
            "and in what order: list them with commas"
        )
