"""The grammar of one entry.

entry   = sum [("=" | "==") sum] | "Eq(" sum "," sum ")"
sum     = product {("+" | "-") product}
product = factor {["*" | "/"] factor}
factor  = {"+" | "-"} (number | name | root | "(" sum ")") [("^" | "**") integer | superscript]
root    = ("sqrt" | "cbrt" | "√") "(" sum ")" | "√" number | "root(" sum "," sum ")"
          | constant "^(" m "/" n ")"
"""

import re
from math import gcd

import flint

from certalg.algebra.limits import MAX_EXPONENT, MAX_NAME_LENGTH, MAX_VARIABLES
from certalg.algebra.syntax import constants, input_limits
from certalg.algebra.syntax.diagnosis import FUNCTIONS, function_call, unexpected
from certalg.algebra.syntax.entries import (
    Factor,
    Integer,
    Power,
    Product,
    Sum,
    Term,
    Usage,
    difference,
    has_variables,
)
from certalg.algebra.syntax.input_limits import MAX_DIGITS
from certalg.algebra.syntax.names import SUBSCRIPT, SUBSCRIPTS, name_parts
from certalg.algebra.syntax.places import Place, excerpt
from certalg.errors import InputError

_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_SUPERSCRIPTS = str.maketrans(_RAISED + "⁺⁻", "0123456789+-")
_BLANKS = re.compile(r"\s*+")
_NUMBER = re.compile(r"(?=\.?[0-9])([0-9]*+)(?:\.([0-9]*+))?(?:([eE])([-+]?[0-9]++))?")
_NAME = re.compile(rf"([^\W\d_{_RAISED}][^\W{_RAISED}]*+)(?:\(([0-9]{{1,9}})\)|({SUBSCRIPT}))?")
_EQUALS = re.compile(r"==?+(?![<>=!])")
_SYMPY_EQUATION = re.compile(r"Eq\((?![0-9]++\))")
_MATHEMATICA_FUNCTION = re.compile(r"[A-Z][a-z][A-Za-z]++")
_AFTER_SUM = ("", ")", "=", ",")
_FORTRAN_EXPONENT = re.compile(r"([dD])[-+]0[0-9]++")
_OPERATOR = re.compile(r"\.?[*/]")
_POWER_SIGN = re.compile(rf"\s*+(?:(?P<raised>[⁺⁻]?[{_RAISED}]++)|(?P<caret>\.?\^|\*\*)\s*+)")
_SIGNED = r"(?:[-+]\s*+)?[0-9]++"
_EXPONENT = re.compile(
    rf"{_SIGNED}(?!\.[0-9]|[eE][-+]?[0-9])|(?:-\s*+)?\(\s*+{_SIGNED}\s*+\)|\{{\s*+{_SIGNED}\s*+\}}"
)
_ROOT = re.compile(r"(?P<name>[Ss]qrt|cbrt|root)(?=\()|√(?=[0-9(])")
_FRACTIONAL_POWER = re.compile(r"\s*+(?:\^|\*\*)\s*+\(\s*+(-?[0-9]{1,6})\s*+/\s*+([1-9][0-9]{0,5})\s*+\)")
_ARGUMENTS = re.compile(r"\(([^(),]++),([^(),]++)\)")
_NOT_AVAILABLE = ("n/a", "N/A")
_SMALL_SCALE = 400

_DIGITS = f"[0-9]{{1,{MAX_DIGITS}}}+"
_SHORT_EXPONENT = "-?[0-9]{1,6}+"
_POWER = (
    rf"(?!I\b)[A-Za-z][A-Za-z0-9_]{{0,{MAX_NAME_LENGTH - 1}}}+"
    rf"(?:(?:\^|\*\*)(?:{_SHORT_EXPONENT}|\({_SHORT_EXPONENT}\)))?"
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


class Parser:
    """Parses the entries of one call, noting in `usage` what they say about the ring."""

    def __init__(self, usage: Usage) -> None:
        self.usage = usage
        self.parsed: dict[str, Sum] = {}
        self._plain_terms = _PlainTerms(usage)
        self._factors = 0
        self._roots: dict[str, Sum] = {}
        self._subscripted_names: dict[str, tuple[tuple[str, ...], str]] = {}
        self._text = ""
        self._position = 0
        self._place = Place("")

    def parse(self, text: str, place: Place) -> Sum:
        self.usage.note_size(len(text), 1 + input_limits.signs_in(text), place)
        self._text, self._position, self._place = text, 0, place
        if not self._peek():
            raise place.error("this entry is empty: write 0 for zero")
        if text in _NOT_AVAILABLE:
            cause = f"{text} may mark a missing value: write a number, or list {text[0]} in variables"
            self.usage.unless_declared.setdefault(text[0], (place, cause))
        sides = self._sides()
        if self._peek() == ")":
            raise self._error("this ')' closes nothing")
        if self._peek():
            raise self._error(unexpected(text, self._position))
        entry = sides[0]
        if len(sides) == 2:
            entry = difference(*sides)
            self.usage.equations[entry] = text
        self.parsed[text] = entry
        return entry

    def _sides(self) -> list[Sum]:
        """A polynomial, or the two sides of an equation."""
        if call := _SYMPY_EQUATION.match(self._text, self._position):
            self._position = call.end()
            return [self._argument(","), self._argument(")")]
        left = self._sum(0)
        if not (equals := _EQUALS.match(self._text, self._position)):
            return [left]
        self._position = equals.end()
        return [left, self._sum(0)]

    def _argument(self, closer: str) -> Sum:
        argument = self._sum(1)
        if self._peek() != closer:
            raise self._error(f"expected '{closer}', as in Eq(f, g)")
        self._position += 1
        return argument

    def _sum(self, depth: int) -> Sum:
        terms: list[Term] = []
        products: list[Product] = []
        while True:
            self._position = self._plain_terms.read(self._text, self._position, self._place, terms)
            if self._peek() in _AFTER_SUM and (terms or products):
                return Sum(self._place, terms, products)
            products.append(self._product(depth, is_first=not (terms or products)))

    def _product(self, depth: int, is_first: bool) -> Product:
        sign, divides = self._signs(2 - is_first), False
        factors: list[Factor] = []
        while True:
            offset = self._position
            base, exponent = self._power(depth + 1)
            exponent = -exponent if divides else exponent
            if exponent < 0 and isinstance(base, str | Sum) and has_variables(base):
                self.usage.note_negative_power(self._place.after(offset), base)
            factors.append(Factor(offset, base, exponent))
            self._count_factor(len(factors))
            end = self._position
            if self._peek() in ("+", "-", *_AFTER_SUM):
                return Product(sign, factors)
            if operator := _OPERATOR.match(self._text, self._position):
                self._position, divides = operator.end(), operator[0].endswith("/")
                sign *= self._signs(1)
            else:
                self._check_juxtaposition(end, divides)

    def _power(self, depth: int) -> tuple[str | flint.fmpq | Sum, int]:
        place = self._here()
        base = self._group(depth) if self._peek() == "(" else self._root(depth) or self._atom()
        if has_variables(base) or not (found := _FRACTIONAL_POWER.match(self._text, self._position)):
            return base, self._exponent()
        self._position, common = found.end(), gcd(int(found[1]), int(found[2]))
        return constants.root_of(base, int(found[2]) // common, self.usage, place), int(found[1]) // common

    def _root(self, depth: int) -> Sum | None:
        place = self._here()
        if not (found := _ROOT.match(self._text, self._position)):
            return None
        self._position = found.end()
        if found["name"] != "root":
            radicand = self._group(depth) if self._peek() == "(" else self._atom()
            return constants.root_of(radicand, 3 if found["name"] == "cbrt" else 2, self.usage, place)
        if not (arguments := _ARGUMENTS.match(self._text, self._position)):
            raise place.error("write root(t^3 - t - 1, 1.32): a polynomial and a number, without brackets")
        self._position, inner = arguments.end(), Usage([])
        if arguments[0] not in self._roots:
            first, second = (
                Parser(inner).parse(arguments[k], self._place.after(arguments.start(k))) for k in (1, 2)
            )
            self._roots[arguments[0]] = constants.written_root(first, second, inner, self.usage, place)
        return self._roots[arguments[0]]

    def _signs(self, most: int) -> int:
        sign = 1
        for _ in range(most):
            if self._peek() not in ("+", "-"):
                break
            if self._text.startswith("-- ", self._position):
                raise self._error("'--' may be two signs or a comment: write + or start the comment with #")
            sign = -sign if self._text[self._position] == "-" else sign
            self._position += 1
        self._peek()
        return sign

    def _check_juxtaposition(self, previous_end: int, divides: bool) -> None:
        text, position = self._text, self._position
        if _NUMBER.match(text, position):
            raise self._error("an operator is missing before this number")
        if text[position] not in "(√" and not text[position].isalpha():
            raise self._error(unexpected(text, position))
        if divides:
            raise self._error("a/bc is ambiguous: write (a/b)*c or a/(b*c)")
        if "\n" in text[previous_end:position]:
            raise self._error("an operator or comma is missing before this line")

    def _group(self, depth: int) -> Sum:
        opener = self._position
        if depth > input_limits.MAX_NESTING:
            raise self._here().limit(input_limits.TOO_DEEP)
        self._position += 1
        group = self._sum(depth)
        if self._peek() in ("=", ","):
            raise self._error(unexpected(self._text, self._position))
        if self._peek() != ")":
            raise self._place.after(opener).error("this '(' is never closed")
        self._position += 1
        return group

    def _atom(self) -> str | flint.fmpq | Sum:
        if found := _NUMBER.match(self._text, self._position):
            atom: str | flint.fmpq | Sum = self._number(found)
        elif found := _NAME.match(self._text, self._position):
            is_unit = found[0] in ("I", "ⅈ") and not self.usage.is_variable(found[1])
            atom = self._imaginary_unit(found[1]) if is_unit else self._name(found)
        else:
            raise self._error(unexpected(self._text, self._position))
        self._position = found.end()
        return atom

    def _imaginary_unit(self, name: str) -> Sum:
        cause = f"{name} is both a variable and the imaginary unit: list the variables"
        self.usage.if_variable.setdefault(name, (self._here(), cause))
        return constants.imaginary_unit(self.usage, self._here())

    def _number(self, found: re.Match[str]) -> flint.fmpq | Sum:
        whole, decimals, letter, power = found.groups("")
        if len(whole) + len(decimals) > input_limits.MAX_DIGITS or len(power.lstrip("+-0")) > 9:
            raise self._here().limit(input_limits.TOO_MANY_DIGITS)
        scale = int(integer(power.lstrip("+") or "0")) - len(decimals)
        if abs(scale) > input_limits.MAX_DIGITS:
            raise self._here().limit(input_limits.TOO_MANY_DIGITS)
        self._note_other_readings(found, letter + power if power.isdigit() else letter)
        digits = flint.fmpq(integer(whole + decimals))
        if abs(scale) <= _SMALL_SCALE + len(decimals):
            return digits * flint.fmpq(10) ** scale
        # A few characters stand for a long number, so the evaluator must count the work.
        factors = [Factor(found.start(), digits, 1), Factor(found.start(), flint.fmpq(10), scale)]
        return Sum(self._place, [], [Product(1, factors)])

    def _note_other_readings(self, number: re.Match[str], hidden_name: str) -> None:
        if hidden_name and hidden_name not in self.usage.if_variable:
            cause = (
                f"{excerpt(number[0])} is ambiguous beside the variable {excerpt(hidden_name)}: "
                "write * for a product, or the number with a power of 10"
            )
            self.usage.if_variable[hidden_name] = self._here(), cause
        if "." in number[0] and (fortran := _FORTRAN_EXPONENT.match(self._text, number.end())):
            cause = f"{excerpt(number[0] + fortran[0])} may have Fortran's exponent: write e for {fortran[1]}"
            self.usage.unless_declared.setdefault(fortran[1], (self._here(), cause))
        suffix = _NAME.match(self._text, number.end())
        if suffix and suffix[0] in ("i", "j"):
            cause = (
                f"{excerpt(number[0])}{suffix[0]} may be imaginary: write {excerpt(number[0])}*I for that, "
                f"or for a variable {excerpt(number[0])}*{suffix[0]}"
            )
            self.usage.unless_declared.setdefault(suffix[0], (self._here(), cause))

    def _name(self, found: re.Match[str]) -> str:
        stem, index = found[1].translate(SUBSCRIPTS), found[2]
        name = stem if index is None else f"{stem}{int(index)}"
        if found[3]:
            name = self._subscripted(stem, found)
        if len(name) > MAX_NAME_LENGTH:
            raise self._here().limit(f"a name is longer than the limit of {MAX_NAME_LENGTH} characters")
        if not (name.isidentifier() and name[0].isalpha()):
            valid = [stem[: i + 1].isidentifier() and stem[0].isalpha() for i in range(len(stem))]
            self._position += valid.index(False)
            raise self._error(unexpected(self._text, self._position))
        following = self._text[found.end() : found.end() + 1]
        if following == "[" and stem.lower() not in FUNCTIONS:
            raise self._error(f"an index of {stem} must be a whole number, as in {stem}[1] or {stem}[1, 2]")
        if (index is None and following in ("(", "[")) or (index is not None and stem.lower() in FUNCTIONS):
            raise self._error(function_call(found[0] if found[3] else stem))
        if index is not None:
            if following == "(":
                raise self._error(f"{found[0]}(...) is ambiguous: write * for a product, or use one index")
            self.usage.indexed.setdefault(stem, self._here())
            if len(stem) > 1:
                cause = f"{found[0]} may be a function call: if it is a variable, list it in variables"
                self.usage.unless_declared.setdefault(name, (self._here(), cause))
        if name not in self.usage.typed:
            self.usage.note_typed(name, self._here())
        return name

    def _subscripted(self, stem: str, found: re.Match[str]) -> str:
        if stem.lower() in FUNCTIONS:
            raise self._error(function_call(stem))
        parts = name_parts(stem, found[3])
        name = "_".join(parts)
        known, spelling = self._subscripted_names.setdefault(name, (parts, found[0]))
        if known != parts:
            raise self._error(f"{excerpt(found[0])} and {excerpt(spelling)} would both be {name}: rename one")
        if _MATHEMATICA_FUNCTION.fullmatch(stem):
            cause = f"{excerpt(found[0])} may be a function call: if it is a variable, list it in variables"
            self.usage.unless_declared.setdefault(name, (self._here(), cause))
        return name

    def _exponent(self) -> int:
        power = _POWER_SIGN.match(self._text, self._position)
        if not power:
            return 1
        if power["raised"]:
            self._position, end = power.start("raised"), power.end()
            written = power["raised"].translate(_SUPERSCRIPTS)
        else:
            self._position = power.end()
            if not (found := _EXPONENT.match(self._text, self._position)):
                raise self._error("an exponent must be an integer, as in x^2, x^-1 or x^(-1)")
            written, end = found[0], found.end()
        digits = "".join(written.split()).strip("+-(){}").lstrip("0") or "0"
        if len(digits) > 9 or int(digits) > MAX_EXPONENT:
            raise self._here().limit(input_limits.EXPONENT_TOO_LARGE)
        self._position = end
        if _POWER_SIGN.match(self._text, end):
            self._peek()
            raise self._error("a^b^c is ambiguous: write (a^b)^c, or one exponent")
        return -int(digits) if written.count("-") % 2 else int(digits)

    def _count_factor(self, in_term: int) -> None:
        self._factors += 1
        if in_term > input_limits.MAX_FACTORS_IN_TERM:
            raise self._here().limit(
                f"a term has more than the limit of {input_limits.MAX_FACTORS_IN_TERM:,} factors"
            )
        if self._factors > input_limits.MAX_FACTORS:
            raise self._here().limit(input_limits.TOO_MANY_FACTORS)

    def _peek(self) -> str:
        """Skip blanks and return the next character, or "" at the end."""
        character = self._text[self._position : self._position + 1]
        if character.isspace() and (blanks := _BLANKS.match(self._text, self._position)):
            self._position = blanks.end()
            return self._text[self._position : self._position + 1]
        return character

    def _here(self) -> Place:
        return self._place.after(self._position)

    def _error(self, cause: str) -> InputError:
        return self._here().error(cause)


class _PlainTerms:
    """The fast path: one regular expression reads a whole term such as `-3/2*x^2*y^-1`.

    It accepts only what cannot be ambiguous, and leaves the rest, and every error, to the parser.
    """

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
