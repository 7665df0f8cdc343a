"""verify."""

import argparse
import dataclasses
import json
import os
from functools import partial
from pathlib import Path

import certalg
from certalg.cli.options import (
    Command,
    add_limits,
    add_ring,
    given,
    read_standard_input,
    source,
)
from certalg.cli.progress import run_watched
from certalg.cli.solving import check_outputs
from certalg.cli.task_arguments import add_task_options, arguments_of, describes_task
from certalg.errors import InputError
from certalg.formats import Text
from certalg.tasks.index import task_named
from certalg.verifier import Verdict
from certalg.verifier.size_limits import MAX_BYTES


def _configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "files",
        nargs="*",
        type=source,
        metavar="PATH",
        help="certificates, plain or gzipped, and folders (default: standard input)",
    )
    parser.add_argument("--jobs", type=int, metavar="N", help="files at once (default: one for each core)")
    parser.add_argument("--junit", type=Path, metavar="FILE", help="write a JUnit XML report")
    parser.add_argument(
        "--expect",
        nargs="+",
        metavar=("TASK", "FILE"),
        help="refuse a certificate about anything but this task on these inputs",
    )
    add_task_options(parser)
    add_ring(parser)
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    add_limits(parser)
    parser.set_defaults(run=_run)


def _run(options: argparse.Namespace) -> int:
    options.files = options.files or [source("-")]
    first, *others = options.files
    if (
        others
        or options.junit
        or options.jobs is not None
        or (isinstance(first, Path) and os.path.isdir(first))
    ):
        return _run_many(options)
    read_standard_input(options, MAX_BYTES)
    verdict = run_watched(partial(_verify, options), options)
    print(json.dumps(dataclasses.asdict(verdict)) if options.json else verdict)
    return verdict.exit_code


def _run_many(options: argparse.Namespace) -> int:
    from certalg.cli.reports import report_all

    if _expected(options) or not all(isinstance(path, Path) for path in options.files):
        raise InputError(
            "--expect and standard input go with a single certificate, without --jobs and --junit"
        )
    check_outputs(options)
    return report_all(
        certalg.verify_many(options.files, **given(options, "jobs", "timeout", "memory")), options
    )


def _verify(options: argparse.Namespace) -> Verdict:
    (file,) = options.files
    certificate = file.content if isinstance(file, Text) else file
    return certalg.verify(certificate, expect=_expected(options))


def _expected(options: argparse.Namespace) -> "certalg.Problem | None":
    if not options.expect:
        if describes_task(options):
            raise InputError("options for the ring and the task describe the problem of --expect: add that")
        return None
    name, *files = options.expect
    task = task_named(name)
    inputs, keywords = arguments_of(task, list(map(Path, files)), options)
    return certalg.problem(task.name, *inputs, **keywords)


COMMAND = Command(
    "verify",
    "check certificates, and say what each proves",
    (
        "certalg verify H.cert.json",
        "certalg verify H.cert.json --expect left_inverse H.txt",
        "certalg verify results/ --jobs 4 --junit report.xml",
    ),
    _configure,
)
