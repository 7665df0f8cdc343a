"""Monomial orders on terms of rows."""

from dataclasses import dataclass

from ..document import Node
from .laurent_polynomials import Exponents, Ring

Term = tuple[int, Exponents]  # a column and a monomial


@dataclass(frozen=True)
class Order:
    """Blocks of variables, the most significant first; and whether the column is compared first."""

    blocks: list[tuple[str, list[int]]]
    position_first: bool

    def weights(self, exponents: Exponents) -> list[int]:
        """Sums of exponents that compare, as lists, the way the monomials do."""
        weights = []
        for name, variables in self.blocks:
            block = [exponents[index] for index in variables]
            if name == "grevlex":
                weights += [sum(block[:size]) for size in range(len(block), 0, -1)]
            else:
                weights += [sum(block), *block] if name == "grlex" else block
        return weights

    def describe(self, ring: Ring, columns: int) -> str:
        blocks = [f"{name}({', '.join(ring.variables[i] for i in block)})" for name, block in self.blocks]
        rule = ", position over term" if self.position_first else ", term over position"
        return f"the order {' > '.join(blocks) or 'of constants'}{rule if columns > 1 else ''}"


def read_order(node: Node, ring: Ring) -> Order:
    blocks_node, module = node.fields("blocks", "module")
    blocks = []
    for block in blocks_node.items():
        name, variables = block.fields("order", "variables")
        blocks.append((name.choice(("lex", "grlex", "grevlex")), read_variables(variables, ring)))
    if sorted(index for _, block in blocks for index in block) != list(range(len(ring.variables))):
        blocks_node.refuse("the blocks must name each variable once")
    if not all(block for _, block in blocks):
        blocks_node.refuse("a block is empty")
    return Order(blocks, module.choice(("top", "pot")) == "pot")


def read_variables(node: Node, ring: Ring) -> list[int]:
    return [ring.variables.index(item.choice(ring.variables)) for item in node.items()]
