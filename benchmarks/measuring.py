"""Timing a job in a process of its own, so that its peak memory is its own too."""

import resource
import sys
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial

import certalg
from certalg.isolation import run_isolated

_LEAST_SECONDS = 0.3


@dataclass(frozen=True)
class Measurement:
    """`seconds` includes verification; `verification` is a second, separate run of it."""

    holds: bool
    seconds: float
    megabytes: float
    verification: float
    certificate_bytes: int


def measure(job: Callable[[], certalg.Result], timeout: float = 600, warm: bool = True) -> Measurement:
    return run_isolated(partial(_measure, job, warm), timeout)


def peak_megabytes() -> float:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def print_row(cells: Iterable[object]) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def print_header(*names: str) -> None:
    print()
    print_row(names)
    print("|" + "---|" * len(names))


def _measure(job: Callable[[], certalg.Result], warm: bool) -> Measurement:
    """A short job repeats, as it does in Singular, so that neither side is timed cold."""
    start, runs = time.perf_counter(), 1
    result = job()
    while (solved := time.perf_counter()) - start < _LEAST_SECONDS * warm:
        result, runs = job(), runs + 1
    if not certalg.verify(result.certificate):
        raise RuntimeError("a certificate was refused")
    verification = time.perf_counter() - solved
    return Measurement(
        result.holds, (solved - start) / runs, peak_megabytes(), verification, len(result.certificate.data)
    )
