"""Counting standard monomials in place of S-pairs. See that section of proofs/groebner.md."""

from math import prod

from ...arithmetic.matrix_algebra import Matrix
from ...arithmetic.monomial_ideals import hilbert_numerator
from ...arithmetic.term_orders import Order, times_variable, with_exponent
from ...document import Node
from ...refusals import require
from ...size_limits import MAX_ROOTS
from .derivation_evidence import degree_of
from .packed_rows import Reducers


def check_bezout_number(node: Node, generators: Matrix, order: Order) -> int:
    """The number of roots of n polynomials in n variables, if none lies at infinity."""
    ring = generators.ring
    degrees = [degree_of(row) for row in generators.rows]
    is_plain_ring = not ring.laurent and ring.is_over_prime_field
    is_ideal = generators.columns == 1
    is_square = generators.height == len(ring.variables)
    has_no_constant = all(degree > 0 for degree in degrees)
    reason = "this is not the Bezout number of a square system in a graded order"
    require("groebner.bezout", is_plain_ring, reason)
    require("groebner.bezout", order.is_graded(), reason)
    require("groebner.bezout", is_ideal, reason)
    require("groebner.bezout", is_square, reason)
    require("groebner.bezout", has_no_constant, reason)
    roots = node.integer(below=MAX_ROOTS + 1)
    require("groebner.bezout", roots == prod(degrees), reason)
    return roots


def check_series(reducers: Reducers, generators: Matrix, order: Order) -> None:
    """Check that the leading terms leave as few monomials of each degree as a complete intersection does."""
    degrees = [degree_of(row) for row in generators.rows]
    reason = "counting by degree needs a graded order, and at most n generators, none of them constant"
    require("series.system", order.is_graded(), reason)
    require("series.system", len(degrees) <= len(generators.ring.variables), reason)
    require("series.system", all(degree > 0 for degree in degrees), reason)
    # Powers of different variables have that series. It can have 2^n terms, so it needs the limit on steps.
    powers = [with_exponent(generators.ring.origin, *power) for power in enumerate(degrees)]
    expected = hilbert_numerator(powers)
    numerator = hilbert_numerator([monomial for _, monomial in reducers.leads])
    require(
        "series.count", numerator == expected, "the Hilbert series is not that of a complete intersection"
    )


def check_same_count(reducers: Reducers, proved: Reducers) -> None:
    """Check that the leading terms of both leave the same finite number of monomials standard."""
    roots = _count_standard(proved, limit=MAX_ROOTS)
    reason = f"the first basis leaves more than {MAX_ROOTS} standard monomials"
    require("reordered.finite", roots <= MAX_ROOTS, reason)
    check_count(reducers, roots)


def check_count(reducers: Reducers, roots: int) -> None:
    """Check that the leading terms of an ideal's rows leave exactly this many monomials standard."""
    count = _count_standard(reducers, limit=roots)
    require("basis.count", count == roots, f"there are not {roots} standard monomials")


def _count_standard(reducers: Reducers, *, limit: int) -> int:
    """The number of standard monomials, or limit + 1 if there are more.

    Whatever divides a standard monomial is standard. So start from 1, and multiply by the variables in
    ascending order, which reaches each monomial once.
    """
    ring = reducers.packing.ring
    count = 0
    waiting = [(ring.origin, 0)]  # a monomial, and the first variable that may still be raised
    while waiting and count <= limit:
        monomial, first = waiting.pop()
        if reducers.is_standard((0, monomial)):
            count += 1
            for variable in range(first, len(ring.variables)):
                waiting.append((times_variable(monomial, variable), variable))
    return count
