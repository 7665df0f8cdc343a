"""What the audit rules of all kinds share. See proofs/audit.md.

A rule decides from the problem and the claimed answer whether that answer is right. It may rely on lemmas:
certificates on problems that the rule itself states. A lemma that fails makes the audit invalid, and never
makes the answer wrong.

A rule reads the whole claimed answer before it judges any of it. A valid verdict shows that answer, and
must not show text that nothing has read.
"""

from collections.abc import Callable
from typing import Any

from ..arithmetic.laurent_polynomials import Ring
from ..claim import AuditRule, Claim, Kind, WeakRefutation
from ..document import Node
from ..refusals import Invalid, require


class Lemmas:
    """The lemmas in an audit's evidence. A rule takes them in order, and must use them all."""

    def __init__(self, ring: Ring, evidence: Node) -> None:
        (listed,) = evidence.beside_method("lemmas")
        self._ring = ring
        self._evidence = evidence
        self._unused = iter(listed.items())
        self.last_statement = ""

    def take(self) -> Node:
        """The next lemma, unchecked."""
        lemma = next(self._unused, None)
        if lemma is None:
            self._evidence.refuse("a lemma is missing")
        return lemma

    def prove(self, kind: Kind, **problem: Any) -> Claim:
        """Check the next lemma as a certificate on this problem. It may be a yes or a no."""
        return self.check(self.take(), kind, **problem)

    def check(self, taken: Node, kind: Kind, /, **problem: Any) -> Claim:
        """The same for a lemma that is taken already, where its form tells the rule which kind it is of."""
        holds, answer, evidence = taken.fields("holds", "answer", "evidence")
        lemma = Claim(self._ring, holds.boolean(), answer, evidence)
        proved = kind.check(lemma, **problem)
        is_conclusive = not isinstance(proved, WeakRefutation)
        require("audit.conclusive", is_conclusive, f"a lemma leaves the question of {kind.name} open")
        self.last_statement = str(proved)
        return lemma

    def require_all_used(self) -> None:
        spare = next(self._unused, None)
        if spare is not None:
            spare.refuse("this lemma is not needed")


def passes(check: Callable[[], Any], *, deciding: str = "") -> bool:
    """Whether the checks pass. A failure counts as a no only if the name of its check starts with `deciding`.

    Any other failure is one of the evidence, and refuses the certificate.
    """
    try:
        check()
    except Invalid as refusal:
        if not refusal.check.startswith(deciding):
            raise
        return False
    return True


def self_evident(check: Callable[..., Any], criterion: Callable[..., str]) -> AuditRule:
    """The rule for a kind whose yes has no evidence, so that its checks define a right answer."""

    def is_right(claimed: Claim, lemmas: Lemmas, **problem: Any) -> bool:
        return passes(lambda: check(claimed, **problem))

    return AuditRule(is_right, criterion)


def evident_after_lemma(
    check: Callable[..., Any], criterion: Callable[..., str], *, deciding: str
) -> AuditRule:
    """The rule for a kind whose evidence does not depend on the answer.

    The one lemma is that evidence. Once it has passed, the checks whose names start with `deciding`
    define a right answer.
    """

    def is_right(claimed: Claim, lemmas: Lemmas, **problem: Any) -> bool:
        supported = Claim(claimed.ring, holds=True, answer=claimed.answer, evidence=lemmas.take())
        return passes(lambda: check(supported, **problem), deciding=deciding)

    return AuditRule(is_right, criterion)
