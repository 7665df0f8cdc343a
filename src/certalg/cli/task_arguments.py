"""The arguments of a task that is named on the command line, for audit and for verify --expect."""

import argparse
from typing import Any

import certalg
from certalg.cli.options import add_order, given, integers, origin, ring_of, source
from certalg.errors import InputError

# Each task on taps, and the options that it needs.
BANK_TASKS = {
    "synthesis_bank": ("sampling",),
    "synthesis_banks": ("sampling",),
    "deconvolution_filters": (),
    "least_energy_synthesis": ("sampling", "support"),
    "complete_bank": ("sampling",),
    "invert_rate_converter": ("sampling", "up"),
    "check_reconstruction": ("sampling", "synthesis"),
    "lifting_steps": ("sampling",),
}
_LAYOUT = ("origin", "stacked")
_INPUTS = ("sampling", "support", "up", "synthesis", "synthesis_origin", "eliminate", *_LAYOUT)
_KEYWORDS = (
    "order", "module_order", "convention", "numerator", "variable", "side", "tolerance", "up_to_scale",
    "max_degree",
)  # fmt: skip


def add_task_options(parser: argparse.ArgumentParser) -> None:
    add_order(parser)
    group = parser.add_argument_group("as for the task")
    for name in ("convention", "variable", "side", "tolerance"):
        group.add_argument(f"--{name}")
    group.add_argument("--up-to-scale", action="store_true")
    group.add_argument("--numerator", type=source, metavar="FILE")
    group.add_argument("--max-degree", type=int, metavar="D")
    group.add_argument("--eliminate", metavar="NAMES")
    group = parser.add_argument_group("when the inputs are taps, as for certalg bank")
    group.add_argument("--sampling", metavar="M")
    group.add_argument("--origin", type=origin, metavar="I,J")
    group.add_argument("--stacked", action="store_true")
    group.add_argument("--support", type=integers, metavar="SHAPE")
    group.add_argument("--up", metavar="M")
    group.add_argument("--synthesis", nargs="+", type=source, metavar="FILE")
    group.add_argument("--synthesis-origin", type=origin, metavar="I,J")


def describes_task(options: argparse.Namespace) -> bool:
    return bool(given(options, *_INPUTS, *_KEYWORDS, *ring_of(options)) or options.laurent is not None)


def arguments_of(
    task: str, files: list[Any], options: argparse.Namespace
) -> tuple[list[Any], dict[str, Any]]:
    """The inputs and the keywords of the task's function."""
    keywords = given(options, *_KEYWORDS) | {k: v for k, v in ring_of(options).items() if v is not None}
    needed = BANK_TASKS.get(task, ("eliminate",) if task == "eliminate" else ())
    allowed = [
        *needed,
        *(_LAYOUT if task in BANK_TASKS else ()),
        *["synthesis_origin"] * ("synthesis" in needed),
    ]
    for name in given(options, *(name for name in _INPUTS if name not in allowed)):
        raise InputError(f"--{name.replace('_', '-')} does not apply to {task}")
    for name in needed:
        if getattr(options, name) is None:
            raise InputError(f"{task} needs --{name}")
    if task not in BANK_TASKS:
        return [*files, *(getattr(options, name) for name in needed)], keywords
    bank = bank_of(files, options.origin, options)
    match task:
        case "deconvolution_filters":
            return [list(bank.filters)], keywords
        case "least_energy_synthesis":
            return [bank, options.support], keywords
        case "check_reconstruction":
            return [bank, bank_of(options.synthesis, options.synthesis_origin, options)], keywords
        case "invert_rate_converter":
            if len(bank) != 1:
                raise InputError(f"a converter has one filter, not {len(bank)}")
            return [bank.filters[0], options.up, bank.lattice], keywords
    return [bank], keywords


def bank_of(files: list[Any], start: Any, options: argparse.Namespace) -> "certalg.FilterBank":
    sampling = options.sampling or 1
    return certalg.FilterBank(files, [sampling] if options.stacked else sampling, start)
