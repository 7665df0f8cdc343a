"""No real solution in a box, by the signs of Bernstein coefficients on its cells. See proofs/cells.md."""

from itertools import product
from math import prod
from typing import Any

import flint

from ...arithmetic.laurent_polynomials import WORD_BYTES, Polynomial
from ...arithmetic.number_fields import Rational
from ...document import Node
from ...refusals import require, require_room
from ...syntax.number_notation import read_rational
from .isolation_evidence import Interval
from .sign_systems import Condition, System

Cell = dict[int, Interval]  # a side for each variable that occurs


def check_empty_box(evidence: Node, system: System) -> None:
    """Each step cuts the next cell in two, or names a condition that fails on all of it."""
    (steps,) = evidence.beside_method("steps")
    pending = [_box(system)]
    for step in steps.items():
        if not pending:
            step.refuse("no cell is left for this step")
        cell = pending.pop()
        if isinstance(step.value, list):
            require_room(len(pending) * len(cell) * 16 * WORD_BYTES)
            pending += _halves(step, cell)
        else:
            condition = system.conditions[step.integer(below=len(system.conditions))]
            reason = f"the condition of {step.place} is not shown to fail on its cell"
            require("box.signs", _fails_throughout(condition, cell), reason)
    require("box.covered", not pending, "some cells are left open")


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


def _halves(step: Node, cell: Cell) -> list[Cell]:
    """The lower one comes last, and so is taken first. They cover the cell wherever the cut is."""
    variable_node, cut_node = step.items(2)
    variable = variable_node.integer()
    if variable not in cell:
        variable_node.refuse("expected the index of a variable that occurs")
    low, high = cell[variable]
    cut = read_rational(cut_node)
    return [{**cell, variable: Interval(cut, high)}, {**cell, variable: Interval(low, cut)}]


def _fails_throughout(condition: Condition, cell: Cell) -> bool:
    numbers = _bernstein_coefficients(condition.polynomial, cell)
    if condition.relation == ">":
        return bool(max(numbers) <= 0)
    if condition.relation == ">=":
        return bool(max(numbers) < 0)
    return bool(max(numbers) < 0 or min(numbers) > 0)


def _bernstein_coefficients(f: Polynomial, cell: Cell) -> list[Rational]:
    """Each times a positive number. The basis changes in one variable at a time."""
    degrees = f.degrees()
    sides = [(cell[k], degrees[k]) for k in sorted(cell) if degrees[k] > 0]
    count = prod(degree + 1 for degree in degrees)
    bits = sum(degree * (low.height_bits() + high.height_bits() + 1) for (low, high), degree in sides)
    matrix_entries = sum((degree + 1) ** 2 for degree in degrees)
    require_room((count + matrix_entries) * (16 * WORD_BYTES + f.term_bytes + bits // 4))
    terms = f.terms()
    numbers = [terms.get(monomial, 0) for monomial in product(*(range(degree + 1) for degree in degrees))]
    for side, degree in sides:
        # The rows go by the first index. After the transposition it is the last, and the next one is first.
        table = flint.fmpq_mat(degree + 1, count // (degree + 1), numbers)
        numbers = (table.transpose() * _change_of_basis(side, degree)).entries()
    return numbers


def _change_of_basis(side: Interval, degree: int) -> Any:
    """Row j has the coefficients of (1 + t)^degree * x^j, where x = (low + high * t) / (1 + t)."""
    top = flint.fmpq_poly([side.low, side.high])
    bottom = flint.fmpq_poly([1, 1])
    rows = [top**j * bottom ** (degree - j) for j in range(degree + 1)]
    return flint.fmpq_mat([[row[k] for k in range(degree + 1)] for row in rows])
