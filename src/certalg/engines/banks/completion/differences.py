"""Short differences of samples, to serve as all but the last of the filters that complete a bank.

Their centres are that of the first given filter, or half a period from it. So if the given filters are
symmetric in that way too, the last filter can be.
"""

from collections.abc import Iterable, Iterator
from itertools import product

from certalg.algebra import Matrix, Polynomial, Ring
from certalg.engines.banks.completion.filter_shapes import doubled_centre
from certalg.engines.banks.lattices import Lattice
from certalg.engines.polynomial.modular_images import matrix_modulo, prime_field_for
from certalg.engines.unimodular.frames import frame

_MOST_CHANNELS = 32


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
