import functools
import gc
import importlib
import os
import pkgutil
from types import SimpleNamespace

import pytest
import type_checks
from hypothesis import HealthCheck, Phase, settings

PROFILE = os.environ.get("HYPOTHESIS_PROFILE", "quick")
type_checks.install(thinned=PROFILE == "quick")

# Seeded and quick by default; HYPOTHESIS_PROFILE=thorough searches longer and at random.
common = {
    "deadline": None,
    "database": None,
    "phases": [Phase.explicit, Phase.generate, Phase.shrink],
    "suppress_health_check": list(HealthCheck),
}
settings.register_profile("quick", max_examples=20, derandomize=True, **common)
settings.register_profile("thorough", max_examples=500, **common)
settings.load_profile(PROFILE)


def pytest_configure(config):
    """A test, or an example in the docs, that does not expect a warning about its input gets none."""
    config.addinivalue_line("filterwarnings", "error::certalg.ReadingWarning")


def pytest_runtest_setup():
    type_checks.calls.clear()


@functools.cache
def _load_everything():
    package = importlib.import_module("certalg")
    for module in pkgutil.walk_packages(package.__path__, "certalg."):
        if not module.name.endswith("__main__"):
            importlib.import_module(module.name)
    gc.freeze()


@pytest.fixture
def quick_children(monkeypatch):
    """The command works in a child process. Beside xdist's idle thread it would start a new interpreter.

    A fork of the loaded package is far quicker, and keeps typeguard on.
    """
    _load_everything()
    monkeypatch.setattr("certalg.isolation.launch.threading", SimpleNamespace(active_count=lambda: 1))
