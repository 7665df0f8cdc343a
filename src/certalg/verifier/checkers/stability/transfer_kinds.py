"""Structural stability of a transfer matrix. See proofs/factorization.md."""

from ...arithmetic.laurent_polynomials import Polynomial, Ring
from ...arithmetic.matrix_algebra import Matrix, determinant
from ...claim import Claim, Kind, Problem
from ...document import Node
from ..factors.fraction_kinds import UNFIT_QUOTIENTS, ClaimedFraction, read_quotients
from .pole_evidence import check_pole
from .polydisc_evidence import Filter, at_formal_degrees, cancelled, check_lowest_terms
from .zero_free_evidence import check_no_zero

_VARIABLES_ARE = {"delay": "delays", "shift": "forward shifts", "continuous": "those of continuous time"}


def _read(problem: Node, ring: Ring) -> Problem:
    _, _, convention = problem.fields("numerators", "denominators", "convention")
    quotients = read_quotients(problem, ring)
    if ring.modulus:
        problem.refuse(UNFIT_QUOTIENTS)
    return {**quotients, "convention": convention.choice(_VARIABLES_ARE)}


def _check(claim: Claim, numerators: Matrix, denominators: Matrix, convention: str) -> str:
    claim.answer.require_empty()
    methods = ["entries"] if convention == "continuous" else ["entries", "fraction"]
    if claim.evidence.method(*methods) == "fraction":
        finding = _check_by_fraction(claim, numerators, denominators, convention)
    elif claim.holds:
        finding = _check_every_entry(claim, numerators, denominators, convention)
    else:
        finding = _check_one_entry(claim, numerators, denominators, convention)
    verdict = "structurally stable" if claim.holds else "NOT structurally stable"
    return (
        f"the {numerators} transfer matrix is {verdict}, where the variables are "
        f"{_VARIABLES_ARE[convention]}: {finding}"
    )


def _check_by_fraction(claim: Claim, numerators: Matrix, denominators: Matrix, convention: str) -> str:
    """All coprime fractions N * D^-1 have the same det D, up to a constant. So any one decides."""
    fraction_node, coprime, proof = claim.evidence.beside_method("fraction", "coprime", "proof")
    if convention == "shift":
        numerators = numerators.mapped(Polynomial.at_inverses)
        denominators = denominators.mapped(Polynomial.at_inverses)
    fraction = ClaimedFraction(fraction_node, numerators, denominators, side="right")
    fraction.check(coprime)
    if claim.holds:
        check_no_zero(proof, determinant(fraction.denominator))
    else:
        check_pole(proof, claim.ring.one, determinant(fraction.denominator))
    where = "nowhere" if claim.holds else "somewhere"
    return f"in delays, the denominator of a coprime fraction is {where} singular on the closed unit polydisc"


def _check_every_entry(claim: Claim, numerators: Matrix, denominators: Matrix, convention: str) -> str:
    """Entries often share a denominator, so there is one proof for each distinct one."""
    reduced, proofs = claim.evidence.beside_method("reduced", "proofs")
    entries = list(map(Filter, numerators.entries(), denominators.entries()))
    distinct = {}
    for entry, item in zip(entries, reduced.items(len(entries)), strict=True):
        _, b = at_formal_degrees(cancelled(item, entry), convention)
        distinct[frozenset(b.flat_terms.items())] = b
    for b, proof in zip(distinct.values(), proofs.items(len(distinct)), strict=True):
        check_no_zero(proof, b)
    if convention != "continuous":
        return "in delays and in lowest terms, no entry's denominator vanishes on the closed unit polydisc"
    if len(claim.ring.variables) <= 1:
        return "every entry is proper, and has only poles with negative real parts"
    return "in lowest terms, every entry is proper in each variable and has a very strict Hurwitz denominator"


def _check_one_entry(claim: Claim, numerators: Matrix, denominators: Matrix, convention: str) -> str:
    """A zero of the denominator counts if the numerator has none there, or if nothing more cancels."""
    row_node, column_node, reduced, coprime, proof = claim.evidence.beside_method(
        "row", "column", "reduced", "coprime", "proof"
    )
    row = row_node.integer(below=numerators.height)
    column = column_node.integer(below=numerators.columns)
    entry = cancelled(reduced, Filter(numerators.rows[row][column], denominators.rows[row][column]))
    a, b = at_formal_degrees(entry, convention)
    if coprime.value is None:
        check_pole(proof, a, b)
    else:
        check_lowest_terms(coprime, entry)
        check_pole(proof, claim.ring.one, b)
    name = f"entry ({row}, {column})"
    if convention != "continuous":
        return (
            f"in delays and in lowest terms, the denominator of {name} vanishes on the closed unit polydisc"
        )
    if len(claim.ring.variables) <= 1:
        return f"{name} has a pole whose real part is not negative, or is not proper"
    return f"in lowest terms, {name} has a denominator that is not very strict Hurwitz, or is not proper"


KINDS = (
    Kind(
        name="is_structurally_stable",
        read=_read,
        check=_check,
        page="factorization.md",
    ),
)
