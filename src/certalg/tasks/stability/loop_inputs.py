"""Reading a characteristic polynomial with a gain, or closing the loop around a plant."""

from typing import Any

from certalg.algebra import Field, Matrix, NumberField, Polynomial, Ring
from certalg.algebra.syntax.places import Place
from certalg.certificates import Problem
from certalg.engines.real.loop_families import support_of
from certalg.errors import InputError, warn_of_reading
from certalg.formats import read_fractions, read_matrices
from certalg.formats.arrays import is_binary, shape_of
from certalg.formats.reading import Fractions
from certalg.models import doubts, laplace_doubts
from certalg.models.transfer_function import TransferFunction
from certalg.tasks.stability.filter_inputs import convention_named, read_system, stability_problem

_KIND = "stable_range"
_MOST_DIMENSIONS = 2
_NO_NUMERATOR = (
    "the input gives only the poles of a plant, and the loop needs its numerator too: pass a fraction, "
    "a tuple such as (b, a) or (A, B, C, D), a TransferFunction of the whole system, or a numerator"
)


def loop_problem(source: Any, parameter: Any, convention: Any, numerator: Any, **ring: Any) -> Problem:
    if not isinstance(parameter, str) and not hasattr(parameter, "is_Symbol"):
        raise InputError(f"the parameter must be the name of the gain, such as 'k', not {parameter!r}")
    (name,) = Ring([str(parameter)]).variables
    fractions = _as_formula(source, numerator, ring)
    if fractions is None:
        top, bottom, convention = _plant(source, convention, numerator, ring)
        b = _closed_loop(top, bottom, name)
    else:
        b, convention = _from_formula(fractions, name, convention)
    b = _over_real_field(b)
    others = _other_variables(b, name)
    if not 1 <= len(others) <= _MOST_DIMENSIONS:
        raise InputError(
            f"the denominator must have one or two variables beside the parameter {name}, "
            f"but has {', '.join(others) or 'none'}"
        )
    is_laurent = any(b.shift)
    b = Ring([name, *others], b.ring.field, is_laurent)(b)
    return Problem(_KIND, b.ring, {"denominator": b, "parameter": name, "convention": convention})


def _require_numbers(field: Field) -> None:
    if not field.is_complex:
        raise InputError(f"a range of gains needs real coefficients, not those of {field}")


def _over_real_field(b: Polynomial) -> Polynomial:
    """Conjugate pairs of poles leave real coefficients in a complex field."""
    if not _has_complex_numbers(b.ring.field):
        return b
    if b != b.conjugate():
        raise InputError(
            "a range of gains needs real coefficients, but one is complex. "
            "Zeros and poles must come in exactly conjugate pairs"
        )
    # Its text names only the radicals that the coefficients need.
    ((real,),) = read_matrices({"denominator": str(b)}, variables=b.ring.variables, laurent=b.ring.laurent)[0]
    if _has_complex_numbers(real.ring.field):
        raise InputError(f"a range of gains needs a field of real numbers, not {real.ring.field}")
    return real


def _has_complex_numbers(field: Field) -> bool:
    return isinstance(field, NumberField) and bool(field.primitive.imaginary)


def _other_variables(b: Polynomial, name: str) -> list[str]:
    return [other for other in b.ring.variables if other != name and other in b.used_variables()]


def _closed_loop(top: Polynomial, bottom: Polynomial, name: str) -> Polynomial:
    """D + k * N, where nothing is cancelled, since a cancelled pole is still one of the loop."""
    if name in (*top.used_variables(), *bottom.used_variables()):
        raise InputError(f"{name} is a variable of the plant: give the gain another name")
    if not top or not bottom:
        raise InputError(f"the {'denominator' if top else 'numerator'} of the plant is zero")
    others = [other for other in top.ring.variables if other != name]
    ring = Ring([name, *others], top.ring.field, top.ring.laurent)
    return ring(bottom) + ring.gens[0] * ring(top)


# Formulas


def _as_formula(source: Any, numerator: Any, ring: dict[str, Any]) -> Fractions | None:
    """None for a system, an array, or a denominator that comes with a numerator."""
    if numerator is not None or isinstance(source, TransferFunction) or hasattr(source, "dt"):
        return None
    if isinstance(source, tuple) and any(shape_of(part, Place("the plant")) for part in source):
        return None
    if is_binary(source) or (shape_of(source, Place("denominator")) and not isinstance(source, Matrix)):
        raise InputError(_NO_NUMERATOR)
    fractions = read_fractions({"denominator": source}, **ring)
    top, _ = fractions.pairs[0]
    if top.shape != (1, 1):
        raise InputError(f"expected one polynomial or fraction, not a {top.size_text()} matrix")
    _require_numbers(top.ring.field)
    return fractions


def _from_formula(fractions: Fractions, name: str, convention: Any) -> tuple[Polynomial, str]:
    top, bottom = (part[0, 0] for part in fractions.pairs[0])
    is_continuous = convention_named(convention) == "continuous"
    is_fraction = bottom != 1 or (is_continuous and any(top.shift))
    if name in (*top.used_variables(), *bottom.used_variables()):
        b = _characteristic(top, bottom, name, is_fraction=is_fraction)
        if fractions.is_quotient and not is_fraction and len(b) > 1:
            doubts.about_quotient()
    elif is_fraction or fractions.is_quotient:
        if is_continuous:
            top, bottom = _with_hidden_integrators(top, bottom, fractions.divisor_powers)
        b = _closed_loop(top, bottom, name)
    else:
        raise InputError(
            f"the parameter {name} does not occur in the polynomial, whose variables are "
            f"{', '.join(top.used_variables()) or 'none'}. If this is a plant, write it as one fraction"
        )
    if is_continuous:
        b *= b.ring.monomial([-power for power in b.shift])
    # The monomials alone settle the convention, as they would for is_stable.
    support = support_of(b, name)
    if not fractions.is_declared:
        (laplace_doubts.about_other_variables if is_continuous else doubts.about_parameters)([support])
    settled = read_system(support, convention, variables=support.ring.variables)
    return b, settled.convention


def _with_hidden_integrators(
    top: Polynomial, bottom: Polynomial, written: tuple[int, ...]
) -> tuple[Polynomial, Polynomial]:
    """The reader cancels s in s/s^2, but the loop still has that pole."""
    lost = top.ring.monomial([max(0, a - b) for a, b in zip(written, bottom.lowest_exponents(), strict=True)])
    return top * lost, bottom * lost


def _characteristic(top: Polynomial, bottom: Polynomial, name: str, *, is_fraction: bool) -> Polynomial:
    """From B or 1/B, in which the gain occurs."""
    index = top.ring.variables.index(name)
    if top.shift[index] or bottom.shift[index]:
        raise InputError(f"the parameter {name} has a negative power: multiply by it first")
    if not is_fraction:
        return top
    if top.is_constant() and top:
        return bottom
    raise InputError(
        f"a fraction that holds {name} may be the open or the closed loop: give the characteristic "
        f"polynomial alone, or the plant N/D without {name}, which stands for D + {name}*N"
    )


# Systems


def _plant(
    source: Any, convention: Any, numerator: Any, ring: dict[str, Any]
) -> tuple[Polynomial, Polynomial, str]:
    """Its numerator, denominator and convention."""
    if isinstance(source, TransferFunction) and not (source.has_numerator or source.model):
        raise InputError(_NO_NUMERATOR)
    parts = stability_problem(_KIND, source, convention, numerator, is_about_gain=True, **ring).parts
    if parts["denominator"].shape != (1, 1):
        raise InputError(_NO_NUMERATOR)
    if isinstance(source, tuple) and len(source) == 2 and parts["convention"] != "continuous":
        _mention_short_numerator(*(shape_of(part, Place("the plant")) for part in source))
    top = parts["numerator"]
    bottom = parts["denominator"][0, 0]
    if parts["convention"] == "delay" and top.ring.laurent and _highest(bottom) <= 0 < _highest(top):
        raise InputError(
            "the plant is not causal: it has more zeros than poles, so the loop cannot be computed"
        )
    return top, bottom, parts["convention"]


def _highest(f: Polynomial) -> int:
    """The highest power of z, if that is the only variable, and otherwise 0."""
    return max((power for (power,) in f.terms()), default=0) if f.ring.variables == ("z",) else 0


def _mention_short_numerator(of_b: tuple[int, ...], of_a: tuple[int, ...]) -> None:
    """The two readings have the same poles, but differ by a delay, which matters in a loop."""
    length = of_b[-1] if of_b else 1
    if len(of_a) == 1 and length < of_a[0]:
        warn_of_reading(
            "b is shorter than a, and both are read as delays from 0 up, as lfilter reads them. If they are "
            "falling powers of z, as for dlti, put zeros before b until it is as long as a. To keep this "
            "reading, put the zeros after b."
        )
