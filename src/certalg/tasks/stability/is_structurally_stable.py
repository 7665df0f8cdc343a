"""Whether a transfer matrix has no pole in the closed polydisc of delays."""

from operator import sub
from typing import Any

from certalg.algebra import Polynomial
from certalg.certificates import Problem, Task
from certalg.engines.factors.coprime_fractions import right_fraction
from certalg.engines.polynomial.substitutions import used_variables
from certalg.engines.real import polydisc
from certalg.engines.real.delays import Delays
from certalg.engines.real.polydisc_forms import degrees_of
from certalg.errors import InputError
from certalg.formats import read_fractions
from certalg.isolation import time_limited
from certalg.tasks.factors.factor_inputs import require_two_variables, transfer_problem
from certalg.tasks.stability import doubts
from certalg.tasks.stability.filter_inputs import CHOOSE_CONVENTION
from certalg.tasks.stability.is_stable import StabilityResult
from certalg.tasks.stability.system_forms import read_transfer_matrix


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
    problem = _problem(transfer, convention, variables=variables, field=field, laurent=laurent)
    tops, bottoms, convention = problem.parts.values()
    ring, sign = problem.ring, 1 if convention == "delay" else -1
    if convention == "shift":
        top = list(map(max, zip(*map(degrees_of, tops.above(bottoms).nonzero_entries()), strict=True)))

        def in_delays(f: Polynomial) -> Polynomial:
            return f.ring.from_scalars({tuple(map(sub, top, e)): c for e, c in f.scalar_terms()})

        tops, bottoms = tops.mapped(in_delays), bottoms.mapped(in_delays)

    require_two_variables(tops.above(bottoms), "a matrix fraction")
    numerator, denominator, coprime = right_fraction(tops, bottoms)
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


def _problem(source: Any, convention: Any = None, **ring: Any) -> Problem:
    if (system := read_transfer_matrix(source, convention)) is not None:
        tops, bottoms, convention = system
        return transfer_problem("is_structurally_stable", tops, bottoms, convention=convention)
    fractions = read_fractions({"transfer": source}, **ring)
    tops, bottoms = fractions.pairs[0]
    if convention not in (None, "delay", "shift") or not tops.ring.field.is_complex:
        raise InputError(
            "structural stability needs complex coefficients, and the convention 'delay' or 'shift'"
        )
    entries = tops.above(bottoms).nonzero_entries()
    signs = {a > 0 for f in entries for e, _ in f.scalar_terms() for a in e if a}
    is_stated = convention is not None
    if signs == {False}:
        convention = "shift"
    elif False in signs and convention != "shift":
        raise InputError(
            "with both positive and negative powers, the variables must be shifts: say convention='shift'"
        )
    elif convention is None and len(used_variables(entries)) == 1:
        raise InputError(CHOOSE_CONVENTION)
    if not fractions.is_declared:
        doubts.about_parameters(entries)
    if not is_stated:
        doubts.about_laplace_variable(entries, fix="test each entry with is_stable(entry, 'continuous')")
        if not signs:
            doubts.about_constant_transfer(tops)
    return transfer_problem("is_structurally_stable", tops, bottoms, convention=convention or "delay")


TASK = Task(
    name="is_structurally_stable",
    kinds=("is_structurally_stable",),
    state=_problem,
    solve=is_structurally_stable,
    command="fraction --stable",
)
