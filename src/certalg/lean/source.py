"""A certificate's values as certalg's own polynomials. Nothing here checks a claim."""

from itertools import combinations
from math import prod
from typing import Any

import flint

from certalg.algebra import Matrix, NumberField, Polynomial, Ring
from certalg.algebra.numberfields.field import field_of
from certalg.algebra.numberfields.radicals import square_root
from certalg.certificates import Certificate
from certalg.certificates.decoding import decode_ring
from certalg.errors import InputError
from certalg.verifier.arithmetic import laurent_polynomials as parsed
from certalg.verifier.document import Node, load
from certalg.verifier.syntax.polynomial_notation import read_matrix, read_polynomial
from certalg.verifier.syntax.ring_notation import read_ring

_SMALL_PRIMES = [number for number in range(2, 2000) if flint.fmpz(number).is_prime()]
_MOST_PRIMES = 12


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


def by_square_roots(field: NumberField) -> NumberField:
    """The same field with square roots of small integers as its generators, or else as it is."""
    minimal = field.minimal.numer()
    discriminant = minimal.discriminant() * minimal.leading_coefficient()
    # Only primes that divide the discriminant can divide an integer whose root is in the field.
    factors = [-1, *[prime for prime in _SMALL_PRIMES if discriminant % prime == 0][:_MOST_PRIMES]]
    split = [p for p in _SMALL_PRIMES[1:] if discriminant % p and _has_root(minimal, p)]
    roots = []
    for count in range(1, len(factors) + 1):
        for number in map(prod, combinations(factors, count)):
            _, root = square_root(number) if _is_square_modulo(number, split) else (None, None)
            if root is not None and field.find(root) is not None:
                roots.append(root)
    generated = field_of(roots)
    return generated if isinstance(generated, NumberField) and generated.degree == field.degree else field


def _has_root(polynomial: Any, prime: int) -> bool:
    return bool(flint.nmod_poly(polynomial, prime).roots())


def _is_square_modulo(number: int, primes: list[int]) -> bool:
    return all(pow(number, (prime - 1) // 2, prime) == 1 for prime in primes)
