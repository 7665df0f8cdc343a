"""Gröbner bases of submodules of K[x, t]^n, where t is the auxiliary variable.

See proofs/bases.md for a basis that bounds a module from above, and proofs/groebner.md for one that
generates it exactly.
"""

from ...arithmetic.laurent_polynomials import Polynomial
from ...arithmetic.matrix_algebra import Matrix, Row, cleared, terms_of
from ...arithmetic.term_orders import Order, Term
from ...document import Node
from ...refusals import require
from ...syntax.polynomial_notation import read_matrix
from .counting_evidence import check_bezout_number, check_count
from .derivation_evidence import check_derivation
from .packed_rows import Packing, Reducers
from .s_pair_evidence import check_s_pairs


class Basis:
    """Rows that are proved to be a Gröbner basis of a module N. Make one by S-pairs or by counting."""

    def __init__(self, reducers: Reducers) -> None:
        self._reducers = reducers
        self._packing = reducers.packing

    @classmethod
    def by_s_pairs(cls, packing: Packing, rows: list[Row]) -> "Basis":
        """N is the module that the rows generate."""
        reducers = _reducers(packing, rows)
        check_s_pairs(reducers)
        return cls(reducers)

    @classmethod
    def by_counting(cls, packing: Packing, rows: list[Row], *, roots: int) -> "Basis":
        """N is an ideal that is known to hold the rows, and to have this many roots if they are finite."""
        reducers = _reducers(packing, rows)
        check_count(reducers, roots)
        return cls(reducers)

    def lead(self, row: Row) -> Term:
        """The leading term of a non-zero row without negative exponents."""
        return self._packing.lead(row)

    def contains(self, row: Row) -> bool:
        """Whether the cleared row lies in N."""
        return self._reducers.reduce_to_zero(self._packing.pack(row))

    def is_standard(self, term: Term) -> bool:
        """Whether no leading term divides this term, which has no negative exponents."""
        return self._reducers.is_standard(term)

    def require_generators(self, generators: Matrix) -> None:
        for index, row in enumerate(generators.rows):
            require("basis.generators", self.contains(row), f"generator {index} does not reduce to zero")

    def require_inverse(self, element: Polynomial) -> None:
        """Check that t inverts u * f modulo N.

        Here f is the cleared element. In a Laurent ring u is the product of the variables, and otherwise 1.
        """
        ring = self._packing.ring
        extended = ring.with_auxiliary()
        (terms,) = cleared([element])
        f = ring.from_integers(terms)
        if ring.laurent:
            f = f.times_monomial([1] * len(ring.variables))
        relation = extended.one - f.mapped(extended, lambda exponents: (*exponents, 1))
        for column in range(self._packing.columns):
            row = [extended.zero] * self._packing.columns
            row[column] = relation
            reason = f"the relation that defines _t does not reduce to zero in column {column}"
            require("basis.inverse", self.contains(row), reason)


def _reducers(packing: Packing, rows: list[Row]) -> Reducers:
    # Bases are written with the largest leading term first. The smallest first leaves the fewest pairs.
    reducers = Reducers(packing, [row for row in reversed(rows) if any(row)])
    if packing.ring.field:
        # See "Bases" in proofs/fields.md.
        for row, (column, monomial) in zip(reducers.rows, reducers.leads, strict=True):
            is_rational = row[column].terms()[monomial].degree() == 0
            require("basis.rational", is_rational, "a leading coefficient is not rational")
    return reducers


def check_exact_basis(rows_node: Node, proof: Node, generators: Matrix, order: Order) -> tuple[Matrix, Basis]:
    """Check that the rows G are a Gröbner basis of M, the polynomial rows in the generators' module.

    Returns G, and the basis that it forms with the auxiliary rows.
    """
    ring = generators.ring
    is_counted = proof.has("roots")
    optional = ["roots"] if is_counted else []
    derivation, auxiliary_node, *_ = proof.fields("derivation", "auxiliary", *optional)
    matrix = read_matrix(rows_node, ring.without_inverses(), width=generators.columns)
    if not all(any(row) for row in matrix.rows):
        rows_node.refuse("a basis has no zero row")
    auxiliary = _read_auxiliary(auxiliary_node, generators)

    # G lies in M.
    check_derivation(derivation, generators, matrix.rows, graded=is_counted)

    # The leading term of each row of M is a multiple of one of G.
    packing = Packing(ring, generators.columns, order)
    if is_counted:
        roots = check_bezout_number(proof.field("roots"), generators, order)
        return matrix, Basis.by_counting(packing, matrix.rows, roots=roots)
    basis = Basis.by_s_pairs(packing, auxiliary.rows + matrix.rows)
    basis.require_generators(generators)
    if ring.laurent:
        basis.require_inverse(ring.one)
    return matrix, basis


def _read_auxiliary(node: Node, generators: Matrix) -> Matrix:
    """The rows with t, which only a Laurent ring may have."""
    ring = generators.ring
    height = None if ring.laurent else 0
    auxiliary = read_matrix(node, ring.with_auxiliary(), height=height, width=generators.columns)
    for index, row in enumerate(auxiliary.rows):
        has_t = any(monomial[-1] > 0 for _, monomial in terms_of(row))
        require("groebner.auxiliary", has_t, f"auxiliary row {index} does not contain _t")
    return auxiliary


def module_of(generators: Matrix) -> str:
    """The module in words, for a statement."""
    noun = "ideal" if generators.columns == 1 else "row module"
    return f"the {noun} of the {generators} generators"


def ordered_module_of(generators: Matrix, order: Order) -> str:
    return f"{module_of(generators)} in {order.describe(generators.ring.variables, generators.columns)}"


def polynomial_part_of(generators: Matrix, order: Order) -> str:
    """M and its order in words."""
    part = "the polynomial part of " if generators.ring.laurent else ""
    return part + ordered_module_of(generators, order)
