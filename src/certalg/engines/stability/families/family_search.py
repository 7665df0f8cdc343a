"""Is every member of a family stable? The methods take turns. See proofs/robustness.md."""

import random
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import islice, product
from math import prod
from typing import Any, TypeAlias

import flint

from certalg.algebra import QQ, Polynomial, Ring
from certalg.algebra.numberfields.exact_numbers import ExactNumber
from certalg.algebra.numberfields.field import ball_of
from certalg.engines.decision.real_points import RealPoint
from certalg.engines.polynomial.rounding import as_fraction
from certalg.engines.polynomial.substitutions import composed
from certalg.engines.stability import polydisc
from certalg.engines.stability.curves import Proof
from certalg.engines.stability.families import routh_minors
from certalg.engines.stability.families.parametric_filters import Family, numbered
from certalg.engines.stability.families.suspect_members import Members, Suspect, Values, suspect_in
from certalg.engines.stability.families.value_sets import MOST_ENTRIES, ValueCover
from certalg.engines.stability.series import truncations
from certalg.errors import LimitExceeded, Undecided
from certalg.isolation import report

_FEW_CELLS = 400  # before the exact method, which is slower when it is not needed
_MOST_CELLS = 40_000
_MOST_WORK = 200_000_000  # cells times their entries
_MOST_WAITING = 20_000_000  # the same, at one time
_FEW_ENTRIES = 1000
_DEEPEST = 100
_MOST_INVERSE_TERMS = 3000
_MOST_FACTORED = 16  # parameters
_MOST_RESTRICTIONS = 32
_U = Ring(["u"]).gens[0]
_NEAR = (
    "no member was found to be unstable, but some come too near to the boundary of stability for a proof; "
    "a slightly smaller or larger range may be decided"
)


@dataclass(frozen=True)
class FamilyVerdict:
    """For a no, `values` are the parameters of a member, which may come with a `pole` in the polydisc."""

    evidence: dict[str, Any]
    values: list[Fraction | ExactNumber] | None = None
    pole: tuple[complex, ...] | None = None


@dataclass(frozen=True)
class _Unstable:
    """The parameters of a member. If they are irrational, it has a pole on this curve in u."""

    point: RealPoint
    restriction: Sequence[Polynomial] = (_U,)


_Found: TypeAlias = dict[str, Any] | _Unstable


def decide_family(family: Family) -> FamilyVerdict:
    search = _Search(family)
    found = search.run()
    if isinstance(found, dict):
        return FamilyVerdict(found)
    coordinates = found.point.coordinates()
    if all(isinstance(x, Fraction) for x in coordinates):
        values = search.with_true_pole(tuple(map(QQ.scalar, coordinates)))
        if proof := search.about_member(values):
            evidence = {"method": "member", "values": values, "pole": proof.evidence or None}
            return FamilyVerdict(evidence, list(map(as_fraction, values)), proof.point or None)
    return FamilyVerdict(routh_minors.evidence_on_curve(family, found.point, found.restriction), coordinates)


class _Search:
    def __init__(self, family: Family) -> None:
        self._family = family
        self._members: dict[Values, Proof | None] = {}

    def run(self) -> _Found:
        family = self._family
        if found := self._first_unstable([family.centre]) or self._by_margin() or self._by_factors():
            return found
        if step := routh_minors.routh_step(family):
            evidence, reduced = step
            with suppress(Undecided, LimitExceeded):
                found = _Search(reduced).run()
                return {**evidence, "proof": found} if isinstance(found, dict) else found
        return self._by_cells()

    # Members

    def about_member(self, values: Values) -> Proof | None:
        """None if that is undecided. A member that is zero at the origin needs no evidence."""
        if values not in self._members:
            b = self._family.member(values).on_polydisc()
            self._members[values] = None
            if b.ring.zero_exponents not in b.terms():
                self._members[values] = Proof({}, point=())
            else:
                with suppress(Undecided):
                    self._members[values] = polydisc.decide(b.ring.one, b)
        return self._members[values]

    def _first_unstable(self, members: Iterable[Values]) -> _Unstable | None:
        for values in members:
            proof = self.about_member(values)
            if proof and not proof.stable:
                return _Unstable(RealPoint.rational(values))
        return None

    def with_true_pole(self, values: Values) -> Values:
        """Beside a member that has lost the term to solve for, there are some that are plainly unstable."""
        proof = self.about_member(values)
        if proof is None or proof.evidence or self._family.is_continuous or not self._family.member(values).b:
            return values
        shares = random.Random(0)
        for power in range(200):
            inner = [low + (high - low) * shares.randint(1, 9) / 10 for low, high in self._family.box]
            nearby = tuple(x + (y - x) / 10**power for x, y in zip(values, inner, strict=True))
            proof = self.about_member(nearby)
            if proof and proof.point:
                return nearby
        return values

    # Shortcuts

    def _by_margin(self) -> _Found | None:
        """At a low order in one dimension the cells are as quick, and their evidence is shorter."""
        count = self._family.dimensions
        f = self._family.on_unit_box
        if count == 1 and ValueCover(self._family).entries <= _FEW_ENTRIES:
            return None
        ring = numbered(count, f.ring.field)
        centre = ring.from_scalars({e[:count]: c for e, c in f.scalar_terms() if not any(e[count:])})
        if centre != centre.conjugate():
            return None
        spread = sum((abs(ball_of(c)) for e, c in f.scalar_terms() if any(e[count:])), flint.arb(0))
        for truncation in truncations(centre):
            share = spread * sum(map(abs, truncation.scaled.coeffs())) / flint.arb(2) ** truncation.bits
            if share + truncation.residual < 0.99:
                return {"method": "margin", "inverse": truncation.inverse(centre)}
            if share > 1 or len(truncation.scaled) > _MOST_INVERSE_TERMS:
                break
        return None

    def _by_factors(self) -> _Found | None:
        b = self._family.b
        if b.ring.field != QQ or len(self._family.occurring) > _MOST_FACTORED:
            return None
        factors = [Polynomial(b.ring, f) for f, times in b.raw.factor()[1] for _ in range(times)]
        if len(factors) < 2:
            return None
        factors[0] = b / prod(factors[1:])
        proofs = {}
        for factor in dict.fromkeys(factors):
            with suppress(Undecided):
                found = _Search(replace(self._family, b=factor)).run()
                if isinstance(found, _Unstable):
                    return found
                proofs[factor] = found
        if not proofs.keys() >= set(factors):
            raise Undecided(_NEAR)
        return {"method": "factors", "factors": factors, "proofs": [proofs[factor] for factor in factors]}

    # Cells

    def _by_cells(self) -> _Found:
        cover = ValueCover(self._family)
        if cover.entries > MOST_ENTRIES:
            corners = product(*self._family.box)
            return self._first_unstable(islice(corners, 4)) or self.exactly() or _too_large()
        members = Members(self._family, cover)
        is_affine = cover.circles == len(cover.axes)
        suspects: list[Suspect] = []
        next_trial = 1.0
        for number, cell in enumerate(cover.cells, start=1):
            report("Subdividing the torus and the box", f"{number} cells")
            suspects.append(suspect_in(cell))
            is_too_deep = max(cell.depths, default=_DEEPEST) >= _DEEPEST
            is_too_long = (
                number >= _MOST_CELLS
                or number * cover.entries > _MOST_WORK
                or cover.cells.waiting * cover.entries > _MOST_WAITING
            )
            if number >= next_trial or is_too_deep or is_too_long:
                next_trial *= 1.5
                worst = min(suspects, key=lambda suspect: suspect.reach)
                chosen = [each for each in (worst, suspects[-1]) if not (is_affine and each.is_clear_of_zero)]
                if unstable := self._first_unstable(x for each in chosen for x in members.near(each)):
                    return unstable
                suspects = []
            is_last = is_too_deep or is_too_long
            if (number == _FEW_CELLS or (is_last and number < _FEW_CELLS)) and (found := self.exactly()):
                return found
            if is_last:
                return self._on_edge(*members.edge(worst)) or _undecided(is_too_long=is_too_long)
        centre = self.about_member(self._family.centre)
        if centre is None:
            raise Undecided("the member at the centre could not be decided")
        return {"method": "cells", "centre": centre.evidence, "torus": cover.evidence()}

    # Exact methods

    def exactly(self) -> _Found | None:
        """In several dimensions this can only find a member, whose pole is on one of a few real curves."""
        family = self._family
        for restriction, restricted in _in_one_dimension(family):
            found = routh_minors.is_within_reach(restricted) and routh_minors.decide_by_minors(restricted)
            if isinstance(found, RealPoint):
                modulus = found.root.minimal_polynomial()
                _, inverse, _ = found.denominator.xgcd(modulus)
                values = [f * inverse % modulus for f in found.numerators[1:]]
                return _Unstable(RealPoint(found.root, values, flint.fmpq_poly([1])), restriction)
            if found and family.dimensions == 1:
                return found
        return None

    def _on_edge(self, start: Values, end: Values) -> _Unstable | None:
        """A member on this segment of the box."""
        family = self._family
        ring = numbered(family.dimensions + 1, family.b.ring.field)
        *delays, t = ring.gens
        b = composed(family.b, ring, [*delays, *(t * (y - x) + x for x, y in zip(start, end, strict=True))])
        found = _Search(Family(b, [(flint.fmpq(0), flint.fmpq(1))], family.is_continuous)).exactly()
        if not isinstance(found, _Unstable):
            return None
        (share,) = found.point.numerators
        values = [share * (y - x) + x for x, y in zip(start, end, strict=True)]
        return replace(found, point=replace(found.point, numerators=values))


def _in_one_dimension(family: Family) -> Iterator[tuple[Sequence[Polynomial], Family]]:
    """The family itself, or those with 1, -1, u or -u for each delay."""
    if family.dimensions == 1:
        yield (_U,), family
    elif not family.is_continuous and family.b.ring.field == QQ:
        ring = numbered(1 + len(family.box), QQ)
        u, *parameters = ring.gens
        choices = product([_U, -_U, _U.ring.one, -_U.ring.one], repeat=family.dimensions)
        for restriction in islice(choices, _MOST_RESTRICTIONS):
            images = [composed(image, ring, [u]) for image in restriction]
            yield restriction, replace(family, b=composed(family.b, ring, [*images, *parameters]))


def _undecided(*, is_too_long: bool) -> Any:
    raise Undecided(f"the subdivision reached its limit: {_NEAR}" if is_too_long else _NEAR)


def _too_large() -> Any:
    raise LimitExceeded(f"the family has more than the limit of {MOST_ENTRIES:,} Bernstein coefficients")
