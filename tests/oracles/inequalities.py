"""Inequalities, decided by z3."""

from operator import eq, ge, gt

import sympy
import z3

from oracles.arithmetic import Arithmetic

RELATIONS = {">=": ge, ">": gt, "=": eq}


class InequalityOracle(Arithmetic):
    def real_term(self, text):
        def number(c):
            if self.root is None:
                return z3.RealVal(str(c))
            return horner(c.to_list())

        total = z3.RealVal(0)
        for exponents, c in self.read(text).items():
            powers = [z3.Real(name) for name, e in zip(self.names, exponents, strict=True) for _ in range(e)]
            total += z3.Product(number(c), *powers)
        return total

    def has_real_point(self, where, *more):
        solver = z3.SolverFor("QF_NRA")
        solver.add(*more, *(RELATIONS[relation](self.real_term(f), 0) for f, relation in where))
        if self.root is not None:
            near = z3.Real("_a") - z3.RealVal(str(sympy.Rational(self.root.real)))
            solver.add(horner(self.domain.mod.to_list()) == 0, near * near < z3.Q(1, 10**12))
        outcome = solver.check()
        assert outcome != z3.unknown
        return outcome == z3.sat

    def _is_feasible(self, holds, answer, where):
        return holds == self.has_real_point(where)

    def _is_nonnegative(self, holds, answer, polynomial, where, strict):
        f = self.real_term(polynomial)
        return holds != self.has_real_point(where, f <= 0 if strict else f < 0)

    def _minimum(self, holds, answer, polynomial, where, width):
        f = self.real_term(polynomial)
        if not holds:
            return not self.has_real_point(where) or self.has_real_point(where, f < -(10**30))
        is_narrow = sympy.Rational(answer["high"]) - sympy.Rational(answer["low"]) <= sympy.Rational(width)
        is_bound = not self.has_real_point(where, f < z3.RealVal(answer["low"]))
        return is_narrow and is_bound and self.has_real_point(where, f <= z3.RealVal(answer["high"]))


def horner(coefficients):
    total = z3.RealVal(0)
    for c in coefficients:
        total = total * z3.Real("_a") + z3.RealVal(str(c))
    return total
