"""Spectral factors in floating point, and the McClellan transformation with its range on a grid."""

from itertools import product

import numpy as np
import sympy

from oracles.arithmetic import SLACK, rational

ROOT_SLACK = 1e-2  # rounding splits a multiple zero widely


class ZeroPhaseOracle:
    def on_torus(self, f, size):
        angles = np.array(list(product(np.arange(size) * 2 * np.pi / size, repeat=self.count)))
        return sum((self.number(c) * np.exp(1j * angles @ e) for e, c in f.items()), np.zeros(len(angles)))

    def _spectral_factor(self, holds, answer, product, tolerance):
        target = self.on_torus(self.read(product), 7200).real
        if not holds or not answer:
            least = target.min() + rational(tolerance)
            return least > -SLACK if holds else least < SLACK
        factor = self.read(answer["factor"])
        if not factor or max(factor) != (0,):
            return False
        taps = [self.number(self.coefficient(factor, (-k,))) for k in range(1 - min(factor)[0])]
        distance = abs(target - abs(self.on_torus(factor, 7200)) ** 2).max()
        rounding = rational(answer.get("rounding", tolerance))
        is_near = self.is_within(distance, answer.get("distance"), tolerance) and rounding <= rational(
            tolerance
        )
        # A wide rounding allows zeros well outside, which this does not decide.
        has_phase = all(abs(np.roots(taps)) <= 1 + ROOT_SLACK) or rounding > ROOT_SLACK
        return is_near and has_phase and abs(np.angle(taps[0])) < SLACK

    def mcclellan_image(self, f, transform):
        if not f:
            return f
        centre = (min(f)[0] + max(f)[0]) // 2
        total = self.zero
        for (power, *_), c in f.items():
            chebyshev = sympy.chebyshevt_poly(abs(power - centre), polys=True).all_coeffs()
            value = self.zero
            for number in chebyshev:
                value = value * transform + int(number)
            total += value * c
        return total * self.monomial((centre, *self.origin[1:]))

    def _mcclellan(self, holds, answer, filters, transform):
        transform = self.read(transform)
        values = self.on_torus(transform, 60 if self.count == 2 else 12).real
        if not holds:
            sides = {"above": values.max() > 1 + SLACK, "below": values.min() < -1 - SLACK}
            return sides[answer["side"]] if "side" in answer else any(sides.values())
        if abs(values).max() > 1 + SLACK:
            return False
        if not answer:
            return True
        pairs = zip(filters, answer["filters"], strict=True)
        errors = [self.read(image) - self.mcclellan_image(self.read(f), transform) for f, image in pairs]
        return all(
            abs(self.number(c)) <= rational(answer.get("tolerance", 0)) for f in errors for c in f.values()
        )
