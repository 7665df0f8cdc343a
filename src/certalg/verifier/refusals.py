"""The three ways in which a certificate is refused."""

from collections.abc import Sequence

from .size_limits import MAX_PRODUCT_BYTES


class Malformed(Exception):
    """It does not follow the format."""


class TooLarge(Exception):
    """It passes a size limit."""


class Invalid(Exception):
    """It follows the format, but fails the named check."""

    def __init__(self, check: str, reason: str, missing: Sequence[str] = ()) -> None:
        super().__init__(reason)
        self.check = check
        self.missing = tuple(missing)


def require(check: str, condition: bool, reason: str, *, missing: Sequence[str] = ()) -> None:
    """Every mathematical check goes through here, under the name it has in the proofs.

    A check with several conditions calls this once for each. `missing` is what would make it pass.
    """
    if not condition:
        raise Invalid(check, reason, missing)


def require_room(estimated_bytes: int) -> None:
    """FLINT ends the process when memory runs out, so refuse first. No proof depends on an estimate."""
    if estimated_bytes > MAX_PRODUCT_BYTES:
        raise TooLarge(f"a product could take more than {MAX_PRODUCT_BYTES >> 20} MB")
