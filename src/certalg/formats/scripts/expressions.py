"""What the systems' readers share: tokens, and expressions by the precedence of their operators."""

import re
from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import NamedTuple, TypeVar

import flint

from certalg.algebra import Polynomial
from certalg.algebra.limits import MAX_DIMENSION
from certalg.algebra.syntax import input_limits
from certalg.algebra.syntax.entries import Power, Term
from certalg.algebra.syntax.parser import integer
from certalg.algebra.syntax.places import Place, excerpt
from certalg.errors import InputError
from certalg.formats.scripts.record import Record
from certalg.formats.scripts.ring import ScriptRing
from certalg.formats.scripts.values import Generators, Value

SUM = 48  # the precedence of + and -
DIGITS = f"[0-9]{{1,{input_limits.MAX_DIGITS}}}+"
# A bracket may cost several nested expressions, as in -(x + ...).
_MAX_DEPTH = 3 * input_limits.MAX_NESTING
_PER_SPLICED_ITEM = 200
_PER_LISTED_NUMBER = 3_000

Item = TypeVar("Item")


class Token(NamedTuple):
    """`kind` is the name of the pattern's group, or "end". The end's text is empty."""

    kind: str
    text: str
    start: int
    end: int


class TokenStream:
    def __init__(self, code: str, origin: Place, pattern: re.Pattern[str]) -> None:
        """`code` has no comments. `pattern` matches blanks, and then one token as a named group."""
        self.code = code
        self.origin = origin
        self.position = 0
        self.end = len(code)
        self.open_brackets = 0
        self._pattern = pattern
        self._next: Token | None = None

    def move(self, position: int, end: int | None = None) -> None:
        self.position = position
        self._next = None
        if end is not None:
            self.end = end

    def peek(self) -> Token:
        """The next token. Inside brackets a line end is a blank."""
        while self._next is None or (self._next.kind == "newline" and self.open_brackets):
            if self._next is not None:
                self.position = self._next.end
            found = self._pattern.match(self.code, self.position, self.end)
            if found and found.lastgroup:
                self._next = Token(found.lastgroup, found[found.lastgroup], *found.span(found.lastgroup))
            else:
                self._next = Token("end", "", self.end, self.end)
        return self._next

    def take(self) -> Token:
        token = self.peek()
        self.move(token.end)
        return token

    def accept(self, text: str) -> bool:
        is_next = self.peek().text == text
        if is_next:
            self.take()
        return is_next

    def expect(self, text: str) -> None:
        if not self.accept(text):
            raise self.unexpected(f"'{text}'")

    def name(self) -> str:
        if self.peek().kind != "name":
            raise self.unexpected("a name")
        return self.take().text

    def listed(self, read: Callable[[], Item]) -> list[Item]:
        """One item or more, with commas between them."""
        items = [read()]
        while self.accept(","):
            items.append(read())
        return items

    def skip_line_ends(self) -> None:
        while self.peek().kind == "newline":
            self.take()

    def here(self) -> Place:
        return self.origin.after(self.peek().start)

    def unexpected(self, wanted: str) -> InputError:
        token = self.peek()
        if token.kind == "end":
            last = len(self.code[: self.end].rstrip())
            return self.origin.after(last).error(f"the entry ends without {wanted}, so it may be cut off")
        return self.here().error(f"expected {wanted}, not '{excerpt(token.text) or 'a new line'}'")


class Monomial(NamedTuple):
    """`component` counts from 1, and is 0 outside vectors."""

    powers: tuple[Power, ...]
    component: int = 0


class ExpressionReader(ABC):
    def __init__(self, tokens: TokenStream, record: Record) -> None:
        self.tokens = tokens
        self.record = record
        # What the spellings of monomials mean, until a name or the ring changes.
        self.monomials: dict[str, Monomial | None] = {}
        self._depth = 0

    @abstractmethod
    def precedence(self, token: Token) -> int:
        """How tightly the token binds to the value before it; 0 if it ends the expression."""

    @abstractmethod
    def operand(self, level: int) -> Value: ...

    @abstractmethod
    def continued(self, left: Value, level: int) -> Value:
        """Apply the next operator, whose precedence is `level`."""

    @abstractmethod
    def added(self, left: Value, right: Value, place: Place) -> Value: ...

    @abstractmethod
    def negated(self, value: Value, place: Place) -> Value: ...

    @abstractmethod
    def term_pattern(self) -> re.Pattern[str]:
        """Matches a whole term, with the groups sign, numerator, denominator and monomial."""

    @abstractmethod
    def monomial(self, spelling: str) -> Monomial | None:
        """None unless it is a product of variables and parameters of the current ring."""

    def ring_of_terms(self, current: ScriptRing, terms: list[Term]) -> ScriptRing:
        return current

    def expression(self, level: int = 0) -> Value:
        """The value of what follows, up to an operator that binds no more tightly than `level`."""
        self.tokens.skip_line_ends()
        self._depth += 1
        if self._depth > _MAX_DEPTH or self.tokens.open_brackets > input_limits.MAX_NESTING:
            raise self.tokens.here().limit(input_limits.TOO_DEEP)
        value = self._plain_terms() if level < SUM else None
        if value is None:
            value = self.operand(level)
        while (own := self.precedence(self.tokens.peek())) > level:
            value = self._sum(value) if own == SUM else self.continued(value, own)
        self._depth -= 1
        return value

    def bracketed(self, closer: str) -> list[Value]:
        """The values between the bracket just taken and `closer`."""
        self.tokens.open_brackets += 1
        values = []
        # Without `tokens.listed`, since the nesting limit leaves no room for one more call at each level.
        if self.tokens.peek().text != closer:
            values.append(self.expression())
            while self.tokens.accept(","):
                values.append(self.expression())
        self.tokens.expect(closer)
        self.tokens.open_brackets -= 1
        self.require_room_for(values)
        return values

    def _sum(self, first: Value) -> Value:
        """Polynomials wait to be added all at once, since adding them one by one takes quadratic time."""
        waiting = [first]
        place = self.tokens.here()
        while self.precedence(self.tokens.peek()) == SUM:
            place = self.tokens.here()
            last = waiting[-1]
            # In i + x + y, an ideal gets the two generators x and y, and not their sum.
            is_span = isinstance(last, Generators) and last.kind in ("ideal", "module")
            value = None if is_span else self._plain_terms()
            if value is None:
                is_subtracted = self.tokens.take().text == "-"
                if is_subtracted and is_span:
                    raise place.error(
                        f"subtracting from this {last.kind} is not read: bracket the polynomial"
                    )
                value = self.expression(SUM)
                value = self.negated(value, place) if is_subtracted else value
            if isinstance(value, Polynomial) and isinstance(last, Polynomial) and value.ring is last.ring:
                waiting.append(value)
            else:
                waiting = [self.added(self._total(waiting, place), value, place)]
        return self._total(waiting, place)

    def _total(self, waiting: list[Value], place: Place) -> Value:
        return waiting[0] if len(waiting) == 1 else self.record.ring_of(waiting[0]).total(waiting, place)

    def _plain_terms(self) -> Value | None:
        """The fast path, for a run of terms as the systems print them. It leaves all else to the tokens."""
        ring = self.record.current
        if ring is None:
            return None
        tokens = self.tokens
        match_term = self.term_pattern().match
        modulus = ring.ring.field.characteristic
        position = tokens.position
        components: dict[int, list[Term]] = {}
        while found := match_term(tokens.code, position, tokens.end):
            sign, above, below, spelling = found.group("sign", "numerator", "denominator", "monomial")
            if spelling not in self.monomials:
                self.monomials[spelling] = self.monomial(spelling)
            monomial = self.monomials[spelling]
            denominator = integer(below) if below else 1
            if monomial is None or (denominator % modulus if modulus else denominator) == 0:
                break
            numerator = integer(above) if above else 1
            term = (position, -numerator if sign == "-" else numerator, denominator, monomial.powers)
            components.setdefault(monomial.component, []).append(term)
            position = found.end()
        if not components:
            return None
        place = tokens.here()
        tokens.move(position)
        if not any(components):
            return self.ring_of_terms(ring, components[0]).collected(components[0], tokens.origin)
        # Beside vectors, a polynomial stands in the first component.
        components.setdefault(1, []).extend(components.pop(0, []))
        ring.reserve(1, max(components), place)
        entries = [ring.ring.zero] * max(components)
        for component, terms in components.items():
            entries[component - 1] = ring.collected(terms, tokens.origin)
        return ring.vector(entries, place)

    def whole_number(self, digits: str, place: Place) -> flint.fmpz:
        if len(digits) > input_limits.MAX_DIGITS:
            raise place.limit(input_limits.TOO_MANY_DIGITS)
        return flint.fmpz(integer(digits))

    def require_room_for(self, values: list[Value]) -> None:
        """A list may name a long sequence many times, and so be much longer than its text."""
        spliced = sum(len(value) for value in values if isinstance(value, tuple | list))
        if spliced > input_limits.MAX_ENTRIES:
            raise self.tokens.here().limit(input_limits.TOO_MANY_ENTRIES)
        if spliced:
            self.record.budget.charge(_PER_SPLICED_ITEM * spliced, self.tokens.here())

    def require_short_list(self, length: int, place: Place) -> None:
        if length > MAX_DIMENSION:
            raise place.limit(f"a list has more than the limit of {MAX_DIMENSION:,} items")
        self.record.budget.charge(_PER_LISTED_NUMBER * max(length, 0), place)
