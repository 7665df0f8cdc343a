"""Claims about families of filters, by the zeros of the members on a grid, and of the worst one nearby."""

from itertools import product

import numpy as np
import scipy.optimize

from oracles.arithmetic import Arithmetic, rational

_CIRCLE = np.exp(2j * np.pi * np.arange(24) / 24)
_TOUCHING = 1e-7


def _margin(terms, convention):
    """How far a member, given by its terms, is from instability. Its support must lie in one quadrant."""
    exponents = np.array(list(terms))
    if convention == "continuous":
        dense = [terms.get((k,), 0) for k in range(exponents.max(), -1, -1)]
        return min(-np.roots(dense).real, default=1) if any(dense) else 0
    delays = exponents.max(axis=0) - exponents if convention == "shift" else abs(exponents)
    margin = 1
    for k in range(delays.shape[1]):
        for point in product(*([1] if j == k else _CIRCLE for j in range(delays.shape[1]))):
            dense = np.zeros(delays[:, k].max() + 1, complex)
            np.add.at(dense, delays[:, k], list(terms.values()) * np.prod(np.power(point, delays), axis=1))
            margin = min(margin, 1 - max(abs(np.roots(dense)), default=0) if dense[0] else 0)
    return margin


def _is_robust(member, box, convention):
    def margin(values):
        return _margin(member(values), convention)

    count = 201 if len(box) == 1 else 5
    worst = min(product(*(np.linspace(low, high, count) for low, high in box)), key=margin)
    if box and margin(worst) > _TOUCHING:
        reaches = [(high - low) / (count - 1) for low, high in box]
        near = [
            (max(low, x - r), min(high, x + r)) for (low, high), x, r in zip(box, worst, reaches, strict=True)
        ]
        worst = scipy.optimize.minimize(margin, worst, method="Powell", bounds=near, tol=1e-9).x
    return margin(worst) > _TOUCHING


class RobustnessOracle(Arithmetic):
    def _stable_on_box(self, holds, answer, denominator, parameters, convention):
        places = [self.names.index(name) for name, _, _ in parameters]
        b = self.read(denominator)

        def member(values):
            terms = {}
            for e, c in b.items():
                rest = tuple(power for k, power in enumerate(e) if k not in places)
                weight = np.prod(np.power(values, [e[k] for k in places]))
                terms[rest] = terms.get(rest, 0) + self.number(c) * weight
            return terms

        box = [(rational(low), rational(high)) for _, low, high in parameters]
        return holds == _is_robust(member, box, convention)

    def _stays_stable(self, holds, answer, sections, step, convention):
        def stays(denominator, moving):
            terms = {e: self.number(c) for e, c in self.read(denominator).items()}
            monomials = list(self.read(moving))

            def member(changes):
                return terms | {e: terms.get(e, 0) + x for e, x in zip(monomials, changes, strict=True)}

            return _is_robust(member, [(-rational(step), rational(step))] * len(monomials), convention)

        return holds == all(stays(**section) for section in sections)
