"""Macaulay2's arithmetic, and its ways to make and take apart ideals and matrices."""

from dataclasses import replace

import flint

from certalg.algebra import Field, Polynomial
from certalg.algebra.syntax.declarations import field_at
from certalg.algebra.syntax.places import Place
from certalg.formats.scripts.macaulay2.values import (
    NUMBER,
    SCALAR,
    FreeModule,
    Symbol,
    Written,
    described,
    expected,
)
from certalg.formats.scripts.record import Record
from certalg.formats.scripts.ring import ScriptRing, require_listed
from certalg.formats.scripts.values import Generators, Unknown, Value, spliced, unknown_among


class Operations:
    def __init__(self, record: Record) -> None:
        self._record = record

    def common_ring(self, values: list[Value], place: Place) -> ScriptRing:
        """The ring of the values, or the current one if they are all numbers."""
        rings = {self._record.ring_of(each) for each in values if isinstance(each, Polynomial | Generators)}
        highest = [ring for ring in rings if all(map(ring.stands_on, rings))]
        if rings and not highest:
            raise place.error("these values belong to different rings")
        return highest[0] if rings else self._record.current_ring(place)

    def polynomial(self, value: Value, ring: ScriptRing, place: Place) -> Polynomial:
        if isinstance(value, NUMBER):
            return ring.constant(value, place)
        if not isinstance(value, Polynomial):
            raise expected("a polynomial", value, place)
        if value.ring is ring.ring:
            return value
        if not ring.stands_on(self._record.ring_of(value)):
            raise place.error("these values belong to different rings")
        return ring.promoted(value, place)

    def promoted(self, value: Value, ring: ScriptRing, place: Place) -> Value:
        if not isinstance(value, Generators):
            return self.polynomial(value, ring, place)
        if value.ring is ring.ring:
            return value
        rows = [[self.polynomial(entry, ring, place) for entry in row] for row in value.rows]
        return ring.table(value.kind, rows, value.width, place, value.is_listed)

    def apply(self, operator: str, left: Value, right: Value, place: Place) -> Value:
        if operator == "|" and isinstance(left, str | Written) and isinstance(right, str | Written):
            shown = [value for part in (left, right) if isinstance(part, Written) for value in part.values]
            self._record.budget.charge(1_000 * len(shown), place)
            return Written(tuple(shown))
        if operator == "/" and isinstance(left, ScriptRing | Field):
            raise place.error("quotient rings are not supported; add their relations to the generators")
        if operator == "/" and left == Symbol("ZZ") and isinstance(right, flint.fmpz):
            return field_at(f"GF({right})", place)
        if operator == "//" and not isinstance(right, SCALAR):
            return self._record.compute("lift", [right, left], "matrix", place)
        if unknown := unknown_among([left, right], place):
            return unknown
        result = None
        if operator == "^":
            result = self._power(left, right, place)
        elif isinstance(left, NUMBER) and isinstance(right, NUMBER):
            result = self._on_numbers(operator, left, right, place)
        elif isinstance(left, (*SCALAR, Generators)) and isinstance(right, (*SCALAR, Generators)):
            result = self._in_a_ring(operator, left, right, place)
        elif operator == "|" and isinstance(left, list) and isinstance(right, list):
            self._record.budget.charge(1_000 * (len(left) + len(right)), place)
            result = left + right
        if result is None:
            raise place.error(f"{operator} is not read between {described(left)} and {described(right)}")
        return result

    def negated(self, value: Value, place: Place) -> Value:
        if isinstance(value, Generators) and value.kind != "matrix":
            raise expected("a polynomial or a matrix after -", value, place)
        return self.apply("*", flint.fmpz(-1), value, place)

    def _on_numbers(self, operator: str, left: Value, right: Value, place: Place) -> Value:
        budget = self._record.budget
        if operator == "+":
            result = budget.number_sum(flint.fmpq(left), flint.fmpq(right), place)
        elif operator == "*":
            result = budget.scalar_product(flint.fmpq(left), flint.fmpq(right), place)
        elif operator == "/":
            return budget.scalar_product(
                flint.fmpq(left), budget.number_power(flint.fmpq(right), -1, place), place
            )
        else:
            return None
        return result.p if isinstance(left, flint.fmpz) and isinstance(right, flint.fmpz) else result

    def _power(self, base: Value, exponent: Value, place: Place) -> Value:
        # In a printed map, the ring's name is not declared.
        if isinstance(base, ScriptRing | Symbol) and isinstance(exponent, flint.fmpz | list):
            rank = len(spliced(exponent)) if isinstance(exponent, list) else int(exponent)
            return FreeModule(base if isinstance(base, ScriptRing) else None, rank) if rank >= 0 else None
        if not isinstance(exponent, flint.fmpz):
            return None
        if isinstance(base, NUMBER):
            power = self._record.budget.number_power(flint.fmpq(base), int(exponent), place)
            return power.p if isinstance(base, flint.fmpz) and exponent >= 0 else power
        if isinstance(base, Polynomial):
            return self._record.ring_of(base).power(base, int(exponent), place)
        if isinstance(base, Generators) and base.kind == "ideal":
            return self._record.ring_of(base).ideal_power(base, int(exponent), place)
        return None

    def _in_a_ring(self, operator: str, left: Value, right: Value, place: Place) -> Value:
        ring = self.common_ring([left, right], place)
        if operator == "/" and isinstance(right, Polynomial) and not ring.ring.laurent:
            ring = ring.fractions or ring
            if not (ring.parameters and self.polynomial(right, ring, place).is_constant()):
                raise place.error("dividing by a polynomial leaves the ring for its field of fractions")
        left = self.promoted(left, ring, place)
        right = self.promoted(right, ring, place)
        kinds = tuple(each.kind if isinstance(each, Generators) else "scalar" for each in (left, right))
        match operator, *kinds:
            case "+", "scalar", "scalar":
                return ring.total([left, right], place)
            case "*", "scalar", "scalar":
                return ring.product(left, right, place)
            case "/", "scalar", "scalar":
                return ring.product(left, ring.inverse(right, place), place)
            case "*", "scalar", _:
                return ring.scaled(right, left, place)
            case "*", _, "scalar":
                return ring.scaled(left, right, place)
            case "+", "ideal", "ideal" | "scalar":
                return self.ideal([left, right], place)
            case "*", "ideal", "ideal":
                return ring.ideal_product(left, right, place)
            case "+", "module", "module":
                return replace(self._side_by_side(left, right, place), is_listed=False)
            case "|", "matrix", "matrix":
                return self._side_by_side(left, right, place)
            case _, "matrix", "matrix":
                require_listed(left, place)
                require_listed(right, place)
                return self._on_matrices(operator, left, right, place)
        return None

    def _on_matrices(self, operator: str, left: Generators, right: Generators, place: Place) -> Value:
        ring = self._record.ring_of(left)
        if operator == "+":
            return ring.entrywise_sum(left, right, place)
        if operator == "*":
            return ring.matrix_product(left, right, place)
        if operator != "||":
            return None
        upper = ring.transposed(left, "matrix", place)
        lower = ring.transposed(right, "matrix", place)
        return ring.transposed(self._side_by_side(upper, lower, place), "matrix", place)

    def _side_by_side(self, left: Generators, right: Generators, place: Place) -> Generators:
        if left.width != right.width:
            raise place.error("the sizes of these matrices do not fit")
        is_listed = left.is_listed and right.is_listed
        return self._record.ring_of(left).table(
            left.kind, left.rows + right.rows, left.width, place, is_listed
        )

    def ideal(self, values: list[Value], place: Place) -> Value:
        if unknown := unknown_among(values, place):
            return replace(unknown, has_generators=True)
        ring = self.common_ring(values, place)
        entries: list[Polynomial] = []
        is_listed = True
        for value in values:
            if isinstance(value, Generators):
                if value.width > 1:
                    require_listed(value, place)
                ring.reserve(len(value.rows), value.width, place)
                entries += [self.polynomial(entry, ring, place) for row in value.rows for entry in row]
                is_listed = is_listed and value.is_listed
            else:
                entries.append(self.polynomial(value, ring, place))
        return replace(ring.ideal(entries, place, is_listed), is_over_numbers=_are_numbers(values))

    def matrix(self, lines: list[Value], ring: ScriptRing | None, place: Place) -> Value:
        if not all(isinstance(line, list) for line in lines):
            raise place.error("a matrix is a list of rows, each of them a list")
        self._record.budget.charge(100 * sum(map(len, lines)), place)
        lines = [spliced(line) for line in lines]
        entries = [entry for line in lines for entry in line]
        if unknown := unknown_among(entries, place):
            return replace(unknown, has_generators=True)
        if len(set(map(len, lines))) > 1:
            raise place.error("the rows of this matrix differ in length")
        is_over_numbers = ring is None and _are_numbers(entries)
        ring = ring or self.common_ring(entries, place)
        rows = [
            [self.polynomial(entry, ring, place) for entry in column] for column in zip(*lines, strict=True)
        ]
        return replace(ring.table("matrix", rows, len(lines), place), is_over_numbers=is_over_numbers)

    def part(self, value: Value, index: Value, place: Place) -> Value:
        """The value of `value_index`."""
        if unknown := unknown_among([value, index], place):
            return Unknown(unknown.place, unknown.cause)
        if isinstance(value, Generators):
            require_listed(value, place)
        match value, index:
            case flint.fmpz() | flint.fmpq() | Polynomial(), ScriptRing():
                return self.polynomial(value, index, place)
            case list() | tuple(), flint.fmpz():
                return value[_position(index, len(value), place)]
            case ScriptRing(), flint.fmpz():
                return value.ring.gens[_position(index, len(value.variables), place)]
            case Generators(kind="ideal"), flint.fmpz():
                return value.rows[_position(index, len(value.rows), place)][0]
            case Generators(kind="matrix"), (line, column) if isinstance(index, tuple):
                row = value.rows[_position(column, len(value.rows), place)]
                return row[_position(line, value.width, place)]
            case Generators(kind="matrix"), list():
                rows = [value.rows[_position(column, len(value.rows), place)] for column in spliced(index)]
                return self._record.ring_of(value).table("matrix", rows, value.width, place)
        raise place.error(f"{described(index)} is not read as an index of {described(value)}")


def _are_numbers(values: list[Value]) -> bool:
    return all(isinstance(value, NUMBER) for value in values)


def _position(index: Value, count: int, place: Place) -> int:
    if not isinstance(index, flint.fmpz) or not 0 <= index < count:
        raise place.error(f"expected an index between 0 and {count - 1}")
    return int(index)
