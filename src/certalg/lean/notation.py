"""Polynomials and matrices as Lean writes them.

One text serves twice: in the statement, and as data for the kernel to compute with. So it holds a mark for
each *atom*, which is a variable, a generator of the number field, or an unknown of the proof. The user's
names replace the marks last, and in the statement only.
"""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import flint

from certalg.algebra import Matrix, NumberField, Polynomial, Ring
from certalg.algebra.numberfields.naming import in_basis
from certalg.algebra.numberfields.radicals import Radical
from certalg.errors import LimitExceeded

MAX_EXPONENT = 1000
_MARK = re.compile(r"⟦([0-9]+)⟧")
_WORD = re.compile(r"(?<![\w.'])[A-Za-z][\w'₀-₉]*")
# No keyword of Lean has this form. The Greek letters leave out its binders λ, Π and Σ.
_PLAIN_NAME = re.compile(r"[A-Za-zα-κμ-ω][0-9]*(_[0-9]+)*")
_LIBRARY_WORDS = (
    "Complex", "Matrix", "det", "diagonal", "elementary", "identity", "matrix", "normSq", "topLeft",
    "transpose",
)  # fmt: skip
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_LONG_LINE = 90  # characters


def indexed(letter: str, index: int) -> str:
    """Such as h₂. No variable of a certificate has a subscript digit in its name."""
    return letter + str(index).translate(_SUBSCRIPTS)


def mark(atom: int) -> str:
    return f"⟦{atom}⟧"


def marks_as(text: str, letter: str) -> str:
    return _MARK.sub(lambda found: indexed(letter, int(found[1])), text)


def renamed(text: str, names: Mapping[str, str]) -> str:
    return _WORD.sub(lambda found: names.get(found[0], found[0]), text)


def square_of(radical: Radical) -> int | None:
    """n, if this is the principal square root of the integer n, however it was written."""
    is_principal = radical.real > 0 or radical.imaginary > 0
    return -radical.coefficients[0] if radical.coefficients[1:] == (0, 1) and is_principal else None


def generator_name(radical: Radical) -> str:
    square = square_of(radical)
    if square is None:
        return "α"
    return "i" if square == -1 else f"sqrt{square}".replace("-", "Minus")


def typed(text: str, *, is_bracketed: bool = False) -> str:
    """For a place where nothing else gives the type: Lean would read 1/2 as the natural number 0."""
    if not _MARK.search(text):
        return f"({text} : K)"
    return f"({text})" if is_bracketed else text


class Notation:
    """The atoms of one theorem, and the least number that clears all the fractions written so far."""

    def __init__(self, ring: Ring) -> None:
        self.ring = ring
        self.generators = ring.field.generators if isinstance(ring.field, NumberField) else ()
        self.atoms = [name if _PLAIN_NAME.fullmatch(name) else f"«{name}»" for name in ring.variables]
        self.variables = list(range(len(self.atoms)))
        self.generator_atoms = [self.new_atom(generator_name(radical)) for radical in self.generators]
        self.atom_of = dict(zip(ring.variables, self.variables, strict=True))
        self.denominator = flint.fmpz(1)

    def new_atom(self, name: str) -> int:
        while name in self.ring.variables or name in self.atoms:
            name += "'"
        self.atoms.append(name)
        return len(self.atoms) - 1

    def stated(self, text: str, own_names: Iterable[str]) -> str:
        """With the user's names. Where one of them is a word of the text too, that word gives way."""
        names = {word: f"{word}'" for word in own_names if word in self.ring.variables}
        names |= {word: f"_root_.Certalg.{word}" for word in _LIBRARY_WORDS if word in self.ring.variables}
        if "False" in self.ring.variables:
            names["False"] = "_root_.False"
        return _MARK.sub(lambda found: self.atoms[int(found[1])], renamed(text, names))

    def number(self, number: Any) -> str:
        """A rational number."""
        return self.sum([(flint.fmpq(number), {})])

    def polynomial(self, polynomial: Polynomial) -> str:
        return self.sum(self.flat_terms(polynomial))

    def row(self, entries: Iterable[Polynomial]) -> str:
        return listed(map(self.polynomial, entries))

    def matrix(self, matrix: Matrix) -> str:
        return matrix_of([self.polynomial(entry) for entry in row] for row in matrix)

    def flat_terms(self, polynomial: Polynomial) -> list[tuple[Any, dict[int, int]]]:
        """Each is a rational number, and the exponents of some atoms."""
        atoms = [self.atom_of[name] for name in polynomial.ring.variables]
        return [
            (number, of_generators | dict(zip(atoms, exponents, strict=True)))
            for exponents, scalar in polynomial.scalar_terms()
            for number, of_generators in self._parts(scalar)
        ]

    def _parts(self, scalar: Any) -> list[tuple[Any, dict[int, int]]]:
        field = self.ring.field
        if not isinstance(field, NumberField):
            return [
                (flint.fmpq(flint.fmpz(field.scalar_text(scalar))) if field.characteristic else scalar, {})
            ]
        return [
            (number, dict(zip(self.generator_atoms, exponents, strict=True)))
            for number, exponents in in_basis(scalar)
        ]

    def sum(self, terms: Iterable[tuple[Any, Mapping[int, int]]]) -> str:
        lines = [""]
        for number, powers in terms:
            self.denominator = self.denominator.lcm(number.q)
            factors = [_power(atom, exponent) for atom, exponent in powers.items() if exponent]
            if abs(number) != 1 or not factors:
                factors.insert(0, str(abs(number)))
            sign = " - " if number < 0 else " + "
            if lines == [""]:
                sign = "-" if number < 0 else ""
            elif len(lines[-1]) > _LONG_LINE:
                lines.append(" " * 7)
            lines[-1] += sign + " * ".join(factors)
        return "\n".join(lines) or "0"


def _power(atom: int, exponent: int) -> str:
    if abs(exponent) > MAX_EXPONENT:
        raise LimitExceeded(f"an exponent above {MAX_EXPONENT} cannot be exported to Lean")
    base = mark(atom) if exponent > 0 else f"{mark(atom)}⁻¹"
    return base if abs(exponent) == 1 else f"{base}^{abs(exponent)}"


def listed(items: Iterable[str]) -> str:
    texts = list(items)
    is_short = sum(map(len, texts)) <= _LONG_LINE
    return "[" + (", " if is_short else ",\n       ").join(texts) + "]"


def matrix_of(rows: Iterable[Sequence[str]]) -> str:
    texts = [listed(row) for row in rows]
    if len(texts) == 1:
        return f"matrix [{texts[0]}]"
    return "matrix [\n      " + ",\n      ".join(texts) + "]"


def argument(text: str) -> str:
    """In brackets, unless it is one word."""
    return text if re.fullmatch(r"(⟦[0-9]+⟧|\w+)(⁻¹)?", text) else f"({text})"
