"""gains."""

import argparse
from math import isfinite
from pathlib import Path
from typing import Any

import certalg
from certalg.cli.commands.stability import add_convention
from certalg.cli.options import Command, add_input, ring_of, source
from certalg.cli.solving import Answer, add_solver
from certalg.tasks.options import GAIN

_LONGEST_END = 100  # characters


def _configure(parser: argparse.ArgumentParser) -> None:
    add_input(parser, "a polynomial B that holds the gain, or a plant N/D without it")
    parser.add_argument(
        "--parameter", default=GAIN.default, metavar="NAME", help="that of the gain (default: k)"
    )
    add_convention(parser)
    parser.add_argument("--numerator", type=source, metavar="FILE", help="N, if the input is only D")
    parser.add_argument("--plot", type=Path, metavar="FILE", help="draw the poles against the gain")
    add_solver(parser, _gains)


def _gains(options: argparse.Namespace) -> Answer:
    result = certalg.stable_range(
        options.file, options.parameter, options.convention, numerator=options.numerator, **ring_of(options)
    )
    if options.plot:
        certalg.plot_stable_range(result, options.plot)
    if options.json:
        return result, {"intervals": [[_record(low), _record(high)] for low, high in result.value]}
    numbered = enumerate(result.value, start=1)
    return result, {
        f"interval {index}": f"({_shown(low)}, {_shown(high)})" for index, (low, high) in numbered
    }


def _shown(end: "certalg.ExactNumber | float") -> str:
    """A fraction with hundreds of digits says little, and --json has it."""
    text = str(end)
    return text if len(text) <= _LONGEST_END else f"about {_record(end)['approximate']}"


def _record(end: "certalg.ExactNumber | float") -> dict[str, Any]:
    nearest = end if isinstance(end, float) else float(end.ball(64).real)
    return {"exact": str(end), "approximate": nearest if isfinite(nearest) else None}  # JSON has no infinity


COMMAND = Command(
    "gains",
    "find all gains for which a filter or a feedback loop is stable",
    (
        "echo '1/(s + 1)^3' | certalg gains --convention continuous -o gains.cert.json",
        "echo '1 - g/z1 - 0.25/z2' | certalg gains --parameter g --plot gains.png",
    ),
    _configure,
)
