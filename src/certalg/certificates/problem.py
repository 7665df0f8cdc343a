"""A problem, and the making of certificates about it."""

from dataclasses import dataclass
from typing import Any

from certalg.algebra import FunctionField, Matrix, Polynomial, Ring
from certalg.algebra.internal import internal
from certalg.certificates.certificate import Certificate
from certalg.certificates.conditions import likely_conditions, with_missing
from certalg.certificates.encoding import PRIMITIVE, dump, encode, encode_ring
from certalg.errors import LimitExceeded, Rejected, Undecided
from certalg.isolation import report
from certalg.verifier.verdict import FORMAT, VERSION, verify_bytes


@internal("bank", "certify", "document", "present")
@dataclass(frozen=True)
class Problem:
    """What a certificate is about. Make one with `certalg.problem`.

    Attributes:
        kind: The kind of certificate that answers it.
        ring: The ring that the input was read into.
        parts: The inputs as they were read, by name.
    """

    kind: str
    ring: Ring
    parts: dict[str, Any]
    _bank: Any = None  # the filter bank whose polyphase matrix this is about

    @property
    def bank(self) -> Any:
        return self._bank

    def to_bytes(self) -> bytes:
        """The JSON that `python -m certalg.verifier --expect` reads.

        Examples:
            >>> from certalg import problem
            >>> import json
            >>> json.loads(problem("left_inverse", ["x", "y"]).to_bytes())["kind"]
            'left_inverse'
        """
        return dump(self.document())

    def document(self) -> dict[str, Any]:
        ring, parts = encode_ring(self.ring), self.parts
        if self._bank is not None:
            ring["sampling"] = self._bank.lattice.encoded()
            parts = {
                name: {"analysis": self._bank.filters} if name == "matrix" else v for name, v in parts.items()
            }
        return {"kind": self.kind, "ring": ring, "problem": encode(parts, self.ring)}

    def present(self, matrix: Matrix, synthesis: bool = False) -> tuple[Any, Any]:
        """A matrix of the answer, for the caller and for the certificate: as filters if the problem has
        them.
        """
        if self._bank is None:
            return matrix, matrix
        bank = self._bank.with_polyphase(matrix, synthesis)
        return bank, {"synthesis" if synthesis else "analysis": bank.filters}

    def certify(
        self, holds: bool, answer: dict[str, Any], evidence: dict[str, Any]
    ) -> tuple[Certificate, str, tuple[Polynomial, ...]]:
        """A certificate that the verifier has accepted, in its words what that proves, and its conditions."""
        report("verifying the certificate")
        claim = encode({"holds": holds, "answer": answer, "evidence": evidence}, self.ring)
        document = {"format": FORMAT, "version": VERSION, **self.document(), **claim}
        field = self.ring.field
        conditions: list[Polynomial] = []
        if isinstance(field, FunctionField) and self.kind != "audit":
            conditions = likely_conditions(field, self.parts, answer, evidence)
            document["conditions"] = encode(conditions, self.ring)
        data = dump(document)
        verdict = verify_bytes(data)
        if verdict.missing_conditions and isinstance(field, FunctionField):
            conditions = with_missing(field, conditions, verdict.missing_conditions)
            data = dump({**document, "conditions": encode(conditions, self.ring)})
            verdict = verify_bytes(data)
        if verdict.status == "limit":
            raise LimitExceeded(f"the answer is too large to certify: {verdict.message}")
        if not verdict:
            raise Rejected(f"internal error: the verifier refused certalg's own certificate. {verdict}")
        statement = verdict.message.partition(f" Here {PRIMITIVE} is")[0]
        statement = statement.replace(f"QQ({PRIMITIVE})", str(self.ring.field))
        if not verdict.conclusive:
            raise Undecided(statement)
        return Certificate(data), statement, tuple(conditions)
