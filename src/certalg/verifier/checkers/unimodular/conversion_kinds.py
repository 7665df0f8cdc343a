"""Monomial changes of variables. See proofs/conversion.md."""

from operator import mul
from typing import Any

import flint

from ...arithmetic.laurent_polynomials import Polynomial, Ring
from ...arithmetic.matrix_algebra import Matrix
from ...claim import Claim
from ...document import Node
from ...refusals import require
from ...syntax.polynomial_notation import read_matrix, read_monomial, read_polynomial
from ..modules.inverse_kinds import require_identity


def read(problem: Node, ring: Ring) -> dict[str, Any]:
    return {"polynomial": read_polynomial(problem.fields("polynomial")[0], ring)}


def check_normalization(claim: Claim, polynomial: Polynomial) -> str:
    claim.plain_evidence("substitution")
    images, answer = claim.answer.fields("substitution", "polynomial")
    image = read_polynomial(answer, claim.ring)
    _check_images(claim, images, [polynomial], [image])
    powers = sorted(exponents[:1] for exponents in image.terms())
    alone = bool(powers) and powers.count(powers[0]) == 1 == powers.count(powers[-1])
    require("conversion.ends", alone, "the highest or the lowest coefficient is not a single term")
    return (
        "the invertible substitution gives the answer, whose highest and lowest coefficients "
        "in the first variable are units"
    )


def check_causal(claim: Claim, column: Matrix) -> str:
    claim.method("substitution")
    ring, size = claim.ring, len(column.rows)
    images, forward_node, answer_node = claim.answer.fields("substitution", "transformation", "column")
    forward = read_matrix(forward_node, ring, size, size)
    require_identity(read_matrix(claim.evidence.fields("method", "inverse")[1], ring, size, size), forward)
    (answer,) = read_matrix(answer_node, ring.without_inverses(), size, 1).transpose().rows
    _check_images(claim, images, [column.times(row)[0] for row in forward.rows], answer)
    congruent = size > 0 and all(map(all, (answer[0] - ring.one).terms()))
    require("conversion.congruent", congruent, "the first entry is not 1 modulo the product of the variables")
    return (
        f"the invertible transformation and substitution take the {column} column to the answer, "
        "which is unimodular over the polynomial ring exactly when the column is unimodular"
    )


def _check_images(claim: Claim, node: Node, sources: list[Polynomial], images: list[Polynomial]) -> None:
    claim.require_yes()
    ring, count = claim.ring, len(claim.ring.variables)
    rows = [read_monomial(item, ring) for item in node.items(count)]
    invertible = ring.laurent and count > 0 and abs(flint.fmpz_mat([list(row) for row in rows]).det()) == 1
    require("conversion.invertible", invertible, "the substitution is not an automorphism of a Laurent ring")
    columns = list(zip(*rows, strict=True))
    for source, image in zip(sources, images, strict=True):
        mapped = source.mapped(ring, lambda e: [sum(map(mul, e, column)) for column in columns])
        require("conversion.image", mapped == image, "the substitution does not give the answer")
