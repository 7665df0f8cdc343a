"""The one reader of systems. It tells in which form a caller has given one, and tasks take its models."""

import os
from collections.abc import Collection
from dataclasses import replace
from numbers import Number
from typing import Any, Literal, NamedTuple

from certalg.algebra import Field, Matrix
from certalg.algebra.syntax.places import Place
from certalg.errors import InputError
from certalg.formats import Text, read_fractions
from certalg.formats.arrays import Array, is_binary, read_arrays, shape_of
from certalg.formats.objects.system_objects import settled_time
from certalg.formats.reading import Fractions
from certalg.formats.saved_models import saved_fraction
from certalg.models import forms, reading_warnings
from certalg.models.bank import FilterBank
from certalg.models.formulas import Formula
from certalg.models.system_models import TransferMatrix
from certalg.models.taps import Taps, read_filters
from certalg.models.transfer_function import TransferFunction, from_arrays, from_pair, from_sections

# What a plain array or a lone polynomial is to a task. With None, a plain array is refused.
Bare = Literal["denominator", "taps"] | None

_CONVENTIONS = {"delay": "delay", "shift": "shift", "continuous": "continuous", "hurwitz": "continuous"}


def convention_named(convention: Any) -> str | None:
    if convention is None:
        return None
    if str(convention).lower() not in _CONVENTIONS:
        raise InputError(f"unknown convention {convention!r}: use 'delay', 'shift' or 'continuous'")
    return _CONVENTIONS[str(convention).lower()]


def read_system(
    source: Any,
    convention: Any = None,
    *,
    bare: Literal["denominator", "taps"],
    numerator: Any = None,
    **ring: Any,
) -> TransferFunction:
    """Any form of a system, with complex coefficients. `ring` may hold variables, field and laurent."""
    convention = convention_named(convention)
    system = read_as_written(source, convention, bare=bare, numerator=numerator, **ring)
    if isinstance(system, TransferFunction):
        return system
    return system.as_recursion(convention) if bare == "denominator" else system.as_response(convention)


def read_as_written(
    source: Any,
    convention: str | None,
    *,
    bare: Bare,
    numerator: Any = None,
    parameters: Collection[str] = (),
    **ring: Any,
) -> TransferFunction | Formula:
    """The same, but a formula is left for a task that knows more of its names, such as `parameters`."""
    system: TransferFunction | Formula | None = _named_system(source, convention, ring)
    if system is None and (shapes := forms.shapes_of_parts(source)):
        if len(shapes) == 2:
            system = _formula(source[1], source[0], convention, parameters, ring, is_pair=True)
        system = system or _numeric_tuple(source, convention, ring)
    if system is None and _may_be_sections(source, convention, numerator, ring):
        system = forms.from_designed_sections(source)
    if system is None:
        system = _formula(source, numerator, convention, parameters, ring, is_pair=False)
        system = system or _plain_array(source, numerator, convention, bare, ring)
    elif numerator is not None:
        raise InputError("this input has a numerator already")
    _require_complex(system.denominator.ring.field)
    return system


class Entries(NamedTuple):
    """A transfer matrix. `convention` is None for a matrix of formulas, which leaves it to the task."""

    matrix: TransferMatrix
    convention: str | None
    is_declared: bool


def read_transfer_matrix(source: Any, convention: str | None, **ring: Any) -> Entries:
    """Any form of a system, where a plain array or a matrix of formulas lists the entries."""
    analog = _asks_for_analog(convention)
    # The order of the coefficients is settled by the form, so only the time domain can disagree.
    time = {None: None, True: "continuous", False: "delay"}[analog]
    system = source if isinstance(source, TransferFunction) else _named_system(source, time, ring)
    shapes = [] if system else forms.shapes_of_parts(source)
    if shapes and all(map(_holds_only_numbers, source)):
        system = forms.from_tuple(source, analog, ring)
        if system is None:
            reading_warnings.about_numbers(source, "the entries of a matrix")
    if system is None and _may_be_sections(source, convention, None, ring):
        system = forms.from_designed_sections(source)
    if system is not None:
        settled_time(system.convention == "continuous", analog, "the system")
        matrix = system.transfer_matrix()
        reading_warnings.about_cancelled_entries(matrix, analog=system.convention == "continuous")
        return Entries(matrix, "continuous" if system.convention == "continuous" else "shift", True)
    fractions = read_fractions({"transfer": source}, **ring)
    numerators, denominators = fractions.pairs[0]
    if len(shapes) == 2 and numerators.shape == (2, 1) and numerators.ring.variables:
        if all(f == 1 for (f,) in denominators) and not _are_integrators(numerators, analog):
            numerators, denominators = numerators[:1, :], numerators[1:, :]
        else:
            reading_warnings.about_pair_of_fractions()
    return Entries(TransferMatrix(numerators, denominators), None, fractions.is_declared)


def read_sections(source: Any, convention: str | None, **ring: Any) -> TransferFunction:
    """What the caller says is an array of second-order sections."""
    if convention == "shift" or ring.get("variables") is not None:
        raise InputError("second-order sections are in 1/z, or in s for the convention 'continuous'")
    if isinstance(source, TransferFunction) and source.form == "sections":
        return read_system(source, convention, bare="denominator")
    return from_sections(source, analog=convention == "continuous", field=ring.get("field"))


def _asks_for_analog(convention: str | None) -> bool | None:
    return None if convention is None else convention == "continuous"


def _require_complex(field: Field) -> None:
    if not field.is_complex:
        raise InputError(f"a filter or a system needs real or complex coefficients, not {field}")


def _require_convention(system: TransferFunction, convention: str | None) -> None:
    if convention not in (None, system.convention):
        raise InputError(f"this input has the convention {system.convention!r}, not {convention!r}: omit it")


# Forms that say what they are


def _named_system(source: Any, convention: str | None, ring: dict[str, Any]) -> TransferFunction | None:
    """An object whose class tells its form, or a file that names its parts."""
    if isinstance(source, TransferFunction):
        _require_convention(source, convention)
        return source
    if isinstance(source, FilterBank):
        if len(source) != 1:
            raise InputError(f"the bank has {len(source)} filters: choose one, as in bank.filters[0]")
        source = Taps(source.filters[0])
    if isinstance(source, Taps):
        settled_time(stated=False, asked=_asks_for_analog(convention), subject="a filter given by its taps")
        return _of_taps(source, ring)
    if pair := saved_fraction(source):
        return _numeric_tuple(pair, convention, ring)
    return forms.from_object(source, _asks_for_analog(convention))


def _of_taps(taps: Taps, ring: dict[str, Any]) -> TransferFunction:
    (f,) = read_filters([taps], None, None, ring.get("field"))
    return replace(TransferFunction.of_polynomials(f, f.ring.one, "delay"), form="taps")


def _numeric_tuple(source: Any, convention: str | None, ring: dict[str, Any]) -> TransferFunction | None:
    system = forms.from_tuple(source, _asks_for_analog(convention), ring)
    if system is not None and len(source) == 2:
        _require_convention(system, convention)  # 'shift' suggests falling powers, which a pair does not list
    return system


def _may_be_sections(source: Any, convention: str | None, numerator: Any, ring: dict[str, Any]) -> bool:
    is_alone = convention is None and numerator is None and ring.get("variables") is None
    return is_alone and forms.are_designed_sections(source)


# Formulas


def _formula(
    source: Any,
    numerator: Any,
    convention: str | None,
    parameters: Collection[str],
    ring: dict[str, Any],
    *,
    is_pair: bool,
) -> Formula | None:
    """None for arrays of numbers. Two lone numbers in a tuple are such an array too."""
    shape = shape_of(source, Place("denominator"))
    given = {"denominator": source} | ({} if numerator is None else {"numerator": numerator})
    if not all(map(_may_hold_names, given.values())):
        return None
    if shape and all(map(_is_plainly_numeric, given.values())):
        return None
    fractions = read_fractions(given, **ring)
    top = fractions.pairs[0][0]
    _require_complex(top.ring.field)
    is_single = all(part.shape == (1, 1) for part, _ in fractions.pairs)
    has_names = _has_names(fractions)
    if not has_names:
        is_constant = is_single and not is_pair and (top.ring.variables or not shape)
        return Formula.of(fractions, is_pair=False) if is_constant else None
    if parameters and (not is_single or (shape and set(top.ring.variables) <= set(parameters))):
        return Formula.of_coefficients(fractions, parameters, convention)
    if top.shape == (1, 1):
        return Formula.of(fractions, is_pair=is_pair)
    raise InputError(
        f"expected one polynomial or an array of numbers, not a {top.size_text()} matrix with the name "
        f"{top.ring.variables[0]} in it: put # before a line of titles"
    )


def _may_hold_names(source: Any) -> bool:
    shape = shape_of(source, Place("the system"))
    return not (is_binary(source) or len(shape) > 2 or 0 in shape)


def _is_plainly_numeric(source: Any) -> bool:
    """Whether that shows without reading it."""
    if isinstance(source, list | tuple):
        return all(map(_is_plainly_numeric, source))
    return isinstance(source, Number) or forms.is_numeric_array(source)


def _has_names(fractions: Fractions) -> bool:
    return any(
        not f.is_constant() for pair in fractions.pairs for part in pair for f in part.nonzero_entries()
    )


def _holds_only_numbers(source: Any) -> bool:
    if source is None or not _may_hold_names(source) or _is_plainly_numeric(source):
        return True
    return not _has_names(read_fractions({"transfer": source}))


def _are_integrators(column: Matrix, analog: bool | None) -> bool:
    """Negative powers of s make fractions, whereas those of z are the delays of a polynomial."""
    is_in_s = analog or column.ring.variables == ("s",)
    return bool(is_in_s) and any(any(f.shift) for f in column.nonzero_entries())


# Plain arrays


def _plain_array(
    source: Any, numerator: Any, convention: str | None, bare: Bare, ring: dict[str, Any]
) -> TransferFunction:
    sources = {"the filter" if bare == "taps" else "denominator": source}
    if numerator is not None:
        sources["numerator"] = numerator
    arrays, field = read_arrays(sources, ring.get("field"))
    array = arrays[0]
    _require_complex(field)
    if convention == "continuous" and numerator is None and _are_analog_sections(array):
        return from_sections(source, analog=True, field=field)
    if bare is None and numerator is None:
        raise InputError(
            "an array of numbers gives only the poles of a system, or only its taps, and this task needs "
            "the whole: pass a fraction, a tuple such as (b, a) or (A, B, C, D), Taps, or a TransferFunction"
        )
    if bare == "taps":
        reading_warnings.about_taps(array, source, is_file=isinstance(source, os.PathLike | Text | str))
        return _of_taps(Taps(array), ring)
    if numerator is None:
        reading_warnings.about_numbers(source, "the coefficients of a denominator")
    if convention == "shift":
        raise InputError(
            "an array lists delays from 0 up, which are falling powers of the shift: omit convention"
        )
    if convention == "continuous":
        return _analog_denominator(arrays, field)
    if array.shape[0] > 1 and reading_warnings.has_rows_of_sections(array):
        raise InputError("these may be second-order sections: use TransferFunction.from_sos or from_array")
    system = from_arrays(arrays, field, variables=ring.get("variables"))
    if convention is None and numerator is None and ring.get("variables") is None:
        reading_warnings.about_array(array)
    return system


def _are_analog_sections(array: Array) -> bool:
    """Several rows are no denominator in s, and nobody begins one with a zero."""
    if array.shape[1:] != (6,):
        return False
    return array.shape[0] > 1 or (reading_warnings.may_be_section(array) and not array.entries[0, 0])


def _analog_denominator(arrays: list[Array], field: Field) -> TransferFunction:
    a = arrays[0]
    if len(a.squeezed().shape) != 1:
        raise InputError(
            f"in continuous time a denominator has one dimension, not the shape {a.shape}: pass the tuple "
            "(b, a), or for a state matrix use TransferFunction.from_state_space(A, analog=True)"
        )
    if len(arrays) == 1 and len(a.shape) == 2 and a.shape[0] == 1 and reading_warnings.may_be_section(a):
        reading_warnings.about_analog_section()
    one = Array((1,), {(0,): next(iter(a.entries.values())).ring.one})
    return from_pair([arrays[1] if len(arrays) > 1 else one, a], field, analog=True)
