"""The shape of the source."""

import re
from pathlib import Path

import pytest
from typeguard import TypeCheckError

import certalg
from certalg.algebra.ring import natural_key

ROOT = Path(__file__).parents[2]
SOURCES = [path for path in (ROOT / "src" / "certalg").rglob("*") if path.suffix in (".py", ".json")]
CLASSES = [value for name in certalg.__all__ if hasattr(value := getattr(certalg, name), "__internal__")]


@pytest.mark.parametrize("task", ["smith_form", "gain_bound", "lifting_steps"])
def test_a_task_is_named_in_few_files(task):
    naming = [path.name for path in SOURCES if task in path.read_text("utf-8")]
    naming.remove("sentences.py")  # the index of headlines, which names every kind
    assert len(naming) <= 5, naming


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
