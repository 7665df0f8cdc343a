"""Every task at a usual size and at ten times that, with a flag where the cost outgrows the job.

The problems are those of each task's first family. One run has a family's sizes 1 and 10. The other puts the
tenth power in the place of each variable, which keeps the structure and multiplies the degrees.
"""

import argparse
import time
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from measuring import peak_megabytes, print_header, print_row

import certalg
from certalg.certificates import Task
from certalg.engines.polynomial.substitutions import map_exponents
from certalg.isolation import run_isolated
from certalg.tasks.index import all_tasks, task_named
from certalg.testing.family import Unsuitable, mixture_of

_FACTOR = 10
_MEMORY = 2**31
# Below these, start-up and noise decide a ratio.
_LEAST_SECONDS = 1
_LEAST_MEGABYTES = 200


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    certificate_bytes: int


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tasks", nargs="*", help="only these")
    parser.add_argument("--limit", type=float, default=20, help="seconds for each run")
    options = parser.parse_args()
    print_header("Task", "What grows", "s", "At ten times, s", "MB", "Certificate, times", "Flag")
    for task in map(task_named, options.tasks) if options.tasks else all_tasks():
        family = mixture_of(task).families[0]
        pairs = {
            "size": (partial(family.problem, 1), partial(family.problem, _FACTOR)),
            "degree": (partial(family.problem, 2), lambda family=family: _stretched(family.problem(2))),
        }
        for name, (usual, large) in pairs.items():
            _cost(task, usual)  # loads the modules, which the children inherit
            print_row([task.name, name, *_compared(task, usual, large, options.limit)])


def _compared(task: Task, usual: Callable[[], Any], large: Callable[[], Any], limit: float) -> list[str]:
    small = run_isolated(partial(_cost, task, usual))
    try:
        big = run_isolated(partial(_cost, task, large), limit, _MEMORY)
    except certalg.CertalgError as error:
        is_stall = "time limit" in str(error) or "out of memory" in str(error)
        return [f"{small.seconds:.3f}", "", "", "", "STALLS" if is_stall else f"refused: {str(error)[:60]}"]
    if big is None or small is None:
        return ["", "", "", "", "no such problem"]
    # The job must at least write its certificate, and quadratic work in that is common.
    growth = big.certificate_bytes / small.certificate_bytes
    allowed = max(growth, _FACTOR) ** 2
    is_slow = big.seconds > max(_LEAST_SECONDS, allowed * small.seconds)
    is_large = big.megabytes - small.megabytes > max(_LEAST_MEGABYTES, 100 * big.certificate_bytes / 2**20)
    flag = "TIME" if is_slow else "MEMORY" if is_large else ""
    return [f"{small.seconds:.3f}", f"{big.seconds:.3f}", f"{big.megabytes:.0f}", f"{growth:.1f}", flag]


def _cost(task: Task, make: Callable[[], Any]) -> Any:
    """None if the family has no such problem."""
    try:
        problem = make()
    except Unsuitable:
        return None
    options = {name: v for name, v in mixture_of(task).options.items() if name not in task.claim_options}
    start = time.process_time()
    result = task.solve(*(problem if isinstance(problem, tuple) else [problem]), **options)
    return Cost(time.process_time() - start, peak_megabytes(), len(result.certificate.data))


def _stretched(problem: Any) -> Any:
    match problem:
        case certalg.Polynomial():
            powers = [(x**_FACTOR).lowest_exponents() for x in problem.ring.gens]
            return map_exponents(problem, powers)
        case certalg.Matrix():
            return problem.mapped(_stretched)
        case certalg.FilterBank():
            return problem.with_polyphase(_stretched(problem.polyphase()), synthesis=False)
        case list() | tuple():
            return type(problem)(map(_stretched, problem))
    return problem


if __name__ == "__main__":
    main()
