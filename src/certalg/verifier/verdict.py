"""From the bytes of a certificate to a verdict."""

import json
from dataclasses import dataclass
from os import PathLike
from typing import Any

from .arithmetic.laurent_polynomials import Ring
from .checkers import KINDS
from .claim import Claim, WeakRefutation
from .document import Node, load
from .refusals import Invalid, Malformed, TooLarge, require
from .size_limits import MAX_BYTES
from .syntax.polynomial_notation import read_ring

FORMAT = "certalg-certificate"
VERSION = 1
_EXIT_CODES = {"valid": 0, "invalid": 1, "malformed": 2, "limit": 3, "error": 4}


@dataclass(frozen=True)
class Verdict:
    """Truthy only when the certificate proves its claim, be that a yes or a no.

    `status` is "valid", "invalid", "malformed" or "limit". `message` is the proved statement, or the
    reason for refusal, and `check` names the failed check. `kind`, `holds` and `problem` (the
    problem as it was read, shortened) are set only when the certificate is valid. `conclusive` is
    false for a valid no that proves less than the negation of a yes; its message says what is left open.
    """

    status: str
    message: str
    check: str | None = None
    kind: str | None = None
    holds: bool | None = None
    problem: tuple[str, ...] = ()
    conclusive: bool = True

    def __bool__(self) -> bool:
        return self.status == "valid"

    @property
    def exit_code(self) -> int:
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
        return Verdict("invalid", str(refusal), refusal.check)
    except Malformed as refusal:
        return Verdict("malformed", str(refusal))
    except TooLarge as refusal:
        return Verdict("limit", str(refusal))
    except MemoryError:
        return Verdict("limit", "out of memory")


def _verify(document: Node, expected: bytes | None) -> Verdict:
    document.field("format").choice((FORMAT,))
    version = document.field("version")
    if version.integer() != VERSION:
        version.refuse(f"unknown version {version.value}; this verifier reads version {VERSION}")
    fields = document.fields("format", "version", "kind", "ring", "problem", "holds", "answer", "evidence")
    kind, ring, problem = _read_problem(*fields[2:5])
    if expected is not None:
        wanted = Node(load(expected).value, "expected").fields("kind", "ring", "problem")
        difference = _difference((kind, ring, problem), _read_problem(*wanted))
        require("problem.expected", not difference, f"the certificate is about another problem: {difference}")
    claim = Claim(ring, fields[5].boolean(), *fields[6:])
    statement = KINDS[kind].check(claim, **problem)
    conclusive = not isinstance(statement, WeakRefutation)
    if isinstance(statement, WeakRefutation):
        statement = f"{statement.statement}. That leaves open {statement.left_open}"
    shown = tuple(f"{name}: {_shorten(value)}" for name, value in fields[4].value.items() if name != "order")
    legend = f" Here {ring.field}." if ring.field else ""
    return Verdict("valid", f"Over {ring}, {statement}.{legend}", None, kind, claim.holds, shown, conclusive)


def _read_problem(kind: Node, ring_node: Node, problem: Node) -> tuple[str, Ring, dict[str, Any]]:
    name, ring = kind.choice(KINDS), read_ring(ring_node)
    return name, ring, KINDS[name].read(problem, ring)


def _difference(found: tuple[str, Ring, dict[str, Any]], wanted: tuple[str, Ring, dict[str, Any]]) -> str:
    (kind, ring, problem), (wanted_kind, wanted_ring, wanted_problem) = found, wanted
    if kind != wanted_kind:
        return f"its kind is {kind}, not {wanted_kind}"
    if str(ring) != str(wanted_ring):
        return f"it is over {ring}, not {wanted_ring}"
    if str(ring.field) != str(wanted_ring.field):
        return f"in its field {ring.field}, but in yours {wanted_ring.field}"
    return next((f"they differ in {name!r}" for name in problem if problem[name] != wanted_problem[name]), "")


def _shorten(value: Any) -> str:
    rows = value["rows"] if isinstance(value, dict) and "rows" in value else value
    text = json.dumps(rows, ensure_ascii=False).replace('"', "")
    return text if len(text) <= 400 else f"{text[:380]} ... ({len(text)} characters)"
