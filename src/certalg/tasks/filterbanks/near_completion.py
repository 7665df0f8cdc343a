"""Completing a bank of rounded taps with filters in doubles, for `certalg bank complete --tolerance`.

The given filters stay as they are. The certificate is about the completed bank.
"""

from dataclasses import replace
from typing import Any

from certalg.algebra import Matrix
from certalg.certificates import Result
from certalg.engines.banks.tap_arrays import TapArray, unit_of
from certalg.engines.polynomial.size_bounds import scientific
from certalg.errors import Undecided
from certalg.models.bank import FilterBank
from certalg.tasks.filterbanks.complete_bank import complete_bank
from certalg.tasks.filterbanks.complete_paraunitary import complete_paraunitary
from certalg.tasks.filterbanks.is_paraunitary import is_paraunitary
from certalg.tasks.filterbanks.near_synthesis import with_complex_doubles
from certalg.tasks.filterbanks.paraunitary_near import paraunitary_near
from certalg.tasks.filterbanks.synthesis_bank import synthesis_bank


def completed_within(bank: FilterBank, tolerance: Any) -> Result:
    """The value is the whole bank, and its `synthesis` reconstructs within the tolerance."""
    exact = complete_bank(bank)
    if exact.value is None:
        raise Undecided("no filters complete these exactly, and certalg has no search for a near completion")
    whole = _with_added_doubles(bank, exact.value.polyphase())
    result = synthesis_bank(whole, tolerance=tolerance)
    if not result:
        raise Undecided("the added filters do not survive rounding to doubles")
    return replace(result, value=whole)


def orthogonally_completed_within(bank: FilterBank, tolerance: Any) -> Result:
    """The value is the whole bank, which is paraunitary within the tolerance."""
    nearby = paraunitary_near(bank.polyphase().T, laurent=True).value.T
    square: Any = complete_paraunitary(nearby, laurent=True).value  # exactly orthonormal rows have one
    whole = _with_added_doubles(bank, square)
    result: Any = is_paraunitary(whole, tolerance=tolerance)
    if not result:
        raise Undecided(f"the best completion found is paraunitary within {scientific(result.defect)} only")
    completed: Result = replace(result, value=whole)
    return completed


def _with_added_doubles(bank: FilterBank, square: Matrix) -> FilterBank:
    bank = with_complex_doubles(bank)
    if len(bank) == len(square):
        return bank
    added = square[len(bank) :]
    unit = unit_of(added)
    rounded = TapArray.of(added / unit).exact(bank.ring) * unit
    return bank.with_polyphase(bank.polyphase().above(rounded), synthesis=False)
