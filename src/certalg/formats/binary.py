"""Files that are not text: NumPy's .npy and MATLAB's .mat are read, and other formats are named."""

import io
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal
from math import prod
from typing import Any

from certalg.algebra.syntax.input_limits import MAX_CHARACTERS, MAX_TERMS, TOO_LONG, TOO_MANY_TERMS
from certalg.algebra.syntax.places import Place, excerpt
from certalg.errors import CertalgError
from certalg.extras import optional

_NPY = b"\x93NUMPY"
_MAT = b"MATLAB 5.0 MAT-file"
_MATLAB_CONTAINERS = ("struct", "object", "opaque")
_SAVE_MAT = "save('-v7', 'h.mat', 'h')"
_OTHER_FORMATS = {
    rb"PK\x03\x04.{26}[^\0]{1,255}?\.npy": (
        "NumPy's .npz archives are not read: save one array with numpy.save('h.npy', archive['h'])"
    ),
    rb"PK\x03\x04|\xd0\xcf\x11\xe0": (
        "this is not text, but a workbook or a zip archive: save the sheet as CSV, or unpack the archive"
    ),
    rb"MATLAB 7\.3 MAT-file": f"a .mat file of version 7.3 is HDF5, which is not read: use {_SAVE_MAT}",
    rb"\x89HDF\r\n": (
        "HDF5 files are not read: save one array with numpy.save('h.npy', file['h']) from h5py, "
        f"or with {_SAVE_MAT} in Octave"
    ),
    rb"Octave-1-[LB]": f"Octave's binary format is not read: use {_SAVE_MAT}",
    rb"\x1f\x8b\x08": "this is not text, but compressed with gzip: unpack it with gunzip",
    rb"\x80[\x02-\x05]": "Python's pickles are not read: save the array with numpy.save('h.npy', h)",
    rb"PAR1[\0\x15]|ARROW1\0": (
        "Parquet and Feather files are not read: save the table with to_csv(path, index=False, header=False)"
    ),
}


def refuse_other_formats(name: str, content: bytes) -> None:
    for signature, cause in _OTHER_FORMATS.items():
        if re.match(signature, content, re.DOTALL):
            raise Place(name).error(cause)


def is_npy(content: bytes) -> bool:
    return content.startswith(_NPY)


def is_mat(name: str, content: bytes) -> bool:
    """Version 4 has no signature, but begins with a small integer, which no text does."""
    return content.startswith(_MAT) or (name.lower().endswith(".mat") and b"\0\0" in content[:4])


def load_npy(name: str, content: bytes) -> Any:
    with _reader_of(name, content, "numpy", ".npy") as numpy:
        if b"'|O'" in content[:128]:
            raise Place(name).error(
                "an array of Python objects is not read: save it with numpy.save('h.npy', h.astype(float))"
            )
        array = numpy.load(io.BytesIO(content), allow_pickle=False)
    if array.size > MAX_TERMS:
        raise Place(name).limit(TOO_MANY_TERMS)
    return array


def names_in_mat(name: str, content: bytes) -> list[str]:
    with _reader_of(name, content, "scipy.io", ".mat") as files:
        return [variable for variable, _, _ in files.whosmat(io.BytesIO(content))]


def load_from_mat(name: str, content: bytes, variable: str) -> Any:
    place = Place(name)
    with _reader_of(name, content, "scipy.io", ".mat") as files:
        for other, shape, kind in files.whosmat(io.BytesIO(content)):
            if other == variable and prod(shape) > MAX_TERMS:
                raise place.limit(TOO_MANY_TERMS)
            if other == variable and kind in _MATLAB_CONTAINERS:
                raise place.error(no_array(variable, f"a MATLAB {kind}"))
        return dense(files.loadmat(io.BytesIO(content), variable_names=[variable])[variable])


def no_array(variable: str, what: str) -> str:
    return (
        f"{excerpt(variable)} is {what}, not an array of numbers: save the arrays that it holds, "
        "as after [A, B, C, D] = ssdata(model)"
    )


def not_one_array(names: list[str]) -> str:
    reason = f"the file must hold one array, not {len(names)} ({excerpt(', '.join(names))})"
    if "A" in names:
        return f"{reason}. For a state matrix use TransferFunction.from_state_space (--state-space)"
    return f"{reason}: save one variable in each file"


def dense(source: Any) -> Any:
    """SciPy's sparse matrices in full, and anything else as it is."""
    return source.toarray() if hasattr(source, "toarray") else source


def as_text(name: str, content: bytes) -> str | None:
    """The exact numbers of a .npy or .mat file, a row a line, for the readers of lists. None for text."""
    refuse_other_formats(name, content)
    if is_npy(content):
        array = load_npy(name, content)
    elif is_mat(name, content):
        if len(names := names_in_mat(name, content)) != 1:
            raise Place(name).error(not_one_array(names))
        array = load_from_mat(name, content, names[0])
    else:
        return None
    if array.ndim > 2 or array.dtype.kind not in "iufc" or array.dtype.char in "gG":
        raise Place(name).error(f"expected a matrix of numbers, not {array.dtype} in the shape {array.shape}")
    if not array.size:
        return "[]"
    rows = array.tolist() if array.ndim == 2 else array.reshape(-1, 1).tolist()
    return "".join(", ".join(map(_exactly, row)) + "\n" for row in rows)


def _exactly(number: complex) -> str:
    real = str(Decimal(number.real))
    return f"{real} + ({Decimal(number.imag)})*I" if number.imag else real


@contextmanager
def _reader_of(name: str, content: bytes, library: str, suffix: str) -> Iterator[Any]:
    """The library that reads the file. Whatever it raises becomes an `InputError`."""
    place = Place(name)
    reader = optional(library, f"reading a {suffix} file")
    if len(content) > MAX_CHARACTERS:
        raise place.limit(TOO_LONG)
    try:
        with warnings.catch_warnings(action="ignore"):
            yield reader
    except CertalgError:
        raise
    except Exception as error:  # these readers raise many kinds on a damaged file
        raise place.error(f"cannot read the file: {' '.join(str(error).split())[:120]}") from None
