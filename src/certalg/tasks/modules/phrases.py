"""What headlines about ideals and modules share."""

from certalg.algebra import Matrix
from certalg.certificates import Problem
from certalg.certificates.fault_words import module_word
from certalg.certificates.headlines import cut_short, part, shown


def the_generators(problem: Problem) -> str:
    """Those whose basis is taken, which over a Laurent ring is that of the polynomial part."""
    if not problem.ring.laurent:
        return part(problem, "generators")
    noun = module_word(problem.parts["generators"])
    return f"the polynomial part of the Laurent {noun} of {part(problem, 'generators')}"


def the_order(problem: Problem) -> str:
    order = problem.parts["order"]
    names = problem.ring.variables
    blocks = []
    for name, block in order.blocks:
        variables = [
            f"{names[k]}: {order.variable_weights[k]}" if name == "weights" else names[k] for k in block
        ]
        blocks.append(f"{name}({', '.join(variables)})")
    text = f"the order {cut_short(', '.join(blocks)) or 'of constants'}"
    if problem.parts["generators"].shape[1] <= 1:
        return text
    return f"{text}, position over term" if order.module == "pot" else f"{text}, term over position"


def off_axes(problem: Problem) -> str:
    return " with no coordinate zero" if problem.ring.laurent else ""


def the_row(rows: Matrix, index: int) -> str:
    return shown(rows[index, 0] if rows.shape[1] == 1 else rows[index])
