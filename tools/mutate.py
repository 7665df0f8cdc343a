"""Mutation testing of the verifier: python tools/mutate.py [FILE...]

Runs tests/verifier once, and keeps every certificate that those tests verify. A mutant is killed when it
gives one of them another status or conclusiveness, gives a saved sample another statement, crashes, hangs,
or fails its file's own unit tests. A hang is judged by CPU time, so a busy machine kills no mutant.
Survivors that tools/mutate.txt lists are counted, and the others are printed, file by file in the order
given. Code that only words a message or estimates memory is left alone. Needs fork, so Linux or macOS.
"""

import argparse
import ast
import gc
import importlib
import math
import os
import resource
import signal
import sys
import time
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from itertools import accumulate
from multiprocessing import get_context
from pathlib import Path
from types import CodeType, FrameType, ModuleType
from typing import Any

import pytest
from mutants import Mutant, applied, mutants_of

ROOT = Path(__file__).resolve().parents[1]
FOLDER = ROOT / "src" / "certalg" / "verifier"
SAMPLES = {path.read_bytes() for path in (ROOT / "proofs" / "samples").glob("*.cert.json")}
PACKAGE = "mutated"
MEMORY = 2**31

# Error bounds have slack, so a certificate seldom shows that one is wrong. Nor does a status show
# that a statement is wrong.
UNIT_TESTS = {
    "arithmetic/number_fields.py": "arithmetic/test_approximation.py",
    "arithmetic/magnitudes.py": "stability/test_stability_bounds.py",
    "arithmetic/monomial_ideals.py": "arithmetic/test_monomial_ideals.py",
    "arithmetic/parameter_conditions.py": "arithmetic/test_parameter_arithmetic.py",
    "arithmetic/parameter_fractions.py": "arithmetic/test_parameter_arithmetic.py",
    "arithmetic/transcendental_bounds.py": "arithmetic/test_transcendental_bounds.py",
    "checkers/responses/band_evidence.py": "responses/test_band_cells.py",
    "checkers/solving/disc_evidence.py": "solving/test_discs.py",
    "checkers/subdivision.py": "test_subdivision.py",
    "names.py": "syntax/test_variable_names.py",
    "verdict.py": "test_statements.py",
    "checkers/specialization.py": "test_statements.py",
    "checkers/audit_kind.py": "test_statements.py",
    "checkers/modules/quotient_kinds.py": "test_statements.py",
    "checkers/stability/transfer_kinds.py": "test_statements.py",
}
# Random tests expect no particular status. conftest.py would only add type checks, which are slow.
PYTEST_OPTIONS = ["-qq", "-m", "not hypothesis", "--noconftest", "--disable-warnings"]

SKIPPED_FILES = ("__main__.py", "size_limits.py", "parameter_room.py")

Input = tuple[bytes, bytes | None]
Verify = Callable[[bytes, bytes | None], Any]


@dataclass(frozen=True)
class Case:
    input: Input
    outcome: tuple[Any, ...]
    seconds: float


def module_name(file: str) -> str:
    return f"{PACKAGE}/{file}".removesuffix(".py").removesuffix("/__init__").replace("/", ".")


def affected_by(file: str, trees: Mapping[str, ast.Module]) -> set[str]:
    """The file, the packages, and all that import them. Files that share a name count as one."""
    imported = {
        other: {
            f"{name.rpartition('.')[2]}.py"
            for node in tree.body
            if isinstance(node, ast.ImportFrom)
            for name in (node.module or "", *(alias.name for alias in node.names))
        }
        for other, tree in trees.items()
    }
    affected: set[str] = set()
    new = {file, "verdict.py", *(other for other in trees if other.endswith("__init__.py"))}
    while new:
        affected |= new
        names = {Path(other).name for other in new}
        new = {other for other in trees if imported[other] & names} - affected
    return affected


class Importer(MetaPathFinder, Loader):
    """Imports the verifier from compiled files, under another name."""

    def __init__(self, codes: Mapping[str, CodeType]) -> None:
        self.codes = {module_name(file): code for file, code in codes.items()}

    def find_spec(self, name: str, *_: Any) -> ModuleSpec | None:
        if name not in self.codes:
            return None
        return ModuleSpec(name, self, is_package=self.codes[name].co_filename.endswith("__init__.py"))

    def exec_module(self, module: ModuleType) -> None:
        exec(self.codes[module.__name__], vars(module))  # noqa: S102

    def verifier(self, afresh: Iterable[str] | None = None) -> Verify:
        """Runs the files `afresh` again, or all of them."""
        for name in self.codes if afresh is None else map(module_name, afresh):
            sys.modules.pop(name, None)
        sys.meta_path.insert(0, self)
        return importlib.import_module(PACKAGE).verify_bytes


def inputs_of_tests() -> list[Input]:
    import certalg.verifier

    inputs: dict[Input, None] = {}
    verify = certalg.verifier.verify_bytes

    def recording(data: bytes, expected: bytes | None = None) -> Any:
        inputs[data, expected] = None
        return verify(data, expected)

    certalg.verifier.verify_bytes = certalg.verifier.verdict.verify_bytes = recording
    if pytest.main([str(ROOT / "tests" / "verifier"), *PYTEST_OPTIONS]):
        raise RuntimeError("the tests fail without any mutation")
    return list(inputs)


def outcome(verify: Verify, given: Input) -> tuple[Any, ...]:
    """The tests pin the statements of the samples, and of few other certificates."""
    verdict = verify(*given)
    statement = verdict.message if verdict and given[0] in SAMPLES else None
    return verdict.status, bool(verdict), verdict.exit_code, verdict.conclusive, statement


def measure(importer: Importer, inputs: list[Input]) -> tuple[list[Case], dict[tuple[str, int], set[int]]]:
    """The cases, and for each line the numbers of those that run it. All run what runs on import."""
    cases: list[Case] = []
    reaching: dict[tuple[str, int], set[int]] = {}
    lines: set[tuple[str, int]] = set()
    files = {code.co_filename for code in importer.codes.values()}

    def trace(frame: FrameType, *_: Any) -> Any:
        if frame.f_code.co_filename not in files:
            return None
        if frame.f_code.co_name != "<module>":
            lines.add((frame.f_code.co_filename, frame.f_lineno))
        return trace

    sys.settrace(trace)
    verify = importer.verifier()
    sys.settrace(None)
    everything = set(range(len(inputs)))  # shared, since a copy for each line would take gigabytes
    while lines:
        reaching[lines.pop()] = everything
    for number, given in enumerate(inputs):
        start = time.process_time()
        sys.settrace(trace)
        found = outcome(verify, given)
        sys.settrace(None)
        cases.append(Case(given, found, time.process_time() - start))
        while lines:
            reaching.setdefault(lines.pop(), set()).add(number)
    return cases, reaching


def compiled(mutant: Mutant, tree: ast.Module) -> CodeType:
    with applied(mutant.node, mutant.replacement):
        return compile(ast.fix_missing_locations(tree), mutant.file, "exec")


def passes_unit_tests(file: str, codes: Mapping[str, CodeType]) -> bool:
    """With this code in place of the installed verifier."""
    if file not in UNIT_TESTS:
        return True
    if not (child := os.fork()):
        try:
            os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
            signal.setitimer(signal.ITIMER_PROF, 60)
            (importer := Importer(codes)).verifier()
            for name in importer.codes.keys() & sys.modules.keys():
                sys.modules["certalg.verifier" + name.removeprefix(PACKAGE)] = sys.modules[name]
            tests = ROOT / "tests" / "verifier" / UNIT_TESTS[file]
            os._exit(pytest.main([str(tests), "-x", *PYTEST_OPTIONS]))
        finally:
            os._exit(1)
    return not os.waitpid(child, 0)[1]


def killer(
    codes: Mapping[str, CodeType], affected: set[str], cases: list[Case], order: list[int]
) -> tuple[int, str] | None:
    """The number of the first case on which the mutated code differs or dies, and its fate."""
    reader, writer = os.pipe()
    if not (child := os.fork()):
        try:
            os.dup2(quiet := os.open(os.devnull, os.O_WRONLY), 1)
            os.dup2(quiet, 2)
            resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            verify = Importer(codes).verifier(affected)
            for number in order:
                os.write(writer, b".")
                signal.setitimer(signal.ITIMER_PROF, 0.5 + 5 * cases[number].seconds)
                if outcome(verify, cases[number].input) != cases[number].outcome:
                    os._exit(1)
            os._exit(0)
        finally:
            os._exit(1)
    os.close(writer)
    with open(reader, "rb") as progress:
        started = len(progress.read())
    if not (status := os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])):
        return None
    return order[max(started - 1, 0)], "hung" if status == -signal.SIGPROF else "killed"


def within(budget: float, order: list[int], cases: list[Case]) -> list[int]:
    """The first of these cases, for as long as their measured seconds last."""
    spent = accumulate(cases[number].seconds for number in order)
    return [number for number, total in zip(order, spent, strict=True) if total <= budget]


def fates(
    trees: Mapping[str, ast.Module], mutants: list[Mutant], inputs: list[Input], budget: float
) -> Iterator[tuple[Mutant, str]]:
    """Each mutant is "killed", "hung" or "survived"."""
    codes = {file: compile(tree, file, "exec") for file, tree in trees.items()}
    cases, reaching = measure(Importer(codes), inputs)
    if not all(passes_unit_tests(file, codes) for file in {m.file for m in mutants}):
        raise RuntimeError("the unit tests fail without any mutation")
    Importer(codes).verifier()  # with empty caches; a mutant imports only what it affects
    affected = {file: affected_by(file, trees) for file in trees}
    ranks = [case.seconds for case in cases]
    users: dict[str, set[int]] = {file: set() for file in trees}  # they go first, if a constant changes
    for (file, _), numbers in reaching.items():
        if len(numbers) < len(cases):
            users[file] |= numbers
    gc.freeze()
    quickest = within(budget, sorted(range(len(cases)), key=ranks.__getitem__), cases)
    if killer(codes, set(trees), cases, quickest):
        raise RuntimeError("the verifier dies without any mutation")
    for count, mutant in enumerate(mutants):
        reached = (reaching.get((mutant.file, line), ()) for line in mutant.lines or ())
        numbers = set().union(*reached) if mutant.lines else range(len(cases))
        mutated = {**codes, mutant.file: compiled(mutant, trees[mutant.file])}
        order = sorted(numbers, key=lambda number: (number not in users[mutant.file], ranks[number]))
        order = within(budget, order, cases)
        if order and (death := killer(mutated, affected[mutant.file], cases, order)):
            number, fate = death
            if cases[number].seconds < 0.1:
                ranks[number] = -count  # what killed one mutant often kills the next
            yield mutant, fate
        else:
            yield mutant, "survived" if passes_unit_tests(mutant.file, mutated) else "killed"


def summary(counts: Counter[str]) -> str:
    killed = counts["killed"] + counts["hung"]
    return (
        f"{counts.total()} mutants, {killed} killed ({killed / max(counts.total(), 1):.1%}; {counts['hung']} "
        f"of them hung), {counts['listed']} listed as harmless, {counts['survived']} not listed"
    )


def read_trees() -> dict[str, ast.Module]:
    paths = sorted(FOLDER.rglob("*.py"))
    return {path.relative_to(FOLDER).as_posix(): ast.parse(path.read_text("utf-8")) for path in paths}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "files", nargs="*", metavar="FILE", help="such as arithmetic/magnitudes.py; by default, all"
    )
    parser.add_argument(
        "--budget", type=float, default=math.inf, metavar="SECONDS",
        help="try a mutant on only so much of the certificates' time, which may leave more survivors",
    )  # fmt: skip
    options = parser.parse_args()
    start, trees, wanted = time.monotonic(), read_trees(), options.files
    files = [file for file in trees if not file.endswith(SKIPPED_FILES)]
    for name in wanted:
        if name.rpartition("verifier/")[2] not in files:
            parser.error(f"{name} is not one of {', '.join(files)}")
    files = [name.rpartition("verifier/")[2] for name in wanted] or files
    harmless = set(Path(__file__).with_suffix(".txt").read_text("utf-8").splitlines())
    mutants = [mutant for file in files for mutant in mutants_of(file, trees[file])]
    with get_context("fork").Pool(1) as pool:
        inputs = pool.apply(inputs_of_tests)
    counts: dict[str, Counter[str]] = {file: Counter() for file in files}
    last = {mutant.file: mutant for mutant in mutants}
    stale = {line for line in harmless if line.partition(" ")[0] in files}
    for mutant, fate in fates(trees, mutants, inputs, options.budget):
        is_listed = fate == "survived" and mutant.name in harmless
        counts[mutant.file]["listed" if is_listed else fate] += 1
        if is_listed:
            stale.discard(mutant.name)
        elif fate == "survived":
            print(f"line {mutant.node.lineno} of {mutant.name}", flush=True)
        if mutant is last[mutant.file]:
            print(f"{mutant.file}: {summary(counts[mutant.file])}", flush=True)
    for name in sorted(stale):
        print(f"listed, but killed or gone: {name}")
    total = sum(counts.values(), Counter[str]())
    print(f"{len(inputs)} certificates, {time.monotonic() - start:.0f} s: {summary(total)}")
    return int(total["survived"] > 0)


if __name__ == "__main__":
    sys.exit(main())
