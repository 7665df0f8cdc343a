"""Promises about the verifier as a whole."""

import ast
import json
import re
import shutil
import subprocess
import sys
from importlib.resources import files
from pathlib import Path

import jsonschema
import pytest

import certalg.verifier
from certalg.verifier.checkers import KINDS

ROOT = Path(__file__).parents[2]
FOLDER = Path(certalg.verifier.__file__).parent
NODES = [
    node for path in sorted(FOLDER.rglob("*.py")) for node in ast.walk(ast.parse(path.read_text("utf-8")))
]
SAMPLES = sorted((ROOT / "proofs" / "samples").glob("*.cert.json"))
SCHEMA = json.loads(files("certalg.certificates").joinpath("certificate.schema.json").read_text("utf-8"))


def checks_in_code():
    calls = [
        node for node in NODES if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "require"
    ]
    return {ast.literal_eval(call.args[0]) for call in calls}


def test_the_proofs_list_exactly_the_checks():
    text = "".join(path.read_text("utf-8") for path in (ROOT / "proofs").glob("*.md"))
    assert set(re.findall(r"^\| `([a-z_]+\.[a-z_]+)` \|", text, re.MULTILINE)) == checks_in_code()


def test_imports_are_the_standard_library_and_flint():
    names = [alias.name for node in NODES if isinstance(node, ast.Import) for alias in node.names]
    names += [node.module for node in NODES if isinstance(node, ast.ImportFrom) and not node.level]
    assert {name.split(".")[0] for name in names} - (sys.stdlib_module_names - {"random", "secrets"}) == {
        "flint"
    }


def test_no_floats_and_no_asserts():
    assert not [node for node in NODES if isinstance(node, ast.Assert)]
    assert not [node for node in NODES if isinstance(getattr(node, "value", None), float | complex)]
    assert not [node for node in NODES if isinstance(node, ast.Name) and node.id in ("float", "complex")]


def test_it_runs_when_copied_alone(tmp_path):
    shutil.copytree(FOLDER, tmp_path / "alone")
    script = (
        "import runpy, sys; sys.modules['certalg'] = None; runpy.run_module('alone', run_name='__main__')"
    )
    done = subprocess.run([sys.executable, "-c", script, SAMPLES[0]], cwd=tmp_path, capture_output=True)
    assert (done.returncode, done.stdout[:6]) == (0, b"VALID:")


def test_its_command_loads_no_other_code():
    command = [sys.executable, "-X", "importtime", "-m", "certalg.verifier", SAMPLES[0]]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0
    # `moves` holds the names of earlier releases' modules, and loads nothing until one is asked for.
    assert set(re.findall(r"certalg\.(\w+)", done.stderr)) == {"verifier", "version", "moves"}


@pytest.mark.parametrize("path", SAMPLES, ids=lambda path: path.name)
def test_sample(path):
    verdict = certalg.verifier.verify_file(path)
    assert verdict, verdict
    assert path.name.startswith(f"{verdict.kind}-{'yes' if verdict.holds else 'no'}")
    document = json.loads(path.read_bytes())
    validator = jsonschema.Draft202012Validator(SCHEMA)
    validator.validate(document)
    for part in ("problem", "answer", "evidence"):
        assert not validator.is_valid({**document, part: {**document[part], "unknown": 1}})


def test_each_kind_has_a_sample_and_a_schema():
    assert (
        {path.name.split("-")[0] for path in SAMPLES}
        == set(KINDS)
        == set(SCHEMA["properties"]["kind"]["enum"])
    )


@pytest.mark.parametrize("kind", KINDS.values(), ids=KINDS)
def test_each_kind_is_on_its_page(kind):
    assert f"`{kind.name}`" in (ROOT / "proofs" / kind.page).read_text("utf-8")
    assert re.search(rf"\({kind.page}\).*`{kind.name}`", (ROOT / "proofs" / "README.md").read_text("utf-8"))


# These are also plain words, names of fields, or the first part of the names of checks.
COMMON_WORDS = {"audit", "complete", "dimension", "divisor", "elimination", "groebner", "lift", "syzygies"}
COMMON_WORDS |= {"intersection", "minimum", "quotient", "solve"}


@pytest.mark.parametrize("name", sorted(set(KINDS) - COMMON_WORDS))
def test_a_kind_is_named_in_one_file(name):
    pattern = re.compile(rf"{name}(?![a-z])", re.IGNORECASE)
    naming = [
        path.name for path in FOLDER.rglob("*.py") if pattern.search(path.name + path.read_text("utf-8"))
    ]
    assert len(naming) == 1, naming


def test_the_pages_name_files_that_exist():
    text = "".join(path.read_text("utf-8") for path in (ROOT / "proofs").glob("*.md"))
    assert [name for name in re.findall(r"`verifier/(\S+\.py)`", text) if not (FOLDER / name).exists()] == []
