"""A chain of combinations, which shows that rows lie in the module of the generators.

See "Derivations" in proofs/bases.md.
"""

from ...arithmetic.laurent_polynomials import Polynomial, Ring
from ...arithmetic.matrix_algebra import Matrix, Row, combination
from ...document import Node
from ...refusals import require
from ...syntax.polynomial_notation import read_polynomial


def check_derivation(node: Node, generators: Matrix, claimed: list[Row], *, graded: bool = False) -> None:
    """Check that the derivation leads from the generators to the claimed rows."""
    for index, row in enumerate(derived_rows(node, generators, len(claimed), graded=graded)):
        is_derived = row == claimed[index]
        require("derivation.result", is_derived, f"the derivation does not lead to basis row {index}")


def derived_rows(node: Node, generators: Matrix, count: int, *, graded: bool = False) -> list[Row]:
    """The `count` results. The generators are the first rows, and each step adds one from earlier ones.

    In a `graded` derivation no product in a step has a higher degree than the step's result.
    """
    steps, results = node.fields("steps", "results")
    ring = generators.ring
    rows = list(generators.rows)
    degrees = [degree_of(row) for row in rows]
    for step in steps.items():
        summands = [_read_summand(item, ring, len(rows)) for item in step.items()]
        multiples = [(multiplier, rows[index]) for index, multiplier in summands]
        rows.append(combination(ring, generators.columns, multiples))
        if graded:
            degrees.append(degree_of(rows[-1]))
            products = [degree_of([multiplier]) + degrees[index] for index, multiplier in summands]
            keeps_degree = all(degree <= degrees[-1] for degree in products)
            require("derivation.degree", keeps_degree, f"the degree falls in {step.place}")
    return [rows[result.integer(below=len(rows))] for result in results.items(count)]


def _read_summand(node: Node, ring: Ring, known_rows: int) -> tuple[int, Polynomial]:
    """The number of an earlier row, and its multiplier."""
    row, multiplier = node.items(2)
    return row.integer(below=known_rows), read_polynomial(multiplier, ring)


def degree_of(row: Row) -> int:
    """The total degree of a row over QQ or GF(p) without negative powers; -1 for zero."""
    return max((int(entry.body.total_degree()) for entry in row), default=-1)
