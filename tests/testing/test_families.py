"""The default problems catch faulty algorithms, and certalg is right on all of them."""

import json

import pytest
from testing import faulty_algebra, faulty_analysis

import certalg
from certalg import testing
from certalg.tasks.index import all_tasks, task_named
from certalg.testing import families, runs
from certalg.testing.family import mixture_of
from certalg.testing.transcripts import from_data, to_data

FAULTY = faulty_algebra.FAULTY | faulty_analysis.FAULTY
MAIN_TASKS = ["groebner", "lift", "syzygies", "left_inverse", "complete", "factor_elementary", "is_stable"]
TASKS = [task.name for task in all_tasks()]


def own(name):
    task = task_named(name)
    options = {key: value for key, value in mixture_of(task).options.items() if key not in task.claim_options}
    return lambda *inputs: task.solve(*inputs, **options)


def test_each_main_task_has_three_faults():
    tasks = [task for task, _ in FAULTY.values()]
    assert [task for task in [*MAIN_TASKS, "is_paraunitary"] if tasks.count(task) < 3] == []


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("fault", FAULTY)
def test_a_fault_is_caught(fault, seed, monkeypatch):
    monkeypatch.setattr(runs, "SHRINKING_SECONDS", 0)
    with pytest.raises(testing.Counterexample) as caught:
        testing.check_implementation(*FAULTY[fault], seed=seed)
    assert certalg.verify(caught.value.result.certificate).holds is False


@pytest.mark.parametrize("task", TASKS)
def test_a_verdict_is_the_one_that_was_constructed(task):
    for family in families.of(task):
        problem = family.problem(size=1, seed=1)
        written = to_data(problem)
        assert to_data(from_data(json.loads(json.dumps(written)))) == to_data(family.problem(size=1, seed=1))
        result = own(task)(*problem) if isinstance(problem, tuple) else own(task)(problem)
        assert family.holds in (None, result.holds), family.name


@pytest.mark.slow
@pytest.mark.parametrize("task", TASKS)
def test_certalg_passes_its_own_check(task, monkeypatch):
    monkeypatch.setattr(runs, "SHRINKING_SECONDS", 0)
    reports = []
    count = 2 * len(families.of(task))
    testing.check_implementation(task, own(task), max_examples=count, report=reports.append)
    assert reports[0].total == count


@pytest.mark.parametrize("size", [2, 3])
def test_doubles_can_hold_extreme_coordinates(size):
    for seed in range(25):
        equations = families.extreme_coordinates.problem(size, seed)
        points = [solution.approximate() for solution in certalg.solve(equations).value]
        testing.assert_correct("solve", equations, points)


def test_every_family_is_public_and_states_its_aim():
    for task in TASKS:
        for family in families.of(task):
            assert family.aim and getattr(families, family.name).name == family.name
