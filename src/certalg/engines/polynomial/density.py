"""Telling dense matrices, which are likely generic, from those with structure."""

from math import comb

from certalg.algebra import Matrix
from certalg.engines.polynomial.substitutions import used_variables

_DENSE = 0.8


def is_sparse(block: Matrix) -> bool:
    """Searches that rely on structure only cost time when most monomials are present."""
    entries = block.nonzero_entries()
    count = len(used_variables(entries))
    return block.ring.laurent or any(len(f) < comb(f.degree() + count, count) * _DENSE for f in entries)
