"""Divisions and sums, which the verifier repeats, to show that polynomials lie in an ideal over QQ.

See "Replays" in proofs/bases.md. Each row is kept primitive, with a positive leading coefficient.
"""

from typing import Any

import flint

from ...arithmetic.laurent_polynomials import integral_context
from ...arithmetic.matrix_algebra import Matrix, Row, cleared
from ...arithmetic.term_orders import homogenized
from ...document import Node
from ...refusals import TooLarge, require
from ...size_limits import MAX_EXPONENT
from ...syntax.number_notation import read_integer
from .packed_rows import Packed, Reducers


def check_replay(node: Node, generators: Matrix, claimed: Reducers, *, graded: bool) -> None:
    """The claimed rows reduce to zero by rows that the steps make from the generators.

    In a `graded` replay no step has a result of lower degree than what went into it.
    """
    has_h, steps, results = node.fields("homogenized", "steps", "results")
    require("replay.graded", not (graded and has_h.boolean()), "with h, a fall in degree does not show")
    replay = _Replay(generators, has_h=has_h.boolean(), graded=graded)
    for step in steps.items():
        if step.has("sum"):
            replay.add_sum(step.sole_field("sum"))
        else:
            replay.add_remainders(*step.fields("divide", "by"))
    context = claimed.packing.context
    divisors = _Divisors([replay.without_h(row, context) for row in replay.listed(results)])
    for row in claimed.packed:
        is_derived = divisors.remainder(row).is_zero()
        require("replay.result", is_derived, "a basis row does not reduce to zero by the replay's results")


class _Replay:
    """The rows so far, with the generators first. If `has_h`, they have a last variable h."""

    def __init__(self, generators: Matrix, *, has_h: bool, graded: bool) -> None:
        self._has_h = has_h
        self._graded = graded
        count = len(generators.ring.variables)
        self._context = integral_context(0, count + 1 if has_h else count, "degrevlex")
        self._rows = [self._generator(row) for row in generators.rows]

    def _generator(self, row: Row) -> Packed:
        (terms,) = cleared(row)
        if self._has_h:
            degree = max(map(sum, terms), default=0)
            terms = {homogenized(monomial, degree): number for monomial, number in terms.items()}
        return _primitive(self._context.from_dict(terms))

    def without_h(self, row: Packed, context: Any) -> Packed:
        if not self._has_h:
            return row
        return row.compose(*context.gens(), context.constant(1), ctx=context)

    def listed(self, node: Node) -> list[Packed]:
        """The rows with these numbers."""
        return [self._row(item) for item in node.items()]

    def _row(self, node: Node) -> Packed:
        return self._rows[node.integer(below=len(self._rows))]

    def add_sum(self, node: Node) -> None:
        total = self._context.constant(0)
        degree = -1
        for summand in node.items():
            number, factor = summand.items(2)
            row = self._row(number)
            total += row * read_integer(factor)
            degree = max(degree, row.total_degree())
        self._add(node, total, degree)

    def add_remainders(self, seeds: Node, by: Node) -> None:
        divisors = _Divisors(self.listed(by))
        for seed in seeds.items():
            rows = self.listed(seed)
            if len(rows) not in (1, 2) or not all(rows):
                seed.refuse("expected the numbers of one or two rows that are not zero")
            degree = sum(map(max, rows[0].monomial(0), rows[-1].monomial(0)))
            if degree > MAX_EXPONENT:
                raise TooLarge(f"{seed.place}: a degree is larger than {MAX_EXPONENT}")
            dividend = rows[0] if len(rows) == 1 else rows[0].spoly(rows[1])
            self._add(seed, divisors.remainder(dividend), degree)

    def _add(self, node: Node, row: Packed, degree: Any) -> None:
        """`degree` is the highest of any product that went into the row."""
        if self._graded:
            require("replay.degree", row.total_degree() == degree, f"the degree falls in {node.place}")
        self._rows.append(_primitive(row))


class _Divisors:
    """FLINT's division over the integers, in which the first row that divides a term is taken."""

    def __init__(self, rows: list[Packed]) -> None:
        rows = [row for row in rows if row]
        self._vector = flint.fmpz_mpoly_vec(rows, rows[0].context()) if rows else None

    def remainder(self, dividend: Packed) -> Packed:
        """Up to a non-zero factor."""
        if self._vector is None or dividend.is_zero():
            return dividend
        return dividend.reduction_primitive_part(self._vector)


def _primitive(row: Packed) -> Packed:
    if row.is_zero():
        return row
    _, part = row.primitive()
    return part if part.leading_coefficient() > 0 else -part
