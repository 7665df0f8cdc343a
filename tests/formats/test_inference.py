"""One ring for all sources, from keywords, headers, objects and the entries."""

import pytest
import sympy

from certalg.algebra import Matrix, PrimeField, Ring
from certalg.errors import InputError
from certalg.formats import read_matrices

Y, X = Ring(["y", "x"]).gens
(MODULAR,) = Ring(["t"], "GF(7)").gens
(LAURENT,) = Ring(["z"], laurent=True).gens


def read(sources, keywords):
    return read_matrices(dict(zip("AB", sources, strict=False)), **keywords)


@pytest.mark.parametrize(
    ("sources", "keywords", "ring"),
    [
        (["3"], {}, "QQ"),
        (["z10 + z2", ["z1"]], {}, "QQ[z1, z2, z10]"),
        (["z + z1 + z2 + z12"], {}, "QQ[z, z1, z2, z12]"),
        (["x", "1/y"], {}, "QQ[x, x^-1, y, y^-1]"),
        (["x/2 + x^-0"], {}, "QQ[x]"),
        (["x"], {"laurent": True, "field": PrimeField(5)}, "GF(5)[x, x^-1]"),
        (["x"], {"variables": "y, x"}, "QQ[y, x]"),
        (["x"], {"variables": sympy.symbols("y x")}, "QQ[y, x]"),
        (["x"], {"variables": sympy.Symbol("x")}, "QQ[x]"),
        (["x"], {"variables": (Y, X)}, "QQ[y, x]"),
        (["z1 + z(2)"], {"variables": ["z₂", "z(1)"]}, "QQ[z2, z1]"),
        (["x + y + xy"], {"variables": "x y xy"}, "QQ[x, y, xy]"),
        (["I + pi + 2i + ab(1)"], {"variables": "I, pi, i, ab1"}, "QQ[I, pi, i, ab1]"),
        (["variables: y, x\nfield: GF(7)\nring: laurent\nx", "y"], {}, "GF(7)[y, y^-1, x, x^-1]"),
        (["xy", "Variables: x, y, xy\nx + y"], {}, "QQ[x, y, xy]"),
        (['"variables: y, x",,\n,,\nfield: GF(7),,\nx'], {}, "GF(7)[y, x]"),
        (["ring: QQ[y, x]\nx"], {"variables": "y, x", "field": "QQ", "laurent": False}, "QQ[y, x]"),
        (["ring: GF(3)[x, x^-1]\nx"], {}, "GF(3)[x, x^-1]"),
        (["ring r = 7,(z(1..3)),dp;\nideal i = z(2);"], {}, "GF(7)[z1, z2, z3]"),
        (["R = ZZ/5[b,a];\nideal(a)"], {}, "GF(5)[b, a]"),
        ([X, "a"], {}, "QQ[y, x, a]"),
        ([LAURENT, "a"], {}, "QQ[a, a^-1, z, z^-1]"),
        ([LAURENT], {"laurent": False}, "QQ[z]"),
        ([X], {"variables": "x", "field": "GF(5)"}, "GF(5)[x]"),
        ([MODULAR, X / 2], {}, "GF(7)[y, x, t]"),
        ([Matrix(MODULAR.ring, [], 3)], {}, "GF(7)[t]"),
    ],
)
def test_ring(sources, keywords, ring):
    matrices = read(sources, keywords)
    assert str(matrices[0].ring) == ring
    assert all(entry.ring is matrices[0].ring for matrix in matrices for row in matrix for entry in row)


@pytest.mark.parametrize(
    ("sources", "keywords", "place", "cause"),
    [
        (["x + y", "1 + xy"], {}, "B, line 1, column 5", "write x*y"),
        (["2*xy"], {"variables": "x, y"}, "A, line 1, column 3", "for a product write x*y"),
        (["x * w"], {"variables": "x, y"}, "A, line 1, column 5", "w is not among the variables (x, y)"),
        (["z(1)"], {"variables": "z, z1"}, "A, line 1, column 1", "ambiguous"),
        ([[X, Y]], {"variables": "x"}, "A, row 2, column 1", "y is not a variable"),
        (["x", "1 + x*y^-1"], {"laurent": False}, "B, line 1, column 7", "no negative powers"),
        (["ring: polynomial\n1/x"], {}, "A, line 2, column 3", "no negative powers"),
        (["1/(1+x)"], {"laurent": False}, "A, line 1, column 3", "cannot divide"),
        ([[1 / LAURENT]], {"laurent": False}, "A, row 1, column 1", "no negative powers"),
        (["field: QQ\nx"], {"field": "GF(7)"}, "A, line 1, column 8", "contradicts the field GF(7)"),
        (["ring: laurent\nx"], {"laurent": False}, "A, line 1, column 7", "contradicts"),
        (["variables: x, y\nx"], {"variables": "y, x"}, "A, line 1, column 12", "contradicts"),
        (["field: GF(5)\nx", "field: GF(7)\nx"], {}, "B, line 1, column 8", "from A, line 1, column 8"),
        ([MODULAR], {"field": "QQ"}, "A", "contradicts the field QQ from the field argument"),
        ([[X / 7]], {"field": "GF(7)"}, "A, row 1, column 1", "zero in GF(7)"),
        (["field: GF(6)\nx"], {}, "A, line 1, column 8", "not a prime"),
        (["ring: local\nx"], {}, "A, line 1, column 7", "unknown ring"),
        (["ring: QQ[x, x^-1, y]\nx"], {}, "A, line 1, column 7", "inverts every variable"),
        (["variables: x, x\nx"], {}, "A, line 1, column 12", "listed twice"),
        (["x"], {"variables": {"x", "y"}}, "the variables argument", "no order"),
        (["x"], {"variables": 3}, "the variables argument", "cannot name a variable"),
        (["x"], {"field": "RR"}, "the field argument", "unknown field"),
    ],
)
def test_refusal(sources, keywords, place, cause):
    with pytest.raises(InputError) as raised:
        read(sources, keywords)
    assert str(raised.value).startswith(f"{place}: ")
    assert cause in str(raised.value)
