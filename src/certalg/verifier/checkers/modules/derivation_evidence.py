"""A chain of combinations, which shows that rows lie in the module of the generators."""

from ...arithmetic.matrix_algebra import Matrix, Row, combination
from ...document import Node
from ...refusals import require
from ...syntax.polynomial_notation import read_polynomial


def check_derivation(node: Node, generators: Matrix, claimed: list[Row], graded: bool = False) -> None:
    """Rows are numbered with the generators first; each step adds one, from earlier ones only.

    With `graded`, no term of a step may have a higher degree than its result.
    """
    steps, results = node.fields("steps", "results")
    ring, rows = generators.ring, list(generators.rows)
    degrees = list(map(degree_of, rows))
    for step in steps.items():
        pairs = [
            (row.integer(len(rows)), read_polynomial(f, ring))
            for row, f in (part.items(2) for part in step.items())
        ]
        rows.append(combination(ring, generators.columns, [(factor, rows[index]) for index, factor in pairs]))
        if graded:
            degrees.append(degree_of(rows[-1]))
            kept = all(degree_of([factor]) + degrees[index] <= degrees[-1] for index, factor in pairs)
            require("derivation.degree", kept, f"the degree falls in {step.place}")
    for index, (result, row) in enumerate(zip(results.items(len(claimed)), claimed, strict=True)):
        reason = f"the derivation does not lead to basis row {index}"
        require("derivation.result", rows[result.integer(len(rows))] == row, reason)


def degree_of(row: Row) -> int:
    """The total degree of a row over QQ or GF(p) without negative powers; -1 for zero."""
    return max((int(f.body.total_degree()) for f in row), default=-1)
