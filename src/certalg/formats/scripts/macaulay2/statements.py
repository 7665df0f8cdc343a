"""Macaulay2's tokens, names and statements."""

import re
from string import ascii_letters

import flint

from certalg.algebra import QQ, Field, Polynomial
from certalg.algebra.syntax.entries import Power, Term
from certalg.algebra.syntax.places import Place, excerpt
from certalg.formats.scripts.dialect import Setting
from certalg.formats.scripts.expressions import DIGITS, SUM, ExpressionReader, Monomial, Token, TokenStream
from certalg.formats.scripts.macaulay2.functions import FUNCTIONS, call, show
from certalg.formats.scripts.macaulay2.operations import Operations
from certalg.formats.scripts.macaulay2.rings import ring_setting
from certalg.formats.scripts.macaulay2.short_forms import plain_name, spelled_out
from certalg.formats.scripts.macaulay2.values import (
    NULL,
    FreeModule,
    Function,
    Option,
    Symbol,
    described,
    expected,
)
from certalg.formats.scripts.record import Placed, Record
from certalg.formats.scripts.ring import FIELDS, ScriptRing, require_listed
from certalg.formats.scripts.values import Answer, Generators, Unknown, Value, spliced

STRING = r'"(?:[^"\\]++|\\[\s\S])*+"|///[\s\S]*?///'
NAME = r"[^\W\d_](?:[^\W_]|')*+"
INDEXED_NAME = rf"{NAME}(?:_[0-9]{{1,9}}+|_\([0-9]{{1,9}}+(?:,[0-9]{{1,9}}+)++\))?+"
_TOKEN = re.compile(
    rf"""[ \t]*+(?: (?P<newline>\n)
      | (?P<decimal>[0-9]*+\.[0-9]++|[0-9]++(?:\.(?!\.)|[eE][-+]?[0-9]++|p[0-9]++))
      | (?P<number>[0-9]++) | (?P<name>{NAME}) | (?P<string>{STRING})
      | (?P<sign>\.\.<?|=>|:=|<-|->|<<|===?|\*\*|\+\+|//|\|\||\|-|_\*|\^\*|\S) )""",
    re.VERBOSE,
)
_POWER = rf"{INDEXED_NAME}(?:\^[0-9]{{1,6}}+)?+"


def _term(blanks: str) -> re.Pattern[str]:
    return re.compile(
        rf"""{blanks}(?:(?P<sign>[-+])\s*+)?+
        (?: (?P<open>\()?+ (?P<numerator>{DIGITS}) (?:/(?P<denominator>{DIGITS}))?+ (?(open)\)) [ ]?\*[ ]? )?+
        (?P<monomial>{_POWER}(?:\*{_POWER})*+)
        (?={blanks}(?:[-+,;)\]}}\n]|\Z))""",
        re.VERBOSE,
    )


_TERM_IN_BRACKETS = _term(r"\s*+")
_TERM_ON_A_LINE = _term(r"[ \t]*+")
_NUMBERED = re.compile(r"(.*?)([0-9]{1,9})")

# The numbers are those of Macaulay2's manual. What binds to the right reads on at a level just below its own.
_ASSIGNMENT = 14
_OUTPUT = 18
_SQUARE_BRACKET = 54
_ADJACENT = 62
_PRECEDENCE = {
    "=": _ASSIGNMENT, ":=": _ASSIGNMENT, "=>": _ASSIGNMENT, "<<": _OUTPUT, "||": 36, ":": 38, "|": 40,
    "..": 46, "+": SUM, "-": SUM, "**": 52, "[": _SQUARE_BRACKET, "*": 58, "/": 58, "//": 58, "%": 58,
    "(": _ADJACENT, "{": _ADJACENT, "_*": 66, "^": 70, "_": 70, "#": 70,
}  # fmt: skip
_CONTROL = ("if", "for", "while", "try", "load", "needs", "input", "value", "apply", "scan", "new")
_TIMERS = ("time", "elapsedTime")
_ENDS = ("end", "exit", "quit")
_RESETS = ("restart", "clearAll")
KEYWORDS = frozenset((*_TIMERS, *_ENDS, *_RESETS, "symbol", "endl", "close", "stdio"))


class Macaulay2Statements(ExpressionReader):
    def __init__(self, code: str, record: Record, is_output: bool, is_session: bool = False) -> None:
        """An output may use names that it does not define. A session prints what ends without ;."""
        super().__init__(TokenStream(code, record.origin, _TOKEN), record)
        self.names: dict[str, Placed] = {}
        self.operations = Operations(record)
        self.has_ended = False
        self._is_output = is_output
        self._is_session = is_session
        if record.current:
            self._use(record.current, record.origin)
            self._use_parameters(record.current, record.origin)

    def candidates(self) -> list[Placed]:
        """What may be the problem, if no command names it."""
        named = [each for name, each in self.names.items() if name != "oo" and not self._is_variable(name)]
        return [*named, *self.record.mentioned]

    def _is_variable(self, name: str) -> bool:
        value = self.names[name].value if name in self.names else None
        return isinstance(value, Polynomial) and self.record.ring_of(value).named(name) is value

    def statement(self) -> None:
        place = self.tokens.here()
        word = self.tokens.peek().text
        if word in _ENDS and word not in self.names:
            self.has_ended = True
            return
        if word in _RESETS:
            self.tokens.take()
            self.names.clear()
            self.monomials.clear()
            value = NULL
        else:
            value = self.expression()
        if isinstance(value, Symbol) and not self._is_output:
            raise place.error(f"{excerpt(value.name)} is not defined, and is no command that certalg reads")
        is_silent = self.tokens.accept(";")
        if not is_silent and self.tokens.peek().kind not in ("newline", "end"):
            raise self.tokens.unexpected("an operator that certalg reads, or the end of the statement")
        self.record.budget.charge(50 * len(self.names), place)
        if not isinstance(value, Unknown) and all(value is not each.value for each in self.names.values()):
            self.record.mentioned.append(Placed(place, value))
        if self._is_session and not is_silent:
            show(value, self.record, place)
            self.names["oo"] = Placed(place, value)

    def precedence(self, token: Token) -> int:
        if token.kind in ("name", "number", "decimal", "string"):
            return _ADJACENT
        return _PRECEDENCE.get(token.text, 0)

    def added(self, left: Value, right: Value, place: Place) -> Value:
        return self.operations.apply("+", left, right, place)

    def negated(self, value: Value, place: Place) -> Value:
        return self.operations.negated(value, place)

    def operand(self, level: int) -> Value:
        place = self.tokens.here()
        token = self.tokens.peek()
        if token.kind == "decimal":
            raise place.error("a decimal number is not in QQ or ZZ/p: write a fraction")
        if token.text == "," and self.tokens.open_brackets:
            return NULL
        if token.kind not in ("number", "name", "string") and token.text not in ("-", "+", "(", "{", "<<"):
            raise self.tokens.unexpected("a value")
        self.tokens.take()
        if token.kind == "number":
            return self.whole_number(token.text, place)
        if token.kind == "name":
            return self._named(token.text, level, place)
        if token.kind == "string":
            return token.text[1:-1]
        if token.text == "<<":
            return call("print", self.expression(_OUTPUT), self.record, place)
        if token.text in "+-":
            value = self.expression(max(level, SUM))
            return value if token.text == "+" else self.negated(value, place)
        values = self.bracketed(")" if token.text == "(" else "}")
        if token.text == "{":
            return values
        return values[0] if len(values) == 1 else tuple(values)

    def _named(self, name: str, level: int, place: Place) -> Value:
        if level < _ASSIGNMENT and self.tokens.peek().text in ("=", ":="):
            self.tokens.take()
            if name in FUNCTIONS or name in ("QQ", "ZZ"):
                raise place.error(f"{name} is protected, and takes no new value")
            return self._bind(name, self.expression(_ASSIGNMENT - 1), place)
        if name in self.names:
            return self.names[name].value
        if name in _CONTROL:
            raise place.error(f"'{name}' is not read: write out the statements that it stands for")
        if name in _TIMERS:
            return self.expression(_ASSIGNMENT - 1)
        if name == "symbol":
            return Symbol(self.tokens.name())
        if name in FUNCTIONS:
            return Function(name)
        return QQ if name == "QQ" else Symbol(name)

    def _bind(self, name: str, value: Value, place: Place) -> Value:
        self.names[name] = Placed(place, value)
        self.monomials.clear()
        if isinstance(value, ScriptRing):
            self._use(value, place)
        return value

    def _use(self, ring: ScriptRing, place: Place) -> None:
        self.record.current = ring
        for name, generator in ring.generators.items():
            self._bind(name, generator, place)
        if ring.base and ring.base.fractions is ring:
            self._use_parameters(ring, place)

    def _use_parameters(self, ring: ScriptRing, place: Place) -> None:
        for name, constant in ring.constants.items():
            self._bind(name, constant, place)

    def continued(self, left: Value, level: int) -> Value:
        place = self.tokens.here()
        if level == _ADJACENT:
            return self._applied(left, place)
        operator = self.tokens.take().text
        if operator == "[":
            return self._ring(left, self.bracketed("]"), place)
        if operator == "_*":
            return self._generators_of(left, place)
        if operator in ("=", ":="):
            raise place.error("only one plain name is read on the left of =")
        right = self.expression(level - 1 if operator in ("=>", ":") else level)
        if operator == "=>":
            return Option(left, right)
        if operator == "<<":
            return call("print", right, self.record, place)
        if operator == "..":
            return self._range(left, right, place)
        if operator == ":" and isinstance(left, flint.fmpz):
            self.require_short_list(abs(int(left)), place)
            return (right,) * int(left)
        if operator in ("_", "#"):
            return self._subscripted(left, right, place)
        return self.operations.apply(operator, left, right, place)

    def _applied(self, function: Value, place: Place) -> Value:
        """In Macaulay2 two values side by side are a call, and never a product."""
        if isinstance(function, Symbol):
            raise place.error(f"{excerpt(function.name)} is no function that certalg reads")
        if not isinstance(function, Function):
            raise place.error(f"an operator is missing after {described(function)}: a product needs *")
        argument = self.expression(_ADJACENT - 1)
        if function.name == "use":
            if not isinstance(argument, ScriptRing):
                raise expected("a ring", argument, place)
            self._use(argument, place)
            return argument
        if function.name in ("ideal", "matrix", "poly") and isinstance(argument, str):
            return self._short_form(function.name, argument, place)
        return call(function.name, argument, self.record, place)

    def _short_form(self, function: str, string: str, place: Place) -> Value:
        inner = spelled_out(string, place)
        if function == "matrix":
            inner = "{{" + inner.replace(";", "},{") + "}}"
        value = self.value_of_text(inner, place)
        return value if function == "poly" else call(function, value, self.record, place)

    def value_of_text(self, code: str, place: Place) -> Value:
        """The value of an expression that stands for what is written at `place`."""
        outer = self.tokens
        self.tokens = TokenStream(f"({code})", Place(str(place)), _TOKEN)
        value = self.expression()
        if self.tokens.peek().kind != "end":
            raise self.tokens.unexpected("the end of the string")
        self.tokens = outer
        return value

    def _generators_of(self, value: Value, place: Place) -> Value:
        if isinstance(value, Answer | Unknown):
            return value
        if not isinstance(value, Generators) or value.kind != "ideal":
            raise expected("an ideal before _*", value, place)
        require_listed(value, place)
        self.require_short_list(len(value.rows), place)
        return [entry for (entry,) in value.rows]

    def _subscripted(self, value: Value, index: Value, place: Place) -> Value:
        if value == Symbol("id") and isinstance(index, FreeModule) and index.ring:
            return index.ring.identity("matrix", index.rank, place)
        indices = index if isinstance(index, tuple) else (index,)
        if isinstance(value, Symbol) and all(isinstance(k, flint.fmpz) and k >= 0 for k in indices):
            return self._value_of("_".join([value.name, *map(str, indices)]))
        return self.operations.part(value, index, place)

    def _value_of(self, name: str) -> Value:
        return self.names[name].value if name in self.names else Symbol(name)

    def _base_name(self, value: Value, place: Place) -> str:
        """A variable of an earlier ring stands for its name."""
        if isinstance(value, Symbol):
            return value.name
        if isinstance(value, Polynomial):
            ring = self.record.ring_of(value)
            for name, generator in (ring.generators | ring.constants).items():
                if generator == value:
                    return name
        raise expected("the name of a variable", value, place)

    def _range(self, first: Value, last: Value, place: Place) -> tuple[Value, ...]:
        if isinstance(first, flint.fmpz) and isinstance(last, flint.fmpz):
            self.require_short_list(int(last - first) + 1, place)
            return tuple(map(flint.fmpz, range(int(first), int(last) + 1)))
        names = self._names_between(self._base_name(first, place), self._base_name(last, place), place)
        return tuple(Symbol(name) if isinstance(first, Symbol) else self._value_of(name) for name in names)

    def _names_between(self, first: str, last: str, place: Place) -> list[str]:
        if len(first) == len(last) == 1 and first in ascii_letters and last in ascii_letters:
            return list(ascii_letters[ascii_letters.index(first) : ascii_letters.index(last) + 1])
        low = _NUMBERED.fullmatch(first)
        high = _NUMBERED.fullmatch(last)
        if not low or not high or first.count("_") != last.count("_"):
            raise place.error(f"the range {excerpt(first)}..{excerpt(last)} is not read")
        # With several indices, the last runs fastest.
        stems = [low[1]]
        if low[1] != high[1]:
            if first.count("_") < 2:
                raise place.error(f"the range {excerpt(first)}..{excerpt(last)} is not read")
            stems = [f"{stem}_" for stem in self._names_between(low[1][:-1], high[1][:-1], place)]
        numbers = range(int(low[2]), int(high[2]) + 1)
        self.require_short_list(len(stems) * len(numbers), place)
        return [f"{stem}{number}" for stem in stems for number in numbers]

    def _ring(self, coefficients: Value, items: list[Value], place: Place) -> ScriptRing:
        base = coefficients if isinstance(coefficients, ScriptRing) else None
        if base and (base.variables or not base.parameters):
            raise place.error(f"{FIELDS}: for parameters, write frac(QQ[a, b])[x, y]")
        is_over_integers = coefficients == Symbol("ZZ")
        field = base.ring.field if base else QQ if is_over_integers else coefficients
        if not isinstance(field, Field):
            raise place.error(FIELDS)
        listed = [each for item in items for each in spliced(item if isinstance(item, list) else [item])]
        names = [self._base_name(item, place) for item in listed if not isinstance(item, Option)]
        options = [item for item in listed if isinstance(item, Option)]
        setting = ring_setting(field, names, options, place)
        if self._is_output and self.tokens.open_brackets and not options:
            # A printed map names a ring that has no name by its variables, and leaves out its order.
            setting = Setting(setting.source, setting.variables, setting.field)
        ring = self.record.new_ring(setting, names, place)
        ring.base = base
        ring.over_integers = place if is_over_integers else None
        self._use(ring, place)
        return ring

    def term_pattern(self) -> re.Pattern[str]:
        return _TERM_IN_BRACKETS if self.tokens.open_brackets else _TERM_ON_A_LINE

    def ring_of_terms(self, current: ScriptRing, terms: list[Term]) -> ScriptRing:
        """Parameters alone stay in the ring that their names belong to."""
        if not current.parameters:
            return current
        names = {name for *_, powers in terms for name, _ in powers}
        return self.operations.common_ring([self._value_of(name) for name in names], self.tokens.here())

    def _is_of_current_ring(self, name: str) -> bool:
        ring = self.record.current
        if ring is None or ring.named(name) is None or not self._is_variable(name):
            return False
        return ring.stands_on(self.record.ring_of(self._value_of(name)))

    def monomial(self, spelling: str) -> Monomial | None:
        powers: list[Power] = []
        for factor in plain_name(spelling).split("*"):
            name, _, exponent = factor.partition("^")
            if not self._is_of_current_ring(name):
                return None
            powers.append((name, int(exponent or 1)))
        return Monomial(tuple(powers))
