"""The complete test in two variables: where on the circle does B(u, v) share a root with its reflection?"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import count, pairwise
from typing import Any

import flint

from certalg.algebra import Matrix, Polynomial, Ring
from certalg.algebra.numberfields.field import ball_of
from certalg.algebra.numberfields.radicals import round_ball
from certalg.algebra.numberfields.root_discs import doubling, real_ball
from certalg.engines.inverses.bezout import find_left_inverse
from certalg.engines.polynomial.divisibility import irreducible_factors
from certalg.engines.polynomial.rounding import midpoint
from certalg.engines.polynomial.substitutions import (
    at_fractions,
    composed,
    degrees_of,
    from_univariate,
    interpolated,
    reflected,
)
from certalg.engines.roots import approximations
from certalg.engines.roots.approximations import PRECISIONS
from certalg.engines.roots.descartes_cuts import IsolatedRoot, real_roots_of, sign_change
from certalg.engines.roots.real_lines import OnLine
from certalg.engines.stability.cells import coefficients, half_plane_cover, on_interval
from certalg.engines.stability.curves import Proof
from certalg.engines.stability.polydisc_forms import Image, real_form, restricted
from certalg.isolation import report

_PLACE_BITS = 120
_TWO = flint.fmpq(2)


class Surface:
    """B on a surface in the polydisc. The resultant's roots u + 1/u in [-2, 2] belong to zeros of B."""

    def __init__(self, a: Polynomial, b: Polynomial, images: Sequence[Image]) -> None:
        self.b, self.images = b, images
        self.numerator, self.denominator = (real_form(restricted(f, images)) for f in (a, b))
        usable = min(degrees_of(self.denominator)) > 0 and any(not e[1] for e in self.denominator.terms())
        self.resultant = _resultant(self.denominator) if usable else None

    def cells(self) -> list[Any] | None:
        """Evidence that T has no root in [-2, 2]."""
        if not self.resultant:
            return None
        simple = approximations.squarefree(self.resultant)
        if simple.degree() < self.resultant.degree() and _sign_change(simple):
            return None
        field = self.resultant.ring.field
        cover = half_plane_cover([on_interval(self.resultant)], field)
        for cell in cover:
            numbers = coefficients(cell.tables[0], field)
            if numbers[0] * numbers[-1] <= 0:
                return None
        return cover.steps()

    def pole(self) -> Proof | None:
        if self.resultant is None:
            return None
        (x,) = self.resultant.ring.gens
        if not self.resultant:
            factors = [x - 2, x + 2, x, x - 1, x + 1]
        else:
            simple = approximations.squarefree(self.resultant)
            factors = [simple] if self.numerator.is_constant() else irreducible_factors(simple)
        # An irreducible factor that differs from its conjugate shares no root with it, so has no real one.
        for factor in (f for f in factors if f == f.conjugate()):
            if (interval := _sign_change(factor)) and (bezout := self._bezout(factor)):
                evidence = {
                    "factor": factor,
                    "cofactor": self.resultant / factor,
                    "bezout": bezout,
                    "interval": interval,
                }
                return Proof.of_pole(
                    self.b, self.images, self._place(factor, *interval), method="sign_change", **evidence
                )
        return None

    def between_roots(self) -> Iterator[Fraction]:
        """A position on each arc between the roots. On an arc, equally many roots v lie in the disc."""
        if not self.resultant or self.resultant.is_constant():
            return
        roots = real_roots_of(OnLine.of(approximations.squarefree(self.resultant)))
        for root in roots:
            root.split(-_TWO)
            root.split(_TWO)
        inner = [root for root in roots if root.high > -2 and root.low < 2]
        for precision in doubling(PRECISIONS[2]):
            ends = [Fraction(-2), *(midpoint(root.ball(precision).real) for root in inner), Fraction(2)]
            if all((high - low) * 2 ** (precision // 3) > 1 for low, high in pairwise(ends)):
                break
        for low, high in pairwise(ends):
            digits = 8 + 2 * int(1 / (high - low)).bit_length()
            with flint.ctx.workprec(precision):
                tangent = real_ball((4 - low - high) / (4 + low + high)).sqrt()
                position = Fraction(round_ball(tangent / (1 + tangent) * 2**digits), 2**digits)
            yield position

    def _bezout(self, factor: Polynomial) -> Sequence[Polynomial] | None:
        ring, u = self.numerator.ring, self.numerator.ring.gens[0]
        if self.numerator.is_unit():
            return [1 / self.numerator, *[ring.zero] * 3]
        on_circle = at_fractions(factor, [(u * u + 1, u)])
        equations = [self.numerator, self.denominator, reflected(self.denominator), on_circle]
        inverse = find_left_inverse(Matrix(ring, [equations]).T)
        return inverse[0] if inverse else None

    def _place(self, factor: Polynomial, low: Any, high: Any) -> list[Any]:
        root = IsolatedRoot(OnLine.of(factor), low, high)
        root.refine(_PLACE_BITS)
        x = root.low
        with flint.ctx.workprec(512):
            u = flint.acb(x / 2, flint.arb(1 - x * x / 4).sqrt())
            in_v = [flint.acb(0)] * (degrees_of(self.denominator)[1] + 1)
            for (p, q), c in self.denominator.scalar_terms():
                in_v[q] += ball_of(c) * u**p
            v = approximations.smallest_root(flint.acb_poly([c.mid() for c in in_v]))
            return [u, v if abs(v) < 1.001 else flint.acb(1)]


def _resultant(f: Polynomial) -> Polynomial:
    """By evaluation and Newton's interpolation, which beats FLINT's resultant in two variables."""
    report("Resultant")
    width, height = degrees_of(f)
    mirror = reflected(f)
    line = Ring(["u"], f.ring.field)
    size = width * height
    points: list[tuple[Any, Any]] = []
    for u in count(1):
        first, second = (composed(g, line, [line(u), *line.gens]).raw for g in (f, mirror))
        if first.total_degree() == second.total_degree() == height:
            points.append((u + flint.fmpq(1, u), _constant_resultant(first, second) / u**size))
        if len(points) > size:
            break
    return from_univariate(line, interpolated(line.field, points), 0)


def _constant_resultant(f: Any, g: Any) -> Any:
    if not hasattr(f, "flat"):
        return f.resultant(g, 0).leading_coefficient()
    value = f.context().field.scalar(1)
    while g.total_degree() > 0:
        rest = f % g
        drop = int(f.total_degree() - max(rest.total_degree(), 0))
        value *= g.leading_coefficient() ** drop * (-1) ** int(f.total_degree() * g.total_degree())
        f, g = g, rest
    return value * g.leading_coefficient() ** int(f.total_degree())


def _sign_change(f: Polynomial) -> tuple[Any, Any] | None:
    """Ends of an interval within [-2, 2], for a polynomial without multiple roots."""
    return sign_change(OnLine.of(f), -_TWO, _TWO)
