"""Rings, polynomials and matrices as a certificate writes them."""

import re
from typing import Any

import flint

from ..arithmetic.laurent_polynomials import PRIMITIVE, Exponents, Polynomial, Ring
from ..arithmetic.matrix_algebra import Matrix, Row, polyphase
from ..arithmetic.number_fields import NumberField
from ..arithmetic.sampling_lattices import Lattice
from ..document import Node, quote
from ..names import fault_in_names
from ..refusals import TooLarge
from ..size_limits import (
    MAX_DIMENSION,
    MAX_EXPONENT,
    MAX_FIELD_DEGREE,
    MAX_MODULUS_BITS,
    MAX_NAME_LENGTH,
    MAX_VARIABLES,
)

_DIGITS = re.compile("[0-9]+")
_FRACTION = re.compile(r"\(([^()]*)\)/([0-9]+)")
_RATIONAL = re.compile("(-?[0-9]+)(?:/([1-9][0-9]*))?")
_POWER = re.compile(r"([^^]+)(?:\^(-?[0-9]+))?")


def read_ring(node: Node) -> Ring:
    field, variables, laurent, *sampling = node.fields(
        "field", "variables", "laurent", *node.present("sampling")
    )
    kind = field.field("type").choice(("QQ", "GF", "algebraic"))
    modulus = read_prime(field.fields("type", "modulus")[1]) if kind == "GF" else 0
    if kind == "QQ":
        field.fields("type")
    names = [item.text() for item in variables.items()]
    if len(names) > MAX_VARIABLES:
        raise TooLarge(f"{variables.place}: more than {MAX_VARIABLES} variables")
    for name in names:
        if not (name.isidentifier() and name[0].isalpha() and len(name) <= MAX_NAME_LENGTH):
            variables.refuse(f"{quote(name)} is not a variable name")
    if len(set(names)) != len(names):
        variables.refuse("a name is listed twice")
    if fault := fault_in_names(names):
        variables.refuse(fault)
    ring = Ring(modulus, names, laurent.boolean(), _read_number_field(field) if kind == "algebraic" else None)
    ring.sampling = read_lattice(sampling[0], ring) if sampling else None
    return ring


def read_lattice(node: Node, ring: Ring) -> Lattice:
    size = len(ring.variables)
    rows = [list(map(read_integer, row.items(size))) for row in node.items(size)]
    if not (
        ring.laurent
        and rows
        and all(abs(a) <= MAX_EXPONENT for row in rows for a in row)
        and flint.fmpz_mat(rows).det()
    ):
        node.refuse("expected a non-singular matrix of small integers, and a Laurent ring")
    return Lattice(rows)


def _read_number_field(node: Node) -> NumberField:
    _, minimal, centre, radius, conjugate = node.fields("type", "minimal", "centre", "radius", "conjugate")
    dense = []
    for part in (minimal, conjugate):
        terms = read_polynomial(part, Ring(0, [PRIMITIVE], False)).terms()
        if max(terms, default=(0,))[0] > MAX_FIELD_DEGREE:
            raise TooLarge(f"{part.place}: the degree is above {MAX_FIELD_DEGREE}")
        dense.append(flint.fmpq_poly([terms.get((k,), 0) for k in range(MAX_FIELD_DEGREE + 1)]))
    if dense[0].degree() < 1:
        minimal.refuse("expected a polynomial of degree 1 or more")
    return NumberField(dense[0], read_gaussian(centre), read_positive(radius), dense[1])


def read_rational(node: Node) -> Any:
    found = _RATIONAL.fullmatch(node.text())
    if not found:
        node.refuse('expected a rational number such as "-3/4"')
    return flint.fmpq(flint.fmpz(found[1]), flint.fmpz(found[2] or 1))


def read_positive(node: Node) -> Any:
    if (number := read_rational(node)) <= 0:
        node.refuse("expected a positive number")
    return number


def read_integer(node: Node) -> int:
    if (number := read_rational(node)).q != 1:
        node.refuse("expected an integer")
    return int(number.p)


def read_gaussian(node: Node) -> Any:
    return flint.fmpq_poly([read_rational(part) for part in node.items(2)])


def read_prime(node: Node) -> int:
    if not _DIGITS.fullmatch(node.text()):
        node.refuse("expected a prime, in decimal digits")
    if len(node.text()) > MAX_MODULUS_BITS or int(node.text()).bit_length() > MAX_MODULUS_BITS:
        raise TooLarge(f"{node.place}: more than {MAX_MODULUS_BITS} bits")
    prime = int(node.text())
    if prime < 2 or not flint.fmpz(prime).is_prime():
        node.refuse(f"{prime} is not a prime")
    return prime


def read_matrix(node: Node, ring: Ring, height: int | None = None, width: int | None = None) -> Matrix:
    if ring.sampling and (role := node.present("analysis", "synthesis")):
        (filters,), is_analysis = node.fields(role[0]), role[0] == "analysis"
        bank = polyphase(
            ring, ring.sampling, read_row(filters, ring, len(filters.items())), -1 if is_analysis else 1
        )
        bank = bank if is_analysis else bank.transpose()
        if height not in (None, len(bank.rows)) or width not in (None, bank.columns):
            node.refuse(f"the {bank} matrix of these filters has the wrong shape")
        return bank
    columns, rows = node.fields("columns", "rows")
    if max(columns.integer(), len(rows.items(height))) > MAX_DIMENSION:
        raise TooLarge(f"{node.place}: more than {MAX_DIMENSION} rows or columns")
    if width is not None and columns.value != width:
        columns.refuse(f"expected {width}, found {columns.value}")
    return Matrix(ring, [read_row(row, ring, columns.value) for row in rows.items()], columns.value)


def read_row(node: Node, ring: Ring, length: int) -> Row:
    return [read_polynomial(item, ring) for item in node.items(length)]


def read_polynomial(node: Node, ring: Ring) -> Polynomial:
    """Read "3*x^2*y^-1 - x + 1", or such a sum as "(sum)/7"."""
    text, denominator = node.text(), flint.fmpz(1)
    if text == "0":
        return ring.zero
    if fraction := _FRACTION.fullmatch(text):
        text, denominator = fraction[1], flint.fmpz(fraction[2])
        if (denominator % ring.modulus if ring.modulus else denominator) == 0:
            node.refuse("the denominator is zero in the field")
    words = (["-", *text[1:].split(" ")]) if text.startswith("-") else ["+", *text.split(" ")]
    if len(words) % 2 or not set(words[::2]) <= {"+", "-"}:
        node.refuse(f"{quote(text)} is not a sum of terms with ' + ' or ' - ' between them")
    terms: dict[Exponents, flint.fmpz] = {}
    for sign, term in zip(words[::2], words[1::2], strict=True):
        digits, star, powers = term.partition("*")
        if not _DIGITS.fullmatch(digits):
            digits, star, powers = "1", "*", term
        if (exponents := ring.monomials.get(star + powers)) is None:
            exponents = ring.monomials[star + powers] = _read_powers(
                node, ring, powers.split("*") if star else []
            )
        size = flint.fmpz(digits if sign == "+" else sign + digits)
        terms[exponents] = terms[exponents] + size if exponents in terms else size
    polynomial = ring.polynomial(terms, denominator)
    if not ring.modulus:  # the text gives the mean size at no cost
        polynomial.term_bytes = 8 + len(ring.names) + len(text) // len(words) + denominator.bit_length() // 8
    return polynomial


def read_monomial(node: Node, ring: Ring) -> Exponents:
    terms = read_polynomial(node, ring).terms()
    if list(terms.values()) != [1]:
        node.refuse("expected a monomial")
    return next(iter(terms))


def _read_powers(node: Node, ring: Ring, factors: list[str]) -> Exponents:
    exponents = list(ring.flat_origin)
    for factor in factors:
        power = _POWER.fullmatch(factor)
        if not power or power[1] not in ring.names:
            node.refuse(f"{quote(factor)} is not a power of a variable of {ring}")
        index, digits = ring.names.index(power[1]), power[2] or "1"
        if len(digits) > 18 or abs(exponents[index] + int(digits)) > MAX_EXPONENT:
            raise TooLarge(f"{node.place}: an exponent is larger than {MAX_EXPONENT}")
        if digits[0] == "-" and not ring.laurent:
            node.refuse(f"the negative power {quote(factor)} is not in {ring}")
        exponents[index] += int(digits)
    if ring.field and not 0 <= exponents[-1] < ring.field_degree:
        node.refuse(f"a power of {PRIMITIVE} is negative, or not below the degree of the field")
    return tuple(exponents)
