"""Spellings that mean one thing in Singular and another in ordinary notation."""

import re

from certalg.algebra.syntax.entries import Usage
from certalg.algebra.syntax.parameter_names import parameters_of
from certalg.algebra.syntax.places import Place, excerpt
from certalg.errors import warn_of_reading

_DECLARATION = re.compile(r"(?:ideal|module|vector|poly|matrix)\s++\w++\s*+[=\[]")
_POWER = r"\s*+(?:\^|\*\*)\s*+"
# Singular reads `2x` and `2/3` as single words, before any operator.
_WORD_AS_OPERAND = re.compile(
    rf"""(?<![\w.^])(?<!\*\*)(?:
        (?!1[A-Za-z])(?P<number>[0-9]++)(?P<name>(?![eE][0-9])[A-Za-z]\w*+){_POWER}(?P<exponent>[0-9]++)
      | (?P<numerator>[0-9]++)/(?P<denominator>[0-9]++){_POWER}(?P<power>[0-9]++)
      | (?<=/)(?P<divisor>[0-9]++/[0-9]++))""",
    re.VERBOSE,
)
_NUMBER_IN_WORD = re.compile(r"[0-9][A-Za-z/]")  # a much quicker search, which most texts fail
_SPACED_FRACTION = re.compile(r"(?<![\w.^/])(?<!\*\*)([0-9]++)(?: ++/ *+|/ ++)([0-9]++)(?![\w.])")
_VARIABLE_DIVISOR = re.compile(r"/\s*+(?:\([-+*^0-9\s]*+)?(?!sqrt|cbrt|root|I\b)[A-Za-z]")
_SHORT_MONOMIAL = re.compile(r"(?:[a-z](?:[2-9][0-9]*+|1[0-9]++)?)++")
_FACTOR = re.compile(r"([a-z])([0-9]*+)")


def check_singular_meanings(text: str, start: int, origin: Place, usage: Usage, has_ring: bool) -> None:
    """Call this after parsing. With both a ring and a declaration, the text is surely Singular's."""
    has_declaration = _DECLARATION.match(text, start) is not None
    if not (has_ring or has_declaration):
        return
    if _NUMBER_IN_WORD.search(text, start) and (found := _WORD_AS_OPERAND.search(text, start)):
        place = origin.after(found.start())
        written, ordinary, singular = _two_readings(found)
        if has_ring and has_declaration:
            raise place.error(
                f"{written} means {singular} in Singular, but {ordinary} elsewhere: write one of the two"
            )
        warn_of_reading(
            f"{place}: {written} is read as {ordinary}, but Singular reads {singular}: write one of the two"
        )
    if (" /" in text or "/ " in text) and (found := _SPACED_FRACTION.search(text, start)):
        warn_of_reading(
            f"{origin.after(found.start())}: {excerpt(found[0])} is read as a fraction, but with blanks "
            f"Singular drops the remainder: write {excerpt(f'{found[1]}/{found[2]}')}, or the integer"
        )
    is_laurent = any(declaration.laurent for declaration in usage.declarations)
    parameters = {name for declaration in usage.declarations for name in parameters_of(declaration.field)}
    is_exact = bool(parameters) and usage.names_in_divisors() <= parameters
    if not (is_laurent or is_exact) and (found := _VARIABLE_DIVISOR.search(text, start)):
        warn_of_reading(
            f"{origin.after(found.start())}: this division is read in a Laurent ring, but Singular drops "
            "the remainder: pass laurent=True for the first, or write the quotient for the second"
        )
    _check_short_monomials(usage)


def _two_readings(found: re.Match[str]) -> tuple[str, str, str]:
    """The text, its ordinary meaning, and Singular's."""
    if found["divisor"]:
        numerator, denominator = found["divisor"].split("/")
        readings = (
            f"f/{numerator}/{denominator}",
            f"f/({numerator}*{denominator})",
            f"f/({numerator}/{denominator})",
        )
    elif found["numerator"]:
        numerator, denominator, power = found.group("numerator", "denominator", "power")
        readings = found[0], f"{numerator}/({denominator}^{power})", f"({numerator}/{denominator})^{power}"
    else:
        product = f"{found['number']}*{found['name']}"
        readings = found[0], f"{product}^{found['exponent']}", f"({product})^{found['exponent']}"
    return excerpt(readings[0]), excerpt(readings[1]), excerpt(readings[2])


def _check_short_monomials(usage: Usage) -> None:
    """Without a ring, nothing tells whether `x2y` is one variable or Singular's x^2*y."""
    for name, place in usage.typed.items():
        if len(name) == 1 or usage.is_variable(name) or not _SHORT_MONOMIAL.fullmatch(name):
            continue
        factors = _FACTOR.findall(name)
        letters = [letter for letter, _ in factors]
        is_word = letters != sorted(set(letters))
        is_in_family = f"{name[0]}0" in usage.typed or f"{name[0]}1" in usage.typed
        if is_word or is_in_family or name[0] in usage.indexed:
            continue
        product = "*".join(f"{letter}^{power}" if power else letter for letter, power in factors)
        warn_of_reading(
            f"{place}: {name} is read as one variable, but in Singular it may be {product}: "
            f"list {name} in variables for the first, or write {product}"
        )
        return
