"""Evidence that polynomials, or maximal minors, have a common factor or none. See proofs/factorization.md."""

from itertools import combinations
from math import comb

from ...arithmetic.laurent_polynomials import AUXILIARY, Polynomial, Ring
from ...arithmetic.matrix_algebra import Matrix, Row, combination, determinant
from ...document import Node
from ...refusals import TooLarge, require
from ...size_limits import MAX_DIMENSION
from ...syntax.polynomial_notation import read_polynomial, read_row


def check_coprime(node: Node, ring: Ring, polynomials: Row) -> None:
    """For each variable u, put polynomials in t for the others, and combine to a polynomial without u."""
    require("coprime.nonzero", any(polynomials), "the polynomials are all zero")
    plane, plain = ring.with_variables(("u", AUXILIARY)), ring.without_inverses()
    sources = [
        plain.of(f.body / f.body.term_content() if ring.laurent and f else f.body) for f in polynomials
    ]
    for k, item in enumerate(node.items(len(ring.variables))):
        others, cofactors = item.fields("others", "cofactors")
        images = [
            f.mapped(plane, lambda e: (0, *e))
            for f in read_row(others, ring.with_variables([AUXILIARY]), len(ring.variables) - 1)
        ]
        restricted = [f.substituted(plane, [*images[:k], plane.gens()[0], *images[k:]]) for f in sources]
        kept = any(g and g.degrees()[0] == f.degrees()[k] for f, g in zip(sources, restricted, strict=True))
        require("coprime.degree", kept, f"no polynomial keeps its degree in {ring.variables[k]}")
        (total,) = combination(
            plane, 1, zip(read_row(cofactors, plane, len(sources)), ([g] for g in restricted), strict=True)
        )
        require(
            "coprime.combination",
            bool(total) and not total.degrees()[0],
            f"the combination for {ring.variables[k]} is zero or holds it",
        )


def check_minor_prime(evidence: Node, matrix: Matrix, content_in: int | None = None) -> None:
    """Some maximal minors of a tall matrix are coprime; or their coefficients in one variable are."""
    evidence.field("method").choice(("coprime",))
    _, rows, proof = evidence.fields("method", "rows", "proof")
    chosen = [
        [index.integer(len(matrix.rows)) for index in item.items(matrix.columns)] for item in rows.items()
    ]
    minors = [
        determinant(Matrix(matrix.ring, [matrix.rows[i] for i in indices], matrix.columns))
        for indices in chosen
    ]
    if content_in is not None:
        minors = [part for f in minors for part in coefficients_in(f, content_in)]
    check_coprime(proof, matrix.ring, minors)


def common_factor(evidence: Node, matrix: Matrix, *more: str) -> tuple[Polynomial, Row]:
    """Check that the maximal minors of a tall matrix are a factor times the reduced ones."""
    _, factor, reduced, *_ = evidence.fields("method", "factor", "reduced", *more)
    ring, count = matrix.ring, comb(len(matrix.rows), matrix.columns)
    if count > MAX_DIMENSION:
        raise TooLarge(f"there are more than {MAX_DIMENSION} maximal minors")
    common, quotients = read_polynomial(factor, ring), read_row(reduced, ring, count)
    minors = (
        determinant(Matrix(ring, list(rows), matrix.columns))
        for rows in combinations(matrix.rows, matrix.columns)
    )
    divides = all(common * quotient == minor for quotient, minor in zip(quotients, minors, strict=True))
    require("minors.factor", divides, "a maximal minor is not the factor times the reduced one")
    return common, quotients


def coefficients_in(f: Polynomial, k: int) -> Row:
    """The non-zero coefficients of the powers of a variable, the lowest first."""
    parts: dict[int, dict[tuple[int, ...], object]] = {}
    for e, c in f.flat_terms().items():
        parts.setdefault(e[k], {})[(*e[:k], 0, *e[k + 1 :])] = c
    return [f.ring.from_flat(parts[power]) for power in sorted(parts)]
