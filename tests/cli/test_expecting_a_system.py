"""The options that state a question about a system mean the same to `verify --expect`."""

from pathlib import Path

import pytest

from certalg.cli import main

CONTINUOUS = ["--convention", "continuous"]


@pytest.mark.parametrize(
    ("command", "task", "text", "options", "status"),
    [
        ("gains", "stable_range", "1/(s + 1)^3", CONTINUOUS, 0),
        ("robust", "is_stable", "s + k", [*CONTINUOUS, "--parameter", "k=1:2"], 0),
        ("stable", "is_stable", "1, 0, 0, 1, 0.5, 0\n1, 0, 0, 1, 0, 0.25", ["--sos"], 0),
        ("stable", "is_stable", "s^2/(s + 1)", CONTINUOUS, 1),
    ],
)
def test_the_same_options_state_the_same_problem(
    command, task, text, options, status, tmp_path, monkeypatch, quick_children
):
    monkeypatch.chdir(tmp_path)
    Path("system").write_text(text)
    assert main([command, "system", *options, "-o", "c.json"]) == status
    assert main(["verify", "c.json", "--expect", task, "system", *options]) == 0
