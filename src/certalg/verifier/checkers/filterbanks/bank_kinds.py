"""Claims about filter banks that are not claims about any matrix. See proofs/banks.md."""

import flint

from ...arithmetic.laurent_polynomials import Polynomial, Ring
from ...arithmetic.magnitudes import moduli_at_most
from ...arithmetic.matrix_algebra import Matrix, Row, adjoint, analysis_matrix, dot, synthesis_matrix
from ...arithmetic.number_fields import Rational
from ...arithmetic.sampling_lattices import Lattice
from ...arithmetic.term_orders import matrix_times
from ...claim import AuditRule, Claim, Kind, Problem, WeakRefutation
from ...document import Node
from ...refusals import require
from ...syntax.number_notation import read_non_negative
from ...syntax.polynomial_notation import read_matrix, read_monomial, read_polynomial, read_row, read_square
from ...syntax.ring_notation import read_lattice
from ..audit_lemmas import Lemmas, evident_after_lemma, passes, self_evident
from ..modules.inverse_kinds import check_inverse_on_left, check_not_left_invertible, require_identity
from ..unimodular.elementary_kinds import (
    check_no_product_of_steps,
    check_product_of_steps,
    read_square_problem,
)
from .defect_evidence import check_defect, constant_trace
from .paraunitary_kinds import read_complex_matrix

# Reconstruction by a pair of banks


def _sampling_of(ring: Ring, node: Node) -> Lattice:
    if ring.sampling is None:
        node.refuse("the ring has no sampling matrix")
    return ring.sampling


def _read_pair(problem: Node, ring: Ring) -> Problem:
    analysis, synthesis, scaled, tolerance = problem.fields(
        "analysis", "synthesis", "up_to_scale", "tolerance"
    )
    if ring.modulus or read_non_negative(tolerance) >= flint.fmpq(1, 2):
        problem.refuse("expected complex coefficients, and a tolerance below 1/2")
    _sampling_of(ring, problem)
    analysis_filters = read_row(analysis, ring)
    return {
        "analysis": analysis_filters,
        "synthesis": read_row(synthesis, ring, len(analysis_filters)),
        "scaled": scaled.boolean(),
        "tolerance": read_non_negative(tolerance),
    }


def _check_pair(
    claim: Claim, analysis: Row, synthesis: Row, *, scaled: bool, tolerance: Rational
) -> str | WeakRefutation:
    ring = claim.ring
    claim.require_plain_evidence("product")
    lattice = _sampling_of(ring, claim.answer)
    delay_node, defect = claim.answer.fields("delay", "defect")
    delay = read_monomial(delay_node, ring)

    # With a tolerance below 1/2, only a delay at which the overall response is largest can reconstruct.
    response = dot(ring, analysis, synthesis)
    is_peak = moduli_at_most(response.coefficients(), response.coefficient(delay))
    require("bank.delay", is_peak, "the overall response is not largest at this delay")

    advanced = [taps.over_monomial(delay) for taps in synthesis]
    product = synthesis_matrix(ring, lattice, advanced) @ analysis_matrix(ring, lattice, analysis)
    filters = f"the {len(analysis)} analysis and synthesis filters"
    if claim.holds:
        subject = f"{filters} reconstruct with the delay {[-exponent for exponent in delay]}"
    else:
        subject = f"{filters} do NOT reconstruct with any delay"
    return check_defect(
        claim, defect, product, scaled=scaled, tolerance=tolerance, subject=subject, name="the product"
    )


# The left inverse of least energy


def _read_supported(problem: Node, ring: Ring) -> Problem:
    matrix_node, support = problem.fields("matrix", "support")
    matrix = read_complex_matrix(matrix_node, ring)
    return {
        "matrix": matrix,
        "support": read_matrix(support, ring, height=matrix.columns, width=matrix.height),
    }


def _check_least_energy(claim: Claim, matrix: Matrix, support: Matrix) -> str:
    """Let S be multipliers * H~ on the support. For any X on the support, <X, S> = <X * H, multipliers>."""
    ring = claim.ring
    claim.evidence.method("multipliers")
    (multipliers_node,) = claim.evidence.beside_method("multipliers")
    multipliers = read_square(multipliers_node, ring, matrix.columns)
    stationary = on_support(multipliers @ adjoint(matrix), support)
    if not claim.holds:
        # For an inverse X the left side would be zero, and the right side the trace.
        claim.answer.require_empty()
        reason = "the multipliers give no contradiction"
        require("energy.infeasible", stationary.is_zero(), reason)
        require("energy.infeasible", bool(constant_trace(multipliers)), reason)
        return f"the {matrix} matrix has NO left inverse on the support"
    # S is orthogonal to the difference of any two inverses, so if it is one, it is the least.
    answer = read_matrix(claim.answer.sole_field("inverse"), ring, height=matrix.columns, width=matrix.height)
    require_identity(answer, matrix)
    require("energy.stationary", answer == stationary, "the answer is not multipliers * H~ on the support")
    return f"of all left inverses of the {matrix} matrix on the support, the answer has the least energy"


def on_support(matrix: Matrix, support: Matrix) -> Matrix:
    """Each entry keeps only the monomials that occur in the same entry of the support."""

    def kept(entry: Polynomial, mask: Polynomial) -> Polynomial:
        allowed = mask.terms()
        return entry.part(lambda monomial: monomial in allowed)

    rows = [list(map(kept, row, masks)) for row, masks in zip(matrix.rows, support.rows, strict=True)]
    return Matrix(matrix.ring, rows, matrix.columns)


def _is_right_least_energy(claimed: Claim, lemmas: Lemmas, matrix: Matrix, support: Matrix) -> bool:
    """The energy is strictly convex, so only one inverse is the least."""
    if not passes(lambda: check_inverse_on_left(claimed, matrix)):
        return False
    lemma = lemmas.prove(_LEAST_ENERGY, matrix=matrix, support=support)
    if not lemma.holds:
        return False
    answer = read_matrix(claimed.answer.field("inverse"), claimed.ring)
    return answer == read_matrix(lemma.answer.field("inverse"), claimed.ring)


def _least_energy_criterion(matrix: Matrix, support: Matrix) -> str:
    return f"has the least energy of all G on the support with G * H = I, for the {matrix} matrix H"


# Lifting


def _check_lifting(claim: Claim, matrix: Matrix) -> str:
    """A lifting scheme is a product of elementary steps for the transpose."""
    if not claim.holds:
        return check_no_product_of_steps(claim, matrix)
    claim.require_plain_evidence("product")
    steps, scaling = claim.answer.fields("steps", "scaling")
    count = check_product_of_steps(steps, scaling, matrix.transpose())
    return f"the {matrix} matrix acts as the {count} lifting steps, followed by the scaling"


def _lifting_criterion(matrix: Matrix) -> str:
    return f"has steps, followed by a scaling by units, that act exactly as the {matrix} matrix"


# Undoing a change of rate


def _read_converter(problem: Node, ring: Ring) -> Problem:
    taps, up, down = problem.fields("filter", "up", "down")
    return {
        "taps": read_polynomial(taps, ring),
        "up": read_lattice(up, ring).rows,
        "down": read_lattice(down, ring).rows,
    }


def conversion_by(up: list[list[int]], down: list[list[int]]) -> str:
    return f"upsampling by {up}, the filter, and downsampling by {down}"


class ConverterBanks:
    """With L = up, M = down and a period L * A = M * B, both converters are banks on the lattice A.

    Each coset b of B is a channel, with the filters h[L n + M b] and g[L n - M b].
    """

    def __init__(self, claim: Claim, up: list[list[int]], down: list[list[int]]) -> None:
        claim.evidence.method("period")
        inputs_node, outputs_node, self.proof = claim.evidence.beside_method("inputs", "outputs", "proof")
        self._inputs = read_lattice(inputs_node, claim.ring)
        outputs = read_lattice(outputs_node, claim.ring)
        period_of_inputs = flint.fmpz_mat(up) * flint.fmpz_mat(self._inputs.rows)
        period_of_outputs = flint.fmpz_mat(down) * flint.fmpz_mat(outputs.rows)
        require("bank.period", period_of_inputs == period_of_outputs, "up * inputs is not down * outputs")
        self._upsampling = Lattice(up)
        self._offsets = [matrix_times(down, b) for b in outputs.cosets]
        self.subject = conversion_by(up, down)

    def analysis(self, h: Polynomial) -> Matrix:
        filters = [_downsampled(h.times_monomial(offset), self._upsampling) for offset in self._offsets]
        return analysis_matrix(h.ring, self._inputs, filters)

    def synthesis(self, g: Polynomial) -> Matrix:
        filters = [_downsampled(g.over_monomial(offset), self._upsampling) for offset in self._offsets]
        return synthesis_matrix(g.ring, self._inputs, filters)


def _check_converter(claim: Claim, taps: Polynomial, up: list[list[int]], down: list[list[int]]) -> str:
    banks = ConverterBanks(claim, up, down)
    if not claim.holds:
        claim.answer.require_empty()
        reason = check_not_left_invertible(banks.proof, banks.analysis(taps))
        verdict = f"NO FIR filter, with the two rates exchanged, undoes {banks.subject}"
        return f"{verdict}: in polyphase form, {reason}"
    banks.proof.require_empty()
    answer = read_polynomial(claim.answer.sole_field("filter"), claim.ring)
    require_identity(banks.synthesis(answer), banks.analysis(taps))
    return f"the answer's filter, with the two rates exchanged, undoes {banks.subject}"


def _converter_criterion(taps: Polynomial, up: list[list[int]], down: list[list[int]]) -> str:
    return f"undoes {conversion_by(up, down)} exactly, with the two rates exchanged"


def _downsampled(taps: Polynomial, lattice: Lattice) -> Polynomial:
    """The filter h[L n], which is the phase of the coset zero."""
    ring = taps.ring
    return ring.from_flat(lattice.phases(taps.flat_terms, sign=1)[ring.origin])


_RECONSTRUCTION = Kind(
    name="check_reconstruction",
    read=_read_pair,
    check=_check_pair,
    page="banks.md",
)
_LEAST_ENERGY = Kind(
    name="least_energy_synthesis",
    read=_read_supported,
    check=_check_least_energy,
    page="banks.md",
    audit=AuditRule(_is_right_least_energy, _least_energy_criterion),
)
_LIFTING = Kind(
    name="lifting_steps",
    read=read_square_problem,
    check=_check_lifting,
    page="banks.md",
    is_algebraic=True,
    audit=self_evident(_check_lifting, _lifting_criterion),
)
_CONVERTER = Kind(
    name="invert_rate_converter",
    read=_read_converter,
    check=_check_converter,
    page="banks.md",
    is_algebraic=True,
    audit=evident_after_lemma(_check_converter, _converter_criterion, deciding="inverse.product"),
)
KINDS = (_RECONSTRUCTION, _LEAST_ENERGY, _LIFTING, _CONVERTER)
