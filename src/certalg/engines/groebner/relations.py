"""The relations among rows, from a basis that eliminates the rows themselves."""

from typing import Any

from certalg.algebra import Matrix, PrimeField
from certalg.algebra.fields import common_denominator
from certalg.engines.groebner.history import Derivation
from certalg.engines.groebner.module_basis import ModuleBasis
from certalg.engines.groebner.packing import Row
from certalg.engines.linear.macaulay import row_degree
from certalg.engines.polynomial.clearing import cleared_rows
from certalg.engines.polynomial.modular_images import matrix_modulo
from certalg.errors import Rejected
from certalg.isolation import report


def syzygy_basis(generators: Matrix, screening_field: PrimeField | None) -> tuple[ModuleBasis, Matrix]:
    """A basis of [generators | I] that eliminates the first block, and the syzygies in it."""
    ring, (count, split) = generators.ring, generators.shape
    rows = [(*row, *unit) for row, unit in zip(generators, Matrix.identity(ring, count), strict=True)]
    basis = ModuleBasis.of_cleared_rows(Matrix(ring, rows, split + count), screening_field, split)
    return basis, Matrix(ring, [row[split:] for row in basis.rows() if not any(row[:split])], count)


def without_redundancy(rows: Matrix, screening_field: PrimeField | None) -> Matrix:
    """Generators of the same module, in primitive form, of which none can be dropped."""
    report("Dropping redundant generators")
    cleared = Matrix(rows.ring, map(_primitive, cleared_rows(rows)[0]), rows.shape[1])
    images = cleared if screening_field is None else matrix_modulo(cleared, screening_field)

    def basis_of(indices: list[int]) -> ModuleBasis:
        return ModuleBasis.of(
            Matrix(images.ring, [images[i] for i in indices], rows.shape[1]), screening_field
        )

    kept: list[int] = []
    basis = basis_of(kept)
    for index in sorted(range(len(rows)), key=lambda i: (row_degree(cleared[i]), sum(map(len, cleared[i])))):
        if basis.express(images[index]) is None:
            kept.append(index)
            basis = basis_of(kept)
    for index in kept[-2::-1]:
        others = [other for other in kept if other != index]
        if basis_of(others).express(images[index]) is not None:
            kept = others
    return Matrix(rows.ring, [cleared[index] for index in kept], rows.shape[1])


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
    basis = ModuleBasis.of_cleared_rows(generators, screening_field)
    origins = [basis.express(row) for row in rows]
    if None in origins and generators.ring.laurent:
        basis = basis.inverting(generators.ring.one, screening_field)
        origins = [basis.express(row) for row in rows]
    if None in origins:
        raise Rejected("a generator that was dropped is needed")
    return basis.derivation([origin for origin in origins if origin])


def _primitive(row: Row) -> Row:
    """A monic row over QQ, scaled to coprime integers."""
    scale = common_denominator([c for entry in row for c in entry.raw.coeffs()])
    return tuple(entry * scale for entry in row)
