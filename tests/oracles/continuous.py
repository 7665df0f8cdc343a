"""Claims about transfer matrices and very strict Hurwitz polynomials."""

from itertools import combinations
from math import prod

import numpy as np

from oracles.arithmetic import objects, same
from oracles.filters import FilterOracle


class ContinuousOracle(FilterOracle):
    def is_very_strict(self, a, b):
        """Whether the bilinear image of the denominator, in lowest terms, avoids the closed polydisc."""
        if not self.count or not a:
            return True
        _, a, b = a.cofactors(b)
        degrees = np.max([*a, *b], 0).tolist()
        image = self.zero
        for exponents, c in b.items():
            parts = zip(self.ring.gens, exponents, degrees, strict=True)
            image += prod(((1 - z) ** k * (1 + z) ** (d - k) for z, k, d in parts), start=self.ring(c))
        return self.origin in image and self.margin(image, self.origin) > 1e-7

    def _is_stable(self, holds, answer, numerator, denominator, convention):
        if convention != "continuous" or self.count == 1:
            problem = {"numerator": numerator, "denominator": denominator, "convention": convention}
            return super()._is_stable(holds, answer, **problem)
        return holds == self.is_very_strict(self.read(numerator), self.det(denominator))

    def _is_structurally_stable(self, holds, answer, numerators, denominators, convention):
        if convention != "continuous":
            return super()._is_structurally_stable(holds, answer, numerators, denominators, convention)
        return holds == all(map(self.is_very_strict, numerators.flat, denominators.flat))

    def _smith_mcmillan_form(self, holds, answer, numerators, denominators):
        """By the definition: the gcd of all minors of each size."""
        common = prod(denominators.flat, start=self.one)
        cleared = numerators * self.each(common.exquo, denominators)
        height, width = cleared.shape
        diagonal = []
        previous = self.one
        at_infinity = 0
        for size in range(1, min(height, width) + 1):
            minors = [f for some in combinations(range(width), size) for f in self.minors(cleared[:, some])]
            divisor = self.gcd(minors)
            _, top, bottom = (divisor and divisor.exquo(previous)).cofactors(common)
            diagonal.append([top and top.monic(), bottom.monic()])
            previous = divisor
            at_infinity = max([at_infinity, *(f.degree() - size * common.degree() for f in minors if f)])

        middle = objects([[self.zero] * width] * height, width)
        for k, (top, bottom) in enumerate(diagonal):
            middle[k, k] = top * common.exquo(bottom)
        poles = prod((bottom for _, bottom in diagonal), start=self.one)
        zeros = prod((top for top, _ in diagonal if top), start=self.one)
        return (
            holds
            and same(answer["diagonal"], objects(diagonal, 2))
            and same(self.times(answer["left"], middle, answer["right"]), cleared)
            and all(self.is_unit(self.det(answer[side])) for side in ("left", "right"))
            and [self.read(answer["poles"]), self.read(answer["zeros"])] == [poles, zeros]
            and answer["degree"] == poles.degree() + at_infinity
        )
