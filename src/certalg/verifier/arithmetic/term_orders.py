"""Monomials as tuples of exponents, and the orders on terms of rows. See proofs/bases.md."""

from collections.abc import Sequence
from operator import le, mul
from typing import NamedTuple

Exponents = tuple[int, ...]
Term = tuple[int, Exponents]  # a column and a monomial


def divides(divisor: Exponents, multiple: Exponents) -> bool:
    return all(map(le, divisor, multiple))


def term_divides(divisor: Term, multiple: Term) -> bool:
    divisor_column, divisor_monomial = divisor
    column, monomial = multiple
    return divisor_column == column and divides(divisor_monomial, monomial)


def is_variable_or_inverse(monomial: Exponents) -> bool:
    return sum(map(abs, monomial)) == 1


def with_exponent(monomial: Exponents, variable: int, exponent: int) -> Exponents:
    return (*monomial[:variable], exponent, *monomial[variable + 1 :])


def homogenized(monomial: Exponents, degree: int) -> Exponents:
    """With one more variable, the last, which makes up this total degree."""
    return (*monomial, degree - sum(monomial))


def times_variable(monomial: Exponents, variable: int) -> Exponents:
    return with_exponent(monomial, variable, monomial[variable] + 1)


def matrix_times(rows: Sequence[Sequence[int]], vector: Sequence[int]) -> Exponents:
    """An integer matrix times a vector of exponents."""
    return tuple([sum(map(mul, row, vector)) for row in rows])


class Block(NamedTuple):
    name: str  # lex, grlex or grevlex
    variables: list[int]  # the largest first
    weights: tuple[int, ...] = ()  # if there are any, the weighted degree is compared before all else

    def describe(self, names: Sequence[str]) -> str:
        text = f"{self.name}({', '.join(names[variable] for variable in self.variables)})"
        if not self.weights:
            return text
        return f"weights({', '.join(map(str, self.weights))}) then {text}"


class Order(NamedTuple):
    blocks: list[Block]  # the most significant first
    position_first: bool  # whether the column is compared before the monomial

    def weights(self, monomial: Exponents) -> list[int]:
        """Linear forms in the exponents that compare, as lists, the way the monomials do."""
        weights = []
        for block in self.blocks:
            exponents = [monomial[variable] for variable in block.variables]
            if block.weights:
                weights.append(sum(map(mul, block.weights, exponents)))
            if block.name == "lex":
                weights += exponents
            elif block.name == "grlex":
                weights += [sum(exponents), *exponents]
            else:
                # The degree, then the degree without the last variable, and so on.
                weights += [sum(exponents[:length]) for length in range(len(exponents), 0, -1)]
        return weights

    def is_graded(self) -> bool:
        """Whether monomials compare by their total degree first."""
        names = [block.name for block in self.blocks]
        return names in (["grevlex"], ["grlex"]) and not self.blocks[0].weights

    def is_grevlex(self) -> bool:
        """Whether it is grevlex, with the variables as the ring lists them."""
        if not self.is_graded():
            return False
        (block,) = self.blocks
        return block.name == "grevlex" and block.variables == sorted(block.variables)

    def describe(self, names: Sequence[str], columns: int) -> str:
        blocks = [block.describe(names) for block in self.blocks]
        text = f"the order {' > '.join(blocks) or 'of constants'}"
        if columns <= 1:
            return text
        return f"{text}, position over term" if self.position_first else f"{text}, term over position"
