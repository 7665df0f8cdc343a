import json
import re
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from xml.etree import ElementTree

import pytest
from distributed import Client
from forging import certificate, matrix, order

import certalg

ROOT = Path(__file__).parents[2]
GOOD = (ROOT / "proofs" / "samples" / "lift-yes.cert.json").read_text()
WRONG = json.dumps(
    certificate("left_inverse", {"matrix": matrix("x")}, {"inverse": matrix("1")}, {"method": "product"})
)
# Dividing this power fills the memory of the process that checks it.
GREEDY = json.dumps(
    certificate(
        "lift",
        {"generators": matrix("x - 3"), "target": matrix("x^9000000")},
        {"row": 0},
        {"method": "groebner", "order": order(), "basis": matrix("x - 3")},
        holds=False,
    )
)


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "all" / "deep").mkdir(parents=True)
    for name, text in {"a": GOOD, "b\x1b<&": GOOD[:-9], "c": GREEDY, "d": WRONG, "deep/e": GOOD}.items():
        (tmp_path / "all" / f"{name}.cert.json").write_text(text)
    (tmp_path / "all" / "notes.json").write_text("{")
    return tmp_path / "all"


def test_bad_files_do_not_stop_the_rest(run, folder):
    code, output, _ = run(
        "verify",
        folder,
        "missing",
        "--jobs",
        2,
        "--memory",
        200,
        "--timeout",
        5,
        "--json",
        "--junit",
        "r.xml",
    )
    report, suite = json.loads(output), ElementTree.parse("r.xml").getroot()
    assert [entry["status"] for entry in report["files"]] == [
        "valid",
        "malformed",
        "limit",
        "invalid",
        "valid",
        "malformed",
    ]
    assert (code, report["summary"]["files"]) == (1, 6)
    assert [suite.get(name) for name in ("tests", "failures", "errors")] == ["6", "1", "3"]


def test_a_summary_and_no_files(run, folder):
    code, output, _ = run("verify", folder / "deep", folder / "a.cert.json")
    assert (code, output.splitlines()[-1]) == (0, "2 certificates: 2 valid")
    (folder / "empty").mkdir()
    code, _, errors = run("verify", folder / "empty")
    assert (code, "no certificates were found" in errors) == (2, True)


def test_a_local_dask_cluster(folder):
    (folder / "c.cert.json").unlink()
    with Client(n_workers=1, threads_per_worker=2, host="127.0.0.1", dashboard_address=None) as client:
        verdicts = list(certalg.verify_many(folder, executor=client.get_executor()))
    assert [verdict.status for _, verdict in verdicts] == ["valid", "malformed", "invalid", "valid"]


def test_a_lost_worker_is_reported(folder):
    class Failing(ThreadPoolExecutor):
        def submit(self, *arguments):
            return super().submit(lambda: 1 / 0)

    with Failing() as executor:
        ((_, verdict),) = certalg.verify_many(folder / "deep", executor=executor)
    assert (verdict.status, verdict.exit_code) == ("error", 4)


def test_the_pre_commit_hook(run, folder):
    hook = dict(re.findall(r"(\w+): (.*)", (ROOT / ".pre-commit-hooks.yaml").read_text()))
    files = [path for path in sorted(folder.glob("[adn]*.json")) if re.search(hook["files"], path.name)]
    assert [run(*hook["entry"].split()[1:], *files[:count])[0] for count in (1, 2)] == [0, 1]


def test_audit(run):
    files = {"H": "x\n1 - x", "G": "1, 2", "A": "1, x\ny, 1 + x*y", "S": "_[1]=gen(1)\n"}
    code, output, _ = run("audit", "left_inverse", "H", "--claimed", "G", "-o", "a.json", **files)
    assert (code, "is off by -x + 1" in output) == (1, True)
    assert run("verify", "a.json")[0] == run("show", "a.json")[0] == 0
    assert run("audit", "left_inverse", "H", "--verdict", "yes")[0] == 0
    assert run("audit", "groebner", "H", "--claimed", "S", "--system", "singular")[0] == 0
    steps = run("elementary", "A")[1]
    assert run("audit", "factor_elementary", "A", "--claimed", "-", stdin=steps.encode())[0] == 0
    assert run("audit", "factor_elementary", "A", "--claimed", "-", stdin=steps.encode()[:-12])[0] == 2
    assert "std(certalgF)" in run("script", "singular", "groebner", "H")[1]
