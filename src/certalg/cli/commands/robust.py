"""robust."""

import argparse
from typing import Any

import certalg
from certalg.cli.commands.stability import shown_pole
from certalg.cli.options import Command, add_input, given, ring_of
from certalg.cli.solving import Answer, add_solver
from certalg.errors import InputError


def box_of(texts: list[str]) -> dict[str, tuple[str, ...]]:
    """From the values of --parameter."""
    box = {}
    for text in texts:
        name, _, interval = (part.strip() for part in text.partition("="))
        if not name or interval.count(":") != 1:
            raise InputError(f"--parameter: expected NAME=LOW:HIGH, such as k=-1:2.5, not {text!r}")
        if name in box:
            raise InputError(f"--parameter: {name} has two intervals")
        box[name] = tuple(interval.split(":"))
    return box


def add_uncertainty(group: Any) -> None:
    """The options that state these questions, here and for audit and verify."""
    group.add_argument(
        "--parameter",
        action="append",
        metavar="NAME=LOW:HIGH",
        help="a parameter and its closed interval; may repeat",
    )
    group.add_argument("--step", help="each coefficient moves by up to this")
    group.add_argument(
        "--sos", dest="sections", action="store_true", help="the input is second-order sections"
    )
    group.add_argument(
        "--leading", action="store_true", help="with --step: the leading coefficient moves too"
    )
    group.add_argument("--zeros", action="store_true", help="with --step: coefficients that are 0 move too")


def _configure(parser: argparse.ArgumentParser) -> None:
    add_input(parser, "a denominator B, or its coefficients")
    parser.add_argument(
        "--convention", choices=("delay", "shift", "continuous"), help="as for certalg stable"
    )
    add_uncertainty(parser.add_argument_group("what is uncertain"))
    add_solver(parser, _robust)


def _robust(options: argparse.Namespace) -> Answer:
    if (options.parameter is None) == (options.step is None):
        raise InputError("give either --parameter, once for each parameter, or --step")
    moving = given(options, "sections", "leading", "zeros")
    keywords = {"convention": options.convention, **ring_of(options), **moving}
    if options.step is not None:
        result = certalg.stays_stable(options.file, options.step, **keywords)
    elif moving:
        raise InputError("--sos, --leading and --zeros go with --step")
    else:
        result = certalg.stable_on_box(options.file, box_of(options.parameter), **keywords)
    witness: Any = result.witness
    if witness and not options.json:
        witness = "; ".join(f"{name}: {value}" for name, value in witness.items())
    member = list(map(str, result.value)) if isinstance(result.value, list) else result.value
    return result, {
        "point" if options.step is None else "changes": witness,
        "unstable_denominator": member,
        "approximate_pole": shown_pole(result.pole, options),
    }


COMMAND = Command(
    "robust",
    "decide whether a filter is stable for all parameters in a box, or with rounded coefficients",
    (
        "echo '1 - a/z1 - b/z2' | certalg robust --parameter a=-0.4:0.4 --parameter b=0:0.59",
        "certalg robust sections.npy --sos --step 1/65536 -o rounded.cert.json",
    ),
    _configure,
)
