"""Libraries that only some features need."""

from importlib import import_module
from typing import Any

from certalg.errors import InputError

_PACKAGES = {"pywt": "PyWavelets"}


def optional(module: str, feature: str) -> Any:
    try:
        return import_module(module)
    except ImportError as error:
        package = _PACKAGES.get(module, module.partition(".")[0])
        raise InputError(f"{feature} needs {package}: pip install {package}") from error
