"""Small random matrices."""

from hypothesis import strategies as st

from certalg.testing import invertible_matrices, matrices, polynomials, rings

__all__ = ["invertible_matrices", "matrices", "modules", "polynomials", "rings"]


@st.composite
def modules(draw, ring, max_rows=3, max_columns=2, **sizes):
    return draw(matrices(ring, draw(st.integers(1, max_rows)), draw(st.integers(1, max_columns)), **sizes))
