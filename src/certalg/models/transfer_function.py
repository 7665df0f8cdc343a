"""A filter or system, from its coefficients, sections, poles or state matrices."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from dataclasses import field as attribute
from fractions import Fraction
from math import prod
from typing import Any, Literal, NamedTuple

from certalg.algebra import Field, Matrix, Polynomial, Ring
from certalg.algebra.fields import Exponents, as_integer
from certalg.algebra.internal import internal
from certalg.algebra.limits import coefficient_bits, require_room
from certalg.algebra.syntax.declarations import variable_names
from certalg.algebra.syntax.places import Place
from certalg.engines.polynomial.clearing import cleared_quotient
from certalg.engines.polynomial.substitutions import map_exponents
from certalg.errors import InputError
from certalg.formats.arrays import Array, checked_origin, read_arrays, shape_of
from certalg.formats.numbers import read_number
from certalg.formats.objects.system_objects import settled_time, system_object
from certalg.formats.saved_models import saved_model
from certalg.inputs import ArrayInput, IndexInput, OriginInput
from certalg.models import reading_warnings
from certalg.models.system_models import (
    Realization,
    TransferMatrix,
    read_realization,
    read_state_matrix,
)

Form = Literal["polynomials", "formula", "array", "coefficients", "sections", "roots", "states", "taps"]


class Stored(NamedTuple):
    """A denominator whose coefficients a filter stores. Its array reaches at least to `corners`."""

    denominator: Polynomial
    corners: tuple[Exponents, ...] = ()


@internal(
    "assumed", "form", "has_numerator", "in_shifts", "model", "of_matrix", "of_polynomials", "scalar",
    "stored", "transfer_matrix",
)  # fmt: skip
@dataclass(frozen=True)
class TransferFunction:
    """A filter or system, held exactly. Make one with a `from_` method.

    Attributes:
        numerator: A polynomial, which stands over the determinant of `denominator`.
        denominator: A square matrix of polynomials.
        convention: "delay", "shift" or "continuous", as for `is_stable`.
        period: The sampling period of a discrete system, if it came with one.
    """

    numerator: Polynomial
    denominator: Matrix
    convention: str
    # State matrices alone give the poles of a system, and 1 only stands in for its numerator.
    has_numerator: bool = attribute(default=True, compare=False, repr=False)
    # The whole system, where the fields above hold only its poles.
    model: Realization | TransferMatrix | None = attribute(default=None, compare=False, repr=False)
    period: Fraction | None = attribute(default=None, compare=False, repr=False)
    form: Form = attribute(default="polynomials", compare=False, repr=False)
    # One for each section. Empty where the numbers that were given are no coefficients.
    stored: tuple[Stored, ...] = attribute(default=(), compare=False, repr=False)
    # What the form left open and the reader took for granted: "discrete time", or "no delay" of a short b.
    assumed: frozenset[str] = attribute(default=frozenset(), compare=False, repr=False)

    @classmethod
    def from_array(
        cls,
        denominator: ArrayInput,
        numerator: ArrayInput | None = None,
        *,
        origin: OriginInput | None = None,
    ) -> "TransferFunction":
        """Make a recursive filter in any number of dimensions from arrays of coefficients.

        Args:
            denominator: Its entry at origin + (k1, ..., kn) weighs the sample that is k1, ..., kn steps in
                the past.
            numerator: The array that weighs the inputs, from its first entry on. By default 1.
            origin: The index of the output that the recursion solves for. By default the first entry.

        Examples:
            >>> from certalg import TransferFunction
            >>> TransferFunction.from_array([[1, -0.5], [0.25, 0]]).denominator
            [[1/4*z1 - 1/2*z2 + 1]]
        """
        sources = {"denominator": denominator} | ({} if numerator is None else {"numerator": numerator})
        return from_arrays(*read_arrays(sources), origin=origin)

    @classmethod
    def from_ba(cls, b: ArrayInput, a: ArrayInput, *, analog: bool = False) -> "TransferFunction":
        """Make a system from SciPy's coefficients: delays in rising order, or falling powers of s.

        Arrays in several dimensions are read as by `from_array`.

        Args:
            b: The coefficients of the numerator.
            a: The coefficients of the denominator.
            analog: Whether time is continuous, so that the variable is s.

        Examples:
            >>> from certalg import TransferFunction
            >>> TransferFunction.from_ba([1], [1, -0.5]).denominator
            [[1 - 1/2*z^-1]]
        """
        return from_pair(*read_arrays({"b": b, "a": a}), analog=analog)

    @classmethod
    def from_zpk(
        cls, zeros: ArrayInput, poles: ArrayInput, gain: ArrayInput, *, analog: bool = False
    ) -> "TransferFunction":
        """Make a system from SciPy's zeros, poles and gain, which are multiplied out exactly.

        Args:
            zeros: The roots of the numerator.
            poles: The roots of the denominator.
            gain: The constant factor.
            analog: Whether they are in s. By default they are in z.

        Examples:
            >>> from certalg import TransferFunction
            >>> TransferFunction.from_zpk([], [-1, -2], 1, analog=True).denominator
            [[s^2 + 3*s + 2]]
        """
        sources = {
            "zeros": zeros,
            "poles": poles,
            "gain": gain if shape_of(gain, Place("gain")) == (1,) else [gain],
        }
        sources = {name: v for name, v in sources.items() if 0 not in shape_of(v, Place(name))}
        arrays, field = read_vectors(sources)
        numbers = {name: list(array.entries.values()) for name, array in zip(sources, arrays, strict=True)}
        ring = _time_ring(field, analog)
        (x,) = ring.gens
        top = prod((x - zero for zero in numbers.get("zeros", ())), start=ring(numbers["gain"][0]))
        bottom = prod((x - pole for pole in numbers.get("poles", ())), start=ring.one)
        advance = ring.one if analog else x ** bottom.degree()
        return cls(top / advance, Matrix(ring, [[bottom / advance]]), _convention(analog), form="roots")

    @classmethod
    def from_sos(cls, sections: ArrayInput, *, analog: bool = False) -> "TransferFunction":
        """Make a system from SciPy's second-order sections.

        Args:
            sections: A row (b0, b1, b2, a0, a1, a2) for each. These weigh 1, 1/z and 1/z^2.
            analog: If True, they weigh s^2, s and 1.

        Examples:
            >>> from certalg import TransferFunction
            >>> TransferFunction.from_sos([[1, 0, 0, 1, -1, 0.5]]).denominator
            [[1 - z^-1 + 1/2*z^-2]]
        """
        return from_sections(sections, analog=analog)

    @classmethod
    def from_state_space(
        cls,
        state_matrix: ArrayInput,
        B: ArrayInput | None = None,
        C: ArrayInput | None = None,
        D: ArrayInput | None = None,
        *,
        analog: bool | None = None,
    ) -> "TransferFunction":
        """Make the system 1 / det(I - A/z), or 1 / det(s I - A), whose poles are the eigenvalues of A.

        A verdict on stability is about every eigenvalue. B, C and D matter only to gains and frequency
        responses.

        Args:
            state_matrix: A, or a whole model: a .mat file that names A, or a `StateSpace` of SciPy or
                python-control.
            B: The input matrix.
            C: The output matrix.
            D: The direct term.
            analog: Whether time is continuous. It is discrete unless this or the model says otherwise.

        Examples:
            >>> from certalg import TransferFunction, is_stable
            >>> model = TransferFunction.from_state_space([[0, 1], [2, -1]], analog=True)
            >>> is_stable(model).witness
            {'s': (1+0j)}
        """
        parts, analog, period = _model_parts([state_matrix, B, C, D], analog)
        ports = parts[1:]
        state = read_state_matrix(parts[0], time_variable(analog))
        model = None if all(part is None for part in ports) else read_realization(state, *ports)
        if model and analog and _is_placeholder(model):
            reading_warnings.about_placeholder_state()
            state = state[:0, :0]
        ring = _time_ring(state.ring.field, analog)
        (x,) = ring.gens
        diagonal, weight = (x, -ring.one) if analog else (ring.one, -1 / x)
        rows = [[weight * ring(entry) for entry in row] for row in state] or [[ring.one - diagonal]]
        for i, row in enumerate(rows):
            row[i] += diagonal
        system = cls(ring.one, Matrix(ring, rows), _convention(analog), has_numerator=False, model=model)
        return replace(system, period=period, form="states")

    @classmethod
    def from_roesser(cls, state_matrix: ArrayInput, sizes: IndexInput) -> "TransferFunction":
        """Make the system 1 / det(I - Z A) of a Roesser model, where Z is a diagonal of delays.

        Args:
            state_matrix: The square matrix A.
            sizes: The number of states in each direction. Z repeats that direction's delay as often.

        Examples:
            >>> from certalg import TransferFunction
            >>> TransferFunction.from_roesser([[0.5, 1], [0, 0.25]], [1, 1]).denominator.det()
            1/8*z1*z2 - 1/2*z1 - 1/4*z2 + 1
        """
        sizes = _block_sizes(sizes)
        (matrix,) = _state_matrices([state_matrix], len(sizes))
        if sum(sizes) != len(matrix):
            raise InputError(
                f"the sizes add up to {sum(sizes)}, but the state matrix is {matrix.size_text()}"
            )
        ring = matrix.ring
        delays = [z for z, size in zip(ring.gens, sizes, strict=True) for _ in range(size)]
        delayed = Matrix(ring, ([z * f for f in row] for z, row in zip(delays, matrix, strict=True)))
        return cls(
            ring.one,
            Matrix.identity(ring, len(matrix)) - delayed,
            "delay",
            has_numerator=False,
            form="states",
        )

    @classmethod
    def from_fornasini_marchesini(
        cls, *matrices: ArrayInput, mixed: ArrayInput | None = None
    ) -> "TransferFunction":
        """Make the system 1 / det(I - z1 A1 - ... - zn An) of a Fornasini-Marchesini model.

        Args:
            *matrices: The state matrices A1 to An, one for each direction.
            mixed: For their first model, the matrix M of the further term -z1 ... zn M.

        Examples:
            >>> from certalg import TransferFunction
            >>> TransferFunction.from_fornasini_marchesini([[0.5]], [[0.25]]).denominator
            [[-1/2*z1 - 1/4*z2 + 1]]
        """
        if not matrices:
            raise InputError("give one state matrix for each direction")
        parts = _state_matrices([*matrices, *([] if mixed is None else [mixed])], len(matrices))
        ring = parts[0].ring
        total = Matrix.identity(ring, len(parts[0]))
        for delay, part in zip([*ring.gens, prod(ring.gens)], parts, strict=False):
            total -= part * delay
        return cls(ring.one, total, "delay", has_numerator=False, form="states")

    @classmethod
    def of_polynomials(
        cls, numerator: Polynomial, denominator: Polynomial, convention: str
    ) -> "TransferFunction":
        return cls(
            numerator, Matrix(denominator.ring, [[denominator]]), convention, stored=(Stored(denominator),)
        )

    @classmethod
    def of_matrix(cls, matrix: TransferMatrix) -> "TransferFunction":
        """The only entry, or else 1 over the least common denominator of the entries."""
        if not all(map(all, matrix.denominators)):
            raise InputError("the denominator is zero")
        analog = matrix.numerators.ring.variables == (time_variable(analog=True),)
        ring = _time_ring(matrix.numerators.ring.field, analog)
        is_single = matrix.shape == (1, 1)
        top = ring(matrix.numerators[0, 0]) if is_single else ring.one
        bottom = ring(matrix.denominators[0, 0] if is_single else matrix.least_denominator())
        order = bottom.degree()
        advance = ring.one if analog else ring.gens[0] ** order
        denominator = Matrix(ring, [[bottom / advance]])
        if not is_single:
            return cls(top, denominator, _convention(analog), has_numerator=False, model=matrix)
        stored = Stored(denominator[0, 0], () if analog else ((-order,),))
        return cls(top / advance, denominator, _convention(analog), form="coefficients", stored=(stored,))

    def scalar(self, purpose: str, *, needs_numerator: bool = True) -> "TransferFunction":
        """The system as one fraction, with its true numerator. `purpose` names what needs that."""
        if self.model is None:
            if needs_numerator and (not self.has_numerator or self.denominator.shape != (1, 1)):
                raise InputError(
                    f"{purpose} needs the numerator of the system, and state matrices alone give only the "
                    "poles: give B, C and D too, or the whole fraction"
                )
            return self
        if self.model.shape != (1, 1):
            outputs, inputs = self.model.shape
            raise InputError(
                f"{purpose} needs a system with one input and one output, and this has {inputs} and "
                f"{outputs}: choose a pair, as in system[0, 0], or one column of B and one row of C, or one "
                "row of b. For a filter in two dimensions, give a as a matrix too"
            )
        return replace(self.of_matrix(self.model.transfer_matrix()), period=self.period, stored=())

    def in_shifts(self) -> tuple[Polynomial, Polynomial]:
        """The numerator and the denominator in s, or with each variable standing for a forward shift."""
        a, b = self.numerator, self.denominator.det()
        are_delays = [self._is_delay(b, k) for k in range(len(b.ring.variables))]
        if not any(are_delays):
            return a, b
        ring = b.ring.changed(laurent=True)
        shifts = [1 / x if is_delay else x for x, is_delay in zip(ring.gens, are_delays, strict=True)]
        images = [x.lowest_exponents() for x in shifts]
        return map_exponents(ring(a), images), map_exponents(ring(b), images)

    def _is_delay(self, b: Polynomial, k: int) -> bool:
        """Whether variable k is the delay, and not its inverse. Where the form is silent, its powers tell."""
        if self.convention != "delay" or self.form not in ("formula", "polynomials"):
            return self.form == "array"
        for f in (b, self.numerator) if self.form == "formula" else (b,):
            signs = {exponents[k] > 0 for exponents in f.terms() if exponents[k]}
            if len(signs) == 1:
                return signs.pop()
            if signs and self.form == "formula":
                raise InputError(
                    f"{f.ring.variables[k]} has both positive and negative powers, so it is unclear which "
                    "are the delays: write the system in forward shifts, and give the convention 'shift'"
                )
        return self.form == "polynomials" and b.ring.variables != ("z",)

    def transfer_matrix(self) -> TransferMatrix:
        """Its entries, as polynomials in s or in forward shifts."""
        if self.model is not None:
            return self.model.transfer_matrix()
        a, b = self.scalar("a transfer matrix").in_shifts()
        if self.convention == "delay" and any(power > 0 for e in b.terms() for power in e):
            raise InputError(
                "the recursion reaches beyond one quadrant, so it gives no transfer matrix: use is_stable"
            )
        return TransferMatrix(*(Matrix(f.ring, [[f]]) for f in cleared_quotient(a, b)))


def from_pair(arrays: list[Array], field: Field, *, analog: bool, variables: Any = None) -> TransferFunction:
    """From b and a, in any number of dimensions. A lone number fits any."""
    b, a = (array.squeezed() for array in arrays)
    if len(b.shape) > 1 or len(a.shape) > 1:
        if analog:
            name, array = ("b", b) if len(b.shape) > 1 else ("a", a)
            raise InputError(
                f"in continuous time {name} must have one dimension, not the shape {array.shape}"
            )
        dimensions = max(len(b.shape), len(a.shape))
        return from_arrays([_widened(x, dimensions) for x in arrays[::-1]], field, variables=variables)
    ring = _time_ring(field, analog)
    top, bottom = (x.polynomial(ring, [x.shape[0] - 1 if analog else 0], -1) for x in (b, a))
    stored = Stored(bottom, () if analog else ((1 - a.shape[0],),))
    system = TransferFunction.of_polynomials(top, bottom, _convention(analog))
    return replace(system, form="coefficients", stored=(stored,))


def _widened(array: Array, dimensions: int) -> Array:
    if len(array.entries) > 1:
        return array
    return Array((1,) * dimensions, {(0,) * dimensions: next(iter(array.entries.values()))})


def from_sections(source: Any, *, analog: bool, field: Any = None) -> TransferFunction:
    (array,), field = read_arrays({"sections": source}, field)
    if array.shape[1:] != (6,):
        raise InputError(f"second-order sections have 6 numbers a row; this array has shape {array.shape}")
    ring = _time_ring(field, analog)
    powers: tuple[Exponents, ...] = ((2,), (1,), (0,)) if analog else ((0,), (-1,), (-2,))

    def factors(first_column: int) -> list[Polynomial]:
        return [
            sum(
                (ring(array.entries[i, first_column + k]) * ring.monomial(e) for k, e in enumerate(powers)),
                ring.zero,
            )
            for i in range(array.shape[0])
        ]

    denominators = factors(3)
    system = TransferFunction.of_polynomials(
        _cascade(factors(0)), _cascade(denominators), _convention(analog)
    )
    stored = tuple(Stored(b, () if analog else powers) for b in denominators)
    return replace(system, form="sections", stored=stored)


def _cascade(factors: list[Polynomial]) -> Polynomial:
    terms = 1 + sum(len(f) - 1 for f in factors)
    bits = sum(coefficient_bits(f.raw) for f in factors)
    require_room(terms * bits // 8, "the product of the sections")
    # In halves, since a running product would be copied once for each section.
    half = len(factors) // 2
    return _cascade(factors[:half]) * _cascade(factors[half:]) if half else factors[0]


def from_arrays(
    arrays: list[Array], field: Field, *, origin: Any = None, variables: Any = None
) -> TransferFunction:
    """From the denominator, and perhaps the numerator."""
    if all(len(array.squeezed().shape) == 1 for array in arrays):
        arrays = [array.squeezed() for array in arrays]
    shape = arrays[0].shape
    if len(arrays[-1].shape) != len(shape):
        raise InputError(
            f"the denominator has {len(shape)} dimensions, and the numerator {len(arrays[-1].shape)}"
        )
    origin = checked_origin(origin, len(shape))
    names = _delay_names(len(shape)) if variables is None else variable_names(variables, Place("variables"))
    if len(names) != len(shape):
        raise InputError(f"the array has {len(shape)} dimensions, but {len(names)} variables are named")
    ring = Ring(names, field, laurent=any(origin))
    top = arrays[1].polynomial(ring) if len(arrays) > 1 else ring.one
    bottom = arrays[0].polynomial(ring, origin)
    first = tuple(-index for index in origin)
    last = tuple(size - 1 - index for size, index in zip(shape, origin, strict=True))
    system = TransferFunction.of_polynomials(top, bottom, "delay")
    return replace(system, form="array", stored=(Stored(bottom, (first, last)),))


def period_of(step: Any) -> Fraction | None:
    """None in continuous time, and where dt is only True, or MATLAB's -1."""
    if step is None or isinstance(step, bool) or step in (0, -1):
        return None
    return read_number(step, "the time step", positive=True)


def _convention(analog: bool) -> str:
    return "continuous" if analog else "delay"


def time_variable(analog: bool) -> str:
    return "s" if analog else "z"


def _time_ring(field: Field, analog: bool) -> Ring:
    return Ring([time_variable(analog)], field, laurent=not analog)


def _model_parts(given: list[Any], analog: bool | None) -> tuple[Sequence[Any], bool, Fraction | None]:
    """A, B, C and D, of which the first may hold all four; whether time is continuous; and the period."""
    from_object = system_object(given[0])
    whole = from_object or saved_model(given[0])
    if whole is None:
        return given, bool(analog), None
    if whole.form != "states":
        raise InputError("this system is not in state-space form: pass it to is_stable as it is")
    if any(part is not None for part in given[1:]):
        raise InputError("this input is a whole model already: omit B, C and D")
    analog = settled_time(whole.analog, analog, "the model")
    if from_object and analog is None:
        raise InputError("the model has dt=None, which leaves its time base open: give analog=True or False")
    return whole.parts, bool(analog), period_of(whole.step)


def _is_placeholder(model: Realization) -> bool:
    """SciPy's `tf2ss` gives a constant gain one state, with A, B and C all zero."""
    return len(model.A) == 1 and all(part.is_zero() for part in (model.A, model.B, model.C))


def _block_sizes(sizes: Any) -> list[int]:
    is_listed = isinstance(sizes, Sequence) or getattr(sizes, "ndim", None) == 1
    numbers = [as_integer(size) for size in sizes] if is_listed else [None]
    valid = [number for number in numbers if number is not None and number >= 0]
    if len(valid) != len(numbers):
        raise InputError(f"sizes must list the number of states in each direction, not {sizes!r}")
    return valid


def read_vectors(sources: dict[str, Any]) -> tuple[list[Array], Field]:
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
