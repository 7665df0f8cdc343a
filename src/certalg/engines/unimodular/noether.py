"""Noether normalization: a change of variables that makes a polynomial monic in one of them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count

from certalg.algebra import Polynomial
from certalg.engines.polynomial.substitutions import degree_in, leading_in, substitute, used_variables


@dataclass(frozen=True)
class Shear:
    """Adds to other variables polynomials in the main one."""

    main: int
    offsets: dict[int, Polynomial]

    def forward(self, f: Polynomial, sign: int = 1) -> Polynomial:
        for variable, offset in self.offsets.items():
            f = substitute(f, variable, f.ring.gens[variable] + sign * offset)
        return f

    def backward(self, f: Polynomial) -> Polynomial:
        return self.forward(f, -1)


def make_monic(candidates: Sequence[Polynomial]) -> tuple[int, Shear]:
    """The index of a candidate, and a shear after which it is monic up to a constant, of low degree."""
    variables = used_variables(candidates)
    for number in count():
        found = [
            (degree_in(image, main), len(image), index, shear)
            for main in variables
            for shear in _shears(candidates[0].ring.gens[main], main, variables, number)
            for index, f in enumerate(candidates)
            if f and leading_in(image := shear.forward(f), main).is_constant()
        ]
        if found:
            break
    return min(found, key=lambda option: option[:3])[2:]


def _shears(x: Polynomial, main: int, variables: Sequence[int], number: int) -> Iterator[Shear]:
    """A linear one, which an infinite field allows, and one with powers, which any field allows."""
    others = list(enumerate((variable for variable in variables if variable != main), 1))
    yield Shear(main, {variable: number**k * x for k, variable in others if number})
    if number > 1 and x.ring.field.characteristic:
        yield Shear(main, {variable: x ** (number**k) for k, variable in others})
