"""Terms of rows as vectors of small integers: their order, their hashes and their divisors."""

import random
from collections.abc import Sequence

import numpy as np

from certalg.algebra.orders import Form
from certalg.engines.groebner.f4.arrays_of_rows import Array, Growing
from certalg.engines.groebner.packing import Packing, Term

# Degrees are kept in 16 bits, with room for the sum of two.
MAX_DEGREE = 2**14 - 1
_FIRST_BIT = np.array([8 - value.bit_length() for value in range(256)])


class Vectors:
    """A term is its exponents; and in a module, three more entries that depend on its column.

    Two of those keep terms in different columns from dividing each other. The third is the column's rank.
    """

    def __init__(self, packing: Packing) -> None:
        self.packing = packing
        self.variables = len(packing.ring.variables)
        self.length = self.variables + 3 if packing.rank > 1 else self.variables
        generator = random.Random(0)
        self._hashes = np.array([generator.getrandbits(64) | 1 for _ in range(self.length)], np.uint64)
        self._weights = self._order_matrix()

    def _order_matrix(self) -> Array:
        """Terms compare as their products with the columns do, one after another."""
        packing = self.packing
        forms = list(packing.leading_weights)
        if packing.rank > 1:
            forms.append(Form((self.variables + 2,)))
        forms += packing.order.forms()
        if packing.rank > 1:
            forms.append(Form((self.variables,)))
        weights = np.zeros((self.length, -(-len(forms) // 4) * 4), np.int64)
        for k, form in enumerate(forms):
            weights[list(form.variables), k] = form.weights or 1
        return weights if packing.order.variable_weights else weights.astype(np.float32)

    def vector(self, column: int, exponents: Sequence[int]) -> list[int]:
        rank = self.packing.rank
        if rank == 1:
            return list(exponents)
        return [*exponents, rank - column, column, self.packing.tier(column)]

    def term(self, vector: Sequence[int]) -> Term:
        column = vector[self.variables + 1] if self.packing.rank > 1 else 0
        return column, tuple(vector[: self.variables])

    def hashes(self, vectors: Array) -> Array:
        """They are linear, so the hash of a product is the sum of the hashes."""
        return vectors.astype(np.uint64) @ self._hashes

    def degrees(self, vectors: Array) -> Array:
        return vectors[..., : self.variables].sum(axis=-1)

    def ascending(self, vectors: Array) -> Array:
        """The permutation that sorts the terms."""
        if self.packing.order.variable_weights:
            # A weighted degree does not fit in 16 bits.
            return np.lexsort((vectors.astype(np.int64) @ self._weights).T[::-1])
        keys = np.einsum("ij,jk->ik", vectors.astype(np.float32), self._weights)
        words = keys.astype(">u2").view(">u8").astype(np.uint64)
        return np.lexsort(words.T[::-1])


class HashTable:
    """Numbers the hashes that it is shown. Two terms with one hash give a basis that fails its check."""

    def __init__(self) -> None:
        self._hashes = Growing(np.uint64)
        self._bits = 10
        self._slots = np.full(1 << self._bits, -1, np.int32)

    def numbers(self, hashes: Array) -> tuple[Array, Array]:
        """The number of each hash; and for each new number in turn, a position where its hash stands."""
        found = self._lookup(hashes)
        missing = np.flatnonzero(found < 0)
        if not len(missing):
            return found, missing
        fresh, first, inverse = np.unique(hashes[missing], return_index=True, return_inverse=True)
        start = self._hashes.size
        found[missing] = start + inverse
        self._hashes.extend(fresh)
        if 4 * self._hashes.size > len(self._slots):
            self._bits = self._hashes.size.bit_length() + 3
            self._slots = np.full(1 << self._bits, -1, np.int32)
            start = 0
        self._insert(np.arange(start, self._hashes.size))
        return found, missing[first]

    def _homes(self, hashes: Array) -> Array:
        return (hashes >> np.uint64(64 - self._bits)).view(np.int64)

    def _lookup(self, hashes: Array) -> Array:
        places = self._homes(hashes)
        found: Array = self._slots.take(places)
        pending = np.flatnonzero((found >= 0) & (self._hashes.data.take(found) != hashes))
        while len(pending):
            places[pending] = (places[pending] + 1) & (len(self._slots) - 1)
            found[pending] = numbers = self._slots[places[pending]]
            pending = pending[(numbers >= 0) & (self._hashes.data[numbers] != hashes[pending])]
        return found

    def _insert(self, numbers: Array) -> None:
        places = self._homes(self._hashes.data[numbers])
        while len(numbers):
            is_free = self._slots[places] < 0
            self._slots[places[is_free]] = numbers[is_free]
            lost = self._slots[places] != numbers
            numbers = numbers[lost]
            places = (places[lost] + 1) & (len(self._slots) - 1)


class DivisorSearch:
    """For each entry and each value, a set of bits that marks the leading terms which are no larger there."""

    def __init__(self, leads: Array) -> None:
        self._count = len(leads)
        self._highest = leads.max(axis=0, initial=0)
        self._entries = np.flatnonzero(self._highest)
        padded = np.full((-(-(len(leads) + 1) // 64) * 64, leads.shape[1]), 2 * MAX_DEGREE + 1)
        padded[: len(leads)] = leads
        padded[len(leads)] = 0  # divides everything, so that each search ends
        self._all = np.packbits(np.arange(len(padded)) <= len(leads)).view(np.uint64)
        self._sets = [
            np.packbits(padded[:, k] <= np.arange(self._highest[k] + 1)[:, None], axis=1).view(np.uint64)
            for k in self._entries
        ]

    def first_divisors(self, vectors: Array) -> Array:
        """For each term, the position of the first leading term that divides it, or -1."""
        bits = np.tile(self._all, (len(vectors), 1))
        for k, sets in zip(self._entries, self._sets, strict=True):
            bits &= sets.take(vectors[:, k], axis=0, mode="clip")
        octets = bits.view(np.uint8)
        octet = (octets != 0).argmax(axis=1)
        first = 8 * octet + _FIRST_BIT[octets[np.arange(len(vectors)), octet]]
        return np.where(first == self._count, -1, first)
