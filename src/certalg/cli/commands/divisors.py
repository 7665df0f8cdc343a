"""factor, divisor, prime, form and fraction."""

import argparse
from typing import Any

import certalg
from certalg.cli.commands.stability import add_convention, shown_pole
from certalg.cli.options import Command, add_input, ring_of, source
from certalg.cli.solving import Answer, add_solver
from certalg.errors import InputError


def _add_side(parser: argparse.ArgumentParser, what: str) -> None:
    parser.add_argument("--left", dest="side", action="store_const", const="left", default="right", help=what)


def _configure_factor(parser: argparse.ArgumentParser) -> None:
    add_input(parser, "a square matrix in up to two variables")
    parser.add_argument(
        "--determinant",
        action="append",
        required=True,
        metavar="POLYNOMIAL",
        help="one for each factor, in order",
    )
    add_solver(parser, _factor)


def _factor(options: argparse.Namespace) -> Answer:
    result = certalg.factor_matrix(options.file, options.determinant, **ring_of(options))
    return result, {"factors": result.value}


def _configure_divisor(parser: argparse.ArgumentParser) -> None:
    add_input(parser, "a matrix of full rank; for one column the divisor is the gcd")
    _add_side(parser, "a left divisor of a wide matrix")
    kind = parser.add_mutually_exclusive_group()
    kind.add_argument("--common", type=source, metavar="FILE", help="the common divisor with this matrix")
    kind.add_argument("--primitive", metavar="VARIABLE", help="take out only what is free of this variable")
    add_solver(parser, _divisor)


def _divisor(options: argparse.Namespace) -> Answer:
    ring, left = ring_of(options), options.side == "left"
    result: certalg.DivisorResult
    if options.primitive:
        result = certalg.primitive_factorization(options.file, options.primitive, options.side, **ring)
    elif options.common:
        result = (certalg.common_left_divisor if left else certalg.common_right_divisor)(
            options.file, options.common, **ring
        )
    else:
        result = (certalg.left_divisor if left else certalg.right_divisor)(options.file, **ring)
    return result, {"divisor": result.divisor, "cofactors": result.cofactors and list(result.cofactors)}


def _configure_prime(parser: argparse.ArgumentParser) -> None:
    add_input(parser, "a matrix")
    parser.add_argument("--zero", action="store_true", help="ask for no common zero instead")
    add_solver(parser, _prime)


def _prime(options: argparse.Namespace) -> Answer:
    if options.zero:
        inverse = certalg.is_zero_prime(options.file, **ring_of(options))
        return inverse, {"inverse": inverse.value, "witness": inverse.witness}
    result = certalg.is_minor_prime(options.file, **ring_of(options))
    return result, {"common_factor": result.factor}


def _configure_form(parser: argparse.ArgumentParser) -> None:
    add_input(parser, "a matrix in up to two variables")
    parser.add_argument("--variable", metavar="Z", help="work over K(w)[Z] (default: the first variable)")
    kind = parser.add_mutually_exclusive_group()
    kind.add_argument("--smith", action="store_true", help="the Smith form instead of the Hermite form")
    kind.add_argument(
        "--mcmillan",
        action="store_true",
        help="the Smith-McMillan form, poles and zeros of a transfer matrix in one variable",
    )
    kind.add_argument("--bezout", type=source, metavar="N", help="X * input + Y * N = E, with E free of Z")
    add_solver(parser, _form)


def _form(options: argparse.Namespace) -> Answer:
    if options.mcmillan:
        return _mcmillan(options)
    if options.bezout:
        identity = certalg.bezout_identity(options.file, options.bezout, options.variable, **ring_of(options))
        return identity, dict(zip("XYE", identity.value or [None] * 3, strict=True))
    result = (certalg.smith_form if options.smith else certalg.hermite_form)(
        options.file, options.variable, **ring_of(options)
    )
    return result, {"form": result.value, "left": result.left, "right": result.right}


def _mcmillan(options: argparse.Namespace) -> Answer:
    if options.variable:
        raise InputError("--variable does not apply to --mcmillan, which takes a matrix in one variable")
    result = certalg.smith_mcmillan_form(options.file, **ring_of(options))
    # The transforms can fill megabytes, so they stay in the certificate.
    diagonal = certalg.Matrix(result.problem.ring, result.value)
    return result, {
        "numerator_and_denominator_of_each_entry": diagonal,
        "poles": result.poles,
        "zeros": result.zeros,
        "degree": result.degree,
    }


def _configure_fraction(parser: argparse.ArgumentParser) -> None:
    add_input(parser, "a matrix of rational functions; for a fraction, in up to two variables")
    _add_side(parser, "D^-1 N instead of N D^-1")
    parser.add_argument("--stable", action="store_true", help="test structural stability instead")
    add_convention(parser, "what the variables are, for --stable")
    add_solver(parser, _fraction)


def _fraction(options: argparse.Namespace) -> Answer:
    if options.stable:
        verdict = certalg.is_structurally_stable(options.file, options.convention, **ring_of(options))
        return verdict, {
            "entry": verdict.entry and list(verdict.entry),
            "approximate_pole": shown_pole(verdict.witness, options),
        }
    if options.convention:
        raise InputError("--convention belongs to --stable")
    result = certalg.matrix_fraction(options.file, options.side, **ring_of(options))
    sections: dict[str, Any] = dict(zip(("numerator", "denominator"), result.value, strict=True))
    return result, sections


COMMANDS = (
    Command(
        "factor",
        "split a matrix into factors with given determinants",
        ("certalg factor A.txt --determinant w --determinant 'z - 1'",),
        _configure_factor,
    ),
    Command(
        "divisor",
        "find a greatest right or left divisor, or a primitive factorization",
        ("certalg divisor A.txt --common B.txt", "echo '[x^2 - y^2; x*z + y*z]' | certalg divisor"),
        _configure_divisor,
    ),
    Command(
        "prime",
        "decide whether the maximal minors have a common factor, or a common zero",
        ("echo '[x; y]' | certalg prime --zero",),
        _configure_prime,
    ),
    Command(
        "form",
        "compute a Hermite, Smith or Smith-McMillan form, or a Bezout identity",
        (
            "certalg form A.txt --smith --variable z",
            "certalg form D.txt --bezout N.txt",
            "certalg form T.txt --mcmillan",
        ),
        _configure_form,
    ),
    Command(
        "fraction",
        "write a transfer matrix as a coprime matrix fraction, or test its structural stability",
        ("echo '[1/(3 - x - y), x/(2 - y)]' | certalg fraction --left", "certalg fraction T.txt --stable"),
        _configure_fraction,
    ),
)
