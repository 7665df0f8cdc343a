"""The parser's fast path: one regular expression reads a whole term such as `-3/2*x^2*y^-1`.

It accepts only what cannot be ambiguous, and leaves the rest, and every error, to the parser.
"""

import re

import flint

from certalg.algebra.limits import MAX_NAME_LENGTH, MAX_VARIABLES
from certalg.algebra.syntax.entries import Integer, Power, Term, Usage
from certalg.algebra.syntax.input_limits import MAX_DIGITS
from certalg.algebra.syntax.places import Place

_DIGITS = f"[0-9]{{1,{MAX_DIGITS}}}+"
_EXPONENT = "-?[0-9]{1,6}+"
_POWER = (
    rf"(?!I\b)[A-Za-z][A-Za-z0-9_]{{0,{MAX_NAME_LENGTH - 1}}}+(?:(?:\^|\*\*)(?:{_EXPONENT}|\({_EXPONENT}\)))?"
)
_END = r"(?=\s*+(?:[-+)=]|\Z))"
_TERM = re.compile(
    rf"""\s*+(?P<sign>[-+]?+)\s*+(?=[0-9A-Za-z(])
    (?: (?P<whole>{_DIGITS}) (?:[ ]?\*[ ]?(?=[A-Za-z]) | (?![eEij])(?=[A-Za-z]) | {_END})
      | (?P<fraction>{_DIGITS}/{_DIGITS} | [0-9]{{1,99}}+\.[0-9]{{1,99}}+ | \(-?{_DIGITS}(?:/{_DIGITS})?\))
        (?:[ ]?\*[ ]?(?=[A-Za-z]) | {_END})
    )?
    (?: (?P<monomial>{_POWER}(?:[ ]?\*[ ]?{_POWER}){{0,{MAX_VARIABLES}}})
        (?(fraction)|(?:/(?P<divisor>{_DIGITS}))?) )?
    {_END}""",
    re.VERBOSE,
)
_SHORT = 600  # Python's int may be set to refuse strings of more than 640 digits


class PlainTerms:
    def __init__(self, usage: Usage) -> None:
        self._usage = usage
        self._powers: dict[str, Power] = {}

    def read(self, text: str, position: int, place: Place, terms: list[Term]) -> int:
        """Append the plain terms that follow `position`, and return the offset after them."""
        power_of = self._powers.__getitem__
        denominator: Integer
        powers: tuple[Power, ...]
        while found := _TERM.match(text, position):
            sign, whole, fraction, monomial, divisor = found.groups()
            numerator, denominator, offset = integer(whole) if whole else 1, 1, position
            if fraction:
                numerator, denominator = _fraction(fraction)
                offset = found.start("fraction") + fraction.find("/") + 1
            elif divisor:
                denominator, offset = integer(divisor), found.start("divisor")
            powers = ()
            if monomial:
                spellings = monomial.replace("**", "^^").split("*")
                try:
                    powers = tuple(map(power_of, spellings))
                except KeyError:
                    self._learn(spellings, place.after(found.start("monomial")))
                    powers = tuple(map(power_of, spellings))
            terms.append((offset, -numerator if sign == "-" else numerator, denominator, powers))
            position = found.end()
        return position

    def _learn(self, spellings: list[str], place: Place) -> None:
        offset = 0
        for spelling in spellings:
            if spelling not in self._powers:
                name, _, written = spelling.strip().partition("^")
                exponent = int(written.strip("^()") or 1)
                here = place.after(offset + spelling.startswith(" "))
                self._usage.note_typed(name, here)
                if exponent < 0:
                    self._usage.note_negative_power(here, name)
                self._powers[spelling] = name, exponent
            offset += len(spelling) + 1


def integer(digits: str) -> Integer:
    """The value of a string already matched as ASCII digits, perhaps after a minus sign."""
    return int(digits) if len(digits) <= _SHORT else flint.fmpz(digits)


def _fraction(written: str) -> tuple[Integer, Integer]:
    whole, point, decimals = written.partition(".")
    if point:
        # In lowest terms, since 0.5 exists modulo 5.
        value = flint.fmpq(int(whole + decimals), 10 ** len(decimals))
        return int(value.p), int(value.q)
    numerator, _, denominator = written.strip("()").partition("/")
    return integer(numerator), integer(denominator or "1")
