"""All left inverses of a matrix."""

from dataclasses import dataclass
from typing import Any

from certalg.algebra import Matrix
from certalg.certificates import Headline, Problem, Result, Task
from certalg.certificates.headlines import the_matrix
from certalg.engines.inverses.bezout import known_left_inverse
from certalg.engines.polynomial.swell import size_of
from certalg.engines.unimodular.frames import Frame, frame, with_small_kernel
from certalg.errors import InputError
from certalg.inputs import FieldInput, MatrixInput, NamesInput
from certalg.isolation import time_limited
from certalg.tasks.inputs import matrix_problem, read_into
from certalg.tasks.modules.left_inverse import refutation

_SMALL_BYTES = 2000


@dataclass(frozen=True, repr=False)
class InverseFamily:
    """The left inverses of an N x P matrix: `particular + T * kernel`, each for one P x (N - P) matrix T.

    Attributes:
        matrix: The matrix that they invert.
        particular: One left inverse.
        kernel: A basis of the rows S with `S * matrix = 0`.
    """

    matrix: Matrix
    particular: Matrix
    kernel: Matrix
    _complement: Matrix

    @property
    def parameter_shape(self) -> tuple[int, int]:
        """The numbers of rows and columns of T."""
        return len(self.particular), len(self.kernel)

    def at(self, parameters: MatrixInput) -> Matrix:
        """Give the left inverse for one choice of the parameters.

        Args:
            parameters: The matrix T, of numbers or polynomials, with the shape `parameter_shape`.

        Returns:
            The matrix `particular + T * kernel`.

        Examples:
            >>> from certalg import left_inverses
            >>> family = left_inverses(["x", "1 - x"]).value
            >>> family.at([[5]]) @ family.matrix
            [[1]]
        """
        return self.particular + self._read(parameters, "parameters", self.parameter_shape) @ self.kernel

    def parameters_of(self, inverse: MatrixInput) -> Matrix:
        """Find the parameters that give a left inverse.

        Args:
            inverse: A left inverse of the matrix. Anything else is an `InputError`.

        Returns:
            The matrix T for which `at` gives it.

        Examples:
            >>> from certalg import left_inverses
            >>> family = left_inverses(["x", "1 - x"]).value
            >>> family.parameters_of(family.at([[5]]))
            [[5]]
        """
        given = self._read(inverse, "inverse", self.particular.shape)
        if given @ self.matrix != Matrix.identity(given.ring, len(given)):
            raise InputError("this is not a left inverse of the matrix")
        return given @ self._complement

    def _read(self, source: Any, label: str, shape: tuple[int, int]) -> Matrix:
        matrix = read_into(self.matrix.ring, source, label)
        if 0 in shape and 0 in matrix.shape:
            return Matrix(matrix.ring, [[]] * shape[0], shape[1])
        if matrix.shape != shape and not (shape[0] == 1 and matrix.T.shape == shape):
            raise InputError(f"the {label} must be {shape[0]}x{shape[1]}, not {matrix.size_text()}")
        return matrix if matrix.shape == shape else matrix.T

    def __repr__(self) -> str:
        rows, columns = self.parameter_shape
        return f"{self.particular}\n+ T *\n{self.kernel}\nfor any {rows}x{columns} matrix T"


@time_limited
def left_inverses(
    matrix: MatrixInput,
    *,
    variables: NamesInput | None = None,
    field: FieldInput | None = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> Result[InverseFamily | None]:
    """Describe every left inverse of a matrix, or prove that there is none.

    Args:
        matrix: A matrix of polynomials, in any form that `certalg.matrix` reads.
        variables: The names of the variables, in order. By default, those in the input.
        field: The coefficient field, such as "QQ" or "GF(7)". By default it is inferred.
        laurent: Whether variables are invertible. By default, if the input has a negative power.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        For a yes, `value` is an `InverseFamily`, which gives each left inverse for exactly one matrix of
            parameters. A no means that there is no left inverse.

    Examples:
        >>> from certalg import left_inverses
        >>> family = left_inverses(["x", "1 - x"]).value
        >>> family.at([["x"]]) @ family.matrix, family.parameters_of(family.at([["x"]]))
        ([[1]], [[x]])
    """
    problem = _problem(matrix, variables=variables, field=field, laurent=laurent)
    source = problem.parts["matrix"]
    if (found := _frame(source)) is None:
        return refutation(problem, source, Result)
    found = with_small_kernel(found)
    particular, complement = found.inverse, found.complement
    if _size(particular) > _SMALL_BYTES and _size(other := known_left_inverse(source)) < _size(particular):
        particular, complement = other, complement - source @ (other @ complement)
    value = InverseFamily(source, particular, found.kernel, complement)
    answer, evidence = (
        {"inverse": particular, "kernel": found.kernel},
        {"method": "completion", "complement": complement},
    )
    return Result.certified(
        problem, holds=True, value=value, answer=answer, evidence=evidence, route=found.route
    )


def _problem(matrix: Any, **ring: Any) -> Problem:
    return matrix_problem("left_inverses", matrix, **ring)


def _frame(matrix: Matrix) -> Frame | None:
    return frame(matrix) if matrix.shape[0] >= matrix.shape[1] else None


def _size(matrix: Matrix) -> int:
    return sum(map(size_of, matrix.nonzero_entries()))


def _headline(result: Result) -> str:
    problem = result.problem
    if problem.bank is not None:
        if result.holds:
            return f"These are all FIR banks that undo {the_matrix(problem)} without delay"
        return f"No FIR filters undo {the_matrix(problem)} exactly"
    if result.holds:
        return f"These are all left inverses of {the_matrix(problem)}"
    return f"{the_matrix(problem)} has no left inverse"


TASK = Task(
    name="left_inverses",
    kinds=("left_inverses",),
    state=_problem,
    solve=left_inverses,
    headlines={"left_inverses": Headline(_headline)},
    command="inverse --all",
    examples="inverses.TALL",
)
