"""Splitting off factors I - P + z P, where P is an orthogonal projector. No square roots are needed."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice, product

from certalg.algebra import Matrix, Polynomial
from certalg.algebra.fields import Exponents
from certalg.isolation import report

_MOST_DEAD_ENDS = 300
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
            delay = ring._monomial(min(support(found.rest), default=ring._no_shift))
            return delay, stages, found.rest / delay
    return None


def support(matrix: Matrix) -> set[Exponents]:
    return {e for f in matrix._entries() for e, _ in f._scalar_terms()}


def face(matrix: Matrix, variable: int, sign: int) -> Matrix:
    """The terms with the lowest power of a variable, or for the sign -1 the highest."""
    power = sign * min(sign * e[variable] for e in support(matrix))
    return matrix._map(
        lambda f: f.ring._from_scalars({e: c for e, c in f._scalar_terms() if e[variable] == power})
    )


def coefficient_columns(matrix: Matrix) -> Iterator[Matrix]:
    ring = matrix.ring
    for column in matrix.T:
        terms = [dict(f._scalar_terms()) for f in column]
        for exponents in sorted(set().union(*terms)):
            yield Matrix(ring, [[ring._constant(f.get(exponents, 0))] for f in terms])


def adjoint(constant: Matrix) -> Matrix:
    return constant.T._map(Polynomial.conjugate)


def beyond_face(matrix: Matrix, variable: int, sign: int) -> list[Matrix]:
    """Projectors on orthogonal lines, which span the part of all coefficients that the face misses."""
    projectors: list[Matrix] = []
    for part in (face(matrix, variable, sign), matrix):
        known = len(projectors)
        for vector in coefficient_columns(part):
            if len(projectors) == len(matrix):
                break
            for projector in projectors:
                vector -= projector @ vector
            if not vector.is_zero():
                projectors.append(vector @ adjoint(vector) / (adjoint(vector) @ vector)[0, 0])
    return projectors[known:]


def _search(matrix: Matrix, signs: Sequence[int]) -> Cascade | None:
    """Depth first, since the order in which the variables are peeled can matter."""
    pending, seen, dead_ends = [iter([Cascade((), matrix)])], set(), 0
    while pending and dead_ends < _MOST_DEAD_ENDS:
        state = next(pending[-1], None)
        if state is None:
            pending.pop()
            dead_ends += 1
        elif len(support(state.rest)) <= 1:
            return state
        elif state.rest not in seen:
            report("Peeling factors", f"{len(state.left) + len(state.right)} so far")
            seen.add(state.rest)
            pending.append(_peeled(state, signs))
    return None


def _peeled(state: Cascade, signs: Sequence[int]) -> Iterator[Cascade]:
    ring = state.rest.ring
    for on_left, (variable, sign) in product((True, False), enumerate(signs)):
        rest, delay = state.rest if on_left else state.rest.T, ring.gens[variable] ** sign
        projectors = beyond_face(rest, variable, sign)
        for projector in projectors:
            moved = projector @ rest
            rest += moved / delay - moved
        if projectors and on_left:
            yield replace(state, left=(*state.left, *(Stage(delay, p) for p in projectors)), rest=rest)
        elif projectors:
            yield replace(state, rest=rest.T, right=(*(Stage(delay, p.T) for p in projectors), *state.right))


def _to_left(cascade: Cascade) -> list[Stage] | None:
    constant = cascade.rest.subs(dict.fromkeys(cascade.rest.ring.variables, 1))
    gram = adjoint(constant) @ constant
    if cascade.right and gram != Matrix.identity(gram.ring, len(gram)) * gram[0, 0]:
        return None
    moved = (Stage(s.delay, constant @ s.projector @ adjoint(constant) / gram[0, 0]) for s in cascade.right)
    return [*cascade.left, *moved]
