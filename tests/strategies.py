"""Small random rings and matrices."""

from hypothesis import strategies as st

from certalg import Matrix, Ring

FIELDS = ("QQ", "GF(2)", "GF(7)", "GF(32003)", f"GF({2**89 - 1})")


def rings(fields=FIELDS, min_variables=1, max_variables=2, laurent=None):
    names = st.integers(min_variables, max_variables).map(lambda count: list("xyzw"[:count]))
    return st.builds(
        Ring, names, st.sampled_from(fields), st.booleans() if laurent is None else st.just(laurent)
    )


def polynomials(ring, max_degree=2, max_terms=3):
    exponents = st.tuples(*[st.integers(-int(ring.laurent), max_degree)] * len(ring.variables))
    small = exponents.filter(lambda e: sum(map(abs, e)) <= max_degree)
    return st.dictionaries(small, st.integers(-4, 4), max_size=max_terms).map(ring.from_terms)


def matrices(ring, rows, columns, **sizes):
    row = st.lists(polynomials(ring, **sizes), min_size=columns, max_size=columns)
    return st.lists(row, min_size=rows, max_size=rows).map(lambda entries: Matrix(ring, entries, columns))


@st.composite
def modules(draw, ring, max_rows=3, max_columns=2, **sizes):
    return draw(matrices(ring, draw(st.integers(1, max_rows)), draw(st.integers(1, max_columns)), **sizes))


@st.composite
def invertible_matrices(draw, ring, size, max_steps=4, **sizes):
    rows = Matrix.identity(ring, size).tolist()
    for _ in range(draw(st.integers(0, max_steps)) if size > 1 else 0):
        i, j = draw(st.permutations(range(size)))[:2]
        factor = draw(polynomials(ring, **{"max_degree": 1, **sizes}))
        rows[i] = [a + factor * b for a, b in zip(rows[i], rows[j], strict=True)]
    return Matrix(ring, rows, size)
