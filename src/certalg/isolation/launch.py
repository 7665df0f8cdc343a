"""Starting the child: by fork where that is safe, otherwise in a fresh interpreter."""

import faulthandler
import io
import os
import pickle
import signal
import subprocess
import sys
import threading
from collections.abc import Callable
from typing import IO, Any

import flint

from certalg.errors import InputError
from certalg.isolation.child import serve

_BOOTSTRAP = (
    "import pickle, sys; sys.path[:] = pickle.load(sys.stdin.buffer); "
    "from certalg.isolation.child import serve_standard_streams; serve_standard_streams()"
)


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
        os.close(writing)
        self.channel: IO[bytes] = os.fdopen(reading, "rb")

    def begin(self) -> None:
        """A forked child has its work already."""

    def kill(self) -> None:
        os.kill(self._pid, signal.SIGKILL)

    def wait(self) -> int:
        return os.waitstatus_to_exitcode(os.waitpid(self._pid, 0)[1])


class Spawned:
    def __init__(self, work: Callable[[], Any], memory: int | None, log: IO[bytes]) -> None:
        self._request = pickle.dumps(sys.path) + pickle.dumps((memory, _pickled(work)))
        command = [sys.executable, "-P", "-c", _BOOTSTRAP]
        process: Any = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=log)
        self._process = process
        self.channel: IO[bytes] = self._process.stdout

    def begin(self) -> None:
        with self._process.stdin as requests:
            requests.write(self._request)

    def kill(self) -> None:
        self._process.kill()

    def wait(self) -> int:
        return int(self._process.wait())


def launch(work: Callable[[], Any], memory: int | None, log: IO[bytes]) -> Forked | Spawned:
    """The child's own output, such as FLINT's last words, goes to `log`."""
    # A fork copies locks that other threads hold, and macOS's system libraries do not survive it.
    can_fork = sys.platform == "linux" and threading.active_count() == 1
    return (Forked if can_fork else Spawned)(work, memory, log)


def _pickled(work: Callable[[], Any]) -> bytes:
    buffer = io.BytesIO()
    try:
        _Pickler(buffer).dump(work)
    except (pickle.PicklingError, TypeError, AttributeError, NotImplementedError) as error:
        advice = "convert it with certalg.matrix first"
        raise InputError(
            f"this input cannot be sent to a process with a time limit; {advice}: {error}"
        ) from None
    return buffer.getvalue()


class _Pickler(pickle.Pickler):
    """python-flint's multivariate polynomials and python-control's models do not pickle by themselves."""

    def reducer_override(self, value: Any) -> Any:
        if model := next((cls for cls in type(value).__mro__ if _is_state_space(cls)), None):
            return model, (value.A, value.B, value.C, value.D, value.dt)
        if not isinstance(
            value, flint.fmpz_mpoly | flint.fmpq_mpoly | flint.nmod_mpoly | flint.fmpz_mod_mpoly
        ):
            return NotImplemented
        context: Any = value.context()
        options = {"modulus": int(context.modulus())} if hasattr(context, "modulus") else {}
        return _polynomial, (type(context), context.names(), options, value.to_dict())


def _is_state_space(cls: type) -> bool:
    return (cls.__module__, cls.__name__) == ("control.statesp", "StateSpace")


def _polynomial(kind: Any, names: tuple[str, ...], options: dict[str, int], terms: dict[Any, Any]) -> Any:
    return kind.get(names, **options).from_dict(terms)
