"""show."""

import argparse
import json
from functools import partial
from typing import Any

import certalg
from certalg.algebra import Ring
from certalg.certificates.decoding import decode_matrix, decode_ring
from certalg.cli.options import (
    Command,
    add_input,
    add_limits,
    add_output,
    certificate_in,
    read_standard_input,
)
from certalg.cli.output import Report, print_answer
from certalg.cli.progress import run_watched
from certalg.verifier.size_limits import MAX_BYTES


def _configure(parser: argparse.ArgumentParser) -> None:
    add_input(parser, "the certificate, plain or gzipped")
    add_output(parser, certificate=False)
    add_limits(parser)
    parser.set_defaults(run=_run)


def _run(options: argparse.Namespace) -> int:
    read_standard_input(options, MAX_BYTES)
    code, text = run_watched(partial(_show, options), options)
    print_answer(text, options)
    return code


def _show(options: argparse.Namespace) -> tuple[int, str]:
    certificate = certificate_in(options.file)
    verdict = certalg.verify(certificate)
    facts = {name: getattr(verdict, name) for name in ("status", "message", "check", "kind", "holds")}
    ring = None
    sections: dict[str, Any] = {}
    if verdict:
        document = certificate.to_dict()
        ring = decode_ring(document["ring"])
        for part in ("problem", "answer"):
            sections |= {f"{part}_{name}": _value(v, ring, options) for name, v in document[part].items()}
    return verdict.exit_code, Report(str(verdict).splitlines()[0], ring, sections, facts).render(options)


def _value(value: Any, ring: Ring, options: argparse.Namespace) -> Any:
    if _is_matrix(value):
        return decode_matrix(value, ring)
    if isinstance(value, list) and value and all(map(_is_matrix, value)):
        return [decode_matrix(item, ring) for item in value]
    if options.json or value is None:
        return value
    return json.dumps(value, ensure_ascii=False).replace('"', "")


def _is_matrix(value: Any) -> bool:
    return isinstance(value, dict) and value.keys() == {"columns", "rows"}


COMMAND = Command(
    "show",
    "check a certificate, and print its problem and answer",
    ("certalg show H.cert.json", "certalg show H.cert.json --latex > answer.tex"),
    _configure,
)
