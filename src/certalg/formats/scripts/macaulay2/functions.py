"""The functions of Macaulay2 that a script may call."""

from dataclasses import replace
from string import ascii_letters

import flint

from certalg.algebra import Field, Polynomial
from certalg.algebra.limits import MAX_VARIABLES
from certalg.algebra.syntax.places import Place, excerpt
from certalg.formats.scripts.macaulay2.operations import Operations
from certalg.formats.scripts.macaulay2.values import (
    NULL,
    NUMBER,
    FreeModule,
    Option,
    Symbol,
    Written,
    described,
)
from certalg.formats.scripts.record import Record
from certalg.formats.scripts.ring import FIELDS, ScriptRing, require_listed
from certalg.formats.scripts.values import (
    Answer,
    Generators,
    Unknown,
    Value,
    spanned_by,
    spliced,
    unknown_among,
)

_SYNONYMS = {
    "generators": "gens", "kernel": "ker", "substitute": "sub", "toExternalString": "toString",
    "net": "toString", "describe": "toString", "loadPackage": "needsPackage", "mingens": "trim",
}  # fmt: skip
# The task, and the kind of its result.
_COMMANDS = {
    "gb": ("groebner", "basis"),
    "groebnerBasis": ("groebner", "matrix"),
    "syz": ("syzygies", "matrix"),
    "ker": ("syzygies", "module"),
}
_HARMLESS_OPTIONS = tuple(map(Symbol, ("Strategy", "Algorithm", "ChangeMatrix")))
# These change nothing, and certalg does not work out what they return.
_INQUIRIES = (
    "dim",
    "codim",
    "degree",
    "class",
    "rank",
    "isHomogeneous",
    "isSubset",
    "cpuTime",
    "betti",
    "char",
)
_INQUIRIES_FOR_GENERATORS = ("leadTerm", "basis", "radical", "saturate", "intersect", "jacobian", "minors")
_OTHER_RINGS = ("GF", "toField")
_OTHERS = (
    "print", "toString", "ideal", "matrix", "map", "poly", "gens", "image", "entries", "flatten", "first",
    "transpose", "trim", "eliminate", "ker", "vars", "ring", "numgens", "numrows", "numcols", "target",
    "source", "sub", "use", "needsPackage", "toList", "VerticalList", "ProductOrder", "Eliminate", "exit",
    "frac",
)  # fmt: skip
FUNCTIONS = frozenset(
    (*_SYNONYMS, *_COMMANDS, *_INQUIRIES, *_INQUIRIES_FOR_GENERATORS, *_OTHER_RINGS, *_OTHERS)
)


def show(value: Value, record: Record, place: Place) -> None:
    """Note that the script prints this value."""
    for each in value.values if isinstance(value, Written) else [value]:
        # A basis is printed as a line about its status; only its generators are a result.
        if not (isinstance(each, Answer) and each.kind == "basis"):
            record.note_printed(each, place)


def call(spelled: str, argument: Value, record: Record, place: Place) -> Value:
    name = _SYNONYMS.get(spelled, spelled)
    arguments = spliced(argument) if isinstance(argument, tuple) else [argument]
    if name == "print":
        show(argument, record, place)
        return NULL
    if name == "toString":
        return argument if isinstance(argument, Written) else Written((argument,))
    if name in _INQUIRIES or name in _INQUIRIES_FOR_GENERATORS:
        cause = f"certalg does not work out {name}: write its value"
        return Unknown(place, cause, name in _INQUIRIES_FOR_GENERATORS)
    if name in _OTHER_RINGS:
        raise place.error(f"{name}: {FIELDS}")
    if name in _COMMANDS and arguments:
        return _computed(name, arguments[0], arguments[1:], record, place)
    if name == "eliminate" and len(arguments) == 2:
        is_ideal_first = isinstance(arguments[0], Generators | Answer | Unknown)
        return record.compute("eliminate", [arguments[0 if is_ideal_first else 1]], "ideal", place)
    if isinstance(argument, Answer) and (kind := _kind_of_same_answer(name, argument)):
        return replace(argument, kind=kind)
    if name == "sub" and arguments:
        arguments[0] = spanned_by(arguments[0])
    if unknown := unknown_among(arguments, place):
        return replace(unknown, has_generators=not name.startswith("num"))
    result = _constructed(name, arguments, record, place)
    if result is None:
        result = _derived(spelled, arguments, record, place)
    if result is not None:
        return result
    if isinstance(argument, Symbol):
        return Unknown(place, f"{excerpt(argument.name)} is not defined", has_generators=True)
    raise place.error(f"{spelled} is not read for {' and '.join(map(described, arguments[:3])) or 'nothing'}")


def _computed(name: str, source: Value, options: list[Value], record: Record, place: Place) -> Answer:
    for option in options:
        if not isinstance(option, Option) or option.key not in _HARMLESS_OPTIONS:
            key = getattr(getattr(option, "key", None), "name", "this argument")
            raise place.error(f"{excerpt(key)} may change the answer of {name}, and is not read")
    if isinstance(source, Generators) and source.is_over_numbers:
        raise place.error("with numbers as its only entries, this is not over the polynomial ring: write 1_R")
    task, kind = _COMMANDS[name]
    return record.compute(task, [source], kind, place)


def _kind_of_same_answer(name: str, answer: Answer) -> str | None:
    """The kind of the result, if the function only puts the answer into another form."""
    task = answer.computation.task
    source = answer.computation.inputs[0]
    has_vectors = task in ("syzygies", "lift") or (isinstance(source, Generators) and source.width > 1)
    if name in ("gens", "matrix", "entries") or (name in ("flatten", "first") and not has_vectors):
        return "matrix"
    if name == "ideal" and not has_vectors:
        return "ideal"
    if name == "image":
        return "module"
    return answer.kind if name == "trim" and task in ("syzygies", "eliminate") else None


def _constructed(name: str, arguments: list[Value], record: Record, place: Place) -> Value:
    operations = Operations(record)
    if name == "map":
        # The degree of a map changes none of its entries.
        arguments = [each for each in arguments if getattr(each, "key", None) != Symbol("Degree")]
    match name, arguments:
        case "ideal", [list(items)]:
            return operations.ideal(spliced(items), place)
        case "ideal", _ if not any(isinstance(each, Symbol) for each in arguments[:1]):
            return operations.ideal(arguments, place)
        case "ideal", [first, *_]:
            return Unknown(place, f"{excerpt(first.name)} is not defined", has_generators=True)
        case "matrix", [list(lines)]:
            return operations.matrix(lines, None, place)
        case "matrix", [ScriptRing() as ring, list(lines)]:
            return operations.matrix(lines, ring, place)
        case "map", [FreeModule() as target, FreeModule() as source, flint.fmpz() | [] as zero] if not zero:
            ring = target.ring or record.current_ring(place)
            ring.reserve(source.rank, target.rank, place)
            return ring.table("matrix", [()] * source.rank, target.rank, place)
        case "map", [FreeModule() as target, FreeModule() | "" | flint.fmpz(), list(lines)]:
            if len(lines) != target.rank:
                raise place.error(f"this map has {len(lines)} rows, but its target has rank {target.rank}")
            # A ring without a name is printed, and so declared, anew for the target and for the source.
            is_named = target.ring is record.current
            return operations.matrix(lines, target.ring if is_named else None, place)
        case "vars", [ScriptRing() as ring]:
            return replace(ring.ideal(ring.ring.gens, place), kind="matrix")
        case "vars", _ if all(isinstance(k, flint.fmpz) and 0 <= k < len(ascii_letters) for k in arguments):
            return tuple(Symbol(ascii_letters[int(k)]) for k in arguments)
        case "frac", [ScriptRing() as ring]:
            return record.fractions_of(ring, place)
        case "frac", [Field() as field]:
            return field
        case "Eliminate", [flint.fmpz() as count] if 0 < count <= MAX_VARIABLES:
            return Option(Symbol("Weights"), [flint.fmpz(1)] * int(count))
        case "needsPackage", [str()]:
            return NULL
        case "VerticalList" | "ProductOrder" | "toList", [list(items)]:
            return items
        case "toList", _:
            return arguments
    return None


def _derived(spelled: str, arguments: list[Value], record: Record, place: Place) -> Value:
    match _SYNONYMS.get(spelled, spelled), arguments:
        case "gens", [ScriptRing() as ring]:
            return list(ring.ring.gens)
        case "gens" | "matrix", [Generators() as table]:
            return replace(table, kind="matrix")
        case "image", [Generators(kind="matrix") as table]:
            return replace(table, kind="module")
        case "trim", [Generators() as table]:
            return replace(table, kind="matrix" if spelled == "mingens" else table.kind, is_listed=False)
        case "transpose", [Generators(kind="matrix") as table]:
            transposed = record.ring_of(table).transposed(table, "matrix", place)
            return replace(transposed, is_over_numbers=table.is_over_numbers)
        case "entries", [Generators(kind="matrix") as table]:
            return list(map(list, record.ring_of(table).transposed(table, "matrix", place).rows))
        case "flatten", [list(items)]:
            parts = [each if isinstance(each, list) else [each] for each in items]
            record.budget.charge(1_000 * sum(map(len, parts)), place)
            return [item for part in parts for item in part]
        case "first", [[first, *_]]:
            return first
        case "ring", [Generators(is_over_numbers=False) | Polynomial() as value]:
            return record.ring_of(value)
        case "numgens", [ScriptRing() as ring]:
            return flint.fmpz(len(ring.variables))
        case "numgens" | "numcols", [Generators() as table]:
            return (
                flint.fmpz(len(table.rows)) if table.is_listed else Unknown(place, "this count is not known")
            )
        case "numrows", [Generators() as table]:
            return flint.fmpz(table.width)
        case "target", [Generators() as table]:
            return FreeModule(record.ring_of(table), table.width)
        case "source", [Generators() as table]:
            require_listed(table, place)
            return FreeModule(record.ring_of(table), len(table.rows))
        case "sub", [Generators() | Polynomial() as value, ScriptRing() as ring]:
            source = record.ring_of(value)
            if source is not ring and ring.stands_on(source):
                return Operations(record).promoted(value, ring, place)
            return ring.image(value, source, ring.numbers_by_name(source), place)
        case "sub", [number, ScriptRing() as ring] if isinstance(number, NUMBER):
            return ring.constant(number, place)
    return None
