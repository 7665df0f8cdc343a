"""What every command that answers a question does: solve, print, save the certificate."""

import argparse
import os
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any, TypeAlias

from certalg.certificates import Certificate, Result
from certalg.cli.options import StandardInput, add_limits, add_output, add_ring, read_standard_input
from certalg.cli.output import Report, print_answer
from certalg.cli.progress import run_watched
from certalg.errors import InputError

# A result, and by name the values to print.
Answer: TypeAlias = tuple[Result, dict[str, Any]]
Solver: TypeAlias = Callable[[argparse.Namespace], Answer]
_OUTPUTS = ("output", "plot", "save", "junit")


def add_solver(parser: argparse.ArgumentParser, solver: Solver, ring: bool = True) -> None:
    if ring:
        add_ring(parser)
    add_output(parser)
    add_limits(parser)
    parser.set_defaults(run=partial(_run, solver))


def _run(solver: Solver, options: argparse.Namespace) -> int:
    check_outputs(options)
    read_standard_input(options)
    holds, text, certificate = run_watched(partial(_solve, solver, options), options)
    # Saving comes first, as a closed pipe ends the program; a failure to save must not lose the answer.
    try:
        if options.output:
            certificate.save(options.output)
    except InputError:
        if not options.json:
            print_answer(text, options)
        raise
    print_answer(text, options)
    return 0 if holds else 1


def _solve(solver: Solver, options: argparse.Namespace) -> tuple[bool, str, Certificate]:
    result, sections = solver(options)
    if result.conditions:
        sections["conditions"] = list(map(str, result.conditions))
    if advice := getattr(result, "advice", None):
        sections["advice"] = advice
    status = "yes" if result.holds else "no"
    facts = {
        "status": status,
        "kind": result.problem.kind,
        "holds": result.holds,
        "statement": result.statement,
        "route": result.route,
    }
    headline = f"{status.upper()}: {result.headline}\nCertified: {result.statement}"
    report = Report(headline, result.problem.ring, sections, facts)
    return result.holds, report.render(options), result.certificate


def check_outputs(options: argparse.Namespace) -> None:
    """Fail before the work rather than after it."""
    arguments = [
        (name, item)
        for name, value in vars(options).items()
        for item in (value if isinstance(value, list) else [value])
    ]
    paths = [
        (name, Path(item))
        for name, item in arguments
        if isinstance(item, Path) or (name == "transform" and os.path.lexists(item))  # or it is a formula
    ]
    reads_standard_input = any(isinstance(item, StandardInput) for _, item in arguments)
    for name, path in paths:
        if name not in _OUTPUTS:
            continue
        if os.path.isdir(path):
            raise InputError(f"cannot write {path}: it is a folder")
        if not os.path.isdir(path.parent):
            raise InputError(f"cannot write {path}: the folder {path.parent} does not exist")
        if any(key != name and _is_same_file(other, path) for key, other in paths):
            raise InputError(f"cannot write {path}: the command uses that file already")
        if reads_standard_input and _is_standard_input(path):
            raise InputError(f"cannot write {path}: the command reads that file on standard input")


def _is_same_file(first: Path, second: Path) -> bool:
    try:
        return first.samefile(second)  # also where names differ only in their case
    except OSError:
        return os.path.realpath(first) == os.path.realpath(second)


def _is_standard_input(path: Path) -> bool:
    try:
        return path.is_file() and os.path.samestat(path.stat(), os.fstat(sys.stdin.fileno()))
    except (AttributeError, OSError, ValueError):  # it is closed, or no file
        return False
