"""Frequency responses of a filter bank."""

import os
from typing import Any

from certalg.errors import InputError
from certalg.extras import optional
from certalg.models.bank import BankInput
from certalg.plots.figures import finished, new_figure, values_at
from certalg.tasks.filterbanks.bank_inputs import checked_bank

_SAMPLES = 257
_MOST_PANELS, _COLUMNS = 36, 3


def plot_response(bank: BankInput, path: str | os.PathLike[str] | None = None) -> Any:
    """Draw the magnitude response of each filter of a bank, in one or two dimensions.

    Args:
        bank: A `FilterBank`. In two dimensions it may have up to 36 filters.
        path: A file to save the figure in. By default it is not saved.

    Returns:
        A matplotlib figure.

    Examples:
        >>> from certalg import FilterBank, plot_response
        >>> figure = plot_response(FilterBank([[1, 1], [1, -1]], 2))
    """
    filters, numpy = checked_bank(bank).complex_filters(), optional("numpy", "a plot")
    dimensions, frequency = len(filters[0].ring.variables), numpy.linspace(-1, 1, _SAMPLES)
    circle = numpy.exp(1j * numpy.pi * frequency)
    if dimensions > 2 or (dimensions == 2 and len(filters) > _MOST_PANELS):
        raise InputError(f"responses are drawn in one dimension, and for up to {_MOST_PANELS} filters in two")
    if dimensions == 1:
        figure, (axes,) = new_figure(1, 1)
        for number, f in enumerate(filters):
            axes.plot(frequency, abs(values_at(f, [circle])), label=f"filter {number}")
        axes.set(xlabel="ω / π", ylabel="|H|")
        axes.legend()
        return finished(figure, path)
    figure, panels = new_figure(-(-len(filters) // _COLUMNS), min(len(filters), _COLUMNS))
    for number, (f, axes) in enumerate(zip(filters, panels, strict=False)):
        figure.colorbar(
            axes.pcolormesh(
                frequency, frequency, abs(values_at(f, [circle[:, None], circle])), rasterized=True
            )
        )
        axes.set(title=f"filter {number}", xlabel="ω₂ / π", ylabel="ω₁ / π", aspect="equal")
    for axes in panels[len(filters) :]:
        axes.remove()
    return finished(figure, path)
