"""Facial reduction: shrink the bases until the Gram matrices can be positive definite, then round."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from math import floor, log2
from typing import TypeAlias

from certalg.engines.positivity.gram.diagonal_faces import without_unreached, without_unused
from certalg.engines.positivity.gram.equalities import Equalities
from certalg.engines.positivity.gram.face_guesses import Face, kernels_at_gaps, rational_faces
from certalg.engines.positivity.gram.gram_programs import Block, Centre, Program
from certalg.engines.positivity.gram.gram_rounding import Gram, exact_grams, rounded_grams
from certalg.engines.positivity.gram.program_costs import Budget
from certalg.engines.positivity.gram.sharpening import sharpened_face
from certalg.engines.positivity.gram.zooming import Zoom

Relation: TypeAlias = list[tuple[Block, Gram]]
_CLEARLY_NEGATIVE = -1e-6
_CLEARLY_POSITIVE = 1e-7
_MOST_LOOSE_GUESSES = 3
_MOST_ZOOMS = 14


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
