"""What the search may spend. Time is estimated and not measured, so a slow machine finds the same proofs."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import inf

from certalg.engines.positivity.gram.equalities import Equalities
from certalg.engines.positivity.gram.gram_programs import Array, Block, Centre, Program, centre_of, triangle

_MOST_UNKNOWNS = 12_000  # entries of Gram matrices, before any is ruled out
_MOST_DENSE_ENTRIES = 12_000_000  # of the matrices that Clarabel factors, which decide its memory
_MOST_SHARPENED = 2500  # unknowns and equations
_MOST_ZOOMED = 400_000  # coefficients of the equations
_HOPE = 3  # how much cheaper a linear program might make the semidefinite one


@dataclass
class Budget:
    seconds: float
    was_short: bool = False

    def pays(self, seconds: float) -> bool:
        if seconds > self.seconds:
            self.was_short = True
            return False
        self.seconds -= seconds
        return True

    def pays_linear_algebra(self, program: Program) -> bool:
        height = len(program.all_monomials)
        is_hopeless = _solving_seconds(program, height) > _HOPE * self.seconds
        return self.pays(inf if is_hopeless else height * len(program.columns) * 2e-7)

    def pays_sharpening(self, program: Program) -> bool:
        size = sum(program.matrix.shape)
        return size <= _MOST_SHARPENED and self.pays(0.02 + size**3 * 4e-10 + len(program.entries) * 2e-5)

    def pays_zoom(self, program: Program) -> bool:
        return 0 < program.matrix.size <= _MOST_ZOOMED and self.pays(0.005 + program.matrix.size * 2e-5)

    def program(self, blocks: Sequence[Block], equalities: Equalities) -> Program | None:
        unknowns = sum(triangle(len(block.basis)) for block in blocks)
        terms = sum(len(block.weight) * sum(map(len, block.basis)) * len(block.basis) for block in blocks)
        seconds = inf if unknowns > _MOST_UNKNOWNS else 0.005 + unknowns * 4e-5 + terms * 6e-6
        return Program(blocks, equalities) if self.pays(seconds) else None

    def centre(self, program: Program, zoomed: Array = None) -> Centre | None:
        if not self.pays(_solving_seconds(program, len(program.monomials))):
            return None
        return centre_of(program, program.matrix if zoomed is None else zoomed)


def _solving_seconds(program: Program, height: int) -> float:
    widths = list(map(triangle, program.sizes))
    if height**2 + sum(width * (width + height) for width in widths) > _MOST_DENSE_ENTRIES:
        return inf
    operations = height**3 + sum(width * (width + height) ** 2 for width in widths)
    return 0.005 + operations * 3e-10 + sum(width**2 for width in widths) * 1e-6
