"""What a checker is given."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from .arithmetic.laurent_polynomials import Ring
from .document import Node


@dataclass(frozen=True)
class Claim:
    ring: Ring
    holds: bool
    answer: Node
    evidence: Node

    def method(self, *known: str) -> str:
        return self.evidence.field("method").choice(known)

    def plain_evidence(self, method: str) -> None:
        """For an answer that is its own evidence."""
        self.method(method)
        self.evidence.fields("method")

    def require_yes(self) -> None:
        if not self.holds:
            Node(False, "holds").refuse("this kind of certificate has no negative form")


@dataclass(frozen=True)
class WeakRefutation:
    """A true statement in a certificate for no, which is less than the negation of the kind's yes.

    Such certificates stay valid, but certalg writes none, and no audit may rest on one.
    """

    statement: str
    left_open: str


@dataclass(frozen=True)
class Kind:
    """`read` turns the problem into values that compare with ==. `check` takes the claim and those
    values, and either refuses the certificate or returns in words what it proves."""

    read: Callable[[Node, Ring], dict[str, Any]]
    check: Callable[..., str | WeakRefutation]
