"""The examples in the README, the docs and the docstrings run, and print what they show."""

import doctest
import importlib
import os
import pkgutil
import re
import runpy
import shutil
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest
from PIL import Image

import certalg

ROOT = Path(__file__).parents[2]
PAGES = [*sorted(ROOT.glob("*.md")), *sorted(ROOT.glob("docs/*.md")), *sorted(ROOT.glob("proofs/*.md"))]
MODULES = [m.name for m in pkgutil.walk_packages(certalg.__path__, "certalg.") if "__main__" not in m.name]
FLAGS = doctest.NORMALIZE_WHITESPACE | doctest.ELLIPSIS


def blocks(page, language):
    return "\n".join(
        re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.MULTILINE | re.DOTALL)
    )


def pages_with(language):
    return pytest.mark.parametrize(
        "page", [p for p in PAGES if blocks(p, language)], ids=lambda page: page.name
    )


@pytest.fixture
def folder(tmp_path, monkeypatch):
    for name in ("examples", "proofs"):
        shutil.copytree(ROOT / name, tmp_path / name)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")


@pages_with("pycon")
def test_python_examples(page, folder):
    test = doctest.DocTestParser().get_doctest(blocks(page, "pycon"), {}, page.name, str(page), 0)
    assert doctest.DocTestRunner(optionflags=FLAGS).run(test).failed == 0


@pytest.mark.slow
@pages_with("console")
def test_shell_examples(page, folder):
    for example in re.split(r"^\$ ", blocks(page, "console"), flags=re.MULTILINE)[1:]:
        command, _, shown = example.partition("\n")
        done = subprocess.run(
            command, shell=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
        )
        assert doctest.OutputChecker().check_output(shown.strip(), done.stdout.strip(), FLAGS), done.stdout


def test_docstrings(folder):
    results = [doctest.testmod(importlib.import_module(name), optionflags=FLAGS) for name in MODULES]
    assert sum(result.failed for result in results) == 0 < sum(result.attempted for result in results)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    targets = re.findall(r"\]\((?!https?:)([^)#\s]+\.\w+|[^)#\s]+/)(?:#[^)]*)?\)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_front_page_leads_to_every_page():
    linked = set(re.findall(r"\]\(([\w-]+\.md)", (ROOT / "docs" / "index.md").read_text("utf-8")))
    assert {page.name for page in ROOT.glob("docs/*.md")} - linked == {"index.md"}


def test_the_reference_covers_the_public_names():
    text = (ROOT / "docs" / "reference.md").read_text("utf-8")
    assert [name for name in certalg.__all__ if not re.search(rf"`{name}\b", text)] == []
    assert all(getattr(certalg, name) for name in certalg.__all__)


@pytest.mark.slow
def test_one_script_draws_every_picture(tmp_path, monkeypatch):
    monkeypatch.setattr("sys.argv", ["draw_pictures.py", str(tmp_path)])
    runpy.run_path(str(ROOT / "tools" / "draw_pictures.py"), run_name="__main__")
    kept = ROOT / "docs" / "pictures"
    assert {path.name for path in tmp_path.iterdir()} == {path.name for path in kept.iterdir()}
    for path in tmp_path.iterdir():
        with Image.open(path) as drawn, Image.open(kept / path.name) as shown:
            assert drawn.size == shown.size
            assert len(drawn.getcolors()) > 16
        assert path.stat().st_size < 100_000


@pytest.mark.parametrize(
    ("page", "written", "built"),
    [
        ("docs/trust.md", "[a](../proofs/gain.md#top)", "[a](proofs/gain.md#top)"),
        ("proofs/gain.md", "[a](../docs/trust.md)", "[a](../trust.md)"),
        ("CONTRIBUTING.md", "[a](tools/fuzz.py)", "[a](repository/tools/fuzz.py.md)"),
        ("docs/trust.md", "[a](missing.md) `f[0](../LICENSE)`", "[a](missing.md) `f[0](../LICENSE)`"),
    ],
)
def test_links_of_the_repository_become_links_of_the_site(page, written, built):
    pytest.importorskip("latex2mathml", reason="needs certalg[docs]")
    hooks = runpy.run_path(str(ROOT / "tools" / "site_hooks.py"))
    file = SimpleNamespace(abs_src_path=ROOT / page, src_uri=hooks["site_uri"](ROOT / page))
    assert hooks["on_page_markdown"](written, SimpleNamespace(file=file)) == built
