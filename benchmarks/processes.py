"""Running a program under a limit on its CPU time, which a busy machine does not use up."""

import math
import multiprocessing
import os
import resource
import signal
import subprocess
import sys
import tempfile
from dataclasses import dataclass

_ADDRESS_SPACE = 6 * 2**30


@dataclass(frozen=True)
class Ended:
    """The CPU time and the peak memory are those of the whole process, start-up included."""

    output: str
    status: int
    seconds: float
    megabytes: float

    @property
    def ran_out_of_time(self) -> bool:
        return self.status == -signal.SIGXCPU


def run_limited(
    command: list[str], text: str, limit: float, address_space: int | None = _ADDRESS_SPACE
) -> Ended:
    """The program reads the text, and has a second more than the limit for its start-up."""
    seconds = math.ceil(limit) + 1

    def set_limits() -> None:
        resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds + 1))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        if sys.platform == "linux" and address_space:
            resource.setrlimit(resource.RLIMIT_AS, (address_space, address_space))

    with tempfile.TemporaryFile("w+") as source, tempfile.TemporaryFile("w+", errors="replace") as log:
        source.write(text)
        source.seek(0)
        process = subprocess.Popen(command, stdin=source, stdout=log, stderr=log, preexec_fn=set_limits)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        log.seek(0)
        megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
        return Ended(log.read(), process.returncode, usage.ru_utime + usage.ru_stime, megabytes)


def cpu_limited(function, problem, limit):
    """The seconds that the function returns. None if it takes more CPU time than the limit."""
    context = multiprocessing.get_context("fork")
    seconds = context.Value("d", 0)

    def run():
        signal.setitimer(signal.ITIMER_PROF, limit)
        seconds.value = function(*problem) or 0

    child = context.Process(target=run)
    child.start()
    child.join()
    if child.exitcode not in (0, -signal.SIGPROF):
        raise SystemExit(f"{function.__name__} failed")
    return seconds.value or None
