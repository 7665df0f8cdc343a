"""Installed outside the checkout, the package does its main job."""

import os
import re
import runpy
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from typeguard import TypeCheckError

import certalg
from certalg.extras import PACKAGES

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
    call(site / "bin" / "certalg", "lean", "c.json", "-o", "c.lean", **options)
    assert "theorem" in (tmp_path / "c.lean").read_text("utf-8")
    assert data_files(site) == data_files(ROOT / "src") >= {"py.typed", "certificate.schema.json"}


def data_files(folder):
    files = (path for path in (folder / "certalg").rglob("*") if path.is_file())
    return {path.name for path in files if path.suffix not in (".py", ".pyc")}


def test_a_missing_extra_is_named_and_the_rest_works(tmp_path):
    messages = call(sys.executable, Path(__file__).with_name("without_extras.py"), cwd=tmp_path)
    assert set(re.findall(r"the extra '(\w+)'", messages)) == set(PACKAGES)


def test_the_install_commands_match_the_extras():
    extras = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["optional-dependencies"]
    assert {name: tuple(need.partition(">")[0] for need in extras[name]) for name in PACKAGES} == PACKAGES


def test_importing_loads_nothing_heavy():
    script = "import certalg, sys; certalg.left_inverse(['x']); print({'sympy', 'numpy'} & set(sys.modules))"
    assert call(sys.executable, "-c", script).strip() == "set()"


def test_the_tests_run_under_typeguard():
    with pytest.raises(TypeCheckError):
        certalg.Certificate.load(0.5)


def test_every_dependency_has_a_lowest_version():
    lowest_versions = runpy.run_path(str(ROOT / "tools" / "lowest_versions.py"))["lowest_versions"]
    text = (ROOT / "pyproject.toml").read_text("utf-8")
    pins = dict(pin.split("==") for pin in lowest_versions(text))
    assert {"python-flint", "clarabel", "mkdocstrings", "hatchling"} <= pins.keys()
    assert f'"numpy>={pins["numpy"]}"' in text
    with pytest.raises(ValueError, match="numpy has no lower bound"):
        lowest_versions(text.replace(f"numpy>={pins['numpy']}", "numpy"))
