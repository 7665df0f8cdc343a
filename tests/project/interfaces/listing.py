"""List the public interface: python tests/project/interfaces/listing.py PICKLES > FILE

Run it once with a release installed. The file is then kept unchanged, and every later release must offer what
it lists. PICKLES is a file of pickles/make.py, whose values show the attributes that only instances have.
"""

import argparse
import gzip
import inspect
import json
import pickle
import sys
from pathlib import Path

import certalg
import certalg.testing
from certalg.cli.arguments import build_parser


def interface(values):
    """What each public name and each command offers."""
    listed = {}
    for module in (certalg, certalg.testing):
        for name in module.__all__:
            listed |= _described(f"{module.__name__}.{name}", getattr(module, name))
    for value in values:
        for name in [*getattr(value, "__dict__", ()), *getattr(value, "__slots__", ())]:
            if type(value).__name__ in certalg.__all__ and not name.startswith("_"):
                listed.setdefault(f"certalg.{type(value).__name__}.{name}", {})
    return listed | _commands(build_parser())


def _described(path, value):
    if not inspect.isclass(value):
        return {path: _signature(value)}
    bases = [base.__name__ for base in value.__mro__[1:] if base.__name__ in [*certalg.__all__, "ValueError"]]
    listed = {path: _signature(value) | {"bases": bases}}
    for owner in reversed(value.__mro__):
        if owner.__module__.startswith("certalg"):
            for name in [*vars(owner), *getattr(owner, "__dataclass_fields__", ())]:
                member = getattr(value, name, None)
                if not name.startswith("_"):
                    listed[f"{path}.{name}"] = _signature(member) if inspect.isroutine(member) else {}
                elif name.endswith("__") and inspect.isfunction(member):
                    listed[f"{path}.{name}"] = {}
    return listed


def _signature(function):
    try:
        parameters = inspect.signature(function).parameters.values()
    except ValueError:  # an exception, whose constructor is built in
        return {}
    return {
        "positional": [p.name for p in parameters if p.kind < p.KEYWORD_ONLY],
        "names": [p.name for p in parameters],
        "defaults": {p.name: repr(p.default) for p in parameters if p.default is not p.empty},
        "required": [p.name for p in parameters if p.default is p.empty and p.kind != p.VAR_KEYWORD],
    }


def _commands(parser):
    listed = {}
    for action in parser._actions:
        if isinstance(action, argparse._SubParsersAction):
            for subparser in action.choices.values():
                listed |= _commands(subparser)
            continue
        for flag in action.option_strings or [f"<{action.dest}>"]:
            choices = list(action.choices or ())
            listed[f"{parser.prog} {flag}"] = {"count": action.nargs, "choices": choices}
    return listed


if __name__ == "__main__":
    saved = pickle.loads(gzip.decompress(Path(sys.argv[1]).read_bytes()))
    listed = interface(pickle.loads(data) for data, _ in saved.values())
    lines = (f"{json.dumps(name)}: {json.dumps(listed[name])}" for name in sorted(listed))
    print("{", ",\n".join(lines), "}", sep="\n")
