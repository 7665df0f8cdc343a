"""Rings, fields, lattices and orders as a certificate writes them."""

import flint

from ..arithmetic.laurent_polynomials import PRIMITIVE, Ring
from ..arithmetic.number_fields import Element, NumberField
from ..arithmetic.parameter_conditions import Parameters
from ..arithmetic.sampling_lattices import Lattice
from ..arithmetic.term_orders import Block, Order
from ..document import Node, quote
from ..names import fault_in_names
from ..refusals import TooLarge
from ..size_limits import MAX_DIGITS, MAX_EXPONENT, MAX_FIELD_DEGREE, MAX_NAME_LENGTH, MAX_VARIABLES
from .number_notation import read_gaussian, read_integer, read_positive, read_prime
from .polynomial_notation import read_polynomial


def read_ring(node: Node) -> Ring:
    optional = ["sampling"] if node.has("sampling") else []
    field, variables, laurent, *_ = node.fields("field", "variables", "laurent", *optional)
    field_type = field.field("type").choice(("QQ", "GF", "algebraic", "functions"))
    modulus = 0
    if field_type == "GF":
        _, modulus_node = field.fields("type", "modulus")
        modulus = read_prime(modulus_node)
    elif field_type == "QQ":
        field.fields("type")
    names = _read_names(variables)
    ring = Ring(
        names,
        modulus=modulus,
        laurent=laurent.boolean(),
        field=_read_number_field(field) if field_type == "algebraic" else None,
        parameters=_read_parameters(field, names) if field_type == "functions" else None,
    )
    if node.has("sampling"):
        ring.sampling = read_lattice(node.field("sampling"), ring)
    return ring


def _read_names(node: Node) -> list[str]:
    names = [item.text() for item in node.items()]
    if len(names) > MAX_VARIABLES:
        raise TooLarge(f"{node.place}: more than {MAX_VARIABLES} variables")
    for name in names:
        is_name = name.isidentifier() and name[0].isalpha()
        if not is_name or len(name) > MAX_NAME_LENGTH:
            node.refuse(f"{quote(name)} is not a variable name")
    if len(set(names)) != len(names):
        node.refuse("a name is listed twice")
    if fault := fault_in_names(names):
        node.refuse(fault)
    return names


def _read_parameters(node: Node, variables: list[str]) -> Parameters:
    _, listed = node.fields("type", "parameters")
    names = _read_names(listed)
    if not names:
        listed.refuse("expected at least one")
    # No parameter may be a variable too, or look like one.
    _read_names(Node([*variables, *names], listed.place))
    return Parameters(names)


def _read_number_field(node: Node) -> NumberField:
    _, minimal_node, centre, radius, conjugate_node = node.fields(
        "type", "minimal", "centre", "radius", "conjugate"
    )
    minimal = _read_element(minimal_node)
    conjugate = _read_element(conjugate_node)
    if minimal.degree() < 1:
        minimal_node.refuse("expected a polynomial of degree 1 or more")
    return NumberField(minimal, read_gaussian(centre), read_positive(radius), conjugate)


def _read_element(node: Node) -> Element:
    """A polynomial over QQ in the primitive element."""
    polynomial = read_polynomial(node, Ring([PRIMITIVE], modulus=0, laurent=False))
    (degree,) = polynomial.degrees()
    if degree > MAX_FIELD_DEGREE:
        raise TooLarge(f"{node.place}: the degree is above {MAX_FIELD_DEGREE}")
    terms = polynomial.terms()
    return flint.fmpq_poly([terms.get((power,), 0) for power in range(degree + 1)])


def read_lattice(node: Node, ring: Ring) -> Lattice:
    size = len(ring.variables)
    rows = [[read_integer(item) for item in row.items(size)] for row in node.items(size)]
    has_delays = ring.laurent and size > 0
    is_small = all(abs(entry) <= MAX_EXPONENT for row in rows for entry in row)
    if not (has_delays and is_small) or flint.fmpz_mat(rows).det() == 0:
        node.refuse("expected a non-singular matrix of small integers, and a Laurent ring")
    return Lattice(rows)


def read_order(node: Node, ring: Ring) -> Order:
    blocks_node, module = node.fields("blocks", "module")
    blocks = [_read_block(item, ring) for item in blocks_node.items()]
    named = sorted(variable for block in blocks for variable in block.variables)
    if named != list(range(len(ring.variables))):
        blocks_node.refuse("the blocks must name each variable once")
    if not all(block.variables for block in blocks):
        blocks_node.refuse("a block is empty")
    return Order(blocks, position_first=module.choice(("top", "pot")) == "pot")


def _read_block(node: Node, ring: Ring) -> Block:
    optional = ["weights"] if node.has("weights") else []
    name, variables_node, *_ = node.fields("order", "variables", *optional)
    variables = read_variables(variables_node, ring)
    listed = node.field("weights").items(len(variables)) if optional else []
    # With a negative weight, 1 would not be the smallest monomial.
    weights = tuple(item.integer(below=10**MAX_DIGITS) for item in listed)
    return Block(name.choice(("lex", "grlex", "grevlex")), variables, weights)


def read_variable(node: Node, ring: Ring) -> int:
    """The number of the variable with this name."""
    return ring.variables.index(node.choice(ring.variables))


def read_variables(node: Node, ring: Ring) -> list[int]:
    return [read_variable(item, ring) for item in node.items()]
