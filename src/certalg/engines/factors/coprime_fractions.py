"""Coprime matrix fractions of a transfer matrix, and its structural stability."""

from operator import sub
from typing import Any

from certalg.algebra import Matrix, Polynomial
from certalg.certificates import Rejected
from certalg.certificates.result import Result
from certalg.engines.factors.coprime import minor_prime_evidence
from certalg.engines.factors.splitting import greatest_divisor
from certalg.engines.polynomial.divisibility import gcd
from certalg.engines.real import polydisc
from certalg.engines.real.delays import Delays
from certalg.engines.real.polydisc_forms import degrees_of
from certalg.isolation import time_limited
from certalg.tasks.problem_table import TASKS, require_two_variables
from certalg.tasks.stability.is_stable import StabilityResult


@time_limited
def matrix_fraction(
    transfer: Any,
    side: str = "right",
    *,
    variables: Any = None,
    field: Any = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> Result:
    """Coprime polynomial matrices (N, D) with transfer = N D^-1; or for the side "left", D^-1 N.

    The entries are rational functions in up to two variables.

    >>> N, D = matrix_fraction([["1/(2 - x)", "y/(2 - x)"]], "left").value
    >>> N, D
    ([[-1, -y]], [[x - 2]])
    """
    problem = TASKS["matrix_fraction"](transfer, side, variables=variables, field=field, laurent=laurent)
    tops, bottoms = (
        problem.parts[name] if side == "right" else problem.parts[name].T
        for name in ("numerators", "denominators")
    )

    numerator, denominator, evidence = _right_fraction(tops, bottoms)
    value = (numerator, denominator) if side == "right" else (numerator.T, denominator.T)
    return Result.certified(
        problem,
        holds=True,
        value=value,
        answer={"numerator": value[0], "denominator": value[1]},
        evidence=evidence,
        route="divisor",
    )


@time_limited
def is_structurally_stable(
    transfer: Any,
    convention: str | None = None,
    *,
    variables: Any = None,
    field: Any = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> StabilityResult:
    """Whether det D of a coprime fraction N D^-1 has no zero in the closed unit bidisc of delays.

    The variables are delays, or with the convention "shift" their inverses are. The latter is the default
    where only negative powers occur.

    >>> is_structurally_stable([["1/(3 - x - y)", "x/(2 - y)"], ["1", "(1 - x)/((1 - x)*(2 - x))"]]).holds
    True
    """
    problem = TASKS["is_structurally_stable"](
        transfer, convention, variables=variables, field=field, laurent=laurent
    )
    tops, bottoms, convention = problem.parts.values()
    ring, sign = problem.ring, 1 if convention == "delay" else -1
    if convention == "shift":
        top = list(map(max, zip(*map(degrees_of, tops.above(bottoms).nonzero_entries()), strict=True)))

        def in_delays(f: Polynomial) -> Polynomial:
            return f.ring.from_scalars({tuple(map(sub, top, e)): c for e, c in f.scalar_terms()})

        tops, bottoms = tops.mapped(in_delays), bottoms.mapped(in_delays)

    numerator, denominator, coprime = _right_fraction(tops, bottoms)
    images = [tuple([sign * e for e in x.lowest_exponents()]) for x in ring.gens]
    delays = Delays(ring.one, denominator.det(), ring.one, images)
    proof = polydisc.decide(ring.one, delays.denominator)
    fraction = {"numerator": numerator, "denominator": denominator}
    return StabilityResult.of_proof(
        problem,
        delays,
        proof,
        {"method": "fraction", "fraction": fraction, "coprime": coprime, "proof": proof.evidence},
    )


def _right_fraction(tops: Matrix, bottoms: Matrix) -> tuple[Matrix, Matrix, dict[str, Any]]:
    """Start from the common denominator of each column, and take out the greatest right divisor."""
    require_two_variables(tops.above(bottoms), "a matrix fraction")
    ring, size, columns = tops.ring, tops.shape[1], []
    for j, (top, bottom) in enumerate(zip(tops.T, bottoms.T, strict=True)):
        common = ring.one
        for f, g in zip(top, bottom, strict=True):
            lowest = g / gcd(ring, [f, g])
            common *= gcd(ring, [lowest / gcd(ring, [common, lowest])])
        columns.append(
            [
                *(common * (i == j) for i in range(size)),
                *(f * common / g for f, g in zip(top, bottom, strict=True)),
            ]
        )
    found = greatest_divisor(Matrix(ring, columns).T, None)
    if found is None:
        raise Rejected("internal error: a matrix in two variables has no greatest divisor")
    return found[0][size:], found[0][:size], minor_prime_evidence(found[0])
