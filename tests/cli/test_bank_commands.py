import json
from pathlib import Path

import numpy as np
import pytest
import scipy.io

FILES = {
    "h0": "1, 1",
    "h1": "1\n-1",
    "both": "1, 1\n1, -1",
    "late": "-1, 1",
    "unit": "0.6, 0.8",
    "long": "1,2,3,5,1,4",
}


@pytest.mark.parametrize(
    ("arguments", "code"),
    [
        ("synthesis h0 h1 --sampling 2 --polyphase", 0),
        ("synthesis both --stacked --sampling 2 --support 2", 0),
        ("synthesis h0 h1 long --sampling 2 --all", 0),
        ("synthesis h0 h0 --sampling 2", 1),
        ("complete both --sampling quincunx --origin centre", 1),
        ("complete long --sampling 2", 0),
        ("complete unit --sampling 2 --orthogonal", 0),
        ("check h0 h1 --synthesis h0 late --sampling 2 --up-to-scale", 0),
        ("check h0 h1 --synthesis h0 h1 --sampling 2 --tolerance 0.1", 1),
        ("paraunitary h0 h1 --sampling 2 --up-to-scale", 0),
        ("orthogonalize h0 h1 --sampling 2", 0),
        ("lifting h0 h1 --sampling 2", 0),
        ("deconvolve h0 h1", 0),
        ("converter long --up 3 --sampling 2", 0),
    ],
)
def test_actions(run, arguments, code):
    assert run("bank", *arguments.split(), **FILES)[0] == code
    assert json.loads(run("bank", *arguments.split(), "--json", "-o", "c.json")[1])["holds"] == (code == 0)
    assert run("verify", "c.json")[0] == run("show", "c.json")[0] == 0
    assert run("bank", *arguments.split(), "--latex")[0] == code


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("synthesis h0 --sampling 2", "too few channels"),
        ("synthesis h0 h1", "needs --sampling"),
        ("synthesis both --sampling 1,2;2,4", "singular"),
        ("lifting h0 h1 --sampling 2 --all", "--all does not apply"),
        ("lifting h0 h1 --sampling 2 --save out.npy", "needs an answer that is a filter bank"),
        ("synthesis missing.npy --sampling 2", "missing.npy: cannot read"),
    ],
)
def test_errors(run, arguments, message):
    code, _, errors = run("bank", *arguments.split(), **FILES)
    assert (code, message in errors) == (2, True)


def test_binary_files_in_and_out(run):
    np.save("h0.npy", [1.0, 1.0])
    scipy.io.savemat("h1.mat", {"h": [1, -1]})
    assert (
        run("bank", "synthesis", "h0.npy", "h1.mat", "--sampling", 2, "--save", "g.npy", "--plot", "g.png")[0]
        == 0
    )
    assert np.load("g.npy").tolist() == [[0.5, 0.5], [-0.5, 0.5]]
    assert Path("g.png").exists()


@pytest.mark.parametrize("option", ["--up-to-scale", "--factor", "--complete", "--near"])
def test_paraunitary(run, option):
    text = "(1 + z)/sqrt(8) + 1/sqrt(8) - z/sqrt(8)\nz/sqrt(2)"
    assert run("paraunitary", "H", option, "-o", "c.json", H=text)[0] == run("show", "c.json")[0] == 0
    assert json.loads(run("paraunitary", "H", option, "--json")[1])["holds"]
