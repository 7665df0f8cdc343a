"""What must be checked when entries are written as equations, since `=` also gives things names."""

import re
from collections import Counter
from collections.abc import Sequence

from certalg.algebra.syntax.entries import Sum, Usage
from certalg.algebra.syntax.parser import Parser
from certalg.algebra.syntax.subscripts import with_plain_subscripts
from certalg.errors import warn_of_reading

_NAME = re.compile(r"[^\W\d_]\w*+")
_DEFINITION = re.compile(r"\s*+([^\W\d_]\w*+)\s*+=(?!=)")
_COORDINATE = re.compile(r"[u-z][0-9_]*+")


def as_system(rows: list[list[Sum]], usage: Usage) -> list[list[Sum]]:
    """Equations side by side in a text are a system, and so a column. They are never a row of a module."""
    if not usage.equations or not rows or len(rows[0]) == 1:
        return rows
    equations = [entry for row in rows for entry in row if entry in usage.equations]
    if not equations:
        return rows
    if len(rows) > 1 or len(equations) < len(rows[0]):
        raise equations[0].place.error(
            "an equation stands in a row of several entries: write a system with one equation a line, "
            "and a matrix with a name as H = [a, b; c, d]"
        )
    return [[equation] for equation in equations]


def warn_of_definitions(parser: Parser) -> None:
    """In `f1 = x + y`, a name that is used nowhere else is more often a label than an unknown."""
    usage = parser.usage
    candidates = [
        (found[1], entry)
        for entry, text in usage.equations.items()
        if (found := _DEFINITION.match(with_plain_subscripts(text)))
        and not _COORDINATE.fullmatch(found[1])
        and not usage.is_variable(found[1])
        and len(_names([text])) > 1
    ]
    if not candidates:
        return
    uses = _names(list(parser.parsed))
    for name, entry in candidates:
        if uses[name] == 1:
            warn_of_reading(
                f"{entry.place}: this is read as an equation in the variable {name}, but {name} may be a "
                f"label: write == or list {name} in variables for the first, or remove '{name} ='"
            )
            return


def _names(texts: Sequence[str]) -> Counter[str]:
    return Counter(name for text in texts for name in _NAME.findall(with_plain_subscripts(text)))
