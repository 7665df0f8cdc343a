"""Warnings for input that is read as one filter, where people often mean another."""

from collections.abc import Sequence
from math import inf
from numbers import Number
from typing import Any

from certalg.algebra import Matrix, Polynomial
from certalg.engines.polynomial.substitutions import used_variables
from certalg.engines.stability import polydisc
from certalg.engines.stability.delays import Delays
from certalg.errors import InputError, warn_of_reading
from certalg.formats.arrays import Array
from certalg.models.system_models import TransferMatrix

# What people call a delay or a shift, without its index.
_USUAL_STEMS = frozenset(["z", "zi", "zinv", "x", "y", "w", "u", "v", "q", "t", "s"])
_KEEP_ARRAY = "use TransferFunction.from_array or give the convention 'delay'"

_COORDINATES = frozenset("xyz")
_FAR_POLE = 10


def about_array(array: Array) -> None:
    """For the coefficients of a denominator, given without a convention."""
    others = _other_readings(array)
    if not others:
        return
    dimensions = len(array.squeezed().shape)
    subject = f"the {'x'.join(map(str, array.shape))} array"
    if len(array.shape) == 1:
        subject = f"the list of {array.shape[0]} numbers"
    reading = f"a denominator in {dimensions} {'delay' if dimensions == 1 else 'delays'}"
    warn_of_reading(
        f"{subject} is read as {reading}. {' '.join(others)} To keep this reading, {_KEEP_ARRAY}."
    )


def _other_readings(array: Array) -> list[str]:
    shape = array.shape
    is_table = len(shape) == 2 and 1 not in shape
    others = []
    if is_table and 2 in shape:
        others.append("If it holds b and a, pass the tuple (b, a), or a with b as the numerator.")
    if len(shape) == 2 and shape[0] == shape[1]:
        others.append("If it is a state matrix, use TransferFunction.from_state_space (--state-space).")
    if (is_table and shape[1] == 6) or may_be_section(array):
        others.append("If it holds second-order sections, use TransferFunction.from_sos (--sos).")
    if len(shape) == 3 and shape[1] == shape[2]:
        others.append(
            "If it holds state matrices, pass the tuple (A, B, C, D), or use "
            "TransferFunction.from_fornasini_marchesini."
        )
    if len(array.squeezed().shape) == 1 and _are_conjugate_pairs(list(array.entries.values())):
        others.append("If it lists poles, use TransferFunction.from_zpk.")
    return others


def may_be_section(array: Array) -> bool:
    """Whether it is six numbers of which the last three begin with 1, as in a section that SciPy designs."""
    row = array.squeezed()
    if row.shape != (6,):
        return False
    return next(filter(None, (row.entries[k,] for k in (3, 4, 5))), None) == 1


def has_rows_of_sections(array: Array) -> bool:
    return array.shape[1:] == (6,) and all(array.entries[i, 3] == 1 for i in range(array.shape[0]))


def about_taps(array: Array, source: Any, *, is_file: bool) -> None:
    shape = array.shape
    keep = "To keep the reading as taps, wrap the array in Taps (--taps)."
    if has_rows_of_sections(array):
        raise InputError(f"these may be second-order sections: use TransferFunction.from_sos (--sos). {keep}")
    if is_file and may_be_section(array):
        warn_of_reading(f"the six numbers are read as taps, not as a second-order section. {keep}")
    if len(shape) == 2 and min(shape) == 2 < max(shape):
        warn_of_reading(
            f"the {shape[0]}x{shape[1]} array is read as taps in two dimensions. If it holds b and a, pass "
            f"the tuple (b, a), or give a as --denominator. {keep}"
        )
    numbers = list(array.entries.values())
    if len(numbers) > 3 and numbers[::-1] not in (numbers, [-x for x in numbers]):
        about_numbers(source, "taps")


def about_numbers(source: Any, reading: str) -> None:
    """SciPy takes the parts of a first-order system as lone numbers too."""
    if not isinstance(source, tuple):
        return
    numbers = [part[0] if hasattr(part, "__len__") and len(part) == 1 else part for part in source]
    if not all(isinstance(number, Number) for number in numbers):
        return
    if len(numbers) == 3 and numbers[0] != 1:
        other = "zeros, poles and gain, use TransferFunction.from_zpk([z], [p], k)"
    elif len(numbers) == 4 or (len(numbers) == 5 and numbers[-1].real > 0):
        other = "a model with one state, use TransferFunction.from_state_space(A, B, C, D)"
    else:
        return
    warn_of_reading(
        f"the tuple of {len(numbers)} numbers is read as {reading}. If it holds {other}. To keep this "
        "reading, write it as a list."
    )


def about_pair(b: Array, a: Array) -> None:
    if all(part.shape == (6,) and part.entries[3,] == 1 for part in (b, a)):
        warn_of_reading(
            "the two rows of six numbers are read as b and a. If they are second-order sections, use "
            "TransferFunction.from_sos. To keep this reading, use TransferFunction.from_ba."
        )
    is_flat = [tuple([size == 1 for size in part.shape]) for part in (b, a)]
    if set(is_flat) == {(True, False), (False, True)}:
        warn_of_reading(
            "a row and a column are read as b and a in one dimension. For a filter in two, add a row or a "
            "column of zeros to one of them. To keep this reading, give both as rows."
        )


def about_pair_of_fractions() -> None:
    warn_of_reading(
        "the two fractions are read as a column of a transfer matrix. If they are (b, a), write b/a as one "
        "fraction. To keep this reading, write them as a list."
    )


def about_kernel(label: str, other: str) -> None:
    warn_of_reading(
        f"{label} is read as rows of taps. If it holds {other}, pass the first taps of the impulse response "
        "instead, since this task takes only filters without feedback. To keep this reading, write it as a "
        "list of lists."
    )


def about_pair_of_rows(label: str) -> None:
    warn_of_reading(
        f"{label} is read as (b, a), where a has one term. If the parts are rows of one array, write them as "
        "a list. To keep this reading, use TransferFunction.from_ba."
    )


def about_pair_of_filters() -> None:
    warn_of_reading(
        "the tuple is read as two filters without feedback. If it is a recursive filter (b, a), pass a list "
        "with the first taps of its impulse response. To keep this reading, write the two as a list."
    )


def about_short_numerator() -> None:
    """The two readings have the same poles, but differ by a delay, which matters in a loop."""
    warn_of_reading(
        "b is shorter than a, and both are read as delays from 0 up, as lfilter reads them. If they are "
        "falling powers of z, as for dlti, put zeros before b until it is as long as a. To keep this "
        "reading, put the zeros after b."
    )


def about_analog_section() -> None:
    warn_of_reading(
        "the row of six numbers is read as a denominator in falling powers of s. If it is a second-order "
        "section, use TransferFunction.from_sos(sections, analog=True) (--sos). To keep this reading, "
        "give the denominator as a polynomial in s."
    )


def about_sections(count: int) -> None:
    warn_of_reading(
        f"the {count}x6 array is read as second-order sections. If it is a denominator, use "
        "TransferFunction.from_array, and if it holds taps, use Taps. To keep this reading, "
        "use TransferFunction.from_sos."
    )


def about_triple(zeros: Array, poles: Array, gain: Array) -> None:
    """SciPy's `dlsim` and `dfreqresp` read three parts as (b, a, dt), where a is real or begins with 1."""
    (last,) = gain.entries.values()
    first = poles.entries[0,]
    are_real = all(x == x.conjugate() for array in (zeros, poles, gain) for x in array.entries.values())
    may_be_a = first == 1 or (are_real and bool(first) and poles.shape[0] > 1)
    if may_be_a and max(*zeros.shape, *poles.shape) > 1 and complex(sum(last.terms().values())).real > 0:
        warn_of_reading(
            "the three parts are read as zeros, poles and gain. If they are (b, a, dt), pass ([b], a, dt), "
            "with b as the one row of a matrix. To keep this reading, use TransferFunction.from_zpk."
        )


def about_analog_tuple(pole: dict[str, complex]) -> None:
    """No digital design has a pole far out in the left half plane, where analog ones have theirs."""
    if len(pole) == 1 and all(z.real < 0 and _FAR_POLE < abs(z) < inf for z in pole.values()):
        warn_of_reading(
            "the tuple is read in discrete time, where it has a pole far outside the unit circle. For an "
            "analog design give the convention 'continuous'. To keep this reading, give 'delay'."
        )


def about_placeholder_state() -> None:
    warn_of_reading(
        "A, B and C are all zero, which is how SciPy writes a constant gain, so the model is read as having "
        "no state. If the state is an integrator, give A alone. To keep this reading, give the gain "
        "as (b, a)."
    )


def about_missing_numerator() -> None:
    warn_of_reading(
        "state matrices alone have no numerator, so this is the gain of 1 over their determinant. For the "
        "gain of the system, give B, C and D too, or the whole fraction. To keep this reading, give that "
        "determinant as a polynomial."
    )


def _are_conjugate_pairs(numbers: Sequence[Polynomial]) -> bool:
    conjugates = [number.conjugate() for number in numbers]
    return conjugates != list(numbers) and set(conjugates) == set(numbers)


def about_names(polynomials: Sequence[Polynomial], convention: str | None) -> None:
    """For variables that nobody declared, where people often mean parameters."""
    (_about_laplace_variables if convention == "continuous" else _about_dimensions)(polynomials)


def _about_laplace_variables(polynomials: Sequence[Polynomial]) -> None:
    """Names of one family, such as s1 and s2, or x and y, are clear."""
    variables = polynomials[0].ring.variables if polynomials else ()
    names = [variables[k] for k in used_variables(polynomials)]
    stems = {name: name.partition("_")[0].rstrip("0123456789") for name in names}
    families = set(stems.values())
    if len(families) < 2 or families <= _COORDINATES:
        return
    doubtful = [name for name in names if stems[name] != "s"]
    warn_of_reading(
        f"{' and '.join(doubtful)} {'is' if len(doubtful) == 1 else 'are'} read as one more Laplace variable"
        f"{'' if len(doubtful) == 1 else ' each'}, which takes every value in the right half plane. For a "
        "gain or another parameter, put a number in its place. To keep this reading, declare "
        f"variables='{', '.join(variables)}'."
    )


def _about_dimensions(polynomials: Sequence[Polynomial]) -> None:
    signs = _signs_of_powers(polynomials)
    if len({_stem(name) for name in signs}) < 2:
        return
    doubtful = [name for name in signs if _stem(name) not in _USUAL_STEMS]
    if not doubtful and signs.get("z") == {-1}:
        doubtful = [name for name in signs if signs[name] == {1}]
    if doubtful:
        names = " and ".join(doubtful)
        warn_of_reading(
            f"{names} {'is' if len(doubtful) == 1 else 'are'} read as one more dimension of the filter. For "
            "a gain or another parameter, put a number in its place. To keep this reading, declare "
            f"variables='{', '.join(polynomials[0].ring.variables)}'."
        )


def about_laplace_variable(polynomials: Sequence[Polynomial]) -> None:
    """For denominators without a convention."""
    names = [name for name in _signs_of_powers(polynomials) if _stem(name) == "s"]
    if names:
        warn_of_reading(
            f"{names[0]} is read as a variable of discrete time, so that 1/{names[0]} is no integrator. For "
            "continuous time, give the convention 'continuous'. To keep this reading, give the convention "
            "'delay' or 'shift'."
        )


def about_quotient() -> None:
    warn_of_reading(
        "a quotient by a single term is a Laurent polynomial, and is read as the denominator B of 1/B. If it "
        "is the whole transfer function, pass it as the numerator of the denominator 1. To keep this "
        "reading, write it as a sum of terms."
    )


def about_constant_transfer(numerators: Matrix) -> None:
    if len(numerators) == numerators.shape[1]:
        warn_of_reading(
            "the matrix of numbers is read as a transfer matrix, which has no poles. If it is a state "
            "matrix, use is_stable with TransferFunction.from_state_space. To keep this reading, give the "
            "convention 'delay'."
        )


def about_zero_numerator() -> None:
    warn_of_reading(
        "the numerator is zero, so the filter is stable whatever its denominator. To test the recursion, "
        "give the denominator alone."
    )


def about_cancelled_pole() -> None:
    warn_of_reading(
        "the numerator cancels an unstable factor of the denominator, and the filter is read in lowest "
        "terms. To test the recursion as it is written, give the denominator alone. To keep this reading, "
        "cancel the factor yourself."
    )


def about_numerator_on_box() -> None:
    warn_of_reading(
        "with parameters, the certificate is about the denominator alone, and what the numerator changes is "
        "checked outside it. To keep this reading, give the denominator alone."
    )


def about_cancelled_entries(matrix: TransferMatrix, *, analog: bool) -> None:
    if len(matrix.numerators.ring.variables) != 1:
        return
    lost = matrix.cancelled_poles()
    delays = Delays.of(lost.ring.one, Matrix(lost.ring, [[lost]]), "continuous" if analog else "shift")
    if not polydisc.has_evident_zero(delays.denominator):
        return
    warn_of_reading(
        "an unstable pole cancels in every entry, and the transfer matrix is read in lowest terms. To test "
        "the system as it is built, give is_stable its state matrix or its denominator alone. To keep this "
        "reading, cancel the factor yourself."
    )


def _signs_of_powers(polynomials: Sequence[Polynomial]) -> dict[str, set[int]]:
    """For each variable that occurs, the signs of its exponents."""
    signs: dict[str, set[int]] = {}
    for f in polynomials:
        for exponents in f.terms():
            for name, exponent in zip(f.ring.variables, exponents, strict=True):
                if exponent:
                    signs.setdefault(name, set()).add(1 if exponent > 0 else -1)
    return dict(sorted(signs.items()))


def _stem(name: str) -> str:
    """z for z1, z_h and Z."""
    return name.partition("_")[0].rstrip("0123456789").lower()
