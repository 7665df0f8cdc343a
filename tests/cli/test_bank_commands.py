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


@pytest.mark.slow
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


@pytest.mark.slow
@pytest.mark.parametrize("option", ["--up-to-scale", "--factor", "--complete", "--near"])
def test_paraunitary(run, option):
    text = "(1 + z)/sqrt(8) + 1/sqrt(8) - z/sqrt(8)\nz/sqrt(2)"
    assert run("paraunitary", "H", option, "-o", "c.json", H=text)[0] == run("show", "c.json")[0] == 0
    assert json.loads(run("paraunitary", "H", option, "--json")[1])["holds"]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("arguments", "kind"),
    [
        ("synthesis db2", "approximate_inverse"),
        ("synthesis db2 --sampling 1", "approximate_inverse"),
        ("synthesis db2 --support 4", "approximate_least_energy"),
        ("deconvolve echo", "approximate_inverse"),
        ("converter echo --up 1 --sampling 1", "approximate_converter"),
        ("lifting bior2.2", "approximate_lifting"),
        ("factor db2", "approximate_stages"),
        ("check db2", "check_reconstruction"),
        ("paraunitary db2", "is_paraunitary"),
        ("orthogonalize db2", "paraunitary_near"),
        ("complete low --sampling 2", "approximate_inverse"),
        ("complete low --sampling 2 --orthogonal", "is_paraunitary"),
    ],
)
def test_each_action_takes_a_tolerance(run, arguments, kind):
    low = "0.48296291314469, 0.83651630373747, 0.22414386804186, -0.12940952255092"
    code, output, _ = run("bank", *arguments.split(), "--tolerance", "1e-9", "--json", echo="1, 0.1", low=low)
    report = json.loads(output)
    assert (code, report["kind"]) == (0, kind)
    if arguments.startswith("complete"):
        assert len(report["answer"]) == 2


def test_a_wavelet_by_name(run):
    code, output, _ = run("bank", "lifting", "db2")
    assert code == 1 and "tolerance" in output
    assert run("audit", "synthesis_bank", "db2", "--claimed", "db2", "--tolerance", "1e-9")[0] == 0
    assert "omit --origin" in run("bank", "lifting", "db2", "--origin", "1")[2]
    assert "not a discrete wavelet" in run("bank", "lifting", "db99")[2]
    assert "needs --sampling" in run("bank", "lifting", "db2", db2="1, 1")[2]
    assert "distance" in run("bank", "orthogonalize", "sym3", "--tolerance", "1e-16")[2]
