"""The McClellan transformation. See proofs/spectral.md."""

from itertools import product
from math import prod

import flint

from ...arithmetic.laurent_polynomials import Polynomial, Ring
from ...arithmetic.magnitudes import moduli_at_most, norm
from ...claim import AuditRule, Claim, Kind, Problem
from ...document import Node
from ...refusals import TooLarge, require
from ...syntax.number_notation import read_non_negative
from ...syntax.polynomial_notation import read_polynomial, read_row
from ..audit_lemmas import Lemmas
from ..positivity.emptiness_evidence import check_no_solution
from ..positivity.real_point_evidence import check_real_point
from ..positivity.sign_systems import Condition, System
from ..stability.circle_algebra import at_fractions, chebyshev, numbered_ring, real_and_imaginary

_MOST_DEGREE = 1024
_MOST_TAPS = 1_000_000  # in the box of a transformed filter


def _read(problem: Node, ring: Ring) -> Problem:
    filters_node, transform_node = problem.fields("filters", "transform")
    if ring.modulus or not ring.laurent or len(ring.variables) not in (2, 3):
        problem.refuse("expected a Laurent ring in two or three variables, of characteristic 0")
    filters = read_row(filters_node, ring)
    if not filters or not all(map(_is_prototype, filters)):
        filters_node.refuse("expected symmetric filters of odd length in the first variable")
    transform = read_polynomial(transform_node, Ring(ring.variables, modulus=0, laurent=True))
    if transform != transform.at_inverses():
        transform_node.refuse("expected a transform that is symmetric about the origin")
    return {"filters": filters, "transform": transform}


def _centre_and_half_length(f: Polynomial) -> tuple[int, int]:
    """Of the exponents of the first variable."""
    powers = [monomial[0] for monomial in f.terms()] or [0]
    centre = (min(powers) + max(powers)) // 2
    return centre, max(powers) - centre


def _degrees(f: Polynomial) -> list[int]:
    """The largest modulus of an exponent, for each variable."""
    return [max(map(abs, powers)) for powers in zip(f.ring.origin, *f.terms(), strict=True)]


def _is_prototype(f: Polynomial) -> bool:
    centre, _ = _centre_and_half_length(f)
    mirrored = f.mapped(f.ring, lambda monomial: [2 * centre - monomial[0], *f.ring.origin[1:]])
    return not any(any(monomial[1:]) for monomial in f.terms()) and f == mirrored


def _transformed(f: Polynomial, transform: Polynomial) -> Polynomial:
    """z^m (h0 + h1 (z + 1/z) + h2 (z^2 + 1/z^2) + ...) becomes z1^m (h0 + 2 h1 T1(F) + 2 h2 T2(F) + ...)."""
    ring = f.ring
    centre, half_length = _centre_and_half_length(f)
    if half_length > _MOST_DEGREE:
        raise TooLarge(f"a filter has more than {2 * _MOST_DEGREE + 1} taps")
    if prod(2 * half_length * degree + 1 for degree in _degrees(transform)) > _MOST_TAPS:
        raise TooLarge(f"a transformed filter spans more than {_MOST_TAPS} taps")
    others = ring.origin[1:]
    padding = ring.flat_origin[len(ring.variables) :]
    cosine = ring.from_flat({(*monomial, *padding): number for monomial, number in transform.terms().items()})
    total = f.coefficient((centre, *others))
    cosines = chebyshev(ring.one, cosine, cosine.scaled(2))
    for k in range(1, half_length + 1):
        total = total + f.coefficient((centre + k, *others)).scaled(2) * next(cosines)
    return total.times_monomial((centre, *others))


def _beyond_one(f: Polynomial) -> System:
    """A solution t is a point z = (1 + i t) / (1 - i t) of the torus where f > 1."""
    count = len(f.ring.variables)
    excess = f - f.ring.one
    degrees = _degrees(excess)
    if max(degrees) > _MOST_DEGREE:
        raise TooLarge(f"the transform has a degree above {_MOST_DEGREE}")
    with_i = numbered_ring(f.ring, count + 1)
    *tangents, i = with_i.gens()
    fractions = [(with_i.one + i * t, with_i.one - i * t) for t in tangents]
    # This is the excess, times each 1 + t^2 to the power of its degree.
    doubled = [2 * degree for degree in degrees]
    cleared = at_fractions(excess.times_monomial(degrees), with_i, fractions, degrees=doubled)
    real, _ = real_and_imaginary(cleared)
    ring = f.ring.with_variables(*(f"t{j + 1}" for j in range(count)))
    return System(ring, [Condition(real.mapped(ring, lambda monomial: monomial[:count]), ">")])


def _check_corners(transform: Polynomial) -> None:
    """A function that is affine in each cosine has its extremes where all of them are 1 or -1."""
    terms = transform.terms()
    corners = list(product((1, -1), repeat=len(transform.ring.variables)))
    is_short = all(abs(power) <= 1 for monomial in terms for power in monomial)
    is_even = all(
        terms.get(tuple([sign * power for sign, power in zip(corner, monomial, strict=True)])) == number
        for monomial, number in terms.items()
        for corner in corners
    )
    require("mcclellan.affine", is_short and is_even, "the transform is not affine in each cosine")
    for corner in corners:
        value = sum(
            number * prod(flint.fmpq(z) ** power for z, power in zip(corner, monomial, strict=True))
            for monomial, number in terms.items()
        )
        require("mcclellan.corners", abs(value) <= 1, f"the transform leaves [-1, 1] at z = {corner}")


def _check_range(evidence: Node, transform: Polynomial) -> None:
    method = evidence.method("moduli", "corners", "tangents")
    if method == "moduli":
        evidence.beside_method()
        require("mcclellan.moduli", norm(transform) <= 1, "the moduli of the coefficients sum to more than 1")
    elif method == "corners":
        evidence.beside_method()
        _check_corners(transform)
    else:
        above, below = evidence.beside_method("above", "below")
        check_no_solution(above, _beyond_one(transform))
        check_no_solution(below, _beyond_one(transform.scaled(-1)))


def _check(claim: Claim, filters: list[Polynomial], transform: Polynomial) -> str:
    if not claim.holds:
        is_above = claim.answer.sole_field("side").choice(("above", "below")) == "above"
        check_real_point(claim.evidence, _beyond_one(transform if is_above else transform.scaled(-1)))
        return f"the transform is {'above 1' if is_above else 'below -1'} at a point of the torus"
    stated = read_row(claim.answer.sole_field("filters"), claim.ring, len(filters))
    _check_range(claim.evidence, transform)
    for index, (f, image) in enumerate(zip(filters, stated, strict=True)):
        is_image = image == _transformed(f, transform)
        require("mcclellan.substitution", is_image, f"filter {index} is not the transformed one")
    subject = "the filter is" if len(filters) == 1 else f"each of the {len(filters)} filters is"
    return f"{subject} its prototype with the transform for cos(w), which keeps to [-1, 1] on the torus"


def _is_right(claimed: Claim, lemmas: Lemmas, filters: list[Polynomial], transform: Polynomial) -> bool:
    filters_node, tolerance = claimed.answer.fields("filters", "tolerance")
    stated = read_row(filters_node, claimed.ring, len(filters))
    bound = claimed.ring.constant(read_non_negative(tolerance))
    if not lemmas.prove(_MCCLELLAN, filters=filters, transform=transform).holds:
        return False
    errors = [image - _transformed(f, transform) for f, image in zip(filters, stated, strict=True)]
    return all(moduli_at_most(error.coefficients(), bound) for error in errors)


def _criterion(filters: list[Polynomial], transform: Polynomial) -> str:
    return (
        "has each prototype with the transform for cos(w), and each tap may be off by the stated tolerance. "
        "No answer is right unless the transform keeps to [-1, 1] on the torus"
    )


_MCCLELLAN = Kind(
    name="mcclellan",
    read=_read,
    check=_check,
    page="spectral.md",
    audit=AuditRule(_is_right, _criterion),
)
KINDS = (_MCCLELLAN,)
