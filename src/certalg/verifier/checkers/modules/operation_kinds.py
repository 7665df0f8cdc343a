"""Intersections, quotients, saturations and equality of modules. See proofs/operations.md."""

from ...arithmetic.laurent_polynomials import Ring
from ...arithmetic.matrix_algebra import Matrix, Row, identity
from ...arithmetic.term_orders import Block, Order
from ...claim import AuditRule, Claim, Kind, Problem
from ...document import Node
from ...refusals import require
from ...size_limits import MAX_EXPONENT
from ...syntax.polynomial_notation import read_matrix
from ..audit_lemmas import Lemmas, self_evident
from .basis_evidence import Basis, module_of, reducers_of
from .derivation_evidence import check_derivation
from .membership_kinds import check_outside
from .packed_rows import Packing, packing_without_t

_BOUND_REMAINS = "a row of the bound does not reduce to zero by the answer"

# Equality


def _read_pair(problem: Node, ring: Ring) -> Problem:
    first_node, second = problem.fields("first", "second")
    first = read_matrix(first_node, ring)
    return {"first": first, "second": read_matrix(second, ring, width=first.columns)}


def _check_same(claim: Claim, first: Matrix, second: Matrix) -> str:
    if claim.holds:
        claim.require_plain_evidence("product")
        to_second, to_first = claim.answer.fields("to_second", "to_first")
        forth = read_matrix(to_second, claim.ring, height=second.height, width=first.height)
        back = read_matrix(to_first, claim.ring, height=first.height, width=second.height)
        require("same.second", forth @ first == second, "to_second * first is not second")
        require("same.first", back @ second == first, "to_first * second is not first")
        return f"{module_of(first)} F is {module_of(second)} G: to_second * F = G and to_first * G = F"
    side_node, row = claim.answer.fields("side", "row")
    side = side_node.choice(("first", "second"))
    own, other = (first, second) if side == "first" else (second, first)
    index = row.integer(below=own.height)
    check_outside(claim.evidence, other, own.rows[index])
    return f"they are NOT the same: row {index} of the {side} generators is outside {module_of(other)}"


def _same_criterion(first: Matrix, second: Matrix) -> str:
    return f"has to_second * F = G and to_first * G = F, for the {first} generators F and the {second} G"


# Intersection


def _read_answer(claim: Claim, method: str, columns: int) -> Matrix:
    """Its rows are divided by, and so have no negative exponents."""
    claim.require_yes()
    claim.evidence.method(method)
    answer = read_matrix(claim.answer.sole_field("generators"), claim.ring.without_inverses(), width=columns)
    return Matrix(claim.ring, answer.rows, columns)


def _check_intersection(claim: Claim, first: Matrix, second: Matrix) -> str:
    answer = _read_answer(claim, "elimination", first.columns)
    from_first, from_second, bound_node = claim.evidence.beside_method("from_first", "from_second", "bound")
    check_derivation(from_first, first, answer.rows)
    check_derivation(from_second, second, answer.rows)
    bound = _bound_on_intersection(bound_node, first, second)
    require("intersection.complete", _reduce_to_zero(bound, answer), _BOUND_REMAINS)
    return f"the rows of the {answer} answer generate {_intersection_of(first, second)}"


def _intersection_of(first: Matrix, second: Matrix) -> str:
    return f"the intersection of {module_of(first)} F and {module_of(second)} G"


# Quotient


def _read_quotient(problem: Node, ring: Ring) -> Problem:
    generators_node, divisor_node = problem.fields("generators", "divisor")
    generators = read_matrix(generators_node, ring)
    divisor = read_matrix(divisor_node, ring)
    if divisor.columns not in (1, generators.columns):
        divisor_node.refuse("expected one column, or as many as the generators have")
    return {"generators": generators, "divisor": divisor}


def _columns_of_quotient(generators: Matrix, divisor: Matrix) -> int:
    """The quotient by an ideal is a module, and that by a module is an ideal."""
    return generators.columns if divisor.columns == 1 else 1


def _check_quotient(claim: Claim, generators: Matrix, divisor: Matrix) -> str:
    answer = _read_answer(claim, "elimination", _columns_of_quotient(generators, divisor))
    derivation, steps = claim.evidence.beside_method("derivation", "steps")
    check_derivation(derivation, generators, [row for g in divisor.rows for row in _products(g, answer)])
    bound = _bound_on_quotient(steps, generators, divisor, answer.columns)
    require("quotient.complete", _reduce_to_zero(bound, answer), _BOUND_REMAINS)
    return f"the rows of the {answer} answer generate {_quotient_of(generators, divisor)}"


def _quotient_of(generators: Matrix, divisor: Matrix) -> str:
    return f"the quotient F : G of {module_of(generators)} F by {module_of(divisor)} G"


# Saturation


def _read_saturation(problem: Node, ring: Ring) -> Problem:
    generators, divisor = problem.fields("generators", "divisor")
    return {"generators": read_matrix(generators, ring), "divisor": read_matrix(divisor, ring, width=1)}


def _check_saturation(claim: Claim, generators: Matrix, divisor: Matrix) -> str:
    answer = _read_answer(claim, "elimination", generators.columns)
    exponents, derivation, steps = claim.evidence.beside_method("exponents", "derivation", "steps")
    multiples = []
    for (g,), listed in zip(divisor.rows, exponents.items(divisor.height), strict=True):
        for row, exponent in zip(answer.rows, listed.items(answer.height), strict=True):
            power = g.power(exponent.integer(below=MAX_EXPONENT + 1))
            multiples.append([power * entry for entry in row])
    check_derivation(derivation, generators, multiples)
    reason = "a generator does not reduce to zero by the answer"
    require("saturation.contains", _reduce_to_zero(generators, answer), reason)
    bound = _bound_on_quotient(steps, answer, divisor, answer.columns)
    require("saturation.stable", _reduce_to_zero(bound, answer), _BOUND_REMAINS)
    return f"the rows of the {answer} answer generate {_saturation_of(generators, divisor)}"


def _saturation_of(generators: Matrix, divisor: Matrix) -> str:
    return f"the saturation of {module_of(generators)} F by {module_of(divisor)} G"


# Bounds: modules that contain an intersection or a quotient


def _bound_on_intersection(node: Node, first: Matrix, second: Matrix) -> Matrix:
    return _bound(node, first, first, second)


def _bound_on_quotient(steps: Node, generators: Matrix, divisor: Matrix, columns: int) -> Matrix:
    """It starts as everything. Each step keeps what one row of the divisor takes into the module."""
    bound = identity(generators.ring, columns)
    for step in steps.items():
        row, basis = step.fields("row", "basis")
        g = divisor.rows[row.integer(below=divisor.height)]
        images = Matrix(generators.ring, _products(g, bound), generators.columns)
        bound = _bound(basis, images, bound, generators)
    return bound


def _products(factor: Row, matrix: Matrix) -> list[Row]:
    """The factor times each row. Either the factor or the row is a single polynomial."""
    return [[g * entry for g in factor for entry in row] for row in matrix.rows]


def _bound(node: Node, images: Matrix, sources: Matrix, module: Matrix) -> Matrix:
    """Rows whose module holds s * sources, for every s such that s * images lies in `module`."""
    ring = module.ring
    left = module.columns
    width = left + sources.columns
    matrix = read_matrix(node, ring.without_inverses(), width=width)
    basis = Basis.by_s_pairs(Packing(ring, width, _grevlex(ring), top_columns=left), matrix.rows)
    zeros = Matrix(ring, [[ring.zero] * sources.columns] * module.height, sources.columns)
    basis.require_generators(images.beside(sources).above(module.beside(zeros)))
    return Matrix(ring, [row[left:] for row in matrix.rows if not any(row[:left])], sources.columns)


def _reduce_to_zero(rows: Matrix, answer: Matrix) -> bool:
    """Whether division by the answer leaves nothing of the rows, which then lie in its module."""
    packing = packing_without_t(answer.ring, answer.columns, _grevlex(answer.ring))
    reducers = reducers_of(packing, answer.rows)
    return all(reducers.reduce_to_zero(packing.pack(row)) for row in rows.rows)


def _grevlex(ring: Ring) -> Order:
    return Order([Block("grevlex", list(range(len(ring.variables))))], position_first=False)


# Audits


def _generates_answer(kind: Kind, claimed: Claim, lemmas: Lemmas, columns: int, **problem: Matrix) -> bool:
    """The claimed rows generate the same module as those of a true answer."""
    rows = read_matrix(claimed.answer.sole_field("generators"), claimed.ring, width=columns)
    true = read_matrix(lemmas.prove(kind, **problem).answer.field("generators"), claimed.ring)
    return lemmas.prove(_SAME_MODULE, first=rows, second=true).holds


def _is_right_intersection(claimed: Claim, lemmas: Lemmas, first: Matrix, second: Matrix) -> bool:
    return _generates_answer(_INTERSECTION, claimed, lemmas, first.columns, first=first, second=second)


def _is_right_quotient(claimed: Claim, lemmas: Lemmas, generators: Matrix, divisor: Matrix) -> bool:
    columns = _columns_of_quotient(generators, divisor)
    return _generates_answer(_QUOTIENT, claimed, lemmas, columns, generators=generators, divisor=divisor)


def _is_right_saturation(claimed: Claim, lemmas: Lemmas, generators: Matrix, divisor: Matrix) -> bool:
    columns = generators.columns
    return _generates_answer(_SATURATION, claimed, lemmas, columns, generators=generators, divisor=divisor)


_SAME_MODULE = Kind(
    name="same_module",
    read=_read_pair,
    check=_check_same,
    page="operations.md",
    is_algebraic=True,
    audit=self_evident(_check_same, _same_criterion),
)
_INTERSECTION = Kind(
    name="intersection",
    read=_read_pair,
    check=_check_intersection,
    page="operations.md",
    is_algebraic=True,
    audit=AuditRule(_is_right_intersection, lambda **problem: f"generates {_intersection_of(**problem)}"),
)
_QUOTIENT = Kind(
    name="quotient",
    read=_read_quotient,
    check=_check_quotient,
    page="operations.md",
    is_algebraic=True,
    audit=AuditRule(_is_right_quotient, lambda **problem: f"generates {_quotient_of(**problem)}"),
)
_SATURATION = Kind(
    name="saturation",
    read=_read_saturation,
    check=_check_saturation,
    page="operations.md",
    is_algebraic=True,
    audit=AuditRule(_is_right_saturation, lambda **problem: f"generates {_saturation_of(**problem)}"),
)
KINDS = (_SAME_MODULE, _INTERSECTION, _QUOTIENT, _SATURATION)
