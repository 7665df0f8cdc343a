"""Starting the child: by fork where that is safe, otherwise in a fresh interpreter."""

import faulthandler
import os
import pickle
import signal
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from typing import IO, Any

from certalg.isolation.child import serve
from certalg.isolation.pickling import pickled

_BOOTSTRAP = (
    "import pickle, sys; sys.path[:] = pickle.load(sys.stdin.buffer); "
    "from certalg.isolation.child import serve_standard_streams; serve_standard_streams()"
)


class _Handle:
    """A way to kill a child that cannot reach another process.

    Where SIGCHLD is ignored or has a handler, a child's id is free for reuse as soon as the child ends.
    """

    def __init__(self, pid: int) -> None:
        self._pid = pid
        self._descriptor: int | None = None
        if sys.platform == "linux":
            with suppress(AttributeError, OSError):  # before Linux 5.3, and in some sandboxes
                self._descriptor = os.pidfd_open(pid)

    def kill(self) -> None:
        with suppress(ChildProcessError, ProcessLookupError):
            # This raises unless the id is still that of a child, and leaves its status to be collected.
            os.waitid(os.P_PID, self._pid, os.WEXITED | os.WNOHANG | os.WNOWAIT)
            if self._descriptor is None:
                os.kill(self._pid, signal.SIGKILL)
            else:
                signal.pidfd_send_signal(self._descriptor, signal.SIGKILL)

    def close(self) -> None:
        if self._descriptor is not None:
            os.close(self._descriptor)


class Forked:
    def __init__(self, work: Callable[[], Any], memory: int | None, log: IO[bytes]) -> None:
        reading, writing = os.pipe()
        self._pid = os.fork()
        if self._pid == 0:
            try:
                faulthandler.disable()
                os.close(reading)
                os.dup2(log.fileno(), 1)
                os.dup2(log.fileno(), 2)
                serve(work, memory, os.fdopen(writing, "wb"))
            finally:
                os._exit(0)
        self._handle = _Handle(self._pid)
        os.close(writing)
        self.channel: IO[bytes] = os.fdopen(reading, "rb")

    def begin(self) -> None:
        """A forked child has its work already."""

    def kill(self) -> None:
        self._handle.kill()

    def wait(self) -> int:
        """The exit status. It is 0 if it was discarded or collected elsewhere, as for `Popen`."""
        try:
            return os.waitstatus_to_exitcode(os.waitpid(self._pid, 0)[1])
        except ChildProcessError:
            return 0
        finally:
            self._handle.close()


class Spawned:
    def __init__(self, work: Callable[[], Any], memory: int | None, log: IO[bytes]) -> None:
        self._request = pickle.dumps(sys.path) + pickle.dumps((memory, pickled(work)))
        command = [sys.executable, "-P", "-c", _BOOTSTRAP]
        process: Any = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=log)
        self._process = process
        self.channel: IO[bytes] = self._process.stdout

    def begin(self) -> None:
        with self._process.stdin as requests:
            requests.write(self._request)

    def kill(self) -> None:
        self._process.kill()  # which first asks whether the id is still that of a running child

    def wait(self) -> int:
        return int(self._process.wait())


def launch(work: Callable[[], Any], memory: int | None, log: IO[bytes]) -> Forked | Spawned:
    """The child's own output, such as FLINT's last words, goes to `log`."""
    # A fork copies locks that other threads hold, and macOS's system libraries do not survive it.
    can_fork = sys.platform == "linux" and threading.active_count() == 1
    return (Forked if can_fork else Spawned)(work, memory, log)
