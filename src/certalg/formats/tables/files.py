"""Files that store arrays under names. Their content tells the format, since Octave's .mat files are text."""

import os
import re
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from certalg.algebra.syntax.places import Place
from certalg.formats import binary
from certalg.formats.tables.octave import octave_variables
from certalg.formats.tables.source_code import c_arrays, coe_array
from certalg.formats.text.characters import Text, decode, load

# Each name has a function that reads its array, so that a variable that nobody asks for does no harm.
Variables = dict[str, Callable[[], Any]]

_MATRIX_MARKET = re.compile(r"\s*+%%MatrixMarket\b")
_FCF_HEADING = re.compile(r"^(?:Numerator|Denominator|SOS [Mm]atrix|Scale Values) *+:", re.MULTILINE)
_FCF_COMMENT = re.compile(r"^% Coefficient Format:", re.MULTILINE)
_WORDS = re.compile(r"^[A-Z][a-z]++[- :]", re.MULTILINE)


def is_binary(source: Any) -> bool:
    """Whether it is a .npy or .mat file, which holds arrays of numbers and never a formula."""
    if isinstance(source, os.PathLike):
        return Path(source).suffix.lower() in (".npy", ".mat")
    if not isinstance(source, Text) or isinstance(source.content, str):
        return False
    return binary.is_npy(source.content) or binary.is_mat(source.name, source.content)


def variables_in(source: Any) -> Variables | None:
    """None unless the source stores named arrays. A pipe is not looked into, as it can be read only once."""
    if isinstance(source, os.PathLike):
        is_regular = bool(Path(source).suffix) and os.path.isfile(source)
        source = load(source) if is_regular or is_binary(source) else None
    if not isinstance(source, Text):
        return None
    name, content = source.name, source.content
    if isinstance(content, bytes):
        binary.refuse_other_formats(name, content)
        if binary.is_npy(content):
            return {"": partial(binary.load_npy, name, content)}
        if binary.is_mat(name, content):
            names = binary.names_in_mat(name, content)
            return {variable: partial(binary.load_from_mat, name, content, variable) for variable in names}
    text = decode(source)
    origin = Place(name, text)
    _refuse_other_formats(name, text)
    if (coefficients := coe_array(text, origin)) is not None:
        return {"": lambda: coefficients}
    return octave_variables(text, origin) or c_arrays(text, origin)


def stored_array(source: Text) -> Any | None:
    """The one array that the file stores, as NumPy's or as nested lists. None for any other text."""
    variables = variables_in(source)
    if variables is None:
        _require_numbers(source)
        return None
    if len(variables) != 1:
        raise Place(source.name).error(binary.not_one_array(list(variables)))
    (read,) = variables.values()
    return read()


def stored_matrix(source: Text) -> Any | None:
    """The same, where at most two dimensions make sense."""
    array = first = stored_array(source)
    dimensions = 0
    while isinstance(first, list) and first:
        dimensions += 1
        first = first[0]
    if dimensions > 2:
        raise Place(source.name).error(
            f"an array with {dimensions} dimensions is not a matrix. "
            "For the taps of a filter, save it as a .mat or .npy file"
        )
    return array


def _require_numbers(source: Text) -> None:
    """Under these names, text that is no table of numbers is a damaged file, and not a polynomial."""
    suffix = os.path.splitext(source.name)[1].lower()
    if suffix in (".npy", ".mat") and not re.match(r"\s*+[-+.#%0-9]", decode(source)):
        raise Place(source.name).error(f"cannot read the file: it is not in the format {suffix}")


def _refuse_other_formats(name: str, text: str) -> None:
    if _MATRIX_MARKET.match(text):
        raise Place(name).error(
            "Matrix Market files are not read: load it with scipy.io.mmread, or save as CSV"
        )
    is_marked = name.lower().endswith(".fcf") or _FCF_COMMENT.search(text)
    if (is_marked and _WORDS.search(text)) or (text.startswith("%") and _FCF_HEADING.search(text)):
        raise Place(name).error(
            "the .fcf files of MATLAB's Filter Designer are not read: export the coefficients to the "
            "workspace, and save them with save('-v7', 'h.mat', 'h')"
        )
