"""Completing a unimodular matrix to an invertible one, with the inverse of that."""

from dataclasses import dataclass

from certalg.algebra import Matrix
from certalg.engines.groebner.relations import kernel_generators
from certalg.engines.inverses.bezout import find_left_inverse, known_left_inverse
from certalg.engines.inverses.decision import has_high_degree
from certalg.engines.linear.kernels import kernel_basis
from certalg.engines.linear.minors import cross_product
from certalg.engines.polynomial.clearing import cleared_rows, scaled
from certalg.engines.polynomial.modular_images import matrix_modulo, prime_field_for
from certalg.engines.polynomial.substitutions import degree_in, used_variables
from certalg.engines.unimodular import steps
from certalg.engines.unimodular.beam import is_sparse
from certalg.engines.unimodular.columns import coordinate_row, spare_row, through_inverse
from certalg.engines.unimodular.product_search import reduced
from certalg.engines.unimodular.simplifying import simplify
from certalg.engines.unimodular.smaller_bases import smaller_basis_word
from certalg.engines.unimodular.suslin import apply_moves, moves_to_last, undoing
from certalg.engines.unimodular.tableau import Tableau
from certalg.isolation import report

_LARGEST_SYZYGY_SEARCH = 60
_CONSTRUCTIONS = {"minors", "two variables", "spare row", "coordinate"}


@dataclass(frozen=True)
class Frame:
    """For a tall matrix H: [inverse; kernel] * [H | complement] = I."""

    inverse: Matrix
    kernel: Matrix
    complement: Matrix
    routes: list[str]

    @property
    def route(self) -> str:
        return ", ".join(dict.fromkeys(self.routes)) or "unit pivots"


def frame(matrix: Matrix, shortcuts: bool = True) -> Frame | None:
    """None if the matrix has no left inverse."""
    # Euclid's steps would be many, and their product slow. A pair needs only Bézout's identity.
    is_long_pair = matrix.shape == (2, 1) and has_high_degree(matrix) and len(matrix.ring.variables) == 1
    tableau = reduced(matrix) if shortcuts and not is_long_pair else Tableau(matrix)
    block = tableau.block()
    inverse = find_left_inverse(block) if tableau.columns else block.T
    if inverse is None:
        return None
    return _of_original(tableau, _of_block(block, inverse) if shortcuts else _general(block))


def with_small_complement(matrix: Matrix, found: Frame) -> Frame:
    """Reduce the complement's columns by each other and by those of the matrix."""
    if "search" not in found.routes and not is_sparse(matrix) and set(found.routes) & _CONSTRUCTIONS:
        # The complement of a generic matrix has little to lose, and the inverse would grow for it.
        return found
    width = matrix.shape[1]
    completion = matrix.beside(found.complement)
    word = steps.transposed(smaller_basis_word(completion.T, fixed=width))
    if not word:
        return found
    inverse = steps.times(steps.inverse(word), found.inverse.above(found.kernel))
    return Frame(inverse[:width], inverse[width:], steps.after(completion, word)[:, width:], found.routes)


def with_small_kernel(found: Frame) -> Frame:
    """Reduce the kernel's rows by each other."""
    word = smaller_basis_word(found.kernel)
    complement = steps.after(found.complement, steps.inverse(word))
    return Frame(found.inverse, steps.times(word, found.kernel), complement, found.routes)


def _of_block(block: Matrix, inverse: Matrix) -> Frame:
    """For a block in which `simplify` finds no unit."""
    ring, (height, width) = block.ring, block.shape
    identity, variables = Matrix.identity(ring, height), used_variables(block.nonzero_entries())
    if width == 0:
        return Frame(inverse, identity, identity, [])
    if height == width:
        return Frame(inverse, identity[:0], identity[:, :0], ["square"])
    if height == width + 1:
        return _from_kernel(block, inverse, Matrix(ring, [cross_product(block)]), "minors")
    if is_sparse(block) and (word := through_inverse(block, inverse)):
        return _after_steps(block, word, "inverse")
    if word := spare_row(block):
        return _after_steps(block, word, "spare row")
    if len(variables) > 2 and (kernel := _free_syzygies(block)):
        return _from_kernel(block, inverse, kernel, "free syzygies")
    if len(variables) == 2:
        rows, units = cleared_rows(block)
        z, w = sorted(variables, key=lambda k: max(degree_in(f, k) for f in rows.nonzero_entries()))
        kernel = kernel_basis(rows, z, w, ignore_origin=ring.laurent)
        return _from_kernel(
            block, inverse, scaled(ring, [ring.one] * len(kernel), kernel, units), "two variables"
        )
    index = min(range(width), key=lambda j: sum(len(row[j]) for row in block))
    if word := spare_row(block[:, index]) if width > 1 else None:
        return _after_steps(block, word, "spare row")
    if word := coordinate_row(block[:, index]):
        return _after_steps(block, word, "coordinate")
    return _general(block, shortcuts=True)


def _free_syzygies(block: Matrix) -> Matrix | None:
    """The syzygies that a Gröbner basis gives, if they happen to be free. A prime tells first."""
    if sum(map(len, block.nonzero_entries())) > _LARGEST_SYZYGY_SEARCH or not is_sparse(block):
        return None
    for matrix in dict.fromkeys([matrix_modulo(block, prime_field_for(block)), block]):
        kernel = kernel_generators(matrix, None)
        if len(kernel) != block.shape[0] - block.shape[1]:
            return None
    return kernel


def _after_steps(block: Matrix, word: steps.Word, route: str) -> Frame:
    tableau = Tableau(block)
    tableau.multiply(word)
    tableau.note(route)
    simplify(tableau)
    rest = tableau.block()
    return _of_original(tableau, _of_block(rest, known_left_inverse(rest) if tableau.columns else rest.T))


def _general(block: Matrix, shortcuts: bool = False) -> Frame:
    """Reduce the first column by the general algorithm, and go on with the rest."""
    ring, (height, width) = block.ring, block.shape
    if width == 0 or height < 3:
        return _of_block(block, known_left_inverse(block) if width else block.T)
    moves = moves_to_last(block[:, :1])
    tableau = Tableau(apply_moves(moves, block))
    tableau.pivot(height - 1, 0)
    if shortcuts:
        simplify(tableau)
    rest = tableau.block()
    inner = _of_block(rest, known_left_inverse(rest)) if shortcuts and tableau.columns else _general(rest)
    inner, forward = _of_original(tableau, inner), apply_moves(moves, Matrix.identity(ring, height))
    complement = apply_moves(undoing(moves), inner.complement)
    return Frame(inner.inverse @ forward, inner.kernel @ forward, complement, ["Suslin", *inner.routes])


def _from_kernel(block: Matrix, inverse: Matrix, kernel: Matrix, route: str) -> Frame:
    """The complement is part of the inverse of [inverse; kernel], whose determinant is a unit."""
    report("Inverting the completion")
    square, columns = inverse.above(kernel), []
    for index in range(len(inverse), len(square)):
        cofactors = Matrix(block.ring, [cross_product(square[:index].above(square[index + 1 :]).T)])
        columns.append((cofactors / (cofactors @ square[index : index + 1].T)[0, 0])[0])
    return Frame(inverse, kernel, Matrix(block.ring, columns).T, [route])


def _of_original(tableau: Tableau, inner: Frame) -> Frame:
    """From the frame of a tableau's block to that of its original matrix."""
    ring, (height, width) = tableau.ring, tableau.shape
    rows, columns = Matrix.identity(ring, height).submatrix(tableau.rows), tableau.columns
    inverse = (Matrix.identity(ring, width).submatrix(columns).T @ inner.inverse @ rows).tolist()
    for row, column, unit in tableau.pivots:
        inverse[column][row] = 1 / unit
    left, right = tableau.applied()
    return Frame(
        steps.times(right, steps.after(Matrix(ring, inverse, height), left)),
        steps.after(inner.kernel @ rows, left),
        steps.times(steps.inverse(left), rows.T @ inner.complement),
        tableau.routes + inner.routes,
    )
