"""Claims about intersections, quotients, saturations and equality of modules, decided by syzygies."""

import numpy as np

from oracles.arithmetic import Module, objects, same


class OperationOracle:
    def are_one_module(self, a, b):
        return Module(self, a).contains(b) and Module(self, b).contains(a)

    def multipliers(self, rows, module):
        """All s such that s * rows lies in the module."""
        relations = self.all_syzygies(np.vstack([rows, module]))
        return objects([s[: len(rows)] for s in relations], len(rows))

    def meet(self, first, second):
        found = self.multipliers(first, second)
        return self.times(found, first) if found.size else first[:0]

    def colon(self, generators, divisor):
        is_ideal = divisor.shape[1] == 1
        total = unit = self.eye(generators.shape[1] if is_ideal else 1)
        for row in divisor:
            images = [[g * f for g in row for f in line] for line in unit]
            total = self.meet(total, self.multipliers(objects(images, generators.shape[1]), generators))
        return total

    def _same_module(self, holds, answer, first, second):
        if holds:
            forth, back = self.times(answer["to_second"], first), self.times(answer["to_first"], second)
            return same(forth, second) and same(back, first)
        own, other = (first, second) if answer.get("side", "first") == "first" else (second, first)
        return not Module(self, other).contains(own[[answer["row"]]])

    def _intersection(self, holds, answer, first, second):
        return holds and self.are_one_module(answer["generators"], self.meet(first, second))

    def _quotient(self, holds, answer, generators, divisor):
        return holds and self.are_one_module(answer["generators"], self.colon(generators, divisor))

    def _saturation(self, holds, answer, generators, divisor):
        while not Module(self, generators).contains(larger := self.colon(generators, divisor)):
            generators = larger
        return holds and self.are_one_module(answer["generators"], generators)
