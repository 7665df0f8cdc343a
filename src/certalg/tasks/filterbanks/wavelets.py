"""Pairs of banks to and from PyWavelets."""

from typing import Any

from certalg.errors import InputError
from certalg.extras import optional
from certalg.models.bank import BankInput, FilterBank
from certalg.models.taps import box_of, taps_of
from certalg.tasks.filterbanks.check_reconstruction import peak_of


def from_pywt(wavelet: Any) -> tuple[FilterBank, FilterBank]:
    """Read the filters of a wavelet of PyWavelets, with the exact values of their doubles.

    Args:
        wavelet: A `pywt.Wavelet`, or its name.

    Returns:
        The analysis and the synthesis bank. Their origins give the subbands of `pywt.dwt`, and no delay.

    Examples:
        >>> from certalg import check_reconstruction, from_pywt
        >>> check_reconstruction(*from_pywt("db4"), tolerance="1e-15").holds
        True
    """
    pywt = optional("pywt", "from_pywt")
    try:
        filters = (wavelet if isinstance(wavelet, pywt.Wavelet) else pywt.Wavelet(wavelet)).filter_bank
    except (ValueError, TypeError, AttributeError) as error:
        raise InputError(f"not a discrete wavelet: {error}") from None
    return FilterBank(filters[:2], 2, 1), FilterBank(filters[2:], 2, len(filters[2]) - 2)


def to_pywt(analysis: BankInput, synthesis: BankInput, name: str = "certalg") -> Any:
    """Make a wavelet for PyWavelets from a pair of banks.

    Args:
        analysis: A `FilterBank` of two real channels in one dimension, downsampled by 2.
        synthesis: The bank that undoes it.
        name: The wavelet's name.

    Returns:
        A `pywt.Wavelet`, whose filters are rounded to doubles and padded to take up any delay.

    Examples:
        >>> from certalg import FilterBank, synthesis_bank, to_pywt
        >>> haar = FilterBank([[1, 1], [1, -1]], 2)
        >>> to_pywt(haar, synthesis_bank(haar).value).rec_lo
        [0.0, 0.5, 0.5, 0.0]
    """
    (exponent, *others), filters = peak_of(analysis, synthesis), [*analysis.filters, *synthesis.filters]
    if others or len(analysis) != 2 or analysis.sampling != [[2]] or any(f != f.conjugate() for f in filters):
        raise InputError("a wavelet has two real channels in one dimension, downsampled by 2")
    filters[2:] = [f / f.ring.gens[0] ** exponent for f in filters[2:]]
    (first,), (second,) = box_of(filters[:2]), box_of(filters[2:])
    before, after = max(-first.start, second.stop - 1) | 1, max(first.stop - 1, -second.start)
    after += after % 2
    boxes = [range(-before, after + 1)] * 2 + [range(-after, before + 1)] * 2
    bank = [list(map(float, taps_of(f, [box]).values)) for f, box in zip(filters, boxes, strict=True)]
    return optional("pywt", "to_pywt").Wavelet(name, filter_bank=bank)
