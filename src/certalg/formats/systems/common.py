"""What the readers and writers of all systems share."""

import re
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields, replace
from typing import Any, ClassVar

from certalg.algebra import Field, Matrix, MonomialOrder, field_named
from certalg.errors import InputError
from certalg.formats.declarations import variable_names
from certalg.formats.decoding import Text
from certalg.formats.places import Place, excerpt
from certalg.formats.reading import read_matrices

BEGIN, END = "certalg begin", "certalg end"


@dataclass(frozen=True)
class Setting:
    """What a text declares. `blocks` are order names with sizes, where None takes the remaining variables."""

    source: str
    variables: tuple[str, ...] | None = None
    field: Field | None = None
    blocks: tuple[tuple[str, int | None], ...] | None = None
    module_order: str | None = None
    last_is_largest: bool | None = None
    laurent: bool | None = None

    @classmethod
    def merged(cls, settings: Sequence["Setting"], options: Mapping[str, Any]) -> "Setting":
        variables, field = options.get("variables"), options.get("field")
        total = cls(
            "the arguments",
            variables and variable_names(variables, Place("variables")),
            field and field_named(field),
        )
        for setting in settings:
            for name in (part.name for part in fields(cls)[1:]):
                old, new = getattr(total, name), getattr(setting, name)
                if name == "blocks" and old and new and total.variables:
                    old, new = (_joined(replace(total, blocks=b).order(total.variables)) for b in (old, new))
                if None not in (old, new) and old != new:
                    raise InputError(
                        f"{setting.source} declares another ring than was given: {new} for {old}"
                    )
                total = total if old is not None else replace(total, **{name: new})
        return total

    def ring_options(self) -> dict[str, Any]:
        return {name: value for name in ("variables", "field") if (value := getattr(self, name)) is not None}

    def order(self, variables: Sequence[str]) -> list[tuple[str, list[str]]]:
        blocks, start = [], 0
        for name, size in self.blocks or ():
            blocks.append((name, list(variables[start : None if size is None else start + size])))
            start += len(blocks[-1][1])
        return blocks

    def order_options(self, options: Mapping[str, Any], variables: Sequence[str]) -> dict[str, Any]:
        found: dict[str, Any] = {"order": self.order(variables)} if self.blocks else {}
        if (
            found
            and "order" in options
            and MonomialOrder.read(options["order"], variables)
            != MonomialOrder.read(found["order"], variables)
        ):
            raise InputError(f"the text declares the order {found['order']}, not {options['order']!r}")
        return found | (
            {"module_order": self.module_order} if self.module_order and "module_order" not in options else {}
        )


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


class Dialect(ABC):
    name: ClassVar[str]
    orders: ClassVar[dict[str, str]]
    local_orders: ClassVar[tuple[str, ...]] = ()
    tasks: ClassVar[tuple[str, ...]] = ("groebner",)
    last_is_largest: ClassVar[bool] = False
    omits_eliminated: ClassVar[bool] = False  # whether its output may declare only the remaining variables

    @abstractmethod
    def setting(self, text: Text) -> Setting | None:
        """None if the text declares no ring."""

    @abstractmethod
    def rows(self, text: Text, setting: Setting, width: int | None) -> Matrix:
        """The generators or the matrix in the text, as certalg's rows."""

    @abstractmethod
    def script(self, task: str, matrix: Matrix, target: Matrix, order: MonomialOrder) -> str: ...

    def may_be_cut(self, text: Any) -> bool:
        """Whether the format has no closing mark, and the text no last newline either."""
        return False

    def order_name(self, name: Any) -> Any:
        """certalg's name for an order. Its own names and block orders pass as they are."""
        if not isinstance(name, str) or "(" in name or name in self.orders.values():
            return name
        if name not in self.orders:
            kind = "a local order" if name in self.local_orders else "an order that is not supported"
            raise InputError(f"{self.name}'s {excerpt(name)} is {kind}: use {', '.join(self.orders)}")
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

    def unknown(self, text: Text, cause: str) -> InputError:
        return InputError(f"{text.name}: this is not {self.name}'s output as certalg reads it: {cause}")


def marked(text: Text) -> str:
    """What stands between the marks that certalg's scripts print, or everything."""
    content = str(text.content)
    if (BEGIN in content) != (END in content):
        raise InputError(f"{text.name} is cut off: it lacks the line '{END if BEGIN in content else BEGIN}'")
    return (
        content.partition(BEGIN)[2].rpartition(END)[0].rpartition("\n")[0] + "\n"
        if BEGIN in content
        else content
    )


def explicit(entry: str, variables: Sequence[str]) -> str:
    """Put the * and ^ into short forms such as 3/2x2y."""
    names = "|".join(map(re.escape, sorted(variables, key=len, reverse=True))) or "(?!)"
    digits = r"\d*" if all(len(name) == 1 for name in variables) else ""
    spelled = re.sub(rf"({names})({digits})", lambda m: f"\0{m[1]}^{m[2]}" if m[2] else f"\0{m[1]}", entry)
    return re.sub(r"(?<=[\w)])\0", "*", spelled).replace("\0", "")


def items(text: Text, listing: str) -> list[str]:
    """Split at the commas outside brackets."""
    parts, depth, start = [], 0, 0
    for mark in re.finditer(r"[][(){},]", listing):
        depth += (mark[0] in "([{") - (mark[0] in ")]}")
        if depth < 0:
            break
        if mark[0] == "," and not depth:
            parts.append(listing[start : mark.start()].strip())
            start = mark.end()
    if depth:
        raise InputError(f"{text.name} is cut off: its brackets do not match")
    return [*parts, listing[start:].strip()] if parts or listing.strip() else []


def read_rows(text: Text, rows: Sequence[Sequence[str]], setting: Setting) -> Matrix:
    return read_matrices({text.name: list(rows)}, **setting.ring_options(), laurent=setting.laurent)[0]
