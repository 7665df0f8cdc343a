"""That rows G are a Gröbner basis of M, the polynomial rows in the generators' module.

See proofs/groebner.md, which has a section for each method.
"""

from ...arithmetic.laurent_polynomials import Ring
from ...arithmetic.matrix_algebra import Matrix, cleared, column_matrix, terms_of
from ...arithmetic.term_orders import Order, Term
from ...document import Node
from ...refusals import require
from ...syntax.number_notation import read_prime
from ...syntax.polynomial_notation import read_matrix
from ...syntax.ring_notation import read_order
from .basis_evidence import Basis, check_s_pairs, reducers_of
from .counting_evidence import check_bezout_number, check_count, check_same_count, check_series
from .derivation_evidence import check_derivation, derived_rows
from .packed_rows import Packing, Reducers, packing_without_t
from .replay_evidence import check_replay


def check_exact_basis(rows_node: Node, proof: Node, generators: Matrix, order: Order) -> tuple[Matrix, Basis]:
    """Returns G, and the basis that it forms with any auxiliary rows."""
    ring = generators.ring
    matrix = read_matrix(rows_node, ring.without_inverses(), width=generators.columns)
    if not all(any(row) for row in matrix.rows):
        rows_node.refuse("a basis has no zero row")
    if not proof.has("method"):
        return matrix, _by_derivation(matrix, proof, generators, order)

    method = proof.method(*_METHODS_FOR_IDEALS)
    reason = f"the method {method} is for polynomial ideals over QQ or GF(p)"
    require("groebner.ideal", generators.columns == 1, reason)
    require("groebner.ideal", not ring.laurent, reason)
    require("groebner.ideal", ring.is_over_prime_field, reason)
    reducers = reducers_of(packing_without_t(ring, 1, order), matrix.rows)
    _METHODS_FOR_IDEALS[method](reducers, proof, generators, order)
    return matrix, Basis(reducers)


def _by_derivation(matrix: Matrix, proof: Node, generators: Matrix, order: Order) -> Basis:
    """The method for every ring and module."""
    ring = generators.ring
    is_counted = proof.has("roots")
    optional = ["roots"] if is_counted else []
    derivation, auxiliary_node, *_ = proof.fields("derivation", "auxiliary", *optional)
    auxiliary = _read_auxiliary(auxiliary_node, generators)

    # G lies in M.
    check_derivation(derivation, generators, matrix.rows, graded=is_counted)

    # The leading term of each row of M is a multiple of one of G.
    make_packing = Packing if ring.laurent else packing_without_t
    packing = make_packing(ring, generators.columns, order)
    if is_counted:
        roots = check_bezout_number(proof.field("roots"), generators, order)
        reducers = reducers_of(packing, matrix.rows)
        check_count(reducers, roots)
        return Basis(reducers)
    basis = Basis.by_s_pairs(packing, auxiliary.rows + matrix.rows)
    basis.require_generators(generators)
    if ring.laurent:
        basis.require_inverse(ring.one)
    return basis


def _read_auxiliary(node: Node, generators: Matrix) -> Matrix:
    """The rows with t, which only a Laurent ring may have."""
    ring = generators.ring
    height = None if ring.laurent else 0
    auxiliary = read_matrix(node, ring.with_auxiliary(), height=height, width=generators.columns)
    for index, row in enumerate(auxiliary.rows):
        has_t = any(monomial[-1] > 0 for _, monomial in terms_of(row))
        require("groebner.auxiliary", has_t, f"auxiliary row {index} does not contain _t")
    return auxiliary


def _by_series(claimed: Reducers, proof: Node, generators: Matrix, order: Order) -> None:
    (derivation,) = proof.beside_method("derivation")
    check_derivation(derivation, generators, claimed.rows[::-1], graded=True)
    check_series(claimed, generators, order)


def _by_replay(claimed: Reducers, proof: Node, generators: Matrix, order: Order) -> None:
    replay, counted = proof.beside_method("replay", "counted")
    reason = "a replay is over QQ, in grevlex order"
    require("replay.ring", generators.ring.modulus == 0, reason)
    require("replay.ring", order.is_grevlex(), reason)
    check_replay(replay, generators, claimed, graded=counted.boolean())
    if counted.boolean():
        check_series(claimed, generators, order)
    else:
        _check_upper_bound(claimed, generators)


def _by_modular_derivation(claimed: Reducers, proof: Node, generators: Matrix, _order: Order) -> None:
    modulus, derivation = proof.beside_method("modulus", "derivation")
    require("modular.field", generators.ring.modulus == 0, "a modular derivation is for an ideal over QQ")
    _check_modular_leads(modulus, derivation, generators, claimed.packing, claimed.leads)
    _check_upper_bound(claimed, generators)


def _by_reordering(claimed: Reducers, proof: Node, generators: Matrix, _order: Order) -> None:
    order, rows, first_proof, derivation, counted = proof.beside_method(
        "order", "basis", "proof", "derivation", "counted"
    )
    if first_proof.has("method") and first_proof.field("method").value == "reordered":
        first_proof.refuse("the order is changed only once")
    matrix, first = check_exact_basis(rows, first_proof, generators, read_order(order, generators.ring))
    check_derivation(derivation, matrix, claimed.rows[::-1])
    if counted.boolean():
        check_same_count(claimed, first.reducers)
    else:
        _check_upper_bound(claimed, generators)


def _check_upper_bound(claimed: Reducers, generators: Matrix) -> None:
    """The rows are a Gröbner basis of an ideal that holds the generators."""
    check_s_pairs(claimed)
    Basis(claimed).require_generators(generators)


_METHODS_FOR_IDEALS = {
    "series": _by_series,
    "replay": _by_replay,
    "modular": _by_modular_derivation,
    "reordered": _by_reordering,
}


# A derivation modulo a prime, which is enough for a homogeneous ideal over QQ


def _check_modular_leads(
    modulus: Node, derivation: Node, generators: Matrix, packing: Packing, leads: list[Term]
) -> None:
    """Modulo the prime, the ideal of the generators has an element with each of these leading terms."""
    for index, (generator,) in enumerate(generators.rows):
        require("modular.homogeneous", generator.is_homogeneous(), f"generator {index} is not homogeneous")
    ring = Ring(generators.ring.variables, modulus=read_prime(modulus), laurent=False)
    images = column_matrix(ring, [ring.from_integers(*cleared(row)) for row in generators.rows])
    found = {packing.lead(row) for row in derived_rows(derivation, images, len(leads)) if any(row)}
    require("modular.leads", found >= set(leads), "a leading term is not reached modulo the prime")
