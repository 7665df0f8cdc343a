"""Polynomials whose only syzygies are the obvious ones. See "Regular sequences" in proofs/syzygies.md."""

from itertools import combinations
from operator import sub

from ...arithmetic.laurent_polynomials import Polynomial, Ring
from ...arithmetic.matrix_algebra import Matrix, Row, cleared, column_matrix
from ...arithmetic.term_orders import Exponents
from ...document import Node
from ...refusals import require, require_room
from ...syntax.number_notation import read_prime
from ...syntax.polynomial_notation import read_row
from .derivation_evidence import check_derivation

_ENTRY_BYTES = 8


def check_koszul(evidence: Node, generators: Matrix, syzygies: Matrix) -> None:
    """Check that each syzygy of the generators is a combination of the rows of `syzygies`."""
    regular, derivation = evidence.beside_method("regular", "derivation")
    require("koszul.ideal", generators.columns == 1, "the generators are not single polynomials")
    polynomials = generators.column(0)
    _check_regular(regular, generators.ring, polynomials)
    check_derivation(derivation, syzygies, _koszul_relations(generators.ring, polynomials))


def _koszul_relations(ring: Ring, polynomials: Row) -> list[Row]:
    """The rows f_j e_i - f_i e_j for i < j."""
    count = len(polynomials)
    require_room(count**3 * _ENTRY_BYTES)
    relations = []
    for i, j in combinations(range(count), 2):
        row = [ring.zero] * count
        row[i] = polynomials[j]
        row[j] = polynomials[i].scaled(-1)
        relations.append(row)
    return relations


def _check_regular(node: Node, ring: Ring, polynomials: Row) -> None:
    """Check that the top forms are a regular sequence, unless one of them is a unit."""
    optional = ["prime"] if node.has("prime") else []
    substitution_node, members_node, derivation, *_ = node.fields(
        "substitution", "members", "derivation", *optional
    )
    form_ring = ring.without_inverses()
    forms = [_top_form(polynomial, form_ring) for polynomial in polynomials]

    # The zeros of forms cannot lose dimension modulo a prime.
    if node.has("prime"):
        require("koszul.field", ring.is_over_rationals, "forms modulo a prime are evidence only over QQ")
        form_ring = Ring(ring.variables, modulus=read_prime(node.field("prime")), laurent=False)
        forms = [form_ring.from_integers(terms) for form in forms for terms in cleared([form])]

    # Nor can they lose it under a linear substitution.
    images = read_row(substitution_node, form_ring, len(ring.variables))
    is_linear = all(sum(monomial) == 1 for image in images for monomial in image.terms())
    require("koszul.linear", is_linear, "the image of a variable is not a linear form")
    forms = [_at_linear_forms(form, images) for form in forms]

    # The ideal of these m forms has m members with coprime leading monomials, so its codimension is m.
    members = read_row(members_node, form_ring, len(forms))
    if not all(members):
        members_node.refuse("a member is zero")
    check_derivation(derivation, column_matrix(form_ring, forms), [[member] for member in members])
    leads = [max(member.terms(), key=_grevlex) for member in members]
    for member, lead in zip(members, leads, strict=True):
        form_ring.need_term(member, lead)
    for variable, name in enumerate(ring.variables):
        multiples = [lead for lead in leads if lead[variable] > 0]
        require("koszul.coprime", len(multiples) <= 1, f"two leading monomials contain {name}")


def _top_form(polynomial: Polynomial, form_ring: Ring) -> Polynomial:
    """The terms of highest total degree. A Laurent polynomial first loses its monomial factor."""
    lowest = form_ring.origin
    if polynomial.ring.laurent and polynomial:
        lowest = tuple(map(min, zip(*polynomial.terms(), strict=True)))
    shifted = polynomial.mapped(form_ring, lambda monomial: map(sub, monomial, lowest))
    degree = max(map(sum, shifted.terms()), default=0)
    return shifted.part(lambda monomial: sum(monomial) == degree)


def _at_linear_forms(form: Polynomial, images: Row) -> Polynomial:
    """Term by term, since the estimate of memory in `substituted` is far too high in many variables."""
    ring = form.ring
    count = len(ring.variables)
    total = ring.zero
    for exponents, number in form.flat_terms.items():
        # A power of the primitive element stays with the coefficient.
        term = ring.from_flat({(*ring.origin, *exponents[count:]): number})
        for image, exponent in zip(images, exponents[:count], strict=True):
            if exponent > 0:
                term = term * image.power(exponent)
        total = total + term
    return total


def _grevlex(monomial: Exponents) -> tuple[int, list[int]]:
    return sum(monomial), [-exponent for exponent in reversed(monomial)]
