"""The example programs run, and draw their pictures."""

import re
import runpy
from pathlib import Path

import pytest

EXAMPLES = Path(__file__).parents[2] / "examples"


@pytest.mark.slow
def test_an_image_is_restored_from_four_blurs(tmp_path, monkeypatch, capsys):
    picture = tmp_path / "picture.png"
    monkeypatch.setattr("sys.argv", ["four_blurs.py", str(picture)])
    runpy.run_path(str(EXAMPLES / "four_blurs.py"))
    blurred, restored = map(float, re.findall(r"([0-9.]+) grey levels", capsys.readouterr().out))
    assert restored < blurred / 3
    assert picture.read_bytes().startswith(b"\x89PNG")


def test_the_typed_script_runs(capsys):
    runpy.run_path(str(EXAMPLES / "typed_script.py"))
    assert capsys.readouterr().out.count(" valid\n") == 3
