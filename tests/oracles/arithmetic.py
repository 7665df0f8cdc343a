"""Rings, lattices and modules on SymPy."""

from functools import reduce
from itertools import combinations, product
from math import prod
from operator import le

import numpy as np
import sympy
from sympy.polys.groebnertools import groebner
from sympy.polys.orderings import monomial_key
from sympy.polys.rings import PolyRing

SLACK = 1e-9


def objects(rows, columns):
    array = np.empty((len(rows), columns), object)
    for i, j in np.ndindex(array.shape):
        array[i, j] = rows[i][j]
    return array


def same(a, b):
    return a.shape == b.shape and not any((a - b).flat)


def tall(a):
    return a if len(a) >= a.shape[1] else a.T


def divides(a, b):
    """For terms, which are a column and exponents."""
    return a[0] == b[0] and all(map(le, a[1], b[1]))


def rational(text):
    return float(sympy.Rational(text))


class Arithmetic:
    def __init__(self, ring):
        self.names, self.laurent, field = ring["variables"], ring["laurent"], ring["field"]
        self.count, self.sampling, self.root = len(self.names), ring.get("sampling"), None
        self.domain = sympy.GF(int(field["modulus"])) if field["type"] == "GF" else sympy.QQ
        if field["type"] == "algebraic":
            minimal, image = (sympy.Poly(field[k], sympy.Symbol("_a")) for k in ("minimal", "conjugate"))
            centre = complex(*map(rational, field["centre"]))
            self.root = min(np.roots(list(map(float, minimal.all_coeffs()))), key=lambda r: abs(r - centre))
            self.domain = sympy.QQ.algebraic_field((minimal, sympy.CRootOf(minimal, 0)))
            self.generator = self.domain([1, 0])
            self.image = self.at(list(map(sympy.QQ.convert, image.all_coeffs())), self.generator)
            assert np.isclose(self.number(self.image), np.conj(self.root))
        self.parameters = {}
        if field["type"] == "functions":
            self.domain = sympy.QQ.frac_field(*map(sympy.Symbol, field["parameters"]))
            self.parameters = dict(zip(field["parameters"], self.domain.gens, strict=True))
        self.ring = PolyRing([f"x{k}" for k in range(self.count)], self.domain)
        self.zero, self.one, self.origin = self.ring.zero, self.ring.one, (0,) * self.count

    def at(self, dense, element):
        return reduce(lambda total, c: total * element + self.domain([c]), dense, self.domain.zero)

    def number(self, c):
        return float(c) if self.root is None else np.polyval(list(map(float, c.to_list())), self.root)

    def sum_of(self, terms):
        return sum((self.ring({tuple(map(int, e)): c}) for e, c in terms), self.zero)

    def monomial(self, exponents):
        return self.sum_of([(exponents, self.domain.one)])

    def read(self, text):
        if ")/(" in text:
            top, bottom = map(self.read, text[1:-1].split(")/("))
            return top.quo_ground(bottom.LC)
        text, _, denominator = text.removeprefix("(").partition(")/")
        terms = []
        for term in text.replace(" - ", " + -").split(" + "):
            c = self.domain.convert(-1 if term[0] == "-" else 1) / self.domain.convert(int(denominator or 1))
            exponents = [0] * self.count
            for name, _, power in (factor.partition("^") for factor in term.removeprefix("-").split("*")):
                if name.isdigit():
                    c *= self.domain.convert(int(name))
                elif name in self.parameters:
                    c *= self.parameters[name] ** int(power or 1)
                elif name == "_a":
                    c *= self.generator ** int(power or 1)
                else:
                    exponents[self.names.index(name)] += int(power or 1)
            terms.append((exponents, c))
        return self.sum_of(terms)

    def matrix(self, node):
        if "rows" in node:
            return objects([list(map(self.read, row)) for row in node["rows"]], node["columns"])
        ((role, filters),) = node.items()
        bank = self.polyphase(list(map(self.read, filters)), -1 if role == "analysis" else 1)
        return bank if role == "analysis" else bank.T

    def polyphase(self, filters, sign, sampling=None):
        lattice = Lattice(self.sampling if sampling is None else sampling)
        rows = [
            [
                self.sum_of(
                    (q, c)
                    for e, c in f.items()
                    if (q := lattice.solve(np.array(e) - sign * np.array(coset))) is not None
                )
                for coset in lattice.cosets
            ]
            for f in filters
        ]
        return objects(rows, len(lattice.cosets))

    def each(self, function, a):
        return objects([list(map(function, row)) for row in a], a.shape[1])

    def diagonal(self, entries):
        size = len(entries)
        return objects(
            [[f if i == j else self.zero for j in range(size)] for i, f in enumerate(entries)], size
        )

    def eye(self, size):
        return self.diagonal([self.one] * size)

    def times(self, *factors):
        return reduce(lambda a, b: self.each(lambda f: f or self.zero, a @ b), factors)

    def is_identity(self, *factors):
        return same(self.times(*factors), self.eye(len(factors[0])))

    def det(self, a):
        terms = (
            ((-1) ** j * f * self.det(np.delete(a[1:], j, 1)) for j, f in enumerate(a[0]) if f)
            if len(a)
            else [1]
        )
        return sum(terms, self.zero)

    def minors(self, a):
        return [self.det(a[list(rows)]) for rows in combinations(range(len(a)), a.shape[1])]

    def is_unit(self, f):
        return len(f) == 1 and (self.laurent or self.origin in f)

    def stripped(self, f):
        return f * self.monomial([-min(powers) for powers in zip(*f, strict=True)]) if f else f

    def gcd(self, polynomials):
        parts = [self.stripped(f) if self.laurent else f for f in polynomials if f]
        return reduce(lambda f, g: f.gcd(g) if self.count else f, parts) if parts else self.zero

    def is_prime(self, a):
        return self.is_unit(self.gcd(self.minors(a)))

    def adjoint(self, a):
        def conjugate(c):
            return c if self.root is None else self.at(c.to_list(), self.image)

        return self.each(lambda f: self.sum_of(([-k for k in e], conjugate(c)) for e, c in f.items()), a.T)

    def is_orthonormal(self, a):
        return self.is_identity(self.adjoint(a), a)

    def largest(self, a):
        return max((abs(self.number(c)) for f in a.flat for c in f.values()), default=0)

    def rank(self, rows):
        if not rows or not rows[0]:
            return 0
        return sympy.polys.matrices.DomainMatrix(rows, (len(rows), len(rows[0])), self.domain).rank()

    def coefficient(self, f, exponents):
        return f.get(tuple(exponents), self.domain.zero)

    def steps(self, steps, size):
        total = self.eye(size)
        for i, j, f in steps:
            assert i != j
            total[:, j] = [a + b * self.read(f) for a, b in zip(total[:, j], total[:, i], strict=True)]
        return total

    def in_variable(self, f, z):
        """The coefficients of the powers of a variable that occur, the lowest first."""
        return [
            self.sum_of(((*e[:z], 0, *e[z + 1 :]), c) for e, c in f.items() if e[z] == power)
            for power in sorted({e[z] for e in f})
        ]

    def is_scalar(self, f, z):
        return bool(f) and not any(e[z] for e in f)


class Lattice:
    def __init__(self, rows):
        self.matrix = np.array([list(map(int, row)) for row in rows])
        self.index = round(abs(np.linalg.det(self.matrix)))
        self.scaled = np.rint(np.linalg.inv(self.matrix) * self.index).astype(int)
        box = product(*(range(-reach, reach + 1) for reach in abs(self.matrix).sum(1)))
        inside = [c for c in box if not any(self.scaled @ c // self.index)]
        self.cosets = sorted(inside, key=lambda c: (any(c), c))

    def solve(self, point):
        quotient, remainder = np.divmod(self.scaled @ point, self.index)
        return None if any(remainder) else quotient


class Module:
    """A row module as an ideal, with a variable for each column and t for the inverse of the variables."""

    def __init__(self, over, generators, order=None, split=0):
        self.over, self.width = over, (width := generators.shape[1])
        blocks = [("grevlex", range(over.count))]
        if order:
            blocks = [(b["order"], list(map(over.names.index, b["variables"]))) for b in order["blocks"]]
        scales = [b.get("weights", ()) for b in order["blocks"]] if order else [()]
        first = width if order and order["module"] == "pot" else split

        def key(m):
            weights = [monomial_key(name)(tuple(m[width + 1 + k] for k in block)) for name, block in blocks]
            degrees = [
                sum(w * m[width + 1 + k] for w, k in zip(scale, block, strict=False))
                for scale, (_, block) in zip(scales, blocks, strict=True)
            ]
            weights = list(zip(degrees, weights, strict=True))
            return sum(m[:width]), m[:split], m[width], m[:first], weights, m[:width]

        names = [*(f"e{j}" for j in range(width)), "t", *over.ring.symbols]
        self.ring = PolyRing(list(map(str, names)), over.domain, key)
        units, (t, *variables) = self.ring.gens[:width], self.ring.gens[width:]
        relations = [a * b for k, a in enumerate(units) for b in units[k:]]
        relations += [e * (1 - t * prod(variables)) for e in units if over.laurent]
        basis = groebner([*filter(None, map(self.pack, generators)), *relations], self.ring)
        self.basis = [g for g in basis if sum(g.LM[:width]) == 1]
        plain = [g for g in self.basis if not g.LM[width]]
        self.rows, self.leads = objects(list(map(self.unpack, plain)), width), list(map(self.lead, plain))

    def lead(self, packed):
        return packed.LM.index(1), packed.LM[self.width + 1 :]

    def pack(self, row):
        terms = {}
        for j, f in enumerate(row):
            for e, c in f.items():
                t = -min((0, *e))
                terms[(*(int(j == k) for k in range(self.width)), t, *(a + t for a in e))] = c
        return self.ring(terms)

    def unpack(self, packed):
        w = self.width
        return [
            self.over.sum_of(([a - m[w] for a in m[w + 1 :]], c) for m, c in packed.items() if m[j])
            for j in range(w)
        ]

    def remainders(self, rows):
        return objects([self.unpack(self.pack(row).rem(self.basis)) for row in rows], self.width)

    def contains(self, rows):
        return not any(self.remainders(rows).flat)

    def dimension(self):
        count = self.over.count
        free = (
            sum(chosen)
            for j in range(self.width)
            for chosen in product((0, 1), repeat=count)
            if not any(
                k == j and all(c or not a for c, a in zip(chosen, e, strict=True)) for k, e in self.leads
            )
        )
        return max(free, default=-1)
