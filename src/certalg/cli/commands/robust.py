"""robust."""

import argparse
from typing import Any

import certalg
from certalg.cli.commands.stability import add_convention, shown_pole
from certalg.cli.options import Command, add_input, add_options, keywords_of, ring_of, value_of
from certalg.cli.solving import Answer, add_solver
from certalg.errors import InputError
from certalg.tasks.options import BOX, LEADING, SECTIONS, STEP, ZEROS


def _configure(parser: argparse.ArgumentParser) -> None:
    add_input(parser, "a denominator B, or its coefficients")
    add_convention(parser, "as for certalg stable")
    add_options(parser.add_argument_group("what is uncertain"), BOX, STEP, SECTIONS, LEADING, ZEROS)
    add_solver(parser, _robust)


def _robust(options: argparse.Namespace) -> Answer:
    if (options.parameter is None) == (options.step is None):
        raise InputError("give either --parameter, once for each parameter, or --step")
    moving = keywords_of(options, SECTIONS, LEADING, ZEROS)
    keywords = {"convention": options.convention, **ring_of(options), **moving}
    if options.step is not None:
        result = certalg.stays_stable(options.file, options.step, **keywords)
    elif moving:
        raise InputError("--sos, --leading and --zeros go with --step")
    else:
        result = certalg.stable_on_box(options.file, value_of(BOX, options), **keywords)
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
