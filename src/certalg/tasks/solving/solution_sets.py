"""The solutions that a Gröbner basis gives, and their form in a certificate."""

from fractions import Fraction
from typing import Any

from certalg.algebra import QQ, Matrix, NumberField, Polynomial, PrimeField, Ring
from certalg.engines.groebner.module_basis import ModuleBasis
from certalg.engines.groebner.staircase import free_variables
from certalg.engines.zeros.coordinate_polynomials import CoordinatePolynomials
from certalg.engines.zeros.quotient_algebra import QuotientAlgebra
from certalg.engines.zeros.univariate_representation import represent
from certalg.engines.zeros.zero_families import Scaled, ZeroFamily, unscaled
from certalg.isolation import report
from certalg.tasks.solving.solution import Solution

_FEW_SOLUTIONS = 16  # so few that S-pairs cost nothing


class SolutionSet:
    """`solutions` are in the order of the certificate, or None if they are infinitely many."""

    def __init__(self, equations: Matrix, screening_field: PrimeField | None) -> None:
        self._ring = ring = equations.ring
        basis = ModuleBasis.of(equations, screening_field)
        self.solutions: list[Solution] | None = None
        if free_variables(basis.reducer, len(ring.variables)):
            self.evidence = _basis_evidence(basis)
            return
        algebra = QuotientAlgebra(basis)
        form, self._families = represent(algebra, screening_field.modulus if screening_field else 0)
        polynomials = CoordinatePolynomials(basis, algebra, form, self._families)
        report("Solving", "isolating the roots")
        self.solutions = [
            Solution(polynomials, family, disc, multiplicity)
            for family in self._families
            for disc in family.discs(ring.field, None)
            if (multiplicity := family.multiplicity(disc, ring.field))
        ]
        is_simple = all(solution.multiplicity == 1 for solution in self.solutions)
        if is_simple and (basis.run or len(self.solutions) > _FEW_SOLUTIONS):
            self.evidence = _counting_evidence(basis)
        else:
            self.evidence = _basis_evidence(basis)
            self.evidence["border"] = Matrix(ring, [], 2) if is_simple else algebra.border()
        self.evidence["form"] = list(map(Fraction, form))
        self.evidence["weights"] = [_in_t(ring, family.weight) for family in self._families]

    def ordered(self) -> list[Solution] | None:
        """The real ones first, and then by their coordinates."""
        return None if self.solutions is None else sorted(self.solutions, key=_place)

    def answer(self, accuracy: Fraction | None = None) -> dict[str, Any]:
        """With an `accuracy`, the discs are so narrow that the verifier knows each coordinate that well."""
        if self.solutions is None:
            return {}
        return {"families": [self._family(family, accuracy) for family in self._families]}

    def _family(self, family: ZeroFamily, accuracy: Fraction | None) -> dict[str, Any]:
        field = self._ring.field
        rational = self._ring.changed(QQ)
        discs = family.discs(field, None)
        if accuracy is not None:
            # Narrower discs may come in another order.
            narrower = family.discs(field, accuracy)
            discs = tuple(next(other for other in narrower if other.meets(disc)) for disc in discs)
        roots = [
            {
                "centre": [disc.real, disc.imaginary],
                "radius": disc.radius,
                "multiplicity": family.multiplicity(disc, field),
                "real": not disc.imaginary,
            }
            for disc in discs
        ]
        return {
            "polynomial": _in_t(rational, ((family.polynomial, 1),)),
            "numerators": [_in_t(rational, (numerator,)) for numerator in family.numerators],
            "roots": roots,
        }


def _basis_evidence(basis: ModuleBasis) -> dict[str, Any]:
    return {"method": "groebner", "order": basis.order, "basis": basis.rows(), "proof": basis.proof()}


def _counting_evidence(basis: ModuleBasis) -> dict[str, Any]:
    """Only that the rows lie in the ideal. The solutions themselves show that they are a basis."""
    evidence = {"method": "counted", "order": basis.order}
    run = basis.run
    proof = basis.proof() if run else {}
    if not run or "replay" not in proof:
        return {**evidence, "basis": basis.rows(), "derivation": basis.derivation().evidence()}
    rows = basis.rows()
    if not run.homogenized:
        # The results of the replay have the same leading terms, and no fractions to cancel.
        unpack = basis.reducer.packing.unpack
        rows = Matrix(basis.ring, [unpack(run.arithmetic.rational(row.value)) for row in run.rows], 1)
    return {**evidence, "basis": rows, "replay": proof["replay"]}


def _in_t(ring: Ring, parts: tuple[Scaled, ...]) -> Polynomial:
    """From its coefficient of each power of the field's primitive element."""
    polynomials = list(map(unscaled, parts))
    terms: dict[tuple[int, ...], Any] = {}
    for exponent in range(max(f.length() for f in polynomials)):
        numbers = [f[exponent] for f in polynomials]
        terms[exponent,] = (
            ring.field.from_coordinates(numbers) if isinstance(ring.field, NumberField) else numbers[0]
        )
    return ring.with_auxiliary(keep=False).from_scalars(terms)


def _place(solution: Solution) -> tuple[bool, list[tuple[float, float]]]:
    return not solution.is_real, [(z.real, z.imag) for z in solution.approximate().values()]
