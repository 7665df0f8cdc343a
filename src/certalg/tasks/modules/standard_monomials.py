"""The monomials that no leading term of a Gröbner basis divides."""

from collections.abc import Iterator
from functools import partial
from operator import le
from typing import Any

from certalg.algebra import Matrix, Polynomial
from certalg.algebra.fields import as_integer
from certalg.certificates import Case, Claim, Examination, Headline, Problem, Result, Task
from certalg.certificates.fault_words import row_text
from certalg.engines.groebner import staircase
from certalg.errors import InputError, LimitExceeded
from certalg.tasks.modules.bases import Basis, cited_basis, groebner_problem
from certalg.tasks.modules.generators import claimed_generators
from certalg.tasks.modules.phrases import the_generators, the_order
from certalg.tasks.options import MAX_DEGREE, MODULE_ORDER, ORDER

MAX_STANDARD_MONOMIALS = 10_000


def standard_monomials(basis: Basis, max_degree: Any) -> Result:
    bound = _degree_bound(max_degree)
    parts = {"max_degree": bound}
    ring = basis.value.ring
    columns = basis.value.shape[1]
    count = len(ring.variables)
    reducer = basis.restored().reducer
    if bound is None and staircase.free_variables(reducer, count):
        return basis.consequence("standard_monomials", parts, None, {})
    terms = staircase.standard_terms(reducer, count, MAX_STANDARD_MONOMIALS, bound)
    if terms is None:
        raise LimitExceeded(f"there are more than {MAX_STANDARD_MONOMIALS} standard monomials to list")
    listed = [(column, ring.monomial(exponents[:count])) for column, exponents in terms]
    value = Matrix(ring, (_row(column, monomial, columns) for column, monomial in listed), columns)
    return basis.consequence("standard_monomials", parts, value, {"monomials": listed})


def _row(column: int, monomial: Polynomial, width: int) -> list[Polynomial]:
    return [monomial if j == column else monomial.ring.zero for j in range(width)]


def _solve(generators: Any, max_degree: Any = None, **options: Any) -> Result:
    return standard_monomials(Basis.solved(groebner_problem(generators, **options)), max_degree)


def _problem(
    generators: Any, max_degree: Any = None, order: Any = "grevlex", module_order: Any = "top", **ring: Any
) -> Problem:
    parts = {"max_degree": _degree_bound(max_degree)}
    basis = groebner_problem(generators, order, module_order, **ring)
    return Problem("standard_monomials", basis.ring, {**basis.parts, **parts})


def _degree_bound(max_degree: Any) -> int | None:
    degree = as_integer(max_degree)
    if max_degree is None or (degree is not None and 0 <= degree < 10**18):
        return degree
    raise InputError(f"max_degree must be an integer, 0 or more, not {max_degree!r}")


def _judge(claim: Claim) -> Case:
    width = claim.problem.parts["generators"].shape[1]
    monomials = _monomials(claimed_generators(claim, "monomials", width))
    return claim.case({"monomials": monomials}, partial(_faults, monomials))


def _monomials(rows: Matrix) -> list[tuple[int, Polynomial]]:
    listed = []
    for k, row in enumerate(rows):
        terms = [(column, exponents) for column, f in enumerate(row) for exponents in f.terms()]
        if len(terms) != 1 or min(terms[0][1], default=0) < 0:
            raise InputError(f"row {k} of the claimed monomials must be one term, without negative powers")
        listed.append((terms[0][0], rows.ring.monomial(terms[0][1])))
    return listed


def _faults(monomials: list[tuple[int, Polynomial]], examination: Examination) -> Iterator[str]:
    ring = examination.problem.ring
    width = examination.problem.parts["generators"].shape[1]
    max_degree = examination.problem.parts["max_degree"]
    leads = [element.lead for element in cited_basis(examination).elements]

    def excluded(column: int, monomial: Polynomial) -> str | None:
        (exponents,) = monomial.terms()
        if any(j == column and all(map(le, lead, exponents)) for j, lead in leads):
            return "is a multiple of a leading term"
        if max_degree is not None and sum(exponents) > max_degree:
            return f"has a degree above {max_degree}"
        return None

    seen = set()
    for term in monomials:
        if cause := "is listed twice" if term in seen else excluded(*term):
            yield f"{row_text(_row(*term, width))} {cause}"
        seen.add(term)
    neighbours = [(j, ring.one) for j in range(width)] + [(j, m * x) for j, m in monomials for x in ring.gens]
    for term in neighbours:
        if term not in seen and not excluded(*term):
            yield f"the standard monomial {row_text(_row(*term, width))} is missing"


def _headline(result: Result) -> str:
    problem = result.problem
    degree = problem.parts["max_degree"]
    up_to_degree = "" if degree is None else f" up to total degree {degree}"
    if result.holds:
        return (
            f"These are the standard monomials of {the_generators(problem)}{up_to_degree} in "
            f"{the_order(problem)}"
        )
    return f"{the_generators(problem)} has infinitely many standard monomials"


TASK = Task(
    name="standard_monomials",
    kinds=("standard_monomials",),
    state=_problem,
    solve=_solve,
    judge=_judge,
    operation="unread",
    headlines={"standard_monomials": Headline(_headline, covers_laurent=True)},
    options=(MAX_DEGREE, ORDER, MODULE_ORDER),
    command="groebner --standard-monomials",
    examples="equations.FINITE_QUOTIENTS",
)
