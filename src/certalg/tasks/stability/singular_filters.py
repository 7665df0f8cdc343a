"""The verdict on a filter, with the methods for singularities of the second kind as the last resort."""

from certalg.certificates.encoding import encode_ring
from certalg.engines.stability import polydisc
from certalg.engines.stability.curves import Proof
from certalg.engines.stability.delays import Delays
from certalg.errors import Undecided


def decide_filter(delays: Delays, method: str = "auto") -> Proof:
    """Unlike `polydisc.decide`, a stable verdict does not say that B has no zero in the closed polydisc."""
    try:
        return polydisc.decide(delays.numerator, delays.denominator, method)
    except Undecided:
        if method != "auto" or delays.images is None or delays.numerator.is_constant():
            raise
    from certalg.engines.stability import second_kind  # few filters need it

    proof = second_kind.decide(delays.numerator, delays.denominator)
    if proof.stable:
        return proof
    return Proof({**proof.evidence, "ring": encode_ring(proof.evidence["ring"])}, proof.point)


def is_singular(proof: Proof) -> bool:
    """Whether a stable filter has a denominator with zeros on the torus."""
    return bool(proof.evidence["method"] == "reflection")
