"""nonnegative, feasible and minimum."""

import argparse
from typing import Any

import certalg
from certalg.cli.options import Command, add_input, add_options, given
from certalg.cli.solving import Answer, add_solver
from certalg.errors import InputError
from certalg.tasks.options import WHERE


def polynomial_ring(options: argparse.Namespace, subject: str = "inequalities") -> dict[str, Any]:
    if options.laurent:
        raise InputError(f"--laurent does not apply to {subject}")
    return given(options, "variables", "field")


def _point(result: Any, options: argparse.Namespace) -> Any:
    if options.json or not result.witness:
        return result.witness
    return ", ".join(f"{name} = {value}" for name, value in result.witness.items())


def _configure_inequality(parser: argparse.ArgumentParser) -> None:
    add_input(parser, "a polynomial, or an inequality")
    add_options(parser, WHERE)
    parser.add_argument("--strict", action="store_true", help="ask whether it is positive")
    add_solver(parser, _inequality)


def _inequality(options: argparse.Namespace) -> Answer:
    result = certalg.is_nonnegative(options.file, options.where, options.strict, **polynomial_ring(options))
    return result, {"point": _point(result, options)}


def _configure_feasible(parser: argparse.ArgumentParser) -> None:
    add_input(parser, "the conditions, one on each line")
    add_solver(parser, _feasible)


def _feasible(options: argparse.Namespace) -> Answer:
    result = certalg.is_feasible(options.file, **polynomial_ring(options))
    return result, {"point": _point(result, options)}


def _configure_minimum(parser: argparse.ArgumentParser) -> None:
    add_input(parser, "a polynomial")
    add_options(parser, WHERE)
    parser.add_argument("--width", metavar="W", help="of the bracket (default: 1e-6)")
    add_solver(parser, _minimum)


def _minimum(options: argparse.Namespace) -> Answer:
    result = certalg.minimum(
        options.file, options.where, **given(options, "width"), **polynomial_ring(options)
    )
    return result, {"bracket": result.value, "point": _point(result, options)}


COMMANDS = (
    Command(
        "nonnegative",
        "prove a polynomial inequality, or find a point where it fails",
        (
            "echo 'x^2 + y^2 >= 2*x*y' | certalg nonnegative",
            "certalg nonnegative f.txt --where '0 <= x <= 1' --where 'x + y = 1' -o f.cert.json",
        ),
        _configure_inequality,
    ),
    Command(
        "feasible",
        "find a real point that meets polynomial conditions, or prove that there is none",
        ("printf 'x^2 + y^2 <= 1\\nx*y >= 1\\n' | certalg feasible",),
        _configure_feasible,
    ),
    Command(
        "minimum",
        "bracket the least value of a polynomial",
        ("echo '10 - x^2 - y' | certalg minimum --where 'x^2 + y^2 = 1' --width 1e-9",),
        _configure_minimum,
    ),
)
