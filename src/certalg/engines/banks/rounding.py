"""An exactly paraunitary matrix near a given one: peel it numerically, and round the factors.

Peeling magnifies a defect enormously, so the coefficients are first moved onto the paraunitary ones by
Newton's method at a high precision. Rounding the factors is harmless, since each has norm 1.
"""

from collections.abc import Iterator
from itertools import combinations, product
from operator import mul, sub
from typing import Any, TypeAlias

import flint

from certalg.algebra import Matrix, Ring
from certalg.algebra.fields import Exponents
from certalg.algebra.numberfields.numbers import ball_of
from certalg.algebra.numberfields.radicals import round_ball
from certalg.engines.banks.peeling import Stage, support
from certalg.isolation import report

Coefficients: TypeAlias = dict[Exponents, Any]  # a real matrix for each monomial
_PRECISIONS = (256, 1024, 4096)
_NEWTON_STEPS = 40
_MOST_EQUATIONS = 400
_JACOBI_SWEEPS = 30


def candidates(matrix: Matrix, bits: int) -> Iterator[Matrix]:
    """Paraunitary matrices, from more and more work."""
    ring, exponents = matrix.ring.changed(laurent=True), support(matrix) or {matrix.ring.zero_exponents}
    low, high = (tuple(map(end, zip(*exponents, strict=True))) for end in (min, max))
    terms = [[dict(f.scalar_terms()) for f in row] for row in matrix]
    box = list(product(*(range(a, b + 1) for a, b in zip(low, high, strict=True))))
    for number, precision in enumerate((_PRECISIONS[0], *_PRECISIONS)):
        with flint.ctx.workprec(precision + bits):
            given = {
                tuple(map(sub, e, low)): flint.arb_mat(
                    [[ball_of(f.get(e, 0)).real.mid() for f in row] for row in terms]
                )
                for e in box
            }
            found = _peeled(_projected(given) if number else given, ring, bits)
        yield (found * ring.monomial(low)).mapped(matrix.ring, matrix.ring)


def _projected(given: Coefficients) -> Coefficients:
    """Levenberg and Marquardt's steps of least norm towards H~ H = I."""
    keys, sample = list(given), next(iter(given.values()))
    height, width = sample.nrows(), sample.ncols()
    lags = sorted({lag for a in keys for b in keys if (lag := tuple(map(sub, a, b))) >= (0,) * len(a)})
    equations = [
        (lag, i, j) for lag in lags for i in range(width) for j in range(width) if any(lag) or i <= j
    ]
    if len(equations) > _MOST_EQUATIONS:
        return given
    places = {key: index * height * width for index, key in enumerate(keys)}
    values = [entry for key in keys for entry in given[key].entries()]
    for step in range(_NEWTON_STEPS):
        report("Moving onto the paraunitary matrices", f"step {step}, {flint.ctx.prec} bits")
        jacobian = flint.arb_mat(len(equations), len(values))
        for row, (lag, i, j) in enumerate(equations):
            for key, channel in product(keys, range(height)):
                if (other := tuple(map(sub, key, lag))) in places:
                    a, b = places[key] + channel * width + i, places[other] + channel * width + j
                    jacobian[row, a] += values[b]
                    jacobian[row, b] += values[a]
        point = flint.arb_mat(len(values), 1, values)
        residual = (
            jacobian * point / 2 - flint.arb_mat([[int(i == j and not any(lag))] for lag, i, j in equations])
        ).mid()
        size = sum(map(abs, residual.entries()))
        if size < flint.arb(2) ** (-flint.ctx.prec * 2 // 5):
            break
        gram = (jacobian * jacobian.transpose() + size * size).mid()
        moved = (
            (point - jacobian.transpose() * gram.solve(residual, nonstop=True, algorithm="approx"))
            .mid()
            .entries()
        )
        if not all(value.is_finite() for value in moved):
            break
        values = moved
    return {
        key: flint.arb_mat(height, width, values[start : start + height * width])
        for key, start in places.items()
    }


def _peeled(rest: Coefficients, ring: Ring, bits: int) -> Matrix:
    stages = []
    while len(rest) > 1:
        options = [(*_shortened(rest, k), k) for k, top in enumerate(max(rest)) if top]
        _, rest, vectors, variable = min(options, key=lambda option: option[0])
        stages += [Stage(ring.gens[variable], _projector(vector, ring, bits)) for vector in vectors]
    total = _orthonormal(next(iter(rest.values())), ring, bits)
    for stage in reversed(stages):
        total += stage.projector @ total * (stage.delay - 1)
    return total


def _shortened(rest: Coefficients, k: int) -> tuple[Any, Coefficients, list[Any]]:
    """Advance the directions in which the last coefficients outweigh the first: the loss, the rest, and
    those.
    """
    top, size = max(rest)[k], next(iter(rest.values())).nrows()
    first, last = (
        sum((c * c.transpose() for e, c in rest.items() if e[k] == end), flint.arb_mat(size, size))
        for end in (0, top)
    )
    noise = sum(map(abs, (first + last).entries())) * flint.arb(2) ** (-flint.ctx.prec * 3 // 4)
    vectors = [vector for value, vector in _eigenvectors((last - first).mid()) if value > noise]
    projector = sum((v * v.transpose() for v in vectors), flint.arb_mat(size, size))
    shorter = {
        e: (c + projector * (rest[(*e[:k], e[k] + 1, *e[k + 1 :])] - c)).mid()
        for e, c in rest.items()
        if e[k] < top
    }
    lost = projector * (first - last) + last
    return flint.arb(sum(lost[i, i] for i in range(size))).mid(), shorter, vectors


def _eigenvectors(symmetric: Any) -> list[tuple[Any, Any]]:
    """By Jacobi's rotations."""
    size = symmetric.nrows()
    basis, small = (
        flint.arb_mat(size, size) + 1,
        sum(map(abs, symmetric.entries())) * flint.arb(2) ** (16 - flint.ctx.prec),
    )
    for _, (i, j) in product(range(_JACOBI_SWEEPS), combinations(range(size), 2)):
        if abs(symmetric[i, j]) > small:
            gap = (symmetric[i, i] - symmetric[j, j]).mid()
            angle = ((2 * symmetric[i, j] / gap).atan() if gap != 0 else flint.arb.pi() / 2) / 2
            turn = flint.arb_mat(size, size) + 1
            turn[i, i], turn[j, j], turn[j, i], turn[i, j] = (
                angle.cos(),
                angle.cos(),
                angle.sin(),
                -angle.sin(),
            )
            symmetric, basis = (turn.transpose() * symmetric * turn).mid(), (basis * turn).mid()
    return [
        (symmetric[i, i], flint.arb_mat(size, 1, column))
        for i, column in enumerate(basis.transpose().tolist())
    ]


def _orthonormal(constant: Any, ring: Ring, bits: int) -> Matrix:
    """The Q of Householder's QR factorization, with rounded reflections."""
    height, width = constant.nrows(), constant.ncols()
    total, signs = Matrix.identity(ring, height), []
    for j in range(width):
        column = [constant[i, j] * int(i >= j) for i in range(height)]
        signs.append(-1 if column[j] > 0 else 1)
        length = flint.arb(sum(map(mul, column, column))).mid().sqrt()
        column[j] -= signs[j] * (length if length > 0 else 1)
        vector = flint.arb_mat(height, 1, column).mid()
        constant = (
            constant - 2 * vector * (vector.transpose() * constant) / (vector.transpose() * vector)[0, 0]
        ).mid()
        total -= 2 * total @ _projector(vector, ring, bits)
    return Matrix(ring, ([f * sign for f, sign in zip(row, signs, strict=False)] for row in total))


def _projector(vector: Any, ring: Ring, bits: int) -> Matrix:
    largest = max(abs(entry).mid() for entry in vector.entries())
    row = Matrix(ring, [[round_ball(entry / largest * 2**bits) for entry in vector.entries()]])
    return row.T @ row / (row @ row.T)[0, 0]
