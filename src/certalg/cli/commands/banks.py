"""bank."""

import argparse
import io
from pathlib import Path
from typing import Any

import certalg
from certalg.certificates.whole_files import write_whole
from certalg.cli.commands.paraunitary import add_tolerance, extras_of, require_near
from certalg.cli.options import Command, given, integers, origin, source
from certalg.cli.solving import Answer, add_solver
from certalg.cli.task_arguments import bank_of, wavelet_named
from certalg.errors import InputError
from certalg.extras import optional

# Each action, and the options that belong to it.
_ACTIONS = {
    "synthesis": ("all", "support"),
    "complete": ("orthogonal",),
    "check": ("synthesis", "synthesis_origin", "up_to_scale"),
    "paraunitary": ("up_to_scale",),
    "factor": (),
    "orthogonalize": (),
    "lifting": (),
    "deconvolve": (),
    "converter": ("up",),
}


def _configure_bank(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("action", choices=_ACTIONS)
    parser.add_argument(
        "filters",
        nargs="+",
        type=source,
        metavar="FILE",
        help="taps as text, CSV, .npy or .mat; or the name of a wavelet, such as db4",
    )
    parser.add_argument(
        "--sampling",
        metavar="M",
        help="2, '2,3', '1,1;1,-1', quincunx or hexagonal; for a converter, the downsampling",
    )
    parser.add_argument(
        "--origin", type=origin, metavar="I,J", help="index of position 0, or centre (default: first)"
    )
    parser.add_argument(
        "--stacked", action="store_true", help="each row of a file is a filter in one dimension"
    )
    choice = parser.add_mutually_exclusive_group()
    choice.add_argument("--all", action="store_true", help="synthesis: every bank")
    choice.add_argument(
        "--support", type=integers, metavar="SHAPE", help="synthesis: least energy on this box"
    )
    parser.add_argument("--orthogonal", action="store_true", help="complete: to a paraunitary bank")
    parser.add_argument(
        "--synthesis", nargs="+", type=source, metavar="FILE", help="check: the synthesis taps"
    )
    parser.add_argument("--synthesis-origin", type=origin, metavar="I,J", help="check: their origin")
    add_tolerance(parser)
    parser.add_argument("--up", metavar="M", help="converter: the upsampling")
    parser.add_argument("--polyphase", action="store_true", help="print the input's polyphase matrix too")
    parser.add_argument(
        "--plot", type=Path, metavar="FILE", help="draw the responses of the answer, or of the input"
    )
    parser.add_argument(
        "--save", type=Path, metavar="FILE", help="write the answer's taps, as doubles, to a .npy file"
    )
    add_solver(parser, _bank, ring=False)


def _bank(options: argparse.Namespace) -> Answer:
    action = options.action
    for name in given(
        options, *{name for names in _ACTIONS.values() for name in names} - set(_ACTIONS[action])
    ):
        raise InputError(f"--{name.replace('_', '-')} does not apply to {action}")
    needed = {"check": ["synthesis"], "converter": ["up"]}.get(action, [])
    if action == "deconvolve":
        if options.sampling is not None:
            raise InputError("deconvolve takes no --sampling")
        options.sampling = "1"
    elif wavelet_named(options.filters) and action != "converter":
        needed = []  # a wavelet brings its sampling and its synthesis filters
    else:
        needed.insert(0, "sampling")
    for name in needed:
        if getattr(options, name) is None:
            raise InputError(f"{action} needs --{name}")
    bank = bank_of(options.filters, options.origin, options)
    result = _solved(options, bank)
    value = result.value
    if isinstance(value, certalg.Taps):
        value = certalg.FilterBank([value], bank.lattice)
    sections = {
        "polyphase": bank.polyphase() if options.polyphase else None,
        "answer": _shown(value, options),
    }
    if action == "complete":
        sections["synthesis"] = _shown(getattr(result, "synthesis", None), options)
    if options.plot:
        certalg.plot_response(value if isinstance(value, certalg.FilterBank) else bank, options.plot)
    if options.save and result:
        sections["saved_origin"] = _save(value, options.save)
    return result, sections | extras_of(result)


def _solved(options: argparse.Namespace, bank: Any) -> "certalg.Result":
    test = given(options, "tolerance", "up_to_scale")
    match options.action:
        case "synthesis" if options.support:
            return certalg.least_energy_synthesis(bank, options.support, **test)
        case "synthesis" if options.all:
            if test:
                raise InputError("--all gives every exact synthesis bank, and takes no --tolerance")
            return certalg.synthesis_banks(bank)
        case "synthesis" | "deconvolve":
            return certalg.synthesis_bank(bank, **test)
        case "complete":
            return _completed(options, bank)
        case "check":
            synthesis = bank_of(
                options.synthesis or options.filters, options.synthesis_origin, options, synthesis=True
            )
            return certalg.check_reconstruction(bank, synthesis, **test)
        case "paraunitary":
            return certalg.is_paraunitary(bank, **test)
        case "factor":
            return certalg.factor_paraunitary(bank, **test)
        case "orthogonalize":
            return require_near(certalg.paraunitary_near(bank), options.tolerance)
        case "lifting":
            return certalg.lifting_steps(bank, **test)
    if len(bank) != 1:
        raise InputError(f"a converter has one filter, not {len(bank)}")
    return certalg.invert_rate_converter(bank.filters[0], options.up, bank.lattice, **test)


def _completed(options: argparse.Namespace, bank: Any) -> "certalg.Result":
    from certalg.tasks.filterbanks.near_completion import completed_within, orthogonally_completed_within
    from certalg.tasks.inputs import read_error_tolerance

    tolerance = read_error_tolerance(options.tolerance, bank.polyphase())
    if options.orthogonal:
        return (
            orthogonally_completed_within(bank, tolerance)
            if tolerance
            else certalg.complete_paraunitary(bank)
        )
    return completed_within(bank, tolerance) if tolerance else certalg.complete_bank(bank)


def _shown(value: Any, options: argparse.Namespace) -> Any:
    if options.json and isinstance(value, certalg.FilterBank):
        return [{"taps": taps.values, "origin": taps.origin} for taps in value.taps]
    if options.json and isinstance(value, certalg.LiftingScheme):
        return {"steps": value.steps, "scaling": value.scaling}
    if isinstance(value, certalg.SynthesisFamily):
        return (
            {"particular": value.polyphase.particular, "kernel": value.polyphase.kernel}
            if options.json
            else value
        )
    return value


def _save(bank: Any, path: Path) -> Any:
    """Stack the filters on one box, and return its origin."""
    from certalg.engines.banks.signal_arrays import numbers
    from certalg.models.taps import box_of, taps_of

    if not isinstance(bank, certalg.FilterBank) or path.suffix != ".npy":
        raise InputError("--save needs an answer that is a filter bank, and a name that ends in .npy")
    stack, buffer = [taps_of(f, box_of(bank.filters)) for f in bank.filters], io.BytesIO()
    optional("numpy", "--save").save(buffer, numbers([taps.values for taps in stack], exact=False))
    write_whole(path, buffer.getvalue())
    return stack[0].origin


COMMANDS = (
    Command(
        "bank",
        "design or check a filter bank that is given by its taps and its sampling matrix",
        (
            "certalg bank complete lowpass.csv --sampling quincunx --origin centre",
            "certalg bank synthesis h0.npy h1.npy h2.npy --sampling 2 --support 9",
            "certalg bank check h0.mat h1.mat --synthesis g0.mat g1.mat --sampling 2 --tolerance 1e-12",
            "certalg bank lifting bior4.4 --tolerance 1e-9",
            "certalg bank converter h.csv --up 1,3 --sampling 2,1",
        ),
        _configure_bank,
    ),
)
