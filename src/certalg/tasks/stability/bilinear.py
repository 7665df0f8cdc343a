"""The bilinear transformation between continuous and discrete time."""

from math import prod
from typing import Any

from certalg.algebra import Ring
from certalg.algebra.limits import coefficient_bits, require_room
from certalg.algebra.syntax.places import Place
from certalg.engines.polynomial.clearing import cleared_quotient
from certalg.engines.polynomial.divisibility import leading_coefficient
from certalg.engines.polynomial.substitutions import at_fractions
from certalg.engines.stability.quotient_images import formal_degrees, require_small_image
from certalg.errors import InputError
from certalg.formats.arrays import shape_of
from certalg.formats.numbers import read_number
from certalg.inputs import BandInput, FieldInput, NamesInput, SystemInput
from certalg.models.formulas import Formula
from certalg.models.reading import convention_named, read_as_written
from certalg.models.transfer_function import TransferFunction

_DEFAULT_PERIOD = 2
_CONVENTIONS = "'continuous' to go to discrete time, or 'shift' or 'delay' to go to continuous time"


def bilinear_transform(
    system: SystemInput,
    convention: str | None = None,
    *,
    period: BandInput | None = None,
    variables: NamesInput | None = None,
    field: FieldInput | None = None,
) -> TransferFunction:
    """Convert a system between continuous and discrete time, exactly, by the bilinear transformation.

    It substitutes `s = (2/period) (z - 1)/(z + 1)` in each variable.

    Args:
        system: A rational function, or a system with one input and one output in any form that `is_stable`
            takes. A polynomial is a rational function here, so for the image of a denominator B pass 1/B.
        convention: What its variables are, as for `is_stable`, which gives the direction. An object brings
            its own.
        period: The sampling period, or a list with one for each variable. By default it is the time step of a
            discrete object or tuple, and otherwise 2.
        variables: The names of the variables, in order. By default, those in the input.
        field: The coefficient field, such as "QQ" or "QQ(sqrt(2))". By default it is inferred.

    Returns:
        The system in the other time domain. A discrete one has the convention "shift".

    Examples:
        >>> from certalg import bilinear_transform
        >>> digital = bilinear_transform("1/(s + 1)", "continuous", period="0.5")
        >>> digital.numerator, digital.denominator
        (1/5*z + 1/5, [[z - 3/5]])
        >>> bilinear_transform(digital, period="0.5").denominator
        [[s + 1]]
    """
    convention = convention_named(convention)
    given = read_as_written(system, convention, bare=None, variables=variables, field=field)
    if isinstance(given, Formula):
        if convention is None:
            raise InputError(f"give the convention of the input: {_CONVENTIONS}")
        given = given.as_response(convention)
    a, b = given.scalar("the bilinear transformation").in_shifts()
    is_analog = given.convention == "continuous"
    if not b:
        raise InputError("the denominator is zero")

    if period is None:
        period = given.period or _DEFAULT_PERIOD

    source = Ring(b.ring.variables or ["s"], b.ring.field)
    a, b = map(source, cleared_quotient(a, b))
    degrees = formal_degrees(a, b)
    require_small_image(degrees)
    ring = Ring(_renamed(source.variables, is_analog=is_analog), source.field)
    steps = zip(ring.gens, _periods(period, len(degrees)), strict=True)
    fractions = [(2 * (x - 1), t * (x + 1)) if is_analog else (2 + t * x, 2 - t * x) for x, t in steps]
    bits = sum(
        d * max(coefficient_bits(f.raw) for f in pair) for d, pair in zip(degrees, fractions, strict=True)
    )
    require_room(prod(d + 1 for d in degrees) * bits // 8, "the image for this period")
    top = at_fractions(a, fractions, degrees)
    bottom = at_fractions(b, fractions, degrees)
    if is_analog and tuple(degrees) not in bottom.terms():
        raise InputError(
            "the denominator is zero at s = 2/period, so the image is no causal filter: choose another period"
        )
    scale = leading_coefficient(bottom)
    return TransferFunction.of_polynomials(
        top / scale, bottom / scale, "shift" if is_analog else "continuous"
    )


def _periods(period: Any, count: int) -> list[Any]:
    periods = list(period) if shape_of(period, Place("period")) else [period] * count
    if len(periods) != count:
        raise InputError(f"expected one period, or one for each of {count} variables, not {len(periods)}")
    return [read_number(value, "period", positive=True) for value in periods]


def _renamed(names: tuple[str, ...], *, is_analog: bool) -> list[str]:
    """s1 and s2 become z1 and z2. Other names, such as x and y, stay."""
    old, new = "sz" if is_analog else "zs"
    if len(names) == 1 and not names[0].startswith(old):
        return [new]
    if all(name.startswith(old) for name in names):
        return [new + name[1:] for name in names]
    return list(names)
