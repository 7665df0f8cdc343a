"""A long denominator must not lengthen every term of another polynomial unnoticed."""

import pytest

from certalg.verifier.arithmetic.laurent_polynomials import Ring
from certalg.verifier.document import Node
from certalg.verifier.refusals import TooLarge
from certalg.verifier.syntax.polynomial_notation import read_polynomial


def test_a_sum_that_would_fill_the_memory():
    ring = Ring(["x"], modulus=0, laurent=False)
    long = read_polynomial(Node(" + ".join(f"x^{k}" for k in range(1, 6000)), ""), ring)
    tiny = read_polynomial(Node("(1)/" + "9" * 500_000, ""), ring)
    assert tiny + ring.one != tiny
    for operation in (long.__add__, long.__sub__):
        with pytest.raises(TooLarge):
            operation(tiny)
