"""Exit codes 0 and 1 are answers. No failure of the command, or of what it writes to, ends with one."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

import certalg

SAMPLE = Path(__file__).parents[2] / "proofs" / "samples" / "lift-yes.cert.json"
WRITERS = {
    "a no": "certalg inverse F.txt",
    "help": "certalg --help",
    "script": "certalg script singular groebner F.txt",
    "lean": "certalg lean c.json",
    "many": "certalg verify c.json c.json --json",
    "verifier": "certalg.verifier c.json",
    "verifier's help": "certalg.verifier --help",
}
each_writer = pytest.mark.parametrize("command", WRITERS.values(), ids=WRITERS)
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full and a POSIX shell")


@pytest.fixture
def shell(tmp_path):
    """Run `python -m COMMAND` with the shell's redirections."""
    (tmp_path / "F.txt").write_text("x*y - 1\ny^2 - 1\n")
    (tmp_path / "c.json").write_bytes(SAMPLE.read_bytes())

    def call(command, before="", stdout=subprocess.PIPE):
        line = f'unset PYTHONUNBUFFERED; {before} exec "$0" -m {command}'
        options = {"cwd": tmp_path, "stdout": stdout, "stderr": subprocess.PIPE, "text": True}
        return subprocess.run(["sh", "-c", line, sys.executable], **options)

    return call


@on_linux
@each_writer
@pytest.mark.parametrize("redirection", [">/dev/full", ">&-"])
def test_an_answer_that_cannot_be_written_is_an_error(shell, command, redirection):
    done = shell(f"{command} {redirection}")
    assert done.returncode == 2
    assert "cannot write standard output: " in done.stderr.splitlines()[-1]
    assert "Traceback" not in done.stderr


@on_linux
@each_writer
def test_a_reader_that_has_left_ends_the_command_in_silence(shell, command):
    reading, writing = os.pipe()
    os.close(reading)
    done = shell(command, stdout=writing)
    os.close(writing)
    assert (done.returncode, done.stderr) == (141, "")


@on_linux
@pytest.mark.parametrize(
    "command", ["certalg inverse F.txt", "certalg.verifier c.json", "certalg.verifier none"]
)
@pytest.mark.parametrize("redirection", [">/dev/full 2>&1", "<&- >&- 2>&-"])
def test_a_failure_that_cannot_be_reported_has_its_code(shell, command, redirection):
    assert shell(f"{command} {redirection}").returncode == 2


@on_linux
def test_a_closed_standard_error_matters_only_if_there_is_something_to_say(shell):
    answered = shell("certalg groebner F.txt 2>&-")
    assert (answered.returncode, answered.stdout[:5]) == (0, "# YES")
    refused = shell("certalg groebner none.txt 2>&-")
    assert (refused.returncode, refused.stdout) == (2, "")


@on_linux
def test_a_lost_remark_does_not_lose_the_answer(shell, tmp_path):
    certalg.groebner(["x*y - 1", "y^2 - 1"], change_matrix=True).certificate.save(tmp_path / "c.json")
    assert "Left out" in shell("certalg lean c.json").stderr
    done = shell("certalg lean c.json 2>/dev/full")
    assert done.returncode == 2 and "theorem certificate" in done.stdout


@on_linux
def test_a_write_that_only_partly_fits_is_noticed_without_a_buffer(shell):
    done = shell("certalg lean c.json > c.lean", before="ulimit -f 2; export PYTHONUNBUFFERED=1;")
    assert done.returncode == 2 and "File too large" in done.stderr


@on_linux
@pytest.mark.parametrize(
    "arguments",
    [
        ["groebner", "B.txt", "-o", "full.png"],
        ["stable", "B.txt", "--plot", "full.png"],
        ["lean", SAMPLE, "-o", "full.png"],
        ["verify", SAMPLE, "--junit", "full.png"],
    ],
)
def test_a_file_that_cannot_be_written_gives_one_json_object(run, arguments):
    Path("full.png").symlink_to("/dev/full")
    code, output, _ = run(*arguments, "--json", **{"B.txt": "2 - 1/z"})
    assert code == 2
    assert json.loads(output)["message"] == "cannot write full.png: No space left on device"


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["groebner", "--json", "--colour"], "unrecognized arguments: --colour"),
        (["groebner", "--timeout", "soon", "--json"], "expected a positive number"),
        (["audit", "--json"], "are required"),
        (["grobner", "--json"], "invalid choice"),
    ],
)
def test_a_usage_error_is_json_on_request(run, arguments, cause):
    code, output, errors = run(*arguments)
    printed = json.loads(output)
    assert (code, printed["status"]) == (2, "error") and cause in printed["message"]
    assert errors.startswith("usage: certalg") and cause in errors


def test_a_file_named_like_the_flag_does_not_ask_for_json(run):
    assert run("groebner", "--", "--json")[:2] == (2, "")


@pytest.mark.parametrize(
    ("error", "status", "code"),
    [
        (ZeroDivisionError(), "internal error", 4),
        (SystemExit(1), "internal error", 4),
        (BaseException("a panic in an extension"), "internal error", 4),
        (MemoryError(), "limit", 3),
        (OSError(28, "No space left on device"), "error", 2),
        (KeyboardInterrupt(), "interrupted", 130),
    ],
)
def test_no_exception_passes_for_a_no(run, monkeypatch, error, status, code):
    def fail(*_):
        raise error

    monkeypatch.setattr("certalg.cli.solving.run_watched", fail)
    returned, output, _ = run("groebner", "--json", stdin=b"x")
    assert (returned, json.loads(output)["status"]) == (code, status)


@on_linux
def test_a_broken_installation_is_an_internal_error(shell, tmp_path):
    (tmp_path / "flint.py").write_text("raise ImportError('no libflint')")
    done = shell("certalg groebner F.txt")
    assert done.returncode == 4 and "no libflint" in done.stderr


@on_linux
def test_a_lean_that_cannot_start_rejects_nothing(run, tmp_path, monkeypatch):
    (tmp_path / "lean").write_text("#!/bin/sh\necho 'error: no default toolchain'\nexit 1\n")
    (tmp_path / "lean").chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    code, _, errors = run("lean", SAMPLE, "--check")
    assert code == 2 and "failed without checking the file: error: no default toolchain" in errors


@pytest.mark.parametrize("command", ["verify", "show", "lean"])
def test_deeply_nested_json_is_malformed(run, command):
    code, output, _ = run(command, stdin=b'{"kind": [' * 50_000 + b"]}" * 50_000)
    assert code == 2 and "nested too deeply" in output
