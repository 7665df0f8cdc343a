"""Having Lean check an exported file."""

import re
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import NamedTuple

from certalg.certificates.whole_files import write_whole
from certalg.errors import InputError, LimitExceeded

STANDARD_AXIOMS = frozenset({"propext", "Classical.choice", "Quot.sound"})
_AXIOMS = re.compile(
    r"^'certificate' (?:depends on axioms: \[([^\]]*)\]|does not depend on any axioms)", re.M
)
_ERROR_IN_FILE = re.compile(r"^Claim\.lean:[0-9]+:[0-9]+: error", re.M)
_OUT_OF_MEMORY = ("excessive memory consumption", "out of memory")


class LeanVerdict(NamedTuple):
    """`is_accepted` if Lean found no error, and the theorem needs no axiom beyond the standard three."""

    is_accepted: bool
    axioms: tuple[str, ...]
    output: str


def lean_program() -> str:
    program = shutil.which("lean")
    if program is None:
        raise InputError(
            "checking the file needs the program lean on the PATH: "
            "micromamba create -n lean -c conda-forge lean4 installs it"
        )
    return program


def checked_by_lean(text: str, timeout: float | None = None, memory: int | None = None) -> LeanVerdict:
    """`memory` is in bytes."""
    limits = [f"--memory={max(memory >> 20, 1)}"] if memory else []
    with tempfile.TemporaryDirectory() as folder:
        write_whole(Path(folder, "Claim.lean"), f"{text}\n#print axioms certificate\n".encode())
        try:
            done = subprocess.run(
                [lean_program(), *limits, "Claim.lean"],
                cwd=folder,
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                encoding="utf-8",
                errors="replace",
                timeout=timeout,
                check=False,
            )
        except subprocess.TimeoutExpired:
            raise LimitExceeded(f"Lean did not finish in {timeout:g} s") from None
    if done.returncode < 0 or (done.returncode and any(words in done.stdout for words in _OUT_OF_MEMORY)):
        raise LimitExceeded("Lean ran out of memory, or was stopped")
    if done.returncode and not _ERROR_IN_FILE.search(done.stdout):
        # Such as elan without a toolchain. That is no verdict on the theorem.
        raise InputError(f"{lean_program()} failed without checking the file: {done.stdout.strip()[:500]}")
    found = _AXIOMS.search(done.stdout)
    axioms = tuple(re.findall(r"[\w.]+", found[1] or "")) if found else ()
    # Where SIGCHLD is ignored, every exit status reads as 0.
    has_passed = done.returncode == 0 and not _ERROR_IN_FILE.search(done.stdout)
    is_accepted = has_passed and found is not None and STANDARD_AXIOMS.issuperset(axioms)
    return LeanVerdict(is_accepted, axioms, done.stdout)
