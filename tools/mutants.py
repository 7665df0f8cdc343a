"""The small changes that mutate.py makes to a file of the verifier, and their names."""

import ast
import contextlib
import copy
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

# Functions that only word a message, and those that only estimate memory.
SKIPPED_FUNCTIONS = (
    "decimal", "describe", "quote", "verify_file", "module_of", "polynomial_part_of", "_over", "_shorten",
    "_subject", "_summary", "_band_text", "_mask_band_text", "frequency_text", "term_bytes",
    "coefficient_bytes", "_bytes", "bytes_to_reduce", "height_bits", "bits_gained", "_matrix_bytes",
)  # fmt: skip
ESTIMATE = re.compile(r"(self\.)?_?require_room")
SIZE_LIMIT = re.compile(r"_?(MAX|MOST)_(?!DIMENSIONS)[A-Z_]+|[A-Z_]+_BYTES")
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


def is_estimate(node: ast.AST) -> bool:
    return isinstance(node, ast.Expr) and bool(ESTIMATE.match(ast.unparse(node)))


def without_estimates(body: list[ast.stmt]) -> list[ast.stmt]:
    """Leaves out the estimates of memory, and the assignments that only they use."""
    kept: list[ast.stmt] = []
    used_by_checks: set[str] = set()
    used_by_estimates: set[str] = set()
    for statement in reversed(body):
        is_assignment = isinstance(statement, ast.Assign) and isinstance(statement.targets[0], ast.Name)
        only_estimated = used_by_estimates - used_by_checks
        is_left_out = is_estimate(statement) or (is_assignment and statement.targets[0].id in only_estimated)
        names = {part.id for part in ast.walk(statement) if isinstance(part, ast.Name)}
        if is_left_out:
            used_by_estimates |= names
        else:
            used_by_checks |= names
            kept.insert(0, statement)
    return kept


def children(node: ast.AST) -> list[ast.AST]:
    """Those that decide a verdict."""
    match node:
        case ast.Call(func=ast.Name(id="require")):
            return [node.args[1]]
        case ast.Call(func=ast.Attribute(attr="refuse")) | ast.Raise() | ast.arg() | ast.JoinedStr():
            return []
        case ast.Assign() | ast.Return() if is_wording(node) and "refuse" not in ast.unparse(node):
            return []
        case ast.FunctionDef(name=name) if name in SKIPPED_FUNCTIONS or ESTIMATE.match(name):
            return []
        case ast.FunctionDef():
            return [node.args, *without_estimates(node.body)]
        case ast.Assign(targets=[ast.Name(id=name)]) if SIZE_LIMIT.fullmatch(name):
            return []
        case ast.ClassDef():
            return [*node.body]
        case ast.AnnAssign():
            return [node.value] if node.value else []
    return [child for child in ast.iter_child_nodes(node) if getattr(child, "arg", "") != "strict"]


def mutants_of(file: str, tree: ast.Module) -> Iterator[Mutant]:
    seen: Counter[str] = Counter()

    def visit(parent: Any, function: str, lines: range | None) -> Iterator[Mutant]:
        for node in children(parent):
            if is_estimate(node):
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
