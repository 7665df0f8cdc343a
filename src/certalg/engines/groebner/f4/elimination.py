"""Linear algebra modulo a prime, on the graph of a matrix and on dense blocks."""

import numpy as np

from certalg.engines.groebner.f4.arrays_of_rows import Array, ranges
from certalg.engines.groebner.f4.preprocessing import Graph

_CACHED_PRODUCTS = 2**17


class Substitution:
    """Sums along the edges of a graph without cycles, a level of nodes at a time.

    Each node becomes the sum over its edges of the weight times the node at the other end.
    """

    def __init__(self, levels: Array, nodes: Array, others: Array, weights: Array, prime: int) -> None:
        """`levels` must be higher at each of the `nodes` than at the other end of its edge."""
        self._prime = np.uint64(prime)
        ranks = np.empty(len(levels), np.intp)
        ranks[np.argsort(levels, kind="stable")] = np.arange(len(levels))
        order = _sorting(ranks.take(nodes))
        nodes = nodes.take(order)
        self._others = others.take(order)
        self._weights = weights.take(order)
        starts = np.flatnonzero(np.diff(nodes, prepend=-1))
        self._nodes = nodes[starts]
        self._starts = np.append(starts, len(nodes))
        self._bounds = [*np.flatnonzero(np.diff(levels[self._nodes], prepend=-1)).tolist(), len(starts)]
        self._may_overflow = int(np.diff(self._starts).max(initial=0)) * prime**2 >= 2**64

    def apply(self, values: Array) -> None:
        """In place, on each row of values for the nodes."""
        for first, last in zip(self._bounds, self._bounds[1:], strict=False):
            start, end = self._starts[first], self._starts[last]
            others = self._others[start:end]
            weights = self._weights[start:end]
            offsets = self._starts[first:last] - start
            nodes = self._nodes[first:last]
            step = max(_CACHED_PRODUCTS // (end - start), 1)
            for top in range(0, len(values), step):
                block = values[top : top + step]
                products = block.take(others, axis=1)
                products *= weights
                if self._may_overflow:
                    products %= self._prime
                block[:, nodes] = np.add.reduceat(products, offsets, axis=1) % self._prime


def _sorting(keys: Array) -> Array:
    """A stable argsort of small integers. NumPy has a radix sort for 16 bits only."""
    order = np.argsort(keys.astype(np.uint16), kind="stable")
    if keys.max(initial=0) >> 16:
        order = order[np.argsort((keys >> 16).astype(np.uint16)[order], kind="stable")]
    return order


def depths(graph: Graph, seeds: Array) -> Array:
    """The length of the longest path to each node from one of these seeds; -1 if there is none."""
    order = _sorting(graph.sources)
    targets = graph.targets.take(order)
    counts = np.bincount(graph.sources, minlength=graph.size)
    starts = np.cumsum(counts) - counts
    unseen = np.bincount(targets, minlength=graph.size)
    is_reached = np.zeros(graph.size, bool)
    is_reached[seeds] = True
    found = np.zeros(graph.size, np.intp)
    front = np.arange(graph.seeds)
    depth = 0
    while len(front):
        found[front] = depth
        following = targets.take(ranges(starts[front], counts[front]))
        is_reached[following[np.repeat(is_reached[front], counts[front])]] = True
        arrivals = np.bincount(following, minlength=graph.size)
        unseen -= arrivals
        front = np.flatnonzero((unseen == 0) & (arrivals > 0))
        depth += 1
    return np.where(is_reached, found, -1)


def echelon(block: Array, prime: int, *, columns: int) -> list[tuple[int, int]]:
    """In place, the reduced echelon form in the first `columns`, with the rows left in their order.

    Returns the rows that are independent of those before them, each with its pivot's column.
    """
    pivots = []
    modulus = np.uint64(prime)
    for k, row in enumerate(block):
        support = np.flatnonzero(row)
        if not len(support) or support[0] >= columns:
            continue
        pivot = int(support[0])
        values = row[support] * np.uint64(pow(int(row[pivot]), -1, prime)) % modulus
        row[pivot] = 0
        others = np.flatnonzero(block[:, pivot])
        row[support] = values
        if len(others):
            factors = (modulus - block[others, pivot])[:, None]
            if 3 * len(support) > len(row):
                block[others] = (block[others] + factors * row) % modulus
            else:
                place = others[:, None], support
                block[place] = (block[place] + factors * values) % modulus
        pivots.append((k, pivot))
    return pivots
