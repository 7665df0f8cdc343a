"""Macaulay2's rings: from the variables and options in the square brackets to a setting."""

from collections.abc import Sequence

import flint

from certalg.algebra import Field
from certalg.algebra.syntax.declarations import checked_names
from certalg.algebra.syntax.places import Place, excerpt
from certalg.formats.scripts.dialect import Setting, unsupported_order
from certalg.formats.scripts.macaulay2.values import Option, Symbol, described
from certalg.formats.scripts.values import Value, spliced
from certalg.formats.text.weighted_blocks import Kind, before_grevlex, before_lex, before_revlex

ORDERS = {"GRevLex": "grevlex", "GLex": "grlex", "Lex": "lex"}
LOCAL_ORDERS = ("RevLex", "GroupRevLex")
_WITHOUT_EFFECT = ("MonomialSize", "Heft")
# The values with which these options change nothing.
_DEFAULTS = {
    "Global": Symbol("true"),
    "Inverses": Symbol("false"),
    "Local": Symbol("false"),
    "DegreeRank": flint.fmpz(1),
}
_ADVICE = "use MonomialOrder => {Weights => {...}} without Degrees, which is certalg's weights(...)"
_MISPLACED = "a weighted order is read only with one list of Weights before a block that it fits"


def ring_setting(field: Field, names: Sequence[str], options: Sequence[Option], place: Place) -> Setting:
    order: Value = Symbol("GRevLex")
    degrees: list[int] | None = [1] * len(names)
    first: list[Value] = []
    for option in options:
        key = option.key.name if isinstance(option.key, Symbol) else described(option.key)
        if key == "MonomialOrder":
            order = option.value
        elif key == "Degrees":
            degrees = _integers(option.value)
            if degrees is not None and len(degrees) != len(names):
                raise place.error("the option Degrees needs one degree for each variable")
        elif key == "Weights":
            first = [option]
        elif key == "Global" and option.value != _DEFAULTS[key]:
            raise place.error("Global => false is a local order")
        elif key not in _WITHOUT_EFFECT and (key not in _DEFAULTS or option.value != _DEFAULTS[key]):
            raise place.error(f"the ring option {excerpt(key)} is not supported")
    reader = _OrderReader(len(names), degrees, place)
    for part in first + (spliced(order) if isinstance(order, list | tuple) else [order]):
        reader.read(part)
    reader.finish()
    return Setting(
        place.source,
        checked_names(tuple(names), place),
        field,
        blocks=tuple(reader.blocks),
        module_order="pot" if reader.is_position_first else "top",
        last_is_largest=reader.direction != Symbol("Down"),
        only_for_ideals=place if reader.is_position_inside else None,
    )


class _OrderReader:
    def __init__(self, count: int, degrees: list[int] | None, place: Place) -> None:
        """`degrees` is None unless each variable has one number as its degree."""
        self.blocks: list[tuple[Kind, int]] = []
        self.direction: Value = None
        self.is_position_first = False
        self.is_position_inside = False
        self._remaining = count
        self._degrees = degrees
        self._weights: list[int] = []  # those that wait for the next block
        self._place = place

    def read(self, part: Value) -> None:
        if isinstance(part, flint.fmpz):
            part = Option(Symbol("GRevLex"), part)
        key = part.key if isinstance(part, Option) else part
        if not isinstance(key, Symbol):
            raise self._place.error(f"{described(key)} is not read as a part of an order")
        if not isinstance(part, Option):
            self._add(key.name, self._remaining)
        elif key.name == "Position":
            self._position(part.value)
        elif key.name == "Weights":
            if self._weights or not (weights := _integers(part.value)):
                raise self._place.error(_MISPLACED)
            self._weights = weights
        elif key.name != "MonomialSize":
            own = _integers(part.value) if key.name == "GRevLex" else None
            size = int(part.value) if isinstance(part.value, flint.fmpz) else len(own or ())
            if key.name in ORDERS and size < 1:
                raise self._place.error("a block of an order has at least one variable")
            self._add(key.name, size, own)

    def finish(self) -> None:
        """The variables that no block takes are ordered by GRevLex."""
        self._add("GRevLex", self._remaining)

    def _position(self, direction: Value) -> None:
        if self.direction is not None or direction not in (Symbol("Up"), Symbol("Down")):
            raise self._place.error("an order has at most one Position, which is Up or Down")
        self.direction = direction
        self.is_position_first = not self.blocks and not self._weights

    def _add(self, name: str, size: int, own: list[int] | None = None) -> None:
        if name not in ORDERS:
            raise self._place.error(unsupported_order("Macaulay2", name, ORDERS, LOCAL_ORDERS))
        if size > self._remaining:
            raise self._place.error("the blocks of the order have more variables than the ring")
        if len(self._weights) > size:
            raise self._place.error(_MISPLACED)
        if size:
            self.blocks.append((self._kind(name, size, own), size))
            self._remaining -= size
            self._weights = []
            if self.direction is not None and not self.is_position_first:
                self.is_position_inside = True

    def _kind(self, name: str, size: int, own: list[int] | None) -> Kind:
        """GRevLex has its `own` weights, or else takes the degrees of its variables."""
        weights = [*self._weights, *[0] * (size - len(self._weights))]
        if name != "GRevLex":
            if not self._weights:
                return ORDERS[name]
            if name == "GLex":
                raise self._place.error(_MISPLACED)
            # GLex is printed as weights that are all 1, and then Lex.
            return before_lex(weights, self._place, _ADVICE)
        if own is None:
            if self._degrees is None:
                raise self._place.error("a weighted order is read only with one number as each degree")
            own = self._degrees[-self._remaining :][:size]
        kind = before_revlex(own, self._place, _ADVICE)
        if self._weights and kind != "grevlex":
            raise self._place.error(_MISPLACED)
        return before_grevlex(weights, self._place) if self._weights else kind


def _integers(value: Value) -> list[int] | None:
    """The numbers in a list such as {1, 3}, {2:1} or {{1}, {3}}."""
    if not isinstance(value, list):
        return None
    items = [item[0] if isinstance(item, list) and len(item) == 1 else item for item in spliced(value)]
    return list(map(int, items)) if all(isinstance(item, flint.fmpz) for item in items) else None
