"""response and mask."""

import argparse
from math import isfinite
from pathlib import Path
from typing import Any

import certalg
from certalg.cli.options import Command, add_input, given, source
from certalg.cli.solving import Answer, add_solver
from certalg.errors import InputError


def _add_filter(parser: argparse.ArgumentParser) -> None:
    add_input(parser, "taps in text, CSV, .npy or .mat, or a polynomial or a fraction in z")
    parser.add_argument(
        "--rate", metavar="HZ", help="the sampling rate; without it, edges are in units of pi"
    )
    group = parser.add_argument_group("other forms of input")
    form = group.add_mutually_exclusive_group()
    form.add_argument("--denominator", type=source, metavar="FILE", help="the input is b, and this is a")
    form.add_argument("--sos", action="store_true", help="second-order sections")
    form.add_argument("--taps", action="store_true", help="taps, even if they look like sections or (b, a)")
    form.add_argument(
        "--state-space", nargs=3, type=source, metavar=("B", "C", "D"), help="the input is the matrix A"
    )
    group.add_argument("--variables", metavar="NAMES", help="those of a fraction, in the order of the band")
    group.add_argument("--field", help="a number field, such as 'QQ(sqrt(2), I)'")


def _filter(options: argparse.Namespace) -> Any:
    if options.sos:
        return certalg.TransferFunction.from_sos(options.file)
    if options.taps:
        return certalg.Taps(options.file)
    if options.denominator:
        return options.file, options.denominator
    if options.state_space:
        return tuple(certalg.matrix(file) for file in (options.file, *options.state_space))
    return options.file


def _shown(frequency: Any, options: argparse.Namespace) -> Any:
    from certalg.tasks.responses.response_range import frequency_text

    if frequency is None or options.json:
        return frequency
    return f"{frequency_text(frequency)} {'Hz' if options.rate else 'pi'}"


def _configure_response(parser: argparse.ArgumentParser) -> None:
    _add_filter(parser)
    parser.add_argument("--band", metavar="LOW:HIGH", help="with commas between dimensions (default: all)")
    parser.add_argument("--width", help="of each bracket (default: 1e-6, and 1e-3 in several dimensions)")
    add_solver(parser, _response, ring=False)


def _response(options: argparse.Namespace) -> Answer:
    from certalg.tasks.responses.meets_mask import decibels_of

    keywords = given(options, "band", "width", "rate", "variables", "field")
    result = certalg.response_range(_filter(options), **keywords)
    if result.value is None:
        return result, {"pole_near": _shown(result.pole_at, options)}
    sections: dict[str, Any] = {}
    frequencies = (result.least_at, result.greatest_at)
    for name, bracket, frequency in zip(("least", "greatest"), result.value, frequencies, strict=True):
        if options.json:
            sections[name] = bracket
        else:
            sections[name] = "about {:.6g} dB to {:.6g} dB".format(*map(decibels_of, bracket))
        sections[f"{name}_at"] = _shown(frequency, options)
    return result, sections


def _configure_mask(parser: argparse.ArgumentParser) -> None:
    _add_filter(parser)
    parser.add_argument(
        "mask", nargs="?", type=source, help="a CSV file with the columns from, to, min and max"
    )
    for name, side in (("min", "a lower"), ("max", "an upper")):
        parser.add_argument(
            f"--{name}",
            action="append",
            default=[],
            metavar="LOW:HIGH=LIMIT",
            help=f"{side} limit on a band, as a magnitude or in dB; may repeat",
        )
    parser.add_argument("--plot", type=Path, metavar="FILE", help="draw the response and the mask")
    add_solver(parser, _mask, ring=False)


def _band_and_limit(text: str) -> list[str]:
    parts = text.split("=")
    if len(parts) != 2:
        raise InputError(f"expected a band and a limit, such as 0.4:1=-60dB, not {text!r}")
    return parts


def _mask(options: argparse.Namespace) -> Answer:
    from certalg.tasks.responses.meets_mask import magnitude_text

    rows: list[Any] = [(band, limit, None) for band, limit in map(_band_and_limit, options.min)]
    rows += [(band, None, limit) for band, limit in map(_band_and_limit, options.max)]
    if bool(rows) == bool(options.mask):
        raise InputError("give the mask either as a file, or with --min and --max")
    keywords = given(options, "rate", "variables", "field")
    result = certalg.meets_mask(_filter(options), options.mask or rows, **keywords)
    if options.plot:
        certalg.plot_mask(result, options.plot)
    magnitude: Any = None
    if result.magnitude is not None and isfinite(result.magnitude):
        magnitude = result.magnitude if options.json else magnitude_text(result.magnitude)
    return result, {"frequency": _shown(result.frequency, options), "approximate_magnitude": magnitude}


COMMANDS = (
    Command(
        "response",
        "bracket the least and greatest magnitude of a filter on a band",
        (
            "certalg response taps.csv --band 0.35:1",
            "certalg response b.csv --denominator a.csv --rate 48000 --band 0:20000 --width 1e-9",
            "certalg response kernel.npy --band 0.6:1,-1:1",
        ),
        _configure_response,
    ),
    Command(
        "mask",
        "check the magnitude of a filter against limits on bands",
        (
            "certalg mask taps.csv mask.csv --rate 48000 --plot mask.png",
            "certalg mask sections.csv --sos --min 0:0.3=-1dB --max 0:1=0.01dB --max 0.4:1=-60dB",
        ),
        _configure_mask,
    ),
)
