"""That a matrix has no inverse, by a point where its rank drops."""

from typing import Any, NamedTuple

from certalg.algebra import Matrix, Polynomial, Ring
from certalg.lean.bank_claims import is_bank
from certalg.lean.notation import argument, mark
from certalg.lean.source import Source
from certalg.lean.theorem import Theorem
from certalg.tasks.modules.left_inverse import left_inverse
from certalg.verifier.arithmetic.laurent_polynomials import AUXILIARY


class _Point(NamedTuple):
    """Polynomials in t, for a root t of the monic and irreducible `modulus`."""

    modulus: Any
    coordinates: list[Any]
    vector: list[Any]


def no_inverse(source: Source, *, on_left: bool) -> Theorem:
    node = source.problem.field("matrix")
    matrix = source.matrix(node)
    is_transposed = not on_left
    tall = matrix.T if is_transposed else matrix
    point = _read_point(source if source.evidence.value["method"] == "point" else _with_point(tall))

    theorem = Theorem(source.ring, "field")
    theorem.libraries |= {"Matrices", "Kernels"}
    writer = _Writer(theorem, source.ring, point.modulus)
    for atom, coordinate in zip(theorem.notation.variables, point.coordinates, strict=True):
        theorem.assume_rule(atom, 1, mark(atom), writer.text(coordinate))
    writer.assume_root()
    if source.ring.laurent:
        _claim_units(theorem, writer, point)

    stated = theorem.define_matrix("H", matrix)
    _claim_no_left_inverse(theorem, writer, point, f"transpose {stated}" if is_transposed else stated)
    theorem.left_out.append(
        "that an inverse with polynomial entries would give one at this point, which lies in the "
        "algebraic closure of the certificate's field"
    )
    if is_bank(node):
        theorem.left_out.append("that H is the polyphase matrix of the filters")
    return theorem


def _with_point(matrix: Matrix) -> Source:
    """Other evidence says that there is a point, and does not give it."""
    ring = matrix.ring
    found = left_inverse(matrix, point=True, variables=ring.variables, field=ring.field, laurent=ring.laurent)
    return Source(found.certificate)


def _read_point(source: Source) -> _Point:
    line = source.stated_ring.with_variables(AUXILIARY)
    evidence = source.evidence
    modulus, denominator = (
        _univariate(source.polynomial(evidence.field(name), line)) for name in ("modulus", "denominator")
    )
    numerators, vector = (
        [_univariate(entry) for entry in source.row(evidence.field(name), line)]
        for name in ("point", "vector")
    )
    # The vector may vanish at some roots of the modulus, or at all of them to a lower order.
    common = modulus
    for entry in vector:
        common, _, _ = common.xgcd(entry)
    _, factors = (modulus // common).factor()
    factor = min((factor for factor, _ in factors), key=lambda f: f.degree(), default=modulus)
    factor = factor * (1 / factor.coeffs()[-1])
    coordinates = [numerator * _inverse(denominator, factor) % factor for numerator in numerators]
    return _Point(factor, coordinates, [entry // common for entry in vector])


def _univariate(polynomial: Polynomial) -> Any:
    field = polynomial.ring.field
    terms = dict(polynomial.scalar_terms())
    return field.univariate(
        [terms.get((power,), field.scalar(0)) for power in range(polynomial.degree() + 1)]
    )


def _inverse(element: Any, modulus: Any) -> Any:
    _, inverse, _ = element.xgcd(modulus)
    return inverse


class _Writer:
    """Writes polynomials in t modulo the modulus. A root that is in the field needs no name."""

    def __init__(self, theorem: Theorem, ring: Ring, modulus: Any) -> None:
        self._theorem = theorem
        self._modulus = modulus
        self._line = ring.with_auxiliary(keep=False)
        is_named = modulus.degree() > 1
        theorem.notation.atom_of[AUXILIARY] = theorem.notation.new_atom("t") if is_named else -1

    def text(self, element: Any) -> str:
        return self._unreduced(element % self._modulus)

    def _unreduced(self, element: Any) -> str:
        terms: dict[tuple[int, ...], Any] = {
            (power,): number for power, number in enumerate(element.coeffs())
        }
        return self._theorem.notation.polynomial(self._line.from_scalars(terms))

    def assume_root(self) -> None:
        if (degree := self._modulus.degree()) > 1:
            atom = self._theorem.notation.atom_of[AUXILIARY]
            self._theorem.assume_rule(atom, degree, self._unreduced(self._modulus), "0")


def _claim_units(theorem: Theorem, writer: _Writer, point: _Point) -> None:
    for atom, coordinate in zip(theorem.notation.variables, point.coordinates, strict=True):
        product = f"{mark(atom)} * {argument(writer.text(_inverse(coordinate, point.modulus)))}"
        theorem.step(f"have unit{atom} := ne_zero_of_mul_eq_one ({theorem.equality(product, '1')})")
        theorem.step(theorem.inverting(atom, f"unit{atom}"))
        theorem.claim(f"{mark(atom)} ≠ 0", f"unit{atom}")


def _claim_no_left_inverse(theorem: Theorem, writer: _Writer, point: _Point, matrix: str) -> None:
    size = len(point.vector)
    entries = [entry % point.modulus for entry in point.vector]
    pivot = next((place for place, entry in enumerate(entries) if entry.degree() >= 0), 0)
    dual = ["0"] * size
    dual[pivot] = writer.text(_inverse(entries[pivot], point.modulus))
    theorem.step(f"let v : List Term := {theorem.data('[' + ', '.join(map(writer.text, entries)) + ']')}")
    theorem.step(f"let w : List Term := {theorem.data('[' + ', '.join(dual) + ']')}")
    kernel = theorem.equality_of_products(
        [f"matrix [({matrix}).rows.map (dot · v)]"], [f"matrix [({matrix}).rows.map fun _ => 0]"]
    )
    unit = theorem.equality(f"dot (combination w (identity {size}).rows) v", "1")
    theorem.claim(
        f"¬ ∃ G₁ : Matrix K, G₁ * {matrix} = identity {size}",
        f"no_left_inverse (v.map point.value) (w.map point.value) ({kernel}) ({unit})",
    )
