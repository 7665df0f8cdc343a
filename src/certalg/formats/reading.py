"""The reader's entry points: parse every source, infer one ring, then evaluate."""

import os
import re
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from certalg.algebra import Matrix, Polynomial, Ring
from certalg.algebra.syntax.declarations import from_keywords
from certalg.algebra.syntax.entries import Sum, Table, Usage, has_variables
from certalg.algebra.syntax.evaluation import Evaluator, FractionEvaluator
from certalg.algebra.syntax.parameter_names import parameter_advice
from certalg.algebra.syntax.parser import Parser
from certalg.algebra.syntax.places import Place, excerpt, within_the_stack
from certalg.errors import InputError
from certalg.formats.documents import SingleRow, read_document, single_row, warn_of_definitions
from certalg.formats.objects.containers import ObjectReader
from certalg.formats.ring_inference import infer_ring
from certalg.formats.tables.cells import check_cells
from certalg.formats.tables.files import is_binary, stored_matrix
from certalg.formats.text.characters import Text, in_memory, load
from certalg.inputs import FieldInput, MatrixInput, NamesInput, PolynomialInput
from certalg.isolation import plain_argument

_NO_NEGATIVE_POWERS = (
    "a polynomial ring has no negative powers or division by variables: choose a Laurent ring"
)
_FILE_NAME = re.compile(
    r"[\w ./\\:~-]{1,255}\.(?:txt|csv|tsv|dat|json|npy|mat|m|m2|sing|wl|py)", re.IGNORECASE
)


def read_matrices(
    sources: Mapping[str, Any],
    *,
    variables: Any = None,
    field: Any = None,
    laurent: bool | None = None,
) -> list[Matrix]:
    """Read several sources into one ring, in the mapping's order. Its keys name them in errors."""
    return _read(sources, _usage(variables, field, laurent), one_entry=False)


class Generators(NamedTuple):
    """A matrix for each source, and how it was written if it is one row that may mean a list.

    `order` is the monomial order that the text declares, unless that is the default.
    """

    matrices: list[Matrix]
    single_rows: list[SingleRow | None]
    order: str | None
    has_declared_variables: bool


def read_generators(
    sources: Mapping[str, Any], *, variables: Any = None, field: Any = None, laurent: bool | None = None
) -> Generators:
    usage = _usage(variables, field, laurent)
    sources = {label: loaded(source) for label, source in sources.items()}
    matrices = _read(sources, usage, one_entry=False)
    return Generators(
        matrices=matrices,
        single_rows=list(map(single_row_of, sources.values(), sources, matrices)),
        order=next((part.order for part in usage.declarations if part.order), None),
        has_declared_variables=any(part.variables is not None for part in usage.declarations),
    )


def loaded(source: Any) -> Any:
    """The content of a pipe, which can be read only once, and any other source as it is."""
    return load(source) if isinstance(source, os.PathLike) and not os.path.isfile(source) else source


def single_row_of(source: Any, label: str, matrix: Matrix) -> SingleRow | None:
    """`matrix` is what the source was read as."""
    if len(matrix) != 1 or matrix.shape[1] < 2 or is_binary(source):
        return None
    text = in_memory(source, label)
    if not isinstance(text, Text):
        return None
    return single_row(text, has_variables=any(f.used_variables() for f in matrix[0]))


def read_matrix(
    source: MatrixInput,
    *,
    variables: NamesInput | None = None,
    field: FieldInput | None = None,
    laurent: bool | None = None,
) -> Matrix:
    """Make a matrix of polynomials.

    Args:
        source: Text, a `pathlib.Path`, nested lists, a flat list (a column), one polynomial, or a matrix of
            SymPy, NumPy or python-flint. Decimal text is exact; a float is its exact binary value.
        variables: The names of the variables, in order. By default, those in the input.
        field: The coefficient field, such as "QQ" or "GF(7)". By default it is inferred.
        laurent: Whether variables are invertible. By default, if the input has a negative power.

    Returns:
        The matrix, whose `ring` shows how the input was read.

    Raises:
        InputError: For what is wrong or ambiguous, with the place and the cause.

    Examples:
        >>> from certalg import matrix
        >>> H = matrix("[1 + 1/z, 0.5; 2z, 3]")
        >>> H
        [[1 + z^-1, 1/2],
         [     2*z,   3]]
        >>> H.ring
        QQ[z, z^-1]
    """
    return read_matrices({"matrix": source}, variables=variables, field=field, laurent=laurent)[0]


def read_polynomial(
    source: PolynomialInput,
    *,
    variables: NamesInput | None = None,
    field: FieldInput | None = None,
    laurent: bool | None = None,
) -> Polynomial:
    """Make a polynomial.

    Args:
        source: Text, a number, or a polynomial of SymPy or python-flint. It is read as by `certalg.matrix`.
        variables: The names of the variables, in order. By default, those in the input.
        field: The coefficient field, such as "QQ" or "GF(7)". By default it is inferred.
        laurent: Whether variables are invertible. By default, if the input has a negative power.

    Returns:
        The polynomial, whose `ring` shows how the input was read.

    Examples:
        >>> from certalg import polynomial
        >>> polynomial("(x + 0.5y)^2")
        x^2 + x*y + 1/4*y^2
        >>> polynomial("(x + 1)^7", field="GF(7)")
        x^7 + 1
    """
    usage = _usage(variables, field, laurent)
    (matrix,) = _read({"polynomial": source}, usage, one_entry=True)
    if matrix.shape != (1, 1):
        raise InputError(f"expected one polynomial, not a {matrix.size_text()} matrix: use certalg.matrix")
    return matrix[0, 0]


class Fractions(NamedTuple):
    """For each source, the numerators and the denominators of its entries; and how they were written.

    `is_declared` says whether the variables were listed. `is_quotient` says whether the first entry is one
    product with a variable in a divisor. Its denominator is 1 all the same if the divisor is a single term.
    `divisor_powers` are the exponents of the monomial that divides that entry's denominator as written.
    """

    pairs: list[tuple[Matrix, Matrix]]
    is_declared: bool
    is_quotient: bool
    divisor_powers: tuple[int, ...]


def read_fractions(
    sources: Mapping[str, Any], *, variables: Any = None, field: Any = None, laurent: bool | None = None
) -> Fractions:
    usage = _usage(variables, field, laurent)
    usage.reads_quotients = True
    first_entries: list[Sum | Polynomial] = []
    divisors: list[tuple[int, ...]] = []

    def evaluate(tables: list[Table], ring: Ring, usage: Usage) -> list[Matrix]:
        first_entries.extend(tables[0].rows[0][:1] if tables[0].rows else ())
        evaluator = FractionEvaluator(ring.changed(laurent=True), usage)
        matrices = _evaluate_fractions(evaluator, tables, ring, usage)
        divisors.extend(evaluator.divisor_powers(f) for f in first_entries if isinstance(f, Sum))
        return matrices

    matrices = _read(sources, usage, False, evaluate)
    return Fractions(
        pairs=list(zip(matrices[::2], matrices[1::2], strict=True)),
        is_declared=any(declaration.variables is not None for declaration in usage.declarations),
        is_quotient=any(map(_is_quotient, first_entries)),
        divisor_powers=divisors[0] if divisors else matrices[0].ring.zero_exponents,
    )


def _usage(variables: Any, field: Any, laurent: bool | None) -> Usage:
    variables = plain_argument(variables, "variables")
    return Usage(from_keywords(variables, plain_argument(field, "field"), laurent))


def _is_quotient(entry: Sum | Polynomial) -> bool:
    if not isinstance(entry, Sum) or entry.terms or len(entry.products) != 1:
        return False
    return any(exponent < 0 and has_variables(base) for _, base, exponent in entry.products[0].factors)


def _read(
    sources: Mapping[str, Any],
    usage: Usage,
    one_entry: bool,
    evaluate: Callable[..., list[Matrix]] | None = None,
) -> list[Matrix]:
    parser = Parser(usage)
    objects = ObjectReader(parser)
    with within_the_stack():
        tables = [_table(source, label, parser, objects, one_entry) for label, source in sources.items()]
        check_cells(parser, one_entry=one_entry)
        ring = infer_ring(usage)
        objects.warn_of_other_rings(ring)
        matrices = (evaluate or _evaluate)(tables, ring, usage)
        warn_of_definitions(parser)
        return matrices


def _table(source: Any, label: str, parser: Parser, objects: ObjectReader, one_entry: bool) -> Table:
    if isinstance(source, str) and _FILE_NAME.fullmatch(source):
        raise Place(label).error(
            f"'{excerpt(source)}' looks like a file name, but a string is text: pass a pathlib.Path"
        )
    source = in_memory(source, label)
    if isinstance(source, Text) and (array := stored_matrix(source)) is not None:
        # `objects` was made before the file may have imported NumPy.
        return ObjectReader(parser).table(array, source.name)
    return (
        read_document(source, parser, one_entry) if isinstance(source, Text) else objects.table(source, label)
    )


def _evaluate(tables: list[Table], ring: Ring, usage: Usage) -> list[Matrix]:
    if usage.negative_power is not None and not ring.laurent:
        # Errors that a Laurent ring would not cure, such as 1/(1 + x), come first.
        _evaluate(tables, Ring(ring.variables, ring.field, laurent=True), usage)
        raise usage.negative_power.error(_no_negative_powers(ring, usage))
    evaluator = Evaluator(ring, usage)
    return [evaluator.matrix(table) for table in tables]


def _no_negative_powers(ring: Ring, usage: Usage) -> str:
    divisors = usage.names_in_divisors()
    names = [name for name in ring.variables if name in divisors]
    return _NO_NEGATIVE_POWERS + parameter_advice(names, ring.field)


def _evaluate_fractions(
    evaluator: FractionEvaluator, tables: list[Table], ring: Ring, usage: Usage
) -> list[Matrix]:
    for equation in usage.equations:
        raise equation.place.error("a transfer function is not an equation: write its right side alone")
    matrices = [matrix for table in tables for matrix in evaluator.matrices(table)]
    negative = any(any(f.shift) for matrix in matrices for f in matrix.nonzero_entries())
    if negative and not ring.laurent:
        raise (usage.negative_power or Place(tables[0].source)).error(_no_negative_powers(ring, usage))
    ring = ring.changed(laurent=negative or any(part.laurent for part in usage.declarations + usage.carried))
    return [matrix.mapped(ring, ring) for matrix in matrices]
