"""Mutation testing of the verifier: python tools/mutate.py [FILE...]

Runs tests/verifier once, and keeps every certificate that those tests verify. A mutant is killed when it
gives one of them another status or conclusiveness, crashes, or hangs, or fails its file's own unit tests.
Survivors that tools/mutate.txt lists are counted, and the others are printed. Code that only words a
message or estimates memory is left alone. Needs fork, so Linux or macOS.
"""

import argparse
import ast
import contextlib
import copy
import gc
import importlib
import os
import re
import resource
import signal
import sys
import time
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from multiprocessing import get_context
from pathlib import Path
from types import CodeType, FrameType, ModuleType
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
FOLDER = ROOT / "src" / "certalg" / "verifier"
PACKAGE = "mutated"
MEMORY = 2**31

# Error bounds have slack, so a certificate seldom shows that one is wrong. Nor does a status show
# that a statement is wrong.
UNIT_TESTS = {
    "arithmetic/number_fields.py": "arithmetic/test_approximation.py",
    "arithmetic/magnitudes.py": "stability/test_stability_bounds.py",
    "arithmetic/monomial_ideals.py": "arithmetic/test_monomial_ideals.py",
    "names.py": "syntax/test_variable_names.py",
    "verdict.py": "test_statements.py",
    "checkers/audit_kind.py": "test_statements.py",
    "checkers/modules/quotient_kinds.py": "test_statements.py",
    "checkers/stability/transfer_kinds.py": "test_statements.py",
}
# Random tests expect no particular status. conftest.py would only add type checks, which are slow.
PYTEST_OPTIONS = ["-qq", "-m", "not hypothesis", "--noconftest", "--disable-warnings"]

SKIPPED_FILES = ("__main__.py", "size_limits.py")
# Functions that only word a message, and those that only estimate memory.
SKIPPED_FUNCTIONS = (
    "decimal", "describe", "quote", "verify_file", "module_of", "polynomial_part_of", "_over", "_shorten",
    "_subject", "_summary", "term_bytes", "_require_room_for_product", "_require_room_for_substitution",
)  # fmt: skip
OPERATORS: dict[type, tuple[type, ...]] = {
    ast.Lt: (ast.LtE,), ast.LtE: (ast.Lt,), ast.Gt: (ast.GtE,), ast.GtE: (ast.Gt,),
    ast.Eq: (ast.NotEq,), ast.NotEq: (ast.Eq,), ast.In: (ast.NotIn,), ast.NotIn: (ast.In,),
    ast.Is: (ast.IsNot,), ast.IsNot: (ast.Is,), ast.Add: (ast.Sub,), ast.Sub: (ast.Add,),
    ast.Mult: (ast.Add,), ast.Div: (ast.Mult,), ast.FloorDiv: (ast.Mult,), ast.Mod: (ast.FloorDiv,),
    ast.Pow: (ast.Mult,), ast.RShift: (ast.LShift,), ast.BitOr: (ast.BitAnd,),
}  # fmt: skip
PAIRS = (("all", "any"), ("min", "max"), ("add", "sub"), ("upper", "lower"))
NAMES = {**dict(PAIRS), **{b: a for a, b in PAIRS}, "le": "int.__lt__"}
UNWRAPPED = ("abs", "reversed", "sorted", "real_form", "adjoint", "reflected")
DROPPED_METHODS = ("conjugate", "transpose", "tall", "without_inverses", "with_inverses")

Input = tuple[bytes, bytes | None]
Verify = Callable[[bytes, bytes | None], Any]


@dataclass(frozen=True)
class Case:
    input: Input
    outcome: tuple[str, bool, int, bool]
    seconds: float


@dataclass(frozen=True)
class Mutant:
    file: str
    name: str  # holds no line number, so that the list of harmless mutants outlives edits
    lines: range | None  # the statement that must run; None for one that runs on import
    node: Any
    replacement: ast.AST


def changed(node: Any, **fields: Any) -> Any:
    clone = copy.copy(node)
    vars(clone).update(fields)
    return clone


def one_end(iterable: ast.expr) -> list[ast.expr]:
    """Only the first item, and only the last."""
    return [ast.parse(f"[*({ast.unparse(iterable)})][{end}]", mode="eval").body for end in (":1", "-1:")]


def replacements(node: ast.AST, parent: ast.AST) -> Iterator[ast.AST]:
    match node:
        case ast.Compare(ops=ops):
            for i, op in enumerate(ops):
                for other in OPERATORS[type(op)]:
                    yield changed(node, ops=[*ops[:i], other(), *ops[i + 1 :]])
            if len(ops) > 1:
                yield changed(node, ops=ops[:-1], comparators=node.comparators[:-1])
                yield ast.Compare(node.comparators[0], ops[1:], node.comparators[1:])
        case ast.BoolOp(values=values):
            for i in range(len(values)):
                rest = values[:i] + values[i + 1 :]
                yield changed(node, values=rest) if len(rest) > 1 else rest[0]
        case ast.BinOp(op=ast.MatMult()):
            yield changed(node, left=node.right, right=node.left)
        case ast.BinOp() | ast.AugAssign():
            yield from (changed(node, op=other()) for other in OPERATORS.get(type(node.op), ()))
        case ast.UnaryOp(op=ast.Not() | ast.USub()):
            yield node.operand
        case ast.IfExp():
            yield from (node.body, node.orelse)
        case ast.Constant(value=bool(value)):
            yield ast.Constant(not value)
        case ast.Constant(value=int(value)) if value <= 8:
            yield ast.Constant(value - 1 if value else 1)
            if value and not isinstance(parent, ast.Subscript):
                yield ast.Constant(value + 1)
        case ast.Name(id=name, ctx=ast.Load()) if name in NAMES:
            yield ast.parse(NAMES[name], mode="eval").body
        case ast.Expr(value=ast.Call()) | ast.Raise() | ast.Break() | ast.Continue():
            yield ast.Pass()
        case ast.Call(func=ast.Name(id=name), args=[argument]) if name in UNWRAPPED:
            yield argument
        case ast.Call(func=ast.Attribute(attr=name, value=value), args=[]) if name in DROPPED_METHODS:
            yield value
        case ast.Call(func=ast.Attribute(attr="items" | "integer")) if node.args or node.keywords:
            yield changed(node, args=[], keywords=[])
        case ast.Call(func=ast.Name(id="read_matrix"), keywords=[_, *_]):
            yield changed(node, keywords=[])
    is_loop = isinstance(parent, ast.For | ast.comprehension) and node is parent.iter
    if is_loop and isinstance(node, ast.expr):
        yield from one_end(node)


def is_wording(node: ast.AST) -> bool:
    texts = (part.value for part in ast.walk(node) if isinstance(part, ast.Constant))
    return any(isinstance(text, str) and re.search(r"\w | \w", text) for text in texts)


def children(node: ast.AST) -> list[ast.AST]:
    """Those that decide a verdict."""
    match node:
        case ast.Call(func=ast.Name(id="require")):
            return [node.args[1]]
        case ast.Call(func=ast.Attribute(attr="refuse")) | ast.Raise() | ast.arg() | ast.JoinedStr():
            return []
        case ast.Assign() | ast.Return() if is_wording(node) and "refuse" not in ast.unparse(node):
            return []
        case ast.FunctionDef():
            return [] if node.name in SKIPPED_FUNCTIONS else [node.args, *node.body]
        case ast.ClassDef():
            return [*node.body]
        case ast.AnnAssign():
            return [node.value] if node.value else []
    return [child for child in ast.iter_child_nodes(node) if getattr(child, "arg", "") != "strict"]


def mutants_of(file: str, tree: ast.Module) -> Iterator[Mutant]:
    seen: Counter[str] = Counter()

    def visit(parent: Any, function: str, lines: range | None) -> Iterator[Mutant]:
        for node in children(parent):
            if isinstance(node, ast.Expr) and re.match(r"(self\._)?require_room", ast.unparse(node)):
                continue
            inner, span = node.name if isinstance(node, ast.FunctionDef) else function, lines
            if inner and isinstance(node, ast.stmt):
                span = range(node.lineno, (node.end_lineno or node.lineno) + 1)
            is_small = isinstance(node, ast.Constant | ast.Name) and isinstance(parent, ast.expr)
            for replacement in replacements(node, parent):
                before = ast.unparse(parent if is_small else node)
                with applied(node, replacement):
                    after = ast.unparse(parent if is_small else node)
                name = f"{file} {inner or 'module'}: {difference(before, after)}"
                seen[name] += 1
                yield Mutant(file, name + f" ({seen[name]})" * (seen[name] > 1), span, node, replacement)
            yield from visit(node, inner, span)

    return visit(tree, "", None)


def difference(before: str, after: str) -> str:
    """Both texts, without what they share far from the change."""
    start = max(shared(before, after) - 20, 0)
    end = max(shared(before[start:][::-1], after[start:][::-1]) - 20, 0)
    return "  ->  ".join(shortened(text[start : len(text) - end].strip()) for text in (before, after))


def shared(a: str, b: str) -> int:
    """The length of the common prefix."""
    return next((i for i, (x, y) in enumerate(zip(a, b, strict=False)) if x != y), min(len(a), len(b)))


def shortened(text: str) -> str:
    return text if len(text) <= 70 else f"{text[:40]} ... {text[-25:]}"


@contextlib.contextmanager
def applied(node: Any, replacement: ast.AST) -> Iterator[None]:
    original = node.__class__, node.__dict__
    node.__class__, node.__dict__ = replacement.__class__, dict(vars(replacement))
    try:
        yield
    finally:
        node.__class__, node.__dict__ = original


class Importer(MetaPathFinder, Loader):
    """Imports the verifier from compiled files, under another name."""

    def __init__(self, codes: Mapping[str, CodeType]) -> None:
        self.codes = {
            f"{PACKAGE}/{file}".removesuffix(".py").removesuffix("/__init__").replace("/", "."): code
            for file, code in codes.items()
        }

    def find_spec(self, name: str, *_: Any) -> ModuleSpec | None:
        if name not in self.codes:
            return None
        return ModuleSpec(name, self, is_package=self.codes[name].co_filename.endswith("__init__.py"))

    def exec_module(self, module: ModuleType) -> None:
        exec(self.codes[module.__name__], vars(module))  # noqa: S102

    def verifier(self) -> Verify:
        for name in self.codes:
            sys.modules.pop(name, None)
        sys.meta_path.insert(0, self)
        return importlib.import_module(PACKAGE).verify_bytes


def inputs_of_tests() -> list[Input]:
    import pytest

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


def outcome(verdict: Any) -> tuple[str, bool, int, bool]:
    return verdict.status, bool(verdict), verdict.exit_code, verdict.conclusive


def measure(importer: Importer, inputs: list[Input]) -> tuple[list[Case], dict[tuple[str, int], set[int]]]:
    """The cases, and for each line the numbers of those that run it. All run what runs on import."""
    cases: list[Case] = []
    reaching: dict[tuple[str, int], set[int]] = {}
    lines: set[tuple[str, int]] = set()

    def trace(frame: FrameType, *_: Any) -> Any:
        if frame.f_code.co_name != "<module>":
            lines.add((frame.f_code.co_filename, frame.f_lineno))
        return trace

    sys.settrace(trace)
    verify = importer.verifier()
    sys.settrace(None)
    while lines:
        reaching[lines.pop()] = set(range(len(inputs)))
    for number, given in enumerate(inputs):
        start = time.process_time()
        sys.settrace(trace)
        found = outcome(verify(*given))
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
            import pytest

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
    mutant: Mutant, tree: ast.Module, codes: Mapping[str, CodeType], cases: list[Case], order: list[int]
) -> int | None:
    """The number of the first case on which the mutant differs or dies."""
    reader, writer = os.pipe()
    if not (child := os.fork()):
        try:
            os.dup2(quiet := os.open(os.devnull, os.O_WRONLY), 1)
            os.dup2(quiet, 2)
            resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            verify = Importer({**codes, mutant.file: compiled(mutant, tree)}).verifier()
            for number in order:
                os.write(writer, b".")
                signal.setitimer(signal.ITIMER_PROF, 0.5 + 5 * cases[number].seconds)
                if outcome(verify(*cases[number].input)) != cases[number].outcome:
                    os._exit(1)
            os._exit(0)
        finally:
            os._exit(1)
    os.close(writer)
    with open(reader, "rb") as progress:
        started = len(progress.read())
    return order[max(started - 1, 0)] if os.waitpid(child, 0)[1] else None


def survivors(
    trees: Mapping[str, ast.Module], mutants: list[Mutant], inputs: list[Input]
) -> Iterator[Mutant]:
    codes = {file: compile(tree, file, "exec") for file, tree in trees.items()}
    cases, reaching = measure(Importer(codes), inputs)
    if not all(passes_unit_tests(file, codes) for file in UNIT_TESTS):
        raise RuntimeError("the unit tests fail without any mutation")
    ranks = [case.seconds for case in cases]
    gc.freeze()
    for count, mutant in enumerate(mutants):
        reached = (reaching.get((mutant.file, line), ()) for line in mutant.lines or ())
        numbers = set().union(*reached) if mutant.lines else range(len(cases))
        order = sorted(numbers, key=ranks.__getitem__)
        number = killer(mutant, trees[mutant.file], codes, cases, order) if order else None
        if number is None:
            if passes_unit_tests(mutant.file, {**codes, mutant.file: compiled(mutant, trees[mutant.file])}):
                yield mutant
        elif cases[number].seconds < 0.1:
            ranks[number] = -count  # what killed one mutant often kills the next


def read_trees() -> dict[str, ast.Module]:
    paths = sorted(FOLDER.rglob("*.py"))
    return {path.relative_to(FOLDER).as_posix(): ast.parse(path.read_text("utf-8")) for path in paths}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "files", nargs="*", metavar="FILE", help="such as arithmetic/magnitudes.py; by default, all"
    )
    start, trees, wanted = time.monotonic(), read_trees(), parser.parse_args().files
    files = [file for file in trees if not file.endswith(SKIPPED_FILES)]
    for name in wanted:
        if name.rpartition("verifier/")[2] not in files:
            parser.error(f"{name} is not one of {', '.join(files)}")
    files = [name.rpartition("verifier/")[2] for name in wanted] or files
    harmless = set(Path(__file__).with_suffix(".txt").read_text("utf-8").splitlines())
    mutants = [mutant for file in files for mutant in mutants_of(file, trees[file])]
    with get_context("fork").Pool(1) as pool:
        inputs = pool.apply(inputs_of_tests)
    listed = unlisted = 0
    stale = {line for line in harmless if line.partition(" ")[0] in files}
    for mutant in survivors(trees, mutants, inputs):
        if mutant.name in harmless:
            listed += 1
            stale.discard(mutant.name)
        else:
            unlisted += 1
            print(f"line {mutant.node.lineno} of {mutant.name}", flush=True)
    for name in sorted(stale):
        print(f"listed, but killed or gone: {name}")
    killed = len(mutants) - listed - unlisted
    print(
        f"{len(mutants)} mutants, {len(inputs)} certificates, {time.monotonic() - start:.0f} s: {killed} "
        f"killed ({killed / max(len(mutants), 1):.1%}), {listed} listed as harmless, {unlisted} not listed"
    )
    return int(unlisted > 0)


if __name__ == "__main__":
    sys.exit(main())
