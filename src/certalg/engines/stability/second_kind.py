"""Filters whose numerator and denominator vanish together on the torus. See proofs/singularities.md."""

from collections import Counter
from collections.abc import Iterator
from itertools import islice, product
from math import prod
from typing import Any

from certalg.algebra import AlgebraicNumber, Polynomial
from certalg.engines.polynomial.divisibility import irreducible_factors
from certalg.engines.polynomial.substitutions import degree_in, used_variables
from certalg.engines.roots.field_roots import i_in, with_i
from certalg.engines.stability import polydisc
from certalg.engines.stability.curves import Proof
from certalg.engines.stability.discontinuities import two_curves
from certalg.engines.stability.summability import SingularFactor, factor_evidence, multipliers
from certalg.engines.stability.torus_zeros import eliminate, plane_of, zeros_on_torus
from certalg.errors import LimitExceeded, Undecided

MAX_DEGREE_PRODUCT = 150  # of the two degrees of a factor with zeros on the torus
_MOST_CORNERS = 256
_OPEN = (
    "the numerator and the denominator appear to vanish together on the boundary of the polydisc, where "
    "BIBO stability depends on the numerator. Stability was not proved, as {}. "
    "Instability was not proved, as {}"
)


def decide(a: Polynomial, b: Polynomial) -> Proof:
    """For A/B in lowest terms, where B has a zero in the closed polydisc, and no pole was found."""
    irregular = {f: power for f, power in Counter(irreducible_factors(b)).items() if not _is_regular(f)}
    singular = [factor for f, power in irregular.items() if (factor := _in_two_variables(f, power))]
    others = [f for f in irregular if all(f != factor.f for factor in singular)]
    if others:
        obstacle = _obstacle(others[0])
    elif (combination := multipliers(a, singular)) is None:
        obstacle = "the numerator does not vanish there to twice the order of the denominator"
    elif all(factors := [factor_evidence(factor) for factor in singular]):
        return _stable(b / prod(f**power for f, power in irregular.items()), factors, combination)
    else:
        obstacle = "the denominator has a zero inside the polydisc"

    outcome = "A/B has one limit along all the curves that were tried"
    searches = [*map(_points, singular), *map(_corners, others)]
    for points in searches:
        try:
            if found := next(filter(None, (two_curves(a, b, *place) for place in points)), None):
                return found
        except LimitExceeded as error:
            outcome = f"at one of the points {error}"
    raise Undecided(_OPEN.format(obstacle, outcome))


def _is_regular(f: Polynomial) -> bool:
    try:
        return polydisc.decide(f.ring.one, f).stable
    except Undecided:
        return False


def _in_two_variables(f: Polynomial, power: int) -> SingularFactor | None:
    if len(used_variables([f])) != 2 or _degree_product(f) > MAX_DEGREE_PRODUCT:
        return None
    elimination = eliminate(f)
    return SingularFactor(f, power, elimination) if elimination else None


def _degree_product(f: Polynomial) -> int:
    return prod(degree_in(f, k) for k in used_variables([f]))


def _obstacle(f: Polynomial) -> str:
    count = len(used_variables([f]))
    if count > 2:
        return "a factor of the denominator that vanishes there has more than two variables"
    if count == 2 and _degree_product(f) > MAX_DEGREE_PRODUCT:
        return f"the degrees of a factor that vanishes there have a product above {MAX_DEGREE_PRODUCT}"
    return "the denominator has infinitely many zeros in the closed polydisc"


def _stable(regular: Polynomial, factors: list[Any], combination: list[Polynomial]) -> Proof:
    no_zero = polydisc.decide(regular.ring.one, regular).evidence
    evidence = {"regular": regular, "no_zero": no_zero, "factors": factors, "multipliers": combination}
    return Proof({"method": "reflection", **evidence})


def _points(factor: SingularFactor) -> Iterator[tuple[list[AlgebraicNumber], int]]:
    """Each zero of the factor on the torus, and the variable that a curve treats as a function."""
    u, v = plane_of(factor.f)
    for first, second in zeros_on_torus(factor.f, factor.touching):
        yield _completed(factor.f, {u: first, v: second}), v


def _corners(f: Polynomial) -> Iterator[tuple[list[AlgebraicNumber], int]]:
    """The same among the points whose coordinates are 1 and -1, for any number of variables."""
    used = used_variables([f])
    field = with_i(f.ring.field)
    for signs in islice(product((1, -1), repeat=len(used)), _MOST_CORNERS):
        if not f.subs({f.ring.variables[k]: sign for k, sign in zip(used, signs, strict=True)}):
            point = _completed(f, dict(zip(used, map(field.scalar, signs), strict=True)))
            yield from ((point, free) for free in used)


def _completed(f: Polynomial, known: dict[int, AlgebraicNumber]) -> list[AlgebraicNumber]:
    """A variable that the factor lacks gets a point of the circle that is unlikely to be special."""
    i = i_in(next(iter(known.values())).field)
    return [known.get(k, (k + 7 + 2 * i) / (k + 7 - 2 * i)) for k in range(len(f.ring.variables))]
