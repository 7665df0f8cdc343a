"""Installed outside the checkout, the package does its main job."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from typeguard import TypeCheckError

import certalg

ROOT = Path(__file__).parents[2]


def call(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def wheel(folder):
    call(sys.executable, "-m", "build", "--no-isolation", "--outdir", folder, ROOT)
    return next(folder.glob("*.whl"))


def git_url(folder):
    if not (shutil.which("git") and (ROOT / ".git").exists()):
        pytest.skip("needs git and a git checkout")
    return f"git+{ROOT.as_uri()}"


@pytest.mark.slow
@pytest.mark.parametrize("source", [wheel, git_url])
def test_main_job(source, tmp_path):
    site = tmp_path / "site"
    offline = ["--no-deps", "--no-index", "--no-build-isolation"]
    call(sys.executable, "-m", "pip", "install", *offline, "--target", site, source(tmp_path))
    options = {"cwd": tmp_path, "env": {**os.environ, "PYTHONPATH": str(site)}}
    assert str(site) in call(sys.executable, "-c", "import certalg; print(certalg.__file__)", **options)
    call(site / "bin" / "certalg", "inverse", ROOT / "examples" / "polyphase.txt", "-o", "c.json", **options)
    assert call(site / "bin" / "certalg", "verify", "c.json", **options).startswith("VALID")
    assert (site / "certalg" / "py.typed").exists()


def test_importing_loads_nothing_heavy():
    script = "import certalg, sys; certalg.left_inverse(['x']); print({'sympy', 'numpy'} & set(sys.modules))"
    assert call(sys.executable, "-c", script).strip() == "set()"


def test_the_tests_run_under_typeguard():
    with pytest.raises(TypeCheckError):
        certalg.Certificate.load(0.5)
