"""Frequency responses, sampled in floating point on a fine grid that includes the edges."""

import numpy as np

from oracles.arithmetic import Arithmetic, rational

ROUNDING = 1e-9
GRID_ERROR = 1e-2


class ResponseOracle(Arithmetic):
    def magnitudes_on(self, numerator, denominator, band):
        """The samples, and whether the denominator all but vanishes at one."""
        a, b = self.read(numerator), self.read(denominator)
        if self.root is None and a:
            _, a, b = self.stripped(a).cofactors(self.stripped(b))
        count = 20001 if len(band) == 1 else 201
        sides = [[*map(rational, side)] for side in band]
        grids = np.meshgrid(*(np.linspace(*side, count) for side in sides))

        def modulus(f, points):
            total = 0j * points[0]
            for exponents, c in f.items():
                total += self.number(c) * np.exp(1j * np.pi * np.tensordot(exponents, points, 1))
            return abs(total)

        bottom = modulus(b, grids)
        # A pole lies between the samples, so look closer around the smallest.
        centre = [grid.flat[bottom.argmin()] for grid in grids]
        offsets = np.linspace(-0.05, 0.05, count)
        close = np.meshgrid(*(np.clip(w + offsets, *side) for w, side in zip(centre, sides, strict=True)))
        has_pole = bool(a) and modulus(b, close).min() < 1e-3 * max(1, bottom.max())
        return modulus(a, grids) / np.maximum(bottom, 1e-30), has_pole

    def _response_range(self, holds, answer, numerator, denominator, band):
        samples, has_pole = self.magnitudes_on(numerator, denominator, band)
        if has_pole or not holds:
            return has_pole and not holds
        least, greatest = ([*map(rational, answer[name])] for name in ("least", "greatest"))
        return (
            least[0] - ROUNDING <= samples.min() <= least[1] + GRID_ERROR
            and greatest[0] - GRID_ERROR <= samples.max() <= greatest[1] + ROUNDING
        )

    def _meets_mask(self, holds, answer, numerator, denominator, mask):
        def level(limit, default):
            if limit is None:
                return default
            if "decibels" in limit:
                return 10 ** (rational(limit["decibels"]) / 20)
            return rational(limit["magnitude"])

        def is_kept(band, lower, upper):
            samples, has_pole = self.magnitudes_on(numerator, denominator, band)
            is_above = samples.min() >= level(lower, 0) - ROUNDING
            return not has_pole and is_above and samples.max() <= level(upper, np.inf) + ROUNDING

        return holds == all(is_kept(**rule) for rule in mask)
