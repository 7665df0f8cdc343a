"""Numbers as a certificate writes them: in strings, since they may have any length."""

import re

import flint

from ..arithmetic.number_fields import Gaussian, Rational
from ..document import Node
from ..refusals import TooLarge
from ..size_limits import MAX_MODULUS_BITS

_MOST_LEADING_ZEROS = 6  # more are hard to count
_RATIONAL = re.compile("(-?[0-9]+)(?:/([1-9][0-9]*))?")


def is_digits(text: str) -> bool:
    """Whether it is one or more of 0 to 9. FLINT's own reader would let more through."""
    return text.isascii() and text.encode().isdigit()  # ten times faster on bytes


def read_rational(node: Node) -> Rational:
    found = _RATIONAL.fullmatch(node.text())
    if not found:
        node.refuse('expected a rational number such as "-3/4"')
    numerator, denominator = found.groups(default="1")
    return flint.fmpq(flint.fmpz(numerator), flint.fmpz(denominator))


def read_positive(node: Node) -> Rational:
    number = read_rational(node)
    if number <= 0:
        node.refuse("expected a positive number")
    return number


def read_non_negative(node: Node) -> Rational:
    number = read_rational(node)
    if number < 0:
        node.refuse("expected a number that is not negative")
    return number


def read_integer(node: Node) -> int:
    number = read_rational(node)
    if number.denominator != 1:
        node.refuse("expected an integer")
    return int(number.numerator)


def read_gaussian(node: Node) -> Gaussian:
    real, imaginary = node.items(2)
    return flint.fmpq_poly([read_rational(real), read_rational(imaginary)])


def read_prime(node: Node) -> int:
    digits = node.text()
    if not is_digits(digits):
        node.refuse("expected a prime, in decimal digits")
    # The length comes first, because Python refuses to convert a very long string.
    if len(digits) > MAX_MODULUS_BITS or int(digits).bit_length() > MAX_MODULUS_BITS:
        raise TooLarge(f"{node.place}: more than {MAX_MODULUS_BITS} bits")
    prime = int(digits)
    if prime < 2 or not flint.fmpz(prime).is_prime():
        node.refuse(f"{prime} is not a prime")
    return prime


def decimal(number: Rational) -> str:
    """A rational number for a statement: as a decimal if that is exact."""
    places = next((places for places in range(40) if 10**places % number.denominator == 0), 0)
    if places == 0:
        return str(number)
    minus = "-" if number < 0 else ""
    digits = str(abs(number) * 10**places).zfill(places + 1)
    significant = digits.lstrip("0")
    if len(digits) - len(significant) > _MOST_LEADING_ZEROS:
        mantissa = f"{significant[0]}.{significant[1:]}".rstrip(".")
        return f"{minus}{mantissa}e-{places - len(significant) + 1}"
    return f"{minus}{digits[:-places]}.{digits[-places:]}"
