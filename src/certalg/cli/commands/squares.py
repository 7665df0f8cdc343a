"""squares."""

import argparse

import certalg
from certalg.algebra import QQ
from certalg.cli.commands.inequalities import polynomial_ring
from certalg.cli.options import Command, add_input
from certalg.cli.solving import Answer, add_solver


def _configure(parser: argparse.ArgumentParser) -> None:
    add_input(parser, "a polynomial with rational coefficients")
    add_solver(parser, _squares)


def _squares(options: argparse.Namespace) -> Answer:
    ring = polynomial_ring(options, "sums of squares")
    result = certalg.sum_of_squares(options.file, **ring)
    if result.value is None:
        return result, {"squares": None}
    # Python's own integers refuse to print many digits.
    pairs = [(str(QQ.scalar(weight)), base) for weight, base in result.value]
    if options.json:
        return result, {"squares": [{"weight": weight, "polynomial": base} for weight, base in pairs]}
    return result, {"squares": " + ".join(f"{weight}*({base})^2" for weight, base in pairs) or "0"}


COMMAND = Command(
    "squares",
    "write a polynomial as a sum of squares, or prove that it is none",
    ("echo '2*x^4 + 2*x^3*y - x^2*y^2 + 5*y^4' | certalg squares -o f.cert.json",),
    _configure,
)
