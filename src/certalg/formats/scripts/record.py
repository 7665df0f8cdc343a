"""What running a script leaves behind, and which problem or answer that states."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple, TypeVar

from certalg.algebra import QQ, FunctionField, Matrix, Polynomial, Ring
from certalg.algebra.ring import natural_key
from certalg.algebra.syntax.declarations import checked_names
from certalg.algebra.syntax.parameter_names import adopted
from certalg.algebra.syntax.places import Place, reported_at
from certalg.formats.scripts.dialect import Request, Setting, Stated
from certalg.formats.scripts.ring import FIELDS, Budget, ScriptRing, require_listed
from certalg.formats.scripts.values import Answer, Computation, Generators, Unknown, Value, spanned_by

_MAX_RINGS = 1_000
_FOR_ANY_GENERATORS = ("groebner", "eliminate")

Result = TypeVar("Result")


class Placed(NamedTuple):
    place: Place
    value: Value


class Record:
    def __init__(self, code: str, origin: Place) -> None:
        self.origin = origin
        self.budget = Budget(code, origin)
        self.current: ScriptRing | None = None
        self.assumed: ScriptRing | None = None
        self.computations: list[Computation] = []
        self.printed: list[Placed] = []  # the ideals, modules and matrices that the script prints
        self.mentioned: list[Placed] = []  # the values that are statements of their own
        self._written: set[Computation] = set()  # those whose answers are printed in any form
        self._rings: dict[int, ScriptRing] = {}

    def new_ring(self, setting: Setting, spellings: Sequence[str], place: Place) -> ScriptRing:
        if len(self._rings) >= _MAX_RINGS:
            raise place.limit(f"there are more than the limit of {_MAX_RINGS:,} rings")
        with reported_at(place):
            self.current = ScriptRing(setting, spellings, self.budget)
        # Equal rings may differ in their orders, so they are told apart by identity.
        self._rings[id(self.current.ring)] = self.current
        return self.current

    def assume(self, setting: Setting) -> ScriptRing:
        """Start in a ring that the text does not declare."""
        self.assumed = self.new_ring(setting, setting.variables or (), self.origin)
        return self.assumed

    def fractions_of(self, ring: ScriptRing, place: Place) -> ScriptRing:
        """The field of fractions, as a ring without variables. The current ring stays."""
        if ring.fractions is None:
            if ring.ring.field != QQ or not ring.variables:
                raise place.error(f"this field of fractions is not supported: {FIELDS}")
            current = self.current
            setting = Setting(place.source, (), FunctionField(ring.ring.variables))
            ring.fractions = self.new_ring(setting, (), place)
            ring.fractions.base = ring
            self.current = current
        return ring.fractions

    def require_fields(self) -> None:
        for ring in self._rings.values():
            if ring.fractions is None:
                ring.require_field()

    def current_ring(self, place: Place) -> ScriptRing:
        if self.current is None:
            raise place.error("no ring is declared yet")
        return self.current

    def ring_of(self, value: Polynomial | Generators) -> ScriptRing:
        return self._rings[id(value.ring)]

    def compute(self, task: str, inputs: Sequence[Value], kind: str, place: Place) -> Answer:
        if task in _FOR_ANY_GENERATORS:
            inputs = [spanned_by(value) for value in inputs]
        self.computations.append(Computation(task, tuple(inputs), place))
        return Answer(self.computations[-1], kind)

    def note_written(self, values: Sequence[Value]) -> None:
        self._written.update(value.computation for value in values if isinstance(value, Answer))

    def note_printed(self, value: Value, place: Place) -> None:
        self.note_written([value])
        if _is_table(value) or isinstance(value, Answer):
            self.printed.append(Placed(place, value))

    def printed_computations(self) -> list[Computation | None]:
        return [value.computation if isinstance(value, Answer) else None for _, value in self.printed]

    def setting_of_output(self) -> Setting | None:
        """The ring in which a transcript's answer was computed, if the transcript declares it."""
        ring = self.current
        computed = [
            Placed(computation.place, self.ring_of(computation.inputs[0]))
            for computation in self.computations
            if computation in self._written and isinstance(computation.inputs[0], Generators)
        ]
        for place, ring in computed:
            if ring is not computed[0].value:
                raise place.error("this text holds several results, in different rings: keep one")
        if ring is None or ring is self.assumed:
            return None
        ring.require_field()
        return ring.setting

    def problem(self, request: Request, candidates: Sequence[Placed]) -> Stated:
        """The input of the command that solves the task, or else the one candidate."""
        computation = self._computation_for(request.task)
        printed: tuple[bool, ...] = ()
        if computation and request.position < len(computation.inputs):
            place = computation.place
            value = self.as_generators(computation.inputs[request.position], place)
            printed = tuple(
                other is not None and is_same(other, computation) for other in self.printed_computations()
            )
        else:
            place, value = self.sole(candidates, "name the one that is meant in a command such as a basis")
        if request.task not in _FOR_ANY_GENERATORS:
            require_listed(value, place)
        ring = self.ring_of(value)
        ring.require_field()
        setting = Setting(self.origin.source) if ring is self.assumed else ring.setting
        return Stated(setting, Matrix(value.ring, value.rows, value.width), printed)

    def _computation_for(self, task: str) -> Computation | None:
        found = [each for each in self.computations if each.task == task]
        found = [each for each in found if each in self._written] or found
        for other in found[1:]:
            if not is_same(other, found[0]):
                raise other.place.error(
                    f"this command solves another problem than that on line {_line(found[0].place)}: keep one"
                )
        return found[0] if found else None

    def stated_answer(self, candidates: Sequence[Placed]) -> Generators:
        """The answer of a text that declares it, instead of printing it."""
        if self.computations:
            raise self.computations[-1].place.error("the result of this command is missing from the text")
        place, value = self.sole(candidates, "keep only the answer")
        require_listed(value, place)
        return value

    def sole(self, candidates: Sequence[Placed], advice: str) -> tuple[Place, Generators]:
        """The one ideal, module or matrix among the candidates, or else the one polynomial or vector."""
        tables = [each for each in candidates if _is_table(each.value)]
        others = [each for each in candidates if isinstance(each.value, Generators | Polynomial)]
        found = sorted(tables or others, key=lambda each: each.place.offset)
        if not found:
            end = self.origin.after(len((self.origin.text or "").rstrip()))
            raise end.error("there is no ideal, module or matrix")
        first = self.as_generators(found[0].value, found[0].place)
        for place, value in found[1:]:
            if not _is_same_table(self.as_generators(value, place), first):
                raise place.error(
                    f"the text holds several results or problems, here and on line {_line(found[0].place)}: "
                    f"{advice}"
                )
        if self.ring_of(first) is not self.current:
            raise found[0].place.error(f"the text goes on to another ring than this one's: {advice}")
        return found[0].place, first

    def as_generators(self, value: Value, place: Place) -> Generators:
        if isinstance(value, Generators):
            return value
        if isinstance(value, Polynomial):
            return self.ring_of(value).ideal([value], place)
        if isinstance(value, Unknown):
            raise value.error()
        if isinstance(value, Answer):
            raise place.error("this command works on the result of another, which only the system knows")
        raise place.error("this command needs an ideal, a module or a matrix")


def chosen_result(results: Sequence[tuple[Place, Result]], is_answer: Sequence[bool]) -> Result:
    """The answer among the results in an output, where the script that printed them says which it is."""
    if len(results) == len(is_answer):
        answers = [result for (_, result), wanted in zip(results, is_answer, strict=True) if wanted]
        if not answers:
            raise results[0][0].error("the script prints something else here than the answer of its command")
        return answers[-1]
    if len(results) > 1:
        raise results[1][0].error("the text holds several results, and a second starts here: keep the answer")
    return results[0][1]


def in_setting(value: Generators, setting: Setting, place: Place) -> Matrix:
    ring = Ring(
        value.ring.variables if setting.variables is None else setting.variables,
        setting.field or value.ring.field,
        bool(setting.laurent),
    )
    with reported_at(place):
        # In Macaulay2, a matrix of parameters alone may be over the ring in which they are variables.
        return Matrix(ring, ([adopted(entry, ring) for entry in row] for row in value.rows), value.width)


def _is_table(value: Value) -> bool:
    if isinstance(value, Unknown):
        return value.has_generators
    return isinstance(value, Generators) and value.kind != "vector"


def _is_same_table(first: Value, second: Value) -> bool:
    if not isinstance(first, Generators) or not isinstance(second, Generators):
        return first is second
    if first.ring is not second.ring:
        return False
    return first.rows == second.rows


def is_same(first: Computation, second: Computation) -> bool:
    return first.task == second.task and all(map(_is_same_table, first.inputs, second.inputs))


def _line(place: Place) -> int:
    return (place.text or "").count("\n", 0, place.offset) + 1


def sorted_variables(names: Iterable[str], origin: Place) -> tuple[str, ...]:
    """The names in the order that certalg gives to variables that nobody lists."""
    return checked_names(tuple(sorted(names, key=natural_key)), origin)
