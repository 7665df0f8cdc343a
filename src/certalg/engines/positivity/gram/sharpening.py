"""The kernels of singular Gram matrices to hundreds of bits, for zeros at irrational or awkward points.

The equations alone fix a kernel only to the square root of their error. Together with Q Z = 0, for the moment
matrices Z, they fix it to first order. Newton's method then takes exact residuals and steps in floats.
"""

from typing import Any

import numpy as np

from certalg.engines.positivity.gram.face_guesses import Face, rational_range
from certalg.engines.positivity.gram.gram_programs import FEATURE, Array, Centre, Program, triangle
from certalg.extras import optional

_BITS = 400  # after the point, in the integers that stand for real numbers here
_ONE = 1 << _BITS
_GOAL = 2.0 ** (20 - _BITS)
_MOST_STEPS = 150
_MOST_JACOBIANS = 10
_LEAST_DAMPING = 1e-14
_SETTLED = 1e-13  # below this error a new Jacobian is no better than the last
_LEAST_MOMENT = 1e-8


def sharpened_face(program: Program, centre: Centre) -> Face | None:
    linalg = optional("scipy.linalg", FEATURE)
    entries = [(i, k, int((x / program.row_scales[i] * _ONE).floor())) for i, k, x in program.entries]
    point = _fixed(np.append(centre.gram / program.stretch, centre.functional))
    errors: list[float] = []
    for step in range(_MOST_STEPS):
        grams, moments, residual = _evaluated(program, entries, point)
        errors.append(float(abs(residual).max()))
        is_stalled = step > _MOST_JACOBIANS and errors[-1] > errors[-2] / 2
        if errors[-1] < _GOAL or is_stalled or errors[-1] > 1:
            break
        if step == 0 or (step < _MOST_JACOBIANS and errors[-2] > _SETTLED):
            jacobian = _jacobian(program, list(map(_floats, grams)), list(map(_floats, moments)))
            normal = jacobian.T @ jacobian
            normal[np.diag_indices_from(normal)] += max(errors[-1] ** 2, _LEAST_DAMPING)
            factors = linalg.lu_factor(normal)
        point = point - _fixed(linalg.lu_solve(factors, jacobian.T @ residual))
    if errors[-1] > _SETTLED:
        return None
    bits = int(-np.log2(max(errors[-1], _GOAL)))
    return [rational_range(_spanning_rows(block, bits), len(block), bits) for block in moments]


def _fixed(numbers: Array) -> Array:
    return np.array([int(x) for x in np.ldexp(numbers, _BITS)], dtype=object)


def _floats(numbers: Array) -> Array:
    return np.ldexp(numbers.astype(float), -_BITS)


def _evaluated(program: Program, entries: list[Any], point: Array) -> tuple[list[Array], list[Array], Array]:
    """The Gram matrices, the moment matrices, and what is left of the equations and of Q Z + Z Q."""
    count = len(program.places)
    equations = [0] * len(program.monomials)
    triangles = [0] * count
    for row, column, number in entries:
        equations[row] += number * point[column]
        triangles[column] += number * point[count + row]
    halved = [x if i == j else x // 2 for x, (_, i, j) in zip(triangles, program.places, strict=True)]
    grams = program.unpacked(point[:count])
    moments = program.unpacked(np.array(halved, dtype=object) >> _BITS)
    products = [gram @ moment for gram, moment in zip(grams, moments, strict=True)]
    parts = [np.array(equations, dtype=object), *((p + p.T)[np.tril_indices(len(p))] for p in products)]
    return grams, moments, _floats(np.concatenate(parts) >> _BITS)


def _jacobian(program: Program, grams: list[Array], moments: list[Array]) -> Array:
    height, count = program.matrix.shape
    jacobian = np.zeros((height + count, count + height))
    jacobian[:height, :count] = program.matrix * program.stretch
    of_functional = (program.matrix / program.stretch).T
    start = 0
    for gram, moment in zip(grams, moments, strict=True):
        end = start + triangle(len(gram))
        jacobian[height + start : height + end, start:end] = _anticommutator(moment)
        jacobian[height + start : height + end, count:] = _anticommutator(gram) @ of_functional[start:end]
        start = end
    return jacobian


def _anticommutator(matrix: Array) -> Array:
    """The map from X to M X + X M, on lower triangles."""
    rows, columns = np.tril_indices(len(matrix))
    position = np.zeros(matrix.shape, dtype=int)
    position[rows, columns] = np.arange(len(rows))
    position[columns, rows] = np.arange(len(rows))
    result = np.zeros((len(rows), len(rows)))
    images = np.arange(len(rows))[:, None]
    result[images, position[columns]] += matrix[rows]
    result[images, position[rows]] += matrix[columns]
    return result


def _spanning_rows(moment: Array, bits: int) -> list[list[int]]:
    """Independent rows of a moment matrix, which span the kernel of its Gram matrix."""
    upper, order = optional("scipy.linalg", FEATURE).qr(_floats(moment), mode="r", pivoting=True)
    chosen = order[abs(np.diag(upper)) > _LEAST_MOMENT]
    return [list(moment[k] >> (_BITS - bits)) for k in chosen]
