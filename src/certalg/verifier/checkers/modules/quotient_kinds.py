"""Normal forms, dimension and standard monomials. See proofs/quotient.md."""

from ...arithmetic.laurent_polynomials import Ring
from ...arithmetic.matrix_algebra import Matrix, row_difference, terms_of
from ...arithmetic.term_orders import Order, Term, times_variable
from ...claim import Claim, Kind, Problem
from ...document import Node
from ...refusals import TooLarge, require
from ...size_limits import MAX_DIMENSION_STEPS
from ...syntax.polynomial_notation import read_matrix, read_monomial
from ...syntax.ring_notation import read_order
from ..audit_lemmas import evident_after_lemma
from .basis_evidence import Basis, module_of, ordered_module_of, polynomial_part_of
from .basis_kinds import read_ordered_generators
from .exact_bases import check_exact_basis


def _basis_in_evidence(claim: Claim, generators: Matrix, order: Order) -> tuple[Matrix, Basis]:
    claim.evidence.method("groebner")
    rows, proof = claim.evidence.beside_method("basis", "proof")
    return check_exact_basis(rows, proof, generators, order)


# Normal forms


def _read_normal_form(problem: Node, ring: Ring) -> Problem:
    generators_node, order, target_node = problem.fields("generators", "order", "target")
    generators = read_matrix(generators_node, ring)
    target = read_matrix(target_node, ring, width=generators.columns)
    return {"generators": generators, "order": read_order(order, ring), "target": target}


def _check_normal_form(claim: Claim, generators: Matrix, order: Order, target: Matrix) -> str:
    """Each class modulo a Gröbner basis has one representative with standard terms."""
    claim.require_yes()
    _, basis = _basis_in_evidence(claim, generators, order)
    answer_node = claim.answer.sole_field("remainders")
    answer = read_matrix(answer_node, claim.ring, height=target.height, width=target.columns)
    for index, remainder in enumerate(answer.rows):
        is_congruent = basis.contains(row_difference(target.rows[index], remainder))
        reason = f"row {index} minus its remainder is not in the module"
        require("normal_form.congruent", is_congruent, reason)
        is_standard = all(basis.is_standard(_written_with_t(term)) for term in terms_of(remainder))
        require("normal_form.standard", is_standard, f"remainder {index} can be reduced further")
    return f"the answer {_is_normal_form(generators, order, target)}"


def _is_normal_form(generators: Matrix, order: Order, target: Matrix) -> str:
    words = f"is the normal form of the {target} target modulo {ordered_module_of(generators, order)}"
    if generators.ring.laurent:
        return f"{words}, with negative powers written by the inverse of the product of the variables"
    return words


def _written_with_t(term: Term) -> Term:
    """A Laurent monomial as a monomial in x and t = 1/(x1 ... xm), with the least power of t."""
    column, monomial = term
    power_of_t = -min((0, *monomial))
    return column, (*(exponent + power_of_t for exponent in monomial), power_of_t)


# Dimension


def _check_dimension(claim: Claim, generators: Matrix, order: Order) -> str:
    claim.require_yes()
    matrix, basis = _basis_in_evidence(claim, generators, order)
    dimension = dimension_of(matrix, basis)
    answer = claim.answer.sole_field("dimension")
    if type(answer.value) is not int:
        answer.refuse("expected an integer")
    require("dimension.value", answer.value == dimension, f"the leading terms give dimension {dimension}")
    if dimension < 0:
        return f"the quotient by {module_of(generators)} is zero"
    return f"the quotient by {module_of(generators)} has Krull dimension {dimension}"


def _dimension_criterion(generators: Matrix, order: Order) -> str:
    return f"is the Krull dimension of the quotient by {module_of(generators)}, or -1 if that is zero"


def dimension_of(matrix: Matrix, basis: Basis) -> int:
    """The size of the largest set of variables in which some column has no leading term, or -1.

    Start from all variables. While a set holds the support of a leading term, one variable of that
    support must go: try each. So the candidates of one round all have the same size.
    """
    leads = [basis.lead(row) for row in matrix.rows]
    count = len(matrix.ring.variables)
    largest = -1
    steps = 0
    for column in range(matrix.columns):
        supports = _supports_in_column(leads, column)
        candidates = {frozenset(range(count))}
        size = count
        while candidates and size > largest:
            smaller: set[frozenset[int]] = set()
            for candidate in candidates:
                held = [support for support in supports if support <= candidate]
                if not held:
                    largest = size
                    break
                smaller |= {candidate - {variable} for variable in min(held, key=len)}
                steps += len(supports)
                if steps > MAX_DIMENSION_STEPS:
                    raise TooLarge(f"the dimension takes more than {MAX_DIMENSION_STEPS} steps to check")
            candidates = smaller
            size -= 1
    return largest


def _supports_in_column(leads: list[Term], column: int) -> set[frozenset[int]]:
    """For each leading term in the column, the variables that occur in it."""
    return {
        frozenset(variable for variable, exponent in enumerate(monomial) if exponent)
        for lead_column, monomial in leads
        if lead_column == column
    }


# Standard monomials


def _read_standard_monomials(problem: Node, ring: Ring) -> Problem:
    generators, order, max_degree = problem.fields("generators", "order", "max_degree")
    bound = None if max_degree.value is None else max_degree.integer()
    return {"generators": read_matrix(generators, ring), "order": read_order(order, ring), "bound": bound}


def _check_standard_monomials(claim: Claim, generators: Matrix, order: Order, bound: int | None) -> str:
    matrix, basis = _basis_in_evidence(claim, generators, order)
    subject = polynomial_part_of(generators, order)
    if not claim.holds:
        claim.answer.require_empty()
        reason = "the monomials asked for are finitely many"
        require("monomials.infinite", bound is None, reason)
        require("monomials.infinite", dimension_of(matrix, basis) > 0, reason)
        return f"{subject} has infinitely many standard monomials"

    def is_wanted(term: Term) -> bool:
        _, monomial = term
        is_within_bound = bound is None or sum(monomial) <= bound
        return is_within_bound and basis.is_standard(term)

    listed = [_read_term(item, matrix) for item in claim.answer.sole_field("monomials").items()]
    require("monomials.distinct", len(set(listed)) == len(listed), "a monomial is listed twice")
    are_wanted = all(is_wanted(term) for term in listed)
    require("monomials.standard", are_wanted, "a listed monomial is not one of those asked for")

    # A missing term of least degree would be a unit row, or a listed term times a variable.
    unit_rows = {(column, claim.ring.origin) for column in range(generators.columns)}
    multiples = {
        (column, times_variable(monomial, variable))
        for column, monomial in listed
        for variable in range(len(monomial))
    }
    unlisted = (unit_rows | multiples) - set(listed)
    is_complete = not any(is_wanted(term) for term in unlisted)
    require("monomials.complete", is_complete, "a standard monomial is missing")
    return f"{subject} has exactly the {len(listed)} listed standard monomials{_within(bound)}"


def _within(bound: int | None) -> str:
    return "" if bound is None else f" of total degree at most {bound}"


def _monomials_criterion(generators: Matrix, order: Order, bound: int | None) -> str:
    return f"lists once each standard monomial{_within(bound)} of {polynomial_part_of(generators, order)}"


def _read_term(node: Node, matrix: Matrix) -> Term:
    column, monomial = node.items(2)
    return column.integer(below=matrix.columns), read_monomial(monomial, matrix.ring)


KINDS = (
    Kind(
        name="normal_form",
        read=_read_normal_form,
        check=_check_normal_form,
        page="quotient.md",
        is_algebraic=True,
        audit=evident_after_lemma(_check_normal_form, _is_normal_form, deciding="normal_form."),
    ),
    Kind(
        name="dimension",
        read=read_ordered_generators,
        check=_check_dimension,
        page="quotient.md",
        is_algebraic=True,
        audit=evident_after_lemma(_check_dimension, _dimension_criterion, deciding="dimension."),
    ),
    Kind(
        name="standard_monomials",
        read=_read_standard_monomials,
        check=_check_standard_monomials,
        page="quotient.md",
        is_algebraic=True,
        audit=evident_after_lemma(_check_standard_monomials, _monomials_criterion, deciding="monomials."),
    ),
)
