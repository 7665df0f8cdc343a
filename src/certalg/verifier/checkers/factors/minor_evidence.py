"""Evidence that maximal minors have a common factor, or none. See proofs/factorization.md."""

from collections.abc import Sequence
from itertools import combinations
from math import comb
from typing import Any

import flint

from ...arithmetic.laurent_polynomials import AUXILIARY, WORD_BYTES, Polynomial, Ring, common_denominator
from ...arithmetic.matrix_algebra import Matrix, Row, determinant, dot
from ...arithmetic.term_orders import Exponents, with_exponent
from ...document import Node
from ...refusals import TooLarge, require, require_room
from ...size_limits import MAX_DIMENSION
from ...syntax.polynomial_notation import read_polynomial, read_row

_MODULUS_BOUND = 2**53


def _minor(tall: Matrix, rows: Sequence[int]) -> Polynomial:
    return determinant(Matrix(tall.ring, [tall.rows[index] for index in rows], tall.columns))


# No common factor


def check_coprime_minors(evidence: Node, tall: Matrix) -> None:
    """Check that the maximal minors are coprime. It is enough that some of them are."""
    minors = _listed_minors(evidence, tall)
    _check_coprime(evidence.field("proof"), tall.ring, minors)


def check_primitive_minors(evidence: Node, tall: Matrix, z: int) -> None:
    """Check that no common factor of the maximal minors is free of z, except the constants.

    Such a factor would divide their coefficients in z.
    """
    coefficients = [part for minor in _listed_minors(evidence, tall) for part in coefficients_in(minor, z)]
    _check_coprime(evidence.field("proof"), tall.ring, coefficients)


def _listed_minors(evidence: Node, tall: Matrix) -> Row:
    evidence.method("coprime")
    listed, _ = evidence.beside_method("rows", "proof")
    choices = [
        [index.integer(below=tall.height) for index in item.items(tall.columns)] for item in listed.items()
    ]
    return [_minor(tall, rows) for rows in choices]


def _check_coprime(proof: Node, ring: Ring, polynomials: Row) -> None:
    """A common factor is a unit, because it is free of each variable."""
    require("coprime.nonzero", any(polynomials), "the polynomials are all zero")
    ring.need_nonzero(*polynomials)
    plain = ring.without_inverses()
    if ring.laurent:
        polynomials = [_without_monomial_factor(f, plain) for f in polynomials]
    for variable, item in enumerate(proof.items(len(ring.variables))):
        _check_factor_free_of(variable, item, plain, polynomials)


def _without_monomial_factor(f: Polynomial, plain: Ring) -> Polynomial:
    if not f:
        return plain.zero
    return plain.from_body(f.body / f.body.term_content())


def _check_factor_free_of(variable: int, node: Node, ring: Ring, polynomials: Row) -> None:
    """Rename the variable u, and put polynomials in t for the others."""
    name = ring.variables[variable]
    is_u_taken = ring.parameters is not None and "u" in ring.parameters.names
    plane = ring.with_variables("_u" if is_u_taken else "u", AUXILIARY)
    u, _ = plane.gens()
    is_modular = node.has("modulus")
    others_node, *witness = node.fields(
        "others", *(("modulus", "residues") if is_modular else ("cofactors",))
    )
    others = read_row(others_node, ring.with_variables(AUXILIARY), len(ring.variables) - 1)
    images = [other.mapped(plane, lambda power_of_t: (0, *power_of_t)) for other in others]
    images.insert(variable, u)
    restricted = [f.substituted(plane, images) for f in polynomials]

    # If one polynomial keeps its degree in u, so does each of its factors.
    kept = [
        image
        for f, image in zip(polynomials, restricted, strict=True)
        if image and image.degrees()[0] == f.degrees()[variable]
    ]
    require("coprime.degree", bool(kept), f"no polynomial keeps its degree in {name}")
    plane.need_nonzero(*(coefficients_in(image, 0)[-1] for image in kept))

    if is_modular:
        modulus_node, residues_node = witness
        _check_coprime_modulo(modulus_node, residues_node, restricted, kept)
        return

    # The image of a common factor divides this combination.
    (cofactors_node,) = witness
    total = dot(plane, read_row(cofactors_node, plane, len(polynomials)), restricted)
    degree_in_u, _ = total.degrees()
    reason = f"the combination for {name} is zero or holds it"
    require("coprime.combination", bool(total), reason)
    require("coprime.combination", degree_in_u == 0, reason)
    plane.need_nonzero(total)


def _check_coprime_modulo(modulus_node: Node, residues_node: Node, images: Row, kept: Row) -> None:
    """A common factor over the integers would keep its degree modulo m, and divide 1 there."""
    is_in_u = all(image.degrees()[1] <= 0 for image in images)
    if not (images[0].ring.is_over_rationals and is_in_u):
        modulus_node.refuse("a modulus needs rational coefficients, and numbers for the other variables")
    modulus = modulus_node.integer(below=_MODULUS_BOUND)
    require("coprime.modulus", modulus > 1, "the modulus is below 2")
    has_unit_lead = any(_cleared(image).leading_coefficient().gcd(modulus) == 1 for image in kept)
    require("coprime.leading", has_unit_lead, "no leading coefficient is a unit for the modulus")
    total = flint.fmpz_poly()
    for image, item in zip(images, residues_node.items(len(images)), strict=True):
        cofactor = flint.fmpz_poly([residue.integer(below=modulus) for residue in item.items()])
        total += cofactor * flint.fmpz_poly([number % modulus for number in _cleared(image).coeffs()])
    is_one = all(number % modulus == 0 for number in (total - 1).coeffs())
    require("coprime.residues", is_one, "the combination is not 1 for the modulus")


def _cleared(image: Polynomial) -> flint.fmpz_poly:
    """A polynomial in u over QQ, times the least common denominator of its coefficients."""
    terms = {exponents[0]: number for exponents, number in image.flat_terms.items()}
    length = max(terms, default=-1) + 1
    scale = common_denominator(list(terms.values()))
    require_room(length * 4 * WORD_BYTES + len(terms) * scale.bit_length() // 8)
    integers = {power: (number * scale).numerator for power, number in terms.items()}
    return flint.fmpz_poly([integers.get(power, 0) for power in range(length)])


def coefficients_in(f: Polynomial, variable: int) -> Row:
    """The non-zero coefficients of the powers of a variable, the lowest first."""
    by_power: dict[int, dict[Exponents, Any]] = {}
    for exponents, number in f.flat_terms.items():
        terms = by_power.setdefault(exponents[variable], {})
        terms[with_exponent(exponents, variable, 0)] = number
    return [f.ring.from_flat(by_power[power]) for power in sorted(by_power)]


# A common factor


def check_common_factor(factor_node: Node, reduced_node: Node, tall: Matrix) -> tuple[Polynomial, Row]:
    """Check that each maximal minor is the factor times a reduced one. Returns the factor and those."""
    count = comb(tall.height, tall.columns)
    if count > MAX_DIMENSION:
        raise TooLarge(f"there are more than {MAX_DIMENSION} maximal minors")
    factor = read_polynomial(factor_node, tall.ring)
    reduced = read_row(reduced_node, tall.ring, count)
    for rows, quotient in zip(combinations(range(tall.height), tall.columns), reduced, strict=True):
        is_product = _minor(tall, rows) == factor * quotient
        require("minors.factor", is_product, "a maximal minor is not the factor times the reduced one")
    return factor, reduced
