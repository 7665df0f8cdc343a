"""Writing certificates by hand, and finding which checks they fail."""

import json
import sys
from unittest import mock

from certalg.verifier import refusals, verify_bytes

PRODUCT = {"method": "product"}
FORGED_CHECKS = set()  # those that were seen to be the only one to refuse a certificate


def matrix(*rows, columns=None):
    """A string is a row of one entry."""
    rows = [[row] if isinstance(row, str) else list(row) for row in rows]
    return {"columns": len(rows[0]) if columns is None else columns, "rows": rows}


def order(name="grevlex", variables="xy", module="top"):
    return {"blocks": [{"order": name, "variables": list(variables)}], "module": module}


def certificate(kind, problem, answer, evidence, holds=True, variables="xy", field=0, laurent=False):
    if isinstance(field, int):
        field = {"type": "GF", "modulus": str(field)} if field else {"type": "QQ"}
    return {
        "format": "certalg-certificate",
        "version": 1,
        "kind": kind,
        "ring": {"field": field, "variables": list(variables), "laurent": laurent},
        "problem": problem,
        "holds": holds,
        "answer": answer,
        "evidence": evidence,
    }


def diagonal(*entries):
    return [[f if i == j else "0" for j in range(len(entries))] for i, f in enumerate(entries)]


def identity(size):
    return matrix(*diagonal(*"1" * size), columns=size)


def about(kind, rows, answer, evidence=PRODUCT, holds=True, problem=None, **ring):
    return certificate(kind, {"matrix": matrix(*rows), **(problem or {})}, answer, evidence, holds, **ring)


def audit(task, problem, claimed, lemmas, holds, **ring):
    stated = {"task": task, "problem": problem, "claimed": claimed}
    return certificate("audit", stated, {}, {"method": "lemmas", "lemmas": lemmas}, holds, **ring)


def verdict_of(document, expected=None):
    return verify_bytes(json.dumps(document).encode(), expected and json.dumps(expected).encode())


def assert_only_rejected_by(check, document, expected=None):
    """The named check refuses the certificate, and without that check it would pass."""
    verdict = verdict_of(document, expected)
    assert (verdict.status, verdict.check) == ("invalid", check), verdict
    require = refusals.require

    def lenient(name, condition, reason, **details):
        require(name, condition or name == check, reason, **details)

    users = [m for name, m in sys.modules.items() if name.startswith("certalg.verifier.")]
    patches = [
        mock.patch.object(module, "require", lenient) for module in users if hasattr(module, "require")
    ]
    try:
        for patch in patches:
            patch.start()
        verdict = verdict_of(document, expected)
    finally:
        mock.patch.stopall()
    assert verdict, verdict
    FORGED_CHECKS.add(check)
