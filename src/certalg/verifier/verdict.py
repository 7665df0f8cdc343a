"""From the bytes of a certificate to a verdict. See proofs/README.md."""

import json
from dataclasses import dataclass, field
from os import PathLike
from typing import Any

from .checkers import KINDS
from .checkers.specialization import check_conditions, require_parameters_allowed
from .claim import Claim, WeakRefutation
from .document import Node, load
from .names import spellings
from .refusals import Invalid, Malformed, TooLarge, require
from .size_limits import MAX_BYTES
from .syntax.ring_notation import read_ring

FORMAT = "certalg-certificate"
VERSION = 1
_EXIT_CODES = {"valid": 0, "invalid": 1, "malformed": 2, "limit": 3, "error": 4}


@dataclass(frozen=True)
class Verdict:
    """What the verifier says of a certificate. It is truthy only when the claim is proved, be that a yes or a
    no.

    Attributes:
        status: "valid", "invalid", "malformed" or "limit"; or "error", where the process that checked failed.
        message: The proved statement, or the reason for refusal.
        check: The name of the failed check, if any.
        kind: The kind of claim. It is set only when the certificate is valid, as are the next two.
        holds: Whether the claim is a yes.
        problem: The problem as it was read, shortened.
        conclusive: False for a valid no that proves less than the negation of a yes. Its message says what is
            left open.
        missing_conditions: If the conditions on the parameters do not suffice, those that would make them.
    """

    status: str
    message: str
    check: str | None = None
    kind: str | None = None
    holds: bool | None = None
    problem: tuple[str, ...] = ()
    conclusive: bool = True
    missing_conditions: tuple[str, ...] = field(default=(), repr=False)

    def __bool__(self) -> bool:
        return self.status == "valid"

    @property
    def exit_code(self) -> int:
        """What the command exits with for this status: 0 to 4, in the order listed for `status`."""
        return _EXIT_CODES[self.status]

    def __str__(self) -> str:
        failed = f"check {self.check} failed: " if self.check else ""
        return "\n  ".join([f"{self.status.upper()}: {failed}{self.message}", *self.problem])


def verify_file(path: str | PathLike[str], expected: bytes | None = None) -> Verdict:
    with open(path, "rb") as file:
        return verify_bytes(file.read(MAX_BYTES + 1), expected)


def verify_bytes(data: bytes, expected: bytes | None = None) -> Verdict:
    """`expected` is JSON with the fields kind, ring and problem that the certificate must have."""
    try:
        return _verify(load(data), expected)
    except Invalid as refusal:
        return Verdict("invalid", str(refusal), check=refusal.check, missing_conditions=refusal.missing)
    except Malformed as refusal:
        return Verdict("malformed", str(refusal))
    except TooLarge as refusal:
        return Verdict("limit", str(refusal))
    except MemoryError:
        return Verdict("limit", "out of memory")


class _Question:
    """The kind, the ring and the problem of a document."""

    def __init__(self, document: Node) -> None:
        self.kind = KINDS[document.field("kind").choice(KINDS)]
        self.ring = read_ring(document.field("ring"))
        require_parameters_allowed(self.kind, self.ring, document.field("kind"))
        self.problem = self.kind.read(document.field("problem"), self.ring)


def _verify(document: Node, expected: bytes | None) -> Verdict:
    _require_format(document)
    question = _Question(document)
    if expected is not None:
        _require_question(question, expected)
    claim = Claim(
        ring=question.ring,
        holds=document.field("holds").boolean(),
        answer=document.field("answer"),
        evidence=document.field("evidence"),
    )
    proved = question.kind.check(claim, **question.problem)
    statement = _statement(question, proved)
    if document.has("conditions"):
        if question.kind.name == "audit":
            document.field("conditions").refuse("an audit makes no claim about values of the parameters")
        statement += " " + check_conditions(document.field("conditions"), question.ring)
    return Verdict(
        status="valid",
        message=statement,
        kind=question.kind.name,
        holds=claim.holds,
        problem=_summary(document.field("problem")),
        conclusive=not isinstance(proved, WeakRefutation),
    )


def _require_format(document: Node) -> None:
    document.field("format").choice((FORMAT,))
    version = document.field("version")
    if version.integer() != VERSION:
        version.refuse(f"unknown version {version.value}; this verifier reads version {VERSION}")
    optional = ["conditions"] if document.has("conditions") else []
    document.fields("format", "version", "kind", "ring", "problem", "holds", "answer", "evidence", *optional)


def _require_question(found: _Question, expected: bytes) -> None:
    """Check that the certificate answers the caller's question."""
    document = Node(load(expected).value, place="expected")
    document.fields("kind", "ring", "problem")
    difference = _difference(found, _Question(document))
    require("problem.expected", difference is None, f"the certificate is about another problem: {difference}")


def _difference(found: _Question, wanted: _Question) -> str | None:
    """The first difference in words, if there is one. The text of a ring or a field determines it."""
    if found.kind.name != wanted.kind.name:
        return f"its kind is {found.kind.name}, not {wanted.kind.name}"
    if str(found.ring) != str(wanted.ring):
        return f"it is over {found.ring}, not {wanted.ring}"
    if str(found.ring.field) != str(wanted.ring.field):
        return f"in its field {found.ring.field}, but in yours {wanted.ring.field}"
    for name, value in found.problem.items():
        if value != wanted.problem[name]:
            return f"they differ in {name!r}"
    return None


def _statement(question: _Question, proved: str | WeakRefutation) -> str:
    if isinstance(proved, WeakRefutation):
        proved = f"{proved.statement}. That leaves open {proved.left_open}"
    sentences = [f"Over {question.ring}, {proved}.", *spellings(question.ring.names)]
    if question.ring.field:
        sentences.append(f"Here {question.ring.field}.")
    return " ".join(sentences)


def _summary(problem: Node) -> tuple[str, ...]:
    """A line for each part of the problem. The statement itself names the order."""
    return tuple(f"{name}: {_shorten(value)}" for name, value in problem.value.items() if name != "order")


def _shorten(value: Any) -> str:
    if isinstance(value, dict) and "rows" in value:
        value = value["rows"]
    text = json.dumps(value, ensure_ascii=False).replace('"', "")
    if len(text) > 400:
        text = f"{text[:380]} ... ({len(text)} characters)"
    return "".join(character if character.isprintable() else ascii(character)[1:-1] for character in text)
