"""A frequency response beside its mask."""

import os
from fractions import Fraction
from math import isfinite
from typing import Any

from certalg.algebra import Polynomial
from certalg.engines.responses.band_poles import lowest_terms
from certalg.engines.responses.magnitude_values import magnitude_at, reach_of
from certalg.engines.responses.mask_limits import Limit
from certalg.errors import InputError
from certalg.extras import optional
from certalg.plots.figures import finished, new_figure, values_at
from certalg.tasks.responses.band_inputs import Rule
from certalg.tasks.responses.meets_mask import MaskResult, decibels_of, rules_of
from certalg.tasks.responses.response_range import frequency_text

_SAMPLES = 600  # in the whole range, and again in each band
_SAMPLES_FOR_A_TAP = 8
_GRID = 257
_DEPTH = 30  # decibels that are shown below the lowest limit
_MOST_DETAILS = 2
_FAR = 5000  # decibels, beyond any limit


def plot_mask(result: Any, path: str | os.PathLike[str] | None = None) -> Any:
    """Draw a frequency response beside the limits of its mask, in one or two dimensions.

    Args:
        result: A result of `meets_mask`.
        path: A file to save the figure in. By default it is not saved.

    Returns:
        A matplotlib figure. For a no it marks where a limit is broken.

    Examples:
        >>> from certalg import meets_mask, plot_mask
        >>> figure = plot_mask(meets_mask([0.25, 0.5, 0.25], [((0.9, 1), None, "-30 dB")]))
    """
    if not isinstance(result, MaskResult):
        raise InputError(f"plot_mask draws a result of meets_mask, not a {type(result).__name__}")
    a, b, _ = lowest_terms(result.problem.parts["numerator"], result.problem.parts["denominator"])
    if len(b.ring.variables) > 2:
        raise InputError("a mask is drawn in one or two dimensions")
    draw = _curve if len(b.ring.variables) == 1 else _map
    figure = draw(result, a, b, rules_of(result.problem))
    if result.frequency is None:
        figure.suptitle("The mask is met")
    else:
        unit = "π" if result.nyquist == 1 else "Hz"
        figure.suptitle(f"The mask is NOT met at {frequency_text(result.frequency)} {unit}")
    return finished(figure, path)


def _level(limit: Limit) -> float:
    return float(limit.number) if limit.unit == "decibels" else max(decibels_of(limit.number), -_FAR)


def _levels(rules: list[Rule]) -> list[float]:
    levels = [_level(limit) for rule in rules for limit in (rule.lower, rule.upper) if limit is not None]
    return [level for level in levels if level > -_FAR] or [0.0]


def _unit(result: MaskResult) -> str:
    return "ω / π" if result.nyquist == 1 else "Hz"


def _in_decibels(magnitudes: Any) -> Any:
    numpy = optional("numpy", "a plot")
    return 20 * numpy.log10(numpy.clip(magnitudes, 1e-150, 1e150))


def _sampled(a: Polynomial, b: Polynomial, frequencies: Any) -> Any:
    """Doubles lose the whole pass band of a narrow recursive filter, so that is evaluated in more bits."""
    numpy = optional("numpy", "a plot")
    if b.is_unit():
        # Horner's rule, since a long filter has too many samples for a power of each at every tap.
        taps = {power: complex(number) for (power,), number in (a / b).terms().items()}
        powers = range(max(taps, default=0), min(taps, default=0) - 1, -1)
        circle = numpy.exp(1j * numpy.pi * frequencies)
        return _in_decibels(abs(numpy.polyval([taps.get(power, 0) for power in powers], circle)))
    magnitudes = [magnitude_at(a, b, [Fraction(w)], 256) for w in frequencies]
    return numpy.array([_FAR if m is None else max(decibels_of(m), -_FAR) for m in magnitudes])


def _curve(result: MaskResult, a: Polynomial, b: Polynomial, rules: list[Rule]) -> Any:
    numpy = optional("numpy", "a plot")
    scale = float(result.nyquist)
    bands = [(float(rule.band[0][0]), float(rule.band[0][1])) for rule in rules]
    whole = (min(0, *(low for low, _ in bands)), max(1, *(high for _, high in bands)))
    count = max(_SAMPLES, _SAMPLES_FOR_A_TAP * reach_of(a)[0])
    marked = [float(result.frequency) / scale] if isinstance(result.frequency, Fraction) else []
    grid = numpy.unique(
        numpy.concatenate([marked, *(numpy.linspace(*ends, count) for ends in [whole, *bands])])
    )
    curve = _sampled(a, b, grid)
    # A pass band is too flat to judge on the scale of a stop band.
    details = [k for k, rule in enumerate(rules) if rule.lower and bands[k][0] < bands[k][1]][:_MOST_DETAILS]
    figure, panels = new_figure(1, 1 + len(details))
    for axes in panels:
        axes.plot(grid * scale, curve, linewidth=1)
        _draw_limits(axes, rules, scale)
        for w in marked:
            axes.axvline(w * scale, color="black", linestyle=":", linewidth=1)
            if result.magnitude and isfinite(result.magnitude):
                axes.plot(w * scale, decibels_of(result.magnitude), "kx", markersize=9)
        axes.set(xlabel=_unit(result), ylabel="|H| in dB")
        axes.ticklabel_format(useOffset=False)
        axes.locator_params(axis="x", nbins=5)
    levels = _levels(rules)
    top = max(*levels, min(curve.max(), max(levels) + 5 * _DEPTH))
    panels[0].set(xlim=[w * scale for w in whole], ylim=(min(levels) - _DEPTH, top + 5))
    for axes, k in zip(panels[1:], details, strict=True):
        low, high = bands[k]
        inside = curve[(low <= grid) & (grid <= high)]
        own = _levels(
            [rule for rule, band in zip(rules, bands, strict=True) if band[0] <= low and high <= band[1]]
        )
        bottom = min(*own, max(inside.min(), min(own) - _DEPTH))
        top = max(*own, min(inside.max(), max(own) + _DEPTH))
        margin = (top - bottom) / 5 or 1
        axes.set(xlim=(low * scale, high * scale), ylim=(bottom - margin, top + margin))
    return figure


def _draw_limits(axes: Any, rules: list[Rule], scale: float) -> None:
    for rule in rules:
        edges = [float(w) * scale for w in rule.band[0]]
        for limit, beyond in ((rule.lower, -_FAR), (rule.upper, _FAR)):
            if limit is not None:
                axes.fill_between(edges, _level(limit), beyond, color="tab:red", alpha=0.15, linewidth=0)
                axes.plot(edges, [_level(limit)] * 2, color="tab:red", linewidth=1, marker="|")


def _map(result: MaskResult, a: Polynomial, b: Polynomial, rules: list[Rule]) -> Any:
    numpy = optional("numpy", "a plot")
    scale = float(result.nyquist)
    edges = [float(w) for rule in rules for side in rule.band for w in side]
    grid = numpy.linspace(min(-1, *edges), max(1, *edges), _GRID)
    circle = numpy.exp(1j * numpy.pi * grid)
    torus = [circle[:, None], circle]
    image = _in_decibels(abs(values_at(a, torus))) - _in_decibels(abs(values_at(b, torus)))
    figure, (axes,) = new_figure(1, 1)
    floor = min(*_levels(rules), image.max()) - _DEPTH
    mesh = axes.pcolormesh(grid * scale, grid * scale, image, vmin=floor, rasterized=True)
    figure.colorbar(mesh, label="|H| in dB")
    for index, rule in enumerate(rules):
        (bottom, top), (left, right) = ([float(w) * scale for w in side] for side in rule.band)
        colour = "tab:red" if index == result.band else "white"
        axes.plot([left, right, right, left, left], [bottom, bottom, top, top, bottom], color=colour)
    if isinstance(result.frequency, tuple):
        axes.plot(*map(float, reversed(result.frequency)), "x", color="red", markersize=10, clip_on=False)
    axes.set(xlabel=f"second frequency, {_unit(result)}", ylabel=f"first frequency, {_unit(result)}")
    axes.set_aspect("equal")
    return figure
