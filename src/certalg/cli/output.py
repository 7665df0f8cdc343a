"""Answers as text, LaTeX and JSON."""

import argparse
import json
import shutil
import sys
from dataclasses import dataclass
from typing import Any

from certalg.algebra import Matrix, Polynomial, Ring

_TERMINAL_LINES = 40
_TERMINAL_CHARACTERS = 4000


@dataclass(frozen=True)
class Report:
    """A headline and named values. `facts` appear in JSON only."""

    headline: str
    ring: Ring | None
    sections: dict[str, Any]
    facts: dict[str, Any]

    def render(self, options: argparse.Namespace) -> str:
        sections = {name: value for name, value in self.sections.items() if value is not None}
        if options.json:
            ring = self.ring and {
                "variables": self.ring.variables,
                "field": str(self.ring.field),
                "laurent": self.ring.laurent,
            }
            return json.dumps({**self.facts, "ring": ring, **plain(self.sections)})
        # The text of a single matrix is itself valid input.
        mark, formula = ("%", _latex) if options.latex else ("#", _text)
        lines = [f"{mark} {line}" for line in self.headline.splitlines()]
        if self.ring and not options.latex and any(isinstance(v, Matrix) for v in sections.values()):
            lines.append(f"ring: {self.ring}")
        for name, value in sections.items():
            label = name.replace("_", " ")
            if _is_formula(value):
                lines += [f"{mark} {label}:", formula(value)]
            else:
                lines += [f"{mark} {line}" for line in f"{label}: {_text(value)}".splitlines()]
        return "\n".join(lines)


def plain(value: Any) -> Any:
    """JSON values, with polynomials and exact numbers as text."""
    if isinstance(value, dict):
        return {str(name): plain(item) for name, item in value.items()}
    if isinstance(value, Matrix | list | tuple):
        return [plain(item) for item in value]
    return value if value is None or isinstance(value, int | float | str) else str(value)


def print_answer(text: str, options: argparse.Namespace) -> None:
    if sys.stdout.isatty() and not (options.full or options.json or options.latex):
        text = summarized(text, shutil.get_terminal_size().columns)
    print(text)


def print_in_utf8(text: str) -> None:
    """For a file that another program reads, whatever the terminal's encoding and line ends are."""
    if reconfigure := getattr(sys.stdout, "reconfigure", None):
        reconfigure(encoding="utf-8", newline="\n")
    print(text, end="")


def summarized(text: str, width: int) -> str:
    """The start of each of the first lines, if the whole would flood a terminal."""
    lines = text.splitlines()
    if len(text) <= _TERMINAL_CHARACTERS and len(lines) <= 2 * _TERMINAL_LINES:
        return text
    room = max(width, 40) - 4
    kept = [lines[0], *(line if len(line) <= room else line[:room] + " ..." for line in lines[1:])]
    note = (
        f"# Shortened from {len(lines):,} lines, {len(text):,} characters: use --full, or redirect to a file."
    )
    return "\n".join([*kept[:_TERMINAL_LINES], note])


def _is_formula(value: Any) -> bool:
    if isinstance(value, list):
        return any(map(_is_formula, value))
    return isinstance(value, Matrix | Polynomial) or hasattr(value, "latex")


def _text(value: Any) -> str:
    if isinstance(value, list) and _is_formula(value):
        return "\n\n".join(map(_text, value))
    return f"[{', '.join(map(_text, value))}]" if isinstance(value, list | tuple) else str(value)


def _latex(value: Any) -> str:
    return "\n".join(map(_latex, value)) if isinstance(value, list) else str(value.latex())
