"""Running Singular's statements, one at a time."""

from itertools import chain

from certalg.algebra import QQ, Field, Polynomial
from certalg.algebra.syntax.declarations import prime_field
from certalg.algebra.syntax.places import Place, excerpt
from certalg.formats.scripts.expressions import SUM
from certalg.formats.scripts.record import Placed, Record
from certalg.formats.scripts.ring import FIELDS, ScriptRing
from certalg.formats.scripts.singular.expressions import SingularExpressions
from certalg.formats.scripts.singular.operations import as_int, kind_of
from certalg.formats.scripts.singular.rings import (
    WEIGHTED,
    Block,
    require_known_order,
    ring_setting,
    with_parameters,
)
from certalg.formats.scripts.values import Generators, Unknown, Value, spliced, unknown_among
from certalg.formats.text.headers import NO_MINPOLY

_OF_A_RING = ("poly", "number", "vector", "ideal", "module", "matrix")
_NOT_WORKED_OUT = ("list", "intvec", "intmat", "link")
TYPES = (*_OF_A_RING, "int", "bigint", "string", "def", *_NOT_WORKED_OUT)
_DISPLAY_SETTINGS = ("short", "printlevel", "timer", "rtimer", "pagewidth")
# With the value 0, these are switched off.
_SWITCHES = {
    "degBound": "degBound stops a computation early, so that its result is no Gröbner basis",
    "multBound": "multBound stops a computation early, so that its result is no Gröbner basis",
    "noether": "noether drops terms from the results",
    "minpoly": NO_MINPOLY,
    "echo": "echo mixes the script into the output: remove it",
}
# Each may also stand after "no". They choose among right answers, or say what else is printed.
_HARMLESS_OPTIONS = frozenset((
    "none", "redSB", "redTail", "redThrough", "returnSB", "intStrategy", "contentSB", "infRedTail", "prot",
    "notSugar", "sugarCrit", "notBuckets", "weightM", "fastHC", "notRegularity", "mem", "warn", "redefine",
    "loadLib", "loadProc", "debugLib", "usage", "prompt", "Imap", "notWarnSB", "reading", "defRes",
))  # fmt: skip
_CONTROL = ("if", "else", "for", "while", "proc", "execute", "return", "break", "static", "map", "{", "<")
_ENDS = ("quit", "exit", "$")
_COMMANDS = ("ring", "qring", "setring", "option", "kill", "LIB")
KEYWORDS = frozenset((*TYPES, *_COMMANDS, *_DISPLAY_SETTINGS, *_SWITCHES, *_CONTROL, *_ENDS))
_DEFAULT_CHARACTERISTIC = 32003


class SingularStatements(SingularExpressions):
    def __init__(self, code: str, record: Record, is_excerpt: bool) -> None:
        super().__init__(code, record, is_excerpt)
        self.has_ended = False
        self._types: dict[tuple[int, str], str] = {}

    def candidates(self) -> list[Placed]:
        """What may be the problem, if no command names it."""
        named = [each for scope in self.scopes.values() for each in scope.values()]
        return [*named, *self.record.mentioned]

    def statement(self) -> None:
        place = self.tokens.here()
        word = self.tokens.peek().text
        if word in _ENDS:
            self.tokens.take()
            self.tokens.accept(";")
            self.has_ended = True
            return
        if word == "qring":
            raise place.error(
                "qring: quotient rings are not supported; add their relations to the generators"
            )
        if word in _CONTROL:
            raise place.error(f"'{word}' is not read: write out the statements that it stands for")
        if word != ";":
            self._simple_statement(word, place)
        if not self.tokens.accept(";"):
            raise self.tokens.unexpected("an operator or the closing ;")
        self.monomials.clear()

    def _simple_statement(self, word: str, place: Place) -> None:
        start = self.tokens.position
        self.tokens.take()
        if word == "ring":
            self._ring(place)
        elif word in TYPES and self.tokens.peek().kind == "name":
            self._declaration(word, place)
        elif word == "setring":
            self._set_ring(place)
        elif word == "option":
            self._options()
        elif word == "kill":
            self._kill()
        elif word == "LIB" and self.tokens.peek().kind == "string":
            self.tokens.take()
        elif (word in _DISPLAY_SETTINGS or word in _SWITCHES) and self.tokens.accept("="):
            if word not in _SWITCHES:
                self.values()
            elif not self.tokens.accept("0"):
                raise place.error(_SWITCHES[word])
        else:
            self.tokens.move(start)
            self._assignment_or_display(place)

    def _assignment_or_display(self, place: Place) -> None:
        start = self.tokens.position
        token = self.tokens.take()
        if token.kind == "name" and (self.scope_of(token.text) or token.text in self.indexed_stems):
            names = self.spellings(token.text)
            indices = self.bracketed("]") if self.tokens.accept("[") else None
            if len(names) == 1 and self.tokens.accept("="):
                self._assign(names[0], indices, place)
                return
        self.tokens.move(start)
        values = self.values()
        if self.tokens.peek().text == "=":
            raise place.error("only one declared name, or one entry of it, is read on the left of =")
        for value in values:
            self.record.note_printed(value, place)
        if len(values) > 1 and all(kind_of(value) in ("poly", "int", "vector") for value in values):
            has_vector = any(isinstance(value, Generators) for value in values)
            if has_vector or any(isinstance(value, Polynomial) for value in values):
                values = [self.operations.converted("module" if has_vector else "ideal", values, place)]
        self.record.mentioned += [Placed(place, value) for value in values if self._is_unnamed(value)]

    def _is_unnamed(self, value: Value) -> bool:
        """Printing a named value, or something that is not worked out, offers no further problem."""
        named = self.scopes.get(self.record.current, {}).values()
        self.record.budget.charge(100 * len(named), self.tokens.here())
        return not isinstance(value, Unknown) and all(value is not each.value for each in named)

    def _declaration(self, kind: str, place: Place) -> None:
        """Singular declares the name first, so on the right of = it is already zero."""
        names = list(chain(*self.tokens.listed(lambda: self._declare(kind, place))))
        if self.tokens.accept("="):
            if len(names) > 1:
                raise place.error("several names on the left of = are not read: declare each by itself")
            self._assign(names[0], None, place)

    def _declare(self, kind: str, place: Place) -> list[str]:
        stem = self.tokens.name()
        names = self.spellings(stem)
        if names != [stem]:
            self.indexed_stems.add(stem)
        if kind == "matrix":
            sizes = [self._size(), self._size()] if self.tokens.peek().text == "[" else [1, 1]
            value = self.operations.filled_matrix(sizes[0], sizes[1], [], place)
        elif kind in ("def", *_NOT_WORKED_OUT):
            value = Unknown(place, f"certalg does not work out this {kind}")
        else:
            value = "" if kind == "string" else self.operations.converted(kind, [0], place)
        for name in names:
            self._bind(name, kind, value, place)
        return names

    def _size(self) -> int:
        place = self.tokens.here()
        self.tokens.expect("[")
        size = as_int(self.expression(), place)
        self.tokens.expect("]")
        return size

    def _bind(self, name: str, kind: str, value: Value, place: Place) -> None:
        if scope := self.scope_of(name):
            old = self._types[id(scope), name]
            if kind != old and "def" not in (kind, old):
                raise place.error(f"{excerpt(name)} is already declared as {old}")
            del scope[name]
        scope = self.scopes.setdefault(self.record.current if kind in _OF_A_RING else None, {})
        scope[name] = Placed(place, value)
        self._types[id(scope), name] = kind
        self.monomials.clear()

    def _assign(self, name: str, indices: list[Value] | None, place: Place) -> None:
        values = self.values()
        scope = self.scope_of(name)
        if scope is None:
            raise place.error(f"{excerpt(name)} is not declared")
        kind = self._types[id(scope), name]
        old = scope[name].value
        if kind in _NOT_WORKED_OUT or kind == "string":
            return
        if len(values) != 1 and (indices is not None or kind == "def"):
            raise place.error(f"expected one value on the right of =, not {len(values)}")
        if indices is not None:
            value = self.operations.with_entry(old, indices, values[0], place)
        elif kind == "def":
            value = values[0]
            kind = "def" if isinstance(value, Unknown) else kind_of(value)
        elif kind == "ring":
            raise place.error("a ring is read only from its declaration")
        elif kind == "matrix":
            value = self._as_matrix(old, values, place)
        else:
            value = self.operations.converted(kind, values, place)
        self._bind(name, kind, value, place)

    def _as_matrix(self, old: Value, values: list[Value], place: Place) -> Value:
        """A matrix or a module brings its own size. Anything else fills the size that was declared."""
        if len(values) == 1 and kind_of(values[0]) in ("matrix", "module", "vector"):
            return self.operations.converted("matrix", values, place)
        if unknown := unknown_among([old], place):
            return unknown
        return self.operations.filled_matrix(old.width, len(old.rows), values, place)

    def _kill(self) -> None:
        while True:
            place = self.tokens.here()
            for name in self.spellings(self.tokens.name()):
                scope = self.scope_of(name)
                if scope is None:
                    raise place.error(f"{excerpt(name)} is not declared")
                self._forget_ring(scope.pop(name).value)
            if not self.tokens.accept(","):
                return

    def _forget_ring(self, value: Value) -> None:
        """A ring that loses its last name takes its objects with it."""
        if isinstance(value, ScriptRing) and all(
            each.value is not value for each in self.scopes[None].values()
        ):
            self.scopes.get(value, {}).clear()
            if self.record.current is value:
                self.record.current = None

    def _options(self) -> None:
        self.tokens.expect("(")
        while not self.tokens.accept(")"):
            place = self.tokens.here()
            name = self.tokens.take().text.strip('"')
            if name not in _HARMLESS_OPTIONS and name.removeprefix("no") not in _HARMLESS_OPTIONS:
                raise place.error(f"option({excerpt(name)}) may change the answer, and is not read")
            self.tokens.accept(",")

    def _set_ring(self, place: Place) -> None:
        ring = self.expression()
        if not isinstance(ring, ScriptRing):
            raise place.error("setring needs a ring that this text declares")
        self.record.current = ring

    def _ring(self, place: Place) -> None:
        name = self.tokens.name()
        blocks = [Block("dp")]
        parameters: list[str] = []
        if not self.tokens.accept("="):
            field = prime_field(_DEFAULT_CHARACTERISTIC, place)
            spellings = ["x", "y", "z"]
        else:
            field, parameters = self._coefficients()
            if self.tokens.accept("["):
                spellings = self._variables()
                self.tokens.expect("]")
            else:
                self.tokens.expect(",")
                is_list = self.tokens.accept("(")
                spellings = self._variables() if is_list else self.spellings(self.tokens.name())
                if is_list:
                    self.tokens.expect(")")
                self.tokens.expect(",")
                blocks = self._blocks()
        old = self.scopes[None].get(name)
        setting = ring_setting(field, spellings, blocks, place)
        ring = self.record.new_ring(setting, [*spellings, *parameters], place)
        self._bind(name, "ring", ring, place)
        if old:
            self._forget_ring(old.value)

    def _coefficients(self) -> tuple[Field, list[str]]:
        """The field, and the spellings of its parameters."""
        place = self.tokens.here()
        is_bracketed = self.tokens.accept("(")
        token = self.tokens.peek()
        field: Field | None = None
        if self.tokens.accept("QQ"):
            field = QQ
        elif self.tokens.accept("ZZ"):
            if self.tokens.accept("/") and (modulus := as_int(self.operand(SUM), place)):
                field = prime_field(modulus, place)
            if field and not is_bracketed and self.tokens.peek().text == "[":
                raise place.error("Singular needs brackets here, as in (ZZ/7)[x,y]")
        elif token.kind != "name" or self.scope_of(token.text):
            characteristic = self.expression()
            field = prime_field(characteristic, place) if isinstance(characteristic, int) else None
        parameters = self._variables() if field and is_bracketed and self.tokens.accept(",") else []
        if field is None or (is_bracketed and not self.tokens.accept(")")):
            raise place.error(FIELDS)
        return with_parameters(field, parameters, place), parameters

    def _variables(self) -> list[str]:
        return list(chain(*self.tokens.listed(lambda: self.spellings(self.tokens.name()))))

    def _blocks(self) -> list[Block]:
        if not self.tokens.accept("("):
            return [self._block()]
        blocks = self.tokens.listed(self._block)
        self.tokens.expect(")")
        return blocks

    def _block(self) -> Block:
        place = self.tokens.here()
        name = self.tokens.name()
        require_known_order(name, place)
        if name in WEIGHTED:
            self.tokens.expect("(")
            weights = tuple(as_int(weight, place) for weight in spliced(self.bracketed(")")))
            if not weights:
                raise place.error(f"{name} needs weights")
            return Block(name, weights=weights)
        if not self.tokens.accept("("):
            return Block(name)
        size = as_int(self.expression(), place)
        self.tokens.expect(")")
        if size < 1:
            raise place.error("a block of an order needs at least one variable")
        return Block(name, size)
