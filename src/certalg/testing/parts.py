"""Strategies for small rings, polynomials and matrices. They shrink towards zero and the identity."""

from collections.abc import Sequence
from itertools import permutations
from typing import Any

from hypothesis import strategies as st

from certalg.algebra import Matrix, Polynomial, Ring

FIELDS = ("QQ", "GF(2)", "GF(7)", "GF(32003)", f"GF({2**89 - 1})")


def rings(
    fields: Sequence[str] = FIELDS,
    min_variables: int = 1,
    max_variables: int = 2,
    laurent: bool | None = None,
) -> st.SearchStrategy[Ring]:
    """A Hypothesis strategy for rings in x, y, z, w; or beyond four variables in x1, x2, ...

    Args:
        fields: The names of the fields to draw from.
        min_variables: The fewest variables.
        max_variables: The most variables.
        laurent: Whether the variables are invertible. By default both kinds are drawn.

    Examples:
        >>> from certalg.testing import rings
        >>> from hypothesis import given, settings
        >>> @settings(max_examples=3, deadline=None)
        ... @given(rings(["GF(7)"]))
        ... def test(ring):
        ...     assert ring(7) == 0
        >>> test()
    """
    names = st.integers(min_variables, max_variables).map(
        lambda count: list("xyzw"[:count]) if count <= 4 else [f"x{k + 1}" for k in range(count)]
    )
    return st.builds(
        Ring, names, st.sampled_from(fields), st.booleans() if laurent is None else st.just(laurent)
    )


def polynomials(ring: Ring, max_degree: int = 2, max_terms: int = 3) -> st.SearchStrategy[Polynomial]:
    """A Hypothesis strategy for polynomials with small coefficients.

    Those are small integers, and over a number field its generators too.

    Args:
        ring: Their `Ring`.
        max_degree: The highest total degree, in which a negative power counts as a positive one.
        max_terms: The most terms in one polynomial.

    Examples:
        >>> from certalg import Ring
        >>> from certalg.testing import polynomials
        >>> from hypothesis import given, settings
        >>> @settings(max_examples=3, deadline=None)
        ... @given(polynomials(Ring(["x"])))
        ... def test(f):
        ...     assert f.degree() <= 2
        >>> test()
    """
    steps = [e for x in ring.gens for power in ((x, 1 / x) if ring.laurent else (x,)) for e in power.terms()]
    exponents = st.lists(st.sampled_from(steps or [()]), max_size=max_degree).map(
        lambda factors: tuple(map(sum, zip(ring.zero_exponents, *factors, strict=True)))
    )
    numbers: st.SearchStrategy[Any] = st.integers(-4, 4)
    if generators := getattr(ring.field, "generators", ()):
        numbers |= st.sampled_from([ring.field.scalar_of_radical(radical) for radical in generators])
    return st.dictionaries(exponents, numbers, max_size=max_terms).map(ring.from_terms)


def matrices(
    ring: Ring, rows: int, columns: int, max_degree: int = 2, max_terms: int = 3
) -> st.SearchStrategy[Matrix]:
    """A Hypothesis strategy for matrices of one shape, with entries from `polynomials`.

    Args:
        ring: The `Ring` of the entries.
        rows: The number of rows.
        columns: The number of columns.
        max_degree: The highest total degree of an entry.
        max_terms: The most terms in an entry.

    Examples:
        >>> from certalg import Ring
        >>> from certalg.testing import matrices
        >>> from hypothesis import given, settings
        >>> @settings(max_examples=3, deadline=None)
        ... @given(matrices(Ring(["x"]), 2, 3))
        ... def test(A):
        ...     assert A.shape == (2, 3)
        >>> test()
    """
    row = st.lists(polynomials(ring, max_degree, max_terms), min_size=columns, max_size=columns)
    return st.lists(row, min_size=rows, max_size=rows).map(lambda entries: Matrix(ring, entries, columns))


def invertible_matrices(
    ring: Ring, size: int, max_steps: int = 4, max_degree: int = 1, max_terms: int = 3
) -> st.SearchStrategy[Matrix]:
    """A Hypothesis strategy for products of elementary matrices.

    Args:
        ring: The `Ring` of the entries.
        size: The number of rows and of columns.
        max_steps: The most elementary matrices that are multiplied.
        max_degree: The highest total degree of the entry of an elementary matrix.
        max_terms: The most terms in that entry.

    Examples:
        >>> from certalg import Ring
        >>> from certalg.testing import invertible_matrices
        >>> from hypothesis import given, settings
        >>> @settings(max_examples=3, deadline=None)
        ... @given(invertible_matrices(Ring(["x"]), 2))
        ... def test(A):
        ...     assert A.det() == 1
        >>> test()
    """
    return invertible_pairs(ring, size, max_steps, max_degree, max_terms).map(lambda pair: pair[0])


def invertible_pairs(
    ring: Ring, size: int, max_steps: int = 4, max_degree: int = 1, max_terms: int = 3
) -> st.SearchStrategy[tuple[Matrix, Matrix]]:
    def multiplied(steps: list[tuple[Any, Polynomial]]) -> tuple[Matrix, Matrix]:
        rows, columns = (Matrix.identity(ring, size).tolist() for _ in range(2))
        for (i, j), f in steps:
            rows[i] = [a + f * b for a, b in zip(rows[i], rows[j], strict=True)]
            columns[j] = [a - f * b for a, b in zip(columns[j], columns[i], strict=True)]
        return Matrix(ring, rows, size), Matrix(ring, columns, size).T

    if size < 2:
        return st.just(multiplied([]))
    step = st.tuples(
        st.sampled_from(list(permutations(range(size), 2))),
        polynomials(ring, max_degree, max_terms).filter(bool),
    )
    return st.lists(step, max_size=max_steps).map(multiplied)


def projectors(ring: Ring, size: int) -> st.SearchStrategy[Matrix]:
    """Orthogonal projections on a line."""

    def onto(vector: Matrix) -> Matrix:
        adjoint = vector.paraconjugate().mapped(ring, ring)
        return vector @ adjoint / (adjoint @ vector)[0, 0]

    entries = st.lists(
        st.sampled_from((1, 0, -1, 2, 3, -2)).map(ring) | polynomials(ring, 0), min_size=size, max_size=size
    )
    return entries.filter(any).map(lambda row: onto(Matrix(ring, [row]).T))


def unitary_matrices(ring: Ring, size: int) -> st.SearchStrategy[Matrix]:
    """Constant ones, as products of Householder reflections."""
    identity = Matrix.identity(ring, size)

    def multiplied(parts: list[Matrix]) -> Matrix:
        return identity if not parts else multiplied(parts[1:]) @ (identity - 2 * parts[0])

    return st.lists(projectors(ring, size), max_size=3).map(multiplied)
