"""Sums of squares, and inequalities by Positivstellensatz identities. See proofs/squares.md."""

from collections.abc import Iterable, Sequence
from typing import Any

from certalg.algebra import Polynomial
from certalg.certificates import Problem, Result
from certalg.engines.decision.sign_conditions import Condition
from certalg.errors import Undecided
from certalg.lean.notation import argument, indexed, typed
from certalg.lean.source import Source
from certalg.lean.theorem import Theorem
from certalg.tasks.rational_systems import over_rationals
from certalg.verifier.checkers.positivity import sign_systems
from certalg.verifier.document import Node
from certalg.verifier.syntax.number_notation import read_rational

_SIGN_OF = {">=": "Nonnegative", ">": "Positive", "=": "IsZero"}
_SYMBOL_OF = {">=": "≥", ">": ">", "=": "="}
_ONE = "(Positive.number point 1)"
_ZERO = "(IsZero.ofEq (point := point) 0 0 rfl).weak"


def at_most(theorem: Theorem, low: str, high: str, *, gap: Any) -> str:
    """A proof of low ≤ high, which differ by the rational number `gap`."""
    theorem.libraries.add("Signs")
    return f"{_nonnegative(theorem, gap)}.le fits {theorem.data(low)} {theorem.data(high)}"


def _positive(theorem: Theorem, number: Any) -> str:
    """Lean refuses a numerator that is not positive."""
    theorem.notation.number(number)
    numerator = f"(Positive.number point {argument(str(number.p))})"
    return numerator if number.q == 1 else f"({numerator}.div (Positive.number point {number.q}))"


def _nonnegative(theorem: Theorem, number: Any) -> str:
    return f"{_positive(theorem, number)}.weak" if number else _ZERO


def _square(theorem: Theorem, base: Polynomial) -> str:
    return f"(Nonnegative.square point {theorem.data(theorem.notation.polynomial(base))})"


def _chain(operation: str, first: str, others: Iterable[str]) -> str:
    listed = list(others)
    return "(" * len(listed) + first + "".join(f".{operation} {other})" for other in listed)


def _ordered_theorem(source: Source) -> Theorem:
    # In an ordered field, a hypothesis such as i^2 = -1 would make any theorem true.
    sign_systems.require_real_ring(source.problem, source.stated_ring)
    theorem = Theorem(source.ring, "ordered")
    theorem.libraries.add("Signs")
    return theorem


def sum_of_squares(source: Source) -> Theorem:
    theorem = _ordered_theorem(source)
    notation = theorem.notation
    f = theorem.define("f", notation.polynomial(source.polynomial(source.problem.field("polynomial"))))
    terms = []
    proofs = []
    for item in source.answer.field("squares").items():
        weight_node, base_node = item.items(2)
        weight = read_rational(weight_node)
        base = source.polynomial(base_node)
        terms.append(f"{notation.number(weight)} * ({notation.polynomial(base)})^2")
        proofs.append(f"({_nonnegative(theorem, weight)}.mul {_square(theorem, base)})")
    theorem.claim_equal(f, "\n      + ".join(terms) or "0")
    theorem.claim(f"{f} ≥ 0", f"{_chain('add', _ZERO, proofs)}.le fits 0 {theorem.data(f)}")
    return theorem


def inequality(source: Source) -> Theorem:
    """A yes of `is_nonnegative`, or a no of `is_feasible`."""
    if source.evidence.value["method"] != "identity":
        source = _with_identity(source)
    theorem = _ordered_theorem(source)
    identity = _Identity(theorem, source)
    if "polynomial" not in source.problem.value:
        theorem.claim("False", identity.contradiction(_stated_conditions(source)))
        return theorem
    is_strict = source.problem.field("strict").boolean()
    f = theorem.notation.polynomial(source.polynomial(source.problem.field("polynomial")))
    violation = "Nonnegative.ofLe" if is_strict else "Positive.ofLt"
    identity.know(f"{violation} (point := point) {theorem.data(f)} 0 violation", ">=" if is_strict else ">")
    proof = identity.contradiction(_stated_conditions(source))
    if is_strict:
        theorem.claim(f"{typed(f)} > 0", f"lt_by_cases fun violation => {proof}")
    else:
        theorem.claim(f"{typed(f)} ≥ 0", f"le_by_cases fun violation => {proof}")
    return theorem


def _where(source: Source) -> list[sign_systems.Condition]:
    return sign_systems.read_conditions(source.problem.field("where"), source.stated_ring)


def _stated_conditions(source: Source) -> list[tuple[Polynomial, str]]:
    """With those that say which root the primitive element of a number field is."""
    _, conditions = sign_systems.over_rationals(source.stated_ring, _where(source))
    return [(source.converted(f), relation) for f, relation in conditions]


def _with_identity(source: Source) -> Source:
    """The same problem, with an identity in place of a decomposition into cells or cases."""
    # This brings in NumPy, whose memory no other export should need.
    from certalg.engines.positivity.positivstellensatz import EFFORTS, refute_by_identity

    where = [Condition(source.converted(f), relation) for f, relation in _where(source)]  # type: ignore[arg-type]
    parts: dict[str, Any] = {"where": where}
    conditions = where
    if "polynomial" in source.problem.value:
        f = source.polynomial(source.problem.field("polynomial"))
        is_strict = source.problem.field("strict").boolean()
        parts |= {"polynomial": f, "strict": is_strict}
        conditions = [Condition(-f, ">=" if is_strict else ">"), *where]
    system = over_rationals(source.ring, conditions)
    for effort in range(EFFORTS):
        if evidence := refute_by_identity(system, effort):
            problem = Problem(source.kind, source.ring, parts)
            found = Result.certified(problem, holds=source.holds, evidence=evidence, route="identity")
            return Source(found.certificate)
    raise Undecided(
        f"the certificate's method is {source.evidence.value['method']}, which cannot be exported to Lean, "
        "and no Positivstellensatz identity was found in its place"
    )


class _Identity:
    """The proof of a contradiction, with a fact c₀, c₁, ... for each condition of the system."""

    def __init__(self, theorem: Theorem, source: Source) -> None:
        self._theorem = theorem
        self._source = source
        self._ring = sign_systems.over_rationals(source.stated_ring, []).ring
        self._relations: list[str] = []
        self._lines: list[str] = []

    def know(self, proof: str, relation: str) -> None:
        self._lines.append(f"have {indexed('c', len(self._relations))} := {proof}")
        self._relations.append(relation)

    def contradiction(self, conditions: list[tuple[Polynomial, str]]) -> str:
        theorem = self._theorem
        for f, relation in conditions:
            text = theorem.notation.polynomial(f)
            is_trivial = not f and relation == "="  # the minimal polynomial, which the rules make zero
            proof = "rfl" if is_trivial else theorem.assume(f"{typed(text)} {_SYMBOL_OF[relation]} 0")
            self.know(
                f"{_SIGN_OF[relation]}.mk (point := point) (a := {theorem.data(text)}) {proof}", relation
            )
        evidence = self._source.evidence
        for step in evidence.field("steps").items():
            self._draw_consequences(step)
        monoid = _chain("mul", _ONE, (indexed("c", place) for place in _places(evidence.field("monoid"))))
        terms = [self._term(item) for item in evidence.field("cone").items()]
        total = _chain("add", monoid, [*terms, *self._multiples(evidence.field("ideal"))])
        return "\n    ".join(["by", *self._lines, f"exact {total}.absurd fits"])

    def _draw_consequences(self, step: Node) -> None:
        """The sum is zero, so each of its terms is, and so is its base times its factors that may vanish."""
        items = step.field("cone").items()
        for place, item in enumerate(items):
            self._lines.append(f"have {indexed('term', place)} := {self._term(item)}")
        ideal = _chain("add", _ZERO, self._multiples(step.field("ideal")))
        self._lines.append(f"have {indexed('rest', len(items))} := {ideal}")
        for place in reversed(range(len(items))):
            later = f"{indexed('term', place)}.add {indexed('rest', place + 1)}"
            self._lines.append(f"have {indexed('rest', place)} := {later}")
        self._lines.append(f"have zero := {indexed('rest', 0)}.vanishes fits")
        for place, item in enumerate(items):
            signs = f"{indexed('term', place)} {indexed('rest', place + 1)}"
            self.know(f"(zero.left {signs}).root {self._unit(item)}", "=")
            self._lines.append(f"have zero := zero.right {signs}")

    def _unit(self, item: Node) -> str:
        """The weight times the strict factors is positive."""
        weight = _positive(self._theorem, read_rational(item.field("weight")))
        strict = [place for place in _places(item.field("factors")) if self._relations[place] == ">"]
        return _chain("mul", weight, (indexed("c", place) for place in strict))

    def _term(self, item: Node) -> str:
        square = _square(self._theorem, self._source.polynomial(item.field("base"), self._ring))
        weak = [place for place in _places(item.field("factors")) if self._relations[place] != ">"]
        facts = [indexed("c", place) + (".weak" if self._relations[place] == "=" else "") for place in weak]
        return f"({self._unit(item)}.weak.mul ({square}.mul {_chain('mul', f'{_ONE}.weak', facts)}))"

    def _multiples(self, ideal: Node) -> list[str]:
        multiples = []
        for item in ideal.items():
            place, cofactor = item.items(2)
            text = self._theorem.notation.polynomial(self._source.polynomial(cofactor, self._ring))
            multiples.append(f"({indexed('c', place.integer())}.times {self._theorem.data(text)}).weak")
        return multiples


def _places(node: Node) -> Sequence[int]:
    return [item.integer() for item in node.items()]
