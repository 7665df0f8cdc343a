"""Is the claim of a well-formed certificate true? Decided with SymPy and NumPy, without the evidence.

Nothing here imports certalg. Polynomials are SymPy's sparse ones, which add and multiply with negative
exponents too. Moduli and stability are decided in floating point, and all else exactly.
"""

from functools import reduce
from itertools import combinations, pairwise, product
from math import prod
from operator import le, mul

import numpy as np
import sympy
from sympy.polys.groebnertools import groebner
from sympy.polys.orderings import monomial_key
from sympy.polys.rings import PolyRing

SLACK = 1e-9


def is_true(document):
    return Oracle(document["ring"]).decide(*(document[k] for k in ("kind", "holds", "problem", "answer")))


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
        text, _, denominator = text.removeprefix("(").partition(")/")
        terms = []
        for term in text.replace(" - ", " + -").split(" + "):
            c = self.domain.convert(-1 if term[0] == "-" else 1) / self.domain.convert(int(denominator or 1))
            exponents = [0] * self.count
            for name, _, power in (factor.partition("^") for factor in term.removeprefix("-").split("*")):
                if name.isdigit():
                    c *= self.domain.convert(int(name))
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
        first = width if order and order["module"] == "pot" else split

        def key(m):
            weights = [monomial_key(name)(tuple(m[width + 1 + k] for k in block)) for name, block in blocks]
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


class Oracle(Arithmetic):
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

    def _syzygies(self, holds, answer, generators):
        stated, split = answer["syzygies"], generators.shape[1]
        module = Module(self, np.hstack([generators, self.eye(len(generators))]), split=split)
        true = [row[split:] for row in map(module.unpack, module.basis) if not any(row[:split])]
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

    def _free_syzygies(self, holds, answer, matrix):
        if not holds:
            return not self.has_inverse(matrix)
        return self._syzygies(True, answer, matrix) and any(self.minors(answer["syzygies"].T))

    def _left_inverses(self, holds, answer, matrix):
        free = self._free_syzygies(holds, {"syzygies": answer.get("kernel")}, matrix)
        return free and (not holds or self.is_identity(answer["inverse"], matrix))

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
        spectra = []
        for f in self.reduced(**problem)[:2]:
            dense = np.zeros((32,) * self.count, complex)
            for e, c in f.items():
                dense[tuple(np.mod(e, 32))] += self.number(c)
            spectra.append(np.fft.fftn(dense))
        return abs(np.fft.ifftn(spectra[0] / spectra[1])).sum() <= rational(answer["bound"]) + SLACK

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

    def _invert_rate_converter(self, holds, answer, filter, up, down):
        taps, up, down = self.read(filter), Lattice(up), Lattice(down)

        def converted(signal, f, a, b):
            fine = f * self.sum_of((a.matrix @ e, c) for e, c in signal.items())
            return self.sum_of((q, c) for e, c in fine.items() if (q := b.solve(e)) is not None)

        period = Lattice(down.index * np.eye(self.count, dtype=int))
        impulses = list(map(self.monomial, period.cosets))
        outputs = [converted(impulse, taps, up, down) for impulse in impulses]
        if holds:
            return [converted(y, self.read(answer["filter"]), down, up) for y in outputs] == impulses
        return not self.has_inverse(self.polyphase(outputs, 1, down.scaled @ up.matrix).T)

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
