"""What a checker is given, and the record that describes a kind of certificate."""

from collections.abc import Callable
from typing import Any, NamedTuple

from .arithmetic.laurent_polynomials import Ring
from .document import Node

Problem = dict[str, Any]  # the parts of a problem by name, as values that compare with ==


class Claim(NamedTuple):
    """What a certificate says about its problem. The answer and the evidence are not read yet."""

    ring: Ring
    holds: bool
    answer: Node
    evidence: Node

    def require_plain_evidence(self, method: str) -> None:
        """For an answer that is its own evidence: there is the method, and nothing else."""
        self.evidence.method(method)
        self.evidence.fields("method")

    def require_yes(self) -> None:
        if not self.holds:
            Node(self.holds, place="holds").refuse("this kind of certificate has no negative form")


class WeakRefutation(NamedTuple):
    """A true statement in a certificate for no, which is less than the negation of the kind's yes.

    Such certificates stay valid, but certalg writes none, and no audit may rest on one.
    """

    statement: str
    left_open: str


class AuditRule(NamedTuple):
    """How to judge an answer that came without evidence. See proofs/audit.md.

    `is_right` takes the claimed answer as a Claim, then the audit's lemmas, then the parts of the problem.
    `criterion` takes the parts of the problem, and says what a right answer is, with all that the verdict
    depends on: the shape, the order, the convention or the tolerance. Its words follow "a right answer".
    """

    is_right: Callable[..., bool]
    criterion: Callable[..., str]


class Kind(NamedTuple):
    """One question, and how to check a certificate for it.

    `read` reads the problem. `check` takes the claim and the parts of the problem, and either refuses the
    certificate or returns in words what it proves. `page` is the file in proofs/ that says why.
    `audit` is None if only a bare yes or no can be audited. A kind `is_algebraic` if it may be asked over
    rational functions. Its checks then record what they take not to be zero; see proofs/parameters.md.
    """

    name: str
    read: Callable[[Node, Ring], Problem]
    check: Callable[..., str | WeakRefutation]
    page: str
    audit: AuditRule | None = None
    is_algebraic: bool = False
