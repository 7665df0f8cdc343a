"""The relations among rows, from a basis that eliminates the rows themselves."""

import random
from collections.abc import Iterable
from itertools import groupby
from typing import Any

from certalg.algebra import Matrix, PrimeField
from certalg.engines.groebner.history import Derivation
from certalg.engines.groebner.membership import derive
from certalg.engines.groebner.module_basis import ModuleBasis
from certalg.engines.groebner.packing import Row
from certalg.engines.linear.echelon import echelon, scalar_matrix, sparse_columns
from certalg.engines.linear.macaulay import row_degree
from certalg.engines.polynomial.clearing import cleared_rows
from certalg.engines.polynomial.modular_images import matrix_modulo
from certalg.errors import Rejected
from certalg.isolation import report


def preimage(
    images: Matrix, sources: Matrix, module: Iterable[Row], screening_field: PrimeField | None
) -> tuple[ModuleBasis, Matrix]:
    """A basis of [images, sources; module, 0], and the right parts of its rows whose left part is zero."""
    ring = images.ring
    left = images.shape[1]
    right = sources.shape[1]
    rows = [(*image, *source) for image, source in zip(images, sources, strict=True)]
    rows += [(*row, *[ring.zero] * right) for row in module]
    basis = ModuleBasis.of_cleared_rows(Matrix(ring, rows, left + right), screening_field, left)
    return basis, Matrix(ring, [row[left:] for row in basis.rows() if not any(row[:left])], right)


def syzygy_basis(generators: Matrix, screening_field: PrimeField | None) -> tuple[ModuleBasis, Matrix]:
    """A basis of [generators | I] that eliminates the first block, and the syzygies in it."""
    return preimage(generators, Matrix.identity(generators.ring, len(generators)), (), screening_field)


def kernel_generators(matrix: Matrix, screening_field: PrimeField | None) -> Matrix:
    return without_redundancy(syzygy_basis(matrix, screening_field)[1], screening_field)


def without_redundancy(rows: Matrix, screening_field: PrimeField | None) -> Matrix:
    """Generators of the same module, in primitive form, of which none can be dropped."""
    report("Dropping redundant generators")
    cleared = Matrix(rows.ring, map(_primitive, cleared_rows(rows)[0]), rows.shape[1])
    images = cleared if screening_field is None else matrix_modulo(cleared, screening_field)
    order = sorted(range(len(rows)), key=lambda i: (row_degree(cleared[i]), sum(map(len, cleared[i]))))
    order = [index for index in order if any(cleared[index])]
    degrees = None if rows.ring.laurent else _graded_degrees(cleared)
    if degrees is None:
        kept = _needed_rows(images, order, screening_field)
    else:
        kept = _needed_graded_rows(images, order, degrees, screening_field)
    return cleared.submatrix([index for index in order if index in kept])


def _needed_rows(rows: Matrix, order: list[int], screening_field: PrimeField | None) -> list[int]:
    """Keep each row that the earlier ones miss, then drop those that the later ones made redundant."""

    def basis_of(indices: list[int]) -> ModuleBasis:
        return ModuleBasis.of(rows.submatrix(indices), screening_field)

    kept: list[int] = []
    basis = None
    for index in order:
        basis = basis or basis_of(kept)
        if basis.express(rows[index]) is None:
            kept.append(index)
            basis = None
    if _are_independent(rows.submatrix(kept)):
        return kept
    for index in kept[-2::-1]:
        others = [other for other in kept if other != index]
        if basis_of(others).express(rows[index]) is not None:
            kept = others
    return kept


def _are_independent(rows: Matrix) -> bool:
    """Whether one point shows that the rows have no relation at all."""
    ring = rows.ring
    if len(rows) > rows.shape[1] or not isinstance(ring.field, PrimeField) or not ring.variables:
        return False
    generator = random.Random(0)
    point = [generator.randrange(ring.field.modulus) for _ in ring.variables]
    values = [[f.raw(*point) for f in row] for row in cleared_rows(rows)[0]]
    return len(echelon(scalar_matrix(ring.field, values, rows.shape[1]))[1]) == len(rows)


def _needed_graded_rows(
    rows: Matrix, order: list[int], degrees: dict[int, int], screening_field: PrimeField | None
) -> list[int]:
    """In each degree, the rows that are linearly independent modulo those of lower degree."""
    kept: list[int] = []
    basis = None
    for _, group in groupby(sorted(order, key=degrees.__getitem__), key=degrees.__getitem__):
        indices = list(group)
        basis = basis or ModuleBasis.of(rows.submatrix(kept), screening_field)
        remainders = [basis.normal_form(rows[index]) for index in indices]
        if any(map(any, remainders)):
            terms = (
                [((j, e), c) for j, f in enumerate(row) for e, c in f.scalar_terms()] for row in remainders
            )
            kept += [indices[pivot] for pivot in echelon(sparse_columns(rows.ring.field, terms))[1]]
            basis = None
    return kept


def _graded_degrees(rows: Matrix) -> dict[int, int] | None:
    """The degrees of the non-zero rows, if some degrees of the columns make them all homogeneous."""
    waiting: dict[int, dict[int, int]] = {}
    for index, row in enumerate(rows):
        if any(sum(e) != f.degree() for f in row for e, _ in f.scalar_terms()):
            return None
        if any(row):
            waiting[index] = {column: f.degree() for column, f in enumerate(row) if f}
    shifts: dict[int, int] = {}
    degrees = {}
    while waiting:
        # A row that shares no column with the settled ones may have any degree.
        linked = (index for index, entries in waiting.items() if not shifts.keys().isdisjoint(entries))
        index = next(linked, next(iter(waiting)))
        entries = waiting.pop(index)
        degree = next((own + shifts[column] for column, own in entries.items() if column in shifts), 0)
        for column, own in entries.items():
            if shifts.setdefault(column, degree - own) != degree - own:
                return None
        degrees[index] = degree
    return degrees


def syzygy_evidence(
    basis: ModuleBasis, found: Matrix, rows: Matrix, screening_field: PrimeField | None
) -> dict[str, Any]:
    """That `rows` generate all syzygies, from the two results of `syzygy_basis`."""
    return {
        "method": "elimination",
        "order": basis.order,
        "basis": basis.rows(),
        "derivation": _derive(rows, found, screening_field).evidence(),
    }


def _derive(generators: Matrix, rows: Matrix, screening_field: PrimeField | None) -> Derivation:
    if len(generators) == len(rows) and not generators.ring.laurent:
        # Nothing was dropped, so each row is a multiple of a generator, and no basis is needed.
        derivation = ModuleBasis.unfinished(generators).derivation_of(rows)
        if isinstance(derivation, Derivation):
            return derivation
    derivation, _ = derive(generators, rows, screening_field)
    if isinstance(derivation, int):
        raise Rejected("a generator that was dropped is needed")
    return derivation


def _primitive(row: Row) -> Row:
    """A monic row over QQ, scaled to coprime integers."""
    scale = row[0].ring.field.clearing_factor([c for entry in row for c in entry.raw.coeffs()])
    return tuple(entry * scale for entry in row)
