"""Claims about filter banks that are not claims about any matrix. See proofs/banks.md."""

from operator import add
from typing import Any

import flint

from ...arithmetic.laurent_polynomials import Polynomial, Ring
from ...arithmetic.magnitudes import coefficient, coefficients, is_at_most
from ...arithmetic.matrix_algebra import Matrix, polyphase
from ...arithmetic.sampling_lattices import Lattice
from ...claim import Claim, WeakRefutation
from ...document import Node
from ...refusals import require
from ...syntax.polynomial_notation import read_lattice, read_matrix, read_monomial, read_polynomial, read_row
from ..modules.inverse_kinds import check_no_left_inverse, require_identity
from ..unimodular import elementary_kinds as elementary
from .paraunitary_kinds import adjoint, check_defect, read_complex, read_tolerance


def _lattice(node: Node, ring: Ring) -> Lattice:
    return ring.sampling or node.refuse("the ring has no sampling matrix")


def read_pair(problem: Node, ring: Ring) -> dict[str, Any]:
    analysis, synthesis, scaled, tolerance = problem.fields(
        "analysis", "synthesis", "up_to_scale", "tolerance"
    )
    if ring.modulus or 2 * read_tolerance(tolerance) >= 1:
        problem.refuse("expected complex coefficients, and a tolerance below 1/2")
    _lattice(problem, ring)
    size = len(analysis.items())
    return {
        "analysis": read_row(analysis, ring, size),
        "synthesis": read_row(synthesis, ring, size),
        "scaled": scaled.boolean(),
        "tolerance": read_tolerance(tolerance),
    }


def check_pair(
    claim: Claim, analysis: list[Polynomial], synthesis: list[Polynomial], scaled: bool, tolerance: Any
) -> str | WeakRefutation:
    claim.plain_evidence("product")
    ring, lattice = claim.ring, _lattice(claim.answer, claim.ring)
    monomial, defect = claim.answer.fields("delay", "defect")
    exponents = read_monomial(monomial, ring)
    response = sum(map(Polynomial.__mul__, analysis, synthesis), ring.zero)
    is_peak = is_at_most(coefficients(response), coefficient(response, exponents))
    require("bank.delay", is_peak, "the overall response is not largest at this delay")
    advanced = [
        f.mapped(ring, lambda e: [a - b for a, b in zip(e, exponents, strict=True)]) for f in synthesis
    ]
    product = polyphase(ring, lattice, advanced, 1).transpose() @ polyphase(ring, lattice, analysis, -1)
    verdict = (
        f"reconstruct with the delay {[-e for e in exponents]}"
        if claim.holds
        else "do NOT reconstruct with any delay"
    )
    subject = f"the {len(analysis)} analysis and synthesis filters {verdict}"
    return check_defect(claim, defect, product, scaled, tolerance, subject)


def read_supported(problem: Node, ring: Ring) -> dict[str, Any]:
    matrix, support = problem.fields("matrix", "support")
    analysis = read_complex(matrix, ring)
    return {"matrix": analysis, "support": read_matrix(support, ring, analysis.columns, len(analysis.rows))}


def check_least_energy(claim: Claim, matrix: Matrix, support: Matrix) -> str:
    claim.method("multipliers")
    ring, size = claim.ring, matrix.columns
    multipliers = read_matrix(claim.evidence.fields("method", "multipliers")[1], ring, size, size)
    rows = [
        [
            ring.from_flat({e: c for e, c in f.flat_terms().items() if e[: len(ring.origin)] in allowed})
            for f, allowed in zip(row, map(Polynomial.terms, masks), strict=True)
        ]
        for row, masks in zip((multipliers @ adjoint(matrix)).rows, support.rows, strict=True)
    ]
    if not claim.holds:
        claim.answer.fields()
        trace = sum((coefficient(multipliers.rows[i][i], ring.origin) for i in range(size)), ring.zero)
        require(
            "energy.infeasible",
            bool(trace) and not any(map(any, rows)),
            "the multipliers give no contradiction",
        )
        return f"the {matrix} matrix has NO left inverse on the support"
    answer = read_matrix(claim.answer.fields("inverse")[0], ring, size, len(matrix.rows))
    require_identity(answer, matrix)
    require("energy.stationary", answer.rows == rows, "the answer is not multipliers * H~ on the support")
    return f"of all left inverses of the {matrix} matrix on the support, the answer has the least energy"


def check_lifting(claim: Claim, matrix: Matrix) -> str:
    if not claim.holds:
        return elementary.check(claim, matrix)
    claim.plain_evidence("product")
    steps, scaling = claim.answer.fields("steps", "scaling")
    count = elementary.check_factors(steps, scaling, matrix.transpose())
    return f"the {matrix} matrix acts as the {count} lifting steps, followed by the scaling"


def read_converter(problem: Node, ring: Ring) -> dict[str, Any]:
    taps, up, down = problem.fields("filter", "up", "down")
    return {
        "taps": read_polynomial(taps, ring),
        "up": read_lattice(up, ring).rows,
        "down": read_lattice(down, ring).rows,
    }


def check_converter(claim: Claim, taps: Polynomial, up: list[list[int]], down: list[list[int]]) -> str:
    claim.method("period")
    ring, (_, inputs, outputs, proof) = (
        claim.ring,
        claim.evidence.fields("method", "inputs", "outputs", "proof"),
    )
    before, after, fine, coarse = (
        read_lattice(inputs, ring),
        read_lattice(outputs, ring),
        Lattice(up),
        Lattice(down),
    )
    period = flint.fmpz_mat(up) * flint.fmpz_mat(before.rows) == flint.fmpz_mat(down) * flint.fmpz_mat(
        after.rows
    )
    require("bank.period", period, "up * inputs is not down * outputs")

    def bank(f: Polynomial, sign: int) -> Matrix:
        """A filter for each phase b of the output: f[up n - sign down b]."""
        offsets = [[-sign * a for a in coarse.times(phase)] for phase in after.cosets]
        moved = (f.mapped(ring, lambda e: map(add, e, offset)) for offset in offsets)  # noqa: B023
        filters = [ring.from_flat(fine.components(g.flat_terms(), 1)[ring.origin]) for g in moved]
        return polyphase(ring, before, filters, sign)

    subject = f"upsampling by {up}, the filter, and downsampling by {down}"
    if not claim.holds:
        claim.answer.fields()
        return (
            f"NO FIR converter undoes {subject}: in polyphase form, "
            f"{check_no_left_inverse(proof, bank(taps, -1))}"
        )
    proof.fields()
    require_identity(
        bank(read_polynomial(claim.answer.fields("filter")[0], ring), 1).transpose(), bank(taps, -1)
    )
    return f"the answer's filter, with the two rates exchanged, undoes {subject}"
