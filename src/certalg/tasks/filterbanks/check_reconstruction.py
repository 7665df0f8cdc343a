"""Checking a given pair of banks, and pairs to and from PyWavelets."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from certalg.algebra.fields import Exponents
from certalg.certificates import Problem
from certalg.engines.banks.defects import DefectResult, measured, squared_modulus
from certalg.errors import InputError
from certalg.extras import optional
from certalg.isolation import time_limited
from certalg.tasks.filterbanks.bank import FilterBank
from certalg.tasks.filterbanks.synthesis_bank import checked_bank
from certalg.tasks.filterbanks.taps import box_of, taps_of
from certalg.tasks.problem_table import read_number


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class ReconstructionResult(DefectResult):
    """The output at n is about `scale` times the input at n - `delay`. No other delay does better."""

    delay: tuple[int, ...]
    noise_gain: float


@time_limited
def check_reconstruction(
    analysis: Any,
    synthesis: Any,
    up_to_scale: bool = False,
    tolerance: Any = None,
    *,
    timeout: float | None = None,
) -> ReconstructionResult:
    """Whether the two banks reconstruct with some delay: exactly, or with no coefficient off by more than
    `tolerance`.

    >>> analysis, synthesis = FilterBank([[1, 1], [1, -1]], 2), FilterBank([[1, 1], [-1, 1]], 2)
    >>> result = check_reconstruction(analysis, synthesis, up_to_scale=True)
    >>> result.holds, result.delay, result.scale
    (True, (1,), 2)
    """
    problem, exponents = pair_problem(analysis, synthesis, up_to_scale, tolerance), _peak(analysis, synthesis)
    ring, parts = problem.ring, problem.parts
    advanced = FilterBank([f / ring.monomial(exponents) for f in parts["synthesis"]], analysis.lattice)
    product = (advanced.polyphase(synthesis=True) @ analysis.polyphase()).mapped(ring, ring)
    holds, defect, extras = measured(product, up_to_scale, parts["tolerance"])
    extras |= {"delay": tuple([-e for e in exponents]), "noise_gain": synthesis.noise_gain}
    answer = {"delay": ring.monomial(exponents), "defect": defect}
    return ReconstructionResult.certified(
        problem, holds=holds, answer=answer, evidence={"method": "product"}, route="product", **extras
    )


def pair_problem(analysis: Any, synthesis: Any, up_to_scale: bool = False, tolerance: Any = None) -> Problem:
    _require_pair(analysis, synthesis)
    bound = read_number(0 if tolerance is None else tolerance, "tolerance")
    if bound >= Fraction(1, 2):
        raise InputError("the tolerance must be below 1/2, or the delay has no meaning")
    ring = analysis.ring.join(synthesis.ring)
    parts = {"analysis": list(map(ring, analysis.filters)), "synthesis": list(map(ring, synthesis.filters))}
    test = {"up_to_scale": bool(up_to_scale), "tolerance": bound}
    return Problem("check_reconstruction", ring, {**parts, **test}, analysis)


def from_pywt(wavelet: Any) -> tuple[FilterBank, FilterBank]:
    """The analysis and the synthesis bank of a `pywt.Wavelet` or its name, with the doubles' exact values.

    Their origins give the subbands of `pywt.dwt`, and no delay.

    >>> check_reconstruction(*from_pywt("db4"), tolerance="1e-15").holds
    True
    """
    pywt = optional("pywt", "from_pywt")
    try:
        filters = (wavelet if isinstance(wavelet, pywt.Wavelet) else pywt.Wavelet(wavelet)).filter_bank
    except (ValueError, TypeError, AttributeError) as error:
        raise InputError(f"not a discrete wavelet: {error}") from None
    return FilterBank(filters[:2], 2, 1), FilterBank(filters[2:], 2, len(filters[2]) - 2)


def to_pywt(analysis: Any, synthesis: Any, name: str = "certalg") -> Any:
    """A `pywt.Wavelet` with these two real channels, rounded to doubles and padded to take up any delay."""
    (exponent, *others), filters = _peak(analysis, synthesis), [*analysis.filters, *synthesis.filters]
    if others or len(analysis) != 2 or analysis.sampling != [[2]] or any(f != f.conjugate() for f in filters):
        raise InputError("a wavelet has two real channels in one dimension, downsampled by 2")
    filters[2:] = [f / f.ring.gens[0] ** exponent for f in filters[2:]]
    (first,), (second,) = box_of(filters[:2]), box_of(filters[2:])
    before, after = max(-first.start, second.stop - 1) | 1, max(first.stop - 1, -second.start)
    after += after % 2
    boxes = [range(-before, after + 1)] * 2 + [range(-after, before + 1)] * 2
    bank = [list(map(float, taps_of(f, [box]).values)) for f, box in zip(filters, boxes, strict=True)]
    return optional("pywt", "to_pywt").Wavelet(name, filter_bank=bank)


def _require_pair(analysis: Any, synthesis: Any) -> None:
    first, second = checked_bank(analysis), checked_bank(synthesis)
    if (len(first), first.sampling) != (len(second), second.sampling):
        raise InputError(
            f"the banks differ: {len(first)} filters on {first.sampling}, and {len(second)} on "
            f"{second.sampling}"
        )
    first.complex_filters()
    second.complex_filters()


def _peak(analysis: Any, synthesis: Any) -> Exponents:
    """The exponents of the largest term of the overall response."""
    _require_pair(analysis, synthesis)
    ring = analysis.ring
    response = sum((f * g for f, g in zip(analysis.filters, synthesis.filters, strict=True)), ring.zero)
    terms = response.scalar_terms()
    peak: Exponents = max(terms, key=lambda term: squared_modulus(term[1]), default=(ring.zero_exponents, 0))[
        0
    ]
    return peak
