"""Basis elements that no solution uses, found without a semidefinite program.

A functional whose moment matrices are diagonal and not negative rules out the elements where they are
positive (Permenter and Parrilo, Partial facial reduction). That covers the Newton polytope.
"""

import numpy as np

from certalg.engines.positivity.gram.equalities import Exponents
from certalg.engines.positivity.gram.gram_programs import FEATURE, Program
from certalg.extras import optional

_LEAST_COEFFICIENT = 1e-6  # the linear solver might take smaller ones for zero


def without_unreached(program: Program) -> Program:
    """The part that needs no linear algebra."""
    unused = _by_single_equations(program)
    return program.without(unused) if unused else program


def without_unused(program: Program) -> Program:
    while program.blocks and (unused := _by_linear_program(program)):
        program = without_unreached(program.without(unused))
    return program


def _by_single_equations(program: Program) -> set[tuple[int, int]]:
    """An equation in diagonal entries alone, with coefficients of one sign, makes them all zero."""
    equations: dict[Exponents, list[tuple[int, int, int, bool]]] = {}
    for place, column in zip(program.places, program.columns, strict=True):
        for monomial, number in column.items():
            equations.setdefault(monomial, []).append((*place, number > 0))
    unused: set[tuple[int, int]] = set()
    while True:
        known = len(unused)
        for terms in equations.values():
            terms[:] = [t for t in terms if (t[0], t[1]) not in unused and (t[0], t[2]) not in unused]
            if all(i == j and sign == terms[0][3] for _, i, j, sign in terms):
                unused.update((k, i) for k, i, _, _ in terms)
        if len(unused) == known:
            return unused


def _by_linear_program(program: Program) -> set[tuple[int, int]]:
    """The unknowns are the functional, and a lower bound between 0 and 1 for each diagonal entry."""
    sparse = optional("scipy.sparse", FEATURE)
    sizes = abs(program.matrix[program.matrix != 0])
    if not len(sizes) or sizes.min() < _LEAST_COEFFICIENT:
        return set()
    moments = sparse.csr_matrix(program.matrix.T)
    diagonal = np.flatnonzero(program.is_diagonal)
    count = moments.shape[1]
    bounds = sparse.identity(len(program.places), format="csc")[:, diagonal]
    optimize = optional("scipy.optimize", FEATURE)
    found = optimize.milp(
        np.append(np.zeros(count), -np.ones(len(diagonal))),
        constraints=(sparse.hstack([moments, -bounds]), 0, np.where(program.is_diagonal, np.inf, 0)),
        bounds=([-np.inf] * count + [0] * len(diagonal), [np.inf] * count + [1] * len(diagonal)),
    )
    if not found.success:
        return set()
    return {program.places[k][:2] for k in diagonal[found.x[count:] > 0.5]}
