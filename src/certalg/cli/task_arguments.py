"""The arguments of a task that is named on the command line, for audit and for verify --expect."""

import argparse
import os
import re
from pathlib import Path
from typing import Any

import certalg
from certalg.certificates import Task
from certalg.cli.options import add_options, given, keywords_of, name_of, origin, ring_of, value_of
from certalg.errors import InputError
from certalg.tasks.options import ALL_OPTIONS, DOWN, SECTIONS, SYNTHESIS

_WAVELET = re.compile(r"haar|dmey|(db|sym|coif)[0-9]+|(bior|rbio)[0-9]\.[0-9]")
# Options that share a flag parse it alike, and the first has its help.
_FLAGS = {option.flag: option for option in reversed(ALL_OPTIONS)}


def add_task_options(parser: argparse.ArgumentParser) -> None:
    add_options(parser.add_argument_group("as for the task"), *reversed(_FLAGS.values()))
    group = parser.add_argument_group("the form of the input")
    group.add_argument("--state-space", action="store_true")
    group.add_argument("--origin", type=origin, metavar="I,J")
    group.add_argument("--stacked", action="store_true")
    group.add_argument("--synthesis-origin", type=origin, metavar="I,J")


def _flags_given(options: argparse.Namespace) -> list[str]:
    flags = [*_FLAGS, "--state-space", "--origin", "--stacked", "--synthesis-origin"]
    return [flag for flag in flags if given(options, name_of(flag))]


def describes_task(options: argparse.Namespace) -> bool:
    return bool(_flags_given(options)) or any(value is not None for value in ring_of(options).values())


def arguments_of(
    task: Task, files: list[Any], options: argparse.Namespace
) -> tuple[list[Any], dict[str, Any]]:
    """The inputs and the keywords of the task's function."""
    if task.input_form == "bank" and wavelet_named(files):
        options.sampling = options.sampling or "2"
    elif task.input_form == "filters" and wavelet_named(files):
        raise InputError(f"{task.name} takes files of filters, not the name of a wavelet")
    _check_flags(task, options)
    keywords = keywords_of(options, *task.options)
    keywords |= {name: value for name, value in ring_of(options).items() if value is not None}
    defaults = {option.keyword: option.default for option in task.options}
    later = {name: keywords.pop(name, defaults[name]) for name in task.later_inputs if name in defaults}
    if task.input_form == "matrix":
        return [*(_system(task, file, options) for file in files[:1]), *files[1:], *later.values()], keywords
    bank = bank_of(files, options.origin, options)
    if SYNTHESIS in task.options:
        later[SYNTHESIS.keyword] = bank_of(
            options.synthesis, options.synthesis_origin, options, synthesis=True
        )
    if DOWN in task.options:
        later[DOWN.keyword] = bank.lattice
    return [_first_input(task, bank), *later.values()], keywords


def _check_flags(task: Task, options: argparse.Namespace) -> None:
    needed = [o for o in task.options if o.keyword in task.later_inputs and o.default is None]
    if task.input_form == "bank":
        needed.append(DOWN)
    allowed = {option.flag for option in (*task.options, *needed)}
    if task.takes_system:
        allowed |= {SECTIONS.flag, "--state-space"}
    if task.input_form != "matrix":
        allowed |= {"--origin", "--stacked"}
    if SYNTHESIS in task.options:
        allowed.add("--synthesis-origin")
    for flag in _flags_given(options):
        if flag not in allowed:
            raise InputError(f"{flag} does not apply to {task.name}")
    for option in needed:
        if value_of(option, options) is None:
            raise InputError(f"{task.name} needs {option.flag}")


def _system(task: Task, file: Any, options: argparse.Namespace) -> Any:
    analog = None if options.convention is None else options.convention == "continuous"
    if options.state_space:
        return certalg.TransferFunction.from_state_space(file, analog=analog)
    if options.sos and SECTIONS not in task.options:
        return certalg.TransferFunction.from_sos(file, analog=bool(analog))
    return file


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
