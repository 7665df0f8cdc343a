"""No real solution in a box, by the signs of Bernstein coefficients on its cells. See proofs/cells.md."""

from functools import lru_cache

from ...arithmetic.laurent_polynomials import WORD_BYTES, common_denominator
from ...arithmetic.number_fields import Rational
from ...document import Node
from ...refusals import require
from ...syntax.number_notation import read_rational
from ..subdivision import Moebius, Table, Uncovered, check_tree
from .isolation_evidence import Interval
from .sign_systems import System

Cell = dict[int, Interval]  # a side for each variable that occurs


def check_empty_box(evidence: Node, system: System) -> None:
    """Each step cuts the next cell in two, or names a condition that fails on all of it."""

    @lru_cache(maxsize=2)  # neighbouring cells mostly name the same condition
    def table_of(index: int) -> Table:
        f, _ = system.conditions[index]
        return Table.of(f.terms(), f.degrees(), common_denominator(f.terms().values()))

    def check_leaf(step: Node, cell: Cell) -> None:
        index = step.integer(below=len(system.conditions))
        bernstein = table_of(index).at({k: Moebius.onto(*side) for k, side in cell.items()})
        fails = _fails_throughout(system.conditions[index].relation, bernstein)
        require("box.signs", fails, f"the condition of {step.place} is not shown to fail on its cell")

    (tree,) = evidence.beside_method("steps")
    box = _box(system)
    cell_bytes = len(box) * 16 * WORD_BYTES
    try:
        check_tree(tree, tree.items(), [box], halves=_halves, check_leaf=check_leaf, cell_bytes=cell_bytes)
    except Uncovered:
        require("box.covered", False, "some cells are left open")


def _box(system: System) -> Cell:
    """It holds every solution. If its ends are in the wrong order there is none, and any box would do."""
    lower: dict[int, list[Rational]] = {}
    upper: dict[int, list[Rational]] = {}
    for f, relation in system.conditions:
        if sum(f.degrees()) != 1:
            continue
        variable = f.degrees().index(1)
        slope = f.body.leading_coefficient()
        bound = -f.terms().get(system.ring.origin, 0) / slope
        if slope > 0 or relation == "=":
            lower.setdefault(variable, []).append(bound)
        if slope < 0 or relation == "=":
            upper.setdefault(variable, []).append(bound)
    occurring = {k for f, _ in system.conditions for k, degree in enumerate(f.degrees()) if degree > 0}
    bounded = lower.keys() & upper.keys()
    require("box.bounds", occurring <= bounded, "a variable lacks a lower or an upper bound")
    return {k: Interval(max(lower[k]), min(upper[k])) for k in bounded}


def _halves(step: Node, cell: Cell) -> tuple[Cell, Cell] | None:
    """A step [variable, cut] gives two parts, which cover the cell wherever the cut is."""
    if not isinstance(step.value, list):
        return None
    variable_node, cut_node = step.items(2)
    variable = variable_node.integer()
    if variable not in cell:
        variable_node.refuse("expected the index of a variable that occurs")
    low, high = cell[variable]
    cut = read_rational(cut_node)
    return {**cell, variable: Interval(low, cut)}, {**cell, variable: Interval(cut, high)}


def _fails_throughout(relation: str, bernstein: Table) -> bool:
    if relation == ">":
        return bool(max(bernstein.numbers) <= 0)
    if relation == ">=":
        return bool(max(bernstein.numbers) < 0)
    return bool(max(bernstein.numbers) < 0 or min(bernstein.numbers) > 0)
