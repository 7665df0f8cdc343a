"""An answer that comes without evidence, and the reading of its parts into the problem's ring."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial
from os import PathLike
from typing import Any

from certalg.algebra import QQ, FunctionField, Matrix
from certalg.certificates.examination import Case, Examination
from certalg.certificates.problem import Problem
from certalg.errors import InputError
from certalg.formats import Text, read_matrices


class Claim:
    """`value` is the answer as the caller gave it. `inputs` and `options` are the arguments of the task.

    The problem alone fixes the ring, except that the answer may enlarge a field that was inferred. `field`
    grows as parts are read; if it does, the problem is stated again over it.
    """

    def __init__(self, value: Any, problem: Problem, inputs: list[Any], options: dict[str, Any]) -> None:
        self.value = value
        self.problem = problem
        self.inputs = inputs
        self.options = options
        self.field = problem.ring.field

    def case(
        self, answer: dict[str, Any], faults: Callable[[Examination], Iterator[str]], value: Any = None
    ) -> Case:
        return Case(self.problem, answer, faults, value)

    def read(self, source: Any, label: str) -> Matrix:
        ring = self.problem.ring
        is_fixed = ring.field.characteristic or "field" in self.options or self.problem.bank is not None
        sources = {f"the claimed {label}": source}
        read = partial(read_matrices, sources, variables=ring.variables, laurent=ring.laurent)
        (matrix,) = read(field=ring.field if is_fixed or isinstance(ring.field, FunctionField) else None)
        if isinstance(matrix.ring.field, FunctionField) and matrix.ring.field != ring.field:
            # An answer may bring roots along, but no parameters.
            (matrix,) = read(field=ring.field)
        self.field = self.field.join(matrix.ring.field)
        larger = ring.changed(self.field)
        return matrix.mapped(larger, larger)

    def matrix(self, source: Any, label: str, *, height: int | None = None, width: int) -> Matrix:
        """A part of the answer. Without a `height`, it may have any number of rows."""
        return shaped(self.read(source, label), label, height=height, width=width)

    def parts(self, *names: str) -> list[Any]:
        """The items of an answer that is a tuple."""
        if not isinstance(self.value, list | tuple) or len(self.value) != len(names):
            raise InputError(f"the claimed answer must be a tuple ({', '.join(names)})")
        return list(self.value)

    def numbers(self, label: str, wanted: str, count: int) -> list[Fraction]:
        """An answer that is `count` rational numbers. `wanted` says that in words."""
        is_readable = isinstance(self.value, str | Text | PathLike | list | tuple)
        source = self.value if is_readable else [self.value]
        (matrix,) = read_matrices({f"the claimed {label}": source}, variables=[], field="QQ")
        numbers = [Fraction(QQ.to_python(f.raw.leading_coefficient())) for row in matrix for f in row]
        if len(numbers) != count:
            raise InputError(f"the claimed {label} must be {wanted}, not {len(numbers)}")
        return numbers

    def as_polyphase(self, *, synthesis: bool) -> Any:
        """The polyphase matrix of an answer that is a filter bank, and any other answer as it is."""
        if not hasattr(self.value, "cosets"):
            return self.value
        if self.problem.bank is not None:
            require_sampling(self.value, self.problem.bank)
        return self.value.polyphase(synthesis)


def shaped(matrix: Matrix, label: str, *, height: int | None, width: int) -> Matrix:
    """A flat list reads as a column, but where one row is expected it can only be that."""
    if not len(matrix) and not height:
        return Matrix(matrix.ring, [], width)
    if matrix.shape == (width, 1) and height in (1, None):
        matrix = matrix.T
    if matrix.shape[1] != width or height not in (None, len(matrix)):
        wanted = f"have {width} columns" if height is None else f"be {height}x{width}"
        raise InputError(
            f"the claimed {label} must {wanted}, but is {matrix.size_text()}; is it cut off, or transposed?"
        )
    return matrix


def require_sampling(claimed: Any, bank: Any) -> None:
    """On another lattice, the same polyphase matrix is other filters."""
    if claimed.sampling != bank.sampling:
        raise InputError(f"the claimed bank has the sampling {claimed.sampling}, not {bank.sampling}")
