"""Inputs that once ended in a traceback, a long wait or a wrong reading. tools/fuzz.py looks for more."""

import pytest

import certalg
from certalg.errors import InputError, LimitExceeded
from certalg.formats import Text
from certalg.formats.scripts import system_named
from certalg.formats.scripts.dialect import Setting


def read(system, content):
    dialect, text = system_named(system), Text("input", content)
    return dialect.rows(text, dialect.setting(text) or Setting("input", ("x", "y")), None)


@pytest.mark.parametrize("entry", ["x - 1 + 2^(1/3)", "x^-1 + y"])
def test_singular_entries_choose_the_ring_when_none_is_declared(entry):
    assert read("singular", entry) == certalg.matrix(entry, variables="x, y")


@pytest.mark.parametrize(
    ("system", "content"),
    [
        ("singular", "x/gen(1)"),
        ("singular", "gen(1)*gen(2)"),
        ("singular", "gen(3)/gen(1)"),
        ("singular", "gen(0)"),
        ("singular", "(gen(9999))^40"),
        ("singular", "matrix m[1][0] = x;"),
        ("macaulay2", "QQ[x, MonomialOrder => {Lex => ²}]\nideal(x)"),
        ("sympy", "GroebnerBasis([Poly(  )], x)"),
    ],
)
def test_it_is_refused(system, content):
    with pytest.raises(InputError):
        read(system, content)


def test_short_vectors_do_not_make_a_huge_matrix():
    with pytest.raises(LimitExceeded):
        read("singular", ",".join(["gen(9999)"] * 500))


def test_inverses_of_large_algebraic_numbers():
    """Building this field spent seconds in Euclid's algorithm."""
    total = certalg.matrix("sqrt(222222222222222) + I + sqrt(3*I*sqrt(2))")[0, 0]
    ((_, number),) = total.scalar_terms()
    large = (number + 1) ** 60
    assert large * (1 / large) == 1
