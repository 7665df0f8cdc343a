"""Modules that contain an intersection or a quotient. See "Bounds" in proofs/operations.md."""

from ...arithmetic.laurent_polynomials import Ring
from ...arithmetic.matrix_algebra import Matrix, Row, identity
from ...arithmetic.term_orders import Block, Order
from ...document import Node
from ...syntax.polynomial_notation import read_matrix
from .basis_evidence import Basis, reducers_of
from .packed_rows import Packing, packing_without_t


def bound_on_intersection(node: Node, first: Matrix, second: Matrix) -> Matrix:
    return _bound(node, first, first, second)


def bound_on_quotient(steps: Node, generators: Matrix, divisor: Matrix, columns: int) -> Matrix:
    """It starts as everything. Each step keeps what one row of the divisor takes into the module."""
    bound = identity(generators.ring, columns)
    for step in steps.items():
        row, basis = step.fields("row", "basis")
        g = divisor.rows[row.integer(below=divisor.height)]
        images = Matrix(generators.ring, products(g, bound), generators.columns)
        bound = _bound(basis, images, bound, generators)
    return bound


def products(factor: Row, matrix: Matrix) -> list[Row]:
    """The factor times each row. Either the factor or the row is a single polynomial."""
    return [[g * entry for g in factor for entry in row] for row in matrix.rows]


def _bound(node: Node, images: Matrix, sources: Matrix, module: Matrix) -> Matrix:
    """Rows whose module holds s * sources, for every s such that s * images lies in `module`."""
    ring = module.ring
    left = module.columns
    width = left + sources.columns
    matrix = read_matrix(node, ring.without_inverses(), width=width)
    basis = Basis.by_s_pairs(Packing(ring, width, _grevlex(ring), top_columns=left), matrix.rows)
    zeros = Matrix(ring, [[ring.zero] * sources.columns] * module.height, sources.columns)
    basis.require_generators(images.beside(sources).above(module.beside(zeros)))
    return Matrix(ring, [row[left:] for row in matrix.rows if not any(row[:left])], sources.columns)


def reduce_to_zero(rows: Matrix, answer: Matrix) -> bool:
    """Whether division by the answer leaves nothing of the rows, which then lie in its module."""
    packing = packing_without_t(answer.ring, answer.columns, _grevlex(answer.ring))
    reducers = reducers_of(packing, answer.rows)
    return all(reducers.reduce_to_zero(packing.pack(row)) for row in rows.rows)


def _grevlex(ring: Ring) -> Order:
    return Order([Block("grevlex", list(range(len(ring.variables))))], position_first=False)
