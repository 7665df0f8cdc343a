import io
import sys
from pathlib import Path

import pytest

from certalg.cli import main


@pytest.fixture
def run(tmp_path, monkeypatch, capsys, quick_children):
    """Run the command in an empty folder: run(arguments, name=content) gives code, output and errors."""
    monkeypatch.chdir(tmp_path)

    def call(*arguments, stdin=b"", **files):
        for name, content in files.items():
            Path(name).write_text(content, "utf-8")
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin)))
        try:
            code = main([str(argument) for argument in arguments])
        except SystemExit as stop:
            code = stop.code
        return code, *capsys.readouterr()

    return call
