"""The root map of a denominator, and its modulus on the torus."""

import os
from typing import Any

from certalg.algebra import Polynomial
from certalg.engines.polynomial.substitutions import coefficient_in, degree_in, used_variables
from certalg.errors import InputError
from certalg.extras import optional
from certalg.plots.figures import finished, new_figure, values_at
from certalg.plots.pole_maps import pole_map
from certalg.tasks.stability.is_structurally_stable import TransferStabilityResult
from certalg.tasks.stability.results import StabilityResult

_SAMPLES = 241
_MARK = {"marker": "x", "color": "red", "markersize": 12, "linestyle": "none", "label": "witness"}


def plot_stability(result: StabilityResult, path: str | os.PathLike[str] | None = None) -> Any:
    """Draw the poles of a filter, and the modulus of its denominator B on the torus, with the witness marked.

    The root map and `|B|` are drawn in the delays. Variables after the second stay at the witness, or at 1. A
    continuous system in one variable is drawn in the s-plane instead, and a state matrix by its eigenvalues.

    Args:
        result: A result of `is_stable` or `is_structurally_stable`, for a filter with poles.
        path: A file to save the figure in. By default it is not saved.

    Returns:
        A matplotlib figure.

    Examples:
        >>> from certalg import is_stable, plot_stability
        >>> figure = plot_stability(is_stable("1 - 0.5/z"))
    """
    if isinstance(result, StabilityResult) and (figure := pole_map(result)):
        return finished(figure, path)
    if not isinstance(result, StabilityResult) or result.delay_denominator.is_constant():
        raise InputError("plot_stability takes the result of is_stable for a filter with poles")
    numpy, b = optional("numpy", "a plot"), result.delay_denominator
    figure, (disc, torus) = new_figure(1, 2)
    *moving, free = used_variables([b])[:2]
    point, names = (
        list(result.delay_pole or [1] * len(b.ring.variables)),
        [f"delay {k + 1}" for k in (*moving, free)],
    )
    angles = numpy.linspace(-numpy.pi, numpy.pi, _SAMPLES)
    circle = numpy.exp(1j * angles)

    def at(first: Any, last: Any) -> list[Any]:
        return [last if k == free else first if k in moving else z for k, z in enumerate(point)]

    def zeros_of(f: Polynomial) -> Any:
        powers = range(degree_in(f, free), -1, -1)
        rows = numpy.array([values_at(coefficient_in(f, free, k), at(circle, 0 * circle)) for k in powers]).T
        return numpy.concatenate([numpy.roots(row) for row in (rows if moving else rows[:1])])

    # The zeros of a long product are ill-conditioned, so a transfer matrix is drawn entry by entry.
    factors = result.delay_factors if isinstance(result, TransferStabilityResult) else (b,)
    roots = numpy.concatenate([zeros_of(f) for f in factors])
    disc.plot(circle.real, circle.imag, color="gray")
    disc.plot(roots.real, roots.imag, ".", markersize=2 if moving else 8)
    title = f"Zeros in {names[-1]}" + f", for {names[0]} on the circle" * len(moving)
    disc.set(title=title, aspect="equal", xlim=(-2.5, 2.5), ylim=(-2.5, 2.5))
    grid = at(circle[:, None] if moving else 0 * circle, circle)
    size = numpy.sum([numpy.log10(abs(values_at(f, grid)) + 1e-16) for f in factors], axis=0)
    if moving:
        figure.colorbar(torus.pcolormesh(angles, angles, size, rasterized=True))
    else:
        torus.plot(angles, size)
    torus.set(
        title="log10 |B| on the torus",
        xlabel=f"angle of {names[-1]}",
        ylabel=f"angle of {names[0]}" * len(moving),
    )
    if result.delay_pole:
        disc.plot([point[free].real], [point[free].imag], **_MARK)
        torus.plot(
            [numpy.angle(point[free])], [numpy.angle(point[moving[0]]) if moving else size.min()], **_MARK
        )
        disc.legend()
    return finished(figure, path)
