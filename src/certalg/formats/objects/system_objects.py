"""The linear systems of SciPy and python-control, told by the names of their classes. Neither is imported."""

from typing import Any, Literal, NamedTuple

from certalg.errors import InputError


class SystemObject(NamedTuple):
    """What an object stores, unconverted, since both libraries convert in floating point.

    The `parts` of "states" are A, B, C and D, and those of "roots" are zeros, poles and gain. Those of
    "fractions" are a row for each output, with a pair for each input: the numerator and the denominator
    in falling powers of s or z. `analog` is None if the object leaves its time base open. `step` is
    its dt, which is no number where the period is not stated.
    """

    form: Literal["states", "roots", "fractions"]
    parts: tuple[Any, ...]
    analog: bool | None
    step: Any = None


def system_object(source: Any) -> SystemObject | None:
    """None for anything that is not a system of either library."""
    if isinstance(source, SystemObject):
        return source
    if "LinearTimeInvariant" in (classes := _classes_from("scipy", source)):
        return _of_scipy(source, classes)
    if "InputOutputSystem" in (classes := _classes_from("control", source)):
        return _of_python_control(source, classes)
    return None


def _classes_from(package: str, source: Any) -> set[str]:
    return {cls.__name__ for cls in type(source).__mro__ if cls.__module__.partition(".")[0] == package}


def _of_scipy(system: Any, classes: set[str]) -> SystemObject:
    # The class gives the time domain: a `dlti` may have dt=None too.
    analog = "dlti" not in classes
    if "StateSpace" in classes:
        return SystemObject("states", (system.A, system.B, system.C, system.D), analog, system.dt)
    if "ZerosPolesGain" in classes:
        return SystemObject("roots", (system.zeros, system.poles, system.gain), analog, system.dt)
    numerators = system.num if system.num.ndim == 2 else [system.num]
    return SystemObject("fractions", tuple([(row, system.den)] for row in numerators), analog, system.dt)


def _of_python_control(system: Any, classes: set[str]) -> SystemObject:
    analog = None if system.dt is None else bool(system.dt == 0)
    if "StateSpace" in classes:
        return SystemObject("states", (system.A, system.B, system.C, system.D), analog, system.dt)
    if "TransferFunction" in classes:
        rows = zip(system.num, system.den, strict=True)
        return SystemObject(
            "fractions", tuple(list(zip(*row, strict=True)) for row in rows), analog, system.dt
        )
    advice = "fit a model to it" if "FrequencyResponseData" in classes else "linearize it first"
    raise InputError(
        f"python-control's {type(system).__name__} is neither a TransferFunction nor a StateSpace: {advice}"
    )


def settled_time(stated: bool | None, asked: bool | None, subject: str) -> bool | None:
    """Whether time is continuous, from what the input states and what the caller asks. Either may be None."""
    if stated is None or asked in (None, stated):
        return asked if stated is None else stated
    has, wanted = ("continuous", "discrete") if stated else ("discrete", "continuous")
    raise InputError(
        f"{subject} is in {has} time, but {wanted} time was asked for: omit `convention` and `analog`, "
        "or convert the system first"
    )
