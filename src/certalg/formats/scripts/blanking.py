"""Replacing what is not code by blanks, so that everything else keeps its line and column."""

import re
from collections.abc import Iterable

from certalg.algebra.syntax.places import Place
from certalg.errors import InputError
from certalg.formats.scripts.dialect import BEGIN, END
from certalg.formats.text.characters import Text

Span = tuple[int, int]

# The lines that certalg's scripts print, and not the statements that print them.
_BEGIN = re.compile(rf"^[>. \t]*+(?://|--) {BEGIN}", re.MULTILINE)
_END = re.compile(rf"^[>. \t]*+(?://|--) {END}", re.MULTILINE)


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


def between_marks(text: Text) -> str:
    """What stands between the marks that certalg's scripts print, or everything."""
    content = str(text.content)
    begin = _BEGIN.search(content) if BEGIN in content else None
    ends = list(_END.finditer(content)) if END in content else []
    if not begin and not ends:
        return content
    if not begin or not ends or ends[-1].start() < begin.end():
        raise InputError(f"{text.name} is cut off: it lacks the line '{END if begin else BEGIN}'")
    return only(content, [(begin.end(), ends[-1].start())])


def without_comments(content: str, pattern: re.Pattern[str], origin: Place) -> str:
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
