"""Replacing what is not code by blanks, so that everything else keeps its line and column."""

import re
from collections.abc import Iterable

from certalg.algebra.syntax.places import Place

Span = tuple[int, int]


def blank(text: str) -> str:
    return "\n".join(" " * len(line) for line in text.split("\n"))


def without(text: str, pattern: re.Pattern[str]) -> str:
    return pattern.sub(lambda found: blank(found[0]), text)


def only(text: str, spans: Iterable[Span]) -> str:
    """The text with blanks outside the spans, which are in order."""
    pieces = []
    done = 0
    for start, end in spans:
        pieces += [blank(text[done:start]), text[start:end]]
        done = end
    return "".join([*pieces, blank(text[done:])])


def without_script_comments(content: str, pattern: re.Pattern[str], origin: Place) -> str:
    """`pattern` matches the groups `string`, `comment` and `unclosed`. No comment starts inside a string."""

    def replacement(found: re.Match[str]) -> str:
        if found.lastgroup == "unclosed":
            raise origin.after(found.start()).error("this string or comment is never closed")
        # A line end inside a comment does not end a statement.
        return found[0] if found.lastgroup == "string" else " " * len(found[0])

    return pattern.sub(replacement, content)


def blanked(text: str, spans: Iterable[Span]) -> str:
    """The text with blanks inside the spans, which are in order."""
    pieces = []
    done = 0
    for start, end in spans:
        pieces += [text[done:start], blank(text[max(start, done) : end])]
        done = max(done, end)
    return "".join([*pieces, text[done:]])
