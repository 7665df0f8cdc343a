"""Running a function in a child process, and stopping it."""

import math
import numbers
import pickle
import threading
import time
from collections.abc import Callable
from functools import partial, wraps
from inspect import signature
from itertools import chain, repeat
from typing import Any, ParamSpec, TypeVar

from certalg.errors import CertalgError, InputError, LimitExceeded, warn_of_reading
from certalg.isolation.arguments import plain_argument

Arguments = ParamSpec("Arguments")
Value = TypeVar("Value")
_TICK = 0.2
_OVERFLOW = -8  # how GMP reports one
_KILLED = -9  # by the kernel, when the machine has no memory left


def time_limited(function: Callable[Arguments, Value]) -> Callable[Arguments, Value]:
    """Make a function honour its `timeout` keyword. With one or without, it gets plain arguments."""
    names = list(signature(function).parameters)

    @wraps(function)
    def limited(*args: Any, **kwargs: Any) -> Any:
        timeout = plain_argument(kwargs.pop("timeout", None), "timeout")
        inputs = list(map(plain_argument, args, chain(names, repeat("an argument"))))
        options = {name: plain_argument(value, name) for name, value in kwargs.items()}
        if timeout is None:
            return function(*inputs, **options)
        return run_isolated(partial(limited, *inputs, **options), timeout)

    return limited


def run_isolated(
    work: Callable[[], Value],
    timeout: Any = None,
    memory: int | None = None,
    watch: Callable[[float, str], None] | None = None,
) -> Value:
    """Do picklable work within `timeout` seconds and `memory` bytes, or raise LimitExceeded.

    `watch` is called a few times a second with the time taken and the latest report.
    """
    import tempfile

    from certalg.isolation.launch import launch

    seconds, stage = _seconds(timeout), "starting"
    start, finished, expired = time.monotonic(), threading.Event(), threading.Event()

    def keep_time() -> None:
        while not finished.wait(min(_TICK, start + seconds - time.monotonic())):
            if (elapsed := time.monotonic() - start) >= seconds:
                expired.set()
                child.kill()
                return
            if watch:
                watch(elapsed, stage)

    with tempfile.TemporaryFile() as log:
        child = launch(work, memory, log)
        clock = threading.Thread(target=keep_time, daemon=True)
        try:
            clock.start()
            child.begin()
            while (message := pickle.load(child.channel))[0] in ("progress", "warning"):
                if message[0] == "warning":
                    warn_of_reading(message[1])
                else:
                    stage = message[1]
        except (EOFError, pickle.UnpicklingError, BrokenPipeError):
            message = None
        finally:
            finished.set()
            if clock.is_alive():
                clock.join()
            child.kill()
            status = child.wait()
            child.channel.close()
        log.seek(0)
        last_words = log.read(2000).decode(errors="replace").strip()
    if message is None:
        if expired.is_set():
            raise LimitExceeded(f"no answer within the time limit of {seconds:g} s")
        if status == _KILLED or "alloc" in last_words.lower() or "memory" in last_words.lower():
            raise LimitExceeded("out of memory")
        if status == _OVERFLOW:
            raise LimitExceeded("a number is too large for FLINT")
        ending = f"with status {status}" if status else "without an answer"
        raise CertalgError(f"internal error: the worker ended {ending}. {last_words}")
    if message[0] == "error":
        raise message[1]
    result: Value = message[1]
    return result


def _seconds(timeout: Any) -> float:
    if timeout is None:
        return math.inf
    if isinstance(timeout, bool) or not isinstance(timeout, numbers.Real) or not float(timeout) > 0:
        raise InputError(f"timeout must be a positive number of seconds, not {timeout!r}")
    return float(timeout)
