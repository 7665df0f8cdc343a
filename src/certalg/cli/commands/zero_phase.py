"""spectral and mcclellan."""

import argparse
import os
from pathlib import Path
from typing import Any

import certalg
from certalg.cli.options import Command, add_input, given, origin, source
from certalg.cli.solving import Answer, add_solver
from certalg.cli.task_arguments import bank_of, wavelet_named
from certalg.errors import InputError


def _configure_spectral(parser: argparse.ArgumentParser) -> None:
    add_input(parser, "a product filter: a Laurent polynomial, or an odd number of taps")
    parser.add_argument(
        "--tolerance", metavar="T", help="for |H|^2 on the circle (default: 1e-12 of its size)"
    )
    add_solver(parser, _spectral, ring=False)


def _spectral(options: argparse.Namespace) -> Answer:
    result = certalg.spectral_factor(options.file, options.tolerance)
    if result.value is None:
        return result, {"frequency": result.frequency}
    # The certificate has the exact taps.
    taps = ", ".join(_as_double(complex(tap)) for tap in result.value.values)
    return result, {"taps": taps, "distance": result.distance, "rounding": result.rounding}


def _as_double(tap: complex) -> str:
    return f"{tap.real!r}{tap.imag:+}j" if tap.imag else repr(tap.real)


def _configure_mcclellan(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "filters",
        nargs="+",
        type=source,
        metavar="FILE",
        help="symmetric taps; with --sampling a bank's filters; or the name of a wavelet, such as bior4.4",
    )
    parser.add_argument(
        "--transform",
        default="diamond",
        metavar="F",
        help="diamond (default), circle, fan, a formula or a file",
    )
    parser.add_argument("--sampling", metavar="M", help="1 or 2, for a bank")
    parser.add_argument(
        "--origin", type=origin, metavar="I", help="for a bank: index of position 0, or centre"
    )
    parser.add_argument("--stacked", action="store_true", help="for a bank: each row of a file is a filter")
    parser.add_argument("--plot", type=Path, metavar="FILE", help="draw the responses of the answer")
    add_solver(parser, _mcclellan, ring=False)


def _mcclellan(options: argparse.Namespace) -> Answer:
    taps: Any = options.filters[0]
    if options.sampling or wavelet_named(options.filters):
        taps = bank_of(options.filters, options.origin, options)
    elif len(options.filters) > 1 or given(options, "origin", "stacked"):
        raise InputError("several filters, --origin and --stacked belong to a bank, which needs --sampling")
    transform = Path(options.transform) if os.path.lexists(options.transform) else options.transform
    result = certalg.mcclellan(taps, transform)
    if result.value is None:
        return result, {"frequency": result.frequency}
    bank = result.value
    if isinstance(bank, certalg.Taps):
        bank = certalg.FilterBank([bank], [1] * len(bank.origin))
    if options.plot:
        certalg.plot_response(bank, options.plot)
    return result, {"answer": bank}


COMMANDS = (
    Command(
        "spectral",
        "find the minimum-phase factor of a product filter",
        ("echo '2, 5, 2' | certalg spectral", "certalg spectral product.csv --tolerance 1e-9"),
        _configure_spectral,
    ),
    Command(
        "mcclellan",
        "turn a zero-phase filter or a bank into one in two or three dimensions",
        ("certalg mcclellan lowpass.csv --transform circle", "certalg mcclellan bior4.4 --plot quincunx.png"),
        _configure_mcclellan,
    ),
)
