"""Is the claim of a well-formed certificate true? Decided with SymPy and NumPy, without the evidence.

Nothing here imports certalg. Polynomials are SymPy's sparse ones, which add and multiply with negative
exponents too. Moduli and stability are decided in floating point, and all else exactly.
"""

from itertools import combinations, pairwise, product
from math import prod
from operator import le

import numpy as np
from sympy.polys.groebnertools import groebner
from sympy.polys.rings import PolyRing

from oracles.arithmetic import Module, divides, objects, same, tall
from oracles.continuous import ContinuousOracle
from oracles.inequalities import InequalityOracle
from oracles.operations import OperationOracle
from oracles.ranges import RangeOracle
from oracles.responses import ResponseOracle
from oracles.robustness import RobustnessOracle
from oracles.roots import RootOracle
from oracles.singularities import SingularityOracle
from oracles.specializations import specializations
from oracles.squares import SquareOracle
from oracles.systems import SystemOracle
from oracles.tolerances import ToleranceOracle
from oracles.zero_phase import ZeroPhaseOracle


def is_true(document):
    """With `conditions`, it must also be true for the small integers at which none of them vanishes."""
    return all(map(_is_true_as_written, [document, *specializations(document)]))


def _is_true_as_written(document):
    return Oracle(document["ring"]).decide(*(document[k] for k in ("kind", "holds", "problem", "answer")))


class Oracle(
    ContinuousOracle,
    ZeroPhaseOracle,
    SingularityOracle,
    ToleranceOracle,
    OperationOracle,
    SystemOracle,
    InequalityOracle,
    RangeOracle,
    ResponseOracle,
    RobustnessOracle,
    RootOracle,
    SquareOracle,
):
    """A method for each kind. It takes the verdict, the answer and the parts of the problem."""

    def decide(self, kind, holds, problem, answer):
        parts, answer = self.parts(problem), self.parts(answer)
        matrices = [a for a in (*parts.values(), *answer.values()) if isinstance(a, np.ndarray)]
        in_ring = self.laurent or all(k >= 0 for a in matrices for f in a.flat for e in f for k in e)
        return in_ring and bool(getattr(self, f"_{kind}")(holds, answer, **parts))

    def parts(self, node):
        def is_matrix(value):
            return isinstance(value, dict) and set(value) in (
                {"rows", "columns"},
                {"analysis"},
                {"synthesis"},
            )

        return {name: self.matrix(value) if is_matrix(value) else value for name, value in node.items()}

    def has_inverse(self, a):
        return Module(self, a).contains(self.eye(a.shape[1]))

    def _groebner(self, holds, answer, generators, order):
        true, basis, change = Module(self, generators, order).rows, answer["basis"], answer["change"]
        listed = len(true) == len(basis) and set(map(tuple, true)) == set(map(tuple, basis))
        return holds and listed and (change is None or same(self.times(change, generators), basis))

    def _elimination(self, holds, answer, generators, eliminated):
        names = sorted(self.names, key=lambda name: name not in eliminated)
        rows = Module(
            self, generators, {"blocks": [{"order": "lex", "variables": names}], "module": "top"}
        ).rows

        def is_free(row):
            return not any(e[self.names.index(name)] for f in row for e in f for name in eliminated)

        true, stated = rows[[k for k, row in enumerate(rows) if is_free(row)]], answer["generators"]
        equal = Module(self, true).contains(stated) and Module(self, stated).contains(true)
        return holds and equal and all(map(is_free, stated))

    def _normal_form(self, holds, answer, generators, order, target):
        return holds and same(Module(self, generators, order).remainders(target), answer["remainders"])

    def _dimension(self, holds, answer, generators, order):
        return holds and Module(self, generators).dimension() == answer["dimension"]

    def _standard_monomials(self, holds, answer, generators, order, max_degree):
        module = Module(self, generators, order)
        if not holds or (max_degree is None and module.dimension() > 0):
            return not holds and max_degree is None and module.dimension() > 0
        reach = sum(sum(e) for _, e in module.leads)
        if max_degree is not None:
            reach = min(reach, max_degree) if module.dimension() <= 0 else max_degree
        terms = product(range(module.width), product(range(reach + 1), repeat=self.count))
        true = [t for t in terms if sum(t[1]) <= reach and not any(divides(lead, t) for lead in module.leads)]
        return true == sorted((j, *self.read(text)) for j, text in answer["monomials"])

    def _lift(self, holds, answer, generators, target):
        if holds:
            return same(self.times(answer["cofactors"], generators), target)
        return not Module(self, generators).contains(target[[answer["row"]]])

    def _radical_lift(self, holds, answer, generators, target):
        if holds:
            powers = [[f**k if k else self.one] for (f,), k in zip(target, answer["exponents"], strict=True)]
            return same(self.times(answer["cofactors"], generators), objects(powers, 1))
        # Rabinowitsch: f is in the radical exactly if 1 - s f and the generators give 1.
        ring = PolyRing(["s", "t", *map(str, self.ring.symbols)], self.domain, "grevlex")
        s, t, *variables = ring.gens
        f, *others = (
            ring({(0, 0, *e): c for e, c in (self.stripped(g) if self.laurent else g).items()})
            for g in (target[answer["row"], 0], *generators.flat)
        )
        relations = [1 - s * f, *filter(None, others), *[1 - t * prod(variables)] * self.laurent]
        return groebner(relations, ring) != [ring.one]

    def all_syzygies(self, generators):
        split = generators.shape[1]
        module = Module(self, np.hstack([generators, self.eye(len(generators))]), split=split)
        return [row[split:] for row in map(module.unpack, module.basis) if not any(row[:split])]

    def _syzygies(self, holds, answer, generators):
        stated, true = answer["syzygies"], self.all_syzygies(generators)
        return holds and not any(self.times(stated, generators).flat) and Module(self, stated).contains(true)

    def _left_inverse(self, holds, answer, matrix):
        return self.is_identity(answer["inverse"], matrix) if holds else not self.has_inverse(matrix)

    def _right_inverse(self, holds, answer, matrix):
        return self.is_identity(matrix, answer["inverse"]) if holds else not self.has_inverse(matrix.T)

    def _complete(self, holds, answer, matrix):
        if not holds:
            return not self.has_inverse(tall(matrix))
        square = answer["completion"]
        return same(square[: len(matrix), : matrix.shape[1]], matrix) and self.is_identity(
            answer["inverse"], square
        )

    def is_projective(self, rows):
        """A module is projective when the largest non-zero minors of its relations generate the ring."""
        if not rows or not (relations := self.all_syzygies(objects(rows, len(rows[0])))):
            return True
        relations = objects(relations, len(rows))
        for size in range(min(relations.shape), 0, -1):
            choices = combinations(range(len(rows)), size)
            minors = [[f] for columns in choices for f in self.minors(relations[:, list(columns)]) if f]
            if minors:
                return self.has_inverse(objects(minors, 1))
        return True

    def _free_syzygies(self, holds, answer, matrix):
        if not holds:  # projective modules are free, by the theorems of Quillen, Suslin and Swan
            return not self.is_projective(self.all_syzygies(matrix))
        return self._syzygies(True, answer, matrix) and any(self.minors(answer["syzygies"].T))

    def _left_inverses(self, holds, answer, matrix):
        if not holds:
            return not self.has_inverse(matrix)
        free = self._free_syzygies(True, {"syzygies": answer["kernel"]}, matrix)
        return free and self.is_identity(answer["inverse"], matrix)

    def is_obstructed(self, a):
        """Park's test, on the first column of a matrix with two rows."""
        if self.laurent or len(a) != 2:
            return False
        f, g = (h.set_ring(self.ring.clone(order="grevlex")) for h in a[:, 0])
        while f and g:
            if all(map(le, f.LM, g.LM)):
                g = g.rem(f)
            elif all(map(le, g.LM, f.LM)):
                f = f.rem(g)
            else:
                return True
        return False

    def _factor_elementary(self, holds, answer, matrix):
        if not holds:
            return not self.is_unit(self.det(matrix)) or self.is_obstructed(matrix)
        units = list(map(self.read, answer["diagonal"]))
        total = self.times(self.steps(answer["steps"], len(matrix)), self.diagonal(units))
        return all(map(self.is_unit, units)) and same(total, matrix)

    def _reduce_column(self, holds, answer, column):
        if not holds:
            return not self.has_inverse(column) or self.is_obstructed(column)
        return same(
            self.times(self.steps(answer["steps"], len(column)), column), self.eye(len(column))[:, :1]
        )

    def _lifting_steps(self, holds, answer, matrix):
        return self._factor_elementary(holds, {**answer, "diagonal": answer.get("scaling")}, matrix.T)

    def substituted(self, images, f):
        """None unless the images of the variables define an automorphism."""
        powers = np.array([next(iter(self.read(image))) for image in images])
        if self.laurent and round(abs(np.linalg.det(powers))) == 1:
            return self.sum_of((np.array(e) @ powers, c) for e, c in f.items())
        return None

    def _normalize_laurent(self, holds, answer, polynomial):
        image = self.read(answer["polynomial"])
        if not (holds and image and image == self.substituted(answer["substitution"], self.read(polynomial))):
            return False
        return all(self.is_unit(self.in_variable(image, 0)[end]) for end in (0, -1))

    def _causal_conversion(self, holds, answer, column):
        forward, image = answer["transformation"], answer["column"]
        moved = [self.substituted(answer["substitution"], f) for f in self.times(forward, column).flat]
        causal = all(min(e) >= 0 for f in image.flat for e in f) and all(map(all, image[0, 0] - 1))
        return holds and causal and self.is_unit(self.det(forward)) and moved == list(image.flat)

    def _factor_matrix(self, holds, answer, matrix, determinants):
        determinants = list(map(self.read, determinants))
        if not holds:
            return prod(determinants) != self.det(matrix)
        factors = list(map(self.matrix, answer["factors"]))
        return same(self.times(*factors), matrix) and list(map(self.det, factors)) == determinants

    def _is_minor_prime(self, holds, answer, matrix):
        return holds == self.is_prime(tall(matrix))

    def split(self, answer, matrix, side):
        parts = [a if side == "right" else a.T for a in (matrix, answer["cofactor"], answer["divisor"])]
        return same(self.times(*parts[1:]), parts[0]), parts[1], self.det(parts[2])

    def _divisor(self, holds, answer, matrix, side):
        if holds:
            right, cofactor, determinant = self.split(answer, matrix, side)
            return right and determinant and self.is_prime(cofactor)
        a = matrix if side == "right" else matrix.T
        if not (common := self.gcd(minors := self.minors(a))):
            return True
        reduced = objects([[(self.stripped(f) if self.laurent else f).exquo(common)] for f in minors], 1)
        return 0 <= Module(self, reduced).dimension() < self.count - (len(a) - a.shape[1] + 1)

    def _primitive_factorization(self, holds, answer, matrix, side, variable):
        (right, cofactor, determinant), z = self.split(answer, matrix, side), self.names.index(variable)
        content = self.gcd(c for f in self.minors(cofactor) for c in self.in_variable(f, z))
        return holds and right and self.is_scalar(determinant, z) and self.is_unit(content)

    def _matrix_fraction(self, holds, answer, numerators, denominators, side):
        parts = (numerators, denominators, answer["numerator"], answer["denominator"])
        tops, bottoms, n, d = (a if side == "right" else a.T for a in parts)
        common = prod(bottoms.flat, start=self.one)
        cleared = tops * self.each(common.exquo, bottoms)
        right = same(self.times(cleared, d), self.each(common.__mul__, n))
        return holds and right and self.det(d) and self.is_prime(np.vstack([d, n]))

    def is_equivalent(self, answer, matrix, z):
        left, right = answer["left"], answer.get("right", self.eye(matrix.shape[1]))
        leads = [self.in_variable(next(filter(None, row)), z)[-1].LC for row in answer["form"] if any(row)]
        return (
            all(self.is_scalar(self.det(a), z) for a in (left, right))
            and same(self.times(left, matrix, right), answer["form"])
            and all(c == self.domain.one for c in leads)
        )

    def _hermite_form(self, holds, answer, matrix, variable):
        form, z = answer["form"], self.names.index(variable)
        pivots = [next(j for j, f in enumerate(row) if f) for row in form if any(row)]
        echelon = all(a < b for a, b in pairwise(pivots)) and not any(form[len(pivots) :].flat)
        reduced = all(f.degree(z) < form[i, j].degree(z) for i, j in enumerate(pivots) for f in form[:i, j])
        return holds and echelon and reduced and self.is_equivalent(answer, matrix, z)

    def _smith_form(self, holds, answer, matrix, variable):
        form, z = answer["form"], self.names.index(variable)
        diagonal = not any(f for (i, j), f in np.ndenumerate(form) if i != j)
        chain = all(not b or (a and a.gcd(b).degree(z) == a.degree(z)) for a, b in pairwise(form.diagonal()))
        return holds and diagonal and chain and self.is_equivalent(answer, matrix, z)

    def _bezout_identity(self, holds, answer, matrix, variable):
        z = self.names.index(variable)
        if not holds:
            return not self.is_scalar(self.gcd(self.minors(matrix)), z)
        remainder = answer["remainder"]
        free = all(self.is_scalar(f, z) for f in remainder.flat if f) and self.det(remainder)
        return free and same(self.times(answer["combination"], matrix), remainder)

    def _audit(self, holds, answer, task, problem, claimed):
        if isinstance(claimed, bool):
            return holds == self.decide(task, claimed, problem, {})
        if task != "groebner":
            return holds == self.decide(task, True, problem, claimed)
        module, rows = (
            Module(self, self.matrix(problem["generators"]), problem["order"]),
            self.matrix(claimed["basis"]),
        )
        leads = []
        for row in filter(any, rows):
            shift = self.monomial(-np.min([self.origin, *(e for f in row for e in f)], 0))
            leads.append(module.lead(module.pack([f * shift for f in row])))
        covered = all(any(divides(lead, true) for lead in leads) for true in module.leads)
        return holds == (covered and module.contains(rows))
