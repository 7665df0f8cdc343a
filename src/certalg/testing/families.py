"""Small problems over QQ, by the names that the tasks' records give as their examples."""

from typing import Any

from hypothesis import strategies as st

from certalg.algebra import Matrix, Ring
from certalg.testing import cases, parts


def problems_of(family: str) -> st.SearchStrategy[Any]:
    spaces = parts.rings(["QQ"], 1, 3, laurent=False)
    planes = parts.rings(["QQ"], 1, 2, laurent=False)
    columns = spaces.flatmap(
        lambda ring: st.integers(1, 4).flatmap(lambda size: parts.matrices(ring, size, 1))
    )
    tall = cases.unimodular_matrices(planes) | cases.non_unimodular_matrices(planes)
    pairs = planes.flatmap(_two_regular_matrices)
    paraunitary = cases.paraunitary_matrices(parts.rings(["QQ"], 1, 1, laurent=True))
    families: dict[str, st.SearchStrategy[Any]] = {
        "ideals": columns | cases.ideals(spaces),
        "non-zero ideals": columns.filter(Matrix.nonzero_entries),
        "ideals with targets": columns.flatmap(_with_target),
        "tall matrices": tall,
        "wide matrices": tall.map(lambda case: case.problem.T),
        "invertible matrices": planes.flatmap(lambda ring: parts.invertible_matrices(ring, 3)),
        "tall products": pairs.map(lambda pair: pair[0].above(pair[1][:1]) @ pair[1]),
        "products with determinants": pairs.map(lambda pair: (pair[0] @ pair[1], [f.det() for f in pair])),
        "denominators": cases.stable_polynomials()
        | cases.marginal_polynomials()
        | cases.unstable_polynomials(),
        "scaled paraunitary matrices": st.builds(
            lambda case, k: case.problem * k, cases.paraunitary_matrices(), st.integers(1, 2)
        ),
        "paraunitary matrices": paraunitary,
        "paraunitary columns": paraunitary.map(lambda case: case.problem[:, 0]),
    }
    return families[family]


def _two_regular_matrices(ring: Ring) -> st.SearchStrategy[tuple[Matrix, Matrix]]:
    regular = parts.matrices(ring, 2, 2, 1).filter(Matrix.det)
    return st.tuples(regular, regular)


def _with_target(generators: Matrix) -> st.SearchStrategy[tuple[Matrix, Matrix]]:
    members = parts.matrices(generators.ring, 1, len(generators), 1).map(lambda row: row @ generators)
    return st.tuples(st.just(generators), members | parts.matrices(generators.ring, 1, 1))
