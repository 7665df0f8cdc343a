"""The functions of Singular that a script may call."""

from dataclasses import replace

from certalg.algebra import Polynomial
from certalg.algebra.syntax.places import Place
from certalg.formats.scripts.record import Record
from certalg.formats.scripts.singular.operations import Operations, as_int, kind_of
from certalg.formats.scripts.values import (
    Answer,
    Generators,
    Unknown,
    Value,
    spanned_by,
    unknown_among,
)

_CONVERSIONS = ("ideal", "module", "matrix", "vector", "poly", "number", "int", "bigint")
_BASES = ("std", "groebner", "slimgb", "sba", "stdfglm", "stdhilb", "modStd")
_PRINTING = ("print", "string", "write", "printf")
# These change nothing, and certalg does not work out what they return.
_INQUIRIES = (
    "size", "dim", "vdim", "deg", "mult", "degree", "typeof", "char", "homog", "leadcoef", "leadexp",
    "leadmonom", "lead", "reduce", "NF", "det", "nameof", "varstr", "ordstr", "charstr", "memory", "diff",
)  # fmt: skip
_INQUIRIES_FOR_GENERATORS = ("kbase", "jacob", "minor", "quotient", "intersect", "radical")
_OTHERS = (
    "syz", "lift", "eliminate", "interred", "simplify", "transpose", "gen", "var", "nvars", "ncols", "nrows",
    "maxideal", "freemodule", "par", "npars",
)  # fmt: skip
FUNCTIONS = frozenset((*_CONVERSIONS, *_BASES, *_PRINTING, *_INQUIRIES, *_INQUIRIES_FOR_GENERATORS, *_OTHERS))
_SPAN_KEEPING_FLAGS = range(16)  # of simplify: scale, and drop zeros, copies and multiples


def call(name: str, arguments: list[Value], record: Record, place: Place) -> Value:
    operations = Operations(record)
    if name in _PRINTING:
        record.note_written(arguments)
        return ""
    if name in _INQUIRIES or name in _INQUIRIES_FOR_GENERATORS:
        keeps_type = name in ("lead", "reduce", "NF", "diff") and bool(arguments)
        has_generators = keeps_type and kind_of(arguments[0]) in ("ideal", "module", "matrix")
        cause = f"certalg does not work out {name}(...): write its value"
        return Unknown(place, cause, has_generators or name in _INQUIRIES_FOR_GENERATORS)
    match name, arguments:
        case "matrix", [source, int(height), int(length)] if kind_of(source) == "ideal":
            return operations.filled_matrix(height, length, [source], place)
        case _, [_, *_] if name in _CONVERSIONS:
            return operations.converted(name, arguments, place)
        case _, [source, *methods] if name in _BASES and all(isinstance(each, str) for each in methods):
            return record.compute("groebner", [source], _kind_of_span(source), place)
        case "syz", [source]:
            return record.compute("syzygies", [source], "module", place)
        case "lift", [source, target]:
            target = operations.polynomial(target, place) if isinstance(target, int) else target
            return record.compute("lift", [source, target], "matrix", place)
        case "eliminate", [source, Polynomial()]:
            return record.compute("eliminate", [source], _kind_of_span(source), place)
        case "interred", [source]:
            return _with_other_generators(source, place)
        case "simplify", [source, int(flags)] if flags in _SPAN_KEEPING_FLAGS:
            return _with_other_generators(source, place)
    if unknown := unknown_among(arguments, place):
        return replace(unknown, has_generators=name == "transpose")
    return _evaluated(name, arguments, record, place)


def _evaluated(name: str, arguments: list[Value], record: Record, place: Place) -> Value:
    ring = record.current_ring(place)
    match name, arguments:
        case "transpose", [Generators(kind="matrix" | "ideal" | "module") as table]:
            return ring.transposed(table, "module" if table.kind == "module" else "matrix", place)
        case "gen", [int(component)] if component > 0:
            ring.reserve(1, component, place)
            return ring.vector([*[ring.ring.zero] * (component - 1), ring.ring.one], place)
        case "freemodule", [int(rank)] if rank > 0:
            return ring.identity("module", rank, place)
        case "var", [int(number)] if 1 <= number <= len(ring.variables):
            return ring.ring.gens[number - 1]
        case "par", [int(number)] if 1 <= number <= len(ring.parameters):
            name = list(ring.parameters.values())[number - 1]
            return ring.collected([(0, 1, 1, ((name, 1),))], place)
        case "npars", [other] if kind_of(other) == "ring":
            return len(other.parameters)
        case "nvars", [other] if kind_of(other) == "ring":
            return len(other.variables)
        case "ncols", [Generators(is_listed=True) as table]:
            return len(table.rows)
        case "nrows", [Generators(kind="matrix") as table]:
            return table.width
        case "ncols" | "nrows", [Generators()]:
            return Unknown(place, f"certalg does not work out this {name}(...): write its value")
        case "maxideal", [degree]:
            return ring.ideal_power(ring.ideal(ring.ring.gens, place), as_int(degree, place), place)
    raise place.error(f"{name} is not read with these arguments")


def mapped(name: str, source: Value, value: Value, record: Record, place: Place) -> Value:
    """The value of imap, fetch or fglm, for a value of the ring `source`."""
    ring = record.current_ring(place)
    value = spanned_by(value)
    if unknown := unknown_among([value], place):
        return unknown
    if name == "fetch":
        numbers = [k if k < len(source.variables) else None for k in range(len(ring.variables))]
    else:
        numbers = ring.numbers_by_name(source)
    image = ring.image(value, source, numbers, place)
    return record.compute("groebner", [image], "ideal", place) if name == "fglm" else image


def _kind_of_span(source: Value) -> str:
    return "module" if kind_of(source) in ("module", "matrix", "vector") else "ideal"


def _with_other_generators(source: Value, place: Place) -> Value:
    if isinstance(source, Answer) and source.computation.task != "lift":
        return source
    if isinstance(source, Generators) and source.kind in ("ideal", "module"):
        return replace(source, is_listed=False)
    return Unknown(place, "certalg does not work out this value", has_generators=True)
