"""Factors I - P + z P of a matrix that is paraunitary but for rounding.

Peeling magnifies a defect enormously. Where it does, the matrix is first moved onto the paraunitary ones.
That is costly for a large matrix, so independent blocks and variables are taken one at a time.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from typing import Any

import flint

from certalg.engines.banks.paraunitary import ball_series as balls
from certalg.engines.banks.paraunitary.ball_series import Series
from certalg.engines.banks.paraunitary.lag_newton import projected
from certalg.engines.subdivision.trees import replaced
from certalg.isolation import report

_PRECISION_FACTORS = (1, 3, 9)


@dataclass(frozen=True)
class Layer:
    """I - P + z P, where z is the variable of this index. P may have any rank."""

    variable: int
    projector: Any


def misfit(given: Series, layers: list[Layer]) -> Any:
    """The distance from H to the layers times H(1)."""
    total = balls.at_one(given, range(len(max(given))))
    for layer in reversed(layers):
        total = {key: c.mid() for key, c in balls.delayed(total, layer.variable, layer.projector).items()}
    return balls.distance(given, total)


def factorizations(given: Series, goal: Any) -> Iterator[list[Layer]]:
    """Lists of layers whose product with H(1) may be near H. Work stops once the misfit meets the goal."""
    variables = [k for k, top in enumerate(max(given)) if top]
    if len(variables) > 1:
        for order in (variables, variables[::-1]):
            yield _by_variables(given, order, goal)
    yield _by_blocks(given, goal)


def _by_variables(given: Series, order: list[int], goal: Any) -> list[Layer]:
    """For a product of matrices in one variable each, such as that of a separable bank."""
    layers = []
    for variable in order:
        layers += _by_blocks(_in_one_variable(given, variable, goal), goal / len(order))
        given = balls.at_one(given, [variable])
    return layers


def _in_one_variable(given: Series, variable: int, goal: Any) -> Series:
    """If H is V(z) times a matrix without z, then V(z) times a constant with the same column space."""
    height, width = balls.shape_of(given)
    flat = balls.at_one(given, [k for k in range(len(max(given))) if k != variable])
    if height == width:
        return flat
    wide = {}
    for power in flat:
        parts = [c.transpose().tolist() for key, c in given.items() if key[variable] == power[variable]]
        wide[power] = flint.arb_mat([column for part in parts for column in part]).transpose()
    basis = balls.range_basis(balls.summed(c.transpose() * c for c in wide.values()), goal * goal)[:height]
    if not basis:
        return flat
    mixing = flint.arb_mat([vector.entries() for vector in basis]).transpose()
    return {power: (c * mixing).mid() for power, c in wide.items()}


def _by_blocks(given: Series, goal: Any) -> list[Layer]:
    """H(z) H(1)^T is block diagonal for the transpose of a cosine-modulated bank, with blocks of size two."""
    height, width = balls.shape_of(given)
    if height != width or height <= 2:
        return _repaired(given, goal)
    constant = balls.summed(given.values())
    scale = balls.largest([constant.transpose() * constant]).sqrt()
    if not scale > 0:
        return _repaired(given, goal)
    turned = {key: (c * constant.transpose() / scale).mid() for key, c in given.items()}
    blocks = _blocks(turned, goal)
    if len(blocks) == 1:
        return _repaired(given, goal)
    merged: dict[tuple[int, int], Any] = {}
    for block in blocks:
        selection = flint.arb_mat([[1 if i == j else 0 for j in range(height)] for i in block])
        part = {key: selection * c * selection.transpose() for key, c in turned.items()}
        for depth, layer in enumerate(_repaired(part, goal / 2)):
            projector = selection.transpose() * layer.projector * selection
            merged[depth, layer.variable] = merged.get((depth, layer.variable), 0) + projector
    return [Layer(variable, merged[depth, variable]) for depth, variable in sorted(merged)]


def _blocks(square: Series, noise: Any) -> list[list[int]]:
    """The sets of indices that entries above the noise connect."""
    labels = list(range(balls.shape_of(square)[0]))
    for (_, i, j), value in balls.nonzero_entries(square).items():
        if labels[i] != labels[j] and abs(value) > noise:
            labels = [labels[i] if label == labels[j] else label for label in labels]
    return [[i for i, label in enumerate(labels) if label == name] for name in sorted(set(labels))]


def _repaired(given: Series, goal: Any) -> list[Layer]:
    found = []
    for layers in _attempts(given, goal):
        found.append((misfit(given, layers), layers))
        if found[-1][0] <= goal:
            break
    return min(found, key=lambda pair: pair[0])[1]


def _attempts(given: Series, goal: Any) -> Iterator[list[Layer]]:
    """From more and more work."""
    yield _peeled(given, goal / 16)
    sources = [given]
    if balls.shape_of(given) == (2, 2):
        # One column fixes the other, and has a quarter of the equations.
        sources.insert(0, {key: c * flint.arb_mat([[1], [0]]) for key, c in given.items()})
    for source in sources:
        for factor in _PRECISION_FACTORS:
            with flint.ctx.workprec(factor * flint.ctx.prec):
                source, converged = projected(source)
                noise = flint.arb(2) ** (-flint.ctx.prec // 4) if converged else goal / 16
                layers = _peeled(source, noise)
                is_final = not converged or misfit(source, layers) < goal / 16
            yield layers
            if is_final:
                break


def _peeled(rest: Series, noise: Any) -> list[Layer]:
    layers: list[Layer] = []
    while len(rest) > 1:
        report("Peeling factors", f"{len(layers)} so far")
        options = [_shortened(rest, k, noise) for k, top in enumerate(max(rest)) if top]
        _, layer, rest = min(options, key=lambda option: option[0])
        layers.append(layer)
    return layers


def _shortened(rest: Series, k: int, noise: Any) -> tuple[Any, Layer, Series]:
    """Lower the degree in a variable: the energy that this loses, the layer, and what remains."""
    top = max(rest)[k]
    first, last = (
        balls.summed(c * c.transpose() for key, c in rest.items() if key[k] == end) for end in (0, top)
    )
    projector = _separating(first, last, noise)
    shorter = {
        key: (c + projector * (rest[replaced(key, k, key[k] + 1)] - c)).mid()
        for key, c in rest.items()
        if key[k] < top
    }
    lost = projector * (first - last) + last
    return lost.trace().mid(), Layer(k, projector), shorter


def _separating(first: Any, last: Any, noise: Any) -> Any:
    """A projector that keeps the range of one Gram matrix, `last`, and annuls that of the other.

    The ranges are only nearly orthogonal, so the heavier directions of either are settled first.
    """
    size = first.nrows()
    unused = [i for i in range(size) if last[i, i].is_zero()]
    projector = flint.arb_mat(size, size)
    for _ in range(size):
        early_weight, early = balls.leading_direction(first)
        late_weight, late = balls.leading_direction(last)
        if not late_weight > noise * noise:
            break
        unit = balls.normalized(late if late_weight > early_weight else early)
        if late_weight > early_weight:
            projector += unit * unit.transpose()
        first = balls.deflated(first, unit)
        last = balls.deflated(last, unit)
    # A row that ends early must not gain a power.
    for i, j in product(unused, range(size)):
        projector[i, j] = 0
        projector[j, i] = 0
    return projector.mid()
