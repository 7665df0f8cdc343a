"""Matrices of filters applied to the last axes of arrays. Shifts wrap around."""

from fractions import Fraction
from math import lcm
from typing import Any

from certalg.algebra import AlgebraicNumber, Polynomial
from certalg.engines.banks.signal_arrays import fast_size, is_finite, numpy_module
from certalg.errors import InputError

Terms = dict[tuple[int, ...], Any]
# A Fourier transform of an array costs about as much as this many shifted additions.
_TERMS_PER_TRANSFORM = 6


def floating_terms(f: Polynomial) -> Terms:
    """The coefficients as doubles, or as complex numbers where they are not real."""
    try:
        values = {e: complex(c) for e, c in f.terms().items()}
    except OverflowError:
        raise InputError("a tap is too large for floating point") from None
    return {e: value if value.imag else value.real for e, value in values.items()}


def shifted(array: Any, exponents: tuple[int, ...]) -> Any:
    """The array times z^exponents. It is the array itself if they are zero."""
    if not any(exponents):
        return array
    return numpy_module().roll(array, [-e for e in exponents], tuple(range(-len(exponents), 0)))


def convolved(terms: Terms, array: Any) -> Any:
    """A new array."""
    total = None
    for exponents, coefficient in terms.items():
        term = shifted(array, exponents) * coefficient
        if total is None:
            total = term
        elif total.dtype == term.dtype:
            total += term
        else:
            total = total + term
    return numpy_module().zeros_like(array) if total is None else total


def applied_exactly(rows: list[list[Terms]], arrays: list[Any]) -> list[Any]:
    numpy = numpy_module()
    # Integers are many times faster than fractions.
    scale = lcm(*(int(c.denominator) for row in rows for f in row for c in f.values()))
    common = lcm(*{int(value.denominator) for array in arrays for value in array.flat})
    arrays = [numpy.frompyfunc(_scaled, 2, 1)(array, common) for array in arrays]
    rows = [[{e: _scaled(c, scale) for e, c in f.items()} for f in row] for row in rows]
    divided = numpy.frompyfunc(lambda value: _divided(value, scale * common), 1, 1)
    return [divided(sum(map(convolved, row, arrays))) for row in rows]


def applied_in_floats(rows: list[list[Terms]], arrays: list[Any], *, is_padded: bool) -> list[Any]:
    """`is_padded` says that the arrays end in so many zeros that no shift wraps anything else around."""
    entries = [f for row in rows for f in row if f]
    transforms = len(arrays) + len(entries) + len(rows)
    # A Fourier transform would spread one missing sample over the whole array.
    if sum(map(len, entries)) <= _TERMS_PER_TRANSFORM * transforms or not is_finite(arrays):
        return [sum(map(convolved, row, arrays)) for row in rows]
    shape = arrays[0].shape[-len(next(iter(entries[0]))) :]
    sizes = tuple(map(fast_size, shape)) if is_padded else shape
    return [array[..., *map(slice, shape)].copy() for array in _by_fourier(rows, arrays, sizes)]


def _by_fourier(rows: list[list[Terms]], arrays: list[Any], sizes: tuple[int, ...]) -> list[Any]:
    numpy = numpy_module()
    axes = tuple(range(-len(sizes), 0))
    is_complex_signal = any(map(numpy.iscomplexobj, arrays))
    is_complex = is_complex_signal or any(map(_has_complex_taps, rows))
    forward = numpy.fft.fftn if is_complex else numpy.fft.rfftn
    backward = numpy.fft.ifftn if is_complex else numpy.fft.irfftn
    spectra = [forward(array, sizes, axes) for array in arrays]
    results = []
    for row in rows:
        total = numpy.zeros_like(spectra[0])
        for terms, spectrum in zip(row, spectra, strict=True):
            if terms:
                kernel = numpy.zeros(sizes, complex if is_complex else float)
                places = -numpy.array(list(terms)) % sizes
                numpy.add.at(kernel, tuple(places.T), list(terms.values()))
                total += spectrum * forward(kernel, sizes, axes)
        result = backward(total, sizes, axes)
        results.append(result if is_complex_signal or _has_complex_taps(row) else result.real)
    return results


def _has_complex_taps(row: list[Terms]) -> bool:
    return any(isinstance(c, complex) for f in row for c in f.values())


def _scaled(value: Any, scale: int) -> Any:
    return (
        value * scale
        if isinstance(value, AlgebraicNumber)
        else value.numerator * (scale // value.denominator)
    )


def _divided(value: Any, scale: int) -> Any:
    if isinstance(value, AlgebraicNumber):
        return value.field.to_python(value / scale)
    return Fraction(value, scale) if value % scale else value // scale
