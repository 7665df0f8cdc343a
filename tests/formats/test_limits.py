"""Small inputs that would take huge time or memory are refused; large honest ones are read."""

from decimal import Decimal
from math import comb

import flint
import numpy as np
import pytest
import sympy

from certalg.errors import InputError, LimitExceeded
from certalg.formats import read_matrix, read_polynomial

x = sympy.Symbol("x")


def doubled(times):
    expression = x + 1
    for _ in range(times):
        expression = sympy.Add(expression, expression, evaluate=False)
    return expression


REFUSED = {
    "exponent": (lambda: "(x+y+1)^999999999", "exponent"),
    "exponent of a number": (lambda: "2^99999999999", "exponent"),
    "long exponent": (lambda: "x^" + "9" * 5000, "exponent"),
    "added exponents": (lambda: "x^999999*x^999999", "exponent"),
    "multiplied exponents": (lambda: "((x^1000)^1000)^1000", "exponent"),
    "scientific": (lambda: "1e999999999", "digits"),
    "tiny": (lambda: "1e-" + "9" * 5000, "digits"),
    "tower": (lambda: "((2^1000)^1000)^1000", "digits"),
    "long number": (lambda: "9" * 100_001, "digits"),
    "product of numbers": (lambda: "1e99999*1e99999", "digits"),
    "power": (lambda: "(x+y+1)^99999", "work"),
    "many powers": (lambda: [f"(x+y+{k})^200" for k in range(1, 300)], "work"),
    "many numbers": (lambda: "+".join(["1e99999"] * 1000), "work"),
    "product of binomials": (lambda: "*".join(f"(x{k}+1)" for k in range(100, 160)), "work"),
    "many denominators": (lambda: "+".join(f"x^{k}/{10**30 + k}" for k in range(6000)), "work"),
    "factors": (lambda: "x*" * 10_001 + "x", "factors"),
    "parentheses": (lambda: "(" * 100_000 + "x" + ")" * 100_000, "nested"),
    "parentheses in an entry": (lambda: ["(" * 100_000], "nested"),
    "lists": (lambda: "[" * 100_000, "nested"),
    "name": (lambda: "x" * 65, "name"),
    "variables": (lambda: "+".join(f"x{k}" for k in range(201)), "variables"),
    "declared variables": (lambda: "variables: x(1..999999999)\n1", "variables"),
    "characters": (lambda: " " * 50_000_001, "characters"),
    "terms": (lambda: "x+" * 2_000_001 + "x", "terms"),
    "wide rows": (lambda: ("x," * 99 + "0\n") * 10_001, "line 10001, column 1: .* rows"),
    "entries": (lambda: ("0," * 2000 + "0\n") * 2001, "^matrix: .* entries"),
    "entries between blanks": (lambda: "[" + ("0  " * 2000 + "0\n") * 2001 + "]", "^matrix: .* entries"),
    "all factors": (lambda: "+".join(["x*" * 9000 + "x"] * 600), "^matrix: .* factors"),
    "terms in a list": (lambda: [f"{k}" + "+x" * 1000 for k in range(2100)], "^matrix: .* terms"),
    "characters in a list": (lambda: [f"{k:10000}" for k in range(5100)], "^matrix: .* characters"),
    "columns": (lambda: "x," * 30_000, "columns"),
    "list": (lambda: "[" + "x," * 30_000 + "]", "rows or columns"),
    "declared size": (lambda: "matrix H[9999][9999] = 1;", "entries"),
    "shared rows": (lambda: [[0] * 9999] * 9999, "entries"),
    "range": (lambda: range(10**12), "rows"),
    "array": (lambda: np.broadcast_to(0, (10**6, 10**6)), "rows"),
    "integer": (lambda: 1 << 400_000, "digits"),
    "Decimal": (lambda: Decimal("1e999999999"), "digits"),
    "SymPy power": (lambda: (x + 1) ** 999999999, "exponent"),
    "SymPy float": (lambda: sympy.Float(2) ** 10**12, "digits"),
    "SymPy nesting": (lambda: doubled(300), "nested"),
    "FLINT power": (lambda: flint.fmpz_mpoly_ctx.get(["x"]).gen(0) ** 10**30, "exponent"),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", REFUSED)
def test_refused(name):
    make, cause = REFUSED[name]
    with pytest.raises(LimitExceeded, match=cause):
        read_matrix(make())


def test_a_power_modulo_a_prime_is_refused():
    with pytest.raises(LimitExceeded, match="line 1, column 3: expanding"):
        read_matrix("1+(x+y+1)^99999", field="GF(32003)")


def test_large_honest_input():
    assert len(read_polynomial("(x+y+z+1)^50 - 1")) == comb(53, 3) - 1
    assert len(read_polynomial("*".join(f"(x-{k})" for k in range(1, 301)))) == 301
    assert len(read_polynomial("(1+x*" * 200 + "1" + ")" * 200)) == 201
    assert read_polynomial("x^1000000").degree() == 1_000_000
    assert read_polynomial("9" * 100_000) == 10**100_000 - 1


def test_shared_subexpressions_are_expanded_once():
    assert read_polynomial(doubled(100)) == read_polynomial("2^100*(x + 1)")


def test_a_list_that_holds_itself():
    endless = []
    endless.append(endless)
    with pytest.raises(InputError, match="one polynomial"):
        read_matrix(endless)
