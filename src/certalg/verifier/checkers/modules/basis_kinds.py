"""Reduced Gröbner bases and elimination. See proofs/groebner.md."""

from ...arithmetic.laurent_polynomials import Ring
from ...arithmetic.matrix_algebra import Matrix, Row, cleared, terms_of
from ...arithmetic.term_orders import Order, term_divides
from ...claim import AuditRule, Claim, Kind, Problem
from ...document import Node
from ...refusals import require
from ...syntax.polynomial_notation import read_matrix
from ...syntax.ring_notation import read_order, read_variables
from ..audit_lemmas import Lemmas
from .basis_evidence import Basis, module_of, polynomial_part_of
from .exact_bases import check_exact_basis
from .membership_kinds import MEMBERSHIP

# The reduced basis


def read_ordered_generators(problem: Node, ring: Ring) -> Problem:
    generators, order = problem.fields("generators", "order")
    return {"generators": read_matrix(generators, ring), "order": read_order(order, ring)}


def _check_reduced_basis(claim: Claim, generators: Matrix, order: Order) -> str:
    claim.require_yes()
    claim.evidence.method("groebner")
    rows_node, change_node = claim.answer.fields("basis", "change")
    (proof,) = claim.evidence.beside_method("proof")
    answer, basis = check_exact_basis(rows_node, proof, generators, order)
    _check_reduced(answer, basis)
    statement = (
        f"the {answer} answer is the reduced Groebner basis of {polynomial_part_of(generators, order)}"
    )
    if change_node.value is None:
        return statement
    change = read_matrix(change_node, claim.ring, height=answer.height, width=generators.height)
    require("groebner.change", change @ generators == answer, "change * generators is not the basis")
    return f"{statement}, and the change matrix takes the generators to it"


def _check_reduced(answer: Matrix, basis: Basis) -> None:
    """The definition of a reduced basis."""
    leads = [basis.lead(row) for row in answer.rows]
    for index, row in enumerate(answer.rows):
        lead = leads[index]
        column, monomial = lead
        is_monic = row[column].terms()[monomial] == 1
        require("groebner.monic", is_monic, f"basis row {index} is not monic")

        is_minimal = basis.count_divisors(lead) == 1
        reason = f"the leading term of basis row {index} is a multiple of another"
        require("groebner.minimal", is_minimal, reason)

        is_reduced = all(basis.is_standard(term) for term in terms_of(row) if term != lead)
        require("groebner.reduced", is_reduced, f"a later term of basis row {index} can be reduced")


def _is_right_basis(claimed: Claim, lemmas: Lemmas, generators: Matrix, order: Order) -> bool:
    """The claimed rows have all the leading terms of a true basis, and lie in the module."""
    ring = claimed.ring
    matrix = read_matrix(claimed.answer.sole_field("basis"), ring, width=generators.columns)
    rows_node, proof = lemmas.take().fields("basis", "proof")
    true_matrix, basis = check_exact_basis(rows_node, proof, generators, order)
    true_rows = {basis.lead(row): row for row in true_matrix.rows}

    rows = [row for row in matrix.rows if any(row)]
    if ring.laurent:
        rows = [[ring.from_integers(terms) for terms in cleared(row)] for row in rows]
    leads = [basis.lead(row) for row in rows]
    for true_lead in true_rows:
        is_covered = any(term_divides(lead, true_lead) for lead in leads)
        if not is_covered:
            return False
    for lead, row in zip(leads, rows, strict=True):
        is_true_row = true_rows.get(lead) == row  # this spares a division
        if not (is_true_row or basis.contains(row)):
            return False
    return True


def _basis_criterion(generators: Matrix, order: Order) -> str:
    criterion = f"is any Groebner basis, reduced or not, of {polynomial_part_of(generators, order)}"
    if generators.ring.laurent:
        return f"{criterion}, once each claimed row is cleared of negative powers by the least monomial"
    return criterion


# Elimination


def _read_elimination(problem: Node, ring: Ring) -> Problem:
    generators, eliminated = problem.fields("generators", "eliminated")
    return {"generators": read_matrix(generators, ring), "eliminated": set(read_variables(eliminated, ring))}


def _check_elimination(claim: Claim, generators: Matrix, eliminated: set[int]) -> str:
    ring = claim.ring
    claim.require_yes()
    claim.evidence.method("groebner")
    order_node, rows_node, proof = claim.evidence.beside_method("order", "basis", "proof")
    order = read_order(order_node, ring)
    matrix, _ = check_exact_basis(rows_node, proof, generators, order)
    if eliminated:
        # Then a row whose leading term is free of the variables is wholly free of them.
        are_first_block = set(order.blocks[0].variables) == eliminated
        reason = "the order does not eliminate these variables"
        require("elimination.order", are_first_block, reason)
        require("elimination.order", not order.position_first, reason)
    free_rows = [row for row in matrix.rows if _is_free_of(row, eliminated)]
    answer = read_matrix(claim.answer.sole_field("generators"), ring, width=generators.columns)
    reason = "the answer is not the basis rows without the variables"
    require("elimination.rows", answer.rows == free_rows, reason)
    return f"the {answer} answer {_generates_free_part(generators, eliminated)}"


def _generates_free_part(generators: Matrix, eliminated: set[int]) -> str:
    names = ", ".join(generators.ring.variables[variable] for variable in sorted(eliminated))
    return f"generates the part of {module_of(generators)} that is free of [{names}]"


def _is_free_of(row: Row, variables: set[int]) -> bool:
    return all(monomial[variable] == 0 for _, monomial in terms_of(row) for variable in variables)


def _is_right_elimination(claimed: Claim, lemmas: Lemmas, generators: Matrix, eliminated: set[int]) -> bool:
    """The claimed rows are free of the variables, and generate the same module as a true answer."""
    answer = read_matrix(claimed.answer.sole_field("generators"), claimed.ring, width=generators.columns)
    if not all(_is_free_of(row, eliminated) for row in answer.rows):
        return False
    lemma = lemmas.prove(_ELIMINATION, generators=generators, eliminated=eliminated)
    true_answer = read_matrix(lemma.answer.field("generators"), claimed.ring)
    if not lemmas.prove(MEMBERSHIP, generators=true_answer, target=answer).holds:
        return False
    return lemmas.prove(MEMBERSHIP, generators=answer, target=true_answer).holds


_REDUCED_BASIS = Kind(
    name="groebner",
    read=read_ordered_generators,
    check=_check_reduced_basis,
    page="groebner.md",
    is_algebraic=True,
    audit=AuditRule(_is_right_basis, _basis_criterion),
)
_ELIMINATION = Kind(
    name="elimination",
    read=_read_elimination,
    check=_check_elimination,
    page="groebner.md",
    is_algebraic=True,
    audit=AuditRule(_is_right_elimination, _generates_free_part),
)
KINDS = (_REDUCED_BASIS, _ELIMINATION)
