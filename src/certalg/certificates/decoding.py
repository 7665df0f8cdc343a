"""Values from a certificate that the verifier has accepted."""

import re
from typing import Any

from certalg.algebra import FunctionField, Matrix, Ring
from certalg.certificates.encoding import PRIMITIVE
from certalg.formats import read_matrix, read_polynomial

_PRIMITIVE = re.compile(rf"\b{PRIMITIVE}\b")


def decode_ring(ring: dict[str, Any]) -> Ring:
    field = ring["field"]
    if field["type"] == "algebraic":
        return Ring(ring["variables"], f"QQ({_root(field)})", ring["laurent"])
    if field["type"] == "functions":
        return Ring(ring["variables"], FunctionField(field["parameters"]), ring["laurent"])
    return Ring(
        ring["variables"], "QQ" if field["type"] == "QQ" else f"GF({field['modulus']})", ring["laurent"]
    )


def decode_matrix(matrix: dict[str, Any], ring: Ring) -> Matrix:
    if not (matrix["rows"] and matrix["columns"]):
        return Matrix(ring, matrix["rows"], matrix["columns"])
    root = str(getattr(ring.field, "primitive", ""))
    rows = [[_PRIMITIVE.sub(root, entry) for entry in row] for row in matrix["rows"]]
    return read_matrix(rows, variables=ring.variables, field=ring.field, laurent=ring.laurent)


def _root(field: dict[str, Any]) -> str:
    real, imaginary = field["centre"]
    return f"root({read_polynomial(field['minimal'].replace(PRIMITIVE, 't'))}, {real} + {imaginary}*I)"
