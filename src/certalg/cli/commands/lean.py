"""lean."""

import argparse
import json
import sys
from functools import partial
from pathlib import Path
from typing import Any

import certalg
from certalg.certificates.whole_files import write_whole
from certalg.cli.options import Command, add_input, add_limits, certificate_in, read_standard_input
from certalg.cli.output import print_in_utf8
from certalg.cli.progress import run_watched
from certalg.cli.solving import check_outputs
from certalg.verifier.size_limits import MAX_BYTES

_SHOWN_CHARACTERS = 2000  # of Lean's refusal


def _configure(parser: argparse.ArgumentParser) -> None:
    add_input(parser, "the certificate, plain or gzipped")
    parser.add_argument("-o", "--output", type=Path, metavar="FILE", help="write the Lean file, not print it")
    parser.add_argument("--check", action="store_true", help="run Lean on it, and print Lean's verdict")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    add_limits(parser)
    parser.set_defaults(run=_run)


def _run(options: argparse.Namespace) -> int:
    from certalg.lean.running import checked_by_lean, lean_program

    check_outputs(options)
    if options.check:
        lean_program()
    read_standard_input(options, MAX_BYTES)
    exported = run_watched(partial(_export, options.file), options)
    if isinstance(exported, certalg.Verdict):
        _report(options, [str(exported)], {"status": exported.status, "message": exported.message})
        return exported.exit_code
    text, left_out = exported
    lines = [f"Left out of the theorem: {item}." for item in left_out]
    facts: dict[str, Any] = {"status": "exported", "left_out": left_out}
    if options.output:
        write_whole(options.output, text.encode())
        lines.insert(0, f"Wrote the theorem `certificate` to {options.output}.")
    elif options.json:
        facts["text"] = text
    elif not options.check:
        print_in_utf8(text)
        for line in lines:
            print(f"certalg: {line}", file=sys.stderr)
        return 0
    if not options.check:
        _report(options, lines, facts)
        return 0
    verdict = checked_by_lean(text, options.timeout, options.memory)
    if verdict.is_accepted:
        lines.append(
            f"ACCEPTED: Lean's kernel checked the theorem, on the axioms {', '.join(verdict.axioms)}."
        )
        facts |= {"status": "accepted", "axioms": verdict.axioms}
    else:
        lines.append(f"REJECTED: Lean does not accept the file.\n{verdict.output[:_SHOWN_CHARACTERS]}")
        facts |= {"status": "rejected", "message": verdict.output[:_SHOWN_CHARACTERS]}
    _report(options, lines, facts)
    return 0 if verdict.is_accepted else 1


def _export(file: Any) -> Any:
    """The Lean file, or the verifier's refusal."""
    from certalg.lean.exporting import translated

    certificate = certificate_in(file)
    verdict = certalg.verify(certificate)
    return translated(certificate) if verdict else verdict


def _report(options: argparse.Namespace, lines: list[str], facts: dict[str, Any]) -> None:
    print(json.dumps(facts) if options.json else "\n".join(lines))


COMMAND = Command(
    "lean",
    "write a certificate as a theorem that Lean 4 checks",
    ("certalg lean H.cert.json -o Claim.lean", "certalg lean H.cert.json --check"),
    _configure,
)
