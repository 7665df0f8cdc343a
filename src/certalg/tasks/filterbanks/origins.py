"""When claimed filters are wrong only in where their position 0 lies."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from certalg.algebra import Polynomial
from certalg.algebra.fields import Exponents
from certalg.errors import warn_of_reading
from certalg.models.bank import FilterBank
from certalg.models.taps import Taps
from certalg.tasks.filterbanks.converters import Converter
from certalg.tasks.filterbanks.impulse_faults import Responses, position

_GIVE_ORIGINS = "give each filter as Taps(values, origin), or use --claimed-origin"


def for_converter(converter: Converter, inverse: Polynomial, claimed: Any, tolerance: Fraction) -> str:
    """A sentence to add to the fault of an inverse, or nothing.

    A shift on the lattice of the upsampling is a mere delay, so one origin in each coset is tried.
    """
    analysis = converter.analysis()
    for coset in converter.up.cosets[1:]:
        moved = converter.synthesis(inverse * inverse.ring.monomial(coset))
        if _reconstructs(analysis, moved, tolerance):
            return _found([coset], is_bare=_is_bare([claimed]))
    return ""


def for_synthesis(analysis: FilterBank, synthesis: FilterBank, claimed: Any) -> str:
    """The same for the filters of a synthesis bank, each of which may have an origin of its own."""
    is_bare = isinstance(claimed, FilterBank) or _is_bare(claimed)
    shifts = [_dual_shift(analysis, h, g) for h, g in zip(analysis.filters, synthesis.filters, strict=True)]
    known = [shift for shift in shifts if shift is not None]
    if len(known) == len(shifts):
        filters = [g * g.ring.monomial(shift) for g, shift in zip(synthesis.filters, known, strict=True)]
        if _reconstructs(analysis, FilterBank(filters, analysis.lattice, field=analysis.ring.field)):
            return _found(known, is_bare=_is_bare(claimed))
    is_oversampled = len(analysis) > len(analysis.cosets)
    if is_bare and is_oversampled and _passes_constants(analysis, synthesis):
        return f". If the filters do not all have the same origin, {_GIVE_ORIGINS}"
    return ""


def for_completion(whole: FilterBank, claimed: Any) -> str:
    """The same for the last filter of a completed bank."""
    *others, last = whole.filters
    for coset in whole.cosets[1:]:
        moved = FilterBank([*others, last * last.ring.monomial(coset)], whole.lattice, field=whole.ring.field)
        if moved.polyphase().det().is_unit():
            return _found([coset], is_bare=_is_bare(claimed))
    return ""


def _found(shifts: Sequence[Exponents], is_bare: bool) -> str:
    origins = ", ".join(map(position, shifts))
    if not is_bare:
        return f". It is right if the origin is moved by {origins}"
    warn_of_reading(
        f"a claimed array is read with its first entry at position 0, and is wrong. With the origin "
        f"{origins} it is right: {_GIVE_ORIGINS}."
    )
    return f". With the origin {origins} it is right: {_GIVE_ORIGINS}"


def _is_bare(claimed: Any) -> bool:
    filters = claimed if isinstance(claimed, list | tuple) else [claimed]
    return not any(isinstance(f, Taps | FilterBank | Polynomial | str) for f in filters)


def _dual_shift(analysis: FilterBank, h: Polynomial, g: Polynomial) -> Exponents | None:
    """In a critically sampled bank, h * g is the unit impulse on the lattice. Where is it so here?"""
    lattice = analysis.lattice
    for coset, part in zip(lattice.cosets, lattice.split(h * g, 1), strict=True):
        terms = part.terms()
        if list(terms.values()) == [1]:
            (power,) = terms
            return tuple([-a - b for a, b in zip(lattice.times(power), coset, strict=True)])
    return None


def _passes_constants(analysis: FilterBank, synthesis: FilterBank) -> bool:
    """Whether the gain at frequency 0 is right, which no change of origins would mend."""
    pairs = zip(analysis.filters, synthesis.filters, strict=True)
    response = sum((h * g for h, g in pairs), analysis.ring.zero)
    return response.subs(dict.fromkeys(analysis.ring.variables, 1)) == len(analysis.cosets)


def _reconstructs(analysis: FilterBank, synthesis: FilterBank, tolerance: Fraction = Fraction(0)) -> bool:
    responses = Responses(analysis, synthesis)
    return responses.fault_beyond(tolerance, responses.best_delay()) is None
