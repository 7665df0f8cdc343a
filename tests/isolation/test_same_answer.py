"""A timeout changes nothing: not the certificate, not a warning, and not an error."""

import enum
import io
import itertools
import os
import pickle
import signal
import sys
import threading
import warnings
from collections import namedtuple
from collections.abc import Sequence
from contextlib import contextmanager
from fractions import Fraction
from functools import partial

import flint
import mpmath
import numpy as np
import pytest
import sympy
from sympy import GF, QQ, ZZ, Poly
from sympy.abc import a, x, y, z
from sympy.polys.matrices import DomainMatrix
from sympy.polys.orderings import ProductOrder, grevlex, lex

import certalg
from certalg import CertalgError, InputError, LimitExceeded, ReadingWarning, sympy_api
from certalg.isolation import launch, run_isolated

F = [x * y - 3, y**2 + 5 * x]
LARGE_PRIME = 2**89 - 1
BLOCKS = ProductOrder((lex, lambda m: m[:1]), (grevlex, lambda m: m[1:]))
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks")


@contextmanager
def second_thread():
    """While another thread runs, the child is a fresh interpreter and not a fork."""
    stop = threading.Event()
    thread = threading.Thread(target=stop.wait)
    thread.start()
    try:
        yield
    finally:
        stop.set()
        thread.join()


@contextmanager
def only_thread():
    """The test runner may have threads of its own."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(threading, "active_count", lambda: 1)
        yield


both_paths = pytest.mark.parametrize("path", [only_thread, second_thread])


def outcome(call, **limit):
    with warnings.catch_warnings(record=True) as said:
        warnings.simplefilter("always")
        try:
            result = call(**limit)
            answer = (getattr(result, "holds", True), result.certificate.data)
        except CertalgError as error:
            answer = (type(error), str(error))
    return answer, [str(each.message) for each in said if each.category is ReadingWarning]


def same_outcome(call):
    direct = outcome(call)
    for path in (only_thread, second_thread):
        with path():
            assert outcome(call, timeout=120) == direct, path.__name__
    return direct


def basis_of(*polynomials, **options):
    return partial(certalg.groebner, list(polynomials), **options)


def with_wrong_element(basis):
    return sympy.GroebnerBasis._new([*basis.polys[:-1], basis.polys[-1] + 1], basis._options)


def horner(depth):
    f = x
    for _ in range(depth):
        f = sympy.Add(1, sympy.Mul(x, f, evaluate=False), evaluate=False)
    return f


def rows_of_own_classes(**limit):
    class Rows(Sequence):
        def __len__(self):
            return 2

        def __getitem__(self, k):
            return [row("x", Half(1, 2)), row(Variable("y"), 1)][k]

    class Half(Fraction):
        pass

    class Variable(sympy.Symbol):
        pass

    class Order(enum.StrEnum):
        LEX = "lex"

    row = namedtuple("row", "left right")
    return certalg.groebner(Rows(), Order.LEX, **limit)


def unknown_object(**limit):
    class Unknown:
        pass

    return certalg.groebner(["x", Unknown()], **limit)


def nested(depth):
    items = ["x"]
    for _ in range(depth):
        items = [items, items]
    return items


def circular():
    items = []
    items.append(items)
    return items


def library(name):
    return pytest.importorskip(name)


def ring_gens(domain, order=lex):
    return sympy.ring("v, u", domain, order)[1:]


def small_residues():
    (t,) = flint.nmod_mpoly_ctx.get(["x"], modulus=7, ordering="degrevlex").gens()
    return [t * t - 1, flint.nmod_poly([6, 1], 7), flint.nmod(0, 7), flint.nmod_mat([[0]], 7)[0, 0]]


def large_residues():
    (t,) = flint.fmpz_mod_mpoly_ctx.get(["x"], modulus=LARGE_PRIME).gens()
    return [t * t - 1, flint.fmpz_mod_poly_ctx(LARGE_PRIME)([-1, 1]), flint.fmpz_mod_ctx(LARGE_PRIME)(0)]


# Each has the verdict, or a part of the error.
CASES = {
    "modulus": (partial(certalg.lift, [Poly(x + 1, x, modulus=2)], Poly(x**2 + 1, x, modulus=2)), True),
    "large modulus": (basis_of(*(Poly(f, x, y, modulus=LARGE_PRIME) for f in F)), True),
    "order of gens": (basis_of(*(Poly(f, z, y, x) for f in F), order="lex"), True),
    "parameters": (partial(certalg.lift, [Poly(a * x, x, domain=QQ.frac_field(a))], x), True),
    "ring of coefficients": (partial(certalg.lift, [Poly(a * x, x)], x), False),
    "algebraic domains": (
        basis_of(Poly(x - sympy.sqrt(2), x, extension=True), Poly(y + sympy.I, y, domain="QQ_I")),
        True,
    ),
    "inexact domains": (
        basis_of(Poly(x - 0.1, x), Poly(y - 0.3j, y), Poly(z - sympy.Float("0.1", 40), z, domain="EX")),
        True,
    ),
    "equation": (basis_of(sympy.Eq(x, x, evaluate=False), sympy.Eq(y**2, 2)), True),
    "unevaluated": (basis_of(sympy.Add(x, -x, y, evaluate=False)), True),
    "uncancelled": (partial(certalg.left_inverse, [sympy.Mul(z**2, 1 / z, evaluate=False)]), True),
    "deep expression": (basis_of(horner(150)), True),
    "indexed and roots": (
        basis_of(sympy.IndexedBase("w")[1] - sympy.CRootOf(x**3 - x - 1, 0), x - sympy.GoldenRatio),
        True,
    ),
    "assumptions": (partial(certalg.solve, [sympy.Symbol("p", positive=True) ** 2 - 1]), True),
    "two symbols of one name": (basis_of(x, sympy.Symbol("x", real=True)), "two different symbols"),
    "function": (basis_of(sympy.Function("f")(x)), "f(...) is not supported"),
    "right basis": (
        partial(
            certalg.audit,
            "groebner",
            [Poly(f, x, y, modulus=7) for f in F],
            sympy.groebner(F, x, y, modulus=7),
        ),
        True,
    ),
    "wrong basis": (
        partial(certalg.audit, "groebner", F, with_wrong_element(sympy.groebner(F, x, y))),
        False,
    ),
    "order of a basis": (partial(certalg.audit, "groebner", F, sympy.groebner(F, y, x, order="grlex")), True),
    "basis in blocks": (partial(certalg.groebner, sympy.groebner(F, x, y, order=BLOCKS)), True),
    "certified basis": (lambda **limit: certalg.audit("groebner", F, sympy_api.groebner(F), **limit), True),
    "ring elements": (basis_of(*(g**2 + 9 for g in ring_gens(GF(7), BLOCKS))), True),
    "field elements": (partial(certalg.lift, [1 / sympy.field("a", ZZ)[1]], "x"), True),
    "domain matrix": (partial(certalg.left_inverse, DomainMatrix([[GF(3)(2)]], (1, 1), GF(3))), True),
    "matrices": (
        partial(certalg.lift, sympy.ImmutableMatrix([[x, 1]]), sympy.SparseMatrix([[x * y, y]])),
        True,
    ),
    "keywords": (basis_of(*F, variables=(y, x), field=GF(5), order=[("lex", [y]), ("lex", [x])]), True),
    "field keyword": (basis_of(x**2 - 2, field=QQ.algebraic_field(sympy.sqrt(2))), True),
    "order object": (basis_of(*F, order=lex), "order"),
    "method": (
        lambda **limit: certalg.groebner("x^2 + 1", field="GF(2)").normal_form(
            Poly(x**3, x, modulus=2), **limit
        ),
        True,
    ),
    "sympy_api": (partial(sympy_api.groebner, F, x, y, modulus=7, order=BLOCKS), True),
    "mpmath": (partial(certalg.audit, "solve", ["x - 1/2"], [[mpmath.mpf("0.5")]]), True),
    "flint over QQ": (basis_of(flint.fmpz_poly([-1, 0, 1]), flint.fmpq_poly([-1, 1], 3)), True),
    "flint modulo 7": (basis_of(*small_residues()), True),
    "flint modulo a large prime": (basis_of(*large_residues()), True),
    "flint matrices": (partial(certalg.lift, flint.fmpz_mat([[1, 2]]), flint.fmpq_mat([[2, 4]])), True),
    "modular matrices": (
        partial(
            certalg.lift, flint.nmod_mat([[1, 2]], 3), flint.fmpz_mod_mat([[2, 1]], flint.fmpz_mod_ctx(3))
        ),
        True,
    ),
    "ball": (basis_of(flint.arb(1)), "cannot read an object of type arb"),
    "array of objects": (partial(certalg.groebner, np.array([Poly(x + 3, x, modulus=2), 0], object)), True),
    "scipy": (lambda **limit: certalg.is_stable(library("scipy.signal").dlti([1], [1, -2]), **limit), False),
    "control": (lambda **limit: certalg.is_stable(library("control").tf(1, [1, 2]), **limit), True),
    "control's states": (
        lambda **limit: certalg.is_stable(library("control").ss(-2, 1, 1, 0, 0.1), **limit),
        False,
    ),
    "wavelet": (lambda **limit: certalg.groebner(library("pywt").Wavelet("haar"), **limit), "Wavelet"),
    "pandas": (lambda **limit: certalg.groebner(library("pandas").DataFrame([[1]]), **limit), "DataFrame"),
    "iterators": (
        lambda **limit: certalg.audit(
            "groebner", (f for f in ["x", "y"]), map(str, [y, x]), variables=iter("yx"), **limit
        ),
        True,
    ),
    "endless iterator": (lambda **limit: certalg.groebner(itertools.count(), **limit), "100,000 items"),
    "views": (partial(certalg.groebner, {1: "x"}.values(), variables={"y": 0, "x": 1}.keys()), True),
    "open file": (partial(certalg.groebner, io.StringIO("x")), "generators: an open file is not read"),
    "own classes": (rows_of_own_classes, True),
    "unknown class": (unknown_object, "row 2, column 1: cannot read an object of type Unknown"),
    "lambda": (basis_of(lambda: 0), "cannot read an object of type function"),
    "deep lists": (partial(certalg.is_feasible, nested(5000)), "nested more than 64 deep"),
    "circular list": (partial(certalg.audit, "solve", ["x"], circular()), "claimed: a list contains itself"),
}


@pytest.mark.parametrize("name", CASES)
def test_every_path_gives_one_outcome(name):
    call, expected = CASES[name]
    (verdict, content), _ = same_outcome(call)
    assert expected in content if isinstance(expected, str) else verdict is expected, content


def test_warnings_come_from_the_child():
    _, said = same_outcome(partial(certalg.lift, [Poly(a * x, x)], x))
    assert len(said) == 1
    assert "a is a parameter" in said[0]


@both_paths
def test_the_right_answer_of_an_audit_is_solved_for_in_the_same_ring(path):
    column = [Poly(x, x, modulus=2), Poly(x + 1, x, modulus=2)]
    with path():
        result = certalg.audit("left_inverse", column, [[1, 0]], timeout=120)
    inverse = certalg.matrix([[1, 1]], variables="x", field="GF(2)")
    assert pickle.loads(pickle.dumps(result)).value == inverse
    assert result.value == inverse


def test_code_that_cannot_be_sent_is_refused():
    class Renamed(sympy.Symbol):
        def _sympystr(self, printer):
            return "other"

    with second_thread(), pytest.raises(InputError, match=r"Renamed\._sympystr cannot be sent"):
        certalg.groebner([Renamed("x")], timeout=120)
    with second_thread():
        assert certalg.groebner(certalg.matrix([Renamed("x")]), timeout=120).value == certalg.matrix("other")


@pytest.mark.parametrize("items", [nested(5000), circular()], ids=["deep", "circular"])
def test_lists_without_an_end_are_refused_everywhere(items):
    for call in (
        partial(certalg.matrix, items),
        partial(certalg.matrix, "x", variables=items),
        partial(certalg.problem, "is_feasible", items),
        partial(certalg.solve, ["x"], field=items),
    ):
        with pytest.raises(InputError, match="list"):
            call()


def test_a_deep_list_inside_an_object_is_refused_on_the_way():
    with second_thread(), pytest.raises(InputError, match="nested too deeply"):
        run_isolated(partial(len, nested(50_000)))


@pytest.fixture
def ignored_children():
    previous = signal.signal(signal.SIGCHLD, signal.SIG_IGN)
    yield
    signal.signal(signal.SIGCHLD, previous)


@on_linux
@both_paths
def test_children_may_be_ignored(path, ignored_children):
    with path():
        assert certalg.left_inverse(["x", "1 - x"], timeout=120).holds
        with pytest.raises(LimitExceeded, match="time limit"):
            run_isolated(signal.pause, 0.3)
        with pytest.raises(CertalgError, match="without an answer"):
            run_isolated(os.abort)


@on_linux
@both_paths
def test_a_child_that_is_gone_is_not_signalled(path, ignored_children, monkeypatch, tmp_path):
    signalled = []
    with path(), open(tmp_path / "log", "wb") as log:
        child = launch.launch(os.getpid, None, log)
    child.begin()
    with child.channel:
        _, pid = pickle.load(child.channel)
    with pytest.raises(ChildProcessError):
        os.waitpid(pid, 0)
    monkeypatch.setattr(os, "kill", lambda *call: signalled.append(call))
    monkeypatch.setattr(signal, "pidfd_send_signal", lambda *call: signalled.append(call), raising=False)
    child.kill()
    assert (child.wait(), signalled) == (0, [])
