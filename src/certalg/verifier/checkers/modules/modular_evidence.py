"""A derivation modulo a prime, which is enough for a homogeneous ideal over QQ.

See "A derivation modulo a prime" in proofs/groebner.md.
"""

from ...arithmetic.laurent_polynomials import Ring
from ...arithmetic.matrix_algebra import Matrix, cleared, column_matrix
from ...arithmetic.term_orders import Term
from ...document import Node
from ...refusals import require
from ...syntax.number_notation import read_prime
from .derivation_evidence import derived_rows
from .packed_rows import Packing


def check_modular_leads(
    modulus: Node, derivation: Node, generators: Matrix, packing: Packing, leads: list[Term]
) -> None:
    """Modulo the prime, the ideal of the generators has an element with each of these leading terms."""
    for index, (generator,) in enumerate(generators.rows):
        is_homogeneous = len(set(map(sum, generator.terms()))) <= 1
        require("modular.homogeneous", is_homogeneous, f"generator {index} is not homogeneous")
    ring = Ring(generators.ring.variables, modulus=read_prime(modulus), laurent=False)
    images = column_matrix(ring, [ring.from_integers(*cleared(row)) for row in generators.rows])
    found = {packing.lead(row) for row in derived_rows(derivation, images, len(leads)) if any(row)}
    require("modular.leads", found >= set(leads), "a leading term is not reached modulo the prime")
