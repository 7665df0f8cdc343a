"""Values from a certificate that the verifier has accepted."""

from typing import Any

from certalg.algebra import QQ, Matrix, PrimeField, Ring
from certalg.formats import read_matrix


def decode_ring(ring: dict[str, Any]) -> Ring:
    field = ring["field"]
    return Ring(
        ring["variables"], QQ if field["type"] == "QQ" else PrimeField(int(field["modulus"])), ring["laurent"]
    )


def decode_matrix(matrix: dict[str, Any], ring: Ring) -> Matrix:
    if not (matrix["rows"] and matrix["columns"]):
        return Matrix(ring, matrix["rows"], matrix["columns"])
    return read_matrix(matrix["rows"], variables=ring.variables, field=ring.field, laurent=ring.laurent)
