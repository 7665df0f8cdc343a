"""certalg test, on small programs and on the systems that are installed."""

import json
import shutil
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest

import certalg
from certalg.cli import main
from certalg.testing import runs

RIGHT = """
import os, sys, certalg
ring = {"variables": os.environ["CERTALG_VARIABLES"], "field": os.environ["CERTALG_FIELD"]}
print(certalg.groebner(sys.stdin.read(), **ring).value)
"""
ECHO = "import sys; print(sys.stdin.read())"
ONCE = "import os, sys; os.path.exists('ran') and sys.exit('broken'); open('ran', 'w')\n" + RIGHT


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(runs, "SHRINKING_SECONDS", 0.5)


def run(*options, task="groebner", code=None):
    program = [] if code is None else ["--", sys.executable, "-c", code]
    return main(["test", task, *options, *program])


def test_a_right_program_passes(capsys):
    ring = ["--variables", "a,b", "--field", "GF(5)"]
    assert run("--examples", "2", "--json", "--junit", "r.xml", *ring, code=RIGHT) == 0
    report = json.loads(capsys.readouterr().out)
    assert (report["status"], report["passed"]) == ("passed", 2)
    assert ElementTree.parse("r.xml").getroot().get("failures") == "0"


def test_a_wrong_answer_is_proved_wrong(capsys):
    assert run("-o", "c.json", "--json", "--junit", "r.xml", code=ECHO) == 1
    failure = json.loads(capsys.readouterr().out)["failure"]
    assert failure["kind"] == "counterexample"
    assert failure["certificate"] == json.loads(Path("c.json").read_text())
    assert certalg.verify(Path("c.json")).holds is False
    assert ElementTree.parse("r.xml").find(f"testcase[@name='{failure['family']}']/failure") is not None


@pytest.mark.parametrize(
    ("task", "code", "words"),
    [
        ("is_stable", "print('True')", "the answer is no"),
        ("groebner", ONCE, "the exit code 1: broken"),
        ("groebner", "import time; time.sleep(60)", "within 3 s"),
    ],
    ids=["verdict", "crash", "hang"],
)
def test_other_failures(task, code, words, capsys):
    assert run("--timeout", "3", task=task, code=code) == 1
    assert words in capsys.readouterr().out


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["groebner", "--", "no-such-program"], "no-such-program was not found"),
        (["groebner", "--", sys.executable, "-c", "pass"], "no output"),
        (["groebner", "--", sys.executable, "-c", "print('1 +')"], "cannot be read"),
        (["groebner"], "give either --system"),
        (["smith_form", "--system", "sympy"], "a script can be written for groebner only"),
        (["is_stable", "--order", "lex", "--system", "sympy"], "--order does not apply"),
        (["groebner", "--field", "GF(2)", "--system", "sympy"], "need --variables"),
    ],
)
def test_errors(arguments, words, capsys):
    assert main(["test", *arguments]) == 2
    assert words in capsys.readouterr().err


@pytest.mark.slow
@pytest.mark.parametrize(
    ("system", "program", "task"),
    [
        ("singular", "Singular", "lift"),
        ("singular", "Singular", "left_inverse"),
        ("macaulay2", "M2", "lift"),
        ("sympy", sys.executable, "groebner"),
    ],
)
def test_a_system(system, program, task):
    if shutil.which(program) is None:
        pytest.skip(f"{program} is not installed")
    assert run("--system", system, "--examples", "12", task=task) == 0
