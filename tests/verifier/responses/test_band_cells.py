"""The first cell of a band, for polynomials that no short certificate leads to."""

import flint
import pytest

from certalg.verifier.checkers.responses.band_evidence import check_sign_on_box
from certalg.verifier.document import Node
from certalg.verifier.syntax.polynomial_notation import read_polynomial
from certalg.verifier.syntax.ring_notation import read_ring


@pytest.mark.parametrize(("f", "quarter"), [("(8 + _a*z)/2", 1), ("(8 - z + 2*_a*z)/2", 0)])
def test_the_denominators_of_both_parts_are_cleared(f, quarter):
    """Less the error of 3, the real part is 1/2 at that point."""
    field = {"type": "algebraic", "minimal": "_a^2 + 1", "centre": ["0", "1"], "radius": "1/4"}
    ring = {"field": {**field, "conjugate": "-_a"}, "variables": ["z"], "laurent": True}
    polynomial = read_polynomial(Node(f, "f"), read_ring(Node(ring, "ring")))
    cells = Node({"bits": 1, "degrees": [0], "sides": [[str(quarter)] * 2], "tree": "."}, "cells")
    w = flint.fmpq(quarter, 2)
    check_sign_on_box(cells, polynomial, [(w, w)], strict=True, subject="f is positive")
