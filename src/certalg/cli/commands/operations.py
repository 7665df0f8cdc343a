"""intersect, quotient, saturate and same."""

import argparse
from functools import partial
from typing import Any

import certalg
from certalg.cli.options import Command, ring_of, source
from certalg.cli.solving import Answer, Solver, add_solver
from certalg.formats import Text


def _configure(flag: str, what: str, solver: Solver, parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=source, help="the generators F, one row each; - for standard input")
    second = parser.add_mutually_exclusive_group(required=True)
    second.add_argument("second", nargs="?", type=source, help=f"a file with {what}")
    second.add_argument(flag, dest="text", type=partial(Text, flag), metavar="TEXT", help="G, written out")
    add_solver(parser, solver)


def _inputs(options: argparse.Namespace) -> tuple[Any, Any]:
    return options.file, options.second or options.text


def _generators(task: str, options: argparse.Namespace) -> Answer:
    result = getattr(certalg, task)(*_inputs(options), **ring_of(options))
    return result, {"generators": result.value}


def _same(options: argparse.Namespace) -> Answer:
    result = certalg.same_module(*_inputs(options), **ring_of(options))
    if result.value is not None:
        return result, dict(zip(("to_second", "to_first"), result.value, strict=True))
    rows = result.problem.parts[str(result.side)]
    return result, {"outside": certalg.Matrix(rows.ring, [rows[result.row]], rows.shape[1])}


COMMANDS = (
    Command(
        "intersect",
        "find generators of the intersection of two ideals or modules",
        ("certalg intersect F.txt G.txt", "certalg intersect F.txt --with '[x - 1; y]'"),
        partial(_configure, "--with", "the generators G", partial(_generators, "intersect")),
    ),
    Command(
        "quotient",
        "find generators of the quotient F : G",
        ("certalg quotient F.txt G.txt", "certalg quotient F.txt --by x"),
        partial(_configure, "--by", "the ideal or module G", partial(_generators, "quotient")),
    ),
    Command(
        "saturate",
        "find generators of the saturation of F by an ideal G",
        ("certalg saturate F.txt G.txt", "certalg saturate F.txt --by 'x*y'"),
        partial(_configure, "--by", "the ideal G", partial(_generators, "saturate")),
    ),
    Command(
        "same",
        "decide whether two lists of generators give the same ideal or module",
        ("certalg same F.txt G.txt", "certalg same F.txt --as '[x; y]'"),
        partial(_configure, "--as", "the generators G", _same),
    ),
)
