"""Claims about stability, paraunitary matrices and filter banks."""

from itertools import product
from math import prod
from operator import mul

import numpy as np

from oracles.arithmetic import SLACK, Arithmetic, Lattice, rational, same, tall


class FilterOracle(Arithmetic):
    def margin(self, b, vertex, radii=None):
        """How far the zeros of b keep from the torus, on the side that an expansion about the vertex needs.

        The other variables run over a grid, so this errs upwards.
        """
        terms = {e: self.number(c) * np.prod(np.power(radii or 1.0, e)) for e, c in b.items()}
        circle, margin = np.exp(2j * np.pi * np.arange(size := 64 if self.count < 3 else 16) / size), 1.0
        for k in range(self.count):
            low, high = min(e[k] for e in terms), max(e[k] for e in terms)
            for point in product(*([1] if j == k else circle for j in range(self.count))):
                dense = np.zeros(high - low + 1, complex)
                for e, c in terms.items():
                    dense[high - e[k]] += c * prod(map(pow, point, e))
                if max(abs(dense)) < SLACK:
                    return 0
                moduli, inside = [0, *sorted(abs(np.roots(dense))), *[np.inf] * len(dense)], vertex[k] - low
                margin = min(margin, 1 - moduli[inside], moduli[inside + 1] - 1)
        return margin

    def reduced(self, numerator, denominator, convention):
        """A/B in lowest terms, weights that make the expansion's terms positive, and its first term."""
        a, b = self.read(numerator), self.det(denominator)
        pivot = tuple(map(max, zip(*b, strict=True))) if convention == "shift" else self.origin
        weights = next(
            w
            for w in product((1, -1, 2, -2, 3, -3, 7, -7), repeat=self.count)
            if all(e == pivot or np.dot(w, np.subtract(e, pivot)) > 0 for e in b)
        )
        assert pivot in b
        _, a, b = self.stripped(a).cofactors(self.stripped(b))
        return a, b, weights, min(b, key=lambda e: np.dot(weights, e))

    def _is_stable(self, holds, answer, numerator, denominator, convention):
        if convention == "continuous":
            _, a, b = self.read(numerator).cofactors(self.det(denominator))
            poles = np.roots([self.number(self.coefficient(b, [k])) for k in range(b.degree(), -1, -1)])
            return holds == (a.degree() <= b.degree() and all(poles.real < -SLACK))
        _, b, _, vertex = self.reduced(numerator, denominator, convention)
        return holds == (self.margin(b, vertex) > 1e-7)

    def _stability_radius(self, holds, answer, **problem):
        _, b, weights, vertex = self.reduced(**problem)
        low, high = ([rational(answer[end]) ** np.sign(w) for w in weights] for end in ("low", "high"))
        return holds and self.margin(b, vertex, low) > SLACK > self.margin(b, vertex, high)

    def _gain_bound(self, holds, answer, **problem):
        if not (verdict := self._is_stable(holds, answer, **problem)) or not holds:
            return verdict
        return self.gain(**problem) <= rational(answer["bound"]) + SLACK

    def _gain_exceeds(self, holds, answer, filter, level):
        problem = {**filter, "denominator": self.matrix(filter["denominator"])}
        if self._is_stable(False, {}, **problem):
            return holds
        gain = self.gain(**problem)
        if holds:
            return rational(level) <= rational(answer.get("partial_sum", level)) < gain + 1e-6
        return gain - SLACK <= rational(answer.get("bound", level)) <= rational(level)

    def gain(self, **problem):
        spectra = []
        for f in self.reduced(**problem)[:2]:
            dense = np.zeros((32,) * self.count, complex)
            for e, c in f.items():
                dense[tuple(np.mod(e, 32))] += self.number(c)
            spectra.append(np.fft.fftn(dense))
        return abs(np.fft.ifftn(spectra[0] / spectra[1])).sum()

    def _is_structurally_stable(self, holds, answer, numerators, denominators, convention):
        """The zeros of det D are the poles of the entries."""
        stable = True
        for a, b in zip(numerators.flat, denominators.flat, strict=True):
            if convention == "shift":
                top = np.max([*a, *b], 0)
                a, b = (self.sum_of((top - e, c) for e, c in f.items()) for f in (a, b))
            b = a.cofactors(b)[2]
            stable = stable and self.origin in b and self.margin(b, self.origin) > 1e-7
        return holds == stable

    def error(self, total, scaled):
        trace = sum((self.coefficient(f, self.origin) for f in total.diagonal()), self.domain.zero)
        scale = self.ring(self.domain.convert(len(total)) / trace) if scaled and trace else self.one
        return scale, self.each(scale.__mul__, total) - self.eye(len(total))

    def has_defect(self, holds, defect, total, scaled, tolerance):
        scale, error = self.error(total, scaled)
        if holds and scaled and list(stated := self.read(defect["scale"])) == [self.origin]:
            scale, error = stated, self.each(stated.__mul__, total) - self.eye(len(total))
        value = self.coefficient(error[defect["row"], defect["column"]], *self.read(defect["monomial"]))
        norms = [sum(abs(self.number(c)) for f in row for c in f.values()) for row in error]
        return (
            [scale, self.ring(value)] == [self.read(defect["scale"]), self.read(defect["coefficient"])]
            and abs(self.number(value)) >= self.largest(error) - SLACK
            and holds == (self.largest(error) <= rational(tolerance))
            and max(norms) <= rational(defect["error_bound"]) + SLACK
        )

    def _is_paraunitary(self, holds, answer, matrix, up_to_scale, tolerance):
        return self.has_defect(
            holds, answer, self.times(self.adjoint(matrix), matrix), up_to_scale, tolerance
        )

    def _factor_paraunitary(self, holds, answer, matrix):
        size = len(matrix)
        if holds:
            stages = [(self.read(z), self.matrix(p)) for z, p in answer["stages"]]
            factors = [self.eye(size) + self.each((z - 1).__mul__, p) for z, p in stages]
            total = self.each(self.read(answer["delay"]).__mul__, self.times(*factors, answer["constant"]))
            return all(map(self.is_orthonormal, factors)) and same(total, matrix)
        if any(any(e) for f in self.times(self.adjoint(matrix), matrix).flat for e in f):
            return True

        def rank(monomials):
            return self.rank([[self.coefficient(f, e) for e in monomials for f in row] for row in matrix])

        support = {e for f in matrix.flat for e in f}
        ends = [(k, end(e[k] for e in support)) for k in range(self.count) for end in (min, max) if support]
        return len(support) > 1 and all(
            rank([e for e in support if e[k] == a]) == rank(support) for k, a in ends
        )

    def _complete_paraunitary(self, holds, answer, matrix):
        if not holds:
            return not self.is_orthonormal(tall(matrix))
        square = answer["completion"]
        return same(square[: len(matrix), : matrix.shape[1]], matrix) and self.is_orthonormal(square)

    def _paraunitary_near(self, holds, answer, matrix):
        near = self.largest(answer["matrix"] - matrix) <= rational(answer["distance"]) + SLACK
        return holds and near and self.is_orthonormal(answer["matrix"])

    def _check_reconstruction(self, holds, answer, analysis, synthesis, up_to_scale, tolerance):
        analysis, synthesis = list(map(self.read, analysis)), list(map(self.read, synthesis))

        def total(delay):
            advanced = [f * self.monomial(np.negative(delay)) for f in synthesis]
            return self.times(self.polyphase(advanced, 1).T, self.polyphase(analysis, -1))

        defects = (
            self.largest(self.error(total(delay), up_to_scale)[1])
            for delay in sum(map(mul, analysis, synthesis), self.zero)
        )
        return (holds or all(defect > rational(tolerance) for defect in defects)) and self.has_defect(
            holds, answer["defect"], total(*self.read(answer["delay"])), up_to_scale, tolerance
        )

    def _least_energy_synthesis(self, holds, answer, matrix, support):
        """Each row is a linear system in its coefficients. The least solution lies in the row space."""
        solvable = True
        for i, masks in enumerate(support):
            unknowns = [(k, e) for k, mask in enumerate(masks) for e in mask]
            images = [[f * self.monomial(e) for f in matrix[k]] for k, e in unknowns]
            places = list(
                {(i, self.origin)} | {(j, e) for row in images for j, f in enumerate(row) for e in f}
            )
            system = [[self.coefficient(row[j], e) for row in images] for j, e in places]
            wanted = [self.domain.convert(int(place == (i, self.origin))) for place in places]
            rank = self.rank(system)
            solvable &= self.rank([[*row, c] for row, c in zip(system, wanted, strict=True)]) == rank
            if holds:
                found = self.adjoint(answer["inverse"])[:, i]
                vector = [self.coefficient(found[k], [-a for a in e]) for k, e in unknowns]
                if sum(map(bool, vector)) != sum(map(len, found)) or self.rank([*system, vector]) != rank:
                    return False
        return self.is_identity(answer["inverse"], matrix) if holds else not solvable

    def converted(self, signal, f, up, down):
        fine = f * self.sum_of((up.matrix @ e, c) for e, c in signal.items())
        return self.sum_of((q, c) for e, c in fine.items() if (q := down.solve(e)) is not None)

    def _invert_rate_converter(self, holds, answer, filter, up, down):
        taps, up, down = self.read(filter), Lattice(up), Lattice(down)
        period = Lattice(down.index * np.eye(self.count, dtype=int))
        impulses = list(map(self.monomial, period.cosets))
        outputs = [self.converted(impulse, taps, up, down) for impulse in impulses]
        if holds:
            return [self.converted(y, self.read(answer["filter"]), down, up) for y in outputs] == impulses
        return not self.has_inverse(self.polyphase(outputs, 1, down.scaled @ up.matrix).T)
