"""Every task has a checker, a proof page, samples, an audit and a command."""

import json
from inspect import signature
from pathlib import Path

import pytest
from forging import verdict_of

import certalg
from certalg.cli import main
from certalg.tasks.index import all_tasks, task_named
from certalg.tasks.options import ALL_OPTIONS
from certalg.verifier.checkers import KINDS

ROOT = Path(__file__).parents[2]
TASKS = all_tasks()
FILES = {
    "column": "x\n1 - x",
    "row": "x, 1 - x",
    "square": "1, x\n0, 1",
    "ideal": "x^2\ny^2",
    "x": "x",
    "condition": "x > 1",
    "parabola": "x^2 + 1",
    "filter": "4 - x - y",
    "fraction": "1/(4 - x - y)",
    "unit column": "3/5\n4/5*x",
    "determinants": "1\n1",
    "low": "1, 1",
    "mask": "0, 1/2, 1, 3",
    "high": "1, -1",
    "other": "2, 1",
    "taps": "1, 2, 3, 4",
    "symmetric": "2, 5, 2",
    "dual low": "1/2, 1/2",
    "dual high": "-1/2, 1/2",
}
HAAR = ["low", "high", "--sampling", "2"]
PAIR = [*HAAR, "--synthesis", "dual low", "dual high"]
CONVERTER = ["taps", "--up", "3", "--sampling", "2"]
# The arguments that follow the task's command; and if they differ, those that state it for audit and verify.
ARGUMENTS = {
    "groebner": (["ideal"],),
    "normal_form": (["x", "ideal"], ["ideal", "x"]),
    "dimension": (["ideal"],),
    "standard_monomials": (["ideal"],),
    "eliminate": (["x", "ideal"], ["ideal", "--eliminate", "x"]),
    "solve": (["ideal"],),
    "real_roots": (["x"],),
    "lift": (["column", "x"],),
    "syzygies": (["ideal"],),
    "intersect": (["ideal", "x"],),
    "quotient": (["ideal", "x"],),
    "saturate": (["ideal", "x"],),
    "same_module": (["ideal", "ideal"],),
    "left_inverse": (["column"],),
    "right_inverse": (["row"],),
    "complete": (["column"],),
    "left_inverses": (["column"],),
    "free_syzygies": (["ideal"],),
    "factor_elementary": (["square"],),
    "reduce_column": (["column"],),
    "normalize_laurent": (["filter"],),
    "causal_conversion": (["column"],),
    "factor_matrix": (["square", "--determinant", "1", "--determinant", "1"], ["square", "determinants"]),
    "right_divisor": (["column"],),
    "left_divisor": (["row"],),
    "common_right_divisor": (["row", "square"], ["square", "row"]),
    "common_left_divisor": (["column", "square"], ["square", "column"]),
    "gcd": (["ideal"],),
    "is_minor_prime": (["ideal"],),
    "is_zero_prime": (["column"],),
    "hermite_form": (["square"],),
    "smith_form": (["square"],),
    "smith_mcmillan_form": (["parabola"],),
    "bezout_identity": (["x", "filter"], ["filter", "x"]),
    "primitive_factorization": (["x", "square"], ["square", "--variable", "x", "--side", "right"]),
    "matrix_fraction": (["fraction"],),
    "is_structurally_stable": (["fraction"],),
    "is_stable": (["filter"],),
    "stability_radius": (["0.1", "filter"], ["filter"]),
    "gain_bound": (["filter"],),
    "gain_exceeds": (["0.25", "filter"], ["filter", "--level", "0.25"]),
    "stable_range": (["filter", "--parameter", "x", "--convention", "delay"],),
    "stable_on_box": (["filter", "--parameter", "x=0:1", "--convention", "delay"],),
    "stays_stable": (["0.25", "filter"], ["filter", "--step", "0.25"]),
    "response_range": (["low", "--band", "0:1/2"],),
    "meets_mask": (["low", "mask"],),
    "is_paraunitary": (["unit column"],),
    "factor_paraunitary": (["unit column"],),
    "complete_paraunitary": (["unit column"],),
    "paraunitary_near": (["unit column"],),
    "synthesis_bank": (HAAR,),
    "synthesis_banks": (HAAR,),
    "deconvolution_filters": (["low", "other"],),
    "least_energy_synthesis": (["2", *HAAR], [*HAAR, "--support", "2"]),
    "complete_bank": (["low", "--sampling", "2"],),
    "invert_rate_converter": (CONVERTER,),
    "check_reconstruction": (PAIR,),
    "lifting_steps": (HAAR,),
    "spectral_factor": (["symmetric"],),
    "mcclellan": (["symmetric"], ["symmetric", "diamond"]),
    "is_nonnegative": (["x", "--where", "x >= 1"],),
    "is_feasible": (["condition"],),
    "minimum": (["x", "--where", "x = 1", "--width", "0.1"],),
    "sum_of_squares": (["parabola"],),
}
each_task = pytest.mark.parametrize("task", TASKS, ids=lambda task: task.name)


def test_every_kind_belongs_to_a_task():
    assert {kind for task in TASKS for kind in task.kinds} == KINDS.keys() - {"audit"}
    assert {task.name for task in TASKS} == ARGUMENTS.keys()


@each_task
def test_its_module_and_its_function_have_its_name(task):
    assert all(task_named(name) is task for name in (task.name, *task.aliases))
    assert task.state.__module__.endswith(f".{task.name}")
    assert getattr(certalg, task.name, None) is task.solve or hasattr(certalg.GroebnerResult, task.name)


@each_task
def test_it_has_a_checker_a_proof_page_and_samples(task):
    for kind in task.kinds:
        page = (ROOT / "proofs" / KINDS[kind].page).read_text("utf-8")
        assert f"`{kind}`" in page
        samples = [json.loads(path.read_bytes()) for path in (ROOT / "proofs" / "samples").glob(f"{kind}-*")]
        assert any(sample["holds"] for sample in samples)
        assert all(verdict_of(sample).kind == kind for sample in samples)


@each_task
def test_its_options_are_its_keywords(task):
    """A later input may be a file instead, and the ring and the origin have flags that every task shares."""
    keywords = {*list(signature(task.state).parameters)[1:], *task.later_inputs, *task.claim_options}
    offered = {option.keyword for option in task.options}
    later = {*list(signature(task.state).parameters)[1 : 1 + len(task.later_inputs)], *task.later_inputs}
    assert offered <= keywords
    assert keywords - offered - later <= {"ring", "field", "origin"}
    assert set(task.options) <= set(ALL_OPTIONS)


@each_task
def test_the_verifier_has_a_rule_for_each_answer_that_it_judges(task):
    assert task.judge is None or KINDS[task.kinds[0]].audit is not None


@pytest.mark.slow
@each_task
def test_its_command_writes_a_certificate_and_audit_agrees(task, tmp_path, monkeypatch, quick_children):
    monkeypatch.chdir(tmp_path)
    for name, text in FILES.items():
        Path(name).write_text(text)
    own, stated = ARGUMENTS[task.name][0], ARGUMENTS[task.name][-1]
    assert main([*task.command.split(), *own, "-o", "c.json"]) == 0
    assert json.loads(Path("c.json").read_bytes())["kind"] in task.kinds
    assert main(["verify", "c.json", "--expect", task.name, *stated]) == 0
    assert main(["audit", task.name, *stated, "--verdict", "no"]) == 1
