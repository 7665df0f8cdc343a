"""How time and memory grow with ten times the size: reading, saving, verifying, and many certificates."""

import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

from measuring import peak_megabytes, print_header, print_row

import certalg
from certalg.isolation import run_isolated

_TERMS, _FILES = 20_000, 1000
_PEAK = "import resource, certalg.cli; certalg.cli.main(); print(resource.getrusage(0).ru_maxrss)"


def main() -> None:
    print_header("Job", "Size", "s", "MB", "At ten times, s", "MB")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for label, stage in (("Read a matrix", _read), ("Certify and save", _save), ("Verify", _verify)):
            runs = [run_isolated(partial(_timed, partial(stage, folder, _TERMS * k))) for k in (1, 10)]
            print_row([label, f"{_TERMS:,} terms", *(cell for run in runs for cell in run)])
        print_row(
            [
                "`certalg verify --jobs 2`",
                f"{_FILES:,} files",
                *_many(folder, _FILES),
                *_many(folder, 10 * _FILES),
            ]
        )


def _timed(prepare: Callable[[], Callable[[], object]]) -> list[str]:
    work, start = prepare(), time.perf_counter()
    work()
    return [f"{time.perf_counter() - start:.2f}", f"{peak_megabytes():.0f}"]


def _text(terms: int) -> str:
    return " + ".join(f"{k * 7919 % 10007 + 1}*x^{k % 500}*y^{k // 500}" for k in range(terms))


def _read(folder: Path, terms: int) -> Callable[[], object]:
    return partial(certalg.matrix, _text(terms))


def _save(folder: Path, terms: int) -> Callable[[], object]:
    f = certalg.polynomial(_text(terms))
    return lambda: certalg.audit("left_inverse", [f, 1], [[0, 1]]).certificate.save(folder / f"{terms}.json")


def _verify(folder: Path, terms: int) -> Callable[[], object]:
    return partial(certalg.verify, folder / f"{terms}.json")


def _many(parent: Path, count: int) -> list[str]:
    """The memory is that of the main process."""
    (folder := parent / str(count)).mkdir()
    samples = [
        certalg.left_inverse([f"x^2 + {k}*y", "x*y - 1", "y^2 + x"]).certificate.data for k in range(20)
    ]
    for k in range(count):
        (folder / f"{k}.cert.json").write_bytes(samples[k % len(samples)])
    start = time.perf_counter()
    command = [sys.executable, "-c", _PEAK, "verify", str(folder), "--jobs", "2"]
    *_, summary, peak = subprocess.run(
        command, capture_output=True, text=True, check=True
    ).stdout.splitlines()
    if summary != f"{count} certificates: {count} valid":
        raise RuntimeError(summary)
    return [
        f"{time.perf_counter() - start:.2f}",
        f"{int(peak) / (2**20 if sys.platform == 'darwin' else 2**10):.0f}",
    ]


if __name__ == "__main__":
    main()
