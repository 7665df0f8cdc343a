"""All real roots of a polynomial in one variable. See proofs/cells.md."""

import flint

from ...arithmetic.laurent_polynomials import Polynomial, Ring
from ...claim import AuditRule, Claim, Kind, Problem
from ...document import Node
from ...refusals import require
from ...syntax.number_notation import read_non_negative, read_rational
from ...syntax.polynomial_notation import read_polynomial
from ..audit_lemmas import Lemmas
from .isolation_evidence import Interval, check_isolation, read_intervals
from .line_polynomials import PLANE, Line, OnLine
from .sign_systems import require_real_ring


def _read(problem: Node, ring: Ring) -> Problem:
    node = problem.sole_field("polynomial")
    require_real_ring(node, ring)
    f = read_polynomial(node, ring)
    occurring = [degree for degree in f.degrees() if degree > 0]
    if not f or len(occurring) > 1:
        node.refuse("expected a polynomial in one variable that is not zero")
    return {"f": f}


def _on_line(f: Polynomial) -> OnLine:
    """Its variable becomes y, and the primitive element of its field becomes x."""
    count = len(f.ring.variables)
    body = PLANE.from_dict({(sum(e[:count]), sum(e[count:])): number for e, number in f.flat_terms.items()})
    field = f.ring.field
    if not field:
        return OnLine(Line.at(flint.fmpq(0)), body)
    centre = field.centre[0]
    return OnLine(Line(field.minimal, centre - field.radius, centre + field.radius), body)


def _read_answer(answer: Node, f: Polynomial) -> tuple[list[Node], list[int]]:
    """The intervals, which are not read yet, and the multiplicities."""
    roots = [item.fields("interval", "multiplicity") for item in answer.sole_field("roots").items()]
    multiplicities = [times.integer(below=sum(f.degrees()) + 1) for _, times in roots]
    return [interval for interval, _ in roots], multiplicities


def _check(claim: Claim, f: Polynomial) -> str:
    claim.require_yes()
    claim.evidence.method("descartes")
    (cuts,) = claim.evidence.beside_method("cuts")
    listed, multiplicities = _read_answer(claim.answer, f)
    on_line = _on_line(f)
    intervals = check_isolation(listed, cuts, on_line)
    found = _multiplicities(intervals, on_line)
    require("roots.multiplicity", multiplicities == found, f"the multiplicities are {found}")
    if not intervals:
        return "the polynomial has no real root"
    noun = "root" if len(intervals) == 1 else "roots"
    return (
        f"the polynomial has exactly {len(intervals)} real {noun}, one in each listed interval: "
        f"{sum(multiplicities)} counted with multiplicity"
    )


def _multiplicities(intervals: list[Interval], f: OnLine) -> list[int]:
    """Each round takes every root away once."""
    counts = [0] * len(intervals)
    while f.degree > 0:
        simple = f.squarefree_part()
        for index, interval in enumerate(intervals):
            if interval.has_root_of(simple):
                counts[index] += 1
        f = f.repeated_part()
    return counts


def _is_right(claimed: Claim, lemmas: Lemmas, f: Polynomial) -> bool:
    listed, tolerance_node = claimed.answer.fields("roots", "tolerance")
    numbers = sorted(map(read_rational, listed.items()))
    tolerance = read_non_negative(tolerance_node)
    intervals, multiplicities = _read_answer(lemmas.prove(_ROOTS, f=f).answer, f)
    simple = _on_line(f).squarefree_part()
    # If the numbers can be shared out among the roots, they can be in ascending order.
    shared_out = {0}  # how many of them the roots so far can have taken
    for interval, multiplicity in zip(read_intervals(intervals), multiplicities, strict=True):
        near = {k for k, x in enumerate(numbers) if interval.has_root_near(simple, x, tolerance)}
        reached = set()
        for _ in range(multiplicity):
            shared_out = {k + 1 for k in shared_out & near}
            reached |= shared_out
        shared_out = reached
    return len(numbers) in shared_out


def _criterion(f: Polynomial) -> str:
    return (
        "has each real root at least once and at most as often as its multiplicity, within the stated "
        "tolerance, and nothing else"
    )


_ROOTS = Kind(
    name="real_roots", read=_read, check=_check, page="cells.md", audit=AuditRule(_is_right, _criterion)
)
KINDS = (_ROOTS,)
