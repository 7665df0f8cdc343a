"""Singular's operators and conversions. Its numbers are polynomials here, and its ints Python's."""

from dataclasses import replace

import flint

from certalg.algebra import Polynomial
from certalg.algebra.syntax.places import Place
from certalg.errors import InputError
from certalg.formats.scripts.record import Record
from certalg.formats.scripts.ring import ScriptRing, require_listed
from certalg.formats.scripts.values import Answer, Generators, Row, Unknown, Value, unknown_among

LARGEST_INT = 2**31 - 1
_WHOLE = (int, flint.fmpz)  # an int and a bigint
_SCALAR = (*_WHOLE, Polynomial)


def kind_of(value: Value) -> str:
    if isinstance(value, Generators | Answer):
        return value.kind
    kinds = {int: "int", flint.fmpz: "bigint", Polynomial: "poly", str: "string", ScriptRing: "ring"}
    return kinds.get(type(value), "list")


def as_int(value: Value, place: Place) -> int:
    if isinstance(value, Unknown):
        raise value.error()
    if not isinstance(value, int):
        raise place.error(f"expected an int, not a value of type {kind_of(value)}")
    return value


class Operations:
    def __init__(self, record: Record) -> None:
        self._record = record

    def apply(self, operator: str, left: Value, right: Value, place: Place) -> Value:
        if unknown := unknown_among([left, right], place):
            return unknown
        result = None
        if isinstance(left, _WHOLE) and isinstance(right, _WHOLE):
            result = self._on_whole_numbers(operator, left, right, place)
        elif operator == "+" and isinstance(left, str) and isinstance(right, str):
            result = ""  # only printed, so its letters do not matter
        elif operator == "^":
            result = self._power(left, as_int(right, place), place)
        elif isinstance(left, (*_SCALAR, Generators)) and isinstance(right, (*_SCALAR, Generators)):
            operation = {"+": self._sum, "*": self._product, "/": self._quotient}.get(operator)
            if operation:
                result = operation(self._in_ring(left, place), self._in_ring(right, place), place)
        if result is None:
            raise place.error(f"{kind_of(left)} {operator} {kind_of(right)} is not read")
        return result

    def negated(self, value: Value, place: Place) -> Value:
        if kind_of(value) in ("ideal", "module"):
            raise place.error(f"the negative of this {value.kind} is not read")
        return self.apply("*", -1, value, place)

    def _on_whole_numbers(self, operator: str, left: Value, right: Value, place: Place) -> Value:
        budget = self._record.budget
        is_small = isinstance(left, int) and isinstance(right, int)
        if operator == "/" and not is_small:
            return self._quotient(self.polynomial(left, place), self.polynomial(right, place), place)
        if operator == "+":
            result = budget.number_sum(flint.fmpq(left), flint.fmpq(right), place).p
        elif operator == "*":
            result = budget.scalar_product(flint.fmpq(left), flint.fmpq(right), place).p
        elif operator == "^":
            if as_int(right, place) < 0:
                raise place.error("an int has no negative powers in Singular")
            result = budget.number_power(flint.fmpq(left), right, place).p
        else:
            if right == 0:
                raise place.error("division by zero")
            budget.charge_numbers(1, left.bit_length(), right.bit_length(), place)
            quotient, remainder = divmod(flint.fmpz(left), flint.fmpz(right))
            if remainder and min(left, right) < 0:
                raise place.error(
                    "certalg does not round a quotient of negative ints: write a fraction as 1/2"
                )
            result = remainder if operator in ("%", "mod") else quotient
        if is_small and abs(result) > LARGEST_INT:
            raise place.error(
                "this overflows Singular's int, with a result that is not defined: "
                "write the number in full, or start from number(...)"
            )
        return int(result) if is_small else result

    def _in_ring(self, value: Value, place: Place) -> Value:
        return value if isinstance(value, Generators) else self.polynomial(value, place)

    def _sum(self, left: Value, right: Value, place: Place) -> Value:
        ring = self._record.current_ring(place)
        kinds = {kind_of(left), kind_of(right)}
        if kinds == {"poly"}:
            return ring.total([left, right], place)
        if kinds <= {"poly", "vector"}:
            total = ring.entrywise_sum(self.vector(left, place), self.vector(right, place), place)
            return ring.vector(total.rows[0], place)
        if kinds == {"matrix"}:
            return ring.entrywise_sum(left, right, place)
        if "matrix" in kinds:
            return None
        joined = self.converted("ideal" if kinds <= {"poly", "ideal"} else "module", [left, right], place)
        return replace(joined, is_listed=joined.is_listed and self._is_compact(joined, place))

    def _is_compact(self, value: Generators, place: Place) -> bool:
        """Whether Singular keeps all of a sum's generators: none is constant or a multiple of another."""
        ring = self._record.current_ring(place)
        supports = {tuple(frozenset(ring.terms_of(entry, place)) for entry in row) for row in value.rows}
        has_constant = any(all(entry.is_constant() for entry in row) for row in value.rows)
        return len(supports) == len(value.rows) and not has_constant

    def _product(self, left: Value, right: Value, place: Place) -> Value:
        ring = self._record.current_ring(place)
        if isinstance(left, Polynomial) and isinstance(right, Polynomial):
            return ring.product(left, right, place)
        if isinstance(left, Polynomial) or isinstance(right, Polynomial):
            factor, table = (left, right) if isinstance(left, Polynomial) else (right, left)
            scaled = ring.scaled(table, factor, place)
            if table.kind == "vector":
                return ring.vector(scaled.rows[0], place)
            # For an ideal or a module this may be a product of ideals, of which Singular drops generators.
            return replace(scaled, is_listed=table.kind == "matrix")
        if left.kind == right.kind == "matrix":
            return ring.matrix_product(left, right, place)
        if left.kind == right.kind == "ideal":
            return replace(ring.ideal_product(left, right, place), is_listed=False)
        return None

    def _quotient(self, left: Value, right: Value, place: Place) -> Value:
        ring = self._record.current_ring(place)
        if not isinstance(right, Polynomial) or kind_of(left) in ("ideal", "module"):
            return None
        if right.is_unit() or not right:
            return self._product(left, ring.inverse(right, place), place)
        if len(right) > 1 or not isinstance(left, Polynomial):
            raise place.error("only a polynomial is divided here, and only by a single term")
        # Singular drops the terms that the divisor does not divide.
        (lowest,) = right.terms()
        kept = {
            exponents: coefficient
            for exponents, coefficient in ring.terms_of(left, place).items()
            if all(a >= b for a, b in zip(exponents, lowest, strict=True))
        }
        return ring.product(ring.ring.from_terms(kept), ring.ring.one, place) / right

    def _power(self, base: Value, exponent: int, place: Place) -> Value:
        if isinstance(base, Polynomial):
            return self._record.current_ring(place).power(base, exponent, place)
        return (
            self._record.current_ring(place).ideal_power(base, exponent, place)
            if kind_of(base) == "ideal"
            else None
        )

    def polynomial(self, value: Value, place: Place) -> Polynomial:
        if isinstance(value, _WHOLE):
            return self._record.current_ring(place).constant(value, place)
        if not isinstance(value, Polynomial):
            raise _no_conversion(value, "poly", place)
        return value

    def vector(self, value: Value, place: Place) -> Generators:
        if isinstance(value, Generators) and value.kind == "vector":
            return value
        return self._record.current_ring(place).vector([self.polynomial(value, place)], place)

    def converted(self, kind: str, values: list[Value], place: Place) -> Value:
        """The value of `kind(values)`."""
        if (
            len(values) == 1
            and isinstance(values[0], Answer)
            and kind in (values[0].kind, "module", "matrix")
        ):
            return replace(values[0], kind=kind)
        if unknown := unknown_among(values, place):
            return replace(unknown, has_generators=kind in ("ideal", "module", "matrix"))
        if kind == "ideal":
            entries = self.entries(values, place)
            return self._record.current_ring(place).ideal(entries, place, _are_listed(values))
        if kind == "module":
            return self._module(values, place)
        if len(values) != 1:
            raise place.error(f"a {kind} takes one value, not {len(values)}")
        (value,) = values
        if kind == "matrix":
            module = self._module(values, place)
            require_listed(module, place)
            return replace(module, kind="matrix")
        if kind == "vector":
            return self.vector(value, place)
        if kind == "poly" or (kind == "number" and self.polynomial(value, place).is_constant()):
            return self.polynomial(value, place)
        if kind == "bigint" and isinstance(value, _WHOLE):
            return flint.fmpz(value)
        if kind != kind_of(value):
            raise _no_conversion(value, kind, place)
        return value

    def entries(self, values: list[Value], place: Place) -> list[Polynomial]:
        """The polynomials in a list, with those of a matrix row by row."""
        entries: list[Polynomial] = []
        for value in values:
            if not isinstance(value, Generators):
                entries.append(self.polynomial(value, place))
            elif value.kind == "matrix" or value.width == 1:
                self._record.current_ring(place).reserve(len(value.rows), value.width, place)
                entries += [row[k] for k in range(value.width) for row in value.rows]
            else:
                raise _no_conversion(value, "ideal", place)
        return entries

    def _module(self, values: list[Value], place: Place) -> Generators:
        rows: list[Row] = []
        for value in values:
            if kind_of(value) == "matrix" and len(values) > 1:
                raise place.error("a matrix in a list of vectors is not read: write module(...) around it")
            table = value if isinstance(value, Generators) else self.vector(value, place)
            self._record.current_ring(place).reserve(len(table.rows), 1, place)
            rows += table.rows
        return self._record.current_ring(place).table(
            "module", rows, max(map(len, rows), default=1), place, _are_listed(values)
        )

    def filled_matrix(self, height: int, length: int, values: list[Value], place: Place) -> Value:
        """A matrix filled row by row. Singular fills up with zeros, and drops what is left over."""
        if min(height, length) < 1:
            raise place.error("a matrix without rows or columns has no entries")
        if unknown := unknown_among(values, place):
            return replace(unknown, has_generators=True)
        ring = self._record.current_ring(place)
        ring.reserve(length, height, place)
        for value in values:
            if isinstance(value, Generators):
                require_listed(value, place)
        entries = self.entries(values, place)[: height * length]
        return ring.table("matrix", [entries[k::length] for k in range(length)], height, place)

    def indexed(self, value: Value, indices: list[Value], place: Place) -> Value:
        """The value of `value[indices]`."""
        if unknown := unknown_among([value, *indices], place):
            return replace(unknown, has_generators=False)
        if not isinstance(value, Generators):
            raise place.error(f"an index on a value of type {kind_of(value)} is not read")
        require_listed(value, place)
        if len(indices) == 1 and isinstance(indices[0], tuple):
            return tuple(self.indexed(value, [index], place) for index in indices[0])
        if len(indices) == 2 and value.kind in ("matrix", "module"):
            row = value.rows[_position(indices[1], len(value.rows), place)]
            return row[_position(indices[0], value.width, place)]
        if len(indices) != 1:
            raise place.error(f"this {value.kind} does not take {len(indices)} indices")
        if value.kind == "vector":
            if as_int(indices[0], place) > value.width:
                return value.ring.zero
            return value.rows[0][_position(indices[0], value.width, place)]
        row = value.rows[_position(indices[0], len(value.rows), place)]
        return row[0] if value.kind == "ideal" else self._record.current_ring(place).vector(row, place)

    def with_entry(self, table: Value, indices: list[Value], value: Value, place: Place) -> Value:
        """The table after `table[indices] = value`. An ideal or a module grows to hold the entry."""
        if unknown := unknown_among([table, value, *indices], place):
            return replace(unknown, has_generators=True)
        kind = kind_of(table)
        if (kind, len(indices)) not in (("ideal", 1), ("module", 1), ("matrix", 2)):
            raise place.error(f"this assignment to a part of a value of type {kind} is not read")
        require_listed(table, place)
        ring = self._record.current_ring(place)
        rows = list(table.rows)
        if kind == "matrix":
            column = _position(indices[1], len(rows), place)
            row = list(rows[column])
            row[_position(indices[0], table.width, place)] = self.polynomial(value, place)
        else:
            count = max(as_int(indices[0], place), len(rows))
            ring.reserve(count, 1, place)
            rows += [()] * (count - len(rows))
            column = _position(indices[0], count, place)
            row = (
                [self.polynomial(value, place)]
                if kind == "ideal"
                else list(self.vector(value, place).rows[0])
            )
        rows[column] = row
        return ring.table(kind, rows, max(table.width, len(row)), place)


def _position(index: Value, count: int, place: Place) -> int:
    if not 1 <= as_int(index, place) <= count:
        raise place.error(f"the index {index} is not between 1 and {count}")
    return int(index) - 1


def _are_listed(values: list[Value]) -> bool:
    return all(value.is_listed for value in values if isinstance(value, Generators))


def _no_conversion(value: Value, kind: str, place: Place) -> InputError:
    if isinstance(value, Unknown):
        return value.error()
    return place.error(f"a value of type {kind_of(value)} is not read as one of type {kind}")
