"""Other names for variables, in the scripts of a system that may have its own use for theirs.

A script prints a line for each alias, so that its output alone says which variable is meant.
"""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from certalg.algebra import Field, FunctionField, Matrix, Polynomial, Ring
from certalg.algebra.syntax.declarations import checked_names
from certalg.algebra.syntax.parameter_names import parameters_of
from certalg.algebra.syntax.places import Place
from certalg.formats.scripts.dialect import Setting, start_of
from certalg.formats.text.characters import Text

_LEGEND = re.compile(r"(?://|--|#) certalg writes (\w++) for ([^\s\"]++)")
_STEM = re.compile(r"[A-Za-z][A-Za-z0-9]{0,19}")


class Renaming:
    """New names for some variables and parameters. `place` is blamed if two get the same."""

    def __init__(self, names: Mapping[str, str], place: Place) -> None:
        self._names = names
        self._place = place

    @classmethod
    def to_aliases(cls, ring: Ring, is_free: Callable[[str], bool]) -> "Renaming":
        """An alias is the start of the name, V and a number, which is the form of no system's own words."""
        names = (*ring.variables, *parameters_of(ring.field))
        aliases = {}
        for number, name in enumerate(names, 1):
            if not is_free(name):
                stem = _STEM.match(name)
                alias = f"{stem[0] if stem else 'x'}V{number}"
                while alias in names:
                    alias += "x"
                aliases[name] = alias
        return cls(aliases, Place("the script"))

    @classmethod
    def from_aliases(cls, text: Text) -> "Renaming":
        """Back to the user's names, by the legend in a script or in its output."""
        names: dict[str, str] = {}
        for line in _LEGEND.finditer(str(text.content)):
            alias, name = line.groups()
            place = start_of(text).after(line.start())
            checked_names((name,), place)
            if names.setdefault(alias, name) != name or list(names.values()).count(name) > 1:
                raise place.error("this line contradicts an earlier one: keep the output of one script")
        return cls(names, Place(text.name))

    def inverse(self) -> "Renaming":
        return Renaming({new: old for old, new in self._names.items()}, self._place)

    def legend(self) -> list[str]:
        return [f"certalg writes {alias} for {name}" for name, alias in self._names.items()]

    def setting(self, setting: Setting) -> Setting:
        if not self._names:
            return setting
        variables, field = self._ring_parts(setting.variables or (), setting.field)
        return replace(setting, variables=setting.variables and variables, field=field)

    def matrix(self, matrix: Matrix) -> Matrix:
        if not self._names:
            return matrix
        variables, field = self._ring_parts(matrix.ring.variables, matrix.ring.field)
        ring = Ring(variables, field, matrix.ring.laurent)
        return Matrix(ring, ([_moved(entry, ring) for entry in row] for row in matrix), matrix.shape[1])

    def _ring_parts(self, variables: Sequence[str], field: Field | None) -> tuple[tuple[str, ...], Any]:
        old = (*variables, *parameters_of(field))
        new = checked_names(tuple(self._names.get(name, name) for name in old), self._place)
        parameters = new[len(variables) :]
        return new[: len(variables)], FunctionField(parameters) if parameters else field


def _moved(polynomial: Polynomial, ring: Ring) -> Polynomial:
    """Into a ring that differs in its names only."""
    terms = dict(polynomial.scalar_terms())
    if isinstance(field := ring.field, FunctionField):
        terms = {
            exponents: field.from_parts(
                _integer_terms(number.raw_numerator), _integer_terms(number.raw_denominator)
            )
            for exponents, number in terms.items()
        }
    return ring.from_scalars(terms)


def _integer_terms(polynomial: Any) -> dict[Any, int]:
    return {exponents: int(number) for exponents, number in polynomial.terms()}
