"""That a filter's denominator has no zero in the closed polydisc, by an approximate inverse."""

from math import prod
from typing import Any

import flint

from certalg.algebra import Matrix, Polynomial
from certalg.algebra.fields import common_denominator
from certalg.algebra.numberfields.radicals import precisions, round_ball
from certalg.engines.stability import polydisc
from certalg.errors import InputError, LimitExceeded, Undecided
from certalg.lean.notation import MAX_EXPONENT, argument, indexed, mark, marks_as
from certalg.lean.source import Source
from certalg.lean.theorem import Theorem
from certalg.verifier.checkers.stability.filter_problem import read_filter
from certalg.verifier.checkers.stability.polydisc_evidence import to_polydisc
from certalg.verifier.document import Node

_DIGITS = 20  # to which the statement gives each generator of a number field


def no_zero_in_polydisc(source: Source) -> Theorem:
    convention = source.problem.field("convention").text()
    if convention == "continuous":
        raise InputError("stability in continuous time cannot be exported to Lean")
    if source.evidence.value["method"] != "polydisc":
        raise InputError("stability by Lyapunov's method cannot be exported to Lean")
    theorem = Theorem(source.ring, "complex")
    theorem.libraries |= {"Complex", "Polydisc"}
    theorem.left_out.append(
        "that a filter whose denominator has no zero there is BIBO stable (Wiener's lemma)"
    )
    notation = theorem.notation
    ring = source.ring.changed(laurent=True)

    matrix = source.matrix(source.problem.field("denominator"))
    images = source.row(source.evidence.field("substitution"), source.stated_ring.with_inverses())
    unreduced = Node({**source.evidence.value, "reduced": None}, "evidence")
    _, in_delays = map(
        source.converted, to_polydisc(unreduced, **read_filter(source.problem, source.stated_ring))
    )
    reduced = source.evidence.field("reduced")
    discs = _Discs(theorem)
    if images == list(ring.gens) and reduced.value is None and in_delays == matrix.det():
        small = [theorem.assume(f"normSq {mark(atom)} ≤ 1") for atom in notation.variables]
        stated = theorem.define("B", _denominator(theorem, matrix))
        theorem.claim(
            f"{stated} ≠ 0", discs.proof(stated, in_delays, _near_inverse(source, in_delays), small)
        )
        return theorem

    theorem.left_out.append(
        f'that the substitution and the monomial, which lead from B to P, suit the convention "{convention}"'
    )
    theorem.define("B", _denominator(theorem, matrix), notation.variables)
    common = ring.one
    if reduced.value is not None:
        common, numerator, in_delays = source.row(reduced)
        given = source.polynomial(source.problem.field("numerator"))
        theorem.define("A", notation.polynomial(given), notation.variables)
        theorem.define("C", notation.polynomial(common), notation.variables)
        cofactor = [" ".join(["C", *map(mark, notation.variables)]), argument(notation.polynomial(numerator))]
        _claim_in_delays(theorem, "A", given, images, cofactor, common * numerator)
    stated = theorem.define("P", notation.polynomial(in_delays), notation.variables)
    factors = [stated] if reduced.value is None else [cofactor[0], stated]
    _claim_in_delays(theorem, "B", matrix.det(), images, factors, common * in_delays)
    small = [indexed("small", atom) for atom in notation.variables]
    premises = "".join(f"normSq {mark(atom)} ≤ 1 → " for atom in notation.variables)
    proof = discs.proof(stated, in_delays, _near_inverse(source, in_delays), small)
    theorem.claim(f"({premises}{stated} ≠ 0)", "".join(f"fun {name} => " for name in small) + proof)
    return theorem


def _denominator(theorem: Theorem, matrix: Matrix) -> str:
    if len(matrix) == 1:
        return theorem.notation.polynomial(matrix[0, 0])
    return theorem.determinant(theorem.notation.matrix(matrix), matrix.shape)


def _claim_in_delays(
    theorem: Theorem,
    name: str,
    given: Polynomial,
    images: list[Polynomial],
    factors: list[str],
    value: Polynomial,
) -> None:
    """At the images, the named polynomial is a monomial times the factors. Their product is `value`."""
    notation = theorem.notation
    substituted = given.subs(dict(zip(given.ring.variables, images, strict=True)))
    lowest = zip(substituted.lowest_exponents(), value.lowest_exponents(), strict=True)
    monomial = given.ring.changed(laurent=True).monomial([own - other for own, other in lowest])
    left = " ".join([name, *(argument(notation.polynomial(image)) for image in images)])
    right = " * ".join(factors if monomial == 1 else [notation.polynomial(monomial), *factors])
    premises = "".join(f"{mark(atom)} ≠ 0 → " for atom in notation.variables)
    steps = "".join(f"fun unit => {theorem.inverting(atom, 'unit')}; " for atom in notation.variables)
    theorem.claim(f"({premises}{left} = {right})", steps + theorem.equality(left, right))


def _near_inverse(source: Source, b: Polynomial) -> Polynomial:
    """Q with a small 1 - B * Q. The evidence has one for the real form of B, or else one is sought."""
    proof = source.evidence.field("proof")
    inverse: Polynomial | None
    if proof.value["method"] == "inverse":
        inverse = source.polynomial(proof.field("inverse"), source.stated_ring.without_inverses())
    else:
        inverse = _found_inverse(b)
    if inverse is None:
        raise Undecided(
            f"the certificate's method is {proof.value['method']}, which cannot be exported to Lean, "
            "and no approximate inverse was found in its place"
        )
    if max(inverse.raw.degrees(), default=0) > MAX_EXPONENT:
        raise LimitExceeded(
            f"the approximate inverse has an exponent above {MAX_EXPONENT}, which cannot be exported to Lean"
        )
    return inverse if b == b.conjugate() else inverse * b.conjugate()


def _found_inverse(b: Polynomial) -> Polynomial | None:
    """A filter that is stable thanks to its numerator has a zero in the polydisc."""
    try:
        inverse: Polynomial | None = polydisc.decide(b.ring.one, b, "inverse").evidence.get("inverse")
    except (Undecided, LimitExceeded):
        return None
    return inverse


class _Discs:
    """Each generator is a Gaussian rational plus a small multiple of one more atom in the unit disc."""

    def __init__(self, theorem: Theorem) -> None:
        self._theorem = theorem
        notation = theorem.notation
        self._small: dict[int, str] = {}  # proofs that atoms are in the disc
        self._imaginary = self._hidden_atom("Complex.I", "small_I") if notation.generators else -1
        self._centres: dict[int, list[tuple[Any, dict[int, int]]]] = {}
        self._offsets: dict[int, int] = {}
        for atom, radical in zip(notation.generator_atoms, notation.generators, strict=True):
            self._enclose(atom, radical)
        if notation.generators:
            theorem.know_rule(self._imaginary, 2, f"{mark(self._imaginary)}^2", "-1", "I_sq")

    def _hidden_atom(self, value: str, is_small: str) -> int:
        atom = self._theorem.notation.new_atom("hidden")
        self._theorem.values[atom] = value
        self._small[atom] = is_small
        return atom

    def _enclose(self, atom: int, radical: Any) -> None:
        theorem = self._theorem
        real, imaginary = _rounded(radical)
        centre = [(real, {}), (imaginary, {self._imaginary: 1})]
        text = argument(theorem.notation.sum(term for term in centre if term[0]))
        offset = f"{10**_DIGITS} * ({mark(atom)} - {text})"
        named = offset.replace(mark(self._imaginary), "Complex.I")
        self._offsets[atom] = self._hidden_atom(named, theorem.assume(f"normSq ({named}) ≤ 1"))
        self._centres[atom] = centre
        scaled = f"{mark(self._offsets[atom])} / {10**_DIGITS}"
        theorem.notation.number(flint.fmpq(1, 10**_DIGITS))
        theorem.know_rule(
            atom, 1, mark(atom), f"{text} + {scaled}", f"(eq_add_offset {10**_DIGITS} (by decide))"
        )

    def proof(self, stated: str, b: Polynomial, inverse: Polynomial, small: list[str]) -> str:
        """n = E + B * (n Q), where E has integer coefficients, and their moduli add up to less than n."""
        theorem = self._theorem
        notation = theorem.notation
        context = flint.fmpq_mpoly_ctx.get(("atom", len(notation.atoms)), "degrevlex")
        q = self._flat(context, inverse, with_offsets=False)
        error = 1 - self._flat(context, b, with_offsets=True) * q
        if notation.generators:
            error %= context.gen(self._imaginary) ** 2 + 1
        scale = common_denominator(error.coeffs())
        proofs = dict(zip(notation.variables, small, strict=True)) | self._small
        atoms = ", ".join(
            theorem.value_of(atom) if atom in proofs else "1" for atom in range(context.nvars())
        )
        are_small = "nofun"
        for atom in reversed(range(context.nvars())):
            are_small = f"(List.forall_mem_cons.mpr ⟨{proofs.get(atom, 'small_one')}, {are_small}⟩)"
        terms = " ".join(
            theorem.data(text) for text in (stated, self._text(q * scale), self._text(error * scale))
        )
        return f"ne_zero_on_polydisc fits [{marks_as(atoms, 'v')}] {are_small}\n      {terms} {scale}"

    def _flat(self, context: Any, polynomial: Polynomial, *, with_offsets: bool) -> Any:
        def value(terms: list[tuple[Any, dict[int, int]]], atoms: list[Any]) -> Any:
            products = (
                number * prod(atoms[a] ** e for a, e in powers.items() if e) for number, powers in terms
            )
            return sum(products, context.constant(0))

        atoms = list(context.gens())
        for atom, centre in self._centres.items():
            offset = atoms[self._offsets[atom]] / 10**_DIGITS if with_offsets else 0
            atoms[atom] = value(centre, atoms) + offset
        return value(self._theorem.notation.flat_terms(polynomial), atoms)

    def _text(self, flat: Any) -> str:
        terms = [(number, dict(enumerate(map(int, exponents)))) for exponents, number in flat.terms()]
        return self._theorem.notation.sum(terms)


def _rounded(radical: Any) -> tuple[Any, Any]:
    """Its real and its imaginary part, to `_DIGITS` places."""
    scale = 10**_DIGITS
    for _ in precisions():
        ball = radical.ball() * scale
        if ball.rad() < 0.1:
            break
    return flint.fmpq(round_ball(ball.real), scale), flint.fmpq(round_ball(ball.imag), scale)
