"""Problems that the methods of a Gröbner basis solve. As there, the generators alone fix the ring."""

from dataclasses import replace
from typing import Any

from certalg.algebra import Matrix
from certalg.algebra.integers import as_integer
from certalg.certificates import Problem
from certalg.errors import InputError
from certalg.formats import read_matrices
from certalg.tasks.inputs import groebner_problem, read_into, target_rows


def dimension(generators: Any, order: Any = "grevlex", module_order: Any = "top", **ring: Any) -> Problem:
    return replace(groebner_problem(generators, order, module_order, **ring), kind="dimension")


def normal_form(
    generators: Any, target: Any, order: Any = "grevlex", module_order: Any = "top", **ring: Any
) -> Problem:
    basis = groebner_problem(generators, order, module_order, **ring)
    rows = target_rows(read_into(basis.ring, target, "target"), basis.parts["generators"].shape[1])
    return Problem("normal_form", basis.ring, {**basis.parts, "target": rows})


def standard_monomials(
    generators: Any, max_degree: Any = None, order: Any = "grevlex", module_order: Any = "top", **ring: Any
) -> Problem:
    parts = {"max_degree": degree_bound(max_degree)}
    basis = groebner_problem(generators, order, module_order, **ring)
    return Problem("standard_monomials", basis.ring, {**basis.parts, **parts})


def degree_bound(max_degree: Any) -> int | None:
    degree = as_integer(max_degree)
    if max_degree is None or (degree is not None and 0 <= degree < 10**18):
        return degree
    raise InputError(f"max_degree must be an integer, 0 or more, not {max_degree!r}")


def elimination(generators: Any, eliminated: Any, **ring: Any) -> Problem:
    (matrix,) = read_matrices({"generators": generators}, **ring)
    return elimination_of(matrix, eliminated)


def elimination_of(matrix: Matrix, eliminated: Any) -> Problem:
    is_listed, known = isinstance(eliminated, list | tuple | set), matrix.ring.variables
    names = set(map(str, eliminated if is_listed else str(eliminated).replace(",", " ").split()))
    if unknown := sorted(names - set(known)):
        raise InputError(f"cannot eliminate {unknown[0]}: the variables are {', '.join(known)}")
    parts = {"generators": matrix, "eliminated": [name for name in known if name in names]}
    return Problem("elimination", matrix.ring, parts)
