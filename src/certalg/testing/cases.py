"""Strategies for problems whose answer is known by construction."""

from collections.abc import Callable
from dataclasses import dataclass
from dataclasses import field as default
from fractions import Fraction
from math import prod
from operator import le
from typing import Any

from hypothesis import strategies as st

from certalg.algebra import Matrix, Ring
from certalg.tasks.modules import groebner, left_inverse
from certalg.tasks.stability import is_stable
from certalg.testing import parts

Draw = Callable[..., Any]
Rings = Ring | st.SearchStrategy[Ring] | None
_INSIDE = tuple(map(Fraction, ("1/2", "9/10", "99/100")))


@dataclass(frozen=True)
class Case:
    """A problem whose answer is known by construction.

    Attributes:
        task: The name of the function that solves it, as in `certalg.<task>(problem, **options)`.
        problem: The input.
        holds: The verdict of that call.
        answer: A right value, or None.
        options: The keywords of that call.
    """

    task: str
    problem: Any
    holds: bool = True
    answer: Any = None
    options: dict[str, Any] = default(default_factory=dict)


def ideals(ring: Rings = None, max_degree: int = 2) -> st.SearchStrategy[Case]:
    """A Hypothesis strategy for ideals whose Gröbner basis is known.

    Args:
        ring: A polynomial `Ring`, or a strategy for them. By default a small one is drawn.
        max_degree: The highest power of each variable in the basis.

    Returns:
        A strategy for a `Case` with the generators as its `problem`, and their reduced grevlex basis as its
            `answer`.

    Examples:
        >>> from certalg import groebner
        >>> from certalg.testing import ideals
        >>> from hypothesis import given, settings
        >>> @settings(max_examples=3, deadline=None)
        ... @given(ideals())
        ... def test(case):
        ...     assert groebner(case.problem).value == case.answer
        >>> test()
    """
    return modules(ring, 1, max_degree)


@st.composite
def modules(draw: Draw, ring: Rings = None, max_columns: int = 2, max_degree: int = 2) -> Case:
    """A Hypothesis strategy for modules whose Gröbner basis is known.

    The basis is a monomial one with each power replaced by a product of linear factors.

    Args:
        ring: A polynomial `Ring`, or a strategy for them. By default a small one is drawn.
        max_columns: The most entries in a row.
        max_degree: The highest power of each variable in the basis.

    Returns:
        A strategy for a `Case` with the rows as its `problem`, and their reduced grevlex basis as its
            `answer`.

    Examples:
        >>> from certalg import groebner
        >>> from certalg.testing import modules
        >>> from hypothesis import given, settings
        >>> @settings(max_examples=3, deadline=None)
        ... @given(modules())
        ... def test(case):
        ...     assert groebner(case.problem).value == case.answer
        >>> test()
    """
    chosen = _ring(draw, ring, laurent=False)
    columns, count = draw(st.integers(1, max_columns)), len(chosen.variables)
    term = st.tuples(st.integers(0, columns - 1), st.tuples(*[st.integers(0, max_degree)] * count))
    terms = draw(st.lists(term, min_size=1, max_size=4, unique=True))
    leads = [(j, e) for j, e in terms if sum(k == j and all(map(le, d, e)) for k, d in terms) == 1]
    leads.sort(key=lambda lead: (-sum(lead[1]), lead[1][::-1], lead[0]))
    roots = draw(st.lists(st.integers(-2, 2), min_size=count * max_degree, max_size=count * max_degree))
    entries = [
        (column, prod(x - roots[k * max_degree + i] for k, x in enumerate(chosen.gens) for i in range(e[k])))
        for column, e in leads
    ]
    basis = Matrix(
        chosen, ([f if j == column else 0 for j in range(columns)] for column, f in entries), columns
    )
    mixing = draw(parts.invertible_matrices(chosen, len(basis) + draw(st.integers(0, 1)), max_terms=2))
    return Case(groebner.TASK.name, mixing[:, : len(basis)] @ basis, answer=basis)


@st.composite
def unimodular_matrices(draw: Draw, ring: Rings = None, max_rows: int = 4, max_steps: int = 6) -> Case:
    """A Hypothesis strategy for tall or square matrices that have a left inverse.

    Args:
        ring: A `Ring`, or a strategy for rings. By default a small one is drawn.
        max_rows: The most rows.
        max_steps: The most elementary matrices that are multiplied.

    Returns:
        A strategy for a `Case` with the matrix as its `problem`, and a left inverse as its `answer`.

    Examples:
        >>> from certalg import left_inverse
        >>> from certalg.testing import unimodular_matrices
        >>> from hypothesis import given, settings
        >>> @settings(max_examples=3, deadline=None)
        ... @given(unimodular_matrices())
        ... def test(case):
        ...     assert left_inverse(case.problem).holds
        >>> test()
    """
    rows = draw(st.integers(1, max_rows))
    columns = draw(st.integers(1, rows))
    square, inverse = draw(parts.invertible_pairs(_ring(draw, ring), rows, max_steps))
    return Case(left_inverse.TASK.name, square[:, :columns], answer=inverse[:columns])


@st.composite
def non_unimodular_matrices(draw: Draw, ring: Rings = None, max_rows: int = 4, max_steps: int = 4) -> Case:
    """A Hypothesis strategy for tall or square matrices that lose rank where every variable is 1.

    Args:
        ring: A `Ring`, or a strategy for rings. By default a small one is drawn.
        max_rows: The most rows.
        max_steps: The most elementary matrices that multiply it from each side.

    Returns:
        A strategy for a `Case` with the matrix as its `problem`. `holds` is False, since it has no left
            inverse.

    Examples:
        >>> from certalg import left_inverse
        >>> from certalg.testing import non_unimodular_matrices
        >>> from hypothesis import given, settings
        >>> @settings(max_examples=3, deadline=None)
        ... @given(non_unimodular_matrices())
        ... def test(case):
        ...     assert not left_inverse(case.problem).holds
        >>> test()
    """
    chosen, rows = _ring(draw, ring), draw(st.integers(1, max_rows))
    columns = draw(st.integers(1, rows))
    core = Matrix.identity(chosen, rows)[:, :columns].tolist()
    for k, row in enumerate(core[columns - 1 :]):
        row[-1] = chosen.gens[k] - 1 if k < len(chosen.gens) else chosen.zero
    left, right = (draw(parts.invertible_matrices(chosen, size, max_steps)) for size in (rows, columns))
    return Case(left_inverse.TASK.name, left @ Matrix(chosen, core) @ right, holds=False)


@st.composite
def paraunitary_matrices(draw: Draw, ring: Rings = None, max_rows: int = 3, max_factors: int = 3) -> Case:
    """A Hypothesis strategy for square products of degree-one paraunitary factors and a constant.

    Args:
        ring: A `Ring`, or a strategy for rings. By default a small one is drawn.
        max_rows: The most rows.
        max_factors: The most factors of degree one.

    Returns:
        A strategy for a `Case` with the product as its `problem`, and the factors as its `answer`.

    Examples:
        >>> from certalg import is_paraunitary
        >>> from certalg.testing import paraunitary_matrices
        >>> from hypothesis import given, settings
        >>> @settings(max_examples=3, deadline=None)
        ... @given(paraunitary_matrices())
        ... def test(case):
        ...     assert is_paraunitary(case.problem).holds
        >>> test()
    """
    chosen, size = _ring(draw, ring, fields=("QQ",), laurent=True), draw(st.integers(1, max_rows))
    identity, stage = (
        Matrix.identity(chosen, size),
        st.tuples(parts.projectors(chosen, size), st.sampled_from(chosen.gens)),
    )
    factors = [identity + projector * (z - 1) for projector, z in draw(st.lists(stage, max_size=max_factors))]
    factors.append(draw(parts.unitary_matrices(chosen, size)))
    return Case("factor_paraunitary", prod(factors, start=identity), answer=factors)


def stable_polynomials(ring: Rings = None, max_degree: int = 2) -> st.SearchStrategy[Case]:
    """A Hypothesis strategy for polynomials in delays without a zero in the closed unit polydisc.

    Args:
        ring: A `Ring`, or a strategy for rings. By default a small one is drawn.
        max_degree: The highest power of each variable.

    Returns:
        A strategy for a `Case` of `is_stable`, in which `holds` is True.

    Examples:
        >>> from certalg import Ring, is_stable
        >>> from certalg.testing import stable_polynomials
        >>> from hypothesis import given, settings
        >>> @settings(max_examples=3, deadline=None)
        ... @given(stable_polynomials(Ring(["z"])))
        ... def test(case):
        ...     assert is_stable(case.problem, **case.options).holds
        >>> test()
    """
    return _lossless(ring, max_degree, _INSIDE)


def marginal_polynomials(ring: Rings = None, max_degree: int = 2) -> st.SearchStrategy[Case]:
    """A Hypothesis strategy for polynomials with zeros on the boundary of the polydisc and none inside.

    Args:
        ring: A `Ring`, or a strategy for rings. By default a small one is drawn.
        max_degree: The highest power of each variable.

    Returns:
        A strategy for a `Case` of `is_stable`, in which `holds` is False, since they are not stable.

    Examples:
        >>> from certalg import Ring, is_stable
        >>> from certalg.testing import marginal_polynomials
        >>> from hypothesis import given, settings
        >>> @settings(max_examples=3, deadline=None)
        ... @given(marginal_polynomials(Ring(["z"])))
        ... def test(case):
        ...     assert not is_stable(case.problem, **case.options).holds
        >>> test()
    """
    return _lossless(ring, max_degree, (Fraction(1),))


def unstable_polynomials(ring: Rings = None, max_degree: int = 2) -> st.SearchStrategy[Case]:
    """A Hypothesis strategy for polynomials with a zero inside the unit polydisc.

    Args:
        ring: A `Ring`, or a strategy for rings. By default a small one is drawn.
        max_degree: The highest power of each variable.

    Returns:
        A strategy for a `Case` of `is_stable`, in which `holds` is False.

    Examples:
        >>> from certalg import Ring, is_stable
        >>> from certalg.testing import unstable_polynomials
        >>> from hypothesis import given, settings
        >>> @settings(max_examples=3, deadline=None)
        ... @given(unstable_polynomials(Ring(["z"])))
        ... def test(case):
        ...     assert not is_stable(case.problem, **case.options).holds
        >>> test()
    """
    return _lossless(ring, max_degree, tuple(1 / radius for radius in _INSIDE))


@st.composite
def _lossless(draw: Draw, ring: Rings, max_degree: int, radii: tuple[Fraction, ...]) -> Case:
    """det(I - r Z A) for a unitary A has the stability radius 1/r."""
    chosen = _ring(draw, ring, fields=("QQ",), laurent=False)
    delays = [z for z in chosen.gens for _ in range(draw(st.integers(1, max_degree)))]
    radius, unitary = draw(st.sampled_from(radii)), draw(parts.unitary_matrices(chosen, len(delays)))
    delayed = Matrix(chosen, ([radius * z * f for f in row] for z, row in zip(delays, unitary, strict=True)))
    polynomial = (Matrix.identity(chosen, len(delays)) - delayed).det()
    return Case(is_stable.TASK.name, polynomial, radius < 1, options={"convention": "delay"})


def _ring(draw: Draw, ring: Rings, **defaults: Any) -> Ring:
    chosen: Ring = ring if isinstance(ring, Ring) else draw(parts.rings(**defaults) if ring is None else ring)
    return chosen
