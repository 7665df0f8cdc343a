"""The verdicts of many certificates, as text, JSON and JUnit XML."""

import argparse
import dataclasses
import json
from collections import Counter
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

from certalg.certificates.whole_files import write_whole
from certalg.verifier import Verdict

# The first of these that occurs gives the exit code.
_SEVERITY = ("invalid", "malformed", "error", "limit", "valid")


class JunitCase(NamedTuple):
    """`outcome` is "failure", "error" or "skipped", or None for a pass."""

    group: str
    name: str
    outcome: str | None
    kind: str
    message: str


def write_junit(path: Path, cases: list[JunitCase]) -> None:
    counts = Counter(case.outcome for case in cases)
    totals = {"tests": len(cases), "failures": counts["failure"], "errors": counts["error"]}
    suite = ElementTree.Element("testsuite", {key: str(n) for key, n in totals.items()}, name="certalg")
    for case in cases:
        element = ElementTree.SubElement(suite, "testcase", classname=case.group, name=_printable(case.name))
        if case.outcome:
            ElementTree.SubElement(element, case.outcome, type=case.kind, message=_printable(case.message))
    write_whole(path, ElementTree.tostring(suite, "utf-8", xml_declaration=True))


def report_all(verdicts: Iterable[tuple[Path, Verdict]], options: argparse.Namespace) -> int:
    counts: Counter[str] = Counter()
    cases = []
    entries = []
    for path, verdict in verdicts:
        if options.json:
            entries.append(json.dumps({"path": str(path), **dataclasses.asdict(verdict)}))
        else:
            print(_printable(f"{path}: {str(verdict).splitlines()[0]}"))
        counts[verdict.status] += 1
        outcome = None if verdict else "failure" if verdict.status == "invalid" else "error"
        cases.append(JunitCase("certalg", str(path), outcome, verdict.status, str(verdict)))
    if not options.json:
        print(
            f"{counts.total()} certificates: "
            + ", ".join(f"{counts[s]} {s}" for s in _SEVERITY[::-1] if counts[s])
        )
    if options.junit:
        write_junit(options.junit, cases)
    if options.json:  # last, so that an error is the only object that is printed
        files = ",\n".join(entries)
        print(f'{{"files": [\n{files}\n], "summary": {json.dumps({"files": counts.total(), **counts})}}}')
    return Verdict(next(status for status in _SEVERITY if counts[status]), "").exit_code


def _printable(text: str) -> str:
    """File names may hold characters that a terminal obeys and XML forbids."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)
