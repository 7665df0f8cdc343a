"""Warnings for input that is read as one filter, where people often mean another."""

from collections.abc import Sequence
from math import inf

from certalg.algebra import Matrix, Polynomial
from certalg.errors import warn_of_reading
from certalg.formats.arrays import Array

# What people call a delay or a shift, without its index.
_USUAL_STEMS = frozenset(["z", "zi", "zinv", "x", "y", "w", "u", "v", "q", "t", "s"])
_KEEP_ARRAY = "use TransferFunction.from_array or give the convention 'delay'"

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


def about_triple(zeros: Array, poles: Array) -> None:
    """SciPy's `dlsim` and `dfreqresp` read three parts as (b, a, dt), and a designed `a` begins with 1."""
    if poles.entries[0,] == 1 and max(*zeros.shape, *poles.shape) > 1:
        warn_of_reading(
            "the three parts are read as zeros, poles and gain. If they are (b, a, dt), leave out the time "
            "step. To keep this reading, use TransferFunction.from_zpk."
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


def about_parameters(polynomials: Sequence[Polynomial]) -> None:
    """For denominators whose variables nobody declared."""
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


def about_laplace_variable(polynomials: Sequence[Polynomial], fix: str) -> None:
    """For denominators without a convention. `fix` says how to ask about continuous time."""
    names = [name for name in _signs_of_powers(polynomials) if _stem(name) == "s"]
    if names:
        warn_of_reading(
            f"{names[0]} is read as a variable of discrete time, so that 1/{names[0]} is no integrator. For "
            f"continuous time, {fix}. To keep this reading, give the convention 'delay' or 'shift'."
        )


def about_quotient() -> None:
    warn_of_reading(
        "a quotient by a single term is a Laurent polynomial, and is read as the denominator B of 1/B. If it "
        "is the whole transfer function, pass it as the numerator of the denominator 1. To keep this "
        "reading, write it as a sum of terms."
    )


def about_constant_transfer(tops: Matrix) -> None:
    if len(tops) == tops.shape[1]:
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


def about_hidden_pole() -> None:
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
