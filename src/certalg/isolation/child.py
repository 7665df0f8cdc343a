"""The process that does the work. It sends its parent progress and warnings, then a result or an error."""

import os
import pickle
import signal
import sys
import time
import traceback
import warnings
from collections.abc import Callable
from contextlib import suppress
from typing import IO, Any

from certalg.errors import CertalgError, LimitExceeded, ReadingWarning
from certalg.isolation.pickling import unpickled

_REPORT_INTERVAL = 0.1
_PR_SET_PDEATHSIG = 1
_channel: IO[bytes] | None = None
_last_report = ("", 0.0)


def report(stage: str, detail: str = "") -> None:
    """Tell whoever is watching what is being done."""
    global _last_report
    if _channel is not None:
        now = time.monotonic()
        if stage != _last_report[0] or now - _last_report[1] > _REPORT_INTERVAL:
            _last_report = (stage, now)
            _send(_channel, "progress", f"{stage}: {detail}" if detail else stage)


def serve(work: Callable[[], Any], memory: int | None, channel: IO[bytes]) -> None:
    global _channel
    _channel = channel
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent answers Ctrl-C, by killing this process
    if sys.platform == "linux":
        _confine(memory)
    _forward_warnings(channel)
    try:
        _send(channel, "result", work())
    except MemoryError:
        _send(channel, "error", LimitExceeded("out of memory"))
    except (CertalgError, TypeError) as error:
        _send(channel, "error", error)
    except Exception:
        _send(channel, "error", CertalgError(f"internal error:\n{traceback.format_exc()}"))


def _forward_warnings(channel: IO[bytes]) -> None:
    """The parent issues them again, so that its filters decide what becomes of them."""

    def forward(message: Warning | str, category: type[Warning], *_: Any, **__: Any) -> None:
        if issubclass(category, ReadingWarning):
            _send(channel, "warning", str(message))

    warnings.simplefilter("always", ReadingWarning)
    warnings.showwarning = forward


def _send(channel: IO[bytes], kind: str, content: Any) -> None:
    channel.write(pickle.dumps((kind, content)))
    channel.flush()


def _confine(memory: int | None) -> None:
    """Die with the parent, and grow by at most `memory` bytes: half of the machine's by default."""
    import resource

    with suppress(ImportError, OSError):
        import ctypes

        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    page = resource.getpagesize()
    with suppress(OSError, ValueError, OverflowError), open("/proc/self/statm") as status:
        limit = int(status.read().split()[0]) * page + (memory or os.sysconf("SC_PHYS_PAGES") * page // 2)
        soft, hard = resource.getrlimit(resource.RLIMIT_AS)
        if soft == resource.RLIM_INFINITY or limit < soft:
            resource.setrlimit(resource.RLIMIT_AS, (limit, hard))


def serve_standard_streams() -> None:
    """The entry point of a fresh interpreter."""
    channel = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    memory, pickled = pickle.load(sys.stdin.buffer)
    serve(lambda: unpickled(pickled)(), memory, channel)
