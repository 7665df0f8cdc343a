"""The filter that a question of stability is about, and its name. See proofs/stability.md."""

from ...arithmetic.laurent_polynomials import Polynomial, Ring
from ...arithmetic.matrix_algebra import Matrix
from ...claim import Problem
from ...document import Node
from ...syntax.polynomial_notation import read_matrix, read_polynomial

CONVENTIONS = {
    "delay": "the recursion solves for the constant term of B, whose other terms are delays",
    "shift": "the variables are forward shifts, and the recursion solves for the highest term of B",
    "continuous": "time is continuous, and poles must have negative real parts",
}


def read_filter(problem: Node, ring: Ring) -> Problem:
    numerator, denominator, convention = problem.fields("numerator", "denominator", "convention")
    if ring.modulus:
        problem.refuse("stability needs coefficients in the complex numbers")
    return {
        "numerator": read_polynomial(numerator, ring),
        "denominator": read_matrix(denominator, ring, height=denominator.field("columns").integer()),
        "convention": convention.choice(CONVENTIONS),
    }


def subject(numerator: Polynomial, denominator: Matrix) -> str:
    quotient = "1/B" if numerator == numerator.ring.one else "A/B"
    if denominator.columns == 1:
        return f"the filter {quotient}"
    return f"the filter {quotient}, with B the determinant of the {denominator} denominator,"
