"""stable."""

import argparse
from cmath import isfinite
from pathlib import Path
from typing import Any

import certalg
from certalg.cli.options import Command, add_input, given, integers, ring_of, source
from certalg.cli.solving import Answer, add_solver
from certalg.errors import InputError

_REGIONS = "zeros must lie outside the unit polydisc, inside it, or in the left half plane"


def add_convention(parser: argparse.ArgumentParser, what: str = _REGIONS) -> None:
    parser.add_argument("--convention", choices=("delay", "shift", "continuous"), help=what)


def _configure(parser: argparse.ArgumentParser) -> None:
    add_input(parser, "a polynomial B, a fraction A/B, or coefficients in text, CSV, .npy or .mat")
    add_convention(parser)
    parser.add_argument("--numerator", type=source, metavar="FILE", help="A, in the same form as B")
    parser.add_argument("--method", choices=("inverse", "subdivision", "resultant"), help="use only this one")
    form = parser.add_argument_group("other forms of input").add_mutually_exclusive_group()
    form.add_argument(
        "--origin", type=integers, metavar="I,J", help="an array, with the output at this index"
    )
    form.add_argument("--sos", action="store_true", help="second-order sections")
    form.add_argument(
        "--state-space",
        action="store_true",
        help="a state matrix, or a .mat file that names A, for its eigenvalues",
    )
    form.add_argument(
        "--roesser", type=integers, metavar="N1,N2", help="a state matrix with blocks of these sizes"
    )
    form.add_argument(
        "--fornasini", nargs="+", type=source, metavar="FILE", help="the input is A1; these are A2, ..."
    )
    beyond = parser.add_argument_group("beyond the verdict").add_mutually_exclusive_group()
    beyond.add_argument("--radius", metavar="WIDTH", help="bracket the stability radius")
    beyond.add_argument("--gain", action="store_true", help="bound the l1 norm of the impulse response")
    beyond.add_argument("--gain-exceeds", metavar="LEVEL", help="whether that norm is above LEVEL")
    beyond.add_argument("--plot", type=Path, metavar="FILE", help="draw the root map and |B| on the torus")
    add_solver(parser, _stable)


def _system(options: argparse.Namespace) -> tuple[Any, Any]:
    forms = certalg.TransferFunction
    analog = options.convention == "continuous"
    if options.state_space:
        return forms.from_state_space(
            options.file, analog=analog if options.convention else None
        ), options.numerator
    if options.origin:
        return forms.from_array(options.file, options.numerator, origin=options.origin), None
    if options.sos:
        return forms.from_sos(options.file, analog=analog), options.numerator
    if options.roesser:
        return forms.from_roesser(options.file, options.roesser), options.numerator
    if options.fornasini:
        return forms.from_fornasini_marchesini(options.file, *options.fornasini), options.numerator
    return options.file, options.numerator


def _stable(options: argparse.Namespace) -> Answer:
    system, numerator = _system(options)
    keywords = {"convention": options.convention, "numerator": numerator, **ring_of(options)}
    if options.method and (options.radius or options.gain or options.gain_exceeds):
        raise InputError("--method applies to the verdict alone")
    if options.radius:
        bracket = certalg.stability_radius(system, width=options.radius, **keywords)
        return bracket, {"radius": bracket.value}
    if options.gain_exceeds:
        compared = certalg.gain_exceeds(system, options.gain_exceeds, **keywords)
        bound = "partial_sum_above" if compared.holds else "gain_bound"
        return compared, {bound: compared.value, "approximate_pole": shown_pole(compared.witness, options)}
    result = (certalg.gain_bound if options.gain else certalg.is_stable)(
        system, **keywords, **given(options, "method")
    )
    if options.plot:
        certalg.plot_stability(result, options.plot)
    return result, {"gain_bound": result.value, "approximate_pole": shown_pole(result.witness, options)}


def shown_pole(pole: dict[str, complex] | None, options: argparse.Namespace) -> Any:
    from certalg.tasks.stability.results import describe_point

    if pole and options.json:
        return {name: [z.real, z.imag] if isfinite(z) else None for name, z in pole.items()}
    return pole and describe_point(pole)


COMMAND = Command(
    "stable",
    "decide whether a recursive filter is stable, in any dimension",
    (
        "echo '3 - z1 - z2' | certalg stable -o B.cert.json",
        "echo 'z^2 - z + 0.5' | certalg stable --convention shift --radius 1e-6",
        "certalg stable plant.mat --state-space --convention continuous",
        "certalg stable a.npy --numerator b.npy --plot roots.png",
    ),
    _configure,
)
