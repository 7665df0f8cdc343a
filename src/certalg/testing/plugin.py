"""The pytest plugin. Until it is used it loads neither FLINT nor Hypothesis.

Every pytest in the environment loads it, so that loading must work with any version.
"""

from __future__ import annotations

import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pytest

_MOST_DIFFERENCES = 10
_COVERAGE = re.compile(r"^certalg checked .*\n(?:  .*\n)*", re.MULTILINE)
_CAN_COLLECT = hasattr(pytest, "version_tuple")  # new in pytest 7, as is the hook's argument file_path


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.addoption("--certalg-certificates", action="store_true", help="run *.cert.json files as tests")
    parser.addini("certalg_certificates", "run *.cert.json files as tests", type="bool", default=False)
    parser.addini("certalg_timeout", "seconds for each certificate", default="300")


def pytest_configure(config: pytest.Config) -> None:
    if not _CAN_COLLECT and _wants_certificates(config):
        raise pytest.UsageError(
            "running certificates as tests needs pytest 7 or later, or use certalg verify"
        )


if _CAN_COLLECT:

    def pytest_collect_file(file_path: Path, parent: pytest.Collector) -> pytest.Collector | None:
        if file_path.name.endswith((".cert.json", ".cert.json.gz")) and _wants_certificates(parent.config):
            return CertificateFile.from_parent(parent, path=file_path)
        return None


def _wants_certificates(config: pytest.Config) -> bool:
    return bool(config.getoption("certalg_certificates") or config.getini("certalg_certificates"))


def pytest_terminal_summary(terminalreporter: Any) -> None:
    """pytest hides what a passing test prints, and a pass means little without what it covered."""
    for report in terminalreporter.stats.get("passed", ()):
        for coverage in _COVERAGE.findall(getattr(report, "capstderr", "")):
            is_verbose = terminalreporter.config.getoption("verbose") > 0
            summary = coverage.rstrip() if is_verbose else coverage.partition(":")[0]
            terminalreporter.write_line(f"{report.nodeid}: {summary}")


def pytest_assertrepr_compare(op: str, left: Any, right: Any) -> list[str] | None:
    algebra = sys.modules.get("certalg.algebra")
    if op != "==" or algebra is None or not all(isinstance(side, algebra.Matrix) for side in (left, right)):
        return None
    if left.shape != right.shape:
        return ["matrices are equal", f"the shapes differ: {left.shape} and {right.shape}"]
    lines = [
        f"entry ({i}, {j}): {f} != {right[i, j]}"
        for i, row in enumerate(left)
        for j, f in enumerate(row)
        if f != right[i, j]
    ]
    return ["matrices are equal", *lines[:_MOST_DIFFERENCES], f"entries that differ: {len(lines)}"]


class CertificateFile(pytest.File):
    def collect(self) -> Iterator[pytest.Item]:
        yield CertificateItem.from_parent(self, name="verify")


class CertificateItem(pytest.Item):
    def runtest(self) -> None:
        from certalg.testing.assertions import assert_valid

        assert_valid(self.path, timeout=float(self.config.getini("certalg_timeout")))

    def repr_failure(self, excinfo: pytest.ExceptionInfo[BaseException], style: Any = None) -> str:
        return f"{self.path.name}: {excinfo.value}"

    def reportinfo(self) -> tuple[Path, int, str]:
        return self.path, 0, f"certificate {self.path.name}"
