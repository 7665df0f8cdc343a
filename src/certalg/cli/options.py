"""Options that several commands share."""

import argparse
import math
import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from certalg.algebra.syntax.input_limits import MAX_CHARACTERS
from certalg.certificates import Certificate, Option
from certalg.errors import InputError
from certalg.formats import Text
from certalg.tasks.options import MODULE_ORDER, ORDER


@dataclass(frozen=True)
class Command:
    """`configure` adds the arguments, and sets `run` to a function from them to an exit code."""

    name: str
    summary: str
    examples: tuple[str, ...]
    configure: Callable[[argparse.ArgumentParser], None]


class StandardInput:
    """Stands for "-" until `read_standard_input` replaces it."""


def source(name: str) -> Path | StandardInput:
    return StandardInput() if name == "-" else Path(name)


def add_input(parser: argparse.ArgumentParser, what: str) -> None:
    parser.add_argument(
        "file", nargs="?", default="-", type=source, help=f"{what} (default: standard input, also -)"
    )


def add_ring(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("ring (inferred from the input unless given)")
    group.add_argument("--variables", metavar="NAMES", help="in order, such as x,y,z")
    group.add_argument("--field", help="QQ, GF(p) for a prime p, or a number field: 'QQ(sqrt(2), I)'")
    kind = group.add_mutually_exclusive_group()
    kind.add_argument("--laurent", action="store_const", const=True, help="allow negative powers")
    kind.add_argument("--polynomial", dest="laurent", action="store_const", const=False, help="forbid them")


def ring_of(options: argparse.Namespace) -> dict[str, Any]:
    return {"variables": options.variables, "field": options.field, "laurent": options.laurent}


def add_options(parser: Any, *options: Option) -> None:
    """Each is stored under the name of its flag."""
    for option in options:
        how: dict[str, Any] = dict(_HOW_TO_PARSE[option.takes])
        if option.takes != "nothing":
            how |= {"metavar": option.metavar, "choices": option.choices}
        parser.add_argument(option.flag, help=option.help, **how)


def name_of(flag: str) -> str:
    """That under which argparse stores it."""
    return flag.removeprefix("--").replace("-", "_")


def value_of(option: Option, options: argparse.Namespace) -> Any:
    """As the task takes it, or None if the flag is not there."""
    typed = getattr(options, name_of(option.flag))
    if typed is None or typed is False:
        return None
    return option.convert(typed) if option.convert else typed


def keywords_of(options: argparse.Namespace, *chosen: Option) -> dict[str, Any]:
    values = {option.keyword: value_of(option, options) for option in chosen}
    return {keyword: value for keyword, value in values.items() if value is not None}


def add_order(parser: argparse.ArgumentParser) -> None:
    add_options(parser, ORDER, MODULE_ORDER)


def order_of(options: argparse.Namespace) -> dict[str, Any]:
    return given(options, "order", "module_order")


def given(options: argparse.Namespace, *names: str) -> dict[str, Any]:
    """Those of the named options that the user set."""
    values = {name: getattr(options, name) for name in names}
    return {name: value for name, value in values.items() if value is not None and value is not False}


def add_output(parser: argparse.ArgumentParser, certificate: bool = True) -> None:
    group = parser.add_argument_group("output")
    if certificate:
        group.add_argument(
            "-o", "--output", type=Path, metavar="FILE", help="save the certificate; gzipped for .gz"
        )
    style = group.add_mutually_exclusive_group()
    style.add_argument("--json", action="store_true", help="print one JSON object")
    style.add_argument("--latex", action="store_true", help="print the answer as LaTeX")
    group.add_argument("--full", action="store_true", help="print a long answer whole on a terminal too")


def add_limits(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("limits")
    group.add_argument("--timeout", type=positive, metavar="SECONDS", help="stop with exit code 3")
    group.add_argument(
        "--memory", type=_megabytes, metavar="MB", help="on Linux (default: half of the machine's)"
    )


def read_standard_input(options: argparse.Namespace, limit: int = MAX_CHARACTERS) -> None:
    """Read it here, since the process that does the work has none."""
    lists = [value for value in vars(options).values() if isinstance(value, list)]
    places: list[tuple[Any, Any]] = [(vars(options), name) for name in vars(options)]
    places += [(items, index) for items in lists for index in range(len(items))]
    places = [(holder, key) for holder, key in places if isinstance(holder[key], StandardInput)]
    if len(places) > 1:
        raise InputError("only one input can come from standard input")
    for holder, key in places:
        if sys.stdin is None or sys.stdin.isatty():
            raise InputError("no input: name a file, or pipe one in; --help has examples")
        holder[key] = Text("standard input", sys.stdin.buffer.read(limit + 1))


def certificate_in(file: Any) -> Certificate:
    """From a path, or from what `read_standard_input` has read."""
    piped = getattr(file, "content", None)
    return Certificate.load(file) if piped is None else Certificate(piped)


def integers(text: str) -> tuple[int, ...]:
    try:
        return tuple(int(part) for part in text.split(","))
    except ValueError:
        raise argparse.ArgumentTypeError(
            f"expected integers with commas between them, not {text!r}"
        ) from None


def origin(text: str) -> Any:
    return text if text in ("centre", "center") else integers(text)


_HOW_TO_PARSE: dict[str, dict[str, Any]] = {
    "text": {},
    "texts": {"action": "append"},
    "nothing": {"action": "store_true"},
    "integer": {"type": int},
    "integers": {"type": integers},
    "file": {"type": source},
    "files": {"type": source, "nargs": "+"},
}


def positive(text: str) -> float:
    try:
        value = float(text)
    except ValueError:
        value = math.nan
    if not 0 < value < math.inf:
        raise argparse.ArgumentTypeError(f"expected a positive number, not {text!r}")
    return value


def _megabytes(text: str) -> int:
    return math.ceil(min(positive(text), 2**40) * 2**20)
