"""That a claim over rational functions holds for values of the parameters too. See proofs/parameters.md."""

from ..arithmetic.laurent_polynomials import Ring
from ..claim import Kind
from ..document import Node, quote
from ..refusals import require
from ..syntax.polynomial_notation import read_polynomial

_LONGEST_LIST = 200  # characters of conditions in a statement


def require_parameters_allowed(kind: Kind, ring: Ring, node: Node) -> None:
    if ring.parameters and not kind.is_algebraic:
        node.refuse(f"the question of {kind.name} has no meaning over rational functions")


def check_conditions(node: Node, ring: Ring) -> str:
    """To be called after all other checks, which record their needs. Returns a sentence of the statement."""
    parameters = ring.parameters
    if parameters is None:
        node.refuse("the field has no parameters")
    scalars = Ring(parameters.names, modulus=0, laurent=False)
    conditions = [read_polynomial(item, scalars).body for item in node.items()]
    if any(condition.is_zero() for condition in conditions):
        node.refuse("a condition is zero")
    missing = parameters.uncovered(list(map(parameters.scalars.renamed, conditions)))
    texts = [parameters.text(factor) for factor in missing]
    reason = f"the proof needs more conditions, such as {quote(', '.join(texts))}"
    require("conditions.cover", not missing, reason, missing=texts)

    values = f"The same holds for all complex values of {', '.join(parameters.names)}"
    listed = ", ".join(item.text() for item in node.items())
    if not conditions:
        return f"{values}."
    if len(listed) > _LONGEST_LIST:
        return f"{values} at which none of the {len(conditions)} stated conditions vanishes."
    return f"{values} at which none of these vanishes: {listed}."
