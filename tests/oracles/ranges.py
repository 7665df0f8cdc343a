"""Sets of stable gains, by NumPy's roots at many gains: on a grid, at each stated end, and beside it."""

from itertools import product

import numpy as np
import sympy

from oracles.arithmetic import Arithmetic, rational

GRID = [k / 4 for k in range(-16, 17)] + [-1000, -30, 30, 1000]
MARGIN = 1e-7
BESIDE = 1e-2


class RangeOracle(Arithmetic):
    def _stable_range(self, holds, answer, denominator, parameter, convention):
        is_stable = self.test_of_gains(self.read(denominator), self.names.index(parameter), convention)
        slack = rational(answer.get("tolerance", "0"))
        intervals = [(self.end(low, -np.inf), self.end(high, np.inf)) for low, high in answer["intervals"]]
        ends = [end for pair in intervals for end in pair if np.isfinite(end)]
        step = slack + BESIDE
        gains = GRID + [end + side for end in ends for side in (-step, step)]
        clear = [k for k in gains if all(abs(k - end) > slack + BESIDE / 2 for end in ends)]
        return (
            holds
            and ends == sorted(ends)
            and all(is_stable(k) == any(low < k < high for low, high in intervals) for k in clear)
            and (slack > 0 or not any(map(is_stable, ends)))
        )

    def end(self, written, infinite):
        if written is None:
            return infinite
        if isinstance(written, str):
            return rational(written)
        low, high = map(sympy.Rational, written["interval"])
        roots = sympy.Poly(sympy.sympify(written["polynomial"])).real_roots()
        (root,) = [root for root in roots if low <= root <= high]
        return float(root)

    def test_of_gains(self, b, index, convention):
        """Each variable in turn is free, while the other runs over the circle or the imaginary axis."""
        terms = [(e[index], e[:index] + e[index + 1 :], complex(self.number(c))) for e, c in b.items()]
        powers = np.array([e for _, e, _ in terms])
        if convention == "delay":
            assert ((powers >= 0).all(0) | (powers <= 0).all(0)).all(), "the oracle takes only quadrants"
            powers = abs(powers)
        elif convention == "shift":
            powers = powers.max(0) - powers
        degrees = powers.max(0)
        circle = np.exp(2j * np.pi * np.arange(24) / 24)

        def power_of(power, degree):
            if convention != "continuous":
                return np.eye(degree + 1)[power]
            series = np.polynomial.Polynomial
            return (series([1, -1]) ** power * series([1, 1]) ** (degree - power)).coef

        def is_stable(gain):
            table = np.zeros([*(degrees + 1), 1][:2], complex)
            for (of_gain, _, c), e in zip(terms, powers, strict=True):
                first, second = [*map(power_of, e, degrees), [1]][:2]
                table += c * gain**of_gain * np.outer(first, second)
            for side, z in product((table, table.T), circle):
                row = np.polynomial.polynomial.polyval(z, side)
                if abs(row[0]) < MARGIN or (abs(np.roots(row)) > 1 - MARGIN).any():
                    return False
            return True

        return is_stable
