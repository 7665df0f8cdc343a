"""Telling in which form a caller has given a filter."""

from typing import Any

from certalg.algebra import Field, Matrix
from certalg.algebra.syntax.places import Place
from certalg.certificates import Problem
from certalg.engines.polynomial.clearing import cleared_quotient
from certalg.errors import InputError
from certalg.formats import read_fractions
from certalg.formats.arrays import Array, is_binary, read_arrays, shape_of
from certalg.formats.reading import Fractions
from certalg.models import doubts, laplace_doubts
from certalg.models.system_models import TransferMatrix
from certalg.models.transfer_function import TransferFunction, from_arrays
from certalg.tasks.stability.system_forms import (
    from_model,
    from_sections,
    from_tuple,
    mention_cancelled_poles,
    response_of,
)

CHOOSE_CONVENTION = (
    "positive powers of one variable are read in several ways, so give the convention: 'delay' (poles must "
    "lie outside the unit circle), 'shift' (inside it) or 'continuous' (in the left half plane)"
)
_CONVENTIONS = {"delay": "delay", "shift": "shift", "continuous": "continuous", "hurwitz": "continuous"}


def convention_named(convention: Any) -> str | None:
    if convention is None:
        return None
    if str(convention).lower() not in _CONVENTIONS:
        raise InputError(f"unknown convention {convention!r}: use 'delay', 'shift' or 'continuous'")
    return _CONVENTIONS[str(convention).lower()]


def stability_problem(
    kind: str,
    source: Any,
    convention: Any = None,
    numerator: Any = None,
    *,
    is_about_gain: bool = False,
    **ring: Any,
) -> Problem:
    """A question about a gain needs a model's numerator. Any other asks only where the poles are."""
    system = read_system(source, convention, numerator, **ring)
    if is_about_gain:
        system = response_of(system, "a gain")
        if not system.has_numerator:
            doubts.about_missing_numerator()
    return problem_about(kind, system)


def read_system(source: Any, convention: Any, numerator: Any = None, **ring: Any) -> TransferFunction:
    convention = convention_named(convention)
    if (system := from_model(source, convention)) is not None:
        _require_no_numerator(numerator)
    else:
        system = _system(source, convention, numerator, ring)
        if convention not in (None, system.convention):
            raise InputError(
                f"this input has the convention {system.convention!r}, not {convention!r}: omit it"
            )
    _require_complex(system.denominator.ring.field)
    return system


def problem_about(kind: str, system: TransferFunction) -> Problem:
    if isinstance(system.model, TransferMatrix):
        mention_cancelled_poles(system.model)
    if not system.numerator and not all(f.is_constant() for f in system.denominator.nonzero_entries()):
        doubts.about_zero_numerator()
    parts = {
        "numerator": system.numerator,
        "denominator": system.denominator,
        "convention": system.convention,
    }
    return Problem(kind, system.denominator.ring, parts)


def _require_complex(field: Field) -> None:
    if not field.is_complex:
        raise InputError(f"stability needs complex coefficients, not {field}")


def _require_no_numerator(numerator: Any) -> None:
    if numerator is not None:
        raise InputError("this input has a numerator already")


def improper_matrix(system: TransferFunction) -> TransferMatrix | None:
    """The entries of a system in one variable of continuous time, if one has a pole at infinity."""
    ring = system.numerator.ring
    if system.convention != "continuous" or len(ring.variables) != 1:
        return None
    if isinstance(system.model, TransferMatrix):
        return None if system.model.is_proper() else system.model
    if system.denominator.shape != (1, 1):
        return None
    a, b = system.numerator, system.denominator[0, 0]
    if not b or any(a.shift + b.shift) or a.degree() <= b.degree():
        return None
    return TransferMatrix(Matrix(ring, [[a]]), system.denominator)


def _system(source: Any, convention: str | None, numerator: Any, ring: dict[str, Any]) -> TransferFunction:
    whole = source if isinstance(source, TransferFunction) else from_tuple(source, convention)
    is_bare = convention is None and numerator is None and ring.get("variables") is None
    if whole is None and is_bare:
        whole = from_sections(source)
    if whole is not None:
        _require_no_numerator(numerator)
        return whole
    shape = shape_of(source, Place("denominator"))
    if not (is_binary(source) or len(shape) > 2 or 0 in shape):
        given = {"denominator": source} | (
            {} if numerator is None or is_binary(numerator) else {"numerator": numerator}
        )
        fractions = read_fractions(given, **ring)
        top, bottom = fractions.pairs[0]
        _require_complex(top.ring.field)
        if top.shape == (1, 1) and (top.ring.variables or not shape):
            return _from_fractions(fractions, convention)
        if any(not f.is_constant() for f in (*top.nonzero_entries(), *bottom.nonzero_entries())):
            raise InputError(
                f"expected one polynomial or an array of numbers, not a {top.size_text()} matrix with names "
                "in it: put # before a line of titles"
            )
        source = top if len(shape) != 1 else [f for (f,) in top]
    if convention == "shift":
        raise InputError(
            "an array lists delays from 0 up, which are falling powers of the shift: omit convention"
        )
    if convention == "continuous":
        return _from_analog_array(source, numerator)
    sources = {"denominator": source} | ({} if numerator is None else {"numerator": numerator})
    arrays, field = read_arrays(sources, ring.get("field"))
    if _are_sections(arrays[0]):
        raise InputError("these may be second-order sections: use TransferFunction.from_sos or from_array")
    system = from_arrays(arrays, field, variables=ring.get("variables"))
    if is_bare:
        doubts.about_array(arrays[0])
    return system


def _from_analog_array(source: Any, numerator: Any) -> TransferFunction:
    (array,), _ = read_arrays({"denominator": source})
    shape = array.shape
    if numerator is None and shape[1:] == (6,):
        # Several rows are no denominator in s, and nobody begins one with a zero.
        if shape[0] > 1 or (doubts.may_be_section(array) and not array.entries[0, 0]):
            return TransferFunction.from_sos(source, analog=True)
        if doubts.may_be_section(array):
            doubts.about_analog_section()
    if len(array.squeezed().shape) != 1:
        raise InputError(
            f"in continuous time a denominator has one dimension, not the shape {shape}: pass the tuple "
            "(b, a), or for a state matrix use TransferFunction.from_state_space(A, analog=True)"
        )
    return TransferFunction.from_ba([1] if numerator is None else numerator, source, analog=True)


def _are_sections(array: Array) -> bool:
    shape = array.shape
    return shape[1:] == (6,) and shape[0] > 1 and all(array.entries[i, 3] == 1 for i in range(shape[0]))


def _from_fractions(fractions: Fractions, convention: str | None) -> TransferFunction:
    last = fractions.pairs[-1][0]
    if last.shape != (1, 1):
        raise InputError(f"the numerator must be one polynomial, not a {last.size_text()} matrix")
    (top, bottom), *others = [(a[0, 0], b[0, 0]) for a, b in fractions.pairs]
    if others and (bottom != 1 or others[0][1] != 1):
        raise InputError("with a numerator given, neither it nor the denominator may be a fraction")
    is_by_one_term = fractions.is_quotient and bottom == 1 and not others
    if convention == "continuous" and not fractions.is_declared:
        laplace_doubts.about_other_variables([part[0, 0] for pair in fractions.pairs for part in pair])
    if convention == "continuous" and (bottom != 1 or is_by_one_term):
        if any(top.shift + bottom.shift):
            top, bottom = cleared_quotient(top, bottom)
        # The reader has cancelled a single term already, so the search cannot mention it.
        if top and max(fractions.divisor_powers) > 0 and not any(bottom.lowest_exponents()):
            doubts.about_cancelled_pole()
        return TransferFunction.of_polynomials(top, bottom, convention)
    if bottom != 1:
        a, b = top, bottom
    else:
        a, b = (others[0][0] if others else top.ring.one), top
    if convention is None and len(b.used_variables()) == 1 and max(map(sum, b.terms())) > 0 <= sum(b.shift):
        raise InputError(CHOOSE_CONVENTION)
    if convention != "continuous":
        if not fractions.is_declared:
            doubts.about_parameters([b])
        if is_by_one_term and len(b) > 1:
            doubts.about_quotient()
    if convention is None:
        doubts.about_laplace_variable([a, b], fix="give the convention 'continuous'")
    return TransferFunction.of_polynomials(a, b, convention or "delay")
