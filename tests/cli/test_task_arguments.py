"""audit and verify --expect, for the tasks whose inputs are more than matrices."""

import json

import pytest

FILES = {
    "h0": "1, 1",
    "h1": "1, -1",
    "both": "1, 1\n1, -1",
    "late": "-1, 1",
    "halves": "0.5, 0.5\n-0.5, 0.5",
    "long": "1, 2, 3, 5, 1, 4",
    "one": "[0, 1]",
    "steps": "# Haar\nx0 += x1\nx1 -= (1/2) * x0\nx0 *= 1\nx1 *= -2\n",
    "cusp": "x - t^2\ny - t^3\n",
    "curve": "y^2 - x^3\n",
    "B": "3 - x - y",
    "bracket": "1.4, 1.6",
    "number": "1\n",
}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("arguments", "code"),
    [
        ("synthesis_bank h0 h1 --sampling 2 --claimed h0 late", 1),
        ("synthesis_bank h0 h1 --sampling 2 --claimed h0 late --up-to-scale", 0),
        ("synthesis_bank both --stacked --sampling 2 --claimed halves", 0),
        ("synthesis_bank h0 h0 --sampling 2 --verdict no", 0),
        ("deconvolution_filters h0 h1 --claimed one one --up-to-scale", 0),
        ("least_energy_synthesis both --stacked --sampling 2 --support 2 --claimed halves", 0),
        ("complete_bank h0 --sampling 2 --claimed h1", 0),
        ("complete_bank h0 --sampling 2 --origin 1 --claimed h1 h0", 1),
        ("complete_bank h0 --sampling 2 --origin 1 --claimed h1 h0 --claimed-origin 1", 0),
        ("invert_rate_converter h0 --up 2 --sampling 1 --claimed one", 0),
        ("invert_rate_converter long --up 3 --sampling 2 --claimed one", 1),
        ("check_reconstruction h0 h1 --sampling 2 --synthesis h0 late --verdict yes", 1),
        ("lifting_steps h0 h1 --sampling 2 --claimed steps", 0),
        ("lifting_steps h1 h0 --sampling 2 --claimed steps", 1),
        ("eliminate cusp --eliminate t --claimed curve", 0),
        ("normal_form cusp curve --claimed number", 1),
        ("dimension cusp --claimed number", 0),
        ("standard_monomials cusp --max-degree 0 --claimed number", 0),
        ("stability_radius B --claimed bracket", 0),
    ],
)
def test_audits(run, arguments, code):
    status, printed, errors = run("audit", *arguments.split(), "--json", "-o", "c.json", **FILES)
    assert (status, json.loads(printed).get("reason") is None) == (code, not code), errors
    assert run("verify", "c.json")[0] == run("show", "c.json")[0] == 0


def test_the_printed_lifting_steps_pass(run):
    printed = run("bank", "lifting", "h0", "h1", "--sampling", 2, **FILES)[1]
    assert run("audit", "lifting_steps", "h0", "h1", "--sampling", 2, "--claimed", "out", out=printed)[0] == 0


@pytest.mark.slow
@pytest.mark.parametrize(
    ("command", "task", "arguments"),
    [
        ("bank synthesis", "synthesis_bank", "h0 h1 --sampling 2 --origin 1"),
        ("bank synthesis", "least_energy_synthesis", "h0 h1 --sampling 2 --support 4"),
        ("bank synthesis --all", "synthesis_banks", "h0 h1 --sampling 2"),
        ("bank deconvolve", "deconvolution_filters", "h0 h1"),
        ("bank complete", "complete_bank", "h0 --sampling 2"),
        ("bank lifting", "lifting_steps", "h0 h1 --sampling 2"),
        ("bank converter", "invert_rate_converter", "h0 --up 3 --sampling 2"),
        ("bank check", "check_reconstruction", "h0 h1 --sampling 2 --synthesis h1 late --tolerance 0.1"),
        ("groebner", "eliminate", "cusp --eliminate x"),
    ],
)
def test_expect(run, command, task, arguments):
    words, (first, *others) = command.split(), arguments.split()
    run(*words[:2], first, *others, *words[2:], "-o", "c.json", **FILES)
    assert run("verify", "c.json", "--expect", task, first, *others)[0] == 0
    assert run("verify", "c.json", "--expect", task, "curve" if first == "cusp" else "long", *others)[0] == 1


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("audit synthesis_bank h0 h1 --claimed h0 h1", "synthesis_bank needs --sampling"),
        ("audit eliminate cusp --claimed curve", "eliminate needs --eliminate"),
        ("audit groebner cusp --sampling 2 --claimed curve", "--sampling does not apply to groebner"),
        ("audit groebner cusp --claimed curve --claimed-origin 1", "claimed taps only"),
        ("audit invert_rate_converter h0 h1 --up 2 --sampling 1 --claimed one", "one filter, not 2"),
        ("audit lifting_steps h0 h1 --sampling 2 --claimed h0", "h0, line 1"),
        ("verify h0 --sampling 2", "--expect: add that"),
    ],
)
def test_errors(run, arguments, message):
    code, _, errors = run(*arguments.split(), **FILES)
    assert (code, message in errors) == (2, True), errors


def test_printed_steps_in_doubles_pass_within_their_tolerance(run):
    printed = run("bank", "lifting", "db2", "--tolerance", "1e-9")[1]
    assert (
        run("audit", "lifting_steps", "db2", "--claimed", "out", "--tolerance", "1e-9", out=printed)[0] == 0
    )
