"""Substitutions that lead to the unit circle, and resultants there. See proofs/stability.md."""

from collections.abc import Iterator, Sequence
from operator import sub

import flint

from ...arithmetic.laurent_polynomials import Polynomial, Ring
from ...arithmetic.term_orders import Exponents, matrix_times
from ...document import Node
from ...refusals import require, require_room
from ...syntax.polynomial_notation import read_substitution

NOT_CAUSAL = "the substitution does not make B a polynomial with a constant term"


class Delays:
    """Division by the term of B that is solved for, and then a monomial for each of the first variables.

    Any other variables are parameters, and stay. If `is_causal`, this only renumbers the expansion of A/B.
    """

    def __init__(self, substitution: Node, b: Polynomial, convention: str, *, dimensions: int) -> None:
        laurent = b.ring.with_variables(*b.ring.variables[:dimensions]).with_inverses()
        images = read_substitution(substitution, laurent)
        self._images_as_columns = list(zip(*images, strict=True))
        self._solved_for = laurent.origin
        if convention == "shift" and b:
            self._solved_for = tuple(map(max, zip(*b.terms(), strict=True)))[:dimensions]

        support = [self._image(monomial)[:dimensions] for monomial in b.terms()]
        are_independent = flint.fmpz_mat([list(image) for image in images]).det() != 0
        is_polynomial = all(power >= 0 for monomial in support for power in monomial)
        has_constant_term = laurent.origin in support
        self.is_causal = are_independent and is_polynomial and (has_constant_term or not b)

    def substituted(self, f: Polynomial) -> Polynomial:
        """Cleared of negative powers, of which a causal B has none."""
        ring = f.ring.without_inverses()
        return ring.from_body(f.mapped(ring.with_inverses(), self._image).body)

    def _image(self, monomial: Exponents) -> Exponents:
        count = len(self._solved_for)
        divided = tuple(map(sub, monomial[:count], self._solved_for))
        return (*matrix_times(self._images_as_columns, divided), *monomial[count:])


def bilinear(f: Polynomial, count: int, *, degrees: Sequence[int] | None = None) -> Polynomial:
    """`at_fractions`, with (1 - z)/(1 + z) for each of the first variables. The others stay."""
    one = f.ring.one
    fractions = [(one - z, one + z) if k < count else (z, one) for k, z in enumerate(f.ring.gens())]
    return at_fractions(f, f.ring, fractions, degrees=degrees)


def at_fractions(
    f: Polynomial,
    ring: Ring,
    fractions: Sequence[tuple[Polynomial, Polynomial]],
    *,
    degrees: Sequence[int] | None = None,
) -> Polynomial:
    """f at a fraction (top, bottom) for each variable, times each bottom to the degree of its variable.

    The degrees are those of f, unless larger ones are given.
    """
    full_degrees = f.degrees() if degrees is None else degrees

    def homogenized(monomial: Exponents) -> list[int]:
        exponents = []
        for power, degree in zip(monomial, full_degrees, strict=True):
            exponents += [power, degree - power]
        return exponents

    form = f.mapped(numbered_ring(f.ring, 2 * len(full_degrees)), homogenized)
    return form.substituted(ring, [part for fraction in fractions for part in fraction])


def numbered_ring(ring: Ring, count: int) -> Ring:
    """A polynomial ring over the same field, with variables whose names do not matter."""
    return ring.with_variables(*(f"w{index}" for index in range(count)))


def without_absent_variables(f: Polynomial) -> Polynomial:
    present = [variable for variable, degree in enumerate(f.degrees()) if degree > 0]
    ring = numbered_ring(f.ring, len(present))
    return f.mapped(ring, lambda monomial: [monomial[variable] for variable in present])


def real_and_imaginary(f: Polynomial) -> tuple[Polynomial, Polynomial]:
    """The two parts of a polynomial with real coefficients, whose last variable stands for i."""
    i = f.ring.gens()[-1].body
    require_room(f.degrees()[-1] * len(f.body) * f.term_bytes)
    imaginary, real = divmod(f.body % (i * i + 1), i)
    return f.ring.from_body(real), f.ring.from_body(imaginary)


def reflected(f: Polynomial) -> Polynomial:
    """f at the inverses of its variables, times each variable to its degree."""
    degrees = f.degrees()
    return f.mapped(f.ring, lambda monomial: map(sub, degrees, monomial))


def chebyshev(zeroth: Polynomial, first: Polynomial, twice_cosine: Polynomial) -> Iterator[Polynomial]:
    """p_1, p_2, ..., by p_(k+1) = 2 cos(w) * p_k - p_(k-1). Both cos(k w) and sin(k w) follow that rule."""
    previous = zeroth
    current = first
    while True:
        yield current
        previous, current = current, twice_cosine * current - previous


def check_resultant(b: Polynomial, claimed: Polynomial) -> None:
    """Check that the resultant in v of a real B(u, v) and its reflection is u^N * T(u + 1/u).

    Here T is the claimed polynomial, and N = deg_u B * deg_v B. The true T has degree at most N. So if the
    claimed one has too, it is enough that they agree at N + 1 points.
    """
    degree_in_u, degree_in_v = b.degrees()
    (claimed_degree,) = claimed.degrees()
    degree_bound = degree_in_u * degree_in_v
    require_room(degree_bound * (degree_bound * degree_in_u.bit_length() + degree_in_v * b.term_bytes))
    reason = "this is not the resultant of B and its reflection"
    require("stability.resultant", degree_in_v > 0, reason)
    require("stability.resultant", _agrees_at_points(b, claimed, needed=degree_bound + 1), reason)
    require("stability.resultant", claimed_degree <= degree_bound, reason)


def _agrees_at_points(b: Polynomial, claimed: Polynomial, *, needed: int) -> bool:
    """Whether both sides agree at this many positive integers u, whose values u + 1/u are distinct."""
    ring = b.ring
    degree_in_u, degree_in_v = b.degrees()
    reflection = reflected(b)
    unusable = 2 * degree_in_u  # at most: the roots of the two leading coefficients in v
    agreeing = 0
    for u in range(1, needed + unusable + 1):
        first = ring.from_body(b.body.subs({0: u}))
        second = ring.from_body(reflection.body.subs({0: u}))
        # A resultant commutes with the substitution only where both degrees in v are full.
        if first.degrees()[1] < degree_in_v or second.degrees()[1] < degree_in_v:
            continue
        value = claimed.substituted(ring, [ring.constant(u + flint.fmpq(1, u))])
        resultant = ring.from_body(first.body.resultant(second.body, 1))
        if resultant == value.scaled(u ** (degree_in_u * degree_in_v)):
            agreeing += 1
        if agreeing == needed:
            return True
    return False
