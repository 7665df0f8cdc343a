"""The characteristic polynomial of a loop with one gain, as it is given or around a plant."""

from typing import Any

from certalg.algebra import Field, NumberField, Polynomial, Ring
from certalg.certificates import Problem
from certalg.engines.stability.loop_families import support_of
from certalg.errors import InputError
from certalg.formats import read_matrices
from certalg.models import reading_warnings
from certalg.models.formulas import Formula, settle_convention
from certalg.models.reading import convention_named, read_as_written
from certalg.models.transfer_function import TransferFunction

_MOST_DIMENSIONS = 2


def loop_problem(
    kind: str, source: Any, parameter: Any, convention: Any, numerator: Any, **ring: Any
) -> Problem:
    if not isinstance(parameter, str) and not hasattr(parameter, "is_Symbol"):
        raise InputError(f"the parameter must be the name of the gain, such as 'k', not {parameter!r}")
    (name,) = Ring([str(parameter)]).variables
    convention = convention_named(convention)
    given = read_as_written(source, convention, bare=None, numerator=numerator, parameters=[name], **ring)
    if isinstance(given, Formula) and given.is_pair and name not in given.denominator.ring.variables:
        given = given.as_recursion(convention)
    if isinstance(given, Formula):
        b, convention = _from_formula(given, name, convention)
    else:
        b, convention = _around_plant(given, name), given.convention
    b = _over_real_field(b)
    others = _other_variables(b, name)
    if not 1 <= len(others) <= _MOST_DIMENSIONS:
        raise InputError(
            f"the denominator must have one or two variables beside the parameter {name}, "
            f"but has {', '.join(others) or 'none'}"
        )
    is_laurent = any(b.shift)
    b = Ring([name, *others], b.ring.field, is_laurent)(b)
    return Problem(kind, b.ring, {"denominator": b, "parameter": name, "convention": convention})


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


def _from_formula(formula: Formula, name: str, convention: str | None) -> tuple[Polynomial, str]:
    top, bottom = formula.numerator, formula.denominator
    is_continuous = convention == "continuous"
    is_fraction = formula.is_fraction or (is_continuous and any(top.shift))
    if name in (*top.used_variables(), *bottom.used_variables()):
        b = _characteristic(top, bottom, name, is_fraction=is_fraction)
        if formula.is_quotient and not is_fraction and len(b) > 1:
            reading_warnings.about_quotient()
    elif is_fraction or formula.is_quotient:
        if is_continuous:
            top, bottom = _with_hidden_integrators(top, bottom, formula.divisor_powers)
        b = _closed_loop(top, bottom, name)
    else:
        raise InputError(
            f"the parameter {name} does not occur in the polynomial, whose variables are "
            f"{', '.join(top.used_variables()) or 'none'}. If this is a plant, write it as one fraction"
        )
    if is_continuous:
        b *= b.ring.monomial([-power for power in b.shift])
    # The monomials alone settle the convention, as they would for is_stable.
    return b, settle_convention([support_of(b, name)], convention, is_declared=formula.is_declared)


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


def _around_plant(system: TransferFunction, name: str) -> Polynomial:
    plant = system.scalar("a loop")
    if "no delay" in system.assumed:
        reading_warnings.about_short_numerator()
    top = plant.numerator
    bottom = plant.denominator[0, 0]
    if plant.convention == "delay" and top.ring.laurent and _highest(bottom) <= 0 < _highest(top):
        raise InputError(
            "the plant is not causal: it has more zeros than poles, so the loop cannot be computed"
        )
    return _closed_loop(top, bottom, name)


def _highest(f: Polynomial) -> int:
    """The highest power of z, if that is the only variable, and otherwise 0."""
    return max((power for (power,) in f.terms()), default=0) if f.ring.variables == ("z",) else 0
