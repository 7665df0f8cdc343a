"""paraunitary."""

import argparse
from typing import Any

import certalg
from certalg.cli.options import Command, add_input, given, ring_of
from certalg.cli.solving import Answer, add_solver
from certalg.errors import InputError, Undecided


def add_tolerance(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--tolerance", metavar="T", help="the error to allow, for rounded taps")
    parser.add_argument("--up-to-scale", action="store_true", help="allow a constant gain")


def _configure_paraunitary(parser: argparse.ArgumentParser) -> None:
    add_input(parser, "a polyphase matrix")
    add_tolerance(parser)
    instead = parser.add_argument_group("instead of the test").add_mutually_exclusive_group()
    instead.add_argument("--factor", action="store_true", help="split it into degree-one factors")
    instead.add_argument("--complete", action="store_true", help="complete it to a square paraunitary matrix")
    instead.add_argument("--near", action="store_true", help="find an exactly paraunitary matrix near it")
    add_solver(parser, _paraunitary)


def _paraunitary(options: argparse.Namespace) -> Answer:
    ring, test = ring_of(options), given(options, "tolerance", "up_to_scale")
    if options.up_to_scale and (options.factor or options.complete or options.near):
        raise InputError("--up-to-scale belongs to the test alone")
    if test and options.complete:
        raise InputError(
            "--tolerance does not apply to --complete: use --near first, or certalg bank complete"
        )
    if options.factor:
        factors = certalg.factor_paraunitary(options.file, **test, **ring)
        return factors, {"factors": factors.value, **extras_of(factors)}
    if options.complete:
        completion = certalg.complete_paraunitary(options.file, **ring)
        return completion, {"completion": completion.value}
    if options.near:
        nearby = require_near(certalg.paraunitary_near(options.file, **ring), options.tolerance)
        return nearby, {"matrix": nearby.value, "distance": nearby.distance}
    result = certalg.is_paraunitary(options.file, **test, **ring)
    return result, extras_of(result)


def require_near(nearby: "certalg.NearbyResult", tolerance: str | None) -> "certalg.NearbyResult":
    from certalg.engines.polynomial.size_bounds import scientific
    from certalg.formats.numbers import read_number

    if tolerance is not None and nearby.distance > read_number(tolerance, "tolerance"):
        raise Undecided(
            f"the nearest paraunitary matrix found is at the distance {scientific(nearby.distance)}"
        )
    return nearby


def extras_of(result: Any) -> dict[str, Any]:
    from certalg.engines.polynomial.size_bounds import scientific

    names = (
        "delay",
        "scale",
        "defect",
        "place",
        "error_bound",
        "distance",
        "noise_gain",
        "excess",
        "angles",
        "sign",
    )
    extras = {name: getattr(result, name) for name in names if hasattr(result, name)}
    return extras | ({"defect_about": scientific(result.defect)} if extras.get("place") else {})


COMMANDS = (
    Command(
        "paraunitary",
        "test, factor, complete or repair a paraunitary polyphase matrix",
        (
            "certalg paraunitary H.txt --tolerance 1e-12",
            "echo '[(1 + z)/2; (1 - z)/2]' | certalg paraunitary --factor",
        ),
        _configure_paraunitary,
    ),
)
