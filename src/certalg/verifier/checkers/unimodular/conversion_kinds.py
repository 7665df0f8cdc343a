"""Monomial changes of variables. See proofs/conversion.md."""

import flint

from ...arithmetic.laurent_polynomials import Polynomial, Ring
from ...arithmetic.matrix_algebra import Matrix, Row
from ...claim import Claim, Kind, Problem
from ...document import Node
from ...refusals import require
from ...syntax.polynomial_notation import read_matrix, read_polynomial, read_square, read_substitution
from ..modules.inverse_kinds import require_identity
from .elementary_kinds import read_column_problem


def _check_automorphism(claim: Claim, substitution: Node, *, sources: Row, images: Row) -> None:
    """Check that the substitution is an automorphism of R, and takes each source to its image."""
    claim.require_yes()
    ring = claim.ring
    monomials = read_substitution(substitution, ring)
    is_unimodular = abs(flint.fmpz_mat([list(monomial) for monomial in monomials]).det()) == 1
    reason = "the substitution is not an automorphism of a Laurent ring"
    require("conversion.invertible", ring.laurent, reason)
    require("conversion.invertible", len(ring.variables) > 0, reason)
    require("conversion.invertible", is_unimodular, reason)
    for source, image in zip(sources, images, strict=True):
        is_image = source.at_monomials(ring, monomials) == image
        require("conversion.image", is_image, "the substitution does not give the answer")


# A polynomial with units at both ends


def _read_normalization(problem: Node, ring: Ring) -> Problem:
    return {"polynomial": read_polynomial(problem.sole_field("polynomial"), ring)}


def _check_normalization(claim: Claim, polynomial: Polynomial) -> str:
    claim.require_plain_evidence("substitution")
    substitution, answer_node = claim.answer.fields("substitution", "polynomial")
    answer = read_polynomial(answer_node, claim.ring)
    _check_automorphism(claim, substitution, sources=[polynomial], images=[answer])

    powers_of_first = sorted(monomial[:1] for monomial in answer.terms())
    lowest_is_alone = bool(answer) and powers_of_first.count(powers_of_first[0]) == 1
    highest_is_alone = bool(answer) and powers_of_first.count(powers_of_first[-1]) == 1
    reason = "the highest or the lowest coefficient is not a single term"
    require("conversion.ends", lowest_is_alone, reason)
    require("conversion.ends", highest_is_alone, reason)
    if answer:
        claim.ring.need_term(answer, min(answer.terms()))
        claim.ring.need_term(answer, max(answer.terms()))
    return (
        "the invertible substitution gives the answer, whose highest and lowest coefficients "
        "in the first variable are units"
    )


# A polynomial column for a Laurent column


def _check_causal(claim: Claim, column: Matrix) -> str:
    ring = claim.ring
    claim.evidence.method("substitution")
    substitution, transformation_node, answer_node = claim.answer.fields(
        "substitution", "transformation", "column"
    )

    # Invertible matrices and automorphisms keep a column unimodular over R.
    transformation = read_square(transformation_node, ring, column.height)
    (inverse_node,) = claim.evidence.beside_method("inverse")
    require_identity(read_square(inverse_node, ring, column.height), transformation)
    w = read_matrix(answer_node, ring.without_inverses(), height=column.height, width=1).column(0)
    _check_automorphism(claim, substitution, sources=(transformation @ column).column(0), images=w)

    # Then the ideal of w in K[x] holds a power of the product of the variables, and w[0] is coprime to it.
    is_congruent = len(w) > 0 and _is_multiple_of_all_variables(w[0] - ring.one)
    reason = "the first entry is not 1 modulo the product of the variables"
    require("conversion.congruent", is_congruent, reason)
    return (
        f"the invertible transformation and substitution take the {column} column to the answer, "
        "which is unimodular over the polynomial ring exactly when the column is unimodular"
    )


def _is_multiple_of_all_variables(polynomial: Polynomial) -> bool:
    return all(exponent > 0 for monomial in polynomial.terms() for exponent in monomial)


KINDS = (
    Kind(
        name="normalize_laurent",
        read=_read_normalization,
        check=_check_normalization,
        page="conversion.md",
        is_algebraic=True,
    ),
    Kind(
        name="causal_conversion",
        read=read_column_problem,
        check=_check_causal,
        page="conversion.md",
        is_algebraic=True,
    ),
)
