"""The complete test in two variables: where on the circle does B(u, v) share a root with its reflection?"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import count, pairwise
from typing import Any

import flint

from certalg.algebra import Matrix, Polynomial, Ring
from certalg.algebra.numberfields.field import ball_of
from certalg.algebra.numberfields.radicals import round_ball
from certalg.engines.inverses.bezout import find_left_inverse
from certalg.engines.polynomial.divisibility import irreducible_factors
from certalg.engines.roots import approximations
from certalg.engines.stability.cells import Cover, on_interval
from certalg.engines.stability.curves import PRECISIONS, Proof
from certalg.engines.stability.polydisc_forms import (
    Image,
    degrees_of,
    homogeneous,
    real_form,
    reflected,
    restricted,
)
from certalg.isolation import report

_BISECTIONS = 120


class Surface:
    """B on a surface in the polydisc. The resultant's roots u + 1/u in [-2, 2] belong to zeros of B."""

    def __init__(self, a: Polynomial, b: Polynomial, images: Sequence[Image]) -> None:
        self.b, self.images = b, images
        self.top, self.bottom = (real_form(restricted(f, images)) for f in (a, b))
        usable = min(degrees_of(self.bottom)) > 0 and any(not e[1] for e in self.bottom.terms())
        self.resultant = _resultant(self.bottom) if usable else None

    def cells(self) -> list[Any] | None:
        """Evidence that T has no root in [-2, 2]."""
        if not self.resultant:
            return None
        simple = approximations.squarefree(self.resultant)
        if simple.degree() < self.resultant.degree() and _sign_change(simple):
            return None
        cover = Cover([on_interval(self.resultant)])
        return None if any(map(_ends_differ, cover)) else cover.items

    def pole(self) -> Proof | None:
        if self.resultant is None:
            return None
        (x,) = self.resultant.ring.gens
        if not self.resultant:
            factors = [x - 2, x + 2, x, x - 1, x + 1]
        else:
            simple = approximations.squarefree(self.resultant)
            factors = [simple] if self.top.is_constant() else irreducible_factors(simple)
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
        for precision in PRECISIONS[2:] if self.resultant and self.resultant.degree() else ():
            with flint.ctx.workprec(precision):
                found = approximations.all_roots(self.resultant) if self.resultant else []
                ends = sorted(
                    [z.real.mid() for z in found if abs(z.real) < 2] + [flint.arb(2), flint.arb(-2)]
                )
                positions = []
                for low, high in pairwise(ends):
                    if high - low > flint.arb(2) ** (-precision // 3):
                        digits = 8 + 2 * max(0, -round_ball((high - low).log_base(2)))
                        slope = ((4 - low - high) / (4 + low + high)).sqrt()
                        positions.append(Fraction(round_ball(slope / (1 + slope) * 2**digits), 2**digits))
            if found:
                yield from positions
                return

    def _bezout(self, factor: Polynomial) -> Sequence[Polynomial] | None:
        ring, u = self.top.ring, self.top.ring.gens[0]
        if self.top.is_unit():
            return [1 / self.top, *[ring.zero] * 3]
        equations = [self.top, self.bottom, reflected(self.bottom), homogeneous(factor, [(u * u + 1, u)])]
        inverse = find_left_inverse(Matrix(ring, [equations]).T)
        return inverse[0] if inverse else None

    def _place(self, factor: Polynomial, left: Any, right: Any) -> list[Any]:
        at_left = factor.raw(left)
        for _ in range(_BISECTIONS if at_left != 0 else 0):
            middle = (left + right) / 2
            left, right = (middle, right) if factor.raw(middle) * at_left > 0 else (left, middle)
        with flint.ctx.workprec(512):
            u = flint.acb(left / 2, flint.arb(1 - left * left / 4).sqrt())
            coefficients = [flint.acb(0)] * (degrees_of(self.bottom)[1] + 1)
            for (p, q), c in self.bottom.scalar_terms():
                coefficients[q] += ball_of(c) * u**p
            v = approximations.smallest_root(flint.acb_poly([c.mid() for c in coefficients]))
            return [u, v if abs(v) < 1.001 else flint.acb(1)]


def _resultant(f: Polynomial) -> Polynomial:
    """By evaluation and Newton's interpolation, which beats FLINT's resultant in two variables."""
    report("Resultant")
    (width, height), field, mirror = degrees_of(f), f.ring.field, reflected(f)
    line, size = Ring(["u"], field), width * height
    (v,), nodes, values = line.gens, [], []
    for u in count(1):
        first, second = (g.raw.compose(line(u).raw, v.raw, ctx=line.flint_context) for g in (f, mirror))
        if first.total_degree() == second.total_degree() == height:
            nodes.append(u + flint.fmpq(1, u))
            values.append(_constant_resultant(first, second) / u**size)
            if len(nodes) > size:
                break
    total, product = field.univariate([]), flint.fmpq_poly([1])
    for node, value in zip(nodes, values, strict=True):
        lifted = product if isinstance(total, flint.fmpq_poly) else field.univariate(product.coeffs())
        total += lifted * ((value - total(node)) / product(node))
        product *= flint.fmpq_poly([-node, 1])
    return line.from_scalars({(k,): c for k, c in enumerate(total.coeffs())})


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


def _sign_change(f: Polynomial) -> list[Any] | None:
    """Ends of an interval within [-2, 2], for a polynomial without multiple roots."""
    cell = next(filter(_ends_differ, Cover([on_interval(f)])), None)
    ends = [2 - 4 * cell.at(0, share) for share in (0, 1)] if cell else []
    return [flint.fmpq(end.numerator, end.denominator) for end in ends] or None


def _ends_differ(cell: Any) -> bool:
    form = cell.parts[0]
    return bool(form(1, 0) * form(0, 1) <= 0)
