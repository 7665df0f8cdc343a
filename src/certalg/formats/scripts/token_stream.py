"""The tokens of a script, cut on demand, so that a faster reader can take over for a stretch."""

import re
from typing import NamedTuple

from certalg.algebra.syntax.places import Place, excerpt
from certalg.errors import InputError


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
