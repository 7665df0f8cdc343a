"""The command line's grammar."""

import argparse
from collections.abc import Sequence
from typing import NoReturn

from certalg.cli.commands import COMMANDS
from certalg.version import __version__

_EXIT_CODES = """exit codes:
  0  yes, or the certificate is valid       3  undecided, or a limit was reached
  1  proved no, or it is invalid            4  internal error
  2  bad usage, unreadable input, or a failure to write"""
_EXAMPLES = """examples:
  certalg inverse H.txt -o H.cert.json
  certalg verify H.cert.json
  certalg groebner --help"""


class UsageError(Exception):
    def __init__(self, parser: argparse.ArgumentParser, message: str) -> None:
        super().__init__(message)
        self.parser = parser


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        """argparse would exit here, before the error could be printed as JSON."""
        raise UsageError(self, message)


def parsed(arguments: Sequence[str]) -> argparse.Namespace:
    """argparse cannot take a program's own words after options, so those are set aside first."""
    if arguments[:1] in (["test"], ("test",)) and "--" in arguments:
        end = arguments.index("--")
        options = build_parser().parse_args(arguments[:end])
        options.program = [*options.program, *arguments[end + 1 :]]
        return options
    return build_parser().parse_args(arguments)


def build_parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="certalg",
        description="Exact algebra on polynomial and Laurent matrices, with a certificate for every answer.",
        epilog=f"{_EXAMPLES}\n\n{_EXIT_CODES}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"certalg {__version__}")
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for command in COMMANDS:
        examples = "\n".join(f"  {line}" for line in command.examples)
        subparser = subparsers.add_parser(
            command.name,
            help=command.summary,
            description=f"{command.summary[0].upper()}{command.summary[1:]}.",
            epilog=f"examples:\n{examples}\n\n{_EXIT_CODES}",
            formatter_class=argparse.RawDescriptionHelpFormatter,
            allow_abbrev=False,
        )
        command.configure(subparser)
    return parser
