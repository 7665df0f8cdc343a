"""roots."""

import argparse
from math import isfinite
from typing import Any

import certalg
from certalg.algebra import QQ
from certalg.cli.commands.inequalities import polynomial_ring
from certalg.cli.options import Command, add_input
from certalg.cli.solving import Answer, add_solver


def _configure(parser: argparse.ArgumentParser) -> None:
    add_input(parser, "a polynomial in one variable")
    parser.add_argument("--width", metavar="W", help="also print rational bounds that are this close")
    add_solver(parser, _roots)


def _roots(options: argparse.Namespace) -> Answer:
    from certalg.formats.numbers import read_number

    ring = polynomial_ring(options, "real roots")
    width = None if options.width is None else read_number(options.width, "--width", positive=True)
    result = certalg.real_roots(options.file, **ring)
    pairs = zip(result.value, result.multiplicities, strict=True)
    records = [_record(root, multiplicity, width) for root, multiplicity in pairs]
    if options.json:
        return result, {"roots": records}
    return result, {f"root {k}": _line(record) for k, record in enumerate(records, start=1)}


def _record(root: "certalg.ExactNumber", multiplicity: int, width: Any) -> dict[str, Any]:
    nearest = float(root.ball(64).real)
    record: dict[str, Any] = {
        "exact": str(root),
        "approximate": nearest if isfinite(nearest) else None,  # JSON has no infinity
        "multiplicity": multiplicity,
    }
    if width is not None:
        record["interval"] = [str(QQ.scalar(end)) for end in root.interval(width)]
    return record


def _line(record: dict[str, Any]) -> str:
    line: str = record["exact"]
    if record["multiplicity"] > 1:
        line += f" (multiplicity {record['multiplicity']})"
    if "interval" in record:
        line += f" in [{', '.join(record['interval'])}]"
    return line


COMMAND = Command(
    "roots",
    "find all real roots of a polynomial in one variable",
    ("echo 'x^3 + 3*x^2 - 3*x - 1' | certalg roots -o f.cert.json", "certalg roots f.txt --width 1e-30"),
    _configure,
)
