"""Splitting off factors I - P + z P, where P is an orthogonal projector. No square roots are needed."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from heapq import heappop, heappush
from itertools import count, islice, product

from certalg.algebra import Matrix, Polynomial
from certalg.algebra.fields import Exponents
from certalg.algebra.limits import coefficient_bits
from certalg.engines.polynomial.substitutions import used_variables
from certalg.errors import LimitExceeded
from certalg.isolation import report

MAX_STAGES = 100_000
_MOST_DETOURS = 150
_MOST_GROWTH = 3
_MOST_DIRECTIONS = 8


@dataclass(frozen=True)
class Stage:
    """I - projector + delay * projector."""

    delay: Polynomial
    projector: Matrix

    def matrix(self) -> Matrix:
        return Matrix.identity(self.delay.ring, len(self.projector)) + self.projector * (self.delay - 1)


@dataclass(frozen=True)
class Cascade:
    """The product of the `left` stages, `rest`, and the `right` stages."""

    left: tuple[Stage, ...]
    rest: Matrix
    right: tuple[Stage, ...] = ()


def factorization(matrix: Matrix) -> tuple[Polynomial, list[Stage], Matrix] | None:
    """A delay, stages of rank one, and a constant. It cannot fail in one variable if H~ H is constant."""
    ring, exponents = matrix.ring, support(matrix)
    natural = [-1 if max(powers) <= 0 > min(powers) else 1 for powers in zip(*exponents, strict=True)]
    choices = [(sign, -sign) if ring.laurent else (1,) for sign in natural]
    for signs in islice(product(*choices), _MOST_DIRECTIONS):
        found = _search(matrix, signs)
        # Stages on the right move through a constant that keeps angles.
        if found and (stages := _to_left(found)) is not None:
            delay = ring.monomial(min(support(found.rest), default=ring.zero_exponents))
            return delay, stages, found.rest / delay
    return None


def support(matrix: Matrix) -> set[Exponents]:
    return {e for f in matrix.nonzero_entries() for e, _ in f.scalar_terms()}


def face(matrix: Matrix, variable: int, sign: int) -> Matrix:
    """The terms with the lowest power of a variable, or for the sign -1 the highest."""
    power = sign * min(sign * e[variable] for e in support(matrix))
    return matrix.mapped(
        lambda f: f.ring.from_scalars({e: c for e, c in f.scalar_terms() if e[variable] == power})
    )


def coefficient_columns(matrix: Matrix) -> Iterator[Matrix]:
    ring = matrix.ring
    for column in matrix.T:
        terms = [dict(f.scalar_terms()) for f in column]
        for exponents in sorted(set().union(*terms)):
            yield Matrix(ring, [[ring.constant(f.get(exponents, 0))] for f in terms])


def adjoint(constant: Matrix) -> Matrix:
    return constant.T.mapped(Polynomial.conjugate)


def beyond_face(matrix: Matrix, variable: int, sign: int) -> list[Matrix]:
    """Projectors on orthogonal lines, which span the part of all coefficients that the face misses."""
    return _lines(matrix, beside=_lines(face(matrix, variable, sign), beside=[]))


def _lines(matrix: Matrix, beside: list[Matrix]) -> list[Matrix]:
    """Projectors on more orthogonal lines, which with those given span the coefficients (Gram-Schmidt)."""
    projectors = list(beside)
    for vector in coefficient_columns(matrix):
        if len(projectors) == len(matrix):
            break
        for projector in projectors:
            vector -= projector @ vector
        if not vector.is_zero():
            projectors.append(vector @ adjoint(vector) / (adjoint(vector) @ vector)[0, 0])
    return projectors[len(beside) :]


def _search(matrix: Matrix, signs: Sequence[int]) -> Cascade | None:
    """The simplest rest first, since stages that lower no degree can be split off without end."""
    order = count()
    pending = [(_complexity(matrix), next(order), Cascade((), matrix))]
    seen = {matrix}
    most_bits = _MOST_GROWTH * _bits(matrix) + 64
    least_degree = total_width(matrix) + 1
    detours = 0
    while pending and detours < _MOST_DETOURS:
        (degree, _), _, state = heappop(pending)
        if degree == 0:
            return state
        if degree < least_degree:
            least_degree = degree
        else:
            detours += 1
        report("Peeling factors", f"{len(state.left) + len(state.right)} so far")
        for following in _peeled(state, signs):
            if degree > MAX_STAGES:  # here, since a matrix from which nothing splits off gets its no at once
                raise LimitExceeded(
                    f"the degree {degree:,} needs more than the limit of {MAX_STAGES:,} factors"
                )
            rest = following.rest
            if rest not in seen and (total_width(rest) < degree or _bits(rest) <= most_bits):
                seen.add(rest)
                heappush(pending, (_complexity(rest), next(order), following))
    return None


def _complexity(matrix: Matrix) -> tuple[int, int]:
    return total_width(matrix), _bits(matrix)


def total_width(matrix: Matrix) -> int:
    """The distance between the lowest and the highest power, summed over the variables."""
    return sum(max(powers) - min(powers) for powers in zip(*support(matrix), strict=True))


def _bits(matrix: Matrix) -> int:
    return max((coefficient_bits(f.raw) for f in matrix.nonzero_entries()), default=0)


def _peeled(state: Cascade, signs: Sequence[int]) -> Iterator[Cascade]:
    ring = state.rest.ring
    for on_left, (variable, sign) in product((True, False), enumerate(signs)):
        whole = state.rest if on_left else state.rest.T
        delay = ring.gens[variable] ** sign
        for projectors in _choices(whole, variable, sign):
            rest = whole
            for projector in projectors:
                moved = projector @ rest
                rest += moved / delay - moved
            if on_left:
                yield replace(state, left=(*state.left, *(Stage(delay, p) for p in projectors)), rest=rest)
            else:
                stages = [Stage(delay, p.T) for p in projectors]
                yield replace(state, rest=rest.T, right=(*stages, *state.right))


def _choices(matrix: Matrix, variable: int, sign: int) -> Iterator[list[Matrix]]:
    """The most that can be advanced in a variable; and the least that lowers its degree, if that is less."""
    most = beyond_face(matrix, variable, sign)
    if not most:
        return
    yield most
    if len(most) > 1 and len(used_variables(matrix.nonzero_entries())) > 1:
        least = _lines(face(matrix, variable, -sign), beside=[])
        first = face(matrix, variable, sign)
        if len(least) < len(most) and all((projector @ first).is_zero() for projector in least):
            yield least


def _to_left(cascade: Cascade) -> list[Stage] | None:
    constant = cascade.rest.subs(dict.fromkeys(cascade.rest.ring.variables, 1))
    gram = adjoint(constant) @ constant
    if cascade.right and gram != Matrix.identity(gram.ring, len(gram)) * gram[0, 0]:
        return None
    moved = (Stage(s.delay, constant @ s.projector @ adjoint(constant) / gram[0, 0]) for s in cascade.right)
    return [*cascade.left, *moved]
