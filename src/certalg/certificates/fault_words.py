"""Words for the faults that many judges find."""

from collections.abc import Iterator, Sequence

from certalg.algebra import Matrix, Polynomial
from certalg.algebra.printing import brief


def entry_errors(name: str, found: Matrix, wanted: Matrix | None = None) -> Iterator[str]:
    """From the identity, unless something else is wanted."""
    error = found - (Matrix.identity(found.ring, len(found)) if wanted is None else wanted)
    return (
        f"entry ({i}, {j}) of {name} is off by {brief(f)}"
        for i, row in enumerate(error)
        for j, f in enumerate(row)
        if f
    )


def module_word(generators: Matrix) -> str:
    return "ideal" if generators.shape[1] == 1 else "module"


def row_text(row: Sequence[Polynomial]) -> str:
    return brief(row[0]) if len(row) == 1 else f"({', '.join(map(brief, row))})"
