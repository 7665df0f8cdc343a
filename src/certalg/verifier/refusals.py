"""The three ways in which a certificate is refused."""


class Malformed(Exception):
    """It does not follow the format."""


class TooLarge(Exception):
    """It passes a size limit."""


class Invalid(Exception):
    """It follows the format, but fails the named check."""

    def __init__(self, check: str, reason: str) -> None:
        super().__init__(reason)
        self.check = check


def require(check: str, condition: bool, reason: str) -> None:
    """Every mathematical check goes through here, under the name it has in the proofs."""
    if not condition:
        raise Invalid(check, reason)
