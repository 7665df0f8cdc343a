"""No command writes over a file that it reads."""

import sys
from pathlib import Path

import pytest

from certalg.cli import main


@pytest.mark.parametrize(
    "arguments",
    [
        ["lean", "-o", "input"],
        ["inverse", "-o", "./input"],
        ["stable", "-", "--plot", "input"],
        ["bank", "synthesis", "-", "--sampling", "1", "--save", "input"],
    ],
)
def test_the_file_on_standard_input_is_kept(arguments, run, monkeypatch, capsys):
    Path("input").write_text("1")
    with open("input") as file:
        monkeypatch.setattr(sys, "stdin", file)
        assert main(arguments) == 2
    assert "reads that file on standard input" in capsys.readouterr().err
    assert Path("input").read_text() == "1"


def test_another_file_is_replaced(run, monkeypatch):
    Path("input").write_text("1")
    Path("output").write_text("1")
    with open("input") as file:
        monkeypatch.setattr(sys, "stdin", file)
        assert main(["inverse", "-o", "output"]) == 0
    assert run("verify", "output")[0] == 0


def test_the_file_of_a_transform_is_kept(run):
    code, _, errors = run("mcclellan", "h", "--transform", "F", "-o", "F", h="1, 2, 1", F="cos(w1)*cos(w2)")
    assert code == 2
    assert "uses that file" in errors
    assert Path("F").read_text() == "cos(w1)*cos(w2)"
