"""Forms over K(w)[z], where z is one variable and w the others. See proofs/forms.md."""

from itertools import pairwise

from ...arithmetic.laurent_polynomials import Polynomial, Ring
from ...arithmetic.matrix_algebra import Matrix, Row, determinant
from ...claim import AuditRule, Claim, Kind, Problem
from ...document import Node
from ...refusals import require
from ...syntax.polynomial_notation import read_matrix, read_row, read_square
from ...syntax.ring_notation import read_variable
from ..audit_lemmas import Lemmas, passes, self_evident
from .divisor_kinds import check_split, read_side
from .minor_evidence import check_common_factor, check_primitive_minors, coefficients_in


def _read(problem: Node, ring: Ring) -> Problem:
    matrix, variable = problem.fields("matrix", "variable")
    return {"matrix": read_matrix(matrix, ring), "z": _read_z(variable, ring)}


def _read_z(node: Node, ring: Ring) -> int:
    if ring.laurent:
        node.refuse("these forms need a polynomial ring")
    return read_variable(node, ring)


def _is_scalar(polynomial: Polynomial, z: int) -> bool:
    """Whether it is a unit of K(w)[z]: not zero, and free of z."""
    if polynomial.degrees()[z] > 0:
        polynomial.ring.need_nonzero(polynomial.part(lambda monomial: monomial[z] > 0))
        return False
    polynomial.ring.need_nonzero(polynomial)
    return bool(polynomial)


def _require_invertible(square: Matrix, z: int) -> None:
    reason = f"a determinant is zero, or holds {square.ring.variables[z]}"
    require("form.invertible", _is_scalar(determinant(square), z), reason)


def _leading_constant(polynomial: Polynomial) -> Polynomial:
    """The coefficient of the leading term, in lex order."""
    return polynomial.coefficient(max(polynomial.terms()))


# The Hermite and Smith forms


def _check_hermite(claim: Claim, matrix: Matrix, z: int) -> str:
    claim.require_plain_evidence("product")
    claim.require_yes()
    form_node, left_node = claim.answer.fields("form", "left")
    left = _read_invertible(left_node, claim.ring, matrix.height, z)
    form = _check_form(form_node, left @ matrix, z)

    pivot_columns = [_pivot_column(row) for row in form.rows if any(row)]
    zero_rows_come_last = all(any(row) for row in form.rows[: len(pivot_columns)])
    pivots_move_right = all(before < after for before, after in pairwise(pivot_columns))
    reason = "the rows are not in echelon form"
    require("form.echelon", zero_rows_come_last, reason)
    require("form.echelon", pivots_move_right, reason)

    for index, column in enumerate(pivot_columns):
        *above, pivot = form.column(column)[: index + 1]
        is_reduced = all(entry.degrees()[z] < pivot.degrees()[z] for entry in above if entry)
        require("form.reduced", is_reduced, f"an entry above the pivot of row {index} has no lower degree")
    return f"the answer is the Hermite form of the {matrix} matrix {_over(claim.ring, z)}"


def _check_smith(claim: Claim, matrix: Matrix, z: int) -> str:
    claim.evidence.method("quotients")
    claim.require_yes()
    form_node, left_node, right_node = claim.answer.fields("form", "left", "right")
    left = _read_invertible(left_node, claim.ring, matrix.height, z)
    right = _read_invertible(right_node, claim.ring, matrix.columns, z)
    form = _check_form(form_node, left @ matrix @ right, z)

    off_diagonal = [entry for index, row in enumerate(form.rows) for entry in row[:index] + row[index + 1 :]]
    require("form.diagonal", not any(off_diagonal), "the form is not diagonal")

    neighbours = list(pairwise(form.diagonal()))
    (quotients,) = claim.evidence.beside_method("quotients")
    for (a, b), item in zip(neighbours, quotients.items(len(neighbours)), strict=True):
        q, s = read_row(item, claim.ring, length=2)
        reason = "an entry does not divide the next"
        require("form.divides", _is_scalar(s, z), reason)
        require("form.divides", a * q == b * s, reason)
    return f"the answer is the Smith form of the {matrix} matrix {_over(claim.ring, z)}"


def _read_invertible(node: Node, ring: Ring, size: int, z: int) -> Matrix:
    square = read_square(node, ring, size)
    _require_invertible(square, z)
    return square


def _check_form(node: Node, product: Matrix, z: int) -> Matrix:
    """Check that the form is the product, and that its pivots are monic."""
    form = read_matrix(node, product.ring, height=product.height, width=product.columns)
    require("form.product", product == form, "the product differs")
    for row in form.rows:
        if any(row):
            is_monic = _leading_constant(_scalar_of_pivot(row, z)) == form.ring.one
            require("form.monic", is_monic, "a pivot is not monic")
    return form


def _pivot_column(row: Row) -> int:
    """That of the first non-zero entry."""
    return next(column for column, entry in enumerate(row) if entry)


def _scalar_of_pivot(row: Row, z: int) -> Polynomial:
    """The coefficient of the highest power of z in the first non-zero entry."""
    *_, highest = coefficients_in(row[_pivot_column(row)], z)
    return highest


def _over(ring: Ring, z: int) -> str:
    name = ring.variables[z]
    others = ", ".join(other for other in ring.variables if other != name)
    if not others:
        return f"in {name}"
    return (
        f"in {name} over the rational functions in {others}, up to a factor in each row that is "
        f"free of {name}"
    )


def _is_right_hermite(claimed: Claim, lemmas: Lemmas, matrix: Matrix, z: int) -> bool:
    return _is_right_form(_HERMITE, claimed, lemmas, matrix, z)


def _is_right_smith(claimed: Claim, lemmas: Lemmas, matrix: Matrix, z: int) -> bool:
    return _is_right_form(_SMITH, claimed, lemmas, matrix, z)


def _is_right_form(kind: Kind, claimed: Claim, lemmas: Lemmas, matrix: Matrix, z: int) -> bool:
    """The form is unique up to a scalar in each row, so compare it with a true one."""
    ring = claimed.ring
    form = read_matrix(claimed.answer.sole_field("form"), ring, height=matrix.height, width=matrix.columns)
    lemma = lemmas.prove(kind, matrix=matrix, z=z)
    true_form = read_matrix(lemma.answer.field("form"), ring)
    return all(_agree_up_to_scalar(*rows, z) for rows in zip(form.rows, true_form.rows, strict=True))


def _agree_up_to_scalar(first: Row, second: Row, z: int) -> bool:
    if not any(first) or not any(second):
        return first == second
    first_scalar = _scalar_of_pivot(first, z)
    second_scalar = _scalar_of_pivot(second, z)
    return [entry * second_scalar for entry in first] == [entry * first_scalar for entry in second]


# A combination of the rows that is free of z


def _check_bezout(claim: Claim, matrix: Matrix, z: int) -> str:
    ring = claim.ring
    name = ring.variables[z]
    if not claim.holds:
        # By the Cauchy-Binet formula the factor divides the determinant of any combination.
        claim.answer.require_empty()
        claim.evidence.method("factor")
        factor_node, reduced_node = claim.evidence.beside_method("factor", "reduced")
        factor, _ = check_common_factor(factor_node, reduced_node, matrix)
        require("form.common", not _is_scalar(factor, z), f"the common factor is free of {name}")
        return f"NO combination of the rows of the {matrix} matrix is non-singular and free of {name}"
    claim.require_plain_evidence("product")
    combination_node, remainder_node = claim.answer.fields("combination", "remainder")
    remainder = read_square(remainder_node, ring, matrix.columns)
    combination = read_matrix(combination_node, ring, height=matrix.columns, width=matrix.height)
    require("form.product", combination @ matrix == remainder, "the product differs")
    is_free = all(entry.degrees()[z] == 0 for entry in remainder.entries())
    require("form.free", is_free, f"the remainder holds {name}")
    _require_invertible(remainder, z)
    return (
        f"the combination times the {matrix} matrix is the remainder, which is non-singular and free "
        f"of {name}"
    )


# A divisor that takes out the scalar content


def _read_primitive(problem: Node, ring: Ring) -> Problem:
    matrix, side, variable = problem.fields("matrix", "side", "variable")
    return {"matrix": read_matrix(matrix, ring), "side": read_side(side), "z": _read_z(variable, ring)}


def _check_primitive(claim: Claim, matrix: Matrix, side: str, z: int) -> str:
    claim.require_yes()
    cofactor, divisor = check_split(claim.answer, matrix, side)
    _require_invertible(divisor, z)
    check_primitive_minors(claim.evidence, cofactor, z)
    name = claim.ring.variables[z]
    return (
        f"the {matrix} matrix has the {side} divisor, whose determinant is free of {name}, and the "
        f"cofactor's maximal minors have no common factor free of {name} but the constants"
    )


def _is_right_primitive(claimed: Claim, lemmas: Lemmas, matrix: Matrix, side: str, z: int) -> bool:
    """The product is the matrix, and the determinant is a constant times that of a true divisor."""
    if not passes(lambda: check_split(claimed.answer, matrix, side)):
        return False
    lemma = lemmas.prove(_PRIMITIVE, matrix=matrix, side=side, z=z)
    _, divisor = check_split(claimed.answer, matrix, side)
    _, true_divisor = check_split(lemma.answer, matrix, side)
    content = determinant(divisor)
    true_content = determinant(true_divisor)
    if not content:
        return False
    return content * _leading_constant(true_content) == true_content * _leading_constant(content)


def _primitive_criterion(matrix: Matrix, side: str, z: int) -> str:
    name = matrix.ring.variables[z]
    return (
        f"splits the {matrix} matrix into a cofactor and a {side} divisor, whose determinant is the greatest "
        f"common factor of the maximal minors that is free of {name}"
    )


def _form_criterion(matrix: Matrix, z: int) -> str:
    name = matrix.ring.variables[z]
    return f"is that form of the {matrix} matrix in {name}, up to a factor in each row that is free of {name}"


def _bezout_criterion(matrix: Matrix, z: int) -> str:
    name = matrix.ring.variables[z]
    return f"combines the rows of the {matrix} matrix to a non-singular remainder that is free of {name}"


_PRIMITIVE = Kind(
    name="primitive_factorization",
    read=_read_primitive,
    check=_check_primitive,
    page="forms.md",
    is_algebraic=True,
    audit=AuditRule(_is_right_primitive, _primitive_criterion),
)
_HERMITE = Kind(
    name="hermite_form",
    read=_read,
    check=_check_hermite,
    page="forms.md",
    is_algebraic=True,
    audit=AuditRule(_is_right_hermite, _form_criterion),
)
_SMITH = Kind(
    name="smith_form",
    read=_read,
    check=_check_smith,
    page="forms.md",
    is_algebraic=True,
    audit=AuditRule(_is_right_smith, _form_criterion),
)
_BEZOUT = Kind(
    name="bezout_identity",
    read=_read,
    check=_check_bezout,
    page="forms.md",
    is_algebraic=True,
    audit=self_evident(_check_bezout, _bezout_criterion),
)
KINDS = (_PRIMITIVE, _HERMITE, _SMITH, _BEZOUT)
