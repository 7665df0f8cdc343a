"""verify."""

import argparse
import dataclasses
import json
from functools import partial
from pathlib import Path

import certalg
from certalg.cli.options import (
    Command,
    add_input,
    add_limits,
    add_order,
    add_ring,
    given,
    read_standard_input,
    ring_of,
)
from certalg.cli.progress import run_watched
from certalg.errors import InputError
from certalg.formats import Text
from certalg.verifier import Verdict
from certalg.verifier.limits import MAX_BYTES


def _configure(parser: argparse.ArgumentParser) -> None:
    add_input(parser, "the certificate, plain or gzipped")
    parser.add_argument(
        "--expect",
        nargs="+",
        metavar=("TASK", "FILE"),
        help="refuse a certificate about anything but this task on these inputs",
    )
    add_order(parser)
    parser.add_argument("--radical", action="store_true", help="the expected lift is one into the radical")
    parser.add_argument("--convention", help="that of the expected stability test")
    add_ring(parser)
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    add_limits(parser)
    parser.set_defaults(run=_run)


def _run(options: argparse.Namespace) -> int:
    read_standard_input(options, MAX_BYTES)
    verdict = run_watched(partial(_verify, options), options)
    print(json.dumps(dataclasses.asdict(verdict)) if options.json else verdict)
    return verdict.exit_code


def _verify(options: argparse.Namespace) -> Verdict:
    certificate = options.file.content if isinstance(options.file, Text) else options.file
    return certalg.verify(certificate, expect=_expected(options))


def _expected(options: argparse.Namespace) -> "certalg.Problem | None":
    keywords = given(options, "order", "module_order", "radical", "convention")
    if not options.expect:
        if keywords or any(value is not None for value in ring_of(options).values()):
            raise InputError("options for the ring and the order describe the problem of --expect: add that")
        return None
    task, *files = options.expect
    task = "left_inverse" if task == "inverse" else task
    return certalg.problem(task, *map(Path, files), **keywords, **ring_of(options))


COMMAND = Command(
    "verify",
    "check a certificate, and say what it proves",
    ("certalg verify H.cert.json", "certalg verify H.cert.json --expect left_inverse H.txt"),
    _configure,
)
