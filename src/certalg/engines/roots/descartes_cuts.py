"""Isolating the real roots of a squarefree polynomial by Descartes' rule of signs."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import flint

from certalg.engines.polynomial.rounding import simplest_between
from certalg.engines.roots.real_lines import OnLine

_LEAST_ZOOM = 4  # bits


def find_cuts(f: OnLine) -> list[Any]:
    """Ascending points that are no roots, with at most one variation between neighbours, and none outside."""
    if f.degree < 1:
        return [flint.fmpq(0)]
    low, high = _end(f, -1), _end(f, 1)
    return sorted({low, high, *_cuts_within(f, low, high)})


def sign_change(f: OnLine, low: Any, high: Any) -> tuple[Any, Any] | None:
    """Ends within a closed interval, at which f is zero or has opposite signs. None if it has no root."""
    sign = f.sign_at(high)
    if sign * f.sign_at(low) <= 0:
        return low, high
    return next(((cut, high) for cut in _cuts_within(f, low, high) if f.sign_at(cut) != sign), None)


def _cuts_within(f: OnLine, low: Any, high: Any) -> Iterator[Any]:
    pending = [(low, high, f.variations(low, high), 0)]
    while pending:
        low, high, count, zoom = pending.pop()
        if count <= 1:
            continue
        if zoom and (cluster := _around_cluster(f, low, high, count, zoom)):
            yield from cluster
            pending.append((*cluster, count, 2 * zoom))
            continue
        middle = _middle(f, low, high)
        yield middle
        for ends in ((low, middle), (middle, high)):
            inside = f.variations(*ends)
            pending.append((*ends, inside, max(zoom // 2, _LEAST_ZOOM) if inside == count else 0))


def _end(f: OnLine, direction: int) -> Any:
    end = flint.fmpq(2 * direction)
    while f.variations_beyond(end, direction) or not f.sign_at(end):
        end *= abs(end)
    return end


def _middle(f: OnLine, low: Any, high: Any) -> Any:
    """Where the ends differ in magnitude, their exponents are halved."""
    small, large = sorted((abs(low), abs(high)))
    middle = (low + high) / 2
    if low * high >= 0 and large > 8 * max(small, 1):
        exponent = (small.ceil().bit_length() + large.floor().bit_length()) // 2 - 1
        middle = flint.fmpq(2**exponent) if high > 0 else flint.fmpq(-(2**exponent))
    while not f.sign_at(middle):
        middle = (middle + high) / 2
    return middle


def _around_cluster(f: OnLine, low: Any, high: Any, count: int, zoom: int) -> tuple[Any, Any] | None:
    """A far shorter interval with all the variations. By subadditivity, none is left beside it."""
    ends = _newton_guess(f, low, high, count, zoom)
    if ends and all(map(f.sign_at, ends)) and f.variations(*ends) == count:
        return ends
    return None


def _newton_guess(f: OnLine, low: Any, high: Any, count: int, zoom: int) -> tuple[Any, Any] | None:
    """Three of 2^zoom equal parts, around where Newton's step for a root of multiplicity `count` lands."""
    unit = (high - low) / 2**zoom
    step = f.newton_step((low + high) / 2, zoom + 16)
    with flint.ctx.workprec(zoom + 16):
        position = 2 ** (zoom - 1) - count * step / unit
        if not -1 < position < 2**zoom + 1:
            return None
        index = position.mid().floor().unique_fmpz()
    ends = (max(low, low + (index - 1) * unit), min(high, low + (index + 2) * unit))
    return ends if ends[0] < ends[1] else None


class IsolatedRoot:
    """The only root of f between two points. It lies strictly between, unless they are equal."""

    def __init__(self, f: OnLine, low: Any, high: Any) -> None:
        self.f = f
        self.low = low
        self.high = high
        self._cuts = (low, high)
        self._sign_below = f.sign_at(low)
        if not self._sign_below:
            self.high = low
        elif not f.sign_at(high):
            self.low = high

    def split(self, point: Any) -> None:
        if self.low < point < self.high:
            sign = self.f.sign_at(point)
            if sign != self._sign_below:
                self.high = point
            if sign != -self._sign_below:
                self.low = point

    def halve(self) -> None:
        self.split((self.low + self.high) / 2)

    def is_root_of(self, divisor: OnLine) -> bool:
        """For a divisor of f."""
        return divisor.sign_at(self._cuts[0]) != divisor.sign_at(self._cuts[1])

    def refine(self, bits: int) -> None:
        """Until the interval is at most 2^-bits long."""
        self._refine_to(flint.fmpq(1, 2**bits))

    def narrow(self, bits: int) -> None:
        """By this many halvings, or by Newton's steps that are worth them."""
        if self.low < self.high:
            self._refine_to((self.high - self.low) / 2**bits)

    def _refine_to(self, length: Any) -> None:
        zoom = _LEAST_ZOOM
        while (excess := (self.high - self.low) / length) > 1:
            zoom = min(zoom, excess.ceil().bit_length() + 2)
            guess = _newton_guess(self.f, self.low, self.high, 1, zoom)
            for end in guess or ():
                self.split(end)
            if guess and guess[0] <= self.low and self.high <= guess[1]:
                zoom *= 2
            else:
                zoom = max(zoom // 2, _LEAST_ZOOM)
                self.halve()

    def ball(self, bits: int) -> Any:
        """A `flint.acb` around the refined interval."""
        self.refine(bits)
        with flint.ctx.workprec(bits + abs(self.high).ceil().bit_length()):
            return flint.acb(flint.arb(self.low).union(flint.arb(self.high)))


def roots_between(f: OnLine, cuts: list[Any]) -> list[IsolatedRoot]:
    signs = {cut: f.sign_at(cut) for cut in cuts}
    return [IsolatedRoot(f, low, high) for low, high in pairwise(cuts) if signs[low] != signs[high]]


def real_roots_of(f: OnLine) -> list[IsolatedRoot]:
    """The distinct ones, ascending. Here f may have multiple roots, and the zero polynomial has none."""
    if f.degree < 1:
        return []
    simple = f.squarefree_part()
    return roots_between(simple, find_cuts(simple))


def samples_around(roots: list[IsolatedRoot]) -> list[Any]:
    """The simplest rational number in each of the open intervals into which the roots cut the line."""
    ends: list[IsolatedRoot | None] = [None, *roots, None]
    return [_sample(left, right) for left, right in pairwise(ends)]


def _sample(left: IsolatedRoot | None, right: IsolatedRoot | None) -> Any:
    neighbours = [root for root in (left, right) if root]
    halvings = 1
    while True:
        point = simplest_between(left.low if left else None, right.high if right else None)
        for root in neighbours:
            root.split(point)
        if (not left or left.low < point) and (not right or point < right.high):
            return point
        for root in neighbours:
            root.narrow(halvings)
        halvings *= 2
