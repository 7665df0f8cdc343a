"""Arguments that are nested too deeply for Python to print or pickle."""

from typing import Any

from certalg.errors import InputError

MAX_DEPTH = 64
_CONTAINERS = (list, tuple, set, frozenset, dict)


def require_shallow(**arguments: Any) -> None:
    """Call this before anything that recurses, which even an error's `repr` of the value does."""
    for name, value in arguments.items():
        level = [value]
        for _ in range(MAX_DEPTH + 1):
            # Each is taken once, or a list that holds itself twice would double at each level.
            containers = {id(item): item for item in level if isinstance(item, _CONTAINERS)}
            if not containers:
                break
            level = [item for container in containers.values() for item in _items(container)]
        else:
            raise too_deep(name)


def too_deep(label: str) -> InputError:
    return InputError(f"{label}: a list contains itself, or lists are nested more than {MAX_DEPTH} deep")


def _items(container: Any) -> Any:
    return [*container, *container.values()] if isinstance(container, dict) else container
