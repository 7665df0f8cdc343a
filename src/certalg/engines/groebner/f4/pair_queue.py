"""The S-pairs still to be reduced, thinned by Gebauer and Möller's criteria."""

from typing import NamedTuple

import numpy as np

from certalg.engines.groebner.f4.arrays_of_rows import Array, Growing
from certalg.engines.groebner.f4.row_store import RowStore

ALONE = -1


class Seeds(NamedTuple):
    """What a matrix is to reduce: S-pairs, and single rows, whose `second` is `ALONE`."""

    first: Array
    second: Array
    lcms: Array
    sugars: Array


class PairQueue:
    """`active` lists the rows of the basis so far, none of whose leading terms divides another."""

    def __init__(self, store: RowStore, *, by_sugar: bool) -> None:
        self._store = store
        self._by_sugar = by_sugar
        self.active = np.zeros(0, np.intp)
        self._reset(Seeds(self.active, self.active, store.leads.data[:0], self.active))

    def _reset(self, seeds: Seeds) -> None:
        self._parts = [Growing(part.dtype, *part.shape[1:]) for part in seeds]
        self._supports = Growing(np.uint64)
        self._is_waiting = Growing(bool)
        self._push(seeds)

    def _push(self, seeds: Seeds) -> None:
        for stored, part in zip(self._parts, seeds, strict=True):
            stored.extend(part)
        self._supports.extend(_supports(seeds.lcms))
        self._is_waiting.extend(np.ones(len(seeds.first), bool))

    def add_generators(self, rows: Array) -> None:
        store = self._store
        self._push(Seeds(rows, np.full(len(rows), ALONE), store.leads.data[rows], store.sugars.data[rows]))

    def take(self, most: int) -> Seeds | None:
        """Remove and return at most this many, all of the least degree or the least sugar."""
        waiting = Seeds(*(part.filled[self._is_waiting.filled] for part in self._parts))
        if not len(waiting.first):
            return None
        degrees = waiting.sugars if self._by_sugar else self._store.vectors.degrees(waiting.lcms)
        is_taken = degrees == degrees.min()
        is_taken &= np.cumsum(is_taken) <= most
        self._reset(Seeds(*(part[~is_taken] for part in waiting)))
        return Seeds(*(part[is_taken] for part in waiting))

    def admit(self, row: int) -> None:
        """Let a row join the basis. No active leading term may divide its own."""
        store = self._store
        lead = store.leads.data[row]
        self._drop_chains(lead)
        leads = store.leads.data[self.active]
        is_multiple = (leads >= lead).all(axis=1)
        partners = self.active
        if store.vectors.packing.rank > 1:
            in_column = leads[:, -2] == lead[-2]
            partners = partners[in_column]
            leads = leads[in_column]
        if len(partners):
            self._push(self._new_pairs(row, partners, leads))
        self.active = np.append(self.active[~is_multiple], row)

    def _drop_chains(self, lead: Array) -> None:
        """Drop a pair if the new term divides its lcm, and makes a smaller lcm with each of its rows."""
        first, second, lcms, _ = (part.data for part in self._parts)
        support = _supports(lead)
        candidates = np.flatnonzero(self._supports.filled & support == support)
        candidates = candidates[(lcms[candidates] >= lead).all(axis=1) & (second[candidates] != ALONE)]
        if not len(candidates):
            return
        leads = self._store.leads.data
        for rows in (first, second):
            is_smaller = (np.maximum(leads[rows[candidates]], lead) != lcms[candidates]).any(axis=1)
            candidates = candidates[is_smaller]
        self._is_waiting.data[candidates] = False

    def _new_pairs(self, row: int, partners: Array, leads: Array) -> Seeds:
        store = self._store
        vectors = store.vectors
        lead = store.leads.data[row]
        quotients = np.maximum(leads - lead, 0)
        degrees = vectors.degrees(quotients)
        own_degrees = vectors.degrees(leads)
        # The product criterion is false for modules, whose terms always share the entries of their column.
        is_coprime = degrees == own_degrees if vectors.packing.rank == 1 else np.zeros(len(leads), bool)
        lcm_degrees = degrees + vectors.degrees(lead)
        excess = np.maximum(
            store.sugars.data[partners] - own_degrees, store.sugars.data[row] - vectors.degrees(lead)
        )
        order = np.lexsort((store.lengths.data[partners], excess, ~is_coprime, degrees))
        kept = _minimal(quotients, order)
        kept = kept[~is_coprime[kept]]
        return Seeds(
            partners[kept], np.full(len(kept), row), quotients[kept] + lead, (lcm_degrees + excess)[kept]
        )


def _minimal(monomials: Array, order: Array) -> Array:
    """The positions of those that no earlier one divides. `order` must be by ascending degree."""
    kept = []
    while len(order):
        # Most are multiples of the first few, so a few at a time leave little to compare.
        head = monomials[order[:12]]
        divides = (monomials[order][:, None, :] >= head).all(axis=2)
        is_kept = divides[: len(head)].argmax(axis=1) == np.arange(len(head))
        kept.append(order[: len(head)][is_kept])
        order = order[~divides.any(axis=1)]
    return np.concatenate(kept)


def _supports(terms: Array) -> Array:
    """A bit for each of the first 64 entries that is not zero."""
    present = terms[..., :64] != 0
    return present @ _BITS[: present.shape[-1]]


_BITS = np.uint64(1) << np.arange(64, dtype=np.uint64)
