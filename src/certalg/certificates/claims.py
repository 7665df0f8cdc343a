"""Reading a claimed answer into the problem's ring, in the form that a certificate states it."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from os import PathLike
from typing import Any

from certalg.algebra import QQ, Matrix, Polynomial
from certalg.algebra.integers import as_integer
from certalg.algebra.syntax.places import Place
from certalg.certificates import Problem
from certalg.engines.unimodular.steps import Word
from certalg.errors import InputError
from certalg.formats import Text, read_matrices
from certalg.formats.arrays import shape_of
from certalg.tasks.filterbanks.bank import FilterBank


@dataclass(frozen=True)
class ClaimReader:
    problem: Problem
    read: Callable[[Any, str], Matrix]

    def matrix(self, source: Any, label: str, height: int | None, width: int) -> Matrix:
        """A flat list reads as a column, but where one row is expected it can only be that."""
        matrix = self.read(source, f"the claimed {label}")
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

    def parts(self, claimed: Any, *names: str) -> list[Any]:
        if not isinstance(claimed, list | tuple) or len(claimed) != len(names):
            raise InputError(f"the claimed answer must be a tuple ({', '.join(names)})")
        return list(claimed)

    def listed(self, claimed: Any) -> list[Any]:
        if not isinstance(claimed, list | tuple) or not claimed:
            raise InputError("the claimed answer must be a list of matrices")
        return list(claimed)

    def steps(self, claimed: Any, size: int) -> tuple[Word, list[Polynomial] | None]:
        """From an `ElementaryProduct`, a pair (steps, diagonal), or steps (i, j, f) alone."""
        if hasattr(claimed, "steps"):
            claimed = claimed.steps, claimed.diagonal
        if hasattr(claimed, "ndim"):
            claimed = claimed.tolist()
        is_pair = isinstance(claimed, tuple | list) and len(claimed) == 2 and not _is_step(claimed[0], size)
        listed, diagonal = claimed if is_pair else (claimed, None)
        if not isinstance(listed, list | tuple) or not all(_is_step(step, size) for step in listed):
            raise InputError(f"each claimed step must be (i, j, f), with i and j from 0 to {size - 1}")
        word = [
            (int(i), int(j), self.matrix([f], f"step {k}", 1, 1)[0, 0]) for k, (i, j, f) in enumerate(listed)
        ]
        return word, None if diagonal is None else list(self.matrix(diagonal, "diagonal", 1, size)[0])

    def answer(self, task: str, claimed: Any) -> dict[str, Any]:
        parts, kind = self.problem.parts, self.problem.kind
        first = next(iter(parts.values()))
        height, width = first.shape if isinstance(first, Matrix) else (0, 0)
        match kind:
            case "groebner":
                return {"basis": self.matrix(claimed, "basis", None, width)}
            case "elimination":
                return {"generators": self.matrix(claimed, "generators", None, width)}
            case "normal_form":
                return {"remainders": self.matrix(claimed, "remainders", len(parts["target"]), width)}
            case "standard_monomials":
                return {"monomials": _monomials(self.matrix(claimed, "monomials", None, width))}
            case "dimension":
                (number,) = _numbers(claimed, "dimension", "one integer", 1)
                if number.denominator != 1 or not -1 <= number < 10**18:
                    raise InputError("the claimed dimension must be an integer, -1 or more")
                return {"dimension": int(number)}
            case "stability_radius":
                low, high = _numbers(claimed, "radius", "two numbers (low, high)", 2)
                if not 0 <= low < high:
                    raise InputError("the claimed radius must be a bracket with 0 <= low < high")
                return {"low": low, "high": high}
            case "gain_bound":
                return {"bound": _numbers(claimed, "bound", "one number", 1)[0]}
            case "syzygies" | "free_syzygies":
                return {"syzygies": self.matrix(claimed, "syzygies", None, height)}
            case "lift":
                return {"cofactors": self.matrix(claimed, "cofactors", len(parts["target"]), height)}
            case "left_inverse" | "right_inverse":
                return {"inverse": self.matrix(self._polyphase(claimed, True), "inverse", width, height)}
            case "complete" | "complete_paraunitary":
                return {
                    "completion": self.matrix(
                        self._polyphase(claimed, False), "completion", max(height, width), max(height, width)
                    )
                }
            case "factor_elementary":
                word, diagonal = self.steps(claimed, height)
                return {"steps": word, "diagonal": diagonal or [first.ring.one] * height}
            case "reduce_column":
                return {"steps": self.steps(claimed, height)[0]}
            case "factor_matrix":
                factors = self.parts(claimed, *["factor"] * len(parts["determinants"]))
                return {"factors": [self.matrix(f, "factor", height, width) for f in factors]}
            case "factor_paraunitary":
                *squares, last = self.listed(claimed)
                return {
                    "factors": [
                        *(self.matrix(f, "factor", height, height) for f in squares),
                        self.matrix(last, "factor", height, width),
                    ]
                }
            case "divisor" | "primitive_factorization":
                alone = task.startswith(("common", "gcd")) or (kind == "divisor" and not _is_pair(claimed))
                return self._divisor(claimed, height, width, alone)
            case "hermite_form" | "smith_form":
                return {"form": self.matrix(claimed, "form", height, width)}
            case "bezout_identity":
                x, y, e = self.parts(claimed, "X", "Y", "E")
                left = self.read(x, "the claimed X")
                both = left.beside(self.matrix(y, "Y", len(left), height - left.shape[1]))
                return {
                    "combination": self.matrix(both, "X and Y", width, height),
                    "remainder": self.matrix(e, "E", width, width),
                }
            case "matrix_fraction":
                (top, bottom), size = (
                    self.parts(claimed, "N", "D"),
                    width if parts["side"] == "right" else height,
                )
                return {
                    "numerator": self.matrix(top, "numerator", height, width),
                    "denominator": self.matrix(bottom, "denominator", size, size),
                }
        raise InputError(f"for {task}, only a claimed True or False can be audited")

    def _polyphase(self, claimed: Any, synthesis: bool) -> Any:
        if not isinstance(claimed, FilterBank):
            return claimed
        if self.problem.bank is not None:
            require_sampling(claimed, self.problem.bank)
        return claimed.polyphase(synthesis)

    def _divisor(self, claimed: Any, height: int, width: int, alone: bool) -> dict[str, Any]:
        right = self.problem.parts["side"] == "right"
        size = width if right else height
        if alone:
            return {"divisor": self.matrix(claimed, "divisor", size, size)}
        step = 1 if right else -1
        cofactor, divisor = self.parts(claimed, *("cofactor", "divisor")[::step])[::step]
        return {
            "cofactor": self.matrix(cofactor, "cofactor", height, width),
            "divisor": self.matrix(divisor, "divisor", size, size),
        }


def _numbers(claimed: Any, label: str, wanted: str, count: int) -> list[Fraction]:
    source = claimed if isinstance(claimed, str | Text | PathLike | list | tuple) else [claimed]
    (matrix,) = read_matrices({f"the claimed {label}": source}, variables=[], field="QQ")
    numbers = [Fraction(QQ.to_python(f.raw.leading_coefficient())) for row in matrix for f in row]
    if len(numbers) != count:
        raise InputError(f"the claimed {label} must be {wanted}, not {len(numbers)}")
    return numbers


def _monomials(rows: Matrix) -> list[tuple[int, Polynomial]]:
    listed = []
    for k, row in enumerate(rows):
        terms = [(column, exponents) for column, f in enumerate(row) for exponents in f.terms()]
        if len(terms) != 1 or min(terms[0][1], default=0) < 0:
            raise InputError(f"row {k} of the claimed monomials must be one term, without negative powers")
        listed.append((terms[0][0], rows.ring.monomial(terms[0][1])))
    return listed


def _is_pair(claimed: Any) -> bool:
    """A tuple, or a list of matrices. Any other list holds the rows of one matrix."""
    if not isinstance(claimed, list):
        return isinstance(claimed, tuple)
    return all(
        isinstance(item, Matrix | Text | PathLike) or len(shape_of(item, Place("claimed"))) == 2
        for item in claimed
    )


def _is_step(step: Any, size: int) -> bool:
    return (
        isinstance(step, list | tuple)
        and len(step) == 3
        and all(as_integer(k) in range(size) for k in step[:2])
    )


def require_sampling(claimed: FilterBank, bank: FilterBank) -> None:
    """On another lattice, the same polyphase matrix is other filters."""
    if claimed.sampling != bank.sampling:
        raise InputError(f"the claimed bank has the sampling {claimed.sampling}, not {bank.sampling}")
