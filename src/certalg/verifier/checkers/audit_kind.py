"""Is an answer that came without evidence right? See proofs/audit.md.

Each judge decides that from the problem and the claimed answer. It may rely on lemmas: certificates of
other kinds, on problems that the judge itself states.
"""

from collections.abc import Callable, Mapping
from functools import reduce
from operator import le, matmul
from typing import Any

from ..arithmetic.laurent_polynomials import Ring
from ..arithmetic.magnitudes import coefficient
from ..arithmetic.matrix_algebra import Matrix, cleared, determinant
from ..arithmetic.term_orders import Order
from ..claim import Claim, Kind, WeakRefutation
from ..document import Node
from ..refusals import Invalid, require
from ..syntax.polynomial_notation import read_matrix, read_rational
from .factors.divisor_kinds import fraction_parts, is_fraction, split
from .factors.minor_evidence import coefficients_in
from .filterbanks.paraunitary_kinds import is_orthonormal
from .modules.basis_kinds import exact_basis
from .modules.inverse_kinds import check_left

# For these kinds a yes has no evidence, and its checks are the definition of a right answer.
_SELF_EVIDENT = (
    "left_inverse", "right_inverse", "lift", "factor_elementary", "reduce_column",
    "factor_matrix", "complete_paraunitary", "bezout_identity", "lifting_steps",
)  # fmt: skip
# For these a lemma is the evidence for a yes. Once it has passed, the checks so named are the definition.
_DEFINED_BY = {
    "invert_rate_converter": "inverse.product", "normal_form": "normal_form.",
    "dimension": "dimension.", "standard_monomials": "monomials.",
}  # fmt: skip
# Where the name of a task does not say exactly which answers are right.
_UP_TO_SCALARS = "each row counts only up to a factor that is free of the variable"
_CRITERIA = {
    "groebner": "any Groebner basis is right, reduced or not",
    "divisor": "the divisor must be non-singular and leave coprime maximal minors",
    "matrix_fraction": "coprime means that the maximal minors of D and N together are",
    "hermite_form": _UP_TO_SCALARS,
    "smith_form": _UP_TO_SCALARS,
}


class Lemmas:
    def __init__(self, kinds: Mapping[str, Kind], claim: Claim) -> None:
        self.kinds, self.ring, self.proved = kinds, claim.ring, list[str]()
        self.items = claim.evidence.fields("method", "lemmas")[1].items()[::-1]
        self._node = claim.evidence

    def next(self) -> Node:
        return self.items.pop() if self.items else self._node.refuse("a lemma is missing")

    def __call__(self, kind: str, **problem: Any) -> Claim:
        holds, answer, evidence = self.next().fields("holds", "answer", "evidence")
        lemma = Claim(self.ring, holds.boolean(), answer, evidence)
        statement = self.kinds[kind].check(lemma, **problem)
        is_conclusive = not isinstance(statement, WeakRefutation)
        require("audit.conclusive", is_conclusive, f"a lemma leaves the question of {kind} open")
        self.proved.append(statement.statement if isinstance(statement, WeakRefutation) else statement)
        return lemma


def audit_kind(kinds: Mapping[str, Kind]) -> Kind:
    def read(node: Node, ring: Ring) -> dict[str, Any]:
        task, problem, claimed = node.fields("task", "problem", "claimed")
        name = task.choice(kinds)
        if not isinstance(claimed.value, bool):
            task.choice((*_SELF_EVIDENT, *_DEFINED_BY, *_JUDGES))
        return {"task": name, "problem": kinds[name].read(problem, ring), "claimed": claimed.value}

    def check(claim: Claim, task: str, problem: dict[str, Any], claimed: Any) -> str:
        claim.answer.fields()
        claim.method("lemmas")
        lemmas = Lemmas(kinds, claim)
        stated = Claim(
            claim.ring, True, Node(claimed, "problem.claimed"), Node({"method": "product"}, "evidence")
        )
        if isinstance(claimed, bool):
            right = lemmas(task, **problem).holds == claimed
        elif task in _SELF_EVIDENT:
            right = _passes(lambda: kinds[task].check(stated, **problem))
        elif task in _DEFINED_BY:
            supported = Claim(claim.ring, True, stated.answer, lemmas.next())
            right = _passes(lambda: kinds[task].check(supported, **problem), _DEFINED_BY[task])
        else:
            right = _JUDGES[task](stated, lemmas, **problem)
        if lemmas.items:
            lemmas.items[-1].refuse("this lemma is not needed")
        require(
            "audit.verdict", right == claim.holds, f"the claimed answer is {'right' if right else 'wrong'}"
        )
        verdict = "right" if right else "WRONG"
        if isinstance(claimed, bool):
            subject = f"the claimed {'yes' if claimed else 'no'} to the {task} problem"
            return f"{subject} is {verdict}: {''.join(lemmas.proved)}"
        if task in _CRITERIA:
            return f"the claimed answer to the {task} problem is {verdict}, where {_CRITERIA[task]}"
        return f"the claimed answer to the {task} problem is {verdict}"

    return Kind(read, check)


def _passes(check: Callable[[], Any], prefix: str = "") -> bool:
    try:
        check()
    except Invalid as refusal:
        if not refusal.check.startswith(prefix):
            raise
        return False
    return True


def _basis(stated: Claim, lemmas: Lemmas, generators: Matrix, order: Order) -> bool:
    rows = read_matrix(stated.answer.fields("basis")[0], stated.ring, width=generators.columns).rows
    basis_rows, proof = lemmas.next().fields("basis", "proof")
    true, basis = exact_basis(basis_rows, proof, generators, order)
    rows = [
        list(map(stated.ring.polynomial, cleared(row))) if stated.ring.laurent else row
        for row in rows
        if any(row)
    ]
    leads, known = list(map(basis.lead, rows)), {basis.lead(row): row for row in true.rows}
    covered = all(any(j == k and all(map(le, e, lead)) for k, e in leads) for j, lead in known)
    return covered and all(
        known.get(lead) == row or basis.contains(row) for lead, row in zip(leads, rows, strict=True)
    )


def _syzygies(stated: Claim, lemmas: Lemmas, generators: Matrix) -> bool:
    rows = read_matrix(stated.answer.fields("syzygies")[0], stated.ring, width=len(generators.rows))
    if any(map(any, (rows @ generators).rows)):
        return False
    true = read_matrix(lemmas("syzygies", generators=generators).answer.field("syzygies"), stated.ring)
    return lemmas("lift", generators=rows, target=true).holds


def _free_syzygies(stated: Claim, lemmas: Lemmas, matrix: Matrix) -> bool:
    if not _syzygies(stated, lemmas, matrix):
        return False
    rows = read_matrix(stated.answer.field("syzygies"), stated.ring)
    relations = read_matrix(lemmas("syzygies", generators=rows).answer.field("syzygies"), stated.ring)
    return not any(map(any, relations.rows))


def _elimination(stated: Claim, lemmas: Lemmas, generators: Matrix, eliminated: set[int]) -> bool:
    rows = read_matrix(stated.answer.fields("generators")[0], stated.ring, width=generators.columns)
    if any(e[i] for row in rows.rows for f in row for e in f.terms() for i in eliminated):
        return False
    lemma = lemmas("elimination", generators=generators, eliminated=eliminated)
    true = read_matrix(lemma.answer.field("generators"), stated.ring)
    return all(lemmas("lift", generators=a, target=b).holds for a, b in ((true, rows), (rows, true)))


def _least_energy(stated: Claim, lemmas: Lemmas, matrix: Matrix, support: Matrix) -> bool:
    if not _passes(lambda: check_left(stated, matrix)):
        return False
    true = lemmas("least_energy_synthesis", matrix=matrix, support=support)
    claimed = read_matrix(stated.answer.field("inverse"), stated.ring)
    return true.holds and read_matrix(true.answer.field("inverse"), stated.ring) == claimed


def _radius(stated: Claim, lemmas: Lemmas, **problem: Any) -> bool:
    low, high = map(read_rational, stated.answer.fields("low", "high"))
    inner, outer = map(read_rational, lemmas("stability_radius", **problem).answer.fields("low", "high"))
    right: bool = low <= inner and outer <= high
    require("audit.bracket", right or outer <= low or high <= inner, "the lemma does not settle the claim")
    return right


def _gain(stated: Claim, lemmas: Lemmas, **problem: Any) -> bool:
    bound, lemma = read_rational(stated.answer.fields("bound")[0]), lemmas("gain_bound", **problem)
    settled = not lemma.holds or read_rational(lemma.answer.field("bound")) <= bound
    require("audit.gain", settled, "the lemma's bound is above the claimed one")
    return lemma.holds


def _completion(stated: Claim, _: Lemmas, matrix: Matrix) -> bool:
    size = max(len(matrix.rows), matrix.columns)
    square = read_matrix(stated.answer.fields("completion")[0], stated.ring, size, size)
    starts = [row[: matrix.columns] for row in square.rows[: len(matrix.rows)]] == matrix.rows
    return starts and stated.ring.is_unit(determinant(square))


def _divisor(stated: Claim, lemmas: Lemmas, matrix: Matrix, side: str) -> bool:
    tall = matrix if side == "right" else matrix.transpose()
    if stated.answer.present("cofactor"):
        if not _passes(lambda: split(stated, matrix, side)):
            return False
        cofactor, divisor = split(stated, matrix, side)
    else:
        divisor = read_matrix(stated.answer.fields("divisor")[0], stated.ring, tall.columns, tall.columns)
        lifted = lemmas("lift", generators=divisor if side == "right" else divisor.transpose(), target=tall)
        if not (lifted.holds and determinant(divisor)):
            return False
        cofactor = read_matrix(lifted.answer.field("cofactors"), stated.ring)
    prime = len(tall.rows) >= tall.columns and lemmas("is_minor_prime", matrix=cofactor).holds
    return prime and bool(determinant(divisor))


def _primitive(stated: Claim, lemmas: Lemmas, matrix: Matrix, side: str, z: int) -> bool:
    if not _passes(lambda: split(stated, matrix, side)):
        return False
    true = lemmas("primitive_factorization", matrix=matrix, side=side, z=z)
    a, b = (determinant(split(part, matrix, side)[1]) for part in (stated, true))
    return bool(a) and a * coefficient(b, max(b.terms())) == b * coefficient(a, max(a.terms()))


def _form(kind: str) -> Callable[..., bool]:
    def judge(stated: Claim, lemmas: Lemmas, matrix: Matrix, z: int) -> bool:
        form = read_matrix(stated.answer.fields("form")[0], stated.ring, len(matrix.rows), matrix.columns)
        true = read_matrix(lemmas(kind, matrix=matrix, z=z).answer.field("form"), stated.ring)
        for rows in zip(form.rows, true.rows, strict=True):
            a, b = (coefficients_in(next(filter(None, row), stated.ring.one), z)[-1] for row in rows)
            if [f * b for f in rows[0]] != [f * a for f in rows[1]]:
                return False
        return True

    return judge


def _fraction(stated: Claim, lemmas: Lemmas, numerators: Matrix, denominators: Matrix, side: str) -> bool:
    parts = fraction_parts(stated.answer, numerators, denominators, side)
    stack = Matrix(stated.ring, parts[3].rows + parts[2].rows, parts[3].columns)
    return is_fraction(*parts) and lemmas("is_minor_prime", matrix=stack).holds


def _paraunitary_factors(stated: Claim, _: Lemmas, matrix: Matrix) -> bool:
    (listed,), size = stated.answer.fields("factors"), len(matrix.rows)
    *squares, last = listed.items() or listed.refuse("expected at least one")
    factors = [
        *(read_matrix(node, stated.ring, size, size) for node in squares),
        read_matrix(last, stated.ring, size, matrix.columns),
    ]
    for factor in factors:
        support = {e for row in factor.rows for f in row for e in f.terms()}
        degree = sum(max(powers) - min(powers) for powers in zip(*support, strict=True))
        if not ((degree == 0 and factor is factors[-1]) or (degree <= 1 and is_orthonormal(factor))):
            return False
    return reduce(matmul, factors) == matrix


_JUDGES: dict[str, Callable[..., bool]] = {
    "groebner": _basis,
    "syzygies": _syzygies,
    "free_syzygies": _free_syzygies,
    "elimination": _elimination,
    "least_energy_synthesis": _least_energy,
    "stability_radius": _radius,
    "gain_bound": _gain,
    "complete": _completion,
    "divisor": _divisor,
    "primitive_factorization": _primitive,
    "hermite_form": _form("hermite_form"),
    "smith_form": _form("smith_form"),
    "matrix_fraction": _fraction,
    "factor_paraunitary": _paraunitary_factors,
}
