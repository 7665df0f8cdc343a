"""What is wrong with a claimed stability radius or bound on the gain."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from certalg.algebra import QQ
from certalg.certificates.examination import Examination
from certalg.engines.polynomial.size_bounds import scientific
from certalg.engines.polynomial.substitutions import composed
from certalg.engines.real import polydisc
from certalg.engines.real.delays import Delays
from certalg.errors import Undecided

_ANY_WIDTH = 10**18
_ACCURACIES = tuple(Fraction(1, 100**k) for k in range(1, 7))


def stability_radius(trial: Examination, low: Fraction, high: Fraction, **system: Any) -> Iterator[str]:
    """Narrow a first bracket at the claimed ends, which is two tests in place of a bisection."""
    first, delays = trial.solve(width=_ANY_WIDTH), Delays.of(**system)
    proofs = first.certificate.to_dict()["evidence"]["proof"]
    ends, ring = dict(zip(("low", "high"), first.value, strict=True)), delays.denominator.ring
    for radius in (low, high):
        if ends["low"] < radius < ends["high"]:
            images = [x * QQ.scalar(radius) for x in ring.gens]
            top, bottom = (composed(f, ring, images) for f in (delays.numerator, delays.denominator))
            proof = polydisc.decide(top, bottom)
            end = "low" if proof.stable else "high"
            ends[end], proofs[end] = radius, proof.evidence
    trial.lemmas.append({"holds": True, "answer": ends, "evidence": delays.evidence(proofs)})
    if ends["high"] <= low:
        yield f"the radius is not above {low}: there is a pole with no delay larger than that"
    if high <= ends["low"]:
        yield f"the radius is above {high}: there is no pole with every delay at most that"


def gain_bound(trial: Examination, bound: Fraction, **_: Any) -> Iterator[str]:
    for accuracy in _ACCURACIES:
        found = trial.solve(accuracy=accuracy)
        if not found.holds or not bound < found.value <= bound * (1 + 2 * accuracy):
            break
    if found.holds and found.value > bound:
        raise Undecided(
            f"the least bound found, about {scientific(found.value)}, is above the claimed one, and no "
            "certificate bounds a gain from below"
        )
    trial.solution = (trial.lemma(found).value,)
    if not found.holds:
        yield "the filter is not stable, so its gain is infinite"
