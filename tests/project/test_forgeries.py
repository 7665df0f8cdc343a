"""For each check of the verifier, some test has a forgery that fails at that check and at no other.

The forgeries are run, in a process of their own, so the result does not depend on which tests were chosen.
"""

import inspect
import json
import re
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


@pytest.mark.slow
def test_each_check_is_the_only_one_to_refuse_some_forgery(tmp_path):
    # test_trusted_base.py shows that the pages list exactly the checks of the code.
    pages = "".join(path.read_text("utf-8") for path in (ROOT / "proofs").glob("*.md"))
    checks = set(re.findall(r"^\| `([a-z_]+\.[a-z_]+)` \|", pages, re.MULTILINE))
    report = tmp_path / "forged.json"
    done = subprocess.run([sys.executable, __file__, report], cwd=ROOT, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    assert set(json.loads(report.read_text("utf-8"))) == checks


class OnlyForgeries:
    def pytest_collection_modifyitems(self, items):
        functions = {item.function for item in items}
        forging = {f for f in functions if "assert_only_rejected_by" in inspect.getsource(f)}
        items[:] = [item for item in items if item.function in forging]


if __name__ == "__main__":
    options = ["-q", "-m", "not hypothesis", "--noconftest", "-p", "no:cacheprovider"]
    status = pytest.main(["tests/verifier", *options], plugins=[OnlyForgeries()])
    Path(sys.argv[1]).write_text(json.dumps(sorted(sys.modules["forging"].FORGED_CHECKS)), "utf-8")
    sys.exit(status)
