import gc
import importlib
import os
import pkgutil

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
settings.register_profile("quick", max_examples=30, derandomize=True, **common)
settings.register_profile("thorough", max_examples=500, **common)
settings.load_profile(PROFILE)


def pytest_configure(config):
    """A test, or an example in the docs, that does not expect a warning about its input gets none."""
    config.addinivalue_line("filterwarnings", "error::certalg.ReadingWarning")


def pytest_runtest_setup():
    type_checks.calls.clear()


def pytest_collection_finish(session):
    """The command works in a forked child, which would otherwise load the algorithms again for each test."""
    if not any(item.path.parent.name == "cli" for item in session.items):
        return
    package = importlib.import_module("certalg")
    for module in pkgutil.walk_packages(package.__path__, "certalg."):
        if not module.name.endswith("__main__"):
            importlib.import_module(module.name)
    gc.freeze()
