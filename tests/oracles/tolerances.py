"""Claims within a tolerance, decided in floating point.

An answer to an audit states no bound of its own, so the problem's tolerance stands in for that.
"""

from itertools import product

import numpy as np

from oracles.arithmetic import SLACK, Lattice, rational
from oracles.filters import FilterOracle

ITERATION_SLACK = 1e-6


def within_ball(vector, radius):
    """The nearest vector whose moduli sum to at most the radius."""
    moduli = abs(vector)
    cuts = (np.cumsum(np.sort(moduli)[::-1]) - radius) / np.arange(1, len(vector) + 1)
    return np.exp(1j * np.angle(vector)) * np.maximum(moduli - max(0, *cuts), 0)


def least_error(system, wanted):
    """The least sum of the moduli of the residual, by reweighted least squares. This errs upwards."""
    weights = np.ones(len(wanted))
    for _ in range(200):
        solution = np.linalg.lstsq(weights[:, None] * system, weights * wanted, rcond=None)[0]
        moduli = abs(system @ solution - wanted)
        weights = (moduli + SLACK) ** -0.5
    return moduli.sum()


def least_energy(system, wanted, tolerance):
    """Of a solution within the tolerance, by the alternating direction method of multipliers."""
    adjoint = system.conj().T
    damping = np.linalg.norm(system) ** 2 / 10
    solver = np.linalg.solve(adjoint @ system + damping * np.eye(len(adjoint)), adjoint)
    residual = multiplier = np.zeros(len(wanted), complex)
    for _ in range(20_000):
        solution = solver @ (wanted + residual - multiplier)
        moved = system @ solution - wanted + multiplier
        previous = residual + multiplier
        residual = within_ball(moved, tolerance)
        multiplier = moved - residual
        if max(abs(moved - previous)) < SLACK / 100:
            break
    return np.linalg.norm(solution) ** 2


class ToleranceOracle(FilterOracle):
    def largest_norm(self, a):
        return max(sum(abs(self.number(c)) for f in row for c in f.values()) for row in a)

    def is_within(self, size, stated, tolerance):
        bound = rational(stated or tolerance)
        return size <= bound + SLACK and bound <= rational(tolerance)

    def loses_rank(self, a):
        """Somewhere on the torus. A grid of frequencies closes in on the least singular value."""
        if len(a) < a.shape[1]:
            return True

        def least_singular_values(angles):
            values = np.zeros((len(angles), *a.shape), complex)
            for (i, j), f in np.ndenumerate(a):
                for e, c in f.items():
                    values[:, i, j] += self.number(c) * np.exp(1j * angles @ e)
            return np.linalg.svd(values, compute_uv=False)[:, -1]

        grid = np.array(list(product(np.arange(-8, 8) / 8, repeat=self.count)))
        best = np.zeros(self.count)
        for level in range(16):
            angles = best + grid * np.pi / 3**level
            values = least_singular_values(angles)
            best = angles[values.argmin()]
        return values.min() < ITERATION_SLACK

    def _approximate_inverse(self, holds, answer, matrix, tolerance):
        if not holds or not answer:
            return holds != self.loses_rank(matrix)
        error = self.times(answer["inverse"], matrix) - self.eye(matrix.shape[1])
        return self.is_within(self.largest_norm(error), answer.get("error_bound"), tolerance)

    def row_systems(self, matrix, support):
        """For each row of an inverse, the map from its coefficients to the product's, and the aim."""
        for i, masks in enumerate(support):
            images = [[f * self.monomial(e) for f in matrix[k]] for k, e in terms(masks)]
            places = sorted({(i, self.origin), *(place for row in images for place in terms(row))})
            system = [[self.number(self.coefficient(row[j], e)) for row in images] for j, e in places]
            yield np.array(system, complex), np.array([place == (i, self.origin) for place in places], float)

    def _approximate_least_energy(self, holds, answer, matrix, support, tolerance):
        systems = list(self.row_systems(matrix, support))
        if not holds or not answer:
            return holds == all(least_error(*system) <= rational(tolerance) for system in systems)
        inverse = answer["inverse"]
        is_supported = set(terms(inverse.flat)) <= set(terms(support.flat))
        if not (is_supported and self._approximate_inverse(True, answer, matrix, tolerance)):
            return False
        energy = sum(abs(self.number(c)) ** 2 for f in inverse.flat for c in f.values())
        least = sum(least_energy(*system, rational(tolerance)) for system in systems)
        return energy <= rational(answer.get("excess", "101/100")) * least + ITERATION_SLACK

    def _approximate_converter(self, holds, answer, filter, up, down, tolerance):
        """By the responses to the impulses of one period."""
        up, down = Lattice(up), Lattice(down)
        period = Lattice(down.index * np.eye(self.count, dtype=int))
        impulses = list(map(self.monomial, period.cosets))
        outputs = [self.converted(impulse, self.read(filter), up, down) for impulse in impulses]
        if not holds or not answer:
            return holds != self.loses_rank(self.polyphase(outputs, 1, down.scaled @ up.matrix).T)
        undoing = self.read(answer["filter"])
        errors = [self.converted(y, undoing, down, up) - x for x, y in zip(impulses, outputs, strict=True)]
        size = self.largest_norm(self.polyphase(errors, 1, period.matrix).T)
        return self.is_within(size, answer.get("error_bound"), tolerance)

    def _approximate_lifting(self, holds, answer, matrix, tolerance):
        units = list(map(self.read, answer["scaling"]))
        if not (holds and all(map(self.is_unit, units)) and all(i != j for i, j, _ in answer["steps"])):
            return False
        total = self.times(self.steps(answer["steps"], len(matrix)), self.diagonal(units)).T
        return self.is_within(self.largest(total - matrix), answer.get("distance"), tolerance)

    def degree(self, a):
        return sum(map(np.ptp, zip(*(e for f in a.flat for e in f), strict=True)))

    def _approximate_stages(self, holds, answer, matrix, tolerance):
        if "factors" in answer:
            factors = list(map(self.matrix, answer["factors"]))
            stages = factors if self.degree(factors[-1]) else factors[:-1]
            defects = [self.largest(self.times(self.adjoint(v), v) - self.eye(v.shape[1])) for v in stages]
            have_form = all(self.is_within(defect, None, tolerance) for defect in defects)
        else:
            pairs = [(self.read(z), self.matrix(p)) for z, p in answer["stages"]]
            stages = [self.eye(len(matrix)) + self.each((z - 1).__mul__, p) for z, p in pairs]
            factors = [*stages, self.each(self.read(answer["delay"]).__mul__, answer["constant"])]
            have_form = all(map(self.is_orthonormal, stages)) and not self.degree(factors[-1])
        is_near = self.is_within(
            self.largest(self.times(*factors) - matrix), answer.get("distance"), tolerance
        )
        return holds and have_form and is_near and all(self.degree(stage) <= 1 for stage in stages)


def terms(row):
    return [(j, e) for j, f in enumerate(row) for e in f]
