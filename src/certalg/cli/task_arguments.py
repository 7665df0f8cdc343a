"""The arguments of a task that is named on the command line, for audit and for verify --expect."""

import argparse
import os
import re
from pathlib import Path
from typing import Any

import certalg
from certalg.certificates import Task
from certalg.cli.commands.gains import DEFAULT_GAIN
from certalg.cli.commands.robust import add_uncertainty, box_of
from certalg.cli.options import add_order, add_where, given, integers, origin, ring_of, source
from certalg.errors import InputError

# The option that gives each of these later inputs. Any other is one more file.
_OPTION_OF = {
    "support": "support",
    "up": "up",
    "down": "sampling",
    "synthesis": "synthesis",
    "eliminated": "eliminate",
    "level": "level",
    "parameter": "parameter",
    "parameters": "parameter",
    "step": "step",
}
_WAVELET = re.compile(r"haar|dmey|(db|sym|coif)[0-9]+|(bior|rbio)[0-9]\.[0-9]")
_LAYOUT = ("origin", "stacked")
_INPUTS = (
    "sampling", "support", "up", "synthesis", "synthesis_origin", "eliminate", "level", "parameter", "step",
    *_LAYOUT,
)  # fmt: skip
_KEYWORDS = (
    "order", "module_order", "convention", "numerator", "variable", "side", "tolerance", "up_to_scale",
    "max_degree", "where", "strict", "width", "band", "rate", "sections", "leading", "zeros",
)  # fmt: skip


def add_task_options(parser: argparse.ArgumentParser) -> None:
    add_order(parser)
    group = parser.add_argument_group("as for the task")
    for name in ("convention", "variable", "side", "tolerance", "width", "band", "rate", "level"):
        group.add_argument(f"--{name}")
    group.add_argument("--up-to-scale", action="store_true")
    add_where(group)
    add_uncertainty(group)
    group.add_argument("--strict", action="store_true")
    group.add_argument("--numerator", type=source, metavar="FILE")
    group.add_argument("--state-space", action="store_true")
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
    return bool(
        given(options, *_INPUTS, *_KEYWORDS, *ring_of(options))
        or options.laurent is not None
        or options.state_space
    )


def arguments_of(
    task: Task, files: list[Any], options: argparse.Namespace
) -> tuple[list[Any], dict[str, Any]]:
    """The inputs and the keywords of the task's function."""
    if task.input_form == "bank" and wavelet_named(files):
        options.sampling = options.sampling or "2"
    elif task.input_form == "filters" and wavelet_named(files):
        raise InputError(f"{task.name} takes files of filters, not the name of a wavelet")
    box = {}
    if task.name == "is_stable" and options.parameter:
        box = {"parameters": box_of(options.parameter)}
        options.parameter = None
    elif task.name == "stable_range":
        options.parameter = options.parameter or [DEFAULT_GAIN]
    _check_options(task, options)
    keywords = given(options, *_KEYWORDS) | {k: v for k, v in ring_of(options).items() if v is not None} | box
    if task.command.split()[0] == "stable" and keywords.pop("sections", False):
        analog = options.convention == "continuous"
        files = [certalg.TransferFunction.from_sos(files[0], analog=analog), *files[1:]]
    later = [name for name in task.later_inputs if name in _OPTION_OF]
    if options.state_space:
        files = [_state_model(task, files[0], options.convention), *files[1:]]
    if task.input_form == "matrix":
        return [*files, *(_option_for(name, options) for name in later)], keywords
    bank = bank_of(files, options.origin, options)

    def later_input(name: str) -> Any:
        if name == "synthesis":
            return bank_of(options.synthesis, options.synthesis_origin, options, synthesis=True)
        return bank.lattice if name == "down" else _option_for(name, options)

    return [_first_input(task, bank), *map(later_input, later)], keywords


def _option_for(name: str, options: argparse.Namespace) -> Any:
    """--parameter gives a box to one task, and the name of the gain to another."""
    if name == "parameters":
        return box_of(options.parameter)
    if name == "parameter":
        if len(options.parameter) > 1:
            raise InputError("--parameter names the one gain, and is given twice")
        return options.parameter[0]
    return getattr(options, _OPTION_OF[name])


def _state_model(task: Task, file: Any, convention: str | None) -> "certalg.TransferFunction":
    if task.command.split()[0] != "stable":
        raise InputError(f"--state-space does not apply to {task.name}")
    analog = None if convention is None else convention == "continuous"
    return certalg.TransferFunction.from_state_space(file, analog=analog)


def _check_options(task: Task, options: argparse.Namespace) -> None:
    needed = ["sampling"] if task.input_form in ("bank", "filter") else []
    needed += [_OPTION_OF[name] for name in task.later_inputs if name in _OPTION_OF]
    allowed = set(needed)
    if task.input_form != "matrix":
        allowed.update(_LAYOUT)
    if "synthesis" in needed:
        allowed.add("synthesis_origin")
    for name in given(options, *(name for name in _INPUTS if name not in allowed)):
        raise InputError(f"--{name.replace('_', '-')} does not apply to {task.name}")
    for name in needed:
        if getattr(options, name) is None:
            raise InputError(f"{task.name} needs --{name}")


def _first_input(task: Task, bank: "certalg.FilterBank") -> Any:
    if task.input_form == "bank":
        return bank
    if task.input_form == "filters":
        return list(bank.filters)
    if len(bank) != 1:
        raise InputError(f"a converter has one filter, not {len(bank)}")
    return bank.filters[0]


def bank_of(
    files: list[Any], start: Any, options: argparse.Namespace, *, synthesis: bool = False
) -> "certalg.FilterBank":
    """`synthesis` says which of its two banks the name of a wavelet stands for."""
    if name := wavelet_named(files):
        if start is not None or options.stacked:
            raise InputError(
                f"the wavelet {name} brings its own filters and origin: omit --origin and --stacked"
            )
        analysis, dual = certalg.from_pywt(name)
        return certalg.FilterBank((dual if synthesis else analysis).filters, options.sampling or 2)
    sampling = options.sampling or 1
    return certalg.FilterBank(files, [sampling] if options.stacked else sampling, start)


def wavelet_named(files: list[Any]) -> str | None:
    """A file of the same name comes first."""
    if len(files) != 1 or not isinstance(files[0], Path) or os.path.lexists(files[0]):
        return None
    name = str(files[0])
    return name if _WAVELET.fullmatch(name) else None
