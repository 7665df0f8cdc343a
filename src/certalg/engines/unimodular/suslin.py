"""The general reduction of a unimodular column: one variable at a time, with no luck needed.

This is theorem 4.3.3 of Park's thesis, with resultants that generate 1 in place of maximal ideals.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import count, product
from typing import TypeAlias

from certalg.algebra import Matrix, Polynomial
from certalg.engines.groebner.module_basis import ModuleBasis
from certalg.engines.inverses.bezout import partition_of_one
from certalg.engines.linear.minors import cross_product
from certalg.engines.polynomial.substitutions import (
    coefficient_in,
    degree_in,
    divide_in,
    substitute,
    used_variables,
)
from certalg.engines.polynomial.swell import Total, bounded
from certalg.engines.unimodular.causal import causal_steps, to_polynomials
from certalg.engines.unimodular.identities import rotation, transvection
from certalg.engines.unimodular.lower_degrees import euclid
from certalg.engines.unimodular.noether import make_monic
from certalg.engines.unimodular.steps import Step, Word, times
from certalg.engines.unimodular.tableau import COLUMNS, ROWS, Tableau
from certalg.isolation import report

# A step, or a 2x2 matrix of determinant 1 that acts on rows 0 and 1. Moves are listed as they are applied.
Move: TypeAlias = Step | Matrix


def moves_to_last(column: Matrix) -> list[Move]:
    """Moves that take a unimodular column of 3 or more entries to the last unit vector."""
    ring = column.ring
    if len(used_variables(column.nonzero_entries())) <= 1:
        return list(by_euclid(column, len(column) - 1)[::-1])
    if ring.laurent:
        word, change = causal_steps(column)
        moves = moves_to_last(to_polynomials(times(word, column), change))
        return [*word[::-1], *(_mapped(move, lambda f: change.backward(ring(f))) for move in moves)]
    index, shear = make_monic([f for (f,) in column])
    swap = rotation(0, index, ring.one) if index else []
    entries = [shear.forward(f) for (f,) in times(swap, column)]
    divisions = [divide_in(f, entries[0], shear.main) for f in entries[1:]]
    entries[1:] = [rest for _, rest in divisions]
    moves = [(i, 0, -factor) for i, (factor, _) in enumerate(divisions, 1)]
    moves += _to_origin(entries, shear.main)
    moves += moves_to_last(Matrix(ring, [[coefficient_in(f, shear.main, 0)] for f in entries]))
    return [*swap[::-1], *(_mapped(move, shear.backward) for move in moves)]


def elementary_word(moves: Sequence[Move], column: Matrix) -> Word:
    """A word that does to the column what the moves do.

    Each 2x2 move is postponed by conjugating the later steps. At the end it meets two zeros.
    """
    ring, total = column.ring, Total()
    postponed, applied = Matrix.identity(ring, 2), []
    for move in moves:
        if isinstance(move, Matrix):
            postponed = (move @ postponed).mapped(bounded)
            continue
        (i, j, f), ((p, q), (r, s)) = move, postponed
        v, w = ([ring.zero] * len(column) for _ in range(2))
        v[i], w[j] = ring.one, f
        if i < 2:
            v[:2] = (s, -r) if i == 0 else (-q, p)
        if j < 2:
            w[:2] = (f * p, f * q) if j == 0 else (f * r, f * s)
        if any(a and b for a, b in zip(v, w, strict=True)):
            steps = transvection(v, w)[::-1]
        else:
            steps = [(k, m, a * b) for k, a in enumerate(v) for m, b in enumerate(w) if a and b]
        for step in steps:
            total.add(step[2])
        applied += steps
    return applied[::-1]


def apply_moves(moves: Sequence[Move], matrix: Matrix) -> Matrix:
    for move in moves:
        if isinstance(move, Matrix):
            matrix = (move @ matrix[:2]).mapped(bounded).above(matrix[2:])
        else:
            matrix = times([move], matrix)
    return matrix


def undoing(moves: Sequence[Move]) -> list[Move]:
    return [
        Matrix(m.ring, [[m[1, 1], -m[0, 1]], [-m[1, 0], m[0, 0]]])
        if isinstance(m, Matrix)
        else (*m[:2], -m[2])
        for m in reversed(moves)
    ]


def finish_column(tableau: Tableau, target: int) -> Word:
    """The word that takes a single column, which has a unit entry by now, to this unit vector."""
    ring, entries = tableau.ring, tableau.lines[COLUMNS][0]
    if entries.get(target) != 1:
        unit = min((row for row, entry in entries.items() if entry.is_unit()), key=lambda row: row == target)
        if unit == target:
            unit = (target + 1) % tableau.shape[0]
            tableau.add(ROWS, unit, target, (1 - entries.get(unit, ring.zero)) / entries[target])
        tableau.add(ROWS, target, unit, (1 - entries.get(target, ring.zero)) / entries[unit])
    tableau.pivot(target, 0)
    return tableau.applied()[0]


def by_euclid(column: Matrix, target: int) -> Word:
    """The word that takes a unimodular column in one variable to this unit vector."""
    tableau = Tableau(column)
    euclid(tableau, 0)
    return finish_column(tableau, target)


def _mapped(move: Move, function: Callable[[Polynomial], Polynomial]) -> Move:
    if isinstance(move, Matrix):
        rows = [list(map(function, row)) for row in move]
        return Matrix(rows[0][0].ring, rows)
    return *move[:2], function(move[2])


@dataclass(frozen=True)
class _Relation:
    """first * v_0 + second * (v_1 + the sum of weights[k] * v_(k+2)) = resultant, which is free of x."""

    weights: Sequence[Polynomial]
    first: Polynomial
    second: Polynomial
    resultant: Polynomial


def _to_origin(entries: list[Polynomial], x: int) -> list[Move]:
    """From v(x) to v(0), for v_0 monic in x. Each relation lets x move by a multiple of its resultant."""
    if not any(degree_in(f, x) > 0 for f in entries):
        return []
    ring, relations = entries[0].ring, _relations(entries, x)
    moves: list[Move] = []
    here = ring.gens[x]
    for relation, share in zip(relations, partition_of_one([r.resultant for r in relations]), strict=True):
        if share:
            report("Eliminating a variable", f"{len(moves)} moves")
            there = here - share * relation.resultant * ring.gens[x]
            moves += _shift(entries, relation, x, here, there)
            here = there
    return moves


def _shift(entries: list[Polynomial], relation: _Relation, x: int, *ends: Polynomial) -> list[Move]:
    ring, states = entries[0].ring, []
    for end in ends:
        head, second, *rest = (substitute(f, x, end) for f in entries)
        a, b, *weights = (substitute(f, x, end) for f in (relation.first, relation.second, *relation.weights))
        mixed = second + sum(c * f for c, f in zip(weights, rest, strict=True))
        states.append((head, mixed, a, b, weights, rest))
    (f, g, a, b, weights, rest), (new_f, new_g, new_a, new_b, new_weights, new_rest) = states
    moves: list[Move] = [(1, k, c) for k, c in enumerate(weights, 2) if c]
    for k, (old, new) in enumerate(zip(rest, new_rest, strict=True), 2):
        change = (new - old) / relation.resultant
        moves += [(k, 0, change * a), (k, 1, change * b)]
    block = Matrix(ring, [[new_f, -new_b], [new_g, new_a]]) @ Matrix(ring, [[a, b], [-g, f]])
    return [*moves, block / relation.resultant, *((1, k, -c) for k, c in enumerate(new_weights, 2) if c)]


def _relations(entries: list[Polynomial], x: int) -> list[_Relation]:
    """Enough relations for their resultants to generate 1."""
    ring, (head, second, *rest) = entries[0].ring, entries
    if degree_in(head, x) == 0:
        return [_Relation([ring.zero] * len(rest), 1 / head, ring.zero, ring.one)]
    relations: list[_Relation] = []
    basis = ModuleBasis.of(Matrix(ring, [], 1), None)
    for weights in _weights(ring.gens[x], len(rest)):
        mixed = second + sum(c * f for c, f in zip(weights, rest, strict=True))
        factor = _norm_cofactor(mixed, head, x)
        multiple, resultant = divide_in(factor * mixed, head, x)
        if basis.express([resultant]) is None:
            relations.append(_Relation(weights, -multiple, factor, resultant))
            basis = ModuleBasis.of(Matrix(ring, [[relation.resultant] for relation in relations]), None)
            if basis.is_everything():
                break
    return relations


def _norm_cofactor(f: Polynomial, monic: Polynomial, x: int) -> Polynomial:
    """g such that f * g is the resultant modulo the monic polynomial, by Cramer's rule."""
    ring, powers = f.ring, range(degree_in(monic, x))
    multiples = [divide_in(f * ring.gens[x] ** k, monic, x)[1] for k in powers]
    upper = Matrix(ring, ([coefficient_in(g, x, k) for k in powers[1:]] for g in multiples), len(powers) - 1)
    return sum((c * ring.gens[x] ** k for k, c in enumerate(cross_product(upper))), ring.zero)


def _weights(x: Polynomial, size: int) -> Iterator[list[Polynomial]]:
    """Every list of natural numbers in turn; in characteristic p, of polynomials with those digits."""
    prime = x.ring.field.characteristic

    def element(number: int) -> Polynomial:
        return (
            x.ring(number) if not prime or number < prime else element(number // prime) * x + number % prime
        )

    for top in count():
        yield from (list(map(element, row)) for row in product(range(top + 1), repeat=size) if top in row)
