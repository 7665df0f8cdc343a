import json
import os
import select
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import certalg
from certalg.cli.commands import COMMANDS

NAMES = [f"x{i}" for i in range(9)]
ENDLESS = "\n".join(
    [" + ".join("*".join((NAMES * 2)[i : i + k]) for i in range(9)) for k in range(1, 9)]
    + ["*".join(NAMES) + " - 1"]
)


def test_inverse_then_verify_then_show(run):
    code, out, _ = run("inverse", "H", "-o", "H.json", "--field", "GF(7)", H="x\n2x + 1\n")
    assert code == 0
    assert certalg.matrix(out) == certalg.matrix([["-2", "1"]], field="GF(7)")
    code, out, _ = run("verify", "H.json")
    assert (code, out[:6]) == (0, "VALID:")
    assert run("verify", "H.json", "--expect", "inverse", "H", "--field", "GF(7)")[0] == 0
    code, out, _ = run("verify", "H.json", "--expect", "inverse", "H")
    assert (code, "another problem" in out) == (1, True)
    assert "-2 & 1" in run("show", "H.json", "--latex")[1]
    assert json.loads(run("show", "H.json", "--json")[1])["answer_inverse"] == [["-2", "1"]]
    assert run("verify", stdin=Path("H.json").read_bytes())[0] == 0


def test_a_proved_no_exits_1_and_its_certificate_is_valid(run):
    code, out, _ = run("inverse", "-o", "no.json.gz", "--point", stdin=b"x^2 - 2\n")
    assert (code, "t^2 - 2 = 0" in out) == (1, True)
    assert run("verify", "no.json.gz")[0] == 0


def test_altered_and_truncated_certificates(run):
    run("inverse", "-o", "good", stdin=b"2")
    text = Path("good").read_text()
    code, out, _ = run("verify", "bad", bad=text.replace('"2"', '"3"'))
    assert (code, "inverse.product" in out) == (1, True)
    assert run("show", "bad")[0] == 1
    assert run("verify", "cut", cut=text[:-9])[0] == 2


@pytest.mark.parametrize(
    ("arguments", "name", "value"),
    [
        (["groebner", "F", "--order", "lex"], "basis", [["x - y"], ["y^2 - 1"]]),
        (["groebner", "F", "--dimension"], "dimension", 0),
        (["groebner", "F", "--eliminate", "y"], "generators", [["x^2 - 1"]]),
        (["groebner", "F", "--standard-monomials"], "monomials", [["1"], ["y"]]),
        (["groebner", "F", "--normal-form", "T"], "remainders", [["0"]]),
        (["groebner", "F", "--change-matrix"], "change_matrix", [["0", "1"], ["y", "-x"]]),
        (["lift", "F", "T"], "cofactors", [["y", "-x"]]),
        (["lift", "F", "--target", "x - y", "--radical"], "exponents", [1]),
        (["syzygies", "F"], "holds", True),
        (["inverse", "F", "--right"], "status", "no"),
    ],
)
def test_json(run, arguments, name, value):
    assert json.loads(run(*arguments, "--json", F="x*y - 1\ny^2 - 1", T="x - y")[1])[name] == value


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["inverse", "missing"], "missing: cannot read"),
        (["inverse", "ragged"], "line 2"),
        (["inverse", "H", "-o", "H"], "uses that file"),
        (["inverse", "H", "-o", "nowhere/c"], "does not exist"),
        (["inverse", "H", "--timeout", "-3"], "positive"),
        (["inverse", "H", "--field", "GF(4)"], "not a prime"),
        (["lift", "-", "-"], "only one input"),
        (["lift", "H"], "required"),
        (["verify", "missing"], "cannot read"),
        (["verify", "H", "--laurent"], "--expect"),
        (["verify", "H", "--expect", "lift", "H"], "wrong arguments"),
        ([], "COMMAND"),
    ],
)
def test_bad_usage_exits_2(run, arguments, cause):
    code, out, err = run(*arguments, H="x", ragged="1, 2\n3")
    assert (code, out) == (2, "")
    assert cause in err
    assert Path("H").read_text() == "x"


def test_limits_exit_3_and_write_nothing(run):
    code, out, _ = run("groebner", "F", "--timeout", "0.3", "--json", "-o", "c", F=ENDLESS)
    assert (code, json.loads(out)["status"], Path("c").exists()) == (3, "limit", False)
    assert run("inverse", stdin=b"(x+y+1)^999999999")[0] == 3


def test_a_bug_exits_4(run, monkeypatch):
    monkeypatch.setattr("certalg.cli.solving.run_watched", lambda *arguments: 1 / 0)
    assert run("inverse", stdin=b"1")[0] == 4


@pytest.mark.parametrize("command", COMMANDS, ids=lambda command: command.name)
def test_help_has_examples(run, command):
    code, out, _ = run(command.name, "--help")
    assert code == 0
    assert f"certalg {command.name}" in out.split("examples:")[1]


def on_terminal(*arguments):
    pty = pytest.importorskip("pty")
    ours, theirs = pty.openpty()
    command = [sys.executable, "-m", "certalg", *arguments]
    # A test run that was started in the background ignores Ctrl-C, and its children would too.
    process = subprocess.Popen(
        command,
        stdin=theirs,
        stdout=theirs,
        stderr=theirs,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    os.close(theirs)
    return process, ours


def read_until(terminal, wanted):
    seen = b""
    while wanted not in seen and select.select([terminal], [], [], 60)[0]:
        seen += os.read(terminal, 65536)
    return seen


def test_a_terminal_gets_progress_and_a_clean_interrupt(tmp_path):
    (tmp_path / "F").write_text(ENDLESS)
    process, terminal = on_terminal("groebner", tmp_path / "F")
    assert b"Groebner basis: degree" in read_until(terminal, b"elements")
    process.send_signal(signal.SIGINT)
    assert b"Traceback" not in read_until(terminal, b"interrupted")
    assert process.wait() == 130


def test_a_long_answer_is_shortened_on_a_terminal_only(run):
    assert run("groebner", "F", F="(x + y + 1)^40")[1].splitlines()[-1].count("+") == 860
    process, terminal = on_terminal("groebner", "F")
    assert len(read_until(terminal, b"--full")) < 1000
    assert process.wait() == 0
