"""Real roots, from SymPy's squarefree factors and Sturm sequences."""

from functools import reduce
from itertools import pairwise, product

import sympy

from oracles.arithmetic import Arithmetic


class RootOracle(Arithmetic):
    def _real_roots(self, holds, answer, polynomial):
        f = self.read(polynomial)
        if not f or len({k for e in f for k, power in enumerate(e) if power}) > 1:
            return False
        dense = sympy.Poly.from_dict({(sum(e),): c for e, c in f.items()}, sympy.Dummy(), domain=self.domain)
        factors = dense.sqf_list()[1]

        def multiplicities(low, high):
            return [times for g, times in factors for _ in range(self.count_roots(g, low, high))]

        everywhere = multiplicities(-(10**9), 10**9)
        if "tolerance" in answer:
            return holds and self.is_shared_out(answer, multiplicities, everywhere)
        ends = [list(map(sympy.Rational, root["interval"])) for root in answer["roots"]]
        return (
            holds
            and len(ends) == len(everywhere)
            and all(left[1] < right[0] for left, right in pairwise(ends))
            and [multiplicities(*pair) for pair in ends] == [[r["multiplicity"]] for r in answer["roots"]]
        )

    def is_shared_out(self, answer, multiplicities, everywhere):
        """Roots are numbered from the left, and every way to give each number a root is tried."""
        tolerance = sympy.Rational(answer["tolerance"])
        choices, allowed = [], {}
        for x in map(sympy.Rational, answer["roots"]):
            last = len(multiplicities(-(10**9), x + tolerance))
            near = multiplicities(x - tolerance, x + tolerance)
            assert len(set(near)) <= 1, "the oracle cannot order these roots"
            choices.append(range(last - len(near), last))
            allowed |= dict(zip(choices[-1], near, strict=True))
        return any(
            all(1 <= chosen.count(k) <= allowed.get(k, 0) for k in range(len(everywhere)))
            for chosen in product(*choices)
        )

    def count_roots(self, g, low, high):
        """In a closed interval."""
        if low > high:
            return 0
        chain = [h.rep.to_list() for h in g.sturm()]

        def signs(x):
            point = self.domain.convert(x)
            return [self.exact_sign(reduce(lambda total, c: total * point + c, h)) for h in chain]

        def changes(x):
            return sum(left != right for left, right in pairwise(filter(None, signs(x))))

        return changes(low) - changes(high) + (0 if signs(low)[0] else 1)

    def exact_sign(self, c):
        if self.root is None:
            return int(sympy.sign(self.domain.to_sympy(c)))
        t = sympy.Dummy()
        conjugates = sympy.Poly(self.domain.mod.to_list(), t).nroots(n=200)
        a = min(conjugates, key=lambda z: abs(complex(z) - self.root))
        return int(sympy.sign(sympy.Poly(c.to_list() or [0], t).eval(sympy.Rational(a))))
