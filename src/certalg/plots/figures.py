"""Making and saving a figure without touching pyplot's global state."""

import io
import os
from pathlib import Path
from typing import Any

from certalg.algebra import Polynomial
from certalg.certificates.whole_files import write_whole
from certalg.errors import InputError
from certalg.extras import optional


def new_figure(rows: int, columns: int) -> tuple[Any, list[Any]]:
    figure = optional("matplotlib.figure", "a plot").Figure(
        figsize=(5 * columns, 4.2 * rows), layout="constrained"
    )
    return figure, list(figure.subplots(rows, columns, squeeze=False).flat)


def finished(figure: Any, path: str | os.PathLike[str] | None) -> Any:
    if path is not None:
        kind, buffer = Path(path).suffix[1:].lower(), io.BytesIO()
        if kind not in ("png", "svg", "pdf"):
            raise InputError(f"cannot write {os.fspath(path)}: a plot's name ends in .png, .svg or .pdf")
        figure.savefig(buffer, format=kind)
        write_whole(path, buffer.getvalue())
    return figure


def values_at(f: Polynomial, point: list[Any]) -> Any:
    """The coordinates are numbers or NumPy arrays."""
    total = 0j * sum(point)
    for exponents, coefficient in f.terms().items():
        term = complex(coefficient)
        for z, exponent in zip(point, exponents, strict=True):
            term = term * z**exponent
        total = total + term
    return total
