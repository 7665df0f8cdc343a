"""A square paraunitary matrix that starts with given columns."""

from collections.abc import Iterator
from typing import Any

from certalg.algebra import Matrix, Polynomial
from certalg.certificates import Case, Claim, Examination, Headline, Problem, Result, Task
from certalg.certificates.fault_words import entry_errors
from certalg.certificates.headlines import the_matrix
from certalg.engines.banks.paraunitary import peeling
from certalg.engines.banks.paraunitary.peeling import adjoint
from certalg.engines.linear.minors import cross_product
from certalg.engines.polynomial.clearing import clearing_unit
from certalg.engines.polynomial.size_bounds import largest_coefficient
from certalg.errors import InputError, Undecided
from certalg.inputs import Bank, FieldInput, Form, MatrixInput, NamesInput
from certalg.isolation import time_limited
from certalg.tasks.filterbanks.is_paraunitary import ROUNDING_DEFECT, complex_matrix_problem
from certalg.tasks.filterbanks.tolerances import AdvisedResult
from certalg.tasks.unimodular.complete import claimed_completion, corner_errors


@time_limited
def complete_paraunitary(
    matrix: MatrixInput | Bank[Form],
    *,
    variables: NamesInput | None = None,
    field: FieldInput | None = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> Result[Form | None]:
    """Add columns to orthonormal ones, or rows to a wide matrix, to make a square paraunitary matrix.

    Any size works in one variable. In several, two channels do, as does one missing column or a matrix with
    degree-one factors.

    Args:
        matrix: A matrix of polynomials with complex coefficients, or a `FilterBank`.
        variables: The names of the variables, in order. By default, those in the input.
        field: The coefficient field, such as "QQ" or "QQ(sqrt(2))". By default it is inferred.
        laurent: Whether variables are invertible. By default, if the input has a negative power.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        For a yes, `value` is the square matrix or the bank, which starts with the given one. A no means that
            the given columns or rows are not orthonormal, and has `advice` if rounding may be the cause.

    Raises:
        Undecided: For the other sizes in several variables, which are an open problem.

    Examples:
        >>> from certalg import complete_paraunitary
        >>> complete_paraunitary(["3/5", "4/5*x*y"]).value
        [[    3/5,      4/5],
         [4/5*x*y, -3/5*x*y]]
    """
    problem = _problem(matrix, variables=variables, field=field, laurent=laurent)
    source, ring = problem.parts["matrix"], problem.ring
    wide = source.shape[0] < source.shape[1]
    tall = source.T if wide else source
    height, width = tall.shape
    error = tall.paraconjugate() @ tall - Matrix.identity(ring, width)
    if not error.is_zero():
        return AdvisedResult.certified(
            problem,
            holds=False,
            evidence={"method": "product"},
            route="product",
            advice=_advice(problem, wide=wide) if largest_coefficient(error) <= ROUNDING_DEFECT else None,
        )
    if problem.bank is not None and not wide and height > width:
        raise InputError(
            f"the bank is a tight frame already, with {height} filters for {width} cosets, and no filter can "
            "be added. To add columns to its polyphase matrix, complete bank.polyphase()"
        )
    if height <= width + 1:
        column = [f.paraconjugate() for f in cross_product(tall)] if height > width else []
        extra, route = Matrix(ring, [_aligned(column, tall)] if column else [], height).T, "minors"
    elif found := peeling.factorization(tall):
        extra, route = _unitary_complement(found[2]) * found[0], "peeling"
        for stage in reversed(found[1]):
            extra = stage.matrix() @ extra
    else:
        raise Undecided(
            "completing a paraunitary matrix in several variables is an open problem for this size"
        )
    square = tall.beside(extra)
    value, written = problem.present(square.T if wide else square)
    return Result.certified(
        problem,
        holds=True,
        value=value,
        answer={"completion": written},
        evidence={"method": "product"},
        route=route,
    )


def _problem(matrix: Any, **ring: Any) -> Problem:
    return complex_matrix_problem("complete_paraunitary", matrix, **ring)


def _advice(problem: Problem, *, wide: bool) -> str:
    nearby = "paraunitary_near(H).value"
    if wide:
        nearby = f"paraunitary_near({'H' if problem.bank is None else 'bank.polyphase()'}.T).value.T"
    return (
        "Rounding of the taps may have caused this, as is_paraunitary with a tolerance can tell. "
        f"For real taps, complete {nearby} instead."
    )


def _aligned(column: list[Polynomial], tall: Matrix) -> list[Polynomial]:
    """Delayed to start at the same powers as the matrix."""
    laurent = column[0].ring
    shift = clearing_unit(laurent, column) / clearing_unit(
        laurent, list(map(laurent, tall.nonzero_entries()))
    )
    return [f * shift for f in column]


def _unitary_complement(constant: Matrix) -> Matrix:
    """Householder's reflections, in the form that takes one unit vector to another inside the field."""
    total = Matrix.identity(constant.ring, len(constant))
    for j in range(constant.shape[1]):
        difference = total[:, j] - constant[:, j]
        if not difference.is_zero():
            total -= difference @ (adjoint(difference) @ total) / (adjoint(difference) @ total[:, j])[0, 0]
    return total[:, constant.shape[1] :]


def _judge(claim: Claim) -> Case:
    square = claimed_completion(claim)

    def faults(_: Examination) -> Iterator[str]:
        yield from corner_errors(square, claim.problem.parts["matrix"])
        yield from entry_errors("U~ * U", square.paraconjugate() @ square)

    return claim.case({"completion": square}, faults, square)


def _headline(result: Result) -> str:
    problem = result.problem
    size = max(problem.parts["matrix"].shape)
    if problem.bank is not None and not result.holds:
        return (
            f"{the_matrix(problem)} is not orthonormal, and is part of no critically sampled paraunitary bank"
        )
    if result.holds:
        return f"{the_matrix(problem)} is part of this paraunitary one"
    return (
        f"{the_matrix(problem)} is not orthonormal, and is part of no square paraunitary matrix of the shape "
        f"{size}x{size}"
    )


TASK = Task(
    name="complete_paraunitary",
    kinds=("complete_paraunitary",),
    state=_problem,
    solve=complete_paraunitary,
    judge=_judge,
    headlines={"complete_paraunitary": Headline(_headline)},
    command="paraunitary --complete",
    examples="paraunitary.COLUMNS",
)
