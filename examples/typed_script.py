"""A script with type annotations. `mypy --strict` accepts it, and knows the type of every answer."""

from fractions import Fraction
from typing import assert_type

import numpy

import certalg
from certalg.inputs import MatrixInput


def inverse_of(matrix: MatrixInput) -> certalg.Matrix:
    result = certalg.left_inverse(matrix)
    assert_type(result.value, certalg.Matrix | None)
    if result.value is None:
        raise ValueError(result.headline)
    return result.value


def report(result: certalg.Result) -> None:
    print(result.headline, certalg.verify(result.certificate).status)


print(inverse_of(["x", "1 - x"]), inverse_of(numpy.eye(2)))

haar = certalg.FilterBank([[1, 1], [1, -1]], sampling=2)
assert_type(certalg.left_inverse(haar).value, certalg.FilterBank | None)
assert_type(certalg.lifting_steps(haar), certalg.LiftingResult)

basis = certalg.groebner(["x*y - 1", "y^2 - 1"], "lex", variables=["x", "y"])
assert_type(basis.dimension().value, int)
for solution in certalg.solve(basis.value).value or []:
    print(solution.approximate())

gain = certalg.gain_bound(([1, 1], [1, Fraction(-1, 2)]))
assert_type(gain.value, Fraction | None)
report(gain)
report(certalg.meets_mask(certalg.Taps([0.25, 0.5, 0.25]), [((0.9, 1), None, "-30 dB")]))
report(certalg.stable_on_box("s^2 + k*s + 1", {"k": (1, "2.5")}, "continuous"))
