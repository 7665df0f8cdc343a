"""Singular's tokens, names and expressions."""

import re

from certalg.algebra.limits import MAX_DIMENSION, MAX_EXPONENT
from certalg.algebra.syntax import input_limits
from certalg.algebra.syntax.entries import Power
from certalg.algebra.syntax.places import Place, excerpt
from certalg.formats.scripts.expressions import DIGITS, SUM, ExpressionReader, Monomial, Token, TokenStream
from certalg.formats.scripts.record import Placed, Record
from certalg.formats.scripts.ring import ScriptRing
from certalg.formats.scripts.singular.functions import FUNCTIONS, call, mapped
from certalg.formats.scripts.singular.operations import LARGEST_INT, Operations, as_int
from certalg.formats.scripts.singular.rings import plain_name
from certalg.formats.scripts.values import Unknown, Value, spliced, unknown_among

STRING = r'"(?:[^"\\]++|\\[\s\S])*+"'
_NAME = r"(?:[^\W\d_]|[@'])[\w@']*+"
# A coefficient and the letters that touch it are one token, so 2x^2 is (2x)^2. So is 2/3, even after ^ or /.
TOKEN = re.compile(
    rf"""\s*+(?: (?P<decimal>[0-9]*+\.[0-9]++)
      | (?P<number>[0-9]++(?:/[0-9]++)?+(?:[A-Za-z][A-Za-z0-9]*+)?+)
      | (?P<name>{_NAME}) | (?P<string>{STRING}) | (?P<sign>\.\.|\*\*|\+\+|--|==|\S) )""",
    re.VERBOSE,
)
_POWER = rf"{_NAME}(?:\([0-9]{{1,9}}+\))*+(?:\^[0-9]{{1,6}}+)?+"
# A monomial that touches its coefficient is taken only if no power or index follows it.
_TERM = re.compile(
    rf"""\s*+(?P<sign>[-+]?+)\s*+
    (?: (?P<numerator>{DIGITS}) (?:/(?P<denominator>{DIGITS}))?+ (?P<star>[ ]?\*[ ]?)?+ )?+
    (?P<monomial> (?(star)|(?(numerator)(?=[A-Za-z0-9]++[^_^(@']|[A-Za-z0-9]++\Z))) {_POWER}(?:\*{_POWER})*+ )
    (?=\s*+(?:[-+,;)\]]|\Z))""",
    re.VERBOSE,
)
_NUMBER = re.compile(r"([0-9]+)(?:/([0-9]+))?(.*)")
_SHORT_POWER = re.compile(r"(.)([0-9]*)")
_COMPONENT = re.compile(r"gen\(([0-9]+)\)")

_RANGE = 46
_PRODUCT = 58
_NEGATION = 60
_EXPONENT = 70
_INDEX = 80
_PRECEDENCE = {
    "..": _RANGE, "+": SUM, "-": SUM, "*": _PRODUCT, "/": _PRODUCT, "%": _PRODUCT, "div": _PRODUCT,
    "mod": _PRODUCT, "^": _EXPONENT, "**": _EXPONENT, "[": _INDEX,
}  # fmt: skip
_MAPS = ("imap", "fetch", "fglm")
_MEASUREMENTS = ("timer", "rtimer", "printlevel", "voice")
_MAX_INDICES = 8


class SingularExpressions(ExpressionReader):
    def __init__(self, code: str, record: Record, is_excerpt: bool = False) -> None:
        """An excerpt of a session may use names that it does not declare."""
        super().__init__(TokenStream(code, record.origin, TOKEN), record)
        self.operations = Operations(record)
        self.is_excerpt = is_excerpt
        # Rings, ints and strings belong to no ring, and are kept under None.
        self.scopes: dict[ScriptRing | None, dict[str, Placed]] = {None: {}}
        self.indexed_stems: set[str] = set()

    def scope_of(self, name: str) -> dict[str, Placed] | None:
        for owner in (self.record.current, None):
            if name in self.scopes.get(owner, ()):
                return self.scopes[owner]
        return None

    def precedence(self, token: Token) -> int:
        return _PRECEDENCE.get(token.text, 0)

    def added(self, left: Value, right: Value, place: Place) -> Value:
        return self.operations.apply("+", left, right, place)

    def negated(self, value: Value, place: Place) -> Value:
        return self.operations.negated(value, place)

    def values(self) -> list[Value]:
        """A list of expressions with commas between them."""
        return spliced(self.tokens.listed(self.expression))

    def operand(self, level: int) -> Value:
        place = self.tokens.here()
        token = self.tokens.peek()
        if token.kind == "decimal":
            raise place.error("Singular reads no decimal number over QQ or ZZ/p: write a fraction")
        if token.kind not in ("number", "name", "string") and token.text not in ("-", "(", "["):
            raise self.tokens.unexpected("a value")
        self.tokens.take()
        if token.kind == "number":
            return self._number(token.text, place)
        if token.kind == "name":
            return self._named(token.text, place)
        if token.kind == "string":
            return token.text
        if token.text == "-":
            return self.negated(self.expression(_NEGATION), place)
        values = spliced(self.bracketed(")" if token.text == "(" else "]"))
        if token.text == "(":
            return values[0] if len(values) == 1 else tuple(values)
        return unknown_among(values, place) or self.record.current_ring(place).vector(
            [self.operations.polynomial(value, place) for value in values], place
        )

    def continued(self, left: Value, level: int) -> Value:
        place = self.tokens.here()
        operator = self.tokens.take().text
        if operator == "[":
            return self.operations.indexed(left, self.bracketed("]"), place)
        right = self.expression(level)
        if operator != "..":
            return self.operations.apply("^" if operator == "**" else operator, left, right, place)
        first = as_int(left, place)
        last = as_int(right, place)
        self.require_short_list(abs(last - first) + 1, place)
        step = 1 if first <= last else -1
        return tuple(range(first, last + step, step))

    def _number(self, text: str, place: Place) -> Value:
        ((above, below, letters),) = _NUMBER.findall(text)
        numerator = self.whole_number(above, place)
        if not below and not letters:
            return int(numerator) if numerator <= LARGEST_INT else numerator
        ring = self.record.current_ring(place)
        powers = self._short_monomial(letters)
        if powers is None:
            raise place.error(
                f"{excerpt(text)} is no monomial in variables of one letter: write * between factors"
            )
        term = (0, numerator, self.whole_number(below or "1", place), powers)
        return ring.collected([term], place)

    def spellings(self, name: str) -> list[str]:
        """The names that `name` and the indices after it stand for, as in x(1..3)."""
        spellings = [name]
        for _ in range(_MAX_INDICES):
            place = self.tokens.here()
            if not self.tokens.accept("("):
                break
            indices = [as_int(index, place) for index in spliced(self.bracketed(")"))]
            self.require_short_list(len(spellings) * len(indices), place)
            if not indices or self.tokens.code.count(",", place.offset, self.tokens.position):
                raise place.error(f"an index of {excerpt(name)} is one int or one range")
            spellings = [f"{spelling}({index})" for spelling in spellings for index in indices]
        return spellings

    def _named(self, name: str, place: Place) -> Value:
        if self.tokens.peek().text != "(":
            return self._value_of(name, place)
        if name in _MAPS:
            return self._mapped(name, place)
        if name in FUNCTIONS:
            self.tokens.take()
            return call(name, spliced(self.bracketed(")")), self.record, place)
        if not self._has_indexed(name):
            raise place.error(f"{excerpt(name)}(...) is no indexed name, and no function that certalg reads")
        values = tuple(self._value_of(spelling, place) for spelling in self.spellings(name))
        return values[0] if len(values) == 1 else values

    def _has_indexed(self, name: str) -> bool:
        """Whether the brackets after the name may hold an index. This only chooses the clearer error."""
        ring = self.record.current
        return name in self.indexed_stems or (
            ring is not None
            and any(spelling.startswith(name) for spelling in ring.variables | ring.parameters)
        )

    def _mapped(self, function: str, place: Place) -> Value:
        self.tokens.expect("(")
        source = self.expression()
        self.tokens.expect(",")
        (name, *others) = self.spellings(self.tokens.name())
        self.tokens.expect(")")
        if isinstance(source, Unknown):
            return Unknown(source.place, source.cause, has_generators=True)
        if not isinstance(source, ScriptRing) or others or name not in self.scopes.get(source, ()):
            raise place.error(f"{function} takes a ring, and one name that is declared in it")
        return mapped(function, source, self.scopes[source][name].value, self.record, place)

    def _value_of(self, name: str, place: Place) -> Value:
        """A declared name hides a variable, and a variable hides a monomial."""
        if scope := self.scope_of(name):
            return scope[name].value
        if name == "basering":
            return self.record.current_ring(place)
        if name in _MEASUREMENTS:
            return Unknown(place, f"only Singular knows the value of {name}")
        powers = self._powers(name)
        if powers is not None:
            return self.record.current_ring(place).collected([(0, 1, 1, powers)], place)
        cause = f"{excerpt(name)} is not declared, and is no variable or monomial of the ring"
        if not self.is_excerpt:
            raise place.error(cause)
        return Unknown(place, cause)

    def _powers(self, name: str) -> tuple[Power, ...] | None:
        ring = self.record.current
        if ring is None:
            return None
        # Where the text declares no ring, x(1) is the variable that certalg calls x1.
        spelling = plain_name(name) if ring is self.record.assumed else name
        variable = ring.variables.get(spelling) or ring.parameters.get(spelling)
        return ((variable, 1),) if variable else self._short_monomial(name)

    def _short_monomial(self, letters: str) -> tuple[Power, ...] | None:
        """The powers in a monomial such as x2y, in which every name has one letter. Parameters come first."""
        variables = self.record.current.variables if self.record.current else {}
        parameters = self.record.current.parameters if self.record.current else {}
        powers = []
        for letter, digits in _SHORT_POWER.findall(letters):
            if letter in variables:
                parameters = {}
            elif letter not in parameters:
                return None
            if len(digits) > len(str(MAX_EXPONENT)):
                raise self.tokens.here().limit(input_limits.EXPONENT_TOO_LARGE)
            powers.append((variables.get(letter) or parameters[letter], int(digits or 1)))
        return tuple(powers)

    def term_pattern(self) -> re.Pattern[str]:
        return _TERM

    def monomial(self, spelling: str) -> Monomial | None:
        factors = spelling.split("*")
        component = 0
        if unit := _COMPONENT.fullmatch(factors[-1]):
            factors.pop()
            component = int(unit[1])
            if not 1 <= component <= MAX_DIMENSION:
                return None
        powers: list[Power] = []
        for factor in factors:
            name, _, exponent = factor.partition("^")
            own = None if self.scope_of(name) else self._powers(name)
            # A variable such as xy is itself, but after a coefficient it is a product: the tokens tell.
            if own is None or (len(own) == 1 and len(own[0][0]) > 1 and self._short_monomial(name)):
                return None
            powers += [(variable, power * int(exponent or 1)) for variable, power in own]
        return Monomial(tuple(powers), component)
