"""What a run covers, and what its failures say."""

import pickle
import signal
import threading
import time

import pytest
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.database import InMemoryExampleDatabase

import certalg
from certalg import InputError, Ring, testing
from certalg.tasks.index import task_named
from certalg.testing import check_implementation, families, runs


def unchanged(generators):
    return generators


def careless(generators):
    """Right, until a generator has three terms."""
    if max(len(f) for (f,) in generators) > 2:
        raise KeyError("three terms")
    return certalg.groebner(generators).value


def slow(generators):
    while max(len(f) for (f,) in generators) > 2:
        try:
            time.sleep(1)
        except Exception:
            continue
    return certalg.groebner(generators).value


@pytest.fixture
def database():
    settings.register_profile("previous", settings())
    settings.register_profile("remembering", settings(database=InMemoryExampleDatabase(), derandomize=False))
    settings.load_profile("remembering")
    yield
    settings.load_profile("previous")


def terms_in(failure):
    return sorted(len(f) for (f,) in failure.problem)


def test_a_run_says_what_it_covered(capsys):
    names = [family.name for family in families.of("groebner")]
    reports = []
    check_implementation("groebner", certalg.groebner, max_examples=len(names), report=reports.append)
    assert {name: dict(counts) for name, counts in reports[0].sizes.items()} == {
        name: {1: 1} for name in names
    }
    assert capsys.readouterr().err == ""
    assert check_implementation("groebner", function=certalg.groebner, max_examples=2) is None
    said = capsys.readouterr().err.splitlines()
    assert said[0].startswith("certalg checked 2 answers to groebner")
    assert [line.split(maxsplit=1) for line in said[2:4]] == [[names[1], "1 of size 1"], [names[2], "none"]]


@pytest.mark.parametrize("ring", [Ring("a, b", "GF(3)"), Ring("t", "QQ(sqrt(2))")], ids=str)
def test_a_ring_narrows_the_problems(ring):
    seen = set()

    def spy(generators):
        seen.add(generators.ring)
        return certalg.groebner(generators)

    check_implementation("groebner", spy, ring=ring, max_examples=12)
    assert seen == {ring}


def test_a_wrong_answer_comes_with_a_test():
    with pytest.raises(testing.Counterexample) as caught:
        check_implementation("groebner", unchanged, order="lex")
    assert sum(terms_in(caught.value)) <= 4
    namespace = {"unchanged": unchanged}
    exec(caught.value.test, namespace)  # noqa: S102
    with pytest.raises(testing.Counterexample) as again:
        namespace["test_groebner"]()
    assert again.value.result.certificate.to_dict() == caught.value.result.certificate.to_dict()
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)


def test_a_crash_is_shrunk_and_keeps_its_class():
    with pytest.raises(KeyError, match="KeyError: 'three terms'") as caught:
        check_implementation("groebner", careless)
    assert isinstance(caught.value, testing.Crash)
    assert terms_in(caught.value) == [3]
    assert pickle.loads(pickle.dumps(caught.value)).problem == caught.value.problem


def test_an_answer_that_cannot_be_read():
    with pytest.raises(testing.Crash, match="cannot be read"):
        check_implementation("groebner", lambda generators: "1 +")


@pytest.mark.parametrize("in_thread", [False, True])
def test_a_hang_is_interrupted(in_thread, monkeypatch):
    monkeypatch.setattr(runs, "SHRINKING_SECONDS", 0)
    caught = []

    def check():
        with pytest.raises(testing.Hang, match=r"within 0\.3 s") as raised:
            check_implementation("groebner", slow, deadline=0.3)
        caught.append(raised.value)

    handler = signal.getsignal(signal.SIGALRM)
    if in_thread:
        thread = threading.Thread(target=check)
        thread.start()
        thread.join()
    else:
        check()
    assert "just(problem), deadline=0.3" in caught[0].test
    assert signal.getsignal(signal.SIGALRM) == handler


@pytest.mark.parametrize("problems", [None, testing.ideals()], ids=["default", "own"])
def test_shrinking_ends_although_the_function_does_not(problems, monkeypatch):
    monkeypatch.setattr(runs, "SHRINKING_SECONDS", 0.3)
    calls = []

    def once(generators):
        calls.append(generators)
        while len(calls) > 1:
            time.sleep(1)
        raise ValueError("at once")

    with pytest.raises(testing.Crash, match="at once") as caught:
        check_implementation("groebner", once, problems)
    assert caught.value.problem == calls[0]


def test_shrinking_keeps_what_the_function_may_assume():
    """A matrix without an inverse would fail too, and be smaller."""
    run = runs.Run(task_named("left_inverse"), lambda matrix: matrix.T, None, {})
    failure = run.failure_on(certalg.matrix(["x^2 + 1", "x^2"]), {})
    smaller = run.shrunk(failure).problem
    assert smaller != failure.problem and certalg.left_inverse(smaller)


@pytest.mark.parametrize("problems", [None, families.swelling_coefficients()], ids=["default", "own"])
def test_a_failure_is_replayed_until_it_is_mended(database, problems):
    calls = []
    is_mended = False

    def basis(generators):
        calls.append(generators)
        return certalg.groebner(generators) if is_mended else generators

    with pytest.raises(testing.Counterexample) as caught:
        check_implementation("groebner", basis, problems)
    calls.clear()
    with pytest.raises(testing.Counterexample):
        check_implementation("groebner", basis, problems, seed=5)
    assert calls == [caught.value.problem]
    is_mended = True
    for expected in (2, 1):
        calls.clear()
        check_implementation("groebner", basis, problems, max_examples=1)
        assert len(calls) == expected


@pytest.mark.parametrize(
    ("task", "keywords", "message"),
    [
        ("groebner", {"deadline": 0}, "positive number"),
        ("groebner", {"max_examples": 0}, "max_examples"),
        ("groebner", {"size": 0}, "size"),
        ("groebner", {"order": "best"}, "order"),
        ("groebner", {"problems": st.just(["x"]), "ring": Ring("x")}, "give them to your strategy"),
        ("is_stable", {"ring": Ring("x", "GF(2)")}, "no default problems over GF"),
    ],
)
def test_bad_arguments_are_no_failure_of_the_function(task, keywords, message):
    with pytest.raises(InputError, match=message) as caught:
        check_implementation(task, unchanged, **keywords)
    assert not isinstance(caught.value, testing.Failure)
