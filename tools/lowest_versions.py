"""Print the lowest version that pyproject.toml allows of each dependency, as constraints for pip."""

import re
import tomllib
from pathlib import Path

PYPROJECT = Path(__file__).parents[1] / "pyproject.toml"
_BOUNDED = re.compile(r"([\w-]+)(?:\[\w+\])?>=([0-9.]+)(?:,<[0-9.]+)?")


def lowest_versions(text: str) -> list[str]:
    """Two different bounds on one package give two pins, which pip refuses."""
    document = tomllib.loads(text)
    project = document["project"]
    groups = [document["build-system"]["requires"], project["dependencies"]]
    pins = set()
    for group in [*groups, *project["optional-dependencies"].values()]:
        for requirement in group:
            if found := _BOUNDED.fullmatch(requirement):
                pins.add(f"{found[1]}=={found[2]}")
            elif not requirement.startswith(f"{project['name']}["):
                raise ValueError(f"{requirement} has no lower bound of the form name>=1.2")
    return sorted(pins)


if __name__ == "__main__":
    print("\n".join(lowest_versions(PYPROJECT.read_text("utf-8"))))
