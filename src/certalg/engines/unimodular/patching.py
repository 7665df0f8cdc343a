"""The general factorization of a 2x2 block in size 3: local words, patched together (Park and Woodburn)."""

from collections.abc import Iterator
from dataclasses import dataclass

from certalg.algebra import Matrix, Polynomial
from certalg.engines.groebner.module_basis import ModuleBasis
from certalg.engines.inverses.bezout import partition_of_one
from certalg.engines.polynomial.divisibility import lcm
from certalg.engines.polynomial.substitutions import coefficient_in, substitute, used_variables
from certalg.engines.polynomial.swell import Total
from certalg.engines.unimodular.causal import (
    causal_steps,
    delayed,
    raising_factor,
    to_laurent,
    to_polynomials,
)
from certalg.engines.unimodular.identities import rotation, transvection
from certalg.engines.unimodular.local_factoring import Local, Murthy
from certalg.engines.unimodular.noether import make_monic
from certalg.engines.unimodular.steps import Word, after, inverse, mapped, shortened, times
from certalg.engines.unimodular.suslin import by_euclid
from certalg.isolation import report


def block_word(block: Matrix) -> Word:
    """A word in rows 0, 1 and 2 for any 2x2 matrix of determinant 1."""
    ring = block.ring
    if len(used_variables(block.nonzero_entries())) <= 1:
        word = by_euclid(block[:, :1], 0)
        return [*inverse(word), (0, 1, times(word, block)[0, 1])]
    if ring.laurent:
        left, change = causal_steps(block[:, :1])
        block = times(left, block)
        right = [(0, 1, raising_factor(block[0, 1], block[0, 0], change))]
        block = after(block, right)
        change = delayed(change, block.nonzero_entries())
        return [
            *inverse(left),
            *to_laurent(block_word(to_polynomials(block, change)), change, ring),
            *inverse(right),
        ]
    index, shear = make_monic([*block[0], *block[1]])
    left, right = (rotation(0, 1, ring.one) if turned else [] for turned in divmod(index, 2))
    block = after(times(left, block), right).mapped(shear.forward)
    word = _to_origin(block, shear.main) + block_word(
        block.mapped(lambda f: coefficient_in(f, shear.main, 0))
    )
    return [*inverse(left), *mapped(word, shear.backward), *inverse(right)]


@dataclass(frozen=True)
class _Conjugate:
    """A step of a local word, moved to its front: I + entry * v (v x u) / denominator."""

    entry: Polynomial
    v: list[Polynomial]
    u: list[Polynomial]
    denominator: Polynomial


def _to_origin(block: Matrix, x: int) -> Word:
    """A word for A(x) / A(0). Each local word lets x move by a multiple of its denominators (Quillen)."""
    ring, total = block.ring, Total()
    patches: list[list[_Conjugate]] = []
    denominators: list[Polynomial] = []
    while not (known := ModuleBasis.of(Matrix(ring, [[d] for d in denominators], 1), None)).is_everything():
        report("Local factorization", f"{len(patches)} patches")
        entries = [Local(f, ring.one) for row in block for f in row]
        word = shortened(Murthy(ring.gens[x], x, _Neighbourhood(known).invert).word(*entries))
        if all(f.denominator == 1 for _, _, f in word):
            word = mapped(word, lambda f: f.numerator)
            return word + inverse(mapped(word, lambda f: coefficient_in(f, x, 0)))
        patches.append(list(_conjugates(word, x)))
        denominators.append(lcm(ring, (part.denominator for part in patches[-1])))
    word, here = [], ring.gens[x]
    for patch, denominator, share in zip(patches, denominators, partition_of_one(denominators), strict=True):
        there = here - share * denominator * ring.gens[x]
        for part in patch if share else ():
            report("Patching", f"{len(word)} steps")
            change = (substitute(part.entry, x, here) - substitute(part.entry, x, there)) / part.denominator
            v, u = ([substitute(f, x, there) for f in vector] for vector in (part.v, part.u))
            for k in range(3):
                weight, w = change * u[k], [ring.zero] * 3
                w[k - 2], w[k - 1] = weight * v[k - 1], -weight * v[k - 2]
                for step in transvection(v, w):
                    total.add(step[2])
                    word.append(step)
        here = there
    return word


def _conjugates(word: Word, x: int) -> Iterator[_Conjugate]:
    """C E C^-1 for each step E that depends on x, where C is the product of the steps before it."""
    ring = word[0][2].numerator.ring
    columns = [[Local(f, ring.one) for f in column] for column in Matrix.identity(ring, 3)]
    for i, j, f in word:
        if x in used_variables([f.numerator]):
            # Row j of the inverse of C is the cross product of its other two columns.
            (v, v_denominator), (u, u_denominator) = _cleared(columns[i]), _cleared(columns[3 - i - j])
            numerator = f.numerator if i == (j + 1) % 3 else -f.numerator
            yield _Conjugate(numerator, v, u, f.denominator * v_denominator**2 * u_denominator)
        columns[j] = [a + f * b for a, b in zip(columns[j], columns[i], strict=True)]


class _Neighbourhood:
    """Stands in for a local ring at some common zero of an ideal, without finding that zero."""

    def __init__(self, ideal: ModuleBasis) -> None:
        self.ideal, self.inverted = ideal, ideal.ring.one

    def invert(self, f: Polynomial) -> bool:
        """Accept f unless it vanishes at all the zeros that the accepted ones have left."""
        if not f or (not f.is_constant() and self.ideal.inverting(self.inverted * f, None).is_everything()):
            return False
        self.inverted = lcm(f.ring, [self.inverted, f])
        return True


def _cleared(vector: list[Local]) -> tuple[list[Polynomial], Polynomial]:
    denominator = lcm(vector[0].denominator.ring, (f.denominator for f in vector))
    return [f.numerator * (denominator / f.denominator) for f in vector], denominator
