"""The verdicts of many certificates, as text, JSON and JUnit XML."""

import argparse
import dataclasses
import json
from collections import Counter
from collections.abc import Iterable
from pathlib import Path
from xml.etree import ElementTree

from certalg.certificates.whole_files import write_whole
from certalg.verifier import Verdict

# The first of these that occurs gives the exit code.
_SEVERITY = ("invalid", "malformed", "error", "limit", "valid")


def report_all(verdicts: Iterable[tuple[Path, Verdict]], options: argparse.Namespace) -> int:
    counts: Counter[str] = Counter()
    suite = ElementTree.Element("testsuite", name="certalg")
    entries = []
    for path, verdict in verdicts:
        if options.json:
            entries.append(json.dumps({"path": str(path), **dataclasses.asdict(verdict)}))
        else:
            print(_printable(f"{path}: {str(verdict).splitlines()[0]}"))
        counts[verdict.status] += 1
        if options.junit:
            case = ElementTree.SubElement(suite, "testcase", classname="certalg", name=_printable(str(path)))
            if not verdict:
                tag = "failure" if verdict.status == "invalid" else "error"
                ElementTree.SubElement(case, tag, type=verdict.status, message=_printable(str(verdict)))
    if not options.json:
        print(
            f"{counts.total()} certificates: "
            + ", ".join(f"{counts[s]} {s}" for s in _SEVERITY[::-1] if counts[s])
        )
    if options.junit:
        errors = counts.total() - counts["valid"] - counts["invalid"]
        suite.attrib.update(tests=str(counts.total()), failures=str(counts["invalid"]), errors=str(errors))
        write_whole(options.junit, ElementTree.tostring(suite, "utf-8", xml_declaration=True))
    if options.json:  # last, so that an error is the only object that is printed
        files = ",\n".join(entries)
        print(f'{{"files": [\n{files}\n], "summary": {json.dumps({"files": counts.total(), **counts})}}}')
    return Verdict(next(status for status in _SEVERITY if counts[status]), "").exit_code


def _printable(text: str) -> str:
    """File names may hold characters that a terminal obeys and XML forbids."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)
