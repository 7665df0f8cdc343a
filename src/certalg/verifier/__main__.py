"""Check one certificate with the verifier alone."""

import argparse
import errno
import io
import sys
import traceback
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from typing import Any

from .verdict import verify_file

_CANNOT_READ_OR_WRITE = 2
_INTERNAL_ERROR = 4
_INTERRUPTED = 130
_BROKEN_PIPE = 141


def main() -> int:
    """0 and 1 are verdicts, so neither is returned unless all was written."""
    with redirect_stdout(io.StringIO()) as output, redirect_stderr(io.StringIO()) as errors:
        try:
            code = _check()
        except SystemExit as stop:  # argparse has printed the help, or a usage error
            code = _CANNOT_READ_OR_WRITE if stop.code else 0
        except KeyboardInterrupt:
            code = _INTERRUPTED
        except Exception:
            traceback.print_exc()
            code = _INTERNAL_ERROR
    if failure := _write(sys.stdout, output.getvalue()):
        if isinstance(failure, BrokenPipeError):
            return _BROKEN_PIPE
        print(f"cannot write standard output: {failure.strerror}", file=errors)
    failure = _write(sys.stderr, errors.getvalue()) or failure
    return max(code, _CANNOT_READ_OR_WRITE) if failure else code


def _check() -> int:
    parser = argparse.ArgumentParser(
        prog="python -m certalg.verifier",
        description=__doc__,
        epilog="Exit codes: 0 valid, 1 invalid, 2 cannot read or write, 3 past a limit, 4 internal error.",
    )
    parser.add_argument("certificate", type=Path, help="a JSON file, plain or gzipped")
    parser.add_argument("--expect", type=Path, metavar="FILE", help="JSON with the kind, ring and problem")
    arguments = parser.parse_args()
    try:
        expected = arguments.expect.read_bytes() if arguments.expect else None
        verdict = verify_file(arguments.certificate, expected)
    except OSError as error:
        print(f"cannot read {error.filename}: {error.strerror}", file=sys.stderr)
        return _CANNOT_READ_OR_WRITE
    print(verdict)
    return verdict.exit_code


def _write(stream: Any, text: str) -> OSError | None:
    """Returns the failure. This avoids the stream's buffer, which Python would try again on exit."""
    if stream is None:
        return OSError(errno.EBADF, "it is closed") if text else None
    try:
        with open(
            stream.fileno(), "w", encoding=stream.encoding, errors="backslashreplace", closefd=False
        ) as file:
            file.write(text)
    except OSError as error:
        return error
    return None


if __name__ == "__main__":
    sys.exit(main())
