"""Sums of squares. A yes is expanded. A no is decided by z3, from the principal minors of a Gram matrix."""

from itertools import combinations, combinations_with_replacement, product
from operator import add

import numpy as np
import sympy
import z3
from scipy.optimize import linprog


class SquareOracle:
    """A part of `Oracle`."""

    def _sum_of_squares(self, holds, answer, polynomial):
        f = self.read(polynomial)
        if not holds:
            return not has_gram_matrix(f)
        squares = [(sympy.Rational(weight), self.read(base)) for weight, base in answer["squares"]]
        total = sum((base**2 * self.domain.convert(weight) for weight, base in squares), self.zero)
        return total == f and all(weight > 0 for weight, _ in squares)


def half_newton_polytope(f):
    hull = np.array([[*exponents, 1] for exponents in f]).T
    box = product(*(range(degree // 2 + 1) for degree in f.degrees()))
    return [m for m in box if linprog(np.zeros(len(f)), A_eq=hull, b_eq=[*(2 * e for e in m), 1]).success]


def has_gram_matrix(f):
    basis = half_newton_polytope(f) if f else []
    gram = sympy.zeros(len(basis))
    sums = {exponents: -sympy.Rational(str(c)) for exponents, c in f.items()}
    for (i, left), (j, right) in combinations_with_replacement(enumerate(basis), 2):
        gram[i, j] = gram[j, i] = sympy.Symbol(f"q{i}_{j}")
        exponents = tuple(map(add, left, right))
        sums[exponents] = sums.get(exponents, 0) + gram[i, j] * (1 if i == j else 2)
    if any(total.is_number for total in sums.values()):
        return False
    gram = gram.subs(sympy.solve(list(sums.values()))) if sums else gram
    subsets = (list(s) for size in range(len(basis)) for s in combinations(range(len(basis)), size + 1))
    outcome = z3.SolverFor("QF_NRA").check(*(z3_term(gram[s, s].det().expand()) >= 0 for s in subsets))
    assert outcome != z3.unknown
    return outcome == z3.sat


def z3_term(expression):
    if expression.is_Add or expression.is_Mul:
        return (z3.Sum if expression.is_Add else z3.Product)(*map(z3_term, expression.args))
    if expression.is_Pow:
        return z3.Product(*[z3_term(expression.base)] * int(expression.exp))
    return (z3.Real if expression.is_Symbol else z3.RealVal)(str(expression))
