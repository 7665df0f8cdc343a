"""Normal forms, dimension and standard monomials. See proofs/quotient.md."""

from operator import sub
from typing import Any

from ...arithmetic.laurent_polynomials import Ring
from ...arithmetic.matrix_algebra import Matrix
from ...arithmetic.term_orders import Order, Term, read_order
from ...claim import Claim
from ...document import Node
from ...refusals import TooLarge, require
from ...size_limits import MAX_DIMENSION_STEPS
from ...syntax.polynomial_notation import read_matrix, read_monomial
from .basis_evidence import Basis, terms_of
from .basis_kinds import basis_in_evidence, module_of


def read_normal_form(problem: Node, ring: Ring) -> dict[str, Any]:
    generators, order, target = problem.fields("generators", "order", "target")
    matrix = read_matrix(generators, ring)
    rows = read_matrix(target, ring, width=matrix.columns)
    return {"generators": matrix, "order": read_order(order, ring), "target": rows}


def read_standard_monomials(problem: Node, ring: Ring) -> dict[str, Any]:
    generators, order, bound = problem.fields("generators", "order", "max_degree")
    degree = None if bound.value is None else bound.integer()
    return {"generators": read_matrix(generators, ring), "order": read_order(order, ring), "bound": degree}


def check_normal_form(claim: Claim, generators: Matrix, order: Order, target: Matrix) -> str:
    claim.require_yes()
    _, basis = basis_in_evidence(claim, generators, order)
    answer = read_matrix(claim.answer.fields("remainders")[0], claim.ring, len(target.rows), target.columns)
    for index, (row, remainder) in enumerate(zip(target.rows, answer.rows, strict=True)):
        congruent = basis.contains(list(map(sub, row, remainder)))
        require("normal_form.congruent", congruent, f"row {index} minus its remainder is not in the module")
        standard = all(basis.is_standard(_with_t(term)) for term in terms_of(remainder))
        require("normal_form.standard", standard, f"remainder {index} can be reduced further")
    return (
        f"the answer is the normal form of the {target} target modulo {module_of(generators)} "
        f"in {order.describe(claim.ring, generators.columns)}"
    )


def _with_t(term: Term) -> Term:
    """A Laurent monomial as a monomial in x and t = 1/(x1 ... xn), with the least power of t."""
    column, exponents = term
    power = -min((0, *exponents))
    return column, (*(e + power for e in exponents), power)


def check_dimension(claim: Claim, generators: Matrix, order: Order) -> str:
    claim.require_yes()
    dimension = dimension_of(*basis_in_evidence(claim, generators, order))
    (answer,) = claim.answer.fields("dimension")
    if type(answer.value) is not int:
        answer.refuse("expected an integer")
    require("dimension.value", answer.value == dimension, f"the leading terms give dimension {dimension}")
    return f"the quotient by {module_of(generators)} " + (
        "is zero" if answer.value < 0 else f"has Krull dimension {answer.value}"
    )


def dimension_of(matrix: Matrix, basis: Basis) -> int:
    """The size of the largest set of variables in which some column has no leading term, or -1."""
    leads = [basis.lead(row) for row in matrix.rows]
    best, steps = -1, 0
    for column in range(matrix.columns):
        supports = {frozenset(i for i, e in enumerate(lead) if e) for j, lead in leads if j == column}
        sets = {frozenset(range(len(matrix.ring.variables)))}
        while sets and len(next(iter(sets))) > best:
            smaller: set[frozenset[int]] = set()
            for variables in sets:
                inside = [support for support in supports if support <= variables]
                if not inside:
                    best = len(variables)
                    break
                smaller |= {variables - {index} for index in min(inside, key=len)}
                steps += len(supports)
                if steps > MAX_DIMENSION_STEPS:
                    raise TooLarge(f"the dimension takes more than {MAX_DIMENSION_STEPS} steps to check")
            sets = smaller
    return best


def check_standard_monomials(claim: Claim, generators: Matrix, order: Order, bound: int | None) -> str:
    matrix, basis = basis_in_evidence(claim, generators, order)
    part = "the polynomial part of " if claim.ring.laurent else ""
    subject = f"{part}{module_of(generators)} in {order.describe(claim.ring, generators.columns)}"
    if not claim.holds:
        claim.answer.fields()
        infinite = bound is None and dimension_of(matrix, basis) > 0
        require("monomials.infinite", infinite, "the monomials asked for are finitely many")
        return f"{subject} has infinitely many standard monomials"
    listed = [_read_term(item, matrix) for item in claim.answer.fields("monomials")[0].items()]
    require("monomials.distinct", len(set(listed)) == len(listed), "a monomial is listed twice")

    def wanted(term: Term) -> bool:
        return basis.is_standard(term) and (bound is None or sum(term[1]) <= bound)

    require("monomials.standard", all(map(wanted, listed)), "a listed monomial is not one of those asked for")
    neighbours = {(column, claim.ring.origin) for column in range(generators.columns)}
    neighbours |= {(j, (*e[:i], e[i] + 1, *e[i + 1 :])) for j, e in listed for i in range(len(e))}
    complete = not any(map(wanted, neighbours - set(listed)))
    require("monomials.complete", complete, "a standard monomial is missing")
    within = "" if bound is None else f" of degree at most {bound}"
    return f"{subject} has exactly the {len(listed)} listed standard monomials{within}"


def _read_term(node: Node, matrix: Matrix) -> Term:
    column, monomial = node.items(2)
    return column.integer(matrix.columns), read_monomial(monomial, matrix.ring)
