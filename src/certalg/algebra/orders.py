"""Monomial orders on polynomials and on rows of polynomials."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from operator import mul
from typing import Any, NamedTuple

from certalg.errors import InputError
from certalg.nesting import require_shallow

MAX_WEIGHT = 10**9
_WEIGHTED = "weights"
_NAMES = ("lex", "grlex", "grevlex")
_MODULE_ORDERS = ("top", "pot")
_BLOCK = re.compile(r"\s*(\w+)\s*\(([^()]*)\)\s*[,>]?")
_BETWEEN_NAME_AND_WEIGHT = re.compile(r"\s*[:=]\s*")
_WEIGHT = re.compile(r"[0-9]{1,18}")


class Form(NamedTuple):
    """The sum of the exponents of some variables, each times its weight if there are `weights`."""

    variables: tuple[int, ...]
    weights: tuple[int, ...] = ()

    def at(self, exponents: Sequence[int]) -> int:
        chosen = map(exponents.__getitem__, self.variables)
        return sum(map(mul, self.weights, chosen) if self.weights else chosen)


class _Written(NamedTuple):
    """A block as the user wrote it. A weighted block may leave out its names."""

    kind: Any
    names: list[str]
    weights: tuple[int, ...] = ()


@dataclass(frozen=True)
class MonomialOrder:
    """Blocks of variables, the most significant first, each with its own order.

    A block is a name and the indices of its variables, the largest first. A block named "weights" compares
    by `variable_weights`, which has an entry for each variable of the ring, and then by grevlex. On rows,
    "top" compares the monomial and then the column, "pot" the column first. Column 0 is the largest.
    """

    blocks: tuple[tuple[str, tuple[int, ...]], ...]
    module: str = "top"
    variable_weights: tuple[int, ...] = ()

    @classmethod
    def plain(cls, name: str, count: int, module: str = "top") -> "MonomialOrder":
        return cls(((name, tuple(range(count))),) if count else (), module)

    @classmethod
    def read(cls, order: Any, variables: Sequence[str], module: Any = "top") -> "MonomialOrder":
        """Read "lex", "weights(1, 3)", "lex(t), weights(x: 1, y: 3)" or [("lex", ["t"]), ...]."""
        require_shallow(order=order, module_order=module)
        if module not in _MODULE_ORDERS:
            raise InputError(
                f"unknown module order {module!r}: use 'top' (term over position) or 'pot' (position first)"
            )
        if isinstance(order, str) and "(" not in order:
            return cls.plain(_known(order), len(variables), module)
        blocks = _with_all_names(_written_blocks(order), variables)
        listed = [name for block in blocks for name in block.names]
        for name in variables:
            if listed.count(name) != 1:
                raise InputError(f"the order must name {name} once, not {listed.count(name)} times")
        indexed = [(block.kind, tuple(map(variables.index, block.names))) for block in blocks if block.names]
        weight_of = {
            name: weight for block in blocks for name, weight in zip(block.names, block.weights, strict=False)
        }
        weights = tuple(weight_of.get(name, 0) for name in variables) if weight_of else ()
        return cls(tuple(indexed), module, weights)

    def forms(self) -> list[Form]:
        """The order compares the values of these at the exponents, one after another."""
        forms: list[Form] = []
        for name, block in self.blocks:
            if name == _WEIGHTED:
                forms.append(Form(block, tuple(self.variable_weights[index] for index in block)))
            if name == "lex":
                forms += [Form((index,)) for index in block]
            elif name == "grlex":
                forms += [Form(block), *(Form((index,)) for index in block[:-1])]
            else:
                forms += [Form(block[:size]) for size in range(len(block), 0, -1)]
        return forms

    def key(self, exponents: Sequence[int]) -> list[int]:
        return [form.at(exponents) for form in self.forms()]


def _known(name: Any) -> str:
    if name not in _NAMES:
        raise InputError(
            f"unknown monomial order {name!r}: use lex, grlex, grevlex, 'weights(1, 3)' "
            "or blocks like 'grevlex(x), lex(y, z)'"
        )
    return str(name)


def _written_blocks(order: Any) -> list[_Written]:
    if isinstance(order, str):
        if not _BLOCK.sub("", order).strip():
            return [_block(kind, _items(listing)) for kind, listing in _BLOCK.findall(order)]
    elif isinstance(order, list | tuple) and all(_is_block(block) for block in order):
        return [_block(kind, _items(listing)) for kind, listing in order]
    raise InputError(
        f"cannot read the order {order!r}: write blocks as 'grevlex(x), lex(y, z)' "
        "or [('grevlex', ['x']), ('lex', ['y', 'z'])], and weights as 'weights(1, 3)'"
    )


def _is_block(block: Any) -> bool:
    return (
        isinstance(block, list | tuple) and len(block) == 2 and isinstance(block[1], list | tuple | Mapping)
    )


def _items(listing: Any) -> list[str]:
    """Each is a name, a weight, or "name:weight"."""
    if isinstance(listing, str):
        return _BETWEEN_NAME_AND_WEIGHT.sub(":", listing).replace(",", " ").split()
    if isinstance(listing, Mapping):
        return [f"{name}:{weight}" for name, weight in listing.items()]
    return [str(item) for item in listing]


def _block(kind: Any, items: list[str]) -> _Written:
    if kind != _WEIGHTED:
        return _Written(_known(kind), items)
    parts = [item.rpartition(":") for item in items]
    names = [name for name, colon, _ in parts if colon]
    if 0 < len(names) < len(items):
        raise InputError("in a block of weights, name every variable or none: 'weights(x: 1, y: 3)'")
    return _Written(kind, names, tuple(_weight(text) for _, _, text in parts))


def _weight(text: str) -> int:
    if not _WEIGHT.fullmatch(text) or int(text) > MAX_WEIGHT:
        raise InputError(f"a weight of the order must be an integer from 0 to {MAX_WEIGHT:,}, not {text!r}")
    return int(text)


def _with_all_names(blocks: list[_Written], variables: Sequence[str]) -> list[_Written]:
    """Weights without names belong to the variables that no block names, as the ring lists them."""
    listed = [name for block in blocks for name in block.names]
    for name in listed:
        if name not in variables:
            raise InputError(f"the order names {name!r}, which is not among: {', '.join(variables)}")
    unnamed = [block for block in blocks if block.kind == _WEIGHTED and not block.names]
    rest = [name for name in variables if name not in listed]
    count = sum(len(block.weights) for block in unnamed)
    if unnamed and count != len(rest):
        raise InputError(
            f"the order needs one weight for each of the variables ({', '.join(rest)}), but has {count}"
        )
    remaining = iter(rest)
    return [
        block if block.names else block._replace(names=[next(remaining) for _ in block.weights])
        for block in blocks
    ]
