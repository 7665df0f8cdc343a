"""Monomial orders on polynomials and on rows of polynomials."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from certalg.errors import InputError

_NAMES = ("lex", "grlex", "grevlex")
_MODULE_ORDERS = ("top", "pot")
_BLOCK = re.compile(r"\s*(\w+)\s*\(([^()]*)\)\s*[,>]?")


@dataclass(frozen=True)
class MonomialOrder:
    """Blocks of variables, the most significant first, each with its own order.

    A block is a name and the indices of its variables, the largest first. On rows, "top"
    compares the monomial and then the column, "pot" the column first. Column 0 is the largest.
    """

    blocks: tuple[tuple[str, tuple[int, ...]], ...]
    module: str = "top"

    @classmethod
    def plain(cls, name: str, count: int, module: str = "top") -> "MonomialOrder":
        return cls(((name, tuple(range(count))),) if count else (), module)

    @classmethod
    def read(cls, order: Any, variables: Sequence[str], module: Any = "top") -> "MonomialOrder":
        """Read "lex", "grevlex(x), lex(y, z)" or [("grevlex", ["x"]), ("lex", ["y", "z"])]."""
        if module not in _MODULE_ORDERS:
            raise InputError(
                f"unknown module order {module!r}: use 'top' (term over position) or 'pot' (position first)"
            )
        if isinstance(order, str) and "(" not in order:
            return cls.plain(_known(order), len(variables), module)
        blocks = _named_blocks(order)
        listed = [name for _, names in blocks for name in names]
        for name in listed:
            if name not in variables:
                raise InputError(f"the order names {name!r}, which is not among: {', '.join(variables)}")
        for name in variables:
            if listed.count(name) != 1:
                raise InputError(f"the order must name {name} once, not {listed.count(name)} times")
        indexed = ((_known(kind), tuple(map(variables.index, names))) for kind, names in blocks if names)
        return cls(tuple(indexed), module)

    def weights(self) -> list[tuple[int, ...]]:
        """Sets of variables: the order compares the degree in each set, one after another."""
        sets: list[tuple[int, ...]] = []
        for name, block in self.blocks:
            if name == "grevlex":
                sets += [block[:size] for size in range(len(block), 0, -1)]
            elif name == "grlex":
                sets += [block, *((index,) for index in block[:-1])]
            else:
                sets += [(index,) for index in block]
        return sets

    def key(self, exponents: Sequence[int]) -> list[int]:
        return [sum(exponents[index] for index in weight) for weight in self.weights()]


def _known(name: Any) -> str:
    if name not in _NAMES:
        raise InputError(
            f"unknown monomial order {name!r}: use lex, grlex, grevlex or blocks like 'grevlex(x), lex(y, z)'"
        )
    return str(name)


def _named_blocks(order: Any) -> list[tuple[Any, list[str]]]:
    if isinstance(order, str):
        if not _BLOCK.sub("", order).strip():
            return [(kind, names.replace(",", " ").split()) for kind, names in _BLOCK.findall(order)]
    elif isinstance(order, list | tuple) and all(_is_block(block) for block in order):
        return [(kind, [str(name) for name in names]) for kind, names in order]
    raise InputError(
        f"cannot read the order {order!r}: write blocks as 'grevlex(x), lex(y, z)' "
        "or [('grevlex', ['x']), ('lex', ['y', 'z'])]"
    )


def _is_block(block: Any) -> bool:
    return isinstance(block, list | tuple) and len(block) == 2 and isinstance(block[1], list | tuple)
