"""All complex solutions of a system of equations. See proofs/solutions.md."""

from ...arithmetic.laurent_polynomials import Ring
from ...arithmetic.matrix_algebra import Matrix
from ...claim import AuditRule, Claim, Kind, Problem
from ...document import Node
from ...refusals import require
from ...syntax.number_notation import read_gaussian, read_non_negative, read_rational
from ...syntax.polynomial_notation import read_matrix
from ...syntax.ring_notation import read_order
from ..audit_lemmas import Lemmas
from ..modules.basis_evidence import Basis, reducers_of
from ..modules.derivation_evidence import check_derivation
from ..modules.exact_bases import check_exact_basis
from ..modules.packed_rows import packing_without_t
from ..modules.quotient_kinds import dimension_of
from ..modules.replay_evidence import check_replay
from .family_evidence import Family
from .matching_evidence import Enclosed, are_matched
from .trace_evidence import check_border, check_traces, quotient_basis


def _read(problem: Node, ring: Ring) -> Problem:
    if ring.modulus:
        problem.refuse("complex solutions need coefficients that are complex numbers")
    return {"equations": read_matrix(problem.sole_field("equations"), ring, width=1)}


def _check(claim: Claim, equations: Matrix) -> str:
    families = _proved_families(claim, equations)
    system = f"the system of the {equations} equations"
    where = _off_axes(claim.ring)
    if families is None:
        return f"{system} has infinitely many complex solutions{where}"
    roots = [root for family in families for root in family.roots if root.multiplicity]
    if not roots:
        return f"{system} has no complex solution{where}"
    real = [root for root in roots if root.is_real]
    total = sum(root.multiplicity for root in roots)
    noun = "solution" if len(roots) == 1 else "solutions"
    statement = (
        f"{system} has exactly the {len(roots)} listed complex {noun}{where}: "
        f"{len(real)} real, and {total} counted with multiplicity"
    )
    if all(root.multiplicity for family in families for root in family.roots):
        return statement
    return f"{statement}. A point with the multiplicity 0 is NO solution, but an algebraic conjugate of one"


def _off_axes(ring: Ring) -> str:
    return " with no coordinate zero" if ring.laurent else ""


def _proved_families(claim: Claim, equations: Matrix) -> list[Family] | None:
    """None if the solutions are infinitely many."""
    ring = claim.ring
    is_counted = claim.evidence.method("groebner", *(["counted"] if claim.holds else [])) == "counted"
    if is_counted:
        # These rows are a Gröbner basis once as many distinct solutions are found as they leave monomials.
        matrix, basis = _rows_of_the_ideal(claim.evidence, equations)
    else:
        for_yes = ["form", "weights", "border"] if claim.holds else []
        order, rows, proof, *_ = claim.evidence.beside_method("order", "basis", "proof", *for_yes)
        matrix, basis = check_exact_basis(rows, proof, equations, read_order(order, ring))
    is_finite = dimension_of(matrix, basis) <= 0
    reason = f"the solutions are {'finitely' if is_finite else 'infinitely'} many"
    require("solutions.dimension", is_finite == claim.holds, reason)
    if not claim.holds:
        claim.answer.require_empty()
        return None

    listed = claim.answer.sole_field("families").items()
    weights = claim.evidence.field("weights").items(len(listed))
    families = [Family(node, weight, ring) for node, weight in zip(listed, weights, strict=True)]
    form = [read_rational(item) for item in claim.evidence.field("form").items(len(ring.variables))]
    polynomials = ring.without_inverses()
    border = {}
    if not is_counted:
        border = check_border(read_matrix(claim.evidence.field("border"), polynomials, width=2), basis)
    monomials = quotient_basis(basis, ring)

    multiplicities = [root.multiplicity for family in families for root in family.roots]
    reason = f"there are {len(monomials)} solutions, counted with multiplicity"
    require("solutions.count", sum(multiplicities) == len(monomials), reason)
    monic = {tuple((family.f / family.f.leading_coefficient()).coeffs()) for family in families}
    require("solutions.distinct", len(monic) == len(families), "two families have the same roots")
    for family in families:
        has_solution = any(root.multiplicity for root in family.roots)
        require("solutions.listed", has_solution, "no point of a family is a solution")
        family.check(form, [equation for (equation,) in equations.rows])
    # As many distinct solutions as the count allows are all of them, and simple.
    is_simple = all(multiplicity <= 1 for multiplicity in multiplicities)
    if is_counted:
        require("solutions.simple", is_simple, "counting does not prove a multiple solution")
    elif not is_simple:
        check_traces(families, monomials, border, polynomials)
    return families


def _rows_of_the_ideal(evidence: Node, equations: Matrix) -> tuple[Matrix, Basis]:
    """Polynomials that are proved to lie in the ideal."""
    ring = equations.ring
    is_replayed = evidence.has("replay")
    order_node, rows, origin, *_ = evidence.beside_method(
        "order", "basis", "replay" if is_replayed else "derivation", "form", "weights"
    )
    matrix = read_matrix(rows, ring.without_inverses(), width=1)
    if not all(any(row) for row in matrix.rows):
        rows.refuse("a basis has no zero row")
    order = read_order(order_node, ring)
    reducers = reducers_of(packing_without_t(ring, 1, order), matrix.rows)
    if not is_replayed:
        check_derivation(origin, equations, matrix.rows)
    elif ring.laurent or ring.field or not order.is_grevlex():
        origin.refuse("a replay is for polynomials over QQ, in grevlex order")
    else:
        check_replay(origin, equations, reducers, graded=False)
    return matrix, Basis(reducers)


def _is_right(claimed: Claim, lemmas: Lemmas, equations: Matrix) -> bool:
    listed, tolerance_node = claimed.answer.fields("points", "tolerance")
    count = len(claimed.ring.variables)
    points = [[read_gaussian(z) for z in point.items(count)] for point in listed.items()]
    tolerance = read_non_negative(tolerance_node)
    holds, answer, evidence = lemmas.take().fields("holds", "answer", "evidence")
    families = _proved_families(Claim(claimed.ring, holds.boolean(), answer, evidence), equations)
    if families is None:
        return False
    solutions = [
        Enclosed(family.point(root), root.multiplicity)
        for family in families
        for root in family.roots
        if root.multiplicity
    ]
    return are_matched(lemmas.take(), solutions, points, tolerance)


def _criterion(equations: Matrix) -> str:
    return (
        f"has each complex solution{_off_axes(equations.ring)} of the {equations} equations at least once "
        "and at most as often as its multiplicity, within the stated tolerance in each coordinate, and "
        "nothing else"
    )


KINDS = (
    Kind(name="solve", read=_read, check=_check, page="solutions.md", audit=AuditRule(_is_right, _criterion)),
)
