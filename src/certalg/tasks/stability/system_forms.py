"""Systems as SciPy and python-control hold them: objects, tuples and arrays of sections."""

from collections.abc import Sequence
from numbers import Number
from typing import Any

from certalg.algebra import Matrix, Polynomial, Ring
from certalg.algebra.syntax.places import Place
from certalg.engines.polynomial.clearing import cleared_quotient
from certalg.engines.real import polydisc
from certalg.engines.real.delays import Delays
from certalg.errors import InputError
from certalg.formats.arrays import read_arrays, shape_of
from certalg.formats.objects.system_objects import SystemObject, settled_time, system_object
from certalg.formats.saved_models import holds_model
from certalg.models import doubts
from certalg.models.system_models import TransferMatrix
from certalg.models.transfer_function import TransferFunction, read_vectors, time_variable
from certalg.tasks.inputs import read_number

_OPEN_TIME_BASE = (
    "the system has dt=None, which leaves its time base open: give the convention 'continuous', or 'shift' "
    "for discrete time; or build it with dt=0, or with dt=True for discrete time"
)


def from_model(source: Any, convention: str | None) -> TransferFunction | None:
    """An object of either library, or a .mat file with A, B and C. None for anything else.

    Its order of coefficients is its own, so the convention only says whether time is continuous.
    """
    asked = None if convention is None else convention == "continuous"
    if holds_model(source):
        return TransferFunction.from_state_space(source, analog=asked)
    if (system := system_object(source)) is None:
        return None
    analog = settled_time(system.analog, asked, "the system")
    if analog is None:
        raise InputError(_OPEN_TIME_BASE)
    return _of_object(system, analog)


def _of_object(system: SystemObject, analog: bool) -> TransferFunction:
    if system.form == "states":
        return TransferFunction.from_state_space(*system.parts, analog=analog)
    if system.form == "fractions":
        return _of_fractions(system.parts, analog)
    zeros, poles, gain = system.parts
    if zeros.ndim == 1:
        return TransferFunction.from_zpk(zeros, poles, gain, analog=analog)
    return _of_rows_of_zeros(zeros, poles, gain, analog)


def from_tuple(source: Any, convention: str | None) -> TransferFunction | None:
    """SciPy's (b, a), (z, p, k) and (A, B, C, D), or one of these with a time step after it.

    A list is read like a tuple unless it is a regular array.
    """
    if not isinstance(source, tuple | list) or not 2 <= len(source) <= 5:
        return None
    shapes = [shape_of(part, Place("the system")) for part in source]
    if isinstance(source, list) and len(set(shapes)) == 1:
        return None
    analog = convention == "continuous"
    match [len(shape) for shape in shapes]:
        case [2, 1] if min(shapes[0]) > 1:
            return _of_rows_of_b(source[0], source[1], analog)
        case [b, a] if b or a:
            return TransferFunction.from_ba(*source, analog=analog)
        case [1, 1, 0]:
            system = TransferFunction.from_zpk(*source, analog=analog)
            if not analog and 0 not in shapes[0] + shapes[1]:
                doubts.about_triple(*read_vectors({"zeros": source[0], "poles": source[1]})[0])
            return system
        case [2, 1 | 2, 1 | 2, _] if _is_model(shapes):
            return TransferFunction.from_state_space(*source, analog=analog)
        case [1, 1, 0, 0]:
            _require_time_step(source[-1], analog)
            return TransferFunction.from_zpk(*source[:3])
        case [2, 1, 0] | [2, 2, 2, 2, 0]:
            _require_time_step(source[-1], analog)
            return from_tuple(tuple(source[:-1]), None)
    return None


def time_step(source: Any) -> Any:
    """That of a discrete object, or of a tuple that ends in one. None if it is not stated as a number."""
    step = source.dt if system_object(source) else None
    if isinstance(source, tuple | list):
        dimensions = [len(shape_of(part, Place("the system"))) for part in source]
        step = source[-1] if dimensions in ([1, 1, 0, 0], [2, 1, 0], [2, 2, 2, 2, 0]) else None
    return None if step is True else step or None


def _is_model(shapes: list[tuple[int, ...]]) -> bool:
    """Four parts of one shape may also be the slices of an array in three dimensions."""
    a, b, c, _ = shapes
    return len(set(shapes)) > 1 or a[0] == a[1] == b[0] == c[-1]


def _require_time_step(step: Any, analog: bool) -> None:
    if step is None or step is False or (step is not True and read_number(step, "the time step") <= 0):
        raise InputError(
            f"the time step must be positive, not {step}: for continuous time leave it out, and give the "
            "convention 'continuous'"
        )
    settled_time(stated=False, asked=analog, subject="a tuple that ends in a time step")


def from_sections(source: Any) -> TransferFunction | None:
    """An array as SciPy's digital designs return it: doubles, six a row, with 1 in the fourth column."""
    if not (_is_numeric_array(source) and source.dtype.kind in "fc" and source.shape[1:] == (6,)):
        return None
    if not len(source) or not (source[:, 3] == 1).all():
        return None
    system = TransferFunction.from_sos(source)
    # A denominator has its weight in the first entry. A design has the small gain of the cascade there.
    if len(source) == 1 or abs(source[0, 0]) == abs(source).max() > 1:
        doubts.about_sections(len(source))
    return system


def _is_numeric_array(source: Any) -> bool:
    return getattr(getattr(source, "dtype", None), "kind", None) in ("i", "u", "f", "c")


def _of_fractions(rows: Sequence[Sequence[tuple[Any, Any]]], analog: bool) -> TransferFunction:
    """Each entry is a numerator and a denominator, in falling powers of s or z."""
    if not rows or not rows[0]:
        raise InputError("the system has no inputs or no outputs")
    width = len(rows[0])
    is_single = len(rows) == width == 1
    sources = {
        f"the {name}" if is_single else f"the {name} from input {j} to output {i}": part
        for i, row in enumerate(rows)
        for j, pair in enumerate(row)
        for name, part in zip(("numerator", "denominator"), pair, strict=True)
    }
    vectors, field = read_vectors(sources)
    ring = Ring([time_variable(analog)], field)
    polynomials = [vector.polynomial(ring, [vector.shape[0] - 1], -1) for vector in vectors]
    tops, bottoms = (
        Matrix(ring, (part[k : k + width] for k in range(0, len(part), width)))
        for part in (polynomials[::2], polynomials[1::2])
    )
    return TransferFunction.of_matrix(TransferMatrix(tops, bottoms))


def _of_rows_of_b(b: Any, a: Any, analog: bool) -> TransferFunction:
    """A row for each output, as `ss2tf` returns. In discrete time a tuple lists delays from 0 up."""
    if analog:
        return _of_fractions([[(row, a)] for row in b], analog=True)
    length = max(len(a), *map(len, b))

    def padded(delays: Any) -> list[Any]:
        return [*delays, *[0] * (length - len(delays))]

    return _of_fractions([[(padded(row), padded(a))] for row in b], analog=False)


def _of_rows_of_zeros(zeros: Any, poles: Any, gains: Any, analog: bool) -> TransferFunction:
    """A row of zeros for each output, with one gain or one for each, as `zpk2tf` reads them."""
    (array,), _ = read_arrays({"the gain": gains})
    factors = list(array.entries.values())
    if len(factors) not in (1, len(zeros)):
        raise InputError(f"there are {len(zeros)} rows of zeros, but {len(factors)} gains")
    rows = []
    for i, row in enumerate(zeros):
        output = TransferFunction.from_zpk(row, poles, factors[i % len(factors)], analog=analog)
        top, bottom = _as_polynomials(output)
        rows.append([(_falling_powers(top), _falling_powers(bottom))])
    return _of_fractions(rows, analog)


def _falling_powers(f: Polynomial) -> list[Any]:
    terms = f.terms()
    return [terms.get((k,), 0) for k in range(max(f.degree(), 0), -1, -1)]


def _as_polynomials(system: TransferFunction) -> tuple[Polynomial, Polynomial]:
    """The numerator and the denominator, without negative powers."""
    return cleared_quotient(system.numerator, system.denominator.det())


def read_transfer_matrix(source: Any, convention: str | None) -> tuple[Matrix, Matrix, str] | None:
    """The numerators and denominators of a system, and their convention. None if it is written as a matrix.

    A tuple is a system only if it holds NumPy's numbers, as SciPy's do. Any other lists rows.
    """
    system = source if isinstance(source, TransferFunction) else from_model(source, convention)
    if system is None and _is_numeric_tuple(source):
        system = from_tuple(source, convention)
    if system is None and convention is None:
        system = from_sections(source)
    if system is None:
        return None
    analog = system.convention == "continuous"
    settled_time(analog, None if convention is None else convention == "continuous", "the system")
    if system.model is not None:
        matrix = system.model.transfer_matrix()
    elif system.has_numerator and system.numerator.ring.variables == (time_variable(analog),):
        matrix = TransferMatrix(*(Matrix(f.ring, [[f]]) for f in _as_polynomials(system)))
    else:
        raise InputError(
            "this TransferFunction is an array of coefficients, or a state matrix without B and C, so it "
            "gives no transfer matrix in s or z: use is_stable"
        )
    mention_cancelled_poles(matrix)
    return matrix.tops, matrix.bottoms, "continuous" if analog else "shift"


def _is_numeric_tuple(source: Any) -> bool:
    if not isinstance(source, tuple) or not any(map(_is_numeric_array, source)):
        return False
    return all(_is_numeric_array(part) or isinstance(part, Number) for part in source)


def mention_cancelled_poles(matrix: TransferMatrix) -> None:
    lost = matrix.cancelled_poles()
    convention = "continuous" if lost.ring.variables == (time_variable(analog=True),) else "shift"
    delays = Delays.of(lost.ring.one, Matrix(lost.ring, [[lost]]), convention)
    if polydisc.has_evident_zero(delays.denominator):
        doubts.about_hidden_pole()


def response_of(system: TransferFunction, purpose: str) -> TransferFunction:
    """The system with its true numerator, if it has a model. `purpose` names what needs that."""
    if system.model is None:
        return system
    if system.model.shape != (1, 1):
        outputs, inputs = system.model.shape
        raise InputError(
            f"{purpose} needs a system with one input and one output, and this has {inputs} and {outputs}: "
            "choose a pair, as in system[0, 0], or one column of B and one row of C"
        )
    return TransferFunction.of_matrix(system.model.transfer_matrix())
