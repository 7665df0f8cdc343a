"""The Gröbner basis of a row module over a polynomial or Laurent ring.

A Laurent ring is K[x, t] modulo 1 - t x1 ... xn. With t eliminated first, the rows without t are
the basis of the module's polynomial part.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from math import prod
from typing import Any

from certalg.algebra import FunctionField, Matrix, MonomialOrder, NumberField, Polynomial, PrimeField, Ring
from certalg.algebra.fields import common_denominator
from certalg.engines.groebner.basis_proofs import proof_of_run
from certalg.engines.groebner.engine import reduced_basis
from certalg.engines.groebner.fglm import change_order
from certalg.engines.groebner.given_bases import has_coprime_leads
from certalg.engines.groebner.history import Derivation, Origin
from certalg.engines.groebner.packing import Packing, Row
from certalg.engines.groebner.race import ExactRun
from certalg.engines.groebner.reduction import Element, Reducer
from certalg.engines.groebner.staircase import (
    MAX_ROOTS,
    bezout_number,
    free_variables,
    has_codimension,
    standard_terms,
)
from certalg.engines.polynomial.clearing import cleared_rows, clearing_unit

_LARGEST_LINEAR_CHANGE = 3000
_FEW_STANDARD_TERMS = 16


@dataclass(frozen=True)
class ModuleBasis:
    """A large basis has cheaper evidence, from the `run` that found it or its `source` in another order."""

    generators: Matrix
    reducer: Reducer
    is_large: bool = False
    run: ExactRun | None = None
    source: "ModuleBasis | None" = None

    @classmethod
    def of(
        cls, generators: Matrix, screening_field: PrimeField | None, order: MonomialOrder | None = None
    ) -> "ModuleBasis":
        """The basis in `order`, reached from grevlex, which is also the default."""
        if order and not generators.ring.laurent and order != _grevlex(generators.ring):
            given = cls.unfinished(generators, order)
            if has_coprime_leads(given.reducer):  # then only the tails are left to reduce
                # The cheaper evidence of a large run is for grevlex alone.
                return cls(generators, cls.of_cleared_rows(generators, screening_field, order=order).reducer)
        basis = cls.of_cleared_rows(generators, screening_field)
        if generators.ring.laurent:
            basis = basis.inverting(generators.ring.one, screening_field)
        return (
            basis if order in (None, basis.order) else basis.reordered(order or basis.order, screening_field)
        )

    @classmethod
    def of_cleared_rows(
        cls,
        generators: Matrix,
        screening_field: PrimeField | None,
        split: int = 0,
        order: MonomialOrder | None = None,
    ) -> "ModuleBasis":
        """The basis over the polynomial ring, by default in grevlex. It may miss some of a Laurent module."""
        matrix, units = cleared_rows(generators)
        order = order or _grevlex(matrix.ring)
        roots = bezout_number(generators) if order == _grevlex(matrix.ring) else 0
        rows = [(row, Origin([(Origin(generator=i), units[i])])) for i, row in enumerate(matrix)]
        packing = Packing(matrix.ring, matrix.shape[1], order, split=split)
        return cls(generators, *reduced_basis(packing, rows, screening_field, roots))

    @classmethod
    def restored(cls, generators: Matrix, rows: Matrix, order: MonomialOrder) -> "ModuleBasis":
        """From `all_rows` of a basis; without history."""
        has_t = generators.ring.laurent
        ring = rows.ring if has_t else generators.ring
        packing = Packing(ring, rows.shape[1], order, eliminate_last=has_t)
        elements = [Element.monic(packing, packing.pack(list(map(ring, row))), []) for row in rows]
        return cls(generators, Reducer(packing, elements[::-1]))

    @classmethod
    def unfinished(cls, generators: Matrix, order: MonomialOrder | None = None) -> "ModuleBasis":
        """Polynomial rows as they are, to `divide` by."""
        ring = generators.ring
        packing = Packing(ring, generators.shape[1], order or _grevlex(ring))
        one, rows = packing.context.constant(1), enumerate(generators)
        elements = [
            Element.monic(packing, packing.pack(r), [(Origin(generator=i), one)]) for i, r in rows if any(r)
        ]
        if order:
            # The largest divisor is taken first, so that terms cancel before smaller variables are replaced.
            elements.sort(key=lambda element: element.size, reverse=True)
        return cls(generators, Reducer(packing, elements))

    def inverting(self, element: Polynomial, screening_field: PrimeField | None) -> "ModuleBasis":
        """From `of_cleared_rows`, the basis in which t inverts the element and any Laurent variables."""
        ring, columns = self.ring.with_auxiliary(), self.generators.shape[1]
        element *= self.ring.monomial([-e for e in element.shift])
        if not (ring.field.characteristic or isinstance(ring.field, FunctionField)):
            element *= common_denominator(element.raw.coeffs())
        relation = 1 - ring(element) * prod(ring.gens if self.ring.laurent else ring.gens[-1:])
        rows = [(tuple(map(ring, row)), origin) for row, origin in self._rows_with_origins()]
        rows += [(row, Origin()) for row in Matrix.identity(ring, columns) * relation]
        packing = Packing(ring, columns, self.order, eliminate_last=True)
        return ModuleBasis(self.generators, reduced_basis(packing, rows, screening_field).reducer)

    @property
    def ring(self) -> Ring:
        return self.generators.ring

    @property
    def order(self) -> MonomialOrder:
        return self.reducer.packing.order

    @property
    def elements(self) -> list[Element]:
        """Those without t, largest leading term first."""
        count = len(self.ring.variables)
        return [element for element in self.reducer.elements[::-1] if not any(element.lead[1][count:])]

    def is_everything(self) -> bool:
        return sum(not any(element.lead[1]) for element in self.elements) == self.generators.shape[1]

    def rows(self) -> Matrix:
        unpack = self.reducer.packing.unpack
        rows = (map(self._into_ring, unpack(element.packed)) for element in self.elements)
        return Matrix(self.ring, rows, self.generators.shape[1])

    def all_rows(self) -> Matrix:
        """The rows with t, then those without."""
        packing = self.reducer.packing
        rows = [packing.unpack(element.packed) for element in self.reducer.elements[::-1]]
        return Matrix(packing.ring, rows, packing.rank)

    def derivation(self, origins: Sequence[Origin] | None = None) -> Derivation:
        """Of the given rows, or else of `rows`, from the generators."""
        if origins is None:
            origins = [element.origin for element in self.elements]
        derivation = Derivation.of(origins, self.ring, len(self.generators), self._into_ring)
        return (
            derivation.with_few_denominators() if isinstance(self.ring.field, FunctionField) else derivation
        )

    def proof(self) -> dict[str, Any]:
        """Evidence that `rows` is a basis of the module."""
        ring = self.ring
        is_plain_ideal = self.generators.shape[1] == 1 and not (
            ring.laurent or isinstance(ring.field, NumberField | FunctionField)
        )
        if not (self.is_large and is_plain_ideal):
            return self._proof_by(self.derivation())
        if self.source:
            return self._proof_by_reordering(self.source)
        is_regular = self._is_complete_intersection()
        if self.run:
            return proof_of_run(self.run, self.generators, is_complete_intersection=is_regular)
        derivation = self.derivation()
        if is_regular and self._keeps_degrees(derivation):
            return {"method": "series", "derivation": derivation.evidence()}
        return self._proof_by(derivation)

    def _proof_by(self, derivation: Derivation) -> dict[str, Any]:
        packing, count = self.reducer.packing, len(self.reducer.elements) - len(self.elements)
        with_t = [packing.unpack(element.packed) for element in self.reducer.elements[::-1][:count]]
        proof = {"derivation": derivation.evidence(), "auxiliary": Matrix(packing.ring, with_t, packing.rank)}
        roots = bezout_number(self.generators)
        is_graded = [name for name, _ in self.order.blocks] in (["grevlex"], ["grlex"])
        if roots and is_graded and self._count_standard(roots) == roots and self._keeps_degrees(derivation):
            return {**proof, "roots": roots}
        return proof

    def _proof_by_reordering(self, source: "ModuleBasis") -> dict[str, Any]:
        starts = [element.origin for element in source.elements]
        origins = [element.origin for element in self.elements]
        return {
            "method": "reordered",
            "order": source.order,
            "basis": source.rows(),
            "proof": source.proof(),
            "derivation": Derivation.of(origins, self.ring, len(starts), self._into_ring, starts).evidence(),
            "counted": self._count_standard(MAX_ROOTS) is not None,
        }

    def _count_standard(self, limit: int) -> int | None:
        """The number of standard terms; None if there are more than `limit`."""
        count = len(self.reducer.packing.ring.variables)
        terms = None if free_variables(self.reducer, count) else standard_terms(self.reducer, count, limit)
        return None if terms is None else len(terms)

    def _is_complete_intersection(self) -> bool:
        is_proper = all(f.degree() > 0 for (f,) in self.generators) and not self.is_everything()
        return is_proper and has_codimension(self.reducer, len(self.generators))

    def _keeps_degrees(self, derivation: Derivation) -> bool:
        degrees = [f.degree() for (f,) in self.generators]
        return derivation.keeps_degrees(degrees, [sum(element.lead[1]) for element in self.elements])

    def upper_bound(self) -> dict[str, Any]:
        """Evidence that rows which do not reduce to zero are outside the module."""
        return {"method": "groebner", "order": self.order, "basis": self.all_rows()}

    def express(self, row: Sequence[Polynomial]) -> Origin | None:
        """How the row arises from the generators; None if it does not."""
        packing, unit = self.reducer.packing, clearing_unit(self.ring, row)
        parts = self.reducer.quotients(packing.pack([packing.ring(unit * f) for f in row]))
        return None if parts is None else Origin([(Origin(parts, packing.unpack_scalar), -1 / unit)])

    def derivation_of(self, rows: Iterable[Sequence[Polynomial]]) -> Derivation | int:
        """How the rows arise from the generators, or the index of the first that does not."""
        origins = []
        for index, row in enumerate(rows):
            if (origin := self.express(row)) is None:
                return index
            origins.append(origin)
        return self.derivation(origins)

    def divide(self, row: Sequence[Polynomial]) -> tuple[Origin, Row]:
        """Over a polynomial ring: the combination of generators to add to the row, and the remainder."""
        packing = self.reducer.packing
        remainder, parts = self.reducer.reduce(packing.pack(row))
        return Origin(parts, packing.unpack_scalar), packing.unpack(remainder)

    def normal_form(self, row: Sequence[Polynomial]) -> Row:
        packing = self.reducer.packing
        remainder, _ = self.reducer.reduce(packing.pack([self._with_t(f) for f in row]))
        return tuple(map(self._into_ring, packing.unpack(remainder)))

    def _rows_with_origins(self) -> list[tuple[Row, Origin]]:
        return [(self.reducer.packing.unpack(e.packed), e.origin) for e in self.reducer.elements]

    def reordered(self, order: MonomialOrder, screening_field: PrimeField | None) -> "ModuleBasis":
        source = self.reducer.packing
        target = Packing(source.ring, source.rank, order, eliminate_last=self.ring.laurent)
        if count := self._count_standard(_LARGEST_LINEAR_CHANGE):
            reducer, is_large = (
                change_order(self.reducer, target, screening_field),
                count > _FEW_STANDARD_TERMS,
            )
        else:
            reducer, is_large, _ = reduced_basis(target, self._rows_with_origins(), screening_field)
        return ModuleBasis(self.generators, reducer, is_large or self.is_large, source=self)

    def _with_t(self, polynomial: Polynomial) -> Polynomial:
        if not self.ring.laurent:
            return polynomial
        terms = [(e, -min((0, *e)), c) for e, c in polynomial.scalar_terms()]
        return self.reducer.packing.ring.from_scalars({(*(a + k for a in e), k): c for e, k, c in terms})

    def _into_ring(self, polynomial: Polynomial) -> Polynomial:
        """Replace t by 1/(x1 ... xn)."""
        if polynomial.ring is self.generators.ring:
            return polynomial
        if len(polynomial.ring.variables) == len(self.ring.variables):
            return self.ring(polynomial)
        terms: dict[tuple[int, ...], Any] = {}
        for (*exponents, power), coefficient in polynomial.scalar_terms():
            monomial = tuple([e - power for e in exponents])
            terms[monomial] = terms.get(monomial, 0) + coefficient
        return self.ring.from_scalars(terms)


def _grevlex(ring: Ring) -> MonomialOrder:
    return MonomialOrder.plain("grevlex", len(ring.variables))
