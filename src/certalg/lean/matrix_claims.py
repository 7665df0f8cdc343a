"""Claims that are identities between products of matrices."""

from collections.abc import Iterable

from certalg.algebra import Matrix, Polynomial
from certalg.lean.bank_claims import stated_matrix
from certalg.lean.notation import argument, matrix_of, typed
from certalg.lean.source import Source
from certalg.lean.theorem import Theorem
from certalg.tasks.modules.lift import lift
from certalg.verifier.document import Node

_LARGE_PRODUCT = 5000  # multiplications of terms


def _theorem_in(source: Source) -> Theorem:
    theorem = Theorem(source.ring)
    if source.ring.laurent:
        theorem.assume_units()
    return theorem


def inverse(source: Source, *, on_left: bool) -> Theorem:
    theorem = _theorem_in(source)
    node = source.problem.field("matrix")
    height, width = source.matrix(node).shape
    matrix = stated_matrix(theorem, source, "H", node)
    answer = stated_matrix(theorem, source, "G", source.answer.field("inverse"))
    if on_left:
        theorem.claim_product([answer, matrix], [f"identity {width}"])
    else:
        theorem.claim_product([matrix, answer], [f"identity {height}"])
    return theorem


def membership(source: Source) -> Theorem:
    theorem = _theorem_in(source)
    generators = stated_matrix(theorem, source, "F", source.problem.field("generators"))
    target = stated_matrix(theorem, source, "T", source.problem.field("target"))
    cofactors = stated_matrix(theorem, source, "X", source.answer.field("cofactors"))
    theorem.claim_product([cofactors, generators], [target])
    return theorem


def radical_membership(source: Source) -> Theorem:
    theorem = _theorem_in(source)
    generators = stated_matrix(theorem, source, "F", source.problem.field("generators"))
    cofactors = stated_matrix(theorem, source, "X", source.answer.field("cofactors"))
    targets = source.matrix(source.problem.field("target"))
    exponents = source.answer.field("exponents").items(len(targets))
    bases = [typed(theorem.notation.polynomial(target), is_bracketed=True) for (target,) in targets]
    powers = [[f"{base}^{exponent.integer()}"] for base, exponent in zip(bases, exponents, strict=True)]
    theorem.claim_product([cofactors, generators], [matrix_of(powers)])
    return theorem


def completion(source: Source) -> Theorem:
    theorem = _theorem_in(source)
    node = source.problem.field("matrix")
    height, width = source.matrix(node).shape
    size = max(height, width)
    matrix = stated_matrix(theorem, source, "H", node)
    completed = stated_matrix(theorem, source, "U", source.answer.field("completion"))
    inverted = stated_matrix(theorem, source, "V", source.answer.field("inverse"))
    theorem.claim_product([f"topLeft {height} {width} {argument(completed)}"], [matrix])
    u, v = (source.matrix(source.answer.field(name)) for name in ("completion", "inverse"))
    products = [[inverted, completed], [completed, inverted]]
    costs = [_cost(v, u), _cost(u, v)] if u.shape == v.shape == (size, size) else [0]
    if max(costs) > _LARGE_PRODUCT:
        del products[costs.index(max(costs))]
        theorem.left_out.append("the product of U and V in the other order, which follows as they are square")
    for factors in products:
        theorem.claim_product(factors, [f"identity {size}"])
    return theorem


def _cost(left: Matrix, right: Matrix) -> int:
    """The multiplications of terms in their product."""

    def terms(entries: Iterable[Polynomial]) -> int:
        return sum(1 for entry in entries for _ in entry.scalar_terms())

    return sum(terms(column) * terms(row) for column, row in zip(left.T, right, strict=True))


def elementary_factors(source: Source) -> Theorem:
    theorem = _theorem_in(source)
    matrix = stated_matrix(theorem, source, "A", source.problem.field("matrix"))
    units = source.row(source.answer.field("diagonal"))
    size = len(units)
    diagonal = theorem.define("D", f"diagonal {theorem.notation.row(units)}", is_matrix=True)
    theorem.claim_product([matrix], [*_steps(theorem, source, source.answer.field("steps"), size), diagonal])
    inverses = theorem.notation.row(map(_inverse_of_unit, units))
    theorem.claim_product([diagonal, f"diagonal {inverses}"], [f"identity {size}"])
    return theorem


def _inverse_of_unit(unit: Polynomial) -> Polynomial:
    """What is no unit is for Lean to refuse."""
    return 1 / unit if unit.is_unit() else unit


def column_reduction(source: Source) -> Theorem:
    theorem = _theorem_in(source)
    node = source.problem.field("column")
    size = len(source.matrix(node))
    column = stated_matrix(theorem, source, "A", node)
    steps = _steps(theorem, source, source.answer.field("steps"), size)
    theorem.claim_product([*steps, column], [f"topLeft {size} 1 (identity {size})"])
    return theorem


def _steps(theorem: Theorem, source: Source, node: Node, size: int) -> list[str]:
    factors = []
    for step in node.items():
        row, column, entry = step.items(3)
        multiplier = argument(theorem.notation.polynomial(source.polynomial(entry)))
        factors.append(f"elementary {size} {row.integer()} {column.integer()} {multiplier}")
    return factors


def matrix_factors(source: Source) -> Theorem:
    theorem = _theorem_in(source)
    matrix = stated_matrix(theorem, source, "A", source.problem.field("matrix"))
    nodes = source.answer.field("factors").items()
    factors = [stated_matrix(theorem, source, f"F{place + 1}", item) for place, item in enumerate(nodes)]
    theorem.claim_product([matrix], factors)
    determinants = source.row(source.problem.field("determinants"))
    for factor, node, determinant in zip(factors, nodes, determinants, strict=True):
        stated = theorem.determinant(factor, source.matrix(node).shape)
        theorem.claim_equal(stated, theorem.notation.polynomial(determinant))
    return theorem


def same_ideal(source: Source) -> Theorem:
    """The certificate's derivation names no cofactors, so they are found here."""
    theorem = _theorem_in(source)
    generators = source.matrix(source.problem.field("generators"))
    basis = source.matrix(source.answer.field("basis"))
    change = source.answer.field("change")
    forward = _cofactors(generators, basis) if change.value is None else source.matrix(change)
    stated_generators = theorem.define_matrix("F", generators)
    stated_basis = theorem.define_matrix("G", basis)
    theorem.claim_product([theorem.define_matrix("X", forward), stated_generators], [stated_basis])
    backward = _cofactors(basis, generators)
    theorem.claim_product([theorem.define_matrix("Y", backward), stated_basis], [stated_generators])
    theorem.left_out.append("that G is a Gröbner basis; the theorem says that F and G generate the same")
    return theorem


def _cofactors(generators: Matrix, target: Matrix) -> Matrix:
    """Zero where there are none, so that the refusal is Lean's."""
    ring = generators.ring
    found = lift(generators, target, variables=ring.variables, field=ring.field, laurent=ring.laurent)
    return Matrix(ring, [[0] * len(generators)] * len(target)) if found.value is None else found.value
