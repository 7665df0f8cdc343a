"""Systems in one variable with any number of inputs and outputs, and their transfer matrices."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain
from typing import Any

from certalg.algebra import Matrix, Polynomial, Ring
from certalg.algebra.syntax.places import Place
from certalg.engines.polynomial.divisibility import gcd, lcm
from certalg.errors import InputError, LimitExceeded
from certalg.formats.arrays import Array, is_binary, read_arrays, shape_of

MAX_STATES = 500


class _Renamed:
    """Pickles of release 0.2.0 hold the same fields, in the same order, under other names."""

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(zip(type(self).__annotations__, state.values(), strict=True))


@dataclass(frozen=True)
class TransferMatrix(_Renamed):
    """The numerators and the denominators of the entries, as polynomials in s or in the shift z."""

    numerators: Matrix
    denominators: Matrix

    @property
    def shape(self) -> tuple[int, int]:
        return self.numerators.shape

    def transfer_matrix(self) -> "TransferMatrix":
        return self

    def is_proper(self) -> bool:
        return all(a.degree() <= b.degree() for a, b in self._fractions())

    def least_denominator(self) -> Polynomial:
        """Its zeros are the poles: those of the entries in lowest terms."""
        ring = self.numerators.ring
        return lcm(ring, (bottom / gcd(ring, [top, bottom]) for top, bottom in self._fractions()))

    def _fractions(self) -> Iterator[tuple[Polynomial, Polynomial]]:
        return zip(chain(*self.numerators), chain(*self.denominators), strict=True)

    def cancelled_poles(self) -> Polynomial:
        """The factor of the denominators as written that no entry keeps in lowest terms."""
        written = lcm(self.denominators.ring, self.denominators.nonzero_entries())
        poles = self.least_denominator()
        while (common := gcd(written.ring, [written, poles])) != 1:
            written /= common
        return written


@dataclass(frozen=True)
class Realization(_Renamed):
    """The matrices A, B, C and D, over the polynomials in s or in the shift z."""

    A: Matrix
    B: Matrix
    C: Matrix
    D: Matrix

    @property
    def shape(self) -> tuple[int, int]:
        return self.D.shape

    def transfer_matrix(self) -> TransferMatrix:
        """D + C (x I - A)^-1 B. By Schur's formula each entry is a quotient of two determinants."""
        ring = self.A.ring
        pencil = Matrix.identity(ring, len(self.A)) * ring.gens[0] - self.A
        bottom = pencil.det()
        outputs, inputs = self.shape

        def top(i: int, j: int) -> Polynomial:
            coupled = pencil + self.B[:, j : j + 1] @ self.C[i : i + 1, :]
            return coupled.det() + bottom * (self.D[i, j] - 1)

        numerators = Matrix(ring, ([top(i, j) for j in range(inputs)] for i in range(outputs)))
        return TransferMatrix(numerators, numerators.mapped(lambda _: bottom))


def read_state_matrix(source: Any, variable: str) -> Matrix:
    shape = shape_of(source, Place("the state matrix"))
    _require_few_states(shape)
    if shape == (0, 0):
        return Matrix(Ring([variable]), [])
    (array,), field = read_arrays({"the state matrix": source})
    _require_few_states(array.shape)
    if array.shape != (1,) and array.shape != (array.shape[0],) * 2:
        raise InputError(f"the state matrix must be square, but it has the shape {array.shape}")
    return _as_matrix(Ring([variable], field), array, array.shape[0], array.shape[0])


def read_realization(state: Matrix, B: Any, C: Any, D: Any) -> Realization | None:
    """None for a model without inputs or without outputs.

    B and C may be vectors, for one input or one output. D may be left out, or be the number 0.
    """
    size = len(state)
    if size and any(part is not None and _is_empty(part) for part in (B, C)):
        return None
    sources = ({"B": B, "C": C} if size else {}) | ({} if _is_empty(D) else {"D": D})
    if not sources:
        raise InputError("the model has no states, and no matrix D")
    if size and (B is None or C is None):
        raise InputError("give both B and C, or the state matrix alone")
    # A number from the field of A comes along, so that one field holds all four matrices.
    (_, *arrays), field = read_arrays({"A": Ring([], state.ring.field).one} | sources)
    ring = Ring(state.ring.variables, field)
    given = dict(zip(sources, arrays, strict=True))
    if size:
        inputs, outputs = (len(given[name].entries) // size for name in "BC")
    else:
        outputs, inputs = (1, *given["D"].shape)[-2:]
    wanted = {"B": (size, inputs), "C": (outputs, size), "D": (outputs, inputs)}
    if "D" in given and list(given["D"].entries.values()) == [0]:
        del given["D"]
    for name, array in given.items():
        if not _fits(array, wanted[name]):
            shapes = ", ".join(f"{key} is {_size(part.shape)}" for key, part in given.items())
            raise InputError(
                f"{name} does not fit the model: A is {size}x{size}, {shapes}. With n states, m inputs "
                "and p outputs, B is n x m, C is p x n and D is p x m"
            )
    return Realization(Matrix(ring, state), *(_as_matrix(ring, given.get(k), *wanted[k]) for k in "BCD"))


def _require_few_states(shape: tuple[int, ...]) -> None:
    if len(shape) == 2 and min(shape) > MAX_STATES:
        raise LimitExceeded(f"the model has {shape[0]} states, and the limit is {MAX_STATES}")


def _is_empty(source: Any) -> bool:
    return source is None or (not is_binary(source) and 0 in shape_of(source, Place("the model")))


def _fits(array: Array, shape: tuple[int, int]) -> bool:
    """A vector fits a row and a column alike."""
    return array.shape == shape or (1 in shape and array.squeezed().shape == (shape[0] * shape[1],))


def _size(shape: tuple[int, ...]) -> str:
    return "x".join(map(str, shape)) if len(shape) > 1 else f"a vector of {shape[0]}"


def _as_matrix(ring: Ring, array: Array | None, height: int, width: int) -> Matrix:
    entries = [ring.zero] * (height * width) if array is None else list(array.entries.values())
    return Matrix(ring, (entries[i * width : (i + 1) * width] for i in range(height)), width)
