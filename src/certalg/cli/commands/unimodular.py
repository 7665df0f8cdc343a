"""complete, elementary and causal."""

import argparse

import certalg
from certalg.cli.options import Command, add_input, ring_of
from certalg.cli.solving import Answer, add_solver


def _add_shortcuts(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--no-shortcuts", dest="shortcuts", action="store_false", help="run the general algorithm alone"
    )


def _configure_complete(parser: argparse.ArgumentParser) -> None:
    add_input(parser, "a tall or wide matrix")
    parser.add_argument("--with-inverse", action="store_true", help="print the inverse of the completion too")
    _add_shortcuts(parser)
    add_solver(parser, _complete)


def _complete(options: argparse.Namespace) -> Answer:
    result = certalg.complete(options.file, shortcuts=options.shortcuts, **ring_of(options))
    return result, {"completion": result.value, "inverse": result.inverse if options.with_inverse else None}


def _configure_elementary(parser: argparse.ArgumentParser) -> None:
    add_input(parser, "a square matrix")
    parser.add_argument("--column", action="store_true", help="reduce a column to (1, 0, ...) instead")
    _add_shortcuts(parser)
    add_solver(parser, _elementary)


def _elementary(options: argparse.Namespace) -> Answer:
    solve = certalg.reduce_column if options.column else certalg.factor_elementary
    result = solve(options.file, shortcuts=options.shortcuts, **ring_of(options))
    return result, {"steps": result.steps, "diagonal": result.diagonal} if options.json else {
        "factors": result.value
    }


def _configure_causal(parser: argparse.ArgumentParser) -> None:
    add_input(parser, "a column of Laurent polynomials")
    parser.add_argument("--normalize", action="store_true", help="normalize a single polynomial instead")
    add_solver(parser, _causal)


def _causal(options: argparse.Namespace) -> Answer:
    solve = certalg.normalize_laurent if options.normalize else certalg.causal_conversion
    result = solve(options.file, **ring_of(options))
    return result, {
        "substitution": result.substitution,
        "transformation": result.transformation,
        "result": result.value,
    }


COMMANDS = (
    Command(
        "complete",
        "complete a unimodular matrix to an invertible one, or prove that it is not unimodular",
        ("certalg complete H.txt -o H.cert.json", "echo '[x; y; 1 - x*y]' | certalg complete --with-inverse"),
        _configure_complete,
    ),
    Command(
        "elementary",
        "factor a square matrix into steps E(i, j, f) = I + f e_ij, counted from 0, and a diagonal",
        ("certalg elementary A.txt --laurent", "echo '[x; y; 1 - x*y]' | certalg elementary --column"),
        _configure_elementary,
    ),
    Command(
        "causal",
        "turn a Laurent column into a polynomial one that is unimodular exactly when it is",
        ("certalg causal v.txt", "echo '1 + x + y' | certalg causal --normalize"),
        _configure_causal,
    ),
)
