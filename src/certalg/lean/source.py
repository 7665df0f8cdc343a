"""A certificate's values as certalg's own polynomials. Nothing here checks a claim."""

from typing import Any

from certalg.algebra import Matrix, NumberField, Polynomial, Ring
from certalg.certificates import Certificate
from certalg.certificates.decoding import decode_ring
from certalg.errors import InputError
from certalg.lean.square_root_fields import by_square_roots
from certalg.verifier.arithmetic import laurent_polynomials as parsed
from certalg.verifier.document import Node, load
from certalg.verifier.syntax.polynomial_notation import read_matrix, read_polynomial
from certalg.verifier.syntax.ring_notation import read_ring


class Source:
    """The parts of a certificate, and the means to read them."""

    def __init__(self, certificate: Certificate) -> None:
        document = load(certificate.data)
        self.kind = document.field("kind").text()
        self.holds = document.field("holds").boolean()
        self.problem = document.field("problem")
        self.answer = document.field("answer")
        self.evidence = document.field("evidence")
        self.stated_ring = read_ring(document.field("ring"))
        if self.stated_ring.parameters:
            raise InputError("a certificate with parameters in its field cannot be exported to Lean")
        self.ring = decode_ring(document.field("ring").value)
        self.primitive: Any = None  # the element that the certificate calls _a
        if isinstance(field := self.ring.field, NumberField):
            generated = by_square_roots(field)
            self.primitive = generated.scalar_of_radical(field.primitive)
            self.ring = self.ring.changed(field=generated)
        elif self.stated_ring.field:  # of degree one, which is QQ
            constant, slope = self.stated_ring.field.minimal.coeffs()
            self.primitive = -constant / slope

    def polynomial(self, node: Node, stated_ring: parsed.Ring | None = None) -> Polynomial:
        """Evidence may be in another ring than the certificate's."""
        return self.converted(read_polynomial(node, stated_ring or self.stated_ring))

    def row(self, node: Node, stated_ring: parsed.Ring | None = None) -> list[Polynomial]:
        return [self.polynomial(item, stated_ring) for item in node.items()]

    def matrix(self, node: Node) -> Matrix:
        """For a list of filters, its polyphase matrix."""
        matrix = read_matrix(node, self.stated_ring)
        if not (matrix.height and matrix.columns):
            raise InputError(f"{node.place} has no rows or no columns, and cannot be exported to Lean")
        return Matrix(self.ring, [map(self.converted, row) for row in matrix.rows])

    def converted(self, polynomial: parsed.Polynomial) -> Polynomial:
        names = polynomial.ring.flat_variables
        has_primitive = parsed.PRIMITIVE in names
        count = len(names) - 1 if has_primitive else len(names)
        field = self.ring.field
        terms: dict[tuple[int, ...], Any] = {}
        for exponents, number in polynomial.flat_terms.items():
            scalar = field.scalar(number)
            if has_primitive:
                scalar = scalar * self.primitive ** exponents[-1]
            monomial = exponents[:count]
            terms[monomial] = terms[monomial] + scalar if monomial in terms else scalar
        return Ring.unchecked(names[:count], field, polynomial.ring.laurent).from_scalars(terms)
