"""The bilinear transformation between continuous and discrete time."""

from math import prod
from typing import Any

from certalg.algebra import Polynomial, Ring
from certalg.algebra.limits import coefficient_bits, require_room
from certalg.algebra.syntax.places import Place
from certalg.engines.polynomial.clearing import cleared_quotient
from certalg.engines.polynomial.divisibility import leading_coefficient
from certalg.engines.polynomial.substitutions import map_exponents
from certalg.engines.real.polydisc_forms import homogeneous
from certalg.engines.real.quotient_images import formal_degrees, require_small_image
from certalg.errors import InputError
from certalg.formats import read_fractions
from certalg.formats.arrays import shape_of
from certalg.models import doubts, laplace_doubts
from certalg.models.transfer_function import TransferFunction
from certalg.tasks.inputs import read_number
from certalg.tasks.stability.filter_inputs import convention_named
from certalg.tasks.stability.system_forms import from_model, from_sections, from_tuple, response_of, time_step

_DEFAULT_PERIOD = 2
_CONVENTIONS = "'continuous' to go to discrete time, or 'shift' or 'delay' to go to continuous time"


def bilinear_transform(
    system: Any,
    convention: str | None = None,
    *,
    period: Any = None,
    variables: Any = None,
    field: Any = None,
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
    if (whole := _whole_system(system, convention)) is not None:
        a, b = _of_object(response_of(whole, "the bilinear transformation"))
        is_analog = whole.convention == "continuous"
    else:
        a, b = _of_written(system, convention, variables=variables, field=field)
        is_analog = convention == "continuous"
    if b.ring.field.characteristic:
        raise InputError(f"the bilinear transformation needs characteristic 0, not {b.ring.field}")
    if not b:
        raise InputError("the denominator is zero")

    if period is None:
        period = time_step(system) or _DEFAULT_PERIOD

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
    top = homogeneous(a, fractions, degrees)
    bottom = homogeneous(b, fractions, degrees)
    if is_analog and tuple(degrees) not in bottom.terms():
        raise InputError(
            "the denominator is zero at s = 2/period, so the image is no causal filter: choose another period"
        )
    scale = leading_coefficient(bottom)
    return TransferFunction.of_polynomials(
        top / scale, bottom / scale, "shift" if is_analog else "continuous"
    )


def _whole_system(source: Any, convention: str | None) -> TransferFunction | None:
    """None for a formula."""
    if (model := from_model(source, convention)) is not None:
        return model
    system = source if isinstance(source, TransferFunction) else from_tuple(source, convention)
    if system is None and convention is None:
        return from_sections(source)
    if system is not None and convention not in (None, system.convention):
        raise InputError(f"this input has the convention {system.convention!r}, not {convention!r}")
    return system


def _of_object(system: TransferFunction) -> tuple[Polynomial, Polynomial]:
    """In s, or in forward shifts."""
    if not system.has_numerator:
        raise InputError(
            "this TransferFunction was made from state matrices alone, so it has the poles of the system "
            "but not its numerator: give B and C too, or the whole fraction"
        )
    a = system.numerator
    b = system.denominator.det()
    # The variables of `from_array` are delays, while SciPy's forms are held in 1/z.
    are_delays = system.convention == "delay" and b.ring.variables != ("z",)
    return _inverted(a, b, [are_delays for _ in b.ring.variables])


def _of_written(system: Any, convention: str | None, **ring: Any) -> tuple[Polynomial, Polynomial]:
    """In s, or in forward shifts."""
    if isinstance(system, tuple) or shape_of(system, Place("system")):
        raise InputError(
            "expected one rational function: for coefficients, use TransferFunction.from_ba, from_zpk, "
            "from_sos or from_array"
        )
    if convention is None:
        raise InputError(f"give the convention of the input: {_CONVENTIONS}")
    fractions = read_fractions({"system": system}, **ring)
    tops, bottoms = fractions.pairs[0]
    if tops.shape != (1, 1):
        raise InputError(f"expected one rational function, not a {tops.size_text()} matrix")
    a = tops[0, 0]
    b = bottoms[0, 0]
    if not fractions.is_declared:
        (laplace_doubts.about_other_variables if convention == "continuous" else doubts.about_parameters)(
            [a, b]
        )
    return _inverted(
        a, b, [convention == "delay" and _is_delay(a, b, k) for k in range(len(b.ring.variables))]
    )


def _is_delay(a: Polynomial, b: Polynomial, k: int) -> bool:
    """Whether variable k is the delay, and not its inverse. The denominator tells, if it has the variable."""
    for f in (b, a):
        signs = {exponents[k] > 0 for exponents in f.terms() if exponents[k]}
        if len(signs) == 2:
            raise InputError(
                f"{f.ring.variables[k]} has both positive and negative powers, so it is unclear which are "
                "the delays: write the system in forward shifts, and give the convention 'shift'"
            )
        if signs:
            return signs.pop()
    return False


def _inverted(a: Polynomial, b: Polynomial, which: list[bool]) -> tuple[Polynomial, Polynomial]:
    if not any(which):
        return a, b
    ring = b.ring.changed(laurent=True)
    images = [(1 / x if invert else x).lowest_exponents() for x, invert in zip(ring.gens, which, strict=True)]
    return map_exponents(ring(a), images), map_exponents(ring(b), images)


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
