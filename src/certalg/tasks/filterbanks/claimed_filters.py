"""Reading claimed filters beside a given bank."""

from fractions import Fraction
from typing import Any

from certalg.algebra import Field, Matrix
from certalg.algebra.fields import Exponents
from certalg.certificates.claims import require_sampling
from certalg.errors import InputError
from certalg.models.bank import FilterBank
from certalg.tasks.filterbanks.impulse_faults import Responses


def beside_bank(bank: FilterBank, claimed: Any, *counts: int) -> tuple[FilterBank, FilterBank]:
    """The bank and the claimed filters, on one lattice and over one field."""
    if isinstance(claimed, Matrix):  # its rows could be taps or phases
        raise InputError("the claimed answer must be filters: for a matrix, use FilterBank.from_polyphase")
    if isinstance(claimed, FilterBank):
        require_sampling(claimed, bank)
        claimed = claimed.filters
    try:
        field = bank.ring.field
        stated = FilterBank(claimed, bank.lattice, field=field if not field.is_complex else None)
        field = field.join(stated.ring.field)
    except InputError as error:
        raise InputError(f"the claimed answer: {error}") from None
    if len(stated) not in counts:
        wanted = " or ".join(str(count) for count in counts if count)
        raise InputError(f"the number of claimed filters must be {wanted}, but is {len(stated)}")
    return over_field(field, bank), over_field(field, stated)


def over_field(field: Field, bank: FilterBank) -> FilterBank:
    return bank if field == bank.ring.field else FilterBank(bank.filters, bank.lattice, field=field)


def without_delay(
    analysis: FilterBank, bank: FilterBank, tolerance: Fraction = Fraction(0)
) -> tuple[FilterBank, Exponents | None, str | None]:
    """The synthesis bank without its delay, and that delay; or the bank as it is, and its fault."""
    responses = Responses(analysis, bank)
    delay = responses.best_delay()
    if fault := responses.fault_beyond(tolerance, delay):
        return bank, None, fault
    filters = [f * bank.ring.monomial(delay) for f in bank.filters]
    return FilterBank(filters, bank.lattice, field=bank.ring.field), delay, None
