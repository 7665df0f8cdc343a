"""From the arguments to an exit code. 0 and 1 are answers, so no failure may end with either."""

import json
import sys
import traceback
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import takewhile
from typing import Any

from certalg.cli.streams import OutputLost, watched_streams
from certalg.errors import CertalgError, InputError, LimitExceeded, ReadingWarning, Undecided

_ERROR = 2
_NO_ANSWER = 3
_INTERNAL_ERROR = 4
_INTERRUPTED = 130
_BROKEN_PIPE = 141


def main(arguments: Sequence[str] | None = None) -> int:
    with watched_streams() as (output, errors):
        code = _ERROR
        with suppress(OutputLost):
            code = _run(sys.argv[1:] if arguments is None else arguments)
            output.flush()
        if isinstance(output.failure, BrokenPipeError):
            code = _BROKEN_PIPE
        elif output.failure:
            print(f"certalg: error: cannot write standard output: {output.failure.strerror}", file=sys.stderr)
        errors.flush()
        return max(code, _ERROR) if output.failure or errors.failure else code


def _run(arguments: Sequence[str]) -> int:
    try:
        return _run_command(arguments)
    except OutputLost:
        raise
    except BaseException as error:
        status, message, code = _described(error)
        print(f"certalg: {status}: {message}", file=sys.stderr)
        _print_as_json(status, message, arguments)
        return code


def _run_command(arguments: Sequence[str]) -> int:
    # This loads FLINT. At the top of the file, a broken installation would end with Python's exit code, 1.
    from certalg.cli.arguments import UsageError, parsed

    try:
        options = parsed(arguments)
    except SystemExit:  # after --help or --version
        return 0
    except UsageError as error:
        print(f"{error.parser.format_usage()}{error.parser.prog}: error: {error}", file=sys.stderr)
        _print_as_json("error", str(error), arguments)
        return _ERROR
    with _warnings_on_standard_error():
        code: int = options.run(options)
    return code


def _described(error: BaseException) -> tuple[str, str, int]:
    """The status, the message and the exit code."""
    match error:
        case KeyboardInterrupt():
            return "interrupted", "there is no answer", _INTERRUPTED
        case InputError():
            return "error", str(error), _ERROR
        case OSError():
            place = f"{error.filename}: " if error.filename else ""
            return "error", f"{place}{error.strerror or error}", _ERROR
        case Undecided():
            return "undecided", str(error), _NO_ANSWER
        case LimitExceeded():
            return "limit", str(error), _NO_ANSWER
        case MemoryError():
            return "limit", "out of memory", _NO_ANSWER
    message = str(error) if isinstance(error, CertalgError) else "".join(traceback.format_exception(error))
    return "internal error", message.removeprefix("internal error:").strip(), _INTERNAL_ERROR


def _print_as_json(status: str, message: str, arguments: Sequence[str]) -> None:
    """If the flag is there. The parser cannot be asked, as it may be what failed."""
    if "--json" in takewhile(lambda argument: argument != "--", arguments):
        print(json.dumps({"status": status, "message": message}))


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
