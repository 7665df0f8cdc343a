"""A real point that meets every condition of a system. See proofs/inequalities.md."""

from typing import Any, TypeAlias

import flint

from ...arithmetic.laurent_polynomials import AUXILIARY, WORD_BYTES, Polynomial, Ring
from ...arithmetic.number_fields import Rational
from ...arithmetic.residue_rings import Residues
from ...document import Node
from ...refusals import TooLarge, require, require_room
from ...size_limits import MAX_PRECISION
from ...syntax.number_notation import read_rational
from ...syntax.polynomial_notation import read_polynomial, read_row
from ..modules.point_evidence import HomogeneousPoint
from .sign_systems import SIGNS, System

Univariate: TypeAlias = Any  # flint.fmpq_poly
_BISECTIONS = 16  # before the first second look at a sign, and then twice as many each time


def check_real_point(evidence: Node, system: System) -> None:
    """The coordinates are fractions of polynomials in a real root, which is rational for a rational point."""
    evidence.method("real_point")
    modulus_node, interval, denominator_node, numerators_node = evidence.beside_method(
        "modulus", "interval", "denominator", "point"
    )
    line = Ring([AUXILIARY], modulus=0, laurent=False)
    modulus = read_polynomial(modulus_node, line)
    residues = Residues(modulus)
    if residues.degree < 1:
        modulus_node.refuse("expected a degree of 1 or more")
    denominator = residues.of(read_polynomial(denominator_node, line))
    numerators = [residues.of(f) for f in read_row(numerators_node, line, len(system.ring.variables))]
    root = RealRoot(residues.of(modulus), *map(read_rational, interval.items(2)))

    reduced = residues.multiply(denominator, residues.of(line.one))  # this refuses a huge quotient
    sign_of_denominator = root.sign_of(reduced)
    require("real_point.denominator", sign_of_denominator != 0, "the denominator is zero at the root")
    point = HomogeneousPoint(residues, line, [*numerators, denominator])
    for index, (f, relation) in enumerate(system.conditions):
        # This is f at the point, times a positive integer and the denominator to the degree of f.
        (value,) = point.values_of([f])
        sign = root.sign_of(value) * sign_of_denominator ** _degree(f)
        require("real_point.signs", sign in SIGNS[relation], f"condition {index} fails at the point")


def _degree(f: Polynomial) -> int:
    return max(int(f.body.total_degree()), 0)


class RealRoot:
    """A root of an irreducible polynomial, in a shrinking interval on which that changes sign."""

    def __init__(self, modulus: Univariate, low: Rational, high: Rational) -> None:
        bits = modulus.numer().height_bits() + low.height_bits() + high.height_bits()
        require_room(modulus.degree() * (modulus.degree() * WORD_BYTES + bits))  # to factor and evaluate it
        _, factors = modulus.factor()
        is_irreducible = [multiplicity for _, multiplicity in factors] == [1]
        require("real_point.irreducible", is_irreducible, "the modulus has factors")
        require("real_point.root", modulus(low) * modulus(high) <= 0, "the modulus keeps its sign")
        self._modulus = modulus
        self._ends = (low, high)

    def sign_of(self, f: Univariate) -> int:
        """That of f at the root. The modulus is irreducible, so f vanishes there only if it is a multiple."""
        f = f % self._modulus
        if f.is_zero():
            return 0
        majorant = flint.fmpq_poly([abs(coefficient) for coefficient in f.derivative().coeffs()])
        bisections = _BISECTIONS
        while True:
            low, high = self._ends
            value = f(low)
            if abs(value) > majorant(max(abs(low), abs(high))) * abs(high - low):
                return 1 if value > 0 else -1
            if bisections > MAX_PRECISION:
                raise TooLarge(f"a sign needs a root to more than {MAX_PRECISION} bits")
            for _ in range(bisections):
                self._bisect()
            bisections *= 2

    def _bisect(self) -> None:
        low, high = self._ends
        middle = (low + high) / 2
        changes_below = self._modulus(low) * self._modulus(middle) <= 0
        self._ends = (low, middle) if changes_below else (middle, high)
