"""Reading filters whose arrays are centred: product filters, prototypes and transforms."""

import os
import re
from typing import Any

from certalg.algebra import QQ, Matrix, Polynomial
from certalg.engines.polynomial.size_bounds import l1_norm, scientific, upper_bound
from certalg.engines.responses.minimum_phase import DOUBLE_NOISE
from certalg.errors import InputError
from certalg.formats import Text, read_matrices
from certalg.formats.arrays import Array, checked_origin, is_binary, read_arrays
from certalg.formats.text.characters import decode, load
from certalg.models.forms import without_feedback
from certalg.models.taps import Taps, read_filters, ring_for
from certalg.tasks.filterbanks.impulse_faults import position

_NAMED_TRANSFORMS = {
    "diamond": "(cos(w1) + cos(w2))/2",
    "circle": "(cos(w1) + cos(w2) + cos(w1)*cos(w2) - 1)/2",
    "fan": "(cos(w1) - cos(w2))/2",
}
_MULTIPLE = r"(?:([0-9]{1,4})\s*\*?\s*)?w([1-3])"
_COSINE = re.compile(rf"\bcos\(\s*-?\s*{_MULTIPLE}(?:\s*[-+]\s*{_MULTIPLE})*\s*\)")


def read_centred(source: Any, label: str, *, dimensions: int | None, field: Any = None) -> Polynomial:
    """Position 0 is the middle of an array, unless it is a `Taps` with an origin."""
    source = without_feedback(source, label, keep_origin=False)
    values = source.values if isinstance(source, Taps) else source
    origin = source.origin if isinstance(source, Taps) else None
    read = _polynomial_or_array(values, label, field)
    if isinstance(read, Polynomial):
        names = read.ring.variables
        count = dimensions or _dimensions_of(names)
        ring = ring_for(count, read.ring.field)
        if len(names) != count and not set(names) <= set(ring.variables):
            raise InputError(f"{label} is in {', '.join(names)}; use {', '.join(ring.variables)}")
        (f,) = read_filters([read], None, count, field)
    else:
        f = _from_array(read.squeezed() if dimensions == 1 else read, origin, label, dimensions)
    if not f.ring.field.is_complex:
        raise InputError(f"{label} must have real or complex taps, and not those in {f.ring.field}")
    return f


def _polynomial_or_array(values: Any, label: str, field: Any) -> Polynomial | Array:
    is_text = isinstance(values, str | Text | os.PathLike) and not is_binary(values)
    if not (is_text or isinstance(values, Polynomial | Matrix) or hasattr(values, "free_symbols")):
        return read_arrays({label: values}, field)[0][0]
    (matrix,) = read_matrices({label: values}, field=field)
    return matrix[0, 0] if matrix.shape == (1, 1) else read_arrays({label: matrix}, field)[0][0]


def _dimensions_of(names: tuple[str, ...]) -> int:
    if names and set(names) <= {"z1", "z2", "z3"}:
        return max(2, int(max(names)[1]))
    return len(names) or 2


def _from_array(array: Array, origin: Any, label: str, dimensions: int | None) -> Polynomial:
    shape = " x ".join(map(str, array.shape))
    if dimensions not in (None, len(array.shape)):
        raise InputError(f"{label} must have {dimensions} dimension(s), but its shape is {shape}")
    if origin is None or (isinstance(origin, str) and origin in ("centre", "center")):
        if any(size % 2 == 0 for size in array.shape):
            raise InputError(f"{label} has {shape} taps, but needs an odd number, so that one is its centre")
        origin = [size // 2 for size in array.shape]
    ring = ring_for(len(array.shape), next(iter(array.entries.values())).ring.field)
    return array.polynomial(ring, checked_origin(origin, len(array.shape)), -1)


def require_nearly_equal(f: Polynomial, mirrored: Polynomial, complaint: str) -> None:
    """Sums of doubles in two orders may differ in their last bits, and that much passes."""
    difference = f - mirrored
    if QQ.scalar(l1_norm(difference)) <= DOUBLE_NOISE * QQ.scalar(l1_norm(f)):
        return
    exponents, number = max(difference.scalar_terms(), key=lambda term: upper_bound(term[1]))
    place = position(tuple([-power for power in exponents]))
    size = scientific(upper_bound(number))
    raise InputError(f"{complaint}: the tap at {place} differs from its mirror image by {size}")


def read_transform(source: Any) -> Polynomial:
    """A name, a kernel, or text in z1, z2, z3 or in cosines of w1, w2, w3."""
    if isinstance(source, os.PathLike) and not os.path.lexists(source) and str(source) in _NAMED_TRANSFORMS:
        source = str(source)
    if isinstance(source, os.PathLike) and not is_binary(source):
        source = load(source)
    if isinstance(source, Text):
        text = decode(source)
        source = text if _COSINE.search(text) else source
    if isinstance(source, str):
        if source.isidentifier() and source not in _NAMED_TRANSFORMS:
            names = ", ".join(_NAMED_TRANSFORMS)
            raise InputError(f"unknown transform {source!r}: use {names}, a kernel or a formula")
        source = _NAMED_TRANSFORMS.get(source, source)
        if _COSINE.search(source):
            # With the variables fixed, a stray name is an error, and does not become an axis.
            formula = {"the transform": _COSINE.sub(_in_powers, source)}
            axes = ["z1", "z2", "z3"] if re.search(r"[wz]3", source) else ["z1", "z2"]
            (source,) = read_matrices(formula, variables=axes)
    transform = read_centred(source, "the transform", dimensions=None)
    if len(transform.ring.variables) not in (2, 3):
        raise InputError(f"the transform must have 2 or 3 dimensions, not {len(transform.ring.variables)}")
    if transform.ring.field != QQ:
        raise InputError(
            "the transform must have real rational coefficients: give irrational ones as decimals"
        )
    return transform


def _in_powers(cosine: re.Match[str]) -> str:
    multiples = re.findall(rf"(-?)\s*{_MULTIPLE}", cosine.group())
    monomial = "*".join(f"z{axis}^({minus}{int(factor or 1)})" for minus, factor, axis in multiples)
    return f"(({monomial} + 1/({monomial}))/2)"
