"""The poles of a continuous system in the s-plane, and the eigenvalues of a state matrix."""

from cmath import isfinite
from typing import Any

import flint

from certalg.algebra import Polynomial
from certalg.algebra.pencils import as_pencil
from certalg.engines.polynomial.clearing import cleared_quotient
from certalg.engines.roots import approximations
from certalg.engines.stability.eigenvalue_guesses import eigenvalues_of
from certalg.engines.stability.quotient_images import LowestTerms
from certalg.errors import InputError
from certalg.extras import optional
from certalg.plots.figures import new_figure
from certalg.tasks.stability.results import StabilityResult

_PRECISION = 256
_UNSTABLE = {"color": "tab:red", "alpha": 0.12, "linewidth": 0, "label": "unstable"}


def pole_map(result: StabilityResult) -> Any | None:
    """None for a result that is drawn in delays: a discrete filter, or one in several variables."""
    parts = result.problem.parts
    if len(result.problem.ring.variables) != 1:
        return None
    is_analog = parts["convention"] == "continuous"
    poles = _eigenvalues(result)
    title = "Poles" if poles is None else "Eigenvalues"
    if poles is None:
        if not is_analog:
            return None
        poles = [pole for f in _denominators(parts) for pole in _roots(f)]
    (witness,) = result.witness.values() if result.witness else (None,)
    if not poles and witness is None:
        raise InputError("plot_stability takes the result of is_stable for a filter with poles")

    figure, (axes,) = new_figure(1, 1)
    axes.plot([z.real for z in poles], [z.imag for z in poles], "x", markersize=7)
    title += " in the s-plane" if is_analog else " in the z-plane"
    if witness is not None and isfinite(witness):
        axes.plot([witness.real], [witness.imag], "o", color="red", ms=13, fillstyle="none", label="witness")
    elif witness is not None:
        title += ", and one at infinity"
    (_shade_half_plane if is_analog else _shade_outside_circle)(axes, poles)
    axes.set(title=title, xlabel="real part", ylabel="imaginary part")
    axes.legend()
    return figure


def _eigenvalues(result: StabilityResult) -> list[complex] | None:
    """None unless the verdict is about a state matrix."""
    parts = result.problem.parts
    matrix = parts.get("denominator")
    if matrix is None or len(matrix) < 2 or parts["numerator"] != 1:
        return None
    pencil = as_pencil(matrix.ring, list(matrix))
    if pencil is None or (pencil.power == 1 and parts["convention"] == "delay"):
        return None
    return eigenvalues_of(pencil.state) or None


def _denominators(parts: dict[str, Any]) -> list[Polynomial]:
    """The distinct ones, in lowest terms."""
    if "denominator" in parts:
        pairs = [(parts["numerator"], parts["denominator"].det())]
    else:
        rows = zip(parts["numerators"], parts["denominators"], strict=True)
        pairs = [pair for tops, bottoms in rows for pair in zip(tops, bottoms, strict=True)]
    return list(dict.fromkeys(LowestTerms.of(*cleared_quotient(a, b)).denominator for a, b in pairs))


def _roots(f: Polynomial) -> list[complex]:
    """Doubles would scatter the roots of a long polynomial."""
    if f.is_constant():
        return []
    with flint.ctx.workprec(_PRECISION + 8 * f.degree()):
        return list(map(complex, approximations.all_roots(f)))


def _shade_half_plane(axes: Any, poles: list[complex]) -> None:
    reach = max(map(abs, poles), default=0) or 1
    reals = [0, *(z.real for z in poles)]
    margin = (max(reals) - min(reals) or reach) / 5
    height = 1.2 * (max((abs(z.imag) for z in poles), default=0) or reach)
    axes.axvline(0, color="gray")
    axes.axvspan(0, max(reals) + margin, **_UNSTABLE)
    axes.set(xlim=(min(reals) - margin, max(reals) + margin), ylim=(-height, height))


def _shade_outside_circle(axes: Any, poles: list[complex]) -> None:
    numpy = optional("numpy", "a plot")
    circle = numpy.exp(2j * numpy.pi * numpy.linspace(0, 1, 361))
    reach = 1.2 * max(1, *map(abs, poles))
    ring = numpy.concatenate([2 * reach * circle, circle[::-1]])
    axes.plot(circle.real, circle.imag, color="gray")
    axes.fill(ring.real, ring.imag, **_UNSTABLE)
    axes.set(aspect="equal", xlim=(-reach, reach), ylim=(-reach, reach))
