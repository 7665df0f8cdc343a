"""Standard output and standard error, where a failure to write is never lost and never a traceback."""

import io
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout, suppress
from functools import partial
from typing import Any


class OutputLost(Exception):
    """Standard output failed, so that going on is of no use. It is no OSError, which argparse swallows."""


class Stream:
    """A text stream that keeps its first failure, and writes nothing after it."""

    def __init__(self, stream: Any, *, is_needed: bool) -> None:
        self.failure: OSError | None = None
        self._stream = stream
        self._is_needed = is_needed

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def write(self, text: str) -> int:
        self._attempt(partial(self._stream.write, text))
        return len(text)

    def flush(self) -> None:
        self._attempt(self._stream.flush)

    def _attempt(self, action: Callable[[], object]) -> None:
        if self.failure:
            return
        try:
            action()
        except OSError as error:
            self.failure = error
            # Python flushes again on exit, and would complain.
            with suppress(OSError, ValueError):
                _point_at_nothing(self._stream.fileno(), os.O_WRONLY)
            if self._is_needed:
                raise OutputLost from None


@contextmanager
def watched_streams() -> Iterator[tuple[Stream, Stream]]:
    """Put a `Stream` in the place of standard output, and one in that of standard error."""
    output = Stream(_prepared(sys.stdout, 1), is_needed=True)
    errors = Stream(_prepared(sys.stderr, 2), is_needed=False)
    with redirect_stdout(output), redirect_stderr(errors):
        yield output, errors


def _prepared(stream: Any, descriptor: int) -> Any:
    if stream is None:
        # It is closed. Writing must still fail, but no other file may take its number.
        _point_at_nothing(descriptor, os.O_RDONLY)
        stream = _buffered(descriptor, "utf-8")
    elif isinstance(getattr(stream, "buffer", None), io.FileIO):
        # Under PYTHONUNBUFFERED, Python drops the rest of a write that only partly fits on the disk.
        stream = _buffered(stream.fileno(), stream.encoding)
    if isinstance(stream, io.TextIOWrapper):
        stream.reconfigure(errors="backslashreplace")
    return stream


def _buffered(descriptor: int, encoding: str) -> Any:
    return open(descriptor, "w", buffering=1, encoding=encoding, closefd=False)


def _point_at_nothing(descriptor: int, mode: int) -> None:
    nothing = os.open(os.devnull, mode)
    if nothing != descriptor:
        os.dup2(nothing, descriptor)
        os.close(nothing)
