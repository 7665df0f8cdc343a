"""Each public function and method documents its arguments and has an example. test_docs.py runs those."""

import dataclasses
import inspect
import re

import pytest

import certalg
import certalg.sympy_api
import certalg.testing

PUBLIC = {
    f"{module.__name__}.{name}": getattr(module, name)
    for module in (certalg, certalg.testing, certalg.sympy_api)
    for name in module.__all__
}
CLASSES = {name: value for name, value in PUBLIC.items() if inspect.isclass(value)}
FUNCTIONS = {name: value for name, value in PUBLIC.items() if name not in CLASSES}
MEMBERS = {
    f"{class_name}.{name}": getattr(cls, name)
    for class_name, cls in CLASSES.items()
    for name, member in vars(cls).items()
    if not name.startswith("_")
    and name not in getattr(cls, "__internal__", ())
    and (inspect.isfunction(member) or isinstance(member, classmethod | property))
}
METHODS = {name: member for name, member in MEMBERS.items() if callable(member)}
CALLABLES = FUNCTIONS | METHODS
CONSTRUCTORS = {
    name: CLASSES[f"certalg.{name}"] for name in ("Certificate", "FilterBank", "Matrix", "Ring", "Taps")
}
RESULTS = {name: cls for name, cls in CLASSES.items() if issubclass(cls, certalg.Result)}


def section(documented, title):
    found = re.search(rf"^{title}:\n((?: {{4}}.*\n?)+)", inspect.getdoc(documented) or "", re.MULTILINE)
    return found[1] if found else ""


def entries(documented, title):
    return re.findall(r"^ {4}\**(\w+): \S", section(documented, title), re.MULTILINE)


@pytest.mark.parametrize("name", CALLABLES | CONSTRUCTORS)
def test_the_arguments_are_listed_in_order_and_there_is_an_example(name):
    documented = (CALLABLES | CONSTRUCTORS)[name]
    parameters = [parameter for parameter in inspect.signature(documented).parameters if parameter != "self"]
    assert entries(documented, "Args") == parameters
    assert ">>> " in section(documented, "Examples")


def test_an_algorithm_says_what_its_verdict_means():
    algorithms = {
        name: " ".join(section(function, "Returns").split())
        for name, function in CALLABLES.items()
        if re.search("Result|ParaunitaryFactors", str(inspect.signature(function).return_annotation))
    }
    assert len(algorithms) > 50
    assert [name for name, text in algorithms.items() if not re.search(r"(?i)\ba yes\b", text)] == []


@pytest.mark.parametrize("name", RESULTS)
def test_a_result_lists_the_attributes_that_it_adds(name):
    cls = RESULTS[name]
    fields = {field.name for field in dataclasses.fields(cls) if not field.name.startswith("_")}
    added = (fields & inspect.get_annotations(cls).keys()) - cls.__internal__
    assert added <= set(entries(cls, "Attributes"))


def test_every_class_and_property_is_described():
    assert [name for name, value in (CLASSES | MEMBERS).items() if not value.__doc__] == []
