"""Filters beside their polyphase matrices, perfect reconstruction, and paraunitarity."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from certalg.algebra import Matrix, NumberField, Polynomial
from certalg.errors import InputError
from certalg.lean.notation import argument, indexed, listed, mark, matrix_of, square_of
from certalg.lean.sign_claims import at_most
from certalg.lean.source import Source
from certalg.lean.theorem import Theorem
from certalg.verifier.arithmetic.matrix_algebra import synthesis_matrix
from certalg.verifier.document import Node
from certalg.verifier.syntax.number_notation import read_rational
from certalg.verifier.syntax.polynomial_notation import read_monomial, read_row


class _Bank(NamedTuple):
    """Each filter is `delay` times the sum of its phases, upsampled and shifted by their cosets."""

    filters: list[Polynomial]
    polyphase: Matrix
    is_analysis: bool
    delay: Polynomial


def is_bank(node: Node) -> bool:
    return node.has("analysis") or node.has("synthesis")


def stated_matrix(
    theorem: Theorem, source: Source, name: str, node: Node, parameters: Sequence[int] = ()
) -> str:
    """Define a matrix. If the certificate gives filters, claim too that it is their polyphase matrix."""
    if not is_bank(node):
        return theorem.define_matrix(name, source.matrix(node), parameters)
    is_analysis = node.has("analysis")
    filters = source.row(node.field("analysis" if is_analysis else "synthesis"))
    bank = _Bank(filters, source.matrix(node), is_analysis, source.ring.one)
    return _stated_bank(theorem, source, name, bank, parameters or theorem.notation.variables)


def _stated_bank(theorem: Theorem, source: Source, name: str, bank: _Bank, parameters: Sequence[int]) -> str:
    """The parameters of the polyphase matrix end with the variables."""
    notation = theorem.notation
    ring = source.ring
    lattice: Any = source.stated_ring.sampling
    filters = theorem.define_matrix(f"{name}_filters", Matrix(ring, [[taps] for taps in bank.filters]))
    polyphase = theorem.define_matrix(name, bank.polyphase, parameters)
    constants = [mark(atom) for atom in parameters if atom not in notation.variables]
    powers = [notation.polynomial(ring.monomial(column)) for column in zip(*lattice.rows, strict=True)]
    upsampled = " ".join([name, *constants, *map(argument, powers)])
    sign = -1 if bank.is_analysis else 1
    shifts = [bank.delay * ring.monomial([sign * step for step in coset]) for coset in lattice.cosets]
    column = f"transpose ({notation.matrix(Matrix(ring, [shifts]))})"
    theorem.claim_product([filters], [upsampled if bank.is_analysis else f"transpose ({upsampled})", column])
    return polyphase


def reconstruction(source: Source) -> Theorem:
    defect = source.answer.field("defect")
    theorem = _theorem_about(source, defect)
    analysis = Node({"analysis": source.problem.field("analysis").value}, "problem")
    synthesis = _synthesis_bank(source)
    stated_analysis = stated_matrix(theorem, source, "H", analysis)
    stated_synthesis = _stated_bank(theorem, source, "G", synthesis, theorem.notation.variables)
    product = synthesis.polyphase @ source.matrix(analysis)
    _claim_near_identity(theorem, source, defect, [stated_synthesis, stated_analysis], product)
    return theorem


def _synthesis_bank(source: Source) -> _Bank:
    ring = source.stated_ring
    lattice: Any = ring.sampling
    filters = source.problem.field("synthesis")
    delay = source.answer.field("delay")
    advanced = [taps.over_monomial(read_monomial(delay, ring)) for taps in read_row(filters, ring)]
    rows = synthesis_matrix(ring, lattice, advanced).rows
    polyphase = Matrix(source.ring, [map(source.converted, row) for row in rows])
    return _Bank(source.row(filters), polyphase, is_analysis=False, delay=source.polynomial(delay))


def paraunitarity(source: Source) -> Theorem:
    theorem = _theorem_about(source, source.answer)
    notation = theorem.notation
    conjugates = _conjugates(theorem, source)
    node = source.problem.field("matrix")
    stated = stated_matrix(theorem, source, "H", node, [*conjugates, *notation.variables])
    inverses = [f"{mark(atom)}⁻¹" for atom in notation.variables]
    reflected = " ".join(["H", *map(argument, conjugates.values()), *inverses])
    matrix = source.matrix(node)
    factors = [f"transpose {argument(reflected)}", stated]
    _claim_near_identity(theorem, source, source.answer, factors, matrix.paraconjugate() @ matrix)
    return theorem


def _conjugates(theorem: Theorem, source: Source) -> dict[int, str]:
    """The generators that are not real, each with its complex conjugate."""
    field = source.ring.field
    notation = theorem.notation
    conjugates = {}
    if isinstance(field, NumberField):
        for atom, radical in zip(notation.generator_atoms, notation.generators, strict=True):
            if radical.imaginary:
                conjugate = field.scalar_of_radical(radical).conjugate()
                conjugates[atom] = notation.polynomial(source.ring.constant(conjugate))
            if square_of(radical) is None:
                theorem.left_out.append("that the statement conjugates the root α as complex numbers do")
    return conjugates


def _theorem_about(source: Source, defect: Node) -> Theorem:
    is_exact = not source.polynomial(defect.field("coefficient"))
    if not is_exact and source.stated_ring.field:
        raise InputError("a defect within a tolerance can be exported to Lean over the rationals only")
    theorem = Theorem(source.ring, "field" if is_exact else "ordered")
    theorem.assume_units()
    return theorem


def _claim_near_identity(
    theorem: Theorem, source: Source, defect: Node, factors: list[str], product: Matrix
) -> None:
    """The scale times the factors is the identity, or each coefficient is within the tolerance of it."""
    size = len(product)
    scale = source.polynomial(defect.field("scale"))
    if not (source.problem.field("up_to_scale").boolean() and scale.is_constant()):
        scale = source.ring.one  # the problem allows no other, whatever the answer says
    if scale != 1:
        factors = [f"diagonal {theorem.notation.row([scale] * size)}", *factors]
    if theorem.domain != "ordered":
        theorem.claim_product(factors, [f"identity {size}"])
        return
    theorem.left_out.append("which coefficient of the error is largest, and the bound on the error's rows")
    errors: dict[str, Any] = {}
    rows = [
        [
            _with_named_errors(theorem, scale * entry, errors, is_diagonal=i == j)
            for j, entry in enumerate(row)
        ]
        for i, row in enumerate(product)
    ]
    theorem.claim_product(factors, [matrix_of(rows)])
    tolerance = read_rational(source.problem.field("tolerance"))
    low = theorem.notation.number(-tolerance)
    high = theorem.notation.number(tolerance)
    proof = "nofun"
    for name, error in reversed(errors.items()):
        above = at_most(theorem, low, name, gap=error + tolerance)
        below = at_most(theorem, name, high, gap=tolerance - error)
        proof = f"List.forall_mem_cons.mpr ⟨⟨{above}, {below}⟩,\n    {proof}⟩"
    each = indexed("e", 0)
    theorem.claim(f"∀ {each} ∈ {listed(errors)}, {low} ≤ {each} ∧ {each} ≤ {high}", proof)


def _with_named_errors(
    theorem: Theorem, entry: Polynomial, errors: dict[str, Any], *, is_diagonal: bool
) -> str:
    """The entry as 1 or 0, plus terms whose coefficients are added to `errors` under new names."""
    notation = theorem.notation
    terms = ["1"] if is_diagonal else []
    for number, powers in notation.flat_terms(entry - 1 if is_diagonal else entry):
        name = theorem.define(indexed("e", len(errors) + 1), notation.number(number))
        errors[name] = number
        terms.append(f"{name} * {notation.sum([(number**0, powers)])}" if any(powers.values()) else name)
    return " + ".join(terms) or "0"
