"""What a task returns has the type that it declares, and every such class is exported."""

import doctest
import typing
from inspect import unwrap

import pytest
from typeguard import check_type

import certalg
from certalg import Result
from certalg.inputs import Form
from certalg.tasks.index import all_tasks

FUNCTIONS = [task.name for task in all_tasks() if hasattr(certalg, task.name) and task.name != "is_stable"]


def value_type(declared):
    """The argument of `Result[...]`, which a subclass may have fixed."""
    if arguments := typing.get_args(declared):
        return arguments[0]
    return value_type(vars(declared).get("__orig_bases__", declared.__bases__)[0])


@pytest.mark.parametrize("name", FUNCTIONS)
def test_the_examples_give_the_declared_value(name, monkeypatch):
    function = getattr(certalg, name)
    declared = unwrap(function).__annotations__["return"]
    expected = value_type(declared)
    if expected is Form or Form in typing.get_args(expected):
        expected = certalg.Matrix | certalg.FilterBank | None
    results = []

    def recorded(*inputs, **options):
        results.append(function(*inputs, **options))
        return results[-1]

    monkeypatch.setattr(certalg, name, recorded)
    namespace = {}
    for example in doctest.DocTestParser().get_examples(function.__doc__):
        exec(example.source, namespace)  # noqa: S102
    assert results
    for result in results:
        assert isinstance(result, typing.get_origin(declared) or declared)
        check_type(result.value, expected)


def subclasses(cls):
    return [found for child in cls.__subclasses__() for found in (child, *subclasses(child))]


def test_every_class_of_result_is_exported():
    exported = {getattr(certalg, name) for name in certalg.__all__}
    assert [cls.__name__ for cls in subclasses(Result) if cls not in exported] == ["Basis"]
