"""A chain of combinations, which shows that rows lie in the module of the generators."""

from .document import Node
from .matrices import Matrix, Row, combination
from .reading import read_polynomial
from .refusals import require


def check_derivation(node: Node, generators: Matrix, claimed: list[Row]) -> None:
    """Rows are numbered with the generators first; each step adds one, from earlier ones only."""
    steps, results = node.fields("steps", "results")
    ring, rows = generators.ring, list(generators.rows)
    for step in steps.items():
        pairs = [part.items(2) for part in step.items()]
        multiples = [(read_polynomial(factor, ring), rows[row.integer(len(rows))]) for row, factor in pairs]
        rows.append(combination(ring, generators.columns, multiples))
    for index, (result, row) in enumerate(zip(results.items(len(claimed)), claimed, strict=True)):
        reason = f"the derivation does not lead to basis row {index}"
        require("derivation.result", rows[result.integer(len(rows))] == row, reason)
