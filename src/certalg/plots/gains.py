"""The root locus of a loop, and its worst pole against the gain, with the stable gains shaded."""

import os
from math import isfinite
from typing import Any

from certalg.algebra import Polynomial
from certalg.certificates import Result
from certalg.engines.stability.loop_families import Family
from certalg.errors import InputError
from certalg.extras import optional
from certalg.nesting import require_shallow
from certalg.plots.figures import finished, new_figure
from certalg.tasks.stability import stable_range

_GAINS = 401
_ANGLES = 49
_SHOWN_SHARE = 0.9  # of the values that fix the axes, since a pole may run off to infinity
_STABLE = "tab:green"


def plot_stable_range(
    result: Result, path: str | os.PathLike[str] | None = None, *, gains: tuple[float, float] | None = None
) -> Any:
    """Draw the worst pole against the gain with the stable gains shaded, and for one variable the root locus.

    The curves are in floating point.

    Args:
        result: A result of `stable_range`, whose intervals are shaded.
        path: A file to save the figure in. By default it is not saved.
        gains: The range (low, high) to draw. By default it holds every finite end.

    Returns:
        A matplotlib figure.

    Examples:
        >>> from certalg import plot_stable_range, stable_range
        >>> len(plot_stable_range(stable_range("1/(s + 1)^3", "k", "continuous")).axes)
        2
    """
    if not isinstance(result, Result) or result.problem.kind not in stable_range.TASK.kinds:
        raise InputError("plot_stable_range takes the result of stable_range")
    numpy = optional("numpy", "a plot")
    b, name, convention = (result.problem.parts[part] for part in ("denominator", "parameter", "convention"))
    intervals = [
        [end if isinstance(end, float) else float(end.ball(64).real) for end in pair] for pair in result.value
    ]
    low, high = _drawn_range(intervals, gains)
    inside = [
        numpy.linspace(max(a, low), min(c, high), _GAINS // 8) for a, c in intervals if a < high and c > low
    ]
    samples = numpy.unique(numpy.concatenate([numpy.linspace(low, high, _GAINS), *inside]))
    has_locus = len(b.ring.variables) == 2
    in_half_plane = has_locus and convention == "continuous"
    drawn = b if in_half_plane else Family.of(b, name, convention).in_delays
    poles = _poles(numpy, drawn, samples, in_half_plane=in_half_plane)

    figure, axes = new_figure(1, 2 if has_locus else 1)
    measure = numpy.real if in_half_plane else numpy.abs
    worst = numpy.array([measure(row).max() if len(row) else numpy.nan for row in poles])
    _draw_worst(numpy, axes[0], samples, worst, level=0 if in_half_plane else 1)
    for index, (start, end) in enumerate(intervals):
        label = None if index else "stable"
        axes[0].axvspan(
            max(start, 2 * low - high), min(end, 2 * high - low), color=_STABLE, alpha=0.2, label=label
        )
    title = "Largest real part of a pole" if in_half_plane else "Largest modulus of a pole"
    axes[0].set(
        title=title if has_locus else f"{title}, with a delay on the circle", xlabel=name, xlim=(low, high)
    )
    if intervals:
        axes[0].legend()
    if has_locus:
        is_stable = [any(start < gain < end for start, end in intervals) for gain in samples]
        _draw_locus(numpy, axes[1], poles, is_stable, in_half_plane=in_half_plane)
    return finished(figure, path)


def _drawn_range(intervals: list[list[float]], gains: Any) -> tuple[float, float]:
    if gains is None:
        ends = [end for pair in intervals for end in pair if isfinite(end)] or [0.0]
        margin = (max(ends) - min(ends)) / 4 or 2 * max(abs(ends[0]), 1)
        return min(ends) - margin, max(ends) + margin
    require_shallow(gains=gains)
    try:
        low, high = map(float, gains)
    except (TypeError, ValueError):
        low = high = 0.0
    if not (low < high and isfinite(high - low)):
        raise InputError(f"gains must be two finite numbers in ascending order, not {gains!r}")
    return low, high


def _poles(numpy: Any, f: Polynomial, gains: Any, *, in_half_plane: bool) -> list[Any]:
    """For each gain the roots in s, or the inverses of those in a delay while the other is on the circle."""
    terms = {(*exponents, 0)[:3]: complex(c).real for exponents, c in f.terms().items()}
    table = numpy.zeros(numpy.max(list(terms), axis=0) + 1)
    for exponents, number in terms.items():
        table[exponents] = number
    value_at = numpy.polynomial.polynomial.polyval
    circle = numpy.exp(1j * numpy.linspace(0, numpy.pi, _ANGLES))
    found = []
    for gain in gains:
        member = value_at(gain, table)
        if member.shape[1] == 1:
            rows = [member[::-1, 0] if in_half_plane else member[:, 0]]
        else:
            rows = [*value_at(circle, member).T, *value_at(circle, member.T).T]
        found.append(numpy.concatenate([numpy.roots(row) for row in rows]))
    return found


def _draw_worst(numpy: Any, axes: Any, gains: Any, worst: Any, *, level: int) -> None:
    axes.plot(gains, worst)
    axes.axhline(level, color="gray")
    finite = worst[numpy.isfinite(worst)]
    distances = abs(finite - level)
    if distances.any():
        reach = 2 * numpy.quantile(distances[distances > 0], _SHOWN_SHARE)
        bottom, top = axes.get_ylim()
        lowest = min(finite.min(), level) - reach / 20
        axes.set_ylim(max(bottom, lowest, level - reach), min(top, level + reach))


def _draw_locus(
    numpy: Any, axes: Any, poles: list[Any], is_stable: list[bool], *, in_half_plane: bool
) -> None:
    for wanted, color, label in ((False, "tab:red", "unstable gains"), (True, _STABLE, "stable gains")):
        rows = [row for row, stable in zip(poles, is_stable, strict=True) if stable == wanted]
        if rows:
            points = numpy.concatenate(rows)
            axes.plot(points.real, points.imag, ".", markersize=2, color=color, label=label)
    moduli = abs(numpy.concatenate(poles))
    reach = 1.5 * numpy.quantile(moduli, _SHOWN_SHARE) if moduli.any() else 1
    if in_half_plane:
        axes.axvline(0, color="gray")
    else:
        circle = numpy.exp(2j * numpy.pi * numpy.linspace(0, 1, _GAINS))
        axes.plot(circle.real, circle.imag, color="gray")
        reach = max(reach, 1.2)
    axes.set(title="Root locus", xlabel="real part", ylabel="imaginary part", aspect="equal")
    axes.set(xlim=(-reach, reach), ylim=(-reach, reach))
    axes.legend(markerscale=4)
