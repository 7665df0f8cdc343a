"""The filter that a question of stability is about, and its name. See proofs/stability.md."""

from ...arithmetic.laurent_polynomials import Polynomial, Ring
from ...arithmetic.matrix_algebra import Matrix
from ...arithmetic.state_matrices import as_pencil
from ...claim import Problem
from ...document import Node
from ...syntax.polynomial_notation import read_matrix, read_polynomial

CONVENTIONS = {
    "delay": "the recursion solves for the constant term of B, whose other terms are delays",
    "shift": "the variables are forward shifts, and the recursion solves for the highest term of B",
    "continuous": "time is continuous, and poles must have negative real parts",
}
# By the power of a pencil and the convention. With "delay", x*I - A is no recursion for a state.
_STABLE_PLACES = {
    (0, "continuous"): "have negative real parts",
    (0, "shift"): "lie inside the unit circle",
    (-1, "shift"): "lie inside the unit circle",
    (-1, "delay"): "lie inside the unit circle",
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


def about_eigenvalues(
    numerator: Polynomial, denominator: Matrix, convention: str, *, holds: bool
) -> str | None:
    """The verdict on 1/det(x*I - A) or 1/det(I - A/x), in terms of A. None for any other filter."""
    pencil = as_pencil(denominator.ring, denominator.rows)
    if pencil is None or numerator != numerator.ring.one or (pencil.power, convention) not in _STABLE_PLACES:
        return None
    (x,) = denominator.ring.variables
    form = f"I - A/{x}" if pencil.power else f"{x}*I - A"
    time = "continuous" if convention == "continuous" else "discrete"
    verdict = "asymptotically stable" if holds else "NOT asymptotically stable"
    extent = "all" if holds else "NOT all"
    return (
        f"the {denominator} state matrix A of the denominator {form} is {verdict} in {time} time: "
        f"{extent} its eigenvalues {_STABLE_PLACES[pencil.power, convention]}. The verdict is about "
        "eigenvalues, including any that no input reaches or no output shows"
    )


def subject(numerator: Polynomial, denominator: Matrix) -> str:
    quotient = "1/B" if numerator == numerator.ring.one else "A/B"
    if denominator.columns == 1:
        return f"the filter {quotient}"
    return f"the filter {quotient}, with B the determinant of the {denominator} denominator,"
