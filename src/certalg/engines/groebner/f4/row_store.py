"""All rows of one run, modulo the prime. Each is monic, with its terms in descending order."""

import numpy as np

from certalg.engines.groebner.f4.arrays_of_rows import Array, Growing
from certalg.engines.groebner.f4.term_vectors import Vectors


class RowStore:
    def __init__(self, vectors: Vectors, prime: int) -> None:
        self.vectors = vectors
        self.prime = prime
        # One entry for each term.
        self.terms = Growing(np.int16, vectors.length)
        self.hashes = Growing(np.uint64)
        self.coefficients = Growing(np.uint64)
        # One entry for each row.
        self.starts = Growing(np.intp)
        self.lengths = Growing(np.intp)
        self.leads = Growing(np.int16, vectors.length)
        self.sugars = Growing(np.intp)

    def __len__(self) -> int:
        return self.starts.size

    def append(self, terms: Array, coefficients: Array, lengths: Array, sugars: Array) -> range:
        """Add rows that stand end to end, and return their numbers."""
        first = len(self)
        starts = np.cumsum(lengths) - lengths
        self.starts.extend(self.terms.size + starts)
        self.lengths.extend(lengths)
        self.leads.extend(terms[starts])
        self.sugars.extend(sugars)
        self.terms.extend(terms)
        self.hashes.extend(self.vectors.hashes(terms))
        self.coefficients.extend(coefficients)
        return range(first, len(self))

    def span(self, row: int) -> slice:
        start = self.starts.data[row]
        return slice(start, start + self.lengths.data[row])
