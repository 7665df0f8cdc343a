"""The forms in which people have a filter."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import prod
from typing import Any

from certalg.algebra import Field, Matrix, Polynomial, Ring
from certalg.certificates import Problem
from certalg.errors import InputError
from certalg.formats import read_fractions
from certalg.formats.arrays import Array, checked_origin, is_binary, read_arrays, shape_of
from certalg.formats.declarations import variable_names
from certalg.formats.places import Place

CHOOSE_CONVENTION = (
    "positive powers of one variable are read in several ways, so give the convention: 'delay' (poles must "
    "lie outside the unit circle), 'shift' (inside it) or 'continuous' (in the left half plane)"
)
_CONVENTIONS = {"delay": "delay", "shift": "shift", "continuous": "continuous", "hurwitz": "continuous"}


@dataclass(frozen=True)
class TransferFunction:
    """`numerator` over the determinant of the square matrix `denominator`. Use the `from_` methods."""

    numerator: Polynomial
    denominator: Matrix
    convention: str

    @classmethod
    def from_array(cls, denominator: Any, numerator: Any = None, *, origin: Any = None) -> "TransferFunction":
        """The entry at origin + (k1, ..., kn) weighs the sample that is k1, ..., kn steps in the past.

        `origin` is the index of the output that the recursion solves for; by default the first entry.

        >>> TransferFunction.from_array([[1, -0.5], [0.25, 0]]).denominator
        [[1/4*z1 - 1/2*z2 + 1]]
        """
        return _from_arrays(denominator, numerator, origin, None, None)

    @classmethod
    def from_ba(cls, b: Any, a: Any, *, analog: bool = False) -> "TransferFunction":
        """SciPy's numerator and denominator: delays in rising order, or if `analog` falling powers of s."""
        (top, bottom), field = _vectors({"b": b, "a": a})
        if not analog:
            ring = Ring(["z"], field, laurent=True)
            return cls._of(top.polynomial(ring, sign=-1), bottom.polynomial(ring, sign=-1), "delay")
        top_s, bottom_s = (f.polynomial(Ring(["s"], field), [f.shape[0] - 1], -1) for f in (top, bottom))
        return cls._of(top_s, bottom_s, "continuous")

    @classmethod
    def from_sos(cls, sections: Any) -> "TransferFunction":
        """SciPy's second-order sections, a row (b0, b1, b2, a0, a1, a2) each."""
        (array,), field = read_arrays({"sections": sections})
        if array.shape[1:] != (6,):
            raise InputError(
                f"second-order sections have 6 numbers a row; this array has shape {array.shape}"
            )
        (z,) = (ring := Ring(["z"], field, laurent=True)).gens
        top, bottom = (
            prod(
                sum(ring(array.entries[i, start + k]) / z**k for k in range(3)) for i in range(array.shape[0])
            )
            for start in (0, 3)
        )
        return cls._of(ring(top), ring(bottom), "delay")

    @classmethod
    def from_roesser(cls, state_matrix: Any, sizes: Sequence[int]) -> "TransferFunction":
        """1 / det(I - Z A), where Z repeats the delay of each direction as often as `sizes` says."""
        if not (isinstance(sizes, Sequence) and all(isinstance(size, int) and size >= 0 for size in sizes)):
            raise InputError(f"sizes must list the number of states in each direction, not {sizes!r}")
        (matrix,) = _state_matrices([state_matrix], len(sizes))
        if sum(sizes) != len(matrix):
            raise InputError(f"the sizes add up to {sum(sizes)}, but the state matrix is {matrix._size()}")
        ring = matrix.ring
        delays = [z for z, size in zip(ring.gens, sizes, strict=True) for _ in range(size)]
        delayed = Matrix(ring, ([z * f for f in row] for z, row in zip(delays, matrix, strict=True)))
        return cls(ring.one, Matrix.identity(ring, len(matrix)) - delayed, "delay")

    @classmethod
    def from_fornasini_marchesini(cls, *matrices: Any, mixed: Any = None) -> "TransferFunction":
        """1 / det(I - z1 A1 - ... - zn An). The first model also has the term -z1 ... zn `mixed`."""
        if not matrices:
            raise InputError("give one state matrix for each direction")
        parts = _state_matrices([*matrices, *([] if mixed is None else [mixed])], len(matrices))
        ring = parts[0].ring
        total = Matrix.identity(ring, len(parts[0]))
        for delay, part in zip([*ring.gens, prod(ring.gens)], parts, strict=False):
            total -= part * delay
        return cls(ring.one, total, "delay")

    @classmethod
    def _of(cls, numerator: Polynomial, denominator: Polynomial, convention: str) -> "TransferFunction":
        return cls(numerator, Matrix(denominator.ring, [[denominator]]), convention)


def stability_problem(
    kind: str, source: Any, convention: Any = None, numerator: Any = None, **ring: Any
) -> Problem:
    if convention is not None and str(convention).lower() not in _CONVENTIONS:
        raise InputError(f"unknown convention {convention!r}: use 'delay', 'shift' or 'continuous'")
    convention = convention and _CONVENTIONS[convention.lower()]
    system = _system(source, convention, numerator, ring)
    if convention not in (None, system.convention):
        raise InputError(f"this input has the convention {system.convention!r}, not {convention!r}")
    if system.denominator.ring.field.characteristic:
        raise InputError(f"stability needs complex coefficients, not {system.denominator.ring.field}")
    parts = {
        "numerator": system.numerator,
        "denominator": system.denominator,
        "convention": system.convention,
    }
    return Problem(kind, system.denominator.ring, parts)


def _system(source: Any, convention: str | None, numerator: Any, ring: dict[str, Any]) -> TransferFunction:
    is_pair = isinstance(source, tuple) and len(source) == 2 and bool(shape_of(source[1], Place("a")))
    if (is_pair or isinstance(source, TransferFunction)) and numerator is not None:
        raise InputError("this input has a numerator already")
    if isinstance(source, TransferFunction):
        return source
    if is_pair:
        return TransferFunction.from_ba(*source, analog=convention == "continuous")
    shape = shape_of(source, Place("denominator"))
    if not (is_binary(source) or len(shape) > 2 or 0 in shape):
        given = {"denominator": source} | (
            {} if numerator is None or is_binary(numerator) else {"numerator": numerator}
        )
        (top, bottom), *others = read_fractions(given, **ring)
        if top.shape == (1, 1) and (top.ring.variables or not shape):
            return _from_fractions([(top, bottom), *others], convention)
        if any(not f.is_constant() for f in (*top._entries(), *bottom._entries())):
            raise InputError(f"expected one polynomial or an array of numbers, not a {top._size()} matrix")
        source = top
    if convention == "continuous":
        return TransferFunction.from_ba([1] if numerator is None else numerator, source, analog=True)
    if convention == "shift":
        raise InputError(
            "an array lists delays from 0 up, which are falling powers of the shift: omit convention"
        )
    return _from_arrays(source, numerator, None, ring.get("variables"), ring.get("field"), guard=True)


def _from_fractions(pairs: list[tuple[Matrix, Matrix]], convention: str | None) -> TransferFunction:
    if pairs[-1][0].shape != (1, 1):
        raise InputError(f"the numerator must be one polynomial, not a {pairs[-1][0]._size()} matrix")
    (top, bottom), *others = [(a[0, 0], b[0, 0]) for a, b in pairs]
    if others and (bottom != 1 or others[0][1] != 1):
        raise InputError("with a numerator given, neither it nor the denominator may be a fraction")
    a, b = (top, bottom) if bottom != 1 else (others[0][0] if others else top.ring.one, top)
    if convention is None and len(b._used_variables()) == 1 and max(map(sum, b.terms())) > 0 <= sum(b._shift):
        raise InputError(CHOOSE_CONVENTION)
    return TransferFunction._of(a, b, convention or "delay")


def _from_arrays(
    denominator: Any, numerator: Any, origin: Any, variables: Any, field: Any, guard: bool = False
) -> TransferFunction:
    sources = {"denominator": denominator} | ({} if numerator is None else {"numerator": numerator})
    arrays, field = read_arrays(sources, field)
    if all(len(array.squeezed().shape) == 1 for array in arrays):
        arrays = [array.squeezed() for array in arrays]
    shape = arrays[0].shape
    if guard and shape[1:] == (6,) and all(arrays[0].entries[i, 3] == 1 for i in range(shape[0])):
        raise InputError("these may be second-order sections: use TransferFunction.from_sos or from_array")
    if len(arrays[-1].shape) != len(shape):
        raise InputError(
            f"the denominator has {len(shape)} dimensions, and the numerator {len(arrays[-1].shape)}"
        )
    origin = checked_origin(origin, len(shape))
    names = _delay_names(len(shape)) if variables is None else variable_names(variables, Place("variables"))
    if len(names) != len(shape):
        raise InputError(f"the array has {len(shape)} dimensions, but {len(names)} variables are named")
    ring = Ring(names, field, laurent=any(origin))
    top = ring.one if numerator is None else arrays[1].polynomial(ring)
    return TransferFunction._of(top, arrays[0].polynomial(ring, origin), "delay")


def _vectors(sources: dict[str, Any]) -> tuple[list[Array], Field]:
    arrays, field = read_arrays(sources)
    for name, array in zip(sources, arrays, strict=True):
        if len(array.squeezed().shape) != 1:
            raise InputError(f"{name} must have one dimension, not the shape {array.shape}")
    return [array.squeezed() for array in arrays], field


def _state_matrices(sources: list[Any], dimensions: int) -> list[Matrix]:
    arrays, field = read_arrays({f"state matrix {k + 1}": source for k, source in enumerate(sources)})
    size, ring = arrays[0].shape[0], Ring(_delay_names(dimensions), field)
    for array in arrays:
        if array.shape != (size, size):
            raise InputError(
                f"state matrices must be square and of one size, but one has shape {array.shape}"
            )
    return [Matrix(ring, ([a.entries[i, j] for j in range(size)] for i in range(size))) for a in arrays]


def _delay_names(count: int) -> tuple[str, ...]:
    return tuple(f"z{k + 1}" for k in range(count))
