"""Left inverses within a tolerance. See proofs/tolerance.md.

The error of G is the largest sum, over a row of G * H - I, of the moduli of the coefficients.
"""

import flint

from ...arithmetic.laurent_polynomials import Polynomial, Ring
from ...arithmetic.magnitudes import moduli_at_most, norms_at_most, sign, squared
from ...arithmetic.matrix_algebra import Matrix, adjoint, product_rows, row_difference, unit_row
from ...arithmetic.number_fields import Rational
from ...claim import AuditRule, Claim, Kind, Problem
from ...document import Node
from ...refusals import require
from ...syntax.number_notation import decimal, read_non_negative, read_positive
from ...syntax.polynomial_notation import read_matrix, read_polynomial, read_square
from ...syntax.ring_notation import read_lattice
from ..audit_lemmas import Lemmas
from .bank_kinds import ConverterBanks, conversion_by, on_support
from .defect_evidence import coefficients_of, constant_trace
from .paraunitary_kinds import read_complex_matrix
from .torus_evidence import check_rank_drop_on_torus

_AUDITED_EXCESS = flint.fmpq(101, 100)  # a claimed inverse may have this many times the least energy


def _read_tolerance(node: Node, ring: Ring) -> Rational:
    """The zero matrix has the error 1."""
    tolerance = read_positive(node)
    if ring.modulus or not ring.laurent or tolerance >= 1:
        node.refuse("expected a Laurent ring with complex coefficients, and a tolerance below 1")
    return tolerance


def _read_inverse(node: Node, matrix: Matrix) -> Matrix:
    return read_matrix(node, matrix.ring, height=matrix.columns, width=matrix.height)


def _has_error_at_most(inverse: Matrix, matrix: Matrix, bound: Rational) -> bool:
    """Row by row, since the whole product may be far larger than the certificate."""
    for index, row in enumerate(product_rows(inverse, matrix)):
        error = row_difference(row, unit_row(matrix.ring, matrix.columns, index))
        if not norms_at_most(error, bound):
            return False
    return True


def _check_error(inverse: Matrix, matrix: Matrix, bound_node: Node, tolerance: Rational) -> str:
    """Returns the bound in words."""
    bound = read_non_negative(bound_node)
    require("near.tolerance", bound <= tolerance, "the error bound is above the tolerance")
    reason = "a row of G * H - I has a larger norm than the bound"
    require("near.error", _has_error_at_most(inverse, matrix, bound), reason)
    return _error_of(bound)


def _error_of(bound: Rational) -> str:
    return f"an error of at most {decimal(bound)} times the largest sample"


# Any inverse


def _read(problem: Node, ring: Ring) -> Problem:
    matrix, tolerance = problem.fields("matrix", "tolerance")
    return {"matrix": read_complex_matrix(matrix, ring), "tolerance": _read_tolerance(tolerance, ring)}


def _check_inverse(claim: Claim, matrix: Matrix, tolerance: Rational) -> str:
    if not claim.holds:
        claim.answer.require_empty()
        reason = check_rank_drop_on_torus(claim.evidence, matrix)
        return f"the {matrix} matrix has NO left inverse within any tolerance below 1: {reason}"
    claim.require_plain_evidence("product")
    inverse, bound = claim.answer.fields("inverse", "error_bound")
    error = _check_error(_read_inverse(inverse, matrix), matrix, bound, tolerance)
    return f"the answer undoes the {matrix} matrix with {error}"


def _is_near_inverse(claimed: Claim, lemmas: Lemmas, matrix: Matrix, tolerance: Rational) -> bool:
    return _has_error_at_most(_read_inverse(claimed.answer.sole_field("inverse"), matrix), matrix, tolerance)


def _inverse_criterion(matrix: Matrix, tolerance: Rational) -> str:
    return f"undoes the {matrix} matrix with {_error_of(tolerance)}"


# An inverse of nearly the least energy on a support


def _read_supported(problem: Node, ring: Ring) -> Problem:
    matrix_node, support, tolerance = problem.fields("matrix", "support", "tolerance")
    matrix = read_complex_matrix(matrix_node, ring)
    return {
        "matrix": matrix,
        "support": _read_inverse(support, matrix),
        "tolerance": _read_tolerance(tolerance, ring),
    }


def _energy(matrix: Matrix) -> Polynomial:
    return sum(map(squared, coefficients_of(matrix)), matrix.ring.zero)


def _read_dual(
    evidence: Node, matrix: Matrix, support: Matrix, tolerance: Rational
) -> tuple[Matrix, Polynomial]:
    """S and a real m, such that Re <X, S> >= m for every X on the support and within the tolerance."""
    ring = matrix.ring
    evidence.method("multipliers")
    multipliers_node, peaks_node = evidence.beside_method("multipliers", "peaks")
    multipliers = read_square(multipliers_node, ring, matrix.columns)
    peaks = [read_non_negative(item) for item in peaks_node.items(matrix.columns)]
    for row, peak in zip(multipliers.rows, peaks, strict=True):
        coefficients = [coefficient for entry in row for coefficient in entry.coefficients()]
        is_peak = moduli_at_most(coefficients, ring.constant(peak))
        require("dual.peaks", is_peak, "a multiplier is larger than the peak of its row")
    trace = constant_trace(multipliers)
    real_part = (trace + trace.conjugate()).scaled(flint.fmpq(1, 2))
    margin = real_part - ring.constant(tolerance * sum(peaks))
    return on_support(multipliers @ adjoint(matrix), support), margin


def _energy_floor(evidence: Node, matrix: Matrix, support: Matrix, tolerance: Rational) -> Polynomial:
    """No such X has less energy, since 0 <= |X - S|^2 = |X|^2 - 2 Re <X, S> + |S|^2."""
    stationary, margin = _read_dual(evidence, matrix, support, tolerance)
    return margin.scaled(2) - _energy(stationary)


def _check_least_energy(claim: Claim, matrix: Matrix, support: Matrix, tolerance: Rational) -> str:
    if not claim.holds:
        claim.answer.require_empty()
        subject = f"the {matrix} matrix has NO left inverse on the support within {decimal(tolerance)}"
        if claim.evidence.method("multipliers", "torus") == "torus":
            return f"{subject}: {check_rank_drop_on_torus(claim.evidence, matrix)}"
        stationary, margin = _read_dual(claim.evidence, matrix, support, tolerance)
        reason = "the multipliers give no contradiction"
        require("dual.infeasible", stationary.is_zero(), reason)
        require("dual.infeasible", sign(margin) > 0, reason)
        return subject
    inverse_node, bound, excess_node = claim.answer.fields("inverse", "error_bound", "excess")
    inverse = _read_inverse(inverse_node, matrix)
    excess = read_positive(excess_node)
    require("dual.support", on_support(inverse, support) == inverse, "the answer leaves the support")
    error = _check_error(inverse, matrix, bound, tolerance)
    floor = _energy_floor(claim.evidence, matrix, support, tolerance)
    is_nearly_least = sign(floor.scaled(excess) - _energy(inverse)) >= 0
    require(
        "dual.excess", is_nearly_least, "the multipliers do not show that the energy is so near the least"
    )
    return (
        f"the answer undoes the {matrix} matrix with {error}, and has at most {decimal(excess)} times the "
        f"energy of any other on the support that is within {decimal(tolerance)}"
    )


def _is_right_least_energy(
    claimed: Claim, lemmas: Lemmas, matrix: Matrix, support: Matrix, tolerance: Rational
) -> bool:
    """The least energy lies between the lemma's floor and the energy of the lemma's answer."""
    inverse = _read_inverse(claimed.answer.sole_field("inverse"), matrix)
    if on_support(inverse, support) != inverse or not _has_error_at_most(inverse, matrix, tolerance):
        return False
    lemma = lemmas.prove(_LEAST_ENERGY, matrix=matrix, support=support, tolerance=tolerance)
    rival = _read_inverse(lemma.answer.field("inverse"), matrix)
    if sign(_energy(inverse) - _energy(rival).scaled(_AUDITED_EXCESS)) > 0:
        return False
    floor = _energy_floor(lemma.evidence, matrix, support, tolerance)
    is_nearly_least = sign(floor.scaled(_AUDITED_EXCESS) - _energy(inverse)) >= 0
    require("audit.conclusive", is_nearly_least, "the lemma leaves open how near the least the energy is")
    return True


def _least_energy_criterion(matrix: Matrix, support: Matrix, tolerance: Rational) -> str:
    return (
        f"lies on the support, undoes the {matrix} matrix with {_error_of(tolerance)}, and has an energy "
        "at most 1% above the least of all that do"
    )


# Undoing a change of rate


def _read_converter(problem: Node, ring: Ring) -> Problem:
    taps, up, down, tolerance = problem.fields("filter", "up", "down", "tolerance")
    return {
        "taps": read_polynomial(taps, ring),
        "up": read_lattice(up, ring).rows,
        "down": read_lattice(down, ring).rows,
        "tolerance": _read_tolerance(tolerance, ring),
    }


def _check_converter(
    claim: Claim, taps: Polynomial, up: list[list[int]], down: list[list[int]], tolerance: Rational
) -> str:
    banks = ConverterBanks(claim, up, down)
    matrix = banks.analysis(taps)
    if not claim.holds:
        claim.answer.require_empty()
        reason = check_rank_drop_on_torus(banks.proof, matrix)
        verdict = f"NO FIR filter, with the two rates exchanged, undoes {banks.subject}"
        return f"{verdict} within any tolerance below 1: in polyphase form, {reason}"
    banks.proof.require_empty()
    answer, bound = claim.answer.fields("filter", "error_bound")
    error = _check_error(banks.synthesis(read_polynomial(answer, claim.ring)), matrix, bound, tolerance)
    return f"the answer's filter, with the two rates exchanged, undoes {banks.subject}, with {error}"


def _is_right_converter(
    claimed: Claim,
    lemmas: Lemmas,
    taps: Polynomial,
    up: list[list[int]],
    down: list[list[int]],
    tolerance: Rational,
) -> bool:
    """The one lemma is the period."""
    answer = read_polynomial(claimed.answer.sole_field("filter"), claimed.ring)
    banks = ConverterBanks(claimed._replace(evidence=lemmas.take()), up, down)
    banks.proof.require_empty()
    return _has_error_at_most(banks.synthesis(answer), banks.analysis(taps), tolerance)


def _converter_criterion(
    taps: Polynomial, up: list[list[int]], down: list[list[int]], tolerance: Rational
) -> str:
    return f"undoes {conversion_by(up, down)}, with the two rates exchanged and {_error_of(tolerance)}"


_INVERSE = Kind(
    name="approximate_inverse",
    read=_read,
    check=_check_inverse,
    page="tolerance.md",
    audit=AuditRule(_is_near_inverse, _inverse_criterion),
)
_LEAST_ENERGY = Kind(
    name="approximate_least_energy",
    read=_read_supported,
    check=_check_least_energy,
    page="tolerance.md",
    audit=AuditRule(_is_right_least_energy, _least_energy_criterion),
)
_CONVERTER = Kind(
    name="approximate_converter",
    read=_read_converter,
    check=_check_converter,
    page="tolerance.md",
    audit=AuditRule(_is_right_converter, _converter_criterion),
)
KINDS = (_INVERSE, _LEAST_ENERGY, _CONVERTER)
