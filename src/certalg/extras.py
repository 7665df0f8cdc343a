"""Libraries that only some features need."""

import sys
from importlib import import_module
from typing import Any

from certalg.errors import InputError

# The packages of each extra in pyproject.toml. That of Dask is not here: certalg is only handed its executor.
PACKAGES = {
    "arrays": ("scipy",),
    "plots": ("matplotlib",),
    "positivity": ("clarabel", "scipy"),
    "sympy": ("sympy",),
    "testing": ("hypothesis",),
    "wavelets": ("PyWavelets",),
}
_EXTRAS = {
    "clarabel": "positivity",
    "hypothesis": "testing",
    "matplotlib": "plots",
    "pywt": "wavelets",
    "scipy": "positivity",
    "scipy.io": "arrays",
    "sympy": "sympy",
}


def optional(module: str, feature: str) -> Any:
    try:
        return import_module(module)
    except ImportError as error:
        raise InputError(_how_to_install(module, feature)) from error


def _how_to_install(module: str, feature: str) -> str:
    """The command names the extra's own packages, since certalg is not on PyPI.

    It also names this interpreter, since the `pip` on the path may belong to another environment.
    """
    library = module.partition(".")[0]
    extra = _EXTRAS.get(module) or _EXTRAS.get(library)
    python = f'"{sys.executable}"' if " " in sys.executable else sys.executable
    if extra is None:
        return f"{feature} needs {library}. Install it with: {python} -m pip install {library}"
    packages = " ".join(PACKAGES[extra])
    return f"{feature} needs the extra '{extra}'. Install it with: {python} -m pip install {packages}"
