"""Choosing a completion of a bank whose added filters are short, symmetric, and zero at zero frequency.

If A are the given polyphase rows and B complete them, so do U B + T A, for any T and any invertible U.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import product
from math import prod
from typing import Any

from certalg.algebra import Matrix, Polynomial, Ring
from certalg.engines.banks.completion.filter_shapes import (
    along,
    doubled_centre,
    extents,
    mirrored,
    separable_factors,
    symmetry,
    zero_frequency_gain,
)
from certalg.engines.banks.completion.short_duals import energy, short_dual
from certalg.engines.banks.lattices import Lattice
from certalg.engines.banks.transforms.phases import diagonal_of
from certalg.engines.polynomial.clearing import scaled
from certalg.engines.polynomial.modular_images import matrix_modulo, prime_field_for
from certalg.engines.unimodular.frames import Frame, frame

_MOST_SHORTENED_CHANNELS = 64
_WORTH_MORE_TAPS = 16
_MOST_CHANNELS = 32
_SHORT_PHASE = 8


@dataclass(frozen=True)
class Completion:
    """[A; added] * [inverse | kernel] = I."""

    added: Matrix
    inverse: Matrix
    kernel: Matrix

    @classmethod
    def of(cls, found: Frame) -> "Completion":
        return cls(found.complement.T, found.inverse.T, found.kernel.T)

    def with_added(self, added: Matrix) -> "Completion":
        """For rows B + T A, which have the same product with the kernel."""
        return Completion(added, self.inverse - self.kernel @ (added @ self.inverse), self.kernel)


def frame_of_rows(given: Matrix) -> Frame | None:
    """That of the transpose. Euclid's steps on two long phases would scale the kernel by a huge number."""
    is_pair = given.shape == (1, 2) and len(given.ring.variables) == 1
    return frame(given.T, shortcuts=not is_pair or min(map(len, given[0])) <= _SHORT_PHASE)


def high_pass_completion(given: Matrix, found: Frame, lattice: Lattice) -> Completion:
    """`found` is a frame of the given rows' transpose."""
    whole = Completion.of(found)
    if not len(whole.added):
        return whole
    filters = _filters(given, lattice)
    if not given.ring.field.is_complex:
        return _stopping_constants(given, whole)
    if separable := _separable(filters, lattice):
        return separable
    options = [_with_differences(given, rows, lattice) for rows in difference_rows(given, lattice)]
    usable = [*filter(None, options), _shortened(given, whole, lattice)]
    noises = [_noise(given, option, lattice) for option in usable]
    quiet = [
        option
        for option, noise in zip(usable, noises, strict=True)
        if noise <= _WORTH_MORE_TAPS * min(noises)
    ]
    best = min(quiet, key=lambda option: _bulk(_filters(option.added, lattice), filters))
    return _centred(best, filters[0], lattice)


def _noise(given: Matrix, whole: Completion, lattice: Lattice) -> Any:
    """The noise gain, if each analysis filter were scaled to the energy 1."""
    analysis = _filters(given.above(whole.added), lattice)
    synthesis = [lattice.merge(column, 1) for column in whole.inverse.beside(whole.kernel).T]
    total: Any = sum(energy(h) * energy(g) for h, g in zip(analysis, synthesis, strict=True))
    return total.mid()


def _bulk(added: list[Polynomial], given: list[Polynomial]) -> tuple[int, int, int]:
    """Less is better: first the filters that lack the given ones' symmetry, and then the sizes."""
    lopsided = [g for g in added if not symmetry(g)] if all(map(symmetry, given)) else []
    sizes = [prod(extents(g)) for g in added]
    return len(lopsided), max(sizes), sum(sizes)


def _filters(rows: Matrix, lattice: Lattice) -> list[Polynomial]:
    return [lattice.merge(row, -1) for row in rows]


def _gains(rows: Matrix) -> list[Polynomial]:
    return [zero_frequency_gain(sum(row, rows.ring.zero)) for row in rows]


def _stopping_constants(given: Matrix, whole: Completion) -> Completion:
    """Subtract multiples of a filter that passes constants: a given one if there is any."""
    ring = given.ring
    gains = _gains(whole.added)
    for k, gain in enumerate(_gains(given)):
        if gain:
            shares = Matrix(ring, [[other / gain] for other in gains])
            return whole.with_added(whole.added - shares @ given[k : k + 1])
    k = next(k for k, gain in enumerate(gains) if gain)
    identity = Matrix.identity(ring, len(gains))
    step = (
        Matrix(ring, [[0 if j == k else gain / gains[k]] for j, gain in enumerate(gains)])
        @ identity[k : k + 1]
    )
    return Completion((identity - step) @ whole.added, whole.inverse, whole.kernel @ (identity + step))


def _shortened(given: Matrix, whole: Completion, lattice: Lattice) -> Completion:
    whole = _stopping_constants(given, whole)
    if lattice.size > _MOST_SHORTENED_CHANNELS:
        return whole
    synthesis = [lattice.merge(column, 1) for column in whole.kernel.T]
    rows = []
    for index, known in enumerate(_filters(whole.added, lattice)):
        stops_constants = not zero_frequency_gain(known)
        options = [known]
        if symmetric := _symmetrized(known, synthesis, index, lattice):
            options = [symmetric]
        if short := short_dual(synthesis, index, lattice, stops_constants=stops_constants):
            options.insert(0, short)
        least = min(map(energy, options))
        modest = [g for g in options if energy(g) <= _WORTH_MORE_TAPS * least]
        rows.append(lattice.split(min(modest, key=lambda g: _bulk([g], [synthesis[index]])), -1))
    return whole.with_added(Matrix(given.ring, rows))


def _symmetrized(
    g: Polynomial, synthesis: list[Polynomial], index: int, lattice: Lattice
) -> Polynomial | None:
    """The mean of g and its mirror image, if that has the same products with the synthesis filters."""
    partner = synthesis[index]
    image = symmetry(partner) * mirrored(g, tuple(-c for c in doubled_centre(partner)))
    if not image or any(lattice.split((image - g) * f, 1)[0] for f in synthesis):
        return None
    return (g + image) / 2


def _centred(whole: Completion, first: Polynomial, lattice: Lattice) -> Completion:
    """Each added filter moves along the lattice to the place of the first given one."""
    ring = first.ring
    # Half a cell is added, since the division rounds down.
    target = [a + b for a, b in zip(doubled_centre(first), map(sum, lattice.rows), strict=True)]
    delays = []
    for g in _filters(whole.added, lattice):
        offset = [(a - b - 1) // 2 for a, b in zip(target, doubled_centre(g), strict=True)]
        delays.append(ring.monomial(lattice.divide(offset)[0]))
    ones = [ring.one] * lattice.size
    kernel = scaled(ring, ones, whole.kernel, [1 / delay for delay in delays])
    return Completion(scaled(ring, delays, whole.added, ones), whole.inverse, kernel)


def _with_differences(given: Matrix, differences: Matrix, lattice: Lattice) -> Completion | None:
    """With these rows, which leave one to add."""
    rows = given.above(differences)
    if (found := frame(rows.T)) is None:
        return None
    last = _shortened(rows, Completion.of(found), lattice)
    kernel = last.inverse[:, len(given) :].beside(last.kernel)
    return Completion(differences.above(last.added), last.inverse[:, : len(given)], kernel)


def _separable(filters: list[Polynomial], lattice: Lattice) -> Completion | None:
    """For one product of filters in one variable each, on a rectangular lattice: the products of banks."""
    ring = filters[0].ring
    if len(filters) > 1 or len(lattice.rows) == 1 or diagonal_of(lattice) is None:
        return None
    if not zero_frequency_gain(filters[0]) or (factors := separable_factors(filters[0])) is None:
        return None
    pairs = [(ring.one, ring.one)]
    for k, factor in enumerate(factors):
        line = Lattice(((lattice.rows[k][k],),))
        given = Matrix(factor.ring, [line.split(factor, -1)])
        if (found := frame_of_rows(given)) is None:
            return None
        whole = high_pass_completion(given, found, line)
        analysis = [along(ring, k, f) for f in _filters(given.above(whole.added), line)]
        synthesis = [along(ring, k, line.merge(column, 1)) for column in whole.inverse.beside(whole.kernel).T]
        pairs = [(h * a, g * b) for h, g in pairs for a, b in zip(analysis, synthesis, strict=True)]
    added = Matrix(ring, [lattice.split(h, -1) for h, _ in pairs[1:]])
    inverse = Matrix(ring, [lattice.split(g, 1) for _, g in pairs]).T
    return Completion(added, inverse[:, :1], inverse[:, 1:])


# Short differences of samples, to serve as all but the last of the filters that complete a bank.
#
# Their centres are that of the first given filter, or half a period from it. So if the given filters are
# symmetric in that way too, the last filter can be.


def difference_rows(given: Matrix, lattice: Lattice) -> Iterator[Matrix]:
    """Choices of polyphase rows, in one dimension. A prime has told that one more row can complete each."""
    size = lattice.size
    if len(lattice.rows) > 1 or not len(given) + 1 < size <= _MOST_CHANNELS:
        return
    (centre,) = doubled_centre(lattice.merge(given[0], -1))
    widths = range(1, 2 * size + 1)
    centres = (centre, centre + size)
    own_centre_first = [(width, doubled) for doubled, width in product(centres, widths[:size])]
    for shapes in (own_centre_first, product(widths, centres)):
        if (rows := _greedy(given, _differences(given.ring, shapes), lattice)) is not None:
            yield rows


def _greedy(given: Matrix, filters: Iterable[Polynomial], lattice: Lattice) -> Matrix | None:
    field = prime_field_for(given)
    rows = given
    for f in filters:
        more = rows.above(Matrix(given.ring, [lattice.split(f, -1)]))
        if frame(matrix_modulo(more, field).T) is not None:
            rows = more
        if len(rows) == lattice.size - 1:
            return rows[len(given) :]
    return None


def _differences(ring: Ring, shapes: Iterable[tuple[int, int]]) -> Iterator[Polynomial]:
    """A symmetric and an antisymmetric one for each width and doubled centre."""
    (z,) = ring.gens
    for width, doubled in shapes:
        if (doubled - width) % 2 == 0:
            start = z ** ((doubled - width) // 2)
            if width > 1:
                yield start * (1 - z) * (1 - z ** (width - 1))
            yield start * (1 - z**width)
