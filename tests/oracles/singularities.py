"""Filters whose denominator touches the torus, judged by the tail of the impulse response."""

import numpy as np

from oracles.filters import FilterOracle

_GRID = 1024
_KEPT = 256
_TOUCHING = 1e-6


def tail_ratio(a, b):
    """For dictionaries of coefficients in two delays: the sum of |h| on a square shell, over that on the
    shell of half the size. It is at least 1 where the sum diverges, up to the error of a finite size."""
    radius = np.exp(-16 / _GRID)  # inside the bidisc, B has no zero and little is aliased
    spectra = []
    for f in (a, b):
        dense = np.zeros((_GRID, _GRID), complex)
        for e, c in f.items():
            dense[e] += c * radius ** sum(e)
        spectra.append(np.fft.fft2(dense))
    rows, columns = np.indices((_KEPT, _KEPT))
    h = abs(np.fft.ifft2(spectra[0] / spectra[1])[:_KEPT, :_KEPT]) / radius ** (rows + columns)
    quarter, half, whole = (h[:size, :size].sum() for size in (_KEPT // 4, _KEPT // 2, _KEPT))
    return (whole - half) / (half - quarter)


class SingularityOracle(FilterOracle):
    def _is_stable(self, holds, answer, **problem):
        if problem["convention"] != "continuous" and self.count == 2:
            a, b, _, vertex = self.reduced(**problem)
            if vertex == self.origin and abs(self.margin(b, vertex)) < _TOUCHING:
                numbers = ({e: self.number(c) for e, c in f.items()} for f in (a, b))
                return holds == (tail_ratio(*numbers) < 0.85)
        return super()._is_stable(holds, answer, **problem)
