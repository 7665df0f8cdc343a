"""Checking the filter bank that a task is given, and stating a problem about it."""

from typing import Any

from certalg.certificates import Problem
from certalg.errors import InputError
from certalg.models.bank import FilterBank


def bank_problem(kind: str, bank: FilterBank, **parts: Any) -> Problem:
    return Problem(kind, bank.ring, {"matrix": bank.polyphase(), **parts}, bank)


def checked_bank(bank: Any) -> FilterBank:
    if not isinstance(bank, FilterBank):
        raise InputError(f"expected a FilterBank(filters, sampling), not a {type(bank).__name__}")
    return bank


def enough_channels(bank: Any) -> FilterBank:
    checked = checked_bank(bank)
    if len(checked) < checked.lattice.size:
        raise InputError(
            f"too few channels: {len(checked)} cannot hold a signal on a lattice with "
            f"{checked.lattice.size} cosets; complete the bank first"
        )
    return checked
