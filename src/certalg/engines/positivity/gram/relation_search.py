"""Facial reduction: shrink the bases until the Gram matrices can be positive definite, then round."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from certalg.engines.positivity.gram.diagonal_faces import without_unused
from certalg.engines.positivity.gram.equalities import Equalities
from certalg.engines.positivity.gram.face_guesses import Face, kernels_at_gaps, rational_faces
from certalg.engines.positivity.gram.gram_programs import Block, Centre, Program, centre_of, triangle
from certalg.engines.positivity.gram.gram_rounding import Gram, exact_grams
from certalg.engines.positivity.gram.sharpening import sharpened_face

MOST_UNKNOWNS = 12_000  # entries of Gram matrices, before any is ruled out
_MOST_DENSE_ENTRIES = 12_000_000  # of the matrices that Clarabel factors, which decide its memory
_MOST_SHARPENED = 2500  # unknowns and equations
_CLEARLY_NEGATIVE = -1e-6
_MOST_FAILED_GUESSES = 4


@dataclass
class Budget:
    """Estimated seconds. They are counted and not measured, so that every machine gives the same answer."""

    seconds: float
    was_short: bool = False

    def pays(self, seconds: float) -> bool:
        if seconds > self.seconds:
            self.was_short = True
            return False
        self.seconds -= seconds
        return True


def affordable_program(blocks: Sequence[Block], equalities: Equalities, budget: Budget) -> Program | None:
    unknowns = sum(triangle(len(block.basis)) for block in blocks)
    terms = sum(len(block.weight) * sum(map(len, block.basis)) * len(block.basis) for block in blocks)
    if unknowns > MOST_UNKNOWNS:
        budget.was_short = True
        return None
    return Program(blocks, equalities) if budget.pays(0.005 + unknowns * 4e-5 + terms * 6e-6) else None


def affordable_centre(program: Program, budget: Budget) -> Centre | None:
    height = len(program.monomials)
    widths = list(map(triangle, program.sizes))
    if height**2 + sum(width * (width + height) for width in widths) > _MOST_DENSE_ENTRIES:
        budget.was_short = True
        return None
    operations = height**3 + sum(width * (width + height) ** 2 for width in widths)
    seconds = 0.005 + operations * 3e-10 + sum(width**2 for width in widths) * 1e-6
    return centre_of(program) if budget.pays(seconds) else None


def find_relation(
    blocks: Sequence[Block], equalities: Equalities, budget: Budget
) -> list[tuple[Block, Gram]] | None:
    """Blocks on smaller bases, with positive definite Gram matrices, whose sum is zero modulo the equalities."""
    program = affordable_program(blocks, equalities, budget)
    if program is None or not (program := without_unused(program)).blocks:
        return None
    centre = affordable_centre(program, budget)
    if centre is None or centre.margin < _CLEARLY_NEGATIVE:
        return None
    if grams := exact_grams(program, centre.gram):
        return list(zip(program.blocks, grams, strict=True))
    tried: list[Face] = []
    for face in _faces(program, centre, budget):
        if face in tried or sum(map(len, face)) in (0, sum(program.sizes)):
            continue
        smaller = [block.restricted(rows) for block, rows in zip(program.blocks, face, strict=True)]
        if found := find_relation(smaller, equalities, budget):
            return found
        tried.append(face)
        if len(tried) == _MOST_FAILED_GUESSES:
            break
    return None


def _faces(program: Program, centre: Centre, budget: Budget) -> Iterator[Face]:
    """The likeliest and cheapest first."""
    candidates = list(kernels_at_gaps(program, centre))
    for kernels in candidates[:1]:
        yield from rational_faces(kernels, is_partial=False)
    size = sum(program.matrix.shape)
    seconds = 0.02 + size**3 * 4e-10 + len(program.entries) * 2e-5
    if size <= _MOST_SHARPENED and budget.pays(seconds) and (face := sharpened_face(program, centre)):
        yield face
    for kernels in candidates[1:]:
        yield from rational_faces(kernels, is_partial=False)
    for kernels in candidates:
        yield from rational_faces(kernels, is_partial=True)
