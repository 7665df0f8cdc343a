"""Macaulay2's rings: from the variables and options in the square brackets to a setting."""

from collections.abc import Sequence

import flint

from certalg.algebra import Field
from certalg.algebra.syntax.declarations import checked_names
from certalg.algebra.syntax.places import Place, excerpt
from certalg.formats.systems.dialect import Setting
from certalg.formats.systems.macaulay2_values import Option, Symbol, described, spliced
from certalg.formats.systems.script_values import Value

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
_WEIGHTED = "weighted orders are not supported"


def ring_setting(field: Field, names: Sequence[str], options: Sequence[Option], place: Place) -> Setting:
    order: Value = Symbol("GRevLex")
    has_degrees = False
    for option in options:
        key = option.key.name if isinstance(option.key, Symbol) else described(option.key)
        if key == "MonomialOrder":
            order = option.value
        elif key == "Degrees":
            has_degrees = _count_of_ones(option.value) != len(names)
        elif key == "Global" and option.value != _DEFAULTS[key]:
            raise place.error("Global => false is a local order")
        elif key not in _WITHOUT_EFFECT and (key not in _DEFAULTS or option.value != _DEFAULTS[key]):
            raise place.error(f"the ring option {excerpt(key)} is not supported")
    reader = _OrderReader(len(names), place)
    for part in spliced(order) if isinstance(order, list | tuple) else [order]:
        reader.read(part)
    reader.finish()
    if has_degrees and any(name != "lex" for name, _ in reader.blocks):
        raise place.error(f"the option Degrees gives the variables weights, and {_WEIGHTED}")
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
    def __init__(self, count: int, place: Place) -> None:
        self.blocks: list[tuple[str, int]] = []
        self.direction: Value = None
        self.is_position_first = False
        self.is_position_inside = False
        self._remaining = count
        self._weighted = 0  # how many variables have just been given the weight 1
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
            if self.blocks or self._weighted or not _count_of_ones(part.value):
                raise self._place.error(_WEIGHTED)
            self._weighted = _count_of_ones(part.value)
        elif key.name != "MonomialSize":
            size = int(part.value) if isinstance(part.value, flint.fmpz) else _count_of_ones(part.value)
            if key.name in ORDERS and size < 1:
                raise self._place.error(f"a block of an order has at least one variable, and {_WEIGHTED}")
            self._add(key.name, size)

    def finish(self) -> None:
        """The variables that no block takes are ordered by GRevLex."""
        self._add("GRevLex", self._remaining)

    def _position(self, direction: Value) -> None:
        if self.direction is not None or direction not in (Symbol("Up"), Symbol("Down")):
            raise self._place.error("an order has at most one Position, which is Up or Down")
        self.direction = direction
        self.is_position_first = not self.blocks and not self._weighted

    def _add(self, name: str, size: int) -> None:
        if name not in ORDERS:
            kind = "a local order" if name in LOCAL_ORDERS else "an order that is not supported"
            raise self._place.error(f"Macaulay2's {excerpt(name)} is {kind}: use {', '.join(ORDERS)}")
        if size > self._remaining:
            raise self._place.error("the blocks of the order have more variables than the ring")
        if self._weighted not in (0, size):
            raise self._place.error(_WEIGHTED)
        if size:
            # GLex is printed as weights that are all 1, and then Lex.
            self.blocks.append(("grlex" if self._weighted and name == "Lex" else ORDERS[name], size))
            self._remaining -= size
            self._weighted = 0
            if self.direction is not None and not self.is_position_first:
                self.is_position_inside = True


def _count_of_ones(value: Value) -> int:
    """The length of a list such as {1, 1}, {2:1} or {{1}, {1}}; 0 for any other value."""
    items = spliced(value) if isinstance(value, list) else []
    return len(items) if all(item in (1, [1]) for item in items) else 0
