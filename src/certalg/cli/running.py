"""From the arguments to an exit code."""

import io
import os
import sys
import traceback
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from certalg.cli.arguments import build_parser
from certalg.cli.output import print_error
from certalg.errors import CertalgError, InputError, LimitExceeded, ReadingWarning, Undecided

_INTERRUPTED = 130
_BROKEN_PIPE = 141
_INTERNAL_ERROR = 4
_ERRORS = ((InputError, "error", 2), (Undecided, "undecided", 3), (LimitExceeded, "limit", 3))


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    as_json = False
    try:
        options = build_parser().parse_args(arguments)
        as_json = options.json
        with _warnings_on_standard_error():
            code: int = options.run(options)
        sys.stdout.flush()
        return code
    except KeyboardInterrupt:
        print("certalg: interrupted", file=sys.stderr)
        return _INTERRUPTED
    except BrokenPipeError:
        # Python flushes again on exit, and would complain.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return _BROKEN_PIPE
    except Exception as error:
        for kind, status, code in _ERRORS:
            if isinstance(error, kind):
                print_error(status, str(error), as_json)
                return code
        if isinstance(error, OSError):
            print_error("error", f"{error.strerror}", as_json=False)
            return 2
        message = str(error) if isinstance(error, CertalgError) else traceback.format_exc()
        print_error("internal error", message.removeprefix("internal error:").strip(), as_json)
        return _INTERNAL_ERROR


@contextmanager
def _warnings_on_standard_error() -> Iterator[None]:
    """Each once, and without the line of Python that issued it."""
    shown: set[str] = set()

    def show(message: Warning | str, *_: Any, **__: Any) -> None:
        if str(message) not in shown:
            shown.add(str(message))
            print(f"certalg: warning: {message}", file=sys.stderr)

    with warnings.catch_warnings(action="always", category=ReadingWarning):
        warnings.showwarning = show
        yield
