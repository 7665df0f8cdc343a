"""inverse, groebner, lift and syzygies."""

import argparse

import certalg
from certalg.cli.options import Command, add_input, add_order, order_of, ring_of, source
from certalg.cli.solving import Answer, add_solver
from certalg.errors import InputError
from certalg.formats import Text


def _configure_inverse(parser: argparse.ArgumentParser) -> None:
    add_input(parser, "the matrix H")
    side = parser.add_mutually_exclusive_group()
    side.add_argument("--right", action="store_true", help="solve H * G = I instead")
    side.add_argument("--all", action="store_true", help="every left inverse, as inverse + T * kernel")
    parser.add_argument("--point", action="store_true", help="for a no, find an exact point of rank drop")
    parser.add_argument("--tolerance", metavar="T", help="the error to allow, for rounded coefficients")
    add_solver(parser, _inverse)


def _inverse(options: argparse.Namespace) -> Answer:
    if options.all and options.tolerance is not None:
        raise InputError("--all gives every exact inverse, and takes no --tolerance")
    if options.all and (family := certalg.left_inverses(options.file, **ring_of(options))).value:
        return family, {"inverse": family.value.particular, "kernel": family.value.kernel}
    invert = certalg.right_inverse if options.right else certalg.left_inverse
    result = invert(options.file, point=options.point, tolerance=options.tolerance, **ring_of(options))
    bound = {} if result.error_bound is None else {"error_bound": result.error_bound}
    return result, {"inverse": result.value, "witness": result.witness, **bound}


def _configure_groebner(parser: argparse.ArgumentParser) -> None:
    add_input(parser, "the generators: one row each, or an ideal on one line")
    add_order(parser)
    group = parser.add_argument_group("further questions (one at a time)").add_mutually_exclusive_group()
    group.add_argument("--change-matrix", action="store_true", help="also X with X * generators = basis")
    group.add_argument("--normal-form", type=source, metavar="FILE", help="the remainders of these rows")
    group.add_argument("--eliminate", metavar="NAMES", help="the part that is free of these variables")
    group.add_argument("--dimension", action="store_true", help="the Krull dimension of the quotient")
    group.add_argument(
        "--standard-monomials", action="store_true", help="a vector space basis of the quotient"
    )
    parser.add_argument("--max-degree", type=int, metavar="N", help="of the standard monomials to list")
    add_solver(parser, _groebner)


def _groebner(options: argparse.Namespace) -> Answer:
    if options.max_degree is not None and not options.standard_monomials:
        raise InputError("--max-degree belongs with --standard-monomials")
    basis = certalg.groebner(
        options.file, change_matrix=options.change_matrix, **order_of(options), **ring_of(options)
    )
    result: certalg.Result
    if options.normal_form is not None:
        name, result = "remainders", basis.normal_form(options.normal_form)
    elif options.eliminate is not None:
        name, result = "generators", basis.eliminate(options.eliminate)
    elif options.dimension:
        name, result = "dimension", basis.dimension()
    elif options.standard_monomials:
        name, result = "monomials", basis.standard_monomials(options.max_degree)
    else:
        return basis, {"basis": basis.value, "change_matrix": basis.change}
    return result, {name: result.value}


def _configure_lift(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=source, help="the generators, one row each; - for standard input")
    target = parser.add_mutually_exclusive_group(required=True)
    target.add_argument("target", nargs="?", type=source, help="a file with the rows to lift")
    target.add_argument("--target", dest="text", metavar="TEXT", help="the rows to lift, written out")
    parser.add_argument("--radical", action="store_true", help="lift the least power that is in the ideal")
    parser.add_argument(
        "--order", help="the monomial order to divide in, such as lex; by default one is chosen"
    )
    add_solver(parser, _lift)


def _lift(options: argparse.Namespace) -> Answer:
    target = options.target or Text("--target", options.text)
    result = certalg.lift(
        options.file, target, radical=options.radical, order=options.order, **ring_of(options)
    )
    return result, {"cofactors": result.value, "exponents": result.exponents}


def _configure_syzygies(parser: argparse.ArgumentParser) -> None:
    add_input(parser, "the generators F: one row each, or an ideal on one line")
    parser.add_argument("--free", action="store_true", help="a free basis, or a proof that there is none")
    add_solver(parser, _syzygies)


def _syzygies(options: argparse.Namespace) -> Answer:
    result = (certalg.free_syzygies if options.free else certalg.syzygies)(options.file, **ring_of(options))
    return result, {"syzygies": result.value}


COMMANDS = (
    Command(
        "inverse",
        "find G with G * H = I, or prove that there is none",
        ("certalg inverse H.txt -o H.cert.json", "echo '[z; z^2]' | certalg inverse --laurent --latex"),
        _configure_inverse,
    ),
    Command(
        "groebner",
        "compute the reduced Groebner basis of an ideal or module",
        ("certalg groebner F.txt --order lex", "certalg groebner F.txt --field 'GF(7)' --eliminate t"),
        _configure_groebner,
    ),
    Command(
        "lift",
        "write rows as combinations of generators, or prove that one is not",
        ("certalg lift F.txt T.txt", "certalg lift F.txt --target 'x + y' --radical"),
        _configure_lift,
    ),
    Command(
        "syzygies",
        "find generators of all S with S * F = 0",
        ("certalg syzygies F.txt", "echo '[x; y; z]' | certalg syzygies --json"),
        _configure_syzygies,
    ),
)
