"""How far the bank of some lifting steps is from a given one, and why."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from certalg.algebra import QQ, Matrix, Polynomial
from certalg.algebra.fields import Exponents
from certalg.engines.banks.defects import squared_modulus
from certalg.engines.polynomial.size_bounds import rounded_up, scientific, upper_bound
from certalg.engines.unimodular.steps import ElementaryProduct
from certalg.models.bank import FilterBank
from certalg.tasks.filterbanks.impulse_faults import position

# Taps printed to three digits leave a determinant this near to one term.
_ROUNDING_SHARE = Fraction(1, 200)


def distance_of(ladder: ElementaryProduct, matrix: Matrix, tolerance: Fraction) -> Fraction:
    """A short bound on the error of each tap. It is within the tolerance exactly if every error is."""
    errors = [c for f in (ladder.matrix().T - matrix).nonzero_entries() for c in f.raw.coeffs()]
    bound = rounded_up(max(map(upper_bound, errors), default=Fraction(0)), Fraction(1, 100))
    if bound > tolerance and all(_is_within(c, tolerance) for c in errors):
        return tolerance
    return bound


def rounding_advice(determinant: Polynomial) -> str | None:
    """For a determinant that is not one term."""
    if not determinant or not determinant.ring.field.is_complex:
        return None
    *_, second, largest = sorted(map(upper_bound, determinant.raw.coeffs()))
    if second > _ROUNDING_SHARE * largest:
        return None
    return (
        f"The determinant's other terms are at most {scientific(second / largest)} of its largest. If the "
        "taps are rounded, give a tolerance to get the steps of a bank nearby."
    )


def distance_faults(ladder: ElementaryProduct, bank: FilterBank, tolerance: Fraction) -> Iterator[str]:
    """The largest error if it is above the tolerance, and any common slip that explains it."""
    lifted = bank.with_polyphase(ladder.matrix().T, synthesis=False).filters
    errors = [
        (k, exponents, c)
        for k, (f, g) in enumerate(zip(lifted, bank.filters, strict=True))
        for exponents, c in (f - g).scalar_terms()
        if not _is_within(c, tolerance)
    ]
    if not errors:
        return
    k, exponents, error = max(errors, key=lambda found: upper_bound(found[2]))
    slip = _slip_in_steps(ladder, bank, tolerance) or _slip_in_filter(lifted[k], bank, k, tolerance)
    yield (
        f"in the bank that the steps give, filter {k} is off by about {scientific(upper_bound(error))} at "
        f"{position([-e for e in exponents])}, which is above the tolerance" + (f"; {slip}" if slip else "")
    )


def _slip_in_steps(ladder: ElementaryProduct, bank: FilterBank, tolerance: Fraction) -> str | None:
    steps = ladder.steps
    slips = {
        "in the opposite order": steps[::-1],
        "with the opposite signs": [(i, j, -f) for i, j, f in steps],
        "with source and target exchanged": [(j, i, f) for i, j, f in steps],
        "with each z replaced by 1/z": [(i, j, f.paraconjugate().conjugate()) for i, j, f in steps],
    }
    for words, changed in slips.items():
        if distance_of(ElementaryProduct(changed, ladder.diagonal), bank.polyphase(), tolerance) <= tolerance:
            return f"the steps would be right {words}"
    return None


def _slip_in_filter(found: Polynomial, bank: FilterBank, k: int, tolerance: Fraction) -> str | None:
    """Whether a gain and a delay make this one of the bank's filters."""
    ring = found.ring
    peak, height = max(found.scalar_terms(), key=lambda term: upper_bound(term[1]))
    for number in sorted(range(len(bank)), key=lambda number: number != k):
        for exponents, c in _peaks(wanted := bank.filters[number]):
            delay = [a - b for a, b in zip(exponents, peak, strict=True)]
            moved = found * ring.constant(c / height) * ring.monomial(delay)
            # The gain comes from one tap, whose own error it passes on to the others.
            if all(_is_within(error, 2 * tolerance) for error in (moved - wanted).raw.coeffs()):
                if number != k:
                    return f"it resembles filter {number}"
                if any(delay):
                    return f"it is delayed by {position(delay)}"
                if not _is_within(c - height, 4 * tolerance):
                    return f"its scaling is about {_gain(height / c)} times the right one"
    return None


def _peaks(f: Polynomial) -> list[tuple[Exponents, Any]]:
    """The two largest terms, since a symmetric filter may have two of one size."""
    return sorted(f.scalar_terms(), key=lambda term: -upper_bound(term[1]))[:2]


def _gain(number: Any) -> str:
    is_real = squared_modulus(number) == number * number
    return scientific(number) if is_real else f"({complex(number):.3g})"


def _is_within(number: Any, tolerance: Fraction) -> bool:
    return bool(squared_modulus(number) <= QQ.scalar(tolerance) ** 2)
