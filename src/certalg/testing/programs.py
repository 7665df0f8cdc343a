"""Other programs as implementations: computer algebra systems, and any command. No shell is involved."""

import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import certalg
from certalg.algebra.syntax.input_limits import MAX_CHARACTERS
from certalg.algebra.syntax.places import excerpt
from certalg.certificates import Task
from certalg.formats import Text
from certalg.testing.runs import CannotRun, ProgramFailed
from certalg.testing.transcripts import to_text

# Each is given the name of the file that holds the script.
SYSTEMS = {
    "singular": ("Singular", "-q", "--no-rc"),
    "macaulay2": ("M2", "--script"),
    "sympy": (sys.executable, "-P"),
    "msolve": ("msolve", "-g", "2", "-f"),
}
_VERDICTS = {"true": True, "yes": True, "false": False, "no": False, "none": None}
_BLANK_LINE = re.compile(r"\n[ \t\r]*\n")


class System:
    """It runs the script that certalg writes for each problem."""

    def __init__(self, name: str, task: Task, options: dict[str, Any]) -> None:
        self._name = name
        self._task = task
        self._options = options
        if name == "sympy" and find_spec("sympy") is None:
            raise CannotRun("SymPy is not installed: pip install sympy installs it")
        _require_program(SYSTEMS[name][0])

    def __call__(self, *inputs: Any) -> Text:
        try:
            script = certalg.script(self._name, self._task.name, *inputs, **self._options)
        except certalg.InputError as error:
            raise CannotRun(str(error)) from None
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "script")
            path.write_text(script, "utf-8")
            return Text(f"the output of {self._name}", _output([*SYSTEMS[self._name], str(path)], "", {}))


class Command:
    """It reads a problem on standard input, and prints its answer."""

    def __init__(self, words: Sequence[str], task: Task) -> None:
        self._words = words
        self._task = task
        _require_program(words[0])

    def __call__(self, *inputs: Any) -> Any:
        rings = [part.ring for part in (*inputs, *_items(inputs[0])) if hasattr(part, "ring")]
        environment = {"CERTALG_TASK": self._task.name}
        if rings:
            environment["CERTALG_VARIABLES"] = ",".join(rings[0].variables)
            environment["CERTALG_FIELD"] = str(rings[0].field)
        printed = _output(self._words, f"{to_text(inputs)}\n", environment).strip()
        if printed.lower() in _VERDICTS:
            return _VERDICTS[printed.lower()]
        label = f"the output of {self._words[0]}"
        if self._task.answer_form == "matrix":
            return Text(label, printed)
        return [Text(label, part) for part in _BLANK_LINE.split(printed)]


def _items(value: Any) -> Sequence[Any]:
    return value if isinstance(value, list) else ()


def _require_program(name: str) -> None:
    if shutil.which(name) is None:
        raise CannotRun(
            f"the program {name} was not found, or is not executable: install it, or give its path"
        )


def _output(words: Sequence[str], given: str, environment: dict[str, str]) -> str:
    """Files, unlike pipes, neither fill the memory nor wait for a process that the program left behind."""
    with (
        tempfile.TemporaryFile() as stdin,
        tempfile.TemporaryFile() as stdout,
        tempfile.TemporaryFile() as log,
    ):
        stdin.write(given.encode())
        stdin.seek(0)
        try:
            process = subprocess.Popen(
                words,
                stdin=stdin,
                stdout=stdout,
                stderr=log,
                env=os.environ | environment,
                start_new_session=True,
            )
        except OSError as error:
            raise CannotRun(f"the program {words[0]} cannot be started: {error.strerror}") from None
        try:
            status = _waited(process, stdout.fileno(), log.fileno())
        finally:
            if process.poll() is None:
                _kill(process)
        stdout.seek(0)
        log.seek(max(log.seek(0, os.SEEK_END) - 300, 0))
        printed, complaint = (file.read(MAX_CHARACTERS).decode(errors="replace") for file in (stdout, log))
    last_words = f": {excerpt(complaint.strip().splitlines()[-1])}" if complaint.strip() else ""
    if status:
        ending = f"signal {-status}" if status < 0 else f"exit code {status}"
        raise ProgramFailed(f"the {ending}{last_words}")
    if not printed.strip():
        raise ProgramFailed(f"no output{last_words}")
    return printed


def _waited(process: "subprocess.Popen[bytes]", *outputs: int) -> int:
    while True:
        with suppress(subprocess.TimeoutExpired):
            return process.wait(0.1)
        if any(os.fstat(output).st_size > MAX_CHARACTERS for output in outputs):
            raise ProgramFailed(f"more output than the limit of {MAX_CHARACTERS:,} characters")


def _kill(process: "subprocess.Popen[bytes]") -> None:
    """With the processes that it has started, where the system has groups of them."""
    if hasattr(os, "killpg"):
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(process.pid, signal.SIGKILL)
    process.kill()
    process.wait()
