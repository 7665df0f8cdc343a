"""test."""

import argparse
import json
from pathlib import Path
from typing import TYPE_CHECKING, Any

import certalg
from certalg.cli.options import Command, add_options, add_ring, keywords_of, positive
from certalg.cli.reports import JunitCase, write_junit
from certalg.cli.solving import check_outputs
from certalg.errors import InputError
from certalg.tasks.options import MODULE_ORDER, ORDER, TOLERANCE

if TYPE_CHECKING:
    from certalg.testing.failures import Failure
    from certalg.testing.runs import Run

_KEYWORDS = (ORDER, MODULE_ORDER, TOLERANCE)


def _configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("task", help="a function of the library, such as groebner or is_stable")
    parser.add_argument("program", nargs="*", help="after --, a program and its arguments")
    parser.add_argument("--system", choices=("singular", "macaulay2", "sympy", "msolve"), help="test this")
    problems = parser.add_argument_group("problems")
    problems.add_argument("--examples", type=int, default=100, metavar="N", help="how many (default: 100)")
    problems.add_argument("--seed", type=int, default=0, metavar="N")
    problems.add_argument("--size", type=int, metavar="N", help="the largest (default: about 3)")
    add_options(problems, *_KEYWORDS)
    add_ring(parser)
    parser.add_argument(
        "--timeout",
        "--deadline",
        type=positive,
        default=60,
        metavar="SECONDS",
        help="for each problem, after which the program has failed (default: 60)",
    )
    output = parser.add_argument_group("output")
    output.add_argument("-o", "--output", type=Path, metavar="FILE", help="save the proof of a wrong answer")
    output.add_argument("--json", action="store_true", help="print one JSON object")
    output.add_argument("--junit", type=Path, metavar="FILE", help="write a JUnit XML report")
    parser.set_defaults(run=_run)


def _run(options: argparse.Namespace) -> int:
    from certalg.testing.failures import Counterexample, Crash
    from certalg.testing.family import checked_count

    check_outputs(options)
    run = _prepared(options)
    size = None if options.size is None else checked_count(options.size, "--size")
    number = checked_count(options.examples, "--examples")
    # A program that fails at once is more likely set up wrongly than faulty, and shrinking would not help.
    failure = run.default_problems(number, options.seed, _ring(options), size, stops_at_first_crash=True)
    if isinstance(failure, Crash) and not run.coverage.total:
        raise InputError(f"nothing readable came of the first problem: {failure}")
    if options.output and isinstance(failure, Counterexample):
        failure.result.certificate.save(options.output)
    if options.junit:
        write_junit(options.junit, _cases(run, failure))
    if options.json:
        print(json.dumps(_record(run, failure)))
    else:
        print(f"FAILED in the family {run.failed_family}: {failure}" if failure else "PASSED")
        print(run.coverage)
    return 1 if failure else 0


def _prepared(options: argparse.Namespace) -> "Run":
    from certalg.tasks.index import task_named
    from certalg.testing import programs
    from certalg.testing.runs import Run

    task = task_named(options.task)
    if bool(options.system) == bool(options.program):
        raise InputError("give either --system, or a program after --")
    keywords = keywords_of(options, *_KEYWORDS)
    for option in _KEYWORDS:
        if option.keyword in keywords and option not in task.options:
            raise InputError(f"{option.flag} does not apply to {task.name}")
    if options.program:
        return Run(task, programs.Command(options.program, task), options.timeout, keywords)
    system = programs.System(options.system, task, keywords)
    return Run(task, system, options.timeout, keywords | {"system": options.system})


def _ring(options: argparse.Namespace) -> "certalg.Ring | None":
    if options.variables is None and (options.field or options.laurent):
        raise InputError("--field and --laurent need --variables, such as --variables x,y,z")
    return options.variables and certalg.Ring(options.variables, options.field or "QQ", bool(options.laurent))


def _cases(run: "Run", failure: "Failure | None") -> list[JunitCase]:
    cases = []
    for name, counts in run.coverage.sizes.items():
        if failure and name == run.failed_family:
            cases.append(JunitCase(run.task.name, name, "failure", type(failure).__name__, str(failure)))
        else:
            cases.append(JunitCase(run.task.name, name, None if counts else "skipped", "", "not reached"))
    return cases


def _record(run: "Run", failure: "Failure | None") -> dict[str, Any]:
    from certalg.testing.failures import Counterexample
    from certalg.testing.transcripts import to_text

    record = {"status": "failed" if failure else "passed", "task": run.task.name, **run.coverage.to_dict()}
    if failure:
        record["failure"] = {
            "kind": type(failure).__name__.lower(),
            "family": run.failed_family,
            "reason": failure.reason,
            "problem": to_text(failure.problem),
            "certificate": failure.result.certificate.to_dict()
            if isinstance(failure, Counterexample)
            else None,
        }
    return record


COMMAND = Command(
    "test",
    "test another program on generated problems, and audit its answers",
    (
        "certalg test groebner --system singular --order lex",
        "certalg test is_stable --junit report.xml -o wrong.cert.json -- ./my_test --exact",
    ),
    _configure,
)
