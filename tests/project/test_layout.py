"""The shape of the source."""

import ast
import re
from pathlib import Path

import pytest
from typeguard import TypeCheckError

import certalg
from certalg.algebra.ring import natural_key
from certalg.tasks.index import all_tasks

ROOT = Path(__file__).parents[2]
SOURCES = [path for path in (ROOT / "src" / "certalg").rglob("*") if path.suffix in (".py", ".json")]
CLASSES = [value for name in certalg.__all__ if hasattr(value := getattr(certalg, name), "__internal__")]


# These are also the names of methods and fields in certificates, and words of Singular and Macaulay2.
HOMONYMS = {"complete", "eliminate", "groebner", "lift", "quotient", "syzygies"}


def names_in(path):
    """The strings in a file, by which tables and branches name a task. A call of its function is none."""
    text = path.read_text("utf-8")
    if path.suffix == ".json":
        return set(re.findall(r'"(\w+)"', text))
    strings = {node.value for node in ast.walk(ast.parse(text)) if isinstance(node, ast.Constant)}
    as_kinds = re.findall(
        r'(?:\bname=|kind [!=]= |Problem\(|_problem\(|Case\(|^    \()"(\w+)"', text, re.MULTILINE
    )
    return strings if path.name == "__init__.py" else strings - HOMONYMS | set(as_kinds)


def test_a_task_is_named_in_few_files():
    """Those are its module, the exports, its checker, the schema and the export to Lean."""
    names = {path: names_in(path) for path in SOURCES}
    naming = {task.name: [path.name for path in SOURCES if task.name in names[path]] for task in all_tasks()}
    assert {name: files for name, files in naming.items() if len(files) > 5} == {}


@pytest.mark.parametrize("cls", CLASSES, ids=lambda cls: cls.__name__)
def test_an_attribute_is_documented_or_declared_internal(cls):
    reference = (ROOT / "docs" / "reference.md").read_text("utf-8")
    names = {name for name in dir(cls) if not name.startswith("_")}
    assert cls.__internal__ <= names
    assert [name for name in names - cls.__internal__ if not re.search(rf"[`.]{name}\b", reference)] == []


def test_completion_offers_only_the_public_names():
    assert {"terms", "raw", "shift"} & set(dir(certalg.polynomial("x"))) == {"terms"}


def test_types_are_checked_while_the_tests_run():
    with pytest.raises(TypeCheckError):
        natural_key(3)
