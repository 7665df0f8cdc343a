"""Check one certificate with the verifier alone."""

import argparse
import io
import sys
import traceback
from pathlib import Path

from .verdict import verify_file

_UNREADABLE = 2
_INTERNAL_ERROR = 4
_INTERRUPTED = 130


def main() -> int:
    parser = argparse.ArgumentParser(
        prog="python -m certalg.verifier",
        description=__doc__,
        epilog="Exit codes: 0 valid, 1 invalid, 2 unreadable, 3 past a limit, 4 internal error.",
    )
    parser.add_argument("certificate", type=Path, help="a JSON file, plain or gzipped")
    parser.add_argument("--expect", type=Path, metavar="FILE", help="JSON with the kind, ring and problem")
    arguments = parser.parse_args()
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        expected = arguments.expect.read_bytes() if arguments.expect else None
        verdict = verify_file(arguments.certificate, expected)
    except OSError as error:
        print(f"cannot read {error.filename}: {error.strerror}", file=sys.stderr)
        return _UNREADABLE
    except KeyboardInterrupt:
        return _INTERRUPTED
    except Exception:  # Python's own exit code, 1, would read as a verdict.
        traceback.print_exc()
        return _INTERNAL_ERROR
    print(verdict)
    return verdict.exit_code


if __name__ == "__main__":
    sys.exit(main())
