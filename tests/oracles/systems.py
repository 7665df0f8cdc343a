"""The solutions of a system: counted with SymPy's bases, and with multiplicities from local ranks."""

from itertools import combinations, product
from math import comb, prod
from operator import add, le

import numpy as np
import sympy
from sympy.polys.orderings import grevlex

from oracles.arithmetic import Module, rational

SMALL = 1e-7


class SystemOracle:
    """A part of `Oracle`."""

    def _solve(self, holds, answer, equations):
        order = {"blocks": [{"order": "grevlex", "variables": self.names}], "module": "top"}
        basis = [f for (f,) in Module(self, equations, order).rows]
        leads = [max(f, key=grevlex) for f in basis]
        is_finite = all(any(sum(e) == e[i] for e in leads) for i in range(self.count))
        if not (holds and is_finite):
            return holds == is_finite
        box = product(range(1 + max(map(sum, leads), default=0)), repeat=self.count)
        total = sum(not any(all(map(le, lead, e)) for lead in leads) for e in box)
        listed = [each for family in answer["families"] for each in points_of(family)]
        return (
            sum(root["multiplicity"] for _, root, _ in listed) == total
            and all(abs(p - q).max() > SMALL for (p, *_), (q, *_) in combinations(listed, 2))
            and all(
                is_isolated
                and root["real"] == all(abs(point.imag) < SMALL)
                and root["multiplicity"] == self.local_dimension(basis, point, total)
                for point, root, is_isolated in listed
            )
        )

    def local_dimension(self, basis, point, bound):
        """That of the quotient by the ideal and a high power of the point's own."""
        monomials = [e for e in product(range(bound + 1), repeat=self.count) if sum(e) <= bound]
        rows = [np.zeros(len(monomials))]
        for f in basis:
            taylor = {
                k: sum(self.number(c) * taylor_term(e, k, point) for e, c in f.items()) for k in monomials
            }
            for shift in monomials:
                moved = {tuple(map(add, k, shift)): c for k, c in taylor.items()}
                rows.append([moved.get(k, 0) for k in monomials])
        return len(monomials) - np.linalg.matrix_rank(np.array(rows, complex), SMALL)


def taylor_term(exponents, orders, point):
    return prod(comb(e, k) * z ** max(e - k, 0) for e, k, z in zip(exponents, orders, point, strict=True))


def points_of(family):
    def dense(text):
        return np.array(sympy.Poly(text, sympy.Symbol("_t")).all_coeffs(), float)

    f = dense(family["polynomial"])
    for root in family["roots"]:
        centre = complex(*map(rational, root["centre"]))
        inside = [t for t in np.roots(f) if abs(t - centre) <= rational(root["radius"]) + SMALL]
        t = complex(inside[0] if inside else centre)
        point = np.array([np.polyval(dense(g), t) for g in family["numerators"]]) / np.polyval(
            np.polyder(f), t
        )
        if root["multiplicity"]:
            yield point, root, len(inside) == 1
