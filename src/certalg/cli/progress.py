"""Running work in a child process, with a status line on a terminal."""

import argparse
import shutil
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeVar

from certalg.isolation import run_isolated

Value = TypeVar("Value")
_QUIET_SECONDS = 1


def run_watched(work: Callable[[], Value], options: argparse.Namespace) -> Value:
    with status_line() as watch:
        return run_isolated(work, options.timeout, options.memory, watch)


@contextmanager
def status_line() -> Iterator[Callable[[float, str], None]]:
    """A function of the seconds taken and the stage. The line is wiped at the end."""
    shown = 0

    def watch(seconds: float, stage: str) -> None:
        nonlocal shown
        if seconds >= _QUIET_SECONDS and sys.stderr.isatty():
            line = f"[{seconds:.0f} s] {stage}"[: shutil.get_terminal_size().columns - 1]
            print(f"\r{line.ljust(shown)}", end="", file=sys.stderr, flush=True)
            shown = len(line)

    try:
        yield watch
    finally:
        if shown:
            print(f"\r{' ' * (shown + 2)}\r", end="", file=sys.stderr, flush=True)
