"""Polynomials, rows and matrices as a certificate writes them."""

import re

import flint

from ..arithmetic.laurent_polynomials import PRIMITIVE, WORD_BYTES, Polynomial, Ring
from ..arithmetic.matrix_algebra import Matrix, Row, analysis_matrix, synthesis_matrix
from ..arithmetic.parameter_conditions import Parameters
from ..arithmetic.sampling_lattices import Lattice
from ..arithmetic.term_orders import Exponents
from ..document import Node, quote
from ..refusals import TooLarge
from ..size_limits import MAX_DIGITS, MAX_DIMENSION, MAX_EXPONENT
from .number_notation import is_digits

_FRACTION = re.compile(r"\(([^()]*)\)/([0-9]+)")
_QUOTIENT = re.compile(r"\(([^()]*)\)/\(([^()]*)\)")
_POWER = re.compile(r"([^^]+)(?:\^(-?[0-9]+))?")


def read_polynomial(node: Node, ring: Ring) -> Polynomial:
    """Read "3*x^2*y^-1 - x + 1", or such a sum as "(sum)/7"."""
    text = node.text()
    if text == "0":
        return ring.zero
    if ring.parameters:
        return _read_with_parameters(node, ring, ring.parameters)
    denominator = flint.fmpz(1)
    if fraction := _FRACTION.fullmatch(text):
        text = fraction[1]
        denominator = flint.fmpz(fraction[2])
        in_field = denominator % ring.modulus if ring.modulus else denominator
        if in_field == 0:
            node.refuse("the denominator is zero in the field")
    words = _signs_and_terms(node, text)
    polynomial = ring.from_integers(_read_terms(node, ring, words), denominator)
    if not ring.modulus:
        # The text gives an estimate of memory at no cost.
        coefficient_bytes = len(text) // len(words) + denominator.bit_length() // 8
        polynomial.term_bytes = WORD_BYTES + len(ring.flat_variables) + coefficient_bytes
    return polynomial


def _read_with_parameters(node: Node, ring: Ring, parameters: Parameters) -> Polynomial:
    """Read the parameters as more variables. There may also be a denominator in them: "(sum)/(sum)"."""
    quotient = _QUOTIENT.fullmatch(node.text())
    top_text, bottom_text = quotient.groups() if quotient else (node.text(), "1")
    top = read_polynomial(Node(top_text, node.place), ring.with_parameters_as_variables)
    bottom = read_polynomial(Node(bottom_text, node.place), ring.with_parameters_as_variables)
    count = len(ring.variables)
    if any(top.shift[count:]) or any(bottom.shift):
        node.refuse("a parameter, or anything in a denominator, has a negative power")
    if not bottom or any(bottom.degrees()[:count]):
        node.refuse("the denominator is zero, or holds a variable")
    context = ring.context
    top_body, bottom_body = (context.renamed(part.body) for part in (top, bottom))
    body = context.reduced(top_body, bottom_body)
    parameters.need_one_of([context.reduced(body.bottom, context.one)])
    return ring.from_body(body, top.shift[:count])


def _signs_and_terms(node: Node, text: str) -> list[str]:
    """The words of a sum: a sign, a term, a sign, a term, and so on."""
    first_sign = "-" if text.startswith("-") else "+"
    words = [first_sign, *text.removeprefix("-").split(" ")]
    ends_in_a_term = len(words) % 2 == 0
    has_signs_between = set(words[::2]) <= {"+", "-"}
    if not (ends_in_a_term and has_signs_between):
        node.refuse(f"{quote(text)} is not a sum of terms with ' + ' or ' - ' between them")
    return words


def _read_terms(node: Node, ring: Ring, words: list[str]) -> dict[Exponents, flint.fmpz]:
    """A term is digits, or powers, or digits*powers. Terms with one monomial add up."""
    terms: dict[Exponents, flint.fmpz] = {}
    known = ring.known_monomials
    for sign, term in zip(words[::2], words[1::2], strict=True):
        digits, _, powers = term.partition("*")
        if not is_digits(digits):
            digits = "1"
            powers = term
        if term == digits:
            exponents = ring.flat_origin
        elif powers in known:
            exponents = known[powers]
        else:
            exponents = known[powers] = _read_powers(node, ring, powers)
        number = flint.fmpz(digits if sign == "+" else "-" + digits)
        terms[exponents] = terms[exponents] + number if exponents in terms else number
    return terms


def _read_powers(node: Node, ring: Ring, text: str) -> Exponents:
    """The flat exponents of a product such as "x^2*y"."""
    exponents = list(ring.flat_origin)
    for factor in text.split("*"):
        if factor not in ring.known_powers:
            ring.known_powers[factor] = _read_power(node, ring, factor)
        variable, exponent = ring.known_powers[factor]
        exponents[variable] += exponent
        if not -MAX_EXPONENT <= exponents[variable] <= MAX_EXPONENT:
            raise TooLarge(f"{node.place}: an exponent is larger than {MAX_EXPONENT}")
    if ring.field and not 0 <= exponents[-1] < ring.field_degree:
        node.refuse(f"a power of {PRIMITIVE} is negative, or not below the degree of the field")
    return tuple(exponents)


def _read_power(node: Node, ring: Ring, text: str) -> tuple[int, int]:
    """The variable and the exponent of "x^2" or "x"."""
    power = _POWER.fullmatch(text)
    if not power or power[1] not in ring.flat_variables:
        node.refuse(f"{quote(text)} is not a power of a variable of {ring}")
    name, digits = power.groups(default="1")
    if len(digits) > MAX_DIGITS or abs(int(digits)) > MAX_EXPONENT:
        raise TooLarge(f"{node.place}: an exponent is larger than {MAX_EXPONENT}")
    if digits.startswith("-") and not ring.laurent:
        node.refuse(f"the negative power {quote(text)} is not in {ring}")
    return ring.flat_variables.index(name), int(digits)


def read_monomial(node: Node, ring: Ring) -> Exponents:
    terms = read_polynomial(node, ring).terms()
    if list(terms.values()) != [1]:
        node.refuse("expected a monomial")
    (monomial,) = terms
    return monomial


def read_substitution(node: Node, ring: Ring) -> list[Exponents]:
    """A monomial for each variable."""
    return [read_monomial(item, ring) for item in node.items(len(ring.variables))]


def read_row(node: Node, ring: Ring, length: int | None = None) -> Row:
    return [read_polynomial(item, ring) for item in node.items(length)]


def read_matrix(node: Node, ring: Ring, *, height: int | None = None, width: int | None = None) -> Matrix:
    """A matrix, which must have the height and the width that are given."""
    is_bank = node.has("analysis") or node.has("synthesis")
    if ring.sampling and is_bank:
        matrix = _read_bank(node, ring, ring.sampling)
        has_height = height is None or matrix.height == height
        has_width = width is None or matrix.columns == width
        if not (has_height and has_width):
            node.refuse(f"the {matrix} matrix of these filters has the wrong shape")
        return matrix
    columns_node, rows_node = node.fields("columns", "rows")
    columns = columns_node.integer()
    rows = rows_node.items(height)
    if max(columns, len(rows)) > MAX_DIMENSION:
        raise TooLarge(f"{node.place}: more than {MAX_DIMENSION} rows or columns")
    if width is not None and columns != width:
        columns_node.refuse(f"expected {width}, found {columns}")
    return Matrix(ring, [read_row(row, ring, columns) for row in rows], columns)


def read_square(node: Node, ring: Ring, size: int) -> Matrix:
    return read_matrix(node, ring, height=size, width=size)


def read_any_square(node: Node, ring: Ring) -> Matrix:
    matrix = read_matrix(node, ring)
    if matrix.height != matrix.columns:
        node.refuse("expected a square matrix")
    return matrix


def _read_bank(node: Node, ring: Ring, lattice: Lattice) -> Matrix:
    """The polyphase matrix of a list of filters. See proofs/banks.md."""
    if node.has("analysis"):
        return analysis_matrix(ring, lattice, read_row(node.sole_field("analysis"), ring))
    return synthesis_matrix(ring, lattice, read_row(node.sole_field("synthesis"), ring))
