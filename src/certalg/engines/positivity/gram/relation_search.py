"""Facial reduction: shrink the bases until the Gram matrices can be positive definite, then round."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from math import floor, log2
from typing import TypeAlias

import numpy as np

from certalg.engines.positivity.gram.equalities import Equalities, Exponents
from certalg.engines.positivity.gram.face_guesses import Face, kernels_at_gaps, rational_faces
from certalg.engines.positivity.gram.gram_programs import FEATURE, Block, Centre, Program
from certalg.engines.positivity.gram.gram_rounding import Gram, exact_grams, rounded_grams
from certalg.engines.positivity.gram.program_costs import Budget
from certalg.engines.positivity.gram.sharpening import sharpened_face
from certalg.engines.positivity.gram.zooming import Zoom
from certalg.extras import optional

Relation: TypeAlias = list[tuple[Block, Gram]]
_CLEARLY_NEGATIVE = -1e-6
_CLEARLY_POSITIVE = 1e-7
_MOST_LOOSE_GUESSES = 3
_MOST_ZOOMS = 14
_LEAST_COEFFICIENT = 1e-6  # the linear solver might take smaller ones for zero


def find_relation(blocks: Sequence[Block], equalities: Equalities, budget: Budget) -> Relation | None:
    """Blocks on smaller bases, with definite Gram matrices, whose sum is zero modulo the equalities."""
    program = budget.program(blocks, equalities)
    if program is None:
        return None
    program = without_unreached(program)
    if not budget.pays_linear_algebra(program):
        return None
    program = without_unused(program)
    centre = budget.centre(program) if program.blocks else None
    if centre is None or centre.margin < _CLEARLY_NEGATIVE:
        return None
    if grams := exact_grams(program, centre.gram):
        return list(zip(program.blocks, grams, strict=True))
    return _NearBoundary(program, centre, budget).relation()


class _NearBoundary:
    """The search when the best Gram matrices look singular. The likeliest and cheapest ways come first."""

    def __init__(self, program: Program, centre: Centre, budget: Budget) -> None:
        self._program = program
        self._centre = centre
        self._budget = budget
        self._tried: list[Face] = []
        self._is_infeasible = False

    def relation(self) -> Relation | None:
        candidates = list(kernels_at_gaps(self._program, self._centre))
        likely = (face for kernels in candidates[:1] for face in rational_faces(kernels, is_partial=False))
        found = self._on_any(likely) or self._on_any(self._sharpened()) or self._by_zooming()
        if found or self._is_infeasible:
            return found
        loose = (
            face
            for is_partial in (False, True)
            for kernels in candidates
            for face in rational_faces(kernels, is_partial=is_partial)
            if face not in self._tried
        )
        return self._on_any(islice(loose, _MOST_LOOSE_GUESSES))

    def _on_any(self, faces: Iterable[Face]) -> Relation | None:
        program = self._program
        for face in faces:
            if face in self._tried or sum(_dimensions(face)) in (0, sum(program.sizes)):
                continue
            self._tried.append(face)
            smaller = [block.restricted(rows) for block, rows in zip(program.blocks, face, strict=True)]
            if found := find_relation(smaller, program.equalities, self._budget):
                return found
        return None

    def _sharpened(self) -> Iterator[Face]:
        program = self._program
        if self._budget.pays_sharpening(program) and (face := sharpened_face(program, self._centre)):
            yield face

    def _by_zooming(self) -> Relation | None:
        """Definite matrices appear, or a negative margin, or else a face that two steps agree on."""
        program = self._program
        if not self._budget.pays_zoom(program):
            return None
        zoom = Zoom(program)
        gram = self._centre.gram
        dimensions: list[list[int]] = []
        for _ in range(_MOST_ZOOMS):
            if not self._budget.pays_zoom(program):
                return None
            zoom.magnify(gram)
            centre = self._budget.centre(program, zoom.matrix)
            if centre is None or centre.margin < _CLEARLY_NEGATIVE:
                self._is_infeasible = centre is not None
                return None
            gram = centre.gram
            if centre.margin > _CLEARLY_POSITIVE:
                bits = zoom.lost_bits() - floor(log2(centre.margin))
                if grams := rounded_grams(program, zoom.entries(gram), bits):
                    return list(zip(program.blocks, grams, strict=True))
            faces = zoom.faces(gram)
            if found := self._on_any(face for face in faces if _dimensions(face) in dimensions):
                return found
            dimensions = list(map(_dimensions, faces))
        return None


def _dimensions(face: Face) -> list[int]:
    return list(map(len, face))


# Basis elements that no solution uses, found without a semidefinite program.
#
# A functional whose moment matrices are diagonal and not negative rules out the elements where they are
# positive (Permenter and Parrilo, Partial facial reduction). That covers the Newton polytope.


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
