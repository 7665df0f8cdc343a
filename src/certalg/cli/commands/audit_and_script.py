"""audit and script."""

import argparse
from functools import partial
from typing import Any

import certalg
from certalg.certificates import Task
from certalg.cli.options import (
    Command,
    add_limits,
    add_order,
    add_ring,
    given,
    origin,
    read_standard_input,
    ring_of,
    source,
)
from certalg.cli.output import print_in_utf8
from certalg.cli.progress import run_watched
from certalg.cli.solving import Answer, add_solver
from certalg.cli.task_arguments import add_task_options, arguments_of, bank_of
from certalg.errors import InputError
from certalg.tasks.index import task_named

_SYSTEMS = ("singular", "macaulay2", "sympy", "msolve")


def _add_problem(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("task", help="a function of the library, such as groebner, lift or left_inverse")
    parser.add_argument("inputs", nargs="+", type=source, metavar="FILE", help="its inputs")


def _configure_audit(parser: argparse.ArgumentParser) -> None:
    _add_problem(parser)
    claim = parser.add_mutually_exclusive_group(required=True)
    claim.add_argument(
        "--claimed",
        nargs="+",
        type=source,
        metavar="FILE",
        help="the answer; a file for each matrix or filter",
    )
    claim.add_argument("--verdict", choices=("yes", "no"), help="a bare answer")
    parser.add_argument("--system", choices=_SYSTEMS, help="the answer is that system's output")
    parser.add_argument("--claimed-origin", type=origin, metavar="I,J", help="that of claimed taps")
    add_task_options(parser)
    add_solver(parser, _audit)


def _audit(options: argparse.Namespace) -> Answer:
    task = task_named(options.task)
    inputs, keywords = arguments_of(task, options.inputs, options)
    problem = inputs[0] if len(inputs) == 1 else tuple(inputs)
    result = certalg.audit(task.name, problem, _claimed(task, options), system=options.system, **keywords)
    sections: dict[str, Any] = {"reason": result.reason}
    if task.input_form != "matrix":
        sections["delay"] = result.delay
    return result, sections


def _claimed(task: Task, options: argparse.Namespace) -> Any:
    if options.claimed and task.answer_form == "taps":
        return bank_of(options.claimed, options.claimed_origin, options, synthesis=True)
    if options.claimed_origin is not None:
        raise InputError("--claimed-origin applies to claimed taps only")
    if options.verdict:
        return options.verdict == "yes"
    if len(options.claimed) > 1 or task.answer_form == "matrices":
        return options.claimed
    return options.claimed[0]


def _configure_script(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("system", choices=_SYSTEMS)
    _add_problem(parser)
    add_order(parser)
    add_ring(parser)
    add_limits(parser)
    parser.set_defaults(run=_run_script)


def _run_script(options: argparse.Namespace) -> int:
    read_standard_input(options)
    keywords = given(options, "order", "module_order") | ring_of(options)
    work = partial(certalg.script, options.system, options.task, *options.inputs, **keywords)
    print_in_utf8(run_watched(work, options))
    return 0


COMMANDS = (
    Command(
        "audit",
        "judge another program's answer, and certify the verdict",
        (
            "certalg audit left_inverse H.txt --claimed G.txt -o audit.cert.json",
            "certalg audit groebner F.txt --claimed output.txt --system singular",
            "certalg audit synthesis_bank h0.csv h1.csv --sampling 2 --claimed g0.csv g1.csv",
            "certalg audit is_stable B.txt --verdict yes",
        ),
        _configure_audit,
    ),
    Command(
        "script",
        "write a problem for another system, whose output audit reads",
        ("certalg script singular groebner F.txt --order lex | Singular -q > output.txt",),
        _configure_script,
    ),
)
