"""Reading claimed elementary steps, from objects or from the text that certalg prints."""

import re
from collections.abc import Callable, Iterator
from os import PathLike
from typing import Any

from certalg.algebra import Matrix, Polynomial
from certalg.algebra.fields import as_integer
from certalg.certificates.claims import shaped
from certalg.engines.unimodular.steps import Word
from certalg.errors import InputError
from certalg.formats import Text
from certalg.formats.text.characters import decode, load

_STEP = re.compile(r"E\(\s*([0-9]{1,9})\s*,\s*([0-9]{1,9})\s*,(.*)\)|diag\((.*)\)")


def read_steps(
    claimed: Any, size: int, read: Callable[[Any, str], Matrix]
) -> tuple[Word, list[Polynomial] | None]:
    """The steps and any diagonal, from an `ElementaryProduct`, its text, a pair of them, or steps alone."""
    if isinstance(claimed, Text | PathLike):
        claimed = _from_text(claimed if isinstance(claimed, Text) else load(claimed))
    elif hasattr(claimed, "steps"):
        claimed = claimed.steps, claimed.diagonal
    elif hasattr(claimed, "ndim"):
        claimed = claimed.tolist()
    is_pair = isinstance(claimed, tuple | list) and len(claimed) == 2 and not _is_step(claimed[0], size)
    listed, diagonal = claimed if is_pair else (claimed, None)
    if not isinstance(listed, list | tuple) or not all(_is_step(step, size) for step in listed):
        raise InputError(f"each claimed step must be (i, j, f), with i and j from 0 to {size - 1}")

    def row(source: Any, label: str, width: int) -> list[Polynomial]:
        return list(shaped(read(source, label), label, height=1, width=width)[0])

    word = [(int(i), int(j), row([f], f"step {k}", 1)[0]) for k, (i, j, f) in enumerate(listed)]
    return word, None if diagonal is None else row(diagonal, "diagonal", size)


def steps_on_diagonal(word: Word) -> Iterator[str]:
    return (f"step {k} lies on the diagonal" for k, (i, j, _) in enumerate(word) if i == j)


def _is_step(step: Any, size: int) -> bool:
    return (
        isinstance(step, list | tuple)
        and len(step) == 3
        and all(as_integer(k) in range(size) for k in step[:2])
    )


def _from_text(text: Text) -> Any:
    """What `certalg elementary` prints: lines E(i, j, f), then diag(...)."""
    steps = []
    diagonal = None
    for number, line in enumerate(decode(text).splitlines(), 1):
        if line.strip() and not line.lstrip().startswith("#"):
            if diagonal is not None or not (found := _STEP.fullmatch(line.strip())):
                raise InputError(f"{text.name}, line {number}: expected E(i, j, f), or a last line diag(...)")
            if found[4] is None:
                steps.append((int(found[1]), int(found[2]), found[3]))
            else:
                diagonal = f"[{found[4]}]"
    if diagonal is None:
        raise InputError(f"{text.name} may be cut off: it does not end with a line diag(...)")
    return steps, diagonal
