"""A statement is what a reader believes, so those of the samples change only on purpose."""

from pathlib import Path

import pytest

from certalg.verifier import verify_file

SAMPLES = sorted((Path(__file__).parents[2] / "proofs" / "samples").glob("*.cert.json"))
LINES = Path(__file__).with_name("sample_statements.txt").read_text("utf-8").splitlines()
STATEMENTS = dict(line.split(": ", 1) for line in LINES)


@pytest.mark.parametrize("path", SAMPLES, ids=lambda path: path.name)
def test_a_sample_keeps_its_statement(path):
    assert verify_file(path).message == STATEMENTS.get(path.name), "see sample_statements.txt"
