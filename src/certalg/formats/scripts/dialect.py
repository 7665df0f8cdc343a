"""What the readers and writers of all systems share."""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from math import gcd
from typing import Any, ClassVar, NamedTuple

from certalg.algebra import Field, FunctionField, Matrix, MonomialOrder, Polynomial
from certalg.algebra.syntax.declarations import field_named, variable_names
from certalg.algebra.syntax.parameter_names import parameters_of
from certalg.algebra.syntax.places import Place, excerpt
from certalg.errors import InputError
from certalg.formats.reading import read_matrices
from certalg.formats.text.blanking import only
from certalg.formats.text.characters import Text
from certalg.formats.text.weighted_blocks import Kind
from certalg.nesting import is_balanced, split_outside_brackets

BEGIN = "certalg begin"
END = "certalg end"
IS_MEMBER = "certalg asks whether there is a lift: "
# Macaulay2 keeps its outputs in o1, o2 and so on.
_FREE_NAME = re.compile(r"(?!o[0-9])[A-Za-z][0-9]*")
_COMPARED = ("variables", "field", "blocks", "module_order", "last_is_largest", "laurent")
# The lines that certalg's scripts print, and not the statements that print them.
_BEGIN = re.compile(rf"^[>. \t]*+(?://|--) {BEGIN}", re.MULTILINE)
_END = re.compile(rf"^[>. \t]*+(?://|--) {END}", re.MULTILINE)


@dataclass(frozen=True)
class Setting:
    """What a text declares. `blocks` are orders with sizes, where None takes the remaining variables."""

    source: str
    variables: tuple[str, ...] | None = None
    field: Field | None = None
    blocks: tuple[tuple[Kind, int | None], ...] | None = None
    module_order: str | None = None
    last_is_largest: bool | None = None
    laurent: bool | None = None
    # Where an order was declared that certalg has for ideals, but not for vectors.
    only_for_ideals: Place | None = None

    @classmethod
    def merged(cls, settings: Sequence["Setting"], options: Mapping[str, Any]) -> "Setting":
        variables, field = options.get("variables"), options.get("field")
        total = cls(
            "the arguments",
            variables and variable_names(variables, Place("variables")),
            field and field_named(field),
        )
        for setting in settings:
            for name in _COMPARED:
                old, new = getattr(total, name), getattr(setting, name)
                if name == "blocks" and old and new and total.variables:
                    old, new = (_joined(replace(total, blocks=b).order(total.variables)) for b in (old, new))
                if name == "field" and set() < set(parameters_of(new)) <= set(parameters_of(old)):
                    # Neither the order of the parameters nor an unused one changes a right answer.
                    continue
                if None not in (old, new) and old != new:
                    raise InputError(
                        f"{setting.source} declares another ring than was given: {new} for {old}"
                    )
                total = total if old is not None else replace(total, **{name: new})
            total = replace(total, only_for_ideals=total.only_for_ideals or setting.only_for_ideals)
        return total

    def ring_options(self) -> dict[str, Any]:
        return {name: value for name in ("variables", "field") if (value := getattr(self, name)) is not None}

    def order(self, variables: Sequence[str]) -> list[tuple[str, list[str]]]:
        blocks, start = [], 0
        for kind, size in self.blocks or ():
            names = list(variables[start : None if size is None else start + size])
            start += len(names)
            if isinstance(kind, str):
                blocks.append((kind, names))
            else:
                weights = _lowest(kind)
                blocks.append(("weights", [f"{x}:{w}" for x, w in zip(names, weights, strict=True)]))
        return blocks

    def order_options(self, options: Mapping[str, Any], variables: Sequence[str]) -> dict[str, Any]:
        found: dict[str, Any] = {"order": self.order(variables)} if self.blocks else {}
        if (
            found
            and "order" in options
            and _compared(MonomialOrder.read(options["order"], variables))
            != _compared(MonomialOrder.read(found["order"], variables))
        ):
            raise InputError(f"the text declares the order {found['order']}, not {options['order']!r}")
        return found | (
            {"module_order": self.module_order} if self.module_order and "module_order" not in options else {}
        )


def _lowest(weights: Sequence[int]) -> tuple[int, ...]:
    divisor = gcd(*weights) or 1
    return tuple(weight // divisor for weight in weights)


def _compared(order: MonomialOrder) -> list[tuple[Kind, tuple[int, ...]]]:
    """The blocks, without what makes no difference to weights."""
    blocks: list[tuple[Kind, tuple[int, ...]]] = []
    for name, block in order.blocks:
        if len(block) == 1:
            blocks.append(("lex", block))
        elif name == "weights":
            weights = _lowest([order.variable_weights[index] for index in block])
            blocks.append(("grevlex" if len(set(weights)) == 1 else weights, block))
        else:
            blocks.append((name, block))
    return blocks


def _joined(blocks: list[tuple[str, list[str]]]) -> list[tuple[str, list[str]]]:
    """The same order with neighbouring lex blocks as one, which is how Singular prints (dp(1),lp(2))."""
    joined: list[tuple[str, list[str]]] = []
    for name, variables in blocks:
        if name == "lex" or len(variables) == 1:
            before = joined.pop()[1] if joined and joined[-1][0] == "lex" else []
            joined.append(("lex", before + variables))
        else:
            joined.append((name, variables))
    return joined


class Request(NamedTuple):
    """What is wanted of a problem's text: input number `position` of `task`.

    `assumed` is the ring for a text that declares none.
    """

    task: str
    position: int
    assumed: Setting


class Stated(NamedTuple):
    """An input as a text states it, with its generators as rows.

    `printed` has an item for each ideal, module or matrix that the text prints when it is run: whether it is
    the answer.
    """

    setting: Setting
    rows: Matrix
    printed: tuple[bool, ...] = ()


class Dialect(ABC):
    name: ClassVar[str]
    orders: ClassVar[dict[str, str]]
    local_orders: ClassVar[tuple[str, ...]] = ()
    operations: ClassVar[tuple[str, ...]] = ("groebner",)
    last_is_largest: ClassVar[bool] = False
    omits_eliminated: ClassVar[bool] = False  # whether its output may declare only the remaining variables
    has_parameters: ClassVar[bool] = True
    pads_vectors: ClassVar[bool] = False  # whether a vector may leave out its last zeros

    def problem(self, text: Text, request: Request) -> Stated | None:
        """None if the text is not in the system's syntax, and so is in certalg's."""
        setting = self.setting(text)
        return Stated(setting, self.rows(text, setting, None)) if setting else None

    @abstractmethod
    def setting(self, text: Text) -> Setting | None:
        """The ring that an answer declares, or None."""

    @abstractmethod
    def rows(self, text: Text, setting: Setting, width: int | None, printed: Sequence[bool] = ()) -> Matrix:
        """The generators or the matrix in an answer, as certalg's rows. `printed` is that of `Stated`."""

    @abstractmethod
    def script(
        self, task: str, matrix: Matrix, target: Matrix, order: MonomialOrder, legend: Sequence[str]
    ) -> str:
        """A program that prints the lines of `legend` as comments, and the answer."""

    def denies_membership(self, content: str) -> bool:
        """Whether this output of a lift says that there is none."""
        return False

    def is_free(self, name: str) -> bool:
        """Whether a script can use this name as it is.

        A system's own words are many, and change with its version. None is a letter and a number.
        """
        return _FREE_NAME.fullmatch(name) is not None

    def require_field(self, field: Field | None) -> None:
        if parameters_of(field) and not self.has_parameters:
            raise InputError(
                f"{self.name} has no parameters, and does not compute over {field}: "
                "make them variables, or use Singular, Macaulay2 or SymPy"
            )

    def may_be_cut(self, text: Any) -> bool:
        """Whether the format has no closing mark, and the text no last newline either."""
        return False

    def order_name(self, name: Any) -> Any:
        """certalg's name for an order. Its own names and block orders pass as they are."""
        if not isinstance(name, str) or "(" in name or name in self.orders.values():
            return name
        if name not in self.orders:
            raise InputError(unsupported_order(self.name, name, self.orders, self.local_orders))
        return self.orders[name]

    def block_names(self, order: MonomialOrder) -> list[tuple[str, int]]:
        if [k for _, block in order.blocks for k in block] != list(
            range(sum(len(b) for _, b in order.blocks))
        ):
            raise InputError("for a script, list the variables in the order in which the blocks name them")
        theirs = {ours: name for name, ours in self.orders.items()}
        if any(name not in theirs for name, _ in order.blocks):
            raise InputError(f"{self.name} has only these orders: {', '.join(theirs)}")
        return [(theirs[name], len(block)) for name, block in order.blocks]

    def unknown(self, text: Text, cause: str, offset: int | None = None) -> InputError:
        place = Place(text.name) if offset is None else start_of(text).after(offset)
        return place.error(f"this is not {self.name}'s output as certalg reads it: {cause}")


def unsupported_order(system: str, name: str, orders: Iterable[str], local_orders: Sequence[str]) -> str:
    kind = "a local order" if name in local_orders else "an order that is not supported"
    return f"{system}'s {excerpt(name)} is {kind}: use {', '.join(orders)}"


def start_of(text: Text) -> Place:
    return Place(text.name, str(text.content))


def items(text: Text, listing: str) -> list[str]:
    """Split at the commas outside brackets."""
    if not is_balanced(listing):
        raise InputError(f"{text.name} is cut off: its brackets do not match")
    return [item.strip() for item in split_outside_brackets(listing)] if listing.strip() else []


def read_rows(text: Text, rows: Sequence[Sequence[str]], setting: Setting) -> Matrix:
    return read_matrices({text.name: list(rows)}, **setting.ring_options(), laurent=setting.laurent)[0]


def padded(rows: Matrix, width: int) -> Matrix:
    """The rows with zeros at their ends, up to `width`."""
    if rows.shape[1] >= width:
        return rows
    zeros = [rows.ring.zero] * (width - rows.shape[1])
    return Matrix(rows.ring, ([*row, *zeros] for row in rows), width)


def entry_text(polynomial: Polynomial) -> str:
    """Fractions with parameters get brackets, since Singular reads a^2/3 as a^(2/3)."""
    ring = polynomial.ring
    if not isinstance(ring.field, FunctionField) or not polynomial:
        return str(polynomial)
    terms = []
    for exponents, number in polynomial.scalar_terms():
        if number.is_rational():
            factor = f"({number})"
        elif number.raw_denominator.is_one():
            factor = f"({number.numerator})"
        else:
            factor = f"({number.numerator})/({number.denominator})"
        terms.append(f"{factor}*{ring.monomial(exponents)}" if any(exponents) else factor)
    return " + ".join(terms)


def rows_text(matrix: Matrix, opening: str, closing: str) -> str:
    return ", ".join(f"{opening}{', '.join(map(entry_text, row))}{closing}" for row in matrix)


def between_marks(text: Text) -> str:
    """What stands between the marks that certalg's scripts print, or everything."""
    content = str(text.content)
    begin = _BEGIN.search(content) if BEGIN in content else None
    ends = list(_END.finditer(content)) if END in content else []
    if not begin and not ends:
        return content
    if not begin or not ends or ends[-1].start() < begin.end():
        raise InputError(f"{text.name} is cut off: it lacks the line '{END if begin else BEGIN}'")
    return only(content, [(begin.end(), ends[-1].start())])
