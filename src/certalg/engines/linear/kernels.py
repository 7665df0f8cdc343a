"""Row reduction over K(w)[z] without fractions, and free bases of kernels."""

from collections.abc import Sequence

from certalg.algebra import Matrix, Polynomial
from certalg.engines.linear.primitive_factors import content, leading_position, remove_content
from certalg.engines.polynomial.divisibility import gcd, leading_coefficient, quotient
from certalg.engines.polynomial.substitutions import degree_in, leading_in, used_variables
from certalg.engines.polynomial.swell import bounded
from certalg.isolation import report

_MOST_SINGLE_STEPS = 16


def kernel_basis(matrix: Matrix, z: int, w: int, ignore_origin: bool = False) -> Matrix:
    """A free basis of the rows S with S * matrix = 0, for polynomials in the variables z and w.

    A basis over K(w)[z] whose maximal minors have no common factor is one over K[w, z].
    """
    report("Kernel over the rational functions")
    height, width = matrix.shape
    rows = matrix.beside(Matrix.identity(matrix.ring, height)).tolist()
    kernel = [row[width:] for row in row_reduced(rows, width, z) if not any(row[:width])]
    basis = Matrix(matrix.ring, row_reduced(kernel, height, z), height)
    return remove_content(basis, z, w, ignore_origin)


def row_reduced(rows: list[list[Polynomial]], width: int, z: int) -> list[list[Polynomial]]:
    """Mulders and Storjohann: over K(w)[z], give the first `width` columns distinct leading positions."""
    rows = list(rows)
    while True:
        leads = [(*leading_position(row[:width], z), i) for i, row in enumerate(rows) if any(row[:width])]
        clashes = [(a, b) for a in leads for b in leads if a[1] == b[1] and a > b]
        if not clashes:
            return rows
        (_, column, target), (_, _, source) = max(clashes, key=lambda clash: (clash[0], -clash[1][0]))
        rows[target] = cancel_lead(rows[target], rows[source], column, z)


def cancel_lead(
    row: Sequence[Polynomial], other: Sequence[Polynomial], column: int, z: int
) -> list[Polynomial]:
    """A combination of the rows with lower degree in this column, and no content in K[w]."""
    ring = row[column].ring
    excess = degree_in(row[column], z) - degree_in(other[column], z)
    if excess > _MOST_SINGLE_STEPS and used_variables([row[column], other[column]]) == [z]:
        a, b = ring.one, quotient(row[column], other[column])
    else:
        a, b = leading_in(other[column], z), leading_in(row[column], z)
        common = gcd(ring, [a, b])
        a, b = a / common, b / common * ring.gens[z] ** excess
    combined = [bounded(a * f - b * g) for f, g in zip(row, other, strict=True)]
    if not any(combined):
        return combined
    divisor = content(combined, z) * leading_coefficient(next(filter(None, combined)))
    return [f / divisor for f in combined]
